"""Signatures as other programs see them, and every refusal."""

import asyncio
import datetime
import io
import re
import socket
import subprocess

import pypdfium2
import pytest
from asn1crypto import tsp
from cryptography.hazmat.primitives.asymmetric import ec
from pyhanko.pdf_utils.reader import PdfFileReader

from gostreport import GostreportError
from gostreport.records.signing.appearance import printed_name
from gostreport.records.signing.job import sign
from gostreport.records.signing.notes import notes_for_signer
from gostreport.records.stored import StoredSheet, parse_sheet
from gostreport.records.verification.job import verify
from tests.support import keys
from tests.support.keys import NAMES, authority, identity, need, signer
from tests.support.signed import (
    ROLES,
    failing,
    foreign,
    painted_over,
    put,
    sheet,
    signed_by,
    snapshot,
    trust,
    updated,
    with_record,
)


@pytest.fixture
def pdf(example_pdf, tmp_path):
    return put(tmp_path, sheet(example_pdf))


@pytest.fixture
def key(tmp_path):
    return signer("developer").p12(tmp_path / "key.p12")


def tool(*command):
    need(command[0])
    return subprocess.run(command, capture_output=True, encoding="utf-8").stdout


def refused(message, pdf, *args, **options):
    before = snapshot(pdf.parent)
    with pytest.raises(GostreportError, match=message) as raised:
        sign(pdf, *args, **options)
    assert snapshot(pdf.parent) == before
    assert re.search("[а-я]{4} [а-я]", raised.value.say("ru"))


def test_pdfsig_accepts_all_four_signatures(example_pdf, tmp_path):
    report = tool("pdfsig", put(tmp_path, sheet(example_pdf, *ROLES)))
    assert report.count("Signature is Valid.") == report.count("ETSI.CAdES.detached") == 4
    assert re.findall("Field Name: (.*)", report) == list(ROLES)
    assert re.findall("Common Name: (.*)", report) == list(NAMES.values())
    assert "Total document signed" in report


def test_each_signature_only_adds_to_the_file(example_pdf):
    for count in range(4):
        assert sheet(example_pdf, *ROLES[: count + 1]).startswith(sheet(example_pdf, *ROLES[:count]))


def test_a_role_may_sign_out_of_turn(example_pdf, tmp_path):
    found = verify(put(tmp_path, sheet(example_pdf, "developer", "approver")), trust(tmp_path))
    assert found.ok
    assert [signature.role for signature in found.signatures] == ["developer", "approver"]


def test_each_name_and_date_stand_in_their_own_cell(example_pdf):
    data = sheet(example_pdf, *ROLES)
    cells = {
        it["/T"]: it["/Rect"]
        for it in (it.get_object() for it in PdfFileReader(io.BytesIO(data)).root["/AcroForm"]["/Fields"])
    }
    document = pypdfium2.PdfDocument(data)
    document.init_forms()
    document[0].flatten()
    text = pypdfium2.PdfDocument(_saved(document))[0].get_textpage()
    for role, cell in cells.items():
        words = " ".join(text.get_text_bounded(*map(float, cell)).split())
        assert [name for name in NAMES.values() if name in words] == [NAMES[role]]
        assert re.search(r"\d\d\.\d\d\.\d\d$", words)


def _saved(document):
    document.save(out := io.BytesIO())
    return out.getvalue()


@pytest.mark.parametrize("name", ["Ё" * 32, "a (b) \\ c " * 6, "Тестовый ?", "ı"])
def test_any_name_fits_its_cell(name):
    from gostreport.records.signing.appearance import CellStyle, _lay_out
    from gostreport.writers.fonts import lacking, width

    style = CellStyle(name=name.strip(), date=datetime.date(2026, 1, 2), lang="en")
    for room, height in ((70.87, 14.17), (136.06, 14.17), (200, 17)):
        lines = list(_lay_out(style, room, height))
        assert lines[0].text[0] == name[0]
        for line in lines:
            assert not lacking(line.text)
            assert 0 < line.x < line.x + width(line.text) * line.size * line.narrowing < room
            assert 0 < line.y < line.y + 0.7 * line.size < height


