"""What is true of the weights of every system of a family. A proof may assume any of it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from reliasym.algebra.cube import Cube
from reliasym.algebra.formulas import compare
from reliasym.algebra.logic import (
    Truth,
    all_of,
    any_of,
    both,
    either,
    equivalent,
    implies,
    negation,
)
from reliasym.language.semantics.words import all_ranked, all_relevant
from reliasym.language.semantics.world import World
from reliasym.prover.proof.deciding import Assertion
from reliasym.prover.proof.reduction.kinds import companions
from reliasym.prover.proof.reduction.weights import AT_P, Reduction


def of_the_family(world: World, over: str, places: Sequence[int]) -> list[Assertion]:
    """What a family says of the named components, which are at `places`."""
    varies = both(negation(world.never(world.works())), negation(world.never(~world.works())))
    conditions = [Assertion("the system is not constant", varies)]
    if over == "coherent":
        conditions.append(Assertion("every component is relevant", all_relevant(world, places)))
    if over in ("complete", "weighted"):
        ranked = all_ranked(world, places)
        conditions.append(Assertion("criticality ranks every two components", ranked))
    return conditions


def of_the_weights(world: Reduction) -> list[Assertion]:
    conditions = [
        Assertion("the reliabilities are in range", Cube(world.reliabilities, world.closed).bounds),
        Assertion(
            "every minimal cut can fail on its own",
            all_of(
                either(~world.occurs[kind], world.some_occurs(others))
                for kind, others in companions(world.kinds)
                if kind not in others
            ),
        ),
    ]
    for family in sorted(world.families_used):
        facts = [compare(total, "==", world.constant(sum_)) for total, sum_ in world.totals(family)]
        for weight in world.weights(family):
            variable, occurs = world.variable[weight], world.occurs[weight.kind]
            positive = compare(variable, ">", 0)
            tied = equivalent if world.positive_if_it_occurs(weight) else implies
            facts += [compare(variable, ">=", 0), tied(positive, occurs)]
        conditions.append(Assertion(f"the weights {family} are probabilities", all_of(facts)))
    return conditions


def of_the_others(world: Reduction) -> list[Assertion]:
    if world.over == "boolean":
        return []
    return [Assertion("no Birnbaum importance is negative", compare(world.rest, ">=", 0))]


def of_monotony(world: Reduction) -> list[Assertion]:
    """Conditions that slow the solver down, and so are tried only when it fails without them."""
    if world.over == "boolean":
        return []
    tables = [kind.table for kind in world.kinds]
    full = 2**2 ** len(world.roles) - 1
    extremes = both(_has_a_least(world, tables), _has_a_least(world, [full - t for t in tables]))
    conditions = [Assertion("the functions that occur have a least and a greatest", extremes)]
    if AT_P in world.families_used and len(world.roles) <= 3:

        def works_in(*states: int) -> object:
            weights = world.weights(AT_P)
            return world.total(w for w in weights if all(tables[w.kind] >> x & 1 for x in states))

        harris = all_of(
            compare(works_in(x, y), ">=", world.multiply(works_in(x), works_in(y)))
            for x, y in combinations(range(2 ** len(world.roles)), 2)
            if x & y not in (x, y)
        )
        conditions.append(Assertion("Harris' inequality holds", harris))
    return conditions


def _has_a_least(world: Reduction, tables: list[int]) -> Truth:
    return any_of(
        both(occurs, negation(world.some_occurs(k for k, t in enumerate(tables) if least & ~t)))
        for occurs, least in zip(world.occurs, tables, strict=True)
    )
