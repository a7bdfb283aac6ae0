"""Judging a record by its own inputs and its own choices, whichever version it names.

Today's formulas are run on those, with that release's rules and errata. Words may differ, and so may the rows and
checks that the release did not have. Nothing else may.
"""

from __future__ import annotations

import copy
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from gostreport.base.escaping import one_line
from gostreport.base.text import Text, joined
from gostreport.calc.accepted import accept
from gostreport.calc.as_drawn import DRAWING_PREFIX
from gostreport.calc.conclusion import describe_check
from gostreport.calc.record import Record
from gostreport.calc.rows import Value
from gostreport.calc.sheet import Replay, Sheet
from gostreport.calc.standard import Erratum, RuleChange
from gostreport.cases.case import Case, Computed
from gostreport.records.releases import Known, Version, is_released, known_to, parse_version
from gostreport.records.verification.differences import ABSENT, Difference, differences, is_description
from gostreport.standards.fitting.findings import FIRST_FITTED

#: What no release leaves out of a record, where it applies.
_ESSENTIAL = ("value", "unit", "text", "symbol", "status", "limit", "limit_text", "changes", "accepted", "drawing")
_UNKNOWN = Text("в этой версии не было {what}", "that version had no {what}")
_NOT_IN_STOCK = Text("{id} = {value} нет среди заданных в {id}_stock", "{id} = {value} is not in the case's {id}_stock")
_CORRECTED = Text("{symbol} = {new}, а на листе {old}", "{symbol} = {new}, where the sheet has {old}")
_ERRATUM = Text("исправлено в версии {release}: {reason}", "corrected in version {release}: {reason}")
_NOW = {
    "warn": Text("теперь замечание — {check}", "this design now warns — {check}"),
    "fail": Text("теперь НЕ СОБЛЮДЕНО — {check}", "this design now FAILS — {check}"),
}
_UNCONFIRMED = Text(
    "на листе значение совпадает с расчётом, но ничем не подтверждается и считается непроверенным — {name}",
    "the sheet passes this value, but nothing confirms it, so it counts as not checked — {name}",
)
_ANOTHER_FIT = Text(
    "по этому чертежу та же пара теперь не получается, поэтому не проверено, какие его значения подтверждены",
    "today's fit of the drawing does not come to this pair, so it was not re-examined which values are confirmed",
)
_NO_LONGER = Text("замечание снято — {name}", "no longer objected to — {name}")


class Judgement(NamedTuple):
    """What does not follow; what has been corrected since; what today's checks would add; and the sheet as it was."""

    faults: list[Text]
    corrections: list[Text]
    news: list[Text]
    computed: Computed


def judge(record: Record, case: Case, version: Version) -> Judgement:
    """Compute a record of this version again. Stored choices that are no numbers raise what the formulas raise."""
    standard = case.standard
    errata = [it for it in standard.errata if _is_after(it.release, version)]
    rule_changes = [it for it in standard.rule_changes if _is_after(it.release, version)]
    stored = {id: entry["value"] for id, entry in record["values"].items()}
    choices = (
        frozenset(standard.choices) - case.inputs.keys() - (case.drawing.keys() if case.mode == "check" else set())
    )

    today = case.compute(Replay(stored, choices, {}, version, record)).sheet
    # Of two errata in one row, the earlier has the formula that this version used.
    formulas = {it.row: it.former for it in reversed(errata)}
    then = case.compute(Replay(stored, choices, formulas, version, record)).sheet if errata else copy.copy(today)
    _restore_rules(then, case, rule_changes)
    computed = Computed(case, then)

    if not (known := known_to(version, standard.id)):
        return Judgement([_UNKNOWN.fill(what=standard.title)], [], [], computed)
    if not is_released(version):
        # No list says which checks it has, and none of today's may be dropped.
        known = known._replace(checks=frozenset(standard.rules))
    known = known._replace(rows=known.rows - {row for change in rule_changes for row in change.rows})
    faults = [*later_keys(case, version), *_stock_faults(case, stored, choices)]
    faults += [it.text for it in _faults(record, computed, known)]
    if faults:
        return Judgement(faults, [], [], computed)
    news = _news_of_existing(case, then, today, record, version) if case.mode == "check" else _news(then, today, record)
    return Judgement([], _corrections(then, today, errata, record), list(news), computed)


def _is_after(release: str, version: Version) -> bool:
    return (parse_version(release) or ()) > version


def _restore_rules(sheet: Sheet, case: Case, changes: Sequence[RuleChange]) -> None:
    """Undo the latest change first, so that each finds the checks as its own release made them."""
    for change in reversed(changes):
        sheet.checks = {id: check for id, check in sheet.checks.items() if check.rule_id not in change.checks}
        change.former(sheet, case.inputs)
    accept(sheet, case.accepted)


