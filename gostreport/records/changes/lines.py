"""What two revisions have otherwise, as a notice lists it: in the sheet, and on each gear's drawing."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from gostreport.base.text import Lang, Text, joined
from gostreport.calc.checks import STATUS_WORDS
from gostreport.calc.record import is_noise
from gostreport.calc.rows import Value
from gostreport.calc.units import UNIT_NAMES
from gostreport.cases.case import Computed
from gostreport.document.model import DrawingRow
from gostreport.document.notice import ChangedLine
from gostreport.records.changes.interchangeability import INTERCHANGES
from gostreport.records.changes.issued import Issued, drawing_rows
from gostreport.records.diff.changes import InputChange
from gostreport.records.diff.entries import Results, results_of
from gostreport.records.diff.results import changed_inputs
from gostreport.records.diff.tables import input_cells
from gostreport.standards.bodies import BODY_TABLES
from gostreport.standards.common import OF_GEAR
from gostreport.standards.drawing_tables import rounded

_SHEET = Text("Расчёт", "The calculation")
_DRAWING = Text("Чертёж {gear}", "The drawing of the {gear}")
_IN_MM = Text("{title} (размеры в мм)", "{title} (dimensions in mm)")
_VERDICT = Text("Итог проверок", "Verdict of the checks")
_NONE = "—"


def changed_lines(old: Issued, new: Issued, lang: Lang) -> list[tuple[Text, list[ChangedLine]]]:
    """Return the sheet's changes and each drawing's, under their titles."""
    before, after = (results_of(it.record, it.source) for it in (old, new))
    inputs = [it for it in changed_inputs(before, after) if _is_news(it, before, after)]
    line_of = partial(_input_line, lang=lang)
    of_sheet = [line_of(it) for it in inputs if it.key.partition(".")[0] not in BODY_TABLES.values()]
    if before.verdict != after.verdict:
        of_sheet.append(
            ChangedLine(_VERDICT.say(lang), *(STATUS_WORDS[it.verdict].say(lang) for it in (before, after)))
        )
    case = new.computed.case
    found = [(_titled(_SHEET, case.document.get("designation")), of_sheet)]
    shown = zip(BODY_TABLES.items(), _shown(old.computed, lang), _shown(new.computed, lang), strict=True)
    for (gear, body), was, now in shown:
        lines = [ChangedLine(name, was.get(name, _NONE), now.get(name, _NONE)) for name in now | was]
        lines = [it for it in lines if it.old != it.new] + [
            line_of(it) for it in inputs if it.key.startswith(f"{body}.")
        ]
        title = _titled(_DRAWING.fill(gear=OF_GEAR[gear]), case.inputs.get(f"designation{gear}"))
        found.append((_IN_MM.fill(title=title) if lines else title, lines))
    return found


def _titled(name: Text, designation: str | None) -> Text:
    return joined((name, designation), " ") if designation else name


def _is_news(change: InputChange, old: Results, new: Results) -> bool:
    """The notice's head has the revision. A pin, which only states what the sheet already had, changes nothing."""
    if change.key == "document.revision" or change.key.startswith("revisions."):
        return False
    if change.key == "gear.inspected_size" and change.old is None:
        # The drawings' lines show whether another size is now measured.
        return False
    was, now = (side.values.get(change.key.removeprefix("gear.")) for side in (old, new))
    if not (was and now):
        return True
    if was.number is None or now.number is None:
        return was.value != now.value
    is_pin = isinstance(change.new, int | float) and is_noise(was.number, change.new)
    return not (is_pin or is_noise(was.number, now.number))


def _input_line(change: InputChange, lang: Lang) -> ChangedLine:
    key, old, new, unit, name = input_cells(change, lang)
    return ChangedLine(", ".join(filter(None, (name or key, unit))), old, new)


def _shown(computed: Computed, lang: Lang) -> Iterator[dict[str, str]]:
    """Yield what each gear's drawing shows, by name: its blank's sizes, its table and its tolerances."""
    sheet, inputs = computed.sheet, computed.case.inputs
    tolerances = [row for it in sheet.sections if it.key == "tolerances" for group in it.groups for row in group.rows]
    for gear, rows in enumerate(drawing_rows(computed, lang), 1):
        shown = {}
        for key in INTERCHANGES[computed.case.standard_id].blank:
            value = sheet[f"{key}{gear}" if f"{key}{gear}" in sheet else key]
            value = rounded(value, inputs["decimals"]) if "decimals" in inputs else value
            shown[sheet.terms[key].name.say(lang)] = value.print(lang)
        shown |= {str(row.name): _with_deviations(row) or _NONE for row in rows}
        for row in tolerances:
            cell = row.cells[0]
            # The deviations of thickness are already beside the table's chord.
            is_own = not (cell.id.endswith(str(3 - gear)) or cell.id.startswith(("E_ss", "E_si")))
            if row.role == "drawing" and is_own and isinstance(cell, Value) and cell.fmt.unit != "mm":
                unit = [UNIT_NAMES["um"]] if cell.fmt.unit == "um" else []
                shown[joined([row.name, *unit], ", ").say(lang)] = cell.print(lang)
        yield shown


def _with_deviations(row: DrawingRow) -> str:
    return f"{row.value} ({row.upper or 0}; {row.lower or 0})" if row.upper or row.lower else row.value
