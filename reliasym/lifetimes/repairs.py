"""The availability and the failure frequency of a system whose parts are repaired."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from fractions import Fraction
from typing import Any

from reliasym.errors import InputError
from reliasym.formats.laws import Constant, Repairable
from reliasym.importance.measures import birnbaum, failure_critical, repair_critical
from reliasym.importance.reliability import reliability, unreliability
from reliasym.lifetimes.lives import Rate, one_each, read_life, read_rate
from reliasym.systems.labels import Component
from reliasym.systems.numbers.points import Mode, by_component, read_value
from reliasym.systems.system import System, check_system

_MOST_FACTORED = 400  # operations in a symbolic result that is still worth simplifying


@dataclass(frozen=True)
class Availability:
    """What `availability` returns. The two mean times are None except in the steady state.

    `failure_frequency` is the mean number of system failures in a unit of time, and
    `failure_shares` says what part of them each component causes.
    """

    availability: Any
    unavailability: Any
    failure_frequency: Any
    mean_up_time: Any
    mean_down_time: Any
    failure_shares: dict[Component, Any]


def availability(
    system: System,
    lives: Any = None,
    repairs: Any = None,
    *,
    mtbf: Any = None,
    mttr: Any = None,
    time: Any = None,
) -> Availability:
    """The availability of a system whose parts fail and are repaired, each on its own.

    Give the failure rates `lives` or their inverses `mtbf`, and the repair rates `repairs` or their
    inverses `mttr`: one value for all components, or a mapping or a sequence. A model's `lives`
    hold both. MTBF is the mean time from a repair to the next failure, so a part is up for the
    share MTBF / (MTBF + MTTR) of the time. The repair rate 0 means that a part is never repaired.

    The values are those of the steady state, or those at a `time` after a start with new parts.
    Exact or symbolic rates give exact results, and floats give floats.

    >>> pair = rs.availability(rs.parallel(2), mtbf=99, mttr=1)
    >>> pair.availability, pair.failure_frequency, pair.mean_down_time
    (9999/10000, 1/5000, 1/2)
    >>> rs.availability(rs.series(2), *sympy.symbols("a b")).mean_up_time
    1/(2*a)
    """
    parts, mode = _read_parts(check_system(system).components, lives, repairs, mtbf, mttr)
    if time is not None:
        time, own = read_value("the time", time)
        mode = max(mode, own)
        if time < 0 if isinstance(time, Fraction) else time.is_negative:
            raise InputError(f"the time must not be negative, and is {time}")
    down = [_unavailability(part, time, mode) for part in parts]
    # Expanded, a polynomial in quotients and exponentials would be neither short nor quick.
    point: dict[str, Any] = {"q": [_as_input(q, mode) for q in down], "expand": False}
    up_time, down_time = reliability(system, **point), unreliability(system, **point)
    if system.is_monotone:
        by_failure, by_repair = birnbaum(system, **point), dict.fromkeys(system.components, 0)
    else:
        by_failure, by_repair = failure_critical(system, **point), repair_critical(system, **point)
    causes = [
        by_failure[c] * ((1 - q) * part.rate) + by_repair[c] * (q * part.repair)
        for c, part, q in zip(system.components, parts, down, strict=True)
    ]
    frequency = sum(causes, 0 * up_time if mode is Mode.FLOAT else _exact(0))
    means = [_ratio(share, frequency) if time is None else None for share in (up_time, down_time)]
    shares = (_finished(_ratio(cause, frequency), mode) for cause in causes)
    up_time, down_time, frequency, mean_up, mean_down = (
        _finished(value, mode) for value in (up_time, down_time, frequency, *means)
    )
    by_name = by_component(system.components, shares)
    return Availability(up_time, down_time, frequency, mean_up, mean_down, by_name)


def _read_parts(
    components: Sequence[Component], lives: Any, repairs: Any, mtbf: Any, mttr: Any
) -> tuple[list[Repairable], Mode]:
    if (lives is None) == (mtbf is None):
        raise InputError("availability needs failure rates or mtbf, and not both")
    if repairs is not None and mttr is not None:
        raise InputError("give repair rates or mttr, not both")
    if mtbf is None:
        named = zip(components, one_each("law of life", components, lives), strict=True)
        read = [_read_part(f"the life of component {c!r}", law) for c, law in named]
    else:
        read = [(Repairable(r, Fraction(0)), m) for r, m in _inverses("mtbf", components, mtbf)]
    parts, modes = [part for part, _ in read], [mode for _, mode in read]
    if repairs is None and mttr is None:
        if parts and not any(part.repair != 0 for part in parts):
            raise InputError("availability needs repair rates or mttr; no part here is repaired")
        return parts, max(modes, default=Mode.EXACT)
    if mttr is None:
        named = zip(components, one_each("repair rate", components, repairs), strict=True)
        rates = [read_rate(f"the repair of component {c!r}", r, "repair") for c, r in named]
    else:
        rates = _inverses("mttr", components, mttr)
    # A part with a fixed probability keeps it.
    parts = [
        Repairable(part.rate, rate, part.initial) if part.rate != 0 else part
        for part, (rate, _) in zip(parts, rates, strict=True)
    ]
    return parts, max([*modes, *(mode for _, mode in rates)], default=Mode.EXACT)


def _read_part(what: str, law: Any) -> tuple[Repairable, Mode]:
    if isinstance(law, Repairable):
        values, modes = zip(*(read_value(what, value) for value in astuple(law)), strict=True)
        return Repairable(*values), max(modes)
    life, mode = read_life(what, law)
    if isinstance(life, Constant):
        return Repairable(Fraction(0), Fraction(0), life.q), mode
    if not isinstance(life, Rate):
        raise InputError(
            f"{what} has no constant failure rate, which availability needs; in the steady state "
            "only its mean counts, so give that as mtbf"
        )
    return Repairable(life.rate, Fraction(0)), mode


def _inverses(name: str, components: Sequence[Component], given: Any) -> list[tuple[Any, Mode]]:
    rates = []
    for component, mean in zip(components, one_each(name, components, given), strict=True):
        what = f"{name} of component {component!r}"
        if mean == math.inf:
            rates.append((Fraction(0), Mode.EXACT))
            continue
        value, mode = read_value(what, mean)
        if value <= 0 if isinstance(value, Fraction) else value.is_positive is False:
            raise InputError(f"{what} must be above 0, and is {mean}")
        rates.append((1 / value, mode))
    return rates


def _unavailability(part: Repairable, time: Any, mode: Mode) -> Any:
    """The chance that a part is down. It nears its steady state at the sum of the two rates."""
    total = part.rate + part.repair
    if total == 0:
        return part.initial
    if time is None:
        return part.rate / total
    if mode is Mode.FLOAT:
        return part(time)
    import sympy

    settled = part.rate / total
    return settled + (part.initial - settled) * sympy.exp(-_exact(total) * time)


def _as_input(q: Any, mode: Mode) -> Any:
    return float(q) if mode is Mode.FLOAT else q


def _exact(value: Any) -> Any:
    import sympy

    return sympy.S.One * value


def _ratio(numerator: Any, denominator: Any) -> Any:
    """Neither is negative."""
    if denominator != 0:
        return numerator / denominator
    return _exact(math.nan if numerator == 0 else math.inf)


def _finished(value: Any, mode: Mode) -> Any:
    if value is None or mode is Mode.FLOAT:
        return value if value is None else float(value)
    import sympy

    is_rational = value.free_symbols and not value.has(sympy.exp)
    return value.factor() if is_rational and value.count_ops() <= _MOST_FACTORED else value
