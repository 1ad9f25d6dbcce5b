"""Tell why some assertions contradict each other: what is used, and the identity of each case."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce

from reliasym.algebra.certificates import Certificate, oriented
from reliasym.algebra.formulas import Atom, leaves
from reliasym.algebra.logic import SIGNS, Truth
from reliasym.algebra.rings import Polynomial
from reliasym.documents import Block, Formula, Grid, Piece, listed, say
from reliasym.language.latex import as_formula
from reliasym.language.syntax import Node, Operation, number, walk
from reliasym.prover.proof.wording import (
    Notation,
    as_mixture,
    as_product,
    as_statement,
    operator_of,
    raised,
    symbol,
)

_MOST_CASES = 8
_MOST_STATEMENTS = 12
_LONGEST_STATEMENT = 240  # nodes
_LONGEST_INLINE = 2  # terms of a bound that an identity spells out
_LETTERS = "ABCDEFGHIJKLMUVWXYZ"


class Telling:
    """`used` pairs each assertion that the contradiction rests on with its reason."""

    def __init__(self, used: Sequence[tuple[str, Truth]], notation: Notation) -> None:
        self._used, self._notation = used, notation
        self._shown: list[Node] = []
        # A fact that is asserted outright goes by that reason, and else by the first mention.
        ranked = sorted(used, key=lambda pair: not isinstance(pair[1], Atom))[::-1]
        self._reasons: Mapping[Polynomial, str] = {
            part.polynomial.monic(): reason
            for reason, sentence in ranked
            for part in leaves(sentence)
            if isinstance(part, Atom)
        }

    def blocks(self, certificates: Sequence[Certificate]) -> list[Block]:
        if any(sentence is False for _, sentence in self._used):
            return [say("Written out, the claim holds as it stands.")]
        # A difference that equations make 0 is ruled out twice, once on each side.
        cases = list({frozenset(f.polynomial for f in c.facts): c for c in certificates}.values())
        body = list(self._logic(cases))
        for place, certificate in enumerate(cases[:_MOST_CASES], 1):
            body += [say(f"Case {place} of {len(cases)}:")] * (len(cases) > 1)
            body += self._identity(certificate)
        if len(cases) > _MOST_CASES:
            body.append(
                say("The other cases have identities of the same kind, which were checked.")
            )
        meanings = self._notation.meanings
        short = dict.fromkeys(x for node in self._shown for x in walk(node) if x in meanings)
        legend = sorted([as_formula(node), meanings[node]] for node in short)
        written: list[Block] = [say("Write:"), Grid([], legend)] if legend else []
        return [*written, say("Suppose that the claim fails. Then:"), *body]

    def _formula(self, node: Node) -> Formula:
        self._shown.append(node)
        return as_formula(node)

    def _logic(self, cases: Sequence[Certificate]) -> Iterator[Block]:
        """The assertions that no identity shows."""
        rows: list[list[Piece]] = []
        shown = {fact.polynomial for case in cases for fact in case.facts}
        for reason, sentence in self._used:
            if not (isinstance(sentence, Atom) and sentence.polynomial.monic() in shown):
                statement = as_statement(sentence, self._notation)
                is_short = len(list(walk(statement))) <= _LONGEST_STATEMENT
                rows.append(
                    [reason, self._formula(statement) if is_short else "(a long statement)"]
                )
        if len(rows) > _MOST_STATEMENTS:
            rows[_MOST_STATEMENTS:] = [[f"and {len(rows) - _MOST_STATEMENTS} more", ""]]
        if rows:
            yield Grid([], rows)
            yield say(
                "With the ranges of the unknowns, that leaves only this:"
                if cases
                else "These cannot all hold."
            )

    def _identity(self, certificate: Certificate) -> Iterator[Block]:
        terms, places = (
            self._notation.terms,
            list(dict.fromkeys(reason for reason, _ in self._used)),
        )
        reasons = {fact: self._reasons.get(fact.polynomial, "") for fact in certificate.facts}
        long = [
            fact
            for fact, reason in reasons.items()
            if fact.signs == SIGNS["=="]
            or len(fact.polynomial) > _LONGEST_INLINE
            or "range" not in reason
        ]
        long.sort(key=lambda fact: [*places, ""].index(reasons[fact]))
        names = {
            fact: symbol(_LETTERS[k % len(_LETTERS)] + "'" * (k // len(_LETTERS)))
            for k, fact in enumerate(long)
        }
        rows: list[list[Piece]] = []
        for fact, name in names.items():
            letter = as_formula(name)
            sign = Operation(operator_of(fact), (as_mixture(oriented(fact), terms), number(0)))
            text, latex = self._formula(sign)
            rows.append(
                [reasons[fact], Formula(f"{letter.text} = {text}", f"{letter.latex} = {latex}")]
            )
        yield from [Grid([], rows)] * bool(rows)
        order = list(names)
        products = sorted(
            certificate.products,
            key=lambda x: min((order.index(f) for f in x.facts if f in names), default=len(order)),
        )
        summands = []
        for coefficient, facts, other in products:
            parts = [
                raised(names.get(fact) or as_mixture(oriented(fact), terms), facts.count(fact))
                for fact in sorted(dict.fromkeys(facts), key=lambda fact: fact in names)
            ]
            parts += [] if other is None or other == 1 else [as_mixture(other, terms)]
            summands.append(as_product(coefficient / abs(products[0].coefficient), parts))
        total = reduce(lambda a, b: Operation("+", (a, b)), summands)
        equations = [as_formula(names[equation]) for equation in certificate.equations]
        given = ["With ", *listed(equations), " at 0, this"] if equations else ["But this"]
        yield say(*given, " is an identity, and its left side is positive:")
        yield Grid([], [[self._formula(Operation("==", (total, number(0))))]])
