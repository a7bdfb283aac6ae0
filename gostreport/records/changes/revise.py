"""`revise`: from an issued sheet to the case of its next revision."""

from __future__ import annotations

import datetime
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from gostreport.base.errors import GostreportError
from gostreport.base.files import PathLike
from gostreport.base.output import write_output
from gostreport.base.text import LANGUAGES, Lang, Text, Twofold, joined, uncapitalised
from gostreport.calc.conclusion import describe_check
from gostreport.calc.formats import SECONDS
from gostreport.calc.record import CASE_FILE
from gostreport.cases.case import Case, Computed
from gostreport.cases.files import load_cases
from gostreport.cases.office import Office, office_for
from gostreport.cases.parts import REVISION_FIELDS
from gostreport.cases.write import case_toml
from gostreport.records.changes.issued import Issued, SheetSource, read_issued
from gostreport.records.changes.options import read_option
from gostreport.records.changes.pins import (
    Pinned,
    failing_today,
    lost_rows,
    moved_dimensions,
    new_objections,
    outranking,
    pin_choices,
)
from gostreport.standards.common import OF_GEAR
from gostreport.writers.formats import require_known

_HEADER = Text(
    "# Изменение {number}. В этом виде задание даёт те же размеры, что и прежний лист. Внесите в него изменение.",
    "# Revision {number}. As it stands, this case gives the dimensions of the sheet before it. Make the change here.",
)
_PINNED = Text(
    "# Закреплены принятые на том листе {keys}. Уберите ключ, чтобы программа выбрала значение заново.",
    "# Pinned as that sheet had them: {keys}. Remove a key to let the program choose it anew.",
)
_MOVES = Twofold(
    Text(
        "{source}: эта версия программы не может повторить размеры листа ({ids}); задание не записано. Выпустите "
        "изменение версией {version} или возьмите вложенный в лист case.toml и сверьте результат командой "
        "gostreport diff",
        "{source}: this release cannot give the sheet's dimensions again ({ids}), so no case was written. Make the "
        "revision with version {version}, or take the attached case.toml and check its result with gostreport diff",
    ),
    Text(
        "Эта версия программы не может повторить размеры листа. Выпустите изменение версией {version}.",
        "This release cannot give the sheet's dimensions again. Make the revision with version {version}.",
    ),
)
_OFFICE_MOVES = Text(
    "{path}: значения из этого файла ({keys}) изменили бы размеры листа; задание не записано. Запишите его в папку, "
    "на которую этот файл не действует",
    "{path}: this file's values ({keys}) would move the sheet's dimensions, so no case was written. Write it into a "
    "folder that this file does not cover",
)
_EMPTY = Text("--{key}: не задано; введите текст", "--{key}: is empty; give its text")
_NO_NUMBER = Text(
    "{source}: номер изменения «{revision}» не число; задайте номер нового изменения через --number",
    "{source}: its revision “{revision}” is no number; give the new revision's with --number",
)
_NOT_LATER = Text(
    "--number: у листа уже изменение {last}; задайте больший номер",
    "--number: the sheet is already at revision {last}; give a greater number",
)
_NOT_TOML = Text(
    "{path}: задание записывается в TOML; задайте в -o имя с окончанием .toml",
    "{path}: the case is written as TOML; give -o a name that ends in .toml",
)
_EXISTS = Text(
    "{path}: такой файл уже есть; задайте в -o другое имя или --force, чтобы заменить его",
    "{path}: this file exists; give -o another name, or --force to replace it",
)
_OBJECTION = {
    "warn": Text("новое замечание при тех же размерах: {name} ({id})", "the same teeth now warn: {name} ({id})"),
    "fail": Text("при тех же размерах теперь НЕ СОБЛЮДЕНО: {name} ({id})", "the same teeth now FAIL: {name} ({id})"),
}
_SOFTENED = Text(
    "по нынешним проверкам на листе НЕ СОБЛЮДЕНО — {check}. Новый лист даст лишь замечание ({id}), так как "
    "закреплённое значение считается заданным вами. Зубья остались прежними: проверьте это значение или уберите его "
    "из задания",
    "the sheet FAILS today's check — {check}. The new sheet will only warn ({id}), because a pinned value counts as "
    "your own. The teeth are the same: check that value, or remove its pin",
)
_LOST = Text(
    "в таблице параметров {gear} не будет {symbols}: эта версия программы считает такое измерение невозможным",
    "the {gear}'s table will lack {symbols}: this release finds that it cannot be measured",
)
_TOLERANCES = Text(
    "по степени точности на листе появятся допуски, которых на прежнем не было",
    "the accuracy grade now adds tolerances, which the old sheet did not have",
)
_UNLISTED = Text(
    "на листе нет сведений об изменениях {numbers}; для листа регистрации изменений добавьте их в [[revisions]]",
    "the sheet has no entry for revision {numbers}; add it to [[revisions]] to have it on the change sheet",
)


@dataclass(frozen=True)
class NextRevision:
    """The case of a sheet's next revision. Until it is edited, it gives that sheet's dimensions."""

    number: int
    #: The keys of `[gear]` that were added or set to the sheet's values.
    pins: Mapping[str, Any]
    #: The case as TOML.
    text: str
    #: What the new sheet will say otherwise, though no dimension moves.
    notes: tuple[Text, ...]


