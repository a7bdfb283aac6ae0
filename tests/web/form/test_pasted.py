"""A drawing's table, as other programs put it on the clipboard; and a row that is added by its name."""

import pytest

from gostreport import CaseError
from gostreport.web.form.entries import read_entries
from gostreport.web.form.pasted import read_pasted, row_fields

BEVEL, NOVIKOV = ({"standard": it, "mode": "check"} for it in ("19326", "17744"))
WHEEL = [
    ["Внешний окружной модуль", "mte", "10"],
    ["Число зубьев", "z", "50"],
    ["Тип зуба", "—", "круговой"],
    ["Осевая форма зуба по ГОСТ 19325-73", "—", "I"],
    ["Средний угол наклона зуба", "βn", "35°"],
    ["Направление линии зуба", "—", "левое"],
    ["Коэффициент смещения", "xn", "−0,26"],
    ["Угол делительного конуса", "δ", "68° 12'"],
    ["Степень точности по ГОСТ 1758-81", "—", "8-B"],
    ["Постоянная хорда зуба", "sc", "8,07 -0,09 -0,19"],
    ["Диаметр впадин, мм", "", "Ø490,70 h12"],
    ["Число зубьев сопряжённого колеса", "z1", "20"],
    ["Масса", "", "12,5"],
]
TAKEN = {
    "drawing.m_te": "10",
    "drawing.z2": "50",
    "drawing.form": "I",
    "drawing.beta_n": "35°",
    "drawing.hand2": "left",
    "drawing.x_n2": "−0,26",
    "drawing.delta2": "68° 12'",
    "accuracy_grade": "8-B",
    "drawing.s_c2": "8,07 -0,09 -0,19",
    "drawing.d_fe2": "Ø490,70 h12",
    "drawing.z1": "20",
}
SOURCES = {
    "spreadsheet": "\r\n".join(map("\t".join, WHEEL)).replace("Коэффициент смещения", '"Коэффициент\nсмещения"'),
    "numbered": "\n".join("\t".join([str(number), *row]) for number, row in enumerate(WHEEL, 1)),
    "ruled": "\n".join(f"| {' | '.join(row)} |" for row in WHEEL),
    "pdf": "\n".join(map(" ".join, WHEEL)).replace("сопряжённого ", "сопряжённого\n").replace("mte", "m te"),
    "cell a line": "\n".join(cell for row in WHEEL for cell in row),
}


def taken(text, entries=BEVEL):
    return {name.removeprefix("drawing."): it for name, it in read_pasted(entries, text, "en").changes.items()}


@pytest.mark.parametrize("source", SOURCES)
def test_one_gears_table_is_read_and_the_rest_is_listed(source):
    table = read_pasted(BEVEL, SOURCES[source], "ru")
    assert table.changes == TAKEN and not table.guesses
    left_out = " ".join(line for line, _ in table.left_out)
    assert all(word in left_out for word in ("Тип зуба", "круговой", "Масса", "12,5"))
    drawing = read_entries(BEVEL | table.changes).drawing
    assert (drawing["d_fe2"], drawing["s_c2"], drawing["x_n2"], drawing["delta2"]) == (490.7, 8.07, -0.26, 68.2)


@pytest.mark.parametrize("gap", ["\t", " "])
def test_two_columns_with_dashes_negative_shifts_and_deviations(gap):
    text = """Number of teeth|z|20|50
        Outer transverse module|m_te|10|10
        Hand|-|right|left
        Profile shift coefficient|x_n|0.26|-0.26
        Constant chord|s_c|11.41 -0.1|8.07 ±0.03
        Outer tooth depth|h_e|—|18.73
        Pitch angle|δ|21°48′|—"""
    inputs = {"z1": "20", "z2": "50", "m_te": "10", "hand": "right", "hand2": "left", "x_n1": "0.26", "x_n2": "-0.26"}
    sizes = {"s_c1": "11.41 -0.1", "s_c2": "8.07 ±0.03", "h_e2": "18.73", "delta1": "21°48′"}
    assert taken(text.replace("|", gap)) == inputs | sizes


