"""Name the sets, integers and systems that may differ within a block, before they are used.

A word such as ``works`` takes one set for all the systems of a block. Where its argument depends
on the system or the point, a `Let` goes through the values that it takes.
"""

from __future__ import annotations

from reliasym.language.syntax import (
    Apply,
    Belongs,
    Inclusion,
    Kind,
    Let,
    Node,
    Of,
    Power,
    Variable,
)
from reliasym.language.unfolding import fresh
from reliasym.language.vocabulary import is_plain_set, is_whole, kind_of


def hoisted(node: Node) -> Node | None:
    """The node as a `Let`, or None if its operands are plain."""
    kept = vars(node)
    if "_hoisted" not in kept:
        kept["_hoisted"] = _hoisted(node)
    result: Node | None = kept["_hoisted"]
    return result


def is_plain(node: Node) -> bool:
    """Whether a set, an integer or a system is defined everywhere, and is built from no word."""
    return is_whole(node) if kind_of(node) is Kind.NUMBER else is_plain_set(node)


def _hoisted(node: Node) -> Node | None:
    match node:
        case Apply("works" | "len" | "joint" | "signature", operands) | Inclusion(_, operands):
            pass
        case Belongs(_, operand) | Power(_, operand) | Of(_, operand):
            operands = (operand,)
        case _:
            return None
    if (varying := next((x for x in operands if not is_plain(x)), None)) is None:
        return None
    kind = Kind.WHOLE if kind_of(varying) is Kind.NUMBER else kind_of(varying)
    variable = Variable(fresh("value", node.free), kind)
    if isinstance(node, Of):  # an equal part of the body is read in another system
        return Let(variable.name, Of(node.body, variable), kind, varying)
    return Let(
        variable.name, node.rebuilt(lambda x: variable if x is varying else x), kind, varying
    )
