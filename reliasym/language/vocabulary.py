"""The words of the claim language, and what can be told of a tree from its words alone."""

from __future__ import annotations

from dataclasses import dataclass

from reliasym.algebra.logic import SIGNS
from reliasym.importance.measures import DEFINITIONS
from reliasym.language.syntax import (
    CONNECTIVES,
    Apply,
    At,
    Belongs,
    Binder,
    Call,
    Combination,
    For,
    Inclusion,
    Kind,
    Members,
    Node,
    Number,
    Of,
    Operation,
    Same,
    Variable,
    walk,
)
from reliasym.orders.dominations import DOMINATIONS

COUNTING_ORDERS = ("h_important", "h_bar_important", "cut_important", "birnbaum_dominant")
PROPERTIES = ("coherent", "complete", "weighted", "self_dual", "proper", "strong")
QUANTIFIERS = ("all", "any")
BINDERS = ("sum", "prod", "min", "max", *QUANTIFIERS)


@dataclass(frozen=True)
class Word:
    """`python` computes it from a system s and a point p, if one call does."""

    name: str
    arities: range
    python: str | None = None
    is_relation: bool = False
    needs_p: bool = True
    monotone_only: bool = False

    @property
    def usage(self) -> str:
        roles = ["i", "j"][: self.arities[0]] + ["..."] * (len(self.arities) > 1)
        return f"{self.name}({', '.join(roles)})" if roles else self.name


_NONE, _ONE, _TWO = range(1), range(1, 2), range(2, 3)


def _relation(name: str, arities: range, python: str | None = None) -> Word:
    return Word(name, arities, python, True, needs_p=False, monotone_only=arities == _TWO)


_WORDS = [
    *(
        _relation(name, _TWO, f"rs.{name}(s).weak({{0}}, {{1}})")
        for name in (*DOMINATIONS, *COUNTING_ORDERS)
    ),
    _relation("relevant", _ONE, "({0} in s.relevant)"),
    _relation("in_series", _ONE, "(s.restrict({{{0}: 0}}).truth_table() == 0)"),
    _relation("in_parallel", _ONE, "(s.dual().restrict({{{0}: 0}}).truth_table() == 0)"),
    *(_relation(name, _NONE) for name in PROPERTIES),
    Word("n", _NONE, needs_p=False),
    Word("h", _NONE, "rs.reliability(s, p)"),
    Word("p", _ONE, "p[{0}]"),
    Word("q", _ONE, "(1 - p[{0}])"),
    Word("joint", range(2, 7), "rs.joint_importance(s, {group}, p)"),
    *(
        Word(
            name,
            _ONE,
            f"rs.{name}(s)[{{0}}]" if definition.structural else f"rs.{name}(s, p)[{{0}}]",
            needs_p=not definition.structural,
            monotone_only=definition.monotone_only,
        )
        for name, definition in DEFINITIONS.items()
    ),
    Word("differential_importance", _ONE, "rs.differential_importance(s, p)[{0}]"),
    Word("uncertain_reliability", _NONE, "rs.uncertain_reliability(s, p)", monotone_only=True),
    Word("uncertain_importance", _ONE, "rs.uncertain_importance(s, p)[{0}]", monotone_only=True),
]
WORDS = {word.name: word for word in _WORDS}


def kind_of(node: Node) -> Kind:
    match node:
        case At(body, _) | Of(body, _) | Combination(_, (body, _)):
            return kind_of(body)
        case Call(name=name) if WORDS[name].is_relation:
            return Kind.STATEMENT
        case Operation(symbol, _) if symbol in CONNECTIVES or symbol in SIGNS:
            return Kind.STATEMENT
        case Same() | Belongs() | Inclusion() | Apply("works") | Binder("all" | "any"):
            return Kind.STATEMENT
        case Members() | Apply("N") | Variable(_, Kind.SET):
            return Kind.SET
        case Apply("phi" | "dual") | Variable(_, Kind.SYSTEM):
            return Kind.SYSTEM
    return Kind.NUMBER


def is_whole(node: Node) -> bool:
    """Whether a term is an integer that neither the system nor the point has a part in."""
    match node:
        case Number(value):
            return value.denominator == 1
        case Operation("+" | "-" | "*", parts):
            return all(map(is_whole, parts))
        case Call(name="n") | Apply("len") | Variable(_, Kind.WHOLE):
            return True
    return False


def needs_p(formula: Node) -> bool:
    """Whether anything in the formula varies continuously."""
    return speaks_of_p(formula) or any(
        isinstance(node, For) and node.is_continuous for node in walk(formula)
    )


def speaks_of_p(formula: Node) -> bool:
    return any(
        (isinstance(node, Call) and WORDS[node.name].needs_p)
        or (isinstance(node, Apply) and node.name == "joint")
        for node in walk(formula)
    )


def monotone_word(formula: Node) -> str | None:
    """A word of the formula that has a meaning only for monotone systems, if there is one."""
    for node in walk(formula):
        match node:
            case Call(name=name) if WORDS[name].monotone_only:
                return name
            case Apply("signature" as name) | For(_, "minimal_paths" | "minimal_cuts" as name):
                return name
    return None
