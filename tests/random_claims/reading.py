"""Read the text of a claim into nested tuples, by recursive descent. The text must be valid."""

import re
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

TOKEN = re.compile(r"<->|->|\*\*|\.\.|[<>=!]=|\d+(?:\.\d+)?|\w+|\S")
COMPARISONS = ("<", "<=", "==", "!=", ">=", ">")


@lru_cache(maxsize=512)
def read(text):
    reader = Reader(text)
    while reader.take("let"):
        reader.definition()
    tree = reader.expression()
    reader.expect("")
    return tree


class Reader:
    def __init__(self, text):
        self.tokens = ["", *reversed(TOKEN.findall(text))]
        self.words = {}

    def take(self, *options):
        return self.tokens.pop() if self.tokens[-1] in options else None

    def expect(self, *options):
        token = self.tokens.pop()
        assert token in options, f"expected one of {options}, found {token!r}"
        return token

    def from_the_left(self, part, *symbols):
        tree = part()
        while symbol := self.take(*symbols):
            tree = ("binary", symbol, tree, part())
        return tree

    def definition(self):
        name, parameters = self.tokens.pop(), []
        while self.take("(", ","):
            parameter = self.tokens.pop()
            parameters.append((parameter, self.tokens.pop() if self.take(":") else "component"))
        self.take(")")
        self.expect("=")
        self.words[name] = tuple(parameters), self.expression()
        self.expect(";")

    def expression(self):
        tree = self.equivalence()
        if not self.take("if"):
            return tree
        condition = self.equivalence()
        self.expect("else")
        return ("conditional", condition, tree, self.expression())

    def equivalence(self):
        return self.from_the_left(self.implication, "<->")

    def implication(self):
        tree = self.from_the_left(lambda: self.from_the_left(self.negation, "and"), "or")
        return ("binary", "->", tree, self.implication()) if self.take("->") else tree

    def negation(self):
        return ("negated", self.negation()) if self.take("not") else self.comparison()

    def comparison(self):
        sides, symbols = [self.union()], []
        if word := self.take("in", "not"):
            if word == "not":
                self.expect("in")
            tree = ("belongs", sides[0], self.union())
            return tree if word == "in" else ("negated", tree)
        while symbol := self.take(*COMPARISONS):
            symbols.append(symbol)
            sides.append(self.union())
        links = [("binary", s, *pair) for s, pair in zip(symbols, pairwise(sides), strict=True)]
        tree = links.pop() if links else sides[0]
        for link in reversed(links):
            tree = ("binary", "and", link, tree)
        return tree

    def union(self):
        return self.from_the_left(lambda: self.from_the_left(self.sum, "&"), "|")

    def sum(self):
        return self.from_the_left(lambda: self.from_the_left(self.factor, "*", "/", "%"), "+", "-")

    def factor(self):
        if sign := self.take("+", "-"):
            return ("binary", sign, ("number", Fraction(0)), self.factor())
        tree = self.atom()
        while word := self.take("at", "of"):
            tree = (word, tree, self.arguments() if word == "at" else self.atom())
        return ("binary", "**", tree, self.factor()) if self.take("**") else tree

    def atom(self):
        if self.take("("):
            tree = self.expression()
            self.expect(")")
            return tree
        if self.take("{"):
            return ("members", () if self.take("}") else self.listed("}"))
        token = self.tokens.pop()
        if token[0].isdigit():
            return ("number", Fraction(token))
        if token in self.words:
            parameters, body = self.words[token]
            return ("defined", parameters, body, self.arguments() if parameters else ())
        if self.tokens[-1] != "(":
            return ("name", token)
        arguments = self.arguments()
        if token == "h":
            return ("at", ("name", "h"), arguments)
        if token in ("system", "integral"):
            _, body, ((_, name, domain),) = arguments[0]
            return ("built", name, body) if token == "system" else (token, name, body, *domain[1:3])
        if arguments[0][0] == "generator":
            return ("binder", token, *arguments[0][1:])
        return ("call", token, arguments)

    def arguments(self):
        self.expect("(")
        return self.listed(")")

    def listed(self, closing):
        items = [self.argument()]
        while self.expect(",", closing) == ",":
            items.append(self.argument())
        return tuple(items)

    def argument(self):
        tree, clauses = self.expression(), []
        if self.take("="):
            return ("change", tree, self.expression())
        while word := self.take("for", "if"):
            if word == "if":
                clauses.append(("if", self.equivalence()))
            else:
                name = self.tokens.pop()
                clauses.append(("for", name, self.domain() if self.take("in") else ("name", "N")))
        return ("generator", tree, tuple(clauses)) if clauses else tree

    def domain(self):
        before = list(self.tokens)
        if opening := self.take("(", "["):
            low = self.equivalence()
            if self.take(","):
                high = self.equivalence()
                return ("interval", low, high, opening == "[", self.expect(")", "]") == "]")
            self.tokens = before
        tree = self.union()
        return ("range", tree, self.union()) if self.take("..") else tree
