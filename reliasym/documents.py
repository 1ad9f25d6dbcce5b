"""Short documents that print as text, as LaTeX and as HTML from one description."""

from __future__ import annotations

import re
import textwrap
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextvars import ContextVar, copy_context
from typing import Any, NamedTuple, Self, TypeAlias

from reliasym.markup import Math, html_table, html_text, latex_table, latex_text, printable
from reliasym.pickling import Codec, records

WIDTH = 96

# The symbols that a user gave to words, for as long as the check that got them runs.
NOTATION: ContextVar[Mapping[str, str]] = ContextVar("notation")
NEXT_LINE = (
    r" \qquad\allowbreak "  # parts the LaTeX of a formula that is displayed in several lines
)

_LATEX_WIDTH, _LATEX_ROWS = 72, 30  # the characters across a page, and the rows down it
_UNBROKEN = "\0"  # stands for the spaces of a formula while lines are filled


class Formula(NamedTuple):
    text: str
    latex: str


Piece: TypeAlias = str | Formula


class Paragraph(NamedTuple):
    pieces: Sequence[Piece]


class Grid(NamedTuple):
    header: Sequence[Piece]
    rows: Sequence[Sequence[Piece]]


class Code(NamedTuple):
    line: str


Block: TypeAlias = Paragraph | Grid | Code

# How a pickle holds blocks and pieces, and the notation of a document.
BLOCKS, SYMBOLS = records(Formula, Paragraph, Grid, Code), Codec(dict, dict)


def say(*pieces: Piece) -> Paragraph:
    return Paragraph(pieces)


def listed(pieces: Iterable[Piece], last: str = " and ") -> list[Piece]:
    """The pieces with commas between them, and `last` before the final one."""
    *others, final = pieces
    joined = [part for piece in others for part in (piece, ", ")]
    return [*joined[:-1], last, final] if others else [final]


class Document(ABC):
    """Prints as text, displays in a notebook, and exports to LaTeX that needs only amsmath."""

    _notation: Mapping[str, str]

    def __new__(cls, *_: Any, **__: Any) -> Self:
        """A document keeps the notation under which it was made, since it is set out later."""
        document = super().__new__(cls)
        if notation := NOTATION.get(None):
            vars(document)["_notation"] = notation
        return document

    @abstractmethod
    def _blocks(self) -> Sequence[Block]: ...

    def __str__(self) -> str:
        return "\n".join(map(_as_text, self._blocks()))

    def to_latex(self) -> str:
        """Return a fragment for the body of a LaTeX document that loads amsmath."""
        return "\n\n".join(map(_as_latex, self._in_own_notation())) + "\n"

    def _in_own_notation(self) -> Sequence[Block]:
        context = copy_context()
        context.run(NOTATION.set, {**NOTATION.get({}), **getattr(self, "_notation", {})})
        return context.run(lambda: list(self._blocks()))

    def _repr_latex_(self) -> str:
        return self.to_latex()

    def _repr_html_(self) -> str:
        return "\n".join(map(_as_html, self._in_own_notation()))


def _as_text(block: Block) -> str:
    if isinstance(block, Code):
        return f"  {block.line}"
    if isinstance(block, Paragraph):
        line = _joined(block, printable, lambda f: printable(f.text).replace(" ", _UNBROKEN))
        filled = textwrap.fill(line, WIDTH, break_long_words=False, break_on_hyphens=False)
        return filled.replace(_UNBROKEN, " ")
    rows = [
        [printable(cell if isinstance(cell, str) else cell.text) for cell in row]
        for row in [block.header, *block.rows]
        if row
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  " + "   ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _as_latex(block: Block) -> str:
    if isinstance(block, Code):
        line = re.sub(r"(?<!\\)'", r"\\char13{}", latex_text(block.line))  # Python's own quote
        return _environment("flushleft", r"\small\ttfamily\frenchspacing", line)
    if isinstance(block, Grid):
        return _grid_as_latex(block)
    match block.pieces:
        case [Formula(_, latex)]:
            # Unlike an equation, a centred paragraph breaks a long formula into lines.
            lines = (rf"$\displaystyle {_breakable(line)}$" for line in latex.split(NEXT_LINE))
            return _environment("center", r"\lineskip=1ex\lineskiplimit=1ex", "\\par\n".join(lines))
    text = _joined(block, _prose, lambda formula: f"${_breakable(formula.latex)}$")
    is_long = any(_width(piece) > 15 for piece in block.pieces if isinstance(piece, Formula))
    return rf"{{\raggedright {text}\par}}" if is_long else rf"\noindent {text}"


def _grid_as_latex(grid: Grid) -> str:
    """The columns of a wide table wrap, and a long table is cut into several."""
    table = [row for row in [grid.header, *grid.rows] if row]
    wanted = [max(map(_width, column)) + 3 for column in zip(*table, strict=True)]
    most = max(wanted, default=0)
    while sum(min(width, most) for width in wanted) > _LATEX_WIDTH and most > 8:
        most -= 1
    shares = [most / _LATEX_WIDTH if width > most else None for width in wanted]
    step = max(1, _LATEX_ROWS * most // max(wanted, default=1))
    parts = (grid.rows[start : start + step] for start in range(0, len(grid.rows) or 1, step))
    tables = (latex_table(_cells(grid.header), map(_cells, rows), shares) for rows in parts)
    return _environment("center", r"\renewcommand{\arraystretch}{1.3}", "\n\n".join(tables))


def _breakable(latex: str) -> str:
    """A long formula breaks after a connective rather than inside a comparison."""
    if _width(Formula("", latex)) < _LATEX_WIDTH // 2:
        return latex
    return re.sub(r"(\\(?:implies|iff|land|lor|colon)) ", r"\1\\allowbreak ", latex)


def _environment(name: str, *lines: str) -> str:
    return "\n".join([rf"\begin{{{name}}}", *lines, rf"\end{{{name}}}"])


def _prose(text: str) -> str:
    """Text, in which the stock phrases about n and p are set as mathematics."""
    parts = re.split(r"\b(0 <=? p <=? 1|n (?:[<>]?=|[<>]) \d+)(?![\w/]|\.\d)", text)
    parts[::2] = map(latex_text, parts[::2])
    parts[1::2] = (f"${x}$".replace("<=", r"\le").replace(">=", r"\ge") for x in parts[1::2])
    return "".join(parts)


def _width(piece: Piece) -> int:
    """About how many characters wide it is in print."""
    if isinstance(piece, str):
        return len(piece)
    signs = re.sub(r"\\(math\w+|text\w*|operatorname|[bB]ig[lr]?|substack)|[{}_^]", "", piece.latex)
    signs = re.sub(r"\\(implies|iff)", "xxx", signs)
    return len(re.sub(r"\\[A-Za-z]+|\\.", "x", signs))


def _as_html(block: Block) -> str:
    if isinstance(block, Code):
        return f'<pre style="white-space: pre-wrap">{html_text(block.line)}</pre>'
    if isinstance(block, Paragraph):
        line = _joined(block, html_text, lambda formula: f"<code>{html_text(formula.text)}</code>")
        return f"<p>{line}</p>"
    return html_table(_cells(block.header), map(_cells, block.rows))


def _joined(block: Paragraph, text: Callable[[str], str], formula: Callable[[Formula], str]) -> str:
    return "".join(text(p) if isinstance(p, str) else formula(p) for p in block.pieces)


def _cells(row: Sequence[Piece]) -> list[str]:
    return [cell if isinstance(cell, str) else Math(cell.latex) for cell in row]
