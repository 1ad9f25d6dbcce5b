"""Give a claim straight to the prover, with no screen of systems before it."""

from reliasym.claims.proofs import Proof
from reliasym.clock import Clock
from reliasym.language.parser import parse
from reliasym.prover.proving import prove
from reliasym.prover.translation import Goal, Unsupported


def theorem_for(claim, over="semicoherent", closed=False, seconds=60):
    """None if the claim is not proved. No tactic may build a proof that the checker rejects."""
    try:
        outcome = prove(Goal(parse(claim), over, closed), Clock.within(seconds))
    except Unsupported:
        return None
    assert outcome or not outcome.was_rejected, f"the checker rejected a proof of {claim}"
    return outcome or None


def proof_of(claim, over="semicoherent", closed=False, seconds=60):
    theorem = theorem_for(claim, over, closed, seconds)
    return theorem and Proof._of(theorem)


def problems_in(proof):
    """A solver for each of the SMT-LIB problems of a proof."""
    import z3

    for problem in proof.smtlib.split("(reset)\n"):
        solver = z3.Solver()
        solver.set(timeout=3000)
        solver.from_string(problem)
        yield solver
