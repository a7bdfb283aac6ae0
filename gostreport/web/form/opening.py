"""Files that are dropped on the form: a case, or a PDF with any detached signatures."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from pathlib import Path

from gostreport.base.errors import CaseError, GostreportError, Problem
from gostreport.base.escaping import one_line
from gostreport.base.signed import DETACHED_SUFFIXES
from gostreport.base.text import Lang, Prose, Text
from gostreport.cases.assemble import standard_named
from gostreport.cases.case import Case
from gostreport.cases.fields import NAME
from gostreport.cases.files import FORMS, load_all, read_document, typed_name
from gostreport.cases.office import OFFICE_FILE, Office, office_for
from gostreport.cases.parse import flatten
from gostreport.cases.tables.cases import BadRow
from gostreport.cases.unreadable import Unreadable
from gostreport.records.archive.copies import Copy
from gostreport.web.form.card import Card
from gostreport.web.form.entries import (
    PAGE_KEYS,
    Entries,
    entries_of,
    name_of,
    office_entries,
    read_entries,
    short_name,
)
from gostreport.web.form.opened_sheet import Trust, sheet_card
from gostreport.web.form.table import labelled_problems
from gostreport.web.form.table_mending import entries_to_mend
from gostreport.web.form.wrong_files import objection_to

_REFUSED = Text("Файл не открыт", "The file was not opened")
_DOUBTED = Text("Проверьте, так ли понят файл", "Check that the file was read as you meant it")
_FAULTY = Text("В файле есть ошибки", "The file has errors")
_MEND = Text("Исправьте или заполните отмеченные поля.", "Mend or fill in the fields that are marked.")
_OFFICE = Text(
    "Это файл организации, а не задание. Форма берёт из него значения, если запущена в его папке.",
    "This is the office's file, not a case. The form takes its defaults when it is started in that file's folder.",
)
_MOST_LINES = 20


def open_files(
    files: Mapping[str, bytes], trust: Trust, lang: Lang, standard: str | None = None, office: str | None = None
) -> Card:
    """Open one case or PDF. `standard` is for a case that names none.

    A PDF's case takes nothing from `office`. A name only tells a file's form, and is never looked up on the disk.
    """
    if objection := objection_to(list(files)):
        raise GostreportError(objection)
    detached = {one_line(name): data for name, data in files.items() if name.lower().endswith(DETACHED_SUFFIXES)}
    name, data = next((name, data) for name, data in files.items() if not name.lower().endswith(DETACHED_SUFFIXES))
    if name.lower().endswith(".pdf") or data.startswith(b"%PDF-"):
        return sheet_card(one_line(name), [Copy(data, detached)], trust, lang)
    path = Path(one_line(name))
    case, *others = load_all(path, data, standard, office)
    if others:
        return Card(str(path), is_table=True)
    if isinstance(case, Case):
        entries = entries_of(case, lang)
        warnings = _lines(CaseError("", case.warnings), entries, lang)
        return Card(str(path), "warn", _DOUBTED.say(lang) if warnings else "", remarks=warnings, entries=entries)
    if typed_name(path).name.lower() == OFFICE_FILE:
        raise GostreportError(_OFFICE)
    found = office_for(None, office)
    if isinstance(case, BadRow):
        written = entries_to_mend(case, lang, found)
        if written:
            written.pop(NAME.key, None)
    else:
        written = _written_entries(path, data, standard, found, lang)
    if written and _shows_all(written, case):
        return Card(str(path), "fail", _FAULTY.say(lang), _MEND.say(lang), entries=written)
    errors = _lines(case, written or {"standard": standard or ""}, lang)
    # The form forgives some of what a file may not have, but its verdict is then not the file's.
    return Card(str(path), "fail", _REFUSED.say(lang), errors=errors, entries=written, is_held=True)


def _lines(error: GostreportError, entries: Entries, lang: Lang) -> list[Prose]:
    return [Prose([line]) for line in labelled_problems(error, entries, lang)[:_MOST_LINES]]


def _shows_all(entries: Entries, error: GostreportError) -> bool:
    """Whether the fields would show each of a file's faults."""
    try:
        read_entries(entries)
    except CaseError as again:
        return isinstance(error, CaseError) and {it.field for it in error.problems} <= {
            it.field for it in again.problems
        }
    return False


def _written_entries(
    path: Path, data: bytes, standard: str | None, office: Office | None, lang: Lang
) -> dict[str, str] | None:
    """Return a case file's values as they are written, unless the fields cannot hold every one of them."""
    form, problems = FORMS.get(typed_name(path).suffix.lower()), list[Problem]()
    if form not in ("toml", "yaml", "json"):
        return None
    try:
        pairs = [it for it in flatten(read_document(form, data, str(path)).pairs, problems) if it[1].value is not None]
        texts = {name_of(f"{table}.{it.key}" if table else it.key): _as_text(it.value) for table, it in pairs}
    except (Unreadable, GostreportError):
        return None
    # The page's address has parameters of its own.
    if problems or len(texts) < len(pairs) or texts.keys() & set(PAGE_KEYS):
        return None
    known = standard_named(texts.get("standard") or standard or (office and office.standard))
    if not known or not any(table == "gear" for table, _ in pairs):
        return None
    usual = office_entries(office, known, texts.get("mode", "design"), lang) if office else {}
    return usual | texts | {"standard": short_name(known)}


def _as_text(value: object) -> str:
    if isinstance(value, list):
        return "; ".join(map(_as_text, value))
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str | int | float | datetime.date):
        return str(value)
    raise Unreadable(_REFUSED)
