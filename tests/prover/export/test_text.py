"""Proofs in words and in SMT-LIB, and the note on a part that stayed open."""

import re

import pytest
import z3
from random_claims.drawing import any_claim

import reliasym as rs
from reliasym.clock import Clock
from reliasym.documents import _as_latex, _as_text
from reliasym.language.parser import parse
from reliasym.language.syntax import definitions_in
from reliasym.prover.export.open_parts import what_stayed_open
from reliasym.prover.export.phrases import Phrases
from reliasym.prover.export.smtlib import smtlib_of
from reliasym.prover.export.text import ProofPrinter
from reliasym.prover.logic.signatures import read
from reliasym.prover.proving import prove
from reliasym.prover.translation import Goal, Unsupported

SQUARES = "h(p(k)**2 for k) <= h**2"
WEAK = "external(i, j) and p(i) <= p(j) -> birnbaum(i) >= birnbaum(j)"
STRICT = "relevant(j) and external(i, j) and p(i) < p(j) -> birnbaum(i) > birnbaum(j)"
IDENTITY = "h == p(i) * h(i=1) + q(i) * h(i=0)"
ORDERS = "external(i, j) -> critical(i, j)"
CUTS = "criticality_importance(i) <= fussell_vesely(i)"
BANZHAF = "critical(i, j) -> banzhaf(i) >= banzhaf(j)"
LEVEL_SETS = "uncertain_reliability == max(min(p(k) for k in S) for S in paths)"


def goal_of(claim, over="semicoherent", closed=False):
    return Goal(parse(claim), over, closed)


def proved(claim):
    return prove(goal_of(claim), Clock.within(60))


def text_of(theorem):
    blocks = ProofPrinter(definitions_in(theorem.goal.statement.formula)).blocks(theorem.last)
    assert all(map(_as_latex, blocks))
    return "\n".join(map(_as_text, blocks))


@pytest.mark.parametrize(
    ("claim", "lines", "characters"), [(SQUARES, 17, 949), (WEAK, 10, 451), (STRICT, 10, 470)]
)
def test_a_proof_is_no_longer_than_the_last_release_printed_it(claim, lines, characters):
    text = text_of(proved(claim))
    assert len(text.splitlines()) <= lines
    assert len(text) <= characters


def test_the_pivot_is_k_and_its_bounds_are_factors():
    text = text_of(proved(SQUARES))
    assert "Take a further component k." in text
    assert re.findall(r"   ([A-Z]) = ", text) == ["A", "B", "C"]
    assert "p(k) * q(k)" in text.splitlines()[-1]


def test_the_printed_identity_is_one():
    from sympy import expand, symbols

    lines = text_of(proved(SQUARES)).splitlines()
    p = symbols("p")
    names = {str(x): x for x in symbols("a0 a1 h0 h1")} | {"p": lambda _: p, "q": lambda _: 1 - p}
    for letter, gap in re.findall(r"   ([A-Z]) = (.*) >=? 0", "\n".join(lines)):
        names[letter] = eval(gap, {"k": None}, names)
    assert expand(eval(lines[-1].removesuffix("== 0"), {"k": None}, names)) == 0


def test_a_strict_table_names_the_hypothesis_behind_its_positive_term():
    assert text_of(proved(STRICT)).splitlines()[-1].startswith("Since relevant(j), a positive")


def test_a_lemma_is_cited_by_its_comment():
    assert "a factorial is positive" in text_of(proved("h / factorial(n) >= 0"))


def test_a_derivative_and_an_interval_are_written_as_in_a_claim():
    text = text_of(proved("all(diff(h(t for k), t) >= 0 for t in (0, 1)) and h <= 1"))
    assert "diff(" in text
    assert "reals" not in text


def test_an_identity_is_told_as_one():
    assert text_of(proved(IDENTITY)).startswith("Written out, both sides are equal")


@pytest.mark.parametrize("claim", ["critical(i, j) -> h(i=1, j=0) >= h(i=0, j=1)", CUTS])
def test_the_state_has_a_name_only_once_that_is_explained(claim):
    text = text_of(proved(claim))
    assert not re.search(r"\bX\b", text.partition("Let X be")[0])


@pytest.mark.parametrize("claim", [CUTS, BANZHAF, LEVEL_SETS])
def test_each_word_is_of_the_language_or_explained(claim):
    text = text_of(proved(claim))
    plain = {"defined", "is_finite", "minimal_path", "minimal_cut", "cut"}
    for word in set(re.findall(r"(\w+)\(", text)) - plain:
        if f"Notation. {word}(" not in text:
            with pytest.raises(rs.InputError) as refusal:
                parse(f"{word}(i, i, i, i, i, i, i) > 0")
            assert "unknown word" not in str(refusal.value)


def test_a_symbol_for_a_word_of_the_same_name_does_not_stop_the_printer():
    result = rs.check(
        BANZHAF, define="let swings(i, j) = p(i) - p(j)", notation={"swings": "s_{#1 #2}"}
    )
    assert "swings(i)" in str(result.proof)


@pytest.mark.parametrize("term", ["∀ t : K, t ≤ t", "∃ d : Int, d < d", "∀ d : Nat, d ≤ d"])
def test_a_quantifier_over_all_numbers_has_a_form_in_latex(term):
    text, latex = Phrases([]).formula(read(term))
    assert r"\in \mathbf" in latex
    assert re.fullmatch(r"\w+\((\w) <=? \1 for \1 in \w+\)", text)


@pytest.mark.parametrize("claim", [SQUARES, STRICT, IDENTITY, ORDERS, CUTS, BANZHAF])
def test_the_problems_have_no_solution(claim):
    for problem in smtlib_of(proved(claim).last).split("(reset)"):
        solver = z3.Solver()
        solver.from_string(problem)
        assert solver.assertions()
        assert solver.check() == z3.unsat


def test_an_open_part_comes_with_a_lemma_that_closes_it():
    goal = goal_of("in_series(i) -> h <= p(i) and birnbaum(i) <= 1/2")
    note = what_stayed_open(goal, prove(goal, Clock.within(60)))
    assert note.startswith("The proof stayed open at: birnbaum(i) <= 1/2.")
    assert note.endswith("would close that part: in_series(i) -> birnbaum(i) <= 1/2")


def test_nothing_is_said_if_the_whole_claim_stayed_open():
    goal = goal_of("birnbaum(i) <= 1/2")
    assert what_stayed_open(goal, prove(goal, Clock.within(60))) == ""


@pytest.mark.slow
def test_the_outcome_of_a_random_claim_is_put_in_words():
    texts = []
    for claim in (any_claim(seed, new_words=True) for seed in range(40)):
        goal = goal_of(claim.text, claim.over, claim.closed)
        try:
            outcome = prove(goal, Clock.within(0.3))
        except Unsupported:
            continue
        texts.append(text_of(outcome) if outcome else what_stayed_open(goal, outcome))
    assert any(texts)
    assert not re.search("[φ₀#?]", "".join(texts))
