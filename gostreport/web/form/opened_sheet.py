"""A PDF that is opened in the form: what it is, whether it is genuine, and the case that gives its numbers."""

from __future__ import annotations

import contextlib
import hashlib
import tomllib
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.text import Lang, Symbol, Text, joined, uncapitalised
from gostreport.calc.record import CASE_FILE
from gostreport.calc.sheet import Sheet
from gostreport.cases.case import Case
from gostreport.cases.parse import parse_case
from gostreport.records.archive.companions import as_companion, issued_by
from gostreport.records.archive.copies import Copy
from gostreport.records.archive.revisions import title_of
from gostreport.records.changes.issued import Issued, issued
from gostreport.records.changes.pins import failing_today, moved_dimensions, pin_choices
from gostreport.records.stored import StoredSheet, other_kind, parse_sheet
from gostreport.records.verification.findings import Filed, Verification, listed, never_filed
from gostreport.records.verification.job import read_lists, read_trust, verify_bytes
from gostreport.web.form.card import Card, verification_card
from gostreport.web.form.entries import entries_of

_DOCUMENTS = {
    None: Text("Расчётный лист", "Calculation sheet"),
    1: Text("Рабочий чертёж шестерни", "Working drawing of the pinion"),
    2: Text("Рабочий чертёж колеса", "Working drawing of the wheel"),
}
#: The program's documents that have no case of their own: what each is, and what to do.
_WITHOUT_CASE = {
    "notice": (
        Text("Это извещение об изменении", "This is a change notice"),
        Text(
            "Его подписывают на бумаге, и расчёта в нём нет. Откройте сам изменённый лист.",
            "It is signed on paper, and holds no calculation. Open the revised sheet itself.",
        ),
    ),
    "attestation": (
        Text("Это удостоверяющий лист", "This is a certifying sheet"),
        Text(
            "Его подписывают на бумаге, и расчёта в нём нет. Откройте тот файл, который в нём указан.",
            "It is signed on paper, and holds no calculation. Open the file that it names.",
        ),
    ),
    "comparison": (
        Text("Это сравнение вариантов", "This is a comparison of designs"),
        Text("Откройте лист или задание одного из вариантов.", "Open the sheet or the case of one of them."),
    ),
}
_FOREIGN = Text(
    "В этом PDF нет расчёта, который можно прочитать. Если это лист этой программы, возьмите исходный файл: скан и "
    "распечатка в PDF не подойдут. Значения с чужого чертежа можно переписать, выбрав «По чертежу».",
    "This PDF holds no calculation that can be read. If it is a sheet of this program, take the original file: a scan "
    "or a copy printed to PDF will not do. Another drawing's values can be copied under “Check a drawing”.",
)
_ISSUES = Text("К документу {name}", "For {name}")
_OF_PAIR = Text(
    "В форме открыта вся пара. Чтобы внести изменение, откройте её расчётный лист.",
    "The form has the whole pair. To revise it, open the pair's calculation sheet.",
)
_PINNED = Text(
    "Текущая версия выбрала бы другие значения, поэтому в полях закреплены принятые на листе.",
    "Today's release would choose other values, so those of the sheet are pinned in the fields.",
)
_DIFFERS = Text(
    "Расчёт выполнен заново, и эти значения отличаются от указанных на листе: {it}.",
    "The form calculates anew, and these values differ from the sheet's: {it}.",
)
_JUDGED_ANEW = Text(
    "Лист выпущен версией {version}, и проверки с тех пор изменились. Ниже — оценка по нынешним.",
    "Version {version} issued the sheet, and the checks have changed since. The verdict below is today's.",
)
_FAILS_NOW = Text("По нынешним проверкам требования не соблюдены", "By today's checks, the requirements are not met")
_FAILED_CHOICE = Text(
    "Версия {version} сама выбрала значения, при которых не соблюдается условие: {names}.",
    "Version {version} chose values with which this check fails: {names}.",
)
_MILDER = Text(
    "В форме эти значения станут заданными вами, а для заданных значений это лишь замечание. Проверьте их.",
    "In the form they become values that you give, and for those it is only a warning. Check them.",
)
_NO_CASE = Text("Его исходные данные прочитать не удалось.", "Its inputs could not be read.")


class Trust(NamedTuple):
    """The files of the trusted certificates, and of the revocation lists."""

    certificates: Sequence[str] = ()
    lists: Sequence[str] = ()


