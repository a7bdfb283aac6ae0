"""The form revises a sheet as the commands do."""

import io

import docx
import pytest

import gostreport
from gostreport import CaseError, GostreportError
from gostreport.web.form.downloads import form_file
from gostreport.web.form.revising import form_changes, notice_file, revision_entries
from tests.support import FIXTURES
from tests.support.signed import pages_read_once, painted_over, sheet, with_record  # noqa: F401

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("name", ["far-side-cuts-standard-ru", "short-span-exact-en"])
def test_an_earlier_releases_gears_stay_until_a_field_is_edited(name):
    pdf = (FIXTURES / "release-1.0.0" / f"{name}.pdf").read_bytes()
    entries, first = revision_entries(pdf, "ru")
    changes = form_changes(pdf, entries, "ru")
    assert [answer for answer, _ in changes.answers] == [True, True, True] and not changes.warnings
    assert first in [name for name, _, text in changes.entry if not text]


def test_a_pin_that_overrides_the_revised_module_is_named_with_the_changes():
    pdf = (FIXTURES / "release-1.1.0" / "far-side-cuts-standard-ru.pdf").read_bytes()
    entries = revision_entries(pdf, "en")[0] | {"m_n": "5.5", "date": "2027-02-01", "revisions.1.date": "2027-02-01"}
    changes = form_changes(pdf, entries, "ru")
    [harm] = changes.harms
    assert harm.changes["W2"] == "" and "01.02.2027" in [text for _, _, text in changes.entry]


def test_the_changes_and_the_notice_are_the_commands(example_pdf, tmp_path):
    pdf = sheet(example_pdf)
    entries, first = revision_entries(pdf, "en")
    entries = entries | {first: "АБВГ.17-26", "a": "204"}
    changes = form_changes(pdf, entries, "en")
    assert [answer for answer, _ in changes.answers] == [False, False, False]
    assert ("200", "204") in [line[1:] for line in changes.lines[0][1]]

    (case := tmp_path / "new.toml").write_bytes(form_file(entries, "toml", "en", None).data)
    made = notice_file(pdf, entries | {"notice.stock": "Use them up"}, "docx", "ru", None)
    assert made.data == gostreport.notice(pdf, case, stock="Use them up").to_docx(lang="ru")
    cells = {it.text for table in docx.Document(io.BytesIO(made.data)).tables for row in table.rows for it in row.cells}
    assert {"АБВГ.17-26", "Use them up"} <= cells
    with pytest.raises(CaseError, match=r"notice\.code"):
        notice_file(pdf, entries | {"notice.code": "x" * 11}, "docx", "en", None)


def test_a_forged_sheet_is_not_revised(example_pdf):
    forged = with_record(sheet(example_pdf), lambda record: record["values"]["d_a1"].update(value=1, text="1"))
    for pdf in (forged, painted_over(sheet(example_pdf)), b""):
        with pytest.raises(GostreportError, match="cannot be revised"):
            revision_entries(pdf, "en")
