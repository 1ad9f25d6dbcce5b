"""Standard results from outside the papers, as examples to start from."""

from proofs_check.classics import (
    bounds,
    correlation,
    duality,
    importance,
    power,
    signatures,
    tempting,
)
from proofs_check.classics.record import classics

__all__ = [
    "bounds",
    "classics",
    "correlation",
    "duality",
    "importance",
    "power",
    "signatures",
    "tempting",
]
