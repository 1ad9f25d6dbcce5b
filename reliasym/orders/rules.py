"""The strict rules by which one relevant component outweighs another at every interior p.

Each is a proved claim of the catalogue, and a test holds this table against the prover.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

LESS, EQUAL, GREATER = -1, 0, 1


class Rule(NamedTuple):
    """If `relation` holds from i to j and p_i compares to p_j as `sign`, i weighs more than j."""

    relation: str
    one_way: bool  # the relation must not also hold from j to i
    sign: int
    name: str


class Rules(NamedTuple):
    """`irrelevance` names the rule that every relevant component outweighs every irrelevant one."""

    leads: tuple[Rule, ...]
    irrelevance: str | None


def rules_of_cells(prefix: str, cells: Sequence[str]) -> Rules:
    """Read the rules off their ids in a profile, such as ``external/le.strict``."""
    leads = []
    for cell in cells:
        relation, _, form = cell.partition("/")
        if form:
            sign = {"le": LESS, "eq": EQUAL, "ge": GREATER}[form[:2]]
            one_way = sign == EQUAL or form.endswith("relation")
            leads.append(Rule(relation, one_way, sign, f"{prefix}/{cell}"))
    return Rules(tuple(leads), f"{prefix}/irrelevant" if "irrelevant" in cells else None)


_WEAKER_LEADS = ["external/le.strict", "critical/le.strict-relation", "critical/eq.strict"]
_CELLS = {
    "representativeness": ["critical/eq.strict"],
    "diagnostic": _WEAKER_LEADS,
    **{
        measure: [*_WEAKER_LEADS, "internal/ge.strict-relation", "irrelevant"]
        for measure in ("improvement_potential", "criticality_importance", "rrw", "fussell_vesely")
    },
    "raw": [
        "internal/ge.strict",
        "critical/ge.strict-relation",
        "critical/eq.strict",
        "external/le.strict-relation",
        "irrelevant",
    ],
}
_FREIXAS_AND_PONS = (
    Rule("external", False, LESS, "Theorem 3.3"),
    Rule("internal", False, GREATER, "Theorem 3.4"),
    Rule("critical", True, EQUAL, "Theorem 3.5"),
)
ON_RECORD = {
    "birnbaum": Rules(_FREIXAS_AND_PONS, "Lemma 1.1"),
    **{measure: rules_of_cells(f"atlas/{measure}", cells) for measure, cells in _CELLS.items()},
}
RULES = {measure: rules.leads for measure, rules in ON_RECORD.items()}
IRRELEVANCE = {measure: x.irrelevance for measure, x in ON_RECORD.items() if x.irrelevance}
