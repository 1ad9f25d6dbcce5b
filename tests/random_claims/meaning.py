"""The value of a claim, or of a part of it, for one system at one point."""

import math
import operator
import random
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, lru_cache, partial, reduce
from itertools import product

import oracle

from random_claims import analysis
from random_claims.reading import COMPARISONS
from random_claims.words import (
    MONOTONE_ONLY,
    OF_THE_STRUCTURE,
    PROPERTIES,
    SET_FAMILIES,
    Point,
    labelled,
)

CONSTANTS = ("h", "n", "N", "phi", "dual", "uncertain_reliability", *PROPERTIES, *OF_THE_STRUCTURE)
SETS = (*SET_FAMILIES, "shift_minimal_paths")
DOMAINS = (*SETS, "points", "closed_points", "systems")
ON_VALUES = (
    "len", "works", "abs", "min", "max", "signature", "binomial", "factorial", "floor", "log",
    "exp", "sqrt", "without", "module", "implicant", "prime_implicant", "trade_robust",
)  # fmt: skip
LARGEST_LISTED = {"boolean": 3}  # and 5 for the other families


class Undefined(Exception):
    pass


def defined(value):
    if value is None or (isinstance(value, float) and math.isnan(value)):
        raise Undefined
    return value


def finite(value):
    if isinstance(value, float):
        raise Undefined
    return value


def quotient(a, b):
    if isinstance(b, float):
        return None if isinstance(a, float) else Fraction(0)
    return (a if b >= 0 else -a) if isinstance(a, float) else oracle.divide(a, b)


def whole(value):
    if finite(value).denominator > 1:
        raise Undefined
    return int(value)


def remainder(a, b):
    return None if b == 0 else finite(a) % finite(b)


def power(base, exponent):
    if finite(exponent).denominator > 1:
        return analysis.root(base, exponent)
    raised = base ** abs(int(exponent)) if exponent else Fraction(1)
    return raised if exponent >= 0 else quotient(Fraction(1), raised)


BINARY = {
    "<->": operator.eq, "->": operator.le, "or": operator.or_, "and": operator.and_,
    "<": operator.lt, "<=": operator.le, "==": operator.eq, "!=": operator.ne, ">=": operator.ge,
    ">": operator.gt, "|": operator.or_, "&": operator.and_, "+": operator.add, "-": operator.sub,
    "*": operator.mul, "/": quotient, "**": power, "%": remainder,
}  # fmt: skip


@dataclass
class Setting:
    """A real or a point is only sampled: more finely if `dense`, and also at the values `also`.

    `guessed` records that samples alone were taken to settle a quantifier. `pinned` holds one value
    for some clauses, by their `id`. `rounded` records that some number is not exact.
    """

    over: str = "semicoherent"
    closed: bool = False
    dense: bool = False
    also: tuple = ()
    pinned: dict = field(default_factory=dict)
    guessed: bool = False
    rounded: bool = False
    differences: int = 0  # that are being taken

    def denser(self):
        return replace(self, dense=True, guessed=False)


