"""A structure function kept as weights and quotas, which cost nothing however large they are."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

from reliasym.caching import cached_property
from reliasym.systems.circuits.circuit import Circuit, CircuitBuilder, Gate, GateKind

# More rules than this are better off as a circuit, in which the compiler finds the modules.
MOST_RULES = 12
_ONE_RULE = Circuit(1, (), 0)


class Rule(NamedTuple):
    """A weighted rule: it is met when the weights of the true variables reach the quota."""

    weights: tuple[int, ...]
    quota: int

    @classmethod
    def reduced(cls, weights: Sequence[int], quota: int) -> Rule:
        """In lowest terms, with a quota from 0 (always met) to the total plus 1 (never met)."""
        unit = math.gcd(*weights) or 1
        lowest = tuple(weight // unit for weight in weights)
        return cls(lowest, min(max(0, -(-quota // unit)), sum(lowest) + 1))

    def dual(self) -> Rule:
        return Rule(self.weights, sum(self.weights) - self.quota + 1)


@dataclass(frozen=True)
class Game:
    """Rules on the same variables. `logic` joins them by "and" and "or": its wire k is rule k."""

    rules: tuple[Rule, ...]
    logic: Circuit = _ONE_RULE
    # Results that other files keep for as long as the game lives.
    kept: dict[Any, Any] = field(default_factory=dict, repr=False, compare=False)

    @classmethod
    def weighted(cls, weights: Sequence[int], quota: int) -> Game:
        return cls((Rule.reduced(weights, quota),))

    @property
    def size(self) -> int:
        return len(self.rules[0].weights)

    @cached_property
    def players(self) -> list[tuple[int, ...]]:
        """The weights of each variable, one under each rule."""
        return list(zip(*(rule.weights for rule in self.rules), strict=True))

    @cached_property
    def order(self) -> list[int]:
        """The variables, heaviest first under the first rule that tells them apart."""
        return sorted(range(self.size), key=self.players.__getitem__, reverse=True)

    @cached_property
    def is_ranked(self) -> bool:
        """Whether all rules agree on `order`, so that a variable can replace any later one."""
        return all(
            rule.weights[earlier] >= rule.weights[later]
            for rule in self.rules
            for earlier, later in pairwise(self.order)
        )

    def wins(self, totals: Sequence[Any]) -> Any:
        """The value, given the weight under each rule. Arrays of weights give an array."""
        met = [total >= rule.quota for total, rule in zip(totals, self.rules, strict=True)]
        return self.logic.evaluate(met, True)

    def value(self, up: Collection[int]) -> bool:
        return self.wins([sum(rule.weights[k] for k in up) for rule in self.rules])

    def dual(self) -> Game:
        gates = (Gate("or" if g.kind == "and" else "and", g.inputs) for g in self.logic.gates)
        logic = Circuit(len(self.rules), tuple(gates), self.logic.output)
        return Game(tuple(rule.dual() for rule in self.rules), logic)

    def restrict(self, states: Mapping[int, int]) -> Game:
        """Hold some variables at the given states, and number the others from 0 again."""
        rules = (
            Rule.reduced(
                [weight for k, weight in enumerate(weights) if k not in states],
                quota - sum(weights[k] * state for k, state in states.items()),
            )
            for weights, quota in self.rules
        )
        return Game(tuple(rules), self.logic)

    def among(self, size: int, positions: Sequence[int]) -> Game:
        """The same game on `size` variables, of which its own stand at `positions`."""
        rules = []
        for weights, quota in self.rules:
            placed = dict(zip(positions, weights, strict=True))
            rules.append(Rule(tuple(placed.get(k, 0) for k in range(size)), quota))
        return Game(tuple(rules), self.logic)

    def joined(self, kind: GateKind, other: Game) -> Game:
        """The "and" or the "or" of two games on the same variables."""
        rules = tuple(dict.fromkeys(self.rules + other.rules))
        builder = CircuitBuilder(len(rules))
        both = [builder.embed(game.logic, map(rules.index, game.rules)) for game in (self, other)]
        return Game(rules, builder.finish(builder.gate(kind, both)))


def game_of_gate(circuit: Circuit) -> Game | None:
    """A circuit that only counts some of its variables, such as a series, as a game."""
    if len(circuit.gates) != 1 or circuit.output != circuit.size:
        return None
    kind, inputs, threshold = circuit.gates[0]
    quota = {"and": len(inputs), "or": 1, "atleast": threshold}.get(kind)
    weights = [0] * circuit.size
    for wire in inputs:
        weights[wire] += 1
    return None if quota is None else Game.weighted(weights, quota)
