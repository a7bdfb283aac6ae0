"""The lines that every gear's parameter table has, and how a case finishes the tables."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from gostreport.base.text import Text, in_both, joined, uncapitalised, verbatim
from gostreport.calc.drawing import DrawingEntry, Drawings, DrawingTable
from gostreport.calc.formats import Format
from gostreport.calc.rows import Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs, Standard
from gostreport.standards.accuracy import predates_tolerances
from gostreport.standards.common import COMMON_TERMS, HANDS, OF_GEAR

_NOMINAL = Text("Размеры номинальные, в мм.", "Dimensions are nominal, in mm.")
_IN_MM = Text("Размеры и допуски в мм.", "Dimensions and tolerances are in mm.")
_OWN_DEVIATIONS = Text(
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
    "Заданные {keys} не приведены, так как этот размер для контроля не принят.",
    "The given {keys} are left out: that size is not the one that is inspected.",
)
_NOT_MEASURABLE = Text(
    "Измерение заданного контрольного размера у {gear} невозможно, поэтому приведён другой.",
    "The given size cannot be measured on the {gear}, so its table has the other.",
)
#: The tolerances that a table may list, by their ids without 1 or 2: the name, and the sign before the number.
_TOLERANCES = {
    "F_p": (Text("Допуск на накопленную погрешность шага", "Cumulative pitch tolerance"), ""),
    "runout": (Text("Допуск на биение зубчатого венца", "Runout tolerance of the teeth"), ""),
    "f_pt": (Text("Предельные отклонения шага", "Pitch deviations"), "±"),
    "f_c": (Text("Допуск на погрешность обката зубцовой частоты", "Generating tolerance at tooth frequency"), ""),
    "f_a": (Text("Отклонения межосевого расстояния", "Deviations of the centre distance"), "±"),
    "j_n_min": (Text("Гарантированный боковой зазор", "Least backlash"), ""),
}


def table_title(gear: int) -> Text:
    """Return the title of the pinion's (1) or the wheel's (2) table."""
    return Text("Параметры {gear}", "Parameters of the {gear}", gear=OF_GEAR[gear])


def entries_for(sheet: Sheet, ids: str) -> list[DrawingEntry]:
    """Return the lines of these space-separated values. A drawing is of one gear, so a pair's symbol has no index."""
    terms = ((sheet.terms[sheet.row_of(id).key], sheet.cells[id]) for id in ids.split())
    return [DrawingEntry(term.name, term.symbol, cell) for term, cell in terms]


def rack_entries(sheet: Sheet, usual: Mapping[str, float], standard: Text) -> list[DrawingEntry]:
    """Return the basic rack: the edition that the case names; else its standard, or its values if they are unusual."""
    name = Text("Исходный контур", "Basic rack")
    edition = (
        [DrawingEntry(name, "", sheet.cells["rack"])] if "rack" in sheet and not predates_tolerances(sheet) else []
    )
    if all(sheet[key].value == value for key, value in usual.items()):
        return edition or [DrawingEntry(name, "", standard)]
    return [*edition, *entries_for(sheet, " ".join(usual))]


def known_hand(sheet: Sheet, gear: int) -> str | None:
    """Return a gear's hand, "right" or "left". An existing pair's may not be known."""
    hand = sheet.cells["hand" if gear == 1 else "hand2"].print("en")
    return hand if hand in HANDS else None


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
    first, *others = (replace(line, size=size) for line in lines)
    return [replace(first, key=f"{size}_deviations{gear}"), *others]


def given_deviations(given: Sequence[float]) -> tuple[float, float]:
    """Return the upper and the lower of a case's deviations. One that stands alone has a zero beside it."""
    limits = given if len(given) == 2 else [0.0, *given]
    return max(limits), min(limits)


def in_millimetres(microns: Value) -> float:
    """Return a tolerance as a drawing has it."""
    return round(microns.fmt.round(float(microns)) / 1000, 6)


def print_tolerance(millimetres: float, sign: str = "") -> Text:
    """Return a tolerance with every digit that it has: `decimals` must not round it."""
    return in_both(lambda lang: sign + Format("mm", 0).fitting(millimetres).print(millimetres, lang))


