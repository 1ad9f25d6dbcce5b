"""Families of sets in zero-suppressed diagrams, which are counted and searched without listing."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from reliasym.caching import cached_property
from reliasym.errors import LimitError
from reliasym.kernels.minimal_sets import falsifying_primes, minimal_sets
from reliasym.progress import report
from reliasym.systems.circuits.tables import bits_of
from reliasym.systems.diagrams.diagram import TRUE, Diagram
from reliasym.systems.diagrams.limit import node_limit, past_the_limit
from reliasym.systems.diagrams.modules import Modules
from reliasym.systems.diagrams.sifting import sifted


class Family:
    """Each module has a diagram of its own, in which an inner module stands for any of its sets.

    The members of the sets are the wires that have no diagram. Inner modules come first in `parts`.
    """

    def __init__(self, parts: dict[int, Diagram]) -> None:
        self.parts, self.top = parts, next(reversed(parts))

    @cached_property
    def count(self) -> int:
        return self._generating(0)

    def count_by_size(self) -> dict[int, int]:
        # At a large enough power of 256, the digits of the generating function are the counts.
        width = self.count.bit_length() // 8 + 1
        packed = self._generating(8 * width)
        digits = packed.to_bytes(packed.bit_length() // 8 + 1, "little")
        counts = (
            int.from_bytes(digits[k : k + width], "little") for k in range(0, len(digits), width)
        )
        return {size: count for size, count in enumerate(counts) if count}

    def smallest_first(self, most: int | None = None) -> Iterator[list[int]]:
        """The sets, or those of at most `most` members."""
        for size in bits_of(self._possible_sizes(self.top)):
            if most is None or size <= most:
                yield from self._of_size(size)

    def holds(self, members: Collection[int]) -> bool:
        """Only for a family of minimal sets, where each module has one reader."""
        wires = set(members)
        for wire, family in self.parts.items():
            if wire == self.top or not wires.isdisjoint(family.order):
                node = family.root
                while node > TRUE:
                    tested = family.order[family.level[node]]
                    node = int((family.high if tested in wires else family.low)[node])
                    wires.discard(tested)
                if node != TRUE:
                    return False
                wires.add(wire)
        return wires == {self.top}

    def _generating(self, shift: int) -> int:
        """The sum over the sets of ``2 ** (shift * size)``."""
        totals: dict[int, int] = {}
        for wire, family in self.parts.items():
            inner, sums = [totals.get(tested) for tested in family.order], [0, 1]
            for level, without, within in family.nodes[2:]:
                factor = inner[level]
                added = sums[within] << shift if factor is None else sums[within] * factor
                sums.append(sums[without] + added)
            totals[wire] = sums[family.root]
        return totals[self.top]

    @cached_property
    def _sizes(self) -> dict[int, list[int]]:
        """For each node of each module, the sizes of its sets, as the bits of an integer."""
        sizes: dict[int, list[int]] = {}
        for wire, family in self.parts.items():
            steps = [list(bits_of(sizes[t][-1])) if t in sizes else [1] for t in family.order]
            masks = sizes[wire] = [0, 1]
            for level, without, within in family.nodes[2:]:
                mask = masks[without]
                for step in steps[level]:
                    mask |= masks[within] << step
                masks.append(mask)
        return sizes

    def _possible_sizes(self, wire: int) -> int:
        return self._sizes[wire][self.parts[wire].root] if wire in self.parts else 1 << 1

    def _of_size(self, size: int) -> Iterator[list[int]]:
        """Search depth first. A goal is (module, node, size, the next goal), and can be met."""
        start = self.top, self.parts[self.top].root, size, None
        pending: list[tuple[Any, int, int | None]] = [(start, 0, None)]
        chosen: list[int] = []
        while pending:
            goal, kept, added = pending.pop()
            chosen[kept:] = () if added is None else [added]
            while goal and goal[1] == TRUE:
                goal = goal[3]
            if goal is None:
                yield chosen.copy()
                continue
            wire, node, wanted, rest = goal
            family, sizes = self.parts[wire], self._sizes[wire]
            level, without, within = family.nodes[node]
            if sizes[without] >> wanted & 1:
                pending.append(((wire, without, wanted, rest), len(chosen), None))
            tested = family.order[level]
            for share in bits_of(self._possible_sizes(tested) & (2 << wanted) - 1):
                if sizes[within] >> wanted - share & 1:
                    after = wire, within, wanted - share, rest
                    if tested in self.parts:
                        inner = tested, self.parts[tested].root, share, after
                        pending.append((inner, len(chosen), None))
                    else:
                        pending.append((after, len(chosen), tested))


def minimal_family(monotone: Modules) -> Family:
    """The minimal sets of true variables that make the function true."""
    return Family(dict(enumerate(map(minimal_sets_of, monotone.parts), monotone.size)))


def minimal_sets_of(monotone: Diagram) -> Diagram:
    report("finding the minimal sets")
    return run_kernel(minimal_sets, monotone, "finding the minimal sets")


def prime_family(modules: Modules, value: bool) -> Family:
    """The prime implicants of "the function has this value". Member 2k + s is state s of wire k."""
    needed = {2 * (modules.size + len(modules.parts) - 1) + value}
    parts: dict[int, Diagram] = {}
    for wire, built in modules.downward():
        # The family grows much faster than the diagram, and shares its order.
        part = sifted(built)
        falsifying_primes.expect(len(part) * len(part.order))
        for literal in needed.intersection((2 * wire, 2 * wire + 1)):
            report("finding the prime implicants")
            event = part.negated() if literal % 2 else part
            primes = run_kernel(falsifying_primes, event, "finding the prime implicants")
            literals = tuple(2 * tested + state for tested in part.order for state in (0, 1))
            parts[literal] = replace(primes, order=literals)
            needed |= parts[literal].support
    return Family(dict(reversed(parts.items())))


def run_kernel(kernel: Any, diagram: Diagram, purpose: str, *arguments: int) -> Diagram:
    try:
        (level, low, high), root = kernel(diagram, diagram.root, *arguments, node_limit())
    except MemoryError:
        raise LimitError(f"{purpose} needs more memory than there is") from None
    if root < 0:
        raise past_the_limit(purpose)
    return Diagram(diagram.order, level, low, high, root)
