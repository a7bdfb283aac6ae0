"""A file of several cases → the rows of a list; and what each row's entries come to.

The page keeps the list, and the file is read only once. So what is said of the file is said in both languages.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from gostreport.base.errors import CaseError, GostreportError, Problem
from gostreport.base.escaping import one_line
from gostreport.base.text import LANGUAGES, Lang
from gostreport.calc.standard import Standard
from gostreport.cases.assemble import standard_named
from gostreport.cases.case import WITHOUT_SHEET, Case
from gostreport.cases.fields import NAME
from gostreport.cases.files import load_all, typed_name
from gostreport.cases.office import Office, office_for
from gostreport.cases.tables.cases import BadRow
from gostreport.standards import STANDARDS
from gostreport.web.form.downloads import safe_name
from gostreport.web.form.entries import Entries, entries_of, read_entries, slot_of
from gostreport.web.form.messages import form_problem, printable, problems_of
from gostreport.web.form.table_mending import entries_to_mend
from gostreport.web.form.value_rows import with_last_zeros

MOST_ROWS = 500


class FileNote(NamedTuple):
    """A problem or a warning from reading the file, by language. It holds until its `field` is edited."""

    field: str
    words: Mapping[Lang, str]


class ListRow(NamedTuple):
    """`name` is what the file calls the row's outputs.

    A row without `entries` can be mended only in the file, and is known by its `label`.
    """

    source: str
    name: str
    entries: Entries | None
    problems: Sequence[FileNote] = ()
    warnings: Sequence[FileNote] = ()
    label: str = ""


class CaseList(NamedTuple):
    """The first rows of a file that has a `total` of them. `notes` are of a table as a whole, such as of its header."""

    name: str
    total: int
    rows: Sequence[ListRow]
    notes: Sequence[FileNote]
    #: Whether the rows' own names tell their files apart. If not, each file's name begins with the row's number.
    is_named: bool


class RowStanding(NamedTuple):
    """A row's verdict, or "error", or the mode of a row that has no sheet. `checks` are those that set the verdict."""

    status: str
    checks: Sequence[str] = ()
    problems: Sequence[str] = ()
    warnings: Sequence[str] = ()


def read_list(name: str, data: bytes, lang: Lang, standard: str | None, office: str | None) -> CaseList:
    """Read a file's rows. `standard` is for those that name none. The name is never looked up on the disk."""
    path = Path(one_line(name))
    read, found = load_all(path, data, standard, office), office_for(None, office)
    rows, shared = [], list[FileNote]()
    for number, it in enumerate(read[:MOST_ROWS], 1):
        if isinstance(it, Case):
            rows.append(_good_row(it, f"{typed_name(path).stem}-{number}", lang))
            shared += _notes((warning for warning in it.warnings if warning.source), it.standard)
        else:
            rows.append(_bad_row(it, lang, found))
    names = {unicodedata.normalize("NFC", row.name).upper().casefold() for row in rows if row.entries}
    is_named = "" not in names and len(names) == sum(bool(row.entries) for row in rows)
    return CaseList(str(path), len(read), rows, list({note.words["en"]: note for note in shared}.values()), is_named)


def _good_row(case: Case, unnamed: str, lang: Lang) -> ListRow:
    """`unnamed` is the name that the row has if the file gives it none."""
    entries, warnings = entries_of(case, lang), [it for it in case.warnings if not it.source]
    if case.mode == "check":
        # The fields spell a drawing's values so, and a row must not seem edited for having been opened.
        entries = with_last_zeros(case.standard, entries, lang)
    if warnings:
        # A doubt about the words themselves comes again with each verdict, for as long as they stand.
        with suppress(GostreportError):
            repeated = {it.say("en") for it in read_entries(entries).warnings}
            warnings = [it for it in warnings if it.say("en") not in repeated]
    name = "" if case.name == unnamed else safe_name(case.name)
    return ListRow(case.source, name, entries, warnings=_notes(warnings, case.standard))


def _bad_row(error: GostreportError, lang: Lang, office: Office | None) -> ListRow:
    if not isinstance(error, BadRow):
        return ListRow(error.source if isinstance(error, CaseError) else "", "", None, _notes(problems_of(error), None))
    entries = entries_to_mend(error, lang, office)
    name = safe_name(entries.pop(NAME.key, "")) if entries else ""
    texts = {it.slot.field.key: it.value for it in error.givens if isinstance(it.value, str)}
    label = one_line(texts.get("designation") or texts.get("title") or texts.get(NAME.key, ""))
    return ListRow(error.source, name, entries, _notes(error.problems, error.standard), label=label)


def _notes(problems: Iterable[Problem], standard: Standard | None) -> list[FileNote]:
    return [
        FileNote(form_problem(it, standard, "en")[0], {lang: _labelled(it, standard, lang) for lang in LANGUAGES})
        for it in problems
    ]


def _labelled(problem: Problem, standard: Standard | None, lang: Lang) -> str:
    """A list has no field for a message to stand at, so the field's label comes first, or else the file's header."""
    name, words = form_problem(problem, standard, lang)
    slots = (slot_of(standard, mode, name) for mode in ("", *WITHOUT_SHEET))
    label = next((slot.field.name.say(lang) for slot in slots if slot), name)
    return f"{label}: {words}" if label else words


def labelled_problems(error: GostreportError, entries: Entries, lang: Lang) -> list[str]:
    """Return why a row's entries, or a file of them, were refused."""
    standard = standard_named(entries.get("standard"))
    return list(dict.fromkeys(_labelled(it, standard, lang) for it in problems_of(error)))


def row_standing(entries: Entries, lang: Lang) -> RowStanding:
    """Calculate a row just as the results beside the fields are calculated."""
    try:
        case = printable(read_entries(entries))
        sheet = None if case.mode in WITHOUT_SHEET else case.compute().sheet
    except GostreportError as error:
        return RowStanding("error", problems=labelled_problems(error, entries, lang))
    warnings = [_labelled(it, case.standard, lang) for it in case.warnings]
    if sheet is None:
        return RowStanding(case.mode, warnings=warnings)
    unmet = (it for it in sheet.checks.values() if it.counts_as == sheet.verdict != "pass")
    return RowStanding(sheet.verdict, list(dict.fromkeys(it.name.say(lang) for it in unmet)), warnings=warnings)


def main_inputs() -> dict[str, str]:
    """Return the symbols of the fields that may have a column in the list, by their names."""
    of_cases, of_requests = dict[str, str](), dict[str, str]()
    for standard in STANDARDS.values():
        first = standard.form_layout.first.split()
        of_cases |= {it.key: it.symbol for it in standard.fields if it.required or it.key in first}
        if standard.suggester:
            of_requests |= {it.key: it.symbol for it in standard.suggester.fields if it.required}
    return {key: symbol for key, symbol in (of_cases | of_requests).items() if symbol}
