"""Corrupt one step of a real proof, and the checker rejects the proof. So does Lean."""

import random
from collections import Counter
from dataclasses import replace
from functools import cache

import pytest
from lean_tools import lean
from prover_tools import theorem_for

from reliasym.prover.export.lean import lean_file, theorem_of
from reliasym.prover.export.running import complaint_about
from reliasym.prover.logic import terms
from reliasym.prover.logic.checker import Rejected, check_proof
from reliasym.prover.logic.propositional import is_satisfiable
from reliasym.prover.logic.signatures import instance_of
from reliasym.prover.logic.steps import in_order

CLAIMS = {
    "table": "external(i, j) and p(i) <= p(j) -> birnbaum(i) >= birnbaum(j)",
    "sets": "external(i, j) <-> all(i in S for S in minimal_paths if j in S)",
    "induction": "h(p(k)**2 for k) <= h**2",
    "levels": "h_important(i, j) -> barlow_proschan(i) >= barlow_proschan(j)",
    "max-min": "in_series(i) -> uncertain_reliability <= p(i)",
}
EVERY_STEP = 10**6


@cache
def theorem(name):
    return theorem_for(CLAIMS[name])


def negated(step, _):
    return replace(step, statement=terms.negation(step.statement))


def without_a_premise(step, source):
    """Only where the rule needs it: a step of logic may have been given more than it takes."""
    if not step.premises or step.rule in ("rewrite", "arithmetic"):
        return None
    k = source.randrange(len(step.premises))
    rest = step.premises[:k] + step.premises[k + 1 :]
    doubt = [*(x.statement for x in rest), terms.negation(step.statement)]
    return replace(step, premises=rest) if step.rule != "logic" or is_satisfiable(doubt) else None


def with_another_coefficient(step, source):
    if step.rule != "arithmetic" or len(products := list(step.data.products)) < 2:
        return None
    k = source.randrange(len(products))
    products[k] = products[k]._replace(coefficient=products[k].coefficient + 1)
    return replace(step, data=step.data._replace(products=tuple(products)))


def with_another_lemma(step, source):
    if step.rule != "lemma":
        return None
    cited = (x.data for name in CLAIMS for x in in_order(theorem(name).last) if x.rule == "lemma")
    others = [x for x in cited if x[0] != step.data[0]]
    # One that fits the same arguments is the hardest to notice.
    alike = [(name, args) for name, args in others if args == step.data[1]]
    data = source.choice(alike or others)
    return replace(step, data=data) if instance_of(*data) is not instance_of(*step.data) else None


CORRUPTIONS = [negated, without_a_premise, with_another_coefficient, with_another_lemma]


def corrupted(name, corrupt, most):
    """Proofs that differ from the true one in one step each."""
    steps, source = in_order(theorem(name).last), random.Random(name)
    changes = [(step, new) for step in steps if (new := corrupt(step, source))]
    for old, new in source.sample(changes, min(most, len(changes))):
        copies = {old: new}
        for step in steps:
            if step is not old and any(x in copies for x in step.premises):
                premises = tuple(copies.get(x, x) for x in step.premises)
                copies[step] = replace(step, premises=premises)
        yield old, copies[steps[-1]]


def is_accepted(name, last):
    try:
        check_proof(last, theorem(name).conjecture.formula)
    except Rejected:
        return False
    return True


@pytest.mark.parametrize("most", [4, pytest.param(EVERY_STEP, marks=pytest.mark.slow)])
@pytest.mark.parametrize("corrupt", CORRUPTIONS)
def test_the_checker_rejects_it(corrupt, most):
    tried = Counter()
    for name in CLAIMS:
        assert is_accepted(name, theorem(name).last)
        for old, last in corrupted(name, corrupt, most):
            assert not is_accepted(name, last), (name, old.rule, old.statement)
            tried[name] += 1
    assert len(tried) >= 3


@pytest.mark.slow
@pytest.mark.parametrize("corrupt", [None, *CORRUPTIONS])
def test_lean_rejects_it_too(corrupt):
    proved = theorem("table")
    last = proved.last
    if corrupt:  # an assumption or a block has no line of its own in Lean
        proofs = corrupted("table", corrupt, EVERY_STEP)
        last = next(x for old, x in proofs if old.rule in ("lemma", "logic", "arithmetic"))
    source = lean_file([theorem_of([(proved.conjecture, last)])])
    complaint = complaint_about(lean(), source)
    assert "Lean exited with 1" in complaint if corrupt else complaint is None
