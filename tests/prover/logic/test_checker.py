"""Each rule of the checker, with a step that follows by it and steps that only seem to."""

from fractions import Fraction

import pytest

from reliasym.prover.logic import terms
from reliasym.prover.logic.checker import Rejected, check_proof
from reliasym.prover.logic.signatures import instance_of, read
from reliasym.prover.logic.steps import Certificate, Choice, Product, Step
from reliasym.prover.logic.terms import FALSE, NAT, ONE, PROP, TRUE, ZERO, K, app, variable

n = variable("n", NAT)
COMPONENT = terms.component_sort(n)
a, b = variable("a", K), variable("b", K)
i, j = variable("i", COMPONENT), variable("j", COMPONENT)
p, phi = variable("p", terms.point_sort(n)), variable("φ", terms.system_sort(n))


def term(text):
    return read(text, n=n, a=a, b=b, i=i, j=j, p=p, φ=phi)


def step(text, rule, *premises, data=()):
    return Step(term(text) if isinstance(text, str) else text, rule, premises, data)


def assumed(text):
    return step(text, "assume")


def introduced(premise, *data):
    statement = premise.statement
    for x in reversed(data):
        statement = terms.bind("∀", x, statement) if x.head == "var" else app("→", x, statement)
    return Step(statement, "introduce", (premise,), data)


def follows(last):
    """Whether the checker accepts the step, once all that it rests on is discharged."""
    whole = introduced(last, *dict.fromkeys([n, *last.variables]), *last.assumptions)
    try:
        check_proof(whole, whole.statement)
    except Rejected:
        return False
    return True


def test_logic():
    given = assumed("a < b ∨ b < a"), assumed("¬ b < a")
    assert follows(step("a < b", "logic", *given))
    assert not follows(step("a < b", "logic", given[0]))
    assert not follows(step("b < a", "logic", *given))
    assert not follows(step("a ≤ b", "logic", *given))  # true, but not by the connectives


def test_a_proof_ends_in_its_claim_and_rests_on_nothing():
    true = step(TRUE, "logic")
    check_proof(true, TRUE)
    reflexive = step("a < b → a < b", "logic")
    for last, claim, reason in [
        (true, FALSE, "not the claim"),
        (reflexive, reflexive.statement, "not the claim"),
        (step(FALSE, "assume"), FALSE, "rests on an assumption"),
        (step(FALSE, "logic", step(FALSE, "assume")), FALSE, "rests on an assumption"),
        (step(FALSE, "assume", true), FALSE, "does not follow"),
        (step(FALSE, "hope"), FALSE, "malformed"),
    ]:
        with pytest.raises(Rejected, match=reason):
            check_proof(last, claim)


@pytest.mark.parametrize("rule", ["solver", "listing"])
def test_a_step_without_a_certificate_counts_only_if_the_caller_vouches_for_it(rule):
    last = step("0 < 1", rule)
    check_proof(last, last.statement, [last])
    for vouched in ([], [step("0 < 1", rule)]):
        with pytest.raises(Rejected):
            check_proof(last, last.statement, vouched)


def test_vouching_excuses_no_other_rule():
    last = step(FALSE, "logic")
    with pytest.raises(Rejected):
        check_proof(last, FALSE, [last])


@pytest.mark.parametrize(
    "statement",
    [
        a,
        app("=", a, i),
        app("<", i, j),
        app("∧", a, b),
        app("=", terms.call(p, a), a),
        app("=", terms.make("bound", (), 0), a),
        app("=", app("-", n, n), n),  # Lean cuts such a difference off at 0
        app("=", terms.number(-1, NAT), n),
        app("=", terms.number(Fraction(1, 2), terms.INT), terms.number(0, terms.INT)),
        app("relevant", phi, variable("k", terms.component_sort(variable("m", NAT)))),
        app("no_such_word", a),
    ],
    ids=range(11),
)
def test_a_statement_is_well_sorted(statement):
    with pytest.raises(Rejected, match="malformed"):
        check_proof(Step(app("→", statement, statement), "logic"), TRUE)


def test_introduce():
    given = assumed("0 < a")
    assert follows(introduced(given, a, given.statement))
    assert not follows(introduced(given, a))
    assert not follows(introduced(given, given.statement, a))
    assert not follows(step("0 < b → 0 < b", "introduce", given, data=(given.statement,)))
    assert not follows(step("0 < a", "introduce", given, data=(given.statement,)))


def test_an_assumption_is_not_discharged_as_if_it_were_a_variable():
    given = step(variable("c", PROP), "assume")
    assert not follows(introduced(given, given.statement))


