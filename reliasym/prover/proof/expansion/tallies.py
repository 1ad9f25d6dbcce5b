"""The words that count sets: the indices built on minimal paths or on swings, and the signature."""

from __future__ import annotations

from collections.abc import Hashable
from functools import partial
from types import SimpleNamespace
from typing import cast

from reliasym.algebra.formulas import compare
from reliasym.algebra.logic import Truth, both, equivalent, implies, negation
from reliasym.algebra.rings import Polynomial
from reliasym.documents import Block, say
from reliasym.importance.measures import DEFINITIONS
from reliasym.importance.views.view import View
from reliasym.language.semantics.values import Value
from reliasym.language.semantics.world import Quotient
from reliasym.language.syntax import Apply, Call, Kind, Node, Variable
from reliasym.prover.proof.expansion.masks import masks_of
from reliasym.prover.proof.expansion.others import Others, Weighing
from reliasym.prover.proof.expansion.spots import TYPICAL_PLACE
from reliasym.prover.proof.expansion.terms import Terms
from reliasym.prover.proof.expansion.unknowns import OTHER

_INDICES = ("holler", "deegan_packel", "johnston")
_TALLIES = ("path_count", "path_shares", "swing_shares")
_EXPLAINED = {
    "path_count": "path_count(i) is the number of minimal paths through i. Holler's index is its "
    "share of the total.",
    "path_shares": "path_shares(i) adds up 1/len(S) over the minimal paths S through i. Deegan and "
    "Packel's index is its share of the total.",
    "swing_shares": "swing_shares(i) adds up, over the sets that i swings, one over the number of "
    "their members that do. Johnston's index is its share of the total.",
    "surviving": "surviving(d) is the share of working states among those with d components down. "
    "So signature(d) is surviving(d - 1) - surviving(d), and its sums telescope. In the dual, "
    "surviving(d) is 1 - surviving(n - d) of the system itself.",
}


def definitions_used(others: Others) -> list[Block]:
    """A sentence on each word that a proof writes for a tally or a share."""
    words = (key[1] if key[0] == "tally" else key[0] for key, _ in others.unknowns.made)
    return [say(_EXPLAINED[word]) for word in dict.fromkeys(words) if word in _EXPLAINED]


class Tallies(Terms):
    """A tally of a component has a positive term for each minimal path, or swing, that it has."""

    def _value(self, node: Node) -> Value:
        match node:
            case Call((role,), name) if name in _INDICES:
                tallies = {tally: partial(self._tally, tally) for tally in _TALLIES}
                view = cast(View, SimpleNamespace(ratio=Quotient, **tallies))
                return self.arithmetic.of(DEFINITIONS[name].formula(view, self.names[role]))
            case Apply("signature", (place,)):
                return self.signatures(place, place)
        return super()._value(node)

    def signatures(self, first: Node, last: Node) -> Value:
        """The sum of the signature over a range, where that is within 1..n and not empty."""
        low, high, n = (self.polynomial(self.value(x)) for x in (first, last, Call((), "n")))
        between = self._surviving(low - 1, n) - self._surviving(high, n)
        is_within = both(compare(low, ">=", 1), compare(low, "<=", high), compare(high, "<=", n))
        return self.arithmetic.of(between).where(is_within)

    def _tally(self, name: str, place: int | None) -> Polynomial:
        """Of one component, or with None of all together."""
        spot, others = self.spot, self.others
        if place is None:
            rest = others.total(self._tally(name, TYPICAL_PLACE))
            total = sum((self._tally(name, i) for i in spot.components), rest)
            varies = both(*(negation(spot.never(x)) for x in (spot.systems, ~spot.systems)))
            self._note("some component matters", implies(varies, compare(total, ">", 0)))
            return total
        key = "tally", name, (tuple(masks_of(spot.systems)), spot.is_flipped, spot.components)
        if (known := others.unknowns.find((*key, place))) is not None:
            return known
        tally = others.unknowns.get((*key, place), [OTHER] * (place == TYPICAL_PLACE))
        self.binding("#", place).label(tally, Call(("#",), name))
        self._note("no tally is negative", compare(tally, ">=", 0))
        if place != TYPICAL_PLACE:
            matters = equivalent(self.place.word("relevant", place), compare(tally, ">", 0))
            self._note("just the relevant components count", matters)
            for rival in (i for i in spot.components if i != place):
                if (other := others.unknowns.find((*key, rival))) is not None:
                    self._compare_tallies(place, tally, rival, other)
        return tally

    def _compare_tallies(self, i: int, of_i: Polynomial, j: int, of_j: Polynomial) -> None:
        word = self.place.word
        self._note("set by set", implies(word("external", i, j), compare(of_i, ">=", of_j)))
        self._note("set by set", implies(word("external", j, i), compare(of_j, ">=", of_i)))
        alike = both(word("critical", i, j), word("critical", j, i))
        self._note("the two can be exchanged", implies(alike, compare(of_i, "==", of_j)))

    def _surviving(self, failed: Polynomial, n: Polynomial) -> Polynomial:
        """The share of working states among those with so many failed, or with the nearest number
        from 0 to n. A dual works just where its system fails in the opposite state."""
        if self.spot.is_flipped:
            return 1 - self._of(Apply("dual"))._surviving(n - failed, n)
        masks = tuple(masks_of(self.spot.systems))
        others, unknowns = self.others, self.others.unknowns
        key: tuple[Hashable, ...] = "surviving", (masks, False, self.spot.components)
        if (known := unknowns.find((*key, failed))) is not None:
            return known
        earlier = [x.key for x in unknowns.made if x.key[:2] == key]
        share = unknowns.get((*key, failed), unknowns.varies(failed))
        scope = self.binding("#", self.arithmetic.of(failed))
        scope.label(share, Apply("surviving", (Variable("#", Kind.WHOLE),)))
        self._note("it is a share", both(compare(share, ">=", 0), compare(share, "<=", 1)))
        for is_there, state in ((compare(failed, "<=", 0), 1), (compare(failed, ">=", n), 0)):
            works = others.weigh(Weighing(others.ring(state)), masks[-state])
            self._note("there is one such state", implies(is_there, compare(share, "==", works)))
        for rival in earlier:
            for order, reverse in (("<=", ">="), (">=", "<=")):
                ordered = compare(share, reverse, unknowns.get(rival))
                self._note(
                    "failures never help", implies(compare(failed, order, rival[2]), ordered)
                )
        return share

    def _note(self, reason: str, sentence: Truth) -> None:
        self.others.counted.append((reason, sentence))
