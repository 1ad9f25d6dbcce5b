"""Parse the part of Lean in which the library states its definitions and lemmas."""

from __future__ import annotations

import re
from typing import NamedTuple

# Each operator's precedence, and the least that its left and right side may have.
INFIX = {
    "↔": (20, 21, 21),
    "→": (25, 26, 25),
    **dict.fromkeys(("∨", "||"), (30, 31, 30)),
    **dict.fromkeys(("∧", "&&"), (35, 36, 35)),
    **dict.fromkeys(("=", "≠", "≤", "<", "≥", ">"), (50, 51, 51)),
    **dict.fromkeys("+-", (65, 65, 66)),
    **dict.fromkeys("*/", (70, 70, 71)),
    "^": (75, 76, 75),
}
PREFIX = {"¬": 40, "!": 40, "neg": 75}

_TOKEN = re.compile(r"⁻¹|[^\W¹][\w.']*|:=|=>|&&|\|\||\S")


class Tree(NamedTuple):
    """`head` is an operator, a binder, ``name``, ``call``, ``list``, or ``:`` for an ascription."""

    head: str
    parts: tuple[Tree, ...] = ()
    name: str = ""


class Parser:
    def __init__(self, text: str) -> None:
        self._tokens = ["", *reversed(_TOKEN.findall(text))]

    def expect(self, token: str) -> None:
        if not self._take(token):
            raise SyntaxError(f"expected {token!r} before {self._tokens[-1]!r}")

    def parameters(self) -> list[tuple[str, Tree]]:
        """Read some groups such as ``(i j : Fin n)``, and pass over instances."""
        found: list[tuple[str, Tree]] = []
        while (opening := self._tokens[-1]) in ("(", "["):
            self._tokens.pop()
            if opening == "[":
                self.term()
            else:
                found += self._group()
            self._tokens.pop()
        return found

    def term(self, least: int = 0) -> Tree:
        left = self._operand()
        while (symbol := self._tokens[-1]) in INFIX and INFIX[symbol][0] >= least:
            self._tokens.pop()
            left = Tree(symbol, (left, self.term(INFIX[symbol][2])))
        return left

    def _take(self, *tokens: str) -> bool:
        return self._tokens[-1] in tokens and self._tokens.pop() is not None

    def _group(self) -> list[tuple[str, Tree]]:
        names = []
        while not self._take(":"):
            names.append(self._name())
        sort = self.term()
        return [(name, sort) for name in names]

    def _name(self) -> str:
        token = self._tokens[-1]
        if not token[:1].isalnum() or token in ("if", "match", "let", "matches") or "." in token:
            raise SyntaxError(f"cannot read {token!r}")
        return self._tokens.pop()

    def _operand(self) -> Tree:
        token = self._tokens[-1]
        if self._take("¬", "!", "-"):
            head = "neg" if token == "-" else token
            return Tree(head, (self.term(PREFIX[head]),))
        if self._take("∀", "∃", "fun"):
            group = self._group()
            self.expect("=>" if token == "fun" else ",")
            body = self.term()
            for name, sort in reversed(group):
                body = Tree(token, (sort, body), name)
            return body
        parts = [self._atom()]
        while self._tokens[-1][:1].isalnum() or self._tokens[-1] in ("(", "["):
            parts.append(self._operand() if self._tokens[-1] == "fun" else self._atom())
        return Tree("call", tuple(parts)) if parts[1:] else parts[0]

    def _atom(self) -> Tree:
        if self._take("("):
            tree = self.term()
            if self._take(":"):
                tree = Tree(":", (tree, self.term()))
            self.expect(")")
        else:
            tree = Tree("name", (), self._name())
        return Tree("inv", (tree,)) if self._take("⁻¹") else tree
