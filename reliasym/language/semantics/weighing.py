"""Add up the weights of the states in an event, exactly and at many points."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

_LIMB = 40  # bits; a sum of 2^10 such numbers is still exact in a float


def weighted_sums(
    bits: NDArray[np.uint8], pairs: Sequence[tuple[NDArray[Any], NDArray[Any]]], bound: int
) -> NDArray[Any]:
    """`pairs` has each component's weights for down and up. No sum is larger than `bound`."""
    kind = np.int64 if bound < 2**63 else object
    pairs = [(down.astype(kind), up.astype(kind)) for down, up in pairs]
    if any(len(weights) > 1 for pair in pairs for weights in pair):  # they vary with the system
        sums: NDArray[Any] = bits.T.astype(kind)[:, :, None]
        for down, up in pairs:
            sums = sums[::2] * down + sums[1::2] * up
        return np.asarray(sums[0])
    states = np.ones((1, max(weights.shape[1] for pair in pairs for weights in pair)), kind)
    for down, up in pairs:
        states = np.vstack([states * down, states * up])
    events = bits.astype(np.float64)

    def in_floats(weights: NDArray[Any]) -> NDArray[Any]:
        return np.asarray((events @ weights.astype(np.float64)).astype(np.int64).astype(kind))

    if bound < 2**53:
        return in_floats(states)
    states, kind, wanted = states.astype(object), object, kind
    top = bound.bit_length() // _LIMB * _LIMB
    sums = in_floats(states >> top)
    for shift in range(top - _LIMB, -1, -_LIMB):
        sums = (sums << _LIMB) + in_floats(states >> shift & 2**_LIMB - 1)
    return sums.astype(wanted)
