"""Hold what the package says of a claim against the oracle. A contradiction is an AssertionError.

Where the oracle had to take samples for all reals or points, and disagrees, it may be the one that
is wrong. That raises `Disputed`, for a person to settle.
"""

import contextlib
import io
import math
import random
import re
from fractions import Fraction

import sympy

import reliasym as rs
from random_claims.meaning import some_points
from random_claims.reading import read
from random_claims.words import FAMILIES, Point, labelled, system
from reliasym.clock import Clock
from reliasym.language.parser import parse
from reliasym.prover.proving import Failure, hypotheses_never_hold, prove
from reliasym.prover.translation import Goal, Unsupported

LARGEST_ORDER = 5


class Disputed(Exception):
    pass


def judge_check(claim, effort=3000, **options):
    """Return the result of `rs.check`, if the oracle has nothing against it."""
    result = rs.check(claim.text, over=claim.over, closed=claim.closed, **options)
    said = f"{result.verdict} to {result.up_to}" + (
        f" by {result.proof.method}" if result.proof else ""
    )
    orders = _orders(claim, LARGEST_ORDER if result.proof else result.up_to or 0)
    if result.verdict == "vacuous":
        orders = _orders(claim, result.up_to or LARGEST_ORDER)
        _none(claim.first(claim.applies, orders, effort), claim, said)
    if result.witness:
        judge_witness(claim, result.witness)
        n = len(result.witness.system.components)
        assert not result.witness.smallest or (result.up_to or n - 1) == n - 1, (claim, said)
        orders = _orders(claim, n - 1) if result.witness.smallest else orders
    _none(claim.counterexample(orders, effort), claim, said)
    return result


def judge_prover(claim, seconds, effort=3000):
    """Give the claim straight to the prover, with no screen before it. Return if it is proved."""
    if claim.over not in FAMILIES:
        return False
    goal, orders = Goal(parse(claim.text), claim.over, claim.closed), _orders(claim, LARGEST_ORDER)
    try:
        is_proved = not isinstance(prove(goal, Clock.within(seconds)), Failure)
    except Unsupported:
        return False
    if is_proved:
        _none(claim.counterexample(orders, effort), claim, "proved")
    if claim.parts[1:] and hypotheses_never_hold(goal, Clock.within(seconds / 4)):
        _none(claim.first(claim.applies, orders, effort), claim, "the hypotheses never hold")
    return is_proved


def judge_evaluation(claim, seed):
    """Compare `rs.evaluate` at a random case. Return the value."""
    source = random.Random(seed)
    n = max(len(claim.roles), source.choice([1, 2, 3, 3, 4 - ("systems" in claim.words)]))
    n = max(n, 2) if claim.over == "consecutive-2" else n
    structure = source.choice(labelled(claim.over, n))
    roles = dict(zip(claim.roles, source.sample(range(1, n + 1), n), strict=False))
    point = source.choice(some_points(n, claim.closed))
    value = _evaluated(
        claim.text,
        rs.System.from_truth_table(structure.table, n),
        dict(point),
        roles=roles,
        over=claim.over,
        closed=claim.closed,
    )
    if value is not None:
        _agree(claim.scope(structure, roles, point), claim.tree, value, claim)
    return value


def _evaluated(text, *arguments, **options):
    """None where nested reals, a root or a logarithm leave a quantifier or a tie open."""
    try:
        return rs.evaluate(text, *arguments, **options)
    except rs.LimitError:
        is_nested = len(re.findall(r"for [tuv] in|points", text)) > 1
        if not is_nested and not re.search(
            r"\b(log|exp|sqrt|diff|integral|floor)\(|%|\*\* (h|\(\S+ ?/)", text
        ):
            raise
        return None


def judge_witness(claim, witness):
    _judge_the_line_of_python(claim, witness)
    structure = _ours(witness.system)
    assert structure.belongs_to(claim.over), (claim, witness)
    assert sorted(witness.roles) == claim.roles, (claim, witness)
    assert len(set(witness.roles.values())) == len(claim.roles), (claim, witness)
    assert all(0 <= x <= 1 if claim.closed else 0 < x < 1 for x in witness.p.values()), claim
    try:
        point, bound = _ours(witness.p), {name: _ours(x) for name, x in witness.bound.items()}
    except TypeError:  # a coordinate is irrational
        return
    roles, also = dict(witness.roles), tuple(bound.values())
    pinned = {id(clause): bound[clause[1]] for clause in _broken_clauses(claim)}
    _agree(claim.scope(structure, roles, point, also=also, pinned=pinned), claim.tree, False, claim)
    for text, value in witness.values.items():
        scope = claim.scope(structure, roles, point, also=also)
        scope.bound = bound
        _agree(scope, read(claim.definitions + text), value, (claim, text))


def _judge_the_line_of_python(claim, witness):
    printed = []
    with contextlib.redirect_stdout(io.StringIO()):
        exec(witness.code, {"print": lambda *values: printed.extend(values)})
    assert len(printed) == len(witness.values), (claim, witness.code)
    for ours, theirs in zip(printed, witness.values.values(), strict=True):
        assert ours == theirs or abs(sympy.N(ours - theirs, 40)) < 1e-30, (claim, witness.code)


def _broken_clauses(claim):
    """The clauses of the ``all``s with which the conclusion opens, until a name comes again."""
    tree, taken = claim.parts[-1], set(claim.roles)
    while tree[0] in ("at", "of") or tree[:2] == ("binder", "all"):
        clauses = [clause for clause in tree[3] if clause[0] == "for"] if tree[3:] else []
        names = {clause[1] for clause in clauses}
        if len(names - taken) < len(clauses):
            return
        taken |= names
        yield from clauses
        tree = tree[2] if tree[0] == "binder" else tree[1]


def _ours(value):
    if isinstance(value, rs.System):
        return system(len(value.components), value.truth_table())
    if isinstance(value, dict):
        return Point(map(_ours, value.values()))
    if not isinstance(value, sympy.Expr):
        return value
    if value is sympy.nan or value.is_infinite:
        return None if value is sympy.nan else math.copysign(math.inf, value)
    if not value.is_Rational:
        raise TypeError
    return Fraction(value.p, value.q)


def _agree(scope, tree, value, context):
    if isinstance(value, sympy.Expr) and value.is_finite and not value.is_Rational:
        value = sympy.Rational(sympy.N(value, 80))

    def differs():
        outcome = scope.outcome(tree)
        return outcome != _ours(value) and not scope.is_near(outcome, _ours(value))

    if differs() and scope.setting.guessed:
        scope.setting = scope.setting.denser()
    if differs():
        _none(scope, context, f"{value}, against the oracle's {scope.outcome(tree)}")


def _orders(claim, last):
    largest = 4 if claim.over == "boolean" or "systems" in claim.words else LARGEST_ORDER
    return range(1, min(last, largest) + 1)


def _none(scope, context, said):
    if scope is not None:
        error = Disputed if scope.setting.guessed else AssertionError
        point = ", ".join(map(str, scope.p.values()))
        raise error(f"{context}: {said}; see {scope.system}, {scope.roles}, p = {point}")
