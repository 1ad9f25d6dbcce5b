"""Normal forms of truth values, casts, inverses and powers."""

from __future__ import annotations

from fractions import Fraction

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import Polynomial, is_comparison, plus, times
from reliasym.prover.logic.signatures import sort_of
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import FALSE, INT, ONE, ZERO, K, Term, app, negation, number
from reliasym.prover.tactics.arithmetic import leading_coefficient, term_of, without_squares
from reliasym.prover.tactics.derived import (
    by_logic,
    chained,
    congruent,
    lemma,
    mirrored,
    right_side,
)
from reliasym.prover.tactics.forms.normaliser import Normaliser, Rule

_TRUTHS = {
    "¬": "truth_not",
    "∧": "truth_and",
    "∨": "truth_or",
    "→": "truth_implies",
    "↔": "truth_iff",
    "True": "truth_yes",
    "False": "truth_no",
}
_CASTS = {"+": "cast_add", "-": "cast_sub", "*": "cast_mul", "neg": "cast_neg"}
_NATURAL_CASTS = {"+": "cast_plus", "*": "cast_times", "bit": "cast_bit", "len": "len_as_sum"}


def _truth(forms: Normaliser, atom: Term) -> Step | None:
    condition = atom.args[1]
    if condition.head in _TRUTHS:
        return lemma(_TRUTHS[condition.head], K, *condition.args)
    is_numeric = is_comparison(condition)
    step = _compared(forms, condition) if is_numeric else forms.equivalence(condition)
    return step and lemma("truth_alike", K, *step.statement.args, given=(step,))


def _compared(forms: Normaliser, comparison: Term) -> Step | None:
    """A comparison as one of a polynomial with 0."""
    (a, b), numbers = comparison.args, forms.numbers
    gap = without_squares(numbers.of(comparison))
    is_turned = comparison.head == "<" or (
        comparison.head == "=" and bool(gap) and leading_coefficient(gap) < 0
    )
    e = term_of(plus({}, gap, -1) if is_turned else gap)
    if not any(numbers.of(comparison)):
        return decided(forms, comparison)
    if comparison is (app("=", e, ZERO) if comparison.head == "=" else app("≤", ZERO, e)):
        return None
    name = {"≤": "le", "<": "lt", "=": "eq_reversed" if is_turned else "eq"}[comparison.head]
    equation = numbers.equation(app("-", *((a, b) if is_turned else (b, a))), e)
    return lemma(f"compared_{name}", a, b, e, given=(equation,))


def decided(forms: Normaliser, comparison: Term) -> Step:
    """That a comparison whose sides differ by a number is True, or that it is False."""
    if refuted := forms.numbers.conflict([comparison]):
        return by_logic(app("↔", comparison, FALSE), refuted)
    is_equation = comparison.head == "="
    step = forms.numbers.identity(*comparison.args) if is_equation else None
    step = step or forms.numbers.conflict([negation(comparison)])
    assert step
    return by_logic(app("↔", comparison, terms.TRUE), step)


def _cast(forms: Normaliser, atom: Term) -> Step | None:
    whole = atom.args[0]
    if whole.head == "cast":
        return lemma("cast_twice", K, whole.args[0])
    name = (_CASTS if sort_of(whole) is INT else _NATURAL_CASTS).get(whole.head)
    return lemma(name, K, *whole.args) if name else None


def _inverse(forms: Normaliser, atom: Term) -> Step | None:
    (base,), numbers = atom.args, forms.numbers
    polynomial = numbers.of(base)
    if polynomial and not any(polynomial):
        inverse = number(1 / Fraction(polynomial[()]))
        unit = numbers.identity(app("*", base, inverse), ONE)
        return lemma("inverse_known", base, inverse, given=(unit,))
    equation = numbers.canonical(base)
    if right_side(equation) is base:
        return None
    context = terms.bind("fun", x := terms.fresh(K), app("inv", x))
    return lemma("same_value", context, *equation.statement.args, given=(equation,))


def _power(forms: Normaliser, atom: Term) -> Step | None:
    """A sum in the exponent becomes a product, where the base is not 0 or each part is natural."""
    base, exponent = atom.args
    if sort_of(exponent) is not INT:
        return mirrored(lemma("whole_power", base, exponent))
    if right_side(equation := forms.numbers.canonical(base)) is not base:
        context = terms.bind("fun", x := terms.fresh(K, atom), app("^", x, exponent))
        return lemma("same_value", context, *equation.statement.args, given=(equation,))
    if base is ONE:
        return lemma("power_of_one", exponent)
    if base.head == "number" and base.label and base.label.numerator == 1:
        return _of_a_unit_fraction(forms, atom)
    if step := with_plain_wholes(forms, atom):
        return step
    is_unit = base.head == "number" and base is not ZERO
    match exponent:
        case Term("number", _, 0 | 1 as value):
            return lemma("power_once" if value else "power_none", base)
        case Term("number", _, value) if value > 1 or is_unit:
            last = number(1 if value > 1 else -1, INT)
            if value == -1:
                return _rewritten_exponent(forms, atom, app("neg", number(1, INT)), "power_negated")
            parts = app("+", number(value - last.label, INT), last)
            return _power_of_a_sum(forms, base, parts, _same_whole(forms, exponent, parts))
        case Term("neg", (inner,)) if is_unit:
            is_sign = base.label == -1
            return (
                lemma("sign_negated", K, inner) if is_sign else lemma("power_negated", base, inner)
            )
        case Term("+", (_, last)) if is_unit or last.head == "number":
            return _power_of_a_sum(forms, base, exponent)
    return None


