"""Files that are dropped on the form: a case, or a sheet's PDF with any detached signatures."""

from __future__ import annotations

import contextlib
import tomllib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.signed import DETACHED_SUFFIXES
from gostreport.base.text import Lang, Prose, Symbol, Text, joined
from gostreport.calc.record import CASE_FILE
from gostreport.cases.case import Case
from gostreport.cases.files import FORMS, load_all
from gostreport.cases.parse import parse_case
from gostreport.records.stored import StoredSheet, parse_sheet
from gostreport.records.verification.as_text import verification_text
from gostreport.records.verification.job import read_trust, verify_bytes
from gostreport.web.form.entries import Entries, entries_of

#: The page sends no other file, so a private key never leaves the user's computer.
OPENED_SUFFIXES = (".pdf", *FORMS, ".txt", *DETACHED_SUFFIXES)
NOT_OPENED = Text(
    "Здесь открываются задание (TOML, YAML, JSON, CSV, XLSX) и лист в PDF, по одному. Вместе с PDF можно загрузить "
    "его откреплённые подписи. Ключи и сертификаты форма не принимает: для подписания служит команда gostreport sign.",
    "The form opens one case (TOML, YAML, JSON, CSV, XLSX) or one sheet's PDF, with its detached signatures if it has "
    "any. It takes no keys or certificates: sign with gostreport sign.",
)

_PINNED = Text(
    "Текущая версия выбрала бы для этого задания другие значения, поэтому в форме закреплены принятые на листе: {it}.",
    "Today's release would choose other values for this case, so the form pins those of the sheet: {it}.",
)
_DIFFERS = Text(
    "Расчёт выполнен заново, и эти значения отличаются от указанных на листе: {it}.",
    "The form calculates anew, and these values differ from the sheet's: {it}.",
)


class Opened(NamedTuple):
    """A file's cases by name, and its errors. For a PDF, `report` has the lines of `verify`, and `result` its word."""

    name: str
    cases: Sequence[tuple[str, Entries]]
    errors: Sequence[str] = ()
    remarks: Sequence[Prose] = ()
    report: Sequence[str] = ()
    result: str = ""
    ok: bool = True
    is_table: bool = False


def open_files(
    files: Mapping[str, bytes], trust: Sequence[str], lang: Lang, standard: str | None = None, office: str | None = None
) -> Opened:
    """Open one case or PDF. `standard` is for cases that name none. A PDF's case takes nothing from `office`.

    A name only tells a file's form, and is never looked up on the disk.
    """
    detached = {one_line(name): data for name, data in files.items() if name.lower().endswith(DETACHED_SUFFIXES)}
    main = [name for name in files if not name.lower().endswith(DETACHED_SUFFIXES)]
    if len(main) != 1 or not main[0].lower().endswith(OPENED_SUFFIXES):
        raise GostreportError(NOT_OPENED)
    name, data = one_line(main[0]), files[main[0]]
    if name.lower().endswith(".pdf") or data.startswith(b"%PDF-"):
        return _open_sheet(name, data, detached, trust, lang)
    if detached:
        raise GostreportError(NOT_OPENED)
    read = load_all(Path(name), data, standard, office)
    if len(read) > 1:
        return Opened(name, (), is_table=True)
    cases = [(it.name, entries_of(it, lang)) for it in read if isinstance(it, Case)]
    errors = [line for it in read if not isinstance(it, Case) for line in it.say(lang).split("\n")]
    return Opened(name, cases, errors, ok=not errors)


def _open_sheet(name: str, data: bytes, detached: Mapping[str, bytes], trust: Sequence[str], lang: Lang) -> Opened:
    verification = verify_bytes(data, name, detached, read_trust(trust))
    report = verification_text(verification, lang).splitlines()
    opened = Opened(name, (), report=report, result=verification.result, ok=verification.ok)
    try:
        case, remarks = _as_stored(parse_sheet(data, name))
    except GostreportError as error:
        return opened._replace(errors=error.say(lang).split("\n"))
    except (ValueError, RecursionError):  # the report says that the attached case cannot be read
        return opened
    return opened._replace(cases=[(name, entries_of(case, lang))], remarks=[it.prose(lang) for it in remarks])


def _as_stored(stored: StoredSheet) -> tuple[Case, list[Text]]:
    """Return the sheet's case so that it gives the sheet's numbers, though an earlier release chose them."""
    from gostreport.records.changes.issued import Issued, issued
    from gostreport.records.changes.pins import moved_dimensions, pin_choices

    case = parse_case(tomllib.loads(stored.case_toml.decode("utf-8-sig")), CASE_FILE)
    today, remarks = case.compute(), []
    moved = moved_dimensions(Issued(case.source, stored.record, today), today.sheet)
    if moved:
        # A record that does not follow from its case has no choices to trust; the report says so.
        with contextlib.suppress(GostreportError):
            pinned = pin_choices(issued(stored.record, stored.case_toml, case.source))
            case, moved = pinned.case, pinned.moved
            fields = {field.key: field for field in case.standard.fields}
            if settings := [fields[key].setting(value) for key, value in pinned.pins.items() if value is not None]:
                remarks.append(_PINNED.fill(it=joined(settings, ", ")))
    if moved:
        cells = (today.sheet.cells.get(id) for id in moved)
        remarks.append(_DIFFERS.fill(it=joined((Symbol(it.symbol or it.id) for it in cells if it), ", ")))
    return case, remarks
