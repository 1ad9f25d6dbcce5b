"""A partial model: the literals by which a solution of z3 satisfies the facts that matter."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator

from reliasym.prover.logic.polynomials import is_comparison
from reliasym.prover.logic.terms import CONNECTIVES, FALSE, TRUE, Term, negation

# For each connective, the value of each part that settles the whole.
_DECISIVE = {"∧": (False, False), "∨": (True, True), "→": (False, True)}


class Model:
    """`literals` has the value of each relevant atom, and `numbers` the terms in comparisons.

    The `roots` are relevant, and so is each fact `about` a relevant atom or number.
    """

    def __init__(
        self,
        true_atoms: set[Term],
        roots: Iterable[Term],
        about: Callable[[Term], Iterable[Term]] = lambda _: (),
        numbers_in: Callable[[Term], Iterable[Term]] = lambda _: (),
    ) -> None:
        self.literals: dict[Term, bool] = {}
        self.numbers: dict[Term, None] = {}
        self._true, self._about, self._numbers_in = true_atoms, about, numbers_in
        self._values: dict[Term, bool] = {}
        self._justified: set[Term] = set()
        self._waiting = deque(roots)
        while self._waiting:
            self._justify(self._waiting.popleft())

    def value(self, formula: Term) -> bool:
        head = formula.head
        if head not in CONNECTIVES:
            return formula in self._true or formula is TRUE
        if formula not in self._values:
            a, b = self.value(formula.args[0]), self.value(formula.args[-1])
            if head in _DECISIVE:
                is_settled = a == _DECISIVE[head][0] or b == _DECISIVE[head][1]
                self._values[formula] = is_settled != (head == "∧")
            else:
                self._values[formula] = not a if head == "¬" else a == b
        return self._values[formula]

    def settles(self, formula: Term, value: bool) -> bool:
        """Whether the relevant literals alone give the formula this value."""
        head, parts = formula.head, formula.args
        if head not in CONNECTIVES:
            return self.literals.get(formula, {TRUE: True, FALSE: False}.get(formula)) is value
        if head == "¬":
            return self.settles(parts[0], not value)
        if head == "↔":
            cases = ((True, value), (False, not value))
            return any(self.settles(parts[0], a) and self.settles(parts[1], b) for a, b in cases)
        first, second = _DECISIVE[head]
        if value != (head == "∧"):
            return self.settles(parts[0], first) or self.settles(parts[1], second)
        return self.settles(parts[0], not first) and self.settles(parts[1], not second)

    def atoms(self, *heads: str, value: bool | None = None) -> list[Term]:
        found = self.literals.items()
        return [atom for atom, holds in found if atom.head in heads and value in (None, holds)]

    def terms(self, *heads: str) -> list[Term]:
        return [number for number in self.numbers if number.head in heads]

    def comparisons(self) -> Iterator[Term]:
        """The literals of arithmetic. That two numbers differ is none."""
        for atom, holds in self.literals.items():
            if is_comparison(atom) and (holds or atom.head != "="):
                yield atom if holds else negation(atom)

    def _justify(self, formula: Term) -> None:
        if formula in self._justified or formula is TRUE or formula is FALSE:
            return
        self._justified.add(formula)
        if formula.head not in CONNECTIVES:
            self.literals[formula] = self.value(formula)
            self._waiting += self._about(formula)
            for number in self._numbers_in(formula):
                if number not in self.numbers:
                    self.numbers[number] = None
                    self._waiting += self._about(number)
            return
        reasons = self._reasons(formula)
        if reasons[1:] and formula.head != "↔" and self._is_disjunctive(formula):
            reasons = [next(filter(self._is_justified, reasons), reasons[-1])]
        for reason in reasons:
            self._justify(reason)

    def _is_disjunctive(self, formula: Term) -> bool:
        return formula.head in _DECISIVE and self.value(formula) != (formula.head == "∧")

    def _reasons(self, formula: Term) -> list[Term]:
        if not self._is_disjunctive(formula):
            return list(formula.args)
        pairs = zip(formula.args, _DECISIVE[formula.head], strict=True)
        return [part for part, decisive in pairs if self.value(part) == decisive]

    def _is_justified(self, formula: Term) -> bool:
        """Whether the formula has its value by literals that are relevant already."""
        if formula in self._justified or formula.head not in CONNECTIVES:
            return formula in self._justified or formula is TRUE or formula is FALSE
        each = any if self._is_disjunctive(formula) else all
        return each(map(self._is_justified, self._reasons(formula)))
