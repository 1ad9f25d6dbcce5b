"""The products of some facts that a certificate may need.

Variables that a linear fact ties together form a block. A product is a candidate if its degree in
each block is no more than in some term of the facts, which leaves few.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from itertools import combinations, combinations_with_replacement, product, starmap
from math import prod
from operator import add
from typing import NamedTuple, TypeAlias

from reliasym.algebra.rings import Polynomial, compact, support, variables_of

MOST_CANDIDATES = 3000

_BITS = 10  # for one exponent, where a monomial or a shape is packed into an integer
_MOST_SQUARES = 30
_LONGEST_FACTORED = 12

Terms: TypeAlias = dict[int, int]


class Factor(NamedTuple):
    polynomial: Polynomial
    is_strict: bool
    is_equation: bool = False


class Candidate(NamedTuple):
    """`terms` is `scale` times the product of some factors, and of `monomial` if there is one."""

    factors: tuple[int, ...]
    terms: Terms
    scale: Fraction
    is_strict: bool
    is_free: bool = False
    monomial: Polynomial | None = None


def candidate_products(factors: Sequence[Factor], extra_degree: int) -> list[Candidate] | None:
    """None if there are too many."""
    blocks = _blocks(factors)
    units = [1 << _BITS * number for number in range(len(blocks))]
    unit_of = {k: unit for block, unit in zip(blocks, units, strict=True) for k in block}
    shapes = [
        frozenset(sum(unit_of[k] * m[k] for k in support(m)) for m in factor.polynomial)
        for factor in factors
    ]
    allowed = _below(frozenset().union(*shapes), units)
    if extra_degree:
        allowed |= {shape + unit for shape in allowed for unit in units}
    if len(allowed) > MOST_CANDIDATES or (chosen := _fitting(factors, shapes, allowed)) is None:
        return None
    packed = [_packed(factor.polynomial) for factor in factors]
    found: dict[tuple[int, ...], Candidate] = {(): Candidate((), {0: 1}, Fraction(1), True)}
    for numbers in chosen:
        start, (terms, scale) = found[numbers[:-1]], packed[numbers[-1]]
        is_strict = start.is_strict and factors[numbers[-1]].is_strict
        found[numbers] = Candidate(
            numbers, _times(start.terms, terms), start.scale * scale, is_strict
        )
    candidates = list(found.values())
    for number, factor in enumerate(factors):
        if factor.is_equation:
            terms, scale = packed[number]
            fitting = (s for s in allowed if all(s + own in allowed for own in shapes[number]))
            for monomial in _monomials(fitting, blocks, factor.polynomial.ring):
                multiple = _times(terms, _packed(monomial)[0])
                candidates.append(Candidate((number,), multiple, scale, False, True, monomial))
                if len(candidates) > MOST_CANDIDATES:
                    return None
    return candidates


def helpful_roots(factors: Sequence[Factor]) -> list[Polynomial]:
    """Simple differences whose squares may help, in variables that the facts raise to a power."""
    if not factors:
        return []
    gens = factors[0].polynomial.ring.gens
    raised = {k for f in factors for m in f.polynomial for k in support(m) if m[k] > 1}
    xs = [gens[k] for k in sorted(raised)]
    roots = [root for x in xs for root in (x, 2 * x - 1, x - 1)]
    roots += [root for x, y in combinations(xs, 2) for root in (x - y, x + y - 1)]
    for factor in factors:
        polynomial = factor.polynomial
        if len(polynomial) <= _LONGEST_FACTORED and raised.intersection(variables_of(polynomial)):
            repeated = (part for part, power in compact(polynomial).sqf_list()[1] if power > 1)
            roots[:0] = (part.set_ring(polynomial.ring) for part in repeated)
    return list(dict.fromkeys(roots))[:_MOST_SQUARES]


def _blocks(factors: Sequence[Factor]) -> list[list[int]]:
    block_of: dict[int, frozenset[int]] = {}
    for factor in factors:
        variables = variables_of(factor.polynomial)
        is_linear = all(sum(monomial) <= 1 for monomial in factor.polynomial)
        for tied in [variables] if is_linear else ([k] for k in variables):
            block = frozenset(tied).union(*(block_of.get(k, ()) for k in tied))
            block_of.update(dict.fromkeys(block, block))
    return sorted(map(sorted, set(block_of.values())))


def _below(shapes: Iterable[int], units: Sequence[int]) -> set[int]:
    found, fresh = set(shapes), list(shapes)
    while fresh and len(found) <= MOST_CANDIDATES:
        shape = fresh.pop()
        lower = {shape - unit for unit in units if shape // unit % 2**_BITS} - found
        found |= lower
        fresh += lower
    return found


def _fitting(
    factors: Sequence[Factor], shapes: Sequence[frozenset[int]], allowed: set[int]
) -> list[tuple[int, ...]] | None:
    """The multisets of inequalities whose product is allowed, each after its own prefixes."""
    usable = [number for number, factor in enumerate(factors) if not factor.is_equation]
    terms = frozenset().union(*(shapes[k] for k in usable))

    @cache
    def room(term: int) -> frozenset[int]:
        return frozenset(other for other in terms if term + other in allowed)

    @cache
    def fitting(shape: frozenset[int]) -> list[int]:
        left = terms.intersection(*map(room, shape))
        return [k for k in usable if shapes[k] and shapes[k] <= left]

    @cache
    def times(shape: frozenset[int], other: frozenset[int]) -> frozenset[int]:
        return frozenset(starmap(add, product(shape, other)))

    found: list[tuple[tuple[int, ...], frozenset[int]]] = [((), frozenset({0}))]
    for numbers, shape in found:
        least = numbers[-1] if numbers else 0
        found += [((*numbers, k), times(shape, shapes[k])) for k in fitting(shape) if k >= least]
        if len(found) > MOST_CANDIDATES:
            return None
    return [numbers for numbers, _ in found[1:]]


def _monomials(
    shapes: Iterable[int], blocks: Sequence[Sequence[int]], ring: Polynomial
) -> Iterator[Polynomial]:
    for shape in sorted(shapes):
        choices = (
            combinations_with_replacement(block, shape >> _BITS * number & 2**_BITS - 1)
            for number, block in enumerate(blocks)
        )
        for parts in product(*choices):
            yield prod((ring.gens[k] for part in parts for k in part), start=ring.one)


@lru_cache(maxsize=1024)
def _packed(polynomial: Polynomial) -> tuple[Terms, Fraction]:
    scale, whole = polynomial.clear_denoms()
    terms = {
        sum(monomial[k] << _BITS * k for k in support(monomial)): int(coefficient)
        for monomial, coefficient in whole.items()
    }
    return terms, Fraction(int(scale))


def _times(a: Terms, b: Terms) -> Terms:
    terms: Terms = {}
    for m, c in a.items():
        for other, d in b.items():
            terms[m + other] = terms.get(m + other, 0) + c * d
    return {monomial: c for monomial, c in terms.items() if c}
