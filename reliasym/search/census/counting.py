"""Count the systems of a family: in all or by the values of a term, at one order or at several."""

from __future__ import annotations

import logging
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias, overload

from reliasym.errors import InputError, check_choice, check_integer
from reliasym.families.counting import METHODS, Count
from reliasym.families.listing import LISTING_CUT, Selection
from reliasym.search.census.request import Request
from reliasym.search.census.table import Census, Counts, Row
from reliasym.sweeps import Directory, Progress, connected, sweep

if TYPE_CHECKING:
    from reliasym.search.census.evaluation import Question

# Counts one order, given a client, a checkpoint and a function to tell of the progress.
_Counter: TypeAlias = Callable[[Any, Directory | None, Progress | None], Row]

_log = logging.getLogger("reliasym")


@overload
def count(family: str, n: int, **options: Any) -> int: ...
@overload
def count(family: str, n: range, **options: Any) -> Counts: ...
def count(  # type: ignore[misc]
    family: str,
    n: int | range,
    *,
    where: str | None = None,
    types: int | None = None,
    self_dual: bool = False,
    define: Any = None,
    method: str | None = None,
    client: Any = None,
    checkpoint: Directory | None = None,
    progress: Progress | None = None,
) -> int | Counts:
    """Count the structures of order `n` in a family, up to isomorphism.

    The families, `where`, `types`, `self_dual` and `define` are as in `structures`. A `range` of
    orders gives a dictionary by order, which a notebook shows as a table and `to_latex` exports.

    `method` is ``"listing"``, which builds every truth table and is the default wherever a family
    can be listed. Complete structures are also counted unlisted: by ``"invariants"`` (the default
    for few types), ``"two-split"`` (n = 4 to 10) or ``"three-split"`` (n = 5 to 11, the default
    from 9 on).

    The work runs on the local cores, or on a cluster if `client` is a Dask client or a scheduler
    address. Finished shards are recorded in the directory `checkpoint`, from which a later call
    resumes. `progress` is called with the numbers of finished and of all shards of an order.

    >>> count("complete", range(1, 7))
    {1: 1, 2: 3, 3: 8, 4: 25, 5: 117, 6: 1171}
    >>> count("coherent", 5, where="proper and not complete")
    24
    """
    request = Request(family, where, None, types, self_dual, define)
    result: int | Counts = census(
        request, n, False, method, client, checkpoint, progress
    ).in_python()
    return result


def count_by(
    family: str,
    n: int | range,
    term: str,
    *,
    where: str | None = None,
    types: int | None = None,
    self_dual: bool = False,
    define: Any = None,
    method: str | None = None,
    client: Any = None,
    checkpoint: Directory | None = None,
    progress: Progress | None = None,
) -> Counts:
    """Count as `count` does, for each value that a term or a statement of the claim language takes.

    The keys are in increasing order. They are ints, sympy rationals, infinities or bools, and
    sympy's ``nan`` where the term is undefined. A `range` gives such a dictionary for each order.

    >>> count_by("complete", 4, "sum(1 for S in minimal_paths)", where="proper")
    {1: 4, 2: 3, 3: 5, 4: 2}
    """
    if term is None:
        raise InputError("the term is text such as 'len(minimal_paths)', not None")
    request = Request(family, where, term, types, self_dual, define)
    counts: Counts = census(request, n, False, method, client, checkpoint, progress).in_python()
    return counts


def count_by_types(
    family: str,
    n: int | range,
    *,
    where: str | None = None,
    self_dual: bool = False,
    define: Any = None,
    method: str | None = None,
    client: Any = None,
    checkpoint: Directory | None = None,
    progress: Progress | None = None,
) -> Counts:
    """Count as `count` does, for each number of types: classes of interchangeable components.

    Every number from 1 to n has an entry. All complete structures are counted so to n = 10.

    >>> count_by_types("complete", 4)
    {1: 4, 2: 15, 3: 6, 4: 0}
    """
    request = Request(family, where, None, None, self_dual, define)
    counts: Counts = census(request, n, True, method, client, checkpoint, progress).in_python()
    return counts


def census(
    request: Request,
    n: int | range,
    by_types: bool,
    method: str | None,
    client: Any,
    checkpoint: Directory | None,
    progress: Progress | None,
) -> Census:
    """Refuse at once if any order is out of reach, and else count them all."""
    request.check_storable(checkpoint)
    is_range = isinstance(n, range)
    orders = n if isinstance(n, range) else [n]
    if not orders:
        raise InputError(f"the range of orders {n} is empty")
    counters = {k: _counter(request, k, by_types, method) for k in orders}
    rows = []
    with connected(client) as opened:
        for order, counter in counters.items():
            # Each order of a range has a checkpoint of its own, so that the range may grow.
            folder = Path(checkpoint, f"order-{order}") if checkpoint and is_range else checkpoint
            rows.append(counter(opened, folder, progress))
    if by_types:
        rows = [
            row._replace(by={str(t): row.by.get(str(t), 0) for t in range(1, row.n + 1)})
            for row in rows
        ]
    result = Census(rows, "types" if by_types else request.by, is_range)
    for note in result.notes:
        _log.warning("reliasym: %s", note)
    return result


def _counter(request: Request, n: int, by_types: bool, method: str | None) -> _Counter:
    n = check_integer("the order n", n, 1)
    plan = request.plan(n, by_types)
    selected = plan.family, n, plan.types, plan.self_dual
    if plan.question is None:
        job = Count.checked(
            *selected, method=method, by_types=plan.by_types, narrow=request.has_text
        )
        return partial(_selected_row, job)
    if method not in (None, "listing"):
        check_choice("method", method, METHODS)
        raise InputError(
            f"the method {method} lists nothing, so it cannot evaluate this filter or term; "
            "leave the method out"
        )
    return partial(_evaluated_row, Selection.narrowed(*selected), plan.question)


def _selected_row(
    job: Count, client: Any, checkpoint: Directory | None, progress: Progress | None
) -> Row:
    counts = job.run(client, checkpoint, progress)
    by = {str(t): x for t, x in enumerate(counts, 1) if x and job.by_types}
    return Row(job.n, sum(counts), by)


def _evaluated_row(
    selection: Selection,
    question: Question,
    client: Any,
    checkpoint: Directory | None,
    progress: Progress | None,
) -> Row:
    total, by, met_undefined = 0, Counter[str](), False
    for result in sweep(
        partial(question.tally, selection),
        selection.shard_count,
        job={"command": "count", **selection.job, **question.job},
        cut=LISTING_CUT,
        client=client,
        checkpoint=checkpoint,
        progress=progress,
    ):
        total += result["count"]
        by.update(result["by"])
        met_undefined |= result["met_undefined"]
    return Row(selection.n, total, by, met_undefined)
