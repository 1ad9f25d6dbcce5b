"""Mean lives and the measures over a life, against closed forms, a Markov chain and simulation."""

import math
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
import sympy
from formulas import agrees, formulas
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from scipy.integrate import quad
from sympy import stats as symbolic

import reliasym as rs
from reliasym.formats.laws import Constant, Curve

a, b = sympy.symbols("a b")
ONE = rs.series(1)


def close(values, expected):
    return all(abs(v - e) < 1e-9 for v, e in zip(values.values(), expected, strict=True))


def chain(truth, rates):
    """The mean life, the chance of each cause and the gain of each repair, state by state."""

    @cache
    def ahead(up, spare=None):
        if not truth.phi(up):
            return Fraction(0), dict.fromkeys(rates, 0)
        total = sum(rates[c] for c in up)
        life, causes = 1 / total, dict.fromkeys(rates, 0)
        for c in up:
            rest, later = ahead(up) if c == spare else ahead(up - {c}, spare)
            life += rates[c] / total * rest
            for k in rates:
                causes[k] += rates[c] / total * (later[k] if truth.phi(up - {c}) else k == c)
        return life, causes

    life, causes = ahead(truth.components)
    gains = [ahead(truth.components, c)[0] - life for c in rates]
    return life, list(causes.values()), [gain / sum(gains) for gain in gains]


def test_two_parts_with_symbolic_rates():
    assert rs.mean_life(rs.parallel(2), [a, b]) == 1 / a + 1 / b - 1 / (a + b)
    shares = {1: a / (a + b), 2: b / (a + b)}
    assert rs.barlow_proschan(rs.series(2), lives=[a, b]) == shares
    assert rs.natvig(rs.series(2), {2: b, 1: a}) == shares
    assert rs.mean_life(rs.k_out_of_n(2, 3), a) == 5 / (6 * a)
    assert rs.mean_life(rs.series(2), [symbolic.Exponential("X", b), "1/2"]) == 1 / (
        b + sympy.S.Half
    )


def test_two_pairs_in_series():
    expected = sum(map(Fraction, ["1/4", "2/5", "-1/7", "-1/8", "-1/9", "1/10"]))
    system = rs.System.from_formula("(a | b) & (c | d)")
    assert rs.mean_life(system, [1, 2, 3, 4]) == expected
    assert rs.mean_life(system, [1.0, 2, 3, 4]) == float(expected)


RATES = st.lists(st.sampled_from(["1", "2", "1/3", "7/2", "1e-6", "1e4"]), min_size=5, max_size=5)


@settings(max_examples=15)
@given(formulas(most=5), RATES)
def test_exact_rates_agree_with_the_markov_chain(case, texts):
    text, truth = case
    system, rates = rs.System.from_formula(text, truth.n), texts[: truth.n]
    life, causes, shares = chain(truth, dict(enumerate(map(Fraction, rates), 1)))
    assert rs.mean_life(system, rates) == life
    assert list(rs.barlow_proschan(system, rates).values()) == causes
    assert list(rs.natvig(system, rates).values()) == shares
    values = {a: sympy.Rational(rates[0])}
    assert rs.natvig(system, [a, *rates[1:]])[1].xreplace(values) == shares[0]


@settings(max_examples=6)
@given(formulas(most=5), RATES)
def test_integration_agrees_with_the_markov_chain(case, texts):
    text, truth = case
    rates = list(map(Fraction, texts[: truth.n]))
    life, causes, shares = chain(truth, dict(enumerate(rates, 1)))
    spare = [0] * (8 - truth.n)
    system, floats = rs.System.from_formula(text, 8), [*map(float, rates), *[1.0] * len(spare)]
    assert agrees(rs.mean_life(system, floats), life)
    assert close(rs.barlow_proschan(system, floats), causes + spare)
    assert close(rs.natvig(system, floats), shares + spare)


@pytest.mark.parametrize(
    "law",
    [3, a, 0.25, stats.weibull_min(0.4, loc=50), stats.lognorm(3), symbolic.Weibull("W", a, b)],
)
def test_equal_laws_give_the_structural_value(law):
    assert close(rs.barlow_proschan(rs.bridge(), law), rs.barlow_proschan(rs.bridge()).values())


def test_weibull_lives_agree_with_a_simulation():
    shapes, scales, shifts = [0.7, 1.5, 3, 2, 1], [900, 400, 300, 700, 500], [0, 0, 100, 0, 30]
    laws = list(map(stats.weibull_min, shapes, shifts, scales))
    rng, runs = np.random.default_rng(0), 200_000
    hazards, second = rng.exponential(size=(2, runs, 5))

    def ages(hazards):
        return shifts + scales * hazards ** (1 / np.array(shapes))

    def ends(hazards):
        lives = ages(hazards)
        return np.max([lives[:, p].min(1) for p in ([0, 3], [1, 4], [0, 2, 4], [1, 2, 3])], axis=0)

    life = ends(hazards)
    assert abs(rs.mean_life(rs.bridge(), laws) - life.mean()) < 4 * life.std() / runs**0.5
    causes = (ages(hazards) == life[:, None]).mean(0)
    assert [*rs.barlow_proschan(rs.bridge(), laws).values()] == pytest.approx(causes, abs=0.004)
    # A minimal repair lets a component run on to the next point of its hazard process.
    gains = np.array([(ends(hazards + second * one) - life).mean() for one in np.eye(5)])
    assert [*rs.natvig(rs.bridge(), laws).values()] == pytest.approx(gains / sum(gains), abs=0.005)


