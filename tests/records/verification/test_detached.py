"""Detached signatures, GOST R 34.10-2012 among them."""

import base64

import pytest
from asn1crypto import cms

from gostreport.base.signed import detached_paths
from gostreport.records.verification.job import verify
from tests.support.keys import GOST_NAME, detached, gost_identity, openssl, signer
from tests.support.signed import painted_over, put, sheet, trust


@pytest.fixture
def pdf(example_pdf, tmp_path):
    return put(tmp_path, sheet(example_pdf))


@pytest.fixture
def gost(tmp_path):
    return gost_identity(tmp_path, "gost")


def statuses(found):
    return [(it.signer, it.integrity.status, it.trust.status) for it in found.signatures]


@pytest.mark.parametrize(
    "encode",
    [
        bytes,
        base64.b64encode,
        lambda der: b"-----BEGIN CMS-----\r\n" + base64.encodebytes(der).replace(b"\n", b"\r\n") + b"-----END CMS-----",
        lambda der: base64.encodebytes(der).decode().encode("utf-16"),
    ],
)
def test_a_gost_signature_in_any_encoding(pdf, gost, encode):
    signature = detached(pdf, gost)
    signature.write_bytes(encode(signature.read_bytes()))
    found = verify(pdf, gost)
    assert statuses(found) == [(GOST_NAME, "intact", "trusted")]
    assert (found.result, found.signatures[0].kind, found.changes.status) == ("valid", "detached", "unchanged")


@pytest.mark.parametrize("options", [("-nodetach", "-stream"), ("-nocerts", "-keyid", "-noattr")])
def test_the_forms_that_other_programs_write(pdf, gost, options):
    detached(pdf, gost, options=options)
    assert verify(pdf, gost).result == "valid"
    pdf.write_bytes(painted_over(pdf.read_bytes()))
    assert statuses(verify(pdf, gost)) == [(GOST_NAME, "broken", "not_checked")]


def test_a_512_bit_key_under_an_authority_beside_an_embedded_signature(example_pdf, tmp_path):
    pdf = put(tmp_path, sheet(example_pdf, "developer"))
    root = gost_identity(tmp_path, "root", "Тестовый центр ГОСТ")
    detached(pdf, gost_identity(tmp_path, "long", bits=512, issuer="root"))
    assert verify(pdf, [root, trust(tmp_path)]).result == "valid"
    assert [it.trust.status for it in verify(pdf, root).signatures] == ["untrusted", "trusted"]
    assert [it.trust.status for it in verify(pdf, trust(tmp_path)).signatures] == ["trusted", "untrusted"]


def test_an_untrusted_gost_signer(pdf, gost, tmp_path, monkeypatch):
    detached(pdf, gost)
    monkeypatch.setenv("SSL_CERT_FILE", str(gost))
    for trusted in ((), gost_identity(tmp_path, "namesake")):
        found = verify(pdf, trusted)
        assert (found.result, statuses(found)) == ("untrusted", [(GOST_NAME, "intact", "untrusted")])


def test_each_signer_of_one_file_is_judged_alone(pdf, gost, tmp_path):
    signature = detached(pdf, gost, gost_identity(tmp_path, "second", "Второй"))
    assert sorted(statuses(verify(pdf, gost))) == [("Второй", "intact", "untrusted"), (GOST_NAME, "intact", "trusted")]
    data = signature.read_bytes()
    value = cms.ContentInfo.load(data)["content"]["signer_infos"][0]["signature"].native
    signature.write_bytes(data.replace(value, value[::-1]))
    assert [it.integrity.status for it in verify(pdf, gost).signatures] == ["broken", "intact"]


def test_a_gost_signature_needs_no_openssl(pdf, gost, monkeypatch):
    detached(pdf, gost)
    monkeypatch.setenv("PATH", "")
    found = verify(pdf, gost)
    assert (found.result, statuses(found)) == ("valid", [(GOST_NAME, "intact", "trusted")])


