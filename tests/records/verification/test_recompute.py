"""A record that does not follow from its case never passes, whatever version it claims."""

import pytest

import gostreport
from gostreport.records.stored import parse_sheet
from gostreport.records.verification.job import verify
from tests.releases.replay import recomputed
from tests.support.keys import signer
from tests.support.signed import put, sheet, signed_elsewhere, trust, with_attachments, with_record

OLD, NEW = "1.0.0", "99.0.0"


@pytest.fixture
def check(example_pdf, tmp_path):
    """Verify the sheet with its record edited, and claiming a version if one is given."""

    def run(edit, *version):
        def both(record):
            edit(record)
            if version:
                record["version"] = version[0]

        found = verify(put(tmp_path, with_record(sheet(example_pdf), both)))
        return found, " ".join(note.say("en") for note in found.record.notes)

    return run


def nothing(record):
    pass


def value(record):
    record["values"]["d_a1"]["value"] += 1


def limit(record):
    next(it for it in record["checks"].values() if it["value"] is not None)["value"] += 1


def dropped_check(record):
    """One that passes, and that the first release had."""
    assert record["checks"].pop("face_width")["status"] == "pass"


def added_value(record):
    record["values"]["extra"] = {"value": "word"}


def wording(record):
    record["values"]["d_a1"]["formula"] = "d + 1"


def verdict(record):
    record["verdict"] = "fail"


def case(record):
    record["case"]["gear"]["z1"] += 1


@pytest.mark.parametrize("version", [OLD, NEW])
def test_the_same_record_from_another_version_is_reproduced(check, version):
    found, notes = check(nothing, version)
    assert (found.record.status, found.ok) == ("reproduced", True)
    assert version in notes


@pytest.mark.parametrize("edit", [value, limit, dropped_check, added_value, verdict, case])
def test_any_edit_under_this_version_is_forged(check, edit):
    found, notes = check(edit)
    assert (found.record.status, found.result, found.ok) == ("forged", "invalid", False)
    assert "gives no such record" in notes or "contradicts itself" in notes


@pytest.mark.parametrize("version", [(), (NEW,)])
def test_other_words_are_no_forgery_under_any_version(check, version):
    found, _ = check(wording, *version)
    assert (found.record.status, found.pages.status, found.ok) == ("reproduced", "shown", True)


def test_other_choices_are_no_forgery_under_this_version():
    """Another build of this version may span other teeth. Its record is today's with that number given."""
    case = {"standard": "GOST 17744-72", "gear": {"z1": 20, "z2": 80, "m": 4, "beta": 15}}
    teeth = gostreport.calculate(case).record["values"]["z_n2"]["value"] + 1
    record = gostreport.calculate(case | {"gear": case["gear"] | {"z_n2": teeth}}).record
    del record["case"]["gear"]["z_n2"]
    assert recomputed(record).record.status == "reproduced"


@pytest.mark.parametrize("edit", [limit, dropped_check, added_value])
def test_a_newer_version_explains_a_difference_but_does_not_pass(check, edit):
    found, notes = check(edit, NEW)
    assert (found.record.status, found.result, found.ok) == ("other_version", "other_version", False)
    assert f"verify again with version {NEW}" in notes


@pytest.mark.parametrize("edit", [limit, dropped_check, added_value])
@pytest.mark.parametrize("version", [OLD, "0.9"])
def test_an_older_version_excuses_no_difference(check, edit, version):
    found, notes = check(edit, version)
    assert (found.record.status, found.result) == ("forged", "invalid")
    assert "gives no such record" in notes


@pytest.mark.parametrize(("edit", "place"), [(value, "values.d_a1"), (verdict, "verdict"), (case, "case")])
@pytest.mark.parametrize("version", [OLD, NEW])
def test_a_record_that_contradicts_itself_is_forged_under_any_version(check, edit, place, version):
    found, notes = check(edit, version)
    assert (found.record.status, found.result) == ("forged", "invalid")
    assert f"contradicts itself ({place})" in notes


@pytest.mark.parametrize("version", [None, 1, "", "1.0.0\x1b[2J"])
def test_a_version_that_is_none(check, version):
    found, notes = check(nothing, version)
    assert found.record.status == "forged"
    assert "\x1b" not in notes


def test_a_trusted_signature_does_not_make_a_forged_record_good(example_pdf, tmp_path):
    pdf = signed_elsewhere(with_record(sheet(example_pdf), value), signer("developer"), "developer")
    found = verify(put(tmp_path, pdf), trust(tmp_path))
    assert (found.signatures[0].trust.status, found.changes.status, found.result) == ("trusted", "unchanged", "invalid")
    assert "values.d_a1.value" in found.record.notes[0].say("en")


def test_a_case_that_was_edited_or_does_not_parse(example_pdf, tmp_path):
    pdf = sheet(example_pdf)
    for toml in (parse_sheet(pdf, "").case_toml.replace(b"z2 = ", b"z2 = 1"), b"[", b"\xff"):
        assert verify(put(tmp_path, with_attachments(pdf, {"case.toml": toml}))).record.status == "forged"
