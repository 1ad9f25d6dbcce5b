"""Choose what to exhaust and to screen. Work is estimated and never timed, so runs repeat."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from reliasym.families.listing import Selection
from reliasym.language.semantics.tables import Tables
from reliasym.language.syntax import Kind
from reliasym.search.covers import (
    CountVectors,
    Cover,
    Excluded,
    Narrowed,
    Whole,
    allows_order,
    smaller_cover,
    whole,
)
from reliasym.search.subjects.families import SMALL_ORDER
from reliasym.search.subjects.points import SCREENED_POINTS
from reliasym.search.subjects.sizes import screening_work
from reliasym.search.subjects.statement import MOST_CHOICES_SCREENED, StatementSubject
from reliasym.search.subjects.subject import Findings, Subject

LARGEST_EXHAUSTED = 12  # of a smaller cover
WORK_OF_A_SAMPLE = 45_000  # in the local search; work is in units of about a microsecond

_WORK_TO_EXHAUST, _WORK_TO_SCREEN = 70_000, 15_000  # one order, for each sample
_WORK_OF_THE_SOLVER = 1500  # on one case, for each state
_MOST_LISTED_WITH_P = 200_000
_COMPLETE_ORDER = 7  # the largest at which the complete systems are few


def cover_for(subject: Subject, n: int, is_stored: bool = False) -> Cover:
    """The cover of an order within `reach`. A stored checkpoint keeps to the whole family."""
    usual, listed = subject.orders()
    if n <= SMALL_ORDER or (is_stored and n <= listed):
        return Whole(n, subject.family)
    smaller = smaller_cover(subject.provable, subject.family, n)
    if not smaller or (isinstance(smaller, CountVectors) and n <= usual):
        return Whole(n, subject.family)
    return smaller


def reach(subject: Subject, wanted: int) -> int:
    """The largest order, up to the one wanted, that an exhaustion can be asked to get to."""
    largest, statement = subject.orders()[1], subject.provable
    if not statement or statement.binds(Kind.SYSTEM):
        return largest
    while largest < min(wanted, LARGEST_EXHAUSTED):
        cover = smaller_cover(statement, subject.family, largest + 1)
        cover = cover or whole(subject.family, largest + 1)
        if not cover or (subject.needs_p and cover.size() > _MOST_LISTED_WITH_P):
            break
        largest += 1
    return largest


def affordable_cover(
    subject: StatementSubject, n: int, samples: int, so_far: Findings, *, whole_too: bool
) -> Cover | None:
    """`so_far` tells whether the smaller orders needed the solver."""
    statement, family = subject.statement, subject.family
    cover = smaller_cover(statement, family, n)
    if isinstance(cover, Excluded):
        return cover if open_orders(subject, range(n, LARGEST_EXHAUSTED + 1)) else None
    if not cover and whole_too and n <= subject.orders()[1]:
        cover = Whole(n, family)
    if not cover or (statement.binds(Kind.SYSTEM) and n > family.largest_labelled):
        return None
    budget = samples * _WORK_TO_EXHAUST
    if cover.listing_work() > budget:
        return None
    size = cover.size()
    if not subject.needs_p:
        return cover if subject.work(n, size, cover.shard_count) <= budget else None
    # A polynomial in one common reliability is short.
    work = subject.work(n, size * (10 * n if isinstance(cover, CountVectors) else 3**n))
    is_symmetric = isinstance(cover, Narrowed) and cover.selection.types == (1,)
    cases = size * (1 if is_symmetric else math.perm(n, len(subject.roles)))
    work += cases * _WORK_OF_THE_SOLVER * 2**n * bool(so_far.solved)
    return cover if size <= _MOST_LISTED_WITH_P and work <= budget / 4 else None


def worth_screening(subject: StatementSubject | None, first: int, samples: int) -> Iterator[Cover]:
    """Smaller covers that were not exhausted, or else the complete systems, while they are few."""
    if subject is None:
        return
    family, budget = subject.family, samples * _WORK_TO_SCREEN
    last = subject.search_plan(first).last if subject.needs_p else LARGEST_EXHAUSTED
    for n in open_orders(subject, range(first, last + 1)):
        cover = smaller_cover(subject.statement, family, n)
        if not cover and n == _COMPLETE_ORDER and family.over == "semicoherent":
            cover = Narrowed(n, Selection.narrowed("complete", n))
        if not cover or isinstance(cover, Excluded):
            continue
        if cover.listing_work() > budget:
            return
        rows = cover.size() * (SCREENED_POINTS if subject.needs_p else 1)
        if subject.work(n, rows, cover.shard_count) > budget:
            return
        yield cover


def affords_to_screen(subject: StatementSubject, systems: Tables, samples: int) -> bool:
    """Whether a block is cheap enough to screen, where a local search follows anyway."""
    rows = len(systems) * (SCREENED_POINTS if subject.needs_p else 1)
    choices = min(math.perm(systems.n, len(subject.roles)), MOST_CHOICES_SCREENED)
    work = screening_work(subject.statement.formula, systems.n, rows, choices)
    return work <= max(samples, subject.samples) * _WORK_TO_EXHAUST


def open_orders(subject: StatementSubject, orders: Iterable[int]) -> list[int]:
    """Those at which the family has a system, and no hypothesis on n alone fails."""
    family = subject.family
    if family.is_special:
        orders = (n for n in orders if n <= family.largest_listed and len(family.shard(n)))
    return [n for n in orders if allows_order(subject.statement.hypotheses, n)]
