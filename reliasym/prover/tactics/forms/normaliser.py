"""Normal forms of atoms and numbers, each with the step that justifies it.

Words are unfolded and constants folded. A state or a point becomes its values at the named
components, and a base that gives the rest.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from reliasym.caching import cached_property
from reliasym.prover.logic import terms
from reliasym.prover.logic.library import declarations
from reliasym.prover.logic.polynomials import is_comparison
from reliasym.prover.logic.signatures import definition_of, sort_of
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import BOOL, DOWN, INT, UP, K, Term, app, call, negation
from reliasym.prover.tactics.arithmetic import Arithmetic
from reliasym.prover.tactics.derived import (
    Simplifier,
    assume,
    by_definition,
    equations_named,
    lemma,
    right_side,
)

# The theories speak of these words themselves, and not of what they are defined as.
PRIMITIVE = frozenset(
    {"h", "len", "joint", "mean", "sum", "prod", "finite", "power", "survival", "binomial"}
    | {"Monotone", "Interior", "InCube", "Included", "SameSet", "MinimalPath", "MinimalCut"}
    | {"CutThrough", "weighted", "h_important", "h_bar_important", "cut_important", "Among"}
    | {"barlow_proschan", "swings", "wins", "path_count", "path_shares", "swing_shares"}
    | {"belief", "least", "greatest", "factorial_of"}
)

_WHOLE_COMPARISONS = {"≤": "whole_le", "<": "whole_lt", "=": "whole_eq"}

# Each gives an equation for a number with that head, if it has a simpler form.
Rule = Callable[["Normaliser", Term], Step | None]


class Coordinates(NamedTuple):
    base: Term
    values: tuple[Term, ...]


class Normaliser:
    """`apart` says that some components are distinct. Vectors are split at the `named` ones."""

    def __init__(
        self, named: tuple[Term, ...], apart: tuple[Step, ...], rules: Mapping[str, Rule]
    ) -> None:
        self.named, self.apart, self._rules = named, apart, rules
        self.folding = Simplifier(*equations_named("fold_"), facts=apart)
        self.equivalence = cache(self._equivalence)
        self.definition = cache(self._definition)
        self.expanded = cache(self._expanded)
        self.coordinates = cache(self._coordinates)
        self.numbers = Arithmetic(self.definition)

    @cached_property
    def inside(self) -> Normaliser:
        """The one for the body of a sum, where vectors stay whole."""
        return Normaliser((), self.apart, self._rules) if self.named else self

    def _expanded(self, formula: Term) -> tuple[Term, tuple[Step, ...]]:
        """A formula in atoms that have no simpler form, and the equivalences that lead there."""
        steps: dict[Step, None] = {}

        def visit(part: Term) -> Term:
            if part.head in terms.CONNECTIVES:
                return app(part.head, *map(visit, part.args))
            if is_comparison(part) or not (step := self.equivalence(part)):
                return part
            steps[step] = None
            return visit(right_side(step))

        return visit(formula), tuple(steps)

    def in_coordinates(self, vector: Term) -> Step | None:
        """That a vector is its base, with its values at the named components put in."""
        normal = overwritten(self.named, *self.coordinates(vector))
        if normal is vector:
            return None
        other, folding = self._elsewhere(vector)
        sides = (call(x, k) for x in (vector, normal) for k in (*self.named, other))
        used = frozenset[object]().union(*(folding.rewrite(side).used for side in sides))
        return self.folding.step(vector, normal, used, self.named)

    def _coordinates(self, vector: Term) -> Coordinates:
        if not self.named:
            return Coordinates(vector, ())
        other, folding = self._elsewhere(vector)
        rest, *values = (folding.rewrite(call(vector, k)).term for k in (other, *self.named))
        base = self.folding.rewrite(terms.bind("fun", other, rest)).term
        return Coordinates(base, tuple(values))

    def _elsewhere(self, vector: Term) -> tuple[Term, Simplifier]:
        """Any other component, and the folding that knows it to be none of the named ones."""
        other = terms.fresh(sort_of(self.named[0]), vector, stem="other")
        return other, _folding_beside(self, other)

    def _equivalence(self, atom: Term) -> Step | None:
        if atom.head in ("∀", "∃"):
            return None
        if step := self.folding.simplified(atom) or unfolding(atom):
            return step
        match atom:
            case Term("≤" | "<" | "=" as relation, (a, b)) if sort_of(a) is INT:
                return lemma(_WHOLE_COMPARISONS[relation], K, a, b)
            case Term("=", (a, b)) if self._rank(a) < self._rank(b):
                return lemma("equal_both_ways", a, b)
        state = state_in(atom)
        if not state or not self.named or sort_of(state).args[0] is not sort_of(self.named[0]):
            return None
        if equation := self.in_coordinates(state):
            x = terms.fresh(sort_of(state), atom)
            context = terms.bind("fun", x, with_state(atom, x))
            return lemma("same_truth", context, *equation.statement.args, given=(equation,))
        base, values = self.coordinates(state)
        for place, value in enumerate(values):
            if value is not UP and value is not DOWN:
                b = terms.fresh(BOOL, atom)
                state = overwritten(self.named, base, (*values[:place], b, *values[place + 1 :]))
                return lemma("by_value", terms.bind("fun", b, with_state(atom, state)), value)
        return None

    def _rank(self, term: Term) -> tuple[bool, str, int]:
        """An equation has on its left the side that is to be replaced."""
        return term.head == "var" and term not in self.named, str(term.label or ""), term.key

    def _definition(self, number: Term) -> Step | None:
        if number.head == "var":
            return None
        if step := unfolding(number):
            return step
        is_whole = number.head in ("sum", "prod")  # the parts of these are folded one by one
        step = None if is_whole or number.head == "h" else self.folding.simplified(number)
        rule = self._rules.get(number.head)
        return step or (rule(self, number) if rule else None)


def unfolding(term: Term) -> Step | None:
    if f"{term.head}_iff" in declarations() and term.head != "truth":
        return lemma(f"{term.head}_iff", *term.args)
    is_primitive = term.head in PRIMITIVE or definition_of(term) is term
    return None if is_primitive else by_definition(term, term.head)


def state_in(atom: Term) -> Term | None:
    """The state, if the atom says that a system works, or that a cut has failed, in one."""
    if atom.head == "CutThrough":
        return atom.args[-1]
    match atom:
        case Term("holds", (Term("apply", (_, state)),)) if sort_of(state).head == "Fun":
            return state
    return None


def with_state(atom: Term, state: Term) -> Term:
    if atom.head == "CutThrough":
        return app(atom.head, *atom.args[:-1], state)
    return terms.holds(call(atom.args[0].args[0], state))


def overwritten(named: Sequence[Term], base: Term, values: Sequence[Term]) -> Term:
    """The first named component is put in last."""
    for i, value in reversed(list(zip(named, values, strict=True))):
        base = app("put", base, i, value)
    return base


def patterns(named: Sequence[Term]) -> Iterator[tuple[Term, ...]]:
    return product((UP, DOWN), repeat=len(named))


def sees(term: Term, x: Term, i: Term, others: tuple[Term, ...] = ()) -> bool:
    """Whether the term may depend on the value that the vector x gives component i.

    The `others` are components that are known not to be i.
    """
    inner = term
    while inner.head == "put" and inner.args[1] is not i:
        inner = inner.args[0]
    match inner:
        case Term("put", (_, _, value)):
            return sees(value, x, i)
        case Term("ifElse", (Term("=", (k, j)), a, b)) if j is i and inner is term:
            return sees(a, x, i) or sees(b, x, i, (*others, k))
        case Term("∨", (Term("=", (k, j)), rest)) | Term(
            "∧", (Term("¬", (Term("=", (k, j)),)), rest)
        ) if j is i:
            return sees(rest, x, i, (*others, k))
        case Term("apply", (vector, k)) if vector is x and k in others and inner is term:
            return False
    return term is x or any(x in terms.variables(a) and sees(a, x, i, others) for a in term.args)


@lru_cache(maxsize=64)
def _folding_beside(forms: Normaliser, other: Term) -> Simplifier:
    facts = [assume(negation(app("=", other, i))) for i in forms.named]
    return Simplifier(*equations_named("fold_"), facts=(*forms.apart, *facts))
