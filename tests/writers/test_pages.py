"""Finished pages, measured."""

import io
import re

import pdfplumber
import pytest

import gostreport
from tests.support import bevel, novikov
from tests.support.pages import MM, assert_tidy, fullness, read_pages

LONG = {
    "title": ("Передача коническая с круговыми зубьями привода поворота " * 4)[:200],
    "designation": "АБВГ.303115.001-01.02.03.04.05.06.07.08.09.10 РР",
    "organization": "Конструкторское бюро " * 9,
    "developer": "Щ" * 50,
    "approver": "Утверждающий с очень длинной должностью",
    "revision": "1234567890",
    "date": "2026-12-21",
    "letter": "О1",
    "inventory_number": "1234567890" * 3,
}
#: The longest kind of sheet: the 32 steps, a search that fails, trimmed tips, the forces, and another rack.
LONGEST = {"z1": 11, "z2": 23, "m_n": 23.3, "beta_n": 27, "Sigma": 75, "alpha_n": 22.5, "form": "II", "x_tau1": 0.1}
LONGEST |= {"torque1": 90000, "R_e_target": 480, "d_ae_cut1": 380, "d_ae_cut2": 680, "accuracy_grade": "8-B"}

CASES = {
    "longest": bevel.case("exact", LONG, **LONGEST),
    "tiny, 30°, long names": bevel.case(document=LONG, z1=25, z2=40, m_n=0.4, beta_n=30, Sigma=30),
    "huge, 140°, English": bevel.case(
        "standard", LONG | {"lang": "en"}, z1=45, z2=50, m_te=150, beta_n=35, Sigma=140, torque1=9e6, form="I"
    ),
    "undefined rows, brief": bevel.case(document={"detail": "brief"}, **bevel.EXAMPLE_1 | {"d0": 60}),
    "Novikov, every key": novikov.case(document=LONG, **novikov.FULL),
    "Novikov, failing, English": novikov.case("exact", {"lang": "en"}, z1=100, z2=1000, m=100, beta=3, b=900),
}


@pytest.mark.parametrize("name", CASES)
def test_no_text_leaves_its_cell_and_no_page_is_half_empty(name):
    pdf = gostreport.calculate(CASES[name]).to_pdf()
    assert_tidy(pdf)
    pages = read_pages(pdf)
    # A grade of accuracy brings the table of tolerances.
    assert len(pages) <= (20 if "accuracy_grade" in CASES[name]["gear"] else 17)
    assert len(pdf) <= 400_000
    marks = [
        re.findall(r"— (?:Параметры|Parameters of)|чертежа сопряжённого|Drawing of the mate", it.text) for it in pages
    ]
    assert sum(map(len, marks)) == 4 and all(len(it) % 2 == 0 for it in marks)
    # A drawing table is never split, so it may leave the page before it short.
    ends = [
        n for n, page in enumerate(pages[1:]) if not re.search("чертежа сопряжённого|Drawing of the mate", page.text)
    ]
    assert min(fullness(pages[n], not n) for n in ends) > 0.6


def has_rule(page, left, top, right, bottom):
    return any(rule == pytest.approx((left, top, right, bottom), abs=0.5) for rule in page.rules)


def test_the_frame_and_the_title_blocks_have_their_sizes(example_pdf):
    first, *rest = read_pages(example_pdf("appendix7-1"))
    for page in (first, *rest):
        assert page.size == pytest.approx((210, 297), abs=0.1)
        frame = (20, 5, 205, 5), (205, 5, 205, 292), (20, 292, 205, 292), (20, 5, 20, 292)
        strip = (8, 147, 8, 292), (13, 147, 13, 292), *((8, y, 20, y) for y in (292, 267, 232, 207, 182, 147))
        assert all(has_rule(page, *rule) for rule in (*frame, *strip))
    form_2 = [(20, 252, 205, 252), (20, 267, 205, 267), (27, 252, 27, 267), (155, 267, 155, 292)]
    form_2 += [(x, 252, x, 292) for x in (37, 60, 75, 85)] + [(20, y, 85, y) for y in (257, 262, 272, 277, 282, 287)]
    form_2 += [(155, 272, 205, 272), (155, 277, 205, 277), (170, 267, 170, 277), (185, 267, 185, 277)]
    assert [rule for rule in form_2 if not has_rule(first, *rule)] == []
    form_2a = [(20, 277, 205, 277), (20, 282, 85, 282), (20, 287, 85, 287), (195, 284, 205, 284)]
    form_2a += [(x, 277, x, 292) for x in (27, 37, 60, 75, 85, 195)]
    assert [rule for page in rest for rule in form_2a if not has_rule(page, *rule)] == []


def test_the_title_blocks_are_filled_and_the_sheets_numbered(example_pdf):
    with pdfplumber.open(io.BytesIO(example_pdf("appendix7-1"))) as document:

        def cell(number, *box):
            return " ".join(document.pages[number].crop([edge / MM for edge in box]).extract_text().split())

        assert cell(0, 85, 252, 205, 267) == cell(1, 85, 277, 195, 292) == "АБВГ.303115.001 РР"
        assert cell(0, 85, 267, 155, 292) == "Передача коническая. Пример 1"
        assert (cell(0, 170, 272, 185, 277), cell(0, 185, 272, 205, 277)) == ("1", str(len(document.pages)))
        assert cell(1, 195, 284, 205, 292) == "2"


def test_the_document_runs_as_a_calculation_does(example_pdf):
    pages = read_pages(example_pdf("appendix7-1"))
    for words in ("Все проверенные условия соблюдены", "Внешний диаметр вершин", "269,2580", "Рисунок 1"):
        assert words in pages[0].text
    text = "\n".join(page.text for page in pages)
    places = [text.index(title) for title in ("1 Задача", "2 Эскиз", "3 Исходные", "4 Расчёт", "5 Проверки", "6 Закл")]
    assert places == sorted(places)
    continued = [page for page in pages[2:-3] if "Продолжение таблицы" in page.text]
    assert len(continued) > 5
    assert all("Наименование параметра" in page.text or "Условие" in page.text for page in continued)


def test_a_drawings_table_has_its_widths(example_pdf):
    page = read_pages(example_pdf("appendix7-1"))[-1]
    uprights = {
        round(rule.left, 1)
        for rule in page.rules
        if rule.top < 250 and 21 < rule.left < 204 and rule.bottom > rule.top + 1
    }
    assert [x - min(uprights) for x in sorted(uprights)] == pytest.approx([0, 65, 75, 110], abs=0.5)


def test_a_plain_page_has_no_frame_but_numbers_and_a_place_to_sign(example_pdf):
    pages = read_pages(pdf := example_pdf("novikov-reducer", frame=False, detail="brief"))
    assert not any(has_rule(page, 20, 5, 205, 5) for page in pages)
    assert f"Лист 2 из {len(pages)}" in pages[1].text
    assert "Нормоконтролёр" in pages[-1].text
    assert_tidy(pdf)
