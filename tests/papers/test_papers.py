"""The catalogues: complete, as strong as they should be, and able to fail."""

import csv
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import oracle
import pytest
from helpers import data_folder, verified

import proofs_check
import reliasym as rs
from proofs_check.atlas import atlas
from proofs_check.atlas.comparisons import MEASURES
from proofs_check.freixas_pons_2008 import paper
from reliasym.orders.rules import IRRELEVANCE, RULES

BY_A_TABLE = ["lemma-1.1.v", "theorem-3.3.ii.corrected", "theorem-3.3.i"]
BY_A_TABLE += [f"theorem-3.{n}.{part}" for n in (4, 5) for part in ("i", "ii")]
PROVED = [
    *BY_A_TABLE,
    "lemma-1.1.i",
    "lemma-1.1.ii",
    "lemma-1.1.iii",
    "proposition-2.2",
    "proposition-2.7",
]
PROVED += [f"proposition-{n}.{part}" for n in ("2.6", "3.1") for part in ("i", "ii", "iii", "iv")]

PROVED += ["lemma-1.1.iv", *(f"theorem-3.{n}.iii" for n in (3, 4, 5))]
PROVED += [f"proposition-{n}.{part}" for n in ("2.3", "3.2") for part in ("i", "ii", "iii")]
PROVED_ELSEWHERE = [
    *(f"borgonovo-2010/proposition-{n}" for n in ("1.1", "3.1", "3.3", "4.1", "4.2", "7")),
    *(f"meng-2009/{name}" for name in ("lemma-2.2", "lemma-2.3", "theorem-2.4", "theorem-2.5")),
    *(f"gao-yao-2016/corollary-{n}" for n in (1, 2, 4, 5)),
]
NOT_LISTED = {
    "borgonovo-2010/remark-1",
    "borgonovo-2010/remark-same-ranking.apart",
    "gao-yao-2016/remark-1.zero",
}


@pytest.fixture(scope="module")
def papers():
    return verified("papers")


@pytest.fixture(scope="module")
def answers():
    return verified("atlas")


@pytest.mark.slow
def test_every_listed_statement_is_checked(papers):
    with (data_folder().parent / "papers" / "statements.tsv").open(encoding="utf-8") as rows:
        listed = {row["id"] for row in csv.DictReader(rows, delimiter="\t", quoting=csv.QUOTE_NONE)}
    assert {name for name in papers if not name.endswith(".corrected")} == listed | NOT_LISTED


@pytest.mark.slow
def test_no_claim_is_vacuous_or_merely_tested(papers):
    assert {c["verdict"] for c in papers.values()} == {
        "proved",
        "verified",
        "reproduced",
        "refuted",
    }
    assert all(claim["cases"] > 0 and claim["text"] for claim in papers.values())
    assert not any(name.startswith("atlas") for name in papers)


@pytest.mark.slow
def test_the_strongest_verdicts_are_earned(papers):
    assert {papers[f"freixas-pons-2008/{name}"]["verdict"] for name in PROVED} == {"proved"}
    assert {papers[name]["verdict"] for name in PROVED_ELSEWHERE} == {"proved"}
    assert sum(claim["verdict"] == "proved" for claim in papers.values()) >= 100


@pytest.mark.slow
def test_each_verified_statement_says_in_one_line_what_stops_its_proof(papers):
    obstacles = [claim["obstacle"] for claim in papers.values() if claim["verdict"] == "verified"]
    assert all(line and len(line) <= 100 for line in obstacles)


@pytest.mark.slow
def test_what_no_author_may_have_printed_is_marked(papers):
    assert {
        name: c["rests_on"] for name, c in papers.items() if c["rests_on"] and "meng" in name
    } == {
        "meng-2009/hwang-ii.first": "our copy",
        "meng-2009/hwang-ii.second": "our copy",
        "meng-2009/hwang-ii.intended-first": "our reconstruction",
        "meng-2009/hwang-ii.intended-second": "our reconstruction",
    }


@pytest.mark.slow
def test_each_repair_has_a_note(papers):
    repaired = ["borgonovo-2010/eq-26", "freixas-pons-2008/remark-no-common-path"]
    repaired += ["meng-2009/example-1.conclusion", "meng-2009/example-2.non-implication"]
    assert all("Our copy" in papers[name]["note"] for name in repaired)


@pytest.mark.slow
def test_each_false_statement_has_a_witness_a_kind_and_a_twin(papers, tmp_path):
    import json

    refuted = {name: claim for name, claim in papers.items() if claim["verdict"] == "refuted"}
    assert {f"{name}.corrected" for name in refuted} == {
        n for n in papers if n.endswith(".corrected")
    }
    for claim in refuted.values():
        assert claim["erratum"]
        assert claim["note"]
        (tmp_path / "witness.json").write_text(json.dumps(claim["witness"]))
        assert rs.read(tmp_path / "witness.json").system.relevant


@pytest.mark.slow
def test_existence_statements_show_their_vectors(papers):
    for name in ("proposition-3.2.i", "proposition-3.2.iii", "theorem-3.3.iii", "theorem-3.5.iii"):
        assert papers[f"freixas-pons-2008/{name}"]["example"]["values"]


