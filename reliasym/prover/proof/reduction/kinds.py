"""The kinds of situation in which the other components can leave the named ones."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from reliasym.algebra.rings import TooLarge
from reliasym.documents import Formula

MOST_KINDS = 256


@dataclass(frozen=True)
class Kind:
    """The function of `size` named components that is left once the others have their states.

    For Fussell-Vesely, `cuts` holds each set of named components (as a bit mask) that makes a
    minimal cut together with some of the failed others.
    """

    size: int
    table: int
    cuts: frozenset[int] | None = None

    def failed_cut(self, i: int) -> int:
        return _some_has_failed([cut for cut in self.cuts or () if cut >> i & 1], self.size)

    def label(self, roles: Sequence[str]) -> Formula:
        names = [role.replace("_", r"\_") for role in roles]
        return Formula(
            self._written(roles, "~", " & ", " | ", "  cuts ", "{%s}"),
            self._written(names, r"\lnot ", r" \land ", r" \lor ", r"\quad ", r"\{%s\}"),
        )

    def _written(
        self, roles: Sequence[str], no: str, both: str, either: str, gap: str, braces: str
    ) -> str:
        states = [x for x in range(2**self.size) if self.table >> x & 1]
        if self.table in _monotone_tables(self.size):
            paths = [x for x in states if not any(y != x and y & x == y for y in states)]
            terms = [_members(path, roles) for path in paths]
        else:
            terms = [[no * (~x >> k & 1) + role for k, role in enumerate(roles)] for x in states]
        function = either.join(both.join(term) or "1" for term in terms) or "0"
        cuts = " ".join(braces % ", ".join(_members(cut, roles)) for cut in sorted(self.cuts or ()))
        return function + gap + cuts if cuts else function


def kinds_of(size: int, *, monotone: bool, with_cuts: bool) -> list[Kind]:
    if size > 4 or ((with_cuts or not monotone) and 2**2**size > MOST_KINDS):
        raise TooLarge
    if not with_cuts:
        tables = _monotone_tables(size) if monotone else range(2**2**size)
        return [Kind(size, table) for table in sorted(tables, key=lambda t: (t.bit_count(), t))]
    families = (
        frozenset(cut for cut in range(2**size) if chosen >> cut & 1)
        for chosen in range(2**2**size)
    )
    kinds = (Kind(size, 2**2**size - 1 - _some_has_failed([*f], size), f) for f in families)
    return sorted(kinds, key=lambda kind: (kind.table.bit_count(), kind.table))


def companions(kinds: Sequence[Kind]) -> list[tuple[int, list[int]]]:
    """Pairs of a kind and a list of kinds, one of which occurs whenever the first does.

    Repair the failed others outside the minimal cut behind one of a kind's `cuts`. That set stays,
    no new one appears, and none lies strictly inside it, or the cut would not be minimal.
    """
    return [
        (
            number,
            [
                other
                for other, repaired in enumerate(kinds)
                if repaired.cuts
                and cut in repaired.cuts
                and repaired.cuts <= kind.cuts
                and not any(inner != cut and inner & cut == inner for inner in repaired.cuts)
            ],
        )
        for number, kind in enumerate(kinds)
        if kind.cuts
        for cut in sorted(kind.cuts)
    ]


@cache
def _monotone_tables(size: int) -> frozenset[int]:
    if size == 0:
        return frozenset({0, 1})
    halves = _monotone_tables(size - 1)
    return frozenset(
        up << 2 ** (size - 1) | down for up in halves for down in halves if not down & ~up
    )


def _some_has_failed(cuts: Sequence[int], size: int) -> int:
    return sum(1 << state for state in range(2**size) if any(not state & cut for cut in cuts))


def _members(mask: int, roles: Sequence[str]) -> list[str]:
    return [role for k, role in enumerate(roles) if mask >> k & 1]
