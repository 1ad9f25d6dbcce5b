"""Put a proof into words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from reliasym.algebra.formulas import Atom, Sentence
from reliasym.algebra.logic import OPERATORS, SIGNS, Signs
from reliasym.algebra.rings import Polynomial
from reliasym.documents import Block, Formula, Grid, Piece, listed, say
from reliasym.language.latex import as_formula
from reliasym.language.semantics.reading import Reading
from reliasym.language.semantics.values import Arithmetic
from reliasym.language.syntax import (
    Call,
    Change,
    Node,
    Number,
    Operation,
    Statement,
    walk,
)
from reliasym.prover.proof.reduction.cases import Cases, Group, Row, Table
from reliasym.prover.proof.reduction.weights import AT_ONE_HALF, AT_P, Reduction, Weight
from reliasym.prover.proof.wording import Notation, as_product, as_sum, raised, symbol

_MOST_NAMED = 6  # functions that a sentence spells out
_LATEX_OPERATORS = {"<=": r"\le", ">=": r"\ge", "==": "=", "!=": r"\ne"}


def by_cases(
    cases: Cases, reading: Reading, statement: Statement, grounds: Sequence[Sentence]
) -> Iterator[Block]:
    world, conclusion = cases.world, statement.conclusion
    yield opening(world)
    for source, kinds in cases.excluded:
        yield say(*_since(source), *_functions(world, kinds, " and "), " cannot occur.")
    names = _names(world, reading, statement.formula)
    quantities = dict.fromkeys(g.polynomial for g in grounds if isinstance(g, Atom))
    for table in filter(None, map(cases.table, quantities)):
        yield from _table(cases, table, names.get(table.quantity, ["a quantity in the claim"]))
    for kinds in filter(None, map(cases.kinds_in, grounds)):
        if group := cases.group_within(kinds):
            yield say(*_must_occur(world, group), ".")
    identities = [block for node in walk(conclusion) for block in _identity(cases, reading, node)]
    yield from identities
    if not grounds and not identities:
        yield say("Written out in the weights, the claim holds as it stands.")
    elif grounds and not quantities:
        yield say("That is all that the conclusion asks.")


def opening(world: Reduction) -> Block:
    roles = [Formula(role, role.replace("_", r"\_")) for role in world.roles]
    if not roles:
        return say("Fix the states of all components. That leaves the constant 0 or 1.")
    with_cuts = world.kinds[0].cuts is not None
    return say(
        "Fix the states of all components but ",
        *listed(roles),
        f". That leaves one of {len(world.kinds)} functions",
        ", told apart also by their parts in the minimal cuts whose other members have failed"
        if with_cuts
        else "",
        "; the weight of each is its probability." if world.families_used else ".",
    )


def notation(world: Reduction) -> Notation:
    names = [generator.name for generator in world.ring.symbols[len(world.roles) :]]
    rest = "the sum of the others' Birnbaum importances"
    meanings = {symbol("rest"): Formula(rest, rf"\text{{{rest}}}")}
    for k, name in enumerate(names[:-1], len(world.roles)):
        meanings[symbol(name)] = _weight(world, world.weight_at(k))  # type: ignore[arg-type]
    for flag, kind in zip(world.occurs, world.kinds, strict=True):
        meanings[symbol(flag.name)] = kind.label(world.roles)
    terms = [*(Call((role,), "p") for role in world.roles), *map(symbol, names)]
    return Notation(terms, meanings=meanings)


def _table(cases: Cases, table: Table, name: Sequence[Piece]) -> Iterator[Block]:
    sign = _sign(table.signs)
    if table.rows[0].weight is None:
        yield say("Here ", *name, " is ", _factored(cases, table.rows[0].term), ", so ", sign, ".")
        return
    yield say("Write ", *name, " as the sum of weight times term:")
    rows = [[*_row(cases, row), _sign(row.signs)] for row in table.rows]
    yield Grid(["function", "term", "sign"], rows)
    if table.signs == SIGNS["=="]:
        yield say("Every term is 0, and so is the sum.")
    elif table.strict_by:
        occurs = _must_occur(cases.world, table.strict_by)
        yield say(*occurs, ", and has a positive weight. So the sum is ", sign, ".")
    else:
        yield say("No weight is negative and not all are 0, so the sum is ", sign, ".")


def _identity(cases: Cases, reading: Reading, node: Node) -> Iterator[Block]:
    """Two sides that are one polynomial leave no difference to tabulate, so show the sides."""
    if not isinstance(node, Operation) or node.symbol not in SIGNS:
        return
    left, right = (reading.value(side).cases for side in node.parts)
    if len(left) != 1 or left != right or left[0].denominator != 1:
        return
    table = cases.table(left[0].numerator)
    if table and table.rows[0].weight:
        yield say("Write both sides of ", as_formula(node), " as sums of weight times term:")
        rows = [(label, term, term) for label, term in (_row(cases, row) for row in table.rows)]
        yield Grid(["function", "left term", "right term"], rows)
        yield say("The terms agree, so the sides are equal.")


def _row(cases: Cases, row: Row) -> list[Piece]:
    assert row.weight is not None
    return [_weight(cases.world, row.weight), _factored(cases, row.term)]


def _weight(world: Reduction, weight: Weight) -> Formula:
    text, latex = world.kinds[weight.kind].label(world.roles)
    if weight.family == AT_P:
        return Formula(text, latex)
    where = "at p = 1/2" if weight.family == AT_ONE_HALF else f"mean over p, {weight.level} up"
    return Formula(f"{text} ({where})", rf"{latex}\ \text{{({where})}}")


def _sign(signs: Signs) -> Formula:
    operator = OPERATORS[signs]
    return Formula(
        f"{operator.replace('==', '=')} 0", f"{_LATEX_OPERATORS.get(operator, operator)} 0"
    )


def _since(source: Any) -> list[Piece]:
    return ["Since ", source if isinstance(source, str) else as_formula(source), ", "]


def _must_occur(world: Reduction, group: Group) -> list[Piece]:
    one_of = "one of " if len(group.kinds) > _MOST_NAMED else ""
    return [*_since(group.source), one_of, *_functions(world, group.kinds, " or "), " occurs"]


def _functions(world: Reduction, kinds: Iterable[int], last: str) -> list[Piece]:
    labels = [world.kinds[kind].label(world.roles) for kind in sorted(kinds)]
    if len(labels) > _MOST_NAMED:
        return [f"{len(labels)} of the functions"]
    return listed((Formula(f"[{text}]", f"[{latex}]") for text, latex in labels), last)


def _names(world: Reduction, reading: Reading, formula: Node) -> dict[Polynomial, list[Piece]]:
    """What to call each polynomial whose sign the claim may depend on."""
    names: dict[Polynomial, list[Piece]] = {}
    for node in walk(formula):
        if not isinstance(node, Operation) or node.symbol not in SIGNS:
            continue
        left, right = node.parts
        difference = left if right == Number(Fraction(0)) else Operation("-", node.parts)
        value = Arithmetic(world).subtract(reading.value(left), reading.value(right))
        inner = [
            (term, reading.value(term))
            for side in node.parts
            for term in walk(side)
            if not isinstance(term, Change)
        ]
        for term, cases in ((t, v.cases) for t, v in [(difference, value), *inner]):
            for _, numerator, denominator in cases:
                part = "" if denominator == 1 else "the numerator of "
                names.setdefault(numerator, [part, as_formula(term)])
                names.setdefault(denominator, ["the denominator of ", as_formula(term)])
    return names


def _factored(cases: Cases, term: Polynomial) -> Formula:
    number, factors = cases.factors(term)
    labels = [Call((role,), "p") for role in cases.world.roles]
    return as_formula(as_product(number, [raised(as_sum(f, labels), k) for f, k in factors]))
