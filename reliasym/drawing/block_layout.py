"""Environment a tree of blocks and their wires. The unit is the height of the font."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

from reliasym.drawing import canvas
from reliasym.drawing.blocks import Block

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LEAD, _ROW = 0.7, 2.8

_Point = tuple[float, float]


def draw_blocks(root: Block, ax: Axes | None) -> Axes:
    width, height = _size(root)
    ax, font = canvas.sheet(ax, width + 4, height + 1)
    uses = Counter(block.position for block in _walk(root))

    def wire(*points: _Point) -> None:
        ax.plot(*zip(*points, strict=True), color=canvas.INK, linewidth=font / 11)

    def draw(block: Block, left: float, right: float, y: float) -> None:
        """Draw a block centred between two points, and wire it to both."""
        width, height = _size(block)
        start, middle, end = (
            (left + right - width) / 2,
            (left + right) / 2,
            (left + right + width) / 2,
        )
        wire((left, y), (start, y))
        wire((end, y), (right, y))
        if block.kind in ("part", "summary"):
            wire((start, y), (end, y))
            colour = canvas.PALE_ORANGE if uses[block.position] > 1 else canvas.PALE_BLUE
            colour = colour if block.kind == "part" else canvas.GREY
            canvas.box(ax, middle, y, block.text, font, colour)
        elif block.kind == "series":
            wire((start, y), (start + _LEAD * (not block.parts), y))
            for part in block.parts:
                draw(part, start, start := start + _size(part)[0], y)
        elif block.kind == "bridge":
            draw_bridge(block.parts, start, end, y)
        else:
            draw_parallel(block, start, end, y, y + height / 2)

    def draw_parallel(block: Block, start: float, end: float, y: float, top: float) -> None:
        first, last = start + _LEAD, end - _LEAD - _voter(block)
        wire((start, y), (first, y))
        wire((last, y), (end, y))
        for part in block.parts:
            level, top = top - _size(part)[1] / 2, top - _size(part)[1]
            wire((first, y), (first, level))
            wire((last, y), (last, level))
            draw(part, first, last, level)
        if block.text:
            canvas.box(ax, (last + end) / 2, y, block.text, font, "white")

    def draw_bridge(parts: list[Block], start: float, end: float, y: float) -> None:
        middle, levels = (start + end) / 2, (y + _ROW, y - _ROW)
        for x in (start, middle, end):
            wire((x, levels[0]), (x, levels[1]))
        for before, after, level in zip(parts[:2], parts[3:], levels, strict=True):
            draw(before, start, middle, level)
            draw(after, middle, end, level)
        canvas.box(ax, middle, y, parts[2].text, font, canvas.PALE_BLUE)

    ends = [-width / 2 - 1, width / 2 + 1]
    draw(root, ends[0], ends[1], 0)
    ax.plot(ends, [0, 0], "o", color=canvas.INK, markersize=font / 2.2)
    return ax


def _size(block: Block) -> tuple[float, float]:
    if block.kind in ("part", "summary"):
        return canvas.box_width(block.text) + 2 * _LEAD, _ROW
    widths, heights = zip(*map(_size, block.parts) if block.parts else [(_LEAD, _ROW)], strict=True)
    if block.kind == "series":
        return sum(widths), max(heights)
    if block.kind == "bridge":
        return 2 * max(widths) + 6, 3 * _ROW
    return max(widths) + 2 * _LEAD + _voter(block), sum(heights)


def _voter(block: Block) -> float:
    return canvas.box_width(block.text) + _LEAD if block.text else 0


def _walk(block: Block) -> Iterator[Block]:
    yield block
    for part in block.parts:
        yield from _walk(part)
