"""The family, the definitions and the time that the proposed claims of one run share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import permutations
from typing import Any

from reliasym.claims.checking import check, check_seconds
from reliasym.claims.result import Result
from reliasym.clock import Clock
from reliasym.errors import InputError
from reliasym.families.listing import check_flag
from reliasym.language.parser import Define, parse_part, read_definitions
from reliasym.language.printing import as_text
from reliasym.language.syntax import Defined, Kind, Node, Variable, definitions_in, walk
from reliasym.language.vocabulary import monotone_word
from reliasym.search.subjects.families import Family, Over

LEAST_SECONDS = 0.3  # a check with less would establish nothing
MOST_SAMPLES = 120

_SAMPLES_IN_A_SECOND = 12  # so that the search reaches every order before the limit
_OVERTIME = 10.0  # seconds


class Context:
    def __init__(self, over: Over, closed: bool, define: Define, time_limit: float) -> None:
        self.family, self.closed = Family(over), check_flag("closed", closed)
        self.time_limit = check_seconds(time_limit)
        self.clock = Clock.within(self.time_limit)
        self.definitions = read_definitions(define)

    @property
    def overtime(self) -> Clock:
        """A later deadline, for describing what was found in time."""
        return Clock(self.clock.deadline + _OVERTIME)

    @property
    def largest_listed(self) -> int:
        """The largest order whose systems are few enough to choose from."""
        return min(self.family.largest_listed, 4 if self.family.over == "boolean" else 6)

    def parse(self, text: str, kind: Kind) -> Node:
        """Read the user's text. What it defines holds for the texts that follow."""
        node = parse_part(text, kind, define=self.definitions)
        self.definitions = tuple(dict.fromkeys([*self.definitions, *definitions_in(node)]))
        if word := self._out_of_place(node):
            raise InputError(
                f"{word} has no meaning for a system that is not monotone, "
                "and the family boolean has such systems"
            )
        return node

    def load_family(self) -> None:
        """List some systems off the clock, since a first run has to compile the kernels."""
        left = self.clock.left
        if self.family.is_named:
            self.family.shard(self.largest_listed, 0)
        self.clock = Clock.within(left)

    def phrase(self, text: str, kind: Kind, about: str = "") -> Node | None:
        """Read a text of our own, which means the built-in words, but for the one it is `about`.

        It is None if a definition hides one of them, or if it has no meaning in the family.
        """
        try:
            node = parse_part(text, kind, define=self.definitions)
        except InputError:
            if not self.definitions:
                raise
            return None
        own = {x.name for x in walk(node) if isinstance(x, Defined) and not x.definition.builtin}
        return None if own - {about} or self._out_of_place(node) else node

    def phrases(self, texts: Iterable[str], kind: Kind) -> list[Node]:
        return [node for text in texts if (node := self.phrase(text, kind))]

    def own_words(self, roles: Sequence[str], kind: Kind) -> list[Node]:
        """Each of the user's words that takes only components, at each choice of the roles."""
        calls = (
            Defined(definition, tuple(Variable(role, Kind.COMPONENT) for role in chosen))
            for definition in {x.name: x for x in self.definitions}.values()
            if definition.kind is kind
            and all(x.kind is Kind.COMPONENT for x in definition.parameters)
            for chosen in permutations(roles, len(definition.parameters))
        )
        return [call for call in calls if not self._out_of_place(call)]

    def check(self, claim: Node, seconds: float, **options: Any) -> Result:
        """Raises `TimeoutError` if the run has no time left, and passes a Ctrl-C on."""
        self.clock.check()
        limit = round(max(min(seconds, self.clock.left), LEAST_SECONDS), 1)
        samples = min(MOST_SAMPLES, round(_SAMPLES_IN_A_SECOND * limit))
        result = check(
            as_text(claim),
            define=self.definitions,
            closed=self.closed,
            time_limit=limit,
            **{"over": self.family.over, "samples": samples, **options},
        )
        if result.interrupted:
            raise KeyboardInterrupt
        return result

    def ending(self, stop: BaseException) -> str:
        """The note on a run that `stop` cut short."""
        if isinstance(stop, KeyboardInterrupt):
            return "The run was interrupted. This is what was found by then."
        return f"The time limit of {self.time_limit:g} s was reached. A longer one may find more."

    def _out_of_place(self, node: Node) -> str | None:
        return monotone_word(node) if self.family.over == "boolean" else None


def stands(result: Result) -> bool:
    """Whether a claim held in some cases, with no counterexample, confirmed or not."""
    suspect = any("likely counterexample" in note for note in result.notes)
    return bool(result) and result.cases > 0 and not suspect
