"""Proofs as terms, and the theorems that their steps become."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from reliasym.prover.lean import terms
from reliasym.prover.lean.declarations import statement_of
from reliasym.prover.lean.notation import written
from reliasym.prover.lean.terms import K, Term, app


class Fact(NamedTuple):
    formula: Term
    proof: Term

    def given(self, *proofs: Term) -> Fact:
        """What is left of an implication once its first premises are proved."""
        formula = self.formula
        for _ in proofs:
            formula = formula.args[1]
        return Fact(formula, applied(self.proof, *proofs))

    def mirrored(self) -> Fact:
        """An equation the other way round. The label tells apart those that `rfl` proves."""
        formula = app("=", *self.formula.args[::-1])
        return Fact(formula, Term("Eq.symm", (self.proof,), formula))


class Line(NamedTuple):
    """A tactic, with a term for each ``{}`` in it. ``{:arg}`` puts brackets around one."""

    text: str
    parts: tuple[Term, ...] = ()


def lemma(name: str, *args: Term) -> Fact:
    """A theorem of the library, with a value for each of its parameters."""
    return Fact(statement_of(name, *args), app(name, *args))


def by(formula: Term, lines: Iterable[Line], values: Mapping[Term, Term] = {}) -> Term:
    """Use a theorem of its own, with `values` for some of the formula's free variables.

    The tactics may mention no other free variable.
    """
    return Term("by", tuple(values.get(x, x) for x in terms.variables(formula)), (formula, *lines))


def applied(proof: Term, *args: Term) -> Term:
    for arg in args:
        proof = app("apply", proof, arg)
    return proof


def parameters(variables: Sequence[Term]) -> str:
    groups: list[list[Term]] = []
    for x in variables:
        if groups and groups[-1][0].args == x.args:
            groups[-1].append(x)
        else:
            groups.append([x])
    return " ".join(f"({' '.join(x.label for x in g)} : {written(g[0].args[0])})" for g in groups)


class Script:
    """Writes proofs, and collects the theorems that they use. Equal ones are written once."""

    def __init__(self) -> None:
        self._names: dict[str, str] = {}
        self._uses: dict[Term, Term] = {}

    @property
    def steps(self) -> dict[str, str]:
        """What follows the name of each theorem."""
        return {name: text for text, name in self._names.items()}

    def line(self, line: Line) -> str:
        return line.text.format(*(_Spelled(part, self) for part in line.parts))

    def hoist(self, proof: Term) -> Term:
        if proof not in self._uses:
            self._uses[proof] = self._theorem(proof)
        return self._uses[proof]

    def _theorem(self, proof: Term) -> Term:
        formula, lines = proof.label[0], list(map(self.line, proof.label[1:]))
        own = terms.variables(formula)
        heading = f"{parameters(own)} :".lstrip()
        text = "\n  ".join([f" {heading}\n    {written(formula)} := by", *lines])
        name = self._names.setdefault(text, terms.numbered("step", len(self._names) + 1))
        return app(name, *[app("(K := K)")] * (K in terms.walk(formula)), *proof.args)


class _Spelled:
    def __init__(self, term: Term, script: Script) -> None:
        self._term, self._script = term, script

    def __format__(self, spec: str) -> str:
        return written(self._term, 1024 if spec == "arg" else 0, self._script.hoist)
