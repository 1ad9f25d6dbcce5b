"""Hold the fast evaluation of a term against the plain one, on a block of systems and points."""

import math
from fractions import Fraction
from itertools import permutations

import numpy as np
import sympy

import reliasym as rs
from reliasym.clock import Clock
from reliasym.language.parser import parse_part
from reliasym.language.reference.domains import Scope
from reliasym.language.reference.evaluator import ReferenceEvaluator
from reliasym.language.reference.numbers import Undefined
from reliasym.language.reference.states import paths_of
from reliasym.language.reference.words import ReferenceWords
from reliasym.language.semantics.arrays import Enclosure
from reliasym.language.semantics.environment import Environment
from reliasym.language.semantics.evaluator import Evaluator
from reliasym.language.semantics.sampled import ArraySemantics, Points
from reliasym.language.semantics.scope import Setting
from reliasym.language.semantics.tables import Tables
from reliasym.language.semantics.three_valued import possibly, surely
from reliasym.language.syntax import Kind
from reliasym.language.vocabulary import kind_of

FOREVER = Clock(math.inf)
UNKNOWN = "unknown"


def fast(node, tables, n, points, roles, semantics=None):
    """A row for each system, with for each point a value, a pair of bounds, None or UNKNOWN."""
    semantics = semantics or ArraySemantics(Tables.of_integers(tables, n), Points(points))
    evaluator = Evaluator(Environment(semantics), roles, Setting(FOREVER))
    shape = len(tables), len(points)
    table = np.full(shape, None, object)

    def put(truth, value):
        sure, possible = (np.broadcast_to(x(truth), shape) for x in (surely, possibly))
        for place in np.argwhere(sure):
            table[*place] = value(*place)
        table[possible & ~sure] = UNKNOWN

    def bounds(number, row, column):
        number = Enclosure.of(number)
        is_exact, top, low, high = (
            np.broadcast_to(x, shape)[row, column]
            for x in (number.is_exact, number.exact.numerators, *vars(number.bounds).values())
        )
        return (Fraction(int(top), number.exact.denominator),) * 2 if is_exact else (low, high)

    def quotient(case, row, column):
        ends = [a / b for a in bounds(case[1], row, column) for b in bounds(case[2], row, column)]
        return ends[0] if all(isinstance(x, Fraction) for x in ends) else (min(ends), max(ends))

    if kind_of(node) is Kind.STATEMENT:
        status = evaluator.status(node)
        put(status.true, lambda *_: True)
        put(status.false, lambda *_: False)
    else:
        value = evaluator.value(node)
        put(value.above, lambda *_: math.inf)
        put(value.below, lambda *_: -math.inf)
        for case in value.cases:
            put(case.guard, lambda *place, case=case: quotient(case, *place))
    return table.tolist()


def plain(node, at, roles):
    reader = ReferenceEvaluator(at, {role: k + 1 for role, k in roles.items()}, Scope(FOREVER))
    try:
        return reader.holds(node) if kind_of(node) is Kind.STATEMENT else reader.value(node)
    except Undefined:
        return None


def places_of(tables, n, points):
    systems = [paths_of(rs.System.from_truth_table(table, n)) for table in tables]
    components = range(1, n + 1)
    return [
        [ReferenceWords(components, paths, dict(zip(components, p, strict=True))) for p in points]
        for paths in systems
    ]


def agree(quick, slow):
    if isinstance(quick, tuple):
        if slow is None or isinstance(slow, float):
            return False
        low, high = quick
        is_tight = high - low <= 1e-9 * (1 + abs(high))
        return is_tight and low - 1e-15 * abs(low) <= float(
            sympy.N(slow, 30)
        ) <= high + 1e-15 * abs(high)
    if isinstance(slow, sympy.Expr) and quick is not None:
        return abs(sympy.N(slow - quick, 40, chop=True)) < 1e-30
    return quick == slow


def compare(text, tables, n, points, choices=None, places=None, define=None):
    """The values that were compared. A disagreement raises."""
    node = parse_part(text, define=define)
    places, seen = places or places_of(tables, n, points), []
    for choice in choices or permutations(range(n), len(node.free)):
        roles = dict(zip(sorted(node.free), choice, strict=False))
        for table, row, ats in zip(
            tables, fast(node, tables, n, points, roles), places, strict=True
        ):
            for quick, at in zip(row, ats, strict=True):
                if quick is not UNKNOWN:
                    slow = plain(node, at, roles)
                    assert agree(quick, slow), (text, n, hex(table), roles, at.p, quick, slow)
                    seen.append(slow)
    return seen
