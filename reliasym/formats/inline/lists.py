"""Sets and probabilities typed on one line."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

from reliasym.errors import InputError
from reliasym.formats.text.amounts import read_amount
from reliasym.formats.text.names import Names, label_of_name
from reliasym.formats.text.values import failure_probability, is_number
from reliasym.systems.labels import Component

_MEMBER = re.compile(r'"([^"]*)"|([^\s,;{}\[\]"]+)|(")')
_OPERATOR = re.compile(r"[|&]|\w\*\w|^([+*/#]|//)$")
_CONNECTIVES = ("AND", "OR", "NOT")
_SET = re.compile(r'(?:"[^"]*"|[^;\n}\]])+')
# Within a value, a comma is a decimal mark unless the next assignment follows it.
_ASSIGNMENT = re.compile(
    r"""\s*(?:"([^"]*)"|([^=]*?))\s*=\s*(.*?)\s*(?:[,;](?=\s*"[^"]*"\s*=|[^,;=]*=)|[,;]?\s*$)"""
)


def typed_sets(place: str, text: str) -> list[list[Component]]:
    """Read ``1 4; 2 5`` or ``{1, 4}, {2, 5}``. Double quotes keep a name whole."""
    if re.search(r"[{\[]\s*[}\]]", text):
        raise InputError(f"{place}: an empty set cannot be typed; use the formula true or false")
    sets = [members for part in _SET.findall(text) if (members := _members(place, part))]
    if not sets:
        raise InputError(f'{place}: no set is given; write them as "1 4; 2 5"')
    return sets


def typed_probabilities(
    kind: str, text: str, components: Sequence[Component]
) -> dict[Component, Fraction]:
    """The q of each component, from one "p" or "q" for all, or from ``1=0.9, 2=4/5``."""
    if "=" not in text and not is_number(text):
        raise InputError(
            f'--{kind} must be a number, a list such as "1=0.9, 2=4/5" or a table file, '
            f"not {text!r}"
        )
    return _typed_values(kind, text, components, partial(failure_probability, kind))


def typed_rates(text: str, components: Sequence[Component]) -> dict[Component, Fraction]:
    """The failure rate of each component, from one for all, or from ``a=1e-3, b=2e-3``."""
    return _typed_values("rate", text, components, _rate)


def _rate(what: str, text: str) -> Fraction:
    if "%" in text or (rate := read_amount(what, text, None if "," in text else ".")) < 0:
        raise InputError(f"{what} must be a number of at least 0, not {text!r}")
    return rate


def _typed_values(
    kind: str, text: str, components: Sequence[Component], read: Callable[[str, str], Fraction]
) -> dict[Component, Fraction]:
    if "=" not in text:
        return dict.fromkeys(components, read(f"--{kind}", text))
    names = Names(components)
    values: dict[Component, Fraction] = {}
    for name, value in assignments(text):
        component = names.find(f"--{kind}", name)
        if component in values:
            raise InputError(f"--{kind}: {component!r} is given twice")
        values[component] = read(f"{kind} of component {component!r}", value)
    return values


def assignments(text: str) -> list[tuple[str, str]]:
    """Each name and its value in ``a=1, "b c"=2``."""
    found = _ASSIGNMENT.findall(" ".join(text.split()))
    return [(quoted or bare, value) for quoted, bare, value in found]


def _members(place: str, text: str) -> list[Component]:
    found = _MEMBER.findall(text)
    if any(stray for *_, stray in found):
        raise InputError(f"{place}: a quotation mark is not closed")
    for k, (_, bare, _) in enumerate(found):
        if _OPERATOR.search(bare) or (0 < k < len(found) - 1 and bare.upper() in _CONNECTIVES):
            raise InputError(f'{place}: {bare!r} is no name; write "1 2; 3", or use --formula')
    gaps = re.findall(r"[^\s,](\s*,\s*|\s+)(?=[^\s,])", _MEMBER.sub("x", text).strip(" ,{["))
    if len({"," in gap for gap in gaps}) > 1:
        raise InputError(f'{place}: {text.strip()!r} may be one set or several; part sets by ";"')
    return [label_of_name(place, quoted or bare) for quoted, bare, _ in found]
