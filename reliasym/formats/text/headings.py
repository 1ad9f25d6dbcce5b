"""The words that head a column, or name an attribute in a network file."""

from __future__ import annotations

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache

_PROBABILITY = r"prob(ability)?"
_MEANINGS = {
    "p": rf"p( ?i)?|(reli|avail)ability( p)?|success {_PROBABILITY}|{_PROBABILITY} of success",
    "q": rf"q( ?i)?|un(reli|avail)ability( q)?|pfd|fail(ure)? {_PROBABILITY}( q)?"
    rf"|(p|{_PROBABILITY})( of)? fail(ure|ed|s)?( on demand)?",
    "probability": rf"{_PROBABILITY}|value",
    "paths": r"(min(imal)? ?)?path( ?set)?s?( id| no| number)?",
    "cuts": r"(min(imal)? ?)?cut( ?set)?s?( id| no| number)?|mcs",
    "source": r"(source|from|start)( node)?|src|tail|node ?[1a]",
    "target": r"(target|to|end|destination)( node)?|dst|head|node ?[2b]",
    "name": r"(component|(basic )?event|part|item|element|node|edge|link)( name| id)?|name|label",
    "id": r"id|i|no|number",
    "members": r"(component|(basic )?event|part|element|member)(s| ?\d+)|members?",
    "direction": r"type|directed",
    "player": r"(player|voter|party|state|country|shareholder)( name)?|players|member state",
    "weight": r"(voting |electoral )?(weight|vote|seat|share)s?|population",
}
# Each of these may be followed by a unit.
_TIMED = {
    "rate": r"((failure|hazard) ?)?rate( lambda| λ)?|lambda|λ",
    "mtbf": r"mt[bt]f|mean time (between|to) failures?",
    "repair": r"repair ?rate( mu| μ)?|mu|μ",
    "mttr": r"mttr|mdt|mean time to (repair|restore)|(mean )?(repair|down) ?time",
}
CHANCES = ("p", "q", "probability")
RATES = tuple(_TIMED)
MARKS = dict.fromkeys(["", "0", "0.0", "false"], False)
MARKS |= dict.fromkeys(["1", "1.0", "x", "true"], True)

_PERCENT = re.compile(r"\b(in )?(percent|pct)\b|\bin %")
_HOURS = {
    r"s|sec(ond)?s?": Fraction(1, 3600),
    r"min(ute)?s?": Fraction(1, 60),
    r"h|hrs?|hours?": Fraction(1),
    r"d|days?": Fraction(24),
    r"weeks?": Fraction(168),
    r"months?": Fraction(730),
    r"a|y|yrs?|years?": Fraction(8760),
    r"fpmh": Fraction(10**6),
    r"fits?": Fraction(10**9),
}
_MULTIPLES = {"": 1, "1000": 10**3, "million": 10**6, "billion": 10**9}
_UNIT_FILLER = re.compile(r"\b(failures?|in|per)\b|\b1 ?/|(?<=[a-z])\^?-1|[/()\[\],]")


@lru_cache(maxsize=4096)
def meaning(heading: str) -> str | None:
    """What a column under this heading holds: a key of one of the two tables above."""
    plain = _PERCENT.sub("", _plain(heading))
    for key, pattern in _TIMED.items():
        timed = re.fullmatch(rf"(?:{pattern})\b ?(?P<unit>.*)", plain)
        if timed and (timed["unit"][:1] in ("", "(", "[") or _hours_in(timed["unit"])):
            return key
    words = " ".join(re.findall(r"\w+", plain))
    if re.search(r"\d\s*[-/]\s*\w|{", plain):  # neither "1 - p" nor "{'p': 1}" heads a column
        return None
    return next((key for key, pattern in _MEANINGS.items() if re.fullmatch(pattern, words)), None)


def in_percent(heading: str) -> bool:
    return "%" in heading or bool(_PERCENT.search(_plain(heading)))


def unit_of_time(heading: str) -> Fraction | None:
    """The hours in the unit that ends a heading, as in ``MTTR (days)`` or ``rate per year``.

    Without a unit that is 1. It is None if brackets hold something that is no known unit.
    """
    plain = _plain(heading)
    for gap in re.finditer(r"[ /(\[]", plain):
        rest = plain[gap.start() :]
        if hours := _hours_in(rest):
            return hours
        symbol = any(re.fullmatch(pattern, rest.strip("()[]")) for pattern in _TIMED.values())
        if (gap[0] in "([" and not symbol) or re.match(r" (per|\d)", rest) or "%" in plain:
            return None
    return Fraction(1)


def _hours_in(unit: str) -> Fraction | None:
    words = _UNIT_FILLER.sub(" ", unit).strip()
    found = re.fullmatch(r"(?:[x*] ?)?(?:(?:10\^|1?e)[-+]?0?(\d)|(1000|[mb]illion))? *(\w+)", words)
    for pattern, hours in _HOURS.items():
        if found and re.fullmatch(pattern, found[3]):
            return hours * 10 ** int(found[1] or 0) * _MULTIPLES[found[2] or ""]
    return None


def _plain(heading: str) -> str:
    powers = re.sub("(?<=10)(?=[\u207b\u00b3\u2076\u2079])", "^", heading)
    text = unicodedata.normalize("NFKC", powers).lower().replace("\u2212", "-")
    return " ".join(text.replace("_", " ").split())
