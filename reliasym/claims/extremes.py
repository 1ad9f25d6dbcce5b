"""The greatest and the least value of a term at each order."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple, TypeAlias

from reliasym.claims.checking import check_seconds
from reliasym.claims.result import orders_in_words
from reliasym.clock import Clock
from reliasym.documents import BLOCKS, SYMBOLS, Block, Document, Formula, Grid, Piece, say
from reliasym.errors import InputError, LimitError, check_integer
from reliasym.families.listing import check_flag
from reliasym.language.latex import as_formula, as_heading
from reliasym.language.latex_notation import GivenNotation, notation_in_force
from reliasym.language.parser import MOST_ROLES, Define, parse_part, read_definitions
from reliasym.language.reference.witness import Witness, number_formula
from reliasym.language.syntax import Kind, conjuncts, definitions_in
from reliasym.pickling import Picklable, records
from reliasym.search.extremes import Optimisation
from reliasym.search.guided.searching import LARGEST_GUIDED
from reliasym.search.subjects.families import Family
from reliasym.sweeps import Progress

Orders: TypeAlias = int | range | str

TIME_LIMIT = 120.0

_USUAL_WORK = 30e6  # that the exhaustion of one order may take, about in microseconds
_WORK_IN_A_SECOND = 1.5e6  # of a time limit that the user gives
_SPARE = 0.05  # of the time limit, kept back to print


class Extreme(NamedTuple):
    """The best `value` at order `n`. It is `optimal` if every system of that order was ruled out.

    `value` and `witness` are None if no system was seen to meet the conditions.
    """

    n: int
    value: Any
    optimal: bool
    witness: Witness | None


@dataclass(frozen=True)
class Extremes(Document, Picklable):
    """What `maximize` and `minimize` return: one of `rows` for each order.

    `notes` say what was left out, and `interrupted` that Ctrl-C ended the run.
    """

    term: str
    sense: str
    over: str
    where: str | None
    rows: tuple[Extreme, ...]
    notes: tuple[str, ...] = ()
    interrupted: bool = False
    _heading: Sequence[Piece] = field(default=(), repr=False, compare=False)

    _codecs: ClassVar = {"rows": records(Extreme), "_heading": BLOCKS, "_notation": SYMBOLS}

    def __iter__(self) -> Iterator[Extreme]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def to_json(self) -> dict[str, Any]:
        """Return the table as JSON data, with exact numbers as text."""
        rows = [
            {
                "n": n,
                "value": witness and number_formula(value).text,
                "optimal": optimal,
                "witness": witness and witness.to_json(),
            }
            for n, value, optimal, witness in self.rows
        ]
        plain = {name: getattr(self, name) for name in ("term", "sense", "over", "where")}
        return {**plain, "rows": rows, "notes": list(self.notes), "interrupted": self.interrupted}

    def _blocks(self) -> list[Block]:
        table = Grid(["n", "value", "about", "status", "attained by"], list(map(_cells, self.rows)))
        return [say(*self._heading), table, *map(say, self.notes)]


def _cells(row: Extreme) -> list[Piece]:
    if row.witness is None:
        return [str(row.n), "", "", "no system" if row.optimal else "none found", ""]
    exact, about = number_formula(row.value), f"{float(row.value):.6g}"
    shown: Formula | str = exact if len(exact.text) <= 30 else "(long)"
    return [
        str(row.n),
        shown,
        about,
        "optimal" if row.optimal else "best found",
        row.witness._line(),
    ]


def maximize(
    term: str,
    n: Orders,
    *,
    over: str = "semicoherent",
    where: str | None = None,
    define: Define = None,
    closed: bool = False,
    time_limit: float | None = None,
    seed: int = 0,
    samples: int | None = None,
    notation: GivenNotation = None,
    progress: Progress | None = None,
) -> Extremes:
    """Find the greatest value of a term at each order, with a system that attains it.

    `n` is an order, a range of them, or text such as ``"2..7"``. Free names range over the
    components, and `where` is a statement that must hold. A row is `optimal` only if every system
    of its order was ruled out. A term that needs p gets the best value found, which is exact at the
    point of its witness. The other arguments are as in `check`. A `time_limit` replaces the usual
    120 seconds, and a long one lets larger orders be exhausted.

    >>> [(row.value, row.optimal) for row in rs.maximize("len(minimal_paths)", "3..5")]
    [(3, True), (6, True), (10, True)]
    """
    with notation_in_force(notation, term, define):
        options = over, where, define, closed, time_limit, seed, samples, progress
        return _extremes(-1, term, n, *options)


def minimize(
    term: str,
    n: Orders,
    *,
    over: str = "semicoherent",
    where: str | None = None,
    define: Define = None,
    closed: bool = False,
    time_limit: float | None = None,
    seed: int = 0,
    samples: int | None = None,
    notation: GivenNotation = None,
    progress: Progress | None = None,
) -> Extremes:
    """Find the least value of a term at each order. The arguments are those of `maximize`.

    >>> rs.minimize("banzhaf(i)", 4, where="relevant(i)").rows[0].value
    1/12
    """
    with notation_in_force(notation, term, define):
        options = over, where, define, closed, time_limit, seed, samples, progress
        return _extremes(1, term, n, *options)


def _extremes(
    sign: int,
    text: str,
    n: Orders,
    over: str,
    where: str | None,
    define: Define,
    closed: bool,
    time_limit: float | None,
    seed: int,
    samples: int | None,
    progress: Progress | None,
) -> Extremes:
    limit = TIME_LIMIT if time_limit is None else check_seconds(time_limit)
    clock, family, words = (
        Clock.within(limit * (1 - _SPARE)),
        Family(over),
        read_definitions(define),
    )
    if not family.is_named:
        raise InputError("over must name a family; put any further condition into where")
    term = parse_part(text, Kind.NUMBER, define=words)
    # A definition in the text of the term holds in the condition too.
    words += tuple(definitions_in(term))
    condition = None if where is None else parse_part(where, Kind.STATEMENT, define=words)
    conditions = conjuncts(condition) if condition else ()
    setting = family, check_flag("closed", closed), check_integer("the seed", seed, 0)
    search = Optimisation(term, sign, conditions, *setting)
    orders = _checked_orders(n, len(search.subject.roles), family)
    samples = search.subject.samples if samples is None else check_integer("samples", samples, 0)
    work = _USUAL_WORK if time_limit is None else limit * _WORK_IN_A_SECOND
    notes, interrupted = [], False
    try:
        with clock.enforced():
            search.run(orders, samples, work, clock, progress)
    except TimeoutError:
        notes.append(f"The time limit of {limit:g} s was reached. This is what was found by then.")
    except KeyboardInterrupt:
        notes.append("The run was interrupted. This is what was found by then.")
        interrupted = True
    bests = search.bests
    for note in dict.fromkeys(note for best in bests.values() for note in best.notes):
        notes.append(note.format(orders_in_words([k for k in bests if note in bests[k].notes])))
    if search.subject.divides:
        notes.append(f"Cases in which {search.subject.left_out} are left out.")
    heading = as_heading(term)
    title: list[Piece] = [f"The {'least' if sign > 0 else 'greatest'} value of ", heading]
    title.append(f" over the {family.name} systems")
    if condition:
        title += [" with ", as_formula(condition)]
    return Extremes(
        heading.text,
        "minimum" if sign > 0 else "maximum",
        family.name,
        where,
        tuple(Extreme(k, best.value, best.optimal, best.witness) for k, best in bests.items()),
        tuple(notes),
        interrupted,
        [*title, ":"],
    )


def _checked_orders(n: Orders, roles: int, family: Family) -> range:
    if isinstance(n, str):
        if not (ends := re.fullmatch(r"\s*(\d{1,6})\s*(?:\.\.\s*(\d{1,6})\s*)?", n, re.ASCII)):
            raise InputError(f"the orders are written as 7 or as 2..7, not {n!r}")
        n = range(int(ends[1]), int(ends[2] or ends[1]) + 1)
    elif not isinstance(n, range):
        n = range(check_integer("the order n", n, 1), n + 1)
    if not n or n.step < 0 or n[0] < 1:
        raise InputError("the orders must rise, from 1 at the least, as in 2..7")
    if roles > MOST_ROLES:
        raise LimitError(f"a term names at most {MOST_ROLES} components; name fewer")
    if n[0] < roles:
        raise InputError(f"{roles} components are named, so the orders must start at {roles}")
    largest = family.largest_listed if family.is_special else LARGEST_GUIDED
    if n[-1] > largest:
        raise LimitError(f"{family.name} systems are searched up to order {largest}, not {n[-1]}")
    return n
