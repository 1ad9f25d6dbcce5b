"""The operators, built-in laws and deviates of expressions, on fractions."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from typing import Any, NamedTuple

from reliasym.formats.laws import Exponential, Repairable, Weibull
from reliasym.systems.numbers.precise import bounded, exp, log, log10, power, sqrt


class Operation(NamedTuple):
    function: Callable[..., Any]
    least: int
    most: int | None


def _require(holds: bool, what: str) -> None:
    if not holds:
        raise ValueError(what)


def _exponential(rate: Fraction, time: Fraction) -> Fraction:
    _require(min(rate, time) >= 0, "the rate and the time must not be negative")
    return Exponential(rate)(time)


def _repairable(on_demand: Fraction, rate: Fraction, repair: Fraction, time: Fraction) -> Fraction:
    _require(0 <= on_demand <= 1, "the probability on demand must lie in [0, 1]")
    _require(min(rate, repair, time) >= 0, "the rates and the time must not be negative")
    return Repairable(rate, repair, on_demand)(time)


def _weibull(scale: Fraction, shape: Fraction, shift: Fraction, time: Fraction) -> Fraction:
    _require(min(scale, shape) > 0, "the scale and the shape must be positive")
    return Weibull(scale, shape, shift)(time)


def _periodic_test(rate: Fraction, *rest: Fraction) -> Fraction:
    """Tests take no time and find every failure. Without a repair rate, repairs take none."""
    *repair, period, first, time = rest
    _require(period > 0, "the time between tests must be positive")
    _require(min(rate, *rest) >= 0, "the rates and the times must not be negative")
    if time <= first:
        return _exponential(rate, time)
    periods = math.ceil((time - first) / period) - 1
    since = time - first - periods * period
    if not repair:
        return _exponential(rate, since)

    def up_after(span: Fraction) -> tuple[Fraction, Fraction]:
        """The chance to be up `span` after a test, if up at the test, and if down."""
        mu, lasting = repair[0], exp(-rate * span)
        if mu == rate:
            return lasting, mu * span * lasting
        return lasting, mu * (lasting - exp(-mu * span)) / (mu - rate)

    # From test to test the availability follows an affine map, so it nears a fixed point.
    kept, regained = up_after(period)
    settled = regained / (1 - kept + regained) if kept < 1 else Fraction(1)
    up = settled + (exp(-rate * first) - settled) * power(kept - regained, periods)
    kept, regained = up_after(since)
    return 1 - up * kept - (1 - up) * regained


def _lognormal_mean(first: Fraction, spread: Fraction, level: Fraction | None = None) -> Fraction:
    """Three arguments are the mean, an error factor and its level; two are mu and sigma."""
    return exp(first + spread**2 / 2) if level is None else first


def _modulo(dividend: Fraction, divisor: Fraction) -> int:
    """Of whole numbers, with the sign of the dividend. SCRAM too drops any fraction first."""
    a, b = math.trunc(dividend), math.trunc(divisor)
    return a - b * math.trunc(Fraction(a, b))


def _histogram_mean(lower: Fraction, *bins: Fraction) -> Fraction:
    widths = [high - low for low, high in pairwise([lower, *bins[::2]])]
    _require(min(widths) > 0, "the bounds must rise")
    return sum(map(operator.mul, widths, bins[1::2]), Fraction(0)) / sum(widths)


def _folded(function: Callable[[Any, Any], Any]) -> Operation:
    return Operation(lambda *xs: reduce(lambda a, b: bounded(function(a, b)), xs), 1, None)


_UNARY: dict[str, Callable[..., Any]] = {
    **{
        name: getattr(math, name)
        for name in ("acos", "asin", "atan", "cos", "cosh", "sin", "sinh", "tan", "tanh")
    },
    "abs": abs,
    "neg": operator.neg,
    "not": operator.not_,
    "ceil": math.ceil,
    "floor": math.floor,
    "exp": exp,
    "log": log,
    "log10": log10,
    "sqrt": sqrt,
}
_BINARY: dict[str, Callable[..., Any]] = {
    "pow": power,
    "mod": _modulo,
    "eq": operator.eq,
    "df": operator.ne,
    "lt": operator.lt,
    "gt": operator.gt,
    "leq": operator.le,
    "geq": operator.ge,
    "exponential": _exponential,
    "uniform-deviate": lambda low, high: (low + high) / 2,
    "normal-deviate": lambda mean, _deviation: mean,
    "gamma-deviate": lambda shape, scale: shape * scale,
    "beta-deviate": lambda alpha, beta: alpha / (alpha + beta),
}
OPERATIONS = {
    **{name: Operation(function, 1, 1) for name, function in _UNARY.items()},
    **{name: Operation(function, 2, 2) for name, function in _BINARY.items()},
    "pi": Operation(lambda: math.pi, 0, 0),
    "add": _folded(operator.add),
    "sub": _folded(operator.sub),
    "mul": _folded(operator.mul),
    "div": _folded(operator.truediv),
    "min": _folded(min),
    "max": _folded(max),
    "mean": Operation(lambda *xs: sum(xs) / len(xs), 1, None),
    "and": Operation(lambda *xs: all(xs), 1, None),
    "or": Operation(lambda *xs: any(xs), 1, None),
    "histogram": Operation(_histogram_mean, 2, None),
    "GLM": Operation(_repairable, 4, 4),
    "Weibull": Operation(_weibull, 4, 4),
    "periodic-test": Operation(_periodic_test, 4, 5),
    "lognormal-deviate": Operation(_lognormal_mean, 2, 3),
}
