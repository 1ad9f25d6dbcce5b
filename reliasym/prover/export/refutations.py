"""One contradiction in words: its tables, its facts with their reasons, and its identities."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import reduce
from itertools import count

from reliasym.documents import Block, Formula, Grid, Piece, listed, say
from reliasym.language.latex import as_formula
from reliasym.language.syntax import Kind, Node, Operation, Power, Variable, number
from reliasym.prover.export.outline import reason_for, source_of
from reliasym.prover.export.phrases import Phrases
from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import is_comparison, unknowns
from reliasym.prover.logic.signatures import sort_of
from reliasym.prover.logic.steps import Step, clause_of
from reliasym.prover.logic.terms import DOWN, FALSE, UP, Term
from reliasym.prover.tactics.arithmetic import Arithmetic, gap_term, is_strict, term_of
from reliasym.prover.tactics.notes import CITED, DENIAL, PREMISE, WITNESS, Hypothesis, Table

_SIGNS = {"≥": Formula(">= 0", r"\ge 0"), ">": Formula("> 0", "> 0"), "=": Formula("= 0", "= 0")}
_RANGES = ("interior_at", "in_cube_at", "h_bounds", "h_le", "interior_in_cube")
_SETTING = ("Monotone", "Interior", "InCube", "Semicoherent", "Nonconstant")
_LETTERS = "ABCDEFGHIJLMUVWYZ"


class RefutationPrinter:
    def __init__(self, refutation: Step, phrases: Phrases) -> None:
        self._facts, self._phrases = refutation.premises, phrases
        self._conflicts = [x for x in self._facts if x.rule in ("arithmetic", "solver")]
        equations = {y.statement.args[0]: y for x in self._conflicts for y in x.premises}
        self._numbers = Arithmetic(equations.get)
        # The word that each quantifier spells out.
        equivalences = (x.statement for x in self._facts if x.statement.head == "↔")
        self._words = {x.args[1]: x.args[0] for x in equivalences if x.args[1].head in ("∀", "∃")}

    def blocks(self) -> list[Block]:
        tables = [x for x in self._facts if isinstance(x.note, Table)]
        certificates = [x for x in self._conflicts if self._is_worth_showing(x, bool(tables))]
        shown = {self._source(y) for x in certificates for y in clause_of(x.statement)[0]}
        facts = [x for x in self._facts if x not in shown or not _is_a_literal(x.statement)]
        lines = [line for fact in facts if (line := self._line(fact, bool(certificates)))]
        blocks: list[Block] = [block for fact in tables for block in self._table(fact)]
        own = [line for line in lines if line[0] not in (DENIAL, "a hypothesis")]
        if tables and not own and not certificates:
            return blocks
        blocks += self._legend(certificates)
        blocks.append(say("Suppose that the claim fails. Then:"))
        if own or not certificates:
            blocks += [Grid([], lines)] * bool(lines)
            blocks.append(
                say("That leaves only this:" if certificates else "These cannot all hold.")
            )
        for place, certificate in enumerate(certificates, 1):
            blocks += [say(f"Case {place} of {len(certificates)}:")] * (len(certificates) > 1)
            blocks += self._identity(certificate)
        self._phrases.abbreviations = {}
        return blocks

    def _formula(self, term: Term) -> Formula:
        return as_formula(self._phrases.node(terms.replaced(term, self._words)))

    def _is_worth_showing(self, conflict: Step, beside_a_table: bool) -> bool:
        literals, conclusion = clause_of(conflict.statement)
        if conflict.rule == "solver" or conclusion is not FALSE:
            return conflict.rule == "solver"
        is_curved = any(x.root or x.literals[1:] for x in conflict.data.products)
        is_alone = len(self._conflicts) == 1 and len(literals) > 2 and not beside_a_table
        return is_curved or is_alone

    def _line(self, fact: Step, beside_certificates: bool) -> list[Piece] | None:
        source, statement = source_of(fact), fact.statement
        name = source.data[0] if source.rule == "lemma" else ""
        if name in ("for_one", "by_one"):
            universal = statement.args[name == "by_one"]
            body = statement.args[name == "for_one"]
            body = body if name == "for_one" else terms.negation(body)
            return [_instance_of(self._words.get(universal)), self._formula(body)]
        if fact.note == WITNESS:
            return ["take a witness", self._formula(statement)]
        reason = self._reason(fact)
        is_routine = (
            statement.head in _SETTING or _says_apart(statement) or name == "interior_in_cube"
        )
        if not reason or is_routine or (name in _RANGES and beside_certificates):
            return None
        while statement.head == "→" and statement.args[0].head in _SETTING:
            statement = statement.args[1]
        return [reason, self._formula(statement)]

    def _reason(self, fact: Step) -> str:
        source = source_of(fact)
        match source.note:
            case Hypothesis(pivot, state):
                return f"the hypothesis, with {pivot.removesuffix('₀')}={state}"
            case Table():
                return ""
        if source.note in (DENIAL, CITED):
            return str(source.note)
        if source.rule == "assume" or (source.rule == "logic" and source.note == PREMISE):
            return "a hypothesis"
        text = reason_for(fact).removesuffix(".")
        is_a_name = "'" in text.partition(" ")[0]
        return text if is_a_name else text[:1].lower() + text[1:]

    def _source(self, literal: Term) -> Step | None:
        """The fact that has this literal, or else a comparison of the same two numbers."""
        atom = literal.args[0] if literal.head == "¬" else literal
        facts = [fact for fact in self._facts if fact not in self._conflicts and self._reason(fact)]
        facts.sort(key=lambda fact: not _is_a_literal(fact.statement))
        for fact in facts:
            if any(set(x.args) == set(atom.args) for x in terms.atoms_of(fact.statement)):
                return fact
        return None

    def _legend(self, certificates: Sequence[Step]) -> list[Block]:
        literals = (y for x in certificates for y in clause_of(x.statement)[0])
        leaves = dict.fromkeys(y for x in literals for y in unknowns(self._written_out(x)))
        long = {x: self._formula(x) for x in leaves if x.head not in ("var", "apply", "cast")}
        names: dict[Term, str] = {}
        for x, formula in long.items():
            states = "".join(part[0] for part in formula.text.split("=")[1:] if part[0] in "01")
            if x.head == "h":
                is_plain = formula.text.count("(") <= 1 and " of " not in formula.text
                stems = (stem + states for stem in ("habcdefg" if is_plain else "abcdefg"))
            else:
                stems = (f"{'P' if x.head == 'prod' else 'S'}{k}" for k in count(1))
            taken = {*names.values(), *(y.label for z in leaves for y in terms.variables(z))}
            name = next((stem for stem in stems if stem not in taken), formula.text)
            names |= {x: name} if len(name) < len(formula.text) else {}
        self._phrases.abbreviations = names
        rows = sorted([_letter(name), long[x]] for x, name in names.items())
        return [say("Write:"), Grid([], rows)] if rows else []

    def _written_out(self, literal: Term) -> Term:
        """A literal's gap in unknowns that have no definition, in the shorter of two forms."""
        gap = gap_term(literal)
        for equation in reversed(self._numbers.definitions_in([gap])):
            gap = terms.replaced(gap, dict([equation.statement.args]))  # type: ignore[list-item]
        return min(term_of(self._numbers.of(gap)), gap, key=lambda x: sum(1 for _ in unknowns(x)))

    def _identity(self, conflict: Step) -> Iterator[Block]:
        literals, _ = clause_of(conflict.statement)
        nodes, rows = list[Node](), list[list[Piece]]()
        for literal in literals:
            source, gap = self._source(literal), self._phrases.node(self._written_out(literal))
            name = (
                source and source_of(source).data[:1]
                if source and source_of(source).rule == "lemma"
                else ()
            )
            if conflict.rule == "arithmetic" and name and name[0] in _RANGES:
                nodes.append(gap)
                continue
            letter = _LETTERS[len(rows) % len(_LETTERS)] + str(len(rows) // len(_LETTERS) or "")
            nodes.append(Variable(letter, Kind.NUMBER))
            relation = "==" if literal.head == "=" else ">" if is_strict(literal) else ">="
            sign, left = as_formula(Operation(relation, (gap, number(0)))), _letter(letter)
            row = Formula(f"{left.text} = {sign.text}", f"{left.latex} = {sign.latex}")
            rows.append([self._reason(source) if source else "in this case", row])
        yield from [Grid([], rows)] * bool(rows)
        if conflict.rule == "solver":
            yield say("By z3, no real numbers meet these. This step has no certificate.")
            return
        products, multiples = conflict.data
        unit = Fraction(products[0].coefficient)
        summands = []
        for coefficient, places, root in sorted(
            products, key=lambda x: _first_letter(x.literals, nodes)
        ):
            ordered = sorted(
                dict.fromkeys(places),
                key=lambda k: isinstance(nodes[k], Variable) and nodes[k].name[0].isupper(),
            )
            factors = [_raised(nodes[k], places.count(k)) for k in ordered]
            factors += [_raised(self._phrases.node(root), 2)] if root else []
            summands.append(_product(coefficient / unit, factors))
        for place, share in multiples:
            scaled = {m: c / unit for m, c in self._numbers.of(share).items()}
            factor = [self._phrases.node(term_of(scaled))] * (scaled != {(): 1})
            summands.append(_product(Fraction(1), [*factor, nodes[place]]))
        total = reduce(lambda a, b: Operation("+", (a, b)), summands)
        yield say("But this is an identity, and its left side is positive:")
        yield Grid([], [[as_formula(Operation("==", (total, number(0))))]])

    def _table(self, fact: Step) -> Iterator[Block]:
        quantity, named, events, rows = fact.note
        conditions, conclusion = clause_of(fact.statement)
        names = [self._formula(i) for i in named]
        but = [" but ", *listed(names)] if names else []
        left = "That leaves a function of " + ("those" if names[1:] else "it") if names else ""
        yield say(
            "Fix the states of all components",
            *but,
            ". ",
            left or "That settles each event",
            "; the weight of each case is its probability.",
        )
        said = [
            x
            for x in conditions
            if (x.args[0] if x.head == "¬" else x) in self._words and x.head != "∃"
        ]
        if said:
            yield say(
                "Since ", *listed(map(self._formula, said)), ", only the cases below can occur."
            )
        yield say("Write ", self._formula(quantity), " as the sum of weight times term:")
        patterns = [_pattern(event, named) for event in events]
        if names and len(events) == 2 ** len(named) == len({*patterns} - {None}):
            header: list[Piece] = ["function"]
            labels: list[list[Piece]] = [[_function(patterns, row.values, names)] for row in rows]
        else:
            header = list(map(self._formula, events))
            labels = [["yes" if value else "no" for value in row.values] for row in rows]
        cells = (
            [*x, self._formula(row.term), _SIGNS[row.sign]]
            for x, row in zip(labels, rows, strict=True)
        )
        yield Grid([*header, "term", "sign"], list(cells))
        why = "No weight is negative"
        if conclusion.head == "<":
            needs_one = any(row.sign != ">" for row in rows)
            why += ", and a case with a positive term occurs" if needs_one else " and not all are 0"
        yield say(why, ", so the sum is ", _SIGNS[">" if conclusion.head == "<" else "≥"], ".")


def _instance_of(word: Term | None) -> str:
    return f"by the meaning of {word.head.removesuffix('₀')}" if word else "in particular"


def _is_a_literal(formula: Term) -> bool:
    conditions, last = clause_of(formula)
    is_routine = all(x.head in (*_SETTING, "∃", "∀") for x in conditions)
    return is_routine and is_comparison(last.args[0] if last.head == "¬" else last)


def _says_apart(formula: Term) -> bool:
    return (
        formula.head == "¬"
        and formula.args[0].head == "="
        and sort_of(formula.args[0].args[0]).head == "Fin"
    )


def _letter(name: str) -> Formula:
    return as_formula(Variable(name, Kind.NUMBER))


def _first_letter(places: Sequence[int], nodes: Sequence[Node]) -> int:
    letters = (k for k in places if isinstance(x := nodes[k], Variable) and x.name[0] in _LETTERS)
    return min(letters, default=len(nodes))


def _raised(base: Node, exponent: int) -> Node:
    return base if exponent == 1 else Power(base, number(exponent))


def _product(coefficient: Fraction, factors: Sequence[Node]) -> Node:
    parts = [*[number(coefficient)] * (coefficient != 1 or not factors), *factors]
    return reduce(lambda a, b: Operation("*", (a, b)), parts)


def _pattern(event: Term, named: Sequence[Term]) -> tuple[object, ...] | None:
    """Which named components are up, if the event is that the system works with them held."""
    match event:
        case Term("holds", (Term("apply", (Term("var", _, "φ"), state)),)):
            values = []
            while state.head == "put" and state.args[2] in (UP, DOWN):
                values.append(state.args[2] is UP)
                state = state.args[0]
            return tuple(values) if state.head == "var" and len(values) == len(named) else None
    return None


def _function(
    patterns: Sequence[tuple[object, ...] | None], values: Sequence[bool], names: Sequence[Formula]
) -> Formula:
    """A function by its minimal true points, or by all of them if it is not monotone."""
    true = [x for x, value in zip(patterns, values, strict=True) if value and x is not None]

    def within(x: Sequence[object], y: Sequence[object]) -> bool:
        return all(b or not a for a, b in zip(x, y, strict=True))

    is_monotone = all(y in true for x in true for y in patterns if y and within(x, y))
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
