"""The values of an existing drawing, each set beside the computed one as a check."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Symbol, Text, in_both, joined, verbatim
from gostreport.calc.checks import Check, Compared, Rule, Status, within
from gostreport.calc.citations import OWN
from gostreport.calc.formats import Format
from gostreport.calc.rows import Term, Value, Word
from gostreport.calc.sheet import Sheet

#: What a check's id has before the id of its value.
DRAWING_PREFIX = "drawing_"
#: The key under which a case sets the tolerance of every value in one unit, and the usual tolerance.
TOLERANCES = {"mm": ("length", 0.02), "deg": ("angle", 1 / 60), "": ("number", 0.005)}

#: A value that has no row because it is another's with the opposite sign: that one's id, and its own term.
Opposites = Mapping[str, tuple[str, Term]]

_WORDS = {
    "right": Text("правое", "right"),
    "left": Text("левое", "left"),
    "double": Text("двухсторонняя", "double-side"),
    "single": Text("односторонняя", "single-side"),
    True: Text("да", "yes"),
    False: Text("нет", "no"),
}
_NAME = Text("{name} по чертежу", "{name} on the drawing")
_ADVICE = Text("Следует проверить это значение и исходные данные.", "Check this value, and the input.")
_BOTH = Text("на чертеже {drawn}; по расчёту {computed}", "{drawn} on the drawing; {computed} computed")
_USED = Text("значение с чертежа принято как исходное", "the drawing's value is used as an input")
_WHICH_GEAR = Text(
    "у каждого колеса своё значение; напишите {id}1 для шестерни или {id}2 для колеса",
    "each gear has its own; write {id}1 for the pinion or {id}2 for the wheel",
)
_NO_INDEX = Text("это значение одно на всю передачу; напишите {id}", "the pair has only one such value; write {id}")
_ABSENT = Text(
    "в расчёте этой передачи такого значения нет, и сверить его не с чем; уберите его",
    "this pair's sheet has no such value to compare it with; remove it",
)
_AGREES = Text(
    "Сверено с чертежом значений: {count}. Расхождений нет.", "Values compared with the drawing: {count}. All agree."
)
_DIFFERS = Text(
    "Сверено с чертежом значений: {count}. Не совпадают: {which}.",
    "Values compared with the drawing: {count}. These differ: {which}.",
)


def add_comparison(
    sheet: Sheet,
    drawing: Mapping[str, Any],
    tolerances: Mapping[str, float],
    opposites: Opposites,
    used: Collection[str],
) -> None:
    """Add a check for each value of the drawing. Those that were `used` as inputs cannot be checked, and say so."""
    checks, problems = [], []
    for id, drawn in drawing.items():
        if (check := compare(sheet, id, drawn, tolerances, opposites)) is None:
            problems.append(Problem(f"drawing.{id}", _why_absent(sheet, id)))
        elif id in used and check.status != "fail" and check.compared:
            checks.append(_check(check.compared, "skipped", _USED))
        else:
            checks.append(check)
    if problems:
        raise CaseError("", problems)
    sheet.checks |= {check.id: check for check in checks}
    if count := sum(check.status != "skipped" for check in checks):
        differing = (check.compared for check in checks if check.status == "fail" and check.compared)
        which = [Symbol(it.computed.symbol) or it.name for it in differing]
        sheet.notices.append((_DIFFERS if which else _AGREES).fill(count=count, which=joined(which, ", ")))


def compare(sheet: Sheet, id: str, drawn: Any, tolerances: Mapping[str, float], opposites: Opposites) -> Check | None:
    """Return the check of one value of the drawing, or None if the sheet has no such value."""
    if id in opposites:
        other, term = sheet[opposites[id][0]], opposites[id][1]
        opposite = Value(id, term.symbol, other.fmt, other.value and -other.value)
        opposite.gap = other.gap
        return _numbers(sheet, term.name, opposite, drawn, tolerances)
    if id not in sheet:
        return None
    cell, name = sheet.cells[id], sheet.terms[sheet.row_of(id).key].name
    if isinstance(cell, Value):
        return _numbers(sheet, name, cell, drawn, tolerances)
    word = cell if drawn == cell.value else Word(id, cell.symbol, drawn, _WORDS.get(drawn) or verbatim(drawn))
    check = _check(Compared(name, word, cell))
    check.status = "pass" if word is cell else "fail"
    return check


def _numbers(sheet: Sheet, name: Text, cell: Value, drawn: float, tolerances: Mapping[str, float]) -> Check:
    unit, fmt = cell.fmt.unit, cell.fmt
    if sheet.arithmetic == "exact" and unit == "deg":
        # Such an angle is printed to the minute, which is the whole of its tolerance.
        fmt = replace(fmt, digits=max(fmt.digits, 0))
    computed = Value(cell.id, cell.symbol, fmt, cell.value and fmt.round(cell.value))
    given = Value(cell.id, cell.symbol, Format(unit, -1 if unit == "deg" else 0).fitting(drawn), drawn)
    computed.trim = cell.trim
    check = _check(Compared(name, given, computed))
    if cell.gap:
        check.status, check.note = "skipped", cell.gap.text
        return check

    key, usual = TOLERANCES.get(unit, TOLERANCES[""])
    if key == "number":
        usual = max(usual, 0.5 / fmt.steps)
    tolerance = tolerances.get(cell.id, tolerances.get(key, usual))
    check.fmt = Format(unit, max(fmt.digits, given.fmt.digits)).fitting(tolerance)
    check.value, check.high = check.fmt.round(drawn - float(computed)), check.fmt.round(tolerance)
    check.low = -check.high + 0.0
    difference = Value("difference", "Δ", check.fmt, check.value)
    check.condition = within(difference, check.high, unit)
    check.status = "pass" if abs(check.value) <= check.high else "fail"
    return check


def _check(compared: Compared, status: Status = "fail", note: Text | None = None) -> Check:
    symbol = compared.computed.symbol
    name = _NAME.fill(name=joined((compared.name, Symbol(symbol)), " ") if symbol else compared.name)
    note = note or _BOTH.fill(drawn=in_both(compared.drawn.print), computed=in_both(compared.computed.print))
    id, rule = compared.computed.id, Rule(name, _ADVICE)
    return Check(DRAWING_PREFIX + id, rule, OWN, status, note=note, kind="drawing", about=id, compared=compared)


def _why_absent(sheet: Sheet, id: str) -> Text:
    if f"{id}1" in sheet:
        return _WHICH_GEAR.fill(id=id)
    return _NO_INDEX.fill(id=id[:-1]) if id not in sheet.terms and id[:-1] in sheet else _ABSENT
