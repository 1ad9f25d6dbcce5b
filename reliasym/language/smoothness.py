"""How a term depends on a real variable, which says whether it has a derivative or an integral."""

from __future__ import annotations

from collections.abc import Mapping
from enum import IntEnum

from reliasym.language.syntax import (
    Abstraction,
    Apply,
    At,
    Binder,
    Call,
    Conditional,
    Derivative,
    For,
    Integral,
    Kind,
    Let,
    Node,
    Number,
    Of,
    Operation,
    Power,
    RealPower,
    Variable,
)
from reliasym.language.vocabulary import ELEMENTARY, reads_the_point


class Dependence(IntEnum):
    CONSTANT = 0
    POLYNOMIAL = 1
    SMOOTH = 2  # wherever it is finite
    ROUGH = 3


_POLYNOMIAL_WORDS = (
    "h", "p", "q", "joint", "birnbaum", "failure_critical", "repair_critical",
    "representativeness", "improvement_potential",
)  # fmt: skip
_POINT = ""  # stands for the point in force, beside the names of variables


def dependence(term: Node, name: str) -> Dependence:
    """How a term, with the user's words unfolded, depends on the real `name`."""
    return Dependence(_level(term, {name: Dependence.POLYNOMIAL}))


def depends_on_the_point(node: Node) -> bool:
    """Whether a tree, with the user's words unfolded, reads a reliability that no ``at`` gives."""
    return bool(_level(node, {_POINT: Dependence.POLYNOMIAL}))


def _level(node: Node, levels: Mapping[str, int]) -> int:
    point = levels.get(_POINT, 0)
    if not point and not any(levels.get(name) for name in node.free):
        return Dependence.CONSTANT

    def of(*parts: Node, at_least: int = Dependence.POLYNOMIAL) -> int:
        level = max((_level(part, levels) for part in parts), default=0)
        return level and max(level, at_least)

    def rough(*parts: Node) -> int:
        return of(*parts, at_least=Dependence.ROUGH)

    match node:
        case Variable(name):
            return levels.get(name, 0)
        case Call(name=name) | Apply(name) if reads_the_point(node):
            own = Dependence.POLYNOMIAL if name in _POLYNOMIAL_WORDS else Dependence.SMOOTH
            own = Dependence.ROUGH if name.startswith("uncertain") else own
            return max(point and max(point, own), rough(*node.children))
        case Operation("+" | "-" | "*", parts):
            return of(*parts)
        case Operation("/", (top, bottom)):
            return max(of(top), of(bottom, at_least=Dependence.SMOOTH))
        case Power(base, exponent):
            divides = isinstance(exponent, Number) and exponent.value < 0
            return max(of(base, at_least=Dependence.POLYNOMIAL + divides), rough(exponent))
        case RealPower():
            return of(*node.children, at_least=Dependence.SMOOTH)
        case Apply(name, parts) if name in ELEMENTARY:
            return of(*parts, at_least=Dependence.SMOOTH)
        case Conditional(condition, then, otherwise):
            return max(rough(condition), of(then, otherwise))
        case Of(body, system):
            return max(of(body), rough(system))
        case At(body, changes):
            moved = of(*(x if isinstance(x, Binder) else x.children[0] for x in changes))
            kept = 0 if _replaces_all(changes) else point
            # Even a body that ignores the point is undefined where that is.
            return max(_level(body, {**levels, _POINT: max(moved, kept)}), moved)
        case Binder(name, body, clauses):
            level, inside = 0, dict(levels)
            for clause in clauses:
                level = max(level, _level(clause, inside))
                if isinstance(clause, For):
                    inside[clause.name] = 0
            if level:
                return Dependence.ROUGH
            level = _level(body, inside)
            return level if name in ("sum", "prod", "each") else level and Dependence.ROUGH
        case Let() | Derivative() | Integral():
            given = of(*node.children[1:])
            if isinstance(node, Let) and node.kind is not Kind.NUMBER and given:
                return Dependence.ROUGH
            return max(given, _level(node.body, {**levels, node.name: given}))
        case Abstraction(name, body):
            return _level(body, {**levels, name: 0}) and Dependence.ROUGH
    return rough(*node.children)


def _replaces_all(changes: tuple[Node, ...]) -> bool:
    match changes:
        case (Binder(clauses=(For(parts=()),)),):
            return True
    return False
