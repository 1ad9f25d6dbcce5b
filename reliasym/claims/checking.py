"""Check one claim."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from numbers import Real
from typing import Any

from reliasym.claims.investigation import Plan
from reliasym.claims.lean_proofs import File, investigated
from reliasym.claims.proving import Lemma
from reliasym.claims.result import Result, every_system
from reliasym.errors import InputError, LimitError, check_integer
from reliasym.families.listing import check_flag
from reliasym.language.latex_notation import GivenNotation, notation_in_force
from reliasym.language.parser import Define, parse, read_definitions
from reliasym.language.syntax import definitions_in
from reliasym.search.exhaustion import Venue
from reliasym.search.planning import reach
from reliasym.search.subjects.families import Family, Over
from reliasym.search.subjects.python.function import FunctionSubject
from reliasym.search.subjects.statement import StatementSubject
from reliasym.search.subjects.subject import ORDER_WITHOUT_P, Subject
from reliasym.sweeps import Directory, Progress

TIME_LIMIT = 30.0
TIME_LIMIT_WITH_UP_TO = 600.0
LARGEST_IDENTITY = 8

_SAMPLES_OF_AN_IDENTITY = 4


def check(
    claim: str | Callable[..., Any],
    *,
    define: Define = None,
    over: Over = "semicoherent",
    closed: bool = False,
    up_to: int | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    samples: int | None = None,
    guided: bool = True,
    prove: bool = True,
    using: str | Sequence[str] = (),
    lean_proof: File | None = None,
    identity: bool = False,
    notation: GivenNotation = None,
    client: Any = None,
    checkpoint: Directory | None = None,
    progress: Progress | None = None,
) -> Result:
    r"""Prove a claim for every number of components, or find the smallest system that breaks it.

    `claim` is text in the claim language, or a Python function. It is about every system of the
    family `over` and every 0 < p < 1; `closed` adds the boundary. Failing a proof, every system of
    `up_to` components or fewer is decided (4 by default, up to 6 if the claim needs no p, and 3
    with a second point or system). Then `samples` larger ones are drawn with `seed`, and a local
    search, whose work grows with `samples` too, goes on to order 12. ``samples=0`` turns both off.
    ``guided=False`` turns off the local search, and the exhaustion of smaller families beyond the
    default order.

    `define` gives words to the claim: text such as ``"share(i) = p(i) * birnbaum(i)"``, a file of
    such lines, a dictionary from names to Python functions, or a list of these.
    `notation` gives words their symbols in LaTeX, as in ``{"share": r"\sigma"}``.

    `time_limit` is 30 seconds by default, and 600 with `up_to`. ``prove=False`` skips the prover.
    `using` is a lemma, or a list of them. Each is proved first, and may use those before it.
    `lean_proof` is a file with your own proof, for Lean to check; it too allows 600 seconds.
    With `identity`, a function is called on `Multilinear.generic`.
    `client`, `checkpoint` and `progress` are as in `count`.

    >>> rs.check("external(i, j) and p(i) <= p(j) -> birnbaum(i) >= birnbaum(j)").verdict
    'proved'
    >>> rs.check("critical(i, j) or critical(j, i)").witness.system
    System.from_paths([[1, 4], [2, 3]])
    """
    with notation_in_force(notation, claim, define):
        subject = subject_of(claim, over, closed, seed, define)
        if check_flag("identity", identity) and not callable(claim):
            raise InputError("identity is for Python claims; the prover handles the claim language")
        if checkpoint is not None and _runs_python(subject):
            raise InputError(
                "a checkpoint cannot tell whether a Python claim or word has changed; leave it out"
            )
        if time_limit is None:
            time_limit = TIME_LIMIT if up_to is None and not lean_proof else TIME_LIMIT_WITH_UP_TO
        usual_samples = _SAMPLES_OF_AN_IDENTITY if identity else subject.samples
        plan = Plan(
            _order(subject, up_to, identity),
            up_to is None,
            usual_samples if samples is None else check_integer("samples", samples, 0),
            check_flag("guided", guided),
            check_seconds(time_limit),
            check_flag("prove", prove),
            identity,
            Venue(client, checkpoint, progress),
            _lemmas(using, subject, define),
        )
        return investigated(subject, plan, lean_proof)


def subject_of(
    claim: str | Callable[..., Any], over: Over, closed: bool, seed: int = 0, define: Define = None
) -> Subject:
    setting = Family(over), check_flag("closed", closed), check_integer("the seed", seed, 0)
    if callable(claim):
        read_definitions(define)  # a function has no use for them, but a slip is still reported
        return FunctionSubject(*setting, claim)
    return StatementSubject(*setting, parse(claim, define))


def _lemmas(using: Any, subject: Subject, define: Define) -> tuple[Lemma, ...]:
    """A lemma is over the claim's family and cube, and has its words. A catalogue's has its own."""
    given = [using] if isinstance(using, str) else using
    if not isinstance(given, Sequence) or not all(isinstance(x, str | Lemma) for x in given):
        raise InputError(f"using takes a claim in the language, or a list of them, not {using!r}")
    if given and not subject.provable:
        raise InputError("lemmas are for the prover, which reads no Python claim")
    own = definitions_in(subject.provable.formula) if subject.provable and given else []
    lemmas: tuple[Lemma, ...] = ()
    for place, text in enumerate(given, 1):
        try:
            if not isinstance(text, Lemma):
                words = [define, [word for word in own if word not in read_definitions(define)]]
                about = subject_of(text, subject.family.over, subject.closed, define=words)
                text = Lemma(text.strip(), about, lemmas)
        except InputError as error:
            raise InputError(f"lemma {place}: {error}") from None
        lemmas += (text,)
    return lemmas


def _runs_python(subject: Subject) -> bool:
    statement = subject.provable
    return not statement or any(word.function for word in definitions_in(statement.formula))


def check_seconds(limit: Any) -> float:
    if isinstance(limit, bool) or not isinstance(limit, Real) or not 0 < float(limit) < math.inf:
        raise InputError(f"the time limit must be a positive number of seconds, not {limit!r}")
    return float(limit)


def orders_for(subject: Subject, identity: bool) -> tuple[int, int]:
    """The default of `up_to` for a claim, and its limit."""
    if identity:
        return ORDER_WITHOUT_P, LARGEST_IDENTITY
    usual, largest = subject.orders()
    return min(largest, max(usual, len(subject.roles))), largest


def _order(subject: Subject, up_to: int | None, identity: bool) -> int:
    family, least = subject.family, max(1, len(subject.roles))
    usual, largest = orders_for(subject, identity)
    if least > largest:
        raise LimitError(
            f"a claim about {every_system(family.name)} names at most {largest} components"
        )
    if up_to is None:
        return usual
    up_to = check_integer("up_to", up_to, 1)
    if up_to < least:
        raise InputError(f"the claim names {least} components, so up_to must be at least {least}")
    if up_to > largest and up_to > (largest := reach(subject, up_to) if not identity else largest):
        raise LimitError(
            f"this claim can be checked on {every_system(family.name)} up to n = {largest}, not "
            f"{up_to}; ask for {largest}" + ", and larger systems are sampled" * family.is_named
        )
    return up_to