def _of_a_unit_fraction(forms: Normaliser, atom: Term) -> Step:
    """(1/c)^e is one over c^e."""
    base, exponent = atom.args
    whole = number(base.label.denominator)
    unit = forms.numbers.identity(app("*", whole, base), ONE)
    inverse = lemma("inverse_known", whole, base, given=(unit,))
    moved = lemma("power_inverse", whole, exponent)
    return mirrored(chained(moved, congruent(right_side(moved), inverse)))


def _rewritten_exponent(forms: Normaliser, atom: Term, exponent: Term, name: str) -> Step:
    moved = congruent(atom, _same_whole(forms, atom.args[1], exponent))
    return chained(moved, lemma(name, atom.args[0], *exponent.args))


def _power_of_a_sum(
    forms: Normaliser, base: Term, exponent: Term, equation: Step | None = None
) -> Step | None:
    law, numbers = lemma("power_added", base, *exponent.args), forms.numbers
    if base.head == "number" and base is not ZERO:
        reasons = [numbers.conflict([app("=", base, ZERO)])]
    else:
        facts = [
            lemma("len_bounds", K, *x.args) for x in terms.subterms(exponent) if x.head == "len"
        ]
        facts += [
            lemma("cast_sign", K, x) for x in terms.variables(exponent) if x.sort is terms.NAT
        ]
        known = [atom for fact in facts for atom in terms.atoms_of(fact.statement)]
        signs = law.statement.args[0].args[0].args
        reasons = [*facts, *(numbers.conflict([*known, negation(sign)]) for sign in signs)]
    if not all(reasons):
        return None
    step = by_logic(right_side(law), law, *filter(None, reasons))
    if equation:
        return chained(congruent(app("^", base, equation.statement.args[0]), equation), step)
    return step


def with_plain_wholes(forms: Normaliser, atom: Term) -> Step | None:
    """The number, with one of its whole arguments in normal form."""
    for place, arg in enumerate(atom.args):
        if sort_of(arg) is INT and (plain := plain_whole(arg)) is not arg:
            x = terms.fresh(INT, atom)
            args = (*atom.args[:place], x, *atom.args[place + 1 :])
            context = terms.bind("fun", x, terms.rebuilt(atom, args))
            return lemma("same_value", context, arg, plain, given=(_same_whole(forms, arg, plain),))
    return None


def _same_whole(forms: Normaliser, a: Term, b: Term) -> Step:
    equation = forms.numbers.equation(app("cast", a, K), app("cast", b, K))
    return lemma("whole_alike", K, a, b, given=(equation,))


def plain_whole(whole: Term) -> Term:
    """A whole number as a sum of monomials, with its constant last."""
    summands = []
    pairs = _whole_polynomial(whole).items()
    for monomial, c in sorted(pairs, key=lambda x: (not x[0], x[1] < 0, [y.key for y in x[0]])):
        factors = [number(max(c, -c), INT)] * (c not in (1, -1)) + list(monomial)
        product = terms.joined("*", factors) if monomial else number(c, INT)
        summands.append(app("neg", product) if c < 0 and monomial else product)
    total, *others = summands or [number(0, INT)]
    for summand in others:
        total = app("+", total, summand)
    return total


def _whole_polynomial(whole: Term) -> Polynomial:
    parts = whole.args
    match whole.head:
        case "number":
            return {(): whole.label} if whole.label else {}
        case "cast":
            return _whole_polynomial(parts[0])
        case "neg":
            return plus({}, _whole_polynomial(parts[0]), -1)
        case "+" | "-":
            a, b = map(_whole_polynomial, parts)
            return plus(a, b, 1 if whole.head == "+" else -1)
        case "*":
            return times(*map(_whole_polynomial, parts))
    return {(whole if sort_of(whole) is INT else app("cast", whole, INT),): 1}


RULES: dict[str, Rule] = {
    "truth": _truth,
    "indicator": lambda _, atom: lemma("indicator_as_truth", *atom.args),
    "ifElse": lambda _, atom: lemma("ifElse_by_truth", *atom.args),
    "cast": _cast,
    "/": lambda _, atom: lemma("quotient", *atom.args),
    "inv": _inverse,
    "^": _power,
    **dict.fromkeys(("survival", "binomial", "factorial_of"), with_plain_wholes),
}
