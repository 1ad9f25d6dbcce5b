"""The words around the steps of a proof by expansion."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from reliasym.documents import Block, Formula, Piece, listed, say
from reliasym.language.latex import latex_name
from reliasym.prover.proof.expansion.others import PHI
from reliasym.prover.proof.expansion.problems import Claim, Kinds, Memberships
from reliasym.prover.proof.reduction.kinds import Kind as Function

_MOST_LISTED = 6


def named(name: str) -> Formula:
    return Formula(name, latex_name(name))


def opening(claim: Claim, roles: Sequence[str]) -> list[Piece]:
    pieces: list[Piece] = []
    if claim.bound:
        pieces += ["Take any ", *listed(named(clause.name) for clause in claim.bound), ". "]
    pieces += ["Let ", named(claim.letter("R")), " be the components"]
    if roles:
        pieces += [" other than ", *listed(map(named, roles)), ", and write each term with "]
        pieces.append("these held up or down" if roles[1:] else "it held up or down")
    return [*pieces, "."]


def where(memberships: Memberships, roles: Sequence[str]) -> Iterator[Block]:
    cases = [
        Formula(
            f"{role} {'' if k in members else 'not '}in {name}",
            rf"{latex_name(role)} \{'in' if k in members else 'notin'} {latex_name(name)}",
        )
        for name, members in memberships.items()
        for k, role in enumerate(roles)
    ]
    if cases:
        yield say("Where ", *listed(cases), ":")


def ruled_out(claim: Claim, before: Kinds, after: Kinds, roles: Sequence[str]) -> Iterator[Block]:
    every, kept = ({x[PHI].integer(row) for row in range(len(x[PHI]))} for x in (before, after))
    labels = [Function(len(roles), table).label(roles) for table in sorted(every - kept)]
    functions: list[Piece] = [f"any of {len(labels)} functions"]
    if 0 < len(labels) <= _MOST_LISTED:
        functions = listed((Formula(f"[{a}]", f"[{b}]") for a, b in labels), " or ")
    if labels:
        yield say(
            "By the hypotheses, no state of ", named(claim.letter("R")), " leaves ", *functions, "."
        )
