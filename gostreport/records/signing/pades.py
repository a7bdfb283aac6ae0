"""Adding one signature to a PDF's bytes, as an incremental update."""

from __future__ import annotations

import datetime
import io
import urllib.parse
from typing import Any

from asn1crypto import core, tsp
from pyhanko.pdf_utils.form_tools import annot_width_height
from pyhanko.pdf_utils.generic import TextStringObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import BoxConstraints
from pyhanko.pdf_utils.metadata.model import VENDOR, XmpStructure
from pyhanko.pdf_utils.misc import PdfError
from pyhanko.sign.fields import SigSeedSubFilter, enumerate_sig_fields
from pyhanko.sign.general import SigningError
from pyhanko.sign.signers import PdfSignatureMetadata, PdfSigner, SimpleSigner
from pyhanko.sign.timestamps import HTTPTimeStamper

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.signed import TITLE_FIELD
from gostreport.base.text import Lang, Text, joined
from gostreport.records.signing.appearance import CellStyle, printed_name
from gostreport.records.verification.certificates import MALFORMED, holder
from gostreport.records.verification.hanko import run

#: PDF/A-3 is built on this version of PDF, and allows no string longer than this.
_PDFA_VERSION, _PDFA_STRING = (1, 7), 32767
_PDFA_CLAIM = "http://www.aiim.org/pdfa/ns/id/"

_NO_FIELD = Text(
    '{source}: в листе нет места для подписи в роли {role}; оставьте в шаблоне элемент с id="sign-{role}" '
    "и создайте лист заново",
    '{source}: the sheet has no place for the {role} to sign; keep an element with id="sign-{role}" in the template '
    "and build again",
)
_BREAKS_PDFA = Text(
    "{source}: {reason}, и файл перестал бы быть PDF/A-3; {mend} или добавьте --allow-non-pdfa",
    "{source}: {reason}, so the file would no longer be PDF/A-3; {mend}, or add --allow-non-pdfa",
)
_NEEDS_PDF_2 = {
    "reason": Text("подпись ключом на эллиптической кривой требует PDF 2.0", "an elliptic-curve key needs PDF 2.0"),
    "mend": Text("возьмите ключ RSA", "take an RSA key"),
}
_TOO_LONG = {
    "reason": Text("подпись с сертификатами длиннее 32 КБ", "the signature with its certificates is over 32 KB"),
    "mend": Text("уберите из ключа лишние сертификаты", "take the spare certificates out of the key's file"),
}
_CANNOT_SIGN = Text(
    "{source}: не удаётся подписать ({reason}); создайте лист заново командой gostreport build",
    "{source}: cannot be signed ({reason}); make the sheet again with gostreport build",
)


def add_signature(
    pdf: bytes, source: object, signer: SimpleSigner, role: str, *, timestamp_url: str | None, allow_non_pdfa: bool
) -> bytes:
    """Return the PDF with this role's field signed."""
    stamper = None if timestamp_url is None else TimeStamper(timestamp_url)
    try:
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf), strict=False)
        if not any(enumerate_sig_fields(writer, with_name=role)):
            raise GostreportError(_NO_FIELD.fill(source=source, role=role))
        # pyHanko names itself alone as the producer in the XMP, and PDF/A wants the two records alike.
        if "/Info" in writer.trailer:
            writer.trailer["/Info"]["/Producer"] = TextStringObject(VENDOR)
            writer.update_container(writer.trailer["/Info"])
        name = holder(signer.signing_cert)
        lang: Lang = "en" if writer.root.get("/Lang") == "en" else "ru"
        style = CellStyle(name=printed_name(signer.signing_cert), date=datetime.date.today(), lang=lang)
        _show_on_title_page(writer, role, style)
        job = PdfSigner(
            PdfSignatureMetadata(field_name=role, name=name, subfilter=SigSeedSubFilter.PADES),
            signer,
            timestamper=stamper,
            stamp_style=style,
        )
        return run(_sign(job, writer, source, allow_non_pdfa))
    except (PdfError, SigningError) as error:
        raise GostreportError(_CANNOT_SIGN.fill(source=source, reason=one_line(error))) from error


def _show_on_title_page(writer: IncrementalPdfFileWriter, role: str, style: CellStyle) -> None:
    """Fill in the role's text field, if there is one, under the same signature.

    A second widget of the signature's own field would be simpler, but pyHanko's validator takes it for tampering.
    """
    for field in (it.get_object() for it in writer.root["/AcroForm"]["/Fields"]):
        if field.get("/T") == TITLE_FIELD + role and field.get("/FT") == "/Tx" and "/Rect" in field:
            field["/V"] = TextStringObject(f"{style.name}, {style.date}")
            style.create_stamp(writer, BoxConstraints(*annot_width_height(field)), {}).apply_appearance(field)
            writer.update_container(field)


