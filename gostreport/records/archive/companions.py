"""What is filed with a revision under its own name: a change notice, a certifying sheet, a DXF."""

from __future__ import annotations

import contextlib
import io
import json
import re
import zipfile
from collections.abc import Sequence
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.text import Text
from gostreport.document.attestation import MARK
from gostreport.records.archive import layout
from gostreport.records.archive.entry import CompanionKind
from gostreport.records.archive.pack import Loose, pack_companions
from gostreport.records.archive.register import read_register, read_stored, reading
from gostreport.records.archive.revisions import ArchivedRevision, grouped, read_revision, title_of
from gostreport.records.archive.store import append, appending
from gostreport.records.checksums import ALGORITHMS
from gostreport.records.stored import NOTICE_MARK, open_pdf, other_kind

#: The bytes within which a page, or a Word file's properties, have their mark.
_HEAD = 2**16
_MARKS: dict[CompanionKind, str] = {"notice": NOTICE_MARK, "attestation": MARK}
_DXF = re.compile(rb"(\xef\xbb\xbf)?(\s*999\s*\n.*\n)*\s*0\s*\n\s*SECTION|AutoCAD Binary DXF")
_NOTICE_FILE = "notice.json"

_NO_REVISION = Text(
    "{path}: это извещение выпускает {name}, а его в архиве нет; сначала добавьте этот лист",
    "{path}: this notice issues {name}, which the archive does not have; add that sheet first",
)
_NOTHING_CERTIFIED = Text(
    "{path}: в архиве нет файлов с контрольными суммами из этого удостоверяющего листа; сначала добавьте их",
    "{path}: this certifying sheet has the checksum of no file in the archive; add those files first",
)
_UNNAMED = Text(
    "{path}: в извещении не указано обозначение документа; приложите его командой gostreport archive attach",
    "{path}: the notice names no designation; file it with gostreport archive attach",
)


def as_companion(path: Path, data: bytes) -> Loose | None:
    """Return a file as a companion, if its content shows it to be one."""
    name, suffix = one_line(path.name), path.suffix.lower()
    if _DXF.match(data[:_HEAD]):
        return Loose(name, ".dxf", data, "dxf")
    with contextlib.suppress(Exception):  # a damaged file can make its reader raise anything
        if data.startswith(b"%PDF-"):
            kind = other_kind(data, path)
            return next((Loose(name, ".pdf", data, it) for it in _MARKS if it == kind), None)
        head = data[:_HEAD] if suffix == ".html" else b""
        if suffix == ".docx":
            with zipfile.ZipFile(io.BytesIO(data)) as package, package.open("docProps/core.xml") as properties:
                head = properties.read(_HEAD)
        return next((Loose(name, suffix, data, kind) for kind, mark in _MARKS.items() if mark.encode() in head), None)
    return None


def issued_by(file: Loose) -> tuple[str, str] | None:
    """Return the designation and the revision that a notice's PDF leads to."""
    if (file.kind, file.suffix) != ("notice", ".pdf"):
        return None
    with contextlib.suppress(ValueError, TypeError, KeyError, RecursionError), open_pdf(file.data, "") as document:
        for attachment in map(document.get_attachment, range(document.count_attachments())):
            if attachment.get_name() == _NOTICE_FILE:
                notice = json.loads(bytes(attachment.get_data()))
                designation, revision = (layout.normal(str(notice[it] or "")) for it in ("designation", "revision"))
                return (designation, revision) if designation else None
    return None


def mentions(file: Loose, words: str) -> bool:
    """Whether a PDF prints these words, however its lines break them."""
    return _squeezed(words) in _text_of(file)


def _text_of(file: Loose) -> str:
    from gostreport.records.pages.text import read_pages

    return _squeezed("".join(line.text for line in read_pages(file.data, file.name).lines))


def _squeezed(text: str) -> str:
    return re.sub(r"[\s\u200b\u2060\xad]", "", text).casefold()


def revisions_for(root: Path, path: Path, file: Loose) -> list[tuple[str, str]]:
    """Return the designation and the revision of all that a notice issues, or that a certifying sheet certifies."""
    known = []
    if (root / layout.HEAD).exists():
        with reading(root):
            known = [ArchivedRevision(it) for it in grouped(it.entry for it in read_register(root).entries)]
    if file.kind == "notice":
        if not (issued := issued_by(file)):
            raise GostreportError(_UNNAMED.fill(path=path))
        if not any((it.first.designation, it.first.revision) == issued for it in known):
            raise GostreportError(_NO_REVISION.fill(path=path, name=title_of(*issued)))
        return [issued]
    text = _text_of(file)
    certified = [it for it in known if _squeezed(it.first.designation) in text and _is_certified(root, it, text)]
    if not certified:
        raise GostreportError(_NOTHING_CERTIFIED.fill(path=path))
    return [(it.first.designation, it.first.revision) for it in certified]


def _is_certified(root: Path, revision: ArchivedRevision, text: str) -> bool:
    pdfs = (read_stored(root, copy, layout.SHEET) for copy in reversed(revision.copies))
    return any(algorithm.digest(pdf).hex() in text for pdf in pdfs for algorithm in ALGORITHMS.values())


def unfiled(files: Sequence[Loose], revision: ArchivedRevision) -> list[Loose]:
    """Return the companions that a revision does not have yet, each once."""
    filed = {filing.files[name] for filing in revision.filings for name in filing.named}
    return [file for digest, file in {layout.sha256(it.data): it for it in files}.items() if digest not in filed]


def file_companion(root: Path, designation: str, revision: str, file: Loose) -> tuple[ArchivedRevision, bool]:
    """File a companion with a revision that the archive has. Return the revision, and whether the file was new."""
    with appending(root) as head:
        found = read_revision(root, designation, revision)
        assert found
        if not unfiled([file], found):
            return found, False
        filing, contents = pack_companions([file], head, found)
        append(root, head, filing, contents)
    return ArchivedRevision((*found.filings, filing)), True
