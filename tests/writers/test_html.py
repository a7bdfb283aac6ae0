"""The sheet as HTML: its languages and levels of detail, users' text, and an office's own templates."""

import base64
import io
import re

import pytest
from fontTools.ttLib import TTFont

import gostreport
from gostreport.cases.parse import parse_case
from gostreport.document.comparison import comparison_document
from gostreport.document.sheet import sheet_document
from gostreport.writers.fonts import width
from gostreport.writers.html.context import template_context
from gostreport.writers.html.page import built_in_macros
from gostreport.writers.html.released_names import released_names
from tests.support import ROOT, bevel, novikov
from tests.support.pages import read_pages
from tests.support.readback import read_sheet

SMALL = novikov.case(document={"detail": "brief"}, **novikov.REDUCER)
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10"><rect width="20" height="10"/></svg>'


def example(**document):
    return gostreport.calculate(bevel.case(document=document, **bevel.EXAMPLE_1))


def body(html):
    return html.partition("</style>")[2]


@pytest.fixture(scope="module")
def russian():
    return example().to_html()


@pytest.fixture
def office(tmp_path):
    def make(**files):
        for name, text in files.items():
            (tmp_path / name.replace("_", ".")).write_text(text, encoding="utf-8")
        return tmp_path

    return make


def test_it_is_one_file_whose_fonts_cover_its_text(russian):
    addresses = re.findall(r"""(?:url\(|src="|href=")([^)"]*)""", russian)
    assert len(addresses) == 3 and all(address.startswith("data:font/woff;base64,") for address in addresses)
    font = TTFont(io.BytesIO(base64.b64decode(addresses[0].partition(",")[2])))
    assert set(map(ord, re.sub(r"<[^>]*>|\n", "", body(russian)))) <= font.getBestCmap().keys()
    assert "<script" not in russian


def test_english_has_the_same_ids_and_numbers(russian):
    english = example().to_html(lang="en")
    assert not re.search("[А-яЁё]", body(english))
    assert "tan" in body(english) and not re.search(r"\btg\b|\d,\d", re.sub(r"<[^>]*>", " ", body(english)))
    numbers = [{id: text for id, text in read_sheet(it)[1].items() if "=" in text} for it in (russian, english)]
    assert numbers[0] == numbers[1] and len(numbers[0]) > 150


def test_a_case_sets_its_language_and_the_caller_overrides_it():
    report = example(lang="en")
    assert ('lang="en"' in report.to_html(), 'lang="ru"' in report.to_html(lang="ru")) == (True, True)


def test_a_brief_sheet_drops_the_numbers_and_the_auxiliary_rows(russian):
    (lines, values), (brief_lines, brief_values) = read_sheet(russian), read_sheet(example(detail="brief").to_html())
    roles = {id: entry["role"] for id, entry in example().record["values"].items()}
    assert (values.keys(), bool(lines), brief_lines) == (roles.keys(), True, {})
    assert brief_values.keys() == {id for id, role in roles.items() if role != "auxiliary"}


def test_drawing_parameters_are_bold_and_each_row_cites_its_item(russian):
    assert re.search(
        r'<td class="bold">\d+\. Внешний диаметр вершин зубьев,\sмм<span[^>]*> ГОСТ\s19326, табл\.\s2, п\.\s37<',
        russian,
    )
    assert re.search(r"<td>\d+\. Внешняя высота ножки зуба,\sмм<span[^>]*> ГОСТ\s19326, табл\.\s2, п\.\s31<", russian)


def test_the_conclusion_lists_failures_warnings_and_changes():
    html = gostreport.calculate(bevel.case(**bevel.EXAMPLE_3 | {"rho_k0": 20})).to_html(lang="en")
    conclusion = re.sub(r"<[^>]*>", "", html.partition("6 Conclusion")[2]).replace("\u00a0", " ")
    assert "Freedom from interference with the fillet (pinion): 20 mm, against ≤ " in conclusion
    assert "will touch the fillet" in conclusion
    assert "Change of βn by the refinement: 3°16′" in conclusion
    assert "xτ1 = 0.14 instead of 0.12" in conclusion


def test_users_text_stays_text():
    text = "<b>a_1</b> {{ 7*7 }} &amp; \"'"
    document = dict.fromkeys(("title", "designation", "organization", "developer", "inventory_number"), text)
    html = gostreport.calculate(bevel.case(document=document, **bevel.EXAMPLE_1, accuracy_grade=text)).to_html()
    assert "<b>" not in html
    assert html.count("&lt;b&gt;a_1&lt;/b&gt; {{ 7*7 }} &amp;amp; &#34;&#39;") >= 8


