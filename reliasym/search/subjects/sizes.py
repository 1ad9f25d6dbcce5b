"""How much a statement asks of an evaluation."""

from __future__ import annotations

import math

from reliasym.language.syntax import (
    Binder,
    Built,
    Call,
    Defined,
    Derivative,
    For,
    Integral,
    Kind,
    Node,
    walk_definitions,
)

_SAMPLES = 3  # of a bound real, point or system
_ONE_BY_ONE = 100  # what a word costs that is worked out system by system

# Work is counted in units of about a microsecond. These words are settled system by system, at so
# much for one of order 8.
_WORK_FOR_ONE = {
    "weighted": 8,
    "trade_robust": 300,
    "roughly_weighted": 500,
    "dimension": 2000,
    "nucleolus": 3000,
}
_WORK_OF_A_PYTHON_WORD = 1000
_WORK_OF_A_STEP, _WORK_OF_A_ROW = 25, 0.004  # of one operation on a block of systems


def work_for_one(node: Node, n: int) -> float:
    """The work of a word that is settled system by system, or 0 for any other node."""
    work = 0
    if isinstance(node, Defined) and not node.definition.builtin:
        work = _WORK_OF_A_PYTHON_WORD * bool(node.definition.function)
    elif isinstance(node, Call | Defined):
        work = _WORK_FOR_ONE.get(node.name, 0)
    return work * 1.6 ** (n - 8)


def screening_work(node: Node, n: int, systems: int, choices: int, blocks: int = 1) -> float:
    """About the work of evaluating a formula exactly, at one point, on so many systems."""
    words = {x for x in walk_definitions(node) if isinstance(x, Call | Defined)}
    once = sum(work_for_one(word, n) + n * 2**n / 5000 for word in words)
    each = _WORK_OF_A_STEP * blocks + _WORK_OF_A_ROW * systems
    return systems * once + choices * _operations(node, n) * each


def _operations(node: Node, n: int) -> float:
    repeats = evaluations(node, n) / max((evaluations(part, n) for part in _parts(node)), default=1)
    return 1 + repeats * sum(_operations(part, n) for part in _parts(node))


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
