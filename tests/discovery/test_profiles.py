"""Profiles, against what is published about the measures, and rankings by a defined measure."""

from fractions import Fraction

import oracle
import pytest
from hypothesis import given, settings

import reliasym as rs
from proofs_check.atlas import atlas
from reliasym.discovery.profiles import answered, questions_on, read_measure
from reliasym.strategies import semicoherent_systems

AMPLE = 120  # seconds, so that a slow machine gives the same verdicts
GAIN = "gain(i) = q(i) * birnbaum(i)"  # the improvement potential, under another name


def answers_to(word, ids, define=None):
    measure = read_measure(word, define)
    return answered(measure, [x for x in questions_on(measure) if x.id in ids], AMPLE)


@pytest.mark.parametrize("word", ["birnbaum", "banzhaf"])
def test_there_are_many_distinct_questions(word):
    questions = rs.Profile.questions(word)
    assert len({x.id for x in questions}) == len({(x.claim, x.over) for x in questions})
    assert len({x.id for x in questions}) == len(questions) >= 40


def test_the_atlas_asks_the_profiles_questions():
    asked = {f"raw/{x.id}": (x.claim,) for x in rs.Profile.questions("raw")}
    own = {name: claim.parts for name, claim in atlas.items() if name.startswith("raw/")}
    assert len(own) == 25
    assert own.items() <= asked.items()


def test_a_defined_measure_gets_proofs_and_smallest_witnesses():
    expected = {
        "range/nonnegative": "proved",
        "null/zero": "proved",
        "symmetry": "refuted",
        "symmetry/equal-p": "proved",
        "duality": "refuted",
        "external/le": "proved",
        "external/ge": "refuted",
        "birnbaum/at-most": "proved",
        "improvement_potential/alike": "proved",
    }
    answers = answers_to("gain", expected, GAIN)
    assert {x.id: x.verdict for x in answers} == expected
    assert "Proved: It is never negative." in answers.to_latex()
    witness = answers["external/ge"].witness
    plain, p = (
        oracle.Structure.of(witness.system),
        {c: Fraction(str(x)) for c, x in witness.p.items()},
    )
    i, j = witness.roles["i"], witness.roles["j"]
    assert witness.smallest and plain.external(i, j) and p[i] >= p[j]
    assert plain.improvement_potential(p, i) < plain.improvement_potential(p, j)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("word", "postulate", "order"),
    [
        ("banzhaf", "bloc", 7),
        ("banzhaf", "donation", 5),
        ("shapley_shubik", "added-blocker", 4),
    ],
)
def test_the_postulates_fail_where_they_are_known_to(word, postulate, order):
    (answer,) = answers_to(word, [f"postulate/{postulate}"])
    assert len(answer.witness.system.components) == order


def test_the_share_of_swings_keeps_the_added_blocker_postulate():
    (answer,) = answers_to("birnbaum_structural", ["postulate/added-blocker"])
    assert answer.verdict in ("proved", "verified")


@pytest.mark.slow
def test_a_whole_profile_reports_its_progress_and_what_it_did_not_reach():
    seen = []

    def stop(done, total):
        seen.append((done, total))
        if done == 5:
            raise KeyboardInterrupt

    answers = rs.profile("birnbaum", progress=stop)
    total = len(rs.Profile.questions("birnbaum"))
    assert (seen[0], len(answers), answers.interrupted) == ((0, total), 5, True)
    assert f"{total - 5} were not reached" in answers.notes[-1]


def test_a_question_whose_word_is_hidden_is_not_asked():
    define = "relevant(i) = p(i) > 1/2; odd(i) = sum(1 for k if relevant(k) and k == i)"
    answers = answers_to("odd", ["range/nonnegative", "null/zero"], define)
    assert [x.id for x in answers] == ["range/nonnegative"]
    assert "null/zero" in answers.notes[0]


@pytest.mark.parametrize(
    ("word", "cause"),
    [
        ("birnbam", "did you mean 'birnbaum'"),
        ("h(i=1)", "not a measure"),
        ("joint", "joint"),
        (3, "word"),
    ],
)
def test_what_is_no_measure_is_refused(word, cause):
    with pytest.raises(rs.InputError, match=cause):
        rs.profile(word)


@settings(max_examples=25)
@given(semicoherent_systems(2, 5))
def test_a_defined_measure_ranks_as_the_built_in_one_that_it_equals(system):
    chain = " ".join(f"{['<', '=', '<='][c % 3]} p{c}" for c in system.components)[2:]
    ours = rs.potentially_important(system, chain, measure="gain", define=GAIN)
    assert ours == rs.potentially_important(system, chain, measure="improvement_potential")


def test_only_proved_rules_discard():
    system, order = rs.System.from_paths([{1}, {2, 3}]), "p1 < p2 < p3"
    by_gain = rs.potentially_important(system, order, measure="gain", define=GAIN)
    assert by_gain == {1}
    assert by_gain.discarded[3].rule.startswith("gain/")
    against = rs.potentially_important(
        system, order, measure="loss", define="loss(i) = -p(i) * h(i=1)"
    )
    assert against > by_gain
    # The prover knows nothing of a Python function, though this one has the same values.
    opaque = {"swings": lambda system, i: rs.birnbaum_structural(system)[i]}
    assert rs.potentially_important(system, order, measure="birnbaum_structural") == {1}
    assert rs.potentially_important(system, order, measure="swings", define=opaque) == {1, 2, 3}


def test_a_definition_hides_the_rules_of_the_built_in_measure():
    define = "birnbaum(i) = p(i)"
    assert 2 in rs.potentially_important(rs.series(2), "p1 < p2", define=define)


def test_survivors_are_decided_under_a_defined_measure():
    pairs, order = rs.System.from_paths([{1, 2}, {3, 4}]), "p1 = p2 < p3 = p4"
    sharp = rs.sharply_important(pairs, order, measure="slope", define="slope(i) = h(i=1) - h(i=0)")
    assert (sharp, set(sharp.witnesses)) == ({3, 4}, {3, 4})
    assert sharp.discarded[1].rule == "solver"
