"""Words that are Python functions of a system and some components."""

from __future__ import annotations

import inspect
import math
import numbers
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any

import numpy as np
import sympy

from reliasym.errors import InputError, LimitError
from reliasym.language.syntax import Definition, Kind, Parameter
from reliasym.systems.system import System

_BOOLS = (bool, np.bool_, sympy.logic.boolalg.BooleanAtom)


def python_word(name: str, function: Callable[..., Any], place: int) -> Definition:
    """Its signature gives the number of components, and its result whether it is a statement."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        raise InputError(f"the word {name} has no signature; wrap it in a function") from None
    required = [
        x.name
        for x in signature.parameters.values()
        if x.default is x.empty and x.kind in (x.POSITIONAL_ONLY, x.POSITIONAL_OR_KEYWORD)
    ]
    if not required:
        raise InputError(
            f"the function for {name} must take the system and then its components, "
            "as in lambda system, i: ..."
        )
    parameters = tuple(Parameter(x, Kind.COMPONENT) for x in required[1:])
    is_statement = signature.return_annotation in (bool, "bool") or _gives_bools(
        function, len(parameters)
    )
    kind = Kind.STATEMENT if is_statement else Kind.NUMBER
    return Definition(name, parameters, kind, function=function, place=place)


def _gives_bools(function: Callable[..., Any], arity: int) -> bool:
    """Try it on a series system, a majority and a parallel system."""
    n, results = max(3, arity), []
    for least in (n, n // 2 + 1, 1):
        table = sum(1 << x for x in range(2**n) if x.bit_count() >= least)
        with suppress(Exception):  # it is raised again if the claim meets it
            results.append(function(System.from_truth_table(table, n), *range(1, arity + 1)))
    answers = [result for result in results if result is not None]
    return bool(answers) and all(map(_is_truth, answers))


def _is_truth(result: Any) -> bool:
    """A bool, or an answer with a certificate such as `weightedness` gives."""
    if isinstance(result, _BOOLS):
        return True
    is_ours = type(result).__module__.startswith("reliasym.families")
    return is_ours and hasattr(result, "__bool__") and not isinstance(result, int)


def call(definition: Definition, system: System, components: Sequence[Any]) -> Any:
    """A bool, a fraction or an infinite float, or None where the word is undefined."""
    assert definition.function
    try:
        result = definition.function(system, *components)
    except (TimeoutError, LimitError):
        raise
    except ZeroDivisionError:
        return None
    except Exception as error:
        if isinstance(error, InputError) and not system.is_monotone:
            return None  # as for a built-in word that needs a monotone system
        problem = f"raised {type(error).__name__}: {error}"
        raise _fault(definition, system, components, problem) from error
    if result is None or result is sympy.nan or result is sympy.zoo:
        return None
    if definition.kind is Kind.STATEMENT:
        if _is_truth(result):
            return bool(result)
        problem = f"gave {result!r} and elsewhere a bool; return one kind of value"
    elif isinstance(result, _BOOLS):
        return Fraction(bool(result))
    elif isinstance(result, numbers.Rational):
        return Fraction(int(result.numerator), int(result.denominator))
    elif isinstance(result, float | sympy.Number) and abs(result) == math.inf:
        return float(result)
    else:
        problem = f"gave {result!r}; return an int, a Fraction, a sympy Rational or a bool"
    raise _fault(definition, system, components, problem)


def _fault(word: Definition, system: System, components: Sequence[Any], problem: str) -> InputError:
    arguments = ", ".join(map(repr, [system, *components]))
    return InputError(f"the word {word.name}({arguments}) {problem}")
