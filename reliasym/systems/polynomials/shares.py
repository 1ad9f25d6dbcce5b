"""Each component's part in the minimal paths, and in the states where it is critical."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from fractions import Fraction

from reliasym.errors import LimitError
from reliasym.kernels.minimal_sets import minimal_sets
from reliasym.systems.diagrams.diagram import TRUE, Diagram
from reliasym.systems.diagrams.set_families.family import Family
from reliasym.systems.polynomials.packing import digit_bits, unpacked
from reliasym.systems.system import SMALL, System

MOST_PACKED_BITS = 1 << 33
MOST_CASES = 300_000

# A node, and the rivals: where the walk would be had one of the working components failed.
_Case = tuple[int, frozenset[tuple[int, int]]]


def path_counts(system: System) -> list[int]:
    """The number of minimal paths through each component."""
    return _paths_through(system, 0)


def path_shares(system: System) -> list[Fraction]:
    """For each component, the sum of 1/|S| over the minimal paths S through it."""
    bits = digit_bits(_minimal_paths(system).count)
    return _shares(_paths_through(system, bits), bits)


def swing_shares(system: System) -> list[Fraction]:
    """For each component, the sum over the states where it is critical of 1 / how many are."""
    if system._game and system._game.is_ranked:
        return _ranked_swing_shares(system._diagram)
    return _any_swing_shares(system._diagram)


def _minimal_paths(system: System) -> Family:
    if system._game and len(system.components) > SMALL:
        # The diagram of a game is wide, so each node is compared with many others.
        minimal_sets.expect(len(system._diagram) ** 2 // len(system._diagram.order))
    return system.minimal_paths()._family


def _shares(packed: list[int], bits: int) -> list[Fraction]:
    """Coefficient k of a polynomial counts the times that a component is one of k."""
    length = max(packed, default=0).bit_length() // bits + 1
    unit = math.lcm(*range(1, length))
    shares = {
        counts: sum(unit // k * c for k, c in enumerate(unpacked(counts, bits, length)) if c)
        for counts in set(packed)
    }
    return [Fraction(shares[counts], unit) for counts in packed]


def _paths_through(system: System, bits: int) -> list[int]:
    """For each component, the sum of ``2 ** (bits * size)`` over the minimal paths through it."""
    families, size = _minimal_paths(system).parts, len(system.components)
    _check_bits(sum(map(len, families.values())) * size * bits)
    wires, below = dict.fromkeys(range(size), 1 << bits), {}
    for wire, family in families.items():
        sums = below[wire] = [0, 1]
        for level, without, within in family.nodes[2:]:
            sums.append(sums[without] + sums[within] * wires[family.order[level]])
        wires[wire] = sums[family.root]
    around = defaultdict(int, {next(reversed(families)): 1})
    for wire, family in reversed(families.items()):
        sums, reach = below.pop(wire), defaultdict(int, {family.root: around[wire]})
        for node in range(family.root, TRUE, -1):
            level, without, within = family.nodes[node]
            here, tested = reach.pop(node), family.order[level]
            around[tested] += here * sums[within]
            reach[without] += here
            reach[within] += here * wires[tested]
    return [around[position] << bits for position in range(size)]


def _ranked_swing_shares(diagram: Diagram) -> list[Fraction]:
    """For a diagram in which each variable can replace any later one.

    The critical components of a state are then the first few that work. So a state is counted at
    its last critical one, with the working components before that as a power of the variable.
    """
    size, nodes = len(diagram.order), diagram.nodes
    bits = digit_bits(1 << size)
    _check_bits(len(nodes) * size * bits)
    # No path skips a level before it ends, so each list counts from its node's own level on.
    working, first_critical, closing, onward = [0, 1], [0, 0], [0, 0], [0, 0]
    for level, low, high in nodes[2:]:
        down, up = (working[child] << nodes[child][0] - level - 1 for child in (low, high))
        working.append(down + up)
        first_critical.append(up - down + first_critical[low])
        last_critical = up - down - first_critical[high]
        closing.append((last_critical + onward[high]) << bits)
        onward.append(closing[-1] + onward[low])
    packed, reach = [0] * size, defaultdict(int, {diagram.root: 1})
    for node in range(diagram.root, TRUE, -1):
        level, low, high = nodes[node]
        here = reach.pop(node)
        packed[diagram.order[level]] += here * closing[node]
        reach[low] += here
        reach[high] += here << bits
    return _shares(packed, bits)


def _any_swing_shares(diagram: Diagram) -> list[Fraction]:
    """Walk the diagram with a rival for each working component that may yet prove critical.

    Rivals at one node share their fate, so only their number is kept. Those that end in FALSE,
    while the walk itself ends in TRUE, are the critical ones.
    """
    size, nodes = len(diagram.order), diagram.nodes

    def branch(node: int, level: int, state: int) -> int:
        return nodes[node][1 + state] if nodes[node][0] == level else node

    def step(case: _Case, level: int, state: int) -> _Case:
        rivals: Counter[int] = Counter({branch(case[0], level, 0): 1})
        for rival, number in case[1]:
            rivals[branch(rival, level, state)] += number
        node = branch(case[0], level, state)
        del rivals[node]
        return node, frozenset(rivals.items())

    layers: list[Counter[_Case]] = [Counter({(diagram.root, frozenset()): 1})]
    room = MOST_CASES
    for level in range(size):
        layers.append(Counter())
        for case, ways in layers[-2].items():
            for state in (0, 1):
                layers[-1][step(case, level, state)] += ways
        if (room := room - len(layers[-1])) < 0:
            raise LimitError(
                f"counting the critical components of each state needs more than {MOST_CASES:,} "
                "cases in this system; banzhaf counts the same states without dividing them"
            )
    # What a rival earns over all ways to go on from a case, in parts of `unit`.
    unit, shares = math.lcm(*range(1, size + 1)), [Fraction(0)] * size
    earned = {(case, rival): unit // number for case in layers.pop() for rival, number in case[1]}
    for level in reversed(range(size)):
        later, earned, total = earned, defaultdict(int), 0
        for case, ways in layers.pop().items():
            for state in (0, 1):
                after = step(case, level, state)
                for rival, _ in case[1]:
                    earned[case, rival] += later.get((after, branch(rival, level, state)), 0)
            total += ways * later.get((after, branch(case[0], level, 0)), 0)
        shares[diagram.order[level]] = Fraction(total, unit)
    return shares


def _check_bits(bits: int) -> None:
    if bits > MOST_PACKED_BITS:
        raise LimitError(
            f"counting by size would need {bits / 2**33:,.1f} GiB here, and the limit is "
            f"{MOST_PACKED_BITS >> 33} GiB; holler and banzhaf count without sizes"
        )