@pytest.mark.parametrize(
    "law",
    [
        stats.weibull_min(0.2, scale=1e-9),
        stats.weibull_min(500, scale=1e9),
        stats.weibull_min(c=0.5, loc=1e4),
        stats.norm(1000, 0.01),
        stats.lognorm(5),
        stats.pareto(1.2),
        stats.uniform(3, 2),
        stats.gamma(0.3),
        stats.gompertz(0.01),
        stats.triang(0.3),
    ],
    ids=lambda law: law.dist.name,
)
def test_narrow_wide_shifted_and_heavy_laws(law):
    assert agrees(rs.mean_life(ONE, law), law.mean())
    # Beside a constant rate, the other part is the cause with the chance rate x mean life.
    rate, pair = 1 / law.median(), rs.series(2)
    chance = rate * rs.mean_life(pair, [law, rate])
    assert close(rs.barlow_proschan(pair, [law, rate]), [1 - chance, chance])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("variable", "frozen"),
    [
        (symbolic.Weibull("X", 3, 2), stats.weibull_min(2, scale=3)),
        (symbolic.Gamma("X", 2, 3), stats.gamma(2, scale=3)),
        (symbolic.LogNormal("X", 0, 1), stats.lognorm(1)),
        (symbolic.Uniform("X", 1, 4), stats.uniform(1, 3)),
        (symbolic.Pareto("X", 2, 3), stats.pareto(3, scale=2)),
        (2 * symbolic.Exponential("X", 1), stats.expon(scale=2)),
    ],
)
def test_sympy_variables_agree_with_scipy(variable, frozen):
    pair = rs.parallel(2)
    assert agrees(rs.mean_life(pair, [variable, 1]), rs.mean_life(pair, [frozen, 1]))
    for measure in (rs.barlow_proschan, rs.natvig):
        assert close(measure(pair, [variable, 1]), measure(pair, [frozen, 1]).values())


@pytest.mark.slow
def test_a_steep_system_of_many_parts():
    system = rs.k_out_of_n(20, 40)
    expected = sum(Fraction(1, k) for k in range(20, 41))
    assert rs.mean_life(system, 1) == expected and agrees(rs.mean_life(system, 1.0), expected)
    assert agrees(rs.mean_life(rs.series(3000), 1e-9), 1e9 / 3000)


@pytest.mark.parametrize("rate", [1, stats.expon()])
def test_parts_that_never_fail_or_are_failed_from_the_start(rate):
    half, third = Constant(Fraction(1, 2)), Constant(Fraction(1, 3))
    assert rs.mean_life(rs.parallel(2), [rate, 0]) == math.inf
    assert close(rs.barlow_proschan(rs.parallel(2), [rate, third]), [1 / 3, 0])
    lives = [rate, half, third]
    assert agrees(rs.mean_life(rs.series(3), lives), Fraction(1, 3))
    assert close(rs.barlow_proschan(rs.series(3), lives), [1 / 3, 5 / 12, 1 / 4])
    gains = np.array([1, math.log(2), math.log(1.5)])
    assert close(rs.natvig(rs.series(3), lives), gains / sum(gains))
    with pytest.raises(rs.InputError, match="component 2 adds an infinite"):
        rs.natvig(rs.parallel(2), [rate, half])


@pytest.mark.parametrize("law", [2, stats.expon()])
def test_constant_systems(law):
    always, never = rs.System.from_paths([[]], 1), rs.System.from_paths([], 1)
    assert (rs.mean_life(always, law), rs.mean_life(never, law)) == (math.inf, 0)
    assert rs.barlow_proschan(always, law) == rs.barlow_proschan(never, law) == {1: 0}
    assert math.isnan(rs.natvig(never, law)[1])


def test_heavy_tails():
    assert rs.mean_life(ONE, stats.pareto(1)) == rs.mean_life(ONE, stats.pareto(0.5)) == math.inf
    assert agrees(rs.mean_life(rs.series(3), stats.pareto(0.5)), 3)
    with pytest.raises(rs.LimitError, match="tolerance"):
        rs.mean_life(ONE, stats.pareto(1.001))


