"""A workbook to start from: a row for each key, and a column for each case."""

from __future__ import annotations

import io
import tomllib
from dataclasses import replace

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from gostreport.base.text import Lang, Text, joined
from gostreport.calc.standard import Field, Standard
from gostreport.cases.fields import ARITHMETIC, DOCUMENT, MODE, NAME, STANDARD
from gostreport.cases.starter import open_examples
from gostreport.cases.values import measure_of

_HEADINGS = (
    (Text("Параметр", "Parameter"), 62),
    (Text("Ключ", "Key"), 26),
    (Text("Ед. изм.", "Unit"), 9),
    (Text("Значение", "Value"), 20),
)
_FIRST_CASE, _READY_COLUMNS = len(_HEADINGS), 200
_UNITS = {"length": Text("мм", "mm"), "angle": Text("град", "deg"), "torque": Text("Н·м", "N·m")}
_HOW = Text(
    "Одно задание — один столбец: скопируйте столбец D и измените его. Пустая ячейка — значение выберет программа.",
    "One case in each column: copy column D and change it. An empty cell leaves the value to the program.",
)
_EXAMPLE = Text("Например: {example}", "For example: {example}")
#: In a cell of this format Excel makes no date of 10.5 or 8-7-7.
_TEXT = "@"


def starter_workbook(standard: Standard, lang: Lang) -> bytes:
    """Return a workbook whose one case works as it is."""
    book = Workbook()
    book.properties.creator = "gostreport"
    sheet = book.worksheets[0]
    sheet.title = standard.title.say(lang).replace("\u00a0", " ")
    sheet.append([joined((standard.subject, standard.title), ", ").say(lang)])
    sheet.append([_HOW.say(lang)])
    sheet.append([heading.say(lang) for heading, _ in _HEADINGS])
    top = sheet.max_row
    further = (replace(it, key=f"{table}.{it.key}") for table, its in open_examples(standard).items() for it in its)
    for field in (NAME, STANDARD, MODE, *standard.fields, ARITHMETIC, *DOCUMENT, *further):
        unit, example = _UNITS.get(measure_of(field) or ""), _example(field)
        value = example if field.required or field.starter else None
        if field is STANDARD:
            value = standard.id
        sheet.append([field.name.say(lang), field.key, unit and unit.say(lang), value])
        sheet.cell(sheet.max_row, 1).font = Font(bold=field.required or field is STANDARD)
        if example:
            _advise(sheet, field, _EXAMPLE.fill(example=example).say(lang))
    _dress(sheet, top)
    book.save(file := io.BytesIO())
    return file.getvalue()


def _example(field: Field) -> str | None:
    value = tomllib.loads(f"value = {field.example}")["value"] if field.example else ""
    if isinstance(value, list):
        return "; ".join(map(str, value))
    if isinstance(value, bool):
        return field.example
    # The unit has its own column.
    return str(value).removesuffix(" mm").removesuffix(" N*m").removesuffix("°") or None


def _advise(sheet: Worksheet, field: Field, hint: str) -> None:
    """Give the last row's cells a hint, and a drop-down list that forbids none of the other spellings."""
    rule = DataValidation(prompt=hint, showInputMessage=True, allow_blank=True, showErrorMessage=False)
    if choices := ("true", "false") if field.kind == "flag" else field.choices:
        rule.type, rule.formula1 = "list", f'"{",".join(choices)}"'
    first, last = (get_column_letter(column) for column in (_FIRST_CASE, _FIRST_CASE + _READY_COLUMNS))
    rule.add(f"{first}{sheet.max_row}:{last}{sheet.max_row}")
    sheet.add_data_validation(rule)


def _dress(sheet: Worksheet, top: int) -> None:
    sheet["A1"].font = Font(bold=True, size=13)
    for column, (_, width) in enumerate(_HEADINGS, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.cell(top, column).font = Font(bold=True)
        sheet.cell(top, column).fill = PatternFill("solid", fgColor="DDDDDD")
    cases = sheet.column_dimensions[get_column_letter(_FIRST_CASE)]
    cases.min, cases.max = _FIRST_CASE, _FIRST_CASE + _READY_COLUMNS
    cases.number_format = _TEXT
    for row in range(top + 1, sheet.max_row + 1):
        sheet.cell(row, 1).alignment = Alignment(wrap_text=True)
        sheet.cell(row, _FIRST_CASE).number_format = _TEXT
    sheet.freeze_panes = f"{get_column_letter(_FIRST_CASE)}{top + 1}"
