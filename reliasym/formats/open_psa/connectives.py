"""The connectives of a fault tree, in success logic: a wire is true when its event is absent."""

from __future__ import annotations

import re

from reliasym.formats.open_psa.definitions import GATE, HOUSE, check_arity, kind_of, truth_value
from reliasym.formats.xml.elements import Element
from reliasym.systems.circuits.circuit import CircuitBuilder

_ARITY: dict[str, tuple[int, int | None]] = {
    **dict.fromkeys(
        ("and", "or", "nand", "nor", "xor", "iff", "atleast", "cardinality"), (1, None)
    ),
    GATE: (1, 1),
    HOUSE: (0, 1),
    "not": (1, 1),
    "imply": (2, 2),
    "constant": (0, 0),
}


def absence(builder: CircuitBuilder, formula: Element, inputs: list[int]) -> int:
    """The wire for "`formula` is false", given the same for each of its arguments."""
    if formula.tag not in _ARITY:
        raise formula.error(f"<{kind_of(formula)}> is not supported in a formula")
    check_arity(formula, *_ARITY[formula.tag])

    def negated(wire: int) -> int:
        return builder.gate("not", [wire])

    def fewer_than(occurring: int) -> int:
        return builder.gate("atleast", inputs, len(inputs) - occurring + 1)

    match formula.tag:
        case "define-gate":
            return inputs[0]
        case "or" | "nor":
            none = builder.gate("and", dict.fromkeys(inputs))
            return none if formula.tag == "or" else negated(none)
        case "and" | "nand":
            not_all = builder.gate("or", dict.fromkeys(inputs))
            return not_all if formula.tag == "and" else negated(not_all)
        case "not":
            return negated(inputs[0])
        case "xor" | "iff":
            odd = builder.gate("xor", inputs)
            return odd if formula.tag == "iff" or len(inputs) % 2 else negated(odd)
        case "imply":
            return builder.gate("and", [negated(inputs[0]), inputs[1]])
        case "atleast":
            return fewer_than(_count(formula, "min", 0, len(inputs)))
        case "cardinality":
            least = _count(formula, "min", 0, len(inputs))
            most = _count(formula, "max", least, len(inputs))
            return builder.gate("or", [fewer_than(least), negated(fewer_than(most + 1))])
        case "constant":
            return builder.constant(not truth_value(formula))
    if any(child.tag != "constant" for child in formula.children):
        raise formula.error(f"the house event {formula.required('name')!r} must be a <constant>")
    return inputs[0] if inputs else builder.constant(True)


def _count(formula: Element, attribute: str, least: int, most: int) -> int:
    text = formula.required(attribute)
    if not re.fullmatch(r"\+?[0-9]{1,9}", text) or not least <= int(text) <= most:
        raise formula.error(
            f"{attribute} of this <{formula.tag}> must be from {least} to {most}, not {text!r}"
        )
    return int(text)
