"""The words of the claim language for one system, and the families, by their definitions."""

import math
from collections import Counter
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from itertools import combinations, combinations_with_replacement, permutations, product

import oracle
from oracle_games import Game

from random_claims import games

INDICES = (
    "banzhaf", "shapley_shubik", "deegan_packel", "holler", "johnston", "coleman_prevent",
    "coleman_initiate",
)  # fmt: skip
STRUCTURAL = ("birnbaum_structural", "barlow_proschan", "representativeness_structural", *INDICES)
MEASURES = (
    "birnbaum", "representativeness", "improvement_potential", "criticality_importance", "raw",
    "rrw", "diagnostic", "fussell_vesely", "failure_critical", "repair_critical",
    "differential_importance", "uncertain_importance",
)  # fmt: skip
ORDERS = (
    "external", "internal", "critical", "h_important", "h_bar_important", "cut_important",
    "birnbaum_dominant",
)  # fmt: skip
OF_A_COMPONENT = ("relevant", "in_series", "in_parallel")
PROPERTIES = ("coherent", "complete", "weighted", "self_dual", "proper", "strong")
SET_FAMILIES = ("subsets", "paths", "cuts", "minimal_paths", "minimal_cuts")
OF_THE_STRUCTURE = ("symmetric", "types", "degree", "dimension", "roughly_weighted")
BUILDERS = ("up", "down", "bloc", "swapped")
MONOTONE_ONLY = {
    *STRUCTURAL, *ORDERS, "fussell_vesely", "uncertain_importance", "uncertain_reliability",
    "signature", "minimal_paths", "minimal_cuts", "shift_minimal_paths", "dimension",
    "roughly_weighted", "trade_robust", "nucleolus",
}  # fmt: skip
FAMILIES = ("semicoherent", "coherent", "complete", "weighted", "boolean")
SHAPES = ("k-out-of-n", "consecutive-2", "series-parallel")


class Point(dict):
    """Reliabilities by component. It remembers what was worked out at it."""

    def __init__(self, values):
        super().__init__(enumerate(values, 1))
        self.known = {}


@lru_cache(maxsize=4096)
def _weights(ratios):
    """The chance of each state, as a whole number over the product of the denominators."""
    components = range(1, len(ratios) + 1)
    return {
        s: math.prod(a if c in s else b - a for c, (a, b) in enumerate(ratios, 1))
        for s in oracle.subsets(components)
    }


@lru_cache(maxsize=2**17)
def _reliability(structure, ratios):
    total = sum(map(_weights(ratios).__getitem__, structure.paths))
    return Fraction(total, math.prod(b for _, b in ratios))


