"""Values as drawings and people write them."""

import io
import json
import zipfile
from pathlib import Path

import pytest

import gostreport
from gostreport.cases.files import load_all
from gostreport.cases.parse import parse_case

GEAR = {"z1": 20, "z2": 50, "m_te": 10, "beta_n": 35}


def parsed(gear=None, **tables):
    return parse_case({"standard": "19326", "gear": GEAR | (gear or {})} | tables)


@pytest.mark.parametrize(
    ("typed", "value", "tolerance"),
    [
        ("3.400±0.002 in", 86.36, 0.0508),
        ("21,97±0,01 см", 219.7, 0.1),
        ('8,65" ±0,004', 219.71, 0.1016),
        ("Ø219,7±0,1 мм", 219.7, 0.1),
        ("219,7±50 мкм", 219.7, 0.05),
        ("21,97 см ±0,1 мм", 219.7, 0.1),
        ("(21,97±0,01) см", 219.7, 0.1),
        ("%%c219.7%%p0.1*", 219.7, 0.1),
    ],
)
def test_a_unit_that_is_written_once(typed, value, tolerance):
    case = parsed(drawing={"d_ae1": typed})
    assert (case.drawing, case.tolerance) == ({"d_ae1": value}, {"d_ae1": tolerance})


@pytest.mark.parametrize(
    "typed",
    ["219,7h11(-0,29)", "∅ 219,70 h8", "219,7m6", "219,7e8", "219,7js6(±0,014)", "219,7 n6 (+0,06/+0,031)*", "2.197e2"],
)
def test_a_fit(typed):
    case = parsed(drawing={"d_ae1": typed})
    assert (case.drawing, case.tolerance) == ({"d_ae1": 219.7}, {})


def test_deviations_as_other_drawings_write_them():
    typed = """219,7₋₀,₂₉ | 219,7 0/-0,29 | 219.7 +.000/-.005 | 219,7-1,15 | Ф219,7к6 | 219,7е8 | 219,7С3 | (219,7)
        | 219.7 REF | 21,97-0,03 см | 21,97 см h11 | 219,7 -0,08...-0,19"""
    for size in typed.split("|"):
        assert parsed(drawing={"d_ae1": size}).drawing == {"d_ae1": 219.7}, size


@pytest.mark.parametrize(
    ("table", "key", "typed"),
    [
        ("drawing", "delta_a1", "20°-04'"),
        ("drawing", "d_ae1", "8.65 (219,7)"),
        ("drawing", "d_ae1", "219,41-219,7"),
        ("drawing", "s_x1", "10,04 -80 -190 мкм"),
        ("drawing", "s_x1", "4-6"),
        ("drawing", "l_x1", "(0,26)"),
        ("gear", "chord_deviations1", "0,07-0,18"),
        ("gear", "chord_deviations1", "(0,07)"),
        ("gear", "W2_stock", "4,5,6"),
        ("document", "date", "26-12-24"),
        ("document", "date", "01/02/26"),
    ],
)
def test_what_may_be_read_in_two_ways_is_refused(table, key, typed):
    with pytest.raises(gostreport.CaseError, match=rf"{table}\.{key}: "):
        parsed(**{table: {key: typed}})


@pytest.mark.parametrize(
    "typed", ["20°04′ 0/-8′", "(20°04′)", "20°04'+8'", "20°04′*", "20°04′ −8′", "20°04′+8′/+2′", "20°04′"]
)
def test_an_angle_with_its_marks(typed):
    assert parsed(drawing={"delta_a1": typed}).drawing["delta_a1"] == pytest.approx(20 + 4 / 60)


