"""What only XLSX has: typed cells, formulas, formats, merged cells, several sheets."""

import datetime
import io
import re
import zipfile

import pytest

HEADER = ["name", "standard", "z1", "z2", "m_te", "beta_n", "b"]
ONE = ["one", "ГОСТ 19326-73", 20, 50, 10.5, 35, 75]
GEAR = {"z1": 20, "z2": 50, "m_te": 10.5, "beta_n": 35, "b": 75}
SHEET = "xl/worksheets/sheet1.xml"


def edited(data, part, pattern, new):
    """Return a workbook with one of its XML parts changed."""
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file := io.BytesIO(), "w") as book:
        for name in old.namelist():
            content, count = re.subn(pattern, new, old.read(name)) if name == part else (old.read(name), 1)
            assert count
            book.writestr(name, content)
    return file.getvalue()


def formatted(address, format):
    return lambda sheet: setattr(sheet[address], "number_format", format)


def test_typed_cells(read, workbook):
    header = [*HEADER, "hardened", "form", "date", "revision"]
    row = [1.5, 19326, 20.0, "50", 10.499999999999998, "35°", 75, True, 2, datetime.datetime(2026, 12, 21), 3]
    (case,) = read("t.xlsx", workbook([["Заголовок"], [], header, row], formatted("K4", "00")))
    assert (case.name, case.source) == ("1.5", "t.xlsx:Sheet!4")
    assert case.inputs == GEAR | {"hardened": True, "form": "II"}
    assert case.document == {"revision": "03", "date": "2026-12-21"}


@pytest.mark.parametrize(
    ("value", "format", "message"),
    [
        (datetime.datetime(2026, 5, 10), "d-mmm", "2026-05-10 is a date or a time: Excel may have converted"),
        (75, "dd.mm.yyyy", "is a date or a time"),
        (1.386, "[h]:mm:ss", "is a date or a time"),
        ("=70+5", "General", "the formula has no saved value"),
        ("#DIV/0!", "General", "the cell holds the spreadsheet error"),
        (75, '0"°"00"′"', "shows another number"),
        (75, "0,", "shows another number"),
        (75, '0" кг"', "'75 кг' will not do"),
        (True, "General", "True will not do"),
    ],
)
def test_a_cell_that_is_not_what_it_seems(gears, workbook, value, format, message):
    error, good = gears("t.xlsx", workbook([HEADER, [*ONE[:-1], value], ONE], formatted("G2", format)))
    assert error.startswith("t.xlsx:Sheet!2: gear.b: cell G2: ")
    assert message in error
    assert good == GEAR


@pytest.mark.parametrize(
    ("value", "format"),
    [
        *((75, format) for format in ("0.00", "#,##0.0_ ;[Red]-#,##0.0", "0.00E+00", '0" мм"', "@", "000", "# ?/?")),
        (75, '_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-;_-@_-'),
        (7.5, '0.0" см"'),
        (7.5, "General\\ \\с\\м"),
    ],
)
def test_a_number_format(gears, workbook, value, format):
    assert gears("t.xlsx", workbook([HEADER, [*ONE[:-1], value]], formatted("G2", format))) == [GEAR]


def test_formulas(gears, workbook):
    data = workbook([[*HEADER, "x_n1"], [*ONE, "=A1"]])
    cell = rb'<c r="H2">.*?</c>'

    def saved(xml):
        return edited(data, SHEET, cell, xml)

    assert gears("t.xlsx", saved(b'<c r="H2"><f>1/4</f><v>0.25</v></c>')) == [GEAR | {"x_n1": 0.25}]
    assert gears("t.xlsx", saved(b'<c r="H2" t="str"><f>""</f><v></v></c>')) == [GEAR]
    assert "no saved value" in gears("t.xlsx", saved(b'<c r="H2" t="str"><f>A1</f></c>'))[0]
    # Some libraries save 0 for every formula, and ask Excel to calculate on opening.
    zero = saved(b'<c r="H2"><f>1/4</f><v>0</v></c>')
    assert "no saved value" in gears("t.xlsx", zero)[0]
    assert gears("t.xlsx", edited(zero, "xl/workbook.xml", b'fullCalcOnLoad="1"', b"")) == [GEAR | {"x_n1": 0}]


def test_a_merged_value_belongs_to_each_case_that_it_spans(gears, workbook):
    def merge(*ranges):
        return lambda sheet: [sheet.merge_cells(cells) for cells in ranges]

    rows = [["Заголовок"], HEADER, ONE, ["two", *ONE[1:]], [], ["three", *ONE[1:-1]]]
    assert gears("t.xlsx", workbook(rows, merge("A1:G1", "G3:G5"))) == [
        GEAR,
        GEAR,
        {k: GEAR[k] for k in list(GEAR)[:4]},
    ]
    columns = [["Заголовок"], *zip(HEADER, ONE, ["two", *ONE[1:]], strict=True)]
    assert gears("t.xlsx", workbook(columns, merge("A1:C1", "B8:C8"))) == [GEAR, GEAR]


def test_every_sheet_with_a_header_is_read(read, workbook):
    def more(sheet):
        for title, rows in (("Б", [HEADER[1:], ONE[1:]]), ("#старое", [HEADER, ONE]), ("Пусто", [])):
            other = sheet.parent.create_sheet(title)
            for row in rows:
                other.append(row)
        sheet.parent.create_sheet("Заметки", 0).append(["Модули по ГОСТ 9563", 5])
        sheet.row_dimensions[2].hidden = sheet.column_dimensions["G"].hidden = True

    cases = read("t.xlsx", workbook([HEADER, ONE], more))
    assert [(case.source, case.name, case.inputs) for case in cases] == [
        ("t.xlsx:Sheet!2", "one", GEAR),
        ("t.xlsx:Б!2", "t-2", GEAR),
    ]


def test_a_wrong_stated_size_loses_nothing(gears, workbook):
    assert gears("t.xlsx", edited(workbook([HEADER, ONE]), SHEET, b'ref="A1:G2"', b'ref="A1:B1"')) == [GEAR]


def test_formatted_empty_cells_far_away_do_no_harm(gears, workbook):
    assert gears("t.xlsx", workbook([HEADER, ONE], formatted("XFD1048576", "0.0"))) == [GEAR]


def test_a_damaged_workbook(refused, workbook):
    data = workbook([HEADER, ONE, ONE])
    for damaged in (
        data[: len(data) // 2],
        b"name;z1\n",
        b"\xd0\xcf\x11\xe0" + bytes(600),
        edited(data, SHEET, b"</sheetData>", b""),
        edited(data, SHEET, b'<row r="3"', b'<row r="2"'),
        edited(data, SHEET, b"<v>75</v>", b"<v>7x</v>"),
    ):
        assert refused("t.xlsx", damaged).startswith("t.xlsx: not an XLSX workbook, or a damaged one")


def test_an_xml_entity_is_never_expanded(refused, workbook):
    data = edited(workbook([HEADER, ONE]), SHEET, b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet')
    assert "DOCTYPE" in refused("t.xlsx", data)
