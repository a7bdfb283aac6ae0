"""Compares two records by id."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

from gostreport.base.text import Text
from gostreport.calc.record import is_noise
from gostreport.calc.standard import Field
from gostreport.cases.fields import ARITHMETIC, DOCUMENT, MODE, STANDARD
from gostreport.cases.open_tables import OPEN_TABLES, open_field
from gostreport.cases.quantities import OWN_UNITS
from gostreport.cases.values import measure_of
from gostreport.records.diff.changes import Change, InputChange, ReportDiff
from gostreport.records.diff.entries import Entry, Results, all_digits
from gostreport.records.diff.tolerances import DiffTolerances
from gostreport.standards import STANDARDS
from gostreport.standards.bodies import BODY_TABLES

_ROLES = {"drawing": 0, "auxiliary": 2}
#: By the new status; a check that is gone stands with those that are no longer made.
_STATUSES = {"fail": 0, "warn": 1, "skipped": 2, "": 2, "pass": 3}


def compare_results(name: str, old: Results, new: Results, tolerances: DiffTolerances) -> ReportDiff:
    """Return what differs between two records."""
    found = ReportDiff(name, old_verdict=old.verdict, new_verdict=new.verdict, inputs=list(changed_inputs(old, new)))
    values, checks = list(_pairs(old.values, new.values)), list(_pairs(old.checks, new.checks))
    moved_rows = set()

    for before, after in values:
        if not (before and after):
            found.rows.append(Change(before, after))
        elif move := _move(before, after):
            moved_rows.add((before.value, after.value))
            if _within(move, tolerances):
                found.tolerated += 1
            else:
                found.values.append(move)

    for before, after in checks:
        if not (before and after) or (before.status, bool(before.accepted)) != (after.status, bool(after.accepted)):
            found.checks.append(Change(before, after))
            continue
        # A check's number or limit mostly repeats a row, and then the row speaks for both.
        numbers = zip((before, *before.limits), (after, *after.limits), strict=True)
        moves = [move for a, b in numbers if (a.value, b.value) not in moved_rows and (move := _move(a, b))]
        if not all(_within(move, tolerances) for move in moves):
            found.margins.append(_move(before, after) or Change(before, after))
        elif moves:
            found.tolerated += 1

    for before, after in values + checks:
        if before and after and (before.formula, before.clause) != (after.formula, after.clause):
            found.formulas.append(Change(before, after))

    found.checks.sort(key=lambda change: _STATUSES[change.new.status if change.new else ""])
    for changes in (found.values, found.rows):
        changes.sort(key=lambda change: _ROLES.get(change.entry.role, 1))
    return found


def _pairs(old: Mapping[str, Entry], new: Mapping[str, Entry]) -> Iterator[tuple[Entry | None, Entry | None]]:
    return ((old.get(id), new.get(id)) for id in {**new, **old})


def _move(old: Entry, new: Entry) -> Change | None:
    """Return the change, if the two are not the same as printed."""
    if old.unit != new.unit:
        return Change(old, new)
    if old.number is None or new.number is None:
        return None if (old.value, old.number) == (new.value, new.number) else Change(old, new)
    if old.text != new.text:
        return None if _on_the_edge(old, new) else Change(old, new)
    if abs(old.number - new.number) * old.format.steps < 0.999:
        return None
    # These two cannot print alike, so one record's number was edited without its text: show the numbers.
    return Change(replace(old, text=all_digits(old.value)), replace(new, text=all_digits(new.value)))


def _on_the_edge(old: Entry, new: Entry) -> bool:
    """Whether both lie halfway between their two texts, where a float's last bit decides how they are rounded."""
    halfway = ((old.printed or 0) + (new.printed or 0)) / 2
    return old.printed != new.printed and all(is_noise(entry.number or 0, halfway) for entry in (old, new))


def _within(move: Change, tolerances: DiffTolerances) -> bool:
    difference = move.difference
    return bool(difference and difference.number is not None and tolerances.allow(difference, difference.number))


# Compares two cases, key by key.

_IGNORED = ("document.date", "document.lang")
#: To spell out how a sheet looks anyway changes nothing.
_DEFAULTS = {"mode": "design", "document.frame": True, "document.detail": "full"}


def changed_inputs(old: Results, new: Results) -> Iterator[InputChange]:
    """Yield the keys that differ, the title block's last. No tolerance applies to an input."""
    fields = _fields(old) | _fields(new)
    for key in sorted(new.inputs | old.inputs, key=lambda key: key.startswith(("document.", "revisions."))):
        before, after = (side.inputs.get(key, _DEFAULTS.get(key)) for side in (old, new))
        if key in _IGNORED or _same(before, after):
            continue
        field, used = fields.get(key), None
        if key.startswith("gear.") and None in (before, after):
            used = (old if before is None else new).values.get(key.removeprefix("gear."))
        name, unit = (field.name, OWN_UNITS[measure_of(field) or "number"]) if field else (Text("", ""), "")
        yield InputChange(key, name, unit, before, after, used, bool(field and (field.choices or field is STANDARD)))


def _fields(results: Results) -> dict[str, Field]:
    standard = STANDARDS.get(results.record["standard"])
    tables = {"": (STANDARD, ARITHMETIC, MODE), "document.": DOCUMENT, "gear.": standard.fields if standard else ()}
    if standard:
        tables |= {f"{name}.": standard.drafter.fields for name in BODY_TABLES.values()}
    found = {prefix + field.key: field for prefix, fields in tables.items() for field in fields}
    for path in results.inputs:
        table, _, key = path.partition(".")
        if standard and table in OPEN_TABLES and (field := open_field(standard.id, table, key)):
            found[path] = field
    return found


def _same(old: object, new: object) -> bool:
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(_same, old, new))
    if isinstance(old, float) and isinstance(new, float):
        return is_noise(old, new)
    return old == new
