"""Each kind of a document's tables, cell by cell."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from gostreport.base.text import Lang, Prose
from gostreport.document.layout import MM_PER_PT, Layout
from gostreport.document.model import (
    CaseRow,
    ChangeSheet,
    CheckRow,
    ComparedCheck,
    ComparedRow,
    DrawingRow,
    ParameterRow,
    ReferenceRow,
    RowGroup,
    Table,
    TableRow,
    TitlePage,
    TitleSigner,
)
from gostreport.writers.docx.equations import Equations
from gostreport.writers.docx.grid import GridCell, GridRow, WordTable
from gostreport.writers.docx.markup import join
from gostreport.writers.docx.styles import border, clause_size
from gostreport.writers.docx.text import Line, Span, line, spans
from gostreport.writers.fonts import width

#: In mm: a drawing table's thick lines, and the margin of a cell whose words need all its width.
_THICK, _TIGHT = 0.5, 0.4
#: The share of a drawing table's last column that a size takes; its deviations stand in the rest.
_SIZE_SHARE = 0.56
#: In mm: enough for the name of a check.
_CHECK_NAME = 47
#: In mm: the title page's left column, and the height of a row that is signed.
_TITLE_LEFT, _TO_SIGN = 92, 12
_SIGNATURE = "_" * 14
_GROUNDS = {"warn": "CCCCCC", "fail": "000000"}


def _cell(style: str, *words: str | Prose, span: int = 1) -> GridCell:
    return GridCell([line(style, *words)], span)


def _status(status: str, verdict: str, *above: Line) -> GridCell:
    """A verdict reads in black and white: by its word, its weight and its ground."""
    style = "Strong" if status in _GROUNDS else ""
    if status == "skipped":
        style = "Emphasis"
    lines = [*above, Line("Table Words", [Span(verdict, style)])]
    if status == "fail":
        lines = [
            replace(it, content=[replace(span, colour="FFFFFF") for span in it.content if isinstance(span, Span)])
            for it in lines
        ]
    return GridCell(lines, fill=_GROUNDS.get(status, ""), margin=_TIGHT)


def _head(layout: Layout, title: str) -> GridCell:
    under = border("bottom", 0.26, line="double") if layout.strict else border("bottom", 0.35)
    return GridCell([line("Table Head", title)], fill="" if layout.strict else "EEEEEE", borders=under, margin=_TIGHT)


def table_grid(table: Table, layout: Layout, lang: Lang) -> WordTable:
    """Return a numbered table, without its caption."""
    if table.kind == "drawing":
        return _drawing(table, layout)
    others = len(table.heads) - len(table.widths)
    widths = [*table.widths, *((layout.text_width - sum(table.widths)) / others for _ in range(others))]
    if table.kind == "checks":
        # An equation is wider here than on the page of a PDF, and the conditions' column is the narrowest.
        shift = max(widths[0] - _CHECK_NAME, 0)
        widths[:2] = widths[0] - shift, widths[1] + shift
    rows = _Rows(table, widths, layout, lang)
    head = GridRow([_head(layout, title) for title in table.heads], keep=True, head=True)
    return WordTable(table.title, widths, [head, *(row for group in table.groups for row in rows.of(group))])


class _Rows:
    def __init__(self, table: Table, widths: Sequence[float], layout: Layout, lang: Lang) -> None:
        self.table, self.layout, self.columns = table, layout, len(widths)
        self.name_room = widths[0] - layout.padding
        #: Whether formulas stand under the names, for want of a column of their own.
        self.narrow = table.kind == "compared" and len(table.widths) == 2
        self.equations = Equations(lang, widths[0 if self.narrow else 1] - layout.padding, layout.strict)

    def of(self, group: RowGroup) -> Iterator[GridRow]:
        if group.title and self.table.kind != "checks":
            yield GridRow([_cell("Table Group", group.title, span=self.columns)], keep=True)
        for number, row in enumerate(group.rows, 1):
            cells = self._cells(row, number)
            if isinstance(row, CheckRow) and len(group.rows) > 1:
                name = replace(cells[0], merge="restart") if number == 1 else GridCell(merge="continue")
                yield GridRow([name, *cells[1:]], keep=number < len(group.rows))
            else:
                yield GridRow(cells, keep=self.table.kind == "summary" and number < len(group.rows))

    def _cells(self, row: TableRow, number: int) -> list[GridCell]:
        match row:
            case ParameterRow():
                return self._summary(row) if self.table.kind == "summary" else self._parameter(row)
            case CheckRow():
                return [GridCell(self._name(row)), *self._check(row), _status(row.status, row.verdict)]
            case ComparedRow():
                return self._compared(row)
            case ComparedCheck():
                return [GridCell(self._name(row)), *map(_compared_check, row.columns)]
            case CaseRow():
                names = [_cell("Table Centred", str(number)), _cell("Table Text", row.name)]
                names = [_cell("Table Text", f"{number} {row.name}")] if self.layout.strict else names
                return [*names, _cell("Table Centred", row.arithmetic), _status(row.verdict, row.verdict_text)]
        assert isinstance(row, ReferenceRow)
        return [_cell("Table Text", row.designation), _cell("Table Text", row.places)]

    def _name(self, row: ParameterRow | CheckRow | ComparedRow | ComparedCheck) -> list[Line]:
        label, style = "", ""
        if isinstance(row, ParameterRow | ComparedRow):
            label, style = f"{self.layout.row_label(row.number)} ", "Strong" if row.bold else ""
        name = spans(label, row.name, _unit(row.unit), style=style)
        if not row.clause:
            return [Line("Table Text", name)]
        if self.layout.strict:
            return [Line("Table Text", name), Line("Table Note", [Span(row.clause, "Clause")])]
        return [Line("Table Text", [*name, Span(" "), Span(self._unbroken(row.clause), "Clause")])]

    def _unbroken(self, clauses: str) -> str:
        """Keep each reference on one line if it fits: "table 2" apart from its standard reads as the sheet's own."""
        room = self.name_room / (clause_size(self.layout) * MM_PER_PT)
        return "; ".join(it.replace(" ", "\u00a0") if width(it, "Italic") < room else it for it in clauses.split("; "))

    def _summary(self, row: ParameterRow) -> list[GridCell]:
        span = (self.columns - 2) // len(row.cells)
        values = [_cell("Table Centred", cell.text, span=span) for cell in row.cells]
        return [_cell("Table Text", row.name, _unit(row.unit)), _cell("Table Centred", row.symbol), *values]

    def _parameter(self, row: ParameterRow) -> list[GridCell]:
        lines = self.equations.formulas(row.formulas)
        if row.symbol and not lines and self.table.kind == "calculation":
            lines = [line("Table Text", row.symbol)]
        lines += [line("Table Note", note) for note in (row.source, *row.gaps) if note]
        values = [line("Table Value", cell.symbol, "\u00a0= " if cell.symbol else "", cell.text) for cell in row.cells]
        return [GridCell(self._name(row)), GridCell(lines), GridCell(values)]

    def _check(self, row: CheckRow) -> list[GridCell]:
        note = [line("Table Note", row.note)] if row.note else []
        if not row.condition and row.value == "—":
            return [GridCell(note, span=3)]
        condition = self.equations.condition(row.condition, row.gear) if row.condition else []
        numbers = (GridCell([line("Table Centred", text)], margin=_TIGHT) for text in (row.value, row.limit))
        return [GridCell([*condition, *note]), *numbers]

    def _compared(self, row: ComparedRow) -> list[GridCell]:
        name, formulas = self._name(row), []
        for label, variant in row.variants:
            if label:
                formulas.append(line("Table Note", label))
            formulas += self.equations.formulas(variant)
        columns = [[line("Table Centred", symbol) for symbol in row.symbols]]
        columns += [
            [line("Table Words" if cell.word else "Table Centred", cell.text) for cell in cells]
            or [line("Table Centred", "—")]
            for cells in row.columns
        ]
        values = [GridCell(lines, margin=_TIGHT) for lines in columns]
        return [GridCell(name + formulas), *values] if self.narrow else [GridCell(name), GridCell(formulas), *values]


