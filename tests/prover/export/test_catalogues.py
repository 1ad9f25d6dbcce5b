"""What is proved and replayed of the catalogues."""

import json
import os
from pathlib import Path

import pytest
from lean_tools import evaluated, is_computable, translated
from random_claims.searching import Claim

from reliasym.claims.catalogues.catalogue import _with_options
from reliasym.claims.catalogues.loading import select
from reliasym.language.parser import parse
from reliasym.language.printing import with_definitions
from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import Signature, unfolded

PROVED = json.loads(Path(__file__).with_name("proved.json").read_text(encoding="utf-8"))


def results_of(name):
    """A replay of whole catalogues takes minutes, so these tests read the one that CI has made."""
    if not os.environ.get("RELIASYM_RESULTS"):
        pytest.skip("RELIASYM_RESULTS does not name the results of `verify --replay --json`")
    text = Path(os.environ["RELIASYM_RESULTS"], f"{name}.json").read_text(encoding="utf-8")
    return {claim["id"]: claim for claim in json.loads(text)["claims"]}


@pytest.mark.slow
@pytest.mark.parametrize(("name", "count"), [("papers", 108), ("atlas", 150), ("classics", 55)])
def test_no_proof_is_lost(name, count):
    """The list has what release f7ddcaf proved, and `classics/poincare`."""
    results, listed = results_of(name), PROVED[name]
    assert len(listed) == count
    assert [x for x in listed if results[x]["verdict"] != "proved"] == []


@pytest.mark.slow
@pytest.mark.parametrize("name", ["papers", "atlas"])
def test_every_proof_replays_unless_it_says_that_it_rests_on_z3_or_a_listing(name):
    proved = [claim for claim in results_of(name).values() if claim["verdict"] == "proved"]
    left = {x["id"]: x.get("not_replayed", "") for x in proved if not x.get("replayed")}
    assert len(proved) - len(left) >= 100
    assert {x: why for x, why in left.items() if "z3" not in why and "listing" not in why} == {}


@pytest.mark.slow
def test_the_main_theorems_of_the_papers_are_replayed():
    replayed = {name for name, claim in results_of("papers").items() if claim.get("replayed")}
    theorems = ["3.3.i", "3.3.ii.corrected", "3.4.i", "3.4.ii", "3.5.i", "3.5.ii"]
    assert replayed >= {
        "freixas-pons-2008/lemma-1.1.v",
        "borgonovo-2010/proposition-4.1",
        *(f"freixas-pons-2008/theorem-{number}" for number in theorems),
    }


def spelled(term):
    """The term without the paper's own words."""
    own = {x.head for x in terms.subterms(term) if isinstance(x.label, Signature)}
    return spelled(unfolded(term, tuple(own))) if own else term


@pytest.mark.slow
def test_some_system_meets_the_hypotheses_of_each_replayed_theorem(tmp_path):
    """The oracle finds it, and Lean confirms each premise that does not speak of all reals."""
    results = results_of("papers") | results_of("atlas")
    replayed, questions = (
        [x for x in PROVED["papers"] + PROVED["atlas"] if "replayed" in results[x]],
        {},
    )
    for entry in (entry for entry in select(replayed) if entry.id in replayed):
        for part, options in _with_options(entry.parts, entry._options):
            over, closed = options.get("over", "semicoherent"), options.get("closed", False)
            text = with_definitions(parse(part, options.get("define")).formula)
            claim, goal = Claim(text, over, closed), translated(text, over, closed)
            if goal.premises not in questions:
                scope = claim.first(claim.applies, range(max(1, len(claim.roles)), 6), 10**6)
                assert scope, entry.id
                case = scope.system.n, scope.system.table, scope.p.values(), scope.roles.values()
                premises = [terms.app("True"), *filter(is_computable, map(spelled, goal.premises))]
                questions[goal.premises] = terms.joined("∧", premises), goal.named, [case]
    assert evaluated(list(questions.values()), tmp_path) == [[True]] * len(questions)
