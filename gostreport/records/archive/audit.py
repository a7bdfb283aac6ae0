"""Checking a whole archive."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.files import PathLike, Paths
from gostreport.base.signed import ROLE_KEYS, SIGNING_ROLES
from gostreport.base.text import Lang, Text, joined, verbatim
from gostreport.records.archive import layout
from gostreport.records.archive.bag import faults_of, names_under
from gostreport.records.archive.copies import dates_of_entry, read_copy
from gostreport.records.archive.entry import Filing
from gostreport.records.archive.layout import README_TEXTS
from gostreport.records.archive.litter import CONVERTED, is_converted, is_litter, is_safe_from_git
from gostreport.records.archive.look_alikes import is_marker, marker_of
from gostreport.records.archive.register import Register, read_register, reading
from gostreport.records.archive.revisions import ArchivedRevision, grouped, title_of
from gostreport.records.archive.signed_roles import on_paper, signed_electronically
from gostreport.records.verification.as_text import RESULTS
from gostreport.records.verification.job import read_lists, read_trust, verify_bytes
from gostreport.records.verification.roles import required_roles, role_names

_FAULTS = {
    "changed": Text("файл изменён", "the file has changed"),
    "missing": Text("файла нет", "the file is missing"),
    "extra": Text("лишний файл", "an extra file"),
    "unreadable": Text("файл не читается", "the file cannot be read"),
}
_BAG_REMOVED = Text("удалён пакет: {name}", "the bag was removed: {name}")
_ENTRY_REMOVED = Text("удалена запись № {first}", "entry {first} was removed")
_ENTRIES_REMOVED = Text("удалены записи с № {first} по № {last}", "entries {first} to {last} were removed")
_UNCHAINED = Text(
    "запись не соответствует ссылке в следующей записи: одна из них изменена",
    "the entry is not the one that the next refers to: one of the two has changed",
)
_UNCOUNTED = Text("запись не входит в цепочку архива", "the entry is no part of the archive's chain")
_NO_SEAL = Text(
    "контрольной суммы архива {seal} в цепочке нет: архив переписан или возвращён к старой копии",
    "the seal {seal} is not in the chain: the archive was rewritten, or put back to an older copy",
)
_BAD_SEAL = Text(
    "--seal: задайте 64 шестнадцатеричные цифры, которые вывела команда archive verify",
    "--seal: give the 64 hexadecimal digits that archive verify printed",
)
_LITTER = Text(
    "служебный файл или папка другой программы; в архив не входит и не проверяется",
    "another program keeps this for its own use; it is no part of the archive, and is not checked",
)
_IN_A_BAG = Text("удалите его, иначе пакет не пройдёт проверку BagIt", "delete it, or a BagIt validator will object")
_NO_GIT_RULE = Text(
    "здесь нет строки «* -text»; добавьте её, иначе git может изменить концы строк, и копия архива не пройдёт проверку",
    "the line “* -text” is not here; add it, or git may change line ends, and a clone of the archive will not verify",
)
_UNMARKED = Text(
    "здесь не хватает файлов, и похожее обозначение может остаться незамеченным; "
    "удалите эту папку, и следующая запись в архив создаст её заново",
    "files are missing here, so a look-alike designation may pass unnoticed; "
    "delete this folder, and the next addition will make it again",
)
_FLAGGED = Text("{name}: принят с --{flag}: {result}", "{name}: admitted with --{flag}: {result}")
_ON_PAPER = Text(
    "приложен скан с подписями на бумаге; программа их не проверяет",
    "it has a paper signature, not verified by the program",
)
_INCOMPLETE = Text("{name}: нет обязательных подписей: {roles}", "{name}: required signatures are missing: {roles}")
_NOW = Text("{name}: с этими сертификатами: {result}", "{name}: with these certificates: {result}")

#: Where a chain may start, and the format that such an archive began in.
_ROOTS = {layout.sha256(text): format for format, text in README_TEXTS.items()}


@dataclass(frozen=True)
class ArchiveProblem:
    """A fault at a path, or a note on it.

    A fault's kind is "changed", "missing", "extra", "unreadable", "removed", "invalid" or "incomplete". A note's is
    "flagged", "paper", "litter", "advice", "corrected" or "today".
    """

    kind: str
    path: str
    _text: Text

    def say(self, lang: Lang) -> str:
        """Return the path and the problem, in Russian ("ru") or English ("en")."""
        return f"{self.path}: {self._text.say(lang)}"


@dataclass(frozen=True)
class ArchiveAudit:
    """What `archive_verify` found. `count` is of revisions. If all is well, the `seal` stands for all of them."""

    count: int
    seal: str | None
    problems: tuple[ArchiveProblem, ...]
    #: What is worth knowing and is no fault, such as a check that today's release would add to a sheet.
    notes: tuple[ArchiveProblem, ...] = ()

    @property
    def ok(self) -> bool:
        """Whether nothing is wrong."""
        return not self.problems

    @property
    def flagged(self) -> int:
        """How many revisions are in the archive only because a flag admitted them. The notes name each."""
        return sum(note.kind == "flagged" for note in self.notes)

    def to_dict(self, lang: Lang = "en") -> dict[str, Any]:
        """Return what `archive verify --json` prints."""
        problems, notes = (
            [{"kind": it.kind, "path": it.path, "message": it.say(lang)} for it in items]
            for items in (self.problems, self.notes)
        )
        counts = {"count": self.count, "flagged": self.flagged}
        return {"ok": self.ok, **counts, "seal": self.seal, "problems": problems, "notes": notes}


def archive_verify(
    archive: PathLike,
    trust: Paths = (),
    *,
    seal: str | None = None,
    crl: Paths = (),
    require: str | Iterable[str] = (),
    allow_paper: bool = False,
) -> ArchiveAudit:
    """Check every file of an archive.

    With `trust`, each sheet that was admitted as valid is verified again, and the notes say what today's release would
    add to any sheet. With a `seal` noted earlier, all that the archive held then must still be there. `crl` are
    files of revocation lists. A signature is known to be no later than its entry into the archive.

    `require` names the roles that must have signed each document's highest revision. With `allow_paper` a scan counts
    for those that it is said to bear, and a note says so.
    """
    root, trusted, lists = Path(archive), read_trust(trust), read_lists(crl)
    required = required_roles(require)
    if seal is not None:
        seal = seal.strip().lower()
        if not re.fullmatch("[0-9a-f]{64}", seal):
            raise GostreportError(_BAD_SEAL)
    # A bag never changes, so only the listing and the files outside the bags need the lock.
    with reading(root):
        register, present = read_register(root), set(_files(root))
        problems = [*_chain_problems(root, register, present), *_other_problems(root, register, present)]
        notes = [*_litter(present), *_advice(root, register, present)]
    if seal and seal not in {it.seal for it in register.entries} | _ROOTS.keys():
        problems.append(ArchiveProblem("removed", layout.REGISTER, _NO_SEAL.fill(seal=seal)))
    revisions = grouped(it.entry for it in register.entries)
    highest = {filings[0].designation: filings for filings in revisions}
    for filings in revisions:
        faults = [fault for filing in filings for fault in _bag_problems(root, filing, present)]
        problems += faults
        if filings[0].addition:
            # Its first entry is gone, which the chain has already told of.
            continue
        revision = ArchivedRevision(filings)
        found = list(_flagged(revision))
        if trusted and not faults:
            found += _reverified(root, revision, trusted, lists)
        if required and not faults and filings is highest[filings[0].designation]:
            found += _unsigned_roles(root, revision, required, allow_paper)
        problems += (it for it in found if it.kind in ("invalid", "incomplete"))
        notes += (it for it in found if it.kind not in ("invalid", "incomplete"))
    sealed = register.head.seal if register.head and not problems else None
    return ArchiveAudit(len(revisions), sealed, tuple(problems), tuple(notes))


def _files(root: Path) -> Iterator[str]:
    for path in root.iterdir():
        if path.name not in (layout.LOCK, layout.WORK):
            is_folder = path.is_dir() and not path.is_symlink() and not is_litter(path.name)
            yield from (f"{path.name}/{name}" for name in names_under(path)) if is_folder else [path.name]


def _is_litter(path: str) -> bool:
    return is_litter(path.rpartition("/")[2])


def _fault(kind: str, path: str) -> ArchiveProblem:
    return ArchiveProblem(kind, one_line(path), _FAULTS[kind])


def _chain_problems(root: Path, register: Register, present: set[str]) -> Iterator[ArchiveProblem]:
    """The README, the entries and the head are a chain: each holds the digest of the one before."""
    yield from (_fault("changed", path) for path in register.damaged if layout.is_entry_path(path))
    head = register.head
    if head is None:
        yield _fault("changed" if layout.HEAD in present else "missing", layout.HEAD)
    links = {it.entry.number: it for it in register.entries}
    count = head.count if head else max(links, default=0)
    for it in register.entries:
        if it.entry.number > count or links[it.entry.number] is not it:
            yield ArchiveProblem("extra", it.path, _UNCOUNTED)
    last_seal = head.seal if head else None
    numbers = [number for number in sorted(links) if number <= count]
    for before, after in itertools.pairwise([0, *numbers, count + 1]):
        expected = links[after].entry.previous if after <= count else last_seal
        if after - before > 1:
            text = _ENTRY_REMOVED if after - before == 2 else _ENTRIES_REMOVED
            yield ArchiveProblem("removed", layout.REGISTER, text.fill(first=before + 1, last=after - 1))
        elif expected is not None and not before:
            # The first entry holds the digest of the README.
            yield from itertools.starmap(_fault, faults_of(root, {layout.README: expected}))
        elif expected is not None and links[before].seal != expected:
            yield ArchiveProblem("changed", links[before].path, _UNCHAINED)


def _other_problems(root: Path, register: Register, present: set[str]) -> Iterator[ArchiveProblem]:
    """Check what is outside the chain: the files that the later formats add, and any that should not be there."""
    known = {layout.HEAD, layout.README, *filter(layout.is_entry_path, register.damaged)}
    known |= {f"{it.entry.bag}/{name}" for it in register.entries for name in it.entry.files}
    known |= {it.path for it in register.entries}
    head = register.head
    if head is None or head.format > 1:
        start = head.seal if head else ""
        if register.entries:
            start = register.entries[0].entry.previous
        began_in = _ROOTS.get(start)
        for format in range((began_in or 1) + 1, (head.format if head else layout.FORMAT) + 1):
            known.add(name := layout.LATER_READMES[format])
            readme = {name: layout.sha256(README_TEXTS[format])}
            # A migration that was cut short has it still in the work folder.
            if head and began_in and (name in present or any(faults_of(root / layout.WORK, readme))):
                yield from itertools.starmap(_fault, faults_of(root, readme))
        markers = sorted(filter(is_marker, present))
        known.update(markers)
        yield from (_fault("changed", path) for path in markers if (root / path).lstat().st_size)
    yield from (_fault("extra", path) for path in sorted(present - known) if not _is_litter(path))


def _litter(present: set[str]) -> Iterator[ArchiveProblem]:
    for path in sorted(filter(_is_litter, present - {layout.GIT_ATTRIBUTES})):
        in_a_bag = path.startswith(f"{layout.SHEETS}/") and f"/{layout.PAYLOAD}" in path
        yield ArchiveProblem("litter", one_line(path), joined((_LITTER, _IN_A_BAG)) if in_a_bag else _LITTER)


def _advice(root: Path, register: Register, present: set[str]) -> Iterator[ArchiveProblem]:
    is_first_format = register.head and register.head.format == 1
    if is_converted(root):
        yield ArchiveProblem("advice", layout.README, CONVERTED)
    elif (".git" in present or not is_first_format) and not is_safe_from_git(root):
        yield ArchiveProblem("advice", layout.GIT_ATTRIBUTES, _NO_GIT_RULE)
    designations = {it.entry.designation for it in register.entries}
    if (root / layout.LOOK_ALIKES).is_dir() and not present.issuperset(map(marker_of, designations)):
        yield ArchiveProblem("advice", layout.LOOK_ALIKES, _UNMARKED)


def _bag_problems(root: Path, entry: Filing, present: set[str]) -> Iterator[ArchiveProblem]:
    if not any(f"{entry.bag}/{name}" in present for name in entry.files):
        yield ArchiveProblem("removed", entry.bag, _BAG_REMOVED.fill(name=title_of(entry.designation, entry.revision)))
        return
    yield from (_fault(kind, f"{entry.bag}/{name}") for kind, name in faults_of(root / entry.bag, entry.files))


def _flagged(revision: ArchivedRevision) -> Iterator[ArchiveProblem]:
    """A flag that only an earlier, unsigned copy needed no longer counts, once a valid copy has joined it."""
    if filing := revision.flagged:
        result = RESULTS.get(filing.verification, one_line(filing.verification))
        text = _FLAGGED.fill(name=revision.name, flag=one_line(filing.override), result=result)
        text = joined((text, _ON_PAPER)) if any(revision.paper) else text
        yield ArchiveProblem("flagged", f"{filing.bag}/{layout.SHEET}", text)


def _unsigned_roles(
    root: Path, revision: ArchivedRevision, required: Sequence[str], allow_paper: bool
) -> Iterator[ArchiveProblem]:
    path, signed = f"{revision.fullest.bag}/{layout.SHEET}", set(signed_electronically(root, revision))
    cells = SIGNING_ROLES if revision.first.document == "drawing" else ROLE_KEYS
    missing = [role for role in required if role in cells and role not in signed]
    paper = on_paper(revision, missing)
    yield from (ArchiveProblem("paper", path, joined((revision.name, note), ": ")) for note in paper.values())
    if left := [role for role in missing if not (allow_paper and role in paper)]:
        yield ArchiveProblem("incomplete", path, _INCOMPLETE.fill(name=revision.name, roles=role_names(left)))


def _reverified(
    root: Path, revision: ArchivedRevision, trusted: Sequence[Any], lists: Sequence[Any]
) -> Iterator[ArchiveProblem]:
    """A copy that a flag admitted can only give notes, so the last one that was valid before it is verified too."""
    filings, filed = revision.signed_copies, dates_of_entry(root, revision.filings)
    if revision.flagged:
        filings += [it for it in revision.filings if it.verification == "valid" and it not in filings][-1:]
    for filing in filings:
        path = f"{filing.bag}/{layout.SHEET}"
        try:
            copy = read_copy(root, filing)
            found = verify_bytes(copy.pdf, root / path, copy.detached, trusted, lists=lists, filed=filed)
        except GostreportError as error:
            if not filing.override:
                yield ArchiveProblem("invalid", path, verbatim(error))
            continue
        if filing.override and found.result != filing.verification:
            yield ArchiveProblem("today", path, _NOW.fill(name=revision.name, result=RESULTS[found.result]))
        elif not filing.override and found.result != "valid":
            yield ArchiveProblem("invalid", path, RESULTS[found.result])
        for note in found.news if filing is filings[0] else ():
            kind = "today" if note in found.today.notes else "corrected"
            yield ArchiveProblem(kind, path, joined((revision.name, note), ": "))