def _unit(unit: str) -> str:
    return unit and f",\u00a0{unit}"


def _compared_check(check: CheckRow | None) -> GridCell:
    if not check:
        return _cell("Table Centred", "—")
    numbers = [line("Table Words", text) for text in (check.value, check.limit) if text and check.value]
    return _status(check.status, check.verdict, *numbers)


def _drawing(table: Table, layout: Layout) -> WordTable:
    """Each row is held to the next, so the table moves to another page whole."""
    rows, (name, symbol, value) = [], table.widths
    for group in table.groups:
        for index, row in enumerate(group.rows):
            assert isinstance(row, DrawingRow)
            cells = _drawing_cells(row, border("top", _THICK) if index == 0 else None, layout.ems(value))
            rows.append(GridRow(cells, keep=True))
    rows[-1] = replace(rows[-1], keep=False)
    lines = [border(side, _THICK) for side in ("top", "left", "bottom", "right")]
    borders = join(lines, border("insideH", 0.18), border("insideV", _THICK))
    return WordTable(table.title, (name, symbol, value * _SIZE_SHARE, value * (1 - _SIZE_SHARE)), rows, borders)


def _drawing_cells(row: DrawingRow, top: str | None, room: float) -> list[GridCell]:
    name = GridCell([line("Table Text", row.name)], borders=join(top))
    symbol = GridCell([line("Table Centred", row.symbol)], borders=join(top), margin=_TIGHT)
    if not (row.upper or row.lower):
        style = "Table Centred" if width(row.value) <= room else "Long Value"
        return [name, symbol, replace(symbol, lines=[line(style, row.value)], span=2)]
    size = GridCell([line("Table Value", row.value)], borders=join(top, border("right", 0)), margin=_TIGHT / 2)
    limits = [line("Deviation", limit) for limit in (row.upper, row.lower)]
    return [name, symbol, size, GridCell(limits, borders=join(top, border("left", 0)), margin=_TIGHT)]


