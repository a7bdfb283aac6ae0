"""Finding sheets in an archive, and copying them out."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.files import PathLike, read_bytes, write_atomically, writing
from gostreport.base.text import Text
from gostreport.calc.checks import Verdict
from gostreport.calc.record import CASE_FILE, RECORD_FILE
from gostreport.cases.fields import DEVICE_NAME
from gostreport.records.archive import layout
from gostreport.records.archive.entry import ArchiveEntry, Filing
from gostreport.records.archive.listing import is_found, read_case
from gostreport.records.archive.look_alikes import difference, look_of, twin_among
from gostreport.records.archive.register import DAMAGED, read_register, read_stored, reading
from gostreport.records.archive.revisions import ArchivedRevision, grouped, require_no_more, title_of, whole_revision
from gostreport.records.stored import MEGABYTES
from gostreport.records.verification.findings import listed
from gostreport.writers.formats import require_known

VERDICTS = ("pass", "warn", "fail")
_UNSAFE_NAME = re.compile(r'[\\/:*?"<>|\x00-\x1f]|^\.|[. ]$')
_LONGEST_NAME = 200

_NO_SHEET = Text(
    "{path}: в архиве нет {name}; точные обозначения покажет gostreport archive list",
    "{path}: the archive has no {name}; gostreport archive list shows the exact designations",
)
_ONLY_A_TWIN = Text(
    "{path}: в архиве нет {name}, но есть похожее {twin}: {difference}; задайте обозначение так же, как в архиве",
    "{path}: the archive has no {name}, but has the look-alike {twin}: {difference}; spell it as the archive does",
)
_NO_REVISION = Text(
    "{path}: в архиве нет {name}; задайте через --revision одно из: {known}",
    "{path}: the archive has no {name}; give --revision one of: {known}",
)
_IN_THE_WAY = Text(
    "{path}: файл с таким именем уже есть; задайте другую папку через -o",
    "{path}: another file is already there; give another folder with -o",
)
_INSIDE = Text(
    "{path}: эта папка внутри архива; задайте через -o папку вне его",
    "{path}: this folder is inside the archive; give -o one outside it",
)


def archive_list(
    archive: PathLike,
    *,
    designation: str = "",
    standard: str = "",
    signer: str = "",
    verdict: Verdict | None = None,
    find: str = "",
) -> list[ArchiveEntry]:
    """Return an entry for each revision that passes every filter, in order. Text matches in part, in any case.

    Each word of `find` must be in the designation, the title, a part's number, an inventory number or the number of
    the revision's notice.
    """
    if verdict is not None:
        require_known(verdict, VERDICTS)
    root, look = Path(archive), look_of(designation)
    with reading(root):
        revisions = read_revisions(root)
    return [
        entry
        for entry in listed_entries([whole_revision(root, filings) for filings in revisions])
        if (not look or look in look_of(entry.designation))
        and _has(entry.standard, standard.casefold().replace("гост", "gost"))
        and (not signer or any(_has(name, signer) for name in entry.signers))
        and verdict in (None, entry.verdict)
        and (not find or is_found(entry, find, partial(read_case, root)))
    ]


def listed_entries(revisions: Sequence[ArchivedRevision]) -> list[ArchiveEntry]:
    """Return the entry of each revision, with the one that supersedes it."""
    entries = [it.entry() for it in revisions]
    for index, (entry, following) in enumerate(itertools.pairwise(entries)):
        if entry.designation == following.designation:
            entries[index] = replace(entry, superseded_by=following.revision)
    return entries


def archive_get(archive: PathLike, designation: str, out: PathLike = ".", *, revision: str | None = None) -> list[Path]:
    """Copy a sheet into a folder with all that is filed with it. Return the files, the fullest PDF first.

    The revision is the highest unless one is given; "" is the sheet that has none.
    """
    root, folder = Path(archive), Path(out)
    with reading(root):
        found = whole_revision(root, chosen_revision(root, read_revisions(root), layout.normal(designation), revision))
        require_no_more(root, found.first.designation, found.first.revision, len(found.filings))
    stem = layout.full_name(found.first.designation, found.first.revision)
    copies = {folder / (stem + ending): read_stored(root, filing, name) for ending, filing, name in _to_copy(found)}
    with writing(folder):
        for name, filing, file in _under_own_names(found):
            data = read_stored(root, filing, file)
            places = [folder / f"{stem}.{filing.addition}.{file.removeprefix(layout.PAYLOAD)}"]
            if _is_safe_name(name):
                places.insert(0, folder / name)
            # The files of two revisions often have one name.
            copies[next((it for it in places if _is_free(it, data, copies)), places[-1])] = data
        if folder.resolve().is_relative_to(root.resolve()):
            raise GostreportError(_INSIDE.fill(path=folder))
        for path, data in copies.items():
            if path.exists() and read_bytes(path, MEGABYTES) != data:
                raise GostreportError(_IN_THE_WAY.fill(path=path))
    for path, data in copies.items():
        write_atomically(path, data)
    return list(copies)


def _to_copy(found: ArchivedRevision) -> Iterator[tuple[str, Filing, str]]:
    """Yield the end of each copy's name, and the bag and the file that it comes from."""

    def signed(filing: Filing, ending: str) -> Iterator[tuple[str, Filing, str]]:
        for name in (layout.SHEET, *filing.signature_files):
            yield ending + name.removeprefix(layout.SHEET), filing, name

    fullest = found.fullest
    attached = [(Path(name).suffix, fullest, layout.PAYLOAD + name) for name in (CASE_FILE, RECORD_FILE)]
    pdf, *signatures = signed(fullest, ".pdf")
    yield pdf
    yield from sorted((*signatures, *attached), key=lambda it: it[0])
    # A detached signature, or the checksum on a certifying sheet, fits only the very bytes that it was made for.
    on_paper = {scan.sheet_sha256 for scan in found.paper}
    for number, copy in enumerate(found.copies, 1):
        if copy is not fullest and (copy.signature_files or copy.files[layout.SHEET] in on_paper):
            yield from signed(copy, f".earlier-{number}.pdf")
    for filing in found.filings:
        yield from ((f".{name.removeprefix(layout.PAYLOAD)}", filing, name) for name in filing.scans)


