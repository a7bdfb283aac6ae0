"""When a signature was made, what proves it, what its key was for, and whether it was revoked."""

import datetime
import io
import json
from types import SimpleNamespace

import pytest
from asn1crypto import cms
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.serialization import Encoding
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.signers import PdfTimeStamper, pdf_signer
from pyhanko.sign.timestamps import DummyTimeStamper

import gostreport
from gostreport import GostreportError, verify
from gostreport.records.verification import trust as trust_module
from gostreport.records.verification.as_text import verification_text
from tests.support import keys
from tests.support.command import command
from tests.support.keys import DAY, NAMES, NOW, authority, detached, gost_identity, identity, openssl, signer
from tests.support.signed import put, sheet, signed_by, signed_elsewhere, trust

pytestmark = pytest.mark.slow
NAME = NAMES["developer"]
USAGE = x509.ExtendedKeyUsageOID


def clock(day):
    class Then(datetime.datetime):
        @classmethod
        def now(cls, tz=None):
            return NOW + day * DAY

    return Then


@pytest.fixture
def signed_on(example_pdf, monkeypatch):
    """Sign as someone whose clock shows this day from now."""

    def run(day, who, **options):
        with monkeypatch.context() as patch:
            patch.setattr(pdf_signer, "datetime", clock(day))
            return signed_elsewhere(sheet(example_pdf), who, "developer", **options)

    return run


@pytest.fixture
def judged(tmp_path):
    def run(pdf, **options):
        found = verify(put(tmp_path, pdf), trust(tmp_path), **options)
        return found.result, verification_text(found, "en")

    return run


@pytest.fixture
def wait(monkeypatch):
    """Let `verify` run this many days from now."""
    return lambda day: monkeypatch.setattr(
        trust_module, "datetime", SimpleNamespace(datetime=clock(day), UTC=datetime.UTC)
    )


def stamped_on(day, pdf, issuer):
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf), strict=False)
    return PdfTimeStamper(keys.stamper(issuer, NOW + day * DAY)).timestamp_pdf(writer, "sha256").getvalue()


def test_a_signature_with_no_time_is_dated_by_its_archive_and_by_nothing_else(example_pdf, tmp_path, wait):
    who, pdf, root = identity(NAME, authority(), days=(-5, 5)), put(tmp_path, sheet(example_pdf)), tmp_path / "archive"
    who.pem_key(tmp_path / "own.key")
    detached(pdf, who.pem(tmp_path / "own.crt"), options=("-noattr",), gost=False)
    assert "time: unknown" in verification_text(verify(pdf, trust(tmp_path)), "en")
    gostreport.archive_add(root, pdf, trust(tmp_path))

    wait(400)
    found = verify(pdf, trust(tmp_path))
    assert (found.result, found.signatures[0].time) == ("untrusted", None)
    assert "time unknown" in found.signatures[0].trust.notes[0].say("en")
    assert gostreport.archive_verify(root, trust(tmp_path)).ok

    # A signature that joins later does not undo the first one's date.
    signer("checker").pem_key(tmp_path / "second.key")
    detached(pdf, signer("checker").pem(tmp_path / "second.crt"), options=("-noattr",), gost=False)
    assert gostreport.archive_add(root, pdf, trust(tmp_path))[0].verification == "valid"
    assert gostreport.archive_verify(root, trust(tmp_path)).ok


def test_a_time_in_the_future_is_not_valid_but_a_wrong_time_zone_is(signed_on, judged):
    result, text = judged(signed_on(1000, signer("developer")))
    assert (result, "a time in the future" in text) == ("untrusted", True)
    assert judged(signed_on(0.5, signer("developer")))[0] == "valid"


def test_a_stamp_whose_own_certificate_has_expired_gets_a_note(signed_on, judged):
    service = identity("Служба", authority(), days=(-20, -10), stamps=True)
    stamper = DummyTimeStamper(*service.asn1, fixed_dt=NOW - 15 * DAY)
    result, text = judged(signed_on(-15, signer("developer"), timestamper=stamper))
    assert (result, "time stamp's own certificate expired" in text) == ("valid", True)


@pytest.mark.parametrize(("day", "trusted", "proves"), [(-14, True, True), (-14, False, False), (-5, True, False)])
def test_a_trusted_document_stamp_within_the_term_proves_the_time(signed_on, judged, day, trusted, proves):
    pdf = signed_on(-15, identity(NAME, authority(), days=(-20, -10)))
    result, text = judged(stamped_on(day, pdf, authority() if trusted else None))
    assert (result, "rests on the signer's own word" in text) == ("valid", not proves)


@pytest.mark.parametrize(
    ("usages", "critical", "result"),
    [
        ([USAGE.SERVER_AUTH], True, "untrusted"),
        ([USAGE.SERVER_AUTH, USAGE.CLIENT_AUTH], False, "untrusted"),
        ([USAGE.CODE_SIGNING], True, "untrusted"),
        ([USAGE.CLIENT_AUTH], False, "valid"),
        ([USAGE.CLIENT_AUTH, USAGE.EMAIL_PROTECTION], True, "valid"),
        ([x509.ObjectIdentifier("1.2.643.2.2.34.6")], True, "valid"),
    ],
)
def test_a_certificate_for_another_purpose(signed_on, judged, usages, critical, result):
    who = identity(NAME, authority(), extensions=[(x509.ExtendedKeyUsage(usages), critical)])
    assert judged(signed_on(0, who))[0] == result


