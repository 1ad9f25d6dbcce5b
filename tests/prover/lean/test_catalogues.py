"""What is replayed of the catalogues."""

import json
import os
from pathlib import Path

import pytest
from lean_tools import evaluated, is_computable
from random_claims.searching import Claim

from proofs_check.atlas.comparisons import MEASURES
from reliasym.claims.catalogues.catalogue import _with_options
from reliasym.claims.catalogues.loading import select
from reliasym.language.parser import parse
from reliasym.prover.lean import terms
from reliasym.prover.lean.statement import goal_of


def results_of(name):
    """A replay of whole catalogues takes minutes, so these tests read the one that CI has made."""
    if not os.environ.get("RELIASYM_RESULTS"):
        pytest.skip("RELIASYM_RESULTS does not name the results of `verify --replay --json`")
    text = Path(os.environ["RELIASYM_RESULTS"], f"{name}.json").read_text(encoding="utf-8")
    return {claim["id"]: claim for claim in json.loads(text)["claims"]}


@pytest.mark.slow
def test_at_least_sixty_statements_of_the_papers_are_replayed():
    replayed = {name for name, claim in results_of("papers").items() if claim.get("replayed")}
    theorems = ["3.3.i", "3.3.ii.corrected", "3.4.i", "3.4.ii", "3.5.i", "3.5.ii"]
    assert len(replayed) >= 60
    assert replayed >= {
        "freixas-pons-2008/lemma-1.1.v",
        "borgonovo-2010/proposition-4.1",
        *(f"freixas-pons-2008/theorem-{number}" for number in theorems),
    }


@pytest.mark.slow
def test_the_proved_cells_of_the_atlas_are_replayed():
    prefixes = tuple(f"atlas/{measure}/" for measure in MEASURES if measure != "fussell_vesely")
    prefixes += ("atlas/hierarchy/", "atlas/equivalence/", "atlas/power/")
    cells = [claim for name, claim in results_of("atlas").items() if name.startswith(prefixes)]
    proved = [cell for cell in cells if cell["verdict"] == "proved"]
    assert proved and [cell["id"] for cell in proved if not cell.get("replayed")] == []


@pytest.mark.slow
def test_some_system_meets_the_hypotheses_of_each_replayed_theorem(tmp_path):
    """The oracle finds it, and Lean confirms each premise that does not speak of all reals."""
    results = results_of("papers") | results_of("atlas")
    replayed, questions = [name for name, result in results.items() if "replayed" in result], {}
    for entry in (entry for entry in select(replayed) if entry.id in replayed):
        for part, options in _with_options(entry.parts, entry._options):
            claim = Claim(part, options.get("over", "semicoherent"), options.get("closed", False))
            goal = goal_of(parse(part), claim.over, claim.closed)
            if goal.premises not in questions:
                scope = claim.first(claim.applies, range(max(1, len(claim.roles)), 6), 10**6)
                assert scope, entry.id
                case = scope.system.n, scope.system.table, scope.p.values(), scope.roles.values()
                premises = [terms.app("True"), *filter(is_computable, goal.premises)]
                questions[goal.premises] = terms.joined("∧", premises), goal.named, [case]
    assert evaluated(list(questions.values()), tmp_path) == [[True]] * len(questions)
