"""Stream the systems of a family: as blocks of truth tables, as systems, or as JSON Lines."""

from __future__ import annotations

import json
import logging
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

from reliasym.errors import LimitError, check_integer
from reliasym.families.few_types import FewTypes
from reliasym.families.json_lines import LARGEST_WITH_PATHS, formula_lines, json_lines
from reliasym.families.listing import Filter, Selection
from reliasym.families.tables import Block, Indices, as_integer
from reliasym.markup import Table, Tabular
from reliasym.search.census.request import Request
from reliasym.search.census.table import LEFT_OUT
from reliasym.sweeps import Directory, Progress

if TYPE_CHECKING:
    from reliasym.systems.system import System

MOST_IN_A_TABLE = 2000

_log = logging.getLogger("reliasym")


def structures(
    family: str,
    n: int,
    *,
    where: str | None = None,
    types: int | None = None,
    self_dual: bool = False,
    define: Any = None,
    client: Any = None,
    checkpoint: Directory | None = None,
    progress: Progress | None = None,
) -> Iterator[System]:
    """Stream the systems on components 1..n in a family, one for each isomorphism class.

    `family` is ``"semicoherent"`` or ``"coherent"`` (to n = 7), ``"complete"`` or ``"weighted"``
    (to n = 8), or ``"boolean"`` (every function, to n = 4). The two constants are left out.

    `where` keeps the systems in which a statement of the claim language holds, and `define` gives
    it words as in `check`. `types` keeps those with that many classes of interchangeable
    components, and `self_dual` those equal to their dual. Few types are listed much further, as
    far as n = 20. `client`, `checkpoint` and `progress` are as in `count`.

    >>> [len(system.minimal_paths()) for system in structures("coherent", 3, types=1)]
    [1, 3, 3]
    >>> list(structures("coherent", 3, where="self_dual"))
    [System.from_paths([[1, 2], [1, 3], [2, 3]])]
    """
    from reliasym.systems.system import System

    request = Request(family, where, None, types, self_dual, define)
    blocks = Listing(request, n, client, checkpoint, progress).blocks()
    return (System.from_truth_table(as_integer(row), n) for block in blocks for row in block)


def truth_tables(
    family: str,
    n: int,
    *,
    where: str | None = None,
    types: int | None = None,
    self_dual: bool = False,
    define: Any = None,
    client: Any = None,
    checkpoint: Directory | None = None,
    progress: Progress | None = None,
) -> Iterator[Block]:
    """Stream the structures of order `n` in a family, as numpy blocks of truth tables.

    A block is a uint64 array with one row for each structure. Bit x of a row, counted from the low
    end of its first word, is the value in state x; bit k of x is the state of component k + 1.
    The arguments are those of `structures`.

    >>> [f"{row[0]:04b}" for block in truth_tables("semicoherent", 2) for row in block]
    ['1000', '1010', '1110']
    """
    request = Request(family, where, None, types, self_dual, define)
    return Listing(request, n, client, checkpoint, progress).blocks()


class Listing(Tabular):
    """A listing that is within reach. Nothing runs until one of its streams is read."""

    def __init__(
        self,
        request: Request,
        n: int,
        client: Any,
        checkpoint: Directory | None,
        progress: Progress | None,
    ) -> None:
        n = check_integer("the order n", n, 1)
        if request.types is not None:
            check_integer("the number of types", request.types, 1, n)
        request.check_storable(checkpoint)
        plan = request.plan(n)
        select = Selection.narrowed if request.has_text else Selection.checked
        self._selection = select(plan.family, n, plan.types, plan.self_dual)
        self._filter: Filter | None = plan.question
        self._venue = client, checkpoint, progress

    def blocks(self) -> Iterator[Block]:
        """Yield the shards that are not empty."""
        for index, members in self._members():
            if len(block := self._selection.source.candidates(index)[members]):
                yield block

    def lines(self) -> Iterator[str]:
        """Yield JSON Lines, many at a time."""
        source, n = self._selection.source, self._selection.n
        if n <= LARGEST_WITH_PATHS or not isinstance(source, FewTypes):
            yield from json_lines(self.blocks(), n)
            return
        for index, members in self._members():
            antichains, rows = source.rows(index)
            yield formula_lines(antichains, rows[members])

    def _as_table(self) -> Table:
        lines = (line for text in self.lines() for line in text.splitlines())
        systems = list(map(json.loads, islice(lines, MOST_IN_A_TABLE + 1)))
        if len(systems) > MOST_IN_A_TABLE:
            raise LimitError(
                f"a table holds at most {MOST_IN_A_TABLE:,} systems; narrow the filter, "
                "or list them as JSON Lines"
            )
        if systems and "formula" in systems[0]:
            return ["", "formula"], enumerate((system["formula"] for system in systems), 1)
        paths = ("; ".join(" ".join(map(str, path)) for path in s["paths"]) for s in systems)
        return ["", "minimal paths"], enumerate(paths, 1)

    def _members(self) -> Iterator[tuple[int, Indices | slice]]:
        noted = False
        for index, members, met_undefined in self._selection.members(self._filter, *self._venue):
            if met_undefined and not noted:
                noted = True
                _log.warning("reliasym: %s", LEFT_OUT)
            if isinstance(members, slice) or len(members):
                yield index, members
