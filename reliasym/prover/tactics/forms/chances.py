"""The normal form of h: a mixture of cofactors, which are h with the named components held."""

from __future__ import annotations

from functools import cache
from itertools import product
from typing import Any

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import Polynomial
from reliasym.prover.logic.signatures import read, sort_of
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import DOWN, FALSE, TRUE, UP, K, Term, app, call, holds
from reliasym.prover.tactics.arithmetic import term_of, unknowns_in, without_squares
from reliasym.prover.tactics.derived import (
    Simplifier,
    by_logic,
    chained,
    deferred,
    equations_named,
    introduce,
    lemma,
    right_side,
)
from reliasym.prover.tactics.forms.normaliser import Normaliser, Rule, sees

MOST_TRUTHS_IN_A_VERTEX = 4

_OPERATORS = {"¬": "!", "∧": "&&", "∨": "||"}


def _chance(forms: Normaliser, atom: Term) -> Step | None:
    system, point = atom.args
    if step := forms.folding.simplified(system):
        return _with_system(step, point)
    x = terms.fresh(sort_of(system).args[0], atom, stem="state")
    body = call(system, x)
    is_own_size = bool(forms.named) and sort_of(forms.named[0]) is sort_of(point).args[0]
    is_held = not is_own_size or not any(sees(body, x, i) for i in forms.named)
    is_built = terms.mentions(body, "ifElse")  # it may only seem to see the named components
    if (is_held or is_built) and (step := _plain_event(forms, system, x, point)):
        return step
    if step := _by_shape(system, point):
        return step
    moved = forms.in_coordinates(point) if is_own_size else None
    if is_own_size and (not is_held or forms.coordinates(point).base is not point):
        normal = right_side(moved) if moved else point
        mixture = _pivoting().simplified(app("h", system, normal))
        assert mixture
        return chained(_with_point(system, moved), mixture) if moved else mixture
    if step := forms.folding.simplified(point):
        return _with_point(system, step)
    return _pivoting().simplified(atom) if point.head == "put" else _plain_point(forms, *atom.args)


@cache
def _pivoting() -> Simplifier:
    folds = ("fold_zero_", "fold_one_", "fold_plus_zero", "fold_minus_zero")
    return Simplifier(("h_pivot", ()), *(x for name in folds for x in equations_named(name)))


def _with_system(equation: Step, point: Term) -> Step:
    old, new = equation.statement.args
    context = read("fun f : S => h f p", S=sort_of(old), p=point)
    return lemma("same_value", context, old, new, given=(equation,))


def _with_point(system: Term, equation: Step) -> Step:
    old, new = equation.statement.args
    context = read("fun r : P => h f r", P=sort_of(old), f=system)
    return lemma("same_value", context, old, new, given=(equation,))


def _plain_event(forms: Normaliser, system: Term, x: Term, point: Term) -> Step | None:
    """The event in the normal forms of its atoms."""
    works = holds(call(system, x))
    formula, steps = forms.expanded(works)
    simple = forms.folding.rewrite(formula).term
    event = terms.bind("fun", x, as_boolean(simple))
    if event is system or forms.folding.rewrite(event).term is system:
        return None

    def prove() -> Step:
        new = holds(call(event, x))
        more = [*steps, *forms.expanded(new)[1]]
        more += filter(None, [forms.folding.simplified(formula)])
        same = introduce([x], by_logic(app("↔", works, new), *more))
        return lemma("h_same", system, event, point, given=(same,))

    return deferred(app("=", app("h", system, point), app("h", event, point)), prove)


def as_boolean(formula: Term) -> Term:
    match formula:
        case Term("holds", (boolean,)):
            return boolean
        case Term("True" | "False"):
            return UP if formula is TRUE else DOWN
        case Term(head, parts) if head in _OPERATORS:
            return app(_OPERATORS[head], *map(as_boolean, parts))
    return app("truth_value", formula)


