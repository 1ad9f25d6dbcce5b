"""What a catalogue records beside a statement."""

import pytest

import reliasym as rs

STRICT, WEAK = "relevant(i) -> birnbaum(i) > 0", "birnbaum(i) >= 0"


def entry(statement, **details):
    paper = rs.Catalogue("mine")
    paper.claim("one", statement, **details)
    return paper["one"]


def test_each_statement_may_have_its_own_cube():
    mixed = entry([WEAK, STRICT], closed=[True, False]).check()
    assert (mixed.verdict, mixed.closed) == ("proved", False)
    assert entry([WEAK, STRICT], closed=[False, True]).check().verdict == "refuted"
    assert entry([WEAK, WEAK], closed=[True, True]).check().closed


def test_an_example_is_shown_beside_the_proof_and_must_hold():
    def instance(expected):
        def function():
            rs.exhibit(rs.series(2), "1/2")
            return rs.birnbaum(rs.series(2), "1/2")[1] * 2 == expected

        return function

    shown = entry(WEAK, example=instance(1)).check()
    assert (shown.verdict, shown.example.system) == ("proved", rs.series(2))
    assert entry(WEAK, example=instance(2)).check().verdict == "refuted"


def test_an_obstacle_does_not_stop_the_prover():
    assert entry(WEAK, obstacle="None is known.").check().verdict == "proved"


def test_a_thorough_check_goes_one_order_further_or_draws_more():
    options = {"prove": False, "up_to": 2, "samples": 0}
    assert entry(WEAK, **options).check(thorough=True).up_to == 3
    claim = entry(lambda system: bool(system.relevant), up_to=3, thorough=3, samples=2)
    usual, thorough = claim.check(), claim.check(thorough=True)
    assert usual.up_to == thorough.up_to == 3
    assert thorough.sampled > usual.sampled


@pytest.mark.parametrize(
    ("details", "cause"),
    [
        ({"closed": [True, False]}, "one flag for each statement: 1, not 2"),
        ({"closed": ["yes"]}, "closed"),
        ({"rests_on": "a hunch"}, "our copy"),
        ({"example": lambda system: True}, "without parameters"),
        ({"example": "h > 0"}, "without parameters"),
    ],
)
def test_a_bad_record_names_its_claim_and_its_fault(details, cause):
    with pytest.raises(rs.InputError, match=f"mine/one: .*{cause}"):
        entry(WEAK, **details)


def test_a_definition_holds_for_the_claims_after_it():
    paper = rs.Catalogue("mine")
    with pytest.raises(rs.InputError, match="mine/early"):
        paper.claim("early", "gain(i) > 0")
    paper.define("gain(i) = q(i) * birnbaum(i)", notation={"gain": r"\gamma"})
    paper.claim("first", "gain(i) <= rest", define="rest = 1 - h")
    paper.define("let gain(i) = 1")
    paper.claim("second", "gain(i) <= 1 - h", expect="refuted")
    results = [claim.check(thorough=True) for claim in paper.values()]
    assert [result.verdict for result in results] == ["proved", "refuted"]
    assert r"\gamma_{i} \le" in results[0].to_latex()
    with pytest.raises(rs.InputError, match=r"mine: .*'gian'"):
        paper.define("other = 1", notation={"gian": "g"})


def test_a_lemma_counts_only_where_it_is_proved():
    paper, quick = rs.Catalogue("mine"), {"up_to": 2, "samples": 0}
    paper.claim("coherent", "relevant(i)", over="coherent")
    paper.claim("false", "n <= 2")
    paper.claim("wider", "n < 8 or relevant(i)", using=["coherent", "mine/false"], **quick)
    result = paper["wider"].check()
    assert result.verdict == "verified"
    assert "The lemma mine/false was not proved, so it was not used." in result.notes
    assert not any("mine/coherent" in note for note in result.notes)


@pytest.mark.parametrize(
    ("statement", "using", "cause"),
    [
        ("h > 0", "lema", "did you mean 'lemma'"),
        ("h > 0", "last", "no earlier claim"),
        ("h > 0", "example", "written in Python"),
        ("h > 0", 1, "names of earlier claims"),
        (lambda: True, "lemma", "reads no Python claim"),
    ],
)
def test_a_lemma_is_an_earlier_claim_in_the_language(statement, using, cause):
    paper = rs.Catalogue("mine")
    paper.claim("lemma", "h < 1")
    paper.claim("example", lambda: True)
    with pytest.raises(rs.InputError, match=cause):
        paper.claim("last", statement, using=using)
