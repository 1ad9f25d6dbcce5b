"""The value of a term of the claim language, or of a defined measure, for one system."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import sympy

from reliasym.algebra.rings import TooLarge
from reliasym.clock import Clock
from reliasym.errors import InputError, LimitError, check_choice
from reliasym.families.listing import LARGEST_ORDER
from reliasym.families.special import NAMES, special_family
from reliasym.language.parser import Define, parse_part, read_definitions
from reliasym.language.printing import usage_of
from reliasym.language.reference.domains import Scope
from reliasym.language.reference.large import Evaluation, global_part
from reliasym.language.reference.numbers import from_sympy
from reliasym.language.reference.states import paths_of
from reliasym.language.reference.words import ReferenceWords
from reliasym.language.smoothness import depends_on_the_point
from reliasym.language.syntax import (
    Defined,
    Definition,
    Derivative,
    Integral,
    Kind,
    Node,
    Variable,
    walk_definitions,
)
from reliasym.language.unfolding import unfolded
from reliasym.language.vocabulary import is_elementary, kind_of, monotone_word
from reliasym.systems.numbers.points import Mode, Point, by_component, read_point, read_values
from reliasym.systems.system import System, check_system

LARGEST_EVALUATED = 12


def evaluate(
    text: str,
    system: System,
    p: Any = None,
    *,
    q: Any = None,
    roles: Mapping[str, Any] = {},
    bound: Mapping[str, Any] = {},
    over: str = "semicoherent",
    closed: bool = False,
    define: Define = None,
) -> Any:
    """The value of a term of the claim language, or the truth of a statement.

    `roles` names components. `bound` names sets, numbers, points (as dictionaries) and systems.
    `over` and `closed` say what ``systems`` and ``points`` range over, and `define` gives
    definitions as in `check`. What is undefined gives ``nan``.

    Up to 12 components it runs over all states, and is exact. A larger system takes the local
    words, such as ``h``, the measures and sums over components, and there floats give a float.

    >>> rs.evaluate("sum(birnbaum(k) for k in S)", rs.series(3), "1/2", bound={"S": {1, 2}})
    1/2
    >>> rs.evaluate("all(i in S for S in minimal_paths)", rs.series(3), roles={"i": 1})
    True
    >>> gain = "gain(i) = q(i) * birnbaum(i) / h"
    >>> rs.evaluate("gain(i)", rs.series(100), "9/10", roles={"i": 7}, define=gain)
    1/9
    """
    components = check_system(system).components
    if not special_family(over):
        check_choice("family", over, [*LARGEST_ORDER, *NAMES])
    if p is not None and q is not None:
        raise InputError("give p or q, not both")
    known = {name: _bound(name, value, system) for name, value in bound.items()}
    node = parse_part(text, None, {name: kind for name, (kind, _) in known.items()}, roles, define)
    if kind_of(node) not in (Kind.NUMBER, Kind.STATEMENT):
        raise InputError(f"evaluate takes a number or a statement, and {text!r} is neither")
    if missing := sorted(node.free - {*known, *roles}):
        raise InputError(f"say which component {missing[0]} is, as in roles={{{missing[0]!r}: 1}}")
    name, given = ("p", p) if q is None else ("q", q)
    if given is None and _depends_on_p(node):
        raise InputError("this needs the reliabilities; give p")
    names = {role: components[system._position(c)] for role, c in roles.items()}
    names |= {name: value for name, (_, value) in known.items()}
    values, mode = read_values(name, components, "1/2" if given is None else given)
    exact = (_exact(name, x) for x in values)
    is_large = len(components) > LARGEST_EVALUATED
    point = Point(
        tuple(x if q is None else 1 - x for x in exact),
        Mode.FLOAT if is_large and mode is Mode.FLOAT else Mode.EXACT,
    )
    scope = Scope(Clock(math.inf), over, closed)
    return _results(node, system, point, scope, [names], by_states=not is_large)[0]


@dataclass(frozen=True)
class DefinedMeasure:
    """A defined word of one component, called as the built-in measures are.

    >>> DefinedMeasure.named("gain", "gain(i) = q(i) * birnbaum(i)")(rs.series(2), "1/2")
    {1: 1/4, 2: 1/4}
    """

    word: Definition

    @classmethod
    def named(cls, name: str, define: Define) -> DefinedMeasure:
        words = {word.name: word for word in read_definitions(define)}
        check_choice("defined word", name, words)
        word = words[name]
        if word.kind is not Kind.NUMBER or [kind for _, kind in word.parameters] != [
            Kind.COMPONENT
        ]:
            raise InputError(
                f"a measure is a number for each component, as in 'let {name}(i) = q(i) * "
                f"birnbaum(i)', and {usage_of(word)} is a {word.kind}"
                + " of other things"
                * (word.kind is Kind.NUMBER)
            )
        return cls(word)

    @property
    def is_structural(self) -> bool:
        return not _depends_on_p(self._call)

    @property
    def _call(self) -> Defined:
        return Defined(self.word, (Variable("i", Kind.COMPONENT),))

    def __call__(self, system: System, p: Any = None, *, q: Any = None) -> dict[Any, Any]:
        components = check_system(system).components
        point = read_point(system, p, q)
        if self.is_structural and point.mode is Mode.SYMBOLIC:
            point = read_point(system, "1/2")
        is_local = global_part(self._call) is None
        by_states = len(components) <= LARGEST_EVALUATED and not (is_local and _stays(self._call))
        each = [{"i": component} for component in components]
        values = _results(self._call, system, point, Scope(Clock(math.inf)), each, by_states)
        return by_component(components, values)


def _results(
    node: Node,
    system: System,
    point: Point,
    scope: Scope,
    each: Sequence[Mapping[str, Any]],
    by_states: bool,
) -> list[Any]:
    """The value of the node for each of some assignments of its names."""
    components, states = system.components, None
    if word := monotone_word(node):
        system._require_monotone(word)
    if by_states:
        states = ReferenceWords(
            components, paths_of(system), dict(zip(components, point.p, strict=True))
        )
    elif part := global_part(node):
        raise LimitError(
            f"'{part}' runs over all states, which takes at most {LARGEST_EVALUATED} components, "
            f"not {len(components)}; on a larger system use h, p, q, the measures and sums over k"
        )
    evaluation = Evaluation(system, point, scope, states)
    try:
        return [evaluation.result(node, names) for names in each]
    except TooLarge:
        if point.mode is Mode.SYMBOLIC:
            raise InputError("this compares numbers that depend on p; give probabilities") from None
        raise LimitError(
            "this text has a quantifier or a tie that cannot be settled, or a number too long to "
            "work out; give the variable a value with bound, or lower the powers"
        ) from None


def _stays(node: Node) -> bool:
    """Whether no point in it has a coordinate that sweeps cannot take."""
    parts = walk_definitions(node)
    return not any(is_elementary(x) or isinstance(x, Derivative | Integral) for x in parts)


def _depends_on_p(node: Node) -> bool:
    return depends_on_the_point(unfolded(node))


def _bound(name: str, value: Any, system: System) -> tuple[Kind, Any]:
    if isinstance(value, System):
        if set(value.components) != set(system.components):
            raise InputError(f"the system {name} must have the same components")
        if len(system.components) > LARGEST_EVALUATED:
            raise LimitError(f"a bound system has at most {LARGEST_EVALUATED} components")
        return Kind.SYSTEM, paths_of(value)
    if isinstance(value, Mapping):
        return Kind.POINT, _point(name, value, system)
    if isinstance(value, set | frozenset | list | tuple):
        return Kind.SET, frozenset(system.components[system._position(c)] for c in value)
    if isinstance(value, int):
        return Kind.WHOLE, Fraction(value)
    try:
        return Kind.NUMBER, _exact(
            name, value if isinstance(value, sympy.Expr) else Fraction(str(value))
        )
    except (ValueError, ZeroDivisionError):
        raise InputError(
            f"{name} must be a set, a number, a point or a system, not {value!r}"
        ) from None


def _point(name: str, values: Any, system: System) -> dict[Any, Any]:
    numbers, _ = read_values(name, system.components, values)
    return {c: _exact(name, x) for c, x in zip(system.components, numbers, strict=True)}


def _exact(name: str, number: Any) -> Any:
    if not isinstance(number, sympy.Expr):
        return Fraction(str(number))
    if number.is_Rational:
        return from_sympy(number)
    if not (number.is_number and number.is_algebraic and number.is_real):
        raise InputError(f"{name} must be made of exact numbers, and {number} is not one")
    return number
