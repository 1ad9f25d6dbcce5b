"""Probabilities as people type them: ``0.9``, ``0,9``, ``9/10``, ``90 %`` or ``1E-03``."""

from __future__ import annotations

import re
import unicodedata
from fractions import Fraction

from reliasym.errors import InputError
from reliasym.systems.numbers.points import exact_number

_TIMES_TEN = re.compile(r"\s*[x*\u00d7\u00b7]\s*10\^(?=[-+]?\d+$)")


def typed_number(what: str, text: str) -> Fraction:
    """A comma is a decimal mark: no probability is large enough to have its thousands marked."""
    # Superscripts are left alone, or 10 to a power would become a number of three digits.
    plain = "".join(c if c.isdigit() and not c.isdecimal() else _ascii(c) for c in text).strip()
    digits = _TIMES_TEN.sub("e", plain.strip("% ")).replace(",", ".")
    try:
        number = exact_number(what, re.sub(r" ?/ ?", "/", digits))
    except InputError:
        raise InputError(f"{what} must be a number such as 0.9 or 9/10, not {text!r}") from None
    return number / 100 ** plain.count("%")


def is_number(text: str) -> bool:
    try:
        typed_number("", text)
    except InputError:
        return False
    return True


def failure_probability(kind: str, what: str, text: str) -> Fraction:
    """The q that `text` means, where `kind` says if it is a "p" or a "q"."""
    value = typed_number(what, text)
    if not 0 <= value <= 1:
        hint = "; a percentage needs its % sign" if 1 < value <= 100 and "%" not in text else ""
        raise InputError(f"{what} must lie in [0, 1], and is {text.strip()}{hint}")
    return value if kind == "q" else 1 - value


def _ascii(character: str) -> str:
    return "-" if character in "\u2212\u2013" else unicodedata.normalize("NFKC", character)
