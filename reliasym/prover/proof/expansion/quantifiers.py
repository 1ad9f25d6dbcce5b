"""Quantifiers in the unknowns of the others: a witness where one is given, else some instances."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, partial, reduce
from typing import Any, Self

from reliasym.algebra.cube import Cube
from reliasym.algebra.formulas import Sentence, compare, literal, normal_form
from reliasym.algebra.logic import Truth, all_of, implies, negation
from reliasym.algebra.rings import Polynomial, TooLarge
from reliasym.language.semantics.evaluator import Found, Setting
from reliasym.language.semantics.values import Value
from reliasym.language.syntax import Binder, Coordinate, For, Kind, Node, Variable
from reliasym.prover.proof.expansion.others import TYPICAL, Others
from reliasym.prover.proof.expansion.spots import Spot
from reliasym.prover.proof.expansion.totals import Totals
from reliasym.prover.proof.expansion.unknowns import OPAQUE, OTHER
from reliasym.prover.proof.expansion.vertices import Point, at_the_vertices, in_some_state

_MOST_INSTANCES = 6


@dataclass(frozen=True, eq=False)
class Some(Sentence):
    """If it is true, so is `witness`, of new unknowns. If it is false, all `denials` are true."""

    witness: Callable[[], Truth]
    denials: Callable[[], Iterator[Truth]]


@dataclass
class Stock:
    """The values at which a "for all" is tried."""

    reals: list[Polynomial] = field(default_factory=list)
    shares: list[Polynomial] = field(default_factory=list)  # in (0, 1), of an interval's length
    wholes: list[Polynomial] = field(default_factory=list)
    points: list[Point] = field(default_factory=list)
    used_vertices: bool = False


def without_quantifiers(sentence: Truth) -> Truth:
    """Something that follows from the sentence, for some values of the new unknowns."""

    def leaf(part: Sentence, holds: bool) -> Truth:
        if not isinstance(part, Some):
            return literal(part, holds)
        return without_quantifiers(part.witness() if holds else all_of(part.denials()))

    return normal_form(sentence, leaf)


def new_point(others: Others, name: str, closed: bool) -> Point:
    unknowns = others.unknowns
    tag = f"point {len(unknowns.made)}"
    coordinates = [unknowns.fresh(Coordinate((role,), name), [tag]) for role in others.roles]
    coordinates.append(unknowns.fresh(Coordinate((TYPICAL,), name), [tag, OTHER]))
    others.known.append(Cube(coordinates, closed).bounds)
    return Point(tuple(coordinates), closed, tag)


class Statements(Totals):
    def __init__(self, spot: Spot, names: dict[str, Any], setting: Setting, stock: Stock) -> None:
        super().__init__(spot, names, setting)
        self._stock, self._own = stock, spot.coordinates

    def found(self, clauses: Sequence[Node], body: Node, wanted: bool) -> Found:
        if not clauses or not isinstance(clauses[0], For) or clauses[0].kind is not Kind.COMPONENT:
            return super().found(clauses, body, wanted)
        clause, rest, members = clauses[0], clauses[1:], self.components_of(clauses[0])
        named = [self.binding(clause.name, i).found(rest, body, wanted) for i in members.named]
        if self.others.exist and members.others:
            scope = self.typical(clause.name, Binder("all", body, tuple(clauses)))
            typical = scope.found(rest, body, wanted).where(compare(members.others, "==", 1))
            if any(OPAQUE in self.others.unknowns.truth_varies(truth) for truth in typical):
                raise TooLarge
            named.append(Found(*map(self.others.some_other, typical)))
        return reduce(Found.beside, named, Found())

    def _folded(self, name: str, body: Node, clauses: Sequence[Node]) -> Value:
        """Of an extreme over all components, it is known that it is a bound."""
        if name in ("sum", "prod"):
            return super()._folded(name, body, clauses)
        if self.is_local or self.half is not None or not self.others.exist:
            raise TooLarge
        match clauses:
            case [For(k, "components", ())]:
                scopes = [self.binding(k, i) for i in self.spot.components] + [
                    self.typical(k, body)
                ]
                terms = [self.polynomial(scope.value(body)) for scope in scopes]
                label = Binder(name, body, tuple(clauses))
                extreme = self.others.unknowns.get(("free", label, *terms), [OPAQUE])
                self.label(extreme, label)
                *bounds, last = (
                    compare(extreme, ">=" if name == "max" else "<=", x) for x in terms
                )
                if OTHER not in self.others.unknowns.truth_varies(last):  # there may be no other
                    last = implies(self.others.some_other(True), last)
                self.others.known += [*bounds, last]
                return self.arithmetic.of(extreme)
        raise TooLarge

    def _over(self, clause: For, inside: Callable[[Self], Found]) -> Found:
        if self.is_local:  # a witness would have to vary with what is summed over
            raise TooLarge
        if clause.kind is Kind.SET:
            return self._over_sets(clause, inside)
        at = cache(lambda value: inside(self.binding(clause.name, value)))
        if clause.kind is Kind.POINT:
            return self._over_points(clause, at)
        if clause.kind not in (Kind.NUMBER, Kind.WHOLE):
            raise TooLarge
        low, high = (self.polynomial(self.value(end)) for end in clause.parts)
        stock, others = self._stock, self.others

        def within(x: Polynomial) -> Truth:
            ends = zip(clause.closed, ((low, x), (x, high)), strict=True)
            return all_of(compare(a, "<=" if closed else "<", b) for closed, (a, b) in ends)

        def instance(x: Polynomial) -> Found:
            return at(self.arithmetic.of(x)).where(within(x))

        def witness() -> Found:
            x = others.unknowns.fresh(Variable(clause.name, clause.kind))
            (stock.wholes if clause.kind is Kind.WHOLE else stock.reals).append(x)
            if compare(low, "<", high) is True and clause.kind is Kind.NUMBER:
                others.known.append(within(x))
            return instance(x)

        def instances() -> Iterator[Found]:
            values = [low] * clause.closed[0] + [high] * clause.closed[1]
            if clause.kind is Kind.WHOLE:
                values = [*stock.wholes, *values]
            else:
                shares = [*stock.shares, self.spot.constant(Fraction(1, 2))]
                between = [low + (high - low) * share for share in shares]
                values = [*between, *stock.reals, *values, *self._own[: len(self.spot.components)]]
            return map(instance, list(dict.fromkeys(values))[: 2 * _MOST_INSTANCES])

        return _lazily(witness, instances)

    def _over_sets(self, clause: For, inside: Callable[[Self], Found]) -> Found:
        """If it only matters which sets work, it only matters which kinds occur."""
        found = Found()
        for scope, reached, bound in self._branches(clause, clause):
            instance = inside(scope).where(compare(reached, "==", 1))
            if bound:
                up = self.others.member(bound, is_summed=True)
                instance = Found(
                    *(in_some_state(self.others, truth, up, bound) for truth in instance)
                )
            found = found.beside(instance)
        return found

    def _over_points(self, clause: For, at: Callable[[Any], Found]) -> Found:
        closed, stock = self.setting.closed or clause.domain == "closed_points", self._stock
        own = Point(self._own, self.setting.closed, "")
        made: list[Point] = []

        def witness() -> Found:
            made.append(new_point(self.others, clause.name, closed))
            stock.points.append(made[-1])
            return at(made[-1].coordinates)

        def instances() -> Iterator[Found]:
            centre = Point((self.spot.constant(Fraction(1, 2)),) * len(self._own), False, "")
            fitting = [x for x in (own, *stock.points, centre) if closed or not x.closed]
            return (
                at(point.coordinates) for point in fitting[:_MOST_INSTANCES] if point not in made
            )

        def vertices(truth: Truth) -> Iterator[Truth]:
            stock.used_vertices = True
            return at_the_vertices(self.others, negation(truth), made[0], own)

        return _lazily(witness, instances, vertices)


def _lazily(
    witness: Callable[[], Found],
    instances: Callable[[], Iterator[Found]],
    further: Callable[[Truth], Iterator[Truth]] = lambda truth: iter(()),
) -> Found:
    """An instance that decides is defined, so one witness serves both. The third has its own."""
    typical = witness()

    def denials(place: int) -> Iterator[Truth]:
        yield from (negation(found[place]) for found in instances())
        yield from further(typical[place])

    witnesses = (lambda: typical.decisive, lambda: typical.defined, lambda: witness().undefined)
    return Found(
        *(
            truth if isinstance(truth, bool) else Some(witnesses[place], partial(denials, place))
            for place, truth in enumerate(typical)
        )
    )
