"""From the documents of a model to the system that works when the top event is absent."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from reliasym.errors import InputError, suggestion
from reliasym.formats.laws import mission_hours
from reliasym.formats.model import Model
from reliasym.formats.open_psa.common_causes import Group, read_group
from reliasym.formats.open_psa.connectives import absence
from reliasym.formats.open_psa.definitions import BASIC, GATE, HOUSE, Definitions, kind_of
from reliasym.formats.open_psa.failures import Failures, Share
from reliasym.formats.text.notes import counted
from reliasym.formats.xml.elements import Element
from reliasym.systems.circuits.circuit import CircuitBuilder
from reliasym.systems.labels import natural_key
from reliasym.systems.system import System


class _Cause(NamedTuple):
    """A component that stands for the joint failure of some members of a group."""

    members: tuple[Element, ...]
    share: Share


class _Tree(NamedTuple):
    system: System
    events: Mapping[str, Element]
    causes: Mapping[str, _Cause]
    wires: Mapping[Element, int]


def read_fault_tree(roots: Sequence[Element], top: str | None, mission_time: Any) -> Model:
    source = ", ".join(str(root.path) for root in roots)
    hours = mission_hours(mission_time)
    definitions = Definitions(roots)
    groups = [read_group(g, definitions.names[g], of) for g, of in definitions.members.items()]
    failures = Failures(definitions, groups, hours)
    for event in definitions.of_kind(BASIC):
        event.children = []  # from here on, a leaf

    logic = [*definitions.of_kind(GATE), *definitions.of_kind(HOUSE)]
    candidates = [gate for gate in logic if gate.tag == GATE and gate not in definitions.used]
    if top is not None or len(candidates) != 1:
        # A cycle can be why no gate, or the wrong one, looks like the top.
        _tree(definitions, [], logic)
    tree = _tree(definitions, groups, [_top(definitions, candidates, top, source)])
    if unreached := [definition for definition in logic if definition not in tree.wires]:
        _tree(definitions, [], unreached)  # a fault outside the top's tree is still a fault
    given = {c: failures.sources[e] for c, e in tree.events.items() if e in failures.sources}
    given |= {label: cause.share for label, cause in tree.causes.items()}
    summary = f"a fault tree over {counted(len(tree.events), 'basic event')}"
    summary += f" and {counted(len(tree.causes), 'common cause')}" * bool(tree.causes)
    return Model(
        tree.system,
        {label: failures.probability(chance) for label, chance in given.items()},
        source,
        {label: event.place for label, event in tree.events.items() if label not in given},
        _laws={label: law for label, chance in given.items() if (law := failures.law(chance))},
        notes=tuple(map(_passed_over, definitions.passed_over)),
        _summary=summary,
    )


def _passed_over(element: Element) -> str:
    what = f"{kind_of(element).replace('-', ' ')} {element.attributes.get('name', '')!r}"
    return f"{element.place}: passed over the {what}; only fault trees are read"


def _top(
    definitions: Definitions, candidates: list[Element], name: str | None, source: str
) -> Element:
    if name is not None:
        gate = definitions.event(str(name))
        if gate is not None and gate.tag == GATE:
            return gate
        candidates = definitions.tops_of(str(name))
        if not candidates:
            gates = (definitions.names[gate] for gate in definitions.of_kind(GATE))
            raise InputError(f"{source}: there is no gate {name!r}{suggestion(name, gates)}")
    if not candidates:
        raise InputError(f"{source}: no gate is defined; name the file of the fault tree too")
    if candidates[1:]:
        names = [definitions.names[gate] for gate in candidates]
        shown = ", ".join(names[:8]) + (", ..." if names[8:] else "")
        raise InputError(
            f"{source}: {len(names)} gates could be the top ({shown}); choose one with --top"
        )
    return candidates[0]


def _tree(definitions: Definitions, groups: Sequence[Group], gates: list[Element]) -> _Tree:
    """The system of the last of `gates`."""
    elements = list(definitions.in_dependency_order(gates))
    events = {definitions.names[e]: e for e in elements if e.tag == BASIC}
    causes = _causes(groups, events)
    labels = tuple(sorted([*events, *causes], key=natural_key))
    builder = CircuitBuilder(len(labels))
    wires = {events[label]: wire for wire, label in enumerate(labels) if label in events}
    shared = defaultdict(list)
    for wire, label in enumerate(labels):
        for member in causes[label].members if label in causes else ():
            shared[member].append(wire)
    for element in elements:
        if element.tag != BASIC:
            wires[element] = absence(builder, element, [wires[c] for c in element.children])
        elif element in shared:
            wires[element] = builder.gate("and", [wires[element], *shared[element]])
    output = wires[gates[-1]] if gates else builder.constant(True)
    return _Tree(System._of(labels, builder.finish(output)), events, causes, wires)


def _causes(groups: Sequence[Group], events: Mapping[str, Element]) -> dict[str, _Cause]:
    """The common causes that fail at least one of `events`."""
    present, causes = set(events.values()), {}
    for group in groups:
        for label, members in group.common_causes():
            if present.isdisjoint(members):
                continue
            if label in events or label in causes:
                raise group.element.error(
                    f"{label!r} names both an event and a common cause of this group"
                )
            causes[label] = _Cause(members, Share(group, len(members)))
    return causes
