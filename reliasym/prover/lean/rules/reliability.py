"""The reliability. Each h becomes a mixture of cells: h with the named components held."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, permutations, product

from reliasym.prover.lean import terms
from reliasym.prover.lean.declarations import read, sort_of
from reliasym.prover.lean.rules.coordinates import coordinates, overwritten, sameness
from reliasym.prover.lean.rules.states import States, parts_of
from reliasym.prover.lean.script import Fact, Line, applied, by, lemma
from reliasym.prover.lean.search import Rule, Search
from reliasym.prover.lean.terms import FALSE, NAT, TRUE, K, Term, app, call, number

MOST_POINTS_COMPARED = 4

_ZERO, _ONE = number(0), number(1)
_BY_SHAPE = {"!": "h_not", "||": "h_or", "true": "h_always", "false": "h_never"}


class Reliability(Rule):
    """`cells` lists the held systems at each base point."""

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self.cells: dict[Term, dict[Term, None]] = {}
        self._done: set[tuple[Term, ...]] = set()

    def meet(self, atom: Term) -> None:
        search = self.search
        if atom.head != "h" or sort_of(atom.args[1]) != terms.point_sort(search.size):
            return
        system, p = atom.args
        if p.head == "put" and p.args[1] in search.witnesses:
            self._at_any_component(system, *p.args)
            return
        base, values = coordinates(p, search.named)
        is_cell = base == p and self._is_held(system)
        if (fact := self._by_shape(system, p)) and not (is_cell and search.named):
            search.define(fact)
        elif not is_cell:
            normal = overwritten(base, search.named, values)
            value, proof = _mixture(system, base, search.named, values)
            if p != normal:
                proof = app("h_moved", sameness(search, p, normal), proof)
            search.define(Fact(app("=", atom, value), proof))
        elif state := _vertex(p):
            search.define(lemma("h_vertex", system, state))
        else:
            self.cells.setdefault(p, {})[system] = None

    def extend(self, effort: int) -> None:
        search, sort = self.search, terms.state_sort(self.search.size)
        if effort == 1 and any(terms.mentions(x, "!") for x in search.rule(States).bases):
            self._add_duals()
        if effort > 1:
            self._correlate()
        if search.named and any(map(self._bounds_the_size, search.atoms)):
            self._settle()
        never, always = ends = [terms.bind("fun", terms.fresh(sort), b) for b in (FALSE, TRUE)]
        states = search.rule(States).major_bases
        for p, cells in self.cells.items():
            search.add(lemma("interior_in_cube", p), minor=True)
            pairs = [*permutations(cells, 2), *product(cells, ends), *product(ends, cells)]
            for a, b in pairs:
                self._add("h_le", a, b, p)
                for y in states if a != always and b != never else ():
                    self._add("h_lt", a, b, p, y)
        if effort and len(self.cells) <= MOST_POINTS_COMPARED:
            for p, r in permutations(self.cells, 2):
                for system in (system for system in self.cells[p] if system in self.cells[r]):
                    self._add("h_rises", system, p, r)
                    self._add("h_alike", system, p, r)

    def _at_any_component(self, system: Term, p: Term, k: Term, value: Term) -> None:
        """A witness may be one of the named components, so it has no cells."""
        if value not in (_ZERO, _ONE):
            self.search.define(lemma("h_line", system, p, k, value))
        for name in ("h_gain", "h_ends", "h_between"):
            self._add(name, system, p, k)

    def _bounds_the_size(self, atom: Term) -> bool:
        size = app("cast", self.search.size, K)
        is_bound = atom.head in terms.COMPARISONS and size in atom.args
        return is_bound and any(side.head == "number" for side in atom.args)

    def _settle(self) -> None:
        """If the named components are all there are, each cell is 0 or 1."""
        search, named = self.search, self.search.named
        apart = [search.apart(*pair) for pair in combinations(named, 2)]
        few = app("<", *(app("cast", m, K) for m in (search.size, number(len(named) + 1, NAT))))
        for p, cells in self.cells.items():
            for cell in cells:
                system, held = cell, list[Term]()
                for _ in named:
                    _, system, i, b = parts_of(system)
                    held.insert(0, app("Prod.mk", i, b))
                ends = app("∨", *(app("=", app("h", cell, p), end) for end in (_ZERO, _ONE)))
                proof = app("h_of_few", app("list", *held), system, p, app("(by simp [*])"))
                lines = [*[Line("intro _")] * len(apart), Line("exact {}", (proof,))]
                general = by(terms.implies(*(fact.formula for fact in apart), few, ends), lines)
                search.add(
                    Fact(terms.implies(few, ends), applied(general, *(x.proof for x in apart)))
                )

    def _add_duals(self) -> None:
        """What is known of opposite states ties a system to its dual."""
        for p, cells in list(self.cells.items()):
            for system in list(cells) if len(cells) <= 2 else ():
                cells[dual := read("dual f", f=system)] = None
                self._add("h_le", dual, system, p)
        self.search.digest()

    def _correlate(self) -> None:
        for p, cells in self.cells.items():
            for a, b in combinations(cells, 2):
                if len(cells) <= 4 and _are_incomparable(a, b):
                    self._add("h_harris", a, b, p)
                    self._add("h_or", a, b, p)
            for system in cells:
                body = (
                    terms.body_at(system, x := terms.fresh(system.args[0]))
                    if system.head == "fun"
                    else system
                )
                if body.head == "&&":
                    self._add("h_harris", *(terms.bind("fun", x, part) for part in body.args), p)
        self.search.digest()

    def _add(self, name: str, *args: Term) -> None:
        if (app(name), *args) not in self._done:
            self._done.add((app(name), *args))
            self.search.add(lemma(name, *args), minor=True)

    def _is_held(self, system: Term) -> bool:
        for i in reversed(self.search.named):
            parts = parts_of(system)
            if parts[0] != "held" or parts[2] != i:
                return False
            system = parts[1]
        return True

    def _by_shape(self, system: Term, p: Term) -> Fact | None:
        match parts_of(system):
            case (shape, *parts) if shape in _BY_SHAPE:
                return lemma(_BY_SHAPE[shape], *parts, p)
            case ("&&", a, b) if (negated := parts_of(b))[0] == "!":
                return lemma("h_and_not", a, negated[1], p)
            case ("&&", a, b) if (negated := parts_of(a))[0] == "!":
                return lemma("h_not_and", negated[1], b, p)
            case ("held", inner, i, b):
                return lemma("h_held", inner, p, i, b)
            case ("opposite", inner):
                return lemma("h_opposite", inner, p)
        return None


def _mixture(
    system: Term, base: Term, named: Sequence[Term], values: Sequence[Term]
) -> tuple[Term, Term]:
    """h at a base that is `overwritten`, in cells, and the proof."""
    if not named:
        return app("h", system, base), app("rfl")

    def held(b: Term) -> tuple[Term, Term]:
        part = terms.function(
            sort_of(system).args[0], lambda x: call(system, app("put", x, named[0], b))
        )
        return _mixture(part, base, named[1:], values[1:])

    if values[0] in (_ZERO, _ONE):
        value, proof = held(TRUE if values[0] == _ONE else FALSE)
        return value, app("h_up" if values[0] == _ONE else "h_down", proof)
    (up, first), (down, second) = held(TRUE), held(FALSE)
    return read("t * u + (1 - t) * v", t=values[0], u=up, v=down), app("h_split", first, second)


def _vertex(p: Term) -> Term | None:
    """The state whose indicator a point is."""
    if p.head != "fun" or p.args[1].head != "indicator":
        return None
    k = terms.fresh(p.args[0], "k")
    return terms.bind("fun", k, terms.body_at(p, k).args[1])


def _are_incomparable(a: Term, b: Term) -> bool:
    """Whether each of two cells holds up a component that the other holds down."""
    states = ([x for x in terms.walk(cell) if x in (TRUE, FALSE)] for cell in (a, b))
    return {(TRUE, FALSE), (FALSE, TRUE)} <= set(zip(*states, strict=False))
