"""Admitting a sheet to an archive, as a new revision or as more signatures for one that is there."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.files import PathLike, Paths, each, read_bytes
from gostreport.base.text import Text, joined
from gostreport.records.archive import layout
from gostreport.records.archive.companions import as_companion, file_companion, revisions_for
from gostreport.records.archive.copies import Copy, changed_copies, dates_of_entry, read_copy, require_related
from gostreport.records.archive.entry import ArchiveEntry
from gostreport.records.archive.look_alikes import require_distinct
from gostreport.records.archive.pack import Loose, document_field, override_for, pack_sheet
from gostreport.records.archive.revisions import ArchivedRevision, read_revision
from gostreport.records.archive.signed_roles import on_paper
from gostreport.records.archive.store import append, appending
from gostreport.records.stored import MEGABYTES, StoredSheet, kind_of_file, passing_note
from gostreport.records.verification.as_text import RESULTS
from gostreport.records.verification.dxf import dxf_beside, judge_dxf
from gostreport.records.verification.find import find_sheets, read_detached
from gostreport.records.verification.findings import Filed, Verification
from gostreport.records.verification.job import parse_or_explain, read_lists, read_trust, verify_bytes
from gostreport.records.verification.roles import required_roles, role_names, roles_of

_COMPANIONS = ("notice", "attestation")

_NO_DESIGNATION = Text(
    "{path}: у листа нет обозначения; задайте {key} в задании и создайте лист заново",
    "{path}: the sheet has no designation; set {key} in the case and build again",
)
_UNSIGNED = Text(
    "{path}: лист не подписан; подпишите его или добавьте --allow-unsigned (это будет отмечено в архиве)",
    "{path}: the sheet is unsigned; sign it, or add --allow-unsigned (which is recorded)",
)
_INVALID = Text(
    "{path}: {result}; подробности покажет gostreport verify; задайте сертификаты через --trust или добавьте "
    "--allow-invalid (это будет отмечено в архиве)",
    "{path}: {result}; gostreport verify has the details; give the certificates with --trust, "
    "or add --allow-invalid (which is recorded)",
)
_WITH_STORED = Text(
    "{path} вместе с откреплёнными подписями, которые уже есть в архиве",
    "{path}, with the detached signatures that the archive already has",
)
_MISSING = Text(
    "{path}: нет обязательных подписей: {roles}; соберите их или уберите эти роли из --require",
    "{path}: required signatures are missing: {roles}; collect them, or take those roles out of --require",
)
_ALLOW_PAPER = Text(
    "подписи на бумаге ({roles}) засчитываются с --allow-paper",
    "signatures on paper ({roles}) count with --allow-paper",
)
_DXF_LEFT_OUT = Text(
    "в архив он не принят; если он всё же нужен, приложите его командой gostreport archive attach",
    "it was not filed; if it is wanted all the same, file it with gostreport archive attach",
)
_ONLY_ARCHIVED = Text(
    "{path}: здесь нет PDF, кроме лежащих в самом архиве; проверьте путь",
    "{path}: there is no PDF here but those of the archive itself; check the path",
)


class NotVerified(GostreportError):
    """A sheet that lacks a required signature, or is not valid and was offered without the flag that admits it."""


@dataclass(frozen=True)
class Conditions:
    """What a sheet must satisfy to be admitted."""

    trusted: Sequence[Any]
    required: tuple[str, ...]
    allow_unsigned: bool
    allow_invalid: bool
    #: Revocation lists.
    lists: Sequence[Any] = ()
    #: Whether a scan counts for the required roles that it is said to bear.
    allow_paper: bool = False


@dataclass(frozen=True)
class Admission:
    """What became of a file: it started a revision, brought one signatures or a companion, or was kept already."""

    entry: ArchiveEntry
    outcome: Literal["added", "joined", "filed", "kept"]
    #: What is odd about who signed, which signatures are on paper, and what became of a DXF.
    notes: tuple[Text, ...] = ()


def archive_add(
    archive: PathLike,
    pdf: PathLike,
    trust: Paths = (),
    *,
    allow_unsigned: bool = False,
    allow_invalid: bool = False,
    require: str | Iterable[str] = (),
    crl: Paths = (),
    allow_paper: bool = False,
    notify: Callable[[Text], None] = lambda note: None,
) -> tuple[ArchiveEntry, bool]:
    """Add a sheet or a drawing. Return its revision's entry, and whether anything was new.

    The detached signatures and the DXF beside it come with it. A copy with more signatures, a notice or a certifying
    sheet joins the revision that is there. `require` names the roles that must have signed. With `allow_paper` a scan
    counts for those that it is said to bear, and `notify` is told of each.
    """
    terms = read_conditions(trust, require, allow_unsigned, allow_invalid, crl, allow_paper)
    admission = add_file(Path(archive), Path(pdf), terms)
    for note in admission.notes:
        notify(note)
    return admission.entry, admission.outcome != "kept"


def read_conditions(
    trust: Paths,
    require: str | Iterable[str],
    allow_unsigned: bool,
    allow_invalid: bool,
    crl: Paths = (),
    allow_paper: bool = False,
) -> Conditions:
    """Read the certificates and check the roles, once for any number of sheets."""
    return Conditions(
        read_trust(trust), required_roles(require), allow_unsigned, allow_invalid, read_lists(crl), allow_paper
    )


def sheets_to_add(root: Path, paths: Paths, notify: Callable[[Text], None]) -> list[Path]:
    """Return the PDFs to add, but for the archive's own if it lies in one of the folders. Companions come last."""
    given = each(paths)
    named, inside = set(given), os.path.realpath(root / layout.SHEETS)
    pdfs = [
        it
        for it in find_sheets(given, notify, also=_COMPANIONS)
        if it in named or not Path(os.path.realpath(it)).is_relative_to(inside)
    ]
    if not pdfs:
        raise GostreportError(_ONLY_ARCHIVED.fill(path=given[0]))
    return sorted(pdfs, key=lambda it: kind_of_file(it) in _COMPANIONS)


