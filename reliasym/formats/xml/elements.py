"""XML as elements that know their file and line. Entities are refused and nothing is fetched."""

from __future__ import annotations

import re
from pathlib import Path
from xml.parsers import expat

from reliasym.errors import InputError
from reliasym.formats.text.encoding import require_decoded

_ENTITY = re.compile(r"&(?!#|(?:amp|lt|gt|quot|apos);)([^\s&;<>]+);")
_CUT_SHORT = {
    expat.errors.codes[message]
    for message in (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN)
}


class Element:
    """Tags and attributes in a namespace are named "URI name"."""

    __slots__ = ("attributes", "children", "line", "path", "tag", "text")

    def __init__(self, tag: str, attributes: dict[str, str], path: Path, line: int) -> None:
        self.tag, self.attributes, self.path, self.line = tag, attributes, path, line
        self.children: list[Element] = []
        self.text = ""

    @property
    def place(self) -> str:
        return f"{self.path}, line {self.line}"

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")

    def required(self, attribute: str) -> str:
        value = self.attributes.get(attribute, "").strip()
        if not value:
            raise self.error(f"<{self.tag}> needs the attribute {attribute!r}")
        return value


def parse_xml(path: Path, text: str) -> Element:
    """Return the root element."""
    parser = expat.ParserCreate(namespace_separator=" ")
    open_elements = [document := Element("", {}, path, 0)]
    # Blank lines before the declaration are harmless, but expat would refuse them.
    body = require_decoded(path, text).lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag, attributes, path, parser.CurrentLineNumber + skipped)
        open_elements[-1].children.append(element)
        open_elements.append(element)

    def characters(data: str) -> None:
        if not data.isspace():
            open_elements[-1].text += data

    def refuse_entity(name: str, *_: object) -> None:
        line = parser.CurrentLineNumber + skipped
        raise InputError(f"{path}, line {line}: the XML entity {name!r} is not supported")

    def doctype(_name: str, outside: str | None, *_: object) -> None:
        # An entity that an unread DTD might define would vanish from an attribute in silence.
        if outside and (used := _ENTITY.search(body)):
            refuse_entity(used[1])

    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: open_elements.pop()
    parser.CharacterDataHandler = characters
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    parser.StartDoctypeDeclHandler = doctype
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        cause = f"not well-formed XML ({expat.ErrorString(error.code)})"
        if error.code in _CUT_SHORT:
            cause = f"the file is truncated: it ends {_inside(open_elements)}"
        raise InputError(f"{path}, line {error.lineno + skipped}: {cause}") from None
    return document.children[0]


def _inside(open_elements: list[Element]) -> str:
    for element in reversed(open_elements):
        if "name" in element.attributes:
            return f"inside <{element.tag}> {element.attributes['name']!r}"
    return f"inside <{open_elements[-1].tag}>" if open_elements[1:] else "too early"
