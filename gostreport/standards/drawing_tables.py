"""The lines that every gear's parameter table has, and how a case finishes the tables."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from gostreport.base.text import Text, joined, verbatim
from gostreport.calc.drawing import DrawingEntry, Drawings
from gostreport.calc.formats import Format
from gostreport.calc.rows import Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs, Standard
from gostreport.standards.common import COMMON_TERMS, OF_GEAR

_NOMINAL = Text("Размеры номинальные, в мм.", "Dimensions are nominal, in mm.")
_IN_MM = Text(
    "Размеры в мм; предельные отклонения назначены разработчиком.",
    "Dimensions are in mm; the developer gave the limit deviations.",
)
_ROUNDED = Text(
    "Линейные размеры, кроме модулей, округлены до {step}\u00a0мм.",
    "Lengths other than modules are rounded to {step}\u00a0mm.",
)
_UNFINISHED = Text(
    "Недостающие допуски назначают и пустые графы заполняют при разработке чертежей.",
    "Missing tolerances and empty cells are to be filled in when the drawings are made.",
)
_UNUSED = Text(
    "Заданные отклонения {keys} не приведены: этот размер для контроля не принят.",
    "The given {keys} are left out: that size is not the one that is inspected.",
)


def table_title(gear: int) -> Text:
    """Return the title of the pinion's (1) or the wheel's (2) table."""
    return Text("Параметры {gear}", "Parameters of the {gear}", gear=OF_GEAR[gear])


def entries(sheet: Sheet, ids: str) -> list[DrawingEntry]:
    """Return the lines of these space-separated values. A drawing is of one gear, so a pair's symbol has no index."""
    terms = ((sheet.terms[sheet.row_of(id).key], sheet.cells[id]) for id in ids.split())
    return [DrawingEntry(term.name, term.symbol, cell) for term, cell in terms]


def rack_entries(sheet: Sheet, usual: Mapping[str, float], standard: Text) -> list[DrawingEntry]:
    """Return the basic rack: its standard if it has the usual values, and else the values."""
    if all(sheet[key].value == value for key, value in usual.items()):
        return [DrawingEntry(Text("Исходный контур", "Basic rack"), "", standard)]
    return entries(sheet, " ".join(usual))


def hand_entry(sheet: Sheet, gear: int) -> DrawingEntry:
    """Return the gear's own hand."""
    return DrawingEntry(Text("Направление линии зуба", "Hand"), "", sheet.cells["hand" if gear == 1 else "hand2"])


def grade_entry(sheet: Sheet) -> DrawingEntry:
    """Return the accuracy grade, which is empty unless the case gives it."""
    return DrawingEntry(COMMON_TERMS["accuracy_grade"].name, "", sheet.cells.get("accuracy_grade"))


def mate_entries(sheet: Sheet, gear: int) -> list[DrawingEntry]:
    """Return the mate's number of teeth, and an empty line for its drawing."""
    return [
        DrawingEntry(
            Text("Число зубьев сопряжённого колеса", "Teeth of the mate"), f"z_{3 - gear}", sheet[f"z{3 - gear}"]
        ),
        DrawingEntry(
            Text("Обозначение чертежа сопряжённого колеса", "Drawing of the mate"),
            "",
            None,
            f"designation{3 - gear}",
        ),
    ]


def inspected(lines: list[DrawingEntry], size: str, gear: int) -> list[DrawingEntry]:
    """Return the lines of a measured size, such as "chord". The first one takes the case's deviations."""
    return [replace(lines[0], key=f"{size}_deviations{gear}"), *lines[1:]]


def finished_drawings(standard: Standard, sheet: Sheet, inputs: Inputs) -> Drawings:
    """Return a sheet's drawings, with the case's deviations, drawing numbers and decimals in their tables."""
    drawings = standard.drawings(sheet)
    tables = tuple(
        replace(table, parts=tuple(tuple(_finished(entry, inputs) for entry in part) for part in table.parts))
        for table in drawings.tables
    )
    lines = [entry for table in tables for part in table.parts for entry in part]
    about = [_IN_MM if any(any(entry.deviations) for entry in lines) else _NOMINAL]
    if "decimals" in inputs:
        about.append(_ROUNDED.fill(step=10.0 ** -inputs["decimals"]))
    if any(entry.value is None or (entry.key and entry.key not in inputs) for entry in lines):
        about.append(_UNFINISHED)
    left_out = {key for key in inputs if "_deviations" in key} - {entry.key for entry in lines}
    if unused := [field.label for field in standard.fields if field.key in left_out]:
        about.append(_UNUSED.fill(keys=joined(unused, ", ")))
    return replace(drawings, tables=tables, about_tables=joined([*about, drawings.about_tables], " "))


def _finished(entry: DrawingEntry, inputs: Inputs) -> DrawingEntry:
    given, value = inputs.get(entry.key), entry.value
    if isinstance(given, str):
        return replace(entry, value=verbatim(given))
    if not isinstance(value, Value) or value.value is None:
        return entry
    if given:
        limits = given if len(given) == 2 else [0.0, *given]
        entry = replace(entry, deviations=(max(limits), min(limits)))
    # A module is multiplied by the number of teeth, and its rounding would be too.
    if "decimals" not in inputs or value.fmt.unit != "mm" or value.symbol.partition("_")[0] == "m":
        return entry
    # Rounding a size more coarsely than its deviations would move its limits.
    digits = min(max(inputs["decimals"], entry.deviations_format.digits), value.fmt.digits)
    rounded = Value(value.id, value.symbol, Format("mm", digits), value.value)
    rounded.trim = value.trim
    return replace(entry, value=rounded)
