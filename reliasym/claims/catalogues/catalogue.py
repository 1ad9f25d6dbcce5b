"""The statements of a paper as claims, each with the outcome on record."""

from __future__ import annotations

import inspect
import re
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, ClassVar, TypeAlias, TypeVar, cast

from reliasym.claims import stored
from reliasym.claims.checking import check, orders_for, subject_of
from reliasym.claims.combination import combined
from reliasym.claims.lean_proofs import ON_FILE, File, goal_of
from reliasym.claims.proving import Lemma
from reliasym.claims.result import HOLDING, VERDICTS, Result
from reliasym.errors import InputError, check_choice, suggestion
from reliasym.language.latex_notation import (
    GivenNotation,
    Notation,
    checked_notation,
    notation_in_force,
)
from reliasym.language.parser import Define, read_definitions
from reliasym.language.syntax import Definition
from reliasym.pickling import Picklable
from reliasym.search.subjects.subject import Subject

Part: TypeAlias = str | Callable[..., Any]
Function = TypeVar("Function", bound=Callable[..., Any])

ERRATA = ("misprint", "edge case", "false as stated")
DOUBTS = ("our copy", "our reading", "our reconstruction")
TIME_LIMIT = 120.0  # generous, so that a slow machine gives the same verdicts
THOROUGH_TIME_LIMIT = 600.0
THOROUGH_SAMPLES = 5  # times as many as a claim asks for

_NAME = re.compile(r"[\w.+-]+(/[\w.+-]+)*")
_OPTIONS = (
    "over",
    "closed",
    "up_to",
    "samples",
    "identity",
    "time_limit",
    "prove",
    "guided",
    "define",
)


@dataclass(frozen=True)
class Claim(Picklable):
    """An entry of a `Catalogue`. `expected` holds the verdicts that agree with the record."""

    id: str
    text: str
    parts: tuple[Part, ...] = field(repr=False)
    expected: tuple[str, ...] = HOLDING
    erratum: str | None = None
    note: str = ""
    _options: Mapping[str, Any] = field(default_factory=dict, repr=False, compare=False)
    _thorough: int | None = field(default=None, repr=False)
    obstacle: str = field(default="", repr=False)
    rests_on: str | None = field(default=None, repr=False)
    _example: Callable[[], Any] | None = field(default=None, repr=False, compare=False)
    _notation: Notation | None = field(default=None, repr=False, compare=False)
    lean_proof: Path | None = field(default=None, repr=False)
    _using: tuple[Claim, ...] = field(default=(), repr=False, compare=False)

    _codecs: ClassVar = {"_options": stored.OPTIONS, "_notation": stored.NOTATION}

    def is_on_record(self, result: Result) -> bool:
        """Whether a result is the expected one. A run that got to no case at all never is."""
        return result.verdict in self.expected and (result.cases > 0 or not result)

    def check(self, *, thorough: bool = False, **options: Any) -> Result:
        """Check every part; the weakest verdict stands. `options` go to `check`."""
        with notation_in_force(self._notation):
            return self._check(thorough, options)

    def _check(self, thorough: bool, options: dict[str, Any]) -> Result:
        limit = THOROUGH_TIME_LIMIT if thorough else TIME_LIMIT
        results = []
        for part, own in _with_options(self.parts, self._options):
            # What is known to stay `verified` gets the long local search only in a thorough run.
            settings = {"time_limit": limit, "guided": thorough or not self.obstacle, **own}
            if self.lean_proof:
                settings = {**settings, "guided": thorough, "prove": False, **own}
            if self._using:
                settings["using"] = self._lemmas()
            if thorough:
                settings["up_to"] = self._thorough or _one_further(part, settings)
                if settings.get("samples"):
                    settings["samples"] *= THOROUGH_SAMPLES
            results.append(check(part, **settings | options))
            if results[-1].interrupted:
                break
        result = combined(results, complete=len(results) == len(self.parts))
        if not result or result.interrupted:
            return result
        result = replace(result, closed=all(part.closed for part in results))
        if self.lean_proof and not result.proof:
            result = self._with_lean_proof(result)
        if self._example is None:
            return result
        shown = check(self._example)
        return replace(result, example=shown.example) if shown else shown

    def _subjects(self) -> list[Subject]:
        return [
            subject_of(part, own.get("over", "semicoherent"), own["closed"], 0, own.get("define"))
            for part, own in _with_options(self.parts, self._options)
        ]

    def _lemmas(self) -> tuple[Lemma, ...]:
        """Each keeps its own family, cube, words and lemmas."""
        return tuple(
            Lemma(claim.id + f", part {number}" * (len(claim.parts) > 1), subject, claim._lemmas())
            for claim in self._using
            for number, subject in enumerate(claim._subjects(), 1)
        )

    def _with_lean_proof(self, result: Result) -> Result:
        """Only a replay runs Lean on it."""
        goals = tuple(filter(None, map(goal_of, self._subjects())))
        notes = (*result.notes, ON_FILE)
        return replace(result, notes=notes, _goals=goals, _lean_proof=str(self.lean_proof))


