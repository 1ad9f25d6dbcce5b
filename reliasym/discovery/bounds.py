"""Discover the best simple bounds on a term: conjecture, check, and learn from each refutation."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from reliasym.claims.result import Result
from reliasym.discovery.cases import Cases
from reliasym.discovery.context import Context, stands
from reliasym.discovery.dalmatian import Conjecture, Dalmatian
from reliasym.discovery.findings import Finding, Findings, described, percent
from reliasym.discovery.known import catalogued
from reliasym.discovery.terms import arithmetic
from reliasym.discovery.words import suitable_words
from reliasym.documents import Block, Formula, Grid, Piece, say
from reliasym.errors import InputError, LimitError, check_integer
from reliasym.language.latex import as_formula
from reliasym.language.latex_notation import GivenNotation, notation_in_force
from reliasym.language.parser import Define
from reliasym.language.printing import as_text
from reliasym.language.reference.witness import Witness
from reliasym.language.syntax import Call, Kind, Node, Number, Operation, Statement, negated
from reliasym.search.subjects.families import Over
from reliasym.sweeps import Progress

TIME_LIMIT = 13.0
MOST_ROLES = 4
MOST_WORDS = 40

_SYMBOLS = {"upper": "<=", "lower": ">=", "equal": "=="}
_IN_LATEX = {"upper": r"\le", "lower": r"\ge", "equal": "="}
_LONGEST_REPEATED = 30  # a longer target and hypothesis stand once, above the table
_NEAR = 0.01  # a relative error
_FOR_ONE_CLAIM = 0.2  # the most of the time limit that it may take


@dataclass(frozen=True, repr=False)
class Bound(Finding):
    """A `claim` with its `verdict`, and the `result` that holds its proof.

    `side` is ``"upper"``, ``"lower"`` or ``"equal"``, and `bound` is the term. `tight` is the share
    of the tried cases with equality, and `example` is one of them. `known` is the id of a claim in
    a catalogue that says the same, or None.
    """

    side: str
    bound: str
    tight: float
    example: Witness | None
    known: str | None

    @property
    def _right_side(self) -> Formula:
        text, latex = as_formula(Statement.of(self._tree).conclusion.children[1])
        return Formula(
            f"... {_SYMBOLS[self.side]} {text}", rf"\dots {_IN_LATEX[self.side]} {latex}"
        )

    def to_json(self) -> dict[str, Any]:
        own = {name: getattr(self, name) for name in ("side", "bound", "tight", "known")}
        return {**super().to_json(), **own, "example": self.example and self.example.to_json()}


@dataclass(frozen=True, repr=False)
class Discovery(Findings[Bound]):
    """A sequence of `Bound`, the proved ones first. It prints as a table.

    `words` are the terms that the bounds were built from, `cases` counts the cases that were tried,
    and `refuted` the conjectures that held in all of them and were then refuted.
    """

    term: str
    words: tuple[str, ...]
    cases: int
    refuted: int
    _subject: tuple[Node, ...]  # the target, and the hypothesis if there is one

    def to_json(self) -> dict[str, Any]:
        """Return the bounds as JSON data, with exact numbers as text."""
        own = {"term": self.term, "from": list(self.words), "cases": self.cases}
        return {**own, "refuted": self.refuted, **self._json("claims")}

    def _blocks(self) -> list[Block]:
        target, *where = map(as_formula, self._subject)
        is_long = sum(len(x.text) for x in (target, *where)) > _LONGEST_REPEATED
        scope: list[Piece] = [target, *(piece for x in where for piece in (", where ", x))]
        blocks = self._definitions()
        if not self:
            return [say("No bound was found on ", *scope, "."), *map(say, self.notes)]
        if is_long:
            blocks.append(say("Bounds on ", *scope, ":"))
        width = 4 + any(x.known for x in self)
        rows: list[list[Piece]] = [
            [
                x._right_side if is_long else x._formula,
                x._standing,
                percent(x.tight),
                described(x.example) * (x.side != "equal"),
                x.known or "",
            ]
            for x in self
        ]
        header = ["claim", "verdict", "tight", "for example", "known as"][:width]
        return [*blocks, Grid(header, [row[:width] for row in rows]), *map(say, self.notes)]


def discover(
    term: str,
    *,
    terms: str | Sequence[str] | None = None,
    over: Over = "semicoherent",
    where: str | None = None,
    most: int = 10,
    define: Define = None,
    notation: GivenNotation = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Discovery:
    """Find the `most` best simple bounds and identities for a term, and check each.

    They are built from the given `terms`, or else from words that suit the target, with ``+``,
    ``-``, ``*``, ``/``, squares, cubes, ``min`` and ``max``. `where` is a hypothesis for all of
    them. `over`, `define` and `notation` are as in `check`. `time_limit` is for the whole run, 13
    seconds by default, and `progress` is called with the conjectures done and their number.

    >>> found = rs.discover("birnbaum(i)", terms=["h", "p(i)"], most=1)
    >>> found[0]
    <proved: birnbaum(i) <= h / p(i)>
    """
    context = Context(over, False, define, TIME_LIMIT if time_limit is None else time_limit)
    most = check_integer("most", most, 1)
    target = context.parse(term, Kind.NUMBER)
    conditions = [] if where is None else [context.parse(where, Kind.STATEMENT)]
    texts: list[Any] = (
        list(terms) if isinstance(terms, list | tuple) else [terms] * (terms is not None)
    )
    if len(texts) > MOST_WORDS:
        raise LimitError(f"bounds are built from at most {MOST_WORDS} terms; name fewer")
    words = list(dict.fromkeys(context.parse(text, Kind.NUMBER) for text in texts))
    context.load_family()
    try:
        with context.clock.enforced():
            run = _Run(context, target, conditions, words)
    except TimeoutError:
        raise LimitError(
            f"the time limit of {context.time_limit:g} s was reached before any bound was "
            "conjectured; raise it, or name fewer terms to build from"
        ) from None
    with notation_in_force(notation, term, define):
        return run.discovery(most, progress)


class _Run:
    def __init__(
        self, context: Context, target: Node, conditions: Sequence[Node], words: Sequence[Node]
    ) -> None:
        self._context, self._target, self._conditions = context, target, conditions
        roles = sorted(target.free.union(*(x.free for x in (*conditions, *words))))
        if len(roles) > MOST_ROLES:
            raise LimitError(f"a discovery names at most {MOST_ROLES} components; name fewer")
        cases = self._cases = Cases(context, roles, conditions, [target, *words])
        if conditions and not len(cases):
            cases.learn(context.check(negated(conditions[0]), context.clock.left / 3).witness)
        if not len(cases):
            raise InputError(f"no case was found in which {self._scope}; weaken the condition")
        if not np.isfinite(cases.values(target)).any():
            raise InputError(f"{as_text(target)} has a finite value in none of the cases tried")
        with_p = cases.varies_with_p(target)
        tiers = [words] if words else suitable_words(context, target, roles, with_p=with_p)
        self._words = [word for tier in tiers for word in tier]
        self._dalmatian = Dalmatian(cases, target, conditions, tiers, context.clock)
        self._tried = np.flatnonzero(~np.isnan(cases.values(target)))
        self._results: dict[Conjecture, Result] = {}
        self._rejected: set[Conjecture] = set()
        self._withheld: set[Conjecture] = set()
        self._chosen = self._dalmatian.choose(self._rejected)

    @property
    def _scope(self) -> str:
        held = " and ".join(map(as_text, self._conditions))
        return f"{held} holds" if held else "the family has a system"

    def discovery(self, most: int, progress: Progress | None) -> Discovery:
        notes, interrupted = [], False
        try:
            self._check(most, progress)
        except (TimeoutError, KeyboardInterrupt) as stop:
            notes, interrupted = [self._context.ending(stop)], isinstance(stop, KeyboardInterrupt)
        if self._dalmatian.cut_short:
            notes.append("Time was short, so not all of the larger terms were tried.")
        checked = [x for x in self._best if x in self._results]
        checked.sort(key=lambda x: self._results[x].verdict != "proved")
        bounds = sorted(
            map(self._bound, checked[:most]),
            key=lambda x: (x.verdict != "proved", list(_SYMBOLS).index(x.side)),
        )
        refuted = sum(result.verdict == "refuted" for result in self._results.values())
        return Discovery(
            tuple(bounds),
            tuple(notes),
            interrupted,
            self._context.definitions,
            term=as_text(self._target),
            words=tuple(map(as_text, self._words)),
            cases=len(self._tried),
            refuted=refuted,
            _subject=(self._target, *self._conditions),
        )

    def _check(self, most: int, progress: Progress | None) -> None:
        """The longest waiting goes first, so that a run of false ones holds up no other."""
        context = self._context
        turns: dict[Conjecture, tuple[bool, int]] = {}
        while waiting := [x for x in self._best[:most] if x not in self._results]:
            if progress:
                progress(len(self._results), len(self._results) + len(waiting))
            for conjecture in waiting:
                if conjecture not in turns:
                    turns[conjecture] = self._is_loose(conjecture), len(turns)
            conjecture = min(waiting, key=turns.__getitem__)
            is_loose, share = turns[conjecture][0], 2 * context.clock.left / (len(waiting) + 2)
            seconds = min(_FOR_ONE_CLAIM * context.time_limit, share)
            search = {"samples": 0} if is_loose else {}
            result = context.check(self._claim(conjecture), seconds, **search)
            self._results[conjecture] = result
            if not stands(result):
                self._rejected.add(conjecture)
                self._cases.learn(result.witness)
                self._chosen = self._dalmatian.choose(self._rejected)
            elif is_loose and result.verdict != "proved":
                self._withheld.add(conjecture)  # it still keeps its like from being chosen

    @property
    def _best(self) -> list[Conjecture]:
        return [x for x in self._chosen if x not in self._withheld and x not in self._rejected]

    def _is_loose(self, conjecture: Conjecture) -> bool:
        """Whether no small system attains the bound, or nears it as p varies, but at 0.

        Such a bound may only reflect where the table ends, so it is shown only with a proof.
        """
        cases, error = self._cases, _NEAR if self._cases.with_p else 1e-9
        target, bound = cases.values(self._target), arithmetic(conjecture.bound, cases.values)
        if isinstance(conjecture.bound, Number):
            near = np.isclose(target, bound, error, error / 10)
        else:
            near = np.isclose(target, bound, error, 0) & (target != 0)
        small = cases.orders < max(cases.orders.max(), 2)
        return conjecture.side != "equal" and not (near & small).any()

    def _claim(self, conjecture: Conjecture) -> Node:
        claim = Operation(_SYMBOLS[conjecture.side], (self._target, conjecture.bound))
        return Operation("->", (*self._conditions, claim)) if self._conditions else claim

    def _bound(self, conjecture: Conjecture) -> Bound:
        side, bound = conjecture
        tight = self._dalmatian.tight(bound)
        share = float(tight[self._tried].mean())
        known = example = None
        with suppress(TimeoutError):
            example = self._example(bound, tight)
            known = catalogued(self._cases, Operation(_SYMBOLS[side], (self._target, bound)))
        result, claim = self._results[conjecture], self._claim(conjecture)
        return Bound(result, claim, side, as_text(bound), share, example, known)

    def _example(self, bound: Node, tight: Any) -> Witness | None:
        """A case of exact equality, if possible in a small coherent system and at every p."""
        cases = self._cases
        tight = tight & cases.fails(Operation("!=", (self._target, bound)))
        if not tight.any():
            return None
        systems = cases.system_numbers()
        always = ~np.isin(systems, systems[~tight])
        coherent = cases.holds(Call((), "coherent"))
        row = int(np.lexsort([abs(cases.orders - 3), ~coherent, ~always, ~tight])[0])
        system, roles, p = cases.case(row)
        return Witness(system, roles, p, _p_matters=cases.with_p and not always[row])
