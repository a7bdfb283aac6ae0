"""Several cases on one sheet."""

import html
import re

import pypdfium2
import pytest

import gostreport
from gostreport.document.comparison import aligned
from tests.support import INPUTS, bevel, novikov
from tests.support.pages import assert_tidy, read_pages

EXAMPLES = [INPUTS / f"appendix7-{number}.toml" for number in (1, 2, 3)]


def rows_of(page):
    """Return the text of each row's cells."""
    rows = (re.findall(r"<td.*?</td>", row, re.DOTALL) for row in re.findall(r"<tr.*?</tr>", page, re.DOTALL))
    return [[" ".join(html.unescape(re.sub(r"<[^>]*>", " ", cell)).split()) for cell in row] for row in rows if row]


def values(rows, name, clause):
    (row,) = (row for row in rows if name in row[0] and row[0].endswith(clause))
    return row[-3:]


def test_the_three_examples_stand_as_in_appendix_7():
    rows = rows_of(gostreport.compare(EXAMPLES).to_html())
    assert values(rows, "Число зубьев ГОСТ 19326, табл", "табл. 1") == ["20 50", "17 34", "18 58"]
    assert values(rows, "Внешний окружной модуль", "табл. 1") == ["10", "—", "20"]
    assert values(rows, "Угол делительного конуса ГОСТ 19326, табл", "п. 6") == [
        "21°48′ 68°12′",
        "26°34′ 63°26′",
        "17°14′ 72°46′",
    ]
    assert values(rows, "Коэффициент изменения толщины", "п. 12") == ["0,12*", "0,00*", "0,12*"]
    assert values(rows, "Коэффициент изменения толщины", "п. 17") == ["0,08", "—", "0,14"]
    assert values(rows, "Коэффициент суммы углов ножек, в минутах", "п. 23") == ["—", "240", "—"]
    first, last = (next(i for i, row in enumerate(rows) if name in row[0]) for name in ("плоского", "Постоянная хорда"))
    items = [int(found[1]) for row in rows[first:last] if (found := re.search(r"табл\. 2, п\. (\d+)$", row[0]))]
    assert list(dict.fromkeys(item for item in items if item != 17)) == [
        item for item in range(1, 39) if item not in (9, 10, 17)
    ]


def test_every_value_of_every_case_is_in_its_column():
    cases = [bevel.case(**gear) for gear in (bevel.UNDERCUT, *bevel.sound_gears(8, 3))]
    page = gostreport.compare(cases).to_html(lang="en")
    columns = [{} for _ in cases]
    for row in re.findall(r"<tr><td><span.*?</tr>", page, re.DOTALL):
        for column, cell in zip(columns, re.findall(r"<td.*?</td>", row, re.DOTALL)[-len(cases) :], strict=True):
            column.update(re.findall(r'data-value="(\w+)">([^<*]*)', cell))
    for column, case in zip(columns, cases, strict=True):
        record = gostreport.calculate(case).record["values"]
        assert column == {id: it["text"] if it["value"] is not None else "undefined" for id, it in record.items()}


@pytest.mark.slow
def test_a_long_series_goes_on_in_blocks_and_the_pdf_carries_each_case():
    cases = [novikov.case(document={"detail": "brief"}, **novikov.REDUCER | {"b": b}) for b in range(40, 110, 10)]
    comparison = gostreport.compare(cases, title="Ряд <ширин>", designation="АБВГ.1")
    assert comparison.verdict == "fail"
    pdf = comparison.to_pdf()
    assert_tidy(pdf)
    text = " ".join(page.text for page in read_pages(pdf))
    assert all(words in text for words in ("Ряд <ширин>", "варианты 1, 2, 3, 4", "варианты 5, 6, 7"))
    document = pypdfium2.PdfDocument(pdf)
    names = {document.get_attachment(index).get_name() for index in range(document.count_attachments())}
    assert names == {f"{number}-{name}" for number in range(1, 8) for name in ("case.toml", "record.json")}


def test_the_command_writes_the_sheet_and_exits_by_the_worst_verdict(cli, tmp_path):
    out = tmp_path / "sheet.html"
    assert cli("compare", *EXAMPLES[:2], "-o", out) == (0, f"{out}\n", "")
    assert cli("compare", EXAMPLES[0], INPUTS / "bevel-undercut.toml", "-o", out, "--lang", "en")[0] == 1
    assert "THE REQUIREMENTS ARE NOT MET" in out.read_text(encoding="utf-8")


def test_every_bad_case_is_named_and_nothing_is_written(cli, tmp_path):
    (bad := tmp_path / "bad.toml").write_text('standard = "GOST 19326-73"\n[gear]\nz1 = 20\n')
    status, _, errors = cli("compare", EXAMPLES[0], bad, INPUTS / "novikov-reducer.toml", "-o", tmp_path / "a.html")
    assert status == 2
    assert "bad.toml" in errors and "gear.z2" in errors and "novikov-reducer.toml: standard: this is" in errors
    assert list(tmp_path.iterdir()) == [bad]


def test_the_output_cannot_be_a_case(cli):
    status, _, errors = cli("compare", EXAMPLES[0], "-o", EXAMPLES[1])
    assert (status, ".pdf, .docx or .html" in errors) == (2, True)


@pytest.mark.parametrize("count", [0, 31])
def test_too_few_or_too_many_cases_are_refused(count):
    with pytest.raises(gostreport.GostreportError, match="1 to 30 cases"):
        gostreport.compare([novikov.case(**novikov.REDUCER)] * count)


def test_rows_in_opposite_orders_are_all_kept():
    rows = list(aligned([["1", "2", "3", "3"], ["3", "2", "4"]], str, str))
    assert rows == [["1", None], ["2", "2"], ["3", "3"], ["3", None], [None, "4"]]