def test_an_rsa_signature_from_elsewhere_needs_no_openssl(pdf, tmp_path, monkeypatch):
    signer("developer").pem_key(tmp_path / "rsa.key")
    moved = detached(pdf, signer("developer").pem(tmp_path / "rsa.crt"), gost=False).rename(tmp_path / "other.p7s")
    monkeypatch.setenv("PATH", "")
    assert verify(pdf, trust(tmp_path)).result == "unsigned"
    assert verify(pdf, trust(tmp_path), signatures=moved).result == "valid"


@pytest.mark.parametrize("content", [b"", b"not a signature", b"0\x03\x02\x01\x01", b"\xff\xfe\x00"])
def test_a_file_that_is_no_signature_fails(pdf, tmp_path, content):
    put(tmp_path, content, "sheet.pdf.sig")
    found = verify(pdf)
    assert (found.result, statuses(found)) == ("invalid", [(None, "broken", "not_checked")])


def test_which_files_belong_to_a_sheet(tmp_path):
    own = ["a.pdf.SIG", "a.pdf.checker.sig", "a.pdf.p7s", "a.sgn"]
    for name in (*own, "a.pdf", "ab.pdf.sig", "a.json.sig", "a.pdf.zip", "a.pdf.zip.sig"):
        put(tmp_path, b"", name)
    assert [path.name for path in detached_paths(tmp_path / "a.pdf")] == own


def test_letter_case_counts_only_between_two_sheets(tmp_path):
    for name in ("Й.pdf", "и\u0306.pdf.sig", "PAIR.pdf", "pair.pdf.sig", "Pair.SGN", "PAIR.pdf.checker.sig"):
        put(tmp_path, b"", name)
    assert len(detached_paths(tmp_path / "Й.pdf")) == 1
    assert len(detached_paths(tmp_path / "PAIR.pdf")) == 3
    put(tmp_path, b"", "pair.pdf")
    assert [path.name for path in detached_paths(tmp_path / "PAIR.pdf")] == ["PAIR.pdf.checker.sig"]
    assert [path.name for path in detached_paths(tmp_path / "pair.pdf")] == ["pair.pdf.sig"]


@pytest.mark.parametrize("bits", [256, 512])
def test_a_gost_time_stamp(pdf, gost, tmp_path, bits):
    signature, digest = detached(pdf, gost), f"md_gost12_{bits}"
    service = gost_identity(tmp_path, "tsa", "Тестовая служба времени ГОСТ", bits=bits, stamps=True)
    settings = f"serial=serial\nsigner_digest={digest}\ndigests={digest}\ndefault_policy=1.2.3\n"
    engine = "openssl_conf=a\n[a]\nengines=b\n[b]\ngost=c\n[c]\nengine_id=gost\ndefault_algorithms=ALL\n"
    put(tmp_path, f"{engine}[tsa]\n{settings}".encode(), "tsa.cnf")
    original = signature.read_bytes()
    value = cms.ContentInfo.load(original)["content"]["signer_infos"][0]["signature"].native
    for stamped, status in ((value, "trusted"), (b"something else", "broken")):
        put(tmp_path, stamped, "value")
        for line in (
            f"ts -query -data value -{digest} -cert -out query",
            "ts -reply -section tsa -queryfile query -signer tsa.crt -inkey tsa.key -token_out -out token",
        ):
            openssl(tmp_path, *line.split(), OPENSSL_CONF="tsa.cnf")
        message, token = cms.ContentInfo.load(original), cms.ContentInfo.load((tmp_path / "token").read_bytes())
        message["content"]["signer_infos"][0]["unsigned_attrs"] = [
            {"type": "signature_time_stamp_token", "values": [token]}
        ]
        signature.write_bytes(message.dump())
        assert verify(pdf, [gost, service]).signatures[0].timestamp.status == status
