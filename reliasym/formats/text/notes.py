"""What a reader passed over or found doubtful, in one line each."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from reliasym.markup import printable
from reliasym.systems.labels import Component

MOST_SHOWN = 20


def seen_from(place: str, other: str) -> str:
    """The `other` place, without its file if that is the same."""
    source, _, line = other.rpartition(", ")
    return line if source and place.startswith(source) else other


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def doubtful_names(uses: Iterable[tuple[str, Component]]) -> Iterator[str]:
    """Given each place and the name used there, note the names that may be slips."""
    places: dict[str, str] = {}
    for place, label in uses:
        places.setdefault(str(label), place)
    spellings: dict[str, str] = {}
    hashes_are_usual = 2 * sum(name.startswith("#") for name in places) > len(places)
    for name, place in places.items():
        if (other := spellings.setdefault(_folded(name), name)) != name:
            where = "" if places[other] == place else f" of {seen_from(place, places[other])}"
            yield f"{place}: {name!r} is kept apart from {other!r}{where}; are they one?"
        if re.search(r"\s(#|//)\s*\D", name) or (name.startswith("#") and not hashes_are_usual):
            yield f"{place}: {name!r} is read as a name; a remark is a line that begins with '# '"


def shown(notes: Sequence[str]) -> list[str]:
    """The lines to print."""
    lines = [f"note: {printable(note)}" for note in notes[:MOST_SHOWN]]
    if more := len(notes[MOST_SHOWN:]):
        lines.append(f"note: {more:,} more are in the model's notes, and in the output of --json")
    return lines


def _folded(name: str) -> str:
    """Without what tells apart letter case, width, leading zeros and a final full stop."""
    plain = unicodedata.normalize("NFKC", name).casefold().rstrip(".\u3002")
    return plain.lstrip("0") if plain.isdigit() else plain
