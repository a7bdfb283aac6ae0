"""Each line of numbers in a Word file's equations gives the value printed beside it."""

from dataclasses import replace

import pytest

from gostreport.cases.parse import parse_case
from gostreport.document.sheet import sheet_document
from gostreport.writers.docx import document_docx
from gostreport.writers.formats import Style
from gostreport.writers.html.page import html_for_pdf
from tests.support import bevel, novikov, word
from tests.support.readback import check_sheet, read_sheet, read_word

STRICT = {"layout": "strict"}
CASES = [
    bevel.case(**bevel.EXAMPLE_1, d_ae_cut1=217, d_ae_cut2=502, torque1=900),
    bevel.case("exact", STRICT, **bevel.EXAMPLE_2),
    bevel.case("exact", **bevel.EXAMPLE_3),
    bevel.case(document=STRICT, **bevel.UNDERCUT),
    bevel.case(z1=20, z2=40, m_n=4, beta_n="0.61 rad", form="II", d0=40, x_n1=-0.255),
    novikov.case(**novikov.FULL),
    novikov.case("exact", STRICT, **novikov.FULL),
    *(novikov.case(**gear) for gear in novikov.sound_gears(3, 2)),
]


def written(case, lang):
    """Return the Word file and the HTML, both without the figures, which take the most time."""
    document = sheet_document(parse_case(case).compute(), lang)
    parts = [replace(part, blocks=[it for it in part.blocks if it.kind != "figure"]) for part in document.parts]
    document = replace(document, parts=parts)
    return document_docx(document, Style(lang)), html_for_pdf(document, Style(lang))


@pytest.mark.slow
@pytest.mark.parametrize(("index", "case"), list(enumerate(CASES)))
def test_every_line_of_numbers_reads_back(index, case):
    docx, html = written(case, ("ru", "en")[index % 2])
    checked = check_sheet(docx, digits=1 if case["arithmetic"] == "exact" else 0.5)
    assert checked == len(read_sheet(html)[0]) > 10


def test_the_checker_notices_a_wrong_equation(monkeypatch):
    docx, _ = written(CASES[0], "ru")
    assert any("×" in line for line in read_word(docx)[0].values()), "some product is broken"
    body = word.part(docx)
    fraction = word.find(body, ".//w:p[w:pPr/w:pStyle/@w:val='Numbers']//m:f")[0]
    fraction[0].tag, fraction[1].tag = fraction[1].tag, fraction[0].tag
    fraction.append(fraction[0])
    monkeypatch.setattr(word, "part", lambda docx: body)
    with pytest.raises(AssertionError, match="gives"):
        check_sheet(docx)
