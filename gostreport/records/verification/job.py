"""Verifying a sheet. The heavy libraries load only when it is asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from gostreport.base.errors import GostreportError, attempt
from gostreport.base.escaping import one_line
from gostreport.base.files import PathLike, Paths, each, read_bytes
from gostreport.base.signed import DETACHED_SUFFIXES, has_signature
from gostreport.base.text import Text, verbatim
from gostreport.records.stored import MEGABYTES, StoredSheet, other_kind, parse_sheet
from gostreport.records.streams import require_measured
from gostreport.records.verification.dxf import dxf_beside, judge_dxf
from gostreport.records.verification.find import find_sheets, read_detached
from gostreport.records.verification.findings import Filed, Finding, Signature, Verification, found, never_filed
from gostreport.records.verification.roles import assign_roles, people_of, required_roles, roles_of, signer_notes

_COMPARISON = Text(
    "{source}: это сравнение вариантов, а не расчётный лист; создайте лист выбранного варианта командой build",
    "{source}: this is a comparison, not a calculation sheet; make the chosen case's sheet with build",
)
_ATTESTATION = Text(
    "{source}: это удостоверяющий лист, а не расчётный; его подписывают на бумаге, "
    "а скан прикладывают командой gostreport archive attach",
    "{source}: this is a certifying sheet, not a calculation sheet; it is signed on paper, "
    "and gostreport archive attach files the scan",
)
_NOTICE = Text(
    "{source}: это извещение об изменении, а не расчётный лист; его подписывают на бумаге, "
    "а в архив принимают командой gostreport archive add",
    "{source}: this is a change notice, not a calculation sheet; it is signed on paper, "
    "and gostreport archive add files it",
)
_NO_SHEET = {"comparison": _COMPARISON, "attestation": _ATTESTATION, "notice": _NOTICE}
_A_SIGNATURE = Text(
    "{source}: это файл подписи; задайте подписанный PDF, а подпись рядом с ним будет найдена",
    "{source}: this is a signature; name the PDF that it signs, and it is found beside that",
)
_MISMATCH = Text(
    "файл не соответствует подписи {name}: изменён файл или подпись",
    "the file is not the one that {name} signs: it or the signature was changed",
)


def verify(
    pdf: PathLike, trust: Paths = (), *, signatures: Paths = (), require: str | Iterable[str] = (), crl: Paths = ()
) -> Verification:
    """Verify a sheet offline, against the certificates in the `trust` files.

    Detached signatures are those beside the PDF and those in `signatures`. `require` names the roles that must
    have signed, and `crl` the files of revocation lists. A file that is no sheet raises `GostreportError`.
    """
    return _verify_file(Path(pdf), each(signatures), read_trust(trust), require, read_lists(crl))


def verify_all(
    paths: Paths,
    trust: Paths = (),
    *,
    require: str | Iterable[str] = (),
    crl: Paths = (),
    progress: Callable[[int, int], None] = lambda done, total: None,
    notify: Callable[[Text], None] = lambda note: None,
) -> dict[Path, Verification | GostreportError]:
    """Verify these files, and the PDFs in these folders. A file that is no sheet has its error, and stops no other.

    A comparison or a certifying sheet in a folder is passed over, with a note to `notify`.
    """
    required, trusted, lists = required_roles(require), read_trust(trust), read_lists(crl)
    files = find_sheets(paths, notify)
    results: dict[Path, Verification | GostreportError] = {}
    for file in files:
        progress(len(results), len(files))
        results[file] = attempt(str(file), partial(_verify_file, file, (), trusted, required, lists))
    progress(len(files), len(files))
    return results


def _verify_file(
    path: Path, signatures: Sequence[Path], trusted: Sequence[Any], require: str | Iterable[str], lists: Sequence[Any]
) -> Verification:
    pdf = read_bytes(path, MEGABYTES)
    state = verify_bytes(pdf, path, read_detached(path, signatures), trusted, require, lists=lists)
    if state.result == "invalid" or not (dxf := dxf_beside(path)) or not (sheet := parse_sheet(pdf, path)).gear:
        return state
    finding = judge_dxf(sheet, read_bytes(dxf, MEGABYTES), one_line(dxf.name))
    return replace(state, notes=(*state.notes, *finding.notes))


def read_trust(paths: Paths) -> list[Any]:
    """Return the certificates in these files."""
    from gostreport.records.verification.certificates import read_certificates

    return read_certificates(each(paths))


def read_lists(paths: Paths) -> list[Any]:
    """Return the revocation lists in these files."""
    from gostreport.records.verification.certificates import read_revocation_lists

    return read_revocation_lists(each(paths))


def parse_or_explain(pdf: bytes, source: object) -> StoredSheet:
    """Take a sheet apart. The error says what the file is instead, if it is one of the program's other documents."""
    try:
        return parse_sheet(pdf, source)
    except GostreportError:
        if str(source).lower().endswith(DETACHED_SUFFIXES):
            raise GostreportError(_A_SIGNATURE.fill(source=source)) from None
        if (kind := other_kind(pdf, source)) and kind in _NO_SHEET:
            raise GostreportError(_NO_SHEET[kind].fill(source=source)) from None
        raise


