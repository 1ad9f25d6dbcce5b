"""The outcome of checking one claim."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from reliasym.claims.proofs import Proof
from reliasym.documents import Block, Document, Piece, say
from reliasym.language.reference.witness import Witness

HOLDING = ("proved", "verified", "tested", "reproduced")
VERDICTS = (*HOLDING, "refuted", "vacuous")


@dataclass(frozen=True)
class Result(Document):
    """A `verdict` and the evidence for it. It is true unless the claim is refuted or vacuous.

    `up_to` is the largest order to which every system was decided for every p, or None. `cases`
    counts the systems, once for each choice of the named components, in which the hypotheses were
    seen to hold, and `sampled` the systems beyond `up_to` that were tried at some points.
    A refuted claim has a `witness`, a proved one a `proof`, and one that exhibits something an
    `example`. `notes` say what was left out, and `interrupted` that Ctrl-C ended the run.
    `replayed` says that Lean checked the proof, which the command's ``--replay`` asks for.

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
    _not_replayed: str = field(default="", repr=False)  # why there is no export
    _rejection: str = field(default="", repr=False)  # what Lean said against it

    def __bool__(self) -> bool:
        return self.verdict in HOLDING

    def to_json(self) -> dict[str, Any]:
        """Return the result as JSON data, with exact numbers as text."""
        plain = ("claim", "verdict", "over", "closed", "up_to", "cases", "sampled", "interrupted")
        parts = {"witness": self.witness, "example": self.example, "proof": self.proof}
        lean = {
            "replayed": self.replayed,
            "not_replayed": self._not_replayed,
            "rejected_by_lean": self._rejection,
        }
        return {
            **{name: getattr(self, name) for name in plain},
            "method": self.proof and self.proof.method,
            **{name: value for name, value in lean.items() if value},
            "notes": list(self.notes),
            **{name: part and part.to_json() for name, part in parts.items()},
        }

    def _blocks(self) -> list[Block]:
        blocks: list[Block] = [say(self._heading or self.claim), say(self._summary())]
        blocks += [say(note) for note in self.notes]
        if self.replayed or self._rejection:
            blocks.append(say("Replayed in Lean." if self.replayed else "LEAN REJECTED THE PROOF."))
        if self._not_replayed:
            blocks.append(say(f"Not replayed: {self._not_replayed}."))
        if self.witness:
            blocks += self.witness._blocks()
        elif self.example:
            blocks += [say("For example:"), *self.example._blocks()]
        return blocks

    def _summary(self) -> str:
        cube = "0 <= p <= 1" if self.closed else "0 < p < 1"
        every_p = f" and every {cube}" * self._p_matters
        held = f"The hypotheses held in {_count(self.cases, 'case')}."
        larger = f" No counterexample among {_count(self.sampled, 'larger system')}."
        match self.verdict:
            case "proved":
                return f"proved for every {self.over} system{every_p}."
            case "verified":
                scope = f"every {self.over} system up to n = {self.up_to}{every_p}"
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


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + "s" * (number != 1)
