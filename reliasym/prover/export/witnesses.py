"""A Lean theorem that a claim is false, which the kernel checks by working out the witness.

The statement is the one that a proof would have had, negated. Its proof puts the witness in,
unfolds each definition, trades classical case distinctions for computed ones, and evaluates.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Any

import sympy

from reliasym.families.weighted import weightedness
from reliasym.language.reference.witness import Witness
from reliasym.prover.export.lean import FIELD, Statement, Theorem, statement_of
from reliasym.prover.logic import library, terms
from reliasym.prover.logic.signatures import Signature, definition_of
from reliasym.prover.logic.terms import K, Term
from reliasym.prover.translation import POINT, SYSTEM, Goal, P, Unsupported, conjecture_of
from reliasym.systems.system import System

LARGEST_WITNESS = 8
LARGEST_WITH_ALL_SYSTEMS = 3
IS_FALSE = "the claim holds at this witness"  # Lean's error, if the computation says so

_NOT_COMPUTED = ("derivative", "birnbaum_dominant")
# Their instances decide these, or the kernel computes them as they stand.
_LEFT_FOLDED = ("Defined", "AtMost", "mixed", "collections", "factorial", "sum", "prod", "put")
_SETTINGS = """\
set_option synthInstance.maxSize 100000 in
set_option synthInstance.maxHeartbeats 400000 in
set_option maxHeartbeats 400000 in"""


def refutation_of(goal: Goal, witness: Witness) -> Theorem:
    """It raises `Unsupported`, with the reason, if Lean cannot work the witness out."""
    conjecture, system = conjecture_of(goal), witness.system
    if len(conjecture.hypotheses) < len(goal.statement.hypotheses):
        raise Unsupported("the library has no term for one of the hypotheses")
    if system is None or len(system.components) > LARGEST_WITNESS:
        raise Unsupported(f"Lean works out witnesses of at most {LARGEST_WITNESS} components")
    instance = _Instance(system, witness.bound.values())
    given = [str(len(system.components)), instance.structure(system)]
    given += [instance.point(witness.p)] * (P in conjecture.variables)
    given += [str(system.components.index(witness.roles[role])) for role in goal.statement.roles]
    formula = terms.implies(*conjecture.premises, conjecture.conclusion)
    consequence = instance.consequence(formula, f"(all Rat {' '.join(given)})", instance.values)
    if consequence is None:
        raise Unsupported("its failure rests on infinitely many values, which Lean cannot try")
    statement = statement_of([conjecture])
    lines = ["intro all", f"refine absurd {consequence} ?_", "clear all"]
    lines += [f"try delta {text.split()[1]}" for text in reversed(statement.words)]
    for name in reversed(statement.definitions):
        lines += _unfolding(name, instance)
    lines += ["try simp only [computed_if, computed_decide]", "first", "| decide +kernel"]
    lines.append(f'| (refine worked_out_false ?_ ?_; decide +kernel; fail "{IS_FALSE}")')
    deciders = [
        name
        for name, declaration in library.declarations().items()
        if declaration.topic == "Evaluation" and name.startswith("decide_")
    ]
    proof = "\n  ".join(lines)
    lemmas = library.needed([*deciders, *library.names_in(proof)])
    return Theorem(_negated(statement, deciders), lemmas, {}, proof)


def _negated(statement: Statement, deciders: list[str]) -> Statement:
    description, _, claim = statement.heading.removesuffix(" := by").partition("theorem claim :")
    heading = (
        f"attribute [local instance] {' '.join(deciders)} in\n{_SETTINGS}\n"
        f"{description.replace('/--', '/-- This is false:', 1)}"
        f"theorem claim : ¬ ∀ (K : Type) {FIELD},{claim} := by"
    )
    return statement._replace(heading=heading)


def _unfolding(name: str, instance: _Instance) -> list[str]:
    if name == "weighted":
        return [f"try simp only [{instance.certificate()}]"]
    if f"computing_{name}" in library.declarations():
        return [f"try simp only [computing_{name}]"]
    is_plain = library.declarations()[name].keyword == "def" and name not in _LEFT_FOLDED
    return [f"try delta {name}"] * is_plain


_Values = tuple[tuple[Term, str], ...]


class _Instance:
    """The witness in Lean's notation. `values` are for the reals, points and systems it binds."""

    def __init__(self, system: System, bound: Iterable[Any]) -> None:
        self._system, self._n = system, len(system.components)
        self.values: _Values = tuple(filter(None, map(self._value, bound)))

    def structure(self, system: System) -> str:
        return f"(from_table {self._n} {system.truth_table()})"

    def point(self, p: Mapping[Any, Any]) -> str:
        numbers = (_rational(p.get(c, sympy.S.Half)) for c in self._system.components)
        return f"(from_numbers {self._n} [{', '.join(numbers)}])"

    def certificate(self) -> str:
        """A proof of what ``weighted`` is for the system, by its weights or a trade."""
        found, components = weightedness(self._system), self._system.components
        own = f"(φ := {self.structure(self._system)})"
        if found.trade is None:
            weights = [(found.weights or {})[c] for c in components]
            return f"weights_shown {own} {weights} {found.quota} (by decide +kernel)"
        sides = (
            ", ".join(
                f"from_members {self._n} {sorted(map(components.index, members))}"
                for members, times in side.items()
                for _ in range(times)
            )
            for side in found.trade
        )
        return f"trade_shown {own} [{'] ['.join(sides)}] (by decide +kernel)"

    def consequence(self, formula: Term, proof: str, values: _Values) -> str | None:
        """From a proof of the formula, one of something that can be computed, if there is any.

        A quantifier over infinitely many things keeps only the instance that the witness binds.
        """
        if self._is_computed(formula) and not (values and terms.mentions(formula, "∀")):
            return proof
        name = f"x{len(proof)}"
        match formula:
            case Term("∀", (sort, _)):
                body = terms.opened(formula)[1]
                if taken := _taken(sort, values):
                    return self.consequence(body, f"({proof} {taken[0]})", taken[1])
                inner = self.consequence(body, f"({proof} {name})", values)
                return f"(fun {name} => {inner})" if inner and self._is_listed(sort) else None
            case Term("→", (premise, conclusion)):
                reason = self._reason(premise, name, values)
                inner = reason and self.consequence(conclusion, f"({proof} {reason})", values)
                return inner and f"(fun {name} => {inner})"
            case Term("∧", parts):
                sides = zip(parts, ("left", "right"), strict=True)
                a, b = (self.consequence(x, f"(And.{side} {proof})", values) for x, side in sides)
                return f"(And.intro {a} {b})" if a and b else a or b
            case Term(label=Signature()):
                return self.consequence(definition_of(formula), proof, values)
        return proof if self._is_computed(formula) else None

    def _reason(self, formula: Term, proof: str, values: _Values) -> str | None:
        """A proof of the formula, from one of something that can be computed."""
        if self._is_computed(formula):
            return proof
        name = f"y{len(proof)}"
        match formula:
            case Term("∃", (sort, _)):
                body = terms.opened(formula)[1]
                if taken := _taken(sort, values):
                    inner = self._reason(body, proof, taken[1])
                    return inner and f"(Exists.intro {taken[0]} {inner})"
                inner = self._reason(body, name, values) if self._is_listed(sort) else None
                return inner and f"(Exists.imp (fun _ {name} => {inner}) {proof})"
            case Term("→", (_, conclusion)):
                inner = self._reason(conclusion, proof, values)
                return inner and f"(fun _ => {inner})"
            case Term("∧", parts):
                sides = zip(parts, ("left", "right"), strict=True)
                a, b = (self._reason(x, f"(And.{side} {proof})", values) for x, side in sides)
                return a and b and f"(And.intro {a} {b})"
        return None

    def _is_computed(self, term: Term) -> bool:
        for part in terms.subterms(term):
            if part.head in ("∀", "∃") and not self._is_listed(part.args[0]):
                return False
            if isinstance(part.label, Signature) and not self._is_computed(part.label.body or term):
                return False
        return not terms.mentions(term, *_NOT_COMPUTED)

    def _is_listed(self, sort: Term) -> bool:
        return sort not in (K, POINT) and (sort != SYSTEM or self._n <= LARGEST_WITH_ALL_SYSTEMS)

    def _value(self, value: Any) -> tuple[Term, str] | None:
        if isinstance(value, System):
            return SYSTEM, self.structure(value)
        if isinstance(value, Mapping):
            return POINT, self.point(value)
        return (K, f"({_rational(value)})") if isinstance(value, sympy.Expr) else None


def _taken(sort: Term, values: _Values) -> tuple[str, _Values] | None:
    """The first value of a sort, and the others."""
    k = next((k for k, (own, _) in enumerate(values) if own is sort), None)
    return None if k is None else (values[k][1], values[:k] + values[k + 1 :])


def _rational(value: Any) -> str:
    if not re.fullmatch(r"-?\d+(/\d+)?", text := str(value)):
        raise Unsupported("the witness is not rational")
    return text
