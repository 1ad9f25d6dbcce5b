"""Monotone structures as JSON Lines, one system a line."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from itertools import accumulate, chain

import numpy as np

from reliasym.families.antichains import Antichains
from reliasym.families.properties import minimal_paths
from reliasym.families.tables import Block, Flags, parts, unpack

FORMAT = 1
LARGEST_WITH_PATHS = 12  # past it, the minimal paths of one system can fill megabytes


def json_lines(blocks: Iterable[Block], n: int) -> Iterator[str]:
    """Yield the text of the systems, many lines at a time, without building a `System`."""
    components = list(range(1, n + 1))
    sets = [[c for c in components if state >> c - 1 & 1] for state in range(2**n)]
    states = sorted(range(2**n), key=lambda state: (len(sets[state]), sets[state]))
    opening = json.dumps({"format": FORMAT, "components": components, "paths": []})[:-2]
    later = np.array([f", {sets[state]}" for state in states], dtype=object)
    first = np.array([f"{opening}{sets[state]}" for state in states], dtype=object)
    for part in chain.from_iterable(map(parts, blocks)):
        marks = unpack(minimal_paths(part, n), n).take(states, axis=1)
        places = np.flatnonzero(marks) & 2**n - 1
        ends = np.cumsum(np.count_nonzero(marks, axis=1))
        starts = np.append(0, ends[:-1])
        pieces = later[places]
        pieces[starts] = first[places[starts]]
        pieces[ends - 1] += "]}\n"
        yield "".join(pieces.tolist())


def formula_lines(antichains: Antichains, rows: Flags) -> str:
    """Return the text of systems with few types, each as a formula with a term for each vector."""
    ends = list(accumulate(antichains.sizes))
    starts = [0] * len(ends) if antichains.complete else [0, *ends[:-1]]
    groups = [", ".join(map(str, range(a + 1, b + 1))) for a, b in zip(starts, ends, strict=True)]

    def term(vector: list[int]) -> str:
        needed = accumulate(vector) if antichains.complete else vector
        parts = zip(vector, needed, groups, strict=True)
        return " & ".join(f"atleast({k}, {group})" for own, k, group in parts if own)

    used = np.flatnonzero(rows.any(axis=0))
    terms = np.array(list(map(term, antichains.vectors[used].tolist())), dtype=object)
    opening = {"format": FORMAT, "components": list(range(1, ends[-1] + 1))}
    formulas = (" | ".join(terms[row]) for row in rows[:, used])
    return "".join(json.dumps({**opening, "formula": formula}) + "\n" for formula in formulas)
