"""Read the text of a census, which speaks of a whole system: of no free name, and of no p."""

from __future__ import annotations

from reliasym.errors import InputError
from reliasym.language.parser import Define, parse_part
from reliasym.language.syntax import At, Binder, For, Kind, Node
from reliasym.language.unfolding import unfolded
from reliasym.language.vocabulary import kind_of, monotone_word, reads_the_point


def read_statement(text: str, family: str, define: Define) -> Node:
    return _whole_system("the filter", parse_part(text, Kind.STATEMENT, define=define), family)


def read_term(text: str, family: str, define: Define) -> Node:
    """A number or a statement, whose values are the columns of a table."""
    node = parse_part(text, define=define)
    if kind_of(node) not in (Kind.NUMBER, Kind.STATEMENT):
        raise InputError(
            f"systems are counted by a number or a statement, and {text!r} is a {kind_of(node)}; "
            "ask something of it, as len(S) or works(S) does"
        )
    return _whole_system("the term", node, family)


def _whole_system(what: str, node: Node, family: str) -> Node:
    is_statement = kind_of(node) is Kind.STATEMENT
    if node.free:
        name = min(node.free)
        binders = ("any", "all") if is_statement else ("max", "sum")
        remedy = " or ".join(f"{binder}(... for {name})" for binder in binders)
        raise InputError(
            f"{what} must speak of the whole system, and {name} is free; bind it, as in {remedy}"
        )
    if _depends_on_p(unfolded(node)):
        every = ", or take every point with all((...) at (r(k) for k) for r in points)"
        raise InputError(
            f"{what} must speak of the whole system, and depends on p; "
            f"fix a point, as in (...) at (1/2 for k){every * is_statement}"
        )
    if family == "boolean" and (word := monotone_word(node)):
        raise InputError(
            f"{word} has no meaning for a system that is not monotone, "
            "and the family boolean has such systems"
        )
    return node


def _depends_on_p(node: Node) -> bool:
    """Whether p is read anywhere but inside an ``at`` that replaces all of it."""
    match node:
        case At(_, (Binder(_, value, (For(_, "components", ()),)),)):
            return _depends_on_p(value)
    return reads_the_point(node) or any(map(_depends_on_p, node.children))
