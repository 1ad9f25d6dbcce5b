"""The fast evaluation agrees with the plain one: on every form, at every order of the search."""

import random
from fractions import Fraction

import numpy as np
import pytest
from agreement import compare, places_of

import reliasym as rs
from reliasym.families.listing import shard_tables
from reliasym.families.tables import as_integer
from reliasym.language.prelude import defined_word
from reliasym.language.syntax import ALL_SET_FAMILIES
from reliasym.language.vocabulary import DEFINED_WORDS, WORDS

POINTS = [
    (Fraction(1, 2), Fraction(1, 2), Fraction(1, 2)),
    (Fraction(1, 4), Fraction(2, 3), Fraction(9, 10)),
    (Fraction(1), Fraction(0), Fraction(1, 3)),
]
MONOTONE = [as_integer(row) for row in shard_tables("semicoherent", 3, 0)]
FORMS = [
    # Definitions
    "let f(t: number) = t at (0 for k); f(h)",
    "let f(k, t: number) = sum(h(m=t) * p(k) for m); f(m, p(k)) + sum(f(k, h) for k)",
    "let f(t: number) = 1; f(rrw(i)) + f(raw(i) - raw(i))",
    "let f(d: whole) = sum(e for e in 1..d); f(len(minimal_paths)) of dual + f(types)",
    "let f(g: system, i) = banzhaf(i) of g of dual; f(dual, i) + f(up(j), i)",
    "let f(S: set) = N - S; let g(S: set) = works(f(S)) or f(S) == {}; g({i}) of dual",
    "let S = {} if coherent else N; len(S) + len(S of dual) + sum(p(k) for k in S) + joint(S)",
    "let veto(i) = system(i in S and works(S) for S); h of veto(i) of dual + h of veto(i)",
    # Built systems, which may be constant or not monotone
    *(f"{x} of system(works(S) <-> i in S for S)" for x in ("holler(j)", "signature(1)", "types")),
    *(f"{x} of without({{i, j}})" for x in ("critical(i, j)", "dimension", "len(minimal_cuts)")),
    "any(i in S for S in minimal_paths) of system(len(S) == 1 or not works(S) for S)",
    "sum(1 for S in shift_minimal_paths) of system(works(S) and len(S) < 3 for S)",
    "h of system(sum(p(k) for k in S) > h for S)",
    "h of system(1 / len(S) - 1 / len(S - {i}) <= 0 for S)",
    "h of (dual of up(i) & phi | bloc(i, j)) + h of (phi if h > 1/2 else swapped(i, j))",
    *(f"up(i) {symbol} down(j) | dual" for symbol in ("<", "<=", "==", "!=", ">=", ">")),
    # Numbers
    "rrw(i) if relevant(i) else (h - h) / (h - h)",
    "(relevant(j) if raw(i) > 1 else h / (h - h) > 0)",
    "binomial(len(paths), types) + binomial(-1, 0) + binomial(n, 4) + factorial(types - 2)",
    "floor(10 * h) + floor(-raw(i)) + floor(rrw(i))",
    "(7 * h) % p(i) + len(cuts) % -2",
    "2 ** (types - 2) + h ** (degree - 2) + signature(floor(4 * h))",
    "binomial(2 ** (types - 2), 1)",
    "sum(d for d in types..floor(rrw(i))) + sum(1 for d in 1..2 if any(e > d for e in 1..degree))",
    "any(d > 1 for d in 1..floor(raw(i) - raw(i) + types))",
    # Calculus
    "let f(t: number) = diff(h(t for k), t); f(h) + f(1/3) + f(raw(i))",
    "let f(k, t: number) = diff(diff(t * birnbaum(k) at (t for m), t), t); f(j, p(i))",
    "let f(i, t: number) = diff(raw(i) at (t * p(k) for k), t); f(i, 1) + f(j, q(i))",
    "let f(i, t: number) = diff(fussell_vesely(i) at (t / (1 + t) for k) of dual, t); f(i, h)",
    "let f(t: number) = diff(1 / (1 / t), t); f(p(i))",
    "let f(t: number, u: number) = diff(t * u * h(t for k if relevant(k)), t); f(h, h)",
    "let f(t: number) = diff(log(h(t for k)) + sqrt(t) * exp(t) + t**t + t ** (1/3), t); f(p(i))",
    "let f(t: number) = diff(diff(log(1 + t) * sqrt(t), t), t); f(p(i))",
    "let f(t: number) = diff(integral(h(s * t for k) / t for s in (t, 1)), t); f(h)",
    "integral(birnbaum(i) at (t for k) for t in (0, 1))",
    "integral(h(t * p(k) for k) / raw(i) for t in (raw(j), h))",
    "integral(integral(diff(h(i=s, j=t * t), t) for s in (0, t)) for t in (0, 1))",
    "integral(t ** n * joint(i, j) at (1 - t for k) for t in (0, sqrt(2)))",
    # Intervals
    *(f"{name}({x})" for name in ("log", "exp", "sqrt") for x in ("h", "rrw(i)", "1 - rrw(i)")),
    *(f"({x}) ** ({a})" for x in ("h", "rrw(i)", "-h") for a in ("p(j)", "-3/2", "1/3", "-rrw(j)")),
    "h(p(k) ** (1/3) for k) - h(sqrt(h) for k) + birnbaum(i) at (j=exp(-1))",
    "max(log(1 + p(k)) for k) + abs(log(1/2 + h)) + floor(10 * sqrt(h)) + 1 / sqrt(h)",
    "sqrt(len(paths)) <= 2 or log(h) >= -1",
]  # fmt: skip


