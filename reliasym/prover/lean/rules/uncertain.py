"""The uncertain index, and the least and greatest of several values."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import permutations

from reliasym.prover.lean import terms
from reliasym.prover.lean.declarations import sort_of
from reliasym.prover.lean.rules.coordinates import coordinates, overwritten, sameness
from reliasym.prover.lean.script import lemma
from reliasym.prover.lean.search import Rule, Search
from reliasym.prover.lean.terms import FALSE, TRUE, Term, app, call

MOST_POINTS_COMPARED = 4

_EXHAUSTIVE = {"components": "List.mem_finRange", "states": "is_a_state"}


class Beliefs(Rule):
    """Each index is a median of medians of cells: indices with the named components held."""

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._cells: dict[Term, dict[Term, None]] = {}
        self._indices: list[Term] = []
        self._split: set[Term] = set()

    def meet(self, atom: Term) -> None:
        search = self.search
        if atom.head != "belief" or atom in self._split:
            return
        self._indices.append(atom)
        system, p = atom.args
        base, values = coordinates(p, search.named)
        if p != (normal := overwritten(base, search.named, values)):
            index = terms.function(sort_of(p), lambda r: app("belief", system, r))
            search.add(lemma("same_value", index, p, normal).given(sameness(search, p, normal)))
        self._pivot(system, base, search.named, values)

    def extend(self, effort: int) -> None:
        search = self.search
        for p, cells in self._cells.items():
            for pair in permutations(cells, 2):
                search.add(lemma("belief_le", *pair, p), minor=True)
        for index in list(self._indices):
            self._bound(*index.args)
            for name in ("strong_path", "weak_cut", "belief_between") if effort else ():
                search.add(lemma(name, *index.args))
        if len(self._cells) <= MOST_POINTS_COMPARED:
            for p, r in permutations(self._cells, 2):
                for system in (system for system in self._cells[p] if system in self._cells[r]):
                    search.add(lemma("belief_moves", system, p, r))

    def candidates(self, quantifier: Term) -> Iterable[Term]:
        """A bound on the index is tried at each component that has come up."""
        if terms.mentions(quantifier, "belief") and quantifier.args[0].head == "Fin":
            yield from (w for w in self.search.witnesses if w.args[0] == quantifier.args[0])

    def _bound(self, system: Term, p: Term) -> None:
        """By the components that are said to be in series or in parallel with the rest."""
        search = self.search
        for way in ("series", "parallel"):
            whole = lemma(f"belief_of_{way}", system, p)
            for fact in (whole, *(lemma(f"belief_in_{way}", system, p, k) for k in search.named)):
                if fact.formula.args[0] in search.atoms:
                    search.add(fact)
                    search.add(lemma("belief_between", system, p))

    def _pivot(
        self, system: Term, base: Term, named: Sequence[Term], values: Sequence[Term]
    ) -> None:
        self._split.add(app("belief", system, overwritten(base, named, values)))
        if not named:
            self._cells.setdefault(base, {})[system] = None
            return
        rest = overwritten(base, named[1:], values[1:])
        self.search.add(lemma("belief_pivot", system, rest, named[0], values[0]))
        x = terms.fresh(sort_of(system).args[0])
        for b in (TRUE, FALSE):
            held = terms.bind("fun", x, call(system, app("put", x, named[0], b)))
            self._pivot(held, base, named[1:], values[1:])


class Extremes(Rule):
    def meet(self, atom: Term) -> None:
        match atom:
            case Term("IsFinite", (Term("least" | "greatest" as word, parts),)):
                if proof := _EXHAUSTIVE.get(parts[0].head):
                    self.search.add(lemma(f"{word}_is", *parts).given(app(proof)))
