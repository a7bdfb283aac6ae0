"""A revision as all its bags together make it.

Its PDFs form one line: each is a shorter one followed by signatures. The longest is called the fullest. A detached
signature signs exact bytes, so it stays with its own copy, and the latest bag of a copy has all that copy's signatures.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.text import Text
from gostreport.records.archive import layout
from gostreport.records.archive.bag import faults_of
from gostreport.records.archive.entry import ArchiveEntry, Companion, Filing, PaperSignature
from gostreport.records.archive.register import DAMAGED, read_entry


@dataclass(frozen=True)
class ArchivedRevision:
    """The entries of one revision, oldest first."""

    filings: tuple[Filing, ...]

    @property
    def first(self) -> Filing:
        """The bag that started the revision."""
        return self.filings[0]

    @property
    def name(self) -> Text:
        """The designation and the revision, for a message."""
        return title_of(self.first.designation, self.first.revision)

    @property
    def fullest(self) -> Filing:
        """The latest bag of the PDF that has every embedded signature."""
        return next(it for it in reversed(self.filings) if it.kind in ("sheet", "signatures"))

    @property
    def copies(self) -> list[Filing]:
        """The latest bag of each different PDF."""
        return list({it.files[layout.SHEET]: it for it in self.filings if it.has_copy}.values())

    @property
    def signed_copies(self) -> list[Filing]:
        """The copies that between them have every signature: the fullest, then the others with detached ones."""
        fullest = self.fullest
        return [fullest, *(it for it in self.copies if it is not fullest and it.signature_files)]

    @property
    def flagged(self) -> Filing | None:
        """The first of the signed copies that needed a flag."""
        return next((it for it in self.signed_copies if it.override), None)

    @property
    def paper(self) -> Iterator[PaperSignature]:
        """The scans, oldest first."""
        for count, filing in enumerate(self.filings):
            for file, name in filing.scans.items():
                sheet = ArchivedRevision(self.filings[:count]).fullest.files[layout.SHEET]
                yield PaperSignature(name, f"{filing.bag}/{file}", filing.added, sheet, roles=filing.roles)

    @property
    def companions(self) -> Iterator[Companion]:
        """The notices, certifying sheets and DXF files, oldest first."""
        for count, filing in enumerate(self.filings):
            for file, name in filing.named.items():
                sheet = ArchivedRevision(self.filings[:count]).fullest.files[layout.SHEET]
                kind = file.removeprefix(layout.PAYLOAD).partition("-")[0]
                yield Companion(kind, name, f"{filing.bag}/{file}", filing.added, sheet)

    def entry(self) -> ArchiveEntry:
        """Return what a user is shown."""
        first, copies = self.first, self.signed_copies
        weakest = self.flagged or copies[0]
        return ArchiveEntry(
            number=first.number,
            designation=first.designation,
            revision=first.revision,
            title=first.title,
            standard=first.standard,
            verdict=first.verdict,
            signers=tuple(dict.fromkeys(signer for it in copies for signer in it.signers)),
            verification=weakest.verification,
            override=weakest.override,
            added=first.added,
            files=copies[0].files,
            previous=first.previous,
            addition=copies[0].addition,
            paper=tuple(self.paper),
            bags=tuple(it.bag for it in self.filings),
            companions=tuple(self.companions),
            document=first.document,
            file_name=first.file_name,
        )


def title_of(designation: str, revision: str) -> Text:
    """Name a revision in a message."""
    text = Text("{name}, изм. {revision}", "{name}, rev. {revision}") if revision else Text("{name}", "{name}")
    return text.fill(name=one_line(designation), revision=one_line(revision))


def grouped(filings: Iterable[Filing]) -> list[tuple[Filing, ...]]:
    """Return the entries of each revision, by designation and revision."""
    ordered = sorted(filings, key=lambda it: (it.designation, layout.natural(it.revision), it.revision, it.addition))
    return [tuple(group) for _, group in itertools.groupby(ordered, lambda it: (it.designation, it.revision))]


def whole_revision(root: Path, filings: Sequence[Filing]) -> ArchivedRevision:
    """Return the revision of these entries, unless one is lacking among them."""
    for addition, filing in enumerate(filings):
        if filing.addition != addition:
            raise _damaged(root / layout.entry_path(filing.designation, filing.revision, addition))
    return ArchivedRevision(tuple(filings))


def read_designation(root: Path, designation: str) -> list[tuple[Filing, ...]]:
    """Return the entries of each revision of one designation, without reading any other. The caller is `appending`."""
    folder = layout.document_path(designation)
    names = (path.name for path in (root / folder).iterdir()) if (root / folder).is_dir() else ()
    places = (layout.entry_of(f"{folder}/{name}") for name in names)
    return grouped(it.entry for place in places if (it := read_entry(root / place)) and it.path == place)


def read_revision(root: Path, designation: str, revision: str) -> ArchivedRevision | None:
    """Return a revision, if the archive has it. Nobody is told that a sheet is kept while a bag of it is damaged."""
    filings = next((it for it in read_designation(root, designation) if it[0].revision == revision), ())
    found = whole_revision(root, filings)
    require_no_more(root, designation, revision, len(filings))
    for filing in filings:
        if fault := next(faults_of(root / filing.bag, filing.files), None):
            _, name = fault
            raise _damaged(root / filing.bag / name)
    return found if filings else None


def require_no_more(root: Path, designation: str, revision: str, count: int) -> None:
    """Refuse a revision that, after this many sound bags, has a bag without its entry or an entry without its bag."""
    bag = layout.bag_path(designation, revision, count)
    if (root / bag).exists():
        raise _damaged(root / layout.entry_of(bag))
    if (root / layout.entry_of(bag)).exists():
        raise _damaged(root / bag)


def _damaged(path: Path) -> GostreportError:
    return GostreportError(DAMAGED.fill(path=path))
