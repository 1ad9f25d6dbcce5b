"""The commands that propose claims."""

import json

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


def test_a_profile_that_is_cut_short_says_so(as_json):
    data = as_json("profile", "twice", "--define", "twice(i) = 2 * p(i)", "--time-limit", "0.2")
    assert {"id", "text", "claim", "over", "verdict", "witness"} <= set(data["claims"][0])
    assert "time limit" in data["notes"][0]


def test_rank_takes_a_defined_measure(as_json):
    system = ["--paths", "1; 2 3", "--order", "p1 < p2 < p3"]
    data = as_json("rank", *system, "--measure", "gain", "--define", "gain(i) = q(i) * birnbaum(i)")
    assert data["potentially_important"] == [1]
    assert "gain/" in data["discarded"]["3"]