async def _sign(job: PdfSigner, writer: IncrementalPdfFileWriter, source: object, allow_non_pdfa: bool) -> bytes:
    session = job.init_signing_session(writer, existing_fields_only=True)
    digits = await session.estimate_signature_container_size(None)
    breach = _TOO_LONG if digits > 2 * _PDFA_STRING else None
    if writer.output_version > _PDFA_VERSION:
        breach = _NEEDS_PDF_2
    if breach and _drop_pdfa_claim(writer) and not allow_non_pdfa:
        raise GostreportError(_BREAKS_PDFA.fill(source=source, **breach))
    output = await job.async_sign_pdf(writer, existing_fields_only=True, bytes_reserved=digits)
    return bytes(output.getvalue())


def _drop_pdfa_claim(writer: IncrementalPdfFileWriter) -> bool:
    """Make the metadata stop saying that the file is PDF/A. Return whether it said so."""
    if "/Metadata" not in writer.root:
        return False
    descriptions = writer.root["/Metadata"].xmp
    claimed = any(key.ns == _PDFA_CLAIM for description in descriptions for key, _ in description)
    descriptions[:] = [XmpStructure({key: it for key, it in old if key.ns != _PDFA_CLAIM}) for old in descriptions]
    return claimed


# Asking an RFC 3161 service for a time stamp.

_SECONDS = 20

_BAD_URL = Text(
    "--timestamp: {url} не подходит; задайте адрес, начинающийся с http:// или https://",
    "--timestamp: {url} will not do; give an http:// or https:// address",
)
_NO_STAMP = Text(
    "{url}: метка времени не получена ({reason}); {mend} или подпишите без --timestamp",
    "{url}: no time stamp came ({reason}); {mend}, or sign without --timestamp",
)
_REFUSED = Text("служба отказала: {status}", "the service refused: {status}")
_NOT_A_REPLY = Text(
    "ответ не является меткой времени для этого запроса", "the answer is no time stamp for this request"
)
_ASK_THE_SERVICE = Text("обратитесь в эту службу, укажите другую", "ask the service why, take another")
_CHECK_ADDRESS = Text("проверьте, что это адрес службы RFC 3161,", "check that this is an RFC 3161 service's address")
_CHECK_NETWORK = Text("проверьте адрес и сеть", "check the address and the network")


class TimeStamper(HTTPTimeStamper):
    """pyHanko's client, with errors that tell a refusal from a wrong address and from a dead network."""

    def __init__(self, url: str) -> None:
        try:
            parts = urllib.parse.urlsplit(url)
        except ValueError:
            parts = None
        if not (parts and parts.scheme in ("http", "https") and parts.hostname):
            raise GostreportError(_BAD_URL.fill(url=one_line(url)))
        super().__init__(url, timeout=_SECONDS)

    async def async_request_tsa_response(self, req: Any) -> Any:
        """Return the reply, unless it is a refusal."""
        reply = await super().async_request_tsa_response(req)
        # A refusal has no token, and without one asn1crypto cannot read the reply: so its status is read alone.
        status = tsp.PKIStatusInfo.load(core.Sequence.load(reply.dump()).contents).native
        if status["status"] not in ("granted", "granted_with_mods"):
            words = (status["status"], *sorted(map(str, status["fail_info"] or ())), *(status["status_string"] or ()))
            raise self._error(_REFUSED.fill(status=joined(map(one_line, words), ", ")), _ASK_THE_SERVICE)
        # "With modifications" is a grant too, but pyHanko takes it for a refusal. The token is verified in any case.
        return tsp.TimeStampResp({"status": {"status": "granted"}, "time_stamp_token": reply["time_stamp_token"]})

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> Any:
        """Return the token."""
        try:
            return await super().async_timestamp(message_digest, md_algorithm)
        except (OSError, *MALFORMED) as error:
            cause: Any = error.__cause__
            if (code := getattr(cause, "status", 0)) >= 400:
                status = one_line(f"HTTP {code} {cause.message}")
                mend = _CHECK_ADDRESS if code in (404, 405) else _ASK_THE_SERVICE
                raise self._error(_REFUSED.fill(status=status), mend) from error
            if cause is None or hasattr(cause, "status") or not isinstance(error, OSError):
                raise self._error(_NOT_A_REPLY, _CHECK_ADDRESS) from error
            raise self._error(one_line(cause) or type(cause).__name__, _CHECK_NETWORK) from error

    def _error(self, reason: object, mend: Text) -> GostreportError:
        return GostreportError(_NO_STAMP.fill(url=one_line(self.url), reason=reason, mend=mend))
