"""Add instances of the lemmas to some premises until they contradict one another."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import count

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.prover.proof.sets import lemmas
from reliasym.prover.proof.sets.choosing import Chooser
from reliasym.prover.proof.sets.lemmas import Fact
from reliasym.prover.proof.sets.meanings import unfolded
from reliasym.prover.proof.sets.sketch import Sketch
from reliasym.prover.proof.sets.solving import Solver
from reliasym.prover.proof.sets.terms import TRUE, Term, subterms

# Limits on work, which unlike seconds give the same outcome on every run.
EFFORT = 45_000  # terms looked at
EFFORT_IF_UNREAD = 12_000  # a claim with a part that is unknown most likely needs that part
SOLVER_EFFORT = 1_000_000  # in z3's own units
MOST_FACTS = 600

_PARTS_KEEP_THE_SIGN = ("and", "or")
_PARTS_OF_BOTH_SIGNS = ("iff", "choice", "<=", "==", "plus", "minus", "scaled")


class Search:
    """`facts` has all that was assumed so far, by formula."""

    def __init__(self, premises: Sequence[Fact], monotone: bool, closed: bool) -> None:
        self._monotone, self._closed = monotone, closed
        self.facts: dict[Term, Fact] = {}
        self._facts_about: dict[Term, list[Fact]] = {}
        self._met: set[tuple[Term, bool]] = set()
        self._labels = map(str, count(1))
        self._add(premises)

    def contradiction(self, clock: Clock) -> list[Fact] | None:
        """Facts that cannot all hold, in the order in which they were found."""
        is_read = all(x.head != "unknown" for formula in self.facts for x in subterms(formula))
        solver, sent, effort_left = Solver(clock), 0, EFFORT if is_read else EFFORT_IF_UNREAD
        with suppress(TooLarge):
            while sent < len(self.facts):
                values = solver.solution(list(self.facts)[sent:])
                if values is None:
                    return [self.facts[formula] for formula in solver.needed()]
                if solver.effort > SOLVER_EFFORT:
                    break
                sent = len(self.facts)
                sketch = Sketch(values, self._facts_about, self._monotone, effort_left)
                self._add(Chooser(sketch, self.facts, self._monotone).facts())
                effort_left = sketch.effort_left
        return None

    def _add(self, facts: Iterable[Fact]) -> None:
        for fact in facts:
            if len(self.facts) > MOST_FACTS:
                raise TooLarge
            if fact.formula not in self.facts:
                self.facts[fact.formula] = fact
                for term in fact.about or [TRUE]:
                    self._facts_about.setdefault(term, []).append(fact)
                # An instance never makes its own quantifier fail, so that needs no witness.
                self._meet(fact.formula, True, skipped=fact.about[0] if fact.value else None)

    def _meet(self, term: Term, truth: bool, skipped: Term | None = None) -> None:
        """Give a witness to each quantifier that may have to fail, and its lemmas to each term."""
        if term.head == "not":
            term, truth = term.terms[0], not truth
        if term is skipped or (term, truth) in self._met:
            return
        is_new = (term, not truth) not in self._met
        self._met.add((term, truth))
        if (meaning := unfolded(term)) is not term:
            self._meet(meaning, truth)
        elif term.head in _PARTS_KEEP_THE_SIGN:
            for part in term.terms:
                self._meet(part, truth, skipped)
        elif term.head in _PARTS_OF_BOTH_SIGNS:
            for part in term.terms:
                self._meet(part, True)
                self._meet(part, False)
        elif term.head == "all" and not truth:
            self._add([lemmas.witness(term, next(self._labels))])
        elif is_new:
            self._add(lemmas.about(term, self._closed))
