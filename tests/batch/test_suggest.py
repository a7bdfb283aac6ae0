"""Pairs from a ratio and a size, through the API and from files."""

import math
import re
from dataclasses import replace

import openpyxl
import pytest

import gostreport
from gostreport.base.text import Text
from gostreport.calc.standard import Candidate, Column, Field, Shortlist, Suggester
from gostreport.cases.files import load_cases
from gostreport.standards import STANDARDS
from gostreport.standards.suggesting import teeth_demerit
from tests.support import INPUTS, ROOT
from tests.support.novikov import REDUCER
from tools.benchmarks.suggest import requests

SAMPLE = [(standard, it | {"count": 2}) for standard in ("19326", "17744") for it in requests(standard, 4)]
SAMPLE += [
    ("19326", {"u": 1, "d_e1": 100, "count": 2}),
    ("19326", {"u": 2, "R_e": 150, "Sigma": 60, "count": 2}),
    ("19326", {"u": 2.5, "d_e2": 250, "modules": [4, 5, 6], "count": 2}),
    ("17744", {"u": 1, "a": 63}),
    ("17744", {"u": 4.5, "a": 400, "modules": [2]}),
]


@pytest.mark.slow
@pytest.mark.parametrize(("standard", "wanted"), SAMPLE)
def test_each_case_gives_its_row_and_is_within_the_tolerances(standard, wanted, tmp_path):
    pairs = gostreport.suggest(standard, **wanted)
    size = next(key for key in ("d_e2", "d_e1", "R_e", "a") if key in wanted)
    assert len(pairs) == wanted.get("count", 5)
    for pair, path in zip(pairs, pairs.write(tmp_path), strict=True):
        report, row = gostreport.calculate(path), pair.values
        v = report.values
        assert report.verdict == pair.verdict != "fail"
        shown = (row.keys() & v.keys()) - {"u"}  # the sheet rounds u to two decimals
        assert {id: v[id] for id in shown} == pytest.approx({id: row[id] for id in shown})
        assert row["u_error"] == pytest.approx(100 * (v["z2"] / v["z1"] / wanted["u"] - 1), abs=0.0051)
        assert row["size_error"] == pytest.approx(100 * (v[size] / wanted[size] - 1), abs=0.0051)
        assert abs(row["u_error"]) <= 3
        assert abs(row["size_error"]) <= 2
        assert row["common_factor"] == math.gcd(v["z1"], v["z2"])
        module = v["m" if standard == "17744" else "m_te"]
        assert module in wanted.get("modules", [module])
        if standard == "17744":
            assert 10 <= v["beta"] <= 30
            assert 0.5 <= v["b"] / v["d1"] <= 1.4


def test_the_bevel_ranking_is_the_documented_one():
    # Appendix 1's formula, for u = 3.15, β_n = 35° and d_e1 = 88.9.
    least = 22 - 9 * math.log10(3.15) + (16 / 3.15 - 22) * math.sin(math.radians(35)) ** 2
    best = math.sqrt(least**2 + (6.25 - 4 * math.log10(3.15)) * (280 / 3.15) ** 2 / 645)

    def points(teeth):
        z1, z2 = teeth
        return 100 * abs(z2 / z1 / 3.15 - 1) + (math.gcd(z1, z2) > 1) + 20 * abs(z1 / best - 1)

    within = [(z1, z2) for z1 in range(6, 40) for z2 in range(z1, 130) if abs(z2 / z1 / 3.15 - 1) <= 0.03]
    pairs = gostreport.suggest("19326", u=3.15, d_e2=280, cutting="single", count=3)
    assert [(it.values["z1"], it.values["z2"]) for it in pairs] == sorted(within, key=points)[:3]
    assert "z_1 ≈ 14" in pairs.remarks()[0]


def test_the_shops_stock_applies():
    pairs = gostreport.suggest("19326", u=3.15, d_e2="0,28 м", d0_stock="200; 315", W2_stock=[2.8, 3.6], count=3)
    assert len(pairs) == 3
    for pair in pairs:
        values = gostreport.calculate(pair.case).values
        assert values["d0"] in (200, 315)
        assert values["W2"] in (2.8, 3.6)


def test_a_pair_that_cannot_be_cut_is_not_suggested_though_its_sheet_only_warns():
    # The tooth is about 16 mm deep, and a 160 mm head takes 12.
    shop = {"beta_n": 10, "d0_stock": [160], "cutting": "single"}
    pairs = gostreport.suggest("19326", u=1, d_e1=140, z1=20, u_tolerance=0, **shop)
    assert not pairs
    assert "Tooth depth for the head" in pairs.remarks()[1]


def test_the_answer_says_where_the_modules_came_from():
    assert "preferred numbers" in gostreport.suggest("17744", u=4.5, a=250).remarks()[0]
    assert "заданного списка: 4; 6,3 мм" in gostreport.suggest("17744", u=4.5, a=250, modules=[6.3, 4]).remarks("ru")[0]


