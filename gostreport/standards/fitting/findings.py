"""What a fit puts on the sheet, and how a stored sheet gets the same back from its record, with no search."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from gostreport.base.text import Symbol, Text, in_both, joined, same, uncapitalised
from gostreport.calc.as_drawn import DRAWING_PREFIX, Findings, drawn_check, half_digit
from gostreport.calc.checks import Check, Rule, within
from gostreport.calc.citations import OWN
from gostreport.calc.conclusion import describe
from gostreport.calc.formats import Format
from gostreport.calc.record import is_noise
from gostreport.calc.rows import Value, Word, indexed
from gostreport.calc.sheet import Replay, Sheet
from gostreport.calc.signs import interval, relation, statement
from gostreport.standards.fitting.confirm import fitted_ranges, forced, telling_apart, unconfirmed
from gostreport.standards.fitting.rounding import Explanation
from gostreport.standards.fitting.search import Fit
from gostreport.standards.fitting.shapes import Evidence
from gostreport.standards.fitting.solver import Interval, Numbers

#: The first release that fitted a drawing as a whole.
FIRST_FITTED = (1, 2, 0)
#: The checks that a fit adds, to any standard.
FIT_RULES = {
    "unusual_input": Rule(
        Text("Подтверждение исходных данных, определённых по чертежу", "Confirmation of the fitted inputs"),
        Text(
            "Ошибка в непроверенных значениях чертежа не исключена.",
            "A slip in the values that are not checked is not ruled out.",
        ),
    ),
}
#: What the id of a check on the rounding of a given input has before the input's key.
_UNROUNDED = "unrounded_"
#: How far a given length may be unrounded, in mm; and a cone angle, which is the difference of two rounded ones.
_MOST_ROUNDING, _ANGLE_ROUNDING = 0.05, 1 / 60
_ROUNDING = Text("Округление заданного значения {symbol}", "Rounding of the given {symbol}")
_AGREES_WITH = Text("чертёж сверен также при {value}", "the drawing is also compared at {value}")

_FROM_DRAWING = Text("с чертежа", "from the drawing")
_FITTED = Text("определено по чертежу{within}", "fitted to the drawing{within}")
_WITHIN = Text(", возможны значения {range}", ", which allows {range}")
_ALL_FITTED = Text("Определены по чертежу: {values}.", "Fitted to the drawing: {values}.")
_GUESSED = Text(
    "Не заданы и приняты в расчёте (у существующей передачи могут отличаться): {values}.",
    "Not given, and chosen in the calculation; the existing pair may have others: {values}.",
)
_FORCED = Text(
    "нетиповые значения ({values}) следуют только из непроверенных {sources}",
    "unusual values ({values}) follow only from {sources}, which nothing checks",
)
_RECONCILES = Text(
    "исходные данные согласуются между собой только при нетиповых значениях ({values})",
    "only unusual values ({values}) make the inputs agree with each other",
)
_EITHER = Text(
    "если неверно это значение, а не {others}, оно должно быть равно {value}",
    "if this is the wrong value, and not {others}, it should be {value}",
)
_TIE = Text(
    "Расхождение одинаково объясняется ошибкой в {choices}. {teller}",
    "A slip in {choices} explains the difference equally well. {teller}",
)
_OR = Text("{first} или в {second}", "{first} or in {second}")
_TELLER = Text("Различить эти случаи позволяет размер {symbol}.", "The dimension {symbol} would tell them apart.")
_NO_TELLER = Text("Другие размеры в этих случаях одинаковы.", "No other dimension would tell them apart.")
_GIVEN_DIFFERS = Text(
    "Все значения чертежа согласуются между собой, если {value}; расчёт выполнен с заданным значением {symbol}.",
    "All the drawing's values agree if {value}; the sheet goes by the given {symbol}.",
)
_NOT_GIVEN = Text("не задано", "not given")
_RIGHT_HAND = Text(
    "Направление линии зуба не задано. Усилия найдены для правой шестерни; для левой направления вращения меняются "
    "местами.",
    "The hand is not given. The forces are those of a right-hand pinion; for a left-hand one the two directions of "
    "rotation change places.",
)

#: Fills a sheet in exact arithmetic with these given inputs unrounded. Returns it, and the noise of its values.
ExactSheet = Callable[[Numbers], tuple[Sheet, Numbers]]


def symbol_of(evidence: Evidence, id: str) -> Symbol | Text:
    """Return what a sentence calls a value."""
    term = evidence.term_of(id)
    gear = 0 if id in evidence.terms or id in evidence.opposites else int(id[-1])
    return Symbol(indexed(term.symbol, gear)) or uncapitalised(term.name)


def printed(evidence: Evidence, id: str, value: float, digits: int = 3) -> Value:
    """Return a number of a fit as a sentence has it: an angle to the minute, and the rest to a few decimals."""
    unit = evidence.format_of(id).unit
    cell = Value(id, "", Format(unit, -1 if unit == "deg" else digits), value)
    cell.trim = unit != "deg"
    return cell


def printed_range(evidence: Evidence, key: str, limits: Interval) -> Text:
    """Return a range with as many decimals as tell its ends apart."""
    digits = min(max(-math.floor(math.log10(max(limits.half, 1e-9))), 0), 4)
    low, high = (printed(evidence, key, it, digits) for it in limits)
    low.trim = high.trim = False
    return interval(in_both(low.print), high)


def conclude(
    sheet: Sheet, fit: Fit, exact_sheet: ExactSheet, measurable: Sequence[str], odd: Mapping[str, str] | None = None
) -> Findings:
    """Say on the sheet of the best explanation what was fitted, and return what is known of the drawing's values.

    `odd` are results that are unusual, each with the id of the drawing's value that would have made it so.
    """
    evidence, best = fit.evidence, fit.best
    unchecked = unconfirmed(best, evidence, fit.shapes) | fit.in_doubt.keys()
    _mark_sources(sheet, evidence, best)
    if unusual := _unusual_inputs(fit, unchecked, odd or {}):
        # A value that may be the slip behind an unusual input confirms nothing either.
        forcing = {id for ids in unusual.values() for id in ids}
        unchecked |= unconfirmed(replace(best, dropped=best.dropped | forcing), evidence, fit.shapes)
        values = (_described(sheet, evidence, best, key) for key in sorted(unusual))
        sources = [symbol_of(evidence, id) for id in evidence.drawing if id in forcing]
        note = _FORCED.fill(sources=joined(sources, ", ")) if sources else _RECONCILES
        sheet.finding("unusual_input", "warn", OWN, note.fill(values=joined(values)))
    if fit.doubted:
        symbol = symbol_of(evidence, fit.doubted)
        value = statement(symbol, "=", printed(evidence, fit.doubted, best.values[fit.doubted], 4))
        sheet.notices.append(_GIVEN_DIFFERS.fill(value=value, symbol=symbol))
        return Findings(unchecked, evidence.drawing.keys())
    findings = Findings(unchecked, best.dropped, _rivals(sheet, evidence, [best, *fit.explanations], measurable))
    if all(_agrees(sheet, evidence, id) for id in evidence.drawing.keys() - best.dropped):
        return findings
    # A value that fits the pair may still differ from its sheet, which goes by the inputs as they are written.
    kept = best.shape.wanted.keys() - best.dropped
    angles = sorted(name.removeprefix("gear.") for name in kept if name.startswith("gear."))
    given = {key: best.values[key] for key in (*best.fitted, *angles) if key in evidence.inputs}
    return _with_exact(sheet, evidence, findings, given, exact_sheet)


def _unusual_inputs(fit: Fit, unchecked: Collection[str], odd: Mapping[str, str]) -> dict[str, list[str]]:
    """Return each unusual input that a slip may be behind, with the ids of the values that could have that slip."""
    unusual = dict(forced(fit.best, unchecked)) | {key: [id] for key, id in odd.items() if id in unchecked}
    for id, other in fit.in_doubt.items():
        for key in fit.best.unusual - other.unusual:
            unusual.setdefault(key, []).append(id)
    return unusual


def _described(sheet: Sheet, evidence: Evidence, best: Explanation, key: str) -> Text:
    if key in best.shape.words:
        return describe(sheet.row_of(key))
    return statement(symbol_of(evidence, key), "=", printed(evidence, key, best.values[key]))


def _agrees(sheet: Sheet, evidence: Evidence, id: str) -> bool:
    check = drawn_check(sheet, id, evidence.drawing[id], evidence.tolerances, evidence.opposites)
    return not check or check.status != "fail"


def _with_exact(sheet: Sheet, evidence: Evidence, findings: Findings, given: Numbers, exact: ExactSheet) -> Findings:
    """Add a check for each given input that the drawing takes unrounded, so that the record has those values too."""
    unrounded = {}
    for key, value in given.items():
        written, fmt = evidence.inputs[key], evidence.format_of(key)
        half = _ANGLE_ROUNDING if fmt.unit == "deg" else min(half_digit(written, fmt), _MOST_ROUNDING)
        fine = Format(fmt.unit, 2 if fmt.unit == "deg" else 6)
        change = fine.round(min(max(value - written, -half), half))
        unrounded[key], symbol = written + change, symbol_of(evidence, key)
        sheet.checks[_UNROUNDED + key] = Check(
            _UNROUNDED + key,
            Rule(_ROUNDING.fill(symbol=symbol)),
            OWN,
            "pass",
            note=_AGREES_WITH.fill(value=statement(symbol, "=", _trimmed(fine, unrounded[key]))),
            condition=within(Value("difference", "Δ", fine, change), half, fmt.unit),
            fmt=fine,
            value=change,
            low=-half,
            high=half,
        )
    unrounded_sheet, noise = exact(unrounded)
    return replace(findings, exact=unrounded_sheet, noise=noise)


def _trimmed(fmt: Format, value: float) -> Value:
    cell = Value("", "", fmt, value)
    cell.trim = True
    return cell


def _rivals(
    sheet: Sheet, evidence: Evidence, explanations: Sequence[Explanation], measurable: Sequence[str]
) -> dict[str, Text | None]:
    """Return the values that an equally good explanation blames, each with what it should then be."""
    distinct: dict[frozenset[str], Explanation] = {}
    for it in explanations:
        distinct.setdefault(it.dropped.intersection(evidence.drawing), it)
    if len(distinct) == 1:
        return {}
    names = {ids: joined((symbol_of(evidence, id) for id in evidence.drawing if id in ids), ", ") for ids in distinct}
    first, *others = distinct
    rivals: dict[str, Text | None] = {}
    choices = names[first]
    for ids in others:
        choices = _OR.fill(first=choices, second=names[ids])
        for id in ids - first:
            rival = distinct[ids]
            value = printed(evidence, id, rival.values[id]) if id in rival.values else rival.shape.words[id]
            rivals.setdefault(id, _EITHER.fill(others=names[first], value=value))
    teller = telling_apart(list(distinct.values()), evidence, measurable)
    said = _TELLER.fill(symbol=symbol_of(evidence, teller)) if teller else _NO_TELLER
    sheet.notices.append(_TIE.fill(choices=choices, teller=said))
    return rivals


def _mark_sources(sheet: Sheet, evidence: Evidence, best: Explanation) -> None:
    """Say in each input's row whether it is the drawing's or was fitted, and list the fitted on the first page."""
    fitted = {key: it for key, it in fitted_ranges(best).items() if key in sheet and key not in evidence.inputs}
    drawn = {key for key, (id, _) in evidence.drawn.items() if key not in fitted and id not in best.dropped}
    for key in drawn & sheet.cells.keys():
        row = sheet.row_of(key)
        if row.origin == "case" and all(cell.id in drawn for cell in row.cells):
            row.note = _FROM_DRAWING
    listed = []
    for key, limits in fitted.items():
        row, cell, said = sheet.row_of(key), sheet[key], printed_range(evidence, key, limits)
        is_count = key.startswith("z")
        if not cell.formula:
            own = _FITTED.fill(within="" if is_count else _WITHIN.fill(range=said))
            if len(row.cells) > 1:
                own = joined(filter(None, (row.note, joined((Symbol(cell.symbol), own), " "))))
            row.origin, row.note = "formula", own
        value = relation(cell.symbol, "=", cell)
        listed.append(value if is_count else same("{value} ({range})", value=value, range=said))
    if listed:
        sheet.notices.append(_ALL_FITTED.fill(values=joined(listed)))


def name_guesses(sheet: Sheet, ids: Iterable[str]) -> None:
    """Say on the first page which of these main inputs the program had to guess."""
    rows = [sheet.row_of(id) for id in ids if id in sheet]
    if guessed := [describe(row) for row in rows if row.origin in ("program", "standard")]:
        sheet.notices.append(_GUESSED.fill(values=joined(guessed)))


def leave_hand_open(sheet: Sheet, inputs: Collection[str]) -> None:
    """No dimension tells the hand, and a gear of the wrong hand is scrap: so it is never guessed."""
    if "hand" in inputs or (sheet.replay and sheet.replay.version < FIRST_FITTED):
        return
    for id in ("hand", "hand2"):
        cell, row = sheet.cells[id], sheet.row_of(id)
        assert isinstance(cell, Word)
        cell.value, cell.text, row.origin, row.note = "not given", _NOT_GIVEN, "formula", None
    if "F_a_cw1" in sheet:
        sheet.notices.append(_RIGHT_HAND)


# A stored sheet.


def stored_inputs(replay: Replay, evidence: Evidence, keys: Iterable[str]) -> dict[str, Any]:
    """Return those of these inputs that a stored sheet took from its drawing, or fitted to it."""
    found = {}
    for key in keys:
        entry = replay.record["values"].get(key)
        if entry and "formula" not in entry and entry["origin"] in ("case", "formula") and key not in evidence.inputs:
            found[key] = as_stored(evidence, key, replay.values[key])
    if found.get("hand") == "not given":
        del found["hand"]
    return found


def as_stored(evidence: Evidence, key: str, value: Any) -> Any:
    """Return an input as it is read back from a record, which keeps twelve digits: that is not all of 34°01′."""
    if not isinstance(value, float):
        return value
    written = {**evidence.drawing, **evidence.stated}.get(key)
    if written is not None and is_noise(value, written):
        return written
    exact = evidence.format_of(key).fitting(value).round(value)
    return exact if abs(exact - value) <= 1e-9 else float(f"{value:.12g}")


def stored_findings(sheet: Sheet, evidence: Evidence, exact_sheet: ExactSheet) -> Findings:
    """Return what a stored sheet found. Its record can excuse no value that differs: each is compared again.

    Its warning and its unchecked values are taken on trust here. `verify` holds those against a new fit.
    """
    assert sheet.replay
    checks: Mapping[str, Any] = sheet.replay.record["checks"]
    statuses = {id: checks.get(DRAWING_PREFIX + id, {}).get("status") for id in evidence.drawing}
    findings = Findings({id for id, status in statuses.items() if status == "skipped"})
    if sheet.replay.version < FIRST_FITTED:
        return findings
    if stored := checks.get("unusual_input"):
        sheet.finding("unusual_input", "warn", OWN, in_both(lambda lang: stored["note"][lang]))
    failed = {id for id, status in statuses.items() if status == "fail"}
    findings = replace(findings, suspects=failed, rivals=dict.fromkeys(failed))
    keys = (key for key in evidence.inputs if _UNROUNDED + key in checks)
    given = {key: evidence.inputs[key] + checks[_UNROUNDED + key]["value"] for key in keys}
    return _with_exact(sheet, evidence, findings, given, exact_sheet)
