"""TOML, YAML and JSON as people save them."""

import codecs
import json
import tomllib

import pytest

from gostreport.cases.files import load_case, load_cases
from gostreport.cases.parse import parse_case
from gostreport.cases.write import case_toml
from gostreport.records.stored import parse_sheet
from tests.support import INPUTS
from tests.support.bevel import case, sound_gears

TEXTS = {
    "toml": 'standard = "ГОСТ 19326—73"\n[document]\ntitle = "Передача № 1"\n'
    '[gear]\nz1 = 20\nz2 = 50\nm_te = 10.5\nbeta_n = "35°"\n',
    "yaml": "standard: ГОСТ 19326—73\ndocument:\n  title: Передача № 1\n"
    "gear:\n  z1: 20\n  z2: 50\n  m_te: 10.5\n  beta_n: 35°\n",
    "json": '{"standard": "ГОСТ 19326—73",\n"document": {\n"title": "Передача № 1"},\n'
    '"gear": {\n"z1": 20,\n"z2": 50,\n"m_te": 10.5,\n"beta_n": "35°"\n}}',
    "csv": "standard;title;z1;z2;m_te;beta_n\nГОСТ 19326—73;Передача № 1;20;50;10,5;35°\n",
}
CLEAN = case(document={"title": "Передача № 1"}, z1=20, z2=50, m_te=10.5, beta_n=35)
SAVED = {
    "utf-8": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16-le": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "utf-16-be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "cp1251": lambda text: text.encode("cp1251"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "nbsp": lambda text: text.replace(" ", "\u00a0").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
    "capitals": lambda text: text.replace("standard", "Standard").replace("gear", "GEAR").replace("z1", "Z1").encode(),
    "look-alikes": lambda text: text.replace("m_te", "m_tе").replace("beta_n", "β_n").encode(),
}


@pytest.mark.parametrize("how", SAVED)
def test_a_file_as_saved_reads_as_a_clean_one(read, how):
    for form, text in TEXTS.items():
        (got,) = read(f"узел.{form}", SAVED[how](text))
        assert (got.name, got.normalised()) == ("узел", CLEAN)


@pytest.mark.parametrize(
    ("name", "form"), [("a.TOML", "toml"), ("a.yml", "yaml"), ("a.toml.txt", "toml"), ("a", "toml")]
)
def test_extensions(read, name, form):
    (got,) = read(name, TEXTS[form])
    assert (got.name, got.normalised()) == ("a", CLEAN)


@pytest.mark.parametrize(
    ("title", "encoding"),
    [
        ("Передача коническая", "cp866"),
        ("Передача Коническая", "koi8-r"),
        ("Zahnräder", "cp1252"),
        ("锥齿轮传动", "gbk"),
    ],
)
def test_another_code_page_is_not_taken_for_1251(refused, title, encoding):
    text = f'standard = "19326"\n[document]\ntitle = "{title}"\n'
    assert "line 3: the encoding is not UTF-8" in refused("a.toml", text.encode(encoding))


def test_damaged_text(refused):
    assert "line 8: the UTF-8 text is damaged" in refused(
        "a.toml", TEXTS["toml"].encode().replace(b"\xc2\xb0", b"\xb0")
    )
    assert "UTF-16 text is damaged" in refused("a.toml", TEXTS["toml"].encode("utf-16")[:-1])
    assert "not text" in refused("a.toml", bytes(range(256)))


@pytest.mark.parametrize(
    ("form", "old", "new", "message"),
    [
        ("toml", "z2 = 50", "z2 = 50\nz1 = 21", "z1: line 7: duplicate key"),
        ("toml", "z2 = 50", "z2 = 50\nZ1 = 21", "gear.z1: line 7: duplicate key (see also line 5)"),
        ("toml", "[gear]", "[document]\n[gear]", "line 4: duplicate key"),
        ("toml", "[document]", 'lang = "ru"\n[document]\nlang = "en"', "document.lang: line 4: duplicate key"),
        ("yaml", "  z2: 50", "  z2: 50\n  z1: 21", "gear.z1: line 7: duplicate key (see also line 5)"),
        ("yaml", "  z2: 50", "gear:\n  z2: 50", "gear: line 6: duplicate key"),
        ("json", '"z2": 50,', '"z2": 50,\n"z1": 21,', "gear.z1: line 7: duplicate key (see also line 5)"),
        ("json", '"z2": 50,', '"z2": 50,\n"z1": null,', "gear.z1: line 7: duplicate key"),
        ("toml", "10.5", "10,5", "line 7: 'm_te = 10,5' is not TOML; a TOML number takes a point"),
        ("toml", '"35°"', "35°", "put the value in quotes"),
        ("toml", '"35°"', "«35°»", "straight quotes"),
        ("toml", '"35°"', '"33°16\'34""', "write seconds as ″"),
        ("toml", '"35°"', "", "give a value"),
        ("toml", '"35°"\n', '"35°', "line 8"),
        ("toml", "10.5", "nan", "gear.m_te: line 7: nan will not do"),
        ("toml", "10.5", "9" * 3900, "gear.m_te: line 7"),
        ("toml", "10.5", "10.5\nW2_stock = [4,6, 5,2]", "gear.W2_stock: line 8: some commas"),
        ("yaml", "10.5", "10.5\n  W2_stock: [4,6, 5,2]", "gear.W2_stock: line 8: some commas"),
        ("json", "10.5", '10.5, "W2_stock": [4,6, 5,2]', "gear.W2_stock: line 7: some commas"),
        ("toml", "[gear]\nz1 = 20", "z1 = 20\n[gear]", "document.z1: line 4: is out of place; move it to [gear]"),
        ("toml", "[gear]", "[gaer]", "gaer: line 4: unknown key; did you mean gear?"),
        ("toml", "[document]", 'name = "x"\n[document]', "name: line 2: only a spreadsheet has this key"),
        ("toml", "z1 =", '"\\u001b[2J" = 1\nz1 =', "gear.\\x1b[2J: "),
        ("json", "10.5", "10,5", "line 7: not JSON"),
        ("json", "10.5", "9" * 5000, "gear.m_te: line 7: inf will not do"),
        ("yaml", "  z1", "\tz1", "line 5: '\\tz1: 20' is not YAML"),
        ("yaml", "10.5", "\x07", "line 7"),
        ("yaml", "10.5", '"\\UFFFFFFFF"', "is not YAML"),
        ("yaml", "10.5", "!!python/name:os.getcwd x", "line 7: YAML's anchors, aliases and tags"),
        ("yaml", "35°\n", "35°\n---\nstandard: x\n", "line 10: a file holds one case"),
    ],
    ids=lambda value: value[:20].encode("ascii", "ignore").decode(),
)
def test_a_fault_is_named_with_its_line(refused, form, old, new, message):
    got = refused(f"a.{form}", TEXTS[form].replace(old, new))
    assert got.startswith(f"a.{form}: ")
    assert message in got


def test_every_line_that_is_not_toml_is_reported(refused):
    got = refused("a.toml", TEXTS["toml"].replace("10.5", "10,5").replace('"35°"', "35°"))
    assert [line.split(": ")[1:3] for line in got.splitlines()] == [["m_te", "line 7"], ["beta_n", "line 8"]]


def test_yaml_keeps_what_was_typed(read):
    (got,) = read(
        "a.yaml",
        "---\nstandard: 19326\ndocument: {revision: 1.10, letter: no, date: 21.12.2026, title: ~}\n"
        "gear:\n  z1: 020\n  z2: 50\n  m_te: 10,5\n  beta_n: 33:16:34\n  b:\n  d0_stock: [315,400]\n",
    )
    assert got.document == {"revision": "1.10", "date": "2026-12-21", "letter": "no"}
    assert got.inputs == {"z1": 20, "z2": 50, "m_te": 10.5, "beta_n": 33.2761111111, "d0_stock": [315, 400]}


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.json", json.dumps([CLEAN]), "must be one case"),
        ("a.yaml", "some text", "must be one case"),
        ("a.yaml", "# nothing\n", "standard: is missing"),
        ("a.json", '{"standard": "19326", "gear": [1]}', "must be a [gear] table"),
        ("a.toml", " \n", "the file is empty"),
        ("a.xls", "x", "save it as .xlsx"),
        ("a.pdf", "%PDF-1.7", "this is a PDF"),
    ],
)
def test_a_file_that_is_no_case(refused, name, content, message):
    assert message in refused(name, content)


def test_the_normalised_case_reads_back_the_same(read):
    cases = [found for path in sorted(INPUTS.iterdir()) if path.is_file() for found in load_cases(path)]
    cases += [parse_case(case(**gear)) for gear in sound_gears(1, 30)]
    document = {"title": "a \"b\" \\ {c} # [d] = 'e' 😀", "date": "21.12.2026", "revision": 3, "frame": "нет"}
    odd = {"z1": "20,0", "z2": 50, "m_te": "0.4 in", "beta_n": "33°16′34″", "x_n1": 1e-7, "W2_stock": "5,2; 4,6"}
    cases.append(parse_case(case("exact", document, **odd, torque1="7 кгс·м", accuracy_grade="8-7-7-B")))
    for one in cases:
        assert read("case.toml", case_toml(one))[0].normalised() == one.normalised()
        assert parse_case(tomllib.loads(case_toml(one))).normalised() == one.normalised()


def test_the_case_in_a_pdf_reads_back_the_same(read, example_pdf):
    (got,) = read("case.toml", parse_sheet(example_pdf("appendix7-1"), "sheet").case_toml)
    assert got.normalised() == load_case(INPUTS / "appendix7-1.toml").normalised()
