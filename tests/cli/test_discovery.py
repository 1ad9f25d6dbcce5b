"""The commands that propose claims."""

import json

from reliasym.discovery import profiles

TOO_BOLD = "critical(i, j) and p(i) <= p(j) -> birnbaum(i) >= birnbaum(j)"
SMALL = ["--from", "h", "--from", "p(i)", "--most", "1", "--time-limit", "120"]


def test_discover_prints_json_and_latex(command, as_json):
    (bound,) = as_json("discover", "birnbaum(i)", *SMALL)["claims"]
    assert (bound["claim"], bound["side"]) == ("birnbaum(i) <= h / p(i)", "upper")
    assert (bound["bound"], bound["verdict"]) == ("h / p(i)", "proved")
    assert 0 < bound["tight"] < 1
    assert bound["example"]["roles"] == {"i": 1}
    latex = command("discover", "birnbaum(i)", *SMALL, "--latex", "--notation", r"birnbaum=\beta")
    assert r"\beta" in latex.out


def test_check_repairs_and_still_fails(command):
    finished = command("check", TOO_BOLD, "--repair", "--json", "--time-limit", "120")
    data = json.loads(finished.out)
    assert (finished.code, data["verdict"]) == (1, "refuted")
    assert data["witness"]
    proved = {x["hypothesis"] for x in data["repairs"] if x["verdict"] == "proved"}
    assert {"external(i, j)", "p(i) == p(j)"} <= proved


def test_a_profile_prints_each_answer(as_json, monkeypatch):
    every = profiles.questions_on
    monkeypatch.setattr(profiles, "questions_on", lambda measure: every(measure)[:2])
    data = as_json("profile", "twice", "--define", "twice(i) = 2 * p(i)", "--time-limit", "300")
    holds, fails = data["claims"]
    assert (holds["id"], holds["verdict"], holds["witness"]) == (
        "range/nonnegative",
        "proved",
        None,
    )
    assert (fails["text"], fails["over"]) == ("It is at most 1.", "semicoherent")
    assert fails["claim"].endswith("twice(i) <= 1")
    assert fails["witness"]["smallest"]


def test_a_profile_that_is_cut_short_says_so(as_json):
    stopped, missed = as_json("profile", "raw", "--time-limit", "0.001")["notes"]
    assert "time limit" in stopped
    assert "not reached" in missed


def test_rank_takes_a_defined_measure(as_json):
    system = ["--paths", "1; 2 3", "--order", "p1 < p2 < p3"]
    data = as_json("rank", *system, "--measure", "gain", "--define", "gain(i) = q(i) * birnbaum(i)")
    assert data["potentially_important"] == [1]
    assert "gain/" in data["discarded"]["3"]
