"""Where a system works. Each state becomes a base with the named components up or down."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import permutations
from typing import Any

from reliasym.prover.lean import terms
from reliasym.prover.lean.declarations import definition_of, read, sort_of
from reliasym.prover.lean.rules.basics import is_structure
from reliasym.prover.lean.rules.coordinates import coordinates, overwritten, patterns, sameness
from reliasym.prover.lean.script import Fact, lemma
from reliasym.prover.lean.search import Rule, Search
from reliasym.prover.lean.terms import BOOL, FALSE, TRUE, K, Term, app, call, implies

MOST_BASES_COMPARED = 8
MOST_INCLUSIONS_DOUBTED = 20

_MINIMAL = {"MinimalPath": "holds_a_minimal_path", "MinimalCut": "holds_a_minimal_cut"}


class States(Rule):
    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self.bases: dict[Term, None] = {}
        self.systems: dict[Term, None] = {}
        self._ordered: set[tuple[Term, Term]] = set()

    @property
    def major_bases(self) -> list[Term]:
        return [base for base in self.bases if not self.search.is_minor(base)]

    def meet(self, atom: Term) -> None:
        search, named = self.search, self.search.named
        if atom.head != "apply" or sort_of(atom.args[1]) != terms.state_sort(search.size):
            return
        system, state = atom.args
        base, values = coordinates(state, named)
        normal = overwritten(base, named, values)
        if state != normal:
            works = terms.function(sort_of(state), lambda x: call(system, x))
            search.add(
                lemma("same_truth", works, state, normal).given(sameness(search, state, normal))
            )
        elif unsettled := [k for k, value in enumerate(values) if value not in (TRUE, FALSE)]:
            b, k = terms.fresh(BOOL, "b"), unsettled[0]
            works = call(system, overwritten(base, named, [*values[:k], b, *values[k + 1 :]]))
            search.add(lemma("by_value", terms.bind("fun", b, works), values[k]))
        elif (system, base) not in self._ordered:
            self._ordered.add((system, base))
            self.bases[base] = self.systems[system] = None
            for lower, upper in _repairs(named):
                self.compare(system, (base, lower), (base, upper), app("included_refl", base))

    def compare(
        self,
        system: Term,
        lower: tuple[Term, Sequence[Term]],
        upper: tuple[Term, Sequence[Term]],
        inclusion: Term,
        premise: Term | None = None,
    ) -> None:
        """A monotone system that works in the lower state works in the upper one."""
        named = self.search.named
        for i, a, b in reversed(list(zip(named, lower[1], upper[1], strict=True))):
            inclusion = app("put_included", i, a, b, inclusion, app("rfl"))
        x, y = (call(system, overwritten(base, named, values)) for base, values in (lower, upper))
        formula, proof = implies(app("Monotone", system), x, y), app("repair", system, inclusion)
        if premise:
            formula, proof = implies(premise, formula), app("fun H =>", proof)
        self.search.add(Fact(formula, proof), about=premise)

    def candidates(self, quantifier: Term) -> Iterable[Term]:
        search, sort = self.search, quantifier.args[0]
        if sort != terms.state_sort(search.size):
            return
        x = terms.fresh(sort)
        body = terms.body_at(quantifier, x)
        seen = [i for i in search.named if _is_seen(body, x, i)]
        witnesses = (w for w in search.witnesses if w.args == (sort,))
        for base in dict.fromkeys([*self.bases, *witnesses]):
            yield base
            if seen and not terms.mentions(body, *_MINIMAL):
                yield from (overwritten(base, seen, values) for values in patterns(seen))


class Sets(Rule):
    """Inclusions, and minimal paths and cuts."""

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._inclusions: list[Term] = []
        self._doubted: list[Term] = []
        self._compared: list[Term] = []
        self._is_counted = False
        self._sought: dict[tuple[str, Term], None] = {}
        self._least: set[Term] = set()

    def meet(self, atom: Term) -> None:
        search = self.search
        match atom:
            case Term("Included", (x, y)) if (normal := _normal(y, search.named)) != y:
                inside = terms.function(sort_of(y), lambda z: app("Included", x, z))
                search.add(
                    lemma("same_truth", inside, y, normal).given(sameness(search, y, normal)),
                    about=atom,
                )
            case Term("cast", (Term("len", (x,)), Term("K"))) if x.head == "put":
                search.define(lemma("len_put", K, *x.args))
            case Term("cast", (Term("len", (x,)), Term("K"))):
                self._is_counted = True
                if search.named and (normal := _normal(x, search.named)) != x:
                    size = terms.function(sort_of(x), lambda z: app("cast", app("len", z), K))
                    search.define(
                        lemma("same_value", size, x, normal).given(sameness(search, x, normal))
                    )

    def suppose(self, atom: Term, holds: bool) -> None:
        search = self.search
        if atom.head == "Included" and holds:
            self._inclusions.append(atom)
        if atom.head == "Included" and not holds and search.named:
            self._doubted.append(atom)  # often it is one that is known, in other words
            return
        if atom.head in _MINIMAL and not holds:
            self._sought[atom.head, atom.args[0]] = None
            if any(x in search.witnesses for x in terms.variables(atom.args[1])):
                return  # a set is seldom shown minimal from the definition, and it is costly
        if atom.head in ("Included", "SameSet", *_MINIMAL):
            self._spell_out(atom, holds)

    def _spell_out(self, atom: Term, holds: bool) -> None:
        sides = (atom, definition_of(atom))
        self.search.add(Fact(implies(*(sides if holds else sides[::-1])), app("id")), about=atom)

    def extend(self, effort: int) -> None:
        search, states = self.search, self.search.rule(States)
        named = search.named
        bases = [b for b in states.major_bases if self._least.isdisjoint(terms.variables(b))]
        for word, system in self._sought:
            for base in bases:
                base = _opposite(base) if word == "MinimalCut" else base
                for values in patterns(named):
                    fact = lemma(_MINIMAL[word], system, overwritten(base, named, values))
                    search.add(fact)
                    self._least.add(search.witness(fact.formula.args[1]))
        self._compared = self._compared or bases  # later ones come of the comparisons themselves
        for a, b in permutations(self._compared, 2):
            is_extreme = a.args[-1] == FALSE or b.args[-1] == TRUE
            if is_extreme or (effort and len(self._compared) <= MOST_BASES_COMPARED):
                ends = ((a, [FALSE] * len(named)), (b, [TRUE] * len(named)))
                question = app("Included", *(overwritten(x, named, values) for x, values in ends))
                search.add(lemma("decided", question), minor=True)
        search.digest()
        if effort or len(self._doubted) <= MOST_INCLUSIONS_DOUBTED:
            for inclusion in self._doubted:
                self._spell_out(inclusion, False)
        has_opposites = any(terms.mentions(base, "!") for base in states.bases)
        for inclusion in self._inclusions:
            x, y = inclusion.args
            if self._is_counted:
                search.add(lemma("len_rises", K, x, y), about=inclusion)
            pairs = [(x, y, app("H"))]
            pairs += [
                (_opposite(y), _opposite(x), app("complement_included", app("H")))
            ] * has_opposites
            for system in states.systems:
                for lower, upper, proof in pairs:
                    for v in patterns(named):
                        states.compare(system, (lower, v), (upper, v), proof, inclusion)


class Monotony(Rule):
    """Systems that are built from monotone ones."""

    def suppose(self, atom: Term, holds: bool) -> None:
        if atom.head == "Monotone" and not holds and atom.args[0].head == "fun":
            match parts_of(atom.args[0]):
                case ("&&" | "||" as operator, *systems):
                    fact = lemma("monotone_and" if operator == "&&" else "monotone_or", *systems)
                case ("held", *parts):
                    fact = lemma("monotone_held", *parts)
                case ("!", system) if (inner := parts_of(system))[0] == "opposite":
                    fact = lemma("monotone_dual", inner[1])
                case _:
                    return
            self.search.add(fact)


def parts_of(system: Term) -> tuple[Any, ...]:
    """How a system is made: by a Boolean operator, with a component ``held``, or at the
    ``opposite`` state. After that word come the systems that it is made of."""
    if system.head != "fun":
        return ("",)
    x, y = terms.fresh(system.args[0]), terms.fresh(system.args[0])
    body = terms.body_at(system, x)
    uses = {part for part in terms.walk(body) if part.head == "put" and part.args[0] == x}
    for inner in (*uses, _opposite(x)):
        rest = terms.replaced(body, {inner: y})
        if x not in terms.variables(rest) and y in terms.variables(rest) and body.head != "!":
            word = "held" if inner.head == "put" else "opposite"
            return (word, _system(y, rest), *inner.args[1:] * (word == "held"))
    if body.head in ("!", "&&", "||", "true", "false"):
        return (body.head, *(_system(x, part) for part in body.args))
    return ("",)


def _system(x: Term, body: Term) -> Term:
    is_plain = body.head == "apply" and body.args[1] == x and is_structure(body.args[0])
    return body.args[0] if is_plain else terms.bind("fun", x, body)


def _normal(state: Term, named: Sequence[Term]) -> Term:
    base, values = coordinates(state, named)
    return state if base == state else overwritten(base, named, values)


def _opposite(state: Term) -> Term:
    return read("complement x", x=state)


def _repairs(named: Sequence[Term]) -> Iterator[tuple[Sequence[Term], Sequence[Term]]]:
    for values in patterns(named):
        for k in (k for k, value in enumerate(values) if value == FALSE):
            yield values, (*values[:k], TRUE, *values[k + 1 :])


def _is_seen(term: Term, x: Term, i: Term) -> bool:
    """Whether the term may depend on the state that x gives component i."""
    inner = term
    while inner.head == "put" and inner.args[1] != i:
        inner = inner.args[0]
    if inner.head == "put":
        return _is_seen(inner.args[2], x, i)
    return term == x or any(_is_seen(part, x, i) for part in term.args)