def _under_own_names(found: ArchivedRevision) -> Iterator[tuple[str, Filing, str]]:
    """Yield the companions, the latest first, and each PDF that a paper may certify by its name."""
    for filing in reversed(found.filings):
        yield from ((name, filing, file) for file, name in filing.named.items())
    certified = {it.sheet_sha256 for it in found.paper}
    certified |= {it.sheet_sha256 for it in found.companions if it.kind == "attestation"}
    for filing in (it for it in found.filings if it.has_copy and it.file_name):
        if filing.files[layout.SHEET] in certified:
            certified.remove(filing.files[layout.SHEET])
            yield filing.file_name, filing, layout.SHEET


def _is_safe_name(name: str) -> bool:
    """Whether every system takes it for a plain file of the folder. It may come from another system."""
    fits = 0 < len(name.encode(errors="replace")) <= _LONGEST_NAME
    return fits and not _UNSAFE_NAME.search(name) and not DEVICE_NAME.search(name)


def _is_free(path: Path, data: bytes, planned: Mapping[Path, bytes]) -> bool:
    if any(it.name.casefold() == path.name.casefold() and planned[it] != data for it in planned):
        return False
    return not path.exists() or (path.is_file() and read_bytes(path, MEGABYTES) == data)


def read_payload(root: Path, entry: ArchiveEntry) -> dict[str, bytes]:
    """Return the files of a revision's fullest copy by their names. `diff` reads an archive through this."""
    names = (name for name in entry.files if name.startswith(layout.PAYLOAD))
    return {name.removeprefix(layout.PAYLOAD): read_stored(root, entry, name) for name in names}


def read_revisions(root: Path) -> list[tuple[Filing, ...]]:
    """Return the register's entries for each revision, in order."""
    register = read_register(root)
    # An answer that left out a damaged entry would pass for a whole one. A stray file is no entry.
    for path in register.damaged:
        if layout.is_entry_path(path):
            raise GostreportError(DAMAGED.fill(path=root / path))
    return grouped(it.entry for it in register.entries)


def chosen_revision(
    root: Path, known: Sequence[tuple[Filing, ...]], designation: str, revision: str | None
) -> tuple[Filing, ...]:
    """Return the entries of the revision that is asked for, or of the highest."""
    revisions = {it[0].revision: it for it in known if it[0].designation == designation}
    if not revisions:
        text = _NO_SHEET
        if twin := twin_among(designation, (it[0].designation for it in known)):
            text = _ONLY_A_TWIN.fill(twin=title_of(twin, ""), difference=difference(designation, twin))
        raise GostreportError(text.fill(path=root, name=title_of(designation, "")))
    revision = list(revisions)[-1] if revision is None else layout.normal(revision)
    if revision not in revisions:
        names = listed(f'"{one_line(it)}"' for it in revisions)
        raise GostreportError(_NO_REVISION.fill(path=root, name=title_of(designation, revision or '""'), known=names))
    return revisions[revision]


def _has(text: str, part: str) -> bool:
    return layout.normal(part).casefold() in text.casefold()
