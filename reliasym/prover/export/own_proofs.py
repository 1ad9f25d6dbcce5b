"""Check a Lean proof that a person wrote, against our statement of the claim.

The file is completed from the library and compiled. Nothing that it prints is believed:
``Judge.lean`` reads the compiled file as data, lets the kernel check each declaration again, and
compares the theorem ``claim`` and all that it mentions with ours.
"""

from __future__ import annotations

import os
import re
import tempfile
from collections.abc import Sequence
from importlib import resources
from pathlib import Path
from typing import NamedTuple

from reliasym.errors import InputError
from reliasym.prover.export.lean import Statement
from reliasym.prover.export.running import VERSION, Answer, Lean, failure
from reliasym.prover.logic import library

_LONGEST_COMPLAINT = 4000
_INVITATION = f"""\
/- Written by reliasym, for Lean {VERSION}. Put a proof in the place of `sorry`, and check it with
   --lean-proof. Add lemmas of your own, but leave the definitions and the statement as they are.
   Name any theorem of reliasym's library, and the check adds it to the file. -/"""
_COMMENT = re.compile(r"/-.*?-/|--[^\n]*", re.DOTALL)
_DECLARED = re.compile(r"\b(?:def|abbrev|inductive|theorem) ([\w']+)")
_HEADER = re.compile(r"^variable \{K : Type\}", re.MULTILINE)
_UNSTATED = re.compile(r"^theorem claim := by\b", re.MULTILINE)
_PLACE = re.compile(r"^Claim\.lean:([1-9]\d*):(\d+):", re.MULTILINE)
_OPENS_A_DECLARATION = re.compile(
    r"\s*(?:(?:@\[.*?\]|private|noncomputable|set_option .* in|open .* in)\s+)*"
    r"(?:def|abbrev|inductive|theorem|example|instance)\b"
)


class OwnProof(NamedTuple):
    """The `text` of a person's file, which is called `name` in Lean's errors."""

    statement: Statement
    text: str
    name: str

    @property
    def stated(self) -> str:
        """The text, with our statement if it says just ``theorem claim := by``. No line moves."""
        heading = " ".join(_without_comments(self.statement.heading).split())
        return _UNSTATED.sub(lambda _: heading, self.text)


class Completed(NamedTuple):
    """A file that needs no other. `origins` has each line's number in the person's file, or 0."""

    source: str
    origins: tuple[int, ...]


def statement_file(statement: Statement) -> str:
    """The definitions and the statement, with the proof left open."""
    blocks = [_INVITATION, library.header(), *_preamble(statement).values()]
    return "\n\n".join([*blocks, f"{statement.heading}\n  sorry\n"])


def read_proof(path: str | os.PathLike[str]) -> str:
    try:
        return Path(path).read_text(encoding="utf-8-sig")
    except OSError as error:
        raise InputError(f"cannot read the Lean proof {path}: {error.strerror}") from None
    except UnicodeDecodeError:
        raise InputError(f"the Lean proof {path} is not text in UTF-8") from None


def completed(proof: OwnProof) -> Completed:
    """Add what the text lacks of the header, the definitions, the statement and the lemmas."""
    statement, text = proof.statement, proof.stated
    lines, code = text.split("\n"), _without_comments(text).split("\n")
    present, added = set(_declared(text)), {}
    first = [] if _has_header(text) else [library.header()]
    first += [block for name, block in _preamble(statement).items() if name not in present]
    present |= set(_preamble(statement))
    starts = _paragraph_starts(lines, code)
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        names = library.needed(library.names_in("\n".join(code[start:end])) - present)
        added[start] = [
            *first,
            *(library.declarations()[x].text for x in names if x not in present),
        ]
        first, present = [], present | set(names)
    numbered: list[tuple[int, str]] = []
    for index, line in enumerate(lines):
        numbered += [(0, x) for block in added.get(index, ()) for x in f"{block}\n".split("\n")]
        numbered.append((index + 1, line))
    origins, source = zip(*numbered, strict=True)
    return Completed("\n".join(source), origins)


