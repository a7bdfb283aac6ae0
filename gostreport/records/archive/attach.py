"""Filing with a revision that is named: scans of signatures on paper, and companions."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.files import PathLike, Paths, each, read_bytes, writing
from gostreport.base.text import Text
from gostreport.records.archive import layout
from gostreport.records.archive.companions import as_companion, issued_by, mentions, unfiled
from gostreport.records.archive.entry import ArchiveEntry
from gostreport.records.archive.listing import read_case
from gostreport.records.archive.pack import Loose, pack_companions, pack_scans
from gostreport.records.archive.query import chosen_revision
from gostreport.records.archive.register import read_register, require_archive
from gostreport.records.archive.revisions import ArchivedRevision, grouped, read_designation, read_revision, title_of
from gostreport.records.archive.signed_roles import stated_roles
from gostreport.records.archive.store import append, appending
from gostreport.records.stored import MEGABYTES, open_pdf, parse_sheet, table_of

#: A scan's suffix, how its file begins, and the mark that a file cut short lacks.
_FORMATS = (
    (".pdf", rb"\s*(\xef\xbb\xbf)?%PDF-", b"%%EOF"),
    (".jpg", rb"\xff\xd8\xff", b"\xff\xd9"),
    (".png", rb"\x89PNG\r\n\x1a\n", b"IEND"),
    (".tif", rb"II[*+]\0|MM\0[*+]", b""),
    (".bmp", rb"BM.{4}\0{4}", b""),
    (".gif", rb"GIF8[79]a", b""),
    (".webp", rb"RIFF.{4}WEBP", b""),
    (".heic", rb".{4}ftyp(hei[cx]|mif1)", b""),
    (".djvu", rb"AT&TFORM", b""),
)
_NO_FILES = Text("задайте хотя бы один файл со сканом", "give at least one file with a scan")
_NOT_A_SCAN = Text(
    "{path}: это не скан, не извещение, не удостоверяющий лист и не DXF; скан может быть в форматах: {known}",
    "{path}: this is not a scan, a notice, a certifying sheet or a DXF; a scan may be: {known}",
    known=", ".join(suffix[1:].upper() for suffix, _, _ in _FORMATS),
)
_CUT_SHORT = Text(
    "{path}: файл записан не полностью; дождитесь конца сканирования или возьмите неповреждённую копию",
    "{path}: the file is cut short; let the scanner finish, or get a whole copy",
)
_A_SHEET = Text(
    "{path}: это сам расчётный лист, а не скан; добавьте его командой gostreport archive add",
    "{path}: this is a calculation sheet itself, not a scan; add it with gostreport archive add",
)
_NOT_SIGNED_YET = Text(
    "{path}: --roles относится к скану, а этот файл создан программой, и подписей в нём нет; "
    "распечатайте его, подпишите и приложите скан",
    "{path}: --roles is for a scan, and this file is as the program made it, with no signatures; "
    "print it, have it signed, and attach the scan",
)
_OTHER_REVISION = Text(
    "{path}: это извещение выпускает {name}; уберите --revision или приложите файлы по отдельности",
    "{path}: this notice issues {name}; leave --revision out, or attach the files one at a time",
)
_OTHER_DOCUMENT = Text(
    "{path}: в этом файле не упоминается {name}; проверьте файл и обозначение",
    "{path}: this file does not mention {name}; check the file and the designation",
)


def archive_attach(
    archive: PathLike,
    designation: str,
    files: Paths,
    *,
    revision: str | None = None,
    roles: str | Iterable[str] | Mapping[str, str] = (),
) -> tuple[ArchiveEntry, bool]:
    """File scans, notices, certifying sheets and DXF files with a revision. Return its entry, and whether any was new.

    The revision is the one that a notice issues, or else the highest, unless one is given; "" is the sheet that has
    none. `roles` says whose signatures the scans bear, as in "developer,checker=NAME"; they are not verified. If any
    file is refused, none is filed.
    """
    root, designation, stated = Path(archive), layout.normal(designation), stated_roles(roles)
    with writing(root):
        require_archive(root)
    if not (read := {path: _read(path) for path in each(files)}):
        raise GostreportError(_NO_FILES)
    scans = [it for it in read.values() if it.kind == layout.SCAN]
    companions = {path: it for path, it in read.items() if it.kind != layout.SCAN}
    if stated and not scans:
        raise GostreportError(_NOT_SIGNED_YET.fill(path=next(iter(read))))
    with appending(root) as head:
        # Only a designation that is not found costs a reading of the register, for the error to name a look-alike.
        known = read_designation(root, designation) or grouped(it.entry for it in read_register(root).entries)
        chosen_revision(root, known, designation, revision)
        for path, file in companions.items():
            revision = _revision_for(path, file, designation, revision)
        found = read_revision(root, designation, chosen_revision(root, known, designation, revision)[0].revision)
        assert found
        before = found
        if new := _unfiled_scans(scans, stated, found):
            people = table_of(read_case(root, found.entry()), "document") if stated else {}
            signers = {role: name or one_line(people.get(role, "")) for role, name in stated.items()}
            filing, contents = pack_scans(new, signers, head, found)
            head, found = append(root, head, filing, contents), ArchivedRevision((*found.filings, filing))
        if new := unfiled(list(companions.values()), found):
            filing, contents = pack_companions(new, head, found)
            head, found = append(root, head, filing, contents), ArchivedRevision((*found.filings, filing))
    return found.entry(), found != before


def _unfiled_scans(scans: Sequence[Loose], roles: Mapping[str, str], found: ArchivedRevision) -> list[Loose]:
    """A scan is taken again only to say that it bears a further role."""
    filed: dict[str, set[str]] = {}
    for filing in found.filings:
        for name in filing.scans:
            filed.setdefault(filing.files[name], set()).update(filing.roles)
    distinct = {layout.sha256(it.data): it for it in scans}
    return [it for digest, it in distinct.items() if digest not in filed or roles.keys() - filed[digest]]


def _revision_for(path: Path, file: Loose, designation: str, asked: str | None) -> str | None:
    """Return the revision that a companion goes to, unless it is plainly another document's."""
    issued = issued_by(file)
    if issued and issued[0] == designation:
        if asked is not None and layout.normal(asked) != issued[1]:
            raise GostreportError(_OTHER_REVISION.fill(path=path, name=title_of(*issued)))
        return issued[1]
    if file.suffix == ".pdf" and (issued or file.kind == "attestation") and not mentions(file, designation):
        raise GostreportError(_OTHER_DOCUMENT.fill(path=path, name=title_of(designation, "")))
    return asked


def _read(path: Path) -> Loose:
    """The content tells the format. Nothing can be taken out of an archive, so a file that is plainly wrong stops."""
    data = read_bytes(path, MEGABYTES)
    companion = as_companion(path, data)
    if companion and (companion.suffix != ".pdf" or _is_as_made(data)):
        return companion
    for suffix, beginning, end in _FORMATS:
        if re.match(beginning, data, re.DOTALL):
            if end not in data:
                raise GostreportError(_CUT_SHORT.fill(path=path))
            if suffix == ".pdf" and not companion and _is_sheet(data):
                raise GostreportError(_A_SHEET.fill(path=path))
            return Loose(one_line(path.name), suffix, data)
    raise GostreportError(_NOT_A_SCAN.fill(path=path))


def _is_as_made(pdf: bytes) -> bool:
    """Whether it is as WeasyPrint left it. A form that was signed on a screen has been saved again, and is a scan."""
    with open_pdf(pdf, "") as document:
        return pdf.count(b"%%EOF") == 1 and bool(document.get_metadata_value("Producer").startswith("WeasyPrint"))


def _is_sheet(pdf: bytes) -> bool:
    with contextlib.suppress(GostreportError):
        parse_sheet(pdf, "")
        return True
    return False
