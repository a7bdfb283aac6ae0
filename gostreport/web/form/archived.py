"""What the form shows of an archive: a search's rows, a revision's card, and its files."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.text import Lang, Text
from gostreport.cases.fields import NOT_IN_NAME
from gostreport.records.archive.copies import Copy
from gostreport.records.archive.listing import cells_of
from gostreport.records.archive.read_only import ReadOnlyArchive, Shelved
from gostreport.web.form.card import Card
from gostreport.web.form.downloads import Download
from gostreport.web.form.opened_sheet import Trust, sheet_card

MOST_ROWS = 200
#: A worker cannot answer None, which means that it has died.
NO_FILE = Download("", b"")
_DAMAGED = Text(
    "Файл архива повреждён, пропал или недоступен. Сообщите об этом тому, кто ведёт архив.",
    "A file of the archive is damaged, gone or out of reach. Tell whoever keeps the archive.",
)
_NO_ENTRY = Text("В архиве такого документа нет.", "The archive has no such document.")
_SUPERSEDED = Text(
    "Этот документ заменён: в архиве есть его изменение {it}.",
    "This document is superseded: the archive has its revision {it}.",
)
_ON_PAPER = Text(
    "В архиве есть скан подписей на бумаге; программа их не проверяет.",
    "The archive has a scan of signatures on paper, which the program does not verify.",
)


class ArchiveRow(NamedTuple):
    """A revision's number in the register, its `cells` as the command lists them, and the names of its files."""

    number: int
    cells: Sequence[str]
    files: Sequence[str]
    is_current: bool
    verdict: str
    verification: str


def archive_rows(root: str, words: str, lang: Lang) -> tuple[list[ArchiveRow], int]:
    """Return the first rows that these words find, and the count of all."""
    with _in_confidence():
        found = ReadOnlyArchive(Path(root)).search(words)
    return [_row(it, lang) for it in found[:MOST_ROWS]], len(found)


def archived_file(root: str, number: int, place: int) -> Download:
    """Return a file of a revision by its place in the row; or else `NO_FILE`."""
    with _in_confidence():
        archive = ReadOnlyArchive(Path(root))
        found = archive.numbered(number)
        if not found or place >= len(found.files):
            return NO_FILE
        own, filing, name = found.files[place]
        return Download(_file_name(own), archive.read(filing, name))


def archived_card(root: str, number: int, trust: Trust, lang: Lang) -> Card:
    """Verify a revision with all of its signatures, each as of the day when it entered the archive."""
    with _in_confidence():
        archive = ReadOnlyArchive(Path(root))
        found = archive.numbered(number)
        stored = found and archive.signed_copies(found.revision)
    if not (found and stored):
        raise GostreportError(_NO_ENTRY)
    copies, filed = stored
    copies = [Copy(it.pdf, {Path(name).name: data for name, data in it.detached.items()}) for it in copies]
    card = sheet_card(_file_name(found.files[0][0]), copies, trust, lang, filed)
    remarks = [_SUPERSEDED.fill(it=one_line(found.entry.superseded_by))] if found.entry.superseded_by else []
    if found.entry.paper:
        remarks.append(_ON_PAPER)
    return card._replace(remarks=[*(it.prose(lang) for it in remarks), *card.remarks])


def _row(found: Shelved, lang: Lang) -> ArchiveRow:
    entry, names = found.entry, [_file_name(name) for name, _, _ in found.files]
    is_current = not entry.superseded_by
    return ArchiveRow(entry.number, cells_of(entry, lang), names, is_current, entry.verdict, entry.verification)


def _file_name(name: str) -> str:
    """The register may hold any text."""
    return NOT_IN_NAME.sub("_", one_line(name, 200))


@contextlib.contextmanager
def _in_confidence() -> Iterator[None]:
    """The archive's own messages name the server's paths and a command, neither of which is for a visitor."""
    try:
        yield
    except GostreportError:
        raise GostreportError(_DAMAGED) from None
