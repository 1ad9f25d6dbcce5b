"""Witnesses and instances of quantifiers, and the words that have a lemma ``WORD_spec``."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache

from reliasym.prover.logic import terms
from reliasym.prover.logic.library import declarations
from reliasym.prover.logic.signatures import sort_of
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import DOWN, INT, UP, K, Term, app, number
from reliasym.prover.tactics.derived import lemma
from reliasym.prover.tactics.forms.normaliser import state_in
from reliasym.prover.tactics.goals import shape_of
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Search, Theory

OLDEST = (3, 4, 6)  # the generation up to which each effort takes instances


class Quantifiers(Theory):
    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._done: dict[Term, set[Term]] = {}
        self._instances: dict[tuple[Term, Term], Term] = {}

    def meet(self, atom: Term, holds: bool) -> None:
        if atom.head == "weighted":
            self.meet_number(atom)

    def meet_number(self, number: Term) -> None:
        if f"{number.head}_spec" in declarations():
            self.search.add_lemma(f"{number.head}_spec", *number.args, about=number)

    def refine(self, model: Model) -> None:
        search = self.search
        age, oldest = search.generation, OLDEST[search.effort]
        for quantifier in model.atoms("∀", "∃"):
            is_cheap = quantifier.args[0].head == "Fin" and not _brings_states(quantifier)
            limit = oldest + 3 * is_cheap
            if age[quantifier] > limit:
                continue
            # An extreme of a measure is first compared with the named components alone.
            is_own = any(i.args[0] is quantifier.args[0] for i in search.named)
            is_postponed = not search.effort and is_own and _bounds_a_measure(quantifier)
            if is_postponed and quantifier.head == "∃":
                continue
            if model.literals[quantifier] != (quantifier.head == "∀"):
                if law := _at_an_end(quantifier, model):
                    search.add(law, quantifier)
                elif quantifier not in search.goal.witnessed:
                    search.witness(quantifier)
                continue
            done = self._done.setdefault(quantifier, set())
            values = search.named if is_postponed else search.candidates(quantifier)
            for value in (x for x in values if x not in done):
                born = max([age.get(x, 0) for x in (value, *terms.variables(value))])
                if born <= limit and not self._is_met(quantifier, value, model):
                    done.add(value)
                    generation = max(born, age[quantifier]) + _cost(value, quantifier)
                    self.instantiate(quantifier, value, generation)

    def _is_met(self, quantifier: Term, value: Term, model: Model) -> bool:
        """Whether the model has already what an instance would say."""
        if (quantifier, value) not in self._instances:
            body = terms.body_at(quantifier, value)
            self._instances[quantifier, value] = self.search.forms.expanded(body)[0]
        return model.settles(self._instances[quantifier, value], quantifier.head == "∀")

    def instantiate(self, quantifier: Term, value: Term, generation: int | None = None) -> None:
        name = "for_one" if quantifier.head == "∀" else "by_one"
        self.search.add(lemma(name, terms.as_function(quantifier), value), quantifier, generation)

    def candidates(self, quantifier: Term, model: Model) -> Iterable[Term]:
        search, sort = self.search, quantifier.args[0]
        known = [x for x in self.variables(model) if x.args[0] is sort]
        match shape_of(sort):
            case "Fin":
                sets = [x for x in terms.variables(quantifier) if shape_of(x.args[0]) == "State"]
                if sets and search.effort < 2:  # a minor witness needs a trigger
                    known = [
                        k
                        for k in known
                        if not search.is_minor(k)
                        or any(
                            terms.holds(terms.call(x, k)) in model.literals
                            for x in sets
                            if x.args[0].args[0] is sort
                        )
                    ]
                if search.effort < 2 and _brings_states(quantifier):
                    oldest = search.effort + (1 if sets else 2)
                    known = [x for x in known if not search.is_minor(x)]
                    known = [x for x in known if search.generation.get(x, 0) <= oldest]
                is_due = search.effort or quantifier.head == "∃"
                return known or [
                    x for x in [search.goal.spare] if is_due and x and x.args[0] is sort
                ]
            case "Structure" | "Point":
                return known
            case "Bool":
                return UP, DOWN
            case "K" | "Int":
                is_of_the_dual = sort is K and terms.mentions(quantifier, "!")
                opposite = [app("-", number(1), x) for x in known if is_of_the_dual]
                return [*known, *opposite, *_ends(quantifier), *self._numbers(sort, model)]
        return ()

    def variables(self, model: Model) -> list[Term]:
        """Those of the goal, and the witnesses that matter."""
        chosen = self.search.choices.items()
        is_needed = (x for q, x in chosen if model.literals.get(q) == (q.head == "∃"))
        return [*terms.variables(self.search.goal.formula), *(x.witness for x in is_needed)]

    def _numbers(self, sort: Term, model: Model) -> Iterator[Term]:
        if sort is INT:
            sizes = (x.args[0] for x in model.terms("cast") if x.args[0].head == "len")
            yield from (app("cast", size, INT) for size in sizes if self.search.effort)
            return
        for x in model.numbers:
            if x.head == "apply" and x.args[0].head == "var" and x.args[1] in self.search.named:
                yield x
            elif x.head == "h" and not self.search.generation[x]:  # a common reliability
                point = x.args[1]
                yield from point.args[1:] if point.head == "fun" and not point.args[1].reach else ()
        yield number(Fraction(1, 2))


def _at_an_end(quantifier: Term, model: Model) -> Step | None:
    """If a monotone system works anywhere it does so with all up, which needs no witness."""
    x, body = terms.opened(quantifier)
    atom = body.args[0] if body.head == "¬" else body
    if quantifier.head == "∃" and state_in(atom) is x and atom.head == "holds":
        system = atom.args[0].args[0]
        if model.literals.get(app("Monotone", system)):
            return lemma("works_at_the_top" if atom is body else "fails_at_the_bottom", system)
    return None


@lru_cache(maxsize=1024)
def _brings_states(quantifier: Term) -> bool:
    """Whether each instance of a quantifier over the components speaks of new states."""
    body = quantifier.args[1]
    changes = (x for x in terms.subterms(body) if x.head == "put" and x.args[1].head == "bound")
    return terms.mentions(body, "relevant", "∃") or any(changes)


def _bounds_a_measure(quantifier: Term) -> bool:
    shapes = {shape_of(x.args[0]) for x in terms.variables(quantifier)}
    return (
        terms.mentions(quantifier, "as_number") and "Structure" in shapes and "State" not in shapes
    )


def _cost(value: Term, quantifier: Term) -> int:
    """An instance at a witness or a component brings little that is new."""
    if terms.mentions(quantifier, "MinimalPath", "MinimalCut") and value.head == "var":
        return 0
    return int(sort_of(value).head not in ("Fin", "Bool"))


def _ends(quantifier: Term) -> list[Term]:
    """The bounds that a quantifier puts on its variable, and for a real the point between them."""
    x, body = terms.opened(quantifier)
    ends: list[Term] = []
    for atom in terms.atoms_of(body):
        if atom.head in terms.COMPARISONS and x in atom.args:
            ends += (side for side in atom.args if x not in terms.variables(side))
    if ends[1:] and quantifier.args[0] is K:
        ends.insert(0, app("/", app("+", *ends[:2]), number(2)))
    return ends[:5]
