"""A comparison in words: the tables that the text, Markdown, JUnit and HTML outputs all show."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from gostreport.base.escaping import printable
from gostreport.base.text import Lang, Text, decimal, joined
from gostreport.calc.checks import STATUS_WORDS, status_word
from gostreport.calc.citations import cite
from gostreport.calc.formats import SECONDS
from gostreport.calc.units import UNIT_NAMES
from gostreport.records.diff.changes import Change, InputChange, ReportDiff
from gostreport.records.diff.entries import Entry, all_digits
from gostreport.records.diff.spool import ReportDiffs
from gostreport.records.diff.wording import say_formula, say_word
from gostreport.standards.common import YES_NO

TITLE = Text("Сравнение расчётов", "Comparison of reports")

_STATUSES = {
    "changed": Text("Изменён", "Changed"),
    "added": Text("Добавлен", "Added"),
    "removed": Text("Удалён", "Removed"),
    "same": Text("Без изменений", "Same"),
}
_VERDICT = Text("итог: {verdict}", "verdict: {verdict}")
_NO_DIFFERENCE = Text("Различий нет. Сравнено расчётов: {count}.", "No differences. Reports compared: {count}.")
_DIFFER = Text(
    "Расчёты различаются: изменено {changed}, добавлено {added}, удалено {removed}, без изменений {same}.",
    "Reports differ: {changed} changed, {added} added, {removed} removed, {same} the same.",
)
_NEWLY_FAIL = Text("Расчётов, в которых перестали соблюдаться условия: {count}.", "With a newly failed check: {count}.")
_TOLERATED = Text("Отличий в пределах допуска: {count}.", "Numbers that moved within tolerance: {count}.")
_PICTURES = Text("Эти страницы выглядят иначе: {pages}.", "These pages look different: {pages}.")
_NOT_GIVEN = Text("не задано", "not given")
_ABSENT = Text("нет", "absent")
_ADDED, _REMOVED = Text("добавлена", "added"), Text("удалена", "removed")
_ROLES = (
    ("drawing", Text("Размеры для чертежа", "Drawing dimensions")),
    ("main", Text("Прочие значения", "Other values")),
    ("auxiliary", Text("Вспомогательные строки", "Auxiliary rows")),
)
_HEADS = {
    "id": Text("идентификатор", "id"),
    "key": Text("ключ", "key"),
    "old": Text("было", "old"),
    "new": Text("стало", "new"),
    "difference": Text("разность", "difference"),
    "unit": Text("ед.", "unit"),
    "name": Text("наименование", "name"),
    "clause": Text("пункт", "clause"),
    "value": Text("значение", "value"),
    "limit": Text("норма", "limit"),
    "row": Text("строка", "row"),
    "page": Text("стр.", "page"),
}


@dataclass(frozen=True)
class ChangeTable:
    """One kind of change, in cells that hold no control characters. `columns` are the keys of `heads`."""

    title: str
    columns: tuple[str, ...]
    heads: tuple[str, ...]
    rows: list[tuple[str, ...]]
    #: Whether its cells are numbers, to be set flush right; whether they are long, to be set one under the other.
    numeric: bool = False
    long: bool = False
    #: Whether a reader may well skip it.
    minor: bool = False


def summary(reports: ReportDiffs, lang: Lang) -> str:
    """Return the whole comparison in a line."""
    counts: Counter[str] = Counter(reports.statuses.values())
    if counts["same"] == len(reports):
        parts = [_NO_DIFFERENCE.fill(count=len(reports))]
    else:
        parts = [_DIFFER.fill(**{status: counts[status] for status in _STATUSES})]
    if count := sum(report.newly_fails for report in reports):
        parts.append(_NEWLY_FAIL.fill(count=count))
    if count := sum(report.tolerated for report in reports):
        parts.append(_TOLERATED.fill(count=count))
    return joined(parts, " ").say(lang)


def report_heading(report: ReportDiff, lang: Lang) -> tuple[str, str, str]:
    """Return what became of a report, its name, and its verdict."""
    verdicts = dict.fromkeys(STATUS_WORDS[it] for it in (report.old_verdict, report.new_verdict) if it)
    verdict = _VERDICT.fill(verdict=joined(verdicts, " → "))
    return _STATUSES[report.status].say(lang), printable(report.name), verdict.say(lang)


def sentences_of(report: ReportDiff, lang: Lang) -> list[str]:
    """Return the sentences on interchangeability, which stand before a report's tables."""
    return report.interchangeability.lines(lang) if report.interchangeability else []


def remarks(report: ReportDiff, lang: Lang) -> list[str]:
    """Return the sentences that follow a report's tables."""
    pictures = [_PICTURES.fill(pages=joined(report.pictures, ", "))] if report.pictures else []
    return [text.say(lang) for text in pictures + report.notes]


def caveats(reports: ReportDiffs, lang: Lang) -> list[str]:
    """Return what could not be compared in the reports that are the same, each note once."""
    return list(dict.fromkeys(note.say(lang) for it in reports if it.status == "same" for note in it.notes))