def test_the_centres_move_only_when_no_helix_can_make_them():
    # 20/80 of module 5 needs a = 250/cos β, which is 253.86 at 10°.
    wanted = {"u": 4, "a": 251, "modules": [5], "z1": 20, "u_tolerance": 0}
    assert [pair.values["a"] for pair in gostreport.suggest("17744", **wanted)] == [254]
    assert not gostreport.suggest("17744", **wanted, size_tolerance=1)
    assert {pair.values["a"] for pair in gostreport.suggest("17744", u=4, a=251)} == {251}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("standard", "wanted", "key"),
    [
        ("19326", {"u": 3.15, "d_e2": 280, "d0_stock": [60]}, "d0_stock"),
        ("19326", {"u": 3.1416, "d_e2": 280, "z1": 14, "u_tolerance": 0}, "u_tolerance"),
        ("19326", {"u": 3, "d_e2": 250, "modules": [6], "z1": 14, "size_tolerance": 0.5}, "size_tolerance"),
        ("17744", {"u": 4.5, "a": 250, "modules": [20]}, "modules"),
        ("17744", {"u": 4.5, "a": 250, "b": 500}, "b"),
    ],
)
def test_when_nothing_fits_each_relaxation_finds_a_pair(standard, wanted, key):
    pairs = gostreport.suggest(standard, **wanted)
    relaxations = [it["changes"] for it in pairs.to_dict()["relax"]]
    assert (len(pairs), pairs.table()) == (0, [])
    assert key in (key for changes in relaxations for key in changes)
    for changes in relaxations:
        assert gostreport.suggest(standard, **wanted | changes | {"count": 1}), changes


@pytest.mark.slow
def test_a_request_that_no_relaxing_helps_says_why():
    remarks = " ".join(gostreport.suggest("19326", u=8, d_e2=12000, count=1).remarks())
    assert "secondary cutting" in remarks
    assert "Widening the limits did not help" in remarks


@pytest.mark.parametrize(
    ("standard", "wanted", "field", "words"),
    [
        ("19326", {"d_e2": 280}, "u", "is missing"),
        ("19326", {"u": 3}, "d_e2", "give d_e2, d_e1 or R_e"),
        ("19326", {"u": 3, "d_e2": 280, "R_e": 150}, "R_e", "keep one"),
        ("19326", {"u": 0.5, "d_e2": 280}, "u", "give 1 to"),
        ("19326", {"u": 3, "d_e2": float("nan")}, "d_e2", "length"),
        ("19326", {"u": 3, "d_e2": 280, "cutting": "single", "W2_stock": [3]}, "W2_stock", "has no use"),
        ("17744", {"u": 3, "a": 250, "z2": 60}, "z2", "the keys are u, a, modules"),
    ],
)
def test_a_bad_request_names_its_field(standard, wanted, field, words):
    with pytest.raises(gostreport.CaseError) as caught:
        gostreport.suggest(standard, **wanted)
    (problem,) = caught.value.problems
    assert problem.field == f"gear.{field}"
    assert words in problem.say("en")


def test_no_file_is_overwritten_and_a_refusal_writes_none(tmp_path):
    pairs = gostreport.suggest("17744", u=4.5, a=250)
    paths = pairs.write(tmp_path / "new")
    assert pairs.write(tmp_path / "new") == paths
    paths[0].unlink()
    paths[-1].write_text("# edited")
    with pytest.raises(gostreport.GostreportError, match="never overwritten"):
        pairs.write(tmp_path / "new")
    assert (paths[0].exists(), paths[-1].read_text()) == (False, "# edited")


def test_a_workbook_of_requests_and_cases_in_columns(tmp_path):
    book = openpyxl.Workbook()
    rows = [("standard", 17744, 17744), ("Режим", "подбор"), ("Передаточное число", 4.5), ("a, cm", 25, 20)]
    for row in (*rows, ("z1", None, 19), ("z2", None, 77), ("m", 5, 4), ("title", "Ступень 2")):
        book.active.append(row)
    book.save(path := tmp_path / "mixed.xlsx")
    (pairs,), (case,) = gostreport.suggest_from(path), load_cases(path)
    assert pairs.to_dict()["request"] == {"u": 4.5, "a": 250, "modules": [5]}
    assert pairs[0].case["document"] == {"title": "Ступень 2"}
    assert case.inputs == {"z1": 19, "z2": 77, "m": 4, "a": 200}


