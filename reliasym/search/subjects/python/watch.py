"""Notice two things that sympy does silently inside a Python claim.

`==` on expressions compares their form, and an equation with nan is plainly false. Neither leaves a
trace in what the claim returns, so the call itself is watched.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from types import FrameType
from typing import Any

import sympy

_LIBRARIES = ("sympy.", "reliasym.")


@dataclass
class Sightings:
    compared_forms: bool = False
    met_undefined: bool = False


@contextmanager
def watching(seen: Sightings) -> Iterator[None]:
    previous: Any = sys.gettrace()

    def on_call(frame: FrameType, event: str, argument: Any) -> Any:
        name = frame.f_code.co_name
        if name in ("__eq__", "__ne__") and _is_called_by_the_claim(frame):
            sides = _arguments(frame)[:2]
            symbolic = any(isinstance(x, sympy.Basic) and x.free_symbols for x in sides)
            seen.compared_forms |= symbolic and sides[0] != sides[1]
        elif (
            name == "__new__" and frame.f_globals is _RELATIONAL and _is_called_by_the_claim(frame)
        ):
            sides = [x for x in _arguments(frame) if isinstance(x, sympy.Basic)]
            seen.met_undefined |= any(side.has(sympy.nan, sympy.zoo) for side in sides)
        return previous and previous(frame, event, argument)  # a debugger keeps working

    sys.settrace(on_call)
    try:
        yield
    finally:
        sys.settrace(previous)


_RELATIONAL = vars(sys.modules[sympy.Eq.__module__])


def _is_called_by_the_claim(frame: FrameType) -> bool:
    caller = frame.f_back.f_globals.get("__name__", "") if frame.f_back else ""
    return not f"{caller}.".startswith(_LIBRARIES)


def _arguments(frame: FrameType) -> list[Any]:
    code = frame.f_code
    return [frame.f_locals.get(name) for name in code.co_varnames[: code.co_argcount]]
