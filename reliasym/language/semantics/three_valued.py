"""Kleene's three-valued logic. Samples and intervals leave a truth true, false or unknown."""

from __future__ import annotations

from dataclasses import dataclass

from reliasym.algebra.logic import Truth, both, either, negation


@dataclass(frozen=True, eq=False)
class ThreeValued:
    """It is true wherever `sure` is, and false wherever `possible` is."""

    sure: Truth
    possible: Truth = True

    __array_ufunc__ = None  # so that an array on the left leaves the operation to this class

    def __and__(self, other: Truth) -> ThreeValued:
        return ThreeValued(both(self.sure, surely(other)), both(self.possible, possibly(other)))

    def __or__(self, other: Truth) -> ThreeValued:
        return ThreeValued(either(self.sure, surely(other)), either(self.possible, possibly(other)))

    def __xor__(self, other: Truth) -> ThreeValued:
        return self & negation(other) | ~self & other

    def __invert__(self) -> ThreeValued:
        return ThreeValued(negation(self.possible), negation(self.sure))

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__


def surely(truth: Truth) -> Truth:
    return truth.sure if isinstance(truth, ThreeValued) else truth


def possibly(truth: Truth) -> Truth:
    return truth.possible if isinstance(truth, ThreeValued) else truth


def at_least(truth: Truth) -> Truth:
    """What is known of "there is one" from some of the candidates."""
    return True if surely(truth) is True else ThreeValued(surely(truth))
