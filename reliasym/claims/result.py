"""The outcome of checking one claim."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple

from reliasym.claims.proofs import Proof
from reliasym.claims.stored import GOALS
from reliasym.documents import BLOCKS, SYMBOLS, Block, Document, Grid, Piece, say
from reliasym.language.reference.witness import Witness, number_formula
from reliasym.pickling import Picklable, records

HOLDING = ("proved", "verified", "tested", "reproduced")
VERDICTS = (*HOLDING, "refuted", "vacuous")
SAMPLING, LOCAL_SEARCH = "sampling", "local search"


class Effort(NamedTuple):
    """What one method tried at the orders `first` to `last`.

    `tried` counts systems, or for the local search evaluations, of which some may be alike.
    """

    method: str
    first: int
    last: int
    tried: int

    @classmethod
    def joined(cls, counts: Mapping[tuple[str, int], int]) -> tuple[Effort, ...]:
        """One entry for each method and each run of orders."""
        methods = list(dict.fromkeys(method for method, _ in counts))
        efforts: list[Effort] = []
        for method, n in sorted(counts, key=lambda key: (methods.index(key[0]), key[1])):
            if not (count := counts[method, n]):
                continue
            if efforts and (efforts[-1].method, efforts[-1].last) == (method, n - 1):
                efforts[-1] = efforts[-1]._replace(last=n, tried=efforts[-1].tried + count)
            else:
                efforts.append(cls(method, n, n, count))
        return tuple(efforts)


class NearestMiss(NamedTuple):
    """Where an inequality of the claim came closest to failing, and by what `margin`."""

    margin: Any
    witness: Witness


@dataclass(frozen=True)
class Result(Document, Picklable):
    """A `verdict` and the evidence for it. It is true unless the claim is refuted or vacuous.

    `up_to` is the largest order to which every system was decided for every p, or None. `cases`
    counts the systems, once for each choice of the named components, in which the hypotheses were
    seen to hold, and `sampled` the systems beyond `up_to` that were evaluated exactly at some
    points. `searched` says which methods went to which orders, and `nearest_miss` how close the
    claim came to failing there.
    A refuted claim has a `witness`, a proved one a `proof`, and one that exhibits something an
    `example`. `notes` say what was left out, and `interrupted` that Ctrl-C ended the run.
    `replayed` says that Lean checked the proof, which the command's ``--replay`` asks for, and
    `lean_version` which Lean was asked.

    >>> result = rs.check("h(i=0, j=0) < 1")
    >>> result.verdict, bool(result)
    ('proved', True)
    """

    claim: str
    verdict: str
    over: str | None = None
    closed: bool = False
    up_to: int | None = None
    cases: int = 0
    sampled: int = field(default=0, repr=False)
    witness: Witness | None = field(default=None, repr=False)
    proof: Proof | None = field(default=None, repr=False)
    example: Witness | None = field(default=None, repr=False)
    notes: tuple[str, ...] = field(default=(), repr=False)
    interrupted: bool = field(default=False, repr=False)
    _heading: Piece = field(default="", repr=False, compare=False)
    _p_matters: bool = field(default=True, repr=False, compare=False)
    replayed: bool = field(default=False, repr=False)
    lean_version: str = field(default="", repr=False)
    _not_replayed: str = field(default="", repr=False)  # why there is no export
    _rejection: str = field(default="", repr=False)  # what Lean said against it
    _goals: tuple[Any, ...] = field(default=(), repr=False, compare=False)  # to state it in Lean
    _lean_proof: str = field(default="", repr=False, compare=False)  # a person's file
    searched: tuple[Effort, ...] = field(default=(), repr=False)
    nearest_miss: NearestMiss | None = field(default=None, repr=False)

    _codecs: ClassVar = {
        "_heading": BLOCKS,
        "_goals": GOALS,
        "_notation": SYMBOLS,
        "searched": records(Effort),
        "nearest_miss": records(NearestMiss),
    }

    def __bool__(self) -> bool:
        return self.verdict in HOLDING

    def to_json(self) -> dict[str, Any]:
        """Return the result as JSON data, with exact numbers as text."""
        plain = ("claim", "verdict", "over", "closed", "up_to", "cases", "sampled", "interrupted")
        parts = {"witness": self.witness, "example": self.example, "proof": self.proof}
        miss = self.nearest_miss
        lean = {
            "replayed": self.replayed,
            "lean_version": self.lean_version,
            "not_replayed": self._not_replayed,
            "rejected_by_lean": self._rejection,
        }
        return {
            **{name: getattr(self, name) for name in plain},
            "method": self.proof and self.proof.method,
            **{name: value for name, value in lean.items() if value},
            "notes": list(self.notes),
            "searched": [effort._asdict() for effort in self.searched],
            "nearest_miss": miss and {"margin": str(miss.margin), **miss.witness.to_json()},
            **{name: part and part.to_json() for name, part in parts.items()},
        }

    def _blocks(self) -> list[Block]:
        blocks: list[Block] = [say(self._heading or self.claim), say(self._summary())]
        if self.searched:
            blocks.append(Grid([], list(map(_row, self.searched))))
        blocks += [say(note) for note in self.notes]
        if self.replayed or self._rejection:
            replayed = f"Replayed in Lean {self.lean_version}".rstrip() + "."
            what = "WITNESS" if self.witness and not self._lean_proof else "PROOF"
            blocks.append(say(f"LEAN REJECTED THE {what}." if self._rejection else replayed))
        if self._not_replayed:
            blocks.append(say(f"Not replayed: {self._not_replayed}."))
        if self.witness:
            blocks += self.witness._blocks()
        elif self.example:
            blocks += [say("For example:"), *self.example._blocks()]
        if miss := self.nearest_miss:
            margin = number_formula(miss.margin)
            blocks += [
                say("The nearest miss has the margin ", margin, ":"),
                *miss.witness._blocks(),
            ]
        return blocks

    def _summary(self) -> str:
        cube = "0 <= p <= 1" if self.closed else "0 < p < 1"
        every_p = f" and every {cube}" * self._p_matters
        held = f"The hypotheses held in {_count(self.cases, 'case')}."
        larger = f" No counterexample among {_count(self.sampled, 'larger system')}."
        match self.verdict:
            case "proved":
                return f"proved for {every_system(self.over)}{every_p}."
            case "verified":
                scope = f"{every_system(self.over)} up to n = {self.up_to}{every_p}"
                return f"verified for {scope}. {held}{larger * bool(self.sampled)}"
            case "tested":
                return f"tested on samples only. {held}"
            case "vacuous":
                return "vacuous: the hypotheses never held" + (
                    f", up to n = {self.up_to} or in any sample." if self.up_to else "."
                )
            case "refuted" if self.over and self.witness and self.witness.system:
                smallest = ", and no smaller system breaks it" * self.witness.smallest
                return f"refuted at n = {len(self.witness.system.components)}{smallest}."
        return f"{self.verdict}."


def every_system(family: str | None) -> str:
    return "every system of the given family" if family == "lambda" else f"every {family} system"


def orders_in_words(orders: Sequence[int]) -> str:
    """Such as "7", "7 to 9" or "7, 9 and 10"."""
    *others, last = orders
    if len(others) > 1 and last - others[0] == len(others):
        return f"{others[0]} to {last}"
    return f"{', '.join(map(str, others))} and {last}" if others else str(last)


def _row(effort: Effort) -> list[Piece]:
    method, first, last, count = effort
    noun = "evaluation" if method == LOCAL_SEARCH else "system"
    return [f"n = {first}" + f" to {last}" * (first < last), method, _count(count, noun)]


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + "s" * (number != 1)
