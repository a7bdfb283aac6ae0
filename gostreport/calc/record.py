"""The record: a sheet's results as stable JSON. docs/record.md describes the format."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from typing import Any

from gostreport.base.text import LANGUAGES, Text
from gostreport.calc.checks import Check
from gostreport.calc.notation import PlainNotation
from gostreport.calc.rows import Row, Value, Word
from gostreport.calc.sheet import Sheet
from gostreport.version import __version__

FORMAT = 1
#: What the case and the record are called inside a PDF.
CASE_FILE, RECORD_FILE = "case.toml", "record.json"

Record = dict[str, Any]


def make_record(sheet: Sheet, case: Mapping[str, Any]) -> Record:
    """Return the record of a sheet and of the normalised case that it was computed from."""
    return {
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


def dump_record(record: Record) -> str:
    """Write a record with one line for each input, value and check, so that a line diff reads well."""
    return _dump(record, "", 2) + "\n"


def is_noise(old: float, new: float) -> bool:
    """Whether two numbers are apart by no more than the last of a record's twelve digits, which platforms vary in."""
    return math.isclose(old, new, rel_tol=2e-11, abs_tol=2e-12)


def _dump(item: Any, indent: str, levels: int) -> str:
    if not (levels and item and isinstance(item, dict)):
        return json.dumps(item, ensure_ascii=False, allow_nan=False)
    inner = indent + "  "
    lines = (
        f"{inner}{_dump(key, '', 0)}: {_dump(value, inner, levels - (bool(indent) or key != 'case'))}"
        for key, value in item.items()
    )
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


def _number(value: float | None) -> float | None:
    # Twelve digits are the same on every platform; the last few of a double are not.
    return None if value is None else float(f"{round(value, 12):.12g}") + 0.0


def _both(text: Text) -> dict[str, str]:
    return {lang: text.say(lang) for lang in LANGUAGES}


def _value(row: Row, cell: Value | Word) -> dict[str, Any]:
    entry: dict[str, Any] = {"value": cell.value, "unit": "", "text": cell.print("en")}
    if isinstance(cell, Value):
        whole = cell.value is not None and cell.fmt.steps == 1 and not cell.fmt.unit and cell.value.is_integer()
        entry.update(value=int(float(cell)) if whole else _number(cell.value), unit=cell.fmt.unit)
    entry.update(symbol=cell.symbol, clause=row.clause, role=row.role, origin=row.origin)
    if isinstance(cell, Value) and cell.formula:
        entry["formula"] = PlainNotation("en", cell.gear).write(cell.formula) + (" = 0" if cell.equation else "")
    if isinstance(cell, Value) and cell.gap:
        entry["undefined"] = cell.gap.text.say("en")
    entry["name"] = _both(row.name)
    return entry


def _check(check: Check) -> dict[str, Any]:
    entry: dict[str, Any] = {
        "status": check.status,
        "value": _number(check.value),
        "limit": {"min": _number(check.low), "max": _number(check.high)},
        "unit": check.fmt.unit if check.fmt else "",
        "text": check.print_value("en"),
        "limit_text": check.limit.say("en").replace("\u00a0", " "),
        "clause": check.clause,
    }
    if check.condition:
        entry["formula"] = PlainNotation("en", check.gear).condition(check.condition)
    if check.compared:
        for key, cell in (("drawing", check.compared.drawn), ("computed", check.compared.computed)):
            entry[key] = _number(cell.value) if isinstance(cell, Value) else cell.value
    if check.accepted:
        entry["accepted"] = check.accepted
    entry["name"] = _both(check.name)
    if check.note:
        entry["note"] = _both(check.note)
    if advice := check.advice:
        entry["advice"] = _both(advice)
    if check.remedies:
        entry["remedies"] = [
            {"changes": dict(it.changes), "verdict": it.verdict, "text": _both(it.text)} for it in check.remedies
        ]
    return entry
