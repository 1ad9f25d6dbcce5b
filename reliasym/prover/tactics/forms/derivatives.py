"""Differentiate a polynomial by the rules of calculus, with a step for each rule."""

from __future__ import annotations

from functools import lru_cache

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import definition_of, sort_of
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import NAT, K, Term, call
from reliasym.prover.tactics.derived import by_definition, introduce, lemma, right_side
from reliasym.prover.tactics.forms.normaliser import Normaliser, Rule

_OPERATIONS = {"+": "slope_plus", "-": "slope_minus", "*": "slope_times", "neg": "slope_negated"}


class _NoRule(Exception):
    pass


@lru_cache(maxsize=256)
def differentiated(f: Term, place: Term) -> Step | None:
    """That f has some derivative at a place, which is the last argument of the statement."""
    t = terms.fresh(K, f, place, stem="varied")
    try:
        return _Differentiation(t, place).of(call(f, t))
    except _NoRule:
        return None


class _Differentiation:
    def __init__(self, t: Term, place: Term) -> None:
        self._t, self._place = t, place

    def of(self, term: Term) -> Step:
        if term is self._t:
            return lemma("slope_itself", self._place)
        if not self._varies(term):
            return lemma("slope_fixed", term, self._place)
        match term:
            case Term(head, parts) if head in _OPERATIONS:
                return self._by(_OPERATIONS[head], parts=parts)
            case Term("/", (top, bottom)) if not self._varies(bottom):
                return self._by("slope_divided", bottom, parts=(top,))
            case Term("^", (base, exponent)) if sort_of(exponent) is NAT:
                return self._by("slope_power", exponent, parts=(base,))
            case Term("ifElse", (condition, *parts)) if not self._varies(condition):
                return self._by("slope_if", condition, parts=tuple(parts))
            case Term("apply", (Term("put", (point, i, value)), k)):
                return self._like(lemma("fold_put", point, i, value, k))
            case Term("sum", (listed, f)) if not self._varies(listed):
                return self._of_each("slope_sum", listed, f)
            case Term("h", (system, point)) if not self._varies(system):
                return self._of_each("slope_h", system, point)
            case Term(word) if word != "prod" and definition_of(term) is not term:
                return self._like(by_definition(term, word))
        raise _NoRule

    def _by(self, name: str, *fixed: Term, parts: tuple[Term, ...]) -> Step:
        given = [self.of(part) for part in parts]
        slopes = (step.statement.args[-1] for step in given)
        return lemma(name, *fixed, *map(self._function, parts), *slopes, self._place, given=given)

    def _of_each(self, name: str, fixed: Term, vector: Term) -> Step:
        k = terms.fresh(sort_of(vector).args[0], fixed, vector, self._place, stem="each")
        each = self.of(call(vector, k))
        slopes = terms.bind("fun", k, each.statement.args[-1])
        given = (introduce([k], each),)
        return lemma(name, fixed, self._function(vector), slopes, self._place, given=given)

    def _like(self, equation: Step) -> Step:
        step = self.of(right_side(equation))
        sides = map(self._function, equation.statement.args)
        given = introduce([self._t], equation), step
        return lemma("slope_alike", *sides, step.statement.args[-1], self._place, given=given)

    def _function(self, term: Term) -> Term:
        return terms.bind("fun", self._t, term)

    def _varies(self, term: Term) -> bool:
        return self._t in terms.variables(term)


def _as_number(_: Normaliser, atom: Term) -> Step | None:
    (value,) = atom.args
    step = differentiated(*value.args) if value.head == "derivative" else None
    return step and lemma("derivative_number", *step.statement.args, given=(step,))


RULES: dict[str, Rule] = {"as_number": _as_number}
