"""`reliasym check --file`."""

import json

import pytest
from helpers import run
from typer.testing import CliRunner

from reliasym.cli.app import app

CLAIMS = """\
# Bounds on h

in_series(i) -> h <= p(i)  # a series component
sum(birnbaum(k) for k) <= 1
"""


@pytest.fixture
def claims(tmp_path):
    (tmp_path / "claims.txt").write_text(CLAIMS)
    return tmp_path / "claims.txt"


def check(*arguments):
    return CliRunner().invoke(app, ["check", *map(str, arguments)], standalone_mode=False)


def test_the_table_has_a_row_for_each_claim_and_the_witnesses_follow(claims):
    rows = [line.split()[:2] for line in check("--file", claims).stdout.splitlines()]
    assert ["3", "proved"] in rows
    assert ["4", "refuted"] in rows
    assert ["Line", "4:"] in rows


def test_options_hold_for_every_line(claims):
    options = "--no-prover", "--up-to", 2, "--samples", 0, "--over", "coherent", "--json"
    data = json.loads(check("--file", claims, *options).stdout)
    assert [(x["line"], x["verdict"], x["over"]) for x in data["claims"]] == [
        (3, "verified", "coherent"),
        (4, "refuted", "coherent"),
    ]
    assert data["tally"] == {"verified": 1, "refuted": 1}


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("h > 0\n\nsum(S for S in paths) > 0", [], "claims.txt, line 3: column 5"),
        ("h > 0\r\nsignature(1) > 0", ["--over", "boolean"], "line 2: signature has no meaning"),
        ("# nothing\n", [], "has no claim"),
        ("h > 0", ["h > 0"], "one claim, or --file"),
        ("h > 0", ["--checkpoint", "here"], "for one claim"),
    ],
)
def test_a_slip_is_refused_before_anything_is_checked(claims, text, options, cause):
    claims.write_text(text)
    finished = check("--file", claims, *options)
    assert (cause in str(finished.exception), finished.stdout) == (True, "")


@pytest.mark.slow
def test_many_claims_on_all_cores_keep_their_order(claims):
    claims.write_text("\n".join(f"sum(1 for S in minimal_paths) <= {x}" for x in (3, 0, 2, 1, 5)))
    finished = run("check", "--file", claims, "--json")
    witnesses = [entry["witness"] for entry in json.loads(finished.stdout)["claims"]]
    assert (finished.returncode, [len(w["components"]) for w in witnesses]) == (1, [4, 1, 3, 2, 4])
    claims.write_text("h <= 1")
    assert run("check", "--file", claims).returncode == 0


def test_a_definition_holds_for_the_lines_below(claims):
    claims.write_text(
        "let gain(i) = (q(i)  # of a perfect component\n    * birnbaum(i))\n"
        "gain(i) <= rest\n"
        "let gain(i) = p(i); gain(i) <= rest\n"
        "gain(i) == p(i)\n"
    )
    data = json.loads(check("--file", claims, "--define", "rest = 1 - h", "--json").stdout)
    verdicts = [(x["line"], x["verdict"]) for x in data["claims"]]
    assert verdicts == [(3, "proved"), (4, "refuted"), (5, "proved")]
    claims.write_text("gain(i) > 0\nlet gain(i) = p(i)")
    assert "line 1" in str(check("--file", claims).exception)
    claims.write_text("h > 0\nlet gain(i) = p(j)")
    assert "line 2" in str(check("--file", claims).exception)
