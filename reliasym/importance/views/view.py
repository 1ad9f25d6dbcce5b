"""What a measure may ask about a system at a point, whatever the numbers are made of."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from itertools import product
from types import MappingProxyType
from typing import Any

Fixed = Mapping[int, int]
NOTHING_FIXED: Fixed = MappingProxyType({})


class View(ABC):
    """A system at a point. Components go by position, and values add, subtract and multiply.

    Each measure is one formula over a view. Users evaluate it on polynomials, rationals and
    floats, and the claim engines on the prover's unknowns and on whole blocks of systems.
    """

    @abstractmethod
    def p(self, i: int) -> Any:
        """The reliability of component i."""

    @abstractmethod
    def h(self, fixed: Fixed = NOTHING_FIXED) -> Any:
        """The reliability of the system, with some components held up (1) or down (0)."""

    @abstractmethod
    def ratio(self, numerator: Any, denominator: Any) -> Any:
        """A quotient, which may be infinite or undefined. It must be a formula's last step."""

    @abstractmethod
    def cut_failure(self, i: int) -> Any:
        """The probability that some minimal cut through i has failed."""

    @abstractmethod
    def decisive(self, i: int, state: int) -> Any:
        """The probability that the system works with i in `state` and fails with i in the other."""

    @abstractmethod
    def at_one_half(self) -> View:
        """The same system with every reliability 1/2."""

    @abstractmethod
    def mean_gain(self, i: int) -> Any:
        """The integral of `gain` over a common reliability from 0 to 1."""

    # The power indices ask for these. With None for i, the answer is the sum over all components.

    def total_gain(self) -> Any:
        """The sum of `gain` over all components."""
        raise NotImplementedError

    def path_count(self, i: int | None) -> Any:
        """The number of minimal paths through i."""
        raise NotImplementedError

    def path_shares(self, i: int | None) -> Any:
        """The sum of 1/|S| over the minimal paths S through i."""
        raise NotImplementedError

    def swing_shares(self, i: int | None) -> Any:
        """The sum, over the working states in which i is critical, of 1 / how many are."""
        raise NotImplementedError

    # Floats override the rest, where a subtraction would lose digits.

    def q(self, i: int) -> Any:
        return 1 - self.p(i)

    def failure(self, fixed: Fixed = NOTHING_FIXED) -> Any:
        return 1 - self.h(fixed)

    def gain(self, i: int) -> Any:
        """The derivative of h in the reliability of i."""
        return self.h({i: 1}) - self.h({i: 0})

    def joint(self, *group: int) -> Any:
        """The mixed derivative of h: its sum over the states of `group`, signed by the downs."""
        total: Any = 0
        for states in product((1, 0), repeat=len(group)):
            value = self.h(dict(zip(group, states, strict=True)))
            total = total - value if states.count(0) % 2 else total + value
        return total
