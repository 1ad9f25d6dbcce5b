"""The orders that count states by size.

The lead of i over j at a level is the number of states of the rest, with that many up, in which i
alone makes the system work, less the same for j. At a common reliability t the lead in h is the
sum of those leads, each times a power of t and of 1 - t.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import permutations

from reliasym.algebra.formulas import Atom, compare
from reliasym.algebra.logic import Truth, both, either, implies, negation
from reliasym.algebra.rings import Polynomial
from reliasym.language.semantics.words import meaning_of
from reliasym.language.syntax import Kind, Variable
from reliasym.prover.proof.deciding import Assertion
from reliasym.prover.proof.expansion.quantifiers import Stock
from reliasym.prover.proof.expansion.spots import Spot
from reliasym.prover.proof.expansion.unknowns import OTHER

_SUMMED_SET = "T"


class Levels:
    def __init__(self, spot: Spot, stock: Stock, counts_by_size: bool) -> None:
        self._spot, self._stock, self._others = spot, stock, spot.others
        self._counts = counts_by_size and len(spot.components) == 2
        self.asked: dict[tuple[str, int, int], Truth] = {}
        self._shares: dict[tuple[str, int, int], Polynomial] = {}
        self._trailing_level: dict[tuple[int, int], Polynomial] = {}

    def ranks(self, order: str, i: int, j: int) -> Truth:
        if order == "birnbaum_dominant":
            self._share("t0", i, j)
        if order == "cut_important":
            self._share("t1", *sorted((i, j)))
        if order == "h_important" and self._counts and (i, j) not in self._trailing_level:
            level = self._others.unknowns.fresh(Variable("d0", Kind.WHOLE))
            self._trailing_level[i, j], rest = level, self._others.total(self._others.ring.one)
            self._stock.wholes += [level + 1, rest + 1 - level, level]
        return self.asked.setdefault((order, i, j), self._flag(order, i, j))

    def lemmas(self) -> Iterator[Assertion]:
        for (order, i, j), (other, k, last) in permutations(self.asked, 2):
            if order == other and j == k and i != last:
                through = both(self._flag(order, i, j), self._flag(order, j, last))
                yield Assertion(
                    "the order is transitive", implies(through, self._flag(order, i, last))
                )
        pairs = {tuple(sorted(pair)) for order, *pair in self.asked if order != "h_bar_important"}
        for pair in sorted(pairs):
            for i, j in (pair, pair[::-1]):
                yield from self._of_the_kinds(i, j)
                yield from self._of_common_reliabilities(i, j)
                yield from self._of_counts(i, j)

    def _flag(self, order: str, i: int, j: int) -> Truth:
        return self._others.unknowns.flag((order, i, j))

    def _share(self, name: str, i: int, j: int) -> Polynomial:
        if (name, i, j) not in self._shares:
            t = self._shares[name, i, j] = self._others.unknowns.fresh(Variable(name, Kind.NUMBER))
            self._others.known += [compare(t, ">", 0), compare(t, "<", 1)]
            self._stock.shares.append(t)
        return self._shares[name, i, j]

    def _lead(self, i: int, j: int, spot: Spot) -> Polynomial:
        return spot.h({i: 1, j: 0}) - spot.h({i: 0, j: 1})

    def _of_the_kinds(self, i: int, j: int) -> Iterator[Assertion]:
        ahead, behind = (meaning_of("critical")(self._spot, *pair) for pair in ((i, j), (j, i)))
        never_trails, never_leads = self._flag("h_important", i, j), self._flag("h_important", j, i)
        last, opposite = self._flag("cut_important", i, j), self._flag("cut_important", j, i)
        reason = "each state of the others counts at its level"
        yield Assertion(reason, implies(ahead, never_trails))
        yield Assertion(reason, implies(both(behind, never_trails), ahead))
        reason = "Butler's order goes by the highest level with a lead"
        yield Assertion(reason, both(either(last, opposite), implies(never_trails, last)))
        yield Assertion(reason, implies(both(last, opposite), both(never_trails, never_leads)))

    def _of_common_reliabilities(self, i: int, j: int) -> Iterator[Assertion]:
        others = self._others
        never_trails, never_leads = self._flag("h_important", i, j), self._flag("h_important", j, i)
        dominant = self._flag("birnbaum_dominant", i, j)
        if (t := self._shares.get(("t0", i, j))) is not None:
            trails = compare(self._lead(i, j, self._spot.everywhere(t)), "<", 0)
            yield Assertion("without dominance i trails at some t0", either(dominant, trails))
        near_one = self._shares.get(("t1", min(i, j), max(i, j)))
        common = [x.vector for x in others.weighed if OTHER not in others.unknowns.varies(x.vector)]
        common += [] if near_one is None else [(near_one + 1) / 2]
        common += [self._spot.p(i)] if others.somewhere else []  # a hypothesis may make it common
        for t in dict.fromkeys(common):
            lead = self._lead(i, j, self._spot.everywhere(t))
            closed, inside = (
                both(compare(t, a, 0), compare(t, b, 1)) for a, b in ((">=", "<="), "><")
            )
            reason = "at a common reliability, each level has a positive weight"
            yield Assertion(reason, implies(both(never_trails, closed), compare(lead, ">=", 0)))
            strictly = both(never_trails, negation(never_leads), inside)
            yield Assertion(reason, implies(strictly, compare(lead, ">", 0)))
            if ("birnbaum_dominant", i, j) in self.asked:
                yield Assertion(
                    "dominance", implies(both(dominant, closed), compare(lead, ">=", 0))
                )
            if near_one is not None:
                beyond = both(compare(t, ">", near_one), compare(t, "<", 1))
                behind = both(negation(self._flag("cut_important", i, j)), beyond)
                reason = "beyond some t1, the highest level outweighs the rest"
                yield Assertion(reason, implies(behind, compare(lead, "<", 0)))

    def _of_counts(self, i: int, j: int) -> Iterator[Assertion]:
        if (trailing := self._trailing_level.get((i, j))) is None:
            return
        others, never_trails = self._others, self._flag("h_important", i, j)
        up = others.member(_SUMMED_SET, is_summed=True)
        size, spot = others.total(up), self._spot.everywhere(up)

        def lead_where(is_level: Polynomial) -> Polynomial:
            return others.added(others.reduced(is_level * self._lead(i, j, spot)), _SUMMED_SET)

        is_level = others.indicator(compare(size, "==", trailing))
        trails = both(
            compare(lead_where(is_level), "<", 0),
            compare(trailing, ">=", 0),
            compare(trailing, "<=", others.total(others.ring.one)),
        )
        yield Assertion(
            "without the H order, i trails at some level d0", either(never_trails, trails)
        )
        for k, (key, _) in enumerate(list(others.unknowns.made)):
            if key[0] == "indicator" and isinstance(key[1], Atom):
                inner = others.unknowns.apart(key[1].polynomial, _SUMMED_SET)
                if (
                    set(inner) <= {size, others.ring.one}
                    and OTHER not in others.unknowns.made[k].varies
                ):
                    leads = compare(lead_where(others.ring.gens[k]), ">=", 0)
                    yield Assertion(
                        "the H order holds level by level", implies(never_trails, leads)
                    )