@pytest.mark.parametrize(
    ("key", "typed", "values"),
    [
        ("W2_stock", "4 5 6", [4, 5, 6]),
        ("d0_stock", "160 200 250 мм", [160, 200, 250]),
        ("d0_stock", "1 000 mm; 7 1/2 in", [190.5, 1000]),
        ("chord_deviations1", "-0,07 -0,18", [-0.18, -0.07]),
        ("chord_deviations1", "(-0,07/-0,18)", [-0.18, -0.07]),
        ("chord_deviations1", "-0.07-0.18", [-0.18, -0.07]),
        ("chord_deviations1", "0/-0,1", [-0.1, 0]),
        ("chord_deviations1", "±0,05", [-0.05, 0.05]),
        ("W2_stock", "4.5,5.5 и 6", [4.5, 5.5, 6]),
    ],
)
def test_a_list_with_spaces(key, typed, values):
    assert parsed({key: typed}).inputs[key] == values


def test_per_cent_and_a_short_date():
    gear = {"u": 2, "d_e2": 400, "u_tolerance": "3%", "size_tolerance": "±1,5 %"}
    inputs = parse_case({"standard": "19326", "mode": "suggest", "gear": gear}).inputs
    assert (inputs["u_tolerance"], inputs["size_tolerance"]) == (3, 1.5)
    dates = [parsed(document={"date": it}).document["date"] for it in ("24.12.26", "1.02.87 г.")]
    assert dates == ["2026-12-24", "1987-02-01"]


def test_other_dates():
    for date in (
        "24/12/26",
        "24-дек-26",
        "«24» декабря 2026 г.",
        "24.XII.26",
        "Dec 24th, 2026",
        "2026-12-24T10:00:00Z",
    ):
        assert parsed(document={"date": date}).document["date"] == "2026-12-24"


def test_a_cell_in_per_cent(workbook):
    def in_per_cent(sheet):
        sheet["E2"].number_format = sheet["F2"].number_format = "0.0%"

    rows = [["standard", "mode", "u", "d_e2", "u_tolerance", "K_be"], [19326, "suggest", "2,5:1", 400, 0.03, 0.285]]
    (request,) = load_all(Path("a.xlsx"), workbook(rows, in_per_cent))
    assert request.inputs == {"u": 2.5, "d_e2": 400, "u_tolerance": 3, "K_be": 0.285}


def test_two_deviations_that_excel_took_for_a_formula(read, workbook):
    made = zipfile.ZipFile(
        io.BytesIO(workbook([["standard", *GEAR, "chord_deviations1"], [19326, *GEAR.values(), -0.25]]))
    )
    with zipfile.ZipFile(file := io.BytesIO(), "w") as saved:
        for name in made.namelist():
            saved.writestr(name, made.read(name).replace(b"<v>-0.25</v>", b"<f>-0.07 -0.18</f><v>-0.25</v>"))
    (case,) = read("a.xlsx", file.getvalue())
    assert case.inputs["chord_deviations1"] == [-0.25]
    assert "took what was typed for a formula" in case.warnings[0].say("en")


def test_a_drawings_rows_by_name_and_in_another_case(read):
    header = "Чертёж: Внешний диаметр вершин зубьев колеса, мм;Drawing.D_ae1"
    (case,) = read("t.csv", f"standard;z1;z2;m_te;beta_n;{header}\n19326;20;50;10;35;503;219")
    assert case.drawing == {"d_ae2": 503, "d_ae1": 219}


def test_a_check_in_words():
    assert parsed(accepted={"Taper Ratio": "по опыту"}).accepted == {"taper_ratio": "по опыту"}


def test_the_sign_of_a_diameter_is_printed(read):
    (case,) = read("a.json", json.dumps({"standard": "19326", "gear": GEAR, "document": {"title": "Вал ⌀40, ∅50"}}))
    assert case.document["title"] == "Вал Ø40, Ø50"


def test_a_revision_that_the_font_cannot_print_is_named():
    case = {"standard": "19326", "gear": GEAR, "revisions": [{"number": 1, "reason": "齿"}]}
    with pytest.raises(gostreport.CaseError, match=r"revisions\.1\.reason: .*U\+9F7F"):
        gostreport.calculate(case).to_html()
