"""Where the pages end, worked out from the widths of the letters: the contents need their numbers before Word opens."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from gostreport.document.layout import MM_PER_PT, Layout
from gostreport.writers.docx.grid import TALLEST_ROW, GridRow, WordTable
from gostreport.writers.docx.styles import Styles, clause_size
from gostreport.writers.docx.text import Line, Span
from gostreport.writers.fonts import Face, width

#: In mm: the air above and below a cell's text together.
_AIR = 1.0
#: The size of a subscript in a word processor.
_SUBSCRIPT = 0.6
#: A line may end after a space, a hyphen or a dash.
_WORDS = re.compile(r"[^ \n\u00ad–-]*[ \n\u00ad–-]|[^ \n\u00ad–-]+")

Item = Line | WordTable


class _Slice(NamedTuple):
    """A line of text or a row, in mm. `head` is the height of the rows that are repeated above it on a new page."""

    height: float
    before: float = 0
    keep: bool = False
    new_page: bool = False
    head: float = 0
    anchor: str = ""


class Ruler:
    """Measures paragraphs and tables, in mm."""

    def __init__(self, styles: Styles, layout: Layout) -> None:
        self.styles, self.layout = styles, layout

    def height(self, items: Sequence[Item]) -> float:
        """Return the height of these items on an endless page."""
        return sum(it.before + it.height for it in self._slices(items))

    def with_heights(self, grid: WordTable) -> WordTable:
        """Measure the rows. A strict row is told its height, so that every program ends the pages alike."""
        rows: list[GridRow] = []
        owed: dict[int, float] = {}
        for row in grid.rows:
            needs = [row.least, self.layout.least_row]
            for column, (cell, size) in enumerate(grid.sized(row)):
                need = sum(self._whole(line, size - 2 * cell.margin) for line in cell.lines) + _AIR
                if cell.merge == "restart":
                    owed[column] = need
                else:
                    needs.append(need)
            # A cell that is joined downwards takes what it still lacks from the last of its rows.
            following = grid.rows[len(rows) + 1].cells if len(rows) + 1 < len(grid.rows) else ()
            if not any(cell.merge == "continue" for cell in following):
                needs, owed = [*needs, *owed.values()], {}
            height = max(needs)
            told = self.layout.strict and height <= TALLEST_ROW
            rows.append(replace(row, height=height, least=height if told else row.least))
            owed = {column: need - height for column, need in owed.items()}
        return replace(grid, rows=rows)

    def paginate(self, items: Sequence[Item], first_room: float, room: float) -> tuple[dict[str, int], int]:
        """Return the page of each anchor, counted from 1, and the number of pages."""
        pages: dict[str, int] = {}
        page, left = 1, first_room
        for chain in _chains(self._slices(items)):
            first = chain[0]
            height = sum(it.before + it.height for it in chain)
            if first.new_page or height > left:
                page, left = page + 1, room - first.head + (0 if first.new_page else first.before)
            pages |= {it.anchor: page for it in chain if it.anchor}
            left -= height
        return pages, page

    def _slices(self, items: Sequence[Item]) -> Iterator[_Slice]:
        after = 0.0
        for item in items:
            if isinstance(item, WordTable):
                head = sum(row.height for row in item.rows if row.head)
                for row in item.rows:
                    yield _Slice(row.height, after, row.keep, head=0 if row.head else head)
                    after = 0
                continue
            style, count = self.styles[item.style], self._count(item, self.layout.text_width)
            before = max(after, style.before if item.before is None else item.before)
            height, keep = max(item.height, style.pitch), item.keep or style.keep
            for index in range(count):
                # The first and the last line of a paragraph never stand alone.
                held = keep or (count > 1 and index in (0, count - 2))
                yield (
                    _Slice(height, keep=held) if index else _Slice(height, before, held, item.new_page, 0, item.anchor)
                )
            after = style.after

    def _whole(self, line: Line, room: float) -> float:
        style = self.styles[line.style]
        return style.before + (line.height or self._count(line, room) * style.pitch) + style.after

    def _count(self, line: Line, room: float) -> int:
        """Return the number of lines that a paragraph takes."""
        style = self.styles[line.style]
        room -= style.left + style.right
        count, used, word = 1, style.first, 0.0
        for span in (it for it in line.content if isinstance(it, Span)):
            size = clause_size(self.layout) if span.style == "Clause" else style.size
            size *= MM_PER_PT * (_SUBSCRIPT if span.script else 1)
            italic = span.style in ("Variable", "Clause", "Emphasis") or style.italic
            face: Face = "Italic" if italic else "Regular"
            if style.bold or span.style == "Strong":
                face = "Bold"
            for piece in _WORDS.findall(span.text):
                word += width(piece.rstrip(" \n\u00ad"), face) * size
                if used and used + word > room:
                    count, used = count + 1, 0
                while word > room:
                    count, word = count + 1, word - room
                if piece[-1] in " \n\u00ad–-":
                    space = width(" ") * size if piece[-1] == " " else 0
                    used, word = used + word + space, 0
                if piece[-1] == "\n":
                    count, used = count + 1, 0
        return count


def _chains(slices: Iterator[_Slice]) -> Iterator[list[_Slice]]:
    """Yield the runs of slices that must stand on one page."""
    chain: list[_Slice] = []
    for piece in slices:
        if chain and (piece.new_page or not chain[-1].keep):
            yield chain
            chain = []
        chain.append(piece)
    if chain:
        yield chain
