"""Checks that the engineer accepts, each with a reason."""

from __future__ import annotations

from collections.abc import Mapping

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Quoted, Text, Twofold, joined, uncapitalised
from gostreport.calc.checks import Check
from gostreport.calc.sheet import Sheet

_REASON = Text("отступление допущено: «{reason}»", "accepted: “{reason}”")
_REFUSED = Text(
    "отступление недопустимо: такая передача физически невозможна",
    "cannot be accepted: such a pair is physically impossible",
)
_ON_FIRST_PAGE = Text(
    "Допущены отступления от условий: {names}. Обоснования приведены в заключении.",
    "Departures are accepted, for the reasons in the conclusion: {names}.",
)
_IMPOSSIBLE = Text(
    "Заявленное отступление от условия «{name}» недопустимо, так как такая передача физически невозможна.",
    "The departure that is claimed has no effect: “{name}” cannot be accepted, as such a pair is physically "
    "impossible.",
)
_NEEDLESS = Text(
    "Заявленное отступление от условия «{name}» не требуется: {why}.",
    "The departure from “{name}” that is claimed is not needed: {why}.",
)
_PASSES = Text("условие соблюдено", "the check passes")
_NOT_MADE = Text("для этой передачи условие не проверялось", "this check is not made for this pair")
_NO_INDEX = Twofold(
    Text("эта проверка одна на всю передачу; напишите {id}", "this check is made once for the whole pair; write {id}"),
    Text(
        "эта проверка одна на всю передачу; очистите это поле и допустите отступление у самой проверки",
        "this check is made once for the whole pair; clear this field, and accept the departure at the check itself",
    ),
)


def accept(sheet: Sheet, reasons: Mapping[str, str]) -> list[Text]:
    """Give the named checks their reasons, and return what the first page must say of that.

    An id without a gear's index names the check of both gears, and gives way to one that has the index.
    """
    remarks = []
    for id in sorted(reasons, key=len, reverse=True):
        if id not in sheet.rules and id not in sheet.checks and id[:-1] in sheet.checks:
            raise CaseError("", [Problem(f"accepted.{id}", _NO_INDEX.fill(id=id[:-1]))])
        named = [check for check in sheet.checks.values() if id in (check.id, check.rule_id)]
        if not (objections := [check for check in named if check.status in ("fail", "warn")]):
            passes = any(check.status == "pass" for check in named)
            remarks.append(_NEEDLESS.fill(name=_name_of(sheet, id), why=_PASSES if passes else _NOT_MADE))
        for check in objections:
            if check.status == "fail" and check.rule.physical:
                remarks.append(_IMPOSSIBLE.fill(name=check.name))
                _add_note(check, _REFUSED)
            elif not check.accepted:
                check.accepted = reasons[id]
                _add_note(check, _REASON.fill(reason=Quoted(reasons[id])))
    names = [uncapitalised(check.name) for check in sheet.checks.values() if check.accepted]
    if names:
        remarks.insert(0, _ON_FIRST_PAGE.fill(names=joined(names)))
    return remarks


def _name_of(sheet: Sheet, id: str) -> Text | str:
    if id in sheet.checks:
        return sheet.checks[id].name
    rule = sheet.rules.get(id) or sheet.rules.get(id[:-1])
    return rule.name if rule else id


def _add_note(check: Check, note: Text) -> None:
    check.note = joined((check.note, note)) if check.note else note