def test_the_signed_file_keeps_what_pdfa_3_asks_for(example_pdf, tmp_path):
    plain, data = sheet(example_pdf), sheet(example_pdf, *ROLES)
    before, after = (PdfFileReader(io.BytesIO(it)) for it in (plain, data))
    xmp = after.root["/Metadata"].data.decode()
    assert after.input_version == (1, 7)
    assert 'pdfaid:part="3"' in xmp
    assert 'pdfaid:conformance="U"' in xmp
    assert f'pdf:Producer="{after.trailer["/Info"]["/Producer"]}"' in xmp
    assert "/NeedAppearances" not in after.root["/AcroForm"]
    assert after.trailer["/ID"][0] == before.trailer["/ID"][0]
    assert after.root["/OutputIntents"][0]["/S"] == "/GTS_PDFA1"
    assert len(after.root["/AF"]) == 2
    assert parse_sheet(data, "").record_json == parse_sheet(plain, "").record_json
    for field in (it.get_object() for it in after.root["/AcroForm"]["/Fields"]):
        assert field["/F"] & 0b100100111 == 0b100
        assert list(field["/AP"]) == ["/N"]
    fonts = tool("pdffonts", put(tmp_path, data)).splitlines()[2:]
    assert sum("LiberationSerif" in line for line in fonts) == 4
    assert all("yes yes yes" in line for line in fonts)


def test_an_elliptic_key_is_refused_unless_the_user_insists(pdf, tmp_path):
    key = identity(NAMES["developer"], authority(), key=ec.generate_private_key(ec.SECP256R1())).p12(tmp_path / "e.p12")
    refused("needs PDF 2.0.*no longer be PDF/A-3.*--allow-non-pdfa", pdf, key, "developer")
    sign(pdf, key, "developer", allow_non_pdfa=True)
    assert verify(pdf, trust(tmp_path)).ok
    assert b"pdfaid:" not in PdfFileReader(io.BytesIO(pdf.read_bytes())).root["/Metadata"].data


def test_a_pem_pair_with_a_password(pdf, tmp_path):
    who = signer("developer")
    key, certificate = who.pem_key(tmp_path / "key.pem", "пароль"), who.pem(tmp_path / "cert.pem")
    refused("key.pem: wrong password", pdf, key, "developer", certificate=certificate, password="нет")
    refused("no certificate; give one with --cert", pdf, key, "developer", password="пароль")
    other = signer("checker").pem(tmp_path / "other.pem")
    refused("other.pem: .*not this key's", pdf, key, "developer", certificate=other, password="пароль")
    sign(pdf, key, "developer", certificate=certificate, password="пароль")
    assert verify(pdf, trust(tmp_path)).ok


def test_one_pem_file_with_both_needs_no_prompt_and_works_inside_an_event_loop(pdf, tmp_path):
    who = signer("developer")
    both = put(tmp_path, who.pem(tmp_path / "c").read_bytes() + who.pem_key(tmp_path / "k").read_bytes(), "both.pem")

    async def notebook():
        return verify(sign(pdf, both, "developer", password=pytest.fail), trust(tmp_path))

    assert asyncio.run(notebook()).ok


def test_a_wrong_or_absent_password(pdf, tmp_path):
    key = signer("developer").p12(tmp_path / "key.p12", "пароль")
    refused("key.p12: wrong password", pdf, key, "developer", password="gfhjkm")
    refused("GOSTREPORT_KEY_PASSWORD", pdf, key, "developer")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"days": (-20, -10)}, "expired on 20"),
        ({"days": (10, 20)}, "not valid until 20"),
        ({"usage": "key_encipherment"}, "not for signing"),
        ({"key": keys.rsa_key("short", 1024)}, "too short"),
    ],
)
def test_an_unfit_certificate(pdf, tmp_path, options, message):
    refused(message, pdf, identity(NAMES["developer"], **options).p12(tmp_path / "key.p12"), "developer")


@pytest.mark.parametrize("content", [b"", b"0\x82 not a key", b"-----BEGIN PRIVATE KEY-----\nAAAA\n"])
def test_a_file_that_is_no_key(pdf, tmp_path, content):
    refused("key.p12: no private key here", pdf, put(tmp_path, content, "key.p12"), "developer")


def test_a_gost_key_is_sent_to_the_office_s_own_software(pdf, tmp_path):
    certificate = keys.gost_identity(tmp_path, "gost")
    refused("your own software", pdf, tmp_path / "gost.key", "developer", certificate=certificate)


