"""Admitting a sheet to an archive, as a new revision or as more signatures for one that is there."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from gostreport.base.errors import GostreportError
from gostreport.base.files import PathLike, Paths, each, read_bytes
from gostreport.base.text import Text
from gostreport.records.archive import layout
from gostreport.records.archive.copies import Copy, changed_copies, dates_of_entry, read_copy, require_related
from gostreport.records.archive.entry import ArchiveEntry
from gostreport.records.archive.look_alikes import require_distinct
from gostreport.records.archive.pack import document_field, override_for, pack_sheet
from gostreport.records.archive.revisions import ArchivedRevision, read_revision
from gostreport.records.archive.store import append, appending
from gostreport.records.stored import MEGABYTES, StoredSheet
from gostreport.records.verification.as_text import RESULTS
from gostreport.records.verification.find import find_sheets, read_detached
from gostreport.records.verification.findings import Filed, Verification
from gostreport.records.verification.job import parse_or_explain, read_lists, read_trust, verify_bytes
from gostreport.records.verification.roles import required_roles, role_names, roles_of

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


@dataclass(frozen=True)
class Admission:
    """What became of a sheet: it started a revision, its signatures joined one, or all of it was kept already."""

    entry: ArchiveEntry
    outcome: Literal["added", "joined", "kept"]
    #: What is odd about who signed.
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
) -> tuple[ArchiveEntry, bool]:
    """Add a sheet with the detached signatures beside it. Return its revision's entry, and whether anything was new.

    A copy with more signatures joins the revision that is there. `require` names the roles that must have signed.
    """
    terms = read_conditions(trust, require, allow_unsigned, allow_invalid, crl)
    admission = add_sheet(Path(archive), Path(pdf), terms)
    return admission.entry, admission.outcome != "kept"


def read_conditions(
    trust: Paths, require: str | Iterable[str], allow_unsigned: bool, allow_invalid: bool, crl: Paths = ()
) -> Conditions:
    """Read the certificates and check the roles, once for any number of sheets."""
    return Conditions(read_trust(trust), required_roles(require), allow_unsigned, allow_invalid, read_lists(crl))


def sheets_to_add(root: Path, paths: Paths, notify: Callable[[Text], None]) -> list[Path]:
    """Return what `find_sheets` does, but for the archive's own sheets if it lies in one of the folders."""
    given = each(paths)
    named, inside = set(given), os.path.realpath(root / layout.SHEETS)
    pdfs = [
        it for it in find_sheets(given, notify) if it in named or not Path(os.path.realpath(it)).is_relative_to(inside)
    ]
    if not pdfs:
        raise GostreportError(_ONLY_ARCHIVED.fill(path=given[0]))
    return pdfs


def add_sheet(root: Path, path: Path, terms: Conditions) -> Admission:
    """Add one sheet. Verifying is slow, so it is done without the lock, and again if the revision grew meanwhile."""
    offered = Copy(read_bytes(path, MEGABYTES), read_detached(path))
    sheet = parse_or_explain(offered.pdf, path)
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
        admitted = _admitted(sheet, offered, stored, path, terms, dates_of_entry(root, found.filings if found else ()))
        if found and not admitted:
            return Admission(found.entry(), "kept")
        with appending(root) as head:
            if (now := read_revision(root, designation, revision)) != found:
                found = now
                continue
            if not found:
                require_distinct(root, head, designation, revision, path)
            longest = max((len(copy.pdf) for copy in stored), default=0)
            for copy, verification in admitted:
                same, is_fullest = replace(sheet, pdf=copy.pdf), len(copy.pdf) >= longest
                filing, files = pack_sheet(same, copy.detached, verification, head, now, is_fullest=is_fullest)
                head = append(root, head, filing, files)
                now = ArchivedRevision((*(now.filings if now else ()), filing))
        assert now
        return Admission(now.entry(), "joined" if found else "added", admitted[-1][1].notes)


def _admitted(
    sheet: StoredSheet, offered: Copy, stored: Sequence[Copy], path: Path, terms: Conditions, filed: Filed
) -> list[tuple[Copy, Verification]]:
    """Return the copies to file, each with its verification, unless the terms refuse the sheet."""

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
    if missing:
        raise NotVerified(_MISSING.fill(path=path, roles=role_names(missing)))
    for copy, verification in admitted:
        override = override_for(verification)
        if override == "allow-unsigned" and not terms.allow_unsigned:
            raise NotVerified(_UNSIGNED.fill(path=path))
        if override == "allow-invalid" and not terms.allow_invalid:
            source = path if copy.detached.keys() <= offered.detached.keys() else _WITH_STORED.fill(path=path)
            raise NotVerified(_INVALID.fill(path=source, result=RESULTS[verification.result]))
    return admitted