def tolerance_entries(sheet: Sheet, ids: str) -> Iterator[DrawingEntry]:
    """Yield the lines of those of these space-separated tolerances that the sheet has."""
    for id in filter(sheet.__contains__, ids.split()):
        name, sign = _TOLERANCES[id.rstrip("12")]
        value = print_tolerance(in_millimetres(sheet[id]), sign)
        yield DrawingEntry(name, sheet[id].symbol.rstrip("12"), value, is_tolerance=True)


def rounded(value: Value, decimals: int, deviations: tuple[float, float] = (0.0, 0.0)) -> Value:
    """Return a length with at most so many decimals, or with those of its deviations. Anything else stays as it is."""
    # A module is multiplied by the number of teeth, and its rounding would be too.
    if value.value is None or value.fmt.unit != "mm" or value.symbol.partition("_")[0] == "m":
        return value
    # Rounding a size more coarsely than its deviations would move its limits.
    needed = Format("mm", decimals).fitting(deviations[0]).fitting(deviations[1])
    shown = Value(value.id, value.symbol, Format("mm", min(needed.digits, value.fmt.digits)), value.value)
    shown.trim = value.trim
    return shown


def finished_drawings(standard: Standard, sheet: Sheet, inputs: Inputs, *, with_tolerances: bool = False) -> Drawings:
    """Return a sheet's drawings, with the case's choice of size, deviations, numbers and decimals in their tables."""
    drawings = standard.drawings(sheet)
    tables, unmeasurable = [], []
    for g, table in enumerate(drawings.tables, 1):
        listed = {entry.size for entry in table.parts[1]} - {""}
        wanted = listed if predates_tolerances(sheet) else _wanted_sizes(listed, inputs, g)
        if not wanted <= listed:
            unmeasurable.append(_NOT_MEASURABLE.fill(gear=OF_GEAR[g]))
        tables.append(_finished_table(table, wanted & listed or listed, inputs, with_tolerances))

    lines = [entry for table in tables for part in table.parts for entry in part]
    if any(any(entry.deviations) and entry.key in inputs for entry in lines) and not _has_tolerances(sheet):
        about = [_OWN_DEVIATIONS]
    else:
        about = [_IN_MM if _has_tolerances(sheet) else _NOMINAL]
    if "decimals" in inputs:
        about.append(_ROUNDED.fill(step=10.0 ** -inputs["decimals"]))
    if any(
        entry.value is None or (entry.key and not (entry.key in inputs or any(entry.deviations))) for entry in lines
    ):
        about.append(_UNFINISHED)
    left_out = {key for key in inputs if "_deviations" in key} - {entry.key for entry in lines}
    if unused := [uncapitalised(field.name) for field in standard.fields if field.key in left_out]:
        about.append(_UNUSED.fill(keys=joined(unused, ", ")))
    about_tables = joined([*about, *unmeasurable, drawings.about_tables], " ")
    return replace(drawings, tables=tuple(tables), about_tables=about_tables)


def _has_tolerances(sheet: Sheet) -> bool:
    return any(section.key == "tolerances" for section in sheet.sections)


def _wanted_sizes(listed: set[str], inputs: Inputs, g: int) -> set[str]:
    """A case chooses by `inspected_size`, or by giving a size its deviations. Otherwise the span is preferred."""
    chosen = {"span": {"span"}, "chord": {"chord"}, "both": {"span", "chord"}}.get(inputs.get("inspected_size", ""))
    toleranced = {size for size in listed if f"{size}_deviations{g}" in inputs}
    return chosen or toleranced or listed & {"span"} or listed


def _finished_table(table: DrawingTable, sizes: set[str], inputs: Inputs, with_tolerances: bool) -> DrawingTable:
    def is_shown(entry: DrawingEntry) -> bool:
        return entry.size in ("", *sizes) and (with_tolerances or not entry.is_tolerance)

    return replace(
        table, parts=tuple(tuple(_finished(it, inputs) for it in part if is_shown(it)) for part in table.parts)
    )


def _finished(entry: DrawingEntry, inputs: Inputs) -> DrawingEntry:
    given, value = inputs.get(entry.key), entry.value
    if isinstance(given, str):
        return replace(entry, value=verbatim(given))
    if not isinstance(value, Value) or value.value is None:
        return entry
    if given:
        entry = replace(entry, deviations=given_deviations(given))
    return replace(entry, value=rounded(value, inputs["decimals"], entry.deviations)) if "decimals" in inputs else entry
