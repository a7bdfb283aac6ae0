"""Everyday slips: inch fractions, quotes, backslashes, a wrong extension, and a table copied from the standard."""

import json
import tomllib

import pytest

import gostreport
from gostreport.cases.parse import parse_case
from gostreport.cases.write import case_toml

GEAR = {"z1": 20, "z2": 50, "m_te": 10, "beta_n": 35}
FORMS = {
    "toml": 'standard = "19326"\n[document]\ntitle = TITLE\n[gear]\nz1 = 20\nz2 = 50\nm_te = 10\nbeta_n = 35\n',
    "yaml": f"standard: 19326\ndocument:\n  title: TITLE\ngear: {json.dumps(GEAR)}\n",
    "json": f'{{"standard": 19326, "document": {{\n"title": TITLE\n}}, "gear": {json.dumps(GEAR)}}}',
}
#: Table 1 of Appendix 7, as a word processor copies it: the merged cells are left empty.
TABLE_1 = """\
Наименования параметров||Обозначения|Числовые примеры||
|||1|2|3
1. Число зубьев|шестерни|z_1|20|17|18
|колеса|z_2|50|34|58
2. Модуль|средний нормальный (расчетный)|m_n|—|3|—
|внешний окружной|m_te|10|—|20
3. Средний угол наклона зуба (расчетный)||β_n|35°|25°|30°
4. Направление линии зуба|шестерни|—|Правое|Правое|Левое
|колеса|—|Левое|Левое|Правое
5. Средний нормальный исходный контур||—|По ГОСТ 16202—70||
""".replace("|", "\t")
EXAMPLES = [
    GEAR | {"hand": "right", "rack": "ГОСТ 16202-70"},
    {"z1": 17, "z2": 34, "m_n": 3, "beta_n": 25, "hand": "right"},
    {"z1": 18, "z2": 58, "m_te": 20, "beta_n": 30, "hand": "left"},
]
TITLED = "Исходные данные по ГОСТ 19326—73\n" + TABLE_1


def gear_with(**values):
    return parse_case({"standard": "19326", "gear": GEAR | values}).inputs


@pytest.mark.parametrize(
    "typed", ["7½″", '7 1/2"', "7-1/2 in", "7 ½ дюйма", "7 1/2''", "Ø190,5", "⌀ 190.5 мм", "ф190,5", "Ø7½″", "7 4/8″"]
)
def test_a_cutter_head_as_catalogues_give_it(typed):
    assert gear_with(d0=typed)["d0"] == 190.5


def test_fractions_and_signs_in_lists_and_under_a_header(gears):
    assert gear_with(d0_stock="Ø160; 7 1/2 in; Ø250 mm".replace("160", "160 mm"))["d0_stock"] == [160, 190.5, 250]
    assert gear_with(d0_stock=["Ø160", "Ø250"], W2="3/16″") == GEAR | {"W2": 4.7625, "d0_stock": [160, 250]}
    assert gears("t.csv", "standard;z1;z2;m_te;beta_n;d0, in\n19326;20;50;10;35;7½")[0]["d0"] == 190.5


@pytest.mark.parametrize(
    "values",
    [{"d0": "71/2″"}, {"d0": "7 1/2"}, {"d0": "7 1/3″"}, {"d0": "7 1/0″"}, {"b": "Ø75"}, {"d0_stock": "Ø315,400"}],
)
def test_doubtful_fractions_and_signs_are_refused(values):
    with pytest.raises(gostreport.CaseError):
        gear_with(**values)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ('"ООО "Редуктор""', '"ООО «Редуктор»"'),
        ('"ООО "Редуктор"', '"ООО «Редуктор»"'),
        ('"Редуктор "Ц2У-100" левый"', '"Редуктор «Ц2У-100» левый"'),
        ('"7 1/2""', "as ″"),
        (r'"a\bar"', r"inside quotes \b"),
        (r'"D:\Проекты"', "double the backslash"),
    ],
)
def test_quotes_and_backslashes(refused, form, typed, advice):
    assert advice in refused(f"a.{form}", FORMS[form].replace("TITLE", typed))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("typed", "title"),
    [
        (r'"left\\right\\new"', r"left\right\new"),
        (r'"first line\nsecond line"', "first line second line"),
        (r'"Вал\r\nведущий"', "Вал ведущий"),
        (r'"ООО \"Редуктор\""', 'ООО "Редуктор"'),
    ],
)
def test_what_is_meant_is_read_and_so_is_the_case_that_a_pdf_carries(read, form, typed, title):
    (case,) = read(f"a.{form}", FORMS[form].replace("TITLE", typed))
    assert case.document["title"] == title
    assert read("case.toml", case_toml(case))[0].document == tomllib.loads(case_toml(case))["document"] == case.document


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", ["pair.txt", "pair.csv"])
def test_a_case_saved_as_text(gears, form, name):
    assert gears(name, FORMS[form].replace("TITLE", '"a; b, c"')) == [GEAR]


