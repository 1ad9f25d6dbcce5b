"""The options `--lean` and `--replay`."""

import json
import sys

import pytest
from helpers import run_json
from lean_tools import lean

CLAIM = "external(i, j) -> critical(i, j)"
OUT_OF_REACH = "n <= 2 -> weighted"
ACCEPTED = "'claim' depends on axioms: [propext,\\n Quot.sound]"
ERROR = "Claim.lean:70:2: error: unsolved goals"
ELAN = "if not os.path.exists('lean-toolchain'): exit('error: no default toolchain configured')"


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    """A program in Lean's place. It runs `start` always, and `then` if it is given a file."""

    def make(output, code=0, start="", then="", version="4.33.0"):
        program = tmp_path / "lean"
        program.write_text(
            f"#!{sys.executable}\nimport os, sys, time\n{start}\n"
            f"if '--version' in sys.argv:\n  print('Lean (version {version}, Release)')\n  exit()\n"
            f'{then}\nprint("{output}")\nexit({code})\n'
        )
        program.chmod(0o755)
        monkeypatch.setenv("RELIASYM_LEAN", str(program))

    return make


def test_an_export_needs_no_lean(command, tmp_path, monkeypatch):
    monkeypatch.setenv("RELIASYM_LEAN", str(tmp_path / "none"))
    code, out, _ = command("check", CLAIM, "--lean", "Claim.lean", "--json")
    assert code == 0 and "replayed" not in json.loads(out)
    assert "theorem claim" in (tmp_path / "Claim.lean").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("claim", "code", "reason"), [("h <= 1/2", 1, "is refuted"), (OUT_OF_REACH, 0, "a listing")]
)
def test_without_an_export_the_file_is_left_alone(command, tmp_path, claim, code, reason):
    (path := tmp_path / "Claim.lean").write_text("before")
    found, _, error = command("check", claim, "--lean", path.name)
    assert (found, path.read_text()) == (code, "before") and reason in error
    assert "still holds" in error


def test_a_missing_lean_is_one_line_on_how_to_get_it(command, tmp_path, monkeypatch):
    monkeypatch.delenv("RELIASYM_LEAN", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    code, _, error = command("verify", "--replay")
    (line,) = error.splitlines()
    assert code == 2 and "elan" in line and "conda-forge" in line


def test_a_proof_that_is_not_exported_stays_proved(command, stand_in):
    stand_in("never asked", 1)
    code, out, _ = command("check", OUT_OF_REACH, "--replay", "--json")
    result = json.loads(out)
    assert (code, result["verdict"]) == (0, "proved") and "replayed" not in result
    assert "a listing" in result["not_replayed"]


@pytest.mark.parametrize(
    ("output", "code"),
    [(f"{ERROR}\\n{ACCEPTED}", 1), ("", 0), ("'claim' depends on axioms: [sorryAx]", 0)],
)
def test_a_rejection_is_loud_and_exits_with_1(command, stand_in, tmp_path, output, code):
    stand_in(output, code)
    (tmp_path / "claims.txt").write_text(CLAIM)
    for arguments in (
        ["check", CLAIM],
        ["check", "--file", "claims.txt"],
        ["verify", "freixas-pons-2008/proposition-2.7"],
    ):
        found, out, error = command(*arguments, "--replay", "--json")
        assert found == 1 and "LEAN REJECTED" in error
        assert '"replayed"' not in out and '"rejected_by_lean"' in out


def test_a_rejection_by_another_version_names_it(command, stand_in):
    stand_in(ERROR, 1, version="4.3.0")
    code, _, error = command("check", CLAIM, "--replay")
    assert code == 1 and "This is Lean 4.3.0" in error and "bug" not in error


def test_the_pin_of_the_working_folder_chooses_the_lean(command, stand_in, tmp_path):
    stand_in(ACCEPTED, start=ELAN)
    (tmp_path / "lean-toolchain").write_text("leanprover/lean4:v4.33.0\n")
    code, out, _ = command("check", CLAIM, "--replay", "--json")
    assert code == 0 and json.loads(out)["replayed"] is True
    assert json.loads(out)["lean_version"] == "4.33.0"


def test_the_time_limit_ends_a_replay(command, stand_in):
    stand_in(ACCEPTED, then="time.sleep(600)")
    code, _, error = command("check", CLAIM, "--replay", "--time-limit", "2")
    (line,) = error.splitlines()
    assert code == 2 and "--time-limit" in line and "REJECTED" not in line


@pytest.mark.parametrize(
    ("behaviour", "reason"),
    [
        ({"output": "", "start": ELAN}, "does not start (exit code 1: error: no default toolchain"),
        ({"output": "", "start": "exit()"}, "does not start (exit code 0)"),
        ({"output": "", "then": "os.kill(os.getpid(), 9)"}, "killed by signal 9"),
        ({"output": f"{ERROR}\\nout of memory", "code": 134}, "exit code 134"),
        ({"output": "failed to create thread", "code": 1}, "failed to create thread"),
        ({"output": "Claim.lean:1:0: error: unknown module prefix 'Init'", "code": 1}, "'Init'"),
    ],
)
def test_lean_that_gives_no_answer_rejects_nothing(command, stand_in, behaviour, reason):
    stand_in(**behaviour)
    code, out, error = command("check", CLAIM, "--replay")
    (line,) = error.splitlines()
    assert (code, out) == (2, "") and reason in line and "REJECTED" not in line


def test_the_proofs_and_witnesses_of_a_file_are_counted_apart(command, stand_in, tmp_path):
    stand_in(ACCEPTED)
    (tmp_path / "claims.txt").write_text(f"h <= 1/2\n{CLAIM}\n")
    _, out, _ = command("check", "--file", "claims.txt", "--replay")
    assert (
        "every n, replayed" in out
        and "1 proved, 1 refuted. Lean replayed 1. It confirmed 1 of" in out
    )


@pytest.mark.slow
def test_the_command_replays_a_claim_in_several_parts():
    lean()
    (claim,) = run_json("verify", "freixas-pons-2008/proposition-2.2", "--replay")["claims"]
    assert claim["replayed"] is True