@dataclass(slots=True)
class Scope:
    """Components are the numbers 1..n, and the text may give one by its number."""

    setting: Setting
    phi: object
    system: object
    p: Point
    roles: dict
    bound: dict

    def value(self, tree):
        return defined(getattr(self, tree[0])(*tree[1:]))

    def outcome(self, tree):
        """The value, or None where there is none."""
        try:
            return self.value(tree)
        except Undefined:
            return None

    def moved(self, system, p):
        return Scope(self.setting, self.phi, system, p, self.roles, self.bound)

    def binding(self, name, value):
        bound = {**self.bound, name: value}
        return Scope(self.setting, self.phi, self.system, self.p, self.roles, bound)

    def component(self, tree):
        kind, name = tree
        return int(name) if kind == "number" else self.bound.get(name) or self.roles[name]

    def number(self, value):
        return value

    def name(self, name):
        if name in self.bound or name not in CONSTANTS:
            return self.bound[name] if name in self.bound else self.roles[name]
        if name in ("h", "uncertain_reliability"):
            return self.system.word(name, self.p, ())
        self._require_monotone(name)
        if name in ("n", "phi"):
            return Fraction(self.system.n) if name == "n" else self.phi
        return getattr(self.system, "components" if name == "N" else name)

    def binary(self, symbol, left, right):
        a, b = self.value(left), self.value(right)
        self.setting.rounded |= symbol == "**" and finite(b).denominator > 1
        if symbol in COMPARISONS and self.is_near(a, b):
            a = b
        return self._cleaned(BINARY[symbol](a, b))

    def is_near(self, a, b):
        are_numbers = isinstance(a, Fraction) and isinstance(b, Fraction)
        return (
            self.setting.rounded and are_numbers and abs(a - b) <= analysis.TOLERANCE * (1 + abs(a))
        )

    def _cleaned(self, value):
        """Take the rounding errors off a short fraction, so that a 0 or an integer is one."""
        is_rounded = self.setting.rounded and not self.setting.differences
        return analysis.simplest(value) if is_rounded and isinstance(value, Fraction) else value

    def _require_monotone(self, word):
        if word in MONOTONE_ONLY and not self.system.monotone:
            raise Undefined

    def conditional(self, condition, then, otherwise):
        return self.value(then if self.value(condition) else otherwise)

    def defined(self, parameters, body, arguments):
        readers = {"component": self.component, "whole": lambda x: Fraction(whole(self.value(x)))}
        pairs = zip(parameters, arguments, strict=True)
        bound = {name: readers.get(kind, self.value)(x) for (name, kind), x in pairs}
        return Scope(self.setting, self.phi, self.system, self.p, {}, bound).value(body)

    def built(self, name, body):
        return self.system.where(lambda state: self.binding(name, state).value(body))

    def integral(self, name, body, *ends):
        low, high = (finite(self.value(end)) for end in ends)
        return self._cleaned(
            analysis.integral(lambda t: finite(self.binding(name, t).value(body)), low, high)
        )

    def _derivative(self, body, name):
        t, step = finite(self.bound[name]), analysis.STEP
        self.setting.rounded = True
        self.setting.differences += 1
        try:
            left, _, right = (
                finite(self.binding(name, t + k * step).value(body)) for k in (-1, 0, 1)
            )
        finally:
            self.setting.differences -= 1
        return self._cleaned((right - left) / (2 * step))

    def negated(self, tree):
        return not self.value(tree)

    def belongs(self, component, members):
        return self.component(component) in self.value(members)

    def members(self, components):
        return frozenset(map(self.component, components))

    def call(self, name, arguments):
        if name == "joint" and len(arguments) == 1:
            return self.system.word(name, self.p, tuple(sorted(self.value(arguments[0]))))
        if name == "diff":
            return self._derivative(arguments[0], arguments[1][1])
        if name == "len" and arguments[0][0] == "name" and arguments[0][1] in SETS:
            return Fraction(len(self._domain(arguments[0])))
        if name in ON_VALUES:
            self._require_monotone(name)
            return self._on_values(name, list(map(self.value, arguments)))
        components = tuple(map(self.component, arguments))
        if isinstance(self.bound.get(name), dict):
            return self.bound[name][components[0]]
        if name in ("p", "q"):
            return self.p[components[0]] if name == "p" else 1 - self.p[components[0]]
        return self.system.word(name, self.p, components)

    def _on_values(self, name, values):
        if name in ("min", "max"):
            return min(values) if name == "min" else max(values)
        if name in ("log", "exp", "sqrt"):
            self.setting.rounded = True
            root = partial(analysis.root, exponent=Fraction(1, 2))
            return self._cleaned(getattr(analysis, name, root)(*values))
        if name == "binomial":
            a, b = map(whole, values)
            return Fraction(math.comb(a, b) if 0 <= b <= a else 0)
        if name == "factorial":
            return Fraction(math.factorial(whole(*values))) if values[0] >= 0 else None
        if name in ("without", "module", "implicant", "prime_implicant", "trade_robust"):
            return getattr(self.system, name)(*values)
        return {
            "floor": lambda x: Fraction(math.floor(finite(x))),
            "len": lambda members: Fraction(len(members)),
            "works": self.system.paths.__contains__,
            "abs": abs,
            "signature": lambda place: self.system.signature(whole(place)),
        }[name](*values)

    def of(self, body, system):
        return self.moved(self.value(system), self.p).value(body)

    def at(self, body, changes):
        new = {}
        for kind, first, second in changes:
            if kind == "change":
                new[self.component(first)] = self, second
            else:
                scopes = map(defined, self.instances(second))
                new |= {scope.bound[second[0][1]]: (scope, first) for scope in scopes}
        p = {**self.p, **{c: finite(scope.value(term)) for c, (scope, term) in new.items()}}
        point = _point(tuple(x.as_integer_ratio() for x in p.values()))
        return self.moved(self.system, point).value(body)

    def binder(self, name, body, clauses):
        if name in ("all", "any"):
            return self._quantified(name == "any", body, clauses)
        terms = [defined(scope).value(body) for scope in self.instances(clauses)]
        if name in ("min", "max"):
            return self._on_values(name, terms) if terms else None
        return reduce(BINARY["+" if name == "sum" else "*"], terms, Fraction(name == "prod"))

    def _quantified(self, wanted, body, clauses):
        outcomes = set()
        for scope in self.instances(clauses):
            outcomes.add(scope and scope.outcome(body))
            if wanted in outcomes:
                return wanted
        self.setting.guessed |= any(map(self._is_sampled, clauses))
        return None if outcomes == {None} else not wanted

    def _is_sampled(self, clause):
        if clause[-1] == ("name", "systems"):
            return self.system.n > LARGEST_LISTED.get(self.setting.over, 5)
        return clause[-1][0] == "interval" or clause[-1][1] in ("points", "closed_points")

    def instances(self, clauses):
        """None stands for an instance whose clauses are undefined."""
        if not clauses:
            yield self
            return
        clause = clauses[0]
        try:
            if clause[0] == "if":
                scopes = [self] * self.value(clause[1])
            else:
                scopes = [self.binding(clause[1], value) for value in self._candidates(clause)]
        except Undefined:
            yield None
            return
        for scope in scopes:
            yield from scope.instances(clauses[1:])

    def _candidates(self, clause):
        values = self._domain(clause[2])
        if id(clause) in self.setting.pinned:
            return [value for value in values if value == self.setting.pinned[id(clause)]]
        return values

    def _domain(self, tree):
        n, setting = self.system.n, self.setting
        if tree[0] == "range":
            return map(Fraction, range(whole(self.value(tree[1])), whole(self.value(tree[2])) + 1))
        if tree[0] == "interval":
            return self._reals(*tree[1:])
        if tree[0] != "name" or tree[1] not in DOMAINS:
            return sorted(self.value(tree))
        if tree[1] in SETS:
            self._require_monotone(tree[1])
            return self.system.sets(tree[1])
        if tree[1] == "systems":
            if n <= LARGEST_LISTED.get(setting.over, 5):
                return labelled(setting.over, n)
            hinted = [x for x in setting.also if isinstance(x, oracle.Structure)]
            return [g for g in (self.phi, self.phi.dual, *hinted) if g.belongs_to(setting.over)]
        closed = setting.closed or tree[1] == "closed_points"
        hinted = [x for x in (self.p, *setting.also) if isinstance(x, dict)]
        inside = [r for r in hinted if all(_within(x, 0, 1, closed, closed) for x in r.values())]
        return [*inside, *(_grid(n, closed) if setting.dense else some_points(n, closed)[1::2])]

    def _reals(self, first, second, has_low, has_high):
        low, high = finite(self.value(first)), finite(self.value(second))
        units = _FINE_UNITS if self.setting.dense else _UNITS
        near = [*self.p.values(), *self.bound.values(), self.name("h")] * self.setting.dense
        hinted = [x for x in (*self.setting.also, *near) if isinstance(x, Fraction)]
        values = dict.fromkeys([*hinted, *(low + (high - low) * u for u in units)])
        return [x for x in values if _within(x, low, high, has_low, has_high)]


