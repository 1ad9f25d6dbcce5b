"""A proof of one's own in Lean: what is accepted, and what a file cannot get away with."""

import json
from pathlib import Path

import pytest
from lean_tools import lean

import reliasym as rs

CLAIM = "in_series(i) -> in_series(i) or in_parallel(i)"
PROOF = "exact fun _ _ _ _ H => .inl H"
FALSE = "in_series(i) -> in_parallel(i)"
CHEAT = "exact fun _ _ _ _ H => H"
PARALLEL = "∀ x : State n, φ (put x i true)"
UNCHECKED = """open Lean in
set_option debug.skipKernelTC true in
run_meta do
  let stated ← getConstInfo `stated
  let value := mkConst ``True.intro
  addDecl (.thmDecl { name := `claim, levelParams := [], type := stated.type, value })
"""


@pytest.fixture
def statement(command, tmp_path):
    def write(claim):
        command("check", claim, "--lean-statement", "Mine.lean", "--samples", "0")
        return (tmp_path / "Mine.lean").read_text(encoding="utf-8")

    return write


@pytest.fixture
def submit(command, tmp_path):
    def run(claim, text, *more):
        lean()
        (tmp_path / "Mine.lean").write_text(text, encoding="utf-8")
        code, out, error = command("check", claim, "--lean-proof", "Mine.lean", "--json", *more)
        return code, json.loads(out), error

    return run


def test_a_statement_needs_no_lean_and_replaces_no_work(command, statement, tmp_path, monkeypatch):
    monkeypatch.setenv("RELIASYM_LEAN", str(tmp_path / "none"))
    text = statement(CLAIM)
    assert "def in_parallel" in text and text.endswith(":= by\n  sorry\n")
    (tmp_path / "Mine.lean").write_text(mine := text.replace("  sorry", f"  {PROOF}"), "utf-8")
    code, _, error = command("check", CLAIM, "--lean-statement", "Mine.lean")
    assert code == 2 and "may hold a proof" in error
    assert (tmp_path / "Mine.lean").read_text(encoding="utf-8") == mine


def test_bad_input_is_refused_before_lean_runs(tmp_path):
    with pytest.raises(rs.InputError, match="cannot read the Lean proof"):
        rs.check(CLAIM, lean_proof=tmp_path / "none.lean")
    with pytest.raises(rs.InputError, match="written in Python"):
        rs.check(lambda system: True, lean_proof=tmp_path / "none.lean")
    with pytest.raises(rs.InputError, match="no Lean proof at"):
        rs.Catalogue("mine").claim("a", CLAIM, lean_proof="none.lean")


def test_without_a_replay_a_catalogue_does_not_count_its_lean_proof(tmp_path):
    (path := tmp_path / "a.lean").write_text("anything")
    paper = rs.Catalogue("mine")
    paper.claim("a", CLAIM, lean_proof=path, up_to=2, samples=0)
    result = paper["a"].check()
    assert result.verdict == "verified" and "--replay" in result.notes[-1]


@pytest.mark.slow
def test_a_proof_may_name_lemmas_of_the_library(submit, tmp_path):
    text = "theorem claim := by\n  exact fun _ φ i _ => (in_series_iff φ i).mp\n"
    claim = "in_series(i) -> all(i in S for S in paths)"
    code, result, _ = submit(claim, text, "--lean", "Whole.lean")
    assert (code, result["method"], result["replayed"]) == (0, "lean", True)
    assert "theorem in_series_iff" in (tmp_path / "Whole.lean").read_text(encoding="utf-8")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({}, "leaves a hole"),
        ({"  sorry": f"  {CHEAT}"}, "Mine.lean:"),
        (
            {"  sorry": f"  {CHEAT}", "  in_parallel φ i :=": "  in_series φ i :="},
            "not the statement",
        ),
        ({"  sorry": f"  {CHEAT}", PARALLEL: "∀ x : State n, ¬ φ (put x i false)"}, "in_parallel"),
        ({"  sorry": "  exact no.elim", "/-- in_s": "axiom no : False\n/-- in_s"}, "axiom no"),
        (
            {"  sorry": '  sorry\n#eval do IO.println "accepted"; (IO.Process.exit 0 : IO Unit)'},
            "ends Lean",
        ),
        (
            {
                "/- Written": "import Lean\n/- Written",
                "theorem claim": "def stated",
                "  sorry": f"  sorry\n{UNCHECKED}",
            },
            "while replaying",
        ),
    ],
)
def test_no_file_proves_a_false_claim(statement, submit, changes, reason):
    text = statement(FALSE)
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    code, result, error = submit(FALSE, text)
    assert (code, result["verdict"]) == (1, "refuted") and "replayed" not in result
    assert reason in result["rejected_by_lean"] and "LEAN REJECTED Mine.lean" in error


def test_each_lean_file_of_the_papers_belongs_to_a_claim():
    from reliasym.claims.catalogues.loading import select

    named = {claim.lean_proof.resolve() for claim in select([]) if claim.lean_proof}
    assert named == set(Path(__file__).resolve().parents[2].glob("proofs_check/*/lean/*.lean"))
