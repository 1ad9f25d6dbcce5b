"""Rewrite with equations of the library, from the leaves up, as Lean's `simp only` does."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import match_sort, signature, sort_of, values_of
from reliasym.prover.logic.terms import BINDERS, FALSE, TRUE, K, Term

# A lemma that is an equation, with values for its first parameters.
Equation: TypeAlias = tuple[str, tuple[Term, ...]]
_Rule: TypeAlias = tuple[Equation, Term, Term, dict[Term, Term]]

_NOTHING = frozenset[Equation | Term]()


class Rewritten(NamedTuple):
    """`used` has the equations and the facts that it took."""

    term: Term
    used: frozenset[Equation | Term]


class Rewriter:
    """Each of the `facts` is an atom, which is rewritten to True, or its negation."""

    def __init__(self, equations: Sequence[Equation], facts: Sequence[Term] = ()) -> None:
        self._rules: dict[str, list[_Rule]] = {}
        self._by_outline: dict[tuple[str, ...], list[_Rule]] = {}
        for equation in equations:
            left, right, values = _sides(equation)
            self._rules.setdefault(left.head, []).append((equation, left, right, values))
        self._avoided = [*facts, *(arg for _, args in equations for arg in args)]
        self._known: dict[Term, Rewritten] = {}
        self._facts = {
            fact.args[0] if fact.head == "¬" else fact: Rewritten(
                FALSE if fact.head == "¬" else TRUE, frozenset({fact})
            )
            for fact in facts
        }

    def rewrite(self, term: Term) -> Rewritten:
        found = self._known.get(term)
        if found is None:
            found = self._known[term] = self._normal_form(term)
        return found

    def _normal_form(self, term: Term) -> Rewritten:
        if term.head in ("var", "number") or not term.args:
            return Rewritten(term, _NOTHING)
        if term.head in BINDERS:
            x, body = terms.opened(term, *self._avoided)
            inner, used = self.rewrite(body)
            new = terms.bind(term.head, x, inner) if used else term
        else:
            parts = [self.rewrite(arg) for arg in term.args]
            used = _NOTHING.union(*[part.used for part in parts])
            new = terms.rebuilt(term, [part.term for part in parts]) if used else term
        if new is term:
            if term in self._facts:
                return self._facts[term]
            for equation, left, right, given in self._rules_for(term):
                if matches(left, term, values := dict(given)):
                    new, used = terms.replaced(right, values), frozenset({equation})
                    break
            else:
                return Rewritten(term, _NOTHING)
        last = self.rewrite(new)
        return Rewritten(last.term, used | last.used)

    def _rules_for(self, term: Term) -> list[_Rule]:
        """Those whose left side has the same heads at the top, or variables."""
        outline = term.head, *[arg.head for arg in term.args]
        if outline not in self._by_outline:
            self._by_outline[outline] = [
                rule
                for rule in self._rules.get(term.head, ())
                if all(
                    x.head in ("var", "apply", y.head)
                    for x, y in zip(rule[1].args, term.args, strict=False)
                )
            ]
        return self._by_outline[outline]


@lru_cache(maxsize=1024)
def _sides(equation: Equation) -> tuple[Term, Term, dict[Term, Term]]:
    name, args = equation
    parameters, statement, _ = signature(name)
    if statement.head == "holds":  # which is how ``b = true`` is read
        statement = terms.app("=", statement.args[0], terms.UP)
    if statement.head not in ("=", "↔"):
        raise ValueError(f"{name} is no equation")
    left, right = statement.args
    values = values_of(parameters[: len(args)], args)
    if not {*terms.variables(right), *parameters} <= {*terms.variables(left), *values, K}:
        raise ValueError(f"the left side of {name} does not give all of its parameters")
    return left, right, values


def matches(
    pattern: Term, term: Term, values: dict[Term, Term], bound: Sequence[Term] = ()
) -> bool:
    """Higher-order pattern matching, for functions of the innermost bound variable."""
    if pattern.head == "apply" and pattern.args[0].head == "var" and bound:
        if pattern.args[1] is terms.make("bound", (), 0) and term.reach <= 1:
            function = terms.as_function(terms.make("fun", (bound[-1], term)))
            return matches(pattern.args[0], function, values)
    elif pattern.head == "var":
        return (
            not term.reach
            and values.setdefault(pattern, term) is term
            and match_sort(pattern.args[0], sort_of(term), values)
        )
    if pattern.head != term.head or pattern.label != term.label:
        return False
    if pattern.head in BINDERS:
        sort, body = term.args
        return match_sort(pattern.args[0], sort, values) and matches(
            pattern.args[1], body, values, (*bound, sort)
        )
    return len(pattern.args) == len(term.args) and all(
        matches(a, b, values, bound) for a, b in zip(pattern.args, term.args, strict=True)
    )
