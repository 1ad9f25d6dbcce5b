"""Find a point of a sentence that has quantifiers. Most can be removed before the solver."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import islice, product

from reliasym.algebra.cube import Cube, ExactPoint
from reliasym.algebra.formulas import (
    Atom,
    Compound,
    Exists,
    Sentence,
    atom,
    leaves,
    literal,
    normal_form,
)
from reliasym.algebra.logic import Truth, all_of, any_of, negation
from reliasym.algebra.rings import Polynomial, constant_in, replaced, variables_of
from reliasym.clock import Clock

_MOST_CORNERS = 32
_NEAR_AN_END = Fraction(1, 64)


def exists(variables: tuple[int, ...], body: Truth, cube: Cube, clock: Clock) -> Truth:
    """A quantifier that depends on nothing outside it is decided at once."""
    if isinstance(body, bool):
        return body
    if _free(body) <= set(variables):
        return find(cube, body, clock) is not None
    return Exists(variables, body)


def find(cube: Cube, sentence: Truth, clock: Clock) -> ExactPoint | None:
    """As `Cube.find`. The point includes the values that the outer quantifiers ask for."""
    sentence = opened(sentence)
    if any(isinstance(part, Exists) for part in leaves(sentence)):
        weaker = normal_form(sentence, partial(_by_instances, cube, clock))
        if cube.find(weaker, clock) is None:
            return None
    return cube.find(sentence, clock)


def opened(sentence: Truth) -> Truth:
    """The sentence with the variables of its outer "there is" set free, where none clash."""

    @cache
    def visit(part: Truth, taken: frozenset[int]) -> tuple[Truth, frozenset[int]]:
        match part:
            case Exists(variables, body) if taken.isdisjoint(variables):
                return visit(normal_form(body), taken.union(variables))
            case Compound("or", parts):
                results = [visit(inner, taken) for inner in parts]
                return any_of(s for s, _ in results), taken.union(*(t for _, t in results))
            case Compound("and", parts):
                done = []
                for inner in reversed(parts):  # what breaks a claim comes last
                    result, taken = visit(inner, taken)
                    done.append(result)
                return all_of(reversed(done)), taken
        return part, taken

    if not any(isinstance(part, Exists) for part in leaves(sentence)):
        return sentence
    return visit(normal_form(sentence), frozenset(_free(sentence)))[0]


def substituted(sentence: Truth, images: Mapping[int, Polynomial]) -> Truth:
    """No image may hold a variable that is replaced, or that the sentence binds."""

    def leaf(part: Sentence, holds: bool) -> Truth:
        result: Truth = part
        if isinstance(part, Atom):
            polynomial = part.polynomial
            for k in images.keys() & variables_of(polynomial):
                polynomial = replaced(polynomial, k, images[k])
            result = atom(polynomial, part.signs)
        elif isinstance(part, Exists):
            body = substituted(part.body, {k: images[k] for k in images.keys() - part.variables})
            result = body if isinstance(body, bool) else Exists(part.variables, body)
        return result if holds else negation(result)

    return normal_form(sentence, leaf)


def _by_instances(cube: Cube, clock: Clock, part: Sentence, holds: bool) -> Truth:
    """Something without quantifiers that follows from the part."""
    if not isinstance(part, Exists):
        return literal(part, holds)
    if holds:
        return True
    ring, instances = cube.variables[0].ring, []
    for values in _corners(len(part.variables)):
        clock.check()
        images = {k: constant_in(ring, x) for k, x in zip(part.variables, values, strict=True)}
        instances.append(negation(substituted(part.body, images)))
    return normal_form(all_of(instances), partial(_by_instances, cube, clock))


def _corners(size: int) -> Iterator[Sequence[Fraction]]:
    yield [Fraction(1, 2)] * size
    for gap in (Fraction(0), _NEAR_AN_END):
        yield from islice(product((gap, 1 - gap), repeat=size), _MOST_CORNERS)


def _free(sentence: Truth) -> set[int]:
    free: set[int] = set()
    for part in leaves(sentence):
        if isinstance(part, Atom):
            free.update(variables_of(part.polynomial))
        elif isinstance(part, Exists):
            free |= _free(part.body) - set(part.variables)
    return free
