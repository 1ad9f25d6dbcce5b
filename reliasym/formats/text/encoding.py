"""The one place where a file is opened and its bytes become text."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from reliasym.errors import InputError

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)""")
UNDECODED = re.compile("[\udc80-\udcff]")


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', error)}") from None


def decode(path: Path, data: bytes, encoding: str | None = None) -> str:
    """Decode by the file's own mark, else by `encoding`, else as it declares, else as UTF-8.

    In the last case bytes that are not UTF-8 stay as surrogates, since they do no harm in a
    title or a comment. Whatever a reader uses must pass `require_decoded`.
    """
    chosen = _marked_encoding(data) or encoding or _declared_encoding(data)
    try:
        text = data.decode(chosen) if chosen else data.decode("utf-8", "surrogateescape")
    except UnicodeError as error:
        reason = getattr(error, "reason", error)
        raise InputError(f"{path} is not valid {chosen}: {reason}") from None
    except LookupError:
        raise InputError(f"{path}: unknown encoding {chosen!r}") from None
    if "\0" in text:
        raise InputError(f"{path} is not a text file")
    return re.sub("\r+\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a"))


def require_decoded(place: object, text: str) -> str:
    """Refuse text in a code page that nothing names: a guess would misspell names silently."""
    found = UNDECODED.search(text)
    if not found:
        return text
    if "\n" in text.strip():
        line = text.count("\n", 0, found.start())
        place, text = f"{place}, line {line + 1}", text.split("\n")[line].strip()[:60]
    shown = UNDECODED.sub("?", text)
    raise InputError(
        f"{place}: {shown!r} is not UTF-8; save the file as UTF-8, or name its code page, "
        "as in --encoding cp1252"
    )


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    if b"\0" in data[:200]:
        from charset_normalizer import from_bytes

        wide = from_bytes(data, cp_isolation=["utf_16_le", "utf_16_be", "utf_32_le", "utf_32_be"])
        return next((match.encoding for match in wide if "\n" in str(match)), None)
    return None


def _declared_encoding(data: bytes) -> str | None:
    declared = _DECLARATION.match(data)
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    return None
