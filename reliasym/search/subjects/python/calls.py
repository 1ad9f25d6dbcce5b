"""One call of a Python claim, and the two functions that the claim may use during it."""

from __future__ import annotations

import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import sympy
from sympy.logic.boolalg import Boolean, BooleanAtom

from reliasym.errors import InputError, ReliasymError
from reliasym.language.reference.witness import Witness
from reliasym.search.subjects.python.watch import Sightings, watching
from reliasym.systems.numbers.points import Mode, read_values
from reliasym.systems.system import System, check_system


class Branched(Exception):
    """The claim asked whether a comparison of symbols is true, so it needs numbers."""


class _Unmet(Exception):
    """An assumption is plainly false."""


@dataclass
class Call:
    assumptions: list[Any] = field(default_factory=list)
    conditions: list[Any] = field(default_factory=list)
    exhibit: Witness | None = None
    # A bool that came from symbols may be about their form, and not about their values.
    saw_plain_bool: bool = False
    is_undefined: bool = False


_current: ContextVar[Call] = ContextVar("the call of a Python claim")


def assume(*conditions: Any) -> None:
    """In a Python claim: leave out the cases, or the points, at which a condition is false.

    >>> def relevant_matters(system, i, p):
    ...     rs.assume(i in system.relevant)
    ...     return rs.birnbaum(system, p)[i] > 0
    >>> rs.check(relevant_matters).verdict
    'verified'
    """
    call = _running("assume")
    for condition in _conditions(conditions):
        if condition is False or condition is sympy.false:
            raise _Unmet
        call.assumptions.append(condition)


def exhibit(system: System | None = None, p: Any = None, **values: Any) -> None:
    """In a Python claim: show a system, a point and named values beside the result.

    They become the witness if the claim fails, and else its `example`.

    >>> def bridge_at_one_half():
    ...     h = rs.reliability(rs.bridge(), "1/2")
    ...     rs.exhibit(rs.bridge(), "1/2", h=h)
    ...     return h == sympy.Rational(1, 2)
    >>> rs.check(bridge_at_one_half).example.values
    {'h': 1/2}
    """
    point = {}
    if p is not None:
        components = check_system(system).components
        exact, mode = read_values("p", components, p)
        if mode is Mode.FLOAT:
            raise InputError("an exhibited point is exact; give fractions or text, not floats")
        point = {c: sympy.S.One * value for c, value in zip(components, exact, strict=True)}
    _running("exhibit").exhibit = Witness(system and check_system(system), p=point, values=values)


def run(
    function: Callable[..., Any],
    arguments: Sequence[Any] = (),
    points: Mapping[str, Mapping[Any, Any]] | None = None,
    *,
    watched: bool = False,
) -> Call:
    """Call a claim. Watching it is slow, and is for the calls on which a verdict rests."""
    call, seen = Call(), Sightings()
    points = points or {}
    on_symbols = any(value.free_symbols for point in points.values() for value in point.values())
    token = _current.set(call)
    try:
        with watching(seen) if watched else nullcontext():
            call.conditions = list(_conditions(function(*arguments, **points)))
    except _Unmet:
        call.assumptions = [False]
    except Exception as error:
        complaint = str(error) if isinstance(error, TypeError) else ""
        if on_symbols and "value of Relational" in complaint:
            raise Branched from None
        if "Invalid NaN comparison" not in complaint and "non-real zoo" not in complaint:
            raise ReliasymError(_complaint(function, arguments, error)) from error
        seen.met_undefined = True
    finally:
        _current.reset(token)
    if on_symbols and seen.compared_forms:
        raise Branched
    if seen.met_undefined:
        return Call(assumptions=[False], is_undefined=True)
    call.saw_plain_bool = any(isinstance(condition, bool) for condition in call.conditions)
    return call


def _running(name: str) -> Call:
    try:
        return _current.get()
    except LookupError:
        raise InputError(f"{name} works only inside a Python claim that is being checked") from None


def _conditions(returned: Any) -> Iterator[Any]:
    if isinstance(returned, bool | np.bool_):
        yield bool(returned)
    elif isinstance(returned, BooleanAtom) or (isinstance(returned, Boolean) and returned.args):
        yield returned
    elif isinstance(returned, Iterable) and not isinstance(returned, str | Mapping):
        for part in returned:
            yield from _conditions(part)
    else:
        raise InputError(f"expected a bool, a sympy condition or a list of them, not {returned!r}")


def _complaint(function: Callable[..., Any], arguments: Sequence[Any], error: Exception) -> str:
    source = getattr(getattr(function, "__code__", None), "co_filename", None)
    frames = [
        frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == source
    ]
    place = f"{source}, line {frames[-1].lineno}: " if frames else ""
    cause = " ".join(str(error).split())
    kind = "" if isinstance(error, ReliasymError) else f"{type(error).__name__}: "
    shown = ", ".join(map(repr, arguments))
    return f"{place}{getattr(function, '__name__', 'the claim')}({shown}) stopped: {kind}{cause}"
