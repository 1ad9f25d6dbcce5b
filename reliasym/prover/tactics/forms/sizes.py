"""Two further normal forms, for comparisons that the plain one leaves open.

In the form `BY_SETS`, a double sum has the sets outside. In the form `BY_SIZE`, whatever adds up
sets is a sum over d of the share of those that lack d components, which is the `survival`.
"""

from __future__ import annotations

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import Monomial
from reliasym.prover.logic.signatures import read, sort_of
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import INT, NAT, TRUE, ZERO, K, Term, app, call, negation
from reliasym.prover.tactics.arithmetic import product_of
from reliasym.prover.tactics.derived import by_definition, by_logic, chained, lemma
from reliasym.prover.tactics.forms import RULES
from reliasym.prover.tactics.forms.chances import as_boolean, parts_of
from reliasym.prover.tactics.forms.normaliser import Normaliser, Rule
from reliasym.prover.tactics.forms.ranges import over_a_range
from reliasym.prover.tactics.forms.totals import Body

COUNTS = ("path_count", "path_shares")

_OUTERMOST_FIRST = ("states", "between", "components")


def _sum(forms: Normaliser, atom: Term, by_size: bool) -> Step | None:
    if step := RULES["sum"](forms, atom):
        return step
    body = Body(forms, *atom.args)
    if len(pieces := body.by_monomial()) != 1:
        return None
    (factors,) = pieces
    if step := _exchanged(body, factors):
        return step
    if body.listed.head == "between":
        return over_a_range(forms, atom, body, factors)
    return _by_size(body, factors) if by_size and body.listed.head == "states" else None


def _exchanged(body: Body, factors: Monomial) -> Step | None:
    inner = [x for x in factors if x.head == "sum"]
    if len(inner) != 1 or body.x in terms.variables(listed := inner[0].args[0]):
        return None
    if _OUTERMOST_FIRST.index(listed.head) >= _OUTERMOST_FIRST.index(body.listed.head):
        return None
    others = product_of(x for x in factors if x is not inner[0])
    y = terms.fresh(sort_of(listed).args[0], others, inner[0], body.x)
    term = terms.bind("fun", y, app("*", others, call(inner[0].args[1], y)))
    law = lemma("sums_exchanged", body.listed, listed, body.function(term))
    return chained(body.changed_to(app("sum", listed, term)), law)


def _by_size(body: Body, factors: Monomial) -> Step | None:
    """It takes a sum of terms that depend on the size alone, over the sets of any family."""
    members, (n,) = body.x, body.listed.args
    whole, real = (terms.fresh(sort, *factors, stem=f"size{sort.head}") for sort in (INT, K))
    sizes = {
        app("cast", app("len", members), INT): whole,
        read("sum (components m) (fun k : Fin m => truth K (S k))", m=n, S=members): real,
    }
    weights, conditions = [], []
    for factor in factors:
        if members not in terms.variables(weight := terms.replaced(factor, sizes)):
            weights.append(weight)
        elif factor.head == "truth":
            conditions.append(factor.args[1])
        else:
            return None
    family = body.function(as_boolean(terms.joined("∧", conditions or [TRUE])))
    weight = terms.bind("fun", whole, terms.bind("fun", real, product_of(weights)))
    law = lemma("sets_by_size", family, weight)
    return chained(body.changed_to(call(law.statement.args[0].args[1], members)), law)


def _chance(forms: Normaliser, atom: Term) -> Step | None:
    if step := RULES["h"](forms, atom):
        return step
    system, point = atom.args
    if point.head != "fun" or point.args[1].reach:
        return None
    if point.args[1] is read("1 / 2"):
        return lemma("h_by_count", K, system)
    return lemma("h_by_size", system, point.args[1])


def _survival(forms: Normaliser, atom: Term) -> Step | None:
    _, system, d = atom.args
    match parts_of(system):
        case ("fixed", value):
            return lemma("survival_fixed", K, system.args[0].args[0].args[0], value, d)
        case ("!" | "||" | "opposite" as shape, *parts):
            name = {"!": "not", "||": "or"}.get(shape, shape)
            return lemma(f"survival_{name}", K, *parts, d)
    return RULES["survival"](forms, atom)


def _binomial(forms: Normaliser, atom: Term) -> Step | None:
    """Of the number chosen and the number left, it names the simpler."""
    _, a, b = atom.args
    chosen, left = (forms.numbers.of(app("cast", x, K)) for x in (b, app("-", a, b)))
    if sum(map(bool, left)) < sum(map(bool, chosen)):
        return lemma("binomial_mirrored", K, a, b)
    return RULES["binomial"](forms, atom)


def _truth(forms: Normaliser, atom: Term) -> Step | None:
    """The ends of ranges leave conditions that hold, or fail, for every number of components."""
    if step := RULES["truth"](forms, atom):
        return step
    condition = atom.args[1]
    if condition.head != "≤" or condition.args[0] is not ZERO:
        return None
    sizes = [x for x in terms.variables(condition) if x.args[0] is NAT]
    signs = [lemma("cast_sign", K, x) for x in sizes]
    for literal, value in ((negation(condition), TRUE), (condition, terms.FALSE)):
        if conflict := forms.numbers.conflict([literal, *(x.statement for x in signs)]):
            same = by_logic(app("↔", condition, value), conflict, *signs)
            return lemma("truth_alike", K, condition, value, given=(same,))
    return None


BY_SETS: dict[str, Rule] = {
    **RULES,
    **dict.fromkeys(COUNTS, lambda _, atom: by_definition(atom, atom.head)),
    "sum": lambda forms, atom: _sum(forms, atom, by_size=False),
    "h": _chance,
    "survival": _survival,
    "binomial": _binomial,
    "truth": _truth,
}
BY_SIZE: dict[str, Rule] = {**BY_SETS, "sum": lambda forms, atom: _sum(forms, atom, by_size=True)}
