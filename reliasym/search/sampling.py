"""Look for a counterexample beyond the exhausted orders."""

from __future__ import annotations

from collections.abc import Iterator

from reliasym.clock import Clock
from reliasym.search.subjects.families import k_out_of_n
from reliasym.search.subjects.subject import Findings, Subject


def search(
    subject: Subject, first: int, samples: int, clock: Clock
) -> Iterator[tuple[int, Findings]]:
    """Yield the number of systems tried and what they showed, for each order from `first` on."""
    family = subject.family
    listed, last, added, symmetric = subject.search_plan(first)
    for n in range(first, listed + 1):
        systems = family.shard(n)
        yield len(systems), subject.screen(systems, clock)
    orders = range(max(first, listed + 1), last + 1)
    for n in orders:
        if symmetric:
            yield n, subject.screen(k_out_of_n(n), clock)
        # Half of what is left goes to each order, since a smaller witness is a better one.
        count = samples if n == last else -(-samples // 2)
        samples -= count
        for systems in family.draw(n, count, subject.seed, clock):
            systems = family.widened(systems, added, subject.seed) if added else systems
            yield len(systems), subject.screen(systems, clock)