def later_keys(case: Case, version: Version) -> list[Text]:
    """Name the keys of a case that a version could not read."""
    if not is_released(version):
        return []
    known, paths = known_to(version, case.standard_id), list[str]()
    for name, item in case.normalised().items():
        # A table whose keys are open, such as [drawing], is known by its own name.
        if known and name not in known.keys:
            paths += [f"{name}.{key}" for key in item] if isinstance(item, dict) else [name]
    return [_UNKNOWN.fill(what=one_line(path)) for path in paths if known and path not in known.keys]


def _stock_faults(case: Case, stored: dict[str, Any], choices: frozenset[str]) -> Iterator[Text]:
    for id in sorted(choices):
        if (stock := case.inputs.get(f"{id}_stock")) and stored.get(id) not in stock:
            yield _NOT_IN_STOCK.fill(id=id, value=one_line(stored.get(id)))


def _faults(record: Record, computed: Computed, known: Known) -> Iterator[Difference]:
    sheet, fresh = computed.sheet, computed.record
    for found in differences(record, fresh):
        table, id, key = (*found.place, "", "")[:3]
        # The verdict is held against the stored checks, which are held against today's here.
        if found.is_wording or table in ("version", "verdict"):
            continue
        if found.stored is ABSENT and table != "case" and _was_added(sheet, known, table, id, key):
            continue
        if (table, key) == ("values", "text") and is_description(fresh["values"][id]):
            continue
        yield found


def _was_added(sheet: Sheet, known: Known, table: str, id: str, key: str) -> bool:
    """Whether the record may lack this: a later release's table, key, row or check."""
    if key or not id:
        return (key or table) not in _ESSENTIAL
    if table != "checks":
        return not _had_row(sheet, known, id)
    check = sheet.checks[id]
    if check.kind == "computable":
        return not _had_row(sheet, known, check.about)
    return check.kind == "rule" and check.rule_id not in known.checks


def _had_row(sheet: Sheet, known: Known, id: str) -> bool:
    key = sheet.row_of(id).key
    if key in known.rows:
        return True
    term = key.removesuffix("_initial").removesuffix("_interim")
    # A term that is made on demand, such as that of eps_3k, is in no list.
    return term in known.rows or term not in list(sheet.terms)


def _corrections(then: Sheet, today: Sheet, errata: Sequence[Erratum], record: Record) -> list[Text]:
    """Return each stored value that comes out otherwise today, after the errata that explain it."""
    pairs = ((then.cells[id], today.cells.get(id)) for id in record["values"])
    changed = {old.id: (old, new) for old, new in pairs if isinstance(new, Value) and old.say("en") != new.say("en")}
    rows = changed.keys() | {then.row_of(id).key for id in changed}
    reasons = [_ERRATUM.fill(release=it.release, reason=it.reason) for it in errata if it.row in rows]
    values = [_CORRECTED.fill(symbol=new.symbol, old=old, new=new) for old, new in changed.values()]
    return [*reasons, joined(values)] if values else []


def _news_of_existing(case: Case, then: Sheet, today: Sheet, record: Record, version: Version) -> Iterator[Text]:
    """A replay takes from the record what only a fit can find: its warning, and the values that nothing confirms.

    So a record that makes less of them still follows from itself. Only a new fit of the same pair shows that.
    """
    if version < FIRST_FITTED:
        # That release fitted nothing as a whole, and left unchecked the values that it took as inputs.
        unconfirmed = {DRAWING_PREFIX + key for key in today.fitted_inputs if key not in case.inputs}
    elif fitted := _fitted_anew(case, today):
        today, unconfirmed = fitted, {id for id, check in fitted.checks.items() if check.status == "skipped"}
    else:
        unconfirmed = set()
        yield _ANOTHER_FIT
    yield from _news(then, today, record)
    for id, entry in record["checks"].items():
        if id in unconfirmed and id.startswith(DRAWING_PREFIX) and entry["status"] == "pass":
            yield _UNCONFIRMED.fill(name=today.checks[id].name)


def _fitted_anew(case: Case, replayed: Sheet) -> Sheet | None:
    """Return today's fit of a drawing, if it comes to the same pair."""
    try:
        fitted = case.trial()
    except Exception:  # whatever stops today's search, a sheet that follows from its own choices is genuine
        return None
    ours, stored = ({id: cell.print("en") for id, cell in it.cells.items()} for it in (fitted, replayed))
    return fitted if ours == stored else None


def _news(then: Sheet, today: Sheet, record: Record) -> Iterator[Text]:
    before = {id: entry["status"] for id, entry in record["checks"].items()}
    for id, check in today.checks.items():
        if check.status in _NOW and check.status != before.get(id):
            yield _NOW[check.status].fill(check=describe_check(check))
    for id, status in before.items():
        if status in _NOW and not (id in today.checks and today.checks[id].status in _NOW):
            yield _NO_LONGER.fill(name=then.checks[id].name)
