"""How much a statement asks of an evaluation."""

from __future__ import annotations

import math

from reliasym.language.syntax import Binder, For, Kind, Node

_SAMPLES = 3  # of a bound real, point or system


def evaluations(node: Node, n: int) -> int:
    """About how often its innermost parts are evaluated, for one choice of the roles."""
    inner = max((evaluations(child, n) for child in node.children), default=1)
    sizes = {Kind.COMPONENT: n, Kind.WHOLE: n, Kind.SET: 2**n}
    return inner * math.prod(sizes.get(clause.kind, _SAMPLES) for clause in _bound_by(node))


def continuous_depth(node: Node) -> int:
    """The most reals and points that are bound at any one place."""
    inner = max(map(continuous_depth, node.children), default=0)
    return inner + sum(clause.is_continuous for clause in _bound_by(node))


def _bound_by(node: Node) -> list[For]:
    return [c for c in node.clauses if isinstance(c, For)] if isinstance(node, Binder) else []
