"""How much a statement asks of an evaluation."""

from __future__ import annotations

import math

from reliasym.language.syntax import Binder, Built, Defined, Derivative, For, Integral, Kind, Node

_SAMPLES = 3  # of a bound real, point or system
_ONE_BY_ONE = 100  # what a word costs that is worked out system by system


def evaluations(node: Node, n: int) -> int:
    """About how often its innermost parts are evaluated, for one choice of the roles."""
    inner = max((evaluations(part, n) for part in _parts(node)), default=1)
    match node:
        case Built():
            return inner * 2**n
        case Derivative() | Integral():
            return inner * 3
        case Defined(definition) if definition.function or definition.name == "nucleolus":
            return max(inner, _ONE_BY_ONE)
    sizes = {Kind.COMPONENT: n, Kind.WHOLE: n, Kind.SET: 2**n}
    return inner * math.prod(sizes.get(clause.kind, _SAMPLES) for clause in _bound_by(node))


def continuous_depth(node: Node) -> int:
    """The most reals and points that are bound at any one place."""
    inner = max(map(continuous_depth, _parts(node)), default=0)
    return inner + sum(clause.is_continuous for clause in _bound_by(node))


def _parts(node: Node) -> tuple[Node, ...]:
    """The children, and the body of a user's word. A built-in word has a kernel."""
    if isinstance(node, Defined) and node.definition.body and not node.definition.builtin:
        return (*node.children, node.definition.body)
    return node.children


def _bound_by(node: Node) -> list[For]:
    return [c for c in node.clauses if isinstance(c, For)] if isinstance(node, Binder) else []