def test_a_character_that_the_font_lacks_is_an_error():
    with pytest.raises(gostreport.CaseError, match=r"document\.title: .*齿 \(U\+9F7F\)"):
        example(title="齿轮").to_html()


@pytest.mark.slow
def test_an_office_overrides_a_block_the_styles_and_the_logo(office):
    sheet = '{% extends "default/sheet.html" %}{% block task %}<p>Бюро: {{ title }}</p>{{ super() }}{% endblock %}'
    folder = office(sheet_html=sheet, office_css="h1 { color: navy }", logo_svg=LOGO)
    report = gostreport.calculate(SMALL)
    html = report.to_html(templates=folder)
    assert all(part in html for part in ("h1 { color: navy }", 'class="logo" src="data:image/svg+xml;base64,'))
    assert "Бюро: Передача Новикова" in read_pages(report.to_pdf(templates=folder))[0].text


@pytest.mark.parametrize(
    ("template", "message"),
    [
        ("{{ title.__class__.__mro__ }}", "SecurityError"),
        ("{{ image.__globals__.keys() }}", "SecurityError"),
        ("{{ figures.clear() }}", "SecurityError"),
        ('{% include "../outside.txt" %}', "TemplateNotFound"),
        ("{{ no_such_thing }}", "no_such_thing"),
        ("\n{% if %}", r"sheet\.html:2"),
        ("齿", r"U\+9F7F"),
    ],
)
def test_a_template_is_confined_and_its_mistakes_are_named(tmp_path, template, message):
    (tmp_path / "outside.txt").write_text("outside")
    (folder := tmp_path / "office").mkdir()
    (folder / "sheet.html").write_text(template, encoding="utf-8")
    with pytest.raises(gostreport.GostreportError, match=message):
        gostreport.calculate(SMALL).to_html(templates=folder)


@pytest.mark.slow
@pytest.mark.parametrize(
    "tag", ['<img src="{}">', '<link rel="stylesheet" href="{}">', '<link rel="attachment" href="{}">']
)
def test_a_pdf_fetches_nothing(office, tmp_path, tag):
    folder = office(logo_svg=LOGO, sheet_html=tag.format((tmp_path / "logo.svg").as_uri()))
    with pytest.raises(gostreport.GostreportError, match="fetches nothing"):
        gostreport.calculate(SMALL).to_pdf(templates=folder)


def test_a_long_fraction_stays_stacked_if_it_fits_a_line():
    html = gostreport.calculate(novikov.case(**novikov.REDUCER)).to_html()
    line = re.search(r'data-id="alpha_a1".*?</div>', html)[0]
    assert 'class="frac"' in line and line.count("<br>") <= 1


def test_the_engineers_paragraphs_open_the_task_and_end_the_conclusion():
    report = example(purpose="Привод <b>крана</b>,\nвторая строка.\nЕщё $b$ = {x}.", remarks="Первое\n\nВторое")
    paragraphs = [re.sub(r"</?span[^>]*>", "", it) for it in re.findall(r'<p class="own">(.*)</p>', report.to_html())]
    assert paragraphs == [
        "Назначение. Привод &lt;b&gt;крана&lt;/b&gt;, вторая строка.",
        "Ещё $b$ = {x}.",
        "Примечания разработчика. Первое",
        "Второе",
    ]


def test_the_manual_names_all_that_a_template_gets():
    computed = parse_case(bevel.case(**bevel.EXAMPLE_1)).compute()
    manual = (ROOT / "docs" / "templates.md").read_text(encoding="utf-8")
    for document in (sheet_document(computed, "en"), comparison_document([computed], {}, "en", width)):
        context = template_context(document, built_in_macros)
        assert [name for name in context | released_names(document, context) if f"`{name}`" not in manual] == []


def test_a_screen_shows_what_only_the_frame_prints():
    document = {"letter": "О1", "inventory_number": "4471", "revision": "3", "detail": "summary"}
    html = gostreport.calculate(novikov.case(document=document, **novikov.REDUCER)).to_html()
    table = html.partition('class="signers particulars"')[2].partition("</table>")[0]
    assert re.findall("<td>([^<]*)</td></tr>", table) == ["О1", "4471"]
