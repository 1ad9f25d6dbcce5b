"""The sets of systems in which walkers move: all that a claim allows, and promising parts of it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reliasym.families.tables import pack
from reliasym.language.syntax import Call, Defined, Definition, Node, Number
from reliasym.orders.dominations import DOMINATIONS

Rule = tuple[int, int, int, int]  # as in `reliasym.kernels.walks`

_NEVER = 0, 1, 0, 0  # a rule that no state matches


@dataclass(frozen=True)
class Space:
    """In a `complete` space the components are in order of criticality, and in a `weighted` one a
    move changes weights. Each run of components in `classes` is interchangeable. `relations` hold
    between the components at the given places, and so keep the roles from moving.
    """

    monotone: bool = True
    complete: bool = False
    weighted: bool = False
    proper: bool = False
    strong: bool = False
    classes: tuple[range, ...] = ()
    relations: tuple[tuple[str, tuple[int, ...]], ...] = ()

    @classmethod
    def required(cls, family: str, hypotheses: Sequence[Node], roles: Mapping[str, int]) -> Space:
        """The narrowest space that the family and the hypotheses are seen to allow."""
        calls = [node for node in hypotheses if isinstance(node, Call)]
        words = {family, *(call.name for call in calls)}
        complete = bool(words & {"complete", "weighted"}) or any(map(_forbids_swaps, hypotheses))
        relations = tuple(
            (call.name, tuple(roles[role] for role in call.roles))
            for call in calls
            if call.name in (*DOMINATIONS, "in_series", "in_parallel") and not complete
        )
        monotone = complete or family != "boolean" or "coherent" in words
        return cls(
            monotone,
            complete,
            "weighted" in words,
            bool(words & {"proper", "self_dual"}),
            bool(words & {"strong", "self_dual"}),
            relations=relations if monotone else (),
        )

    def ensures(self, hypothesis: Node) -> bool:
        return isinstance(hypothesis, Call) and (
            (hypothesis.name == "complete" and self.complete)
            or (hypothesis.name == "weighted" and self.weighted)
        )

    def parts(self, n: int, roles: int, source: np.random.Generator) -> list[Space]:
        """A cycle of spaces to deal out to walkers. Extreme systems tend to be regular ones."""
        if self.weighted:
            return [self]
        ranked = replace(self, monotone=True, complete=True, relations=())
        weighted = replace(ranked, weighted=True)
        halved = replace(self, proper=True, strong=True)
        typed = [replace(self, classes=self._classes(n, roles, source)) for _ in range(6)]
        cycle = [
            [self, weighted, typed[2 * k], ranked, self, weighted, typed[2 * k + 1], last]
            for k, last in enumerate([halved, replace(self, monotone=True), self])
        ]
        return [space for row in cycle for space in row]

    def _classes(self, n: int, roles: int, source: np.random.Generator) -> tuple[range, ...]:
        first = 0 if self.complete else roles
        cuts = source.integers(first, n + 1, source.integers(1, 4)).tolist()
        return tuple(range(*ends) for ends in pairwise(sorted({first, *cuts, n})))

    def rules(self, n: int) -> list[Rule]:
        rules = [(1 << k, 0, 1 << k, 1) for k in range(n) if self.monotone]
        for k in range(n - 1):
            tied = any(k in members and k + 1 in members for members in self.classes)
            rules += [(3 << k, 2 << k, 3 << k, int(not tied))] * (tied or self.complete)
            rules += [(3 << k, 1 << k, 3 << k, 0)] * tied
        for name, places in self.relations:
            if name in DOMINATIONS:
                i, j = places
                before, after = (a << i | b << j for a, b in DOMINATIONS[name])
                rules.append((1 << i | 1 << j, before, before ^ after, 0))
        return rules

    def fixed(self, n: int) -> NDArray[np.uint64]:
        """The states that must fail, and those that must work."""
        states, full = np.zeros((2, 2**n), bool), 2**n - 1
        states[0, 0] = states[1, full] = self.monotone
        for name, (i, *_) in self.relations:
            states[0, full ^ 1 << i] |= name == "in_series"
            states[1, 1 << i] |= name == "in_parallel"
        return pack(states)


def _forbids_swaps(hypothesis: Node) -> bool:
    """A system that is not complete has a trade of two paths."""
    match hypothesis:
        case Defined(Definition("trade_robust", builtin=True), (Number(paths),)):
            return paths >= 2
    return False


class Constraints(NamedTuple):
    """Some spaces as the arrays that the kernels take, with a row for each."""

    rules: NDArray[Any]
    sources: NDArray[Any]
    sides: NDArray[Any]
    fixed: NDArray[Any]

    @classmethod
    def of(cls, spaces: Sequence[Space], n: int) -> Constraints:
        each = [space.rules(n) or [_NEVER] for space in spaces]
        rules = np.tile(_NEVER, (len(spaces), max(map(len, each)), 1))
        for row, own in zip(rules, each, strict=True):
            row[: len(own)] = own
        matching = np.arange(2**n) & rules[..., :1] == rules[..., 1:2]
        return cls(
            rules,
            pack(matching.reshape(-1, 2**n)).reshape(*rules.shape[:2], -1),
            np.array([[space.proper, space.strong] for space in spaces]),
            np.array([space.fixed(n) for space in spaces]),
        )
