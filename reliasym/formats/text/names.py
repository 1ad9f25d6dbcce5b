"""Find the component that a typed name stands for."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from reliasym.errors import InputError, suggestion
from reliasym.formats.text.encoding import UNDECODED, require_decoded
from reliasym.systems.labels import Component, label_of_text, symbol_names

_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "mac_roman", "cp850", "gbk", "cp932", "cp949")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z/0]{3,}[!?])|NaN")


class Names:
    """A component goes by its label as text, and failing that by its symbol, ``p1`` or ``q1``."""

    def __init__(self, components: Sequence[Component]) -> None:
        self._named: dict[str, list[Component]] = {}
        for component in components:
            self._named.setdefault(_plain(str(component)), []).append(component)
        self._labels = list(self._named)
        for letter in "pq":
            for symbol, component in zip(symbol_names(letter, components), components, strict=True):
                self._named.setdefault(symbol, [component])

    def __contains__(self, name: str) -> bool:
        return _plain(self._decoded(name)) in self._named

    def find(self, place: object, name: str) -> Component:
        if not name:
            raise InputError(f"{place}: the name of a component is missing")
        found = self._named.get(_plain(require_decoded(place, self._decoded(name))), [])
        if not found:
            swapped = "-".join(name.split("-")[::-1])  # an edge, named from its other end
            hint = suggestion(swapped if swapped in self else name, self._labels)
            raise InputError(f"{place}: unknown component {name!r}{hint}")
        exact = [component for component in found if str(component) == name] or found
        if exact[1:]:
            raise InputError(f"{place}: {name!r} could be {exact[0]!r} or {exact[1]!r}")
        return exact[0]

    def _decoded(self, name: str) -> str:
        """A name in an unknown code page is no riddle if just one component fits it."""
        if not UNDECODED.search(name):
            return name
        data = name.encode("utf-8", "surrogateescape")
        fits = {_plain(data.decode(page, "replace")) for page in _CODE_PAGES} & self._named.keys()
        return fits.pop() if len(fits) == 1 else name


def label_of_name(place: object, name: str) -> Component:
    """The label of a component that a file introduces."""
    if not name.strip():
        raise InputError(f"{place}: a name is missing")
    if _SPREADSHEET_ERROR.fullmatch(name):
        raise InputError(f"{place}: {name} stands where a name should")
    if "\n" in name.strip():
        raise InputError(f"{place}: a name runs over several lines; is a quotation mark open?")
    return label_of_text(_plain(require_decoded(place, name)))


def _plain(name: str) -> str:
    """Accents and spaces can be encoded in several ways that look the same."""
    if whole := re.fullmatch(r"(\d+)(\.0+)?", name):  # pandas saves 5 as 5.0 in a ragged table
        return unicodedata.normalize("NFKC", whole[1])
    return " ".join(unicodedata.normalize("NFC", name).split())
