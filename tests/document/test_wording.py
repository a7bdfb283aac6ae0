"""How the pages cite the standard and write signs, held over many sheets: whatever a standard says passes this way."""

import ast
import contextlib
import re
import tomllib
from dataclasses import replace

import pytest

import gostreport
from gostreport.base.text import Symbol, Text
from gostreport.calc.citations import Citation, appendix, cite, table
from gostreport.calc.conclusion import findings
from gostreport.calc.signs import SET_TO, bound, interval, relation, statement
from gostreport.cases.parse import parse_case
from gostreport.document.comparison import comparison_document
from gostreport.document.layout import COMPACT, STRICT
from gostreport.document.model import Heading, Illustration, ItemList, Paragraph, Table, VerdictBox
from gostreport.document.sheet import sheet_document
from gostreport.document.wording import Wording
from gostreport.document.words import printed_words
from gostreport.standards import STANDARDS
from gostreport.writers.fonts import width
from gostreport.writers.terminal import sheet_text
from tests.support import INPUTS, ROOT, bevel, novikov

#: A numbered table, item, figure or note. The builder names the sheet's own tables and figures in full.
DETAIL = re.compile(r"(?i)\b(?:табл\.|пп?\.|пункт\w*|черт\.|прил\.|app\.|items?|drawing|note|примечани\w+)\s\d")
SIGN = re.compile(r"[<>=≤≥≠№%−]")


def strict(case, **document):
    return case | {"document": case.get("document", {}) | {"layout": "strict"} | document}


@pytest.fixture(scope="module")
def sheets():
    cases = [tomllib.loads(path.read_text(encoding="utf-8")) for path in sorted(INPUTS.glob("*.toml"))]
    cases += [bevel.case(**gear) for gear in (*bevel.wild_gears(3, 10), *bevel.scope_gears(3, 5))]
    cases += [novikov.case(**gear) for gear in (novikov.FULL, novikov.NARROW, *novikov.extreme_gears(3, 6))]
    cases.append(bevel.case(z1=20, z2=50, m_n=5, beta_n=35, d0_stock=[100], W2_stock=[1.0]))
    cases.append(novikov.case(**novikov.NARROW) | {"drawing": {"d1": 70}, "accepted": {"top_land": "так надо"}})
    computed = []
    for case in cases:
        with contextlib.suppress(gostreport.CaseError):
            computed.append(parse_case(strict(case)).compute())
    assert len(computed) > 25
    return computed


@pytest.fixture(scope="module", params=["ru", "en"])
def documents(request, sheets):
    bevels = [it for it in sheets if it.case.standard_id == "GOST 19326-73"][:7]
    comparison = comparison_document(bevels, {"layout": "strict"}, request.param, width)
    return [comparison, *(sheet_document(it, request.param) for it in sheets)]


def parts_of(document):
    return [*document.front, *document.parts, *document.annexes, *document.back]


def blocks_of(document):
    return [block for part in parts_of(document) for block in part.blocks]


def prose_of(document):
    yield from (part.title for part in parts_of(document))
    for block in blocks_of(document):
        if isinstance(block, Paragraph | VerdictBox):
            yield str(block.text)
        elif isinstance(block, ItemList):
            yield from map(str, (block.title, *block.lines))
        elif isinstance(block, Heading | Table | Illustration):
            yield str(block.caption if isinstance(block, Illustration) else block.title)


@pytest.mark.slow
def test_strict_prose_has_no_signs(documents):
    assert [it for document in documents for it in prose_of(document) if SIGN.search(it)] == []


@pytest.mark.slow
def test_strict_pages_cite_only_sections_and_appendices(documents):
    for document in documents:
        own = {str(it.text) for it in blocks_of(document) if isinstance(it, Paragraph) and it.kind == "reference"}
        words = set(printed_words(document)) - own
        assert [it for it in words if DETAIL.search(it) or re.search(r"(?i)\b(таблиц\w*|tables?)\s\d", it)] == []


def test_the_text_refers_to_each_table_and_figure_before_it_and_no_heading_ends_in_a_dot(documents):
    for document in documents:
        said = ""
        for block in blocks_of(document):
            if isinstance(block, Paragraph):
                said += f" {block.text}"
            elif isinstance(block, Table):
                assert re.search(rf"(в таблице|in table)\s{block.number}\.", said)
            elif isinstance(block, Illustration):
                assert re.search(rf"(рисунк\w+|Figures?)\s(\d(,| и| and) )*{block.number}\b", said)
        headings = [*parts_of(document), *(it for it in blocks_of(document) if isinstance(it, Heading))]
        assert not any(it.title.endswith(".") for it in headings)


