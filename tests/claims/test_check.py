"""`rs.check` and `reliasym check` on the claim language."""

import json
import shutil
import signal
import subprocess
import sys
import time
from fractions import Fraction

import oracle
import pytest
import sympy
from helpers import refusal, run, run_json

import reliasym as rs

THEOREM = "external(i, j) and p(i) <= p(j) -> birnbaum(i) >= birnbaum(j)"
TOTAL = "critical(i, j) or critical(j, i)"
LATE = "birnbaum_structural(i) > birnbaum_structural(j) -> barlow_proschan(i) >= barlow_proschan(j)"
# The prover has no term for a dimension, so this goes to the exhaustion.
SLOW = "h_important(i, j) -> uncertain_importance(i) <= dimension + barlow_proschan(j)"


@pytest.mark.parametrize(
    ("claim", "options", "verdict"),
    [
        (THEOREM, {"closed": True}, "proved"),
        ("h(i=0, j=0) < 1", {}, "proved"),
        ("h(i=0, j=0) < 1", {"closed": True}, "refuted"),
        ("external(i, j) and internal(i, j) and relevant(j) -> h > 2", {}, "vacuous"),
        ("h > 1 -> h < 0", {}, "vacuous"),
        ("0 * rrw(i) / (h - h) > 0", {}, "vacuous"),
        (TOTAL, {"over": "complete"}, "proved"),
        (TOTAL, {"over": "weighted"}, "proved"),
        ("birnbaum(i) > 0", {"over": "coherent"}, "proved"),
        ("birnbaum(i) == failure_critical(i) - repair_critical(i)", {"over": "boolean"}, "proved"),
        ("in_parallel(i) -> rrw(i) > 10**50", {}, "proved"),
        ("in_parallel(i) and in_parallel(j) -> rrw(i) == rrw(j)", {"closed": True}, "proved"),
        ("raw(i) >= 1", {"closed": True}, "proved"),
        ("raw(i) < 10**9", {}, "refuted"),
        ("criticality_importance(i) <= fussell_vesely(i) <= diagnostic(i)", {}, "proved"),
        ("critical(i, j) and critical(j, k) and critical(k, l) -> critical(i, l)", {}, "proved"),
        ("in_series(i) and in_series(j) and in_series(k) -> joint(i, j, k) >= h", {}, "proved"),
        ("in_series(i) and relevant(j) -> h(j=1) > h(j=0)", {}, "proved"),
        (
            "in_series(i) -> uncertain_reliability <= p(i) + signature(1)",
            {"samples": 10},
            "proved",
        ),
        ("-2 ** 2 == -4 and 2 ** 3 ** 2 == 512 and 1 - 2 - 3 == -4 and 0.1 == 1/10", {}, "proved"),
        ("h > 2 -> h > 3 -> h > 4", {}, "vacuous"),
        ("not h > 1 and h > 0 or h > 2", {}, "proved"),
    ],
)
def test_verdicts(claim, options, verdict):
    result = rs.check(claim, **options)
    assert result.verdict == verdict
    assert bool(result) == (result.cases > 0 and verdict != "refuted")


def test_the_smallest_incomplete_system():
    result = rs.check(TOTAL)
    assert (result.up_to, result.witness.smallest) == (3, True)
    assert result.witness.system.is_isomorphic(rs.System.from_paths([{1, 2}, {3, 4}]))


def test_cases_are_the_choices_in_which_the_hypotheses_hold():
    expected = sum(
        s.h_important(i, j)
        for n in (2, 3, 4)
        for s in oracle.semicoherent(n)
        for i in s.components
        for j in s.components - {i}
    )
    assert (
        rs.check("h_important(i, j) -> cut_important(i, j)", up_to=4, samples=0).cases == expected
    )


@pytest.mark.parametrize(
    ("claim", "p"),
    [
        ("p(i) != p(j)", ["1/2", "1/2"]),
        ("h != 1/2", ["1/2"]),
        ("h != 123/997", ["123/997"]),
        ("p(i) > 1/1000", ["1/1000"]),
        ("2 * p(i) ** 2 != 1", ["sqrt(2)/2"]),
    ],
)
def test_thin_failures_are_found(claim, p):
    witness = rs.check(claim).witness
    assert witness.smallest
    assert list(map(str, witness.p.values())) == p