class System(oracle.Structure):
    def __and__(self, other):
        return system(self.n, self.table & other.table)

    def __or__(self, other):
        return system(self.n, self.table | other.table)

    def __le__(self, other):
        return self.paths <= other.paths

    def __lt__(self, other):
        return self.paths < other.paths

    def where(self, works):
        return system(
            self.n, sum(1 << sum(1 << (c - 1) for c in s) for s in self.states if works(s))
        )

    def __repr__(self):
        sets = self.minimal_paths if self.monotone else self.paths
        return f"<n = {self.n}, works at {sorted(map(sorted, sets))}>"

    def expect(self, p, function):
        ratios = tuple(x.as_integer_ratio() for x in p.values())
        total = sum(weight for s, weight in _weights(ratios).items() if function(s))
        return Fraction(total, math.prod(b for _, b in ratios))

    def h(self, p, fixed=None):
        p = {**p, **fixed} if fixed else p
        return _reliability(self, tuple(x.as_integer_ratio() for x in p.values()))

    def uncertain_reliability(self, b, fixed=None):
        b = {**b, **fixed} if fixed else b
        return max((min((b[c] for c in s), default=1) for s in self.minimal_paths), default=0)

    def word(self, name, p, components):
        """None stands for a value that is undefined."""
        if name in MONOTONE_ONLY and not self.monotone:
            return None
        if name in (*BUILDERS, "nucleolus", "position"):
            return getattr(self, name)(*components)
        if name in ORDERS or name in OF_A_COMPONENT or name in STRUCTURAL:
            return _without_p(self, name, components)
        key = self, name, components
        if key not in p.known:
            p.known[key] = self._with_p(name, p, components)
        return p.known[key]

    def _with_p(self, name, p, components):
        if name.startswith("uncertain") and not all(0 <= x <= 1 for x in p.values()):
            return None
        if name == "joint":
            distinct = len(set(components)) == len(components)
            return self.joint(p, components) if distinct else Fraction(0)
        value = getattr(self, name)(p, *components)
        return Fraction(value) if isinstance(value, int) else value

    def differential_importance(self, p, i):
        gains = {c: self.word("birnbaum", p, (c,)) for c in self.components}
        return oracle.divide(gains[i], sum(gains.values()))

    def birnbaum_dominant(self, i, j):
        """On a grid, which is fine enough for the few roots that a small system has."""
        lead = Counter()
        for s in self.paths:
            lead[len(s)] += self.phi(s - {j}) - self.phi(s - {i})
        return all(
            sum(count * k**up * (256 - k) ** (self.n - up) for up, count in lead.items()) >= 0
            for k in range(1, 256)
        )

    def signature(self, d):
        def share(failures):
            working = sum(len(path) == self.n - failures for path in self.paths)
            return Fraction(working, math.comb(self.n, failures))

        return share(d - 1) - share(d) if 1 <= d <= self.n else None

    @cache  # noqa: B019 (systems live as long as the run)
    def sets(self, family):
        members = self.states if family == "subsets" else getattr(self, family)
        return [s for s in self.states if s in members]

    @cached_property
    def dual(self):
        return system(self.n, sum(1 << sum(1 << (c - 1) for c in cut) for cut in self.cuts))

    @cached_property
    def coherent(self):
        return self.monotone and all(map(self.relevant, self.components))

    @cached_property
    def complete(self):
        pairs = combinations(self.components, 2)
        return self.monotone and all(self.critical(i, j) or self.critical(j, i) for i, j in pairs)

    @cached_property
    def weighted(self):
        """No two working states trade members to become failed ones. That suffices to n = 8."""

        def pooled(states):
            return {(a | b, a & b) for a, b in combinations_with_replacement(states, 2)}

        return self.monotone and not pooled(self.paths) & pooled(set(self.states) - self.paths)

    @cached_property
    def proper(self):
        return self.paths <= self.cuts

    @cached_property
    def strong(self):
        return self.cuts <= self.paths

    @cached_property
    def self_dual(self):
        return self.paths == self.cuts

    def up(self, i):
        return self.where(lambda s: self.phi(s | {i}))

    def down(self, i):
        return self.where(lambda s: self.phi(s - {i}))

    def bloc(self, i, j):
        return self.where(
            lambda s: self.phi(frozenset(c for c in self.components if (i if c == j else c) in s))
        )

    def swapped(self, i, j):
        return self.where(lambda s: self.phi(s ^ {i, j} if (i in s) != (j in s) else s))

    def without(self, path):
        return self.where(lambda s: self.phi(s) and s != path)

    def position(self, i):
        return Fraction(i)

    def nucleolus(self, i):
        return games.nucleolus(self)[i]

    def trade_robust(self, d):
        return games.trade_robust(self, d)

    dimension = property(games.dimension)
    roughly_weighted = property(games.roughly_weighted)

    @cached_property
    def types(self):
        firsts = (all(self.swapped(c, k) != self for k in range(1, c)) for c in self.components)
        return Fraction(sum(firsts))

    @cached_property
    def symmetric(self):
        return self.types == 1

    @cached_property
    def degree(self):
        corner = dict.fromkeys(self.components, 0)
        return Fraction(
            max((len(s) for s in self.states if self.joint(corner, sorted(s))), default=0)
        )

    def module(self, members):
        """All states of the set that act otherwise than the empty one act alike."""
        inner, outer = oracle.subsets(members), oracle.subsets(self.components - members)
        differing = [a for a in inner if any(self.phi(a | t) != self.phi(t) for t in outer)]
        return all(self.phi(a | t) == self.phi(differing[0] | t) for a in differing for t in outer)

    def implicant(self, up, down):
        rest = oracle.subsets(self.components - up - down)
        return not up & down and all(self.phi(up | s) for s in rest)

    def prime_implicant(self, up, down):
        parts = product(oracle.subsets(up), oracle.subsets(down))
        return [x for x in parts if self.implicant(*x)] == [(up, down)]

    @cached_property
    def shift_minimal_paths(self):
        def shifts(s):
            for a, b in product(s, self.components - s):
                if self.critical(a, b) and not self.critical(b, a):
                    yield s - {a} | {b}

        return {s for s in self.minimal_paths if not any(map(self.phi, shifts(s)))}

    def belongs_to(self, family):
        if family == "k-out-of-n":
            return self.symmetric and self.coherent
        if family == "series-parallel":  # Gurvich: each minimal path meets each minimal cut once
            meetings = product(self.minimal_paths, self.minimal_cuts)
            return self.coherent and all(len(path & cut) == 1 for path, cut in meetings)
        if family == "consecutive-2":
            return self.n > 1 and self == _line(self.n)
        attribute = {"semicoherent": "monotone", "boolean": "n"}.get(family, family)
        return 0 < len(self.paths) < len(self.states) and bool(getattr(self, attribute))


system = cache(System)


@cache
def _without_p(structure, name, components):
    if name in INDICES or name == "barlow_proschan":
        game = Game(structure.components, structure.paths.__contains__)
        return getattr(game, name if name in INDICES else "shapley_shubik")()[components[0]]
    return getattr(structure, name)(*components)


@cache
def labelled(family, n):
    if family == "consecutive-2":
        return unlabelled(family, n)
    tables = sorted(table for s in unlabelled(family, n) for table in _relabellings(s.table, n))
    return [system(n, table) for table in tables]


@cache
def unlabelled(family, n):
    if family == "consecutive-2":
        return [_line(n)] if n > 1 else []
    return [s for s in _classes(family == "boolean", n) if s.belongs_to(family)]


def _line(n):
    return system(n, 0).where(lambda s: all(c in s or c + 1 in s for c in range(1, n)))


@cache
def _classes(boolean, n):
    """One system of each. The 65,534 Boolean functions of four variables are thinned out."""
    tables = range(0, 2**2**n, 1 if n < 4 else 329) if boolean else oracle.monotone_tables(n)
    seen, classes = set(), []
    for table in tables:
        if table not in seen:
            classes.append(system(n, table))
            seen |= _relabellings(table, n)
    return classes


def _relabellings(table, n):
    states = [x for x in range(2**n) if table >> x & 1]
    return {sum(1 << image[x] for x in states) for image in _images_of_states(n)}


@cache
def _images_of_states(n):
    return [
        [sum((x >> k & 1) << order[k] for k in range(n)) for x in range(2**n)]
        for order in permutations(range(n))
    ]