def verify_bytes(
    pdf: bytes,
    source: object,
    detached: Mapping[str, bytes],
    trusted: Sequence[Any],
    require: str | Iterable[str] = (),
    *,
    sheet: StoredSheet | None = None,
    lists: Sequence[Any] = (),
    filed: Filed = never_filed,
) -> Verification:
    """Verify a sheet that has been read. The keys of `detached` are file names, which may state a role.

    `sheet` is this very PDF, if the caller has taken it apart already. `lists` are revocation lists.
    """
    from gostreport.records.pages.grid import read_ruled
    from gostreport.records.verification.pages import judge_pages
    from gostreport.records.verification.recompute import check_record

    required = required_roles(require)
    expected = bool(trusted or required)
    require_measured(pdf, source)
    signatures, changes = _check_signatures(pdf, detached, trusted, lists, filed)
    try:
        sheet, ruled = sheet or parse_or_explain(pdf, source), read_ruled(pdf, source)
    except GostreportError as error:
        # A signed file that no longer opens has failed verification; any other is the wrong file.
        if changes.status != "changed":
            raise
        unreadable = found("unreadable", verbatim(error))
        signatures = assign_roles(signatures, {})
        return Verification(signatures, changes, unreadable, found("not_checked"), None, expected, required=required)
    recomputed = check_record(sheet.record, sheet.case_toml)
    record, today = recomputed.record, recomputed.today
    pages = judge_pages(sheet, ruled, recomputed, stamps_judged=changes.status != "unchanged" and bool(changes.notes))
    people, verdict = people_of(sheet), one_line(sheet.record["verdict"])
    signatures = assign_roles(signatures, people)
    notes = signer_notes(signatures, people)
    # One `--require` serves a folder of sheets and drawings.
    required = tuple(role for role in required if role in roles_of(sheet))
    return Verification(signatures, changes, record, pages, verdict, expected, today, required, notes)


def extends_by_signatures(old: bytes, new: bytes) -> bool:
    """Whether `new` is `old` followed by nothing but signatures, time stamps and their validation data.

    It is false for equal files, and where that cannot be shown. Whether the signatures hold is for `verify` to say.
    """
    if len(new) <= len(old) or not new.startswith(old):
        return False
    from gostreport.records.verification.changes import only_signatures_after

    return only_signatures_after(new, len(old))


def _check_signatures(
    pdf: bytes,
    detached: Mapping[str, bytes],
    trusted: Sequence[Any],
    lists: Sequence[Any] = (),
    filed: Filed = never_filed,
) -> tuple[tuple[Signature, ...], Finding]:
    if not detached and not has_signature(pdf):
        return (), found("not_checked")
    from gostreport.records.verification.cms import Signed, check_cms
    from gostreport.records.verification.embedded import check_embedded
    from gostreport.records.verification.trust import Grounds

    grounds = Grounds(trusted, lists, filed)
    signatures, changes = check_embedded(pdf, grounds)
    for name, data in detached.items():
        signatures += check_cms(data, Signed(pdf, "detached", one_line(name)), grounds)
    broken = dict.fromkeys(it.source for it in signatures if it.integrity.status == "broken")
    if notes := changes.shown + [_MISMATCH.fill(name=name) for name in broken]:
        return tuple(signatures), found("changed", *notes)
    if changes.doubts:
        return tuple(signatures), found("not_checked", *changes.doubts)
    if any(signature.integrity.status == "intact" for signature in signatures):
        return tuple(signatures), found("unchanged", *changes.remarks)
    return tuple(signatures), found("not_checked")
