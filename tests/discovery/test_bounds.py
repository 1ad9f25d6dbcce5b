"""Discovered bounds, against the plain oracle and the published ones."""

import random
from fractions import Fraction

import numpy as np
import oracle
import pytest

import reliasym as rs
from reliasym.clock import Clock
from reliasym.discovery import cases
from reliasym.discovery.context import Context
from reliasym.discovery.terms import Terms, arithmetic
from reliasym.language.parser import parse_part
from reliasym.language.printing import as_text
from reliasym.language.syntax import Kind, number

VARIANCE = "sum(p(k) * q(k) * birnbaum(k) for k)"
AMPLE = 120  # seconds, so that a slow machine gives the same verdicts


def bounds(found, side):
    return {x.bound for x in found if x.side == side}


@pytest.fixture(scope="module")
def on_birnbaum():
    return rs.discover("birnbaum(i)", time_limit=AMPLE)


def test_the_bounds_on_birnbaum_importance_are_found_and_proved(on_birnbaum):
    proved = [x for x in on_birnbaum if x.verdict == "proved"]
    assert {"h / p(i)", "(1 - h) / q(i)", "1"} <= bounds(proved, "upper")
    assert "0" in bounds(proved, "lower")
    assert "h(i=1) - h(i=0)" in bounds(proved, "equal")
    assert list(on_birnbaum[: len(proved)]) == proved
    assert all(x.result.proof for x in proved)


def test_a_bound_is_exactly_tight_in_its_example(on_birnbaum):
    sharp = [x for x in on_birnbaum if x.tight]
    assert len(sharp) > 5
    for bound in sharp:
        system, roles, p = bound.example.system, bound.example.roles, bound.example.p
        assert (
            rs.evaluate(bound.bound, system, p, roles=roles) == rs.birnbaum(system, p)[roles["i"]]
        )
        assert (bound.tight == 1) == (bound.side == "equal")


def test_a_catalogued_bound_is_marked_however_it_is_written(on_birnbaum):
    known = {x.bound: x.known for x in on_birnbaum}
    assert known["1"] == "freixas-pons-2008/lemma-1.1.i"
    assert known["improvement_potential(i) / q(i)"] == "classics/improvement-potential"
    assert known["(1 - h) / q(i)"] is None


@pytest.mark.slow
def test_the_bound_of_moore_and_shannon_is_found_without_the_catalogues(monkeypatch):
    monkeypatch.setattr("reliasym.discovery.known.entries", dict)
    (found,) = [x for x in rs.discover(VARIANCE, most=2, time_limit=AMPLE) if x.side == "lower"]
    assert (found.bound, found.verdict, found.known) == ("h * (1 - h)", "proved", None)


def test_a_bound_with_the_names_exchanged_is_dropped():
    words = ["birnbaum(i)", "birnbaum(j)", "p(i)", "p(j)"]
    upper = bounds(rs.discover("joint(i, j)", terms=words, most=4, time_limit=AMPLE), "upper")
    assert len(upper & {"birnbaum(i) / p(j)", "birnbaum(j) / p(i)"}) == 1


def test_a_condition_and_a_defined_target():
    found = rs.discover(
        "gain(i)",
        define="gain(i) = p(i) * birnbaum(i)",
        terms="h",
        where="in_series(i)",
        most=3,
        time_limit=AMPLE,
    )
    (identity,) = [x for x in found if x.side == "equal"]
    assert (identity.bound, identity.verdict) == ("h", "proved")
    assert rs.check(identity.claim).verdict == "proved"  # the claim carries its definition


@pytest.mark.slow
def test_a_refuted_conjecture_is_learnt_from_and_never_shown(monkeypatch):
    monkeypatch.setattr("reliasym.discovery.context.MOST_SAMPLES", 2)
    # On two components the swings add up to at most 1, and on three they do not.
    listed = cases.Cases._listed
    monkeypatch.setattr(cases.Cases, "_listed", lambda self, n: listed(self, n) if n < 3 else None)
    found = rs.discover("sum(birnbaum_structural(k) for k)", terms="n", most=1, time_limit=AMPLE)
    assert found.refuted
    assert found
    assert "1" not in bounds(found, "upper") | bounds(found, "equal")
    assert all(rs.evaluate(x.claim, rs.k_out_of_n(k, 2 * k - 1)) for x in found for k in (2, 3))


