"""Tables of cases in words: a number is a mean over the states, of a term that has one sign."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import product

from reliasym.documents import Block, Formula, Grid, Piece, listed, say
from reliasym.prover.export.facts import SETTING, Reading, is_given, lemma_behind
from reliasym.prover.export.outline import reason_for
from reliasym.prover.export.phrases import Phrases
from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import is_comparison
from reliasym.prover.logic.propositional import is_satisfiable
from reliasym.prover.logic.signatures import sort_of
from reliasym.prover.logic.steps import Step, clause_of, in_order
from reliasym.prover.logic.terms import DOWN, UP, Term
from reliasym.prover.tactics.arithmetic import Arithmetic, term_of
from reliasym.prover.tactics.goals import shape_of
from reliasym.prover.tactics.notes import DENIAL, Table
from reliasym.prover.tactics.theories.cofactors import generic_state

_SIGNS = {"≥": Formula(">= 0", r"\ge 0"), ">": Formula("> 0", "> 0"), "=": Formula("= 0", "= 0")}
_WIDEST_HEADER = 60
_STATE = Formula("X", "X")

Pattern = tuple[bool, ...]


class TablePrinter:
    """The tables among the `facts` of one contradiction."""

    def __init__(
        self, facts: Sequence[Step], phrases: Phrases, formula: Callable[[Term], Formula]
    ) -> None:
        self._phrases, self._formula = phrases, formula
        self.tables = [x for x in facts if isinstance(x.note, Table)]
        facts = [x for x in facts if x.note != DENIAL] if self.tables else []
        self._qualitative = [x for x in facts if not _compares(x.statement)]
        self._known = Reading(facts)
        conditions = (y for x in self.tables for y in clause_of(x.statement)[0])
        wanted = [x for x in conditions if _is_on_states(x) and not self._known.value(x)]
        # The hypotheses from which a condition on the states follows, one state at a time.
        self._grounds = {x: found for x in wanted if (found := self._grounds_of(x)) is not None}
        if self._grounds:
            self._known = Reading(facts, self._grounds)
        self.are_conditional = False
        self._told: list[Sequence[Piece]] = []

    def covers(self, fact: Step) -> bool:
        """Whether it is a table, or only serves to say which of its cases occur."""
        if fact in self.tables or not self.tables or is_given(fact):
            return fact in self.tables
        atoms = list(terms.atoms_of(fact.statement))
        is_on_cuts = fact in self._qualitative and terms.mentions(fact.statement, "CutThrough")
        return is_on_cuts or all(x.head == "Monotone" or _is_on_states(x) for x in atoms)

    def blocks(self) -> Iterator[Block]:
        zeros = set()
        for fact in self.tables:
            _, _, events, rows = fact.note
            if all(row.sign == "=" for row in rows):  # it comes once for each sign
                sides = Arithmetic(lambda _: None).of(fact.note.quantity)
                if (key := (frozenset(sides), frozenset(events))) in zeros:
                    continue
                zeros.add(key)
            yield from self._table(fact)

    def _grounds_of(self, condition: Term) -> list[Term] | None:
        def follows(facts: Sequence[Step]) -> bool:
            return not is_satisfiable([terms.negation(condition), *(x.statement for x in facts)])

        if not follows(kept := self._qualitative):
            return None
        given = [x for x in kept if is_given(x) and x.statement.head not in SETTING]
        for fact in given:
            if follows(fewer := [x for x in kept if x is not fact]):
                kept = fewer
        return [x.statement for x in given if x in kept and not says_apart(x.statement)]

    def _once(self, *pieces: Piece) -> Iterator[Block]:
        if pieces not in self._told[-2:]:
            self._told.append(pieces)
            yield say(*pieces)

    def _table(self, fact: Step) -> Iterator[Block]:
        quantity, named, events, rows = fact.note
        conditions, conclusion = clause_of(fact.statement)
        is_strict = conclusion.head == "<"
        has_zeros = any(row.sign != ">" for row in rows)
        occurs = conditions.pop() if is_strict and has_zeros else None
        (point,) = next(x.args for x in conditions if x.head in ("Interior", "InCube"))
        text, latex = self._formula(point)
        where: list[Piece] = [" at ", Formula(text.removeprefix("p at "), latex)] * (text != "p")
        if quantity.head == "neg":
            quantity = term_of(Arithmetic(lambda _: None).of(quantity))
        patterns = [_pattern(event, named) for event in events]
        names = [self._formula(i) for i in named]
        header: list[Piece]
        labels: list[list[Piece]]
        if names and None not in patterns:
            yield from self._once(
                "Fix the states of all components but ",
                *listed(names),
                f". That leaves a function of {'them' if names[1:] else 'it'}, ",
                "whose weight is its probability",
                *where,
                ".",
            )
            held = [x for x in patterns if x is not None]
            if len(held) == 2 ** len(named) == len(set(held)):
                header, labels = ["function"], [[_function(held, x.values, names)] for x in rows]
            else:
                header = [_held(x, names) for x in held]
                labels = [["works" if x else "fails" for x in row.values] for row in rows]
        else:
            opening = ("Let ", _STATE, " be the set of the components that are up. ")
            yield from self._once(*opening, "The weight of a case is its probability", *where, ".")
            header = list(map(self._formula, events))
            if sum(len(self._formula(x).text) for x in events) > _WIDEST_HEADER:
                header = [Formula(f"E{k}", f"E_{{{k}}}") for k in range(1, len(events) + 1)]
                yield from self._lettered(events, header, point)
            labels = [["yes" if x else "no" for x in row.values] for row in rows]
        ruling = [x for x in conditions if _is_on_states(x)]
        said = list(dict.fromkeys(y for x in ruling for y in self._grounds.get(x, [x])))
        if not all(map(self._known.value, ruling)):
            self.are_conditional = True
            if any("for " in self._formula(x).text for x in said):
                yield say("Suppose that only the cases below occur.")
            else:
                yield say("If ", *self._all(said), ", only the cases below occur.")
                self._told.clear()
        elif said:
            yield from self._once("Since ", *self._all(said), ", only the cases below occur.")
        if any(terms.mentions(event, "CutThrough") for event in events):
            yield from _laws_of_cuts([*in_order(fact), *self._qualitative])
        unsure = [x for x in conditions if _compares(x) and not self._known.value(x)]
        self.are_conditional |= bool(unsure)
        start = ["Where ", *self._all(unsure), ", write "] if unsure else ["Write "]
        yield say(*start, self._formula(quantity), " as the sum of weight times term:")
        cells = zip(labels, rows, strict=True)
        yield Grid(
            [*header, "term", "sign"],
            [[*x, self._formula(row.term), _SIGNS[row.sign]] for x, row in cells],
        )
        self._phrases.abbreviations = {}
        if all(row.sign == "=" for row in rows):
            yield say("Every term is 0, and so is the sum.")
        else:
            why = self._why(occurs, said) if is_strict else ["No weight is negative, so"]
            yield say(*why, " the sum is ", _SIGNS[">" if is_strict else "≥"], ".")

    def _lettered(
        self, events: Sequence[Term], letters: Sequence[Piece], point: Term
    ) -> Iterator[Block]:
        """Give each event a letter, and its probability another."""
        chances = {}
        for k, event in enumerate(events, 1):
            system = terms.bind("fun", generic_state(terms.state_sort(_size(point))), event.args[0])
            chances[terms.app("h", system, point)] = f"P{k}"
        first = Formula("P1", "P_{1}")
        yield say(
            "Name the events, and let ", first, " be the probability of the first, and so on:"
        )
        yield Grid([], [[x, self._formula(y)] for x, y in zip(letters, events, strict=True)])
        self._phrases.abbreviations = chances

    def _why(self, occurs: Term | None, said: Sequence[Term]) -> list[Piece]:
        if not occurs:
            return ["No weight is negative and not all are 0, so"]
        if not self._known.value(occurs):
            self.are_conditional = True
            return ["If a case with a positive term occurs, then"]
        shown = set(map(self._formula, said))
        grounds = [x for x in self._grounds.get(occurs, [occurs]) if self._formula(x) not in shown]
        rest = "positive term has a positive weight, so"
        if grounds:
            return ["Since ", *self._all(grounds), f", a {rest}"]
        at_an_end = ("works_at_the_top", "fails_at_the_bottom")
        is_an_end = any(lemma_behind(x) in at_an_end for x in self._qualitative)
        return [f"Since the system is not constant, a {rest}" if is_an_end else f"A {rest}"]

    def _all(self, formulas: Sequence[Term]) -> list[Piece]:
        return listed(dict.fromkeys(map(self._formula, formulas)))


def says_apart(formula: Term) -> bool:
    """Whether it says that two components are distinct."""
    match formula:
        case Term("¬", (Term("=", (Term("var", (sort,)), _)),)):
            return sort.head == "Fin"
    return False


def _compares(formula: Term) -> bool:
    return any(map(is_comparison, terms.atoms_of(formula)))


def _is_on_states(formula: Term) -> bool:
    """Whether it says in which states a system works, or speaks of every state or of some."""
    match formula:
        case Term("¬", (part,)):
            return _is_on_states(part)
        case Term("∀" | "∃", (sort, _)):
            return shape_of(sort) == "State"
        case Term("holds", (Term("apply", (_, state)),)):
            return state.head != "var" or state.args[0].head != "Fin"
    return False


def _laws_of_cuts(facts: Sequence[Step]) -> Iterator[Block]:
    steps = (x for x in facts if x.rule == "lemma")
    laws = dict.fromkeys(reason_for(x) for x in steps if x.data[0].startswith("cut_through"))
    if any(laws):
        yield say("These laws of cuts bear on the cases. ", " ".join(filter(None, laws)))


def _size(point: Term) -> Term:
    return sort_of(point).args[0].args[0]


def _pattern(event: Term, named: Sequence[Term]) -> Pattern | None:
    """Which named components are up, if the event is that the system works with them held."""
    match event:
        case Term("holds", (Term("apply", (Term("var", _, "φ"), state)),)):
            held: dict[Term, bool] = {}
            while state.head == "put" and state.args[2] in (UP, DOWN):
                held.setdefault(state.args[1], state.args[2] is UP)
                state = state.args[0]
            if state.head == "var" and set(held) == set(named):
                return tuple(held[i] for i in named)
    return None


def _held(pattern: Pattern, names: Sequence[Formula]) -> Formula:
    pairs = [(name, int(up)) for name, up in zip(names, pattern, strict=True)]
    return Formula(*(", ".join(f"{name[side]}={up}" for name, up in pairs) for side in (0, 1)))


def _function(patterns: Sequence[Pattern], values: Pattern, names: Sequence[Formula]) -> Formula:
    """A function by its minimal true points, or by all of them if it is not monotone."""
    true = [x for x, value in zip(patterns, values, strict=True) if value]

    def within(x: Pattern, y: Pattern) -> bool:
        return all(b or not a for a, b in zip(x, y, strict=True))

    is_monotone = all(y in true for x, y in product(true, patterns) if within(x, y))
    points = [x for x in true if not is_monotone or not any(y != x and within(y, x) for y in true)]
    forms = []
    for side, (negation, meet, join) in enumerate(
        [("~", " & ", " | "), (r"\neg ", r" \land ", r" \lor ")]
    ):
        literals = (
            [
                negation * (not up) + name[side]
                for name, up in zip(names, x, strict=True)
                if up or not is_monotone
            ]
            for x in sorted(points, reverse=True)
        )
        forms.append(join.join(meet.join(x) or "1" for x in literals) or "0")
    return Formula(*forms)
