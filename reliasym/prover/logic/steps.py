"""The steps of a proof. Anyone may build one, and only the checker says whether it is right."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from reliasym.caching import cached_property
from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import Rational
from reliasym.prover.logic.terms import Term


@dataclass(frozen=True, eq=False, repr=False)
class Step:
    """The `statement` follows from the `premises` by the `rule`, wherever its `assumptions` hold.

    ===========  ===========================  =================================================
    rule         data                         the statement is
    ===========  ===========================  =================================================
    assume                                    an assumption
    introduce    variables and assumptions    the premise for all of those, and if those hold
    choose       some `Choice`                the premise, without the assumptions of a witness
    instance     terms                        the first premise for those, given the others
    lemma        a name, and terms            that lemma for those, given the premises
    definition   words                        an equation that holds with those unfolded
    rewrite      equations, and components    an equation whose sides have one normal form
    arithmetic   a `Certificate`              a clause about numbers, or an identity
    logic                                     a propositional consequence of the premises
    solver                                    a clause about numbers, which z3 vouches for
    listing                                   what exhaustion has shown for the small orders
    ===========  ===========================  =================================================

    A `note` helps to print the step, and has no part in checking it.
    """

    statement: Term
    rule: str
    premises: tuple[Step, ...] = ()
    data: Any = ()
    note: Any = field(default=None, compare=False)

    @cached_property
    def assumptions(self) -> frozenset[Term]:
        if self.rule == "assume":
            return frozenset({self.statement})
        inherited = frozenset[Term]().union(*(premise.assumptions for premise in self.premises))
        return inherited.difference(self.discharged)

    @cached_property
    def variables(self) -> frozenset[Term]:
        """The variables that are free anywhere in the derivation."""
        own = {x for term in _terms_in(self.data) for x in terms.variables(term)}
        own.update(terms.variables(self.statement), *(x.variables for x in self.premises))
        bound = {x for x in self.discharged if x.head == "var"}
        bound.difference_update(terms.variables(self.statement))
        # A variable of a sort that is never empty can be any value.
        return frozenset(
            x for x in own - bound if may_not_exist(x) or bound.isdisjoint(terms.variables(x))
        )

    @property
    def discharged(self) -> tuple[Term, ...]:
        if self.rule == "choose":
            return tuple(x for choice in self.data for x in (choice.witness, choice.axiom))
        return self.data if self.rule == "introduce" else ()


class Choice(NamedTuple):
    """A Skolem constant: it shows an existential if that holds, and breaks a universal if not.

    `default` is any term of its sort, which shows that there is one.
    """

    witness: Term
    quantifier: Term
    default: Term

    @property
    def axiom(self) -> Term:
        sides = self.quantifier, terms.body_at(self.quantifier, self.witness)
        return terms.implies(*(sides if self.quantifier.head == "∃" else sides[::-1]))


class Product(NamedTuple):
    """A positive number, times the gaps of some literals, by place, times the square of `root`."""

    coefficient: Rational
    literals: tuple[int, ...]
    root: Term | None = None


class Certificate(NamedTuple):
    """The `products`, and some `multiples` of the equations among the literals, add up to 0.

    For a clause, one product is positive. For an identity, its own gap takes the products' place.
    """

    products: tuple[Product, ...] = ()
    multiples: tuple[tuple[int, Term], ...] = ()


def may_not_exist(x: Term) -> bool:
    """Whether a variable's sort may be empty: a component, or a function that gives one."""
    sort = x.args[0]
    while sort.head == "Fun":
        sort = sort.args[1]
    return sort.head == "Fin"


def clause_of(statement: Term) -> tuple[list[Term], Term]:
    """The premises of an implication, and its conclusion."""
    literals = []
    while statement.head == "→":
        literal, statement = statement.args
        literals.append(literal)
    return literals, statement


def in_order(last: Step) -> list[Step]:
    """Each step of a proof once, after its premises."""
    found: dict[Step, None] = {}
    waiting = [last]
    while waiting:
        if missing := [step for step in waiting[-1].premises if step not in found]:
            waiting += missing[::-1]
        else:
            found[waiting.pop()] = None
    return list(found)


def _terms_in(data: Any) -> Iterator[Term]:
    if isinstance(data, Term):
        yield data
    elif isinstance(data, Iterable) and not isinstance(data, str):
        for part in data:
            yield from _terms_in(part)
