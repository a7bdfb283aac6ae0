"""The values of an existing pair's drawing: which agree, which are suspect, and which could not be checked."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gostreport.base.text import Lang, Prose, Symbol, Text, in_quotes, joined
from gostreport.calc.checks import Check, Status
from gostreport.calc.rows import Value
from gostreport.cases.case import Case, Computed
from gostreport.document.rows import unit_name
from gostreport.web.form.entries import Entries, changed_entries
from gostreport.web.form.messages import in_form
from gostreport.web.form.value_rows import as_written, drawing_order, name_in_row

_WORDS = {
    "title": Text("Сверка с чертежом", "The drawing's values"),
    "suspect": Text("Под подозрением", "Suspect"),
    "skipped": Text("Не удалось проверить", "Could not be checked"),
    "pass": Text("Совпадают", "Agree"),
    "drawn": Text("на чертеже", "on the drawing"),
    "computed": Text("по расчёту", "computed"),
    "compare": Text("Сверить и их", "Compare them too"),
}
_SHOULD_BE = Text("должно быть {value}", "should be {value}")
_COMPUTED = Text("по расчёту {value}", "{value} computed")
_IF_THIS = Text("если ошибка в этом значении, должно быть {value}", "if this is the wrong value, it should be {value}")
_DIFFERENCE = Text(
    "разность {difference}, допускается {limit}", "a difference of {difference}, where {limit} is allowed"
)
_ACCEPTED = Text("допущено: {reason}", "accepted: {reason}")
_GIVEN = Text("Приняты как заданные и не сверялись: {which}.", "Taken as given, and not compared: {which}.")


class DrawnLine(NamedTuple):
    """A value of the drawing. `finding` is what a suspect should be, or why a value could not be checked."""

    check: str
    field: str
    status: Status
    name: Prose
    symbol: Symbol
    unit: str
    drawn: str
    computed: str
    finding: Prose
    detail: str
    #: The name of the field for a reason, if one may be given.
    accept: str


class DrawnReport(NamedTuple):
    """The values in the drawing's order. Those that could not be checked are by the reason for that."""

    suspects: Sequence[DrawnLine]
    unchecked: Mapping[Prose, Sequence[DrawnLine]]
    agreeing: Sequence[DrawnLine]
    #: Names the inputs that the drawing has a place for; and the change that makes them its values.
    given: Prose
    compare_given: Entries
    words: Mapping[str, str]


def drawn_values(computed: Computed, lang: Lang) -> DrawnReport | None:
    """Return what drawn.html shows, or None if the case has no drawing."""
    case, order = computed.case, drawing_order(computed.case.standard)
    checks = {check.about: check for check in computed.sheet.checks.values() if check.compared}
    if not checks:
        return None
    has_rivals = any(map(_is_rival, checks.values()))
    ids = (id for id in dict.fromkeys((*order, *checks)) if id in checks)
    lines = [_line(case, checks[id], lang, has_rivals=has_rivals) for id in ids]
    unchecked: dict[Prose, list[DrawnLine]] = {}
    for line in (it for it in lines if it.status == "skipped"):
        unchecked.setdefault(line.finding, []).append(line)
    return DrawnReport(
        [line for line in lines if line.status in ("fail", "warn")],
        unchecked,
        [line for line in lines if line.status == "pass"],
        *_given(case, order, lang),
        {key: text.say(lang) for key, text in _WORDS.items()},
    )


def _is_rival(check: Check) -> bool:
    """Whether it agrees with the sheet, and fails only since it could as well be the wrong one."""
    assert check.compared
    _, drawn, computed = check.compared
    return check.status == "fail" and (check.value is None if isinstance(drawn, Value) else drawn is computed)


def _line(case: Case, check: Check, lang: Lang, *, has_rivals: bool) -> DrawnLine:
    assert check.compared
    id, (_, drawn, computed) = check.about, check.compared
    written, details = drawn.print(lang), []
    if id in case.rounding:
        written = as_written(written, case.rounding[id], lang) or written
    if check.value is not None:
        details.append(_DIFFERENCE.fill(difference=check.print_value(lang), limit=check.limit))
    if check.accepted and not _is_rival(check):
        details.append(_ACCEPTED.fill(reason=in_quotes(check.accepted)))
    finding = _finding(case, check, computed.print(lang), has_rivals=has_rivals)
    return DrawnLine(
        check.id,
        f"drawing.{id}",
        check.counts_as,
        name_in_row(case.standard, id).prose(lang),
        Symbol(computed.symbol),
        unit_name(computed.fmt, lang) if isinstance(computed, Value) else "",
        written,
        computed.print(lang),
        in_form(finding, case.standard, lang) if finding else Prose(),
        joined(details).say(lang),
        f"accepted.{check.id}" if check.counts_as == "fail" else "",
    )


def _finding(case: Case, check: Check, value: str, *, has_rivals: bool) -> Text | None:
    if check.status == "pass":
        return None
    if check.status == "skipped" or _is_rival(check):
        return check.note
    # A design is another pair than the drawn one, and so cannot say what that should have.
    if case.mode != "check":
        return _COMPUTED.fill(value=value)
    return (_IF_THIS if has_rivals else _SHOULD_BE).fill(value=value)


def _given(case: Case, order: Sequence[str], lang: Lang) -> tuple[Prose, Entries]:
    fields = {it.key: it for it in case.standard.fields if it.kind != "text"}
    keys = [key for key in order if key in fields and key in case.inputs and key not in case.drawing]
    if case.mode != "check" or not keys:
        return Prose(), {}
    moved = {f"drawing.{key}": case.inputs[key] for key in keys} | dict.fromkeys(keys)
    which = joined((fields[key].label for key in keys), ", ")
    return in_form(_GIVEN.fill(which=which), case.standard, lang), changed_entries(case, moved, lang)
