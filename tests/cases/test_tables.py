"""Tables of cases in rows and in columns. CSV stands for both forms; test_workbooks.py has what only XLSX has."""

import csv
import io

import pytest

from gostreport import CaseError
from gostreport.cases.files import load_case, load_cases
from tests.support import INPUTS

HEADER = ["name", "standard", "z1", "z2", "m_te", "beta_n", "b"]
ONE, TWO = ["one", "19326", "20", "50", "10,5", "35", "75"], ["two", "19326", "17", "34", "4", "25°30′", ""]
GEARS = [
    {"z1": 20, "z2": 50, "m_te": 10.5, "beta_n": 35, "b": 75},
    {"z1": 17, "z2": 34, "m_te": 4, "beta_n": 25.5},
]
EMPTY = [""] * 7


def text(rows, separator=";", **options):
    csv.writer(file := io.StringIO(), delimiter=separator, **options).writerows(rows)
    return file.getvalue()


def turned(rows):
    return list(zip(*rows, strict=True))


def with_b(header, value="75"):
    return [[*HEADER[:-1], header], [*ONE[:-1], value]]


@pytest.fixture(params=[list, turned], ids=["rows", "columns"])
def table(request):
    """`table(rows)` returns a file that has these rows as its rows, or as its columns."""
    return lambda rows, **options: ("t.csv", text(request.param(rows), **options))


@pytest.mark.parametrize("separator", ";,\t")
def test_separators(gears, table, separator):
    rows = [["name", "standard", "z1", "z2", "m_te, мм", "β_n, °", "b, мм"], ONE, TWO]
    assert gears(*table(rows, separator=separator)) == GEARS
    assert gears(*table(rows, separator=separator, quoting=csv.QUOTE_ALL)) == GEARS


NAMES = ["Имя", "Стандарт", "Число зубьев шестерни", "Число зубьев колеса", "Внешний окружной модуль, мм"]
NAMES += ["Средний угол наклона зуба", "Ширина зубчатого венца"]
UNITS = ["", "", "шт.", "—", "мм", "град.", "(мм)"]
SAME = {
    "names": [NAMES, ONE, TWO],
    "names over keys": [NAMES, HEADER, ONE, TWO],
    "keys over names": [HEADER, NAMES, ONE, TWO],
    "own words over keys": [["файл", "по", "шестерня", "колесо", "модуль", "угол", "ширина"], HEADER, ONE, TWO],
    "units": [HEADER, UNITS, ONE, TWO],
    "units last": [HEADER, ONE, TWO, UNITS],
    "groups": [
        ["", "", "Число зубьев", "", "", "", ""],
        ["name", "standard", "шестерни", "колеса", *HEADER[4:]],
        ONE,
        TWO,
    ],
    "empty lines": [EMPTY, HEADER, EMPTY, ONE, [" "] * 7, ["—"] * 7, TWO, EMPTY],
    "margins": [["", *row, ""] for row in (HEADER, ONE, TWO)],
    "spaces": [[f" {cell}\u00a0" for cell in row] for row in (HEADER, ONE, TWO)],
    "capitals": [[cell.upper() for cell in HEADER], ONE, TWO],
    "reversed": [row[::-1] for row in (HEADER, ONE, TWO)],
    "a dash": [HEADER, ONE, [*TWO[:-1], "—"]],
    "notes": [[*HEADER, "Примечание", "#Sigma"], [*ONE, "срочно", "60"], [*TWO, "", ""]],
    "a note among the cases": [HEADER, ONE, ["# Серия Б", *EMPTY[1:]], TWO],
    "an unknown key with no values": [[*HEADER, "Масса"], [*ONE, ""], [*TWO, ""]],
    "the header again": [HEADER, ONE, HEADER, TWO],
}


@pytest.mark.parametrize("how", SAME)
def test_a_table_as_people_lay_it_out(read, table, how):
    assert [(case.name, case.inputs) for case in read(*table(SAME[how]))] == list(
        zip(["one", "two"], GEARS, strict=True)
    )


@pytest.mark.parametrize(
    "top", ["Передачи по ГОСТ 19326-73, см. чертёж 5\n\n", "Дата;21.12.2026\nВыгрузка;5\n", "sep=;\n", "# Σ = 60\n"]
)
def test_a_title_above_the_header(gears, top):
    assert gears("t.csv", top + text([HEADER, ONE, TWO])) == GEARS
    if not top.startswith("Дата"):
        assert gears("t.csv", top + text(turned([HEADER, ONE, TWO]))) == GEARS


@pytest.mark.parametrize("top", ["Σ = 60°", "Серия А, Sigma: 60", "Межосевой угол: 60", "arithmetic=exact"])
def test_a_value_in_the_title_is_not_lost(refused, table, top):
    assert "cell A1" in (message := refused("t.csv", top + "\n" + table([HEADER, ONE, TWO])[1]))
    assert "would not be used" in message


def test_a_key_and_a_value_above_the_header_are_not_lost(refused):
    assert "cell A1: 'Sigma' stands outside" in refused("t.csv", text([["Sigma", "60"], HEADER, ONE]))


