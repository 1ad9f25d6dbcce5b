"""A solution of the facts so far, read as a small and partly known system.

It only suggests which instances to add next. No proof relies on anything in it.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from reliasym.algebra.rings import TooLarge
from reliasym.language.syntax import Kind
from reliasym.prover.proof.sets.lemmas import Fact
from reliasym.prover.proof.sets.meanings import unfolded
from reliasym.prover.proof.sets.terms import TRUE, Term, name, names_in, opened

SOMEONE = name(Kind.COMPONENT, "0", age=1)  # any component: a system has at least one
NEVER = 1000
# How many open questions must go the right way for a formula to be false, and for it to be true.
Doubts: TypeAlias = tuple[int, int]
_SURELY: tuple[Doubts, Doubts] = ((0, NEVER), (NEVER, 0))
_OPEN: Doubts = (1, 1)
_COMPOUND = ("not", "iff", "same", "<=", "==", "plus", "minus", "scaled")


class Sketch:
    """`reached` has what the solution needs in order to make the facts true. The rest is ignored.

    It starts from the facts about `TRUE`, which always matter. A set is a mask of bits, one for
    each of `components`.
    """

    def __init__(
        self,
        values: Mapping[Term, Any],
        facts_about: Mapping[Term, Sequence[Fact]],
        monotone: bool,
        effort_left: int,
    ) -> None:
        self._values, self._facts_about, self._monotone = values, facts_about, monotone
        self.effort_left = effort_left - len(values)
        self.reached: dict[Term, None] = {}
        self._truths: dict[Term, bool] = {}
        self._pending = [TRUE]
        while self._pending:
            self._reach(self._pending.pop())
        oldest: dict[Any, Term] = {}
        for k in sorted(self.names(Kind.COMPONENT), key=lambda k: k.age) or [SOMEONE]:
            oldest.setdefault(values.get(k, k), k)
        self.components = list(oldest.values())
        self._bits = {label: 1 << place for place, label in enumerate(oldest)}
        self._doubts: dict[Term, Doubts] = {}
        self._numbers: dict[Term, Any] = {}
        self._masks: dict[Term, int] = {}
        self._coordinates: dict[tuple[Term, int], Any] = {}
        self._states: dict[tuple[Term, bool], list[int]] = {}
        self._lengths: dict[int, int] = {}
        self._read()

    def _read(self) -> None:
        for leaf, value in self._values.items():
            if leaf.head == "in" and value:
                k, members = leaf.parts
                self._masks[members] = self._masks.get(members, 0) | self.bit(k)
            elif leaf.head == "coordinate":
                self._coordinates[leaf.parts[0], self.bit(leaf.parts[1])] = value
        for leaf in self.having("works"):
            system, members = leaf.parts
            self._states.setdefault((system, self.holds(leaf)), []).append(self.mask(members))
        for leaf in self.having("len"):
            self._lengths[self.mask(leaf.parts[0])] = self._values.get(leaf, 0)

    def spend(self, effort: int) -> None:
        self.effort_left -= effort
        if self.effort_left < 0:
            raise TooLarge

    def having(self, head: str) -> list[Term]:
        return [term for term in self.reached if term.head == head]

    def names(self, kind: Kind) -> list[Term]:
        return [x for x in self.having("name") if x.parts[0] is kind]

    def _reach(self, term: Term) -> None:
        if term in self.reached:
            return
        self.reached[term] = None
        self.spend(1)
        parts: Sequence[Term] = term.terms
        if (meaning := unfolded(term)) is not term:
            parts = [meaning]
        elif term.head == "choice":
            parts = [parts[0], parts[1 if self.holds(parts[0]) else 2]]
        elif term.head in ("and", "or"):
            if (truth := self.holds(term)) == (term.head == "or"):
                reasons = [part for part in parts if self.holds(part) == truth]
                parts = [min(reasons, key=self._novelty)]
        elif term.head not in _COMPOUND:
            parts = names_in(term)
        for part in parts:
            self._reach(part)
        for fact in reversed(self._facts_about.get(term, ())):
            if all(other in self.reached for other in fact.about):
                self._pending.append(fact.formula)

    def _novelty(self, formula: Term) -> int:
        return (formula.terms[0] if formula.head == "not" else formula) not in self.reached

    def holds(self, formula: Term) -> bool:
        """Its value in the solution, for a part of a fact."""
        if formula not in self._truths:
            parts = map(self.holds, formula.terms)
            match formula.head:
                case "and":
                    truth = all(parts)
                case "or":
                    truth = any(parts)
                case "not":
                    truth = not next(parts)
                case "iff":
                    truth = next(parts) == next(parts)
                case _ if (meaning := unfolded(formula)) is not formula:
                    truth = self.holds(meaning)
                case _:
                    truth = self._values.get(formula, False)
            self._truths[formula] = truth
        return self._truths[formula]

    def bit(self, component: Term) -> int:
        return self._bits.get(self._values.get(component, component), 0)

    def members(self, mask: int) -> list[Term]:
        return [k for place, k in enumerate(self.components) if mask >> place & 1]

    def mask(self, members: Term) -> int:
        if members not in self._masks:
            self._masks[members] = self._mask(members)
        return self._masks[members]

    def _mask(self, members: Term) -> int:
        match members.head, members.parts:
            case "N", _:
                return (1 << len(self.components)) - 1
            case "listed", components:
                return sum(set(map(self.bit, components)))
            case "|", (left, right):
                return self.mask(left) | self.mask(right)
            case "&", (left, right):
                return self.mask(left) & self.mask(right)
            case "-", (left, right):
                return self.mask(left) & ~self.mask(right)
            case "those", (binder,):
                inside = (k for k in self.components if self.doubts(opened(binder, k)[0])[False])
                return sum(map(self.bit, inside))
        return 0

    def doubts(self, formula: Term) -> Doubts:
        if formula not in self._doubts:
            self.spend(1)
            self._doubts[formula] = self._weigh(formula)
        return self._doubts[formula]

    def doubt_that_it_fails(self, binder: Term, value: Term) -> int:
        guard, body = opened(binder, value)
        doubt = self.doubts(guard)[True]
        return doubt if doubt >= NEVER else doubt + self.doubts(body)[False]

    def _weigh(self, formula: Term) -> Doubts:
        head, parts = formula.head, formula.parts
        match head:
            case "and" | "or":
                decisive, one, together = head == "or", NEVER, 0
                for part in parts:
                    doubts = self.doubts(part)
                    one, together = min(one, doubts[decisive]), together + doubts[not decisive]
                    if not one:
                        break
                return (together, one) if decisive else (one, together)
            case "not":
                return self.doubts(parts[0])[::-1]
            case "iff":
                (a, b), (c, d) = map(self.doubts, parts)
                return min(a + d, b + c), min(a + c, b + d)
            case "in":
                return _SURELY[bool(self.bit(parts[0]) & self.mask(parts[1]))]
            case "same":
                return _SURELY[self.bit(parts[0]) == self.bit(parts[1])]
            case "works":
                return self._works(parts[0], self.mask(parts[1]))
            case "<=" | "==":
                left, right = map(self.number, parts)
                if left is None or right is None:
                    return _OPEN
                return _SURELY[left <= right if head == "<=" else left == right]
            case "word":
                return self.doubts(unfolded(formula))
            case "all" if parts[0].parts[0] is Kind.COMPONENT:
                return self._over_components(parts[0])
        return _SURELY[self.holds(formula)] if formula in self.reached else _OPEN

    def _over_components(self, binder: Term) -> Doubts:
        self.spend(len(self.components))
        fails = min(self.doubt_that_it_fails(binder, k) for k in self.components)
        if not fails:
            return _SURELY[False]
        cases = (opened(binder, k) for k in self.components)
        return fails, max(min(self.doubts(a)[False], self.doubts(b)[True]) for a, b in cases)

    def covers(self, path: int, other: int) -> bool:
        """Whether one state must work if another does."""
        return not path & ~other if self._monotone else path == other

    def _works(self, system: Term, state: int) -> Doubts:
        if any(self.covers(path, state) for path in self._states.get((system, True), ())):
            return _SURELY[True]
        if any(self.covers(state, other) for other in self._states.get((system, False), ())):
            return _SURELY[False]
        return _OPEN

    def number(self, term: Term) -> Any:
        """Its value, or None if the sketch leaves that open."""
        if term not in self._numbers:
            self.spend(1)
            self._numbers[term] = self._number(term)
        return self._numbers[term]

    def _number(self, term: Term) -> Any:
        if (meaning := unfolded(term)) is not term:
            return self.number(meaning)
        match term.head, term.parts:
            case "number", (value,):
                return value
            case "coordinate", (point, k):
                return self._coordinates.get((point, self.bit(k)), Fraction(1, 2))
            case "choice", (condition, then, otherwise):
                return self.number(otherwise if self.doubts(condition)[True] else then)
            case "plus" | "minus", (left, right):
                a, b = self.number(left), self.number(right)
                return None if a is None or b is None else a + b if term.head == "plus" else a - b
            case "scaled", (factor, part):
                return None if self.number(part) is None else factor * self.number(part)
            case _ if term in self.reached:
                return self._values.get(term)
            case "len", (members,):
                return self._lengths.get(self.mask(members))
            case "min" | "max", (Term("each", (Kind.COMPONENT, _, _)) as binder,):
                cases = (opened(binder, k) for k in self.components)
                values = [self.number(x) for guard, x in cases if not self.doubts(guard)[True]]
                if values and None not in values:
                    return min(values) if term.head == "min" else max(values)
        return None
