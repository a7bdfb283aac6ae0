"""The change notice."""

import html
import io
import re
import tomllib

import docx
import pytest

import gostreport
from gostreport import GostreportError
from tests.support import bevel, novikov

PAIR = {"z1": 19, "z2": 60, "m_te": 4.6667, "beta_n": 35, "b": 44}


@pytest.fixture(scope="module")
def old():
    document = {"designation": "АБВГ.303121.001 РР", "title": "Пара"}
    return gostreport.calculate(bevel.case("standard", document, **PAIR))


def next_of(old, document=None, **gear):
    made = gostreport.revise(old.to_json().encode(), notice="АБВГ.17-26", reason="Уточнение", date="2026-11-02")
    case = tomllib.loads(made.text)
    return gostreport.calculate(case | {"document": case["document"] | (document or {}), "gear": case["gear"] | gear})


def notice(old, new, out=None, **options):
    return gostreport.notice(old.to_json().encode(), new.to_json().encode(), out, **options)


def rows_of(page):
    rows = re.findall(r"<tr>(.*?)</tr>", page.partition("<main>")[2], re.DOTALL)
    return [[html.unescape(it) for it in re.findall(r"<td[^>]*>(.*?)</td>", row)] for row in rows]


def changes_of(page):
    return [row for row in rows_of(page) if len(row) == 3 and row[1] != "Имеется"]


def test_what_the_office_confirms_is_said_in_words(old):
    page = notice(old, next_of(old, confirmed="point_widths, validity")).to_html(lang="ru")
    assert changes_of(page)[0][2] == "ряд разводов резцов; действие ссылочных стандартов"


def test_a_corrected_title_is_the_only_line(old):
    made = notice(old, next_of(old, {"title": "Пара <b>$x$</b>"}))
    page = made.to_html()
    assert changes_of(page) == [["Наименование", "Пара", "Пара <b>$x$</b>"]]
    assert ("<b>" not in page, page.count("Без изменений"), made.warnings()) == (True, 2, [])
    assert ["", "АБВГ.17-26", "АБВГ.303121.001 РР", "1"] in rows_of(page)
    assert ["02.11.2026", "", "Уточнение", ""] in rows_of(page)


def test_it_lists_the_input_and_what_each_drawing_shows(old):
    new = next_of(old, b=40)
    lines = changes_of(notice(old, new).to_html())
    assert lines[0] == ["Ширина зубчатого венца, мм", "44", "40"]
    assert lines[1][0] == "Внешний диаметр вершин зубьев"
    for id in ("d_ae1", "B2", "m_n", "s_x1", "s_x2"):
        assert [it.record["values"][id]["text"].replace(".", ",") for it in (old, new)] in [row[1:] for row in lines]


def test_a_drawings_tolerances_are_listed_under_it():
    gear = {"z1": 18, "z2": 72, "m": 4, "beta": 15}
    old, new = (gostreport.calculate(novikov.case("standard", **gear, b=b, runout1=b, T_da2=b)) for b in (70, 66))
    lines = changes_of(notice(old, new).to_html())
    assert ["Ширина венца", "70", "66"] in lines
    assert ["Допуск на биение зубчатого венца", "0,07", "0,066"] in lines
    assert lines[-1] == ["Поле допуска диаметра вершин зубьев колеса (в минус), мкм", "70", "66"]
    assert not any("полушеврона" in name for name, _, _ in lines)


def test_a_persons_fields_are_given_or_blank_in_word_too(old):
    made = notice(old, next_of(old, b=40), stock="Задел использовать", number="АБВГ.99-26")
    tables = docx.Document(io.BytesIO(made.to_docx())).tables
    rows = [list(dict.fromkeys(cell.text for cell in row.cells)) for table in tables for row in table.rows]
    for row in (["Указание о заделе", "Задел использовать"], ["Разослать", ""], ["Ширина зубчатого венца", "44", "40"]):
        assert row in rows
    assert made.warnings() == ["the new sheet names the notice АБВГ.17-26, not АБВГ.99-26"]


def test_sheets_that_are_no_successive_revisions(old):
    with pytest.raises(GostreportError, match="name the old sheet first"):
        notice(next_of(old), old)
    other = gostreport.calculate(bevel.case("standard", {"designation": "АБВГ.2"}, **PAIR))
    assert [it.split(":")[0] for it in notice(old, other).warnings()] == [
        "the sheets have different designations",
        "new",
    ]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "message"), [("a.pdf", "no notice"), ("a.docx", "--force"), ("a.txt", "ends so")])
def test_no_other_file_is_lost(old, tmp_path, name, message):
    (out := tmp_path / name).write_bytes(b"mine")
    with pytest.raises(GostreportError, match=message):
        notice(old, next_of(old), out)
    assert out.read_bytes() == b"mine"