@pytest.mark.parametrize(
    "rows",
    [
        with_b("b, см", "7,5"),
        with_b("b [m]", "0.075"),
        with_b("b, in", "75 mm"),
        [HEADER, [*EMPTY[1:], "см"], [*ONE[:-1], "7,5"]],
        [HEADER, ["# единицы", *EMPTY[2:], "см"], [*ONE[:-1], "7,5"]],
        [HEADER, [*EMPTY[1:], "м"], [*ONE[:-1], "0,075"]],
        [HEADER, [*ONE[:-1], "7,5"], [*EMPTY[1:], "см"]],
        [[*NAMES[:-1], "Венец, см"], *with_b("b", "7,5")],
    ],
)
def test_a_unit_in_the_header(gears, table, rows):
    assert gears(*table(rows)) == GEARS[:1]


def test_a_repeated_header_keeps_its_units(gears, table):
    rows = [HEADER, [*EMPTY[1:], "см"], TWO, HEADER, [*ONE[:-1], "7,5"]]
    assert gears(*table(rows)) == GEARS[::-1]


def test_a_second_table_has_its_own_header(gears, table):
    second = [["Другая серия", *EMPTY[1:]], [key.replace("m_te", "m_n") for key in HEADER], TWO]
    assert gears(*table([HEADER, ONE, *second])) == [GEARS[0], {"z1": 17, "z2": 34, "m_n": 4, "beta_n": 25.5}]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (with_b("b, кг"), "the header's unit 'кг' is unknown"),
        (with_b("b, град"), "does not suit this key"),
        ([HEADER, [*EMPTY[1:], "дм"], ONE], "'дм' leaves the unit of '75' in doubt"),
        ([[*NAMES[:-1], "Венец в дюймах, по чертежу"], HEADER, ONE], "in doubt"),
        ([with_b("b, мм")[0], [*EMPTY[1:], "см"], ONE], "the headers disagree: 'мм' and 'см'"),
        ([[*NAMES[:-1], "Межосевой угол"], HEADER, ONE], "the headers disagree: Sigma and b"),
        ([HEADER, ONE, [*EMPTY[1:], "см"], TWO], "units stand between the cases"),
        ([HEADER, [*UNITS[:-1], "80"], ONE], "a value stands among the headers or the units"),
        ([ONE, HEADER, TWO], "a case stands before the headers"),
        (with_b("Z1"), "gear.z1: cell"),
        (with_b("Число зубьев шестерни"), "duplicate key (see also cell"),
        (with_b("Sigam", "60"), "did you mean Sigma?"),
        ([row[::-1] for row in with_b("Sigam", "60")], "did you mean Sigma?"),
        (with_b(""), "the value has no header"),
        (with_b("b", "#ДЕЛ/0!"), "the spreadsheet error '#ДЕЛ/0!'"),
        (with_b("b", "=A1"), "give a length"),
        (with_b("b", "07.май"), "Excel may have converted"),
        (with_b("localized_contact", "-"), "give true or false"),
        ([row[2:] for row in (HEADER, ONE, TWO)], "t.csv: standard: the table has no such header"),
        ([HEADER], "there are headers but no cases"),
        ([ONE, TWO], "no headers were found"),
    ],
)
def test_what_is_ambiguous_is_refused(refused, table, rows, message):
    assert message in refused(*table(rows))


@pytest.mark.parametrize("title", ["Размеры в дюймах", "Размеры, см", "Sizes (in)"])
def test_a_title_that_names_another_unit(gears, table, title):
    first, second = gears("t.csv", f"{title}\n" + table([HEADER, ONE, [*TWO[:4], "4 мм", *TWO[5:]]])[1])
    assert f"{title!r} leaves the unit of '75' in doubt" in first
    assert second == GEARS[1]


def test_a_bad_case_stops_no_other(gears):
    bad = ["bad", "19326", "60", "50", "x", "35", ""]
    rows = [HEADER, ONE, EMPTY, bad, ["Итого", *EMPTY[1:]], ["x", "", "n/a", "n/a", "", "", ""], TWO]
    first, *errors, last = gears("t.csv", text(rows))
    assert [first, last] == GEARS
    assert [line.split(";")[0] for error in errors for line in error.splitlines()] == [
        "t.csv:4: gear.m_te: cell E4: 'x' will not do",
        "t.csv:4: gear.z1: cell C4: z1 = 60 is more than z2 = 50",
        "t.csv:5: cell A5: 'Итого' stands among the cases",
        "t.csv:6: standard: is missing",
    ]
    first, error, last = gears("t.csv", text(turned([HEADER, ONE, bad, TWO])))
    assert [first, last] == GEARS
    assert error.startswith("t.csv:C: gear.m_te: cell C5: ")


@pytest.mark.parametrize("row", ["x,19326,20,50,10,5,35,", "x,19326,20,50,10,5,35,75", "x,19326,20,10,35,75"])
def test_a_shifted_row_is_refused(gears, row):
    error, good = gears("t.csv", f"{','.join(HEADER)}\n{row}\n{','.join(TWO)}\n")
    assert error.startswith("t.csv:2: line 2: the number of cells is")
    assert good == GEARS[1]


