"""Instances of the user's own lemmas, at the systems, points and components of the goal."""

from __future__ import annotations

from itertools import islice, permutations, product

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import sort_of
from reliasym.prover.logic.terms import Term
from reliasym.prover.tactics.derived import instance
from reliasym.prover.tactics.goals import shape_of
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Theory

MOST_INSTANCES = 48  # of one lemma


class Lemmas(Theory):
    def refine(self, model: Model) -> None:
        search = self.search
        if not search.context.lemmas or not search.is_new("lemmas", search.effort):
            return
        size = search.goal.size
        parts = [search.goal.formula, *(model.numbers if search.effort else ())]
        closed = dict.fromkeys(x for part in parts for x in terms.subterms(part) if not x.reach)
        systems, points, components = (
            sorted((x for x in closed if sort_of(x) is sort(size)), key=lambda x: x.head != "var")
            for sort in (terms.system_sort, terms.point_sort, terms.component_sort)
        )
        points = points or [terms.constant(terms.component_sort(size), terms.number(0))]
        for lemma in search.context.lemmas:
            shapes = _shapes(lemma.statement)
            pairs = product(systems, *[points] * ("Point" in shapes))
            named = permutations(components, shapes.count("Fin"))
            for first, last in islice(product(pairs, named), MOST_INSTANCES):
                search.add(instance(lemma, [size, *first, *last]), generation=0)


def _shapes(statement: Term) -> list[str]:
    """The sorts of a claim's variables."""
    shapes = []
    while statement.head == "∀":
        shapes.append(shape_of(statement.args[0]))
        statement = statement.args[1]
    return shapes
