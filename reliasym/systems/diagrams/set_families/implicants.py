"""Prime implicants of any Boolean function."""

from __future__ import annotations

from reliasym.errors import LimitError
from reliasym.systems.diagrams.diagram import Diagram
from reliasym.systems.diagrams.modules import Modules
from reliasym.systems.diagrams.set_families.family import prime_family

MOST_IMPLICANTS = 100_000

Implicant = tuple[tuple[int, bool], ...]


def too_many_implicants() -> LimitError:
    return LimitError(
        f"too many prime implicants to list (the limit is {MOST_IMPLICANTS:,}); restrict "
        "the system first, or if it is monotone use minimal_paths(), which is lazy"
    )


def prime_implicants(diagram: Diagram) -> list[Implicant]:
    """Each implicant as sorted (variable, state) pairs, the shortest first."""
    primes = prime_family(Modules(len(diagram.order), (diagram,)), True)
    if primes.count > MOST_IMPLICANTS:
        raise too_many_implicants()
    implicants = map(implicant_of, primes.smallest_first())
    return sorted(implicants, key=lambda literals: (len(literals), literals))


def implicant_of(members: list[int]) -> Implicant:
    """Read a set of a `prime_family`."""
    return tuple((literal // 2, bool(literal % 2)) for literal in sorted(members))