def test_the_order_is_not_generalised_while_a_sort_depends_on_it():
    true = step("p i < 1 → p i < 1", "logic")
    assert follows(introduced(true, n, p, i))
    assert not follows(introduced(true, n, i))
    assert not follows(introduced(true, n, p))


def not_empty(component):
    """That there is a component, which is false for n = 0."""
    none = assumed("∀ k : Fin n, False")
    return introduced(step(FALSE, "instance", none, data=(component,)), none.statement)


def test_a_component_is_not_taken_from_nowhere():
    assert follows(introduced(not_empty(i), n, i))
    assert not follows(introduced(not_empty(i), n))
    of_one_order = introduced(not_empty(variable("k", terms.component_sort(terms.number(0, NAT)))))
    with pytest.raises(Rejected):
        check_proof(of_one_order, of_one_order.statement)


def test_nor_from_a_function_that_has_components_as_its_values():
    f = variable("f", app("Fun", K, COMPONENT))
    assert not follows(introduced(not_empty(terms.call(f, ZERO)), n))


def test_nor_through_data_that_is_no_tuple():
    none = assumed("∀ k : Fin n, False")
    hidden = step(FALSE, "instance", none, data=[i])
    assert not follows(introduced(hidden, n, none.statement))


def test_instance():
    general, given = assumed("∀ t : K, 0 < t → t < b"), assumed("0 < a")
    assert follows(step("a < b", "instance", general, given, data=(a,)))
    assert not follows(step("a < b", "instance", general, data=(a,)))
    assert not follows(step("a < b", "instance", general, given, data=(b,)))
    assert not follows(step("a < b", "instance", general, assumed("0 < b"), data=(a,)))
    assert not follows(step("a < b", "instance", assumed("∃ t : K, t < b"), data=(a,)))
    assert not follows(step(FALSE, "instance", assumed("∀ k : Fin n, False"), data=(a,)))


def test_choose():
    some = assumed("∃ t : K, t < b")
    choice = Choice(a, some.statement, ZERO)
    smaller = step("a < b", "logic", some, step(choice.axiom, "assume"))
    absurd = step(FALSE, "instance", assumed("∀ t : K, t < b → False"), smaller, data=(a,))
    chosen = step(FALSE, "choose", absurd, data=(choice,))
    assert follows(chosen) and choice.axiom not in chosen.assumptions
    assert not follows(step("0 < 0", "choose", absurd, data=(choice,)))
    assert not follows(step("a < b", "choose", smaller, data=(choice,)))
    particular = step(FALSE, "logic", smaller, assumed("¬ a < b"))
    assert not follows(step(FALSE, "choose", particular, data=(choice,)))


@pytest.mark.parametrize(
    "choices",
    [
        [(a, "∃ t : K, a < t", ZERO)],
        [(a, "∃ t : K, b < t", a)],
        [(a, "∃ t : K, 0 < t", ZERO), (a, "∃ t : K, t < 0", ZERO)],
        [(a, "∃ t : K, b < t", ZERO), (b, "∃ t : K, a < t", ZERO)],
        [(ONE, "∃ t : K, t < 0", ZERO)],
        [(a, "∃ k : Fin n, True", ZERO)],
        [(i, "∃ k : Fin n, True", ZERO)],
        [(a, "fun t : K => t < 0", ZERO)],
        [(variable("m", NAT), "∃ d : Nat, d = n", n)],
    ],
    ids=range(9),
)
def test_a_witness_is_a_new_variable_of_a_sort_that_has_a_member(choices):
    def chosen(choices):
        data = tuple(Choice(x, term(text), default) for x, text, default in choices)
        return step(TRUE, "choose", step(TRUE, "logic"), data=data)

    assert follows(chosen([(a, "∃ t : K, 0 < t", ZERO), (b, "∃ t : K, a < t", ZERO)]))
    assert not follows(chosen(choices))


def test_the_default_of_a_witness_must_exist():
    choice = Choice(i, term("∀ k : Fin n, False"), j)
    last = step(TRUE, "choose", step(TRUE, "logic"), data=(choice,))
    assert follows(introduced(last, n, j))
    assert not follows(introduced(last, n))


