"""What a sheet comes to, in sentences: for the page and for the terminal alike."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from gostreport.base.text import Symbol, Text, in_both, joined, same, uncapitalised, verbatim
from gostreport.calc.checks import Check
from gostreport.calc.citations import cite
from gostreport.calc.rows import Gap, Row, Section, Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import WithSigns, relation
from gostreport.calc.units import UNIT_NAMES

VERDICTS: dict[str, Text] = {
    "pass": Text("Все проверенные условия соблюдены.", "Every check that was made passes."),
    "warn": Text("Требования соблюдены, есть замечания.", "The requirements are met, with warnings."),
    "fail": Text("ТРЕБОВАНИЯ НЕ СОБЛЮДЕНЫ.", "THE REQUIREMENTS ARE NOT MET."),
}
ARITHMETIC: dict[str, Text] = {
    "standard": Text(
        "Промежуточные результаты округлены и в таком виде использованы в дальнейшем расчёте.",
        "Each value is rounded as printed, and later rows use the rounded value.",
    ),
    "exact": Text(
        "Расчёт выполнен без промежуточных округлений; числа подставлены в формулы с запасными знаками.",
        "Values are rounded only for print, and are put into formulas with spare digits.",
    ),
}
ORIGINS: dict[str, Text] = {
    "case": Text("задано", "given"),
    "standard": Text("по стандарту", "from the standard"),
    "program": Text("принято в расчёте", "chosen in the calculation"),
}

_MEASURED = Text("{value} при норме {limit}", "{value}, against {limit}")
_DIFFERS = Text("разность {value} при допуске {limit}", "a difference of {value}, against {limit}")
_CHANGE = Text("{name}: {new} вместо {old} ({clause}).", "{name}: {new} instead of {old} ({clause}).")
_OF_BOTH = Text("у шестерни {pinion}, у колеса {wheel}", "{pinion} on the pinion and {wheel} on the wheel")
_UNDEFINED = Text("{gap}. Поэтому не определены: {symbols}.", "{gap}. That leaves undefined: {symbols}.")


def source_of(row: Row) -> Text | None:
    """Say where a row's value came from, and whatever else its note says."""
    parts = [part for part in (ORIGINS.get(row.origin), row.note) if part]
    return joined(parts, ": ") if parts else None


def findings(sheet: Sheet, *, with_advice: bool = True) -> Iterator[tuple[Text, list[Text]]]:
    """Yield each list of the conclusion that is not empty, with its title.

    A signed page states what is. Without advice a check still says what it means, but offers no remedy.
    """
    checks = [check for check in sheet.checks.values() if not check.accepted]
    accepted = [_sentence(describe_check(check)) for check in sheet.checks.values() if check.accepted]
    lists = (
        (Text("Не соблюдено", "Failed"), _unmet(checks, "fail", with_advice)),
        (Text("Допущенные отступления", "Accepted departures"), accepted),
        (Text("Замечания", "Warnings"), _unmet(checks, "warn", with_advice)),
        (Text("Не вычислено", "Not computed"), _undefined(sheet)),
        (Text("Уточнено по правилам стандарта", "Refined by the standard's rules"), _changes(sheet)),
        (Text("Не задано и принято в расчёте", "Not given, and chosen in the calculation"), _chosen(sheet)),
        (Text("Не проверялось", "Not checked"), _skipped(checks)),
    )
    yield from ((title, lines) for title, lines in lists if lines)


def describe_check(check: Check) -> Text:
    """Return a check's name, what it found and its clause."""
    unit = UNIT_NAMES.get(check.fmt.unit) if check.fmt else None
    value, limit = (joined(filter(None, (it, unit)), "\u00a0") for it in (in_both(check.print_value), check.limit))
    measured = check.value is not None and (_DIFFERS if check.compared else _MEASURED).fill(value=value, limit=limit)
    if check.accepted and measured:
        # After the engineer's reason, the clause would seem to back it.
        cited = same("{measured} ({clause})", measured=measured, clause=cite(check.clause))
        return same("{name}: {details}", name=check.name, details=joined(filter(None, (cited, check.note))))
    details = joined(part for part in (measured, check.note) if part)
    return same("{name}: {details} ({clause})", name=check.name, details=details, clause=cite(check.clause))


def _unmet(checks: list[Check], status: str, with_advice: bool) -> list[Text]:
    lines = []
    for check in checks:
        if check.status == status:
            meaning = None if check.rule.advises else check.rule.explanation
            more = check.advice if with_advice else meaning
            lines.append(joined(filter(None, (_sentence(describe_check(check)), more)), " "))
    return lines


def _sentence(phrase: Text) -> Text:
    return same("{phrase}.", phrase=phrase)


def _skipped(checks: list[Check]) -> list[Text]:
    by_reason: dict[str, tuple[Text, list[Text]]] = {}
    for check in checks:
        if check.status == "skipped" and check.note:
            symbol = check.compared and check.compared.computed.symbol
            name = verbatim(Symbol(symbol)) if symbol else check.name
            by_reason.setdefault(check.note.say("en"), (check.note, []))[1].append(name)
    return [_sentence(joined((joined(names), reason), " — ")) for reason, names in by_reason.values()]


def _undefined(sheet: Sheet) -> list[Text]:
    by_gap: dict[Gap, list[Symbol]] = defaultdict(list)
    for cell in sheet.cells.values():
        if isinstance(cell, Value) and cell.gap:
            by_gap[cell.gap].append(Symbol(cell.symbol))
    return [_UNDEFINED.fill(gap=gap.text, symbols=joined(symbols, ", ")) for gap, symbols in by_gap.items()]


def _changes(sheet: Sheet) -> list[Text]:
    return [
        _CHANGE.fill(name=it.name, new=relation(it.new.symbol, "=", it.new), old=it.old, clause=cite(it.clause))
        for it in sheet.changes
    ]


def _chosen(sheet: Sheet) -> list[Text]:
    # The tolerances are dozens, and a note under their own table says where they are from.
    rows = _rows_of(section for section in sheet.sections if section.key != "tolerances")
    chosen = [describe(row) for row in rows if row.origin == "program" and not row.superseded]
    return [_sentence(joined(chosen))] if chosen else []


def describe_given(sheet: Sheet) -> Text:
    """Return the values that the case gives beyond the table of input data. If there are none, it has no `params`."""
    return joined(describe(row) for row in _rows_of(sheet.sections[1:]) if row.origin == "case")


def _rows_of(sections: Iterable[Section]) -> list[Row]:
    return [row for section in sections for group in section.groups for row in group.rows]


def describe(row: Row) -> Text:
    """Return a row in a few words: `b = 75 mm`, or its name and its word. Without signs it is `face width 75 mm`."""
    name, first = uncapitalised(row.name), row.cells[0]
    if not first.symbol:
        return joined((name, first), " — ")
    signs = joined((relation(cell.symbol, "=", cell, space="\u00a0") for cell in row.cells), ", ")
    named = _OF_BOTH.fill(pinion=first, wheel=row.cells[1]) if len(row.cells) > 1 else first
    return WithSigns(signs, joined((name, named), " "))