def test_a_request_is_told_from_a_case(tmp_path):
    request = INPUTS / "requests" / "bevel.toml"
    with pytest.raises(gostreport.CaseError, match="this is a request, not a case"):
        gostreport.calculate(request)
    with pytest.raises(gostreport.CaseError, match="this is a request, not a case"):
        gostreport.calculate({"standard": "17744", "mode": "suggest", "gear": {"u": 4, "a": 200}})
    with pytest.raises(gostreport.GostreportError, match="no request here"):
        gostreport.suggest_from(INPUTS / "series.csv")
    (unmarked := tmp_path / "unmarked.csv").write_text("standard;u;a\n17744;4,5;250\n")
    with pytest.raises(gostreport.CaseError, match='mode = "suggest"'):
        gostreport.suggest_from(unmarked)


def test_a_ratio_in_a_title_or_on_a_sheet_of_notes_is_still_only_text(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Редуктор, u = 4"], ["standard", *REDUCER], [17744, *REDUCER.values()]):
        book.active.append(row)
    notes = book.create_sheet()
    for row in (["u", "d_e2", "R_e"], [4, 280, 150]):
        notes.append(row)
    book.save(path := tmp_path / "book.xlsx")
    assert [case.inputs for case in load_cases(path)] == [REDUCER]


def test_another_standard_needs_only_its_suggester(monkeypatch):
    name = Text("ширина", "width")

    def shortlist(request, calculate):
        return Shortlist([Candidate(f"b{b}", REDUCER | {"b": b}, b) for b in (40, 50, request["widest"])], name)

    def columns(sheet, request):
        yield Column("b", name, sheet["b"].value, name)

    suggester = Suggester((Field("widest", "length", name),), lambda *_: (), shortlist, columns, lambda _: ())
    monkeypatch.setitem(
        STANDARDS, "GOST 1-00", replace(STANDARDS["GOST 17744-72"], id="GOST 1-00", suggester=suggester)
    )
    pairs = gostreport.suggest("1", widest="8 cm")
    # One axial pitch is 44.9 mm: 40 fails, 50 warns, and 80 passes, so it comes first in spite of its points.
    assert [(pair.values["b"], pair.verdict) for pair in pairs] == [(80, "pass"), (50, "warn")]
    assert pairs.remarks()[1] == "No. 2 warns of: Axial overlap."


def test_the_page_in_docs_names_every_key():
    named = set(re.findall(r"`(\w+)`", (ROOT / "docs" / "suggest.md").read_text(encoding="utf-8")))
    assert {field.key for standard in STANDARDS.values() for field in standard.suggester.fields} <= named


def test_a_standard_face_width_is_not_held_to_item_7_1():
    (pair,) = gostreport.suggest("19326", u=2, d_e2=63, b=10, b_gost_12289=True, count=1)
    assert pair.values["m_n"] < 2 and pair.values["b"] > 0.25 * math.hypot(63, 31.5) / 2


def test_a_ratio_beyond_the_shaft_angles_reach_is_refused_with_the_greatest():
    """At Σ = 135° the wheel reaches 85° with a pinion of 50°, and sin 85° / sin 50° = 1.30."""
    with pytest.raises(gostreport.CaseError, match=r"give a u of 1\.3 or less"):
        gostreport.suggest("19326", u=2, d_e1=100, Sigma=135)


def test_a_full_common_factor_costs_more_than_a_small_one_and_lapped_teeth_have_none():
    plain, lapped = (gostreport.suggest("19326", u=5, d_e2=315, hardened=it) for it in (False, True))
    assert plain[0].values["common_factor"] == 1 < max(pair.values["common_factor"] for pair in plain)
    assert {pair.values["common_factor"] for pair in lapped} == {1}
    assert teeth_demerit({"u": 5}, 10, 50) > teeth_demerit({"u": 4.8}, 10, 48) > teeth_demerit({"u": 4.9}, 10, 49)


def test_a_mitre_pair_keeps_its_ratio_when_it_is_lapped():
    assert gostreport.suggest("19326", u=1, d_e2=200, hardened=True, count=1)[0].values["u"] == 1


@pytest.mark.parametrize(
    ("keys", "share"), [({"d_e2": 1000}, 0.285), ({"d_e2": 950}, 0.285), ({"R_e": 300, "K_be": 0.2}, 0.2)]
)
def test_a_suggested_face_is_as_wide_as_the_strength_calculation_assumed(keys, share):
    for pair in gostreport.suggest("19326", u=4, count=2, **keys):
        values = gostreport.calculate(pair.case).values
        assert pair.values["K_be"] == round(values["b"] / values["R_e"], 3) == pytest.approx(share, rel=0.1)


def test_novikov_modules_are_of_R10_unless_others_are_listed():
    assert {pair.values["m"] for pair in gostreport.suggest("17744", u=4, a=100, count=20)} <= {
        1,
        1.25,
        1.6,
        2,
        2.5,
        3.15,
        4,
    }
    assert gostreport.suggest("17744", u=4, a=100, modules=[2.24])[0].values["m"] == 2.24