@pytest.mark.slow
def test_a_thin_failure_in_a_larger_system():
    witness = rs.check("relevant(k) and joint(i, j) == 1/7 -> in_series(k)").witness
    point = {c: Fraction(x.p, x.q) for c, x in witness.p.items()}
    assert oracle.Structure.of(witness.system).joint(point, (1, 2)) == Fraction(1, 7)


@pytest.mark.slow
def test_random_search_finds_what_no_small_system_shows():
    assert rs.check(LATE, samples=0).up_to == 6
    witness = rs.check(LATE).witness
    structure, (i, j) = oracle.Structure.of(witness.system), witness.roles.values()
    assert (structure.n, witness.smallest) == (7, True)
    assert structure.birnbaum_structural(i) > structure.birnbaum_structural(j)
    assert structure.barlow_proschan(i) < structure.barlow_proschan(j)


def test_a_sampled_witness_is_shrunk():
    from reliasym.claims.checking import subject_of
    from reliasym.clock import Clock
    from reliasym.search.shrinking import smaller_failures
    from reliasym.search.subjects.subject import Failure

    large = rs.System.from_paths([{1, 3, 5}, {2, 4, 6}, {5, 6, 7}, {1, 4, 7}])
    subject, failure = subject_of(TOTAL, "coherent", False), Failure(7, large.truth_table(), None)
    *_, smallest = smaller_failures(subject, failure, Clock.within(60))
    assert (smallest.n, len(smallest.system.minimal_paths())) == (4, 2)


@pytest.mark.slow
def test_the_same_call_gives_the_same_witness_in_any_process():
    here = rs.check(LATE, seed=3).witness.to_json()
    assert run_json("check", LATE, "--seed", 3, code=1)["witness"] == here


@pytest.mark.slow
def test_a_saved_witness_is_a_system(tmp_path):
    data = run_json("check", "raw(i) <= rrw(j) * 2", code=1)["witness"]
    path = tmp_path / "witness.json"
    path.write_text(json.dumps(data))
    raw = run_json("analyze", path, "--measure", "raw", "--exact")["importance"]["raw"]
    assert raw["1"] == data["values"]["raw(1)"]


@pytest.mark.slow
def test_a_saved_result_is_a_system_even_at_an_irrational_point(tmp_path):
    (tmp_path / "result.json").write_text(run("check", "-2 * h**2 != -1", "--json").stdout)
    assert run_json("analyze", tmp_path / "result.json")["reliability"] == pytest.approx(0.5**0.5)


def test_undefined_points_are_left_out_and_the_result_says_so():
    assert "undefined" in rs.check("criticality_importance(i) <= 1", closed=True).notes[0]
    assert rs.check("criticality_importance(i) <= 1").notes == ()


def test_a_table_proof_rests_on_no_solver():
    proof = rs.check(f"relevant(i) and {THEOREM}").proof
    assert (proof.method, proof.unneeded, proof.uses_solver) == ("table", ("relevant(i)",), False)
    assert ["i", "&", "j", "p(j)", "-", "p(i)", ">=", "0"] in map(
        str.split, str(proof).splitlines()
    )


def test_a_hypothesis_that_only_keeps_a_term_defined_is_needed():
    assert rs.check("birnbaum(i) / birnbaum(i) == 1 -> relevant(i)").proof.unneeded == ()


@pytest.mark.slow
def test_the_exported_problem_is_unsatisfiable_and_needs_its_hypothesis(tmp_path):
    import z3

    claim, path = "h(i=0, j=0) == h(i=0, j=1) -> external(i, j)", tmp_path / "proof.smt2"
    assert run("check", claim, "--smtlib", path).returncode == 0
    lines = path.read_text().splitlines()
    place = lines.index("; a hypothesis")
    for kept, outcome in ((lines, z3.unsat), (lines[:place] + lines[place + 2 :], z3.sat)):
        solver = z3.Solver()
        solver.from_string("\n".join(kept))
        assert solver.check() == outcome


def test_a_proof_says_when_it_rests_on_the_solver():
    assert "z3" in str(rs.check("p(i) ** 4 - p(i) + 1/2 > 0").proof)


