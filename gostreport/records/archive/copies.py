"""What an offered PDF and its detached signatures would add to the copies that a revision has."""

from __future__ import annotations

import contextlib
import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.signed import has_signature
from gostreport.base.text import Text
from gostreport.records.archive import layout
from gostreport.records.archive.entry import Filing
from gostreport.records.archive.register import read_stored
from gostreport.records.verification.findings import Filed, Proof
from gostreport.records.verification.job import extends_by_signatures
from gostreport.records.verification.roles import role_in_name

_OTHER_PDF = Text(
    "{path}: в архиве под именем {name} уже есть другой PDF, а архив только пополняется; задайте новый "
    "document.revision и создайте лист заново",
    "{path}: the archive already has another PDF as {name}, and it is append-only; "
    "set a new document.revision and build again",
)
_NOT_ONLY_SIGNATURES = Text(
    "{path}: в архиве под именем {name} уже есть другой PDF, и не удаётся подтвердить, что эти два различаются только "
    "подписями; подпишите копию, которую выдаёт gostreport archive get, или задайте новый document.revision",
    "{path}: the archive already has another PDF as {name}, and the two cannot be shown to differ by signatures "
    "alone; sign the copy that gostreport archive get gives, or set a new document.revision",
)
_SIGNED_APART = Text(
    "{path}: в архиве под именем {name} уже есть другой PDF: эти два файла подписаны независимо, и объединить их "
    "подписи нельзя; подпишите копию, которую выдаёт gostreport archive get, или задайте новый document.revision",
    "{path}: the archive already has another PDF as {name}: that one and this were signed separately, and such "
    "signatures cannot be merged; sign the copy that gostreport archive get gives, or set a new document.revision",
)


@dataclass(frozen=True)
class Copy:
    """A PDF, and its detached signatures by name."""

    pdf: bytes
    detached: Mapping[str, bytes]


def read_copy(root: Path, filing: Filing) -> Copy:
    """Return what a bag holds."""
    detached = {f"{filing.bag}/{name}": read_stored(root, filing, name) for name in filing.signature_files}
    return Copy(read_stored(root, filing, layout.SHEET), detached)


def dates_of_entry(root: Path, filings: Sequence[Filing]) -> Filed:
    """Return what says when a signature entered the archive: with the first of these bags that holds its value."""

    def filed(value: bytes) -> Proof | None:
        for filing in (it for it in filings if it.has_copy):
            # A bag that is damaged, or whose date is none, proves nothing.
            with contextlib.suppress(GostreportError, ValueError):
                if value and _holds(read_copy(root, filing), value):
                    return Proof(datetime.datetime.fromisoformat(filing.added).astimezone(datetime.UTC), "archive")
        return None

    return filed


def _holds(copy: Copy, value: bytes) -> bool:
    from gostreport.records.verification.certificates import der_of

    return value.hex().encode() in copy.pdf.lower() or any(value in der_of(it) for it in copy.detached.values())


def require_related(pdf: bytes, stored: Sequence[Copy], path: Path, name: Text) -> None:
    """Refuse a PDF that is not the fullest stored copy with more signatures or with fewer."""
    if any(pdf == copy.pdf for copy in stored):
        return
    shorter, longer = sorted((pdf, max((copy.pdf for copy in stored), key=len)), key=len)
    if extends_by_signatures(shorter, longer):
        return
    built = shorter.partition(b"%%EOF")[0]
    if not longer.startswith(built):
        text = _OTHER_PDF
    elif has_signature(shorter) and has_signature(longer) and not longer.startswith(shorter):
        text = _SIGNED_APART
    else:
        text = _NOT_ONLY_SIGNATURES
    raise GostreportError(text.fill(path=path, name=name))


def changed_copies(offered: Copy, stored: Sequence[Copy], required: Sequence[str]) -> list[Copy]:
    """Return each copy that is new or has gained a detached signature, with all its signatures, shortest first.

    A shorter copy is the beginning of the fullest, so it is worth keeping only for a detached signature.
    """
    before = {copy.pdf: dict(copy.detached) for copy in stored}
    after = {pdf: dict(before.get(pdf, {})) for pdf in (offered.pdf, *before)}
    for name, data in offered.detached.items():
        signatures = after[_signed_by(data, name, list(after))]
        known = next((it for it in signatures if signatures[it] == data), None)
        # A signature is taken again only when its new name states a required role and the old one stated none.
        if known is None or (role_in_name(name) in required and not role_in_name(known)):
            signatures.pop(known or "", None)
            signatures[name] = data
    longest = max(after, key=len)
    changed = (pdf for pdf in after if after[pdf] != before.get(pdf) and (after[pdf] or pdf == longest))
    return [Copy(pdf, after[pdf]) for pdf in sorted(changed, key=len)]


def _signed_by(signature: bytes, name: str, pdfs: Sequence[bytes]) -> bytes:
    """Return the PDF that a detached signature signs; the first, if it signs none of them."""
    if len(pdfs) > 1:
        from gostreport.records.verification.cms import Signed, check_cms
        from gostreport.records.verification.trust import Grounds

        for pdf in pdfs:
            if any(
                it.integrity.status == "intact" for it in check_cms(signature, Signed(pdf, "detached", name), Grounds())
            ):
                return pdf
    return pdfs[0]
