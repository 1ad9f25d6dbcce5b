"""Weighted games typed as ``[6; 4, 3, 2, 1]``, and the checks on any weights and quota."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from reliasym.errors import InputError
from reliasym.formats.inline.lists import assignments
from reliasym.formats.model import Model
from reliasym.formats.text.amounts import decimal_mark, is_ambiguous, is_amount, read_amount
from reliasym.formats.text.names import label_of_name
from reliasym.formats.text.notes import counted, doubtful_names
from reliasym.systems.labels import Component
from reliasym.systems.numbers.points import exact_number
from reliasym.systems.standard import weighted
from reliasym.systems.system import System

_TYPED = re.compile(r"[\[(]?([^;:\[\]]+)[;:]([^\[\]]+?)[\])]?")


class Entry(NamedTuple):
    place: str
    player: Component
    text: str


def typed_game(place: str, text: str) -> Model:
    """Read ``[6; 4, 3, 2, 1]``, or ``[51; north=40, south=35, isles=25]``."""
    found = _TYPED.fullmatch(" ".join(text.split()))
    if not found:
        raise InputError(f'{place}: write the quota and then the weights, as in "[6; 4, 3, 2, 1]"')
    quota, listed = found[1].strip(), found[2].strip(" ,")
    if "=" in listed:
        pairs = assignments(listed)
        if any(re.search("[,;]", name) and f'"{name}"' not in listed for name, _ in pairs):
            raise InputError(f"{place}: give every player a name, or none")
        entries = [Entry(place, label_of_name(place, name), value) for name, value in pairs]
    else:
        entries = [Entry(place, k, value) for k, value in enumerate(_parted(place, listed), 1)]
    texts = [quota, *(entry.text for entry in entries)]
    mark = decimal_mark(texts) or (None if "," in "".join(texts) else ".")
    weights = checked_weights(entries, mark)
    model = Model(checked_rule(place, weights, quota, mark), _summary=summary_of([weights]))
    return model._noting(doubtful_names((place, entry.player) for entry in entries))


def summary_of(rules: Sequence[Mapping[Component, Fraction]]) -> str:
    totals = " and ".join(_in_decimals(sum(rule.values(), Fraction(0)), ",") for rule in rules)
    return f"{counted(len(rules[0]), 'player')} with a total weight of {totals}"


def _in_decimals(number: Fraction, thousands: str = "") -> str:
    return f"{Decimal(number.numerator) / number.denominator:{thousands}f}"


def typed_quotas(texts: Sequence[str]) -> str | dict[str, str]:
    """Read one ``270`` or ``65%``, or any number of ``NAME=VALUE``."""
    if not all("=" in text for text in texts):
        if texts[1:]:
            raise InputError("--quota: several quotas each need their column, as in seats=55%")
        return texts[0]
    pairs = [pair for text in texts for pair in assignments(text)]
    if len(dict(pairs)) < len(pairs):
        raise InputError("--quota: a column is given two quotas")
    return dict(pairs)


def _parted(place: str, listed: str) -> list[str]:
    """A comma parts two weights, unless the others show that it parts thousands."""
    if ";" in listed:
        return listed.split(";")
    loose = re.split(r" ?, ", listed)
    if loose[1:] and decimal_mark(loose) == "." and all(map(is_amount, loose)):
        thousands = [text for text in loose if "," in text]
        if not thousands or not all(map(is_ambiguous, thousands)):
            return loose
    parts = listed.split("," if "," in listed else None)
    mixed = [text for text in loose if "," in text and loose[1:]]
    if mixed or any(re.fullmatch(r"0\d\d", part.strip()) for part in parts):
        raise InputError(
            f"{place}: {(mixed or [listed])[0]!r} is ambiguous: it may be one weight or several; "
            "write numbers without separators, as in 1600 or 0.25"
        )
    return parts


def checked_weights(entries: Iterable[Entry], mark: str | None) -> dict[Component, Fraction]:
    weights: dict[Component, Fraction] = {}
    first: dict[Component, Entry] = {}
    percents = set()
    for entry in entries:
        place, player, text = entry
        if (earlier := first.setdefault(player, entry)) is not entry:
            also = f"; the other is at {earlier.place}" * (earlier.place != place)
            raise InputError(f"{place}: the player {player!r} is listed twice{also}")
        what = f"{place}: the weight of {player!r}"
        weights[player] = read_amount(what, text, mark)
        if weights[player] < 0:
            raise InputError(f"{what} must not be negative, and is {text.strip()}")
        percents |= {"%" in text} if weights[player] else set()
        if len(percents) > 1:
            raise InputError(f"{what} is {text.strip()}; give all weights in percent, or none")
    return weights


def checked_rule(
    place: str, weights: dict[Component, Fraction], quota: Any, mark: str | None
) -> System:
    what, total = f"{place}: the quota", sum(weights.values(), Fraction(0))
    if not total:
        raise InputError(f"{place}: every weight is 0")
    is_share = isinstance(quota, str) and "%" in quota
    needed = quota_value(what, quota, mark) * (total / 100 if is_share else 1)
    if needed <= 0:
        raise InputError(f"{what} must be above 0, and is {quota}")
    if needed > total:
        raise InputError(f"{what} {quota} is above the total weight, {_in_decimals(total)}")
    if needed < 1 and not is_share and all(w.denominator == 1 for w in weights.values()):
        raise InputError(
            f"{what} {quota} is less than one vote; a share is written as in 65% or 200/3%"
        )
    return weighted(weights, needed)


def quota_value(what: str, quota: Any, mark: str | None) -> Fraction:
    if not isinstance(quota, str):
        return exact_number(what, quota)
    if quota.lstrip().startswith((">", "\u2265")):
        raise InputError(
            f"{what} is what must be reached, as in 270 or 65%, and takes no sign; for a strict "
            "majority, give the number of votes"
        )
    # A share is too small to have thousands, and a typed point is otherwise a decimal mark.
    own = (
        ("," if "," in quota else ".") if "%" in quota else mark or (None if "," in quota else ".")
    )
    return read_amount(what, quota, own)