@pytest.mark.parametrize("title", ["ГОСТ 19326-73", "Таблица 1 приложения 7 к ГОСТ 19326—73", "\t\t\tGOST 19326"])
def test_the_standards_own_table(gears, title):
    assert gears("t.tsv", f"{title}\n\n{TABLE_1}") == EXAMPLES


def test_the_title_of_rows_and_the_name_of_a_sheet(gears, workbook):
    assert gears("t.csv", "Пары по ГОСТ 19326-73\nz1;z2;m_te;beta_n\n20;50;10;35") == [GEAR]
    book = workbook([list(GEAR), list(GEAR.values())], lambda sheet: setattr(sheet, "title", "ГОСТ 19326"))
    assert gears("t.xlsx", book) == [GEAR]


@pytest.mark.parametrize("title", ["Таблица 1", "ГОСТ 19326-73 и ГОСТ 17744-72", "Заказ 19326"])
def test_a_standard_is_never_guessed(refused, title):
    assert "--standard" in refused("t.tsv", f"{title}\n{TABLE_1}")


@pytest.mark.slow
def test_every_command_takes_the_standard_from_a_flag(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.tsv").write_text(TABLE_1, encoding="utf-8")
    (tmp_path / "r.csv").write_text("mode;u;a;z1;b\nsuggest;3;200;20;80")
    status, out, _ = cli("calc", "t.tsv", "--json", "--standard", "19326")
    assert (status, [record["case"]["gear"] for record in json.loads(out)]) == (0, EXAMPLES)
    for line in ("build t.tsv --format json", "diff out t.tsv", "compare t.tsv -o t.html"):
        assert cli(*line.split(), "--standard", "ГОСТ 19326-73")[0] == 0, line
    assert cli("suggest", "r.csv", "--standard", "17744")[0] == 0
    assert cli("calc", "t.tsv", "--standard", "1932")[2].startswith("--standard: '1932' is not known")
    assert gostreport.calculate({"gear": GEAR}, standard="19326").record["standard"] == "GOST 19326-73"
    assert gostreport.calculate({"standard": 19326, "gear": GEAR}, standard="17744").values["m_te"] == 10


def test_the_wheels_hand_is_checked(gears):
    wrong, *others = gears("t.tsv", TITLED.replace("—\tЛевое\tЛевое", "—\tПравое\tЛевое"))
    assert "'Правое' means hand = left, but right is given" in wrong
    assert others == EXAMPLES[1:]
    assert gear_with(hand2="right")["hand"] == "left"


def test_the_rack_is_checked(gears):
    assert ["only the rack of GOST 16202" in it for it in gears("t.tsv", TITLED.replace("16202", "13754"))] == [
        True
    ] * 3
    wrong, special, _ = gears("t.tsv", TITLED + "Угол профиля\t\tα_n\t22°\t22°\t—\n")
    assert "means alpha_n = 20, but 22 is given" in wrong
    assert special["alpha_n"] == 22


def test_a_row_of_totals_is_no_gear(gears):
    first, totals = gears("t.csv", "ГОСТ 19326\nname;z1;z2;m_te;beta_n\na;20;50;10;35\nИтого:;20;50;10;35")
    assert (first, "these are totals" in totals) == (GEAR, True)


def test_a_drawings_headers_in_capitals(read):
    header = "STANDARD;Z1;Z2;M_TE;BETA_N;DRAWING.D_AE2;DRAWING.B1;ACCEPTED.DRAWING_D_AE2;ACCEPTED.TAPER_RATIO"
    (case,) = read("t.csv", header + "\n19326;20;50;10;35;503;246;срез;опыт")
    assert (case.drawing, list(case.accepted)) == ({"d_ae2": 503, "B1": 246}, ["drawing_d_ae2", "taper_ratio"])
