"""The parts of results and catalogues as plain data, for their pickles."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

from reliasym.language.latex_notation import Notation
from reliasym.language.parser import parse, read_definitions
from reliasym.language.printing import as_text, definition_text
from reliasym.language.syntax import Definition, definitions_in
from reliasym.pickling import Codec
from reliasym.prover.translation import Goal


def _as_given(definitions: Iterable[Definition]) -> list[Any]:
    return [definition_text(x) if x.body else {x.name: x.function} for x in definitions]


def _encoded(part: Any) -> Any:
    if not isinstance(part, Goal):
        return part
    formula = part.statement.formula
    words = _as_given(definitions_in(formula))
    return {"claim": as_text(formula), "define": words, "over": part.over, "closed": part.closed}


def _decoded(part: Any) -> Any:
    if not isinstance(part, dict):
        return part
    return Goal(parse(part["claim"], part["define"]), part["over"], part["closed"])


def _with_words(convert: Callable[[Any], Any], options: Mapping[str, Any]) -> dict[str, Any]:
    return {name: convert(x) if name == "define" else x for name, x in options.items()}


DEFINITIONS = Codec(_as_given, read_definitions)
OPTIONS = Codec(partial(_with_words, _as_given), partial(_with_words, read_definitions))
NOTATION = Codec(lambda x: dict(x) if x else None, lambda x: x and Notation(x))
# Among goals there may be packed proofs, which are plain already.
GOALS = Codec(lambda parts: tuple(map(_encoded, parts)), lambda parts: tuple(map(_decoded, parts)))
