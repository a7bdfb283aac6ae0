"""A sheet's main views at 1:1, and its parameter tables."""

from __future__ import annotations

from dataclasses import replace

from ezdxf.document import Drawing
from ezdxf.layouts.layout import Modelspace

from gostreport.base.text import Lang
from gostreport.calc.conclusion import VERDICTS
from gostreport.calc.drawing import Callout, Distance, DrawingTable, Figure, Point
from gostreport.calc.rows import Value
from gostreport.cases.case import Computed
from gostreport.document.layout import COMPACT
from gostreport.standards.drawing_tables import finished_drawings, rounded
from gostreport.writers.dxf.figure import add_figure
from gostreport.writers.dxf.file import THICK, new_document, set_view, to_bytes
from gostreport.writers.dxf.lettering import (
    LETTERS,
    LINE,
    add_symbol,
    add_text,
    escaped,
    fitting_capitals,
    prose_lines,
    text_lines,
)
from gostreport.writers.figures.layout import lay_out
from gostreport.writers.figures.plane import Bounds

#: The columns of a table.
_NAME, _SYMBOL, _VALUE = COMPACT.columns["drawing"]
_WIDTH = _NAME + _SYMBOL + _VALUE
#: The least height of a row, the room beside a cell's text, and the room between the tables.
_ROW, _PADDING, _APART = 7, 1.5, 20


def sheet_dxf(computed: Computed, lang: Lang) -> bytes:
    """Return an R2013 file in UTF-8. The same case gives the same bytes."""
    document = new_document()
    _fill(document, computed, lang)
    return to_bytes(document)


def _fill(document: Drawing, computed: Computed, lang: Lang) -> None:
    case, space = computed.case, document.modelspace()
    drawings = finished_drawings(case.standard, computed.sheet, case.inputs, with_tolerances=True)
    box = Bounds(0, 0, 0, 0)
    if figure := next((figure for figure in drawings.figures if figure.for_cad), None):
        layout = lay_out(_for_cad(figure, case.inputs.get("decimals")), lang, 1, LETTERS)
        add_figure(space, layout, lang)
        box = layout.bounds

    left, bottom = box.right + _APART, box.top
    for index, table in enumerate(drawings.tables):
        bottom = min(bottom, _add_table(space, table, (left + index * (_WIDTH + _APART), box.top), lang))

    # The file travels without the sheet, so it names its source and its verdict.
    title = case.document.get("title") or case.standard.subject.say(lang)
    source = ", ".join(filter(None, (case.document.get("designation"), title, case.standard.title.say(lang))))
    notes = (VERDICTS[computed.sheet.verdict], drawings.about_figures, drawings.about_tables)
    paragraphs = [(source,), *(text.prose(lang) for text in notes)]
    lines = [line for paragraph in paragraphs for line in prose_lines(paragraph, 2 * _WIDTH + _APART)]
    add_text(space, r"\P".join(lines), (left, bottom - 8), "notes", "top left")

    bottom -= 12 + LINE * len(lines)
    set_view(document, Bounds(box.left, min(box.bottom, bottom), left + 2 * _WIDTH + 2 * _APART, box.top + _APART))


def _for_cad(figure: Figure, decimals: int | None) -> Figure:
    """Return a figure with all of its dimensions, rounded as the tables are."""
    annotations = [*figure.annotations, *figure.cad_annotations]
    if decimals is None:
        return replace(figure, annotations=annotations)
    for index, it in enumerate(annotations):
        if isinstance(it, Distance) and isinstance(it.value, Value):
            annotations[index] = replace(it, value=rounded(it.value, decimals))
        elif isinstance(it, Callout) and isinstance(it.label, Value):
            annotations[index] = replace(it, label=rounded(it.label, decimals))
    return replace(figure, annotations=annotations)


def _add_table(space: Modelspace, table: DrawingTable, corner: Point, lang: Lang) -> float:
    """Draw a table down from its top left corner, and return the height of its foot."""
    left, y = corner

    def rule(start: Point, end: Point, thick: bool) -> None:
        space.add_line(start, end, {"layer": "tables"} | ({"lineweight": THICK} if thick else {}))

    add_text(space, escaped(table.title.say(lang)), (left, y + 2), "notes", "bottom left")
    for part in table.parts:
        for index, entry in enumerate(part):
            rule((left, y), (left + _WIDTH, y), not index)
            name = text_lines(entry.name.say(lang), _NAME - 2 * _PADDING)
            # A drawing's number is never broken: its letters shrink instead.
            value, capitals = [escaped(entry.print(lang))], fitting_capitals(entry.print(lang), _VALUE - 2 * _PADDING)
            if any(limits := entry.print_limits(lang)):
                value = [*value, *text_lines("/".join(limit or "0" for limit in limits), _VALUE - 2 * _PADDING)]
            height = _ROW + LINE * (max(len(name), len(value)) - 1)
            middle, y = y - height / 2, y - height
            add_text(space, r"\P".join(name), (left + _PADDING, middle), "tables", "left")
            add_symbol(space, entry.symbol or "—", (left + _NAME + _SYMBOL / 2, middle), "tables")
            add_text(
                space, r"\P".join(value), (left + _WIDTH - _VALUE / 2, middle), "tables", "centre", capitals=capitals
            )
    rule((left, y), (left + _WIDTH, y), True)
    for x in (0, _NAME, _NAME + _SYMBOL, _WIDTH):
        rule((left + x, corner[1]), (left + x, y), True)
    return y
