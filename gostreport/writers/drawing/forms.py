"""All of a drawing's page but its views: the frame, the title block, the table and the requirements.

Everything is in mm from the paper's lower left corner, with y upwards.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import Literal, NamedTuple

from gostreport.base.text import Prose, Text
from gostreport.document.layout import MM_PER_PT
from gostreport.document.model import Document, DrawingRow, DrawnGear, Table
from gostreport.document.title_block import Box, drawing_form
from gostreport.writers.figures import signs
from gostreport.writers.figures.labels import CELL, DESCENT, Label
from gostreport.writers.figures.plane import Bounds, bounds_of
from gostreport.writers.figures.signs import Line
from gostreport.writers.fonts import width, wrap
from gostreport.writers.html.symbols import BAR


class PaperSize(NamedTuple):
    """A format of GOST 2.301, the way that it lies."""

    name: str
    width: int
    height: int

    @property
    def frame(self) -> Bounds:
        """The frame's lines."""
        return Bounds(20, 5, self.width - 5, self.height - 5)


PAPER_SIZES = (PaperSize("A4", 210, 297), PaperSize("A3", 420, 297), PaperSize("A2", 594, 420))
BLOCK_WIDTH, BLOCK_HEIGHT = 185, 55
#: How far below the frame the table begins. The roughness sign stands in that gap.
_TABLE_GAP = 14
#: Between a cell's side and its text.
_PADDING = 0.8
#: In ems: from one line of a cell or a requirement to the next.
_LEADING, REQUIREMENTS_LEADING = 1.17, 1.22
#: In ems: a label's box has more room below its letters than above, so it is set this much below a cell's middle.
_SINK = 0.08
_FORMAT = Text("Формат {name}", "Size {name}")


@dataclass
class Form:
    """Ruled lines and the texts between them."""

    thick: list[Line] = field(default_factory=list)
    thin: list[Line] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    @property
    def bounds(self) -> Bounds:
        """The rectangle that holds it."""
        lines = (*self.thick, *self.thin, *(label.corners for label in self.labels))
        return bounds_of(point for line in lines for point in line)


def _outline(box: Bounds) -> Line:
    corners = (box.left, box.bottom), (box.left, box.top), (box.right, box.top), (box.right, box.bottom)
    return (*corners, corners[0])


def _fitted(text: str, box: Bounds, size: float, *, one_line: bool = False) -> tuple[Sequence[str], float]:
    """Return a text's lines, and the size at which they fit a box. No word is ever broken."""
    while True:
        room = (box.width - 2 * _PADDING) / size
        lines = (text,) if one_line else wrap(text, room, chop=False)
        if max(map(width, lines)) <= room and len(lines) * size * _LEADING <= box.height:
            return lines, size
        size *= 0.95


def _in_box(
    text: str, box: Bounds, size: float, align: Literal["left", "centre"] = "centre", *, one_line: bool = False
) -> list[Label]:
    if not text:
        return []
    lines, size = _fitted(text, box, size, one_line=one_line)
    top, labels = (box.bottom + box.top + len(lines) * size * _LEADING) / 2 - _SINK * size, []
    for index, line in enumerate(lines, 1):
        label = Label("", line, size, align=align)
        x = box.left + _PADDING + label.width / 2 if align == "left" else (box.left + box.right) / 2
        labels.append(replace(label, at=(x, top - index * size * _LEADING)))
    return labels


# The frame


def box_on(paper: PaperSize, box: Box) -> Bounds:
    """Return where a box of the title block lies. It is given from the top of A4."""
    left, top = box.x + paper.width - 210, 297 - box.y
    return Bounds(left, top - box.height, left + box.width, top)


def title_boxes(document: Document, scale: str) -> list[Box]:
    """Return the texts and the signature fields of the title block and of the margin strip."""
    drawing = document.drawing
    assert drawing
    title, lang = document.title, document.lang
    return drawing_form(document.fields, title, lang, material=drawing.material, mass=drawing.mass, scale=scale).boxes


def turned_designation(paper: PaperSize) -> Bounds:
    """Return the cell in the top left corner, which repeats the designation upside down."""
    return Bounds(20, paper.frame.top - 14, 90, paper.frame.top)


