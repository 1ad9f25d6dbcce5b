"""Pickle a public class under its public name, with a versioned state of plain data.

Such a pickle names no module but `reliasym` itself, so it keeps opening when code moves.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass
from functools import partial
from types import SimpleNamespace
from typing import Any, ClassVar, NamedTuple

from reliasym.compatibility import PublicName
from reliasym.errors import InputError

FORMAT = 1


class Codec(NamedTuple):
    """How the value of an attribute becomes plain data, and comes back."""

    encode: Callable[[Any], Any]
    decode: Callable[[Any], Any]


def records(*kinds: Any) -> Codec:
    """For lists and tuples that hold named tuples of these kinds. Each is tagged with its name."""
    by_name = {kind.__name__: kind for kind in kinds}

    def encode(value: Any) -> Any:
        if (kind := type(value)) in kinds:
            return SimpleNamespace(kind=kind.__name__, fields=list(map(encode, value)))
        return kind(map(encode, value)) if kind in (list, tuple) else value

    def decode(value: Any) -> Any:
        if (kind := type(value)) is SimpleNamespace:
            return by_name[value.kind](*map(decode, value.fields))
        return kind(map(decode, value)) if kind in (list, tuple) else value

    return Codec(encode, decode)


class _Blank(PublicName):
    """Makes an instance without a state. `copy` calls this, and `pickle` what it reduces to."""

    def __call__(self, *_: Any) -> Any:
        return object.__new__(self._cls)

    def __reduce__(self) -> tuple[Any, ...]:
        return partial, (object.__new__, PublicName(self._cls))


class Picklable:
    """A base for the classes of the interface. A user's own subclass keeps its own name."""

    _codecs: ClassVar[Mapping[str, Codec]] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        cls, state = type(self), (FORMAT, self._state())
        if not cls.__module__.startswith("reliasym."):
            return object.__new__, (cls,), state
        return _Blank(next(x for x in cls.__mro__ if Picklable in x.__bases__)), (), state

    def __setstate__(self, state: Any) -> None:
        if isinstance(state, dict):  # as the releases up to f7ddcaf wrote it
            vars(self).update(state)
        elif state[0] == FORMAT:
            self._restore(state[1])
        else:
            raise InputError(
                f"this {type(self).__name__} was pickled in format {state[0]}; upgrade reliasym"
            )

    def _state(self) -> Any:
        own, codecs = vars(self), self._codecs
        kept = {*(x.name for x in fields(self)), *codecs} if is_dataclass(self) else own
        return {k: codecs[k].encode(x) if k in codecs else x for k, x in own.items() if k in kept}

    def _restore(self, state: Any) -> None:
        codecs = self._codecs
        vars(self).update({k: codecs[k].decode(x) if k in codecs else x for k, x in state.items()})
