"""Which power indices respect desirability, and which rank alike in every complete game?"""

from __future__ import annotations

from itertools import combinations

import reliasym as rs
from proofs_check.atlas.record import atlas

INDICES = (
    "banzhaf",
    "shapley_shubik",
    "coleman_prevent",
    "coleman_initiate",
    "johnston",
    "deegan_packel",
    "holler",
)

_SETTLED = ("proved", "verified", "refuted")

_QUESTIONS = {index: {x.id: x for x in rs.Profile.questions(index)} for index in INDICES}


def _ask(index: str, question: str, name: str) -> None:
    asked = _QUESTIONS[index][question]
    atlas.claim(f"power/{index}/{name}", asked.claim, over=asked.over, expect=_SETTLED)


for _index in INDICES:
    for _name in ("desirability", "desirability.strict"):
        _ask(_index, _name, _name)

for _one, _other in combinations(INDICES, 2):
    _ask(_one, f"{_other}/alike-if-complete", _other)
