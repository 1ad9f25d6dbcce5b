"""Export proofs, run Lean, and evaluate exported terms over the rationals."""

import os
import re
import shutil
import subprocess
from fractions import Fraction

import pytest
from prover_tools import theorem_for

from reliasym.language.parser import parse
from reliasym.prover.export.lean import theorem_of
from reliasym.prover.export.notation import Notation
from reliasym.prover.export.running import complaints, find_lean
from reliasym.prover.logic import library, terms
from reliasym.prover.logic.signatures import sort_of
from reliasym.prover.translation import COMPONENT, STATE, Goal, conjecture_of

_DECIDERS = {
    "states": """
theorem listed (x : State n) : x ∈ states n := by
  induction n with
  | zero => simp [states, show x = fun _ => false from funext fun k => k.elim0]
  | succ n ih =>
    rw [show x = cons (x 0) fun k => x k.succ from funext fun k => k.cases rfl fun _ => rfl]
    cases x 0
    · exact List.mem_append_right _ (List.mem_map_of_mem (ih _))
    · exact List.mem_append_left _ (List.mem_map_of_mem (ih _))
instance (P : State n → Prop) [DecidablePred P] : Decidable (∀ x, P x) :=
  decidable_of_iff (∀ x ∈ states n, P x) (by simp [listed])
instance (P : State n → Prop) [DecidablePred P] : Decidable (∃ x, P x) :=
  decidable_of_iff (∃ x ∈ states n, P x) (by simp [listed])""",
    "Defined": """
instance (v : Value K) : Decidable (Defined v) := by
  cases v <;> unfold Defined <;> infer_instance""",
    "AtMost": """
instance (v w : Value K) : Decidable (AtMost v w) := by
  cases v <;> cases w <;> unfold AtMost <;> infer_instance""",
}
_CASES = """
def system (n table : Nat) : Structure n := fun x =>
  table.testBit ((components n).map fun k => if x k then 2 ^ k.val else 0).sum
def each (f : (n : Nat) → Structure n → Point Rat n → (Nat → Fin n) → String) (cases : String) :=
  IO.println <| " ".intercalate <| (cases.splitOn ";").map fun case =>
    let l := (case.splitOn " ").map String.toNat!
    let n := l[0]! - 1 + 1
    f n (system n l[1]!) (fun k => mkRat (l[2 * k.val + 2]! : Nat) l[2 * k.val + 3]!)
      fun k => Fin.ofNat n (l[2 * n + 2 + k]! - 1)
instance : ToString (Value Rat) := ⟨fun
  | .number a => toString a | .top => "inf" | .bottom => "-inf" | .undefined => "undefined"⟩"""
_WORDS = {
    "true": True,
    "false": False,
    "inf": float("inf"),
    "-inf": -float("inf"),
    "undefined": None,
}


def lean():
    """Once RELIASYM_LEAN is set, as it is in CI, a missing Lean is a failure."""
    if not os.environ.get("RELIASYM_LEAN") and not shutil.which("lean"):
        pytest.skip("Lean is neither on the PATH nor named by RELIASYM_LEAN")
    return find_lean()


def translated(claim, over="semicoherent", closed=False):
    return conjecture_of(Goal(parse(claim), over, closed))


def exported(claim, over="semicoherent", closed=False):
    theorem = theorem_for(claim, over, closed)
    assert theorem, f"not proved: {claim}"
    return theorem_of([(theorem.conjecture, theorem.last)])


def rejections(theorems):
    return [complaint for complaint in complaints(lean(), theorems) if complaint]


def is_computable(term):
    """Whether no quantifier in it, or in its definitions, ranges over infinitely many things."""
    finite = (COMPONENT, STATE)
    endless = (x.args[0] not in finite for x in terms.subterms(term) if x.head in ("∀", "∃"))
    needed = library.needed(part.head for part in terms.subterms(term))
    texts = (library.declarations()[name].text for name in needed)
    return not any(endless) and not any(
        re.search(r"[∀∃] \(?\w+ : (K|Nat|Fin n →)", t) for t in texts
    )


def evaluated(questions, folder):
    """A question is a term, its named components, and cases (n, table, p, their numbers from 1).

    The definitions are an export's, with ways to decide in place of classical logic.
    """
    heads = {part.head for term, _, _ in questions for part in terms.subterms(term)}
    header = library.header().replace("open scoped Classical\nnoncomputable section", "")
    lines = [header, "set_option synthInstance.maxSize 2000", "section"]
    lines.append("variable [DecidableLT K] [DecidableLE K] [DecidableEq K]")
    for name in library.needed(["states", "components", "Structure", "Point", "Value"]):
        lines += _computable(name)
    for name in library.needed(heads):
        lines += _computable(name) if _computable(name)[0] not in lines else []
    lines += ["end", 'local notation "K" => Rat', _CASES]
    asked = []
    for term, named, cases in questions:
        notation = Notation()
        body = notation.show(term)
        if sort_of(term) in (terms.PROP, terms.BOOL):
            body = f"decide ({body})"
        roles = "".join(
            f"let {notation.name(i)} := chosen₁ {place}; " for place, i in enumerate(named)
        )
        rows = (
            [n, table, *(part for x in p for part in Fraction(x).as_integer_ratio()), *chosen]
            for n, table, p, chosen in cases
        )
        data = ";".join(" ".join(map(str, row)) for row in rows)
        asked.append(f'each (fun n φ p chosen₁ => {roles}toString ({body})) "{data}"')
    lines += [f"def ask{number} := {text}" for number, text in enumerate(asked)]
    lines.append(f"#eval [{', '.join(f'ask{k}' for k in range(len(asked)))}].forM id")
    (folder / "Values.lean").write_text("\n".join(lines), encoding="utf-8")
    run = subprocess.run(
        [lean().program, folder / "Values.lean"], capture_output=True, encoding="utf-8"
    )
    assert run.returncode == 0, run.stdout[:3000]
    rows = run.stdout.splitlines()[-len(questions) :]
    return [[_WORDS[x] if x in _WORDS else Fraction(x) for x in row.split()] for row in rows]


def _computable(name):
    text = library.declarations()[name].text
    text = text.replace("(c : Prop)", "(c : Prop) [Decidable c]")
    text = text.replace("[Field K] [LT K]", "[Field K] [LT K] [DecidableLT K]")
    text = text.replace("(c : α → Prop)", "(c : α → Prop) [DecidablePred c]")
    if name not in _DECIDERS and ": Prop :=" in text:
        text = text.replace(f"def {name}", f"abbrev {name}")
    return [text, _DECIDERS.get(name, "")]
