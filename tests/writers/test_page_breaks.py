"""What must stay together wherever a page ends, and apart however long it is."""

import itertools
from dataclasses import replace

import pytest

import gostreport
from gostreport.base.text import Text
from gostreport.cases.fields import DOCUMENT
from gostreport.cases.parse import parse_case
from gostreport.document.author import Author
from gostreport.document.model import Part
from gostreport.document.sheet import sheet_document
from gostreport.records.pages.grid import read_ruled
from gostreport.writers.formats import Style, write
from tests.support import bevel, novikov
from tests.support.pages import read_pages

pytestmark = pytest.mark.slow


def pushed_down(document, blocks, heights, folder):
    """Typeset the blocks once for each height, each time on a new page and that many mm from its top."""
    parts = [Part("trial", 100 + height, "Trial", blocks) for height in heights]
    rules = (f"#{it.anchor} {{ break-before: page; padding-top: {it.number - 100}mm }}" for it in parts)
    (folder / "office.css").write_text("\n".join(rules), encoding="utf-8")
    return write(replace(document, parts=[document.parts[0], *parts]), "pdf", Style(None, folder))


def test_no_page_ends_within_a_check_of_both_gears(tmp_path):
    case = bevel.case(document={"detail": "summary", "sections": "checks"}, **bevel.EXAMPLE_1)
    document = sheet_document(parse_case(case).compute(), "ru")
    [table] = document.parts[1].blocks
    pdf = pushed_down(document, [replace(table, groups=table.groups[:2])], range(216, 238, 2), tmp_path)
    pages = read_ruled(pdf, "sheet").pages[1:]
    assert not any(page.is_cut for page in pages)
    # Under the head there are both checks, one, or none; never half of one.
    assert {len(page.rows) for page in pages} - {0} == {3, 5}


def test_the_heading_of_notes_never_ends_a_page(tmp_path):
    computed = parse_case(novikov.case(document={"layout": "strict", "sections": "task"}, **novikov.REDUCER)).compute()
    author = Author(computed.case.standard, computed.case.document, "ru")
    notes = author.notes(Text("Первое.", "First."), Text("Второе.", "Second."))
    blocks = [*author.notes(Text("Раньше.", "Earlier.")), *notes]
    pages = read_pages(pushed_down(sheet_document(computed, "ru"), blocks, range(208, 232, 3), tmp_path))
    headed = [page.text for page in pages if "Примечания" in page.text]
    assert len(headed) == 8 and all("Первое" in text for text in headed)
    assert {"Раньше" in text for text in headed} == {True, False}, "the page's end passed over them"


@pytest.mark.parametrize("title", [100, 300])
def test_nothing_overlaps_on_the_title_page_or_in_the_title_block_at_the_greatest_lengths(title):
    longest = {it.key: ("ЩШЖЮМ " * 50)[: int(it.high)] for it in DOCUMENT if it.kind == "text" and not it.paragraphs}
    fields = longest | {"title": longest["title"][:title], "layout": "strict", "sections": "task", "date": "2026-12-01"}
    pages = read_pages(gostreport.calculate(novikov.case(document=fields, **novikov.REDUCER)).to_pdf())
    assert "2026" in pages[0].text and "Обозначения" in pages[1].text
    for runs in (pages[0].runs, [it for it in pages[1].runs if it.box.top > 252]):
        assert [(a.text, b.text) for a, b in itertools.combinations(runs, 2) if a.box.meets(b.box)] == []
