"""The main views at 1:1 and the parameter tables, for CAD. The unit is the millimetre."""

from __future__ import annotations

import io

from ezdxf.document import CREATED_BY_EZDXF, WRITTEN_BY_EZDXF, Drawing
from ezdxf.layouts.layout import Modelspace
from ezdxf.units import MM

from gostreport.base.text import Lang
from gostreport.calc.conclusion import VERDICTS
from gostreport.calc.drawing import DrawingTable, Point
from gostreport.cases.case import Computed
from gostreport.standards.drawing_tables import finished_drawings
from gostreport.writers.dxf.figure import add_figure
from gostreport.writers.dxf.lettering import (
    FONT,
    LETTERS,
    LINE,
    STYLE,
    add_symbol,
    add_text,
    escaped,
    prose_lines,
    text_lines,
)
from gostreport.writers.figures.layout import lay_out
from gostreport.writers.figures.plane import Bounds

#: Each layer's line type, and its weight in hundredths of a millimetre. LibreCAD draws a line type solid unless
#: it knows its name.
_LAYERS = {
    "contour": ("Continuous", 50),
    "thin": ("Continuous", 18),
    "axis": ("CENTER2", 18),
    "hidden": ("DASHED2", 25),
    "hatch": ("Continuous", 18),
    "dimensions": ("Continuous", 18),
    "tables": ("Continuous", 18),
    "notes": ("Continuous", 18),
}
_APART = 20
#: The ratio of width to height that a new file gives its view.
_SCREEN = 1.34


def sheet_dxf(computed: Computed, lang: Lang) -> bytes:
    """Return an R2013 file in UTF-8. The same case gives the same bytes."""
    document = _new_document()
    _fill(document, computed, lang)
    document.write(text := io.StringIO())
    return document.encode(text.getvalue())


def _new_document() -> Drawing:
    document = RepeatableDrawing.new("R2013")
    document.units = MM
    document.header["$MEASUREMENT"] = 1
    document.header["$LWDISPLAY"] = 1
    document.styles.add(STYLE, font=FONT)
    document.linetypes.add("CENTER2", [16.0, 12.0, -1.5, 1.0, -1.5], description="Dash and dot")
    document.linetypes.add("DASHED2", [4.0, 3.0, -1.0], description="Dashes")
    for name, (linetype, weight) in _LAYERS.items():
        document.layers.add(name, linetype=linetype, lineweight=weight)
    return document


def _fill(document: Drawing, computed: Computed, lang: Lang) -> None:
    case, space = computed.case, document.modelspace()
    drawings = finished_drawings(case.standard, computed.sheet, case.inputs, with_tolerances=True)
    box = Bounds(0, 0, 0, 0)
    if figure := next((figure for figure in drawings.figures if figure.for_cad), None):
        layout = lay_out(figure, lang, 1, LETTERS)
        add_figure(space, layout, lang)
        box = layout.bounds

    left, bottom = box.right + _APART, box.top
    for index, table in enumerate(drawings.tables):
        bottom = min(bottom, add_table(space, table, (left + index * (WIDTH + _APART), box.top), lang))

    # The file travels without the sheet, so it names its source and its verdict.
    title = case.document.get("title") or case.standard.subject.say(lang)
    source = ", ".join(filter(None, (case.document.get("designation"), title, case.standard.title.say(lang))))
    notes = (VERDICTS[computed.sheet.verdict], drawings.about_figures, drawings.about_tables)
    paragraphs = [(source,), *(text.prose(lang) for text in notes)]
    lines = [line for paragraph in paragraphs for line in prose_lines(paragraph, 2 * WIDTH + _APART)]
    add_text(space, r"\P".join(lines), (left, bottom - 8), "notes", "top left")

    bottom -= 12 + LINE * len(lines)
    _set_view(document, Bounds(box.left, min(box.bottom, bottom), left + 2 * WIDTH + 2 * _APART, box.top + _APART))


def _set_view(document: Drawing, box: Bounds) -> None:
    """Open on the whole drawing. LibreCAD takes twice the view's centre for its top right corner."""
    x, y = box.right / 2, box.top / 2
    reach = max(y - box.bottom, y, max(x - box.left, x) / _SCREEN)
    document.set_modelspace_vport(2.1 * reach, (x, y))


#: In mm: the columns of the name, the symbol and the value; and the least height of a row.
_NAME, _SYMBOL, _VALUE, _ROW = 65, 10, 35, 7
WIDTH = _NAME + _SYMBOL + _VALUE
_PADDING, _THICK = 1.5, 50


def add_table(space: Modelspace, table: DrawingTable, corner: Point, lang: Lang) -> float:
    """Draw a table down from its top left corner, and return the height of its foot."""
    left, y = corner

    def rule(start: Point, end: Point, thick: bool) -> None:
        space.add_line(start, end, {"layer": "tables"} | ({"lineweight": _THICK} if thick else {}))

    add_text(space, escaped(table.title.say(lang)), (left, y + 2), "notes", "bottom left")
    for part in table.parts:
        for index, entry in enumerate(part):
            rule((left, y), (left + WIDTH, y), not index)
            name = text_lines(entry.name.say(lang), _NAME - 2 * _PADDING)
            value = text_lines(entry.print(lang), _VALUE - 2 * _PADDING)
            if any(limits := entry.print_limits(lang)):
                value = [*value, *text_lines("/".join(limit or "0" for limit in limits), _VALUE - 2 * _PADDING)]
            height = _ROW + LINE * (max(len(name), len(value)) - 1)
            middle, y = y - height / 2, y - height
            add_text(space, r"\P".join(name), (left + _PADDING, middle), "tables", "left")
            add_symbol(space, entry.symbol or "—", (left + _NAME + _SYMBOL / 2, middle), "tables")
            add_text(space, r"\P".join(value), (left + WIDTH - _VALUE / 2, middle), "tables", "centre")
    rule((left, y), (left + WIDTH, y), True)
    for x in (0, _NAME, _NAME + _SYMBOL, WIDTH):
        rule((left + x, corner[1]), (left + x, y), True)
    return y


# A DXF document that is written to the same bytes every time.

#: The Julian date of 1 January 2000.
_DATE = 2451545.0
_NO_GUID = "{00000000-0000-0000-0000-000000000000}"


class RepeatableDrawing(Drawing):
    """Keeps the clock and random ids out of the file. ezdxf's own option for that would hold for the whole process."""

    def update_all(self) -> None:
        """Undo what ezdxf stamps on a document just before it writes it."""
        super().update_all()
        for name in ("$TDCREATE", "$TDUCREATE", "$TDUPDATE", "$TDUUPDATE"):
            self.header[name] = _DATE
        self.header["$VERSIONGUID"] = self.header["$FINGERPRINTGUID"] = _NO_GUID
        for key in (CREATED_BY_EZDXF, WRITTEN_BY_EZDXF):
            self.ezdxf_metadata()[key] = "gostreport"
        # ezdxf takes some of the classes from a set, whose order differs from one process to the next.
        self.classes.classes = dict(sorted(self.classes.classes.items()))
