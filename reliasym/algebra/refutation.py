"""Show that a sentence holds nowhere without a solver: split it into cases, and certify each."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

from reliasym.algebra.certificates import Certificate, find_certificate
from reliasym.algebra.formulas import Atom, Compound, Flag, Sentence, normal_form
from reliasym.algebra.logic import ANY_SIGN, SIGNS, Signs, Truth
from reliasym.clock import Clock

MOST_SEARCHES = 80  # for a certificate
MOST_STEPS = 150_000

_DEEPEST = 60

# What something follows from: a bit for each choice of a case, and then one for each sentence.
Reasons: TypeAlias = int


class _Known(NamedTuple):
    signs: Signs
    reasons: Reasons


_State: TypeAlias = dict[Hashable, _Known]
_Open: TypeAlias = list[tuple[Sentence, Reasons]]


class _GiveUp(Exception):
    """A case has no certificate, or there are too many cases."""


class Refutation(NamedTuple):
    """`used` has the places of the sentences that it rests on."""

    certificates: list[Certificate]
    used: list[int]


def refute(
    sentences: Iterable[Truth], clock: Clock, searches: int = MOST_SEARCHES
) -> list[Certificate] | None:
    """Certificates that leave no way for all the sentences to hold, or None if none were found."""
    found = refutation(list(sentences), clock, searches)
    return found and found.certificates


def refutation(
    sentences: Sequence[Truth], clock: Clock, searches: int = MOST_SEARCHES
) -> Refutation | None:
    """The earlier sentences are split into cases first, so a claim should precede its axioms."""
    pending = []
    for place, sentence in enumerate(map(normal_form, sentences)):
        if sentence is False:
            return Refutation([], [place])
        if sentence is not True:
            pending.append((sentence, 1 << _DEEPEST + place))
    search = _Search(clock, searches)
    try:
        reasons = search.contradict({}, pending, 0) >> _DEEPEST
    except _GiveUp:
        return None
    return Refutation(search.certificates, [k for k in range(len(sentences)) if reasons >> k & 1])


class _Search:
    def __init__(self, clock: Clock, searches: int) -> None:
        self.certificates: list[Certificate] = []
        self._clock, self._searches, self._steps = clock, searches, MOST_STEPS
        self._failed: set[frozenset[Atom]] = set()

    def contradict(self, state: _State, pending: _Open, depth: int) -> Reasons:
        """The choices that a contradiction rests on. One that it does without is not redone."""
        self._clock.check()
        state = dict(state)
        outcome = self._propagate(state, pending)
        if isinstance(outcome, int):
            return outcome
        choices = outcome + [
            (Atom(key, SIGNS["<"]) | Atom(key, SIGNS[">"]), known.reasons)
            for key, known in state.items()
            if known.signs == SIGNS["!="]
        ]
        reasons = self._certify(state, thorough=not choices or not depth)
        if reasons is not None:
            return reasons
        if not choices or depth == _DEEPEST:
            raise _GiveUp
        (choice, reasons), bit = choices[0], 1 << depth
        assert isinstance(choice, Compound)
        rest = outcome[1:]
        for part in choice.parts:
            found = self.contradict(state, [(part, bit), *rest], depth + 1)
            if not found & bit:
                return found
            reasons |= found & ~bit
            if not isinstance(part, Compound):
                rest = [*rest, (~part, found & ~bit)]
        return reasons

    def _propagate(self, state: _State, pending: _Open) -> _Open | Reasons:
        """Note what must hold. Return the choices that are left, or the reasons of a clash."""
        while True:
            left: _Open = []
            stack, learned = pending[::-1], False
            while stack:
                sentence, reasons = stack.pop()
                if not isinstance(sentence, Compound) or sentence.connective == "not":
                    key, signs = _literal(sentence)
                    before = state.get(key, _Known(ANY_SIGN, 0))
                    if before.signs <= signs:
                        continue
                    if not signs <= before.signs:
                        signs, reasons = signs & before.signs, reasons | before.reasons
                    if not signs:
                        return reasons
                    state[key], learned = _Known(signs, reasons), True
                elif sentence.connective == "and":
                    stack += ((part, reasons) for part in reversed(sentence.parts))
                else:
                    parts = []
                    for part in sentence.parts:
                        holds, why = self._evaluate(part, state)
                        if holds:
                            break
                        reasons |= why
                        parts += [part] * (holds is None)
                    else:
                        if not parts:
                            return reasons
                        if len(parts) == 1:
                            stack.append((parts[0], reasons))
                        else:
                            left.append((Compound("or", tuple(parts)), reasons))
            if not learned or not left:
                return left
            pending = left

    def _evaluate(self, sentence: Sentence, state: _State) -> tuple[bool | None, Reasons]:
        """The truth value if it is settled, with the reasons if it is false."""
        self._steps -= 1
        if self._steps < 0:
            raise _GiveUp
        if not isinstance(sentence, Compound) or sentence.connective == "not":
            key, signs = _literal(sentence)
            known = state.get(key)
            if known and known.signs.isdisjoint(signs):
                return False, known.reasons
            return (True if known and known.signs <= signs else None), 0
        deciding, is_settled, reasons = sentence.connective == "or", True, 0
        for part in sentence.parts:
            holds, why = self._evaluate(part, state)
            if holds is deciding:
                return holds, why
            is_settled, reasons = is_settled and holds is not None, reasons | why
        return (not deciding, reasons) if is_settled else (None, 0)

    def _certify(self, state: _State, thorough: bool) -> Reasons | None:
        for certificate in self.certificates:
            if (reasons := _reasons_for(certificate.facts, state)) is not None:
                return reasons
        costs = {
            Atom(key, known.signs): 4.0 * (known.reasons % 2**_DEEPEST).bit_count()
            for key, known in state.items()
            if not isinstance(key, Flag) and known.signs != SIGNS["!="]
        }
        if not costs or (frozenset(costs) in self._failed and not thorough):
            return None
        self._searches -= 1
        if self._searches < 0:
            raise _GiveUp
        found = find_certificate(list(costs), self._clock, costs=costs, thorough=thorough)
        if found is None:
            self._failed.add(frozenset(costs))
            return None
        self.certificates.append(found)
        return _reasons_for(found.facts, state)


def _reasons_for(facts: Sequence[Atom], state: _State) -> Reasons | None:
    reasons = 0
    for fact in facts:
        known = state.get(fact.polynomial)
        if known is None or not known.signs <= fact.signs:
            return None
        reasons |= known.reasons
    return reasons


def _literal(sentence: Sentence) -> tuple[Hashable, Signs]:
    """A flag counts as a quantity that is positive if it is true, and else is not."""
    if isinstance(sentence, Atom):
        return sentence.polynomial, sentence.signs
    if isinstance(sentence, Compound):
        return sentence.parts[0], SIGNS["<="]
    return sentence, SIGNS[">"]