def tables(report: ReportDiff, lang: Lang) -> Iterator[ChangeTable]:
    """Yield the tables that are not empty, in the order in which an engineer asks for them."""

    def table(title: Text, columns: str, rows: Iterable[Iterable[str]], **kind: bool) -> Iterator[ChangeTable]:
        if cells := [tuple(map(printable, row)) for row in rows]:
            keys = tuple(columns.split())
            yield ChangeTable(title.say(lang), keys, tuple(_HEADS[key].say(lang) for key in keys), cells, **kind)

    def about(entry: Entry) -> tuple[str, str]:
        return entry.name.say(lang), cite(entry.clause).say(lang)

    yield from table(
        Text("Исходные данные", "Inputs"), "key old new unit name", (input_cells(it, lang) for it in report.inputs)
    )
    yield from table(
        Text("Проверки, итог которых изменился", "Checks whose status changed"),
        "id old new value limit unit name clause",
        (
            (it.entry.id, _status(it.old, lang), _status(it.new, lang), *_measure(it, lang), *about(it.entry))
            for it in report.checks
        ),
    )
    for role, title in _ROLES:
        yield from table(
            title,
            "id old new difference unit name clause",
            (
                (it.entry.id, *_values(it, lang), *about(it.entry))
                for it in report.values
                if role == (it.entry.role if it.entry.role in ("drawing", "auxiliary") else "main")
            ),
            numeric=True,
            minor=role == "auxiliary",
        )
    yield from table(
        Text("Проверки с прежним итогом и другими числами", "Checks with the same status and other numbers"),
        "id value limit unit name clause",
        ((it.entry.id, *_measure(it, lang), *about(it.entry)) for it in report.margins),
    )
    yield from table(
        Text("Добавленные и удалённые строки", "Rows added or removed"),
        "id row value unit name clause",
        (
            (e.id, (_ADDED if it.new else _REMOVED).say(lang), e.say(lang), _unit(e.unit, lang), *about(e))
            for it in report.rows
            for e in [it.entry]
        ),
    )
    yield from table(
        Text("Формулы и пункты", "Formulas and clauses"),
        "id name old new",
        (
            (it.entry.id, it.entry.name.say(lang), _formula(it.old, lang), _formula(it.new, lang))
            for it in report.formulas
        ),
        long=True,
    )
    yield from table(
        Text("Сколько раз значение напечатано на страницах", "How many times the pages print a value"),
        "id old new name clause",
        ((it.entry.id, str(it.old), str(it.new), *about(it.entry)) for it in report.printed),
        numeric=True,
    )
    yield from table(
        Text("Текст страниц", "Text of the pages"),
        "page old new",
        ((_arrow(str(it.old_page), str(it.new_page)), it.old, it.new) for it in report.passages),
        long=True,
    )


def _arrow(*texts: str) -> str:
    return " → ".join(dict.fromkeys(texts))


def _unit(unit: str, lang: Lang) -> str:
    # An angle carries its own signs.
    if unit == "deg":
        return ""
    return UNIT_NAMES[unit].say(lang) if unit in UNIT_NAMES else unit


def _units(sides: Sequence[Entry], lang: Lang) -> str:
    # A check that was not made has no unit.
    units = list(dict.fromkeys(side.unit for side in sides if side.value is not None))
    return _unit("".join(units), lang) if len(units) < 2 else _arrow(*(_unit(it, lang) or it or "—" for it in units))


def input_cells(change: InputChange, lang: Lang) -> tuple[str, ...]:
    """Return an input's key, its old and its new value, its unit and its name."""
    absent = _NOT_GIVEN.say(lang) + (f" ({change.used.say(lang)})" if change.used else "")
    old, new = (absent if value is None else _given(value, change, lang) for value in (change.old, change.new))
    return change.key.removeprefix("gear."), old, new, _unit(change.unit, lang), change.name.say(lang)


def _given(value: object, change: InputChange, lang: Lang) -> str:
    if isinstance(value, list):
        return "; ".join(_given(item, change, lang) for item in value)
    if isinstance(value, bool):
        return json.dumps(value) if lang == "en" else YES_NO[value].say(lang)
    if not isinstance(value, int | float):
        return say_word(str(value), lang) if change.is_choice else str(value)
    if change.unit != "deg":
        return decimal(all_digits(value), lang)
    fmt = SECONDS.fitting(value)
    return fmt.print(value, lang, trim=True) if abs(fmt.round(value) - value) < 1e-9 else decimal(f"{value}°", lang)


def _status(check: Entry | None, lang: Lang) -> str:
    return (status_word(check.status, accepted=bool(check.accepted)) if check else _ABSENT).say(lang)


def _measure(change: Change, lang: Lang) -> tuple[str, str, str]:
    sides = [side for side in (change.old, change.new) if side]
    return (
        _arrow(*(side.say(lang) for side in sides)),
        _arrow(*(decimal(side.limit_text, lang) for side in sides)),
        _units(sides, lang),
    )


def _values(change: Change, lang: Lang) -> tuple[str, str, str, str]:
    old, new, difference = change.old, change.new, change.difference
    assert old and new
    return old.say(lang), new.say(lang), difference.say(lang) if difference else "", _units([old, new], lang)


def _formula(entry: Entry | None, lang: Lang) -> str:
    assert entry
    formula = say_formula(entry.formula, lang) or Text("без формулы", "no formula").say(lang)
    return f"{formula}  [{cite(entry.clause).say(lang)}]"
