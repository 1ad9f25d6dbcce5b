"""The errors that reliasym raises on purpose, and the helpers that word them."""

from __future__ import annotations

import difflib
import importlib
from collections.abc import Iterable
from types import ModuleType
from typing import Any

from reliasym.compatibility import PublicName


class ReliasymError(Exception):
    """The base of every error that reliasym raises on purpose."""

    def __reduce__(self) -> tuple[Any, ...]:
        cls, *rest = tuple(super().__reduce__())
        return PublicName(type(self)) if type(self).__module__ == __name__ else cls, *rest


class InputError(ReliasymError, ValueError):
    """An argument or a file is wrong. The message names the cause and the place."""


class LimitError(ReliasymError):
    """The request is past a stated limit. The message says what to do instead."""


def suggestion(word: object, known: Iterable[object]) -> str:
    """Return ``"; did you mean 'x'?"`` for the known word nearest to `word`, or nothing."""
    by_lower_case = {str(candidate).lower(): candidate for candidate in known}
    nearest = difflib.get_close_matches(str(word).lower(), by_lower_case, n=1)
    return f"; did you mean {by_lower_case[nearest[0]]!r}?" if nearest else ""


def check_choice(what: str, value: object, choices: Iterable[str]) -> None:
    """Refuse a `value` that is not one of `choices`."""
    choices = list(choices)
    if value not in choices:
        hint = suggestion(value, choices) or f"; choose from {', '.join(choices)}"
        raise InputError(f"unknown {what} {value!r}{hint}")


def check_integer(what: str, value: object, least: int, most: int | None = None) -> int:
    """Return `value` as an int, if it is a whole number from `least` to `most`."""
    if not isinstance(value, bool) and hasattr(value, "__index__"):
        number: int = value.__index__()
        if number >= least and (most is None or number <= most):
            return number
    bounds = f"of at least {least}" if most is None else f"from {least} to {most}"
    raise InputError(f"{what} must be a whole number {bounds}, not {value!r}")


def import_extra(module: str, extra: str) -> ModuleType:
    """Import a module that an optional extra brings, or say how to install it."""
    try:
        return importlib.import_module(module)
    except ImportError:
        raise ReliasymError(
            f"this needs {module.partition('.')[0]}: "
            f'run pip install ".[{extra}]" in a clone of reliasym'
        ) from None
