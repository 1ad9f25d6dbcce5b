"""The components that can be the most important, when only the order of the p_i is known."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any

from reliasym.orders.dominations import DOMINATIONS, domination
from reliasym.orders.ordering import Ordering
from reliasym.orders.rules import EQUAL, GREATER, LESS, Rule, Rules
from reliasym.systems.labels import Component
from reliasym.systems.system import System

_WORDING = {
    ("external", False): "externally dominates it",
    ("external", True): "strictly dominates it externally",
    ("internal", False): "internally dominates it",
    ("internal", True): "strictly dominates it internally",
    ("critical", False): "is at least as critical",
    ("critical", True): "is strictly more critical",
}
_RELIABILITY = {LESS: "less", EQUAL: "equally", GREATER: "more"}

_Case = tuple[Component, Rule]


@dataclass(frozen=True)
class Reason:
    """Why a component is discarded: `by` weighs more, according to `rule`.

    Where a ``<=`` leaves two cases, these are of the strict one, and the text gives both.
    """

    by: Component | None
    rule: str
    text: str

    def __str__(self) -> str:
        return self.text


class Candidates(Set[Component]):
    """The set of components that may be the most important.

    `discarded` gives the `Reason` for each of the others. After `sharply_important`, `witnesses`
    gives a p at which a member is a maximiser, and `undecided` lists the members without one.
    """

    def __init__(
        self,
        components: Sequence[Component],
        discarded: Mapping[Component, Reason],
        witnesses: Mapping[Component, dict[Component, Any]] | None = None,
        undecided: Iterable[Component] = (),
    ) -> None:
        self._members = dict.fromkeys(c for c in components if c not in discarded)
        self.discarded = {c: discarded[c] for c in components if c in discarded}
        self.witnesses = dict(witnesses or {})
        self.undecided = tuple(undecided)

    def __contains__(self, component: object) -> bool:
        return component in self._members

    def __iter__(self) -> Iterator[Component]:
        return iter(self._members)

    def __len__(self) -> int:
        return len(self._members)

    def __repr__(self) -> str:
        return "{" + ", ".join(map(repr, self)) + "}"

    @classmethod
    def _from_iterable(cls, members: Iterable[Any]) -> set[Any]:
        return set(members)


def discard(system: System, ordering: Ordering, rules: Rules) -> Candidates:
    """The algorithm of Freixas and Pons, on a monotone system that is not constant."""
    judge = _Judge(system, rules)
    reasons = {
        component: judge.reason(ordering, level, component)
        for level, block in enumerate(ordering.blocks)
        for component in block
    }
    return Candidates(system.components, {c: reason for c, reason in reasons.items() if reason})


class _Judge:
    def __init__(self, system: System, rules: Rules) -> None:
        self._rules = rules
        self._relevant = dict.fromkeys(system.relevant)
        self._orders = {name: domination(name, system) for name in DOMINATIONS}

    def reason(self, ordering: Ordering, level: int, loser: Component) -> Reason | None:
        if loser not in self._relevant:
            if not self._rules.irrelevance:
                return None
            by, rule = next(iter(self._relevant)), self._rules.irrelevance
            return Reason(by, rule, f"it is irrelevant and {by} is not ({rule})")
        blocks, may_tie = ordering.blocks, ordering.may_tie
        tied = self._beaten(loser, blocks[level], EQUAL)
        cases = (
            [tied]
            if tied
            else self._one_side(loser, blocks[:level][::-1], may_tie[:level][::-1], LESS)
            or self._one_side(loser, blocks[level + 1 :], may_tie[level:], GREATER)
        )
        if not cases:
            return None
        text = ", or ".join(
            f"{by} {_WORDING[rule.relation, rule.one_way]} and is {_RELIABILITY[rule.sign]} "
            f"reliable ({rule.name})"
            for by, rule in cases
        )
        return Reason(cases[0][0], cases[0][1].name, text)

    def _one_side(
        self,
        loser: Component,
        blocks: Sequence[Sequence[Component]],
        may_tie: Sequence[bool],
        sign: int,
    ) -> list[_Case]:
        """The cases that discard `loser` however far its tie reaches into `blocks`."""
        reach = next((k for k, tie in enumerate(may_tie) if not tie), len(blocks))
        for block in blocks[reach:]:
            if apart := self._beaten(loser, block, sign):
                return [apart]
        # A block that wins when apart is enough, if one no farther away wins when tied.
        nearer = None
        for block in blocks[:reach]:
            nearer = self._beaten(loser, block, EQUAL) or nearer
            if nearer and (apart := self._beaten(loser, block, sign)):
                return [apart, nearer]
        return []

    def _beaten(self, loser: Component, rivals: Iterable[Component], sign: int) -> _Case | None:
        for rule in self._rules.leads:
            order = self._orders[rule.relation]
            holds = order.strict if rule.one_way else order.weak
            for rival in rivals if rule.sign == sign else ():
                if rival != loser and rival in self._relevant and holds(rival, loser):
                    return rival, rule
        return None