def test_every_standard_that_is_named_is_listed_with_its_year(documents):
    for document in documents:
        (listing,) = (it for it in document.back[0].blocks if isinstance(it, Table))
        listed = [re.fullmatch(r"(?:ГОСТ|GOST)\s([\d.]+)-\d\d", it.designation)[1] for it in listing.groups[0].rows]
        named = re.findall(r"(?:ГОСТ|GOST)\s(\d+(?:\.\d+)?)", " ".join(printed_words(document)))
        assert sorted(listed) == sorted(set(named))


def test_the_parts_come_in_the_standards_order(documents):
    for document in documents:
        assert document.title_page.product.isupper()
        assert [it.key for it in document.front] in (["contents", "symbols"], ["symbols"])
        assert [it.key for it in document.back] == ["references", "changes"]


@pytest.mark.parametrize("lang", ["ru", "en"])
@pytest.mark.parametrize("layout", [COMPACT, STRICT], ids=["compact", "strict"])
def test_rewording_touches_no_value(sheets, layout, lang):
    value = re.compile(r"(?<!п\.\s)(?<!item\s)(?<![\d.,])\d+(?:[.,]\d+|°|\s(?:мм|mm)\b)")
    for computed in sheets:
        sheet, say = computed.sheet, Wording(computed.case.standard, lang, layout)
        texts = [text for it in (*sheet.rows(), *sheet.checks.values()) for text in (it.name, it.note) if text]
        texts += [line for _, lines in findings(sheet) for line in lines]
        for text in (*texts, *sheet.notices, *(note for section in sheet.sections for note in section.notes)):
            assert value.findall(str(say.sentence(text))) == value.findall(text.say(lang))


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["ru", "en"])
def test_elsewhere_each_table_and_item_is_said_to_be_the_standards(sheets, lang):
    """The terminal has the compact layout's rows, notes and conclusion."""
    part = r"(?:табл\.|пп?\.|прил\.|черт\.|примечание|[Tt]able|items?|[Aa]pp\.|drawing|note) \d[\d.–бb]*"
    part += r"(?: (?:и|and) \d+)?"
    cited = rf"{part}(?:(?:,| of| to)? {part})*"
    owned = re.compile(rf"(?:ГОСТ|GOST) \d+, {cited}|{cited}(?: of)? (?:ГОСТ|GOST) \d+")
    for computed in sheets:
        assert re.findall(f".*{part}.*", owned.sub("", sheet_text(computed, lang))) == []


@pytest.mark.parametrize(
    ("words", "place", "compact", "spelled"),
    [
        ("{place}", cite("2.6"), "ГОСТ 19326, табл. 2, п. 6", "ГОСТ 19326, раздел 2"),
        ("{place}", cite("A6/.15"), "ГОСТ 19326, прил. 6, п. 15", "ГОСТ 19326, приложение 6"),
        ("так ({place})", cite("2.23"), "так (ГОСТ 19326, табл. 2, п. 23)", "так (ГОСТ 19326, раздел 2)"),
        ("по {place}", appendix(3), "по прил. 3 ГОСТ 19326", "по ГОСТ 19326 (приложение 3)"),
        ("по {place}", table(4), "по табл. 4 ГОСТ 19326", "по ГОСТ 19326 (раздел 2)"),
        ("по {place}", Citation("пп. 1–4", "", has_table=False), "по пп. 1–4 ГОСТ 19326", "по ГОСТ 19326"),
        ("на чертеже {place}", "3", "на чертеже 3", "на чертеже 3"),
    ],
)
def test_a_reference(words, place, compact, spelled):
    for layout, expected in ((COMPACT, compact), (STRICT, spelled)):
        said = Wording(STANDARDS["GOST 19326-73"], "ru", layout).phrase(Text(words, "", place=place))
        assert str(said).replace("\u00a0", " ") == expected


@pytest.mark.parametrize(
    ("phrase", "signs", "spelled"),
    [
        (bound("≤", 3.6), "≤ 3,6", "не более 3,6"),
        (interval(-0.05, 0.07), "−0,05 … 0,07", "от минус 0,05 до 0,07"),
        (relation("x_τ1", "=", -0.08), "x_τ1 = −0,08", "x_τ1 равно минус 0,08"),
        (relation("K", ">", 500), "K > 500", "K более 500"),
        (statement(Symbol("K"), "=", 20, word=SET_TO), "K = 20", "K равным 20"),
    ],
)
def test_signs_become_words_in_a_strict_sentence_only(phrase, signs, spelled):
    strictly, compactly = (Wording(STANDARDS["GOST 19326-73"], "ru", layout) for layout in (STRICT, COMPACT))
    said = (strictly.sentence(phrase), strictly.phrase(phrase), compactly.sentence(phrase))
    assert [str(it).replace("\u00a0", " ") for it in said] == [spelled, signs, signs]


