"""Ask the standard questions about a measure, and answer each with a proof or a witness."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from reliasym.claims.result import VERDICTS, Result
from reliasym.discovery.context import Context
from reliasym.discovery.findings import Finding, Findings, described
from reliasym.discovery.questions import Question, questions
from reliasym.documents import Block, Document, Grid, say
from reliasym.errors import InputError, check_choice, suggestion
from reliasym.importance.measures import DEFINITIONS
from reliasym.language.latex_notation import GivenNotation, notation_in_force
from reliasym.language.parser import Define, parse_part, read_definitions
from reliasym.language.printing import as_text
from reliasym.language.reference.witness import Witness
from reliasym.language.syntax import Call, Defined, Kind, Node, Variable, definitions_in
from reliasym.language.vocabulary import DEFINED_WORDS, WORDS, needs_p, speaks_of_p
from reliasym.sweeps import Progress

TIME_LIMIT = 50.0

# The most of the time limit that one question gets.
_FIRST_ROUND = 0.06
_SECOND_ROUND = 0.2
_FOR_A_PROOF = 4.0  # seconds


@dataclass(frozen=True, repr=False)
class Answer(Finding):
    """A question, by its `id`, in words (`text`) and as a `claim`, with its `verdict`.

    `result` holds the proof, and `witness` is the counterexample to a refuted claim.
    """

    id: str
    text: str
    topic: str

    @property
    def witness(self) -> Witness | None:
        return self.result.witness

    def to_json(self) -> dict[str, Any]:
        witness = self.witness and self.witness.to_json()
        return {"id": self.id, "text": self.text, **super().to_json(), "witness": witness}


@dataclass(frozen=True, repr=False)
class Profile(Findings[Answer]):
    """A sequence of `Answer`, which also takes an id as its index. It prints as a table."""

    word: str

    @staticmethod
    def questions(word: str, *, define: Define = None) -> list[Question]:
        """What `profile` asks about a measure: each has `id`, `text`, `claim` and `over`.

        >>> rs.Profile.questions("raw")[0]
        Question(id='range/nonnegative', text='It is never negative.', claim='raw(i) >= 0', ...)
        """
        return questions_on(read_measure(word, define))

    def __getitem__(self, index: Any) -> Any:
        if not isinstance(index, str):
            return super().__getitem__(index)
        answers = {answer.id: answer for answer in self}
        if index not in answers:
            raise KeyError(f"the profile has no answer {index!r}{suggestion(index, answers)}")
        return answers[index]

    def to_json(self) -> dict[str, Any]:
        """Return the answers as JSON data, with exact numbers as text."""
        return {"word": self.word, **self._json("claims")}

    def to_latex(self) -> str:
        """Return a fragment with a paragraph for each answer, for a document that loads amsmath."""
        prose = object.__new__(_InProse)
        vars(prose).update(vars(self))
        return Document.to_latex(prose)

    def _section(self, answers: Iterable[Answer]) -> list[Block]:
        rows = [[x.id, x._standing, described(x.witness) or x._formula] for x in answers]
        return [Grid(["id", "verdict", "claim, or its witness"], rows)]

    def _blocks(self) -> list[Block]:
        blocks: list[Block] = self._definitions()
        for topic, answers in groupby(self, lambda answer: answer.topic):
            blocks += [say(f"{topic}:"), *self._section(answers)]
        counts = Counter(answer.verdict for answer in self)
        tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict])
        return [
            *blocks,
            say(f"{len(self)} questions: {tally or 'none answered'}."),
            *map(say, self.notes),
        ]


class _InProse(Profile):
    """The claims are too long for a table on paper."""

    def _section(self, answers: Iterable[Answer]) -> list[Block]:
        return [
            say(
                f"{x._standing.capitalize()}: {x.text} ",
                x._formula,
                f". It fails for {described(x.witness)}." if x.witness else ".",
            )
            for x in answers
        ]


def profile(
    word: str,
    *,
    define: Define = None,
    notation: GivenNotation = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Profile:
    """Ask the standard questions about a measure of one component, built in or in `define`.

    They cover its range, irrelevant components, symmetry, its sum, duality, the structural orders,
    the postulates of voting power, and each built-in measure. `time_limit` is for the whole run,
    50 seconds by default, and `progress` is called with the checks done and their number.
    `notation` is as in `check`.
    """
    measure = read_measure(word, define)
    seconds = TIME_LIMIT if time_limit is None else time_limit
    with notation_in_force(notation, word, define):
        return answered(measure, questions_on(measure), seconds, progress)


def read_measure(word: str, define: Define) -> Call | Defined:
    """The word, applied to a component."""
    if not isinstance(word, str):
        raise InputError(f"a measure is named by a word, such as 'birnbaum', not {word!r}")
    definitions = read_definitions(define)
    if re.fullmatch(r"\s*\w+\s*", word):
        own = [x.name for x in definitions]
        if (word := word.strip()) not in (*own, *WORDS, *DEFINED_WORDS):
            check_choice("measure", word, [*own, *DEFINITIONS])
    is_bare = re.fullmatch(r"(.*;)?\s*\w+\s*", word, re.DOTALL)
    node = parse_part(word + "(i)" if is_bare else word, Kind.NUMBER, define=definitions)
    match node:
        case Call(roles=(_,)) | Defined(arguments=(Variable(_, Kind.COMPONENT),)):
            return node
    raise InputError(
        f"{as_text(node)} is not a measure of one component; define one, as in "
        "'share(i) = p(i) * birnbaum(i)', and give its name"
    )


def questions_on(measure: Call | Defined) -> list[Question]:
    return questions(measure.name, with_p=speaks_of_p(measure))


def answered(
    measure: Call | Defined,
    asked: Sequence[Question],
    time_limit: float,
    progress: Progress | None = None,
) -> Profile:
    """Every question gets a short check with no search. The open ones then share the time left."""
    context = Context("semicoherent", False, definitions_in(measure), time_limit)
    phrased = {q: context.phrase(q.claim, Kind.STATEMENT, measure.name) for q in asked}
    claims: dict[Question, Node] = {q: claim for q, claim in phrased.items() if claim}
    results: dict[Question, Result] = {}
    notes, interrupted = [], False
    if hidden := [q.id for q in asked if q not in claims]:
        notes.append(f"Not asked, since a definition hides a word in them: {', '.join(hidden)}.")
    queue = list(claims)
    try:
        for done, question in enumerate(queue):
            if progress:
                progress(done, len(queue))
            # Most questions end at once, so each may take more than an even share of the time.
            earlier, even = results.get(question), context.clock.left / (len(queue) - done)
            most, factor = (_FIRST_ROUND, 5.0) if earlier is None else (_SECOND_ROUND, 1.4)
            seconds = min(most * context.time_limit, factor * even)
            quick = {"samples": 0, "up_to": 4 if needs_p(claims[question]) else 5}
            search = quick if earlier is None else {}
            result = context.check(claims[question], seconds, over=question.over, **search)
            results[question] = result if earlier is None else max(result, earlier, key=_strength)
            if earlier is None and not _is_settled(result):
                queue.append(question)
    except (TimeoutError, KeyboardInterrupt) as stop:
        notes.append(context.ending(stop))
        interrupted = isinstance(stop, KeyboardInterrupt)
    if missed := len(claims) - len(results):
        notes.append(f"Of {len(claims)} questions, {missed} were not reached.")
    answers = (Answer(results[q], claims[q], q.id, q.text, q.topic) for q in claims if q in results)
    return Profile(tuple(answers), tuple(notes), interrupted, context.definitions, measure.name)


def proved(measure: Call | Defined, asked: Sequence[Question]) -> list[str]:
    """The ids of the questions that get a proof. No time goes into the search for witnesses."""
    seconds = _FOR_A_PROOF * (len(asked) + 1)
    context = Context("semicoherent", False, definitions_in(measure), seconds)
    phrased = ((q, context.phrase(q.claim, Kind.STATEMENT, measure.name)) for q in asked)
    return [
        question.id
        for question, claim in phrased
        if claim
        and context.clock.left > _FOR_A_PROOF
        and context.check(claim, _FOR_A_PROOF, up_to=3, samples=0).verdict == "proved"
    ]


def _is_settled(result: Result) -> bool:
    return result.verdict == "proved" or bool(result.witness and result.witness.smallest)


def _strength(result: Result) -> tuple[bool, bool, int, int]:
    return _is_settled(result), result.witness is not None, result.up_to or 0, result.cases
