"""For each variable, the union of the minimal sets through it, as Fussell-Vesely needs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from reliasym.kernels.minimal_sets import completed
from reliasym.progress import report
from reliasym.systems.diagrams.diagram import Diagram
from reliasym.systems.diagrams.limit import node_limit
from reliasym.systems.diagrams.modules import Modules
from reliasym.systems.diagrams.set_families.family import Family, minimal_sets_of, run_kernel
from reliasym.systems.diagrams.sifting import sifted

Completion = tuple[int, int, Diagram]


def completions(monotone: Modules, family: Family) -> Iterator[Completion]:
    """(module, input, event), from the top down. The event is: with that input, the true inputs of
    the module hold one of its minimal sets that goes through that input.

    The events do not depend on the probabilities, so they are kept if they fit the node limit.
    """
    kept: list[Completion] | None = monotone.kept.get(completions)
    found, nodes = [], 0
    for wire, tested, event in _built(monotone, family) if kept is None else kept:
        # A copy, so that what its reader caches in it is not kept too.
        yield wire, tested, replace(event)
        if (nodes := nodes + len(event)) <= node_limit():
            found.append((wire, tested, event))
    if nodes <= node_limit():
        monotone.kept[completions] = found


def _built(monotone: Modules, family: Family) -> Iterator[Completion]:
    done, total = 0, sum(len(part.order) for part in monotone.parts)
    for wire, part in monotone.downward():
        # The unions grow much faster than the module's diagram, and all share its order.
        smaller = sifted(part)
        sets = family.parts[wire] if smaller is part else minimal_sets_of(smaller)
        completed.expect(len(part) * len(part.order))
        for level, tested in enumerate(sets.order):
            report("uniting the minimal cuts through each event", done + level, total)
            yield wire, tested, run_kernel(completed, sets, "the union of some minimal sets", level)
        done += len(part.order)
