"""What a count or a listing asks for, checked and narrowed for one order at a time."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from reliasym.caching import cached_property
from reliasym.errors import InputError, LimitError, check_integer
from reliasym.families.listing import check_family, check_flag

if TYPE_CHECKING:
    from reliasym.language.syntax import Node
    from reliasym.search.census.evaluation import Question


class Plan(NamedTuple):
    """What the listing selects, and the question that is left for its blocks, if there is one."""

    family: str
    types: frozenset[int] | None
    self_dual: bool
    by_types: bool
    question: Question | None


@dataclass(frozen=True)
class Request:
    family: str
    where: str | None = None
    by: str | None = None
    types: int | None = None
    self_dual: bool = False
    define: Any = None

    def __post_init__(self) -> None:
        check_family(self.family)
        check_flag("self_dual", self.self_dual)
        if self.types is not None:
            check_integer("the number of types", self.types, 1)

    @property
    def has_text(self) -> bool:
        return self.where is not None or self.by is not None

    def plan(self, n: int, by_types: bool = False) -> Plan:
        types = None if self.types is None else frozenset({int(self.types)})
        if not self.has_text:
            return Plan(self.family, types, self.self_dual, by_types, None)
        from reliasym.language.printing import with_definitions
        from reliasym.language.syntax import Kind, Statement
        from reliasym.search.census.evaluation import TYPES, Question
        from reliasym.search.census.narrowing import narrowing
        from reliasym.search.subjects.families import Family

        where, term = self._nodes
        term = TYPES if by_types else term
        largest = Family(self.family).largest_labelled
        nodes = filter(None, (where, term))
        if n > largest and any(Statement.of(node).binds(Kind.SYSTEM) for node in nodes):
            raise LimitError(f"'for g in systems' is decided up to order {largest}, not {n}")
        family, narrow_types, self_dual, rest = narrowing(self.family, n, filter(None, [where]))
        if narrow_types is not None:
            types = narrow_types if types is None else types & narrow_types
        is_selected = not rest and term in (None, TYPES)
        texts = [node and with_definitions(node) for node in (where, term)]
        job = {"over": self.family, "where": texts[0], "by": texts[1]}
        question = None if is_selected else Question(self.family, n, rest, term, job)
        return Plan(family, types, self_dual or self.self_dual, term == TYPES, question)

    def check_storable(self, checkpoint: object) -> None:
        if checkpoint is None or not self.has_text:
            return
        from reliasym.language.syntax import definitions_in

        for node in filter(None, self._nodes):
            for definition in definitions_in(node):
                if definition.function:
                    raise InputError(
                        f"{definition.name} is a Python function, and a checkpoint cannot tell if "
                        "it has changed; define it in the claim language, or drop the checkpoint"
                    )

    @cached_property
    def _nodes(self) -> tuple[Node | None, Node | None]:
        from reliasym.search.census.reading import read_statement, read_term

        context = self.family, self.define
        return (
            None if self.where is None else read_statement(self.where, *context),
            None if self.by is None else read_term(self.by, *context),
        )