_TINY = Fraction(1, 10**6)
_UNITS = [Fraction(x) for x in ("1/2", "0", "1", "1/50", "49/50", "2/7")]
_FINE_UNITS = [*_UNITS, _TINY, 1 - _TINY, *(Fraction(k, 60) for k in range(60))]


def _within(x, low, high, has_low, has_high):
    return (low < x or (has_low and low == x)) and (x < high or (has_high and x == high))


@lru_cache(maxsize=2048)
def _point(ratios):
    return Point(Fraction(*ratio) for ratio in ratios)


@cache
def some_points(n, closed):
    """Points with ties and with extreme values, which is where claims tend to break."""
    source = random.Random(n)
    inside = [Fraction(1, 2), Fraction(1, 7), Fraction(6, 7), Fraction(2, 5), Fraction(99, 100)]
    extreme, ends = [Fraction(1, 100), Fraction(99, 100)], [Fraction(0), Fraction(1)]
    pools = [inside[:1], inside[1:3], inside, extreme, inside[1:2], inside[2:3], inside, inside[:2]]
    pools += [ends, ends, ends, ends + inside[:2], ends + inside[:2], ends[:1], ends[1:]] * closed
    drawn = [*(tuple(source.choices(pool, k=n)) for pool in pools), tuple((inside * 2)[:n])]
    return list(map(Point, dict.fromkeys(drawn)))


@cache
def _grid(n, closed):
    near = [Fraction(1, 2), _TINY, 1 - _TINY, 2 * _TINY, 1 - 2 * _TINY][: 5 if n < 5 else 3]
    corners = [*product(near, repeat=n), *product(_UNITS[: 3 * closed], repeat=n)]
    return [*some_points(n, closed), *map(Point, corners)]


def free_names(tree, bound=frozenset()):
    """The roles of a claim."""
    match tree:
        case ("name", name):
            return {name} - {*bound, *CONSTANTS, *DOMAINS}
        case ("defined", _, _, arguments):
            return free_names(arguments, bound)
        case ("built" | "integral", name, body, *ends):
            return free_names(body, bound | {name}) | free_names(ends, bound)
        case ("binder", _, body, clauses) | ("generator", body, clauses):
            free = set()
            for clause in clauses:
                free |= free_names(clause[-1], bound)
                bound = bound | {clause[1]} if clause[0] == "for" else bound
            return free | free_names(body, bound)
    parts = (part for part in tree if isinstance(part, tuple))
    return set().union(*(free_names(part, bound) for part in parts))
