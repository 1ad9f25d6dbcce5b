"""Weights and quotas as people write them: ``1,600,000``, ``1.600.000``, ``1 600`` or ``0,25``."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction

from reliasym.errors import InputError
from reliasym.formats.text.values import is_number, typed_number

_OTHER_MARK = {",": ".", ".": ","}
_SPACED = re.compile(r"[-+]?\d{1,3}([ '\u2019_]\d{3})+([.,]\d+)?")
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")


def is_amount(text: str) -> bool:
    return any(_value(text, mark) is not None for mark in ".,")


def is_ambiguous(text: str) -> bool:
    """Whether its one mark could be a decimal mark, and could also part the thousands."""
    return bool(_EITHER.fullmatch(_plain(text)))


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark of numbers that were written together, if one of them shows it."""
    fitting = ([mark for mark in ".," if _value(text, mark) is not None] for text in texts)
    shown = {marks[0] for marks in fitting if len(marks) == 1}
    return shown.pop() if len(shown) == 1 else None


def read_amount(what: str, text: str, mark: str | None) -> Fraction:
    """The exact value, without any percent sign. The decimal `mark` settles what is ambiguous."""
    if not is_ambiguous(text):
        for value in (_value(text, "."), _value(text, ",")):
            if value is not None:
                return value
    elif mark and (value := _value(text, mark)) is not None:
        return value
    else:
        whole, decimal = re.sub("[.,]", "", _plain(text)), _plain(text).replace(",", ".")
        raise InputError(
            f"{what} is {text.strip()}, which is ambiguous; write {whole} or {decimal}0"
        )
    raise InputError(f"{what} must be a number such as 12 or 0.25, not {text!r}")


def _value(text: str, mark: str) -> Fraction | None:
    plain, thousands = _plain(text), _OTHER_MARK[mark]
    if _SPACED.fullmatch(plain):
        plain = re.sub(r"[^-+\d.,]", "", plain)
    # Groups of two are those of lakhs and crores.
    elif re.fullmatch(
        rf"[-+]?([1-9]\d{{0,2}}([{thousands}]\d{{3}})+|[1-9]\d?(,\d\d)+,\d{{3}})([{mark}]\d+)?",
        plain,
    ):
        plain = plain.replace(thousands, "")
    return typed_number("", plain) if thousands not in plain and is_number(plain) else None


def _plain(text: str) -> str:
    wide = "".join(c if c.isdigit() else unicodedata.normalize("NFKC", c) for c in text)
    return wide.strip().removesuffix("%").strip().replace("\u2212", "-")
