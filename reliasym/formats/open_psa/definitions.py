"""Collect the definitions of a model, and link each reference to the one that it names."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from reliasym.errors import suggestion
from reliasym.formats.xml.elements import Element

GATE, BASIC, HOUSE = "define-gate", "define-basic-event", "define-house-event"
PARAMETER, GROUP = "define-parameter", "define-CCF-group"
TIME = "system-mission-time"
SEQUENCE_TESTS = ("test-initiating-event", "test-functional-event")

_DATA = {BASIC, HOUSE, PARAMETER}
_TREE = {*_DATA, GATE, GROUP, "define-component"}
# What these do to a fault tree holds only along a sequence, so the tree's own value stands.
_EVENT_TREE_LAYER = {
    "define-event-tree",
    "define-initiating-event",
    "define-initiating-event-group",
    "define-consequence",
    "define-consequence-group",
    "define-rule",
}
_CONTENTS = {
    "opsa-mef": {"opsa-mef", "define-fault-tree", "model-data", GROUP, *_EVENT_TREE_LAYER},
    "model-data": _DATA,
    "define-fault-tree": _TREE,
    "define-component": _TREE,
}
_REMARKS = ("label", "attributes")
_EVENTS = {"gate": GATE, "basic-event": BASIC, "house-event": HOUSE}
_REFERENCES = {*_EVENTS, "event", "parameter"}
_ONLY_WITHIN = {"case": "switch", "bin": "histogram"}
_ATTRIBUTES = {
    **{tag: {"name"} for tag in (*_EVENTS, "opsa-mef", "model-data", "define-fault-tree")},
    **{tag: {"name", "role"} for tag in (GATE, BASIC, HOUSE, "define-component")},
    **{tag: {"value"} for tag in ("constant", "bool", "int", "float")},
    PARAMETER: {"name", "role", "unit"},
    GROUP: {"name", "role", "model"},
    "event": {"name", "type"},
    "parameter": {"name", "unit"},
    TIME: {"unit"},
    **{tag: {"name", "state"} for tag in SEQUENCE_TESTS},
    "atleast": {"min"},
    "cardinality": {"min", "max"},
    "factor": {"level"},
}


class Definitions:
    """After linking, a definition stands in the place of every reference to it.

    `names` gives each definition's name, or its full path if it is private.
    """

    def __init__(self, roots: Iterable[Element]) -> None:
        self.names: dict[Element, str] = {}
        self.members: dict[Element, list[Element]] = {}
        self.passed_over: list[Element] = []
        self.used: set[Element] = set()
        self._scopes: dict[Element, str] = {}
        # Events share one name space; parameters and groups each have their own.
        self._public: dict[tuple[str, str], Element] = {}
        self._by_path: dict[tuple[str, str], Element] = {}
        self._private: dict[tuple[str, str], Element] = {}
        for root in roots:
            self._collect(root)
        for definition, scope in self._scopes.items():
            self._link(definition, scope)

    def of_kind(self, tag: str) -> list[Element]:
        return [definition for definition in self.names if definition.tag == tag]

    def event(self, name: str) -> Element | None:
        return self._find("event", name, "")

    def tops_of(self, tree: str) -> list[Element]:
        """The gates of a fault tree that none of its definitions uses."""
        own = [d for d, scope in self._scopes.items() if scope.startswith(f"{tree}.")]
        below = {child for element in self.in_dependency_order(own) for child in element.children}
        return [gate for gate in own if gate.tag == GATE and gate not in below]

    def in_dependency_order(self, roots: Iterable[Element]) -> Iterator[Element]:
        """Every element under `roots`, once, each after all that it uses."""
        finished: dict[Element | None, bool] = {}
        trail: list[tuple[Element | None, Iterator[Element]]] = [(None, iter(roots))]
        while trail:
            for child in trail[-1][1]:
                state = finished.get(child)
                if state is None:
                    finished[child] = False
                    trail.append((child, iter(child.children)))
                    break
                if not state:
                    raise child.error(self._cycle(child, [element for element, _ in trail]))
            else:
                element, _ = trail.pop()
                finished[element] = True
                if element is not None:
                    yield element

    def _cycle(self, start: Element, trail: list[Element | None]) -> str:
        names = [self.names[e] for e in [*trail[trail.index(start) :], start] if e in self.names]
        shown = names if len(names) <= 8 else [*names[:4], "...", *names[-3:]]
        return f"{kind_of(start)} {names[0]!r} is in a cycle: {' -> '.join(shown)}"

    def _collect(self, root: Element) -> None:
        pending = [(root, "", False)]
        while pending:
            element, scope, private = pending.pop()
            if element.tag in _EVENT_TREE_LAYER:
                self.passed_over.append(element)
                continue
            _check_form(element)
            role = element.attributes.get("role", "private" if private else "public")
            if role not in ("private", "public"):
                raise element.error(f"a role is public or private, not {role!r}")
            private = role == "private"
            element.children = [child for child in element.children if child.tag not in _REMARKS]
            if element.tag not in _CONTENTS:
                self._define(element, scope, private)
                continue
            if element.tag.startswith("define"):
                scope += element.required("name") + "."
            for child in element.children:
                if child.tag not in _CONTENTS[element.tag]:
                    raise child.error(f"<{child.tag}> is not supported in <{element.tag}>")
            pending += [(child, scope, private) for child in reversed(element.children)]

    def _define(self, element: Element, scope: str, private: bool) -> None:
        name = element.required("name")
        space = element.tag if element.tag in (PARAMETER, GROUP) else "event"
        earlier = self._by_path.setdefault((space, scope + name), element)
        if private and scope:
            self._private[space, name] = element
        elif earlier is element:
            earlier = self._public.setdefault((space, name), element)
        if earlier is not element:
            raise element.error(f"{name!r} is defined twice; the other is at {earlier.place}")
        self.names[element] = scope + name if private else name
        self._scopes[element] = scope
        if element.tag == GROUP:
            self._define_members(element, scope, private)

    def _define_members(self, group: Element, scope: str, private: bool) -> None:
        members = [m for part in group.children if part.tag == "members" for m in part.children]
        if len(members) < 2:
            raise group.error(f"the group {self.names[group]!r} needs two or more <members>")
        group.children = [part for part in group.children if part.tag != "members"]
        for member in members:
            _check_form(member)
            if member.tag != "basic-event" or member.children:
                raise member.error(f"a member of a group is a <basic-event/>, not <{member.tag}>")
            member.tag = BASIC
            self._define(member, scope, private)
        self.members[group] = members

    def _link(self, definition: Element, scope: str) -> None:
        pending = [definition]
        while pending:
            parent = pending.pop()
            children = parent.children
            for index, child in enumerate(children):
                if child.tag in _REFERENCES:
                    _check_form(child)
                    children[index] = self._resolve(child, scope)
                    self.used.add(children[index])
                elif child.tag.startswith(("define-", "extern-")):
                    raise child.error(f"<{child.tag}> is not supported in <{definition.tag}>")
                elif _ONLY_WITHIN.get(child.tag, parent.tag) != parent.tag:
                    raise child.error(f"<{child.tag}> belongs in <{_ONLY_WITHIN[child.tag]}>")
                else:
                    _check_form(child)
                    pending.append(child)

    def _find(self, space: str, name: str, scope: str) -> Element | None:
        """A bare name is sought in its own container, and then among the public names.

        A path is sought from that container and then as a full path, as in SCRAM. Only then may it
        start from a container in between.
        """
        found = self._by_path.get((space, scope + name))
        if "." not in name:
            return found or self._public.get((space, name))
        found = found or self._by_path.get((space, name))
        while scope and not found:
            scope = scope[: scope.rfind(".", 0, -1) + 1]
            found = self._by_path.get((space, scope + name))
        return found or self._public.get((space, name))

    def _resolve(self, reference: Element, scope: str) -> Element:
        name, kind = reference.required("name"), reference.attributes.get("type", reference.tag)
        if reference.children:
            raise reference.error(f"the reference to {name!r} must be an empty element")
        if kind not in _REFERENCES:
            raise reference.error(f"{name!r} has the unknown type {kind!r}")
        space = PARAMETER if kind == "parameter" else "event"
        found = self._find(space, name, scope) or self._undeclared(reference, space, kind)
        if _EVENTS.get(kind, found.tag) != found.tag:
            raise reference.error(f"{name!r} is a {kind_of(found)}, not a {kind}")
        unit = reference.attributes.get("unit")
        if unit and unit != found.attributes.setdefault("unit", unit):
            raise reference.error(f"{name!r} is in {found.attributes['unit']}, not in {unit}")
        return found

    def _undeclared(self, reference: Element, space: str, kind: str) -> Element:
        """A basic event needs no declaration; anything else does."""
        name = reference.required("name")
        if hidden := self._private.get((space, name)):
            raise reference.error(f"{name!r} is private; refer to it as {self.names[hidden]!r}")
        if kind not in ("event", "basic-event") or "." in name:
            known = (self.names[d] for d in self.of_kind(_EVENTS.get(kind, space)))
            raise reference.error(f"{kind} {name!r} is not defined{suggestion(name, known)}")
        event = self._public[space, name] = Element(BASIC, {}, reference.path, reference.line)
        self.names[event] = name
        return event


def kind_of(definition: Element) -> str:
    return definition.tag.removeprefix("define-")


def check_arity(element: Element, least: int, most: int | None) -> None:
    given = len(element.children)
    if given < least or (most is not None and given > most):
        wanted = least if least == most else f"{least} to {most}" if most else f"{least} or more"
        name = f" {element.attributes['name']!r}" if "name" in element.attributes else ""
        raise element.error(f"<{element.tag}>{name} has {given} arguments, and takes {wanted}")


def truth_value(constant: Element) -> bool:
    check_arity(constant, 0, 0)
    value = constant.required("value")
    if value.lower() not in ("true", "false", "1", "0"):
        raise constant.error(f"a Boolean value is true or false, not {value!r}")
    return value.lower() in ("true", "1")


def _check_form(element: Element) -> None:
    """Spaces around the value of an attribute mean nothing in this format, and are taken off."""
    allowed = _ATTRIBUTES.get(element.tag, ())
    for attribute, value in element.attributes.items():
        element.attributes[attribute] = value.strip()
        if attribute not in allowed and " " not in attribute:
            raise element.error(f"<{element.tag}> with {attribute!r} is not supported")
    if element.text:
        raise element.error(f"<{element.tag}> holds the stray text {element.text.strip()[:40]!r}")