def objections(lean: Lean, proofs: Sequence[OwnProof]) -> list[str | None]:
    """For each file, None if it proves its statement.

    Files that bring no header of their own share a run, and so the lemmas that they name.
    """
    short = [proof for proof in proofs if not _has_header(proof.text)]
    accepted = short if short[1:] and _objection(lean, *_joined(short)) is None else []
    return [None if proof in accepted else _objection_to(lean, proof) for proof in proofs]


def _objection_to(lean: Lean, proof: OwnProof) -> str | None:
    source, origins = completed(proof)

    def place(found: re.Match[str]) -> str:
        line = origins[min(int(found[1]), len(origins)) - 1]
        return f"{proof.name}:{line}:{found[2]}:" if line else "in a part that was added:"

    said = _objection(lean, statement_file(proof.statement), source)
    return said and _PLACE.sub(place, said)[:_LONGEST_COMPLAINT]


def _joined(proofs: Sequence[OwnProof]) -> tuple[str, str]:
    """One file with all the statements, and one with all the proofs."""
    definitions = library.needed(name for proof in proofs for name in proof.statement.definitions)
    named = library.names_in(_without_comments("\n".join(proof.stated for proof in proofs)))
    lemmas = [name for name in library.needed(named) if name not in definitions]

    def file(names: list[str], texts: list[str]) -> str:
        blocks = [library.header(), *(library.declarations()[name].text for name in names)]
        for k, (proof, text) in enumerate(zip(proofs, texts, strict=True)):
            blocks += [f"namespace Part{k}", *proof.statement.words, text, f"end Part{k}"]
        return "\n\n".join(blocks)

    return (
        file(definitions, [f"{proof.statement.heading} sorry" for proof in proofs]),
        file(definitions + lemmas, [proof.stated for proof in proofs]),
    )


def _objection(lean: Lean, statements: str, proofs: str) -> str | None:
    with tempfile.TemporaryDirectory() as folder:
        theirs, errors = _compiled(lean, proofs, folder)
        if errors or not theirs.is_file():
            return errors or "it ends Lean before its theorems are checked"
        # Only now, and elsewhere, so that the file cannot have touched it.
        with tempfile.TemporaryDirectory() as other:
            ours, errors = _compiled(lean, statements, other)
            if errors:
                raise failure("does not read our statement", Answer(1, errors))
            with resources.as_file(resources.files(__package__) / "Judge.lean") as judge:
                answer = lean.run("--run", judge, ours, theirs)
    verdict = answer.output.rpartition("\n")[2]
    if answer.code or not (verdict == "accepted" or verdict.startswith("rejected: ")):
        raise failure("gave no answer, so nothing was checked", answer)
    return None if verdict == "accepted" else verdict.removeprefix("rejected: ")


def _compiled(lean: Lean, source: str, folder: str) -> tuple[Path, str]:
    (file := Path(folder, "Claim.lean")).write_text(source, encoding="utf-8")
    target = file.with_suffix(".olean")
    code, output = lean.check(file, f"--root={folder}", "-DElab.async=false", "-o", target)
    return target, output if code else ""


def _preamble(statement: Statement) -> dict[str, str]:
    """The definitions that the statement rests on, by name and in order."""
    texts = [library.declarations()[name].text for name in statement.definitions]
    return {_declared(text)[0]: text for text in [*texts, *statement.words]}


def _has_header(text: str) -> bool:
    return bool(_HEADER.search(_without_comments(text)))


def _paragraph_starts(lines: list[str], code: list[str]) -> list[int]:
    """The lines before which a declaration may be put."""
    starts, start = [], 0
    for index, line in enumerate([*code, ""]):
        if not line:  # a comment leaves spaces behind, so this is no line of one
            text = "\n".join(code[start:index])
            if lines[start:index] and lines[start][0] != " " and _OPENS_A_DECLARATION.match(text):
                starts.append(start)
            start = index + 1
    return starts or [0]


def _without_comments(text: str) -> str:
    return _COMMENT.sub(lambda found: re.sub(r"[^\n]+|(?<=\n)(?=\n)", " ", found[0]), text)


def _declared(text: str) -> list[str]:
    return _DECLARED.findall(_without_comments(text))
