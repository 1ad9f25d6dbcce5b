"""Confirm that a system and a point break a statement, and record what fails there."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import count
from typing import Any

from reliasym.errors import ReliasymError
from reliasym.language.latex import as_formula
from reliasym.language.printing import as_text
from reliasym.language.reference.domains import Scope
from reliasym.language.reference.evaluator import ReferenceEvaluator
from reliasym.language.reference.numbers import HOLDS_AT, Undefined, sign, to_sympy
from reliasym.language.reference.reproduction import Python
from reliasym.language.reference.states import paths_of, system_of
from reliasym.language.reference.tracking import Tracked
from reliasym.language.reference.witness import Witness
from reliasym.language.reference.words import ReferenceWords
from reliasym.language.syntax import (
    At,
    Binder,
    For,
    Kind,
    Node,
    Number,
    Of,
    Operation,
    Statement,
    renamed,
    walk,
)
from reliasym.language.vocabulary import speaks_of_p
from reliasym.systems.system import System


class Unconfirmed(ReliasymError):
    """The statement does not fail where it was said to."""


def confirmed(
    statement: Statement,
    system: System,
    point: Sequence[Any],
    scope: Scope,
    places: Sequence[int] = (),
) -> Witness:
    """The roles are the first components, or those at `places`. May raise `TooLarge`."""
    chosen = [system.components[place] for place in places] or system.components
    roles = dict(zip(statement.roles, chosen, strict=False))
    p = dict(zip(system.components, point, strict=True))
    at = ReferenceWords(system.components, paths_of(system), p)
    plain, breaks = ReferenceEvaluator(at, roles, scope), False
    with suppress(Undefined):
        breaks = not plain.holds(statement.formula)
    in_range = all(min(sign(x), sign(1 - x)) >= (not scope.closed) for x in point)
    if not (breaks and in_range and (callable(scope.over) or at.belongs_to(scope.over))):
        raise Unconfirmed(
            f"the search offered {system!r} at {point}, and the plain evaluation does not confirm "
            "it; this is a fault in reliasym, so please report it"
        )
    blame = _Blame(statement)
    culprits = list(blame.culprits(statement.conclusion, plain, lambda node: node))
    plain = plain.with_names(blame.values)
    bound = {name: exported(x, blame.kinds[name], system) for name, x in blame.values.items()}
    components = roles | {k: c for k, c in bound.items() if blame.kinds[k] is Kind.COMPONENT}
    others = {name: value for name, value in bound.items() if name not in components}
    options = {"over": scope.over} if isinstance(scope.over, str) else {}
    python = Python(
        components, others, options | {"closed": scope.closed}, lambda t: sign(plain.value(t)) == 0
    )
    shown = {as_text(node, components): (node, value) for node, value in culprits}
    exact, p_matters = {c: to_sympy(x) for c, x in p.items()}, speaks_of_p(statement.formula)
    return Witness(
        system,
        roles,
        exact,
        values={text: value for text, (_, value) in shown.items()},
        code=python.line(system, exact if p_matters else {}, [node for node, _ in shown.values()]),
        bound=bound,
        _failed=[as_formula(statement.conclusion, roles)],
        _p_matters=p_matters,
    )


class _Blame:
    """Follows a truth value down to the comparisons that give it, binding variables on the way."""

    def __init__(self, statement: Statement) -> None:
        self.values: dict[str, Any] = {}
        self.kinds: dict[str, Kind] = {}
        self._roles = statement.roles
        self._used = {node.name for node in walk(statement.formula) if isinstance(node, For)}

    def culprits(
        self, node: Node, plain: ReferenceEvaluator, placed: Callable[[Node], Node]
    ) -> Iterator[tuple[Node, Any]]:
        """`placed` puts a part at the point and in the system that are in force around it."""
        if isinstance(node, At | Of):
            yield from self.culprits(
                node.body, plain.inside(node), lambda part: placed(replace(node, body=part))
            )
        elif isinstance(node, Binder) and (instance := plain.decisive(node)):
            visible = {clause.name: clause for clause in node.clauses if isinstance(clause, For)}
            names = {name: self._bind(clause, instance) for name, clause in visible.items()}
            inside = plain.with_names({name: self.values[name] for name in names.values()})
            yield from self.culprits(renamed(node.body, names), inside, placed)
        elif not isinstance(node, Operation):
            yield placed(node), plain.holds(node)
        elif node.symbol in HOLDS_AT:
            sides = (side for side in node.parts if not isinstance(side, Number))
            yield from ((placed(side), to_sympy(plain.value(side))) for side in sides)
        else:
            parts, truth = node.parts, plain.holds(node)
            if (node.symbol, truth) in (("and", False), ("or", True)):
                parts = (next(part for part in parts if plain.holds(part) == truth),)
            for part in parts:
                yield from self.culprits(part, plain, placed)

    def _bind(self, clause: For, instance: ReferenceEvaluator) -> str:
        """A name that the witness already has gets a number."""
        name, taken = clause.name, {*self._roles, *self.values}
        if name in taken:
            name = next(x for k in count(2) if (x := f"{name}{k}") not in taken | self._used)
        self.values[name], self.kinds[name] = _untracked(instance.names[clause.name]), clause.kind
        return name


def _untracked(value: Any) -> Any:
    if isinstance(value, dict):
        return {component: _untracked(x) for component, x in value.items()}
    return value.value if isinstance(value, Tracked) else value


def exported(value: Any, kind: Kind, system: System) -> Any:
    match kind:
        case Kind.WHOLE:
            return int(value)
        case Kind.NUMBER:
            return to_sympy(value)
        case Kind.POINT:
            return {component: to_sympy(x) for component, x in value.items()}
        case Kind.SYSTEM:
            return system_of(system.components, value)
    return value
