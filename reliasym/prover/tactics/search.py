"""Refute the negation of a goal, by model-guided instantiation.

z3 proposes a model of the facts so far. The theories look at the part of it that matters, and add
instances of lemmas, each with its proof. When no model is left, the few facts of the unsat core
become the steps, and each conflict of arithmetic among them gets a certificate.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import is_comparison, unknowns
from reliasym.prover.logic.steps import Choice, Step
from reliasym.prover.logic.terms import BOOL, FALSE, UP, Term, negation
from reliasym.prover.tactics.derived import (
    Stuck,
    assume,
    by_logic,
    deferred,
    introduce,
    lemma,
    right_side,
)
from reliasym.prover.tactics.encoding import Encoding
from reliasym.prover.tactics.forms import normaliser_for
from reliasym.prover.tactics.goals import Subgoal
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.notes import DENIAL, REFUTATION, WITNESS
from reliasym.prover.tactics.splitting import split

EFFORTS = 3
MOST_FACTS = (700, 1500, 3000)  # at each effort
MOST_ROUNDS = (60, 110, 180)
MOST_CONFLICTS = 400
DEEPEST_SEARCH = 2

BACKGROUND = terms.app("background")  # what a fact is about if it only constrains the model


class Entailed(NamedTuple):
    """A `step` that has these `conditions` as assumptions."""

    conditions: list[Term]
    step: Step


class Theory:
    """What is known of some words. A theory speaks through `Search.add`.

    One that `is_cheap` brings no new terms, and is asked in every round.
    """

    is_cheap = False

    def __init__(self, search: Search) -> None:
        self.search = search

    def meet(self, atom: Term, holds: bool) -> None:
        """Called the first time that an atom is relevant with this value."""

    def meet_number(self, number: Term) -> None:
        """Called the first time that a number is relevant."""

    def refine(self, model: Model) -> None:
        """Called in each round, unless an earlier theory has added a fact."""

    def candidates(self, quantifier: Term, model: Model) -> Iterable[Term]:
        """Values to try for the variable of a quantifier."""
        return ()


_T = TypeVar("_T", bound=Theory)


class Search:
    def __init__(self, goal: Subgoal, theories: Sequence[Callable[[Search], Theory]]) -> None:
        self.goal, self.context, self.named, self.effort = goal, goal.context, goal.named, 0
        self.forms = normaliser_for(goal)
        self.numbers = self.forms.numbers
        self.choices: dict[Term, Choice] = {}  # by quantifier
        self.generation: dict[Term, int] = {}
        self.model = Model(set(), ())
        self._kinds = theories
        self._theories = [theory(self) for theory in theories]
        self._encoding = Encoding(self.context.session, self.numbers.of)
        self._facts: set[Term] = set()
        self._about: dict[Term | None, dict[Term, None]] = {}
        self._numbers_in: dict[Term, list[Term]] = {}
        self._minor: set[Term] = set()
        self._met: set[object] = set()
        self.additions = self._rounds = 0
        # Each extreme brings a witness and a universal statement, and so a longer search.
        self._patience = 3 if terms.mentions(goal.conclusion, "least", "greatest") else 1
        self._denial = assume(negation(goal.conclusion), DENIAL)
        for fact in (self._denial, *goal.premises):
            self.add(fact)

    def theory(self, kind: type[_T]) -> _T:
        return next(theory for theory in self._theories if isinstance(theory, kind))

    def add(
        self,
        fact: Step,
        about: Term | None = None,
        generation: int | None = None,
        minor: bool = False,
    ) -> None:
        """A fact `about` an atom or a number matters only while that does.

        Its new atoms are of that one's `generation`, which bounds how far instances feed on
        instances. The witnesses of a `minor` fact serve it alone: theories need not build on them.
        """
        formula, related = fact.statement, self._about.setdefault(about, {})
        if formula in related:
            return
        related[formula] = None
        self.additions += 1
        if formula not in self._facts:
            self._facts.add(formula)
            self.context.spend(0.15)
            self._encoding.add(fact)
            age = self.generation.get(about or BACKGROUND, 0) if generation is None else generation
            for atom in terms.atoms_of(formula):
                if minor and atom not in self.generation and atom.head in ("∀", "∃"):
                    self._minor.add(atom)
                self._register(atom, age)

    def add_lemma(self, name: str, *args: Term, about: Term | None = None) -> None:
        self.add(lemma(name, *args), about)

    def is_minor(self, term: Term) -> bool:
        return term in self._minor or not self._minor.isdisjoint(terms.variables(term))

    def is_new(self, *key: object) -> bool:
        """True just once for each key."""
        is_new = key not in self._met
        self._met.add(key)
        return is_new

    def witness(self, quantifier: Term) -> Term | None:
        """A variable that shows an existential statement if it holds, or breaks a universal one."""
        if quantifier not in self.choices:
            sort, taken = quantifier.args[0], (choice.witness for choice in self.choices.values())
            if not (default := self._any(sort)):
                return None
            choice = Choice(self.goal.new_variable(sort, quantifier, *taken), quantifier, default)
            self.choices[quantifier] = choice
            self._minor.update([choice.witness] * self.is_minor(quantifier))
            self.generation[choice.witness] = age = self.generation.get(quantifier, 0) + 1
            self.add(assume(choice.axiom, WITNESS), quantifier, age)
        return self.choices[quantifier].witness

    def prove(self, formula: Term) -> Entailed | None:
        """Prove something in a search of its own.

        It has the goal's premises, and what the model says of the witnesses in the formula.
        """
        if self.goal.depth >= DEEPEST_SEARCH:
            return None
        own = set(terms.variables(formula))
        witnesses = own.intersection(choice.witness for choice in self.choices.values())
        conditions = [
            atom if holds else negation(atom)
            for atom, holds in (self.model.literals.items() if witnesses else ())
            if witnesses.intersection(terms.variables(atom))
            and witnesses.union(terms.variables(self.goal.formula)).issuperset(
                terms.variables(atom)
            )
            and atom.head not in ("∀", "∃")
            and not terms.mentions(
                atom, "h", "sum", "prod", "InCube" * (not holds), "Interior" * (not holds)
            )
        ]
        premises = [x for x in self.goal.premises if _bears_on(x.statement, own)]
        premises += map(assume, conditions)
        key = (formula, *((premise.statement, premise.assumptions) for premise in premises))
        if key not in self.context.memory:
            named = tuple(i for i in self.named if i in own)
            inner = replace(self.goal, premises=tuple(premises), named=named, hints=())
            inner = replace(inner, conclusion=formula, depth=self.goal.depth + 1)
            self.context.memory[key] = split(inner, lambda x: Search(x, self._kinds).run(1))
        step = self.context.memory[key]
        return Entailed(conditions, step) if isinstance(step, Step) else None

    def run(self, last_effort: int) -> Step | None:
        """A proof of the conclusion. A later call goes on where this one has stopped."""
        while self.effort <= last_effort:
            self._rounds += 1
            self.context.spend(0.6 + len(self._facts) / 120)
            outcome = self._encoding.check()
            if outcome is False:
                return self._proof()
            most_facts = MOST_FACTS[self.effort] * self._patience
            most_rounds = MOST_ROUNDS[self.effort] * self._patience // (1 + 2 * self.goal.depth)
            if outcome is None or len(self._facts) > most_facts or self._rounds > most_rounds:
                self.effort += 1
                continue
            self.model = Model(
                self._encoding.true_atoms(),
                self._about[None],
                lambda term: self._about.get(term, ()),
                lambda atom: self._numbers_in.get(atom, ()),
            )
            while self.effort <= last_effort and not self._refined():
                self.effort += 1
        return None

    def _refined(self) -> bool:
        before, model = self.additions, self.model
        for literal in [x for x in model.literals.items() if self.is_new(*x)]:
            for theory in self._theories:
                theory.meet(*literal)
        for number in [x for x in model.numbers if self.is_new(x)]:
            for theory in self._theories:
                theory.meet_number(number)
        for theory in self._theories:
            if self.additions > before and not theory.is_cheap:
                continue
            theory.refine(model)
        return self.additions > before

    def candidates(self, quantifier: Term) -> list[Term]:
        found = (x for theory in self._theories for x in theory.candidates(quantifier, self.model))
        return list(dict.fromkeys(found))

    def _register(self, atom: Term, age: int) -> None:
        if atom in self.generation:
            return
        self.generation[atom] = age
        if is_comparison(atom):
            equations = self.numbers.definitions_in([atom])
            parts = (atom, *map(right_side, equations))
            self._numbers_in[atom] = found = [x for part in parts for x in unknowns(part)]
            for number in found:
                self.generation.setdefault(number, age)
        elif step := self.forms.equivalence(atom):
            self.add(step, atom)

    def _any(self, sort: Term) -> Term | None:
        if sort.head == "Fun":
            value = self._any(sort.args[1])
            return value and terms.constant(sort.args[0], value)
        if sort.head == "Fin":
            spare = self.named[0] if self.named else self.goal.spare
            return spare if spare and spare.args[0] is sort else None
        if sort is terms.NAT:  # the checker allows no such witness
            return None
        return UP if sort is BOOL else terms.number(0, sort)

    def _proof(self) -> Step:
        is_main = self.goal.depth == 0
        core = self._encoding.minimal_core(self.goal.premises) if is_main else self._encoding.core()
        return deferred(self.goal.conclusion, lambda: self._concluded(self._certified(core)))

    def _certified(self, core: Sequence[Step]) -> list[Step]:
        """Add a step for each conflict of linear arithmetic, until logic is enough."""
        facts, encoding = list(core), Encoding(self.context.session, None)
        atoms = dict.fromkeys(atom for fact in core for atom in terms.atoms_of(fact.statement))
        for atom in (x for x in atoms if x.head == "=" and is_comparison(x)):
            is_identity = not self.numbers.of(atom)
            facts.append(
                self.numbers.identity(*atom.args)
                if is_identity
                else lemma("equal_or_apart", *atom.args)
            )
        for fact in facts:
            encoding.add(fact)
        for _ in range(MOST_CONFLICTS):
            self.context.clock.check()
            if encoding.check() is False:
                return encoding.minimal_core()
            model = Model(encoding.true_atoms(), (fact.statement for fact in facts))
            if not (conflict := self.numbers.conflict(list(model.comparisons()))):
                break
            encoding.add(conflict)
        raise Stuck

    def _concluded(self, facts: Sequence[Step]) -> Step:
        step = self.context.complete(by_logic(FALSE, *facts, note=REFUTATION))
        chosen: list[Choice] = []
        needed = set(step.variables)
        for choice in reversed(self.choices.values()):
            if choice.witness in needed or choice.axiom in step.assumptions:
                chosen.insert(0, choice)
                needed.update(terms.variables(choice.quantifier))
        if chosen:
            step = Step(FALSE, "choose", (step,), tuple(chosen))
        return by_logic(self.goal.conclusion, introduce([self._denial.statement], step))


def _bears_on(premise: Term, variables: set[Term]) -> bool:
    """A premise about other components, or about totals, is left out of a search in a search."""
    components = {x for x in terms.variables(premise) if x.args[0].head == "Fin"}
    return components <= variables and not terms.mentions(premise, "sum", "prod")