class Catalogue(Mapping[str, Claim], Picklable):
    """Claims by name, for `reliasym verify`. Their ids are ``id/name``.

    A catalogue that is not `default` runs only when it is asked for.

    >>> paper = rs.Catalogue("mine", "A note on series components")
    >>> paper.claim("lemma-1", "in_series(i) -> h <= p(i)", "A series component bounds h.")
    >>> @paper.python_claim("example-1")
    ... def bridge_paths():
    ...     "The bridge has four minimal paths."
    ...     return len(rs.bridge().minimal_paths()) == 4
    >>> {claim.id: claim.check().verdict for claim in paper.values()}
    {'mine/lemma-1': 'proved', 'mine/example-1': 'reproduced'}
    """

    _definitions: tuple[Definition, ...] = ()
    _notation: Notation | None = None

    _codecs: ClassVar = {"_definitions": stored.DEFINITIONS, "_notation": stored.NOTATION}

    def __init__(
        self, id: str, citation: str = "", *, summary: str = "", default: bool = True
    ) -> None:
        self.id, self.citation, self.summary = _checked_name(id), citation, summary
        self.default = default
        self._claims: dict[str, Claim] = {}

    def define(self, text: Define, *, notation: GivenNotation = None) -> None:
        r"""Give words to the claims that are added from now on.

        `text` is what `check` takes as ``define=``, and `notation` gives words their LaTeX.

        >>> paper = rs.Catalogue("mine")
        >>> paper.define("gain(i) = q(i) * birnbaum(i)", notation={"gain": r"\gamma"})
        >>> paper.claim("lemma-1", "gain(i) <= 1 - h")
        >>> paper["lemma-1"].check().verdict
        'proved'
        """
        try:
            definitions = read_definitions([self._definitions, text])
            added = checked_notation(notation, define=definitions)
        except InputError as error:
            raise InputError(f"{self.id}: {error}") from None
        self._definitions = definitions
        self._notation = Notation({**(self._notation or {}), **added})

    def claim(
        self,
        name: str,
        statement: Part | Sequence[Part],
        text: str = "",
        *,
        expect: str | Sequence[str] | None = None,
        erratum: str | None = None,
        note: str = "",
        thorough: int | None = None,
        obstacle: str = "",
        rests_on: str | None = None,
        example: Callable[[], Any] | None = None,
        using: str | Sequence[str] = (),
        lean_proof: File | None = None,
        **options: Any,
    ) -> None:
        """Add a claim, as `check` takes it, or a list of claims that must all hold.

        It is on record as holding, unless `expect` names other verdicts. An `erratum`
        (``"misprint"``, ``"edge case"`` or ``"false as stated"``) records it as refuted, and `note`
        says why. If the fault may not be the author's, it `rests_on` ``"our copy"``,
        ``"our reading"`` or ``"our reconstruction"``. `obstacle` says what stops a proof.
        `example` is a function without parameters that exhibits an instance, and must hold too.
        `using` names earlier claims of this catalogue, which the proof may use as lemmas.
        `lean_proof` is a file with a proof in Lean, which ``verify --replay`` checks. A relative
        path starts at the folder of the file that adds the claim.

        `thorough` is the order for ``--thorough``, by default one more than `up_to`.
        `options` are `over`, `closed`, `up_to`, `samples`, `identity`, `time_limit`, `prove`,
        `guided` and `define` of `check`. `closed` may be a list, with a flag for each statement.
        """
        single = isinstance(statement, str) or not isinstance(statement, Sequence)
        parts = cast("tuple[Part, ...]", (statement,) if single else tuple(cast(Any, statement)))
        if _checked_name(name) in self._claims:
            raise InputError(f"{self.id} has two claims named {name!r}")
        try:
            expected = _expected(expect, erratum)
            for option in options:
                check_choice("option", option, _OPTIONS)
            if definitions := read_definitions([self._definitions, options.pop("define", None)]):
                options["define"] = definitions
            if rests_on is not None:
                check_choice("value of rests_on", rests_on, DOUBTS)
            if example is not None and not subject_of(example, "semicoherent", False).is_example:
                raise InputError("an example is a function without parameters")
            for part, own in _with_options(parts or ("",), options):
                over = own.get("over", "semicoherent")
                subject = subject_of(part, over, own["closed"], define=definitions)
                if lean_proof is not None and not goal_of(subject):
                    raise InputError("a Lean proof needs a claim in the language, with no Python")
            lemmas = self._earlier(using)
            if lemmas and any(map(callable, parts)):
                raise InputError("lemmas are for the prover, which reads no Python claim")
            if lean_proof is not None:
                caller = sys._getframe(1).f_globals.get("__file__", "")
                lean_proof = Path(caller).parent.absolute() / lean_proof
                if not lean_proof.is_file():
                    raise InputError(f"there is no Lean proof at {lean_proof}")
        except InputError as error:
            raise InputError(f"{self.id}/{name}: {error}") from None
        self._claims[name] = Claim(
            f"{self.id}/{name}",
            text,
            parts,
            expected,
            erratum,
            note,
            options,
            thorough,
            obstacle,
            rests_on,
            example,
            self._notation,
            lean_proof,
            lemmas,
        )

    def _earlier(self, using: str | Sequence[str]) -> tuple[Claim, ...]:
        names = [using] if isinstance(using, str) else using
        if not isinstance(names, Sequence) or not all(isinstance(name, str) for name in names):
            raise InputError(f"using takes the names of earlier claims, not {using!r}")
        claims = []
        for name in names:
            claim = self._claims.get(name) or self._claims.get(name.removeprefix(f"{self.id}/"))
            if claim is None:
                hint = suggestion(name, self._claims) or "; add the lemma as a claim first"
                raise InputError(f"using names {name!r}, which is no earlier claim{hint}")
            if not all(map(goal_of, claim._subjects())):
                raise InputError(f"{claim.id} is written in Python, so no proof can use it")
            claims.append(claim)
        return tuple(claims)

    def python_claim(self, name: str, **details: Any) -> Callable[[Function], Function]:
        """Add the decorated function, with its docstring as the text. See `claim` for `details`."""
        _checked_name(name)

        def register(function: Function) -> Function:
            text = details.pop("text", " ".join((inspect.getdoc(function) or "").split()))
            self.claim(name, function, text, **details)
            return function

        return register

    def __getitem__(self, name: str) -> Claim:
        if name not in self._claims:
            raise KeyError(f"{self.id} has no claim {name!r}{suggestion(name, self._claims)}")
        return self._claims[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._claims)

    def __len__(self) -> int:
        return len(self._claims)

    def __repr__(self) -> str:
        return f"<Catalogue {self.id} of {len(self)} claims>"


