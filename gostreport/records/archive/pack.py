"""The bag and the entry for a copy of a sheet, for scans, or for companions."""

from __future__ import annotations

import datetime
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from gostreport.base.escaping import one_line
from gostreport.calc.record import CASE_FILE, RECORD_FILE
from gostreport.records.archive import layout
from gostreport.records.archive.bag import make_bag
from gostreport.records.archive.entry import Filing, Head, Kind
from gostreport.records.archive.revisions import ArchivedRevision
from gostreport.records.stored import StoredSheet
from gostreport.records.verification.findings import Verification, iso_time
from gostreport.records.verification.roles import role_in_name
from gostreport.version import __version__

#: An entry, and the files of its bag.
Packed = tuple[Filing, dict[str, bytes]]


@dataclass(frozen=True)
class Loose:
    """A scan or a companion, with the name that it came with and the suffix of its real format."""

    name: str
    suffix: str
    data: bytes
    kind: str = layout.SCAN


def document_field(sheet: StoredSheet, key: str) -> str:
    """Return a key of a sheet's or a drawing's own `[document]`; "" if it has none."""
    return layout.normal(str(sheet.fields.get(key, "")).encode(errors="replace").decode())


def override_for(verification: Verification) -> str | None:
    """Return the flag that a sheet needs to enter an archive."""
    return {"valid": None, "unsigned": "allow-unsigned"}.get(verification.result, "allow-invalid")


def pack_sheet(
    sheet: StoredSheet,
    detached: Mapping[str, bytes],
    verification: Verification,
    head: Head,
    joins: ArchivedRevision | None = None,
    *,
    is_fullest: bool = True,
    file_name: str = "",
) -> Packed:
    """Pack a copy with all of its detached signatures, to follow this head."""
    payload = {layout.PDF: sheet.pdf, CASE_FILE: sheet.case_toml, RECORD_FILE: sheet.record_json}
    for number, (name, data) in enumerate(detached.items(), 1):
        # The name of a detached signature may be all that states its role.
        payload[".".join(filter(None, (layout.PDF, str(number), role_in_name(name), "sig")))] = data
    intact = (it for it in verification.signatures if it.integrity.status == "intact" and it.kind != "timestamp")
    later_kind: Kind = "signatures" if is_fullest else "earlier"
    entry = Filing(
        number=head.count + 1,
        designation=document_field(sheet, "designation"),
        revision=document_field(sheet, "revision"),
        title=document_field(sheet, "title"),
        standard=one_line(sheet.record["standard"]),
        verdict=one_line(sheet.record["verdict"]),
        signers=tuple(dict.fromkeys(signature.signer for signature in intact if signature.signer)),
        verification=verification.result,
        override=override_for(verification),
        added=_now(),
        files={},
        previous=head.seal,
        addition=len(joins.filings) if joins else 0,
        kind=later_kind if joins else "sheet",
        document="drawing" if sheet.gear else "sheet",
        file_name=one_line(file_name),
    )
    findings = json.dumps(verification.to_dict(), ensure_ascii=False, indent=2) + "\n"
    info = [("Source-Organization", document_field(sheet, "organization")), ("Gostreport-File-Name", entry.file_name)]
    return _packed(entry, payload, info, {layout.VERIFICATION: findings.encode()})


def pack_scans(scans: Sequence[Loose], roles: Mapping[str, str], head: Head, joins: ArchivedRevision) -> Packed:
    """Pack scans that bear the signatures of these roles, to follow this head."""
    payload, names = _numbered(scans, len(list(joins.paper)))
    entry = replace(_later_entry(head, joins), kind="paper", scans=names, roles=dict(roles))
    info = [
        ("Gostreport-Sheet-SHA256", joins.fullest.files[layout.SHEET]),
        *(("Gostreport-Scan", f"{file} {name}") for file, name in names.items()),
        *(("Gostreport-Paper-Signer", f"{role} {name}".strip()) for role, name in roles.items()),
    ]
    return _packed(entry, payload, info, {})


def pack_companions(files: Sequence[Loose], head: Head, joins: ArchivedRevision) -> Packed:
    """Pack notices, certifying sheets and DXF files, to follow this head."""
    payload, names = _numbered(files, len(list(joins.companions)))
    info = [("Gostreport-File", f"{file} {name}") for file, name in names.items()]
    return _packed(replace(_later_entry(head, joins), kind="files", named=names), payload, info, {})


def _numbered(files: Sequence[Loose], before: int) -> tuple[dict[str, bytes], dict[str, str]]:
    """Return a bag's payload and each file's own name. The numbers run on through the revision."""
    named = {f"{it.kind}-{number}{it.suffix}": it for number, it in enumerate(files, before + 1)}
    return {file: it.data for file, it in named.items()}, {layout.PAYLOAD + file: it.name for file, it in named.items()}


def _later_entry(head: Head, joins: ArchivedRevision) -> Filing:
    return replace(
        joins.first,
        number=head.count + 1,
        signers=(),
        verification="not_checked",
        override=None,
        added=_now(),
        previous=head.seal,
        addition=len(joins.filings),
        file_name="",
    )


def _now() -> str:
    return iso_time(datetime.datetime.now(datetime.UTC))


def _packed(
    entry: Filing, payload: Mapping[str, bytes], more: Sequence[tuple[str, str]], tags: Mapping[str, bytes]
) -> Packed:
    info = [
        ("External-Identifier", entry.designation),
        ("External-Description", entry.title),
        ("Bagging-Date", entry.added[:10]),
        ("Bag-Software-Agent", f"gostreport {__version__}"),
        ("Gostreport-Format", str(layout.FORMAT)),
        ("Gostreport-Kind", entry.kind),
        ("Gostreport-Document", entry.document),
        ("Gostreport-Revision", entry.revision),
        ("Gostreport-Standard", entry.standard),
        ("Gostreport-Verdict", entry.verdict),
        *(("Gostreport-Signer", signer) for signer in entry.signers),
        ("Gostreport-Verification", entry.verification),
        ("Gostreport-Override", entry.override or ""),
        *more,
    ]
    files = make_bag(payload, info, tags)
    return replace(entry, files={name: layout.sha256(files[name]) for name in sorted(files)}), files
