"""The signatures inside a PDF."""

from __future__ import annotations

import contextlib
import datetime
import re
import zlib
from dataclasses import replace
from typing import Any

from pyhanko.pdf_utils.generic import parse_pdf_date
from pyhanko.pdf_utils.misc import PdfError, PdfReadError
from pyhanko.sign.validation.pdf_embedded import extract_contents

from gostreport.base.escaping import one_line
from gostreport.base.signed import SIGNING_ROLES, has_signature
from gostreport.base.text import Text
from gostreport.records.verification.certificates import MALFORMED, Certificate, load_certificate
from gostreport.records.verification.changes import Changes, changes_after
from gostreport.records.verification.cms import Signed, check_cms, is_time_stamp
from gostreport.records.verification.findings import Kind, Proof, Signature, found
from gostreport.records.verification.revision import FormField, Revision, entry, items, resolved
from gostreport.records.verification.trust import Grounds

#: A signature counts the file's own bytes, so it is never compressed, and no later update can hide it.
_BYTE_RANGE = re.compile(rb"/ByteRange\s*\[\s*(\d+)\s+(\d+)\s+(\d+)\s+(\d+)\s*\]")
#: Forms of signature from before PAdES, which sign in another way.
_OLD_FORMS = ("/adbe.pkcs7.sha1", "/adbe.x509.rsa_sha1")

_DAMAGED = Text(
    "в файле есть подпись, но его структура нарушена: он повреждён, обрезан или дописан",
    "the file bears a signature, but its structure is broken: it was damaged, cut short or added to",
)
_REMOVED = Text("из файла удалена подпись", "a signature was taken out of the file")
_GAPS = Text("подпись охватывает не весь файл", "the signature leaves out a part of the file that it signs")
_OLD_FORM = Text("подпись устаревшего вида {name} не проверяется", "a signature of the old form {name} is not checked")
_NO_FIELDS = Text(
    "структуру файла не удаётся разобрать, поэтому неизвестно, в каких полях стоят подписи",
    "the file's structure cannot be read, so the fields of its signatures are not known",
)


def check_embedded(pdf: bytes, grounds: Grounds) -> tuple[list[Signature], Changes]:
    """Return a PDF's signatures, oldest first, and the changes made after them."""
    if not has_signature(pdf):
        return [], Changes()
    signatures: list[Signature] = []
    try:
        whole = Revision(pdf)
        stored, stamped = _stored_certificates(whole), None
        # A document time stamp dates all that is before it, so the latest is judged first.
        for field in reversed(whole.signed):
            role = field.name if field.name in SIGNING_ROLES else None
            signatures[:0] = [replace(it, role=role) for it in _check(pdf, field, stored, stamped, grounds)]
            latest = signatures[0]
            if field.is_time_stamp and latest.time and latest.trust.status == "trusted":
                stamped = Proof(latest.time, "timestamp")
    except Exception:
        # A damaged file can make the parser raise anything.
        return _check_without_fields(pdf, grounds) or (signatures, Changes([_DAMAGED]))
    changes = changes_after(pdf, {field.end: one_line(field.name) for field in whole.signed})
    if len({gap for _, gap, _, _ in _BYTE_RANGE.findall(pdf)}) > len({field.end for field in whole.signed}):
        changes.shown.append(_REMOVED)
    return signatures, changes


def _check(
    pdf: bytes, field: FormField, stored: tuple[Certificate, ...], stamped: Proof | None, grounds: Grounds
) -> list[Signature]:
    kind: Kind = "timestamp" if field.is_time_stamp else "embedded"
    name, contents = one_line(field.name), extract_contents(field.value)
    start, gap, resume, length = map(int, field.value["/ByteRange"])
    if start or resume + length > len(pdf) or pdf[gap:resume].lower() != f"<{contents.hex()}>".encode():
        return [Signature(kind, name, found("broken", _GAPS))]
    if (form := entry(field.value, "/SubFilter")) in _OLD_FORMS:
        return [Signature(kind, name, found("not_checked", _OLD_FORM.fill(name=form[1:])))]
    content = pdf[:gap] + pdf[resume : resume + length]
    return check_cms(contents, Signed(content, kind, name, _claimed_time(field.value), stored, stamped), grounds)


def _check_without_fields(pdf: bytes, grounds: Grounds) -> tuple[list[Signature], Changes] | None:
    """Find the signatures by their bytes alone. If all hold and the last ends the file, it is strange but undamaged."""
    signatures, ends = [], {}
    for number, match in enumerate(_BYTE_RANGE.finditer(pdf), 1):
        try:
            start, gap, resume, length = map(int, match.groups())
            contents = bytes.fromhex(pdf[gap + 1 : resume - 1].decode())
        except ValueError:
            return None
        ends[resume + length] = name = f"#{number}"
        kind: Kind = "timestamp" if is_time_stamp(contents) else "embedded"
        signatures += check_cms(contents, Signed(pdf[start:gap] + pdf[resume : resume + length], kind, name), grounds)
    if max(ends, default=0) != len(pdf) or any(it.integrity.status == "broken" for it in signatures):
        return None
    changes = changes_after(pdf, ends)
    changes.doubts = changes.doubts or [_NO_FIELDS]
    return signatures, changes


def _stored_certificates(whole: Revision) -> tuple[Certificate, ...]:
    """Return the certificates of the validation data. Nothing signs them, so one that is damaged is passed over."""
    certificates = []
    with contextlib.suppress(PdfError, *MALFORMED):
        for stream in items(entry(entry(whole.reader.root, "/DSS"), "/Certs")):
            with contextlib.suppress(PdfError, zlib.error, *MALFORMED):
                certificates.append(load_certificate(resolved(stream).data))
    return tuple(certificates)


def _claimed_time(value: Any) -> datetime.datetime | None:
    with contextlib.suppress(KeyError, ValueError, PdfReadError):
        return parse_pdf_date(value["/M"], strict=False)
    return None