def test_a_shifted_row_refuses_all_the_columns(refused):
    assert "line 4: the number of cells is 3" in refused("t.csv", "standard,19326\nz1,20\nz2,50\nm_te,10,5\nbeta_n,35")


def test_an_open_quote_is_refused(refused):
    assert "line 2: a quote is not closed" in refused("t.csv", f'{";".join(HEADER)}\n"{";".join(ONE)}\n{";".join(TWO)}')


def test_seconds_need_no_quoting(gears):
    (gear,) = gears("t.txt", "standard\tz1\tz2\tm_te\tbeta_n\n19326\t20\t50\t10\t33°16'34\"".encode("utf-16"))
    assert gear["beta_n"] == 33.2761111111


def test_a_comma_is_decimal_for_sure_only_beside_semicolons(gears):
    rows = with_b("torque1", "1,250")
    assert gears("t.csv", text(rows))[0]["torque1"] == 1.25
    assert "two ways" in gears("t.csv", text(rows, ","))[0]


def test_two_standards_in_one_table(read, table):
    rows = [["standard", "z1", "z2", "m_n", "β_n", "m", "a"], ["19326", 20, 50, 4, 35, "", ""]]
    rows += [["17744", 20, 50, "", "", 4, 145], ["17744", 20, 50, 4, "", 4, 145]]
    bevel, novikov, mixed = read(*table(rows))
    assert (bevel.inputs["m_n"], novikov.inputs) == (4, {"z1": 20, "z2": 50, "m": 4, "a": 145})
    assert "m_n: cell" in mixed


def test_names_when_none_is_given(read, table):
    assert [case.name for case in read(*table([row[1:] for row in (HEADER, ONE)]))] == ["t"]
    assert [case.name for case in read(*table([HEADER, EMPTY, ONE, ["", *TWO[1:]]]))] == ["one", "t-2"]
    for captions, names in (
        (["А", "Б"], ["t-А", "t-Б"]),
        (["А", "а"], ["t-1", "t-2"]),
        (["А", "../x"], ["t-1", "t-2"]),
    ):
        rows = [["Параметр", *captions], *turned([HEADER, ONE, TWO])[1:]]
        assert [case.name for case in read("t.csv", text(rows))] == names


@pytest.mark.parametrize(
    "name",
    [
        *("../x", "..", ".", "/tmp/x", "a\\b", "C:x", "x:stream", "a*", "a?", "a|b", 'a"b', "<a>", "x.", ".hidden"),
        *("CON", "nul.txt", "Com1", "LPT²", "aux .x", "CONOUT$", "~$x", "#x", "a\x1bb", "x" * 101, "齿" * 90),
    ],
    ids=ascii,
)
def test_a_name_stays_inside_the_output_folder(refused, name):
    assert refused("t.csv", text([HEADER, [name, *ONE[1:]]])).startswith("t.csv:2: name: cell A2: ")


@pytest.mark.parametrize("name", ["АБВГ.303115.001 РР", "console", "1.10", "=1+1", "b", "a (2)"])
def test_ordinary_names(read, name):
    assert read("t.csv", text([HEADER, [name, *ONE[1:]]]))[0].name == name


def test_appendix_7_as_it_is_printed(gears):
    printed = """Исходные данные для расчета;;;;;
Наименования параметров;;Обозначения;Числовые примеры;;
;;;1;2;3
Стандарт;;—;ГОСТ 19326—73;ГОСТ 19326—73;ГОСТ 19326—73
1. Число зубьев;шестерни;z_1;20;17;18
;колеса;z_2;50;34;58
2. Модуль;средний нормальный (расчетный);m_n;—;3;—
;внешний окружной;m_{te};10;—;20
3. Средний угол наклона зуба (расчетный);;β_n;35°;25°;30°
4. Направление линии зуба;шестерни;—;Правое;Правое;Левое
"""
    expected = [
        {"z1": 20, "z2": 50, "m_te": 10, "beta_n": 35, "hand": "right"},
        {"z1": 17, "z2": 34, "m_n": 3, "beta_n": 25, "hand": "right"},
        {"z1": 18, "z2": 58, "m_te": 20, "beta_n": 30, "hand": "left"},
    ]
    assert gears("t.csv", printed) == expected
    assert "disagree: z1 and z2" in gears("t.csv", printed.replace("шестерни;z_1", "колеса;z_1"))[0]


def test_the_example_spreadsheets():
    columns = load_cases(INPUTS / "appendix7-columns.xlsx")
    assert [case.inputs for case in columns] == [load_case(INPUTS / f"appendix7-{n}.toml").inputs for n in (1, 2, 3)]
    assert [case.compute().sheet.verdict for case in load_cases(INPUTS / "series.csv")] == ["pass"] * 3
    names = [case.name.casefold() for path in INPUTS.iterdir() if path.is_file() for case in load_cases(path)]
    assert len(set(names)) == len(names)
    with pytest.raises(CaseError, match="holds 3 cases"):
        load_case(INPUTS / "series.csv")
