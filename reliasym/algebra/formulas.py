"""Sentences about the signs of polynomials. A sentence that is settled is a plain bool."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from reliasym.algebra.logic import ANY_SIGN, SIGNS, Signs, Truth, all_of, any_of, both
from reliasym.algebra.rings import Polynomial, sign_of_constant


class Sentence:
    """Sentences share their parts, so whatever walks one must remember where it has been."""

    def __and__(self, other: Sentence) -> Sentence:
        return Compound("and", (*_parts(self, "and"), *_parts(other, "and")))

    def __or__(self, other: Sentence) -> Sentence:
        return Compound("or", (*_parts(self, "or"), *_parts(other, "or")))

    def __xor__(self, other: Sentence) -> Sentence:
        return Compound("xor", (self, other))

    def __invert__(self) -> Sentence:
        if isinstance(self, Atom):
            return Atom(self.polynomial, ANY_SIGN - self.signs)
        if isinstance(self, Compound) and self.connective == "not":
            return self.parts[0]
        return Compound("not", (self,))


@dataclass(frozen=True)
class Atom(Sentence):
    polynomial: Polynomial
    signs: Signs


@dataclass(frozen=True)
class Flag(Sentence):
    name: str


@dataclass(frozen=True, eq=False)
class Compound(Sentence):
    connective: str
    parts: tuple[Sentence, ...]


@dataclass(frozen=True, eq=False)
class Exists(Sentence):
    """Some values of the generators at the positions `variables` make `body` true."""

    variables: tuple[int, ...]
    body: Sentence


def atom(polynomial: Polynomial, signs: Signs) -> Truth:
    if polynomial.is_ground:
        return sign_of_constant(polynomial) in signs
    return Atom(polynomial, signs)


def compare(left: Polynomial, operator: str, right: Polynomial | int) -> Truth:
    return atom(left - right, SIGNS[operator])


def conjuncts(sentence: Truth) -> Iterator[Sentence]:
    """Sentences that must all hold if this one does."""
    match sentence:
        case Compound("and", parts):
            for part in parts:
                yield from conjuncts(part)
        case Compound("not", (Compound("or", parts),)):
            for part in parts:
                yield from conjuncts(~part)
        case Sentence():
            yield sentence


def disjuncts(sentence: Sentence) -> Iterator[Sentence]:
    """Sentences of which one must hold if this one does."""
    return (~part for part in conjuncts(~sentence))


def leaves(sentence: Truth) -> Iterator[Sentence]:
    """The parts that are not compounds, from left to right."""
    seen, stack = set(), [sentence]
    while stack:
        part = stack.pop()
        if isinstance(part, Sentence) and id(part) not in seen:
            seen.add(id(part))
            if isinstance(part, Compound):
                stack += reversed(part.parts)
            else:
                yield part


def normal_form(sentence: Truth, leaf: Callable[[Any, bool], Truth] | None = None) -> Truth:
    """The sentence with "not" on flags alone and no "xor", and with each polynomial monic.

    `leaf` gets each part that is not a compound, and whether it should hold, and replaces it.
    """
    seen: dict[tuple[Sentence, bool], Truth] = {}

    def visit(part: Sentence, holds: bool) -> Truth:
        if (part, holds) not in seen:
            seen[part, holds] = rewrite(part, holds)
        return seen[part, holds]

    def rewrite(part: Sentence, holds: bool) -> Truth:
        match part:
            case Compound("not", (inner,)):
                return visit(inner, not holds)
            case Compound("xor", (a, b)):
                return any_of(both(visit(a, x), visit(b, x != holds)) for x in (True, False))
            case Compound(connective, parts):
                join = all_of if (connective == "and") == holds else any_of
                return join(visit(inner, holds) for inner in parts)
        return (leaf or literal)(part, holds)

    return sentence if isinstance(sentence, bool) else visit(sentence, True)


def literal(part: Sentence, holds: bool) -> Sentence:
    part = part if holds else ~part
    if not isinstance(part, Atom) or (lead := part.polynomial.LC) == 1:
        return part
    signs = part.signs if lead > 0 else frozenset(-sign for sign in part.signs)
    return Atom(part.polynomial.quo_ground(lead), signs)


def _parts(sentence: Sentence, connective: str) -> tuple[Sentence, ...]:
    if isinstance(sentence, Compound) and sentence.connective == connective:
        return sentence.parts
    return (sentence,)
