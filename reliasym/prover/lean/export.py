"""One Lean file for a claim: the definitions, the lemmas that it needs, and the theorem."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.language.printing import as_text
from reliasym.prover.lean import declarations, terms
from reliasym.prover.lean.budget import Budget, Exhausted
from reliasym.prover.lean.methods.direct import directly
from reliasym.prover.lean.methods.induction import piecewise
from reliasym.prover.lean.notation import written
from reliasym.prover.lean.script import Line, Script, applied, parameters
from reliasym.prover.lean.statement import Goal, NotExportable, goal_of
from reliasym.prover.lean.terms import Term, app
from reliasym.prover.proof import ways
from reliasym.prover.proof.fragment import readable

# A method gives a proof of the goal's formula. It may use the goal's variables and its spare.
Method: TypeAlias = Callable[[Goal, Budget], Term | None]

METHODS: tuple[Method, ...] = (directly, piecewise)
WORK_FOR_A_METHOD = 7_000_000  # the catalogues need at most 4,200,000
SECONDS_FOR_A_METHOD = 300
LONGEST_PROOF = 120_000  # characters, of which Lean checks some thousands in a second

_WIDTH = 100
_OPENING = """\
/- Written by reliasym, for Lean 4.33. To trust `claim`, the last theorem, read its statement and
   the definitions. Lean checks all that stands between them. -/"""
_ON_RATIOS = (
    "A positive number over 0 is infinite, a negative one is minus infinite, and each infinity "
    "equals itself. 0/0 is undefined, and the hypotheses `Defined` leave such points out."
)


class Theorem(NamedTuple):
    """`definitions` and `lemmas` are names in the library. `steps` are theorems, by name."""

    definitions: list[str]
    lemmas: list[str]
    steps: dict[str, str]
    heading: str
    proof: str

    @property
    def length(self) -> int:
        return sum(map(len, [*self.steps.values(), self.proof]))


@lru_cache(maxsize=4)
def theorem_of(parts: tuple[ways.Goal, ...]) -> Theorem:
    """The theorem `claim` is the conjunction of the parts."""
    if not parts:
        raise NotExportable("the proof does not carry its statement; check the claim again")
    read = list(filter(None, map(readable, parts)))
    if len(read) < len(parts):
        raise NotExportable("the Lean export does not read every word of this claim")
    goals, script = [goal_of(*part) for part in read], Script()
    proofs = ["\n  ".join(map(script.line, _proof(goal))) for goal in goals]
    statements = list(map(_statement, goals))
    if len(goals) > 1:
        statements = [f"({statement})" for statement in statements]
        split = f"refine ⟨{', '.join(['?_'] * len(goals))}⟩"
        proofs = [split, *("· " + proof.replace("\n", "\n  ") for proof in proofs)]
    statement = " ∧\n    ".join(statements)
    definitions = declarations.needed(x.head for goal in goals for x in terms.walk(goal.formula))
    lemmas = declarations.needed(
        declarations.names_in("\n".join([*script.steps.values(), *proofs]))
    )
    heading = (
        f"{_description(parts, 'Value' in definitions)}\ntheorem claim :\n    {statement} := by"
    )
    theorem = Theorem(definitions, lemmas, script.steps, heading, "\n  ".join(proofs))
    if theorem.length > LONGEST_PROOF:
        raise NotExportable("its proof in Lean would take too long to check")
    return theorem


def lean_file(theorems: Sequence[Theorem]) -> str:
    """Several theorems share the library and their equal steps. Each has a namespace."""
    definitions = declarations.needed(name for theorem in theorems for name in theorem.definitions)
    lemmas = declarations.needed(name for theorem in theorems for name in theorem.lemmas)
    steps: dict[str, str] = {}  # the name of each
    texts = []
    for theorem in theorems:
        names: dict[str, str] = {}
        for name, step in theorem.steps.items():
            new = terms.numbered("step", len(steps) + 1)
            names[name] = steps.setdefault(_renamed(step, names), new)
        texts.append(f"{theorem.heading}\n  {_renamed(theorem.proof, names)}")
    if len(texts) > 1:
        texts = [f"namespace Part{k}\n\n{text}\n\nend Part{k}" for k, text in enumerate(texts)]
    blocks = [
        _OPENING,
        declarations.header(),
        "/-! ## Definitions -/",
        *(declarations.paragraphs()[name] for name in definitions),
        "/-! ## Lemmas -/",
        *(declarations.paragraphs()[name] for name in lemmas if name not in definitions),
        "/-! ## The steps of the proof -/",
        *(f"theorem {name}{step}" for step, name in steps.items()),
        "/-! ## The claim -/",
        *texts,
    ]
    return "\n\n".join(blocks) + "\n"


def _renamed(text: str, names: Mapping[str, str]) -> str:
    return re.sub(r"\bstep[₀-₉]+", lambda found: names.get(found[0], found[0]), text)


def _proof(goal: Goal) -> list[Line]:
    for method in METHODS:
        with suppress(Exhausted, TimeoutError, TooLarge):
            if proof := method(goal, Budget(WORK_FOR_A_METHOD, Clock.within(SECONDS_FOR_A_METHOD))):
                break
    else:
        raise NotExportable("the rules of the Lean export do not reach this claim")
    family, lines = (
        app("family"),
        [Line(f"intro {' '.join(x.label for x in goal.variables)} family")],
    )
    if not goal.named:
        nonconstant = ".2" * (goal.setting[0].head == "Semicoherent")
        lines.append(Line(f"obtain ⟨{{}}⟩ := some_component family{nonconstant}", (goal.spare,)))
    return [*lines, Line("exact {}", (applied(proof, family),))]


def _statement(goal: Goal) -> str:
    setting = "".join(f"{written(part, 26, for_people=True)} → " for part in goal.setting)
    lines = [f"∀ {parameters(goal.variables)},", setting.rstrip()]
    lines += [f"{written(part, 26, for_people=True)} →" for part in goal.hypotheses]
    return "\n      ".join([*lines, written(goal.conclusion, 25, for_people=True)])


def _description(parts: Sequence[ways.Goal], has_ratios: bool) -> str:
    # A comment cannot hold "-/" or "/-", which a quotient by a negative term has.
    claims = [as_text(statement.formula).replace("/-", "/ -") for statement, _, _ in parts]
    lines = (
        line
        for text in claims + [_ON_RATIOS] * has_ratios
        for line in textwrap.wrap(text, _WIDTH - 7)
    )
    return "/-- " + "\n    ".join(lines) + " -/"
