"""Where do Birnbaum structural and Barlow-Proschan importance rank alike?"""

from __future__ import annotations

import reliasym as rs
from proofs_check.atlas.record import atlas
from proofs_check.common import Conditions

_ALIKE = (
    "(birnbaum_structural(i) > birnbaum_structural(j) <-> barlow_proschan(i) > barlow_proschan(j))"
)
_H_TOTAL = "all(h_important(i, j) or h_important(j, i) for i for j)"
LARGEST_ORDER = 6

atlas.claim(
    "equivalence/complete",
    _ALIKE,
    "The two measures rank alike in every complete system.",
    over="complete",
    expect="proved",
)
atlas.claim(
    "equivalence/h-total",
    f"h_important(i, j) or h_important(j, i) -> {_ALIKE}",
    "They rank alike any two components that H compares, and so wherever H is total.",
)
atlas.claim(
    "equivalence/dominant",
    f"birnbaum_dominant(i, j) or birnbaum_dominant(j, i) -> {_ALIKE}",
    "They rank alike any two components whose Birnbaum curves do not cross.",
    expect="refuted",
)
atlas.claim("equivalence/always", _ALIKE, "They rank alike in every system.", expect="refuted")


def _census(n: int) -> dict[str, int]:
    """How many structures have H total, and in how many the two measures rank alike."""
    alike = f"all({_ALIKE} for i for j)"
    every = rs.count_by("semicoherent", n, alike)
    total = rs.count_by("semicoherent", n, alike, where=_H_TOTAL)
    return {
        "structures": sum(every.values()),
        "complete": rs.count("complete", n),
        "H total": sum(total.values()),
        "H total, yet unlike": total.get(False, 0),
        "H not total, yet alike": every[True] - total[True],
        "unlike": every.get(False, 0),
    }


@atlas.python_claim("equivalence/census")
def census() -> Conditions:
    """For n = 1 to 6: the structures with H total, all of which agree, and the others that do."""
    rows = [_census(n) for n in range(1, LARGEST_ORDER + 1)]
    rs.exhibit(None, None, **{name: [row[name] for row in rows] for name in rows[0]})
    return [row["H total, yet unlike"] == 0 and row["complete"] <= row["H total"] for row in rows]