@pytest.mark.parametrize("word", ["birnbaum", "raw", "rrw", "fussell_vesely"])
def test_the_table_agrees_with_the_oracle(word):
    context = Context("semicoherent", False, None, AMPLE)
    term, condition = context.parse(f"{word}(i)", Kind.NUMBER), parse_part("critical(j, i)")
    table = cases.Cases(context, ["i", "j"], [condition], [term])
    values = table.values(term)
    for row in random.Random(0).sample(np.flatnonzero(table.orders < 7).tolist(), 12):
        system, roles, p = table.case(row)
        plain, point = oracle.Structure.of(system), {c: Fraction(str(x)) for c, x in p.items()}
        assert plain.critical(roles["j"], roles["i"])
        assert values[row] == pytest.approx(float(getattr(plain, word)(point, roles["i"])))


def test_each_enumerated_term_prints_as_what_was_computed():
    words = [*map(parse_part, ["h", "p(i)", "n"]), number(1), number(2)]
    columns = dict(zip(words[:3], np.random.default_rng(0).uniform(0.1, 3, (3, 8)), strict=True))
    table = np.array([*columns.values(), np.ones(8), np.full(8, 2)])

    def word(node):
        return columns[node] if node in columns else node.parts[0].value - columns[node.parts[1]]

    terms, texts = Terms(words, table, Clock.within(AMPLE)), set()
    for size, values, origins in terms.by_size(lambda x: np.ones(len(x), bool), np.full(8, 0.123)):
        for row in range(0, len(values), 1 if size < 3 else 7 ** (size - 1)):
            text = as_text(terms.term(size, origins[row].tolist()))
            assert np.allclose(np.array(arithmetic(parse_part(text), word), float), values[row]), (
                text
            )
            texts.add(text)
    assert {"h / p(i)", "p(i) * h", "h ** 2", "min(h, p(i))", "2 * n"} <= texts
    assert "h * p(i)" not in texts


def test_an_interrupted_run_keeps_what_it_has():
    def stop(done, total):
        if done == 1:
            raise KeyboardInterrupt

    found = rs.discover("birnbaum(i)", terms=["h", "p(i)"], progress=stop, time_limit=AMPLE)
    assert (len(found), found.interrupted) == (1, True)
    assert "interrupted" in found.notes[0]


@pytest.mark.parametrize(
    ("term", "options", "cause"),
    [
        ("h <= 1", {}, "expected a number"),
        ("h", {"where": "h"}, "expected a statement"),
        ("h", {"where": "h > 1"}, "no case was found in which h > 1"),
        ("(h - h) / (h - h)", {}, "finite value in none"),
        ("banzhaf(i)", {"over": "boolean"}, "not monotone"),
        ("h", {"most": 0}, "most"),
        ("h", {"terms": 5}, "text"),
        ("joint(a, b, c, d, e)", {}, "at most 4 components"),
    ],
)
def test_bad_input_names_its_cause(term, options, cause):
    with pytest.raises(rs.ReliasymError, match=cause):
        rs.discover(term, **options)


def test_the_table_has_the_reliabilities_that_a_condition_names():
    found = rs.discover("birnbaum(i)", where="p(i) == 1/3", terms="h", most=4, time_limit=AMPLE)
    assert ("3 * h", "proved") in [(x.bound, x.verdict) for x in found]


def test_a_term_that_is_not_rational_has_its_values():
    context = Context("semicoherent", False, None, AMPLE)
    term, h = (context.parse(text, Kind.NUMBER) for text in ("log(h)", "h"))
    table = cases.Cases(context, [], [], [term])
    assert np.allclose(table.values(term), np.log(table.values(h)))