def frame_form(document: Document, paper: PaperSize, scale: str) -> Form:
    """Return the frame with form 1 of GOST 2.104."""
    form, corner, left = Form(), turned_designation(paper), paper.frame.right - BLOCK_WIDTH

    def level(y: float, start: float, end: float) -> Line:
        return (left + start, 5 + y), (left + end, 5 + y)

    def upright(x: float, start: float, end: float) -> Line:
        return (left + x, 5 + start), (left + x, 5 + end)

    form.thick += [_outline(paper.frame), _outline(corner), _outline(Bounds(8, 5, 20, 150)), ((13, 5), (13, 150))]
    form.thick += (((8, y), (20, y)) for y in (30, 65, 90, 115))
    form.thick += (level(*it) for it in ((55, 0, 185), (35, 0, 65), (30, 0, 65), (40, 65, 185), (15, 65, 185)))
    form.thick += (level(y, 135, 185) for y in (20, 35))
    form.thick += (upright(x, 0, 55) for x in (0, 17, 40, 55, 65))
    form.thick += (upright(*it) for it in ((7, 30, 55), (135, 0, 40), (150, 20, 40), (167, 20, 40), (155, 15, 20)))
    form.thin += [
        *(level(y, 0, 65) for y in (5, 10, 15, 20, 25, 40, 45, 50)),
        *(upright(x, 20, 35) for x in (140, 145)),
    ]

    designation = document.fields.get("designation", "")
    for box in title_boxes(document, scale):
        size = box.size * MM_PER_PT
        if box.kind == "turned":
            for label in _in_box(box.text, Bounds(0, 0, box.width, box.height), size):
                at = box.x + box.height - label.at[1], 297 - box.y + label.at[0]
                form.labels.append(replace(label, at=at, angle=90))
        else:
            align: Literal["left", "centre"] = "left" if box.kind == "left" else "centre"
            form.labels += _in_box(box.text, box_on(paper, box), size, align, one_line=box.text == designation)
    for label in _in_box(designation, corner, 6, one_line=True):
        form.labels.append(replace(label, at=(label.at[0], corner.bottom + corner.top - label.at[1]), angle=180))
    form.labels += _in_box(
        _FORMAT.fill(name=paper.name).say(document.lang), Bounds(left + 135, 0, left + 185, 4.6), 2.8
    )
    return form


# What the frame holds


def table_form(table: Table, paper: PaperSize, row_height: float) -> Form:
    """Return the parameter table, at the top right."""
    right, top = paper.frame.right, paper.frame.top - _TABLE_GAP
    edges = list(accumulate(table.widths, initial=right - sum(table.widths)))
    form, y, size = Form(), top, min(0.62 * row_height, 3.6)
    for group in table.groups:
        for index, row in enumerate(group.rows):
            assert isinstance(row, DrawingRow)
            (form.thin if index else form.thick).append(((edges[0], y), (right, y)))
            name_lines = wrap(str(row.name), (table.widths[0] - 2 * _PADDING) / size)
            lines = max(len(name_lines), 2 if row.upper or row.lower else 1)
            height = max(row_height, lines * size * _LEADING + 0.3)
            name, symbol, value = (Bounds(edges[it], y - height, edges[it + 1], y) for it in range(3))
            form.labels += _in_box(str(row.name), name, size, "left")
            if row.symbol == "—":
                form.labels += _in_box("—", symbol, size)
            else:
                form.labels.append(label := _centred(Label(row.symbol.replace(BAR, ""), "", size), symbol))
                if BAR in row.symbol:
                    form.thin.append(_bar_over(label))
            if row.upper or row.lower:
                form.labels.append(_centred(Label("", row.value, 1.15 * size, limits=(row.upper, row.lower)), value))
            else:
                # A drawing's number is copied by eye, so it is never broken over two lines.
                form.labels += _in_box(row.value, value, size, one_line=True)
            y -= height
    form.thick += [((edges[0], y), (right, y)), *(((x, top), (x, y)) for x in edges[:3])]
    return form


def _centred(label: Label, box: Bounds) -> Label:
    return replace(
        label, at=((box.left + box.right) / 2, (box.bottom + box.top - label.height) / 2 - _SINK * label.size)
    )


def _bar_over(symbol: Label) -> Line:
    """A chord's bar is a line, as neither an SVG nor CAD sets a combining sign on its letter."""
    letter, size = symbol.symbol[0], symbol.size
    left, y = symbol.at[0] - symbol.width / 2, symbol.at[1] + (DESCENT + (0.85 if letter == "h" else 0.62)) * size
    return (left + 0.05 * size, y), (left + (width(letter, "Italic") + 0.1) * size, y)


def requirements_form(requirements: Sequence[Prose], paper: PaperSize, size: float) -> Form:
    """Return the numbered requirements, just above the title block. A single one has no number (GOST 2.316)."""
    left, room = paper.frame.right - BLOCK_WIDTH + 4, (BLOCK_WIDTH - 8) / size
    texts = [f"{n}. {it}" if len(requirements) > 1 else str(it) for n, it in enumerate(requirements, 1)]
    lines = [Label("", line, size, align="left") for text in texts for line in wrap(text, room)]
    foot, pitch = paper.frame.bottom + BLOCK_HEIGHT + 3, size * REQUIREMENTS_LEADING
    heights = (foot + pitch * (len(lines) - n) for n in range(1, len(lines) + 1))
    return Form(labels=[replace(it, at=(left + it.width / 2, y)) for it, y in zip(lines, heights, strict=True)])


def roughness_form(drawing: DrawnGear, paper: PaperSize) -> Form:
    """Return the sign for the top right corner. A bare one after it says that some surfaces have their own."""
    form, size = Form(), 5.0
    right, foot = paper.frame.right - 5, paper.frame.top - 4 - CELL
    if drawing.roughness and drawing.has_other_roughness:
        form.thin.append(signs.tick((right - 8.6, foot + 0.3), 6))
        form.labels += (Label("", it, 7, (right - x, foot - 1.2)) for it, x in (("(", 10.6), (")", 1.2)))
        right -= 14
    if drawing.roughness:
        sign = Label("", drawing.roughness, size, sign="roughness")
        sign = replace(sign, at=(right - sign.width / 2, foot))
        form.thin += signs.strokes(sign, 0)[0]
        form.labels += signs.lettering(sign)
    return form
