"""The public interface of each release may grow, and never shrink."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import run_json
from promised import COMMANDS, RELEASES, flags, json_keys, names

import reliasym as rs

NAMES = [json.loads((release / "names.json").read_text()) for release in RELEASES]
RECORDS = [json.loads((release / "command.json").read_text()) for release in RELEASES]


def measures_of(command):
    return sorted({name for record in RECORDS for name in record["measures"][command]})


def breaks(old, new):
    """The ways in which a call that suited the `old` parameters could fail, or change."""
    by_name = {parameter["name"]: (place, parameter) for place, parameter in enumerate(new)}
    for place, was in enumerate(old):
        name, kind = was["name"], was["kind"]
        if kind.startswith("VAR"):
            if all(parameter["kind"] != kind for parameter in new):
                yield f"*{name} is gone"
        elif name not in by_name:
            yield f"{name} is gone"
        else:
            new_place, now = by_name[name]
            if now["kind"] not in (kind, "POSITIONAL_OR_KEYWORD"):
                yield f"{name} is passed another way"
            if kind != "KEYWORD_ONLY" and new_place != place:
                yield f"{name} has moved"
            if was["default"] not in (None, now["default"]):
                yield f"{name} has another default"
    for name in by_name.keys() - {parameter["name"] for parameter in old}:
        _, now = by_name[name]
        if now["default"] is None and not now["kind"].startswith("VAR"):
            yield f"{name} is new and required"


def parameters(*spelled):
    """Such as "a", "b=1", and "*c" for one that must be named."""
    return [
        {
            "name": text.strip("*")[0],
            "kind": "KEYWORD_ONLY" if "*" in text else "POSITIONAL_OR_KEYWORD",
            "default": text.partition("=")[2] or None,
        }
        for text in spelled
    ]


@pytest.mark.parametrize(
    ("new", "found"),
    [
        (("a=0", "b=1", "c=2", "*d=3"), []),
        (("a", "b=1"), ["c is gone"]),
        (("a", "d=0", "b=1", "*c=2"), ["b has moved"]),
        (("a", "*b=1", "*c=2"), ["b is passed another way"]),
        (("a", "b=5", "*c=2"), ["b has another default"]),
        (("a", "b=1", "*c=2", "*d"), ["d is new and required"]),
    ],
)
def test_growth_is_told_from_a_break(new, found):
    assert list(breaks(parameters("a", "b=1", "*c=2"), parameters(*new))) == found


@pytest.mark.parametrize("recorded", NAMES)
def test_every_name_and_member_is_still_there(recorded):
    assert recorded.keys() - names().keys() == set()


@pytest.mark.parametrize("recorded", NAMES)
def test_every_call_still_fits(recorded):
    today = names()
    found = {
        name: list(breaks(old, today.get(name) or [])) for name, old in recorded.items() if old
    }
    assert {name: faults for name, faults in found.items() if faults} == {}


def test_every_flag_is_still_there():
    assert {flag for record in RECORDS for flag in record["flags"]} - set(flags()) == set()


@pytest.mark.slow
@pytest.mark.parametrize("name", COMMANDS)
def test_every_json_key_is_still_there(name):
    recorded = {key for record in RECORDS for key in record["json"].get(name, ())}
    assert recorded
    assert recorded - set(json_keys(COMMANDS[name])) == set()


def test_analyze_takes_every_measure_under_its_name():
    measures = measures_of("analyze")
    options = [word for name in measures for word in ("--measure", name)]
    report = run_json("analyze", "--paths", "1 2; 3", "--p", "0.5", "--dp", "0.1", *options)
    assert set(measures) - report["importance"].keys() == {"all"}


@pytest.mark.parametrize("name", measures_of("rank"))
def test_a_ranking_takes_every_measure(name):
    assert set(rs.potentially_important(rs.series(2), "p1 < p2", measure=name)) & {1, 2}


@pytest.mark.slow
def test_a_claim_takes_every_measure():
    for name in measures_of("check"):
        assert rs.check(f"{name}(i) == {name}(i)", up_to=2, samples=0, prove=False), name


SCRIPTS = {
    "right": "import reliasym as rs\n\nprint(rs.birnbaum(rs.bridge(), p=0.9)[3])\n",
    "wrong_type": "import reliasym as rs\n\nrs.birnbaum(3)\n",
    "wrong_name": "import reliasym as rs\n\nrs.brinbaum\n",
}


@pytest.mark.slow
def test_mypy_sees_the_public_names(tmp_path):
    for name, text in SCRIPTS.items():
        (tmp_path / f"{name}.py").write_text(text)
    # On the path of Python the package counts as installed, so mypy heeds it only by py.typed.
    environment = {**os.environ, "PYTHONPATH": str(Path(rs.__file__).parent.parent)}
    command = [sys.executable, "-m", "mypy", "--config-file=", *(f"{n}.py" for n in SCRIPTS)]
    checked = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    errors = [line for line in checked.stdout.splitlines() if ": error:" in line]
    found = sorted((line.partition(": ")[0], line.rpartition(" ")[2]) for line in errors)
    assert found == [("wrong_name.py:3", "[attr-defined]"), ("wrong_type.py:3", "[arg-type]")]
