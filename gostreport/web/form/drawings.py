"""The tolerances and the gears' working drawings, for the screen and as files."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence
from typing import NamedTuple

from gostreport.base.errors import CaseError
from gostreport.base.text import Lang, Prose, Symbol, Text
from gostreport.calc.conclusion import source_of
from gostreport.calc.rows import Row, Value
from gostreport.calc.standard import Standard
from gostreport.cases.case import Case, Computed
from gostreport.cases.parts import BODIES
from gostreport.document.drawing import drawing_document
from gostreport.document.model import Document
from gostreport.document.rows import unit_name
from gostreport.drawings import GearDrawing
from gostreport.web.form.downloads import Download, file_stem
from gostreport.web.form.entries import Entries, read_entries
from gostreport.web.form.messages import form_problem, form_problems, in_form
from gostreport.writers.formats import Style, style_of, write

#: The checks that say which tolerances are lacking or doubtful, and why.
_ABOUT_TOLERANCES = ("accuracy_grade", "tolerance_tables", "tolerance_cells", "backlash_range")
_HEADS = (
    Text("Раздел", "Group"),
    Text("Параметр", "Parameter"),
    Text("Обозначение", "Symbol"),
    Text("Значение", "Value"),
    Text("Единица", "Unit"),
    Text("Источник", "Source"),
)


class ToleranceLine(NamedTuple):
    """A tolerance, and what it was found by."""

    id: str
    name: Prose
    symbol: Symbol
    value: str
    unit: str
    source: Prose


class ToleranceTables(NamedTuple):
    """The sheet's tolerances under their headings. `gaps` say what is lacking, and `notes` where the rest is from."""

    groups: Sequence[tuple[str, Sequence[ToleranceLine]]]
    gaps: Sequence[Prose]
    notes: Sequence[Prose]
    has_grade: bool
    is_failed: bool


class DrawingView(NamedTuple):
    """One gear's drawing as a page of HTML, or else the problems of its body. Each message has its field's name."""

    page: str
    problems: Sequence[tuple[str, str]]
    warnings: Sequence[tuple[str, str]]
    is_failed: bool


def form_tolerances(entries: Entries, lang: Lang) -> ToleranceTables:
    """Return the tolerances of the form's case."""
    return _tolerances(read_entries(entries), lang)


def form_tolerances_file(entries: Entries, lang: Lang) -> Download:
    """Return them as a table that Excel opens in that language, with the notes on where they are from."""
    case, text = read_entries(entries), io.StringIO()
    tables, writer = _tolerances(case, lang), csv.writer(text, delimiter=";" if lang == "ru" else ",")
    writer.writerow(head.say(lang) for head in _HEADS)
    for title, lines in tables.groups:
        writer.writerows((title, it.name, it.symbol, it.value.replace("−", "-"), it.unit, it.source) for it in lines)
    writer.writerows([note] for note in (*tables.gaps, *tables.notes))
    return Download(f"{file_stem(case)}.tolerances.csv", text.getvalue().encode("utf-8-sig"))


def _tolerances(case: Case, lang: Lang) -> ToleranceTables:
    sheet, standard = case.compute().sheet, case.standard
    sections = [section for section in sheet.sections if section.key == "tolerances"]
    groups = [
        (group.title.say(lang) if group.title else "", [_line(row, standard, lang) for row in group.rows])
        for section in sections
        for group in section.groups
        if group.rows
    ]
    unmet = [it for it in sheet.checks.values() if it.rule_id in _ABOUT_TOLERANCES and it.status != "pass"]
    gaps = [in_form(check.note or check.rule.explanation or check.name, standard, lang) for check in unmet]
    notes = [in_form(note, standard, lang) for section in sections for note in section.notes]
    return ToleranceTables(groups, gaps, notes, "accuracy_grade" in case.inputs, sheet.verdict == "fail")


def _line(row: Row, standard: Standard, lang: Lang) -> ToleranceLine:
    cell = row.cells[0]
    unit = unit_name(cell.fmt if isinstance(cell, Value) else None, lang)
    source = in_form(row.note or source_of(row) or Text("", ""), standard, lang)
    value = " / ".join(it.print(lang) for it in row.cells)
    return ToleranceLine(cell.id, row.name.prose(lang), Symbol(row.symbol), value, unit, source)


def form_drawing(entries: Entries, gear: str, lang: Lang, templates: str | None) -> DrawingView:
    """Return the drawing of the "pinion" or the "wheel". The other gear's body does not matter to it."""
    computed = read_entries(entries).compute()
    standard, is_failed = computed.case.standard, computed.sheet.verdict == "fail"
    try:
        document, style = _document(computed, gear, lang, templates)
        page = write(document, "html", style).decode()
    except CaseError as error:
        return DrawingView("", form_problems(error, standard, lang), [], is_failed)
    assert document.drawing
    return DrawingView(page, [], [form_problem(it, standard, lang) for it in document.drawing.warnings], is_failed)


def form_drawing_file(entries: Entries, gear: str, format: str, lang: Lang, templates: str | None) -> Download:
    """Return that drawing as a PDF or a DXF, under its own designation if it has one."""
    computed = read_entries(entries).compute()
    drawing = GearDrawing(*_document(computed, gear, lang, templates))
    name = f"{file_stem(computed.case, drawing.designation)}.{gear}.{format}"
    return Download(name, drawing.to_pdf() if format == "pdf" else drawing.to_dxf())


def _document(computed: Computed, gear: str, lang: Lang, templates: str | None) -> tuple[Document, Style]:
    case = computed.case
    style = style_of(case.document.get("lang", lang), templates)
    return drawing_document(computed, BODIES.index(gear) + 1, getattr(case, gear), style.language(case)), style
