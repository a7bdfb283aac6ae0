"""Values as drawings and people write them."""

import json

import pytest

import gostreport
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


@pytest.mark.parametrize("typed", ["20°04'+8'", "20°04′*", "20°04′ −8′", "20°04′+8′/+2′", "20°04′"])
def test_an_angle_with_its_marks(typed):
    assert parsed(drawing={"delta_a1": typed}).drawing["delta_a1"] == pytest.approx(20 + 4 / 60)


@pytest.mark.parametrize(
    ("key", "typed", "values"),
    [
        ("W2_stock", "4 5 6", [4, 5, 6]),
        ("d0_stock", "160 200 250 мм", [160, 200, 250]),
        ("d0_stock", "1 000 mm; 7 1/2 in", [190.5, 1000]),
        ("chord_deviations1", "-0,07 -0,18", [-0.18, -0.07]),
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


def test_a_drawings_rows_by_name_and_in_another_case(read):
    header = "Чертёж: Внешний диаметр вершин зубьев колеса, мм;Drawing.D_ae1"
    (case,) = read("t.csv", f"standard;z1;z2;m_te;beta_n;{header}\n19326;20;50;10;35;503;219")
    assert case.drawing == {"d_ae2": 503, "d_ae1": 219}


def test_the_sign_of_a_diameter_is_printed(read):
    (case,) = read("a.json", json.dumps({"standard": "19326", "gear": GEAR, "document": {"title": "Вал ⌀40, ∅50"}}))
    assert case.document["title"] == "Вал Ø40, Ø50"


def test_a_revision_that_the_font_cannot_print_is_named():
    case = {"standard": "19326", "gear": GEAR, "revisions": [{"number": 1, "reason": "齿"}]}
    with pytest.raises(gostreport.CaseError, match=r"revisions\.1\.reason: .*U\+9F7F"):
        gostreport.calculate(case).to_html()
