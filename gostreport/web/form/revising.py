"""Revising a sheet in the form: the case of its next revision, what the fields change in it, and the notice."""

from __future__ import annotations

import datetime
import tomllib
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gostreport.base.errors import CaseError, GostreportError, Problem
from gostreport.base.text import Lang, Prose, Text
from gostreport.calc.conclusion import VERDICTS
from gostreport.cases.parse import parse_case
from gostreport.cases.parts import REVISION_FIELDS, REVISIONS
from gostreport.cases.unreadable import Unreadable
from gostreport.cases.values import read_value
from gostreport.document.notice import ChangedLine
from gostreport.document.title_block import print_date
from gostreport.records.changes.issued import Issued, read_issued
from gostreport.records.changes.lines import changed_lines
from gostreport.records.changes.notice import FIELDS, NO_STATEMENT, ChangeNotice, succession_warnings
from gostreport.records.changes.options import read_words
from gostreport.records.changes.revise import last_number, revised
from gostreport.records.interchangeability import Interchangeability, interchangeability
from gostreport.records.verification.job import verify_bytes
from gostreport.web.form.checks import Advice
from gostreport.web.form.downloads import Download, file_stem
from gostreport.web.form.entries import Entries, changed_entries, entries_of, read_entries
from gostreport.web.form.messages import in_form, printable
from gostreport.web.form.pins import pins_of

#: The notice's own fields are named so. The other three are those of the case's revision.
NOTICE = "notice."
NOTICE_FIELDS = tuple(it for it in FIELDS if it.key not in ("number", "date", "reason"))
NOTICE_FORMATS = ("pdf", "docx")

_NOT_GENUINE = Text(
    "Этот лист изменён или повреждён, и вносить в него изменения нельзя. Возьмите подлинник.",
    "This sheet was altered or damaged, and cannot be revised. Take the original.",
)
#: For each question: the answer if it is yes, and if it is no.
_ANSWERS = (
    (
        Text("Шестерня взаимозаменяема", "The pinion is interchangeable"),
        Text("Шестерня невзаимозаменяема", "The pinion is not interchangeable"),
    ),
    (
        Text("Колесо взаимозаменяемо", "The wheel is interchangeable"),
        Text("Колесо невзаимозаменяемо", "The wheel is not interchangeable"),
    ),
    (Text("Корпус сохраняется", "The housing stays"), Text("Корпус не сохраняется", "The housing does not stay")),
)


class FormChanges(NamedTuple):
    """What the fields change in a sheet. `keeps_teeth` are the entries that would leave its teeth as they were."""

    verdict: str
    sentence: str
    #: The old sheet's choices are pinned, and may override the very field that is revised.
    harms: Sequence[Advice]
    warnings: Sequence[Prose]
    answers: Sequence[tuple[bool, str]]
    statement: Sequence[Prose]
    keeps_teeth: Entries
    lines: Sequence[tuple[str, Sequence[ChangedLine]]]
    #: The fields of the revision's own entry: each one's name, label and text.
    entry: Sequence[tuple[str, str, str]]


def revision_entries(pdf: bytes, lang: Lang) -> tuple[Entries, str]:
    """Return the case of a sheet's next revision, and the name of the field to begin with."""
    old = _genuine(pdf)
    entry = {"number": (last_number(old.computed.case) or 0) + 1, "date": datetime.date.today().isoformat()}
    case = parse_case(tomllib.loads(revised(old, entry, lang).text))
    return entries_of(case, lang), f"{REVISIONS}.{len(case.revisions)}.notice"


def form_changes(pdf: bytes, entries: Entries, lang: Lang) -> FormChanges:
    """Hold the fields against a sheet."""
    old, new = _issued(pdf), _in_fields(entries)
    case, found = new.computed.case, interchangeability(old.record, new.record)
    keeps = dict([found.keeps_teeth]) if found and found.keeps_teeth else {}
    return FormChanges(
        new.computed.sheet.verdict,
        VERDICTS[new.computed.sheet.verdict].say(lang),
        pins_of(new.computed, {}, lang).harms,
        [in_form(it, case.standard, lang) for it in succession_warnings(old, new)],
        _answers(found, lang) if found else [],
        [in_form(it, case.standard, lang) for it in (found.sentences if found else [NO_STATEMENT])],
        changed_entries(case, keeps, lang),
        [(title.say(lang), lines) for title, lines in changed_lines(old, new, lang)],
        _own_entry(entries, case.document.get("revision", ""), lang),
    )


def notice_file(pdf: bytes, entries: Entries, format: str, lang: Lang, templates: str | None) -> Download:
    """Make the notice. It is in the page's language, unless the case names one."""
    new = _in_fields({name: text for name, text in entries.items() if not name.startswith(NOTICE)})
    case = printable(new.computed.case)
    notice = ChangeNotice(_genuine(pdf), new, _notice_texts(entries))
    write = notice.to_pdf if format == "pdf" else notice.to_docx
    data = write(lang=case.document.get("lang", lang), templates=templates)
    return Download(f"{file_stem(case)}.notice.{format}", data)


def _issued(pdf: bytes) -> Issued:
    try:
        return read_issued(pdf, "sheet")
    except GostreportError:
        raise GostreportError(_NOT_GENUINE) from None


def _genuine(pdf: bytes) -> Issued:
    """Its pages and signatures are checked too, which is too slow to do as the user types."""
    old = _issued(pdf)
    if verify_bytes(pdf, "sheet", {}, ()).result == "invalid":
        raise GostreportError(_NOT_GENUINE)
    return old


def _in_fields(entries: Entries) -> Issued:
    computed = read_entries(entries).compute()
    return Issued("", computed.record, computed)


def _answers(found: Interchangeability, lang: Lang) -> list[tuple[bool, str]]:
    answers = zip((*found.interchangeable, found.housing_stays), _ANSWERS, strict=True)
    return [(answer, (yes if answer else no).say(lang)) for answer, (yes, no) in answers]


def _own_entry(entries: Entries, revision: str, lang: Lang) -> list[tuple[str, str, str]]:
    numbers = (name for name, text in entries.items() if name.startswith(REVISIONS) and text.strip() == revision)
    table = next((name.removesuffix("number") for name in numbers if name.endswith(".number")), None)
    lines = []
    for field in REVISION_FIELDS if table else ():
        text = entries.get(name := f"{table}{field.key}", "").strip()
        if text and field.kind == "date":
            text = print_date(read_value(field, text), lang)
        lines.append((name, field.name.say(lang), text))
    return lines


def _notice_texts(entries: Entries) -> Mapping[str, str]:
    texts, problems = {}, []
    for field in (it for it in NOTICE_FIELDS if entries.get(NOTICE + it.key, "").strip()):
        try:
            texts[field.key] = read_words(field, entries[NOTICE + field.key])
        except Unreadable as error:
            problems.append(Problem(NOTICE + field.key, error.text))
    if problems:
        raise CaseError("", problems)
    return texts
