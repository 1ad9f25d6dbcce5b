"""What a model says of every state, as a truth table.

Fix the states of all components but the named ones. That leaves a cofactor, which is known by the
values of a few atoms. Monotony, and the hypotheses that speak of every state, rule out some values.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache, reduce
from operator import and_
from typing import NamedTuple

from reliasym.prover.logic import terms
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import FALSE, TRUE, Term, call, holds, negation
from reliasym.prover.tactics.derived import assume, by_logic, deferred, instance, lemma
from reliasym.prover.tactics.forms.chances import opposite_state
from reliasym.prover.tactics.forms.normaliser import (
    Normaliser,
    overwritten,
    patterns,
    sees,
    with_state,
)
from reliasym.prover.tactics.search import Entailed, Search
from reliasym.prover.tactics.theories.states import State, facts_at, is_local

MOST_ATOMS = 18

_ABOUT_SETS = ("MinimalPath", "MinimalCut", "CutThrough", "Included")


class _Constraint(NamedTuple):
    """`formula` is the first of the `steps` in normal form, and the others lead there."""

    formula: Term
    steps: tuple[Step, ...]
    source: Term | None


def generic_state(sort: Term) -> Term:
    return terms.variable("state", sort)


class Cofactors:
    """`atoms` speak of the generic state `x`. If it `is_open`, the table may not know it all."""

    def __init__(self, search: Search, x: Term, atoms: Sequence[Term]) -> None:
        self._search, self.x, model = search, x, search.model
        self._columns = {y: 0 for atom in atoms for y in self._leaves(self._plain(atom))}
        universals = [
            q
            for q in model.atoms("∀", "∃")
            if q.args[0] is x.args[0]
            and model.literals[q] == (q.head == "∀")
            and not search.is_minor(q)
        ]
        self._constraints: list[_Constraint] = []
        self.is_open = (
            search.effort > 1
            or bool(model.atoms(*_ABOUT_SETS))
            or any(terms.mentions(y, "∀", "∃", "CutThrough") for y in self._columns)
        )
        self._add_monotony()
        for quantifier in universals:
            if not is_local(quantifier) or not self._add(_instances(search.forms, quantifier, x)):
                self.is_open = True
        self._add_monotony()
        self.is_usable = len(self._columns) <= MOST_ATOMS
        if self.is_usable:
            self._all = (1 << (1 << len(self._columns))) - 1
            self._columns = dict(zip(self._columns, _columns(len(self._columns)), strict=True))
            self._tables = [self._table(constraint.formula) for constraint in self._constraints]
            self.allowed = reduce(and_, self._tables, self._all)

    def table(self, formula: Term) -> int:
        """A bit for each allowed row in which the formula holds."""
        return self._table(self._plain(formula)) & self.allowed

    def entailed(self, formula: Term) -> Entailed | None:
        breaking = self._all & ~self._table(self._plain(formula))
        if breaking & self.allowed:
            return None
        # Going backwards, keep a constraint only if the earlier ones cannot do without it.
        before = [breaking]
        for table in self._tables:
            before.append(before[-1] & table)
        kept, left = list[_Constraint](), self._all
        for place in reversed(range(len(self._tables))):
            if before[place] & left:
                kept.append(self._constraints[place])
                left &= self._tables[place]
        values = self._search.model.literals
        parts = (self._plain(formula), *(x.formula for x in kept))
        fixed = dict.fromkeys(y for x in parts for y in terms.atoms_of(x) if y not in self._columns)
        literals = [y if values[y] else negation(y) for y in fixed]

        def prove() -> Step:
            steps = [step for constraint in kept for step in constraint.steps]
            steps += self._search.forms.expanded(formula)[1]
            return by_logic(formula, *map(assume, literals), *steps)

        conditions = dict.fromkeys([*literals, *(x.source for x in kept if x.source)])
        return Entailed(list(conditions), deferred(formula, prove))

    def assumed(self, formula: Term) -> Entailed:
        """Leave it to the search to show the formula of every state."""
        general = terms.bind("∀", self.x, formula)
        return Entailed([general], instance(assume(general), [self.x]))

    def _plain(self, formula: Term) -> Term:
        return self._search.forms.expanded(formula)[0]

    def _leaves(self, formula: Term) -> Iterable[Term]:
        known = self._search.model.literals
        return (
            y for y in terms.atoms_of(formula) if y not in known or self.x in terms.variables(y)
        )

    def _add(self, constraints: Sequence[_Constraint]) -> bool:
        new = {y: 0 for x in constraints for y in self._leaves(x.formula) if y not in self._columns}
        if fits := len(self._columns) + len(new) <= MOST_ATOMS:
            self._columns |= new
            self._constraints += (x for x in constraints if x not in self._constraints)
        return fits

    def _add_monotony(self) -> None:
        forms, known = self._search.forms, self._search.model.literals
        for state in filter(None, [State.of(y, forms) for y in self._columns]):
            if known.get(terms.app("Monotone", state.system)):
                atoms = [holds(call(state.system, state.base)), with_state(state.atom, state.base)]
                for atom in dict.fromkeys(atoms):
                    self._add(_background(forms, atom))

    def _table(self, formula: Term) -> int:
        if formula.head not in terms.CONNECTIVES:
            if formula in self._columns:
                return self._columns[formula]
            is_true = formula is TRUE or (
                formula is not FALSE and self._search.model.literals[formula]
            )
            return self._all * is_true
        a = self._table(formula.args[0])
        if formula.head == "¬":
            return self._all ^ a
        b, head = self._table(formula.args[1]), formula.head
        return (
            a & b
            if head == "∧"
            else a | b
            if head == "∨"
            else self._all ^ (a & ~b if head == "→" else a ^ b)
        )


@cache
def _columns(count: int) -> list[int]:
    size = 1 << count
    patterns = ("0" * (1 << k) + "1" * (1 << k) for k in range(count))
    return [int(pattern * (size // len(pattern)), 2) for pattern in patterns]


def _constraint(forms: Normaliser, step: Step, source: Term | None = None) -> _Constraint:
    formula, steps = forms.expanded(step.statement)
    return _Constraint(formula, (step, *steps), source)


@lru_cache(maxsize=1024)
def _background(forms: Normaliser, atom: Term) -> list[_Constraint]:
    return [_constraint(forms, fact) for fact in facts_at(forms, atom)]


@lru_cache(maxsize=1024)
def _instances(forms: Normaliser, quantifier: Term, x: Term) -> list[_Constraint]:
    body = terms.body_at(quantifier, x)
    seen, found = [i for i in forms.named if sees(body, x, i)], []
    source = quantifier if quantifier.head == "∀" else negation(quantifier)
    for base in [x, *[opposite_state(x)] * (opposite_state(x) in terms.subterms(body))]:
        for state in (overwritten(seen, base, values) for values in patterns(seen)):
            if quantifier.head == "∀":
                step = instance(assume(source), [state])
            else:
                law = lemma("by_one", terms.as_function(quantifier), state)
                step = by_logic(negation(law.statement.args[0]), law, assume(source))
            found.append(_constraint(forms, step, source))
    return found