def sheet_card(name: str, copies: Sequence[Copy], trust: Trust, lang: Lang, filed: Filed = never_filed) -> Card:
    """Verify the first copy, and open its case. An archive's other copies bring the signatures that fit only them."""
    pdf = copies[0].pdf
    try:
        stored = parse_sheet(pdf, name)
    except GostreportError:
        stored = None
    trusted, lists = read_trust(trust.certificates), read_lists(trust.lists)
    try:
        found = [verify_bytes(it.pdf, name, it.detached, trusted, lists=lists, filed=filed) for it in copies]
    except GostreportError:
        if stored:
            raise
        return _other_document(name, pdf, lang)
    card = verification_card(name, _together(found), lang, has_trust=bool(trusted))
    if not stored:
        return card
    title = title_of(*(str(stored.fields.get(key, "")) for key in ("designation", "revision")))
    named = [title] if stored.fields.get("designation") else []
    card = card._replace(about=joined([_DOCUMENTS[stored.gear], *named], " ").say(lang))
    try:
        return _with_case(card, stored, lang)
    except (GostreportError, ValueError, RecursionError):
        return card._replace(errors=[*card.errors, _NO_CASE.prose(lang)])


def _together(found: Sequence[Verification]) -> Verification:
    first, *others = found
    known = {it.value_sha256 for it in first.signatures}
    more = {it.value_sha256: it for other in others for it in other.signatures if it.value_sha256 not in known}
    return replace(first, signatures=(*first.signatures, *more.values()))


def _other_document(name: str, pdf: bytes, lang: Lang) -> Card:
    kind = other_kind(pdf, name)
    if not kind or kind not in _WITHOUT_CASE:
        raise GostreportError(_FOREIGN)
    headline, sentence = _WITHOUT_CASE[kind]
    issues = (companion := as_companion(Path(name), pdf)) and issued_by(companion)
    about = _ISSUES.fill(name=title_of(*issues)).say(lang) if issues else ""
    return Card(name, "none", headline.say(lang), sentence.say(lang), about)


def _with_case(card: Card, stored: StoredSheet, lang: Lang) -> Card:
    """Add the case that gives the sheet's numbers, though an earlier release chose them."""
    case = parse_case(tomllib.loads(stored.case_toml.decode("utf-8-sig")), CASE_FILE)
    if card.result == "invalid":
        return card._replace(entries=entries_of(case, lang), is_held=True)
    old = None
    # A newer version's record has no choices to trust.
    with contextlib.suppress(GostreportError):
        old = issued(stored.record, stored.case_toml, card.name)
    case, today, remarks = _as_issued(case, stored, old)
    version = one_line(stored.record.get("version"))
    if stored.gear:
        remarks.append(_OF_PAIR)
    elif old:
        card = card._replace(sheet_id=hashlib.sha256(stored.record_json).hexdigest()[:16])
    if old and today.verdict != "fail" and (failed := failing_today(old)):
        # The form would pass what `verify` fails, so the card gives the one verdict that is the sheet's.
        names = joined(uncapitalised(check.name) for check in failed)
        errors = [_FAILED_CHOICE.fill(version=version, names=names).prose(lang)]
        sentence, remarks = f"{card.headline}. {card.sentence}", [_MILDER]
        card = card._replace(tone="fail", headline=_FAILS_NOW.say(lang), sentence=sentence, errors=errors, is_held=True)
    elif today.verdict != stored.record["verdict"]:
        remarks.append(_JUDGED_ANEW.fill(version=version))
    return card._replace(entries=entries_of(case, lang), remarks=[*card.remarks, *(it.prose(lang) for it in remarks)])


def _as_issued(case: Case, stored: StoredSheet, old: Issued | None) -> tuple[Case, Sheet, list[Text]]:
    """Return the case with any pins that it needs, its sheet, and what to say of them."""
    computed, remarks = case.compute(), []
    today = computed.sheet
    moved = moved_dimensions(Issued(case.source, stored.record, computed), today)
    if moved and old:
        pinned = pin_choices(old)
        case, moved, today = pinned.case, pinned.moved, pinned.case.trial()
        if pinned.pins:
            remarks.append(_PINNED)
    if moved:
        cells = (today.cells.get(id) for id in moved)
        remarks.append(_DIFFERS.fill(it=listed(Symbol(it.symbol or it.id) for it in cells if it)))
    return case, today, remarks
