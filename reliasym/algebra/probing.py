"""A quick look for a solution in floats. It only ever saves a search that would have failed."""

from __future__ import annotations

import zlib
from collections.abc import Sequence
from functools import cache, lru_cache
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliasym.algebra.formulas import Atom, Compound
from reliasym.algebra.logic import Truth
from reliasym.algebra.rings import Polynomial, support

_PROBES = 6000
_EIGHTHS = [-4, 0, 0, 0, 1, 2, 3, 4, 4, 5, 6, 7, 8, 8, 8]  # exact in floats, as are their products


def seems_possible(sentences: Sequence[Truth]) -> bool:
    return any(_some_will_do(sentences, count) for count in (_PROBES // 20, _PROBES))


def _some_will_do(sentences: Sequence[Truth], count: int) -> bool:
    alive = np.arange(count)
    for sentence in sentences:
        alive = alive[np.broadcast_to(_holds(sentence, alive), alive.shape)]
        if not len(alive):
            return False
    return True


def _holds(sentence: Truth, probes: NDArray[np.intp]) -> Any:
    match sentence:
        case bool():
            return np.full(len(probes), sentence)
        case Atom(polynomial, signs):
            total = np.zeros(len(probes))
            for coefficient, factors in _terms(polynomial):
                total += prod((_values(k)[probes] for k in factors), start=coefficient)
            return np.array([sign in signs for sign in (0, 1, -1)])[np.sign(total).astype(int)]
        case Compound(connective, parts):
            truths = [_holds(part, probes) for part in parts]
            if connective == "not":
                return ~truths[0]
            return getattr(np, f"logical_{connective}").reduce(truths)
    return _values(zlib.crc32(sentence.name.encode()))[probes] > 0.4


@lru_cache(maxsize=1024)
def _terms(polynomial: Polynomial) -> list[tuple[float, list[int]]]:
    """Each term of a positive multiple, with the position of each of its factors."""
    whole = polynomial.clear_denoms()[1]
    scale = 2 ** int(whole.max_norm()).bit_length()  # so that no float overflows
    return [
        (int(coefficient) / scale, [k for k in support(monomial) for _ in range(monomial[k])])
        for monomial, coefficient in whole.items()
    ]


@cache
def _values(seed: int) -> NDArray[np.float64]:
    return np.random.default_rng(seed).choice(_EIGHTHS, _PROBES) / 8
