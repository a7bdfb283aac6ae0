"""The table of verdicts as a workbook."""

from __future__ import annotations

import io
import re
from collections.abc import Container, Sequence
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.files import FileId, file_id, write_atomically
from gostreport.base.output import refuse_input, uninterrupted
from gostreport.base.text import Lang, Text
from gostreport.batch.outcome import CaseResult
from gostreport.batch.skipping import Journal, fingerprint, program
from gostreport.calc.units import UNIT_NAMES
from gostreport.cases.files import SUMMARY_MARK, is_output

SUMMARY_FILE = "summary.xlsx"

Cell = str | float | None

_TITLE = Text("Сводка", "Summary")
#: The columns before the dimensions, with their widths.
_COLUMNS = (
    (Text("Задание", "Case"), 24),
    (Text("Итог", "Verdict"), 17),
    (Text("Обозначение", "Designation"), 24),
    (Text("Наименование", "Title"), 36),
    (Text("Стандарт", "Standard"), 16),
    (Text("Не соблюдено", "Failed"), 44),
    (Text("Замечания", "Warnings"), 44),
    (Text("Ошибка", "Error"), 44),
    (Text("Источник", "Source"), 30),
    (Text("Файлы", "Files"), 30),
)
_NOTICES = Text("Обратите внимание", "Notices")
_DIMENSION_WIDTH, _NOTICES_WIDTH = 12, 60
_UNITS = UNIT_NAMES | {"deg": Text("град", "deg")}
_LONGEST = 30_000
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
#: A spreadsheet reads `_x0041_` as “A”, unless its first underscore is itself spelt that way.
_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_FOREIGN = Text(
    "{path}: эта книга — не сводка gostreport, поэтому сводка не записана; переименуйте книгу или задайте другую "
    "папку через -o",
    "{path}: this workbook is not gostreport's summary, so none was written; rename it, or name another folder with -o",
)


def is_summary(path: Path) -> bool:
    """Whether a file is a summary that `build` wrote, even one saved again since."""
    return bool(file_id(path)) and is_output(path)


def write_summary(
    out: Path, lines: Sequence[CaseResult], lang: Lang, state: Journal, inputs: Container[FileId]
) -> Path:
    """Write the summary, unless the one that is there says the same."""
    path, rows = out / SUMMARY_FILE, _rows(lines, lang)
    key = fingerprint(program(), rows)
    if state.is_current(SUMMARY_FILE, key):
        return path
    refuse_input(path, inputs)
    if _is_foreign(path, state):
        raise GostreportError(_FOREIGN.fill(path=path))
    data = _workbook(rows, _TITLE.say(lang))
    with uninterrupted():
        write_atomically(path, data)
        state.note(SUMMARY_FILE, key, data)
    return path


def _is_foreign(path: Path, state: Journal) -> bool:
    import zipfile

    if not file_id(path) or is_summary(path):
        return False
    # A damaged file where a summary was written is that summary; a sound workbook is someone's.
    return zipfile.is_zipfile(path) or not state.knows(SUMMARY_FILE)


def _rows(lines: Sequence[CaseResult], lang: Lang) -> list[list[Cell]]:
    units = {
        dimension.id: dimension.unit for line in lines if line.summary_row for dimension in line.summary_row.dimensions
    }
    header: list[Cell] = [title.say(lang) for title, _ in _COLUMNS]
    header += [f"{id}, {_UNITS[unit].say(lang)}" if unit in _UNITS else id for id, unit in units.items()]
    rows = [header, *(_row(line, list(units), lang) for line in lines)]
    # This column comes last, so that the others stay where a user's formulas look for them.
    if any(line.notices for line in lines):
        notices = ["\n".join(notice.say(lang) for notice in line.notices) for line in lines]
        rows = [[*row, cell] for row, cell in zip(rows, [_NOTICES.say(lang), *notices], strict=True)]
    return rows


def _row(line: CaseResult, ids: list[str], lang: Lang) -> list[Cell]:
    outcome, case = line.outcome, line.case
    document = case.document if case else {}
    values = {dimension.id: dimension.value for dimension in (line.summary_row.dimensions if line.summary_row else ())}
    return [
        outcome.name,
        line.word.say(lang),
        document.get("designation"),
        document.get("title"),
        case.standard.title.say(lang) if case else None,
        *("\n".join(it.ru if lang == "ru" else it.en for it in line.findings(status)) for status in ("fail", "warn")),
        outcome.error.say(lang) if outcome.error else None,
        outcome.source,
        "\n".join(file.name for file in outcome.files),
        *map(values.get, ids),
    ]


def _workbook(rows: list[list[Cell]], title: str) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.properties.creator, book.properties.subject = "gostreport", SUMMARY_MARK
    sheet = book.worksheets[0]
    sheet.title = title
    wrapped, bold = Alignment(vertical="top", wrap_text=True), Font(bold=True)
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            if value is None or value == "":
                continue
            cell = sheet.cell(number, column)
            cell.alignment = wrapped
            if isinstance(value, str):
                cell.value = _ESCAPE.sub("_x005F_", _NOT_IN_XML.sub("\ufffd", value))[:_LONGEST]
                # No formula now, and none after the cell is edited.
                cell.data_type, cell.quotePrefix = "s", True
            else:
                cell.value = value
    for column in range(1, len(rows[0]) + 1):
        sheet.cell(1, column).font = bold
        width = _COLUMNS[column - 1][1] if column <= len(_COLUMNS) else _DIMENSION_WIDTH
        width = _NOTICES_WIDTH if rows[0][column - 1] in (_NOTICES.ru, _NOTICES.en) else width
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.freeze_panes, sheet.auto_filter.ref = "C2", sheet.dimensions
    book.save(file := io.BytesIO())
    return file.getvalue()