def change_grid(sheet: ChangeSheet, title: str, layout: Layout) -> WordTable:
    """Return the record of changes, with its head of two levels."""
    heads = [_head(layout, head) for head in sheet.heads]
    shared = replace(_head(layout, sheet.shared_head), span=4, borders=None)
    upper = [replace(it, merge="restart") for it in (heads[0], *heads[5:])]
    lower = [it if 1 <= index < 5 else replace(it, lines=(), merge="continue") for index, it in enumerate(heads)]
    rows = [GridRow(cells, keep=True, head=True) for cells in ([upper[0], shared, *upper[1:]], lower)]
    rows += [GridRow([GridCell([line("Table Centred", text)], margin=_TIGHT) for text in row]) for row in sheet.rows]
    return WordTable(title, sheet.widths, rows)


def signers_grid(signers: Sequence[tuple[str, str]], title: str, layout: Layout) -> WordTable:
    """Return the table in which a sheet without a frame is signed."""
    rows = [
        GridRow([_cell("Table Text", role), _cell("Table Text", name), GridCell()], 7, keep=number < len(signers))
        for number, (role, name) in enumerate(signers, 1)
    ]
    return WordTable(title, [layout.text_width / 3] * 3, rows)


def title_grids(page: TitlePage, layout: Layout) -> tuple[WordTable, WordTable]:
    """Return the title page's agreement beside its approval, and its authors, as tables without lines."""

    def resolution(it: TitleSigner | None) -> GridCell:
        if not it:
            return GridCell()
        texts = (it.label, it.position, f"\n{_SIGNATURE} {it.name}", "«___» ____________ 20___")
        return GridCell([line("Approval", text) for text in texts if text])

    def author(it: TitleSigner) -> GridRow:
        role = GridCell([line("Approval", text) for text in (it.label, it.position) if text])
        return GridRow([role, GridCell([line("Approval", f"{_SIGNATURE} {it.name}")])], _TO_SIGN)

    widths = (_TITLE_LEFT, layout.text_width - _TITLE_LEFT)
    no_lines = join(border(side, 0) for side in ("top", "left", "bottom", "right", "insideH", "insideV"))
    resolutions = [GridRow([resolution(page.agreed), resolution(page.approved)])]
    return (
        WordTable(page.approved.label, widths, resolutions, no_lines),
        WordTable(page.name, widths, list(map(author, page.authors)), no_lines),
    )