def test_spaces_within_a_value_do_not_part_it():
    text = "z1=19; z2=277\nβ 16 15 37\nДиаметр вершин 86,37 1 161,37\nСтепень точности Ст. 7-С ГОСТ 1643-81"
    drawn = {"z1": "19", "z2": "277", "beta": "16 15 37", "d_a1": "86,37", "d_a2": "1 161,37"}
    assert taken(text, NOVIKOV) == drawn | {"accuracy_grade": "Ст. 7-С ГОСТ 1643-81"}


def test_a_lone_value_between_spaces_is_not_given_to_the_first_column():
    table = read_pasted(NOVIKOV, "m = 4\nz 19 77\na 200 мм\nДиаметр впадин 312,43\n80", "en")
    assert table.changes["drawing.d_f2"] == "312,43" and "drawing.d_f1" not in table.changes
    assert [name for name, _ in table.guesses] == ["drawing.d_f2"]
    assert [line for line, _ in table.left_out] == ["80"]


def test_two_tables_in_turn_and_what_they_disagree_on():
    pinion = "Модуль m 4\nЧисло зубьев z 19\nДелительный диаметр d 79,17\nЧисло зубьев сопряжённого колеса z2 77\n"
    wheel = "Модуль m 4,5\nЧисло зубьев z 77\nДелительный диаметр d 320,83"
    assert taken(pinion + wheel, NOVIKOV) == {"m": "4", "z1": "19", "z2": "77", "d1": "79,17", "d2": "320,83"}
    ((line, why),) = read_pasted(NOVIKOV, pinion + wheel, "en").left_out
    assert "4,5" in line and "4, was taken above" in str(why)


def test_the_fields_tell_the_gear_and_an_input_gives_way():
    table = read_pasted(NOVIKOV | {"z1": "19", "z2": "77", "m": "4"}, "z 77\nm 5\nd 320,83", "en")
    assert table.changes == {"drawing.z2": "77", "drawing.m": "5", "drawing.d2": "320,83", "z2": "", "m": ""}
    assert (table.taken, table.replaced) == (3, 1)


@pytest.mark.parametrize(
    "text", ["20\n50\n35", "—", "=", '"\tx"\n"', "a\0b\t1", "мм", "Слова без чисел\nи ещё", "(\n±"]
)
def test_what_is_no_table_takes_nothing(text):
    table = read_pasted(BEVEL, text, "en")
    assert not table.changes and table.left_out


def test_a_whole_book_is_refused():
    with pytest.raises(CaseError, match="over 200 rows"):
        read_pasted(BEVEL, "z 20\n" * 201, "en")


@pytest.mark.parametrize(
    ("entries", "label", "ids"),
    [
        (BEVEL, "Диаметр впадин", "d_fe1 d_fe2"),
        (NOVIKOV, "диаметр впадин колеса", "d_f2"),
        (NOVIKOV, "Axial pitch", "p_x"),
        (NOVIKOV, "px", "p_x"),
        (BEVEL, "θf", "theta_f1 theta_f2"),
        (BEVEL, "z_vt", "z_vt1 z_vt2"),
        (BEVEL, "Направление линии зуба", "hand hand2"),
    ],
)
def test_a_row_is_added_by_its_name_or_its_symbol(entries, label, ids):
    assert row_fields(entries, "drawing", label, "en") == [f"drawing.{id}" for id in ids.split()]


def test_a_misspelt_row_is_answered_with_the_nearest_name():
    with pytest.raises(CaseError, match=r"Perhaps .Axial pitch"):
        row_fields(NOVIKOV, "drawing", "axial pich", "en")


def test_a_table_without_its_mates_teeth_is_read_once_the_user_names_its_gear():
    text = "\n".join("\t".join(row) for row in WHEEL if row[1] != "z1")
    assert read_pasted(BEVEL, text, "ru").lacks_gear
    table = read_pasted(BEVEL, text, "ru", gear=2)
    assert table.changes | {"drawing.z1": "20"} == TAKEN and "drawing.z1" not in table.changes and not table.lacks_gear
    assert read_pasted(BEVEL, text, "ru", gear=1).changes["drawing.delta1"] == "68° 12'"
    assert not read_pasted(BEVEL, SOURCES["spreadsheet"], "ru").lacks_gear
