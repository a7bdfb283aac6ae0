"""What two revisions have otherwise, as a notice lists it: in the sheet, and on each gear's drawing."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from gostreport.base.text import Lang, Text, joined
from gostreport.calc.checks import STATUS_WORDS
from gostreport.calc.record import is_noise
from gostreport.calc.sheet import Sheet
from gostreport.calc.units import UNIT_NAMES
from gostreport.cases.case import Computed
from gostreport.document.model import DrawingRow
from gostreport.document.notice import ChangedLine
from gostreport.records.changes.issued import Issued, drawing_tables
from gostreport.records.diff.changes import InputChange
from gostreport.records.diff.entries import Results, results_of
from gostreport.records.diff.results import changed_inputs
from gostreport.records.diff.tables import input_cells
from gostreport.standards.bodies import BODY_TABLES
from gostreport.standards.common import OF_GEAR
from gostreport.standards.confirmed import confirmed_in_words
from gostreport.standards.drawing_tables import finished_drawings, rounded

_SHEET = Text("Расчёт", "The calculation")
_DRAWING = Text("Чертёж {gear}", "The drawing of the {gear}")
_IN_MM = Text("{title} (размеры в мм)", "{title} (dimensions in mm)")
_VERDICT = Text("Итог проверок", "Verdict of the checks")
_NONE = "—"
#: The tolerances that a drawing has on its view, by their ids without 1 or 2.
_BLANK_TOLERANCES = ("T_da", "T_crown", "T_delta_a", "tip_runout", "face_runout")


def changed_lines(old: Issued, new: Issued, lang: Lang) -> list[tuple[Text, list[ChangedLine]]]:
    """Return the sheet's changes and each drawing's, under their titles."""
    before, after = (results_of(it.record, it.source) for it in (old, new))
    inputs = [it for it in changed_inputs(before, after) if _is_news(it, before, after)]
    inputs = [replace(it, name=_name_of(new.computed.sheet, "b")) if it.key == "gear.b" else it for it in inputs]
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
    if change.key == "gear.confirmed":
        was, now = (it and confirmed_in_words(it).say(lang) for it in (change.old, change.new))
        change = replace(change, old=was, new=now)
    key, old, new, unit, name = input_cells(change, lang)
    return ChangedLine(", ".join(filter(None, (name or key, unit))), old, new)


def _name_of(sheet: Sheet, key: str) -> Text:
    """Only a herringbone's width is that of one half, which its row knows. A refined value keeps its plain name."""
    return sheet.row_of(key).name if key in sheet and f"{key}_initial" not in sheet else sheet.terms[key].name


def _shown(computed: Computed, lang: Lang) -> Iterator[dict[str, str]]:
    """Yield what each gear's drawing shows, by name: its blank's sizes, its table and its tolerances."""
    sheet, case = computed.sheet, computed.case
    tables = finished_drawings(case.standard, sheet, case.inputs, with_tolerances=True).tables
    for gear, rows in enumerate(drawing_tables(computed, lang), 1):
        shown = {}
        for key in case.standard.interchange.blank:
            value = sheet[f"{key}{gear}" if f"{key}{gear}" in sheet else key]
            value = rounded(value, case.inputs["decimals"]) if "decimals" in case.inputs else value
            shown[_name_of(sheet, key).say(lang)] = value.print(lang)
        shown |= {str(row.name): _with_deviations(row) or _NONE for row in rows}
        shown |= {
            it.name.say(lang): it.print(lang) for part in tables[gear - 1].parts for it in part if it.is_tolerance
        }
        for id in (f"{key}{gear}" for key in _BLANK_TOLERANCES if f"{key}{gear}" in sheet):
            unit = [UNIT_NAMES["um"]] if sheet[id].fmt.unit == "um" else []
            shown[joined([sheet.row_of(id).name, *unit], ", ").say(lang)] = sheet[id].print(lang)
        yield shown


def _with_deviations(row: DrawingRow) -> str:
    return f"{row.value} ({row.upper or 0}; {row.lower or 0})" if row.upper or row.lower else row.value
