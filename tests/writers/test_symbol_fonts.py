"""A PDF's symbols are set in fonts of their own. The page, and its text, must be those that `i` and `sub` give."""

import re
import subprocess
import tomllib
from collections import defaultdict

import numpy
import pypdfium2
import pytest

import gostreport
from gostreport.calc.checks import at_most
from gostreport.calc.expr import Constant
from gostreport.cases.parse import parse_case
from gostreport.document.sheet import sheet_document
from gostreport.records.pages.text import read_pages
from gostreport.writers.formats import Style
from gostreport.writers.html.maths import Typesetting, condition_html
from gostreport.writers.html.page import html_for_pdf
from gostreport.writers.html.symbol_fonts import INDICES, LETTERS, SYMBOL_FONTS
from gostreport.writers.html.symbols import typeset
from tests.support import INPUTS
from tools.symbol_fonts import cut

CASE = INPUTS / "novikov-reducer.toml"


@pytest.fixture(scope="module")
def flat(example_pdf):
    return example_pdf("novikov-reducer")


@pytest.fixture(scope="module")
def with_elements(once, tmp_path_factory):
    (folder := tmp_path_factory.mktemp("office")).joinpath("office.css").write_text("sub {}")
    report = gostreport.calculate(CASE)
    return once("with-elements.pdf", lambda: report.to_pdf(templates=folder))


@pytest.mark.parametrize("font", SYMBOL_FONTS, ids=lambda font: font.name)
def test_the_packaged_fonts_are_cut_from_the_typeface(font):
    assert font.path.read_bytes() == cut(font), "run: python -m tools.symbol_fonts"


def test_what_the_fonts_lack_keeps_its_element():
    assert typeset("s̄_c1", None, True)[0] == f"<i>s̄</i>{INDICES.spell('c1')}"
    assert typeset("k_ж", None, True)[0] == f"{LETTERS.spell('k')}<sub>ж</sub>"


def ink(pdf):
    """Return the boxes that each character's ink fills, in pt, by its page and the character."""
    boxes = defaultdict(list)
    for number, page in enumerate(pypdfium2.PdfDocument(pdf)):
        layer = page.get_textpage()
        for index in range(layer.count_chars()):
            if (char := chr(pypdfium2.raw.FPDFText_GetUnicode(layer.raw, index))).strip():
                boxes[number, char].append(layer.get_charbox(index))
    return {key: numpy.array(each) for key, each in boxes.items()}


def test_each_letter_is_drawn_as_its_element_would_be(flat, with_elements):
    assert [b"Sheet-Serif-Indices" in fonts_of(pdf) for pdf in (flat, with_elements)] == [True, False]
    new, old = ink(flat), ink(with_elements)
    assert {key: len(boxes) for key, boxes in new.items()} == {key: len(boxes) for key, boxes in old.items()}
    assert any(top - bottom > 15 for key, boxes in new.items() if key[1] == "(" for _, bottom, _, top in boxes)
    for key, boxes in old.items():
        assert abs(boxes[:, None] - new[key]).max(axis=2).min(axis=1).max() < 0.1, key


def fonts_of(pdf):
    return subprocess.run(["pdffonts", "-"], input=pdf, capture_output=True, check=True).stdout


@pytest.mark.parametrize(
    ("name", "text", "elements"),
    [
        ("office.css", "h1 { font-size: 20pt; color: navy }", False),
        ("notes.html", "<i>", False),
        ("office.css", "td i { color: navy }", True),
        ("office.css", ".value { font-weight: bold }", True),
        ("office.css", '{% include "default/maths.css" %}', True),
        ("maths.css", "", True),
    ],
)
def test_an_office_that_may_restyle_the_symbols_gets_their_elements(tmp_path, name, text, elements):
    (tmp_path / name).write_text(text)
    document = sheet_document(parse_case(tomllib.loads(CASE.read_text("utf-8"))).compute(), "en")
    assert ('"d_a1"><i>d</i><sub>a1</sub>' in html_for_pdf(document, Style(templates=tmp_path))) == elements


def test_a_tall_parenthesis_without_a_fraction_in_its_line_makes_room_for_itself():
    x = Constant(123456789.0)
    condition = at_most(2 * (x / 3 + x + x + x), 1)
    first, *rest = condition_html(condition, 0, 14, Typesetting("en", strict=False, flat=True)).split("<br>")
    assert LETTERS.spell("(") in first and 'class="frac"' in first
    assert '<span class="paren">)</span>' in "".join(rest)


def test_another_program_finds_the_symbols(flat, with_elements):
    new, old = (
        subprocess.run(["pdftotext", "-raw", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
        for pdf in (flat, with_elements)
    )
    assert "da1 = " in new
    # A stretched element is drawn after the rest of its page, and a letter in its turn.
    assert re.sub(r"[\s()]", "", new) == re.sub(r"[\s()]", "", old)


def test_the_pages_reader_takes_no_index_for_a_number(flat, with_elements):
    new, old = (re.sub(r"[\s()]", "", read_pages(pdf, "sheet").text) for pdf in (flat, with_elements))
    assert "da₁=" in new
    assert new == old
