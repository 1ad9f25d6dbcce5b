"""Gather facts about the parts of a goal until they contradict its negation.

Each fact comes with its Lean proof. A quantifier that may hold is given candidates, one that may
fail is given a witness, and the rules add what the library knows of each atom.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import TypeVar

from reliasym.prover.lean import terms
from reliasym.prover.lean.arithmetic import is_comparison, unknowns
from reliasym.prover.lean.budget import Budget
from reliasym.prover.lean.closing import contradiction
from reliasym.prover.lean.declarations import unfolded
from reliasym.prover.lean.script import Fact, Line, applied, by
from reliasym.prover.lean.terms import BOOL, NAT, Term, app, implies, literals

EFFORTS = 3
MOST_FACTS = 8_000


class Rule:
    """What is known of some words. A rule speaks through `Search.add` and `Search.define`."""

    def __init__(self, search: Search) -> None:
        self.search = search

    def meet(self, atom: Term) -> None:
        """Called once for each proposition or number that logic and arithmetic cannot split."""

    def suppose(self, atom: Term, holds: bool) -> None:
        """Called once if some fact may say that a proposition holds, and once if that it fails."""

    def extend(self, effort: int) -> None:
        """Called before each attempt, for facts that tie several atoms together."""

    def candidates(self, quantifier: Term) -> Iterable[Term]:
        """Values to try for the variable of a quantifier."""
        return ()


_R = TypeVar("_R", bound=Rule)


@dataclass(frozen=True)
class Setting:
    """The `named` components are distinct by the premises. `spare` is any, if there is one."""

    named: tuple[Term, ...]
    spare: Term | None
    rules: Sequence[Callable[[Search], Rule]]
    budget: Budget


class _TooManyFacts(Exception):
    pass


def derive(
    premises: Sequence[Term], conclusion: Term, setting: Setting, efforts: int = EFFORTS
) -> Fact | None:
    """That the premises imply the conclusion, whatever their free variables are."""
    premises, conclusion = list(map(unfolded, premises)), unfolded(conclusion)
    names = [app(terms.numbered("H", place)) for place in range(1, len(premises) + 2)]
    given = dict(zip([terms.negation(conclusion), *premises], names, strict=True))
    search = Search(setting, given)
    try:
        lines = search.refutation(efforts)
    except _TooManyFacts:
        return None
    if lines is None:
        return None
    # The theorem is about the premises that the proof uses, and any variable that it does.
    heads = {part.head for line in lines for whole in line.parts for part in terms.walk(whole)}
    kept = {x: name for x, name in given.items() if name.head in heads and name != names[0]}
    formula = implies(*kept, conclusion)
    used = dict.fromkeys(x for line in lines for part in line.parts for x in terms.variables(part))
    stated = {*terms.variables(formula), *search.witnesses}
    extra = [x for x in used if x not in stated]
    general = reduce(lambda body, x: terms.bind("∀", x, body), reversed(extra), formula)
    opening = [Line("intro {}", (x,)) for x in (*extra, *kept.values())]
    opening.append(Line("refine Classical.byContradiction fun {} => ?_", (names[0],)))
    proof = applied(by(general, [*opening, *lines]), *extra, *kept.values())
    if premises:
        proof = app(f"fun {' '.join(name.head for name in names[1:])} =>", proof)
    return Fact(implies(*premises, conclusion), proof)


class Search:
    def __init__(self, setting: Setting, given: dict[Term, Term]) -> None:
        self.setting, self.named, self.given = setting, setting.named, given
        self.size = terms.size_of(setting.spare.args[0]) if setting.spare else terms.number(0, NAT)
        self.atoms: dict[Term, None] = {}
        self.witnesses: dict[Term, Term] = {}  # the quantifier of each
        self._witness_of: dict[Term, Term] = {}
        self._origins: dict[Term, Line] = {}
        self._minor: set[Term] = set()
        self._facts: dict[Term, Term] = {}
        self._definitions: dict[Term, Fact] = {}
        self._pending: deque[tuple[Term, bool | None, bool]] = deque()
        self._supposed: set[tuple[Term, bool]] = set()
        self._universal: dict[Term, set[Term]] = {}
        self._rules = [rule(self) for rule in setting.rules]
        for formula, proof in given.items():
            self.add(Fact(formula, proof))

    def add(self, fact: Fact, *, about: Term | None = None, minor: bool = False) -> None:
        """A fact that only spells out the atom `about` is no reason to look into that further.

        The witnesses of a `minor` fact serve it alone: rules need not build on them.
        """
        self.setting.budget.spend("fact")
        if fact.formula not in self._facts:
            if len(self._facts) > MOST_FACTS:
                raise _TooManyFacts
            self._facts[fact.formula] = fact.proof
            for atom, holds in literals(fact.formula, True):
                if atom != about:
                    self._pending.append((atom, holds, minor))

    def define(self, fact: Fact) -> None:
        """Replace a number, the left side of an equation, by simpler ones."""
        atom, value = fact.formula.args
        if self._definitions.setdefault(atom, fact) is not fact:
            self.add(fact)
        self._pending += ((part, None, False) for part in unknowns(value))

    def apart(self, i: Term, j: Term) -> Fact:
        """That two named components are distinct."""
        formula, other = (terms.negation(app("=", *pair)) for pair in ((i, j), (j, i)))
        return Fact(formula, self.given.get(formula) or app("Ne.symm", self.given[other]))

    def is_minor(self, term: Term) -> bool:
        return not self._minor.isdisjoint(terms.variables(term))

    def rule(self, kind: type[_R]) -> _R:
        return next(rule for rule in self._rules if isinstance(rule, kind))

    def witness(self, quantifier: Term, minor: bool = False) -> Term:
        """A variable that shows an existential statement if it holds, or a universal one if not."""
        if quantifier not in self._witness_of:
            sort = quantifier.args[0]
            w = terms.variable(terms.numbered("w", len(self.witnesses) + 1), sort)
            proof = app(terms.numbered("W", len(self.witnesses) + 1))
            self._witness_of[quantifier], self.witnesses[w] = w, quantifier
            if minor or self.is_minor(quantifier):
                self._minor.add(w)
            name = "counterexample" if quantifier.head == "∀" else "instance_of"
            source = app(name, self._any(sort), terms.as_function(quantifier))
            self._origins[w] = Line("obtain ⟨{}, {}⟩ := {}", (w, proof, source))
            sides = (terms.body_at(quantifier, w), quantifier)
            formula = implies(*(sides if quantifier.head == "∀" else sides[::-1]))
            self.add(Fact(formula, proof), about=quantifier, minor=minor)
        return self._witness_of[quantifier]

    def instantiate(self, quantifier: Term, value: Term) -> None:
        name = "for_one" if quantifier.head == "∀" else "by_one"
        sides = (quantifier, terms.body_at(quantifier, value))
        formula = implies(*(sides if quantifier.head == "∀" else sides[::-1]))
        self.add(Fact(formula, app(name, terms.as_function(quantifier), value)), about=quantifier)

    def refutation(self, efforts: int) -> list[Line] | None:
        tried = 0
        self.digest()
        for effort in range(efforts):
            self._instantiate_all()
            for rule in self._rules:
                rule.extend(effort)
                self.digest()
            self._instantiate_all()
            if tried < (tried := len(self._facts)):
                facts = [Fact(*pair) for pair in self._facts.items()]
                if lines := contradiction(facts, self._definitions, self.setting.budget):
                    return [*self._origins_for(lines), *lines]
        return None

    def _instantiate_all(self) -> None:
        for quantifier, tried in list(self._universal.items()):
            for value in [x for rule in self._rules for x in rule.candidates(quantifier)]:
                if value not in tried:
                    tried.add(value)
                    self.instantiate(quantifier, value)
        self.digest()

    def digest(self) -> None:
        """Show the rules the atoms of the latest facts."""
        while self._pending:
            atom, holds, minor = self._pending.popleft()
            if atom not in self.atoms:
                self.setting.budget.spend("atom")
                self.atoms[atom] = None
                if is_comparison(atom):
                    self._pending += ((part, None, False) for part in unknowns(atom))
                for rule in self._rules:
                    rule.meet(atom)
            if holds is not None and (atom, holds) not in self._supposed:
                self._supposed.add((atom, holds))
                if atom.head in ("∀", "∃") and holds == (atom.head == "∀"):
                    self._universal[atom] = set()
                elif atom.head in ("∀", "∃"):
                    self.witness(atom, minor)
                for rule in self._rules:
                    rule.suppose(atom, holds)

    def _origins_for(self, lines: Sequence[Line]) -> list[Line]:
        used = {x for line in lines for part in line.parts for x in terms.variables(part)}
        heads = {part.head for line in lines for whole in line.parts for part in terms.walk(whole)}
        origins = []
        for w, line in reversed(self._origins.items()):
            if w in used or line.parts[1].head in heads:
                used.update(terms.variables(line.parts[2]))
                origins.append(line)
        return origins[::-1]

    def _any(self, sort: Term) -> Term:
        if sort.head == "→":
            return terms.function(sort.args[0], lambda _: self._any(sort.args[1]))
        if sort.head == "Fin" and self.setting.spare:
            return self.setting.spare
        return terms.TRUE if sort == BOOL else terms.number(0, sort)
