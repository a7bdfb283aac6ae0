"""A dropped file's card is true of that file, and its case opens only if the form's verdict will be the file's."""

import pytest

import gostreport
from gostreport import GostreportError
from gostreport.records.stored import parse_sheet
from gostreport.web.form.entries import read_entries
from gostreport.web.form.opened_sheet import Trust
from gostreport.web.form.opening import open_files
from gostreport.web.form.wrong_files import objection_to
from tests.records.verification.test_time import revocation_list
from tests.support import FIXTURES
from tests.support.keys import NAMES, signer
from tests.support.served import served
from tests.support.signed import foreign, pages_read_once, painted_over, sheet, trust, with_record  # noqa: F401

FIRST = FIXTURES / "release-1.0.0"
NOVIKOV = 'standard = "17744"\n[gear]\nz1 = 19\nz2 = 77\nm = 4\na = 200\n'


def card_of(data, name="a.pdf", trusted=()):
    return open_files({name: data if isinstance(data, bytes) else data.encode()}, Trust(list(map(str, trusted))), "en")


def said(card):
    notes = (it for who in card.signers for it in who.notes)
    details = (it for detail in card.details for it in (detail.line, *detail.notes))
    return " ".join(map(str, (card.headline, card.sentence, *card.errors, *card.remarks, *notes, *details)))


@pytest.mark.parametrize(
    ("names", "words"),
    [
        ("a.XLS", ".xlsx"),
        ("a.ods", ".xlsx"),
        ("a.docx", "sheet's PDF"),
        ("a.dxf", "CAD"),
        ("a.jpeg", "Pictures"),
        ("a.pfx", "no keys"),
        ("a.exe", "The form opens"),
        ("a.pdf b.pdf", "one file at a time"),
        ("a.toml a.sig", "together with"),
    ],
)
def test_each_wrong_kind_is_told_what_to_do(names, words):
    advice = objection_to(names.split()).say("en")
    assert words in advice and ("keys" in advice) == (names == "a.pfx")


@pytest.mark.slow
def test_who_signed_and_one_verdict(example_pdf, tmp_path):
    signed, trusted = sheet(example_pdf, "developer"), [trust(tmp_path)]
    valid, unknown = card_of(signed, trusted=trusted), card_of(signed)
    assert [(it.role, it.name, it.tone) for it in valid.signers] == [("Developer", NAMES["developer"], "pass")]
    assert (valid.tone, valid.stands_alone, unknown.tone, unknown.signers[0].tone) == ("pass", False, "warn", "warn")
    own = card_of(sheet(example_pdf), trusted=trusted)
    assert (own.tone, own.stands_alone, bool(own.sheet_id)) == ("none", False, True)
    assert "--" not in said(unknown) + said(valid)


@pytest.mark.slow
def test_an_altered_sheet_stands_alone_and_cannot_be_revised(example_pdf, tmp_path):
    forged = with_record(sheet(example_pdf), lambda record: record["values"]["d_a1"].update(value=1, text="1"))
    for pdf in (forged, painted_over(sheet(example_pdf, "developer"))):
        card = card_of(pdf, trusted=[trust(tmp_path)])
        assert (card.tone, card.stands_alone, card.sheet_id, card.entries["z1"]) == ("fail", True, "", "19")
        assert "developer" not in said(card)
        assert card.errors and all(it.tone == "fail" for it in card.signers)
    with pytest.raises(GostreportError, match="holds no calculation"):
        card_of(foreign())


@pytest.mark.slow
@pytest.mark.parametrize("name", ["far-side-cuts-standard-ru", "default-span-standard-en"])
def test_an_earlier_releases_sheet_opens_as_the_design_that_was_signed(name):
    pdf = (FIRST / f"{name}.pdf").read_bytes()
    card, stored = card_of(pdf, trusted=[FIRST / "authority.pem"]), parse_sheet(pdf, "").record["values"]
    rows = read_entries(card.entries).trial().rows()
    shown = {cell.id: cell.value for row in rows if row.role == "drawing" for cell in row.cells}
    assert card.result == "valid" and not card.stands_alone
    differing = [id for id in shown if id in stored and shown[id] != pytest.approx(stored[id]["value"])]
    assert bool(differing) == ("differ from the sheet's" in said(card))
    assert not {"form", "d0", "b"} & set(differing)


@pytest.mark.slow
def test_a_sheet_that_fails_today_is_not_shown_over_a_milder_verdict():
    card = card_of((FIRST / "unknown-depth-standard-en.pdf").read_bytes(), trusted=[FIRST / "authority.pem"])
    assert (card.result, card.tone, card.stands_alone) == ("valid", "fail", True)
    assert "tooth depth for the head" in said(card) and card.sheet_id


@pytest.mark.slow
def test_a_drawing_and_a_notice_are_called_what_they_are():
    drawing = card_of(next((FIXTURES / "format-3").rglob("ABVG-722311*/original/data/sheet.pdf")).read_bytes())
    assert drawing.about == "Working drawing of the pinion АБВГ.722311.001" and drawing.entries and not drawing.sheet_id
    old = next((FIXTURES / "format-1/archive").rglob("sheet.pdf"))
    notice = card_of(gostreport.notice(old, old).to_pdf())
    assert "change notice" in notice.headline and "АБВГ.303121.001 РР" in notice.about and notice.stands_alone


def test_a_cases_warnings_are_shown_and_a_plain_case_has_no_card():
    assert card_of(NOVIKOV, "a.toml").headline == ""
    doubted = card_of(NOVIKOV + 'b = 40\n[accepted]\nface_width = "yes"', "a.toml")
    assert doubted.tone == "warn" and "reason" in said(doubted) and not doubted.stands_alone


def test_a_faulty_case_opens_as_it_was_written():
    card = card_of(NOVIKOV.replace("= 77", '= "many"') + "wdth = 80.5\n[drawing]\nd1 = 79.17", "a.toml")
    written = {"z1": "19", "z2": "many", "m": "4", "a": "200", "wdth": "80.5", "drawing.d1": "79.17"}
    assert card.entries == {"standard": "17744"} | written and not card.stands_alone
    row = card_of("standard;z1;z2;m;a\n17744;19;many;4;200", "a.csv")
    assert row.entries["z2"] == "many" and not row.stands_alone


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("broken.toml", NOVIKOV + "b ="),
        ("twice.json", '{"standard": "17744", "gear": {"z1": 19, "z1": 20, "z2": 77, "m": 4, "a": 200}}'),
        ("misplaced.toml", NOVIKOV + 'title = "Pair"'),
        ("own.toml", NOVIKOV + 'of = "archive:1"'),
    ],
)
def test_a_faulty_case_that_the_fields_would_pass_stands_alone(name, text):
    card = card_of(text, name)
    assert card.stands_alone and card.errors


@pytest.mark.slow
def test_the_server_holds_a_signer_against_its_revocation_lists(example_pdf, tmp_path):
    revoked = revocation_list(tmp_path / "list.crl", signer("developer"))
    with served("--trust", trust(tmp_path), "--crl", revoked) as server:
        html = server.upload({"a.pdf": sheet(example_pdf, "developer")}).json()["html"]
    assert "opened fail" in html and "the certificate is revoked" in html
