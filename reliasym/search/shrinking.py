"""Shrink a counterexample for as long as it breaks the claim."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.language.semantics.tables import Tables
from reliasym.search.subjects.subject import Failure, Subject, rearranged


def smaller_failures(subject: Subject, failure: Failure, clock: Clock) -> Iterator[Failure]:
    """Delete or contract a component, or else drop a path, for as long as the claim fails."""
    while not subject.family.is_special:  # whose smaller systems were all screened
        for candidates in (_minors(failure), _with_a_path_less(failure)):
            members = subject.family.members(candidates, clock)
            with suppress(TooLarge):
                if candidates.n >= len(subject.roles) and (
                    smaller := subject.screen(members, clock, near=failure).failure
                ):
                    yield (failure := smaller)
                    break
        else:
            return


def _minors(failure: Failure) -> Tables:
    n, half = failure.n, 2 ** (failure.n - 1)
    # With one component moved to the end, the two halves of a table are its two minors.
    moved = (rearranged(failure.tables, 0, (*range(k), *range(k + 1, n))) for k in range(n))
    halves = (minor for table in moved for minor in divmod(table, 2**half))
    return Tables.of_integers(dict.fromkeys(halves), n - 1)


def _with_a_path_less(failure: Failure) -> Tables:
    if not failure.tables.all_monotone():
        return Tables.of_integers([], failure.n)
    paths = failure.tables.minimal_paths()
    states = np.flatnonzero(paths.bits()[0]).tolist()
    fewer = Tables.of_integers((paths.integer(0) ^ 1 << state for state in states), failure.n)
    return fewer.with_more_repairs()