def is_stray(root: Path, path: Path, notify: Callable[[Text], None]) -> bool:
    """Whether a folder's PDF is the notice or the certifying sheet of nothing in the archive, which is then noted."""
    if not (kind := kind_of_file(path)) or not (companion := as_companion(path, read_bytes(path, MEGABYTES))):
        return False
    try:
        revisions_for(root, path, companion)
    except GostreportError:
        notify(passing_note(path, kind))
        return True
    return False


def add_file(root: Path, path: Path, terms: Conditions) -> Admission:
    """Add a sheet or a drawing with what lies beside it, or file a notice or a certifying sheet where it belongs."""
    pdf = read_bytes(path, MEGABYTES)
    if (companion := as_companion(path, pdf)) and companion.suffix == ".pdf":
        filed = [file_companion(root, *it, companion) for it in revisions_for(root, path, companion)]
        return Admission(filed[0][0].entry(), "filed" if any(is_new for _, is_new in filed) else "kept")
    sheet = parse_or_explain(pdf, path)
    dxf = dxf_beside(path)
    file = Loose(one_line(dxf.name), ".dxf", read_bytes(dxf, MEGABYTES), "dxf") if dxf else None
    admission = _add_sheet(root, path, sheet, terms)
    return _with_dxf(root, admission, sheet, file) if file else admission


def _with_dxf(root: Path, admission: Admission, sheet: StoredSheet, dxf: Loose) -> Admission:
    """Nothing can be taken out again, so a DXF that is shown not to be this document's stays outside."""
    finding = judge_dxf(sheet, dxf.data, dxf.name)
    if finding.status == "differs":
        return replace(admission, notes=(*admission.notes, joined((*finding.notes, _DXF_LEFT_OUT))))
    revision, is_new = file_companion(root, admission.entry.designation, admission.entry.revision, dxf)
    if not is_new:
        return admission
    outcome = "filed" if admission.outcome == "kept" else admission.outcome
    return Admission(revision.entry(), outcome, (*admission.notes, *finding.notes))