def test_a_signature_after_the_private_key_s_period(signed_on, judged, example_pdf):
    period = x509.PrivateKeyUsagePeriod(*((NOW - it * DAY).replace(tzinfo=None) for it in (20, 10)))
    who = identity(NAME, authority(), extensions=[(period, False)])
    result, text = judged(signed_on(0, who))
    assert (result, "the key may be used from" in text) == ("untrusted", True)
    assert judged(signed_on(-15, who))[0] == "valid"
    with pytest.raises(GostreportError, match="expired"):
        signed_by(sheet(example_pdf), who, "developer")


def revocation_list(path, who=None, reason=x509.ReasonFlags.key_compromise, *, issuer=None, day=0):
    """Write the authority's list of this day, in which `who` was revoked ten days ago."""
    issuer = issuer or authority()
    builder = x509.CertificateRevocationListBuilder().issuer_name(issuer.certificate.subject)
    builder = builder.last_update(NOW + day * DAY).next_update(NOW + (day + 7) * DAY)
    if who:
        line = x509.RevokedCertificateBuilder(who.certificate.serial_number, NOW - 10 * DAY)
        builder = builder.add_revoked_certificate(line.add_extension(x509.CRLReason(reason), False).build())
    path.write_bytes(builder.sign(issuer.key, hashes.SHA256()).public_bytes(Encoding.DER))
    return path


def test_revocation_through_the_command(signed_on, tmp_path):
    pdf, who = put(tmp_path, signed_on(0, signer("developer"))), signer("developer")

    def run(*lists):
        status, out, _ = command("verify", pdf, "--trust", trust(tmp_path), *lists, "--json")
        return status, json.loads(out)["signatures"][0]["revocation"]

    assert run() == (0, {"status": "not_checked", "notes": ["no revocation list was given with --crl"]})
    status, found = run("--crl", revocation_list(tmp_path / "list.crl", who))
    assert (status, found["status"]) == (1, "revoked")


def test_a_signature_before_the_revocation_needs_proof_if_the_key_was_lost(signed_on, judged, tmp_path):
    who = signer("developer")
    pdf, lost = signed_on(-15, who), revocation_list(tmp_path / "lost.crl", who)
    assert judged(pdf, crl=lost)[0] == "untrusted"
    assert judged(stamped_on(-14, pdf, authority()), crl=lost)[0] == "valid"
    assert judged(stamped_on(-5, pdf, authority()), crl=lost)[0] == "untrusted"
    result, text = judged(pdf, crl=revocation_list(tmp_path / "left.crl", who, x509.ReasonFlags.affiliation_changed))
    assert (result, "rests on the signer's own word" in text) == ("valid", True)


def test_only_the_issuer_s_own_and_current_list_counts(signed_on, tmp_path):
    who = signer("developer")
    pdf, namesake = put(tmp_path, signed_on(0, who)), identity("Тестовый центр", key=keys.rsa_key("namesake"))
    for path, status in (
        (revocation_list(tmp_path / "good.crl", signer("checker")), "good"),
        (revocation_list(tmp_path / "forged.crl", who, issuer=namesake), "not_checked"),
        (revocation_list(tmp_path / "stale.crl", day=-30), "not_checked"),
    ):
        found = verify(pdf, trust(tmp_path), crl=path)
        assert (found.result, found.signatures[0].revocation.status) == ("valid", status)
    for path in (trust(tmp_path), pdf, put(tmp_path, b"", "empty.crl")):
        with pytest.raises(GostreportError, match="no revocation list here"):
            verify(pdf, crl=path)


def test_a_gost_chain_of_three_and_the_revocation_of_its_middle(example_pdf, tmp_path):
    pdf, root = put(tmp_path, sheet(example_pdf)), gost_identity(tmp_path, "root", "Корневой центр", bits=512)
    middle = gost_identity(tmp_path, "middle", "Промежуточный центр", issuer="root", curve="TCA")
    signature = detached(pdf, gost_identity(tmp_path, "own", issuer="middle"), options=("-certfile", middle))
    assert len(cms.ContentInfo.load(signature.read_bytes())["content"]["certificates"]) == 2
    assert verify(pdf, root).result == "valid"

    put(tmp_path, b"", "index")
    put(tmp_path, b"[ca]\ndefault_ca=a\n[a]\ndatabase=index\ndefault_md=default\ndefault_crl_days=7\n", "ca.cnf")
    for action in ("-revoke middle.crt", "-gencrl -out root.crl"):
        openssl(tmp_path, *f"ca -engine gost -config ca.cnf -cert root.crt -keyfile root.key {action}".split())
    found = verify(pdf, root, crl=tmp_path / "root.crl")
    assert (found.result, found.signatures[0].revocation.status) == ("untrusted", "revoked")


def test_a_gost_signer_cannot_vouch_for_another(example_pdf, tmp_path):
    pdf, root = put(tmp_path, sheet(example_pdf)), gost_identity(tmp_path, "root", "Корневой центр")
    person = gost_identity(tmp_path, "person", "Первый", issuer="root", extensions=["basicConstraints=CA:FALSE"])
    detached(pdf, gost_identity(tmp_path, "own", issuer="person"), options=("-certfile", person))
    for trusted in (root, person):
        assert "may not issue certificates" in verify(pdf, trusted).signatures[0].trust.notes[0].say("en")