@pytest.mark.parametrize(
    ("password", "options"),
    [
        ("пароль", ""),
        ("", ""),
        ("x", "-keypbe NONE -certpbe NONE"),
        ("x", "-keypbe gost89 -certpbe gost89"),
        ("x", "-keypbe PBE-SHA1-3DES -certpbe PBE-SHA1-3DES -macalg sha1"),
        ("x", "-keypbe gost89 -certpbe gost89 -macalg md_gost12_256"),
    ],
)
def test_a_gost_key_in_pkcs12_is_named_as_such(pdf, tmp_path, password, options):
    keys.gost_identity(tmp_path, "gost")
    line = f"pkcs12 -engine gost -export -inkey gost.key -in gost.crt -out gost.p12 -passout pass:{password} {options}"
    keys.openssl(tmp_path, *line.split())
    refused("gost.p12: this is a GOST key.*detached", pdf, tmp_path / "gost.p12", "developer", password=password)
    if password == "пароль":
        refused("wrong password", pdf, tmp_path / "gost.p12", "developer", password="другой")


def test_a_gost_key_in_pem_with_no_certificate(pdf, tmp_path):
    keys.gost_identity(tmp_path, "gost")
    line = "pkey -engine gost -in gost.key -aes256 -passout pass:x -out locked.key"
    keys.openssl(tmp_path, *line.split())
    for name in ("gost.key", "locked.key"):
        refused("this is a GOST key", pdf, tmp_path / name, "developer", password="x")


def notes_of(pdf, who, role):
    notes = []
    signed = signed_by(pdf, who, role, notify=notes.append)
    return signed, [note.say("en").partition(": warning: ")[2] for note in notes]


def test_a_name_that_the_font_lacks_is_warned_of_and_its_cell_has_the_certificate_s_number(example_pdf, tmp_path):
    who = identity("王伟", authority())
    signed, [note] = notes_of(sheet(example_pdf), who, "developer")
    number = f"№ …{who.certificate.serial_number % 16**8:08X}"
    assert f"will show “{number}” for “王伟”" in note
    assert number in tool("pdftotext", put(tmp_path, signed), "-")
    assert verify(tmp_path / "sheet.pdf", trust(tmp_path)).signatures[0].signer == "王伟"
    assert printed_name(identity("Тестовый 名").asn1[0]) == "Тестовый ?"


def test_a_signer_is_told_of_a_second_role_and_of_another_person_s_cell(example_pdf):
    notes = notes_of(sheet(example_pdf, "developer"), signer("developer"), "checker")[1]
    assert [note.split()[:2] for note in notes] == [["one", "key"], ["Checker:", "the"]]


@pytest.mark.parametrize(
    ("document", "words"),
    [
        ({"designation": "АБВГ.000000.000 РР"}, "is a placeholder"),
        ({"designation": "ABCD.000000.000"}, "is a placeholder"),
        ({"designation": "АБВГ.XXXXXX.XXX РР"}, "is a placeholder"),
        ({"designation": "АБВГ.303115.ХХХ РР"}, "is a placeholder"),
        ({"designation": " "}, "has no designation"),
        ({}, "has no designation"),
        ({"designation": "АБВГ.303115.000 РР"}, None),
    ],
)
def test_a_signer_is_told_of_a_designation_that_was_not_filled_in(pdf, document, words):
    stored = StoredSheet(b"", b"", b"", {"case": {"document": document}})
    notes = notes_for_signer(verify(pdf), stored, signer("checker").asn1[0], "checker")
    assert [words in note.say("en") for note in notes] == ([True] if words else [])


def test_a_role_signs_once(example_pdf, tmp_path, key):
    pdf = put(tmp_path, sheet(example_pdf, "developer"))
    refused(f"developer has already signed .{NAMES['developer']}", pdf, key, "developer")
    refused("give one of developer", pdf, key, "director")


def test_a_failed_check_needs_its_flag(example_pdf, tmp_path, key):
    pdf = put(tmp_path, failing(example_pdf))
    refused("--allow-failed", pdf, key, "developer")
    found = verify(sign(pdf, key, "developer", allow_failed=True), trust(tmp_path))
    assert (found.result, found.verdict) == ("valid", "fail")
    whitewashed = with_record(failing(example_pdf), lambda it: it.update(verdict="pass"))
    refused("does not verify", put(tmp_path, whitewashed), key, "developer")


def test_nobody_signs_after_a_change_or_signs_a_foreign_pdf(example_pdf, tmp_path, key):
    refused("changed after the signature", put(tmp_path, painted_over(sheet(example_pdf, "developer"))), key, "checker")
    refused("no case.toml", put(tmp_path, foreign()), key, "developer")
    refused("this is a comparison", put(tmp_path, foreign("1-record.json")), key, "developer")