def _add_sheet(root: Path, path: Path, sheet: StoredSheet, terms: Conditions) -> Admission:
    """Add one sheet. Verifying is slow, so it is done without the lock, and again if the revision grew meanwhile."""
    offered = Copy(sheet.pdf, read_detached(path))
    designation, revision = document_field(sheet, "designation"), document_field(sheet, "revision")
    if not designation:
        raise GostreportError(_NO_DESIGNATION.fill(path=path, key=sheet.designation_key))
    found = None
    # A refused sheet starts no archive.
    if os.path.lexists(root / layout.HEAD):
        with appending(root):
            found = read_revision(root, designation, revision)
    while True:
        stored = [read_copy(root, filing) for filing in found.copies] if found else []
        if found:
            require_related(offered.pdf, stored, path, found.name)
        filed = dates_of_entry(root, found.filings if found else ())
        admitted, missing = _verified(sheet, offered, stored, path, terms, filed)
        paper = _counted_paper(found, missing, path, terms)
        _require_flags(admitted, offered, path, terms)
        if found and not admitted:
            return Admission(found.entry(), "kept", paper)
        with appending(root) as head:
            if (now := read_revision(root, designation, revision)) != found:
                found = now
                continue
            if not found:
                require_distinct(root, head, designation, revision, path)
            longest = max((len(copy.pdf) for copy in stored), default=0)
            for copy, verification in admitted:
                same, is_fullest = replace(sheet, pdf=copy.pdf), len(copy.pdf) >= longest
                name = path.name if copy.pdf == offered.pdf else ""
                filing, files = pack_sheet(
                    same, copy.detached, verification, head, now, is_fullest=is_fullest, file_name=name
                )
                head = append(root, head, filing, files)
                now = ArchivedRevision((*(now.filings if now else ()), filing))
        assert now
        return Admission(now.entry(), "joined" if found else "added", (*admitted[-1][1].notes, *paper))


def _verified(
    sheet: StoredSheet, offered: Copy, stored: Sequence[Copy], path: Path, terms: Conditions, filed: Filed
) -> tuple[list[tuple[Copy, Verification]], tuple[str, ...]]:
    """Return the copies to file, each with its verification, and the required roles that have signed no copy."""

    def verified(copy: Copy) -> Verification:
        parsed = sheet if copy.pdf == sheet.pdf else None
        return verify_bytes(copy.pdf, path, copy.detached, terms.trusted, sheet=parsed, lists=terms.lists, filed=filed)

    admitted = [(copy, verified(copy)) for copy in changed_copies(offered, stored, terms.required)]
    # A role may have signed any copy of the revision.
    missing = tuple(role for role in terms.required if role in roles_of(sheet))
    for _, verification in admitted:
        missing = replace(verification, required=missing).missing
    for copy in stored:
        if missing and all(copy.pdf != it.pdf for it, _ in admitted):
            missing = replace(verified(copy), required=missing).missing
    return admitted, missing


def _counted_paper(
    found: ArchivedRevision | None, missing: Sequence[str], path: Path, terms: Conditions
) -> tuple[Text, ...]:
    """Return a note for each missing role that a scan stands in for, unless any role is left."""
    paper = on_paper(found, missing)
    if left := [role for role in missing if not (terms.allow_paper and role in paper)]:
        hints = [_ALLOW_PAPER.fill(roles=role_names(paper))] if paper and not terms.allow_paper else []
        raise NotVerified(joined((_MISSING.fill(path=path, roles=role_names(left)), *hints)))
    return tuple(paper.values())


def _require_flags(admitted: Sequence[tuple[Copy, Verification]], offered: Copy, path: Path, terms: Conditions) -> None:
    for copy, verification in admitted:
        override = override_for(verification)
        if override == "allow-unsigned" and not terms.allow_unsigned:
            raise NotVerified(_UNSIGNED.fill(path=path))
        if override == "allow-invalid" and not terms.allow_invalid:
            source = path if copy.detached.keys() <= offered.detached.keys() else _WITH_STORED.fill(path=path)
            raise NotVerified(_INVALID.fill(path=source, result=RESULTS[verification.result]))
