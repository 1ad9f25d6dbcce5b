"""What follows from "at every point": a kind that occurs is certain at some vertex of the cube.

If the cube is open the vertex is only a limit, where a strict inequality may become weak.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from typing import NamedTuple

from reliasym.algebra.formulas import (
    Atom,
    Flag,
    Sentence,
    atom,
    leaves,
    literal,
    normal_form,
)
from reliasym.algebra.logic import ANY_SIGN, Truth, both, either, negation
from reliasym.algebra.quantifiers import substituted
from reliasym.algebra.rings import Polynomial, TooLarge, constant_in, replaced, variables_of
from reliasym.prover.proof.expansion.others import Others, Weighing
from reliasym.prover.proof.expansion.unknowns import OPAQUE

MOST_KINDS = 20

Images = dict[int, Polynomial]


class Point(NamedTuple):
    """Coordinates for the named components and the typical one. They vary with `tag`."""

    coordinates: tuple[Polynomial, ...]
    closed: bool
    tag: str


def at_the_vertices(others: Others, sentence: Truth, point: Point, own: Point) -> Iterator[Truth]:
    """Consequences of a sentence that holds wherever in its cube the point is."""
    if others.basis.count > MOST_KINDS:
        return
    ring, weighing = others.ring, Weighing(point.coordinates[-1])
    used = {k for x in leaves(sentence) if isinstance(x, Atom) for k in variables_of(x.polynomial)}
    named = {variables_of(x)[0]: i for i, x in enumerate(point.coordinates[:-1])}
    named = {k: i for k, i in named.items() if k in used}
    keys = {k: others.unknowns.made[k].key for k in used}
    masks = {k: key[2] for k, key in keys.items() if key[:2] == ("weight", weighing)}
    inner = [dict.fromkeys(named, constant_in(ring, Fraction(1, 2)))]
    if named and (point.closed or not own.closed):
        inner.append({k: own.coordinates[i] for k, i in named.items()})
    corners = [
        dict(zip(named, map(ring, x), strict=True)) for x in product((0, 1), repeat=len(named))
    ]
    choices: list[tuple[Images, Images]] = [(exact, {}) for exact in inner]
    choices += [({}, corner) for corner in corners if named]
    for kind in range(others.basis.count):
        certain = {k: ring(mask >> kind & 1) for k, mask in masks.items()}
        for exact, limits in choices:
            there = normal_form(sentence, partial(_moved, others, point, exact, limits | certain))
            if there is not True:
                yield either(negation(others.occurs(1 << kind)), there)


def _moved(
    others: Others, point: Point, exact: Images, limits: Images, part: Sentence, holds: bool
) -> Truth:
    """A part that depends on the point in any other way is given up as true."""
    unknown = {point.tag, OPAQUE}
    if isinstance(part, Flag) and not unknown & others.unknowns.truth_varies(part):
        return literal(part, holds)
    # An opaque total may be unbounded, so a factor that tends to 0 need not cancel it.
    if not isinstance(part, Atom) or OPAQUE in others.unknowns.truth_varies(part):
        return True
    polynomial, signs = part.polynomial, part.signs if holds else ANY_SIGN - part.signs
    for k, image in exact.items():
        polynomial = replaced(polynomial, k, image)
    for k in limits.keys() & variables_of(polynomial):
        polynomial = replaced(polynomial, k, limits[k])
        signs = signs if point.closed else signs | {0}
    if signs == ANY_SIGN or unknown & others.unknowns.varies(polynomial):
        return True
    return atom(polynomial, signs)


def in_some_state(others: Others, truth: Truth, up: Polynomial, bound: str) -> Truth:
    """Whether some state of the others, which `up` indicates, makes a sentence true."""
    unknowns, weighing = others.unknowns, Weighing(up)
    used = {k for x in leaves(truth) if isinstance(x, Atom) for k in variables_of(x.polynomial)}
    masks = {k: key[2] for k in used if (key := unknowns.made[k].key)[:2] == ("weight", weighing)}
    kinds: dict[tuple[int, ...], int] = {}
    for kind in range(others.basis.count):
        states = tuple(mask >> kind & 1 for mask in masks.values())
        kinds[states] = kinds.get(states, 0) | 1 << kind
    surely, maybe = 0, []
    for states, mask in kinds.items():
        there = substituted(truth, dict(zip(masks, map(others.ring, states), strict=True)))
        if unknowns.truth_varies(there) & {bound, OPAQUE}:
            raise TooLarge
        if there is True:
            surely |= mask
        elif there is not False:
            maybe.append(both(others.occurs(mask), there))
    return either(others.occurs(surely), *maybe)
