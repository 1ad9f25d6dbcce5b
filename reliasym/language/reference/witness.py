"""A system, with components and a point, that breaks a claim or shows what it asks for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

import sympy

from reliasym.documents import (
    BLOCKS,
    SYMBOLS,
    Block,
    Code,
    Document,
    Formula,
    Grid,
    Piece,
    listed,
    say,
)
from reliasym.markup import latex_text
from reliasym.pickling import Picklable
from reliasym.systems.system import System

_LARGEST_GAME = 14


@dataclass(frozen=True)
class Witness(Document, Picklable):
    """`roles` gives the component behind each free name, and `p` the exact reliabilities.

    `smallest` says that every smaller order was ruled out. `values` holds the two sides of the
    failed comparison, and `code` is a line of Python that prints them. `bound` has a value for
    each variable of the quantifiers that fail.

    >>> witness = rs.check("birnbaum(i) <= p(j)").witness
    >>> witness.system, witness.roles, witness.smallest
    (System.from_paths([[1]], [1, 2]), {'i': 1, 'j': 2}, True)
    >>> witness.values
    {'birnbaum(1)': 1, 'p(2)': 1/2}
    """

    system: System | None
    roles: Mapping[str, Any] = field(default_factory=dict)
    p: Mapping[Any, Any] = field(default_factory=dict)
    smallest: bool = False
    values: Mapping[str, Any] = field(default_factory=dict)
    code: str = field(default="", repr=False)
    _failed: Sequence[Formula] = field(default=(), repr=False, compare=False)
    _p_matters: bool = field(default=True, repr=False, compare=False)
    bound: Mapping[str, Any] = field(default_factory=dict, repr=False)

    _codecs: ClassVar = {"_failed": BLOCKS, "_notation": SYMBOLS}

    @property
    def game(self) -> tuple[int, tuple[int, ...]] | None:
        """A quota and weights for the system, if it is weighted and has at most 14 components.

        >>> rs.check("banzhaf(i) <= shapley_shubik(i)").witness.game
        (3, (1, 2, 1))
        """
        from reliasym.families import coalitions

        system = self.system
        if system is None or len(system.components) > _LARGEST_GAME or not system.is_monotone:
            return None
        table, n = system.truth_table(), len(system.components)
        sides = coalitions.minimal_paths(table, n), coalitions.maximal_non_paths(table, n)
        paths, non_paths = (coalitions.rows_of(side, n) for side in sides)
        if not (len(paths) and (solution := coalitions.separate(paths, non_paths).numerators)):
            return None
        weights = coalitions.in_lowest_terms(solution[:-1])
        return int((paths @ weights).min()), tuple(weights)

    def to_json(self) -> dict[str, Any]:
        """Return the witness as JSON data. Saved to a file, that is a system that `read` opens."""
        from reliasym.formats.system_json import FORMAT, label_to_json, system_to_json

        rounded = {str(c): str(sympy.N(value, 40)) for c, value in self.p.items()}
        irrational = any(value.is_number and not value.is_Rational for value in self.p.values())
        game = self.game
        return {
            **({"format": FORMAT} if self.system is None else system_to_json(self.system)),
            "roles": {role: label_to_json(component) for role, component in self.roles.items()},
            "p": {str(component): str(value) for component, value in self.p.items()},
            **({"p_rounded": rounded} if irrational else {}),
            "bound": {name: _bound_as_json(value) for name, value in self.bound.items()},
            "game": game and {"quota": game[0], "weights": list(game[1])},
            "smallest": self.smallest,
            "values": {name: _as_json(value) for name, value in self.values.items()},
            "code": self.code,
        }

    def _blocks(self) -> list[Block]:
        blocks: list[Block] = [Grid([], list(self._rows()))]
        if self._failed:
            blocks.append(say("This is false: ", *listed(self._failed, ", "), "."))
        if self.code:
            blocks += [say("To reproduce it:"), Code(self.code)]
        return blocks

    def _line(self) -> str:
        """The system, the roles and the point, for one cell of a table."""
        assert self.system is not None
        game = self.game
        parts = [_written(*game) if game else " ".join(map(str, _structure(self.system)))]
        parts += [f"{role} = {component}" for role, component in self.roles.items()]
        return ", ".join(
            parts + [f"p = ({', '.join(map(str, self.p.values()))})"] * self._p_matters
        )

    def _rows(self) -> Iterator[list[Piece]]:
        system = self.system
        if system is not None:
            yield ["components", ", ".join(map(str, system.components))]
            yield _structure(system)
            if game := self.game:
                yield ["as a game", _written(*game)]
        if self.roles:
            yield ["roles", ", ".join(f"{role} = {c}" for role, c in self.roles.items())]
        if self.p and self._p_matters:
            yield ["p", _bound(self.p)]
        yield from ([name, _bound(value)] for name, value in self.bound.items())
        for name, value in self.values.items():
            yield [name, number_formula(value) if isinstance(value, sympy.Expr) else str(value)]


def _written(quota: int, weights: Sequence[int]) -> str:
    return f"[{quota}; {', '.join(map(str, weights))}]"


def _structure(system: System) -> list[Piece]:
    place = {component: k for k, component in enumerate(system.components)}
    if not system.is_monotone:
        terms = (
            " & ".join("~" * (not up) + str(c) for c, up in implicant.items())
            for implicant in system.prime_implicants()
        )
        return ["works if", " | ".join(terms)]
    paths = (sorted(path, key=place.__getitem__) for path in system.minimal_paths())
    return ["minimal paths", "; ".join(" ".join(map(str, path)) for path in paths)]


def _bound(value: Any) -> Piece:
    if isinstance(value, System):
        return " ".join(map(str, _structure(value)))
    if isinstance(value, Mapping):
        numbers = map(number_formula, value.values())
        return Formula(*(", ".join(column) for column in zip(*numbers, strict=True)))
    if isinstance(value, frozenset):
        return "{" + ", ".join(map(str, sorted(value))) + "}"
    return number_formula(value) if isinstance(value, sympy.Expr) else str(value)


def _bound_as_json(value: Any) -> Any:
    from reliasym.formats.system_json import system_to_json

    if isinstance(value, System):
        return system_to_json(value)
    if isinstance(value, Mapping):
        return {str(component): str(x) for component, x in value.items()}
    if isinstance(value, frozenset):
        return sorted(value)
    return str(value) if isinstance(value, sympy.Expr) else value


def number_formula(value: Any) -> Formula:
    plain = all(symbol.name.isalnum() for symbol in value.free_symbols)
    text = "inf" if value == sympy.oo else "-inf" if value == -sympy.oo else str(value)
    return Formula(text, sympy.latex(value) if plain else rf"\text{{{latex_text(text)}}}")


def _as_json(value: Any) -> bool | str:
    if isinstance(value, sympy.Expr):
        return number_formula(value).text
    return value if isinstance(value, bool) else str(value)
