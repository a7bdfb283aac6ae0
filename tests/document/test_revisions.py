"""The change sheet, and the title block's change row."""

import pytest

import gostreport
from gostreport.cases.parse import parse_case
from gostreport.document.drawing import drawing_fields
from gostreport.document.sheet import sheet_document
from gostreport.document.title_block import first_form, next_form
from tests.support import novikov, word
from tests.support.pages import assert_tidy, read_pages

REVISIONS = [
    {"number": 1, "notice": "АБВГ.17-26", "date": "2026-11-02", "reason": "Уточнение наименования"},
    {"number": 2, "notice": "АБВГ.21-26", "date": "2026-12-03", "reason": "Уточнение ширины венца"},
]
FILLED = [["1", "Все", "АБВГ.17-26", "02.11.26"], ["2", "Все", "АБВГ.21-26", "03.12.26"]]


def revised(revisions=REVISIONS, **document):
    document = {"date": "2026-01-15", "sections": "task"} | document
    return novikov.case(document=document, **novikov.REDUCER) | ({"revisions": revisions} if revisions else {})


def described(case):
    return sheet_document(parse_case(case).compute(), "ru")


def filled(document):
    return [list(filter(None, row)) for row in document.back[-1].blocks[0].rows if any(row)]


@pytest.mark.parametrize("layout", ["compact", "strict"])
def test_every_revision_is_listed_and_the_last_is_in_the_title_block(layout):
    case = revised(layout=layout)
    document = described(case)
    assert filled(document) == FILLED
    for form in (first_form(document.fields, "", "ru"), next_form(document.fields, "ru")):
        row = [it.text for it in form.boxes if it.y == form.top + 5 and 20 <= it.x < 85]
        assert row == ["2", "Зам.", "АБВГ.21-26", "03.12.26"]
    assert drawing_fields(parse_case(case), 1)["notice"] == "АБВГ.21-26"
    text = word.text(word.part(gostreport.calculate(case).to_docx()))
    assert all(it["notice"] in text and it["reason"] in text for it in REVISIONS)


def test_a_revision_with_no_entry_is_printed_as_before():
    assert filled(described(revised(None, layout="strict", revision="3"))) == [["3", "15.01.26"]]
    assert not described(revised(None, revision="3")).back


@pytest.mark.slow
@pytest.mark.parametrize(("layout", "count"), [("compact", 2), ("strict", 4), ("strict", 30)])
def test_the_change_sheet_verifies_however_many_revisions_it_has(layout, count, tmp_path):
    revisions = [REVISIONS[1] | {"number": n + 1, "notice": f"АБВГ.{n + 101}-2026"} for n in range(count)]
    pdf = gostreport.calculate(revised(revisions, layout=layout)).to_pdf()
    (path := tmp_path / "sheet.pdf").write_bytes(pdf)
    assert gostreport.verify(path).to_dict()["pages"] == {"status": "shown", "notes": []}
    assert_tidy(pdf)
    pages = read_pages(pdf)
    assert all(it["notice"] in "".join(page.text for page in pages) for it in revisions)
    assert ("Лист регистрации изменений" in pages[-1].text) == (count < 30), "blank rows spill onto no further page"