def _checked_name(name: str) -> str:
    if not isinstance(name, str) or not _NAME.fullmatch(name):
        raise InputError(f"a name is text without spaces, such as 'lemma-1.2', not {name!r}")
    return name


def _expected(expect: str | Sequence[str] | None, erratum: str | None) -> tuple[str, ...]:
    if erratum is not None:
        check_choice("kind of erratum", erratum, ERRATA)
    if expect is None:
        return ("refuted",) if erratum else HOLDING
    verdicts = (expect,) if isinstance(expect, str) else tuple(expect)
    for verdict in verdicts:
        check_choice("verdict", verdict, VERDICTS)
    return verdicts


def _with_options(
    parts: Sequence[Part], options: Mapping[str, Any]
) -> list[tuple[Part, dict[str, Any]]]:
    closed = options.get("closed", False)
    flags = closed if isinstance(closed, list | tuple) else [closed] * len(parts)
    if len(flags) != len(parts):
        raise InputError(
            f"closed needs one flag for each statement: {len(parts)}, not {len(flags)}"
        )
    return [(part, {**options, "closed": flag}) for part, flag in zip(parts, flags, strict=True)]


def _one_further(part: Part, settings: Mapping[str, Any]) -> int:
    over = settings.get("over", "semicoherent")
    subject = subject_of(part, over, False, define=settings.get("define"))
    usual, largest = orders_for(subject, settings.get("identity", False))
    return min(largest, settings.get("up_to", usual) + 1)
