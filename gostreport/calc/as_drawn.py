"""The values of an existing drawing, each set beside the computed one as a check."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Symbol, Text, in_both, joined, uncapitalised, verbatim
from gostreport.calc.checks import Check, Compared, Rule, Status, within
from gostreport.calc.citations import OWN
from gostreport.calc.formats import Format
from gostreport.calc.rows import Term, Value, Word
from gostreport.calc.sheet import Sheet

#: What a check's id has before the id of its value.
DRAWING_PREFIX = "drawing_"
#: The key under which a case sets the tolerance of every value in one unit, and the usual tolerance.
TOLERANCES = {"mm": ("length", 0.02), "deg": ("angle", 1 / 60), "": ("number", 0.005)}
#: A fit may end on the very edge of a tolerance, and the last digits of its inputs must not decide.
_EDGE = 0.99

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
_UNCONFIRMED = Text("другими значениями чертежа не подтверждается", "no other value of the drawing confirms it")
_NOISE = Text(
    "разность не превышает погрешности от округления углов в промежуточных результатах",
    "the difference is no more than the rounding of intermediate angles can make",
)
_WIDENED = Text(
    "{both}; без округлений {exact}, и допуск расширен на эту разницу",
    "{both}; {exact} with nothing rounded, and the tolerance is wider by that difference",
)
_WHICH_GEAR = Text(
    "у каждого колеса своё значение; напишите `{id}1` для шестерни или `{id}2` для колеса",
    "each gear has its own; write `{id}1` for the pinion or `{id}2` for the wheel",
)
_NO_INDEX = Text("это значение одно на всю передачу; напишите `{id}`", "the pair has only one such value; write `{id}`")
_ABSENT = Text(
    "в расчёте этой передачи такого значения нет, и сверить его не с чем; уберите его",
    "this pair's sheet has no such value to compare it with; remove it",
)
_COMPARED = Text("Число значений, сверенных с чертежом: {count}.", "Values compared with the drawing: {count}.")
_AGREES = Text("Расхождений нет.", "All agree.")
_DIFFERS = Text("Не совпадают: {which}.", "These differ: {which}.")
_NOT_CHECKED = Text("Число непроверенных значений: {count} ({which}).", "Values not checked: {count} ({which}).")


def half_digit(value: float, fmt: Format) -> float:
    """Return half of a number's last digit, or 0 for a whole number, which is nominal."""
    if float(value).is_integer():
        return 0.0
    return 0.5 / Format(fmt.unit, -1 if fmt.unit == "deg" else 0).fitting(value).steps


@dataclass(frozen=True)
class Tolerances:
    """How far a drawing's values may differ. `given` is the case's [tolerance], by id or by kind.

    With `rounding`, a number also stands for all that round to it. That has half of the last digit for each number
    whose value does not show it, such as 219.80.
    """

    given: Mapping[str, float]
    rounding: Mapping[str, float] | None = None

    def explicit(self, id: str, fmt: Format) -> float | None:
        """Return the tolerance that the case sets for a value, if any."""
        return self.given.get(id, self.given.get(TOLERANCES.get(fmt.unit, TOLERANCES[""])[0]))

    def usual(self, fmt: Format) -> float:
        """Return the least tolerance of a value that the case sets none for."""
        key, usual = TOLERANCES.get(fmt.unit, TOLERANCES[""])
        return max(usual, 0.5 / fmt.steps) if key == "number" else usual

    def half_digit(self, id: str, drawn: float, fmt: Format) -> float:
        """Return how far the rounding of a drawn number may have moved it."""
        return 0.0 if self.rounding is None else self.rounding.get(id, half_digit(drawn, fmt))

    def of(self, id: str, drawn: float, fmt: Format) -> float:
        """Return the tolerance of a value."""
        return self.with_noise(id, drawn, fmt, 0)

    def with_noise(self, id: str, drawn: float, fmt: Format, noise: float) -> float:
        """Return the same for a value that the drawing's own arithmetic may have moved by `noise`."""
        if (explicit := self.explicit(id, fmt)) is not None:
            return explicit
        return max(self.usual(fmt), self.half_digit(id, drawn, fmt) + noise)


@dataclass(frozen=True)
class Findings:
    """What check mode knows of a drawing's values, beyond how far each is from the sheet's."""

    #: The values that nothing else confirms, and those that the sheet takes to be wrong.
    unchecked: Collection[str] = ()
    suspects: Collection[str] = ()
    #: The values that could as well be the wrong ones, each with what it should then be. They fail too.
    rivals: Mapping[str, Text | None] = field(default_factory=dict)
    #: The same pair with nothing rounded, and how far standard arithmetic can take each value from it.
    exact: Sheet | None = None
    noise: Mapping[str, float] = field(default_factory=dict)