@pytest.mark.parametrize("text", FORMS)
def test_each_form_on_the_monotone_systems_of_order_three(text):
    seen = compare(text, MONOTONE, 3, POINTS, [(0, 1, 2), (2, 0, 1)])
    assert len(seen) > 30


def phrases():
    """Each word once, with i and j for its components."""
    yield from (word.usage.replace(", ...", "") for word in WORDS.values())
    yield from ("signature(2)", "signature(n - 1)", "joint({i, j})", "works(N - {i})")
    yield from (f"len({family})" for family in ALL_SET_FAMILIES)
    yield from (f"sum(len(S) for S in {x} if i in S)" for x in ("minimal_paths", "minimal_cuts"))
    for name in DEFINED_WORDS:
        word, components, sets = defined_word(name), iter("ij"), iter(["N - {i, j}", "{i}"])
        fillers = {"component": components, "set": sets, "whole number": iter("2")}
        arguments = ", ".join(next(fillers[kind]) for _, kind in word.parameters)
        text = name + f"({arguments})" * bool(arguments)
        yield f"sum(len(S) for S in paths if j in S) of {text}" if word.kind == "system" else text


@pytest.mark.parametrize("text", list(phrases()))
def test_each_word_on_any_function_of_three_components(text):
    """Constant ones too. One that is not monotone leaves some words undefined."""
    tables = [0, 255, *MONOTONE, *range(3, 255, 17)]
    assert compare(f"({text}) of system(works(S) for S)", tables, 3, POINTS[1:], [(2, 0)])


def systems_of_order(n):
    """Series, weighted, complete but not weighted, and with random paths."""
    source, states = random.Random(n), np.arange(2**n)
    up = states[:, None] >> np.array(source.sample(range(n), n)) & 1
    weights = np.array([source.randint(1, 9) for _ in range(n)])
    paths = [sum(1 << k for k in source.sample(range(n), source.randint(2, 4))) for _ in range(4)]
    flags = [
        up.all(axis=1),
        up @ weights >= weights.sum() * 0.8,
        (up[:, : n - 4].sum(axis=1) >= n - 4) | (up.sum(axis=1) >= n - 2) & (up[:, 0] > 0),
        np.any([states & path == path for path in paths], axis=0),
    ]
    return [sum(1 << int(x) for x in np.flatnonzero(each)) for each in flags]


@pytest.mark.parametrize(
    "n", [*range(4, 8), *(pytest.param(n, marks=pytest.mark.slow) for n in range(8, 13))]
)
def test_each_word_at_each_order_of_the_search(n):
    tables = systems_of_order(n)
    points = [tuple(Fraction(random.Random(k).randint(1, 59), 60) for k in range(n))]
    places = places_of(tables, n, points)
    for text in phrases():
        assert len(compare(text, tables, n, points, [(n - 1, 1)], places)) == len(tables)


@pytest.mark.slow
def test_a_series_system_is_weighted_at_every_order():
    assert rs.check("all(in_series(k) for k) -> weighted", prove=False).verdict == "verified"
    witness = rs.check("all(in_series(k) for k) and n >= 9 -> not weighted").witness
    assert len(witness.system.components) == 9
