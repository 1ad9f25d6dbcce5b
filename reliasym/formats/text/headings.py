"""The words that head a column, or name an attribute in a network file."""

from __future__ import annotations

import re
import unicodedata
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
CHANCES = ("p", "q", "probability")
MARKS = dict.fromkeys(["", "0", "0.0", "false"], False)
MARKS |= dict.fromkeys(["1", "1.0", "x", "true"], True)

_UNIT = re.compile(r"\b(in )?(percent|pct)\b|\bin %")


@lru_cache(maxsize=4096)
def meaning(heading: str) -> str | None:
    """What a column under this heading holds: a key of the table above."""
    plain = _UNIT.sub("", unicodedata.normalize("NFKC", heading).lower().replace("_", " "))
    words = " ".join(re.findall(r"\w+", plain))
    if re.search(r"\d\s*[-/]\s*\w|{", plain):  # neither "1 - p" nor "{'p': 1}" heads a column
        return None
    return next((key for key, pattern in _MEANINGS.items() if re.fullmatch(pattern, words)), None)


def in_percent(heading: str) -> bool:
    return "%" in heading or bool(_UNIT.search(heading.lower().replace("_", " ")))