@pytest.mark.parametrize("name", BY_A_TABLE)
def test_the_main_theorems_come_as_tables_that_rest_on_no_solver(name):
    proof = paper[name].check().proof
    assert (proof.method, proof.uses_solver) == ("table", False)
    assert ("both sides are equal" if name == "lemma-1.1.v" else "term") in str(proof)


MUTATIONS = {
    "a relation swapped": (
        "orders/dominations.py",
        '"external": Domination(premise=(0, 1), conclusion=(0, 0))',
        '"external": Domination(premise=(1, 1), conclusion=(1, 0))',
        ["freixas-pons-2008/theorem-3.3.i", "freixas-pons-2008/proposition-2.3.i"],
    ),
    "a sign flipped": (
        "importance/measures.py",
        "    return at.gain(i)\n",
        "    return -at.gain(i)\n",
        ["freixas-pons-2008/table-1", "meng-2009/eq-structural-importance"],
    ),
    "a structure left out": (
        "families/candidates.py",
        "varies = (hi > 0)",
        "varies = (hi > 1)",
        ["freixas-pons-2008/table-2"],
    ),
    "a rule reversed": (
        "orders/rules.py",
        'Rule("external", False, LESS',
        'Rule("external", False, GREATER',
        ["freixas-pons-2008/example-3.6"],
    ),
    "a mixed derivative without its signs": (
        "importance/views/view.py",
        "total - value if states.count(0) % 2 else total + value",
        "total + value",
        ["borgonovo-2010/example-3"],
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", MUTATIONS)
def test_verify_fails_on_a_broken_library(name, tmp_path):
    file, old, new, claims = MUTATIONS[name]
    for package in (rs, proofs_check):
        shutil.copytree(Path(package.__file__).parent, tmp_path / package.__name__)
    source = tmp_path / "reliasym" / file
    assert source.read_text().count(old) == 1
    source.write_text(source.read_text().replace(old, new))
    for claim in claims:
        command = [sys.executable, "-m", "reliasym", "verify", claim]
        finished = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert finished.returncode in (1, 2), finished.stdout
        assert "NOT AS RECORDED" in finished.stdout or "does not confirm" in finished.stderr


def fraction_point(witness):
    return {int(component): Fraction(value) for component, value in witness["p"].items()}


@pytest.mark.slow
def test_each_cell_is_proved_or_has_a_smallest_witness_that_the_oracle_accepts(answers):
    fits = {"le": Fraction.__le__, "eq": Fraction.__eq__, "ge": Fraction.__ge__}
    for measure in MEASURES:
        for relation in ("external", "internal", "critical"):
            for sign, fit in fits.items():
                claim = answers[f"atlas/{measure}/{relation}/{sign}"]
                if claim["verdict"] != "proved":
                    witness = claim["witness"]
                    p, (i, j) = fraction_point(witness), witness["roles"].values()
                    structure = oracle.Structure.from_paths(len(p), witness["paths"])
                    assert witness["smallest"]
                    assert fit(p[i], p[j])
                    assert getattr(structure, relation)(i, j)
                    assert getattr(structure, measure)(p, i) < getattr(structure, measure)(p, j)


@pytest.mark.slow
def test_the_ranking_uses_every_proved_rule_and_no_other(answers):
    assert set(RULES) == set(MEASURES)
    for measure, rules in RULES.items():
        for relation in ("external", "internal", "critical"):
            for sign, form, one_way in [
                (-1, "le.strict", False), (-1, "le.strict-relation", True), (0, "eq.strict", True),
                (1, "ge.strict", False), (1, "ge.strict-relation", True),
            ]:  # fmt: skip
                # Either domination implies criticality, and its strict part strict criticality.
                used = any(
                    rule.sign == sign
                    and rule.relation in (relation, "critical")
                    and rule.one_way <= one_way
                    for rule in rules
                )
                assert used == (
                    answers[f"atlas/{measure}/{relation}/{form}"]["verdict"] == "proved"
                )
        irrelevant = answers[f"atlas/{measure}/irrelevant"]["verdict"]
        assert (measure in IRRELEVANCE) == (irrelevant == "proved")


@pytest.mark.slow
def test_the_hierarchy_is_transitive(answers):
    steps = {
        tuple(name.split("/")[2:]): claim for name, claim in answers.items() if "hierarchy" in name
    }
    holding = {pair for pair, claim in steps.items() if claim["verdict"] != "refuted"}
    assert len(steps) == 72
    assert {(a, d) for a, b in holding for c, d in holding if b == c and a != d} <= holding


@pytest.mark.slow
def test_the_census_agrees_with_the_oracle():
    from proofs_check.atlas.equivalence import _census

    structures = [oracle.Structure.of(system) for system in rs.structures("semicoherent", 5)]
    pairs = [(i, j) for i in range(1, 6) for j in range(1, i)]
    total = [all(s.h_important(i, j) or s.h_important(j, i) for i, j in pairs) for s in structures]
    assert _census(5)["H total"] == sum(total)
    assert atlas["equivalence/always"].check().up_to == 5
