"""The words from which the bounds on a target are built, when the user names none."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, count

from reliasym.discovery.context import Context
from reliasym.discovery.terms import words_of
from reliasym.language.syntax import Call, Kind, Node, walk_definitions
from reliasym.language.unfolding import unfolded

_MEASURES = (
    "criticality_importance", "fussell_vesely", "diagnostic", "raw", "improvement_potential",
    "representativeness",
)  # fmt: skip
_INDICES = ("birnbaum_structural", "shapley_shubik", "banzhaf")
_SIZES = ["min(len(S) for S in minimal_paths)", "min(len(S) for S in minimal_cuts)"]
_COUNTS = ["len(minimal_paths)", "len(minimal_cuts)"]


def suitable_words(
    context: Context, target: Node, roles: Sequence[str], *, with_p: bool
) -> tuple[list[Node], list[Node]]:
    """The basic words, such as p and h, and the derived ones, such as other measures."""
    k = fresh_name(roles)
    if not with_p:
        texts = _structural(roles, k)
    elif any(
        isinstance(x, Call) and x.name.startswith("uncertain") for x in walk_definitions(target)
    ):
        texts = _uncertain(roles, k)
    else:
        texts = _probabilistic(roles, k)
    basic, derived = (context.phrases(group, Kind.NUMBER) for group in texts)
    derived += context.own_words(roles, Kind.NUMBER)
    # A bound that is made of the target's own words says nothing about systems.
    parts = words_of(target) | words_of(unfolded(target))
    own = {x for x in parts if getattr(x, "name", "") not in ("p", "q", "n")}
    if own - {target} <= set(basic) and (target in basic or own - {target}):
        basic = [word for word in basic if not words_of(word) & own]
    return basic, [word for word in derived if not words_of(word) & own]


def fresh_name(roles: Sequence[str]) -> str:
    """A name for a bound component that hides no role."""
    return next(name for name in (f"k{d or ''}" for d in count()) if name not in roles)


def _coordinates(roles: Sequence[str], k: str) -> list[str]:
    if roles:
        return [f"{word}({role})" for word in "pq" for role in roles]
    totals = [f"{total}({word}({k}) for {k})" for total in ("prod", "sum") for word in "pq"]
    return [*totals, f"min(p({k}) for {k})", f"max(p({k}) for {k})"]


def _probabilistic(roles: Sequence[str], k: str) -> tuple[list[str], list[str]]:
    basic = ["h", "1 - h", *_coordinates(roles, k), "n"]
    if not roles:
        factors = ("", f"p({k}) * ", f"q({k}) * ", f"p({k}) * q({k}) * ")
        sums = [f"sum({factor}birnbaum({k}) for {k})" for factor in factors]
        return basic, [*sums, f"max(birnbaum({k}) for {k})", *_SIZES]
    derived = [word for i in roles for word in (f"birnbaum({i})", f"h({i}=1)", f"h({i}=0)")]
    if len(roles) == 1:
        derived += [f"{measure}({roles[0]})" for measure in _MEASURES]
    return basic, derived + [f"joint({i}, {j})" for i, j in combinations(roles, 2)]


def _uncertain(roles: Sequence[str], k: str) -> tuple[list[str], list[str]]:
    index = "uncertain_reliability"
    derived = [f"{index} at ({i}={state})" for i in roles for state in (1, 0)]
    derived += [f"uncertain_importance({i})" for i in roles]
    return [index, f"1 - {index}", *_coordinates(roles, k)], [*derived, "h"]


def _structural(roles: Sequence[str], k: str) -> tuple[list[str], list[str]]:
    derived = [f"{index}({i})" for index in _INDICES for i in roles]
    if not roles:
        derived = [f"{total}(birnbaum_structural({k}) for {k})" for total in ("sum", "max")]
    return ["n", "2**n", *_SIZES], [*derived, f"h(1/2 for {k})", *_COUNTS]
