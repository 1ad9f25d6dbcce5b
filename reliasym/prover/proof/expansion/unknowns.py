"""The unknowns of one problem. Each stands for one quantity, however often it is asked for."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

from reliasym.algebra.formulas import Atom, Flag, Sentence, leaves
from reliasym.algebra.logic import Truth
from reliasym.algebra.rings import Polynomial, ring_of, variables_of
from reliasym.language.syntax import Node

OTHER = "other"  # what varies with a typical one of the other components
COMMON = "common"  # what varies with the common reliability inside an integral
OPAQUE = "opaque"  # what may vary with anything that is not summed over


class OutOfUnknowns(Exception):
    """The problem needs a larger ring."""


class Unknown(NamedTuple):
    """`key` starts with the sort of quantity. `varies` names the bound variables it depends on."""

    key: tuple[Any, ...]
    varies: frozenset[str]


class Label(NamedTuple):
    """A term or statement, and the `values` that its bound numbers have there."""

    node: Node
    values: dict[str, Polynomial]


class Unknowns:
    def __init__(self, size: int) -> None:
        self.ring = ring_of(tuple(f"x{k}" for k in range(size)))
        self.made: list[Unknown] = []
        self._places: dict[Hashable, int] = {}
        self.flags: dict[Any, Flag] = {}
        self.labels: dict[Hashable, Label] = {}  # for those whose key says too little
        self._flags_vary: dict[Sentence, frozenset[str]] = {}

    def get(self, key: tuple[Any, ...], varies: Iterable[str] = ()) -> Polynomial:
        if key not in self._places:
            if len(self.made) == self.ring.ngens:
                raise OutOfUnknowns
            self._places[key] = len(self.made)
            self.made.append(Unknown(key, frozenset(varies)))
        return self.ring.gens[self._places[key]]

    def find(self, key: tuple[Any, ...]) -> Polynomial | None:
        return self.get(key) if key in self._places else None

    def fresh(self, label: Node, varies: Iterable[str] = ()) -> Polynomial:
        return self.get(("free", label, len(self.made)), varies)

    def flag(self, key: Hashable = None, varies: Iterable[str] = ()) -> Flag:
        """Without a key, it is a new one."""
        new = Flag(f"b{len(self.flags)}")
        flag = self.flags.setdefault(new if key is None else key, new)
        self._flags_vary.setdefault(flag, frozenset(varies))
        return flag

    def varies(self, *polynomials: Polynomial) -> frozenset[str]:
        used = (
            self.made[k].varies
            for x in polynomials
            if not isinstance(x, int)
            for k in variables_of(x)
        )
        return frozenset().union(*used)

    def truth_varies(self, truth: Truth) -> frozenset[str]:
        found = (
            self.varies(part.polynomial)
            if isinstance(part, Atom)
            else self._flags_vary.get(part, {OPAQUE})
            for part in leaves(truth)
        )
        return frozenset().union(*found)

    def apart(self, polynomial: Polynomial, bound: str) -> dict[Polynomial, Polynomial]:
        """The coefficient of each monomial in the unknowns that vary with `bound`."""
        inner = [bound in unknown.varies for unknown in self.made]
        inner += [False] * (self.ring.ngens - len(inner))
        found: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = {}
        for monomial, coefficient in polynomial.items():
            own = tuple(map(int.__mul__, monomial, inner))
            found.setdefault(own, {})[tuple(map(int.__sub__, monomial, own))] = coefficient
        return {
            self.ring.from_dict({own: 1}): self.ring.from_dict(rest) for own, rest in found.items()
        }

    def key_of(self, polynomial: Polynomial) -> tuple[Any, ...]:
        """The key of a polynomial that is a single unknown, and else an empty one."""
        return self.made[variables_of(polynomial)[0]].key if polynomial.is_generator else ("",)
