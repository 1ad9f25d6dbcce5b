"""Does a pre-order, with an order of the reliabilities, rank two components under a measure?"""

from __future__ import annotations

import reliasym as rs
from proofs_check.atlas.record import atlas

MEASURES = (
    "birnbaum",
    "representativeness",
    "improvement_potential",
    "criticality_importance",
    "raw",
    "rrw",
    "diagnostic",
    "fussell_vesely",
)
RELATIONS = ("external", "internal", "critical")
RELIABILITIES = {"le": "<=", "eq": "==", "ge": ">="}

for _measure in MEASURES:
    _questions = rs.Profile.questions(_measure)
    _cells = [x for x in _questions if x.id.partition("/")[0] in RELATIONS]
    for _question in [*_cells, *(x for x in _questions if x.id == "irrelevant")]:
        atlas.claim(f"{_measure}/{_question.id}", _question.claim, expect=("proved", "refuted"))
