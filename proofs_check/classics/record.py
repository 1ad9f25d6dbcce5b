"""The catalogue that the parts fill. The note of a claim is its source."""

from __future__ import annotations

from typing import Any

import reliasym as rs

classics = rs.Catalogue(
    "classics",
    "Standard results on reliability, Boolean functions and simple games",
    summary="Each is one line of the claim language. A result goes by its usual name, and a work "
    "is cited only where we have seen it recall the result. The tempting ones are false, "
    "and an open one is a conjecture that nobody is known to have settled.",
    default=False,
)

RELIABILITY = "Standard in the theory of coherent systems."
BOOLEAN = "Standard in the analysis of Boolean functions."
GAMES = "Standard in the theory of simple games."


def classic(name: str, statement: str, text: str, source: str, **options: Any) -> None:
    classics.claim(name, statement, text, note=source, **options)
