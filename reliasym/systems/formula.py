"""Read a Boolean formula, typed or from sympy, into a circuit."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from reliasym.errors import InputError
from reliasym.systems.circuits.circuit import Circuit, CircuitBuilder
from reliasym.systems.diagrams.recursion import Recursion, unwind
from reliasym.systems.labels import Component, label_of_text, labels_for, positions_of

if TYPE_CHECKING:
    from lark import Lark

_GRAMMAR = r"""
?start: any
?any: odd (("|" | "or") odd)*
?odd: all (("^" | "xor") all)*
?all: unit (("&" | "and") unit)*
?unit: ("~" | "!" | "not") unit -> negation
     | "atleast" "(" NAME ("," any)+ ")" -> atleast
     | "true" -> true
     | "false" -> false
     | "(" any ")"
     | NAME
     | QUOTED
NAME: /\w[\w.\-]*/
QUOTED: /"[^"]*"/
%ignore /\s+/
"""
_TEXT_GATES = {"any": "or", "odd": "xor", "all": "and", "negation": "not"}
_SYMPY_GATES = {"Or": "or", "Xor": "xor", "And": "and", "Not": "not", "ITE": "ite"}

# A node is either a leaf, (None, label, ()), or a gate, (kind, threshold, children).
_Node = tuple[Any, Any, Sequence[Any]]


def read_formula(
    formula: Any, components: int | Iterable[Component] | None
) -> tuple[tuple[Component, ...], Circuit]:
    """Return the components of a formula and its circuit."""
    open_node: Callable[[Any], _Node] = _open_text if isinstance(formula, str) else _open_sympy
    root = _parse(formula) if isinstance(formula, str) else formula

    # Nodes go by identity: hashing a deep tree would recurse.
    nodes: dict[int, _Node] = {}
    pending = [root]
    while pending:
        node = pending.pop()
        if id(node) not in nodes:
            nodes[id(node)] = open_node(node)
            pending.extend(nodes[id(node)][2])
    labels = labels_for((label for kind, label, _ in nodes.values() if kind is None), components)
    positions, builder = positions_of(labels), CircuitBuilder(len(labels))

    def wire(identity: int) -> Recursion:
        kind, detail, children = nodes[identity]
        inputs = []
        for child in children:
            inputs.append((yield (id(child),)))
        return positions[detail] if kind is None else builder.gate(kind, inputs, detail)

    return labels, builder.finish(unwind(wire, id(root)))


@cache
def _parser() -> Lark:
    from lark import Lark

    return Lark(_GRAMMAR, parser="lalr", lexer="basic")


def _parse(text: str) -> Any:
    from lark import UnexpectedCharacters, UnexpectedToken

    try:
        return _parser().parse(text)
    except UnexpectedCharacters as error:
        found = f"{error.char!r} at column {error.column}"
    except UnexpectedToken as error:
        ended = error.token.type == "$END"
        found = "end" if ended else f"{error.token.value!r} at column {error.column}"
    raise InputError(f"unexpected {found} of the formula; write it as a & (b | ~c)")


def _open_text(node: Any) -> _Node:
    if isinstance(node, str):
        return None, node[1:-1] if node.startswith('"') else label_of_text(str(node)), ()
    if node.data == "atleast":
        threshold, *inputs = node.children
        if not re.fullmatch(r"[0-9]{1,9}", threshold) or int(threshold) > len(inputs):
            raise InputError(
                f"atleast needs a count from 0 to {len(inputs)} first, "
                f"not {threshold.value!r} at column {threshold.column}"
            )
        return "atleast", int(threshold), inputs
    if node.data in ("true", "false"):
        return "and" if node.data == "true" else "or", 0, ()
    return _TEXT_GATES[node.data], 0, node.children


def _open_sympy(node: Any) -> _Node:
    import sympy
    from sympy.logic.boolalg import BooleanAtom, BooleanFunction

    if isinstance(node, sympy.Symbol):
        return None, label_of_text(node.name), ()
    if isinstance(node, bool | BooleanAtom):
        return "and" if node else "or", 0, ()
    if not isinstance(node, BooleanFunction):
        raise InputError(f"a formula is text or a sympy Boolean of symbols, not {node!r}")
    if type(node).__name__ in _SYMPY_GATES:
        return _SYMPY_GATES[type(node).__name__], 0, node.args
    return "and", 0, [node.to_nnf(simplify=False)]