def add_comparison(
    sheet: Sheet, drawing: Mapping[str, Any], tolerances: Tolerances, opposites: Opposites, findings: Findings
) -> None:
    """Add a check for each value of the drawing, and sum them up on the first page."""
    checks, problems = [], []
    for id, drawn in drawing.items():
        if (check := drawn_check(sheet, id, drawn, tolerances, opposites)) is None:
            problems.append(Problem(f"drawing.{id}", _why_absent(sheet, id)))
            continue
        compared = check.compared
        assert compared
        if check.status == "fail" and id not in findings.suspects and id not in findings.rivals:
            check = _allow_for_rounding(check, tolerances, opposites, findings)
        if id in findings.rivals and check.status != "fail":
            check = _check(compared, "fail", findings.rivals[id])
        elif id in findings.unchecked and check.status == "pass":
            check = _check(compared, "skipped", _UNCONFIRMED)
        checks.append(check)
    if problems:
        raise CaseError("", problems)
    sheet.checks |= {check.id: check for check in checks}
    if checks:
        sheet.notices.append(_summary(checks))


def lacking_values(sheet: Sheet, drawing: Iterable[str], opposites: Opposites) -> list[str]:
    """Return the ids that are written rightly, but that this pair's sheet has no row for."""
    return [id for id in drawing if id not in sheet and id not in opposites and _why_absent(sheet, id) is _ABSENT]


def _summary(checks: list[Check]) -> Text:
    def named(status: Status) -> list[Symbol | Text]:
        compared = (check.compared for check in checks if check.status == status and check.compared)
        return [Symbol(it.computed.symbol) or uncapitalised(it.name) for it in compared]

    differing, unchecked = named("fail"), named("skipped")
    sentences = []
    if count := len(checks) - len(unchecked):
        outcome = _DIFFERS.fill(which=joined(differing, ", ")) if differing else _AGREES
        sentences += [_COMPARED.fill(count=count), outcome]
    if unchecked:
        sentences.append(_NOT_CHECKED.fill(count=len(unchecked), which=joined(unchecked, ", ")))
    return joined(sentences, " ")


def _allow_for_rounding(check: Check, tolerances: Tolerances, opposites: Opposites, findings: Findings) -> Check:
    """Return the check of a value that differs from the sheet, but may agree with the pair that the sheet rounds."""
    assert check.compared
    id, (_, drawn, computed) = check.about, check.compared
    if not (findings.exact and isinstance(drawn, Value) and isinstance(computed, Value) and check.fmt and check.high):
        return check
    source = opposites[id][0] if id in opposites else id
    value = findings.exact[source].value if source in findings.exact else None
    if value is None or tolerances.explicit(id, drawn.fmt) is not None:
        return check
    exact = Value(id, computed.symbol, check.fmt, -value if id in opposites else value)
    miss = abs(float(drawn) - float(exact)) * _EDGE
    if miss <= check.high:
        wider = check.fmt.round(check.high + abs(float(exact) - float(computed)))
        _judge(check, max(wider, abs(check.value or 0)))
        check.note = _WIDENED.fill(both=check.note, exact=in_both(exact.print))
    elif miss <= tolerances.with_noise(id, float(drawn), computed.fmt, findings.noise.get(id, 0)):
        return _check(check.compared, "skipped", _NOISE)
    return check


def drawn_check(sheet: Sheet, id: str, drawn: Any, tolerances: Tolerances, opposites: Opposites) -> Check | None:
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


def _numbers(sheet: Sheet, name: Text, cell: Value, drawn: float, tolerances: Tolerances) -> Check:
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

    tolerance = tolerances.of(cell.id, drawn, fmt)
    check.fmt = Format(unit, max(fmt.digits, given.fmt.digits)).fitting(tolerance)
    check.value = check.fmt.round(drawn - float(computed))
    _judge(check, check.fmt.round(tolerance))
    return check


def _judge(check: Check, tolerance: float) -> None:
    assert check.fmt
    assert check.value is not None
    check.low, check.high = -tolerance + 0.0, tolerance
    check.condition = within(Value("difference", "Δ", check.fmt, check.value), tolerance, check.fmt.unit)
    check.status = "pass" if abs(check.value) <= tolerance else "fail"


def _check(compared: Compared, status: Status = "fail", note: Text | None = None) -> Check:
    symbol = compared.computed.symbol
    name = _NAME.fill(name=joined((compared.name, Symbol(symbol)), " ") if symbol else compared.name)
    note = note or _BOTH.fill(drawn=in_both(compared.drawn.print), computed=in_both(compared.computed.print))
    id, rule = compared.computed.id, Rule(name, _ADVICE, advises=True)
    return Check(DRAWING_PREFIX + id, rule, OWN, status, note=note, kind="drawing", about=id, compared=compared)


def _why_absent(sheet: Sheet, id: str) -> Text:
    if f"{id}1" in sheet:
        return _WHICH_GEAR.fill(id=id)
    return _NO_INDEX.fill(id=id[:-1]) if id not in sheet.terms and id[:-1] in sheet else _ABSENT
