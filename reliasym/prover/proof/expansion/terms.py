"""The meaning of sets, powers, `at` and `of` in the unknowns of the others."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from functools import partial, reduce
from itertools import product
from typing import Any, NamedTuple, Self

from reliasym.algebra.formulas import Flag, compare
from reliasym.algebra.logic import Truth, all_of, both, negation
from reliasym.algebra.rings import Polynomial, TooLarge, replaced, variables_of
from reliasym.language.semantics.environment import Environment
from reliasym.language.semantics.evaluator import OPERATIONS, Evaluator, Setting, Status
from reliasym.language.semantics.values import Value
from reliasym.language.semantics.words import all_ranked, all_relevant
from reliasym.language.semantics.world import Case
from reliasym.language.syntax import (
    Apply,
    At,
    Belongs,
    Binder,
    Call,
    Change,
    Combination,
    For,
    Inclusion,
    Members,
    Node,
    Number,
    Of,
    Operation,
    Power,
    Variable,
    number,
    renamed,
)
from reliasym.prover.proof.expansion.masks import masks_of
from reliasym.prover.proof.expansion.others import TYPICAL_NAME, Others
from reliasym.prover.proof.expansion.spots import TYPICAL_PLACE, Spot
from reliasym.prover.proof.expansion.unknowns import OPAQUE, OTHER, Label

_ON_INDICATORS: dict[str, Callable[[Any, Any], Any]] = {
    "&": lambda a, b: a * b,
    "|": lambda a, b: a + b - a * b,
    "-": lambda a, b: a * (1 - b),
    "->": lambda a, b: 1 - a + a * b,
    "<->": lambda a, b: 1 - a - b + 2 * a * b,
}
_ON_INDICATORS |= {"and": _ON_INDICATORS["&"], "or": _ON_INDICATORS["|"]}


class Subset(NamedTuple):
    """Some named components, and the others for which `others` is 1."""

    named: frozenset[int]
    others: Polynomial


class Terms(Evaluator):
    """A real or a whole number is a `Value`, a set a `Subset`, and a system some `Tables`.

    What this cannot express raises `TooLarge`.
    """

    def __init__(self, spot: Spot, names: dict[str, Any], setting: Setting) -> None:
        super().__init__(Environment(spot), names, setting)
        self.others: Others = spot.others
        self.is_local = False  # whether a sum over the others is being formed around this
        self.half: int | None = None  # in an induction, the state of the pivot, if it is held
        self._around: tuple[Callable[[Node], Node], ...] = ()  # each `at` and `of`, from inside

    @property
    def spot(self) -> Spot:
        assert isinstance(self.place.world, Spot)
        return self.place.world

    def polynomial(self, value: Value) -> Polynomial:
        match value.cases:
            case [Case(True, numerator, denominator)]:
                denominator = self.others.ring(denominator)
                if denominator.is_ground:
                    return numerator.quo_ground(denominator.LC)
        raise TooLarge

    def members(self, node: Node) -> Subset:
        ring = self.others.ring
        match node:
            case Variable(name, _):
                return self.names[name]
            case Members(roles):
                if TYPICAL_PLACE in (named := frozenset(self.names[role] for role in roles)):
                    raise TooLarge
                return Subset(named, ring.zero)
            case Combination(symbol, parts):
                a, b = map(self.members, parts)
                others = self.others.reduced(_ON_INDICATORS[symbol](a.others, b.others))
                return Subset(OPERATIONS[symbol](a.named, b.named), others)
        return Subset(frozenset(self.spot.components), ring.one)

    def indicator(self, node: Node) -> Polynomial:
        """1 where a statement is true, and 0 where it is false."""
        match node:
            case Operation("not", (part,)):
                return 1 - self.indicator(part)
            case Operation(symbol, parts) if symbol in ("and", "or", "->", "<->"):
                return self.others.reduced(
                    reduce(_ON_INDICATORS[symbol], map(self.indicator, parts))
                )
            case Belongs((role,), members):
                return self._has(self.members(members), self.names[role])
            case Apply("works", (members,)):
                return self._works(self.members(members))
        holds, defined = self.status(node)
        if defined is not True or OPAQUE in self.others.unknowns.truth_varies(holds):
            raise TooLarge
        return self.others.indicator(holds)

    def typical(self, name: str, *inside: Node) -> Self:
        """Bind a name to the typical component. What is `inside` must not know of another."""
        free = frozenset().union(*(node.free for node in inside)) - {name}
        if self.spot.follows_the_typical or self._names_the_typical(free):
            raise TooLarge
        scope = self.binding(name, TYPICAL_PLACE)
        scope.is_local = True
        return scope

    def label(self, unknown: Hashable, node: Node) -> None:
        """Have a proof write an unknown as the node, at the point and in the system in force."""
        for place in self._around:
            node = place(node)
        roles = (*self.others.roles, TYPICAL_NAME)
        places = {name: self.names.get(name) for name in node.free}
        node = renamed(node, {x: roles[k] for x, k in places.items() if isinstance(k, int)})
        if self.half is not None:
            node = At(node, (Change(self.others.roles[-1:], number(self.half)),))
        values = {name: self.names.get(name) for name in node.free}
        numbers = {name: self.polynomial(x) for name, x in values.items() if isinstance(x, Value)}
        self.others.unknowns.labels.setdefault(unknown, Label(node, numbers))

    def components_of(self, clause: For) -> Subset:
        return self.members(clause.parts[0] if clause.parts else Apply("N"))

    def _names_the_typical(self, names: frozenset[str]) -> bool:
        values = (self.names.get(name) for name in names)
        return any(isinstance(value, int) and value == TYPICAL_PLACE for value in values)

    def _has(self, members: Subset, place: int) -> Polynomial:
        is_named = place != TYPICAL_PLACE
        return self.others.ring(int(place in members.named)) if is_named else members.others

    def _works(self, members: Subset) -> Polynomial:
        places = (*range(len(self.others.roles)), TYPICAL_PLACE)
        coordinates = tuple(self._has(members, place) for place in places)
        return self.spot.but(coordinates=coordinates, vector=members.others).h()

    def _size(self, members: Subset) -> Polynomial:
        return len(members.named) + self.others.total(members.others)

    def _status(self, node: Node) -> Status:
        if not isinstance(node, Call):
            return super()._status(node)
        spot, places = self.spot, [self.names[role] for role in node.roles]
        if node.name == "self_dual":
            return Status(all_of(self.status(Call((), x)).holds for x in ("proper", "strong")))
        if node.name in ("proper", "strong"):
            flag, operator = self._unread(node), "<=" if node.name == "proper" else ">="
            self.others.complements[flag, operator, tuple(masks_of(spot.systems))] = None
            return Status(flag)
        if node.name == "coherent":
            return Status(both(self._unread(node), all_relevant(spot, spot.components)))
        if node.name in ("complete", "weighted"):
            return Status(both(self._unread(node), all_ranked(spot, spot.components)))
        if places.count(TYPICAL_PLACE) == 1:
            return Status(self._unread(node, OTHER, about=tuple(places)))
        return super()._status(node)

    def _unread(self, statement: Node, *varies: str, about: Hashable = None) -> Flag:
        """The truth of a statement about the system in force, of which nothing is known."""
        spot = self.spot
        system = tuple(masks_of(spot.systems)), spot.is_flipped, spot.components
        flag = self.others.unknowns.flag(("statement", statement, (system, about)), varies)
        if isinstance(statement, Call):
            self.label(flag, statement)
        return flag

    def _on_sets(self, node: Node) -> Truth:
        if isinstance(node, Belongs | Apply):
            return compare(self.indicator(node), "==", 1)
        if not isinstance(node, Inclusion):
            return super()._on_sets(node)
        outside = (self.members(Combination("-", pair)) for pair in (node.parts, node.parts[::-1]))
        within, around = (not x.named and compare(self._size(x), "<=", 0) for x in outside)
        return {
            "<=": within,
            ">=": around,
            "==": both(within, around),
            "!=": negation(both(within, around)),
            "<": both(within, negation(around)),
            ">": both(around, negation(within)),
        }[node.symbol]

    def _value(self, node: Node) -> Value:
        match node:
            case Call(name="n"):
                return self.value(Apply("len", (Apply("N"),)))
            case Variable(name, _):
                return self.names[name]
            case Apply("abs" | "min" | "max" as name, parts):
                with suppress(TooLarge):
                    terms = [self.polynomial(self.value(part)) for part in parts]
                    terms += [-terms[0]] * (name == "abs")
                    if not all(term.is_ground for term in terms):
                        return self.arithmetic.of(self.others.extreme(name, terms))
        return super()._value(node)

    def _by_counting(self, node: Node) -> Value:
        match node:
            case Power(base, Number(exponent)):
                return self.arithmetic.power(self.value(base), int(exponent))
            case Power(base, exponent):
                return self.arithmetic.of(
                    self._raised(*map(self.polynomial, map(self.value, (base, exponent))))
                )
            case Apply("len", (members,)):
                return self.arithmetic.of(self._size(self.members(members)))
            case Apply("joint", (members,)):
                return self.arithmetic.of(self.spot.mixed(*self.members(members)))
        raise TooLarge

    def _raised(self, base: Polynomial, exponent: Polynomial) -> Polynomial:
        """An exponent that counts some of the others gives one factor for each of them."""
        others, ring = self.others, self.others.ring

        def power(times: Polynomial) -> Polynomial:
            whole = int(times.LC)
            if whole != times or abs(whole) > 64 or (whole < 0 and not (base and base.is_ground)):
                raise TooLarge
            return base**whole if whole > 0 else ring(base.LC**whole) if whole else ring.one

        named, each = exponent, ring.zero
        for k in variables_of(exponent):
            key, slope = others.unknowns.made[k].key, exponent.diff(ring.gens[k])
            if key[:2] != ("total", OTHER) or not slope.is_ground or not others.is_binary(key[2]):
                raise TooLarge
            named, each = named - slope * ring.gens[k], each + slope * key[2]
        if OTHER in others.unknowns.varies(base):
            raise TooLarge
        factor, sets = ring.zero, variables_of(each)
        for states in product((0, 1), repeat=len(sets)):
            times, chosen = each, ring.one
            for k, state in zip(sets, states, strict=True):
                times = replaced(times, k, ring(state))
                chosen *= ring.gens[k] if state else 1 - ring.gens[k]
            factor += chosen * power(times)
        return power(named) * others.product(factor)

    def _of(self, system: Node) -> Self:
        tables, is_flipped = self._system(system)
        spot = self.spot.but(systems=tables, is_flipped=is_flipped)
        if system == Apply("dual"):
            spot.ranking = self.spot.ranks_in_the_dual
        return self._inside(spot, partial(Of, system=system))

    def _inside(self, spot: Spot, place: Callable[[Node], Node]) -> Self:
        inner = self.placed(Environment(spot))
        inner._around = (place, *self._around)
        return inner

    def _system(self, node: Node) -> Any:
        match node:
            case Combination(symbol, parts):
                (a, a_is_flipped), (b, b_is_flipped) = map(self._system, parts)
                if a_is_flipped != b_is_flipped:
                    raise TooLarge
                return OPERATIONS[symbol](a, b), a_is_flipped
            case Apply("dual"):
                return self.spot.systems.dual(), not self.spot.is_flipped
        return super()._system(node), False

    def _at(self, changes: Sequence[Node]) -> tuple[Self, Truth]:
        spot = self.spot
        coordinates, vector = list(spot.coordinates), spot.vector
        follows = spot.follows_the_typical or any(self._names_the_typical(c.free) for c in changes)
        for change in changes:
            if isinstance(change, Change):
                coordinates[self.names[change.roles[0]]] = self.polynomial(self.value(change.value))
                continue
            assert isinstance(change, Binder)
            clause, *conditions = change.clauses
            if follows or not isinstance(clause, For):
                raise TooLarge
            members = self.components_of(clause)
            scopes = {i: self.binding(clause.name, i) for i in members.named}
            if members.others:
                scopes[TYPICAL_PLACE] = self.typical(clause.name, change)
            for i, scope in scopes.items():
                reached = math.prod(map(scope.indicator, conditions), start=self._has(members, i))
                if reached:
                    step = self.polynomial(scope.value(change.body)) - coordinates[i]
                    coordinates[i] = self.others.reduced(coordinates[i] + reached * step)
            vector = coordinates[TYPICAL_PLACE]
        moved = spot.but(
            coordinates=tuple(coordinates),
            vector=vector,
            is_moved=True,
            follows_the_typical=follows,
        )
        return self._inside(moved, partial(At, changes=tuple(changes))), True
