"""Signed sheets, and sheets changed as a careless program or a forger would."""

import io
import json
import subprocess
import tempfile
from functools import cache
from pathlib import Path

import pytest
from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, pkcs12
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

from gostreport.calc.record import dump_record
from gostreport.records.pages import grid
from gostreport.records.signing.job import sign
from gostreport.records.stored import parse_sheet
from gostreport.records.verification.job import _check_signatures
from tests.support.keys import NAMES, authority, need, signer, stamper

ROLES = tuple(NAMES)
#: The example that is quickest to typeset.
QUICK = "novikov-reducer"

_pages = {}


@pytest.fixture(autouse=True)
def pages_read_once(monkeypatch):
    """Reading the pages is half the cost of verifying, and most tests verify the same bytes."""

    def read(pdf, source, real=grid.read_ruled):
        if pdf not in _pages:
            _pages[pdf] = real(pdf, source)
        return _pages[pdf]

    monkeypatch.setattr(grid, "read_ruled", read)


@cache
def sheet(example_pdf, *roles):
    """Return a brief sheet signed in these roles, in turn."""
    if not roles:
        return example_pdf(QUICK, detail="brief", checker=NAMES["checker"])
    return signed_by(sheet(example_pdf, *roles[:-1]), signer(roles[-1]), roles[-1])


def failing(example_pdf):
    """Return a sheet with a failed check, which is also of the other standard, in English and unframed."""
    return example_pdf("bevel-undercut", detail="brief", frame=False, lang="en")


def signed_by(pdf, who, role, **options):
    with tempfile.TemporaryDirectory() as folder:
        return sign(put(Path(folder), pdf), who.p12(Path(folder, "key.p12")), role, **options).read_bytes()


def put(folder, pdf, name="sheet.pdf"):
    (folder / name).write_bytes(pdf)
    return folder / name


def trust(folder):
    return authority().pem(folder / "authority.pem")


def snapshot(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def updated(pdf, change):
    """Return the PDF with an incremental update that `change(writer)` fills."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf), strict=False)
    change(writer)
    writer.write(out := io.BytesIO())
    return out.getvalue()


def with_attachments(pdf, files):
    """Return the PDF with these attachments replaced."""

    def change(writer):
        names = writer.root["/Names"]["/EmbeddedFiles"]["/Names"]
        for spec in (names[index] for index in range(1, len(names), 2)):
            if spec["/UF"] in files:
                spec["/EF"]["/F"] = writer.add_object(generic.StreamObject(stream_data=files[spec["/UF"]]))
                writer.update_container(spec)

    return updated(pdf, change)


def with_record(pdf, edit):
    """Return the PDF with its record as `edit(record)` leaves it."""
    record = json.loads(parse_sheet(pdf, "sheet").record_json)
    edit(record)
    return with_attachments(pdf, {"record.json": dump_record(record).encode()})


def painted_over(pdf):
    """Return the PDF with a white box over the middle of its first page."""
    box = generic.StreamObject(stream_data=b"1 g 100 300 400 200 re f")
    return updated(pdf, lambda writer: writer.add_stream_to_page(0, writer.add_object(box)))


def signed_elsewhere(pdf, who, field, *, new_field=None, timestamper=None):
    """Sign with pyHanko alone, as another program would: with none of `sign`'s refusals."""
    from pyhanko.sign import signers
    from pyhanko_certvalidator.registry import SimpleCertificateStore

    key = signers.SimpleSigner(*who.asn1, SimpleCertificateStore())
    meta = signers.PdfSignatureMetadata(field_name=field)
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf), strict=False)
    return signers.sign_pdf(writer, meta, key, timestamper, new_field_spec=new_field).getvalue()


def foreign(attachment=None):
    """Return a sound PDF that is no sheet."""
    import pypdfium2

    document = pypdfium2.PdfDocument.new()
    document.new_page(595, 842)
    if attachment:
        document.new_attachment(attachment).set_data(b"{}")
    document.save(out := io.BytesIO())
    return out.getvalue()


def time_stamped(pdf, issuer=None, field=None):
    """Return the PDF with a document time stamp from a service of this issuer."""
    from pyhanko.sign.signers import PdfTimeStamper

    writer = IncrementalPdfFileWriter(io.BytesIO(pdf), strict=False)
    return PdfTimeStamper(stamper(issuer), field).timestamp_pdf(writer, "sha256").getvalue()


def with_validation_data(pdf, *certificates):
    """Return the PDF as PAdES-LT has it: with a store of these certificates, or the authority's, that nothing signs."""
    from pyhanko.sign.validation import DocumentSecurityStore

    stored = [it.asn1[0] for it in certificates or [authority()]]
    return updated(pdf, lambda writer: DocumentSecurityStore.supply_dss_in_writer(writer, None, certs=stored))


def signed_by_pdfsig(pdf, who, field=None):
    """Sign with poppler's `pdfsig`: in a field that is there, or in a new invisible one."""
    for program in ("pdfsig", "certutil", "pk12util"):
        need(program)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        key = pkcs12.serialize_key_and_certificates(
            b"key", who.key, who.certificate, None, BestAvailableEncryption(b"x")
        )
        put(folder, key, "key.p12"), put(folder, pdf)
        where = f"-sign {field}" if field else "-add-signature"
        for line in (
            "certutil -N -d sql:. --empty-password",
            "pk12util -i key.p12 -d sql:. -W x",
            f"pdfsig -nssdir sql:. {where} -nick key sheet.pdf signed.pdf",
        ):
            subprocess.run(line.split(), cwd=folder, check=True, capture_output=True, stdin=subprocess.DEVNULL)
        return (folder / "signed.pdf").read_bytes()


def changes(pdf):
    """Return the status and the words of that one finding, which is several times quicker than all of `verify`."""
    finding = _check_signatures(pdf, {}, ())[1]
    return finding.status, " ".join(note.say("en") for note in finding.notes)
