"""Repairs of false claims: the published theorems come back, and nothing empty does."""

import pytest

import reliasym as rs

AMPLE = 120  # seconds, so that a slow machine gives the same verdicts
TOO_BOLD = "critical(i, j) and p(i) <= p(j) -> birnbaum(i) >= birnbaum(j)"


def repaired(claim, **options):
    return rs.repair(claim, time_limit=AMPLE, **options)


def test_the_theorems_of_freixas_and_pons_come_back():
    repairs = repaired(TOO_BOLD)
    claims = {x.hypothesis: x.claim for x in repairs if x.verdict == "proved"}
    assert (
        claims["external(i, j)"] == "external(i, j) and p(i) <= p(j) -> birnbaum(i) >= birnbaum(j)"
    )
    assert claims["p(i) == p(j)"] == "critical(i, j) and p(i) == p(j) -> birnbaum(i) >= birnbaum(j)"
    assert "in_series(i)" not in claims  # it is sound, and stronger than external domination
    kept = [x.kept for x in repairs]
    assert kept == sorted(kept, reverse=True)
    assert 0 < min(kept) <= max(kept) < 1


def test_their_misprint_is_turned_round():
    premises = "relevant(i) and relevant(j) and external(i, j) and p(i) < p(j)"
    (only,) = repaired(f"{premises} -> birnbaum(i) < birnbaum(j)")
    assert only.claim == f"{premises} -> birnbaum(i) > birnbaum(j)"
    assert (only.hypothesis, only.verdict, only.kept) == (None, "proved", 1)


def test_two_hypotheses_are_added_where_one_is_too_few():
    added = {x.hypothesis for x in repaired("birnbaum(i) >= birnbaum(j)", most=8)}
    assert {"external(i, j) and p(i) <= p(j)", "internal(i, j) and p(i) >= p(j)"} <= added


@pytest.mark.parametrize(
    ("claim", "meant"),
    [
        ("external(i, j) -> critical(j, i)", "external(i, j) -> critical(i, j)"),
        ("critical(i, j) <-> external(i, j)", "external(i, j) -> critical(i, j)"),
        (
            "external(i, j) -> critical(i, j) and not critical(j, i)",
            "external(i, j) -> critical(i, j)",
        ),
        ("all(birnbaum(k) < 1 for k)", "all(birnbaum(k) <= 1 for k)"),
        ("h(i=1) == h", "h(i=1) >= h"),
    ],
)
def test_a_comparison_is_made_weak_or_turned_round(claim, meant):
    assert meant in [x.claim for x in repaired(claim, most=2) if x.hypothesis is None]


@pytest.mark.parametrize(
    ("claim", "restatement"),
    [
        ("critical(i, j) -> external(i, j)", "external(i, j)"),
        ("critical(i, j) -> q(i) <= q(j)", "p("),
        ("h <= p(i)", "h "),
        ("critical(i, j) or critical(j, i)", "critical("),
    ],
)
def test_no_repair_restates_the_conclusion(claim, restatement):
    assert not [x for x in repaired(claim, most=3) if restatement in (x.hypothesis or "")]


def test_a_claim_that_only_an_empty_hypothesis_would_save_gets_none():
    repairs = repaired("h != h + 0 * p(i)")
    assert (list(repairs), repairs.result.verdict) == ([], "refuted")
    assert "No repair" in repairs.notes[0]


def test_a_word_of_the_users_may_be_the_hypothesis():
    define = "loses(i) = h(i=0) <= q(i) * h(i=1); gain(i) = birnbaum(i) / h(i=1)"
    assert "loses(i)" in [x.hypothesis for x in repaired("gain(i) >= p(i)", define=define, most=1)]


def test_a_defined_conclusion_is_looked_into():
    define = "beats(i, j) = critical(i, j) and not critical(j, i)"
    weak, *others = repaired("external(i, j) -> beats(i, j)", define=define, most=3)
    assert weak.claim == "external(i, j) -> critical(i, j)"
    assert others
    assert not [x for x in others if "critical" in x.hypothesis or "beats" in x.hypothesis]


def test_a_hypothesis_that_leaves_only_dictators_is_not_offered():
    assert not repaired("sum(p(k) * birnbaum(k) for k) == h")


def test_a_true_claim_is_left_alone():
    repairs = repaired("birnbaum(i) >= 0")
    assert (len(repairs), repairs.result.verdict) == (0, "proved")


def test_what_cannot_be_repaired_is_refused():
    with pytest.raises(rs.InputError, match="Python claim"):
        rs.repair(lambda system: False)
    with pytest.raises(rs.InputError, match="same over"):
        rs.repair(rs.check("birnbaum(i) > 1", over="coherent"))
