"""One contradiction in words: its tables, its facts with their reasons, and its identities."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count

from reliasym.documents import Block, Formula, Grid, Piece, listed, say
from reliasym.language.printing import as_text
from reliasym.language.syntax import Kind, Node, Operation, Power, Variable, number
from reliasym.prover.export.facts import GIVEN, SETTING, Reading, lemma_behind, reason_of
from reliasym.prover.export.phrases import Phrases, formula_of, joined
from reliasym.prover.export.tables import TablePrinter, says_apart
from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import Polynomial, by_key, is_comparison, unknowns
from reliasym.prover.logic.steps import Step, clause_of
from reliasym.prover.logic.terms import FALSE, ONE, Term, app
from reliasym.prover.tactics.arithmetic import Arithmetic, gap_term, is_strict, term_of
from reliasym.prover.tactics.notes import DENIAL, WITNESS, Hypothesis

_RANGES = ("interior_at", "in_cube_at", "h_bounds", "h_le", "interior_in_cube")
_NO_WORDS = ("∀", "∃", "holds", *terms.CONNECTIVES)
_LETTERS = "ABCDEFGHIJLMUVWYZ"
_LONGEST_SIDE = 80


class RefutationPrinter:
    def __init__(self, refutation: Step, phrases: Phrases) -> None:
        self._facts, self._phrases = refutation.premises, phrases
        self._conflicts = [x for x in self._facts if x.rule in ("arithmetic", "solver")]
        equations = {y.statement.args[0]: y for x in self._conflicts for y in x.premises}
        self._numbers = Arithmetic(equations.get)
        # The word that each quantifier spells out.
        equivalences = (x.statement for x in self._facts if x.statement.head == "↔")
        pairs = (x.args for x in equivalences if x.args[0].head not in _NO_WORDS)
        self._words = {meaning: word for word, meaning in pairs if meaning.head in ("∀", "∃")}
        self._tables = TablePrinter(self._facts, phrases, self._formula)
        self._certificates = [x for x in self._conflicts if self._is_worth_showing(x)]
        others = [x for x in self._facts if x not in self._certificates]
        self._said = Reading(sorted(others, key=lambda x: x.note != DENIAL)).said

    def blocks(self) -> list[Block]:
        blocks, certificates = list(self._tables.blocks()), self._certificates
        shown = {self._source(y) for x in certificates for y in clause_of(x.statement)[0]}
        facts = [
            fact
            for fact, formula in self._said.items()
            if self._is_worth_a_line(fact) and not (fact in shown and _is_a_literal(formula))
        ]
        own = [x for x in facts if reason_of(x) not in (DENIAL, GIVEN)]
        is_routine = all(lemma_behind(x) in _RANGES[:2] for x in own)
        if is_routine and not certificates and not self._tables.are_conditional:
            return [*blocks, *self._closing(facts)]
        blocks += self._legend()
        blocks.append(say("Suppose that the claim fails. Then:"))
        if own or not certificates or any(x.note == DENIAL for x in facts):
            lines = dict.fromkeys(map(self._line, facts))
            blocks += [Grid([], list(lines))] * bool(lines)
            ending = "that leaves only this:" if certificates else "these cannot all hold."
            has_tables = bool(self._tables.tables)
            blocks.append(say(f"With the above, {ending}" if has_tables else ending.capitalize()))
        for place, certificate in enumerate(certificates, 1):
            blocks += [say(f"Case {place} of {len(certificates)}:")] * (len(certificates) > 1)
            blocks += self._identity(certificate)
        self._phrases.abbreviations = {}
        return blocks

    def _closing(self, facts: Sequence[Step]) -> Iterator[Block]:
        """The last words, where all that is left is to write the claim out."""
        denial = next((x.statement.args[0] for x in self._facts if x.note == DENIAL), None)
        if tables := self._tables.tables:
            goal = self._numbers.of(denial) if denial and is_comparison(denial) else {}
            is_it = any(self._numbers.of(x.note.quantity).keys() == goal.keys() for x in tables)
            if not is_it:
                yield say("Written out, the claim follows from that.")
        elif denial and any(x.statement is denial for x in self._conflicts):
            side = self._formula(self._shortest(denial.args[0]))
            is_news = len(side.text) <= _LONGEST_SIDE and side not in map(
                self._formula, denial.args
            )
            both: list[Piece] = [": each is ", side] if is_news else []
            yield say("Written out, both sides are equal", *both, ".")
        else:
            used = dict.fromkeys(self._formula(self._said[x]) for x in facts if x.note != DENIAL)
            if not denial:
                yield say("This cannot occur", *[", since ", *listed(used)] if used else [], ".")
            elif used:
                yield say("Written out, the claim follows from ", *listed(used), ".")
            elif denial.head in ("=", "Level"):
                yield say("Written out, both sides are equal.")
            else:
                yield say("Written out, the claim holds as it stands.")

    def _formula(self, term: Term) -> Formula:
        return self._phrases.formula(terms.replaced(term, self._words) if self._words else term)

    def _is_worth_showing(self, conflict: Step) -> bool:
        literals, conclusion = clause_of(conflict.statement)
        if conflict.rule == "solver" or conclusion is not FALSE:
            return conflict.rule == "solver"
        is_curved = any(x.root or x.literals[1:] for x in conflict.data.products)
        is_alone = len(self._conflicts) == 1 and len(literals) > 2 and not self._tables.tables
        return is_curved or is_alone

    def _is_worth_a_line(self, fact: Step) -> bool:
        last = clause_of(self._said[fact])[1]
        if not reason_of(fact) or self._tables.covers(fact):
            return False
        if fact.note == DENIAL:
            return True
        is_the_setting = all(x.head in SETTING for x in terms.atoms_of(last))
        is_a_range = lemma_behind(fact) in _RANGES or _bounds_a_reliability(last)
        return not (is_the_setting or says_apart(last) or (is_a_range and self._certificates))

    def _line(self, fact: Step) -> tuple[str, Formula]:
        """A witness or an instance is told without the long quantifier that it comes from."""
        formula, is_a_witness = self._said[fact], fact.note == WITNESS
        if formula.head == "→" and (is_a_witness or lemma_behind(fact) in ("for_one", "by_one")):
            condition, rest = formula.args
            quantifier = condition.args[0] if condition.head == "¬" else condition
            is_its_own = quantifier in fact.statement.args and quantifier.head in ("∀", "∃")
            if is_its_own and len(self._formula(quantifier).text) > _LONGEST_SIDE // 2:
                reason = "a witness, if there is one" if is_a_witness else "where so, in particular"
                return reason, self._formula(rest)
        return self._reason(fact), self._formula(formula)

    def _reason(self, fact: Step) -> str:
        reason = reason_of(fact)
        if isinstance(reason, Hypothesis):
            return f"the hypothesis, with {self._phrases.name(reason.pivot)}={reason.state}"
        if lemma_behind(fact) in ("for_one", "by_one") and not fact.premises:
            word = self._words.get(fact.statement.args[lemma_behind(fact) == "by_one"])
            if word and (name := re.fullmatch(r"(\w+)(\(.*\))?", self._formula(word).text)):
                return f"by the meaning of {name[1]}"
        return reason

    def _source(self, literal: Term) -> Step | None:
        """The fact that gives this literal, or a comparison of the same two numbers."""
        atom = literal.args[0] if literal.head == "¬" else literal
        found = [
            fact
            for fact, formula in self._said.items()
            if reason_of(fact)
            and any(set(x.args) == set(atom.args) for x in terms.atoms_of(clause_of(formula)[1]))
        ]
        return min(found, key=lambda x: self._said[x] is not literal, default=None)

    def _legend(self) -> list[Block]:
        literals = (y for x in self._certificates for y in clause_of(x.statement)[0])
        leaves = dict.fromkeys(y for x in literals for y in unknowns(self._shortest(gap_term(x))))
        long = {x: self._formula(x) for x in leaves if x.head not in ("var", "apply", "cast")}
        names: dict[Term, str] = {}
        taken = {self._phrases.name(y.label) for x in self._facts for y in x.variables}
        for x, formula in sorted(long.items(), key=lambda pair: pair[1].text):
            states = "".join(re.findall(r"\w=([01])\b", formula.text))
            if x.head == "h":
                is_plain = formula.text.count("(") <= 1 and " of " not in formula.text
                stems = (stem + states for stem in ("habcdefg" if is_plain else "abcdefg"))
            else:
                stems = (f"{'P' if x.head == 'prod' else 'S'}{k}" for k in count(1))
            name = next((stem for stem in stems if stem not in taken), formula.text)
            is_short = x.head != "h" and len(formula.text) < 16
            taken.add(name)
            names |= {x: name} if len(name) < len(formula.text) and not is_short else {}
        self._phrases.abbreviations = names
        rows = sorted([_letter(name), long[x]] for x, name in names.items())
        return [say("Write:"), Grid([], rows)] if rows else []

    def _shortest(self, number: Term) -> Term:
        """A number in unknowns that have no definition, in the shortest of three forms."""
        for equation in reversed(self._numbers.definitions_in([number])):
            number = terms.replaced(
                number, {equation.statement.args[0]: equation.statement.args[1]}
            )
        polynomial = self._numbers.of(number)
        forms = {_expanded(polynomial): 0.8, number: 0.9, term_of(polynomial): 1.0}
        return min(forms, key=lambda x: forms[x] * _length(x))

    def _identity(self, conflict: Step) -> Iterator[Block]:
        literals, _ = clause_of(conflict.statement)
        nodes, rows = list[Node](), list[list[Piece]]()
        letters: dict[int, int] = {}
        for place, literal in enumerate(literals):
            source, gap = self._source(literal), self._shortest(gap_term(literal))
            is_a_range = source and (
                lemma_behind(source) in _RANGES
                or (reason_of(source) == GIVEN and _bounds_a_reliability(literal))
            )
            if conflict.rule == "arithmetic" and is_a_range and literal.head != "=":
                nodes.append(self._phrases.node(gap))
                continue
            letter = _LETTERS[len(rows) % len(_LETTERS)] + str(len(rows) // len(_LETTERS) or "")
            letters[place] = len(rows)
            nodes.append(Variable(letter, Kind.NUMBER))
            relation = "==" if literal.head == "=" else ">" if is_strict(literal) else ">="
            sign = formula_of(Operation(relation, (self._phrases.node(gap), number(0))))
            row = Formula(*(f"{x} = {y}" for x, y in zip(_letter(letter), sign, strict=True)))
            rows.append([self._reason(source) if source else "in this case", row])
        yield from [Grid([], rows)] * bool(rows)
        if conflict.rule == "solver":
            yield say("By z3, no real numbers meet these. This step has no certificate.")
            return
        products, multiples = conflict.data

        def first_letter(places: Sequence[int]) -> tuple[int, int]:
            return min((letters[k] for k in places if k in letters), default=len(rows)), len(places)

        products = sorted(products, key=lambda x: first_letter(x.literals))
        unit, summands = Fraction(products[0].coefficient), []
        for coefficient, places, root in products:
            order = {k: (k in letters, *_rank(nodes[k])) for k in places}
            factors = [
                _raised(nodes[k], places.count(k)) for k in sorted(order, key=order.__getitem__)
            ]
            factors += [_raised(self._phrases.node(root), 2)] if root else []
            summands.append(_product(coefficient / unit, factors))
        for place, share in multiples:
            scaled: Polynomial = {m: c / unit for m, c in self._numbers.of(share).items()}
            factor = [self._phrases.node(term_of(scaled))] * (scaled != {(): 1})
            summands.append(_product(Fraction(1), [*factor, nodes[place]]))
        total = joined("+", summands)
        yield say("But this is an identity, and its left side is positive:")
        yield Grid([], [[formula_of(Operation("==", (total, number(0))))]])


def _is_a_literal(formula: Term) -> bool:
    return is_comparison(formula.args[0] if formula.head == "¬" else formula)


def _bounds_a_reliability(formula: Term) -> bool:
    """Whether it compares with 0 or 1 the reliability of a component that was split off."""
    match formula:
        case Term("¬", (part,)):
            return _bounds_a_reliability(part)
        case Term("<" | "≤", (a, b)):
            side = b if a in (terms.ZERO, ONE) else a if b in (terms.ZERO, ONE) else formula
            return side.head == "var" and side.label.endswith(")")
    return False


def _expanded(polynomial: Polynomial) -> Term:
    """The sum of the monomials, with those that are taken off last."""
    total = None
    pairs = polynomial.items()
    for monomial, c in sorted(pairs, key=lambda x: (x[1] < 0, len(x[0]), [*map(by_key, x[0])])):
        size = abs(Fraction(c))
        factors = [terms.number(size)] * (size != 1 or not monomial) + list(monomial)
        product = terms.joined("*", factors)
        if total:
            total = app("-" if c < 0 else "+", total, product)
        else:
            total = app("neg", product) if c < 0 else product
    return total or terms.ZERO


def _length(number: Term) -> int:
    if number.head in ("+", "-", "*", "neg"):
        return sum(map(_length, number.args))
    return _length(number.args[0]) if number.head == "^" else 1


def _rank(factor: Node) -> tuple[bool, bool, str]:
    """Reliabilities come first in a product, and sums last."""
    text = as_text(factor)
    return text[:2] not in ("p(", "q("), isinstance(factor, Operation), text


def _letter(name: str) -> Formula:
    return formula_of(Variable(name, Kind.NUMBER))


def _raised(base: Node, exponent: int) -> Node:
    return base if exponent == 1 else Power(base, number(exponent))


def _product(coefficient: Fraction, factors: Sequence[Node]) -> Node:
    parts = [*[number(coefficient)] * (coefficient != 1 or not factors), *factors]
    return joined("*", parts)