def test_lemma():
    data = "has_a_component", (phi, FALSE)
    family, rest = instance_of(*data).args
    assert follows(step(rest, "lemma", step(family, "assume"), data=data))
    assert not follows(step(rest, "lemma", data=data))
    assert not follows(step(rest, "lemma", step(TRUE, "logic"), data=data))
    assert not follows(step(FALSE, "lemma", step(family, "assume"), data=data))
    for wrong in [(data[0], (p, FALSE)), (data[0], (phi,)), ("hope", ()), ("Monotone", (phi,))]:
        assert not follows(step(instance_of(*data), "lemma", data=wrong))


def test_definition():
    meaning = "birnbaum φ p i = h φ (put p i 1) - h φ (put p i 0)"
    assert follows(step(meaning, "definition", data=("birnbaum",)))
    assert not follows(step(meaning, "definition", data=()))
    assert not follows(step(meaning.replace("i 0", "j 0"), "definition", data=("birnbaum",)))
    assert not follows(step("a < a", "definition", data=()))


def test_rewrite():
    given = assumed("a < b")
    assert follows(step("(a < b) ↔ True", "rewrite", given, data=((), ())))
    assert not follows(step("(a < b) ↔ True", "rewrite", data=((), ())))
    assert not follows(step("(a < b) ↔ False", "rewrite", given, data=((), ())))
    assert not follows(step("(a < b) ↔ True", "rewrite", assumed("¬ a < b"), data=((), ())))
    assert not follows(step("a = a", "rewrite", data=((("has_a_component", ()),), ())))


def test_a_fact_about_a_variable_does_not_reach_under_a_binder():
    first = terms.fresh(K)
    given = step(app("<", first, ZERO), "assume")
    assert not follows(step("(∀ t : K, t < 0) ↔ (∀ t : K, True)", "rewrite", given, data=((), ())))


def test_vectors_that_agree_at_the_named_components_may_differ_at_another():
    assert follows(step("p = p", "rewrite", data=((), (i,))))
    assert not follows(step("p = (fun k : Fin n => p i)", "rewrite", data=((), (i,))))


def refutes(literals, *products, multiples=(), premises=()):
    certificate = Certificate(tuple(Product(*x) for x in products), multiples)
    clause = terms.implies(*map(term, literals), FALSE)
    return follows(step(clause, "arithmetic", *premises, data=certificate))


def test_a_certificate_adds_up_to_zero_with_a_positive_product():
    both = (1, (0,)), (1, (1,))
    assert refutes(["a < b", "b ≤ a"], *both)
    assert refutes(["¬ a ≤ b", "¬ b < a"], *both)
    assert not refutes(["a ≤ b", "b ≤ a"], *both)
    assert not refutes(["¬ a < b", "¬ b < a"], *both)
    assert not refutes(["a < b", "b ≤ a"], (1, (0,)), (2, (1,)))
    assert not refutes(["a < b"], (1, (0,)), (-1, (0,)))
    assert not refutes(["a < b"], (0, (0,)))
    assert not refutes(["a < b"])
    assert not refutes(["a < b", "¬ b = a"], *both)
    assert not refutes(["a < b"], *both)


def test_a_square_is_not_positive():
    assert refutes(["a * a < 0"], (1, (0,)), (1, (), a))
    assert not refutes(["a * a ≤ 0"], (1, (0,)), (1, (), a))


def test_only_an_equation_takes_a_multiple_of_either_sign():
    minus = ((1, terms.number(-1)),)
    assert refutes(["a < b", "a = b"], (1, (0,)), multiples=minus)
    assert not refutes(["a < b", "a ≤ b"], (1, (0,)), multiples=minus)


def test_an_unknown_is_replaced_only_by_an_equation():
    assert refutes(["a < b"], (1, (0,)), premises=[assumed("a = b")])
    assert not refutes(["a < b"], (1, (0,)), premises=[assumed("a ≤ b")])


def test_a_coefficient_is_exact():
    """In floats, the 1 that is left over would be lost beside the large numbers."""
    large = float(10**20)
    assert not refutes(["0 < 1", "1 ≤ a", "a ≤ 1"], (large, (1,)), (1, (0,)), (large, (2,)))


@pytest.mark.parametrize(
    ("equation", "is_an_identity"),
    [
        ("(a + b) ^ 2 = a * a + 2 * a * b + b * b", True),
        ("a / 2 + a / 2 = a", True),
        ("(a + b) ^ 2 = a * a + b * b", False),
        ("a / a = 1", False),
        ("a / 0 * 0 = a", False),
        ("a * a⁻¹ = 1", False),
        ("a < a", False),
    ],
)
def test_an_identity(equation, is_an_identity):
    assert follows(step(equation, "arithmetic", data=Certificate())) == is_an_identity