@pytest.mark.parametrize(
    ("lives", "message"),
    [
        ([1, -1], "component 2: a failure rate must be positive"),
        ([1, "fast"], "component 2 must be a failure rate"),
        ([1, math.nan], "component 2 must be a failure rate"),
        ([1], "1 values for 2 components"),
        ({1: 1}, "no law of life is given for component 2"),
        ({1, 2}, "no order"),
        (None, "needs laws of life"),
        (stats.poisson(3), "continuous"),
        (stats.expon, "frozen"),
        (stats.weibull_min(-1), "parameters"),
        (stats.norm(1, 1), "negative with probability 0.159"),
        (symbolic.Normal("N", 1, 1), "negative with probability 0.159"),
        (symbolic.Die("D"), "continuous"),
        ([a, stats.expon()], "component 1 holds a symbol"),
        ([1, symbolic.Weibull("W", a, 2)], "component 2 holds a symbol"),
        ([1, Curve(lambda time: time)], "component 2 is a function of time"),
    ],
)
def test_bad_laws_are_refused(lives, message):
    with pytest.raises(rs.InputError, match=message):
        rs.mean_life(rs.series(2), lives)


def test_limits():
    assert agrees(rs.mean_life(rs.parallel(6), [1 / 3, 2 / 3, 1e-90, 1 / 7, 1 / 9, 1e80]), 1e90)
    with pytest.raises(rs.LimitError, match="another unit of time"):
        rs.mean_life(rs.series(8), 1e-305)
    pair = [stats.fisk(3), stats.invgauss(1)]
    first = quad(lambda t: pair[0].pdf(t) * pair[1].sf(t), 0, 100)[0]
    assert close(rs.barlow_proschan(rs.series(2), pair), [first, 1 - first])
    with pytest.raises(rs.InputError, match="not monotone"):
        rs.natvig(rs.System.from_formula("a ^ b"), 1)
    with pytest.raises(rs.LimitError, match="give the rates as floats"):
        rs.mean_life(rs.parallel(14), [10**9 + 3**k for k in range(14)])


E, X = symbolic.Exponential("E", sympy.Rational(1, 1000)), symbolic.Exponential("X", 1)
N = symbolic.Normal("N", 1000, 10)


@pytest.mark.parametrize(
    ("law", "mean"),
    [
        (lambda: E + 100, 1100),
        (lambda: symbolic.Pareto("P", 2, 3) - 2, 1),
        (lambda: symbolic.given(X, X > 2), 3),
        (lambda: 7 - 2 * symbolic.Uniform("U", 1, 3), 3),
        *(
            pytest.param(*case, marks=pytest.mark.slow)
            for case in [
                (lambda: symbolic.Gamma("G", 2, 100) + 50, 250),
                (lambda: symbolic.GaussianInverse("F", 2, 3), 2),
                (lambda: symbolic.given(X, X < 1) + 1, 2 - 1 / math.expm1(1)),
                (lambda: symbolic.given(N, N > 1000), 1000 + 10 * math.sqrt(2 / math.pi)),
                (lambda: (X + 1) ** 2, 5),
                (lambda: sympy.exp(symbolic.Normal("Z", 0, 1)), math.exp(0.5)),
            ]
        ),
    ],
)
def test_shifted_truncated_and_transformed_variables(law, mean):
    assert agrees(rs.mean_life(ONE, law()), mean)


def test_a_truncated_variable_beside_a_rate():
    first = math.exp(-2) / 2
    shares = rs.barlow_proschan(rs.series(2), [symbolic.given(X, X > 2), 1])
    assert close(shares, [first, 1 - first])


def test_a_law_is_not_changed_by_its_use():
    law = stats.expon(loc=np.array(5.0), scale=2)
    assert agrees(rs.mean_life(ONE, law), 7) and agrees(rs.mean_life(ONE, law), 7)


def test_a_heavy_tail_that_scipy_rounds_away():
    assert agrees(rs.mean_life(ONE, stats.fisk(2, scale=1000)), 500 * math.pi)
    assert rs.mean_life(ONE, stats.fisk(1)) == rs.mean_life(ONE, stats.foldcauchy(4)) == math.inf


def test_the_newer_variables_of_scipy():
    weibull = stats.make_distribution(stats.weibull_min)
    assert agrees(rs.mean_life(ONE, 1000 * weibull(c=2) + 5), 500 * math.sqrt(math.pi) + 5)
    half = stats.truncate(stats.Normal(), lb=0)
    assert agrees(rs.mean_life(ONE, half), math.sqrt(2 / math.pi))
    with pytest.raises(rs.InputError, match=r"negative with probability 0\.5"):
        rs.mean_life(ONE, stats.Normal())


def test_a_law_that_disagrees_with_itself_is_refused():
    class Slipped(stats.rv_continuous):
        def _pdf(self, x):
            return np.exp(-x)

        def _cdf(self, x):
            return -np.expm1(-2 * x)

    with pytest.raises(rs.InputError, match="not the integral of its density"):
        rs.mean_life(ONE, Slipped(a=0)())
    half = symbolic.ContinuousRV(a, sympy.exp(-2 * a), sympy.Interval(0, sympy.oo))
    with pytest.raises(rs.InputError, match=r"integrates to 0\.5, not to 1"):
        rs.mean_life(ONE, half)


@pytest.mark.slow
def test_a_tail_that_outlasts_the_range_of_floats():
    assert rs.mean_life(ONE, symbolic.Levy("L", 0, 1)) == math.inf


def test_a_density_with_a_pole_at_its_end_passes_the_check():
    assert agrees(rs.mean_life(ONE, stats.arcsine()), 0.5)