def test_a_template_without_the_role_s_cell(example_pdf, tmp_path, key):
    def drop_fields(writer):
        del writer.root["/AcroForm"]
        writer.update_root()

    refused('id="sign-developer"', put(tmp_path, updated(sheet(example_pdf), drop_fields)), key, "developer")


def test_out_leaves_the_source_and_spares_what_is_there(example_pdf, pdf, key, tmp_path):
    out = sign(pdf, key, "developer", out=tmp_path / "new" / "signed.pdf")
    assert pdf.read_bytes() == sheet(example_pdf)
    assert verify(out, trust(tmp_path)).ok
    refused("never overwritten", pdf, key, "checker", out=out)
    refused("not a PDF", pdf, key, "checker", out=key)


def test_a_detached_signature_is_not_broken_by_a_later_one(pdf, key, tmp_path):
    put(tmp_path, b"any", "sheet.pdf.sig")
    refused("sheet.pdf.sig .*would break it", pdf, key, "developer")


def test_a_detached_signature_is_found_whatever_the_letter_case(pdf, key, tmp_path):
    """Two names for one file are what a file system that ignores case gives."""
    put(tmp_path, b"any", "sheet.pdf.sig")
    (tmp_path / "SHEET.pdf").hardlink_to(pdf)
    refused("sheet.pdf.sig .*would break it", tmp_path / "SHEET.pdf", key, "developer")


def test_permissions_and_links_stay(pdf, key, tmp_path):
    pdf.chmod(0o640)
    (link := tmp_path / "link.pdf").symlink_to(pdf)
    sign(link, key, "developer")
    assert link.is_symlink()
    assert pdf.stat().st_mode & 0o777 == 0o640
    assert b"/ByteRange" in pdf.read_bytes()


def test_a_time_stamp_from_a_local_service(example_pdf, tmp_path):
    service = keys.stamper(authority(), moment := keys.NOW.replace(microsecond=0) - keys.DAY)
    with keys.stamp_service(lambda request: service.request_tsa_response(request).dump()) as url:
        pdf = put(tmp_path, signed_by(sheet(example_pdf), signer("developer"), "developer", timestamp_url=url))
    [stamped] = verify(pdf, trust(tmp_path)).signatures
    assert (stamped.trust.status, stamped.timestamp.status, stamped.time) == ("trusted", "trusted", moment)
    [claimed] = verify(pdf, signer("developer").pem(tmp_path / "signer.pem")).signatures
    assert (claimed.trust.status, claimed.timestamp.status) == ("trusted", "untrusted")
    assert claimed.time > moment
    assert "Signature is Valid." in tool("pdfsig", pdf)


_STATUS = tsp.PKIStatusInfo({"status": "rejection", "status_string": ["Try later"], "fail_info": {"bad_alg"}}).dump()
#: A reply of a status alone, as RFC 3161 has it for a refusal.
REFUSAL = bytes([0x30, len(_STATUS)]) + _STATUS


def test_a_time_stamp_granted_with_modifications(pdf, key, tmp_path):
    def answer(request):
        token = keys.stamper(authority()).request_tsa_response(request)["time_stamp_token"]
        return tsp.TimeStampResp({"status": {"status": "granted_with_mods"}, "time_stamp_token": token}).dump()

    with keys.stamp_service(answer) as url:
        sign(pdf, key, "developer", timestamp_url=url)
    assert verify(pdf, trust(tmp_path)).signatures[0].timestamp.status == "trusted"


def test_a_service_that_is_not_there(pdf, key):
    # Bound, so that the port is nobody else's, but not listening.
    with socket.socket() as own:
        own.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{own.getsockname()[1]}/"
        refused("check the address and the network", pdf, key, "developer", timestamp_url=url)


def _stamp_of_something_else(request):
    request["message_imprint"] = {"hash_algorithm": {"algorithm": "sha256"}, "hashed_message": bytes(32)}
    return keys.stamper().request_tsa_response(request).dump()


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (lambda _: b"", "the service refused: HTTP 503 Service Unavailable.; ask the service"),
        (lambda _: REFUSAL, "the service refused: rejection, bad_alg, Try later.; ask the service"),
        (lambda _: b"<html>", "the answer is no time stamp.*RFC 3161 service's address"),
        (_stamp_of_something_else, "time stamp is damaged"),
    ],
)
def test_a_service_that_fails_leaves_the_file(pdf, key, answer, message):
    with keys.stamp_service(answer) as url:
        refused(message, pdf, key, "developer", timestamp_url=url)


def test_a_time_stamp_s_address_must_be_http(pdf, key):
    refused("give an http", pdf, key, "developer", timestamp_url="tsa")