def documents():
    odd = rs.System.from_paths([{"a_b", "<b>"}, {"50%"}])

    def exhibited():
        """Fails for $x_1 & <i>."""
        rs.exhibit(odd, "1/2", **{"h_#": rs.reliability(odd)})
        return False

    claims = [
        THEOREM.replace("(i", "(a_b"),
        "critical(i, j) -> fussell_vesely(i) * 0 <= raw(j) ** 2",
    ]
    claims += [
        "critical(i, j) -> barlow_proschan(i) >= barlow_proschan(j)",
        "2 * h**2 != 1",
        exhibited,
    ]
    results = [rs.check(claim) for claim in claims]
    return [part for r in results for part in (r, r.proof, r.witness) if part is not None]


@pytest.mark.slow
def test_names_stay_text_in_html():
    html = "".join(document._repr_html_() for document in documents())
    assert "&lt;b&gt;" in html
    assert "<b>" not in html
    assert "<i>" not in html


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles(tmp_path):
    body = "\n".join(document.to_latex() for document in documents())
    head = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    (tmp_path / "a.tex").write_text(head + body + r"\end{document}")
    finished = subprocess.run(
        ["pdflatex", "-halt-on-error", "-interaction=batchmode", "a.tex"],
        cwd=tmp_path,
        capture_output=True,
    )
    assert finished.returncode == 0, (tmp_path / "a.log").read_text(errors="replace")[-1500:]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--over", "coherant"], "did you mean 'coherent'"),
        (["--over", "boolean"], "not monotone"),
        (["--up-to", 1], "at least 2"),
        (["--up-to", 8], "up to n = 7"),
        (["--time-limit", 0], "positive number"),
        (["--seed", -1], "seed"),
        (["--seed", "x"], "--seed"),
        (["--closd"], "--closd"),
    ],
)
def test_bad_options_get_one_line(options, cause):
    assert cause in refusal("check", TOTAL, *options)


@pytest.mark.slow
def test_exit_codes_and_json():
    assert (
        run_json("check", THEOREM).items()
        >= {"verdict": "proved", "up_to": None, "witness": None}.items()
    )
    assert run_json("check", THEOREM, "--proof")["proof"]["method"] == "table"
    assert run_json("check", "h > 1 -> h > 2", code=1)["verdict"] == "vacuous"
    witness = run_json("check", "rrw(i) < 5", code=1)["witness"]
    assert (
        witness.items()
        >= {"format": 1, "paths": [[1]], "roles": {"i": 1}, "smallest": True}.items()
    )
    assert (witness["p"], witness["values"]) == ({"1": "1/2"}, {"rrw(1)": "inf"})
    mistyped = run("check", "birnbuam(i) > 0")
    assert (mistyped.returncode, mistyped.stderr.splitlines()[-1]) == (2, "  ^")


@pytest.mark.slow
def test_a_time_limit_lowers_the_verdict():
    result = rs.check(SLOW, up_to=6, time_limit=2)
    assert result.verdict in ("verified", "tested")
    assert (result.up_to or 0) < 6
    assert "time limit" in result.notes[-1]


@pytest.mark.slow
def test_ctrl_c_reports_what_was_established(tmp_path):
    command = [sys.executable, "-m", "reliasym", "check", SLOW, "--up-to", "6", "--json"]
    process = subprocess.Popen(
        [*command, "--checkpoint", tmp_path / "run"],
        stdout=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not (tmp_path / "run").exists():  # the sweep of order 5 has begun
        assert process.poll() is None
        time.sleep(0.05)
    process.send_signal(signal.SIGINT)
    result = json.loads(process.communicate(timeout=60)[0])
    assert (process.returncode, result["interrupted"], result["verdict"]) == (130, True, "verified")
    assert result["up_to"] in (4, 5)


@pytest.mark.slow
def test_a_new_measure_is_one_definition():
    script = """
import reliasym as rs
from reliasym.importance.registry import measure

@measure()
def doubled(at, i):
    return 2 * at.gain(i)

print(doubled(rs.series(2))[1], *(rs.check(f"doubled(i) <= {x}").verdict for x in (2, 1)))
"""
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert printed.stdout.split() == [str(2 * sympy.Symbol("p2")), "proved", "refuted"], (
        printed.stderr
    )
