"""Put polynomials and sentences into the claim language, so that a proof can print them."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple

from reliasym.algebra.certificates import oriented
from reliasym.algebra.formulas import Atom, Compound, Flag, Sentence
from reliasym.algebra.logic import SIGNS
from reliasym.algebra.rings import Polynomial, variables_of
from reliasym.documents import Formula
from reliasym.language.syntax import (
    Call,
    Kind,
    Node,
    Number,
    Operation,
    Power,
    Variable,
    negated,
    number,
    walk,
)


class Notation(NamedTuple):
    """A term for each generator, a statement for each flag, and what the short ones stand for."""

    terms: Sequence[Node]
    flags: Mapping[Flag, Node] = {}
    meanings: Mapping[Node, Formula] = {}


def symbol(name: str) -> Node:
    return Variable(name, Kind.NUMBER)


def as_sum(polynomial: Polynomial, terms: Sequence[Node]) -> Node:
    summands = [
        (coefficient, [raised(terms[k], power) for k, power in enumerate(monomial) if power])
        for monomial, coefficient in sorted(polynomial.terms(), key=lambda t: (t[1] < 0, sum(t[0])))
    ]
    return _added(summands)


def as_mixture(polynomial: Polynomial, terms: Sequence[Node]) -> Node:
    """Gathered by the powers of one p and its q, wherever that is shorter than a plain sum."""
    plain = as_sum(polynomial, terms)
    reliabilities = ((k, terms[k]) for k in variables_of(polynomial))
    k, p = next(
        ((k, x) for k, x in reliabilities if isinstance(x, Call) and x.name == "p"), (0, None)
    )
    if p is None:
        return plain
    degree, summands = polynomial.degree(k), []
    for up in range(degree, -1, -1):
        part = polynomial.ring.zero
        for monomial, coefficient in polynomial.items():
            if (power := monomial[k]) <= up:
                rest = polynomial.ring.from_dict(
                    {(*monomial[:k], 0, *monomial[k + 1 :]): coefficient}
                )
                part += math.comb(degree - power, up - power) * rest
        powers = [raised(x, e) for x, e in ((p, up), (Call(p.roles, "q"), degree - up)) if e]
        if part.is_ground:
            summands += [(part.LC, powers)] * bool(part)
        else:
            sign = -1 if all(coefficient < 0 for coefficient in part.values()) else 1
            summands.append((sign, [*powers, as_mixture(sign * part, terms)]))
    mixed = _added(sorted(summands, key=lambda summand: summand[0] < 0))
    return min(plain, mixed, key=lambda node: len(list(walk(node))))


def as_product(factor: Any, parts: Sequence[Node]) -> Node:
    value = Fraction(int(factor.numerator), int(factor.denominator))
    if abs(value) != 1 or not parts:
        parts = [Number(value), *parts]
    elif value < 0:
        parts = [Operation("-", (parts[0],)), *parts[1:]]
    return reduce(_times, parts)


def raised(base: Node, power: int) -> Node:
    return base if power == 1 else Power(base, number(power))


def operator_of(fact: Atom) -> str:
    """How the `oriented` polynomial of a fact compares with 0."""
    sided = ">=" if 0 in fact.signs else ">"
    return {SIGNS["=="]: "==", SIGNS["!="]: "!="}.get(fact.signs, sided)


def as_statement(sentence: Sentence, notation: Notation) -> Node:
    if isinstance(sentence, Atom):
        polynomial = oriented(sentence)
        left = polynomial.ring.from_dict({m: c for m, c in polynomial.items() if c > 0})
        sides = (left, left - polynomial) if len(polynomial) < 5 else (polynomial, 0 * polynomial)
        return Operation(operator_of(sentence), tuple(as_mixture(x, notation.terms) for x in sides))
    if isinstance(sentence, Flag):
        return notation.flags.get(sentence) or symbol(sentence.name)
    assert isinstance(sentence, Compound)
    match sentence:
        case Compound("not", (Compound("xor", parts),)):
            return Operation("<->", tuple(as_statement(part, notation) for part in parts))
        case Compound("xor"):
            return negated(as_statement(Compound("not", (sentence,)), notation))
        case Compound("or", (Compound("not", (premise,)), conclusion)):
            return Operation("->", tuple(as_statement(x, notation) for x in (premise, conclusion)))
    distinct = tuple(dict.fromkeys(as_statement(x, notation) for x in sentence.parts))
    is_whole = len(distinct) == 1 and sentence.connective != "not"
    return distinct[0] if is_whole else Operation(sentence.connective, distinct)


def _added(summands: Sequence[tuple[Any, Sequence[Node]]]) -> Node:
    total: Node | None = None
    for factor, parts in summands:
        if total is None:
            total = as_product(factor, parts)
        else:
            total = Operation("-+"[factor > 0], (total, as_product(abs(factor), parts)))
    return total or number(0)


def _times(left: Node, right: Node) -> Node:
    if isinstance(right, Operation) and right.symbol == "*":
        return reduce(_times, right.parts, left)
    return Operation("*", (left, right))
