"""Take a goal apart: its quantifiers, its premises and the sides of its conjunctions."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import count

from reliasym.prover.lean import terms
from reliasym.prover.lean.declarations import definition_of
from reliasym.prover.lean.script import Line
from reliasym.prover.lean.terms import Term, app


@dataclass(frozen=True)
class Piece:
    """What is left to prove. `premises` has a proof for each, and `variables` are in order.

    Unless it `splits`, a conjunction or an equivalence stays in one piece.
    """

    conclusion: Term
    premises: Mapping[Term, Term]
    variables: tuple[Term, ...] = ()
    splits: bool = True

    @property
    def named(self) -> tuple[Term, ...]:
        return tuple(x for x in self.variables if x.args[0].head == "Fin")


def opened(piece: Piece, close: Callable[[Piece], Term | None]) -> list[Line] | None:
    """Tactics that prove a piece, if `close` has a proof term for each part of it."""
    lines = []
    for step in _steps(piece):
        if isinstance(step, Piece):
            if not (proof := close(step)):
                return None
            step = Line("exact {}", (proof,))
        lines.append(step)
    return lines


def _steps(piece: Piece, apart_from: int = 0) -> Iterator[Line | Piece]:
    """A new component is each named one in turn, or else distinct from the first `apart_from`."""
    goal = piece.conclusion
    match goal:
        case Term("True"):
            yield Line("trivial")
        case Term("∧", sides) if piece.splits:
            yield Line("refine And.intro ?_ ?_")
            for side in sides:
                yield from _steps(replace(piece, conclusion=side))
        case Term("↔", sides) if piece.splits:
            yield Line("refine Iff.intro ?_ ?_")
            for direction in (sides, sides[::-1]):
                yield from _steps(replace(piece, conclusion=terms.implies(*direction)))
        case Term("Included" | "SameSet") if piece.splits:
            yield from _steps(replace(piece, conclusion=definition_of(goal)))
        case Term("→", (premise, rest)):
            name = app(_unused("P", piece))
            yield Line("intro {}", (name,))
            premises = {**dict(_conjuncts(premise, name)), **piece.premises}
            yield from _steps(replace(piece, conclusion=rest, premises=premises))
        case Term("∀", (Term("Fin"), _)) if apart_from < len(piece.named):
            i, k = piece.named[apart_from], terms.fresh(goal.args[0], "k")
            yield Line("refine by_component {} ?_ ?_", (i,))
            yield from _steps(replace(piece, conclusion=terms.body_at(goal, i)))
            others = terms.implies(terms.negation(app("=", k, i)), terms.body_at(goal, k))
            yield from _steps(replace(piece, conclusion=terms.bind("∀", k, others)), apart_from + 1)
        case Term("∀", (sort, _)):
            x = terms.variable(_unused("v", piece), sort)
            yield Line("intro {}", (x,))
            variables = (*piece.variables, x)
            yield from _steps(
                replace(piece, conclusion=terms.body_at(goal, x), variables=variables)
            )
        case _:
            yield piece


def _conjuncts(formula: Term, proof: Term) -> Iterator[tuple[Term, Term]]:
    if formula.head == "∧":
        for side, name in zip(formula.args, ("And.left", "And.right"), strict=True):
            yield from _conjuncts(side, app(name, proof))
    else:
        yield formula, proof
    if formula.head in ("MinimalPath", "MinimalCut"):  # an induction can carry that it works
        yield definition_of(formula).args[0], app("And.left", proof)


def _unused(stem: str, piece: Piece) -> str:
    taken = {x.label for x in piece.variables}
    taken.update(part.head for proof in piece.premises.values() for part in terms.walk(proof))
    return next(name for k in count(1) if (name := terms.numbered(stem, k)) not in taken)
