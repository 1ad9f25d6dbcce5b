"""Name what recurs in a proof, since Lean reads each occurrence anew."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

from reliasym.prover.lean import terms
from reliasym.prover.lean.script import Fact, Line
from reliasym.prover.lean.terms import Term, app

# Elsewhere a function may be a predicate, which Lean learns only from its place.
_OF_FUNCTIONS = ("h", "h_le", "h_lt", "belief", "belief_le", "joint", "sum", "sum_step", "prod")
_LONG = ("h", "belief", "joint", "sum", "prod", "ratio", "plus", "times", "reciprocal")


def abridged(lines: Sequence[Line], equations: Iterable[Fact]) -> list[Line]:
    """Tactics on one goal, after others that name the terms and the `equations` that recur."""
    formulas = {proof: formula for formula, proof in map(Fact.mirrored, equations)}
    uses: Counter[Term] = Counter()
    names: dict[Term, Term] = {}
    opening: list[Line] = []

    def may_be_named(term: Term, above: str) -> bool:
        is_long = term.head in _LONG or (term.head == "fun" and above in _OF_FUNCTIONS)
        return term in formulas or (is_long and not term.reach)

    def count(term: Term, above: str = "") -> None:
        if may_be_named(term, above):
            uses[term] += 1
            if uses[term] > 1:
                return
        for part in (*term.args, formulas[term]) if term in formulas else term.args:
            count(part, term.head)

    def shortened(term: Term, above: str = "") -> Term:
        is_named = uses[term] > 1 and may_be_named(term, above)
        if is_named and term in names:
            return names[term]
        short = term.with_args(shortened(part, term.head) for part in term.args)
        if not is_named:
            return short
        formula = shortened(formulas[term]) if term in formulas else None
        names[term] = name = app(terms.numbered("E" if formula else "t", len(names) + 1))
        if formula:
            opening.append(Line("have {} : {} := {}", (name, formula, short)))
        else:
            opening.append(Line("let {} := {}", (name, short)))
        return name

    for line in lines:
        for part in line.parts:
            count(part)
    lines = [Line(line.text, tuple(map(shortened, line.parts))) for line in lines]
    return [*opening, *lines]
