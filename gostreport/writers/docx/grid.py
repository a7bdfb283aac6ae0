"""A table as Word has it: rows of cells on a grid of columns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from gostreport.document.layout import Layout
from gostreport.document.model import FormTable
from gostreport.writers.docx.markup import tag, twips
from gostreport.writers.docx.styles import CELL_MARGIN, cell_margins
from gostreport.writers.docx.text import Line, Span, shading

#: In mm. A taller row may split: Word cuts off what does not fit of one that may not.
TALLEST_ROW = 190


@dataclass(frozen=True)
class GridCell:
    """`merge` is "restart" in the first of the cells that are joined downwards, and "continue" in the others."""

    lines: Sequence[Line] = ()
    span: int = 1
    merge: str = ""
    fill: str = ""
    borders: Markup | None = None
    #: In mm, on each side.
    margin: float = CELL_MARGIN


@dataclass(frozen=True)
class GridRow:
    """`least` is its least height, in mm. `keep` holds it to the next row, and a `head` is repeated."""

    cells: Sequence[GridCell]
    least: float = 0
    keep: bool = False
    head: bool = False
    #: In mm, once it is measured.
    height: float = 0


@dataclass(frozen=True)
class WordTable:
    """`widths` are in mm. `title` is what a screen reader calls the table."""

    title: str
    widths: Sequence[float]
    rows: Sequence[GridRow]
    borders: Markup | None = None

    def sized(self, row: GridRow) -> Iterator[tuple[GridCell, float]]:
        """Yield each cell of a row with its width."""
        column = 0
        for cell in row.cells:
            yield cell, sum(self.widths[column : column + cell.span])
            column += cell.span

    def xml(self) -> Markup:
        """Return the table."""
        properties = tag(
            "w:tblPr",
            tag("w:tblStyle", val="CalculationTable"),
            tag("w:tblW", w=twips(sum(self.widths)), type="dxa"),
            self.borders and tag("w:tblBorders", self.borders),
            tag("w:tblLayout", type="fixed"),
            tag("w:tblCaption", val=self.title[:250]),
        )
        columns = tag("w:tblGrid", (tag("w:gridCol", w=twips(width)) for width in self.widths))
        return tag("w:tbl", properties, columns, map(self._row, self.rows))

    def _row(self, row: GridRow) -> Markup:
        height = bool(row.least) and tag("w:trHeight", val=twips(row.least), hRule="atLeast")
        properties = tag(
            "w:trPr", row.height <= TALLEST_ROW and tag("w:cantSplit"), height, row.head and tag("w:tblHeader")
        )
        return tag("w:tr", properties, (_cell(cell, width, row.keep) for cell, width in self.sized(row)))


def _cell(cell: GridCell, width: float, keep: bool) -> Markup:
    properties = tag(
        "w:tcPr",
        tag("w:tcW", w=twips(width), type="dxa"),
        cell.span > 1 and tag("w:gridSpan", val=cell.span),
        cell.merge and tag("w:vMerge", val=cell.merge),
        cell.borders and tag("w:tcBorders", cell.borders),
        cell.fill and shading(cell.fill),
        cell.margin != CELL_MARGIN and tag("w:tcMar", cell_margins(left=cell.margin, right=cell.margin)),
        tag("w:vAlign", val="center"),
    )
    # Word refuses a cell without a paragraph.
    return tag("w:tc", properties, (replace(line, keep=keep).xml() for line in cell.lines or [Line("Table Text")]))


# A printed form, such as those of the certifying sheet, as a table.

#: In mm: room for a signature.
_LEAST_ROW = 8
_FIELDS = {"page": "PAGE", "pages": "NUMPAGES"}


def form_grid(form: FormTable, title: str, layout: Layout, pages: int = 1) -> WordTable:
    """Return a form that stays on one page. `pages` is shown as their number until the fields are updated."""
    rows: list[GridRow] = []
    # Only the first cells of a row reach down into the next.
    above: list[GridCell] = []
    for number, row in enumerate(form.rows, 1):
        cells = [replace(it, lines=(), merge="continue") for it in above]
        for it in row:
            if it.kind == "head":
                content, fill = Span(it.text), "EEEEEE"
            else:
                text = {"page": "1", "pages": str(pages)}.get(it.kind, it.text)
                content, fill = Span(text, size=layout.body_size, field=_FIELDS.get(it.kind, "")), ""
            merge = "restart" if it.rows > 1 else ""
            cells.append(GridCell([Line("Table Centred", [content])], it.columns, merge, fill))
        above = [it for it in cells if it.merge == "restart"]
        least = 0 if any(it.kind == "head" for it in row) else _LEAST_ROW
        rows.append(GridRow(cells, least, keep=number < len(form.rows)))
    return WordTable(title, form.widths, rows)