def revise(
    sheet: SheetSource,
    out: PathLike | None = None,
    *,
    notice: str,
    reason: str,
    number: int | str | None = None,
    date: datetime.date | str | None = None,
    lang: Lang = "en",
    office: PathLike | None = None,
    force: bool = False,
) -> NextRevision:
    """Return the case of the next revision of a PDF or a record, given as a path or as bytes; and write it to `out`.

    `date` is today's unless given, and `office` the nearest office's file to `out`. If a dimension would move, it
    raises `GostreportError` and writes nothing.
    """
    require_known(lang, LANGUAGES)
    if out is not None and Path(out).suffix.lower() != ".toml":
        raise GostreportError(_NOT_TOML.fill(path=out))
    if out is not None and os.path.lexists(out) and not force:
        raise GostreportError(_EXISTS.fill(path=out))
    old = read_issued(sheet, "sheet")
    given = {
        "number": _next_number(old) if number is None else number,
        "notice": notice,
        "date": date or datetime.date.today(),
        "reason": reason,
    }
    entry = {field.key: read_option(field, given[field.key]) for field in REVISION_FIELDS}
    if empty := [key for key, value in entry.items() if not value]:
        raise GostreportError(_EMPTY.fill(key=empty[0]))
    if entry["number"] <= (last := last_number(old.computed.case) or 0):
        raise GostreportError(_NOT_LATER.fill(last=last))

    made = revised(old, entry, lang, office_for(None if out is None else Path(out), office))
    if out is not None:
        write_output(Path(out), made.text.encode())
    return made


def revised(old: Issued, entry: Mapping[str, Any], lang: Lang, office: Office | None = None) -> NextRevision:
    """Return the revision that this entry of `[[revisions]]` begins, or raise if a dimension would move."""
    pinned = pin_choices(old)
    text = _toml(_with_entry(pinned.case, entry), pinned, lang)
    # The proof is made on the very text that is handed over, as `build` will read it.
    new = _as_built(text, office)
    if office and moved_dimensions(old, new.sheet):
        pinned = outranking(old, pinned, new.case)
        text = _toml(_with_entry(pinned.case, entry), pinned, lang)
        new = _as_built(text, office)
        if moved_dimensions(old, new.sheet) and not pinned.moved:
            added = sorted(new.case.inputs.keys() - pinned.case.inputs.keys())
            raise GostreportError(_OFFICE_MOVES.fill(path=office.path, keys=", ".join(added)))
    if moved := moved_dimensions(old, new.sheet):
        problem = _MOVES.fill(source=old.source, ids=", ".join(moved[:8]), version=old.record["version"])
        raise GostreportError(problem)
    return NextRevision(entry["number"], pinned.pins, text, tuple(_notes(old, new)))


def _as_built(text: str, office: Office | None) -> Computed:
    (case,) = load_cases(Path(CASE_FILE), text.encode(), office=office.path if office else None)
    if isinstance(case, GostreportError):
        raise case
    return case.compute()


def last_number(case: Case) -> int | None:
    """Return the number of a case's revision. A first issue has 0, and a revision that is a letter has none."""
    revision = case.document.get("revision", "0")
    listed = [entry["number"] for entry in case.revisions]
    return max([int(revision), *listed]) if revision.isdecimal() else max(listed, default=None)


def _next_number(old: Issued) -> int:
    if (last := last_number(old.computed.case)) is None:
        revision = old.computed.case.document["revision"]
        raise GostreportError(_NO_NUMBER.fill(source=old.source, revision=revision))
    return last + 1


def _with_entry(case: Case, entry: Mapping[str, Any]) -> Case:
    document = {**case.document, "revision": str(entry["number"])}
    if "date" in document:
        document["date"] = entry["date"]
    return replace(case, document=document, revisions=(*case.revisions, entry))


def _toml(case: Case, pinned: Pinned, lang: Lang) -> str:
    """A person will edit it, so an angle is in minutes rather than 34.016666666666666."""
    inputs = dict(case.inputs)
    for key in (field.key for field in case.standard.fields if field.kind == "angle" and field.key in inputs):
        fmt = SECONDS.fitting(inputs[key])
        if inputs[key] != round(inputs[key], 4) and abs(fmt.round(inputs[key]) - inputs[key]) < 1e-12:
            inputs[key] = fmt.print(inputs[key], "en", trim=True)
    header = [_HEADER.fill(number=case.document["revision"])]
    if pinned.pins:
        header.append(_PINNED.fill(keys=", ".join(pinned.pins)))
    return joined(header, "\n").say(lang) + "\n\n" + case_toml(replace(case, inputs=inputs))


def _objections(old: Issued, new: Computed) -> Iterator[Text]:
    # A check may be milder with a value that the case gives than with one that the program chose.
    warned = {id for id, check in new.sheet.checks.items() if check.status == "warn"}
    softened = {check.id: check for check in failing_today(old) if check.id in warned}
    for id, check in softened.items():
        yield _SOFTENED.fill(check=describe_check(check), id=id)
    for id in new_objections(old, new.sheet):
        if id not in softened:
            check = new.sheet.checks[id]
            yield _OBJECTION[check.status].fill(name=uncapitalised(check.name), id=id)


def _notes(old: Issued, new: Computed) -> Iterator[Text]:
    yield from _objections(old, new)
    lost = lost_rows(old, new)
    for gear, name in OF_GEAR.items():
        if symbols := [row.symbol for of, row in lost if of == gear]:
            yield _LOST.fill(gear=name, symbols=", ".join(symbols))
    had, has = (any(it["unit"] == "um" for it in side["values"].values()) for side in (old.record, new.record))
    if has and not had:
        yield _TOLERANCES
    listed = {entry["number"] for entry in new.case.revisions}
    if unlisted := [it for it in range(1, (last_number(old.computed.case) or 0) + 1) if it not in listed]:
        yield _UNLISTED.fill(numbers=joined(unlisted, ", "))
