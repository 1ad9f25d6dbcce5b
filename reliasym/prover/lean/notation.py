"""Terms as Lean text, and back. Only the part of Lean that statements need is read."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import reduce

from reliasym.prover.lean import terms
from reliasym.prover.lean.terms import BINDERS, BOOL, NAT, K, Term, app

_ARGUMENT, _APPLICATION = 1024, 1000
# Each operator's precedence, and the least that its left and right side may have.
_INFIX = {
    "↔": (20, 21, 21),
    "→": (25, 26, 25),
    **dict.fromkeys(("∨", "||"), (30, 31, 30)),
    **dict.fromkeys(("∧", "&&"), (35, 36, 35)),
    **dict.fromkeys(("=", "≠", "≤", "<", "≥", ">"), (50, 51, 51)),
    **dict.fromkeys("+-", (65, 65, 66)),
    **dict.fromkeys("*/", (70, 70, 71)),
    "^": (75, 76, 75),
}
_PREFIX = {"¬": ("¬ ", 40), "!": ("!", 40), "neg": ("-", 75)}
_ON_VALUES = {"AtMost": "≤", "Below": "<", "Level": "=", "plus": "+", "times": "*"}
_ABBREVIATIONS = {
    "State": terms.state_sort,
    "Point": terms.point_sort,
    "Structure": terms.structure_sort,
}
_TOKEN = re.compile(r"\w[\w.']*|=>|&&|\|\||\S")


def written(
    term: Term,
    least: int = 0,
    hoist: Callable[[Term], Term] | None = None,
    *,
    for_people: bool = False,
) -> str:
    """`hoist` turns a proof that is a theorem of its own into a use of that theorem.

    Unless the text is `for_people`, each exponent shows its type, which Lean is slow to find.
    """

    def show(term: Term, least: int, is_typed: bool = False) -> str:
        text, precedence = spell(hoist(term) if hoist and term.head == "by" else term, is_typed)
        return text if precedence >= least else f"({text})"

    def spell(term: Term, is_typed: bool) -> tuple[str, int]:
        """Where Lean knows the type from the surroundings, `is_typed`, a numeral needs none."""
        match term:
            case Term("var", _, name):
                return name, _ARGUMENT
            case Term("number", (sort,), value):
                text = str(value).replace("/", " / ")
                if is_typed:
                    return text, _ARGUMENT if text.isdigit() else 65
                return f"({text} : {show(sort, 0)})", _ARGUMENT
            case Term("cast", (whole, sort)):
                # Lean would cast the parts of a sum, and not the sum.
                inner = f"({show(whole, 0)} : Nat)" if whole.head in _INFIX else show(whole, 0)
                return f"({inner} : {show(sort, 0)})", _ARGUMENT
            case Term("list", members):
                return f"[{', '.join(show(member, 0) for member in members)}]", _ARGUMENT
            case Term("apply", (f, x)):
                # Without brackets, Lean would take the type of the values from the surroundings.
                least = _ARGUMENT if f.head in ("put", "cons", "glue") else _APPLICATION
                return f"{show(f, least)} {show(x, _ARGUMENT)}", _APPLICATION
            case Term("Fin", (size,)):
                return f"Fin {show(size, _ARGUMENT, True)}", _APPLICATION
            case Term("→", (Term("Fin", (size,)), result)) if result in (BOOL, K):
                name = "State" if result == BOOL else "Point K"
                return f"{name} {show(size, _ARGUMENT, True)}", _APPLICATION
            case Term("→", (Term("→", (Term("Fin", (size,)), _)), Term("Bool"))):
                return f"Structure {show(size, _ARGUMENT, True)}", _APPLICATION
            case Term(head, (sort, _), hint) if head in BINDERS:
                name, taken = str(hint), {x.label for x in terms.variables(term)}
                while name in taken:
                    name += "'"
                body = show(terms.body_at(term, terms.variable(name, sort)), 0)
                return f"{head} {name} : {show(sort, 0)}{' =>' if head == 'fun' else ','} {body}", 0
            case Term(head, (part,)) if head in _PREFIX:
                symbol, precedence = _PREFIX[head]
                return symbol + show(part, max(precedence + 1, 51), is_typed), min(precedence, 65)
            case Term("^", (base, exponent)):
                if exponent.head == "number":
                    power = show(exponent, _ARGUMENT, for_people and exponent.args == (NAT,))
                elif exponent.head in _INFIX and not for_people:
                    numbers = "Int" if terms.INT in terms.walk(exponent) else "Nat"
                    power = f"({show(exponent, 0)} : {numbers})"
                else:
                    power = show(exponent, _ARGUMENT)
                return f"{show(base, 76)} ^ {power}", 75
            case Term(head, (a, b)) if (symbol := _ON_VALUES.get(head, head)) in _INFIX:
                precedence, left, right = _INFIX[symbol]
                sides = show(a, left, not _is_numeral(b)), show(b, right, True)
                return f" {symbol}{'ᵥ' * (symbol != head)} ".join(sides), precedence
            case Term("put", (x, i, value)):
                parts = show(x, _ARGUMENT), show(i, _ARGUMENT), show(value, _ARGUMENT, True)
                return f"put {' '.join(parts)}", _APPLICATION
        text = " ".join([term.head, *(show(arg, _ARGUMENT) for arg in term.args)])
        return text, 0 if term.head.endswith("=>") else _APPLICATION if term.args else _ARGUMENT

    return show(term, least)


def _is_numeral(term: Term) -> bool:
    """Whether it takes its type from its surroundings, and so gives them none."""
    return term.head == "number" or (term.head == "neg" and _is_numeral(term.args[0]))


class Reader:
    """Numerals are in K, except in sorts and exponents. A name that is not bound is a head."""

    def __init__(self, text: str, scope: Mapping[str, Term]) -> None:
        self._tokens = ["", *reversed(_TOKEN.findall(text))]
        self.scope, self._numerals = dict(scope), K

    def take(self, *tokens: str) -> bool:
        if self._tokens[-1] in tokens:
            self._tokens.pop()
            return True
        return False

    def expect(self, token: str) -> None:
        if not self.take(token):
            raise SyntaxError(f"expected {token!r} before {self._tokens[-1]!r}")

    def parameters(self) -> list[Term]:
        """Read some groups such as ``(i j : Fin n)``, and give the explicit ones."""
        found: list[Term] = []
        while (opening := self._tokens[-1]) in ("(", "{", "["):
            self._tokens.pop()
            if opening == "[":
                self.term()
            else:
                found += self._group() * (opening == "(")
            self._tokens.pop()
        return found

    def sort(self) -> Term:
        return self._whole(0)

    def term(self, least: int = 0) -> Term:
        left = self._operand()
        while (symbol := self._tokens[-1]) in _INFIX and _INFIX[symbol][0] >= least:
            self._tokens.pop()
            left = app(
                symbol, left, (self._whole if symbol == "^" else self.term)(_INFIX[symbol][2])
            )
        return left

    def _whole(self, least: int) -> Term:
        outer, self._numerals = self._numerals, NAT
        term = self.term(least)
        self._numerals = outer
        return term

    def _group(self) -> list[Term]:
        names = []
        while not self.take(":"):
            names.append(self._name())
        sort = self.sort()
        group = [K if name == "K" else terms.fresh(sort, name) for name in names]
        self.scope.update(zip(names, group, strict=True))
        return group

    def _name(self) -> str:
        if not self._tokens[-1][:1].isalnum() or self._tokens[-1] in ("if", "match"):
            raise SyntaxError(f"cannot read {self._tokens[-1]!r}")
        return self._tokens.pop()

    def _operand(self) -> Term:
        token = self._tokens[-1]
        if self.take("¬", "!", "-"):
            head = "neg" if token == "-" else token
            return app(head, self.term(_PREFIX[head][1]))
        if self.take(*BINDERS):
            outer, group = dict(self.scope), self._group()
            self.expect("=>" if token == "fun" else ",")
            body, self.scope = self.term(), outer
            return reduce(lambda inner, x: terms.bind(token, x, inner), reversed(group), body)
        f, args = self._atom(), []
        while self._tokens[-1][:1].isalnum() or self._tokens[-1] in ("(", "["):
            args.append(self._operand() if self._tokens[-1] == "fun" else self._atom())
        if f.head in _ABBREVIATIONS:
            return _ABBREVIATIONS[f.head](args[-1])
        return reduce(terms.call, args, f) if f.args or token in self.scope else app(f.head, *args)

    def _atom(self) -> Term:
        if self.take("["):
            members = []
            while not self.take("]"):
                members.append(self.term())
                self.take(",")
            return app("list", *members)
        if self.take("("):
            inner = self.term()
            if self.take(":"):
                sort = self.sort()
                if inner.head == "number":
                    inner = terms.number(inner.label, sort)
                elif sort != NAT:
                    inner = app("cast", inner, sort)
            self.expect(")")
            return inner
        name = self._name()
        if name.isdigit():
            return terms.number(Fraction(name), self._numerals)
        return self.scope.get(name, app(name))