def _by_shape(system: Term, p: Term) -> Step | None:
    match parts_of(system):
        case ("fixed", value):
            return lemma("h_fixed", value, p)
        case ("component", i):
            return lemma("h_of_component", i, p)
        case ("!" | "||" | "opposite" as shape, *parts):
            return lemma({"!": "h_not", "||": "h_or"}.get(shape, "h_opposite"), *parts, p)
        case ("&&", a, b) if (negated := parts_of(b))[0] == "!":
            return lemma("h_and_not", a, negated[1], p)
        case ("&&", a, b) if (negated := parts_of(a))[0] == "!":
            return lemma("h_not_and", negated[1], b, p)
    return None


def parts_of(system: Term) -> tuple[Any, ...]:
    """How a system is made: by a Boolean operator, with a component ``held``, or at the
    ``opposite`` state; or that it is ``fixed``, or one ``component``. Its parts come after that."""
    if system.head != "fun":
        return ("",)
    x, body = terms.opened(system)
    y = terms.fresh(system.args[0], body, x)
    if x not in terms.variables(body):
        return "fixed", body
    if body.head == "apply" and body.args[0] is x:
        return "component", body.args[1]
    if body.head in _OPERATORS.values():
        return (body.head, *(terms.bind("fun", x, part) for part in body.args))
    uses = [t for t in terms.subterms(body) if t.head == "put" and t.args[0] is x and not t.reach]
    for inner in (*uses, opposite_state(x)):
        rest = terms.replaced(body, {inner: y})
        if x not in terms.variables(rest) and x not in terms.variables(
            app("", *inner.args[1:] * (inner.head == "put"))
        ):
            word = "held" if inner.head == "put" else "opposite"
            return (word, terms.bind("fun", y, rest), *inner.args[1:] * (word == "held"))
    return ("",)


def dual_of(system: Term) -> Term | None:
    """The system whose dual this is."""
    match parts_of(system):
        case ("!", inner) if (turned := parts_of(inner))[0] == "opposite":
            return turned[1]
    return None


def opposite_state(state: Term) -> Term:
    return read("complement x", x=state)


def _plain_point(forms: Normaliser, system: Term, point: Term) -> Step | None:
    """The coordinates are multiplied out. If each is 0 or 1, h is the structure function."""
    if point.head != "fun":
        return None
    k = terms.fresh(point.args[0], system, point, *forms.named, stem="component")
    numbers, value = forms.inside.numbers, call(point, k)
    polynomial = without_squares(numbers.of(value))
    if condition := _as_a_truth(polynomial):
        state = terms.bind("fun", k, as_boolean(condition))
        certain = numbers.equation(value, app("truth", K, holds(call(state, k))))
        return lemma("h_where_certain", system, point, state, given=(introduce([k], certain),))
    plain = terms.bind("fun", k, term_of(polynomial))
    if plain is point or (forms.named and forms.coordinates(plain).base is not plain):
        return None
    same = introduce([k], numbers.equation(value, call(plain, k)))
    return lemma("h_alike", system, point, plain, given=(same,))


def _as_a_truth(polynomial: Polynomial) -> Term | None:
    """The statement whose truth value a polynomial in truth values is, if there is one."""
    truths = sorted(unknowns_in(polynomial), key=lambda x: x.key)
    if len(truths) > MOST_TRUTHS_IN_A_VERTEX or any(x.head != "truth" for x in truths):
        return None
    cases = []
    for bits in product((True, False), repeat=len(truths)):
        true = {x for x, bit in zip(truths, bits, strict=True) if bit}
        value = sum(c for monomial, c in polynomial.items() if true.issuperset(monomial))
        if value not in (0, 1):
            return None
        literals = [x.args[1] if x in true else terms.negation(x.args[1]) for x in truths]
        cases += [terms.joined("∧", literals or [TRUE])] * int(value)
    return terms.joined("∨", cases or [FALSE])


def _joint(forms: Normaliser, atom: Term) -> Step | None:
    system, point, members = atom.args
    if members.head == "fun" and members.args[1] is DOWN:
        return lemma("joint_of_nobody", system, point)
    return None


def _swings(forms: Normaliser, atom: Term) -> Step | None:
    inner = dual_of(atom.args[1])
    return lemma("swings_dual", K, inner, atom.args[2]) if inner else None


RULES: dict[str, Rule] = {"h": _chance, "swings": _swings, "joint": _joint}
