"""What an export looks like, what it refuses, and that Lean accepts it and no false one."""

import re

import pytest
from lean_tools import exported, lean, rejections
from prover_tools import theorem_for

import reliasym as rs
from reliasym.prover.export.lean import lean_file
from reliasym.prover.export.running import complaint_about
from reliasym.prover.logic import library

THEOREM = "external(i, j) and p(i) <= p(j) -> birnbaum(i) >= birnbaum(j)"
ON_THE_WHOLE_SYSTEM = [
    "h * (1 - h) <= sum(p(k) * q(k) * birnbaum(k) for k)",
    "prod(p(k) for k) <= h <= 1 - prod(q(k) for k)",
    "h(p(k)**2 for k) <= h**2",
    "all(h of (phi & g) >= h * h of g for g in systems)",
    "external(i, j) <-> all(i in S for S in minimal_paths if j in S)",
]
IN_NO_CATALOGUE = [
    "in_series(a) and p(b) >= 1/2 -> 3 * h <= 2 * p(a) + 2 * p(a) * p(b)",
    "internal(a, b) and p(a) == p(b) -> birnbaum(a) of dual >= birnbaum(b) of dual",
    "in_series(a) -> rrw(a) >= 1 and raw(a) > 1",
    "internal(a, b) <-> all(a in S for S in minimal_cuts if b in S)",
    "not in_series(a) -> any(h at (r(k) for k if k != a) == 1 for r in closed_points)",
    "h(p(k)**3 for k) <= h**2",
    "1 - h <= 2 * sum(q(k) for k)",
    "abs(raw(a)) >= 0",
    "n == 2 -> h <= p(a) + p(b)",
]


def statement_in(source):
    return source[source.rindex("theorem claim") :].partition(":= by")[0]


def test_the_theorem_is_last_and_reads_like_the_claim():
    source = rs.check(THEOREM).proof.to_lean()
    assert re.findall(r"^theorem (\S+)", source, re.MULTILINE)[-1] == "claim"
    assert " ".join(statement_in(source).split()) == (
        "theorem claim : ∀ (n : Nat) (φ : Structure n) (p : Point K n) (i j : Fin n), "
        "Semicoherent φ → Interior p → i ≠ j → external φ i j → p i ≤ p j → "
        "birnbaum φ p i ≥ birnbaum φ p j"
    )
    assert not re.search(r"\b(import|sorry|axiom|native_decide)\b", source)


def test_the_file_opens_with_just_the_definitions_of_the_statement_each_explained():
    source = lean_file([exported(THEOREM)])
    opening = source[: source.index("/-! ## Lemmas")]
    defined = re.findall(r"-/\n(?:def|abbrev) (\w+)", opening)
    assert defined == re.findall(r"^(?:def|abbrev) (\w+)", opening, re.MULTILINE)
    assert {"State", "Monotone", "h", "birnbaum", "external"} <= set(defined)
    assert not {"internal", "raw", "glue"} & set(defined)
    assert not re.search(r"^theorem", opening, re.MULTILINE)


def test_the_theorem_says_what_becomes_of_ratios():
    source = lean_file([exported("in_series(i) -> raw(i) >= 1", closed=True)])
    assert "InCube p →\n      Defined (raw φ p i) →" in statement_in(source)
    assert "0/0 is undefined" in " ".join(source[source.index("## The claim") :].split())


def test_a_proof_that_rests_on_the_solver_is_not_exported_and_says_why():
    proof = rs.check("p(i) ** 4 - p(i) + 1/2 > 0").proof
    with pytest.raises(rs.LimitError, match="z3"):
        proof.to_lean()


@pytest.mark.parametrize(
    "claim", ["critical(i, j) -> external(i, j)", "n >= 2", pytest.param("h <= 1/2", id="half")]
)
def test_nothing_false_is_exported(claim):
    assert theorem_for(claim) is None


@pytest.mark.slow
def test_the_whole_library_rests_on_the_three_axioms():
    names = library.needed(declared := library.declarations())
    source = "\n\n".join([library.header(), *(declared[name].text for name in names)])
    assert complaint_about(lean(), source, names) is None


@pytest.mark.slow
def test_claims_on_the_whole_system_and_new_ones_replay():
    assert rejections([exported(claim) for claim in ON_THE_WHOLE_SYSTEM + IN_NO_CATALOGUE]) == []


@pytest.mark.slow
def test_names_that_lean_or_the_definitions_have_taken():
    claims = [
        "critical(fun, at) and critical(at, theorem) -> critical(fun, theorem)",
        "external(h, p) and p(h) <= p(p) -> birnbaum(h) >= birnbaum(p)",
        "in_series(n) and relevant(K) and relevant(sorry) -> h(K=1) <= p(n)",
        "all(h(put=by) >= h for by in (p(put), 1])",
        "relevant(x) <-> any(x in State for State in minimal_paths)",
        "relevant(k) -> all(h(k=k1) >= h(k=0) for k1 in (0, 1)) and sum(p(k) for k) >= 0",
        "external(family, H) -> h(family=0, H=1) <= h(family=1, H=0)",
    ]
    assert rejections(list(map(exported, claims))) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("true", "false"),
    [("birnbaum φ p i ≥", "birnbaum φ p i >"), ("external φ i j", "critical φ i j")],
)
def test_lean_rejects_an_export_whose_claim_was_made_false(true, false):
    source = lean_file([exported(THEOREM)])
    statement = statement_in(source)
    assert true in statement
    changed = source.replace(statement, statement.replace(true, false))
    assert "exited with 1" in complaint_about(lean(), changed)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ("theorem claim : 1 = 2 := sorry", "rests on sorryAx"),
        ("axiom wish : 1 = 2\ntheorem claim : 1 = 2 := wish", "rests on wish"),
        ("theorem claim : 9 < 10 := by native_decide", "rests on"),
        ("def broken : Nat := true\ntheorem claim : 1 = 1 := rfl", "exited with 1"),
    ],
)
def test_a_proof_counts_only_with_no_error_and_no_other_axiom(source, complaint):
    assert complaint in complaint_about(lean(), source)


@pytest.mark.slow
def test_one_bad_theorem_in_a_run_does_not_take_the_others_with_it():
    good = exported("h(i=0) <= h(i=0)")
    bad = good._replace(
        statement=good.statement._replace(heading="theorem claim : 1 = 2 := by"), proof="rfl"
    )
    assert len(rejections([good, bad])) == 1
