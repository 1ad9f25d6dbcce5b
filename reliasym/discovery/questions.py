"""The standard questions about a measure of one component, as claims."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from reliasym.importance.measures import DEFINITIONS

RELATIONS = ("external", "internal", "critical")
RELIABILITIES = {"le": "<=", "eq": "==", "ge": ">="}

_DOMINATES = {
    "external": "externally dominates j",
    "internal": "internally dominates j",
    "critical": "is at least as critical as j",
}
_RELIABLE = {"<=": "no more", "==": "equally", ">=": "no less", "<": "less", ">": "more"}
_COUNTING = {
    "h_important": "Hwang's order H",
    "h_bar_important": "Hwang's order H-bar",
    "cut_important": "Butler's order",
    "birnbaum_dominant": "Birnbaum dominance",
}
# Each built-in measure of one component, and whether it depends on p.
_MEASURES = {
    **{name: not definition.structural for name, definition in DEFINITIONS.items()},
    "differential_importance": True,
    "uncertain_importance": True,
    "nucleolus": False,
}
_VETO = "system(k in S and works(S) for S)"
_MOVED = "for S in minimal_paths if {} in S and {} not in S"


class Question(NamedTuple):
    id: str
    text: str
    claim: str
    over: str = "semicoherent"
    topic: str = ""


def questions(word: str, *, with_p: bool) -> list[Question]:
    """A measure without p is asked nothing about p, and is compared within complete systems."""
    topics = {
        "Range, symmetry, sum and duality": _basics(word, with_p),
        "Structural orders": _orders_with_p(word) if with_p else _orders_without_p(word),
        "Postulates": _postulates(word),
        "Values beside the built-in measures": _values(word),
        "Rankings beside the built-in measures": _rankings(word, with_p),
    }
    return [x._replace(topic=topic) for topic, asked in topics.items() for x in asked]


def _basics(m: str, with_p: bool) -> Iterator[Question]:
    for name, text, claim in [
        ("range/nonnegative", "It is never negative.", f"{m}(i) >= 0"),
        ("range/at-most-one", "It is at most 1.", f"{m}(i) <= 1"),
        ("range/at-least-one", "It is at least 1.", f"{m}(i) >= 1"),
        (
            "range/positive",
            "A relevant component has a positive value.",
            f"relevant(i) -> {m}(i) > 0",
        ),
        (
            "null/zero",
            "An irrelevant component has the value 0.",
            f"not relevant(i) -> {m}(i) == 0",
        ),
        (
            "null/equal",
            "All irrelevant components have the same value.",
            f"not relevant(i) and not relevant(j) -> {m}(i) == {m}(j)",
        ),
        (
            "irrelevant",
            "A relevant component outweighs an irrelevant one.",
            f"relevant(i) and not relevant(j) -> {m}(i) > {m}(j)",
        ),
        (
            "dictator",
            "A dictator has the value 1.",
            f"in_series(i) and in_parallel(i) -> {m}(i) == 1",
        ),
        ("series", "A component in series leads.", f"in_series(i) -> {m}(i) >= {m}(j)"),
        ("parallel", "A component in parallel leads.", f"in_parallel(i) -> {m}(i) >= {m}(j)"),
        (
            "symmetry",
            "Interchangeable components have the same value.",
            f"critical(i, j) and critical(j, i) -> {m}(i) == {m}(j)",
        ),
        ("sum/one", "The values add up to 1.", f"sum({m}(k) for k) == 1"),
        ("sum/at-most-one", "They add up to at most 1.", f"sum({m}(k) for k) <= 1"),
        ("sum/at-least-one", "They add up to at least 1.", f"sum({m}(k) for k) >= 1"),
        ("duality", "The dual system has the same values.", f"{m}(i) of dual == {m}(i)"),
        (
            "duality/order",
            "The dual system has the same ranking.",
            f"{m}(i) >= {m}(j) -> ({m}(i) >= {m}(j)) of dual",
        ),
    ]:
        yield Question(name, text, claim)
    if not with_p:
        return
    yield Question(
        "symmetry/equal-p",
        "Interchangeable components that are equally reliable have the same value.",
        f"critical(i, j) and critical(j, i) and p(i) == p(j) -> {m}(i) == {m}(j)",
    )
    yield Question(
        "duality/reflected",
        "The dual system has the same values once p and q are exchanged.",
        f"({m}(i) of dual) at (q(k) for k) == {m}(i)",
    )
    for name, verb, sign in [("rises", "never falls", ">="), ("falls", "never rises", "<=")]:
        yield Question(
            f"own-reliability/{name}",
            f"It {verb} as the component itself is improved.",
            f"all({m}(i) at (i=t) {sign} {m}(i) for t in (p(i), 1))",
        )


def _orders_with_p(m: str) -> Iterator[Question]:
    for relation, (name, sign) in product(RELATIONS, RELIABILITIES.items()):
        cell, weakly = f"{relation}/{name}", f"p(i) {sign} p(j)"
        said = f"If i {_DOMINATES[relation]} and is {{}} reliable, it {{}}."
        claim = f"{relation}(i, j) and {weakly} -> {m}(i) >= {m}(j)"
        yield Question(cell, said.format(_RELIABLE[sign], "weighs no less"), claim)
        # A strict lead can come from the reliabilities, or else from the relation.
        strictly = f"relevant(i) and relevant(j) and {{}} -> {m}(i) > {m}(j)"
        if name != "eq":
            yield Question(
                f"{cell}.strict",
                said.format(_RELIABLE[sign[0]], "weighs more, if both are relevant"),
                strictly.format(f"{relation}(i, j) and p(i) {sign[0]} p(j)"),
            )
        yield Question(
            f"{cell}.strict" + "-relation" * (name != "eq"),
            said.format(
                _RELIABLE[sign], "weighs more, if both are relevant and the order is strict"
            ),
            strictly.format(f"{_strict(relation)} and {weakly}"),
        )
    for order, name in _COUNTING.items():
        yield Question(
            f"{order}/common",
            f"At a common reliability it respects {name}.",
            f"{order}(i, j) -> all(({m}(i) >= {m}(j)) at (t for k) for t in (0, 1))",
        )


def _orders_without_p(m: str) -> Iterator[Question]:
    names = {"external": "external domination", "internal": "internal domination"}
    for order, name in {**names, "critical": "desirability", **_COUNTING}.items():
        cell = name if order == "critical" else order
        yield Question(cell, f"It respects {name}.", f"{order}(i, j) -> {m}(i) >= {m}(j)")
        claim = f"{_strict(order)} -> {m}(i) > {m}(j)"
        yield Question(f"{cell}.strict", f"It respects {name} strictly.", claim)


def _postulates(m: str) -> Iterator[Question]:
    yield Question(
        "postulate/bloc",
        "Bloc postulate: i loses nothing when j votes as i does.",
        f"{m}(i) of bloc(i, j) >= {m}(i)",
    )
    # Every donation is a chain of such single steps, through monotone systems of the same order.
    gives, undone = (
        f"all({m}(i) of without(S) {sign} {m}(i) {_MOVED.format(*pair)})"
        for sign, pair in [("<=", "ij"), (">=", "ji")]
    )
    yield Question(
        "postulate/donation",
        "Donation postulate: i gains nothing by giving some of its say to j.",
        f"{gives} and {undone}",
    )
    yield Question(
        "postulate/added-blocker",
        "Added-blocker postulate: a newcomer with a veto keeps the ratio of any two others.",
        f"not relevant(k) -> {m}(i) * {m}(j) of {_VETO} == {m}(j) * {m}(i) of {_VETO}",
    )


def _values(m: str) -> Iterator[Question]:
    for other, (side, sign) in product(_MEASURES, [("most", "<="), ("least", ">=")]):
        if other != m:
            text = f"It is at {side} {other}."
            yield Question(f"{other}/at-{side}", text, f"{m}(i) {sign} {other}(i)")


def _rankings(m: str, with_p: bool) -> Iterator[Question]:
    for other, has_p in _MEASURES.items():
        if other == m or has_p != with_p:
            continue
        alike = f"{m}(i) > {m}(j) <-> {other}(i) > {other}(j)"
        yield Question(f"{other}/alike", f"It ranks as {other} does.", alike)
        if not with_p:
            text = f"In a complete system it ranks as {other} does."
            yield Question(f"{other}/alike-if-complete", text, alike, "complete")


def _strict(relation: str) -> str:
    return f"{relation}(i, j) and not {relation}(j, i)"