def test_no_phrase_of_a_standard_has_a_citation_as_plain_words():
    """A page could not say whose table it is. Messages about a case, and the suggestions' notes, are on no page."""
    found = []
    for path in (ROOT / "gostreport" / "standards").rglob("*.py"):
        if path.stem not in ("fields", "aliases", "suggestions"):
            calls = (it for it in ast.walk(ast.parse(path.read_bytes())) if isinstance(it, ast.Call))
            phrases = (it for call in calls if getattr(call.func, "id", "") == "Text" for it in call.args)
            found += (it.value for it in phrases if isinstance(it, ast.Constant) and DETAIL.search(it.value))
    assert found == []


@pytest.mark.slow
def test_a_page_has_no_remedy_and_the_terminal_has_each(sheets):
    remedied = [(it, remedy) for it in sheets for check in it.sheet.checks.values() for remedy in check.remedies]
    assert len(remedied) > 10
    for computed, remedy in remedied:
        advice = str(Wording(computed.case.standard, "ru", COMPACT).sentence(remedy.text))
        compact = replace(computed, case=replace(computed.case, document={}))
        assert advice not in " ".join(prose_of(sheet_document(compact, "ru")))
        assert advice.replace("\u00a0", " ") in sheet_text(computed, "ru")


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["ru", "en"])
def test_advice_has_words_for_a_choice_and_for_a_list(sheets, lang):
    documents = (sheet_document(it, lang, with_advice=True) for it in sheets)
    advice = [it for document in documents for it in prose_of(document) if re.search("Если|If you", it)]
    assert any(re.search(r"(задать зубья осевой формы|set tooth form)\sII, b (равным|to) 19\s", it) for it in advice)
    assert any(re.search(r"не задавать зуборезные головки в наличии|leave cutter heads in stock", it) for it in advice)
    assert [it for it in advice if re.search('"|_stock|cutting =', it)] == []


def test_no_line_ends_within_a_standards_designation(documents):
    assert [it for document in documents for it in prose_of(document) if re.search(r"(ГОСТ|GOST) \d", it)] == []


def test_the_standard_is_not_called_the_source_of_the_input_data(documents):
    for document in documents:
        (sentence,) = (it for it in prose_of(document) if re.search(r"(в таблице|in table)\s2\.", it))
        assert re.search("Состав исходных данных — по ГОСТ|The list of input data follows GOST", sentence)


def test_a_comparison_says_that_a_drawing_checks_number_is_a_difference():
    case = novikov.case(**novikov.REDUCER) | {"drawing": {"d1": 79.17}}
    document = comparison_document([parse_case(case).compute()], {}, "ru", width)
    row = blocks_of(document)[-1].groups[0].rows[-1]
    assert (str(row.name), row.clause) == ("Делительный диаметр d_1 по чертежу: разность с расчётом", "")
    assert row.columns[0].value == "0,0033"


def test_a_brief_sheet_with_a_long_conclusion_has_contents():
    """Its symbols, its findings and these words bring it to 24 sheets, which is the limit."""
    words = "Передача работает в закрытом корпусе.\n" * 46
    case = tomllib.loads((INPUTS / "bevel-undercut.toml").read_text(encoding="utf-8"))
    document = sheet_document(parse_case(strict(case, detail="brief", purpose=words, remarks=words)).compute(), "ru")
    assert document.front[0].key == "contents"


def test_the_engineers_words_are_never_rewritten():
    words = "см. табл. 2, п. 6 записки: b = 40 мм, запас 5 %, заказ № 7"
    case = novikov.case(**novikov.NARROW) | {"accepted": {"face_width": words}}
    document = sheet_document(parse_case(strict(case, purpose=words, remarks=words)).compute(), "ru")
    assert sum(words in it for it in prose_of(document)) == 3


@pytest.mark.parametrize("words", ["до −40 °C", "до -40 °C", "b > d", "запас в %", "№ заказа"])
def test_and_are_printed_even_where_they_break_the_rule_on_signs(words):
    case = novikov.case(document={"remarks": words}, **novikov.REDUCER)
    assert words in sheet_text(parse_case(case).compute(), "ru")
    assert any(words in it for it in prose_of(sheet_document(parse_case(strict(case)).compute(), "ru")))


def test_the_list_of_standards_has_the_editions_that_the_case_names():
    case = strict(bevel.case(**bevel.EXAMPLE_1, accuracy_grade="8-B", editions="ГОСТ 1758-56"))
    (listing,) = (it for it in sheet_document(parse_case(case).compute(), "ru").back[0].blocks if isinstance(it, Table))
    assert [it.designation for it in listing.groups[0].rows if "1758" in it.designation] == ["ГОСТ\u00a01758-56"]
