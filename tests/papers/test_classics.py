"""The catalogue of standard results."""

import pytest
from helpers import verified
from random_claims.searching import Claim

from proofs_check.classics import classics
from reliasym.claims.catalogues.loading import select
from reliasym.language.parser import parse
from reliasym.language.printing import with_definitions

TEMPTING = {name for name in classics if name.startswith("tempting/")}
NOT_AMONG_SMALL_SYSTEMS = {"tempting/complete-is-weighted", "tempting/values-rank-alike"}


def test_each_is_one_line_with_its_source_and_none_runs_by_default():
    assert len(classics) - len(TEMPTING) >= 40
    for claim in classics.values():
        (statement,) = claim.parts
        assert isinstance(statement, str)
        assert claim.text
        assert claim.note
    assert not any(claim.id.startswith("classics") for claim in select([]))


def test_a_tempting_one_accuses_nobody_and_points_to_a_claim_that_holds():
    holding = {c.id for c in (*select([]), *classics.values()) if "proved" in c.expected}
    for name in TEMPTING:
        assert classics[name].expected == ("refuted",)
        assert classics[name].erratum is None
        assert classics[name].note.split()[-1].removesuffix(".") in holding


@pytest.mark.slow
def test_all_are_as_recorded_and_say_what_stops_a_proof():
    claims = verified("classics").values()
    assert {claim["verdict"] for claim in claims} == {"proved", "verified", "refuted"}
    assert sum(claim["verdict"] == "proved" for claim in claims) >= 40
    assert all(bool(claim["obstacle"]) == (claim["verdict"] == "verified") for claim in claims)
    assert all(claim["witness"] for claim in claims if claim["verdict"] == "refuted")


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(set(classics) - NOT_AMONG_SMALL_SYSTEMS))
def test_the_oracle_breaks_just_the_tempting_ones(name):
    claim = classics[name]
    text = with_definitions(parse(claim.parts[0], claim._options.get("define")).formula)
    as_read = Claim(text, claim._options.get("over", "semicoherent"))
    orders = range(1, 5 if name in TEMPTING else 4)
    assert (as_read.counterexample(orders, 600) is not None) == (name in TEMPTING)
