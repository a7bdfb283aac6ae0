"""The record: a sheet's results as stable JSON. docs/record.md describes the format."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from typing import Any, NotRequired, TypedDict

from gostreport.base.text import Text
from gostreport.calc.checks import Check, Status, Verdict
from gostreport.calc.formats import COUNT
from gostreport.calc.notation import PlainNotation
from gostreport.calc.rows import Origin, Role, Row, Value, Word
from gostreport.calc.sheet import Sheet
from gostreport.version import __version__

FORMAT = 1
#: What the case and the record are called inside a PDF.
CASE_FILE, RECORD_FILE = "case.toml", "record.json"

_NOTATIONS = {gear: PlainNotation("en", gear) for gear in (0, 1, 2)}
_on_one_line = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode

#: A phrase by its language.
InBoth = dict[str, str]


class ValueEntry(TypedDict):
    """A value. It is None if it is undefined, and `undefined` then says why."""

    value: float | str | bool | None
    unit: str
    text: str
    symbol: str
    clause: str
    role: Role
    origin: Origin
    formula: NotRequired[str]
    undefined: NotRequired[str]
    name: NotRequired[InBoth]


class Limit(TypedDict):
    """A check's limits; None on a side that has none."""

    min: float | None
    max: float | None


class RemedyEntry(TypedDict):
    """A change of the case that mends a check, and the verdict that it leads to."""

    changes: dict[str, Any]
    verdict: Verdict
    text: InBoth


class CheckEntry(TypedDict):
    """A check. One against a drawing has the two values as `drawing` and `computed`."""

    status: Status
    value: float | None
    limit: Limit
    unit: str
    text: str
    limit_text: str
    clause: str
    formula: NotRequired[str]
    drawing: NotRequired[float | str | bool | None]
    computed: NotRequired[float | str | bool | None]
    accepted: NotRequired[str]
    name: NotRequired[InBoth]
    note: NotRequired[InBoth]
    advice: NotRequired[InBoth]
    remedies: NotRequired[list[RemedyEntry]]


class ChangeEntry(TypedDict):
    """A value that a rule of the standard replaced."""

    old: float | None
    new: float | None
    clause: str


class RunnerUpEntry(TypedDict):
    """A design that came next in the search: the keys that pin it, and the checks that it would not meet."""

    changes: dict[str, str | float]
    objections: list[str]
    text: InBoth


class Record(TypedDict):
    """The whole record. One that is read from a file is only sure to have what `records.stored` demands of it."""

    format: int
    standard: str
    verdict: Verdict
    version: str
    case: dict[str, Any]
    values: dict[str, ValueEntry]
    checks: dict[str, CheckEntry]
    changes: dict[str, ChangeEntry]
    runners_up: NotRequired[list[RunnerUpEntry]]


def make_record(sheet: Sheet, case: Mapping[str, Any]) -> Record:
    """Return the record of a sheet and of the normalised case that it was computed from."""
    record: Record = {
        "format": FORMAT,
        "standard": case["standard"],
        "verdict": sheet.verdict,
        "version": __version__,
        "case": dict(case),
        "values": {cell.id: _value(row, cell) for row in sheet.rows() for cell in row.cells},
        "checks": {id: _check(check) for id, check in sheet.checks.items()},
        "changes": {
            change.new.id: {"old": _number(change.old.value), "new": _number(change.new.value), "clause": change.clause}
            for change in sheet.changes
        },
    }
    if runners_up := _runners_up(sheet):
        record["runners_up"] = runners_up
    return record


def _runners_up(sheet: Sheet) -> list[RunnerUpEntry]:
    if sheet.replay:
        # A stored sheet is never searched for again, so they stay as its own release forecast them.
        stored: list[RunnerUpEntry] = sheet.replay.record.get("runners_up", [])
        return stored
    return [
        {"changes": it.changes, "objections": it.objections, "text": by_language(it.text)} for it in sheet.runners_up
    ]


def dump_record(record: Mapping[str, object]) -> str:
    """Write a record with one line for each input, value and check, so that a line diff reads well."""
    return _dump(dict(record), "", 2) + "\n"


def is_noise(old: float, new: float) -> bool:
    """Whether two numbers are apart by no more than the last of a record's twelve digits, which platforms vary in."""
    return math.isclose(old, new, rel_tol=2e-11, abs_tol=2e-12)


def _dump(item: Any, indent: str, levels: int) -> str:
    if not (levels and item and isinstance(item, dict)):
        return _on_one_line(item)
    inner = indent + "  "
    lines = []
    for key, value in item.items():
        # The case has tables within it, and so one level more than the others.
        deeper = levels if key == "case" and not indent else levels - 1
        lines.append(f"{inner}{_on_one_line(key)}: {_dump(value, inner, deeper)}")
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


def _number(value: float | None) -> float | None:
    # Twelve digits are the same on every platform; the last few of a double are not.
    return None if value is None else float(f"{round(value, 12):.12g}") + 0.0


def by_language(text: Text) -> InBoth:
    """Return a phrase as JSON data has it."""
    return {"ru": text.say("ru"), "en": text.say("en")}


def _plain(cell: Value | Word) -> float | str | bool | None:
    return _number(cell.value) if isinstance(cell, Value) else cell.value


def _value(row: Row, cell: Value | Word) -> ValueEntry:
    entry: ValueEntry = {
        "value": _plain(cell),
        "unit": "",
        "text": cell.print("en"),
        "symbol": cell.symbol,
        "clause": row.clause,
        "role": row.role,
        "origin": row.origin,
    }
    if isinstance(cell, Value):
        entry["unit"] = cell.fmt.unit
        if cell.value is not None and cell.value.is_integer() and cell.fmt == COUNT:
            entry["value"] = int(cell.value)
        if cell.formula:
            entry["formula"] = _NOTATIONS[cell.gear].write(cell.formula) + (" = 0" if cell.equation else "")
        if cell.gap:
            entry["undefined"] = cell.gap.text.say("en")
    entry["name"] = by_language(row.name)
    return entry


def _check(check: Check) -> CheckEntry:
    entry: CheckEntry = {
        "status": check.status,
        "value": _number(check.value),
        "limit": {"min": _number(check.low), "max": _number(check.high)},
        "unit": check.fmt.unit if check.fmt else "",
        "text": check.print_value("en"),
        "limit_text": check.limit.say("en").replace("\u00a0", " "),
        "clause": check.clause,
    }
    if check.condition:
        entry["formula"] = _NOTATIONS[check.gear].condition(check.condition)
    if check.compared:
        entry["drawing"], entry["computed"] = _plain(check.compared.drawn), _plain(check.compared.computed)
    if check.accepted:
        entry["accepted"] = check.accepted
    entry["name"] = by_language(check.name)
    if check.note:
        entry["note"] = by_language(check.note)
    if advice := check.advice:
        entry["advice"] = by_language(advice)
    if check.remedies:
        entry["remedies"] = [
            {"changes": dict(it.changes), "verdict": it.verdict, "text": by_language(it.text)} for it in check.remedies
        ]
    return entry
