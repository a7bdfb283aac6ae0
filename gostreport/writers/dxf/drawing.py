"""A working drawing for CAD. The gear has its true size about the origin, and the page is enlarged around it."""

from __future__ import annotations

from dataclasses import replace

from gostreport.calc.drawing import Point
from gostreport.document.model import Document
from gostreport.writers.drawing.forms import REQUIREMENTS_LEADING, Form
from gostreport.writers.drawing.page import LETTERS, lay_out_page
from gostreport.writers.dxf.figure import add_figure
from gostreport.writers.dxf.file import LAYERS, THICK, new_document, set_view, to_bytes
from gostreport.writers.dxf.lettering import Space, add_label, add_text, capitals_of, label_text
from gostreport.writers.figures.labels import Label
from gostreport.writers.figures.plane import Bounds

_LAYERS = LAYERS | {"signs": ("Continuous", 18), "frame": ("Continuous", 18)}
#: The pitch of an MTEXT's lines at a spacing factor of 1, in heights of its capitals.
_SINGLE_SPACING = 5 / 3


def drawing_dxf(document: Document) -> bytes:
    """Return an R2013 file in UTF-8. The same document gives the same bytes."""
    page, file = lay_out_page(document), new_document(_LAYERS)
    space, section = file.modelspace(), page.section
    factor, corner = 1 / section.figure.scale, (-section.origin[0], -section.origin[1])
    file.header["$LTSCALE"] = factor

    def in_model(x: float, y: float) -> Point:
        return (corner[0] + x) * factor, (corner[1] + y) * factor

    def insert(block: str, at: Point, scale: float, layer: str) -> None:
        space.add_blockref(block, in_model(*at), {"layer": layer}).set_scale(scale)

    _add_form(file.blocks.new("FRAME"), page.frame, "frame", (0, 0), 1)
    insert("FRAME", (0, 0), factor, "frame")
    add_figure(space, section.figure, document.lang, capitals_of(LETTERS))
    if page.detail:
        # Within its block the detail has its true size too, so its dimensions measure what they print.
        add_figure(file.blocks.new("DETAIL"), page.detail.figure, document.lang, capitals_of(LETTERS), "DETAIL")
        insert("DETAIL", page.detail.origin, page.detail.figure.scale * factor, "contour")
    _add_form(space, page.table, "tables", corner, factor)
    _add_form(space, page.notes, "notes", corner, factor)
    if lines := page.requirements.labels:
        first = lines[0]
        _add_paragraphs(space, lines, in_model(first.at[0] - first.width / 2, first.at[1] + first.size), factor)
    set_view(file, Bounds(*in_model(0, 0), *in_model(page.paper.width, page.paper.height)))
    return to_bytes(file)


def _add_form(space: Space, form: Form, layer: str, corner: Point, factor: float) -> None:
    for lines, weight in ((form.thick, {"lineweight": THICK}), (form.thin, {})):
        for line in lines:
            points = [((corner[0] + x) * factor, (corner[1] + y) * factor) for x, y in line]
            space.add_lwpolyline(points, dxfattribs={"layer": layer} | weight)
    for label in form.labels:
        moved = replace(label, at=(corner[0] + label.at[0], corner[1] + label.at[1]))
        add_label(space, moved, layer, factor, capitals_of(label.size))


def _add_paragraphs(space: Space, lines: list[Label], corner: Point, factor: float) -> None:
    """The requirements are one text, so that a line can be added to them."""
    size, content = lines[0].size, r"\P".join(map(label_text, lines))
    if text := add_text(space, content, corner, "notes", "top left", capitals=capitals_of(size) * factor):
        text.dxf.line_spacing_factor = REQUIREMENTS_LEADING * size / (_SINGLE_SPACING * capitals_of(size))
