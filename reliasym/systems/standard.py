"""The systems that have names. `components` is a list of labels, or a count n for 1..n."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any

from reliasym.errors import InputError, check_choice, check_integer
from reliasym.systems.circuits.circuit import CircuitBuilder, GateKind
from reliasym.systems.games.game import Game
from reliasym.systems.labels import Component, checked_labels
from reliasym.systems.numbers.points import exact_number
from reliasym.systems.system import Components, System


def series(components: Components) -> System:
    """The system that works when all its components do.

    >>> rs.reliability(rs.series(3))
    p1*p2*p3
    """
    return _one_gate("and", components)


def parallel(components: Components) -> System:
    """The system that works when one of its components does.

    >>> rs.reliability(rs.parallel(["a", "b"]))
    -p_a*p_b + p_a + p_b
    """
    return _one_gate("or", components)


def k_out_of_n(k: int, n: Components) -> System:
    """The system that works when at least `k` of its `n` components do.

    >>> rs.k_out_of_n(2, 3).minimal_paths()
    [{1, 2}, {1, 3}, {2, 3}]
    """
    labels = checked_labels(n)
    k = check_integer("k", k, 0, len(labels))
    return System._of(labels, Game.weighted([1] * len(labels), k))


def consecutive(k: int, n: Components, *, kind: str = "F", circular: bool = False) -> System:
    """The consecutive-k-out-of-n system, on a line or a circle.

    Kind "F" fails when `k` neighbours fail; kind "G" works when `k` neighbours work.

    >>> rs.consecutive(2, 4).minimal_cuts()
    [{1, 2}, {2, 3}, {3, 4}]
    """
    check_choice("kind", kind, ["F", "G"])
    labels = checked_labels(n)
    k = check_integer("k", k, 1, len(labels))
    line = labels + labels[: k - 1] if circular else labels
    runs = [line[start : start + k] for start in range(len(line) - k + 1)]
    return (System.from_cuts if kind == "F" else System.from_paths)(runs, labels)


def weighted(weights: Iterable[Any] | Mapping[Component, Any], quota: Any) -> System:
    """The system that works when the weights of its working components reach `quota`.

    Weights and quota are exact: the float 0.1 means 1/10. A quota such as ``"65%"`` is that share
    of the total weight. Nothing is worked out until it is asked for, so a game may be of any size.
    Join several with ``&`` and ``|``.

    >>> rs.weighted([0.7, 0.1, 0.1], 0.8).minimal_paths()
    [{1, 2}, {1, 3}]
    """
    if isinstance(weights, str) or not isinstance(weights, Iterable):
        raise InputError(f"weights must be a list or a mapping, and come first; got {weights!r}")
    by_label = weights if isinstance(weights, Mapping) else dict(enumerate(weights, 1))
    exact = [exact_number(f"the weight of {c!r}", weight) for c, weight in by_label.items()]
    for component, weight in zip(by_label, exact, strict=True):
        if weight < 0:
            raise InputError(f"the weight of {component!r} must not be negative, and is {weight}")
    scale = math.lcm(*(weight.denominator for weight in exact))
    whole = [weight.numerator * (scale // weight.denominator) for weight in exact]
    if isinstance(quota, str) and quota.rstrip().endswith("%"):
        percent = exact_number("the quota in percent", quota.rstrip()[:-1].strip())
        if not 0 < percent <= 100:
            raise InputError(f"the quota must be above 0% and at most 100%, and is {quota.strip()}")
        needed = math.ceil(percent * sum(whole) / 100)
    else:
        needed = math.ceil(exact_number("the quota", quota) * scale)
    return System._of(tuple(by_label), Game.weighted(whole, needed))


def bridge() -> System:
    """The bridge of five components, with component 3 across.

    >>> rs.bridge()
    System.from_paths([[1, 4], [2, 5], [1, 3, 5], [2, 3, 4]])
    """
    return System.from_paths([{1, 4}, {2, 5}, {1, 3, 5}, {2, 3, 4}])


def _one_gate(kind: GateKind, components: Components) -> System:
    labels = checked_labels(components)
    builder = CircuitBuilder(len(labels))
    return System._of(labels, builder.finish(builder.gate(kind, range(len(labels)))))
