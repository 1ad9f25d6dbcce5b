"""Confirm that some formulas contradict one another, by cases and in fractions, without z3."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from reliasym.algebra.rings import TooLarge
from reliasym.prover.proof.sets import terms as t
from reliasym.prover.proof.sets.meanings import unfolded
from reliasym.prover.proof.sets.solving import application, sort_of
from reliasym.prover.proof.sets.terms import FALSE, TRUE, Term, both, either, no

EFFORT = 40_000  # formulas and inequalities looked at

Sum: TypeAlias = dict[Any, Fraction | int]  # coefficients, with the constant under None


class Inequality(NamedTuple):
    """That the sum is at least zero, or above it if `strict`."""

    total: Sum
    strict: bool


def contradict(formulas: Sequence[Term]) -> bool:
    """False says only that this check did not get there."""
    try:
        return _Cases().all_fail([_plain(formula, True) for formula in formulas], {})
    except TooLarge:
        return False


@lru_cache(maxsize=2**12)
def _plain(formula: Term, truth: bool) -> Term:
    """That the formula has this truth value, by ``and`` and ``or`` of leaves and their denials."""
    match formula.head, formula.parts:
        case "not", (part,):
            return _plain(part, not truth)
        case "and" | "or" as head, parts:
            return (both if (head == "and") == truth else either)(
                *(_plain(x, truth) for x in parts)
            )
        case "iff", (left, right):
            return _plain(either(both(left, right), both(no(left), no(right))), truth)
        case "==", (left, right):
            return _plain(both(t.at_most(left, right), t.at_most(right, left)), truth)
        case "<=", _ if split := _split(formula):
            condition, then, otherwise = split
            return either(
                both(_plain(condition, True), _plain(then, truth)),
                both(_plain(condition, False), _plain(otherwise, truth)),
            )
    if (meaning := unfolded(formula)) is not formula:
        return _plain(meaning, truth)
    return formula if truth else no(formula)


def _split(term: Term) -> tuple[Term, ...] | None:
    """The first condition that a number depends on, and the term if that holds and if not."""
    while unfolded(term) is not term:
        term = unfolded(term)
    if term.head == "choice":
        return term.terms
    if term.head in ("<=", "plus", "minus", "scaled"):
        for place, part in enumerate(term.parts):
            if isinstance(part, Term) and (split := _split(part)):
                before, after = term.parts[:place], term.parts[place + 1 :]
                return split[0], *(t.make(term.head, *before, x, *after) for x in split[1:])
    return None


def _weigh(formula: Term, weight: float, weights: defaultdict[Term, float]) -> None:
    """Leaves that stand in many short lists of alternatives are the best to split on."""
    if formula.head not in ("and", "or", "not"):
        weights[formula] += weight
        return
    for part in formula.terms:
        _weigh(part, weight / 2 ** len(formula.terms) if formula.head == "or" else weight, weights)


class _Cases:
    def __init__(self) -> None:
        self._effort = 0

    def _spend(self, effort: int) -> None:
        self._effort += effort
        if self._effort > EFFORT:
            raise TooLarge

    def all_fail(self, formulas: list[Term], truths: dict[Term, bool]) -> bool:
        """Whether the formulas cannot all hold where some leaves have these truth values."""
        remaining, settled = both(*formulas), -1
        while settled < len(truths):
            settled = len(truths)
            remaining = self._given(remaining, truths)
            for part in remaining.terms if remaining.head == "and" else [remaining]:
                if part.head != "or":
                    truths.setdefault(
                        part.terms[0] if part.head == "not" else part, part.head != "not"
                    )
        if remaining is FALSE or self._clash(truths):
            return True
        if remaining is TRUE:
            return False
        weights: defaultdict[Term, float] = defaultdict(float)
        _weigh(remaining, 1, weights)
        leaf = max(weights, key=weights.__getitem__)
        return all(self.all_fail([remaining], truths | {leaf: x}) for x in (True, False))

    def _given(self, formula: Term, truths: dict[Term, bool]) -> Term:
        self._spend(1)
        if formula.head in ("and", "or"):
            parts = [self._given(part, truths) for part in formula.terms]
            return both(*parts) if formula.head == "and" else either(*parts)
        leaf = formula.terms[0] if formula.head == "not" else formula
        if leaf in truths:
            return TRUE if truths[leaf] == (leaf is formula) else FALSE
        return formula

    def _clash(self, truths: dict[Term, bool]) -> bool:
        """Whether equal components differ, or the comparisons of numbers have no solution."""
        leaders: dict[Term, Term] = {}

        def leader(k: Term) -> Term:
            return leader(leaders[k]) if k in leaders else k

        for leaf in (x for x in truths if x.head == "same" and truths[x]):
            one, other = map(leader, leaf.terms)
            if one is not other:
                leaders[one] = other

        def key(leaf: Term) -> tuple[Any, ...]:
            function, components = application(leaf)
            return (sort_of(leaf), function, *map(leader, components))

        def linear(term: Term) -> Sum:
            match term.head, term.parts:
                case "number", (value,):
                    return _combined({None: value}, {}, 1)
                case "plus" | "minus" as head, (left, right):
                    return _combined(linear(left), linear(right), 1 if head == "plus" else -1)
                case "scaled", (factor, part):
                    return _combined({}, linear(part), factor)
            return {key(term): 1} if unfolded(term) is term else linear(unfolded(term))

        seen: dict[tuple[Any, ...], bool] = {}
        inequalities = []
        for leaf, truth in truths.items():
            if leaf.head == "<=":
                low, high = leaf.terms if truth else leaf.terms[::-1]
                inequalities.append(_tight(_combined(linear(high), linear(low), -1), not truth))
            elif leaf.head == "same":
                if not truth and leader(leaf.terms[0]) is leader(leaf.terms[1]):
                    return True
            elif seen.setdefault(key(leaf), truth) != truth:
                return True
        self._spend(len(truths))
        return self._unsolvable(inequalities)

    def _unsolvable(self, inequalities: list[Inequality]) -> bool:
        """Fourier-Motzkin elimination."""
        while inequalities:
            signs: dict[Any, list[int]] = {}
            for total, strict in inequalities:
                constant = total.get(None, 0)
                if total.keys() <= {None} and (constant <= 0 if strict else constant < 0):
                    return True
                for x in total:
                    signs.setdefault(x, [0, 0])[total[x] > 0] += 1
            signs.pop(None, None)
            if not signs:
                break
            x = min(signs, key=lambda x: signs[x][0] * signs[x][1])
            self._spend(len(inequalities) // 4 + 3 * signs[x][0] * signs[x][1])
            lower = [row for row in inequalities if row.total.get(x, 0) > 0]
            upper = [row for row in inequalities if row.total.get(x, 0) < 0]
            inequalities = [row for row in inequalities if x not in row.total] + [
                Inequality(
                    _combined(a, b, 1 if a[x] == -b[x] else Fraction(a[x], -b[x])),
                    a_is_strict or b_is_strict,
                )
                for a, a_is_strict in lower
                for b, b_is_strict in upper
            ]
        return False


def _combined(first: Sum, second: Sum, factor: Fraction | int) -> Sum:
    total = first | {x: first.get(x, 0) + factor * value for x, value in second.items()}
    return {x: int(c) if c.denominator == 1 else c for x, c in total.items() if c}  # for speed


def _tight(total: Sum, strict: bool) -> Inequality:
    """A whole number that is above zero is at least one."""
    is_whole = all((x is None or x[0] == "Int") and c.denominator == 1 for x, c in total.items())
    if strict and is_whole:
        return Inequality(_combined(total, {None: 1}, -1), False)
    return Inequality(total, strict)
