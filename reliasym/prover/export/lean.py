"""One Lean file for a claim: the definitions, the lemmas that it needs, and the theorem."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reliasym.prover.export.lean_steps import Script
from reliasym.prover.export.notation import Notation, numbered
from reliasym.prover.logic import library, terms
from reliasym.prover.logic.signatures import Signature
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import Term
from reliasym.prover.translation import Conjecture

_WIDTH = 100
_FIELD_NAME = re.compile(r"\bK\b")
_OPENING = """\
/- Written by reliasym, for Lean 4.33. To trust `claim`, the last theorem, read its statement and
   the definitions. Lean checks all that stands between them. -/"""
_ON_RATIOS = (
    "A positive number over 0 is infinite, a negative one is minus infinite, and each infinity "
    "equals itself. 0/0 is undefined, and the hypotheses `Defined` leave such points out."
)
FIELD = "[Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K] [OrderedRing K]"


class Statement(NamedTuple):
    """`definitions` are names in the library, and `words` the text of the user's own."""

    definitions: list[str]
    words: list[str]
    heading: str


class Theorem(NamedTuple):
    """`lemmas` are names in the library. `steps` are small theorems, by name."""

    statement: Statement
    lemmas: list[str]
    steps: dict[str, str]
    proof: str

    @property
    def length(self) -> int:
        return sum(map(len, [*self.steps.values(), self.proof]))


def statement_of(parts: Sequence[Conjecture]) -> Statement:
    """The theorem `claim` is the conjunction of the parts."""
    notation = Notation(for_people=True)
    words = _users_words([part.formula for part in parts])
    texts = [_definition(word, notation) for word in words]
    statements = [_statement(part, notation) for part in parts]
    statement = " ∧\n    ".join(f"({x})" if parts[1:] else x for x in statements)
    formulas = [*(part.formula for part in parts), *(word.label.body for word in words)]
    heads = {x.head for formula in formulas for x in terms.subterms(formula)}
    definitions = library.needed({*heads, *library.names_in("\n".join([statement, *texts]))})
    description = _description([part.text for part in parts], "Value" in definitions)
    return Statement(definitions, texts, f"{description}\ntheorem claim :\n    {statement} := by")


def theorem_of(parts: Sequence[tuple[Conjecture, Step]]) -> Theorem:
    conjectures, notation = [conjecture for conjecture, _ in parts], Notation()
    for word in _users_words([conjecture.formula for conjecture in conjectures]):
        notation.name(word)
    script = Script(notation)
    proofs = ["\n".join(script.tactics(last)) for _, last in parts]
    if parts[1:]:
        split = f"refine ⟨{', '.join(['?_'] * len(parts))}⟩"
        proofs = [split, *("· " + proof.replace("\n", "\n  ") for proof in proofs)]
    statement = statement_of(conjectures)
    stated = statement.heading.rpartition("theorem claim :")[2]
    if not _FIELD_NAME.search(stated) and any(map(_FIELD_NAME.search, proofs)):
        proofs.insert(0, "refine in_some_field fun K _ _ _ _ _ _ => ?_")
    proof = "\n".join(proofs).replace("\n", "\n  ")
    steps = {name: text for text, name in script.schemes.items()}
    lemmas = library.needed(library.names_in("\n".join([*steps.values(), proof])))
    return Theorem(statement, lemmas, steps, proof)


def lean_file(theorems: Sequence[Theorem]) -> str:
    """Several theorems share the library and their equal steps. Each has a namespace."""
    definitions = library.needed(x for theorem in theorems for x in theorem.statement.definitions)
    lemmas = library.needed(name for theorem in theorems for name in theorem.lemmas)
    steps: dict[str, str] = {}  # the name of each
    texts = []
    for theorem in theorems:
        names = {
            name: steps.setdefault(step, numbered("step", len(steps) + 1))
            for name, step in theorem.steps.items()
        }
        own = [*theorem.statement.words] * (len(theorems) > 1)
        texts.append(
            "\n\n".join([*own, f"{theorem.statement.heading}\n  {_renamed(theorem.proof, names)}"])
        )
    if len(texts) > 1:
        texts = [f"namespace Part{k}\n\n{text}\n\nend Part{k}" for k, text in enumerate(texts)]
    blocks = [
        _OPENING,
        library.header(),
        "/-! ## Definitions -/",
        *(library.declarations()[name].text for name in definitions),
        *(theorems[0].statement.words if len(theorems) == 1 else ()),
        "/-! ## Lemmas -/",
        *(library.declarations()[name].text for name in lemmas if name not in definitions),
        "/-! ## The steps of the proof -/",
        *(f"theorem {name}{step}" for step, name in steps.items()),
        "/-! ## The claim -/",
        *texts,
    ]
    return "\n\n".join(blocks) + "\n"


def _renamed(text: str, names: Mapping[str, str]) -> str:
    return re.sub(r"\bstep[₀-₉]+", lambda found: names[found[0]], text)


def _users_words(formulas: Sequence[Term]) -> list[Term]:
    """One use of each, after the words in its definition."""
    found: dict[tuple[str, Signature], Term] = {}

    def visit(term: Term) -> None:
        for part in terms.subterms(term):
            if isinstance(part.label, Signature) and (part.head, part.label) not in found:
                visit(part.label.body or terms.TRUE)
                found[part.head, part.label] = part

    for formula in formulas:
        visit(formula)
    return list(found.values())


def _definition(word: Term, notation: Notation) -> str:
    parameters, sort, body = word.label
    heading = notation.parameters(parameters).replace("(K : Type)", f"(K : Type) {FIELD}")
    return (
        f"def {notation.name(word)} {heading} : {notation.show(sort)} :=\n  {notation.show(body)}"
    )


def _statement(part: Conjecture, notation: Notation) -> str:
    setting = "".join(f"{notation.show(x, 26)} → " for x in part.setting)
    lines = [f"∀ {notation.parameters(part.variables)},", setting.rstrip()]
    lines += [f"{notation.show(x, 26)} →" for x in part.premises[len(part.setting) :]]
    return "\n      ".join([*lines, notation.show(part.conclusion, 25)])


def _description(claims: Sequence[str], has_ratios: bool) -> str:
    # A comment cannot hold "-/" or "/-", which a quotient by a negative term has.
    texts = [claim.replace("/-", "/ -") for claim in claims] + [_ON_RATIOS] * has_ratios
    lines = (line for text in texts for line in textwrap.wrap(text, _WIDTH - 7))
    return "/-- " + "\n    ".join(lines) + " -/"
