"""A drawing's rows name no gear. It is told by the columns, by the teeth, or by the size; or the user is asked."""

import pytest

from gostreport.cases.drawing_table import read_drawing_table
from gostreport.cases.parse import parse_case
from gostreport.standards import STANDARDS
from gostreport.standards.row_names import ROW_NAMES, id_for

BEVEL, NOVIKOV = STANDARDS["GOST 19326-73"], STANDARDS["GOST 17744-72"]
PAIRS = {
    BEVEL: {"z1": 20, "z2": 50, "m_te": 10, "beta_n": 35, "hand": "left"},
    NOVIKOV: {"z1": 20, "z2": 50, "m": 4, "a": 145, "hand": "left"},
}
TOML = 'standard = "19326"\nmode = "check"\n[gear]\nz1 = 20\nz2 = 50\nm_te = 10\nbeta_n = 35\n[drawing]\n'
TIP = "Внешний диаметр вершин зубьев"


def cells(text):
    return [line.split("|") for line in text.strip().splitlines()]


@pytest.mark.parametrize("standard", PAIRS, ids=lambda it: it.id)
@pytest.mark.parametrize("lang", ["ru", "en"])
def test_the_programs_own_tables_are_read_back(standard, lang):
    sheet = parse_case({"standard": standard.id, "gear": PAIRS[standard]}).trial()
    for row in ROW_NAMES[standard.id].paired.split():
        assert all(id_for(row, gear) in {*sheet.cells, *standard.opposites} for gear in (1, 2))
    for table in standard.drawings(sheet).tables:
        lines = [entry for part in table.parts for entry in part if hasattr(entry.value, "id")]
        rows = [[it.name.say(lang), it.symbol, it.value.print(lang)] for it in lines]
        read = read_drawing_table(standard, rows)
        assert read == ({it.value.id: it.value.print(lang) for it in lines}, [], [])


def test_two_columns_are_in_the_order_of_their_teeth():
    table = read_drawing_table(
        NOVIKOV,
        cells("""
№|Параметр|Обозначение|Колесо|Шестерня
1|Модуль, мм|m|4|4
2|Число зубьев|z|50|20
3|Направление линии зуба|—|левое|правое
4|Диаметр впадин, см|df|19,87|7,446
5|Длина общей нормали|W|—|54,09 -0,1
6|Межосевое расстояние|a|145|146
7|Масса||12|3
"""),
    )
    assert table.values == {
        "m": "4",
        "z2": "50",
        "z1": "20",
        "hand2": "левое",
        "hand": "правое",
        "d_f2": "19,87 см",
        "d_f1": "7,446 см",
        "W1": "54,09 -0,1",
    }
    assert not table.warnings
    assert [it.field for it in table.unread] == ["7 Масса 12 3", "Межосевое расстояние"]


def test_one_number_of_teeth_tells_the_gear_of_a_known_pair():
    table = read_drawing_table(BEVEL, cells("Число зубьев|50\nВысота зуба|18,73"), {"z1": "20", "z2": "50"})
    assert table == ({"z2": "50", "h_e2": "18,73"}, [], [])


@pytest.mark.parametrize(
    ("rows", "drawing", "guesses"),
    [
        (f'"{TIP}" = [219.7, 503.1]', {"d_ae1": 219.7, "d_ae2": 503.1}, 0),
        ('"Диаметр впадин" = "185 / 489,5h12"', {"d_fe1": 185, "d_fe2": 489.5}, 0),
        ('"Диаметр впадин колеса" = 489.5', {"d_fe2": 489.5}, 0),
        (
            '"Число зубьев" = 50\n"Число зубьев сопряженного колеса" = 20\n"Коэффициент смещения" = -0.26',
            {"z2": 50, "z1": 20, "x_n2": -0.26},
            0,
        ),
        (f'"{TIP}" = "⌀219,7 -0,07/-0,18"', {"d_ae1": 219.7}, 1),
        (f'"{TIP}" = "503±0,2"\n"Внешняя высота зуба" = 18.7', {"d_ae2": 503, "h_e2": 18.7}, 2),
        (f'"{TIP}" = 219.7\n"Диаметр впадин" = 489.5', {"d_ae1": 219.7, "d_fe2": 489.5}, 2),
    ],
)
def test_rows_in_a_case(read, rows, drawing, guesses):
    (case,) = read("a.toml", TOML + rows)
    assert case.drawing == drawing
    assert len(case.warnings) == guesses
    for warning in case.warnings:
        assert "no gear is named" in warning.text.say("en")
        assert warning.text.say("en").endswith(f"write {warning.field.removeprefix('drawing.')}")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (f'"{TIP}" = 360', "it cannot be told which gear 360 belongs to; write d_ae1 for the pinion or d_ae2"),
        ('"Внешняя высота зуба" = 18.7', "write h_e1 for the pinion or h_e2 for the wheel"),
        ('"Направление линии зуба" = "левое"', "write hand for the pinion or hand2 for the wheel"),
        (f'"{TIP}" = [1, 2, 3]', "give one value, or two"),
        (f'"{TIP}" = "много"', "give a length"),
        (f'"{TIP}" = 219.7\nd_ae1 = 219.8', "duplicate key"),
    ],
)
def test_what_cannot_be_told_is_refused(refused, rows, message):
    assert message in refused("a.toml", TOML + rows)


def test_a_spreadsheet_of_drawings_may_name_their_rows(read):
    header = f"standard;mode;m_te;beta_n;Число зубьев;Число зубьев сопряжённого колеса;{TIP}, мм"
    pinion, wheel, design = read(
        "t.csv", f"{header}\n19326;check;10;35;20;50;219,7\n19326;check;10;35;50;20;503\n19326;;10;35;20;50;219,7"
    )
    assert pinion.drawing == {"z1": 20, "z2": 50, "d_ae1": 219.7}
    assert wheel.drawing == {"z1": 20, "z2": 50, "d_ae2": 503}
    assert "is a result, not an input" in design
    (both,) = read("t.csv", f"standard;z1;z2;m_te;beta_n;Чертёж: {TIP};Чертёж: {TIP}\n19326;20;50;10;35;219,7;503")
    assert both.drawing == {"d_ae1": 219.7, "d_ae2": 503}


def test_a_drawings_rack_is_an_input(read):
    (case,) = read("a.toml", TOML + '"Исходный контур" = "По ГОСТ 16202-70"')
    assert (case.inputs["rack"], case.drawing) == ("По ГОСТ 16202-70", {})
    assert read_drawing_table(BEVEL, cells("Исходный контур|—|ГОСТ 16202")).values == {"rack": "ГОСТ 16202"}
