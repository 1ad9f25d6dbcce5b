"""Text and tables for HTML and LaTeX. Whatever a user wrote stays text."""

from __future__ import annotations

import html
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence

_LATEX_SIGNS = {
    **{sign: "\\" + sign for sign in "#$%&_{}"},
    # Bare, a bracket or a star would become an option of the \\ that ends the row above.
    **{sign: "{" + sign + "}" for sign in "[]*"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "`": r"\texttt{\char18}",
}
# The letters beyond ASCII, accents apart, that plain pdflatex can set.
_LATEX_LETTERS = "ßæÆœŒøØłŁ¡¿§°µ×±–—"  # noqa: RUF001
_COMBINING = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
_LATEX_ACCENTS = dict(zip(_COMBINING, "`'^~=u.\"rHvc", strict=True))
_LATEX_SYMBOLS = {
    **dict(zip("≤≥≠→↔∞", ["le", "ge", "ne", "to", "leftrightarrow", "infty"], strict=True)),
    **dict(zip("≻\u223c¬", ["succ", "sim", "neg"], strict=True)),
    **{
        letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
        for letter in "αβγδεζηθικλμνξπρστυφχψω"
    },
    **{
        letter: unicodedata.name(letter).split()[-1].title().replace("Lamda", "Lambda")
        for letter in "ΓΔΘΛΞΠΣΦΨΩ"
    },
}

Table = tuple[Sequence[object], Iterable[Sequence[object]]]  # the header, and the rows


class Math(str):
    """LaTeX of our own making. A table sets it as mathematics, where any other cell is text."""


class Tabular:
    """Gives a class that can describe itself as a table its notebook display and its export."""

    def _as_table(self) -> Table:
        raise NotImplementedError

    def to_latex(self) -> str:
        """The table that a notebook shows, as a LaTeX ``tabular`` that needs no package."""
        return latex_table(*self._as_table())

    def _repr_latex_(self) -> str:
        return self.to_latex()

    def _repr_html_(self) -> str:
        return html_table(*self._as_table())


def printable(text: str) -> str:
    """Spell out control characters, as in ``\\n``, so that no text can drive a terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def html_text(text: object) -> str:
    """Escape for HTML. A notebook would take what stands between dollar signs for mathematics."""
    escaped = html.escape(printable(str(text)))
    return re.sub(r"[$\\]", r"<span>\g<0></span>", escaped)


def latex_text(text: object) -> str:
    """Escape for LaTeX's text mode, with no package. A sign it lacks becomes its code point.

    >>> print(latex_text("a_b, 50%"))
    a\\_b, 50\\%
    """
    escaped = "".join(map(_latex_character, unicodedata.normalize("NFC", printable(str(text)))))
    return re.sub(r"([-'])(?=\1)", r"\1{}", escaped)  # two of these would fuse into one sign


def html_table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    """A table of text and `Math` cells. An empty `header` is left out."""

    def line(tag: str, row: Sequence[object]) -> str:
        cells = _cells(row, html_text, lambda math: rf"\({html.escape(math)}\)")
        inside = "".join(f'<{tag} style="text-align:left">{cell}</{tag}>' for cell in cells)
        return f"<tr>{inside}</tr>"

    head = [f"<thead>{line('th', header)}</thead>"] if header else []
    body = [line("td", row) for row in rows]
    return "\n".join(["<table>", *head, "<tbody>", *body, "</tbody>", "</table>"])


def latex_table(
    header: Sequence[object], rows: Iterable[Sequence[object]], shares: Sequence[float | None] = ()
) -> str:
    """A ``tabular`` of text and `Math` cells. An empty `header` is left out.

    A column that has one of the `shares` wraps at that share of the line.
    """

    def line(row: Sequence[object]) -> str:
        cells = _cells(row, latex_text, "${}$".format)
        for k, share in enumerate(shares[: len(cells)]):
            if share:
                width = rf"\dimexpr{share:.2f}\linewidth-2\tabcolsep"
                cells[k] = rf"\parbox[t]{{{width}}}{{\raggedright\strut {cells[k]}\strut}}"
        return " & ".join(cells) + r" \\"

    table = [header, *rows]
    head, *body = map(line, table)
    columns = "l" * max(1, *map(len, table))
    lines = [*([head, r"\hline"] if header else []), *body]
    return "\n".join([rf"\begin{{tabular}}{{{columns}}}", *lines, r"\end{tabular}"])


def _cells(
    row: Sequence[object], text: Callable[[object], str], math: Callable[[str], str]
) -> list[str]:
    return [math(cell) if isinstance(cell, Math) else text(cell) for cell in row]


def _latex_character(character: str) -> str:
    if character.isascii() or character in _LATEX_LETTERS:
        return _LATEX_SIGNS.get(character, character)
    if character in _LATEX_SYMBOLS:
        return rf"\ensuremath{{\{_LATEX_SYMBOLS[character]}}}"
    parts = unicodedata.normalize("NFD", character)
    if parts[0].isascii() and parts[0].isalpha() and parts[1:] in _LATEX_ACCENTS:
        return rf"\{_LATEX_ACCENTS[parts[1:]]}{{{parts[0]}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"
