"""The reliability and importance indices of an uncertain system, after Gao and Yao."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from reliasym.errors import LimitError
from reliasym.importance.reliability import group_positions
from reliasym.systems.diagrams.floats import FloatSweep
from reliasym.systems.labels import Component, symbol, symbol_names
from reliasym.systems.numbers.arithmetic import Rationals, RoundedRationals
from reliasym.systems.numbers.points import Mode, by_component, check_probability, read_values
from reliasym.systems.system import System, check_system

MOST_SYMBOLIC_TERMS = 5_000


def uncertain_reliability(system: System, b: Any = None) -> Any:
    """The uncertain measure that the system works, if component i works with belief `b[i]`.

    Let s1 and s0 be the belief in the likeliest working and failed state, where a state is as
    likely as its least likely component. The index is s1 if s1 < 1/2, and 1 - s0 otherwise.
    The system need not be monotone, and `b` follows the number rules of `p`.

    >>> rs.uncertain_reliability(rs.System.from_paths([{1}, {2, 3}]))
    Max(b1, Min(b2, b3))
    >>> rs.uncertain_reliability(rs.k_out_of_n(2, 3), [0.2, 0.7, 0.9])
    0.7
    """
    beliefs, mode = _read_beliefs(system, b)
    return _result(_index(system, beliefs, mode), mode)


def uncertain_importance(
    system: System, b: Any = None, *, group: Iterable[Component] | None = None
) -> Any:
    """The reliability index with a component up, less that with it down, for each component.

    With a `group`, it is the one difference between all its members up and all of them down.

    >>> rs.uncertain_importance(rs.parallel(3))[1]
    1 - Max(b2, b3)
    >>> rs.uncertain_importance(rs.series(4), ["0.2", "0.7", "0.9", "0.4"], group=(1, 3))
    2/5
    """
    beliefs, mode = _read_beliefs(system, b)

    def swing(members: Sequence[int]) -> Any:
        up, down = (
            _index(system, [state if k in members else v for k, v in enumerate(beliefs)], mode)
            for state in (Fraction(1), Fraction(0))
        )
        return up - down

    if group is not None:
        return _result(swing(group_positions(system, group)), mode)
    if mode is Mode.SYMBOLIC:
        swings = [swing([position]) for position in range(len(beliefs))]
    else:
        sweep = _Sweep(system, beliefs)
        swings = [sweep.index(*up) - sweep.index(*down) for down, up in sweep.given]
    return by_component(system.components, (_result(value, mode) for value in swings))


class _Sweep(FloatSweep):
    """Only the order of the beliefs matters, so floats stand for them without any loss.

    A path leaves out the components that it does not test, each of which has a state of belief at
    least 1/2. That may change s1 or s0, but only where the index does not use it.
    """

    def __init__(self, system: System, beliefs: Sequence[Fraction]) -> None:
        scale = sorted({Fraction(0), Fraction(1), *beliefs, *(1 - b for b in beliefs)})
        marks = {belief: rank / (len(scale) - 1) for rank, belief in enumerate(scale)}
        self._meanings = {mark: belief for belief, mark in marks.items()}
        super().__init__(system._modules, [(marks[1 - b], marks[b]) for b in beliefs], beliefs=True)

    def index(self, fails: float, works: float) -> Fraction:
        s0, s1 = self._meanings[fails], self._meanings[works]
        return s1 if 2 * s1 < 1 else 1 - s0


def _read_beliefs(system: System, b: Any) -> tuple[list[Any], Mode]:
    components = check_system(system).components
    if b is None:
        return list(map(symbol, symbol_names("b", components))), Mode.SYMBOLIC
    beliefs, mode = read_values("b", components, b)
    for component, belief in zip(components, beliefs, strict=True):
        check_probability(f"b of component {component!r}", belief)
    return beliefs, mode


def _result(value: Any, mode: Mode) -> Any:
    if mode is Mode.SYMBOLIC:
        return value
    return (RoundedRationals() if mode is Mode.FLOAT else Rationals()).result(value)


def _index(system: System, beliefs: Sequence[Any], mode: Mode) -> Any:
    if mode is Mode.SYMBOLIC:
        return _expression(system, beliefs)
    sweep = _Sweep(system, beliefs)
    return sweep.index(sweep.fails, sweep.works)


def _expression(system: System, beliefs: Sequence[Any]) -> Any:
    """The index as a maximum of minima: the belief in the likeliest prime implicant."""
    import sympy

    given = by_component(system.components, (sympy.S.One * belief for belief in beliefs))
    rest = system.restrict({c: int(belief) for c, belief in given.items() if belief in (0, 1)})
    count = rest.minimal_paths().count() if rest.is_monotone else len(rest.prime_implicants())
    if count > MOST_SYMBOLIC_TERMS:
        raise LimitError(
            f"a symbolic index may have {MOST_SYMBOLIC_TERMS:,} terms; give the beliefs as numbers"
        )
    terms = [
        _extreme(sympy.Min, [given[c] if up else 1 - given[c] for c, up in implicant.items()], 1)
        for implicant in rest.prime_implicants()
    ]
    return _extreme(sympy.Max, terms, 0)


def _extreme(kind: Any, values: Sequence[Any], empty: int) -> Any:
    import sympy

    if not values:
        return sympy.Integer(empty)
    # sympy simplifies by comparing all pairs, which is slow and gains nothing on plain symbols.
    return kind(*values, evaluate=sum(value.is_number for value in values) > 1)
