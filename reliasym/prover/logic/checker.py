"""The proof checker. Only what it accepts makes a claim `proved`."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from functools import reduce

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import Polynomial, Polynomials, is_comparison, plus, times
from reliasym.prover.logic.propositional import is_satisfiable
from reliasym.prover.logic.rewriting import Rewriter
from reliasym.prover.logic.signatures import SortError, instance_of, plain, sort_of, unfolded
from reliasym.prover.logic.steps import Step, clause_of, in_order, may_not_exist
from reliasym.prover.logic.terms import FALSE, PROP, K, Term, app, variables


class Rejected(Exception):
    """A step does not follow by its rule."""


def check_proof(last: Step, claim: Term, vouched: Collection[Step] = ()) -> None:
    """Raise `Rejected` unless the steps prove the claim from nothing.

    A step by the solver or by a listing counts only if the caller has `vouched` for it.
    """
    for step in in_order(last):
        try:
            is_right = sort_of(step.statement) is PROP and (
                step in vouched if step.rule in ("solver", "listing") else _RULES[step.rule](step)
            )
        except (SortError, LookupError, TypeError, ValueError, RecursionError) as error:
            raise Rejected(f"a step by {step.rule} is malformed: {error}") from error
        if not is_right:
            raise Rejected(f"a step does not follow by {step.rule}: {step.statement}")
    if last.statement is not plain(claim) or variables(claim):
        raise Rejected("the last step is not the claim")
    if last.assumptions or any(map(may_not_exist, last.variables)):
        raise Rejected("the proof rests on an assumption, or on a component that may not exist")


def _assume(step: Step) -> bool:
    return not step.premises


def _introduce(step: Step) -> bool:
    (premise,) = step.premises
    statement, assumptions = premise.statement, set(premise.assumptions)
    components = {x for x in premise.variables if may_not_exist(x)}
    for x in reversed(step.data):
        if x.head == "var":
            components.discard(x)
            others = [y for y in variables(statement) if y is not x]
            if _is_free(x, [*assumptions, *components, *others]):
                return False
            statement = terms.bind("∀", x, statement)
        else:
            assumptions.discard(x)
            components.update(y for y in variables(x) if may_not_exist(y))
            statement = terms.implies(x, statement)
    return step.statement is statement


def _choose(step: Step) -> bool:
    (premise,) = step.premises
    assumptions = set(premise.assumptions)
    later = [step.statement]
    for place, choice in reversed(list(enumerate(step.data))):
        witness, quantifier, default = choice
        assumptions.discard(choice.axiom)
        earlier = [part for other in step.data[:place] for part in other]
        if (
            witness.head != "var"
            or quantifier.head not in ("∀", "∃")
            or not quantifier.args[0] is sort_of(witness) is sort_of(default)
            or sort_of(witness) is terms.NAT  # sorts may depend on it
            or sort_of(quantifier) is not PROP
            or _is_free(witness, [quantifier, default, *assumptions, *later, *earlier])
        ):
            return False
    return step.statement is premise.statement


def _is_free(x: Term, parts: Sequence[Term]) -> bool:
    return any(x in variables(part) for part in parts)


def _instance(step: Step) -> bool:
    general, *premises = step.premises
    statement = general.statement
    for value in step.data:
        if statement.head != "∀" or statement.args[0] is not sort_of(value):
            return False
        statement = terms.body_at(statement, value)
    return statement is terms.implies(*(x.statement for x in premises), step.statement)


def _lemma(step: Step) -> bool:
    given = (premise.statement for premise in step.premises)
    return instance_of(*step.data) is terms.implies(*given, step.statement)


def _definition(step: Step) -> bool:
    left, right = _sides(step)
    return unfolded(left, step.data) is unfolded(right, step.data)


def _rewrite(step: Step) -> bool:
    """With components as its cases, it compares two vectors at each, and at any other."""
    (equations, cases), (left, right) = step.data, _sides(step)
    facts = [premise.statement for premise in step.premises]
    pairs = [(left, right)]
    if cases:
        other = terms.fresh(sort_of(cases[0]), step.statement, *facts, *cases)
        facts += [terms.negation(app("=", other, i)) for i in cases]
        pairs = [(terms.call(left, k), terms.call(right, k)) for k in (*cases, other)]
    rewrite = Rewriter(equations, facts).rewrite
    return all(sort_of(a) and rewrite(a).term is rewrite(b).term for a, b in pairs)


def _sides(step: Step) -> tuple[Term, Term]:
    if step.statement.head not in ("=", "↔"):
        raise ValueError("it states no equation")
    left, right = step.statement.args
    return left, right


def _arithmetic(step: Step) -> bool:
    """The premises are equations, by which unknowns are replaced."""
    meanings = dict(map(_sides, step.premises))
    polynomial = Polynomials(meanings.get).of
    literals, conclusion = clause_of(step.statement)
    gaps = [_gap(literal, polynomial) for literal in literals]
    products, multiples = step.data
    total: Polynomial = {}
    for place, multiplier in multiples:
        if literals[place].head != "=" or sort_of(multiplier) is not K:
            return False
        total = plus(total, times(gaps[place][0], polynomial(multiplier)))
    if conclusion is not FALSE:
        is_equation = conclusion.head == "=" and is_comparison(conclusion)
        return is_equation and not products and not plus(total, polynomial(conclusion))
    is_positive = False
    for coefficient, places, root in products:
        is_exact = isinstance(coefficient, int | Fraction)
        if not is_exact or coefficient <= 0 or (root and sort_of(root) is not K):
            return False
        factors = [gaps[place][0] for place in places] + ([polynomial(root)] * 2 if root else [])
        total = plus(total, reduce(times, factors, {(): 1}), coefficient)
        is_positive |= not root and all(gaps[place][1] for place in places)
    return is_positive and not total


def _gap(literal: Term, polynomial: Callable[[Term], Polynomial]) -> tuple[Polynomial, bool]:
    """A polynomial that the literal says is not negative, and whether it says positive."""
    atom = literal.args[0] if literal.head == "¬" else literal
    if not is_comparison(atom) or (atom is not literal and atom.head == "="):
        raise ValueError("a literal gives no sign")
    if atom is literal:
        return polynomial(atom), atom.head == "<"
    return plus({}, polynomial(atom), -1), atom.head == "≤"


def _logic(step: Step) -> bool:
    given = [premise.statement for premise in step.premises]
    return not is_satisfiable([*given, terms.negation(step.statement)])


_RULES: dict[str, Callable[[Step], bool]] = {
    "assume": _assume,
    "introduce": _introduce,
    "choose": _choose,
    "instance": _instance,
    "lemma": _lemma,
    "definition": _definition,
    "rewrite": _rewrite,
    "arithmetic": _arithmetic,
    "logic": _logic,
}
