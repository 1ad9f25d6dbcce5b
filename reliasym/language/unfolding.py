"""Replace the call of a defined word by its body, without capturing a name, a point or a system."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import count

from reliasym.language.syntax import (
    Abstraction,
    Apply,
    At,
    Binder,
    Call,
    Combination,
    Conditional,
    Coordinate,
    Defined,
    Derivative,
    For,
    H,
    Integral,
    Kind,
    Let,
    Members,
    Node,
    Number,
    Of,
    OnComponents,
    Operation,
    Power,
    Variable,
    is_division,
    walk,
)
from reliasym.language.vocabulary import is_whole

# The words that are finite in every system and at every point.
_FINITE_WORDS = ("n", "h", "p", "q", "birnbaum", "joint")


def unfold(call: Defined) -> Node:
    """The body of the word, with the arguments for its parameters. Calls within it remain.

    An argument is worked out before the body. Where writing it into the body would change its
    value, or whether the whole is defined, a `Let` binds it instead.
    """
    body = call.definition.body
    if body is None:
        return call
    taken = {*call.free, *(name for name, _ in call.definition.parameters)}
    images: dict[str, Node] = {}
    lets = []
    for (name, kind), argument in zip(call.definition.parameters, call.arguments, strict=True):
        if _may_be_written_in(argument, kind, name, body):
            images[name] = argument
        else:
            taken.add(new := fresh(name, taken) if name in call.free else name)
            images[name] = Variable(new, kind)
            lets.append((new, kind, argument))
    body = substituted(body, images)
    for name, kind, value in reversed(lets):
        body = Let(name, body, kind, value)
    return body


@lru_cache(maxsize=2**15)
def _unfolded(node: Node, prelude: bool) -> Node | None:
    """None for a node that stays as it is."""
    changed = {x: new for x in node.children if (new := _unfolded(x, prelude))}
    result = node.rebuilt(lambda child: changed.get(child, child)) if changed else None
    call = result or node
    if isinstance(call, Defined) and call.definition.body and prelude >= call.definition.builtin:
        definition = replace(call.definition, body=unfolded(call.definition.body, prelude))
        return unfold(replace(call, definition=definition))
    return result


def unfolded(node: Node, prelude: bool = False) -> Node:
    """The tree with every word of the user's unfolded, and with `prelude` each built-in `Defined`.

    A word without a body stays, such as a Python function.
    """
    return _unfolded(node, prelude) or node


def fresh(name: str, taken: Collection[str]) -> str:
    stem = name.rstrip("0123456789")
    return next(new for k in count(2) if (new := f"{stem}{k}") not in taken)


def substituted(node: Node, images: Mapping[str, Node]) -> Node:
    """Put trees for free names, and rename each bound name that would capture one of theirs.

    The image of a component or a point is a `Variable`.
    """
    images = {name: image for name, image in images.items() if name in node.free}
    if not images:
        return node
    match node:
        case Variable(name):
            return images[name]
        case Binder(name, body, clauses):
            new: list[Node] = []
            for place, clause in enumerate(clauses):
                clause = substituted(clause, images)
                if isinstance(clause, For):
                    scope = Binder(name, body, clauses[place + 1 :])
                    bound, images = _under(clause.name, clause.kind, scope, images)
                    clause = replace(clause, name=bound)
                new.append(clause)
            return Binder(name, substituted(body, images), tuple(new))
        case Abstraction(name, body):
            bound, inside = _under(name, bound_kind(node), body, images)
            outside = replace(node, body=H).rebuilt(lambda child: substituted(child, images))
            return replace(outside, name=bound, body=substituted(body, inside))
    node = node.rebuilt(lambda child: substituted(child, images))
    names = {old: image.name for old, image in images.items() if isinstance(image, Variable)}
    if isinstance(node, OnComponents):
        node = replace(node, roles=tuple(names.get(role, role) for role in node.roles))
    if isinstance(node, Coordinate):
        node = replace(node, point=names.get(node.point, node.point))
    return node


def bound_kind(node: Abstraction) -> Kind:
    if isinstance(node, Let):
        return node.kind
    return Kind.NUMBER if isinstance(node, Derivative | Integral) else Kind.SET


def _under(
    name: str, kind: Kind, scope: Node, images: Mapping[str, Node]
) -> tuple[str, dict[str, Node]]:
    """The name that a binder gets, and the images within its scope."""
    inside = {old: x for old, x in images.items() if old != name and old in scope.free}
    brought = frozenset().union(*(image.free for image in inside.values()))
    if name not in brought:
        return name, inside
    new = fresh(name, brought | scope.free)
    return new, {**inside, name: Variable(new, kind)}


def _may_be_written_in(argument: Node, kind: Kind, name: str, body: Node) -> bool:
    if _is_rigid(argument):
        return True
    if kind is Kind.WHOLE or _is_moved(name, body):
        return False
    return _is_total(argument) or _is_strict(name, body)


def _is_rigid(node: Node) -> bool:
    """Whether it has one value at every point and in every system."""
    match node:
        case Number() | Variable() | Members() | Coordinate() | Apply("N" | "phi"):
            return True
        case Operation("+" | "-" | "*" | "/") | Combination() | Power() if not is_division(node):
            return all(map(_is_rigid, node.children)) and _is_total(node)
    return is_whole(node)


def _is_total(node: Node) -> bool:
    """Whether it is defined everywhere."""
    match node:
        case Variable():
            return True
        case Operation() | Power() if any(map(_may_be_infinite, walk(node))):
            return False
        case Call(name=name):
            return name in _FINITE_WORDS
        case Number() | Members() | Coordinate() | Apply("N" | "phi" | "dual" | "len"):
            pass
        case Operation("+" | "-" | "*" | "/") | Combination() | Power() if not is_division(node):
            pass
        case _:
            return False
    return all(map(_is_total, node.children))


def _may_be_infinite(node: Node) -> bool:
    """A real variable may be a parameter, whose argument may be infinite."""
    return isinstance(node, Variable) and node.kind is Kind.NUMBER


def _is_moved(name: str, node: Node) -> bool:
    """Whether the name may be read at another point or in another system."""
    if name not in node.free:
        return False
    if isinstance(node, At | Of) and name in node.body.free:
        return True
    return any(_is_moved(name, child) for child in node.children)


def _is_strict(name: str, node: Node) -> bool:
    """Whether the node is surely undefined where the name's value is."""
    match node:
        case Variable():
            return node.name == name
        case Conditional(condition):
            return _is_strict(name, condition)
        case Binder() | Abstraction() | At():
            return False
    return any(_is_strict(name, child) for child in node.children)
