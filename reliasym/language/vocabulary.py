"""The words of the claim language, and what can be told of a tree from its words alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from reliasym.algebra.logic import SIGNS
from reliasym.importance.measures import DEFINITIONS
from reliasym.language.syntax import (
    CONNECTIVES,
    Apply,
    At,
    Belongs,
    Binder,
    Built,
    Call,
    Combination,
    Conditional,
    Count,
    Defined,
    Definition,
    For,
    Inclusion,
    Kind,
    Let,
    Members,
    Node,
    Number,
    Of,
    Operation,
    Power,
    RealPower,
    Same,
    SystemComparison,
    Variable,
    number,
    walk,
    walk_definitions,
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


# Built-in words that are a `Defined` in the tree.
DEFINED_WORDS = (
    "up", "down", "bloc", "swapped", "without", "module", "symmetric", "types", "degree",
    "implicant", "prime_implicant", "dimension", "roughly_weighted", "trade_robust", "nucleolus",
    "position",
)  # fmt: skip
_DEFINED_INTEGERS = ("types", "degree", "dimension", "position")
_DEFINED_FOR_MONOTONE = ("dimension", "roughly_weighted", "trade_robust", "nucleolus")
MONOTONE_FAMILIES = ("minimal_paths", "minimal_cuts", "shift_minimal_paths")
ELEMENTARY = ("log", "exp", "sqrt")


def kind_of(node: Node) -> Kind:
    match node:
        case At(body, _) | Of(body, _) | Combination(_, (body, _)):
            return kind_of(body)
        case Conditional(_, body, _) | Let(_, body):
            return kind_of(body)
        case Defined(definition):
            return definition.kind
        case Call(name=name) if WORDS[name].is_relation:
            return Kind.STATEMENT
        case Operation(symbol, _) if symbol in CONNECTIVES or symbol in SIGNS:
            return Kind.STATEMENT
        case Same() | Belongs() | Inclusion() | Apply("works") | Binder("all" | "any"):
            return Kind.STATEMENT
        case SystemComparison():
            return Kind.STATEMENT
        case Members() | Apply("N") | Variable(_, Kind.SET):
            return Kind.SET
        case Apply("phi" | "dual") | Variable(_, Kind.SYSTEM) | Built():
            return Kind.SYSTEM
        case Variable(_, Kind.COMPONENT):
            return Kind.COMPONENT
    return Kind.NUMBER


def is_whole(node: Node) -> bool:
    """Whether a term is an integer that neither the system nor the point has a part in."""
    match node:
        case Number(value):
            return value.denominator == 1
        case Operation("+" | "-" | "*", parts):
            return all(map(is_whole, parts))
        case Apply("len", (members,)):
            return is_plain_set(members)
        case Call(name="n") | Variable(_, Kind.WHOLE):
            return True
    return False


def is_plain_set(node: Node) -> bool:
    """Whether a set is made of ``N``, listed members and bound sets alone."""
    if isinstance(node, Combination):
        return all(map(is_plain_set, node.parts))
    return isinstance(node, Members | Apply | Variable)


def is_integer(node: Node, powers: bool = False) -> bool:
    """Whether a term is an integer wherever it is finite.

    With `powers`, a power of integers passes even if its exponent may be negative.
    """
    parts: Sequence[Node]
    match node:
        case Number() | Call() | Variable():
            return is_whole(node)
        case Count() | Apply("len" | "binomial" | "factorial" | "floor"):
            return True
        case Defined(definition) if definition.builtin or not definition.body:
            return definition.builtin and definition.name in _DEFINED_INTEGERS
        case Defined(Definition(body=Node() as body)):
            parts = [body]
        case Operation("+" | "-" | "*" | "%", parts) | Apply("abs" | "min" | "max", parts):
            pass
        case Binder(_, body) | At(body) | Of(body) | Let(_, body):
            parts = [body]
        case Conditional(_, then, otherwise):
            parts = [then, otherwise]
        case Power(base, exponent) if powers or _is_natural(exponent) or base == number(-1):
            parts = [base]
        case _:
            return False
    return all(is_integer(part, powers) for part in parts)


def _is_natural(node: Node) -> bool:
    match node:
        case Number(value):
            return value >= 0
        case Operation("+" | "*", parts):
            return all(map(_is_natural, parts))
    return isinstance(node, Count | Call) or (isinstance(node, Apply) and node.name == "len")


def needs_p(formula: Node) -> bool:
    """Whether anything in the formula varies continuously."""
    return speaks_of_p(formula) or any(
        isinstance(node, For) and node.is_continuous for node in walk_definitions(formula)
    )


def speaks_of_p(formula: Node) -> bool:
    return any(map(reads_the_point, walk_definitions(formula)))


def reads_the_point(node: Node) -> bool:
    """Whether the node is itself a word whose value depends on the reliabilities."""
    if isinstance(node, Call):
        return WORDS[node.name].needs_p
    return isinstance(node, Apply) and node.name == "joint"


def needs_monotone(node: Node) -> str | None:
    """The name of the node's own word, if that has a meaning only for monotone systems."""
    match node:
        case Call(name=name) if WORDS[name].monotone_only:
            return name
        case Apply("signature" as name):
            return name
        case For(_, name) | Count(name) if name in MONOTONE_FAMILIES:
            return name
        case Defined(Definition(name, builtin=True)) if name in _DEFINED_FOR_MONOTONE:
            return name
    return None


def monotone_word(formula: Node) -> str | None:
    """A word that needs a monotone system and is not read in a built one, if there is one."""
    parts = formula.parts_read
    if isinstance(formula, Of) and any(
        isinstance(x, Built | Defined) for x in walk(formula.system)
    ):
        parts = (formula.system,)
    return needs_monotone(formula) or next(filter(None, map(monotone_word, parts)), None)


def is_elementary(node: Node) -> bool:
    """Whether the node is a logarithm, an exponential, a root or a real power."""
    return isinstance(node, RealPower) or (isinstance(node, Apply) and node.name in ELEMENTARY)
