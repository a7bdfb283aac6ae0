"""An archive as a server shows it to others: nothing is written, not even a lock, and no link leads out of it.

The commands follow links, as their user may read those files anyway. A writer only ever renames whole files into
place, so without the lock the newest addition may be missed, but nothing is seen half written.
"""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from gostreport.base.errors import GostreportError
from gostreport.base.files import cannot_read
from gostreport.base.text import Text
from gostreport.calc.record import CASE_FILE
from gostreport.records.archive import layout
from gostreport.records.archive.bag import names_under
from gostreport.records.archive.copies import Copy, dates_of_entry, read_copy
from gostreport.records.archive.entry import ArchiveEntry, Filing
from gostreport.records.archive.listing import is_found, read_case
from gostreport.records.archive.query import listed_entries, read_revisions
from gostreport.records.archive.register import read_stored, require_archive
from gostreport.records.archive.revisions import ArchivedRevision, whole_revision
from gostreport.records.verification.findings import Filed

_LEADS_OUT = Text(
    "{path}: эта ссылка ведёт за пределы архива; замените её самим файлом",
    "{path}: this link leads out of the archive; put the file itself in its place",
)


class Shelved(NamedTuple):
    """A revision, as a list shows it and as its bags make it."""

    entry: ArchiveEntry
    revision: ArchivedRevision

    @property
    def files(self) -> list[tuple[str, Filing, str]]:
        """Each file to hand out, the fullest PDF and its signatures first: its own name, its bag and its name there."""
        first, fullest = self.revision.first, self.revision.fullest
        revision = f".rev-{first.revision}" if first.revision else ""
        pdf = first.file_name or f"{first.designation}{revision}.pdf"
        signed = (layout.SHEET, *fullest.signature_files)
        files = [(pdf + name.removeprefix(layout.SHEET), fullest, name) for name in signed]
        for filing in self.revision.filings:
            files += [(own, filing, name) for name, own in (filing.named | filing.scans).items()]
        return files


class ReadOnlyArchive:
    """Whatever is damaged, or lies outside the folder, raises `GostreportError`."""

    def __init__(self, root: Path) -> None:
        self._root = Path(os.path.realpath(root))

    def require_readable(self) -> None:
        """Refuse a folder that is no archive, or whose register cannot be read."""
        self.search("")

    def search(self, words: str) -> list[Shelved]:
        """Return the revisions that `archive_list` finds by these words."""
        with self._reading():
            require_archive(self._root)
            self._require_inside(layout.HEAD, layout.REGISTER, f"{layout.WORK}/{layout.PENDING}")
            self._require_inside(*(f"{layout.REGISTER}/{name}" for name in names_under(self._root / layout.REGISTER)))
            revisions = [whole_revision(self._root, filings) for filings in read_revisions(self._root)]
        every = map(Shelved, listed_entries(revisions), revisions)
        return [it for it in every if not words.strip() or is_found(it.entry, words, self._case)]

    def numbered(self, number: int) -> Shelved | None:
        """Return the revision that began with this entry of the register."""
        return next((it for it in self.search("") if it.entry.number == number), None)

    def read(self, filing: Filing, name: str) -> bytes:
        """Return a file of a bag."""
        self._require_inside(f"{filing.bag}/{name}")
        return read_stored(self._root, filing, name)

    def signed_copies(self, revision: ArchivedRevision) -> tuple[list[Copy], Filed]:
        """Return the copies that have a revision's signatures, the fullest first, and when each signature came."""
        self._require_inside(*(f"{it.bag}/{name}" for it in revision.filings for name in it.files))
        copies = [read_copy(self._root, it) for it in revision.signed_copies]
        return copies, dates_of_entry(self._root, revision.filings)

    def _case(self, entry: ArchiveEntry) -> dict[str, Any]:
        """A revision whose case is lost is still found by its designation and its title."""
        with contextlib.suppress(GostreportError, KeyError):
            self._require_inside(f"{entry.bag}/{layout.PAYLOAD}{CASE_FILE}")
            return read_case(self._root, entry)
        return {}

    def _require_inside(self, *names: str) -> None:
        for path in (self._root / name for name in names):
            if not Path(os.path.realpath(path)).is_relative_to(self._root):
                raise GostreportError(_LEADS_OUT.fill(path=path))

    @contextlib.contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise cannot_read(Path(error.filename or self._root), error) from error
