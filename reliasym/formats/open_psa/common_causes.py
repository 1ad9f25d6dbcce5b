"""Common-cause groups: which members fail together, and with what share of their probability."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from reliasym.errors import LimitError, suggestion
from reliasym.formats.xml.elements import Element

MOST_CAUSES = 5_000

_PHI_SLACK = Fraction(1, 10_000)  # factors are printed rounded


def _beta_factor(size: int, order: int, factors: Sequence[Fraction]) -> Fraction:
    return factors[0] if order == size else 1 - factors[0]


def _greek_letters(size: int, order: int, factors: Sequence[Fraction]) -> Fraction:
    """Each factor is the chance that a failure which has spread so far takes one more member."""
    spreads, stops = factors[: order - 1], [1 - factor for factor in factors[order - 1 : order]]
    return Fraction(math.prod([*spreads, *stops]), math.comb(size - 1, order - 1))


def _alpha_factor(size: int, order: int, factors: Sequence[Fraction]) -> Fraction:
    mean_order = sum(level * factor for level, factor in enumerate(factors, 1))
    return order * factors[order - 1] / (mean_order * math.comb(size - 1, order - 1))


def _phi_factor(_size: int, order: int, factors: Sequence[Fraction]) -> Fraction:
    return factors[order - 1]


_SHARES: dict[str, Callable[[int, int, Sequence[Fraction]], Fraction]] = {
    "beta-factor": _beta_factor,
    "MGL": _greek_letters,
    "alpha-factor": _alpha_factor,
    "phi-factor": _phi_factor,
}


@dataclass(frozen=True)
class Group:
    """`orders` are the numbers of members that one cause can fail. `factors` rise by level."""

    element: Element
    name: str
    members: Sequence[Element]
    distribution: Element
    factors: Sequence[Element]
    orders: Sequence[int]

    def common_causes(self) -> list[tuple[str, tuple[Element, ...]]]:
        """Each set of two or more members that can fail together, after its label."""
        sets = (s for order in self.orders[1:] for s in combinations(self.members, order))
        return [(f"{self.name}.{self._joined(members)}", members) for members in sets]

    def share(self, order: int, factors: Sequence[Fraction]) -> Fraction:
        """What part of the distribution falls to one given set of `order` members."""
        model, total = self.element.required("model"), sum(factors, Fraction(0))
        if model == "phi-factor" and abs(total - 1) > _PHI_SLACK:
            raise self.element.error(
                f"the phi factors of {self.name!r} must sum to 1, not {float(total):g}"
            )
        if model == "alpha-factor" and not total:
            raise self.element.error(f"the alpha factors of {self.name!r} are all 0")
        return _SHARES[model](len(self.members), order, factors)

    def _joined(self, members: Sequence[Element]) -> str:
        if len(members) == len(self.members):
            return "common"
        return "+".join(member.required("name") for member in members)


def read_group(element: Element, name: str, members: Sequence[Element]) -> Group:
    model, size = element.required("model"), len(members)
    if model not in _SHARES:
        hint = suggestion(model, _SHARES) or f"; choose from {', '.join(_SHARES)}"
        raise element.error(f"{name!r} has the unknown model {model!r}{hint}")
    parts = [p for c in element.children for p in (c.children if c.tag == "factors" else [c])]
    factors = [part for part in parts if part.tag == "factor"]
    others = [part for part in parts if part.tag != "factor"]
    single = model == "beta-factor"
    if [part.tag for part in others] != ["distribution"] or not factors or (single and factors[1:]):
        wanted = "one <factor>" if single else "its <factors>"
        raise element.error(f"the group {name!r} needs one <distribution> and {wanted}")
    if single:
        return Group(element, name, members, others[0], factors, [1, size])
    by_level = _by_level(factors, range(2 if model == "MGL" else 1, size + 1), name)
    orders = range(1, max(by_level) + 1)
    if (causes := sum(math.comb(size, order) for order in orders[1:])) > MOST_CAUSES:
        raise LimitError(
            f"{element.place}: the group {name!r} has {causes:,} common causes, and the limit is "
            f"{MOST_CAUSES:,}; give fewer levels, or use the beta-factor model"
        )
    return Group(element, name, members, others[0], list(by_level.values()), orders)


def _by_level(factors: Sequence[Element], levels: range, name: str) -> dict[int, Element]:
    """A factor without a level follows the one before it. The highest levels may be left out."""
    found: dict[int, Element] = {}
    level = levels[0] - 1
    for factor in factors:
        text = factor.attributes.get("level", str(level + 1)).strip()
        if text not in map(str, levels):
            raise factor.error(
                f"the factors of {name!r} have the levels {levels[0]} to {levels[-1]}, not {text}"
            )
        level = int(text)
        if found.setdefault(level, factor) is not factor:
            raise factor.error(f"{name!r} has two factors of level {level}")
    given = levels[: len(found)]
    if missing := [level for level in given if level not in found]:
        raise factors[0].error(f"{name!r} has no factor of level {missing[0]}")
    return {level: found[level] for level in given}
