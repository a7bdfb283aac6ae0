"""Check mode's one fit: right values are not blamed, a slip is named, and what nothing confirms is not green.

The drawings come from tests/support/existing.py, or from the standard's formulas worked by hand.
"""

import copy
import itertools
import json
import math
import random
import tomllib

import pytest

import gostreport
from gostreport.cases.files import load_cases
from gostreport.cases.parse import parse_case
from gostreport.cases.write import case_toml
from gostreport.records.verification.earlier import judge
from gostreport.standards.fitting import search
from gostreport.standards.fitting.solver import Polytope
from gostreport.standards.gost17744.existing.unknowns import values_of
from gostreport.standards.gost19326.existing.model import BevelModel
from tests.releases.replay import read_records, recomputed
from tests.standards.test_check_mode import checked, notices, values
from tests.support import FIXTURES, bevel, existing, novikov, round_trip
from tools.benchmarks import existing as benchmark

PAIR_17 = {"z1": 17, "z2": 56, "m_te": 5, "b": 41, "beta_n": 35}
PAIR_15 = {"z1": 15, "z2": 44, "m_te": 4, "b": 26, "beta_n": 35}
PAIR_13 = {"z1": 13, "z2": 41, "m_n": 4.7563, "m_te": 6.8293, "beta_n": 35}
TABLES_13 = {
    "R_e": 146.8696,
    "R": 124.8706,
    "delta1": "17°36′",
    "delta2": "72°24′",
    "h_e1": 12.7962,
    "h_e2": 12.7963,
    "d1": 75.4828,
    "d2": 238.0612,
    "l_x1": 3.2731,
    "l_x2": 2.0269,
    "s_x1": 10.0435,
    "s_x2": 6.0937,
    "h_ax1": 7.8365,
    "h_ax2": 3.6708,
}
#: The pair of Appendix 7's example 1, with all that its blank depends on.
PAIR_20 = {"z1": 20, "z2": 50, "m_te": 10, "beta_n": 35, "b": 75, "form": "I", "h_a_coef": 1, "c_coef": 0.25, "K_l": 1}


def with_status(sheet, status):
    return [it.about for it in sheet.checks.values() if it.kind == "drawing" and it.status == status]


def blank(gear, x_n1, h_a=1, c=0.25, *, to_apex=False):
    """Return a form I blank's sizes as a drawing has them."""
    R_e, pitch = gear["m_te"] * math.hypot(gear["z1"], gear["z2"]) / 2, math.atan2(gear["z1"], gear["z2"])
    outer = gear["m_te"] * math.cos(math.radians(gear["beta_n"]))
    sizes = {}
    for g, x, delta in ((1, x_n1, pitch), (2, -x_n1, math.pi / 2 - pitch)):
        root, mates_root = ((h_a + c + shift) * outer for shift in (-x, x))
        tip = (h_a + x) * outer if to_apex else mates_root - c * outer * (1 - gear["b"] / 2 / R_e)
        own = {"h_ae": tip, "h_e": tip + root, "d_ae": 2 * (R_e * math.sin(delta) + tip * math.cos(delta))}
        own["d_fe"] = 2 * (R_e * math.sin(delta) - root * math.cos(delta))
        own["delta_f"] = math.degrees(delta - math.atan(root / R_e))
        own["delta_a"] = math.degrees(delta + math.atan((tip if to_apex else mates_root) / R_e))
        sizes |= {f"{id}{g}": existing.written(id, value, 2) for id, value in own.items()}
    return sizes


def test_another_clearance_is_found_and_nothing_is_blamed():
    angles = {"delta_f1": "15°17′", "delta_f2": "70°33′", "delta_a1": "19°27′", "delta_a2": "74°43′"}
    for gear, drawing, found in (
        (PAIR_17, {"d_ae1": 95.52, "d_ae2": 281.76, "h_e1": 9.59, **angles}, ["I", 0.3, 0.3]),
        (PAIR_15, {"h_ae1": 4.06, "h_ae2": 2.68, "h_e1": 7.30}, ["I", 0.21, 0.2]),
    ):
        sheet = checked(gear, drawing)
        assert (values(sheet, "form x_n1 c_coef"), with_status(sheet, "fail")) == (found, [])


@pytest.mark.slow
@pytest.mark.parametrize(("gear", "x_n1"), [(PAIR_17, 0.3), (PAIR_15, 0.21)])
@pytest.mark.parametrize("ids", ["h_ae1 h_ae2 h_e1", "d_ae1 d_ae2 h_e1 d_fe2 delta_f1 delta_f2 delta_a1 delta_a2"])
def test_both_coefficients_of_a_stub_rack_are_found(gear, x_n1, ids):
    sizes = blank(gear, x_n1, 0.85, 0.188)
    sheet = checked(gear, {id: sizes[id] for id in ids.split()})
    assert (values(sheet, "form x_n1 h_a_coef c_coef"), with_status(sheet, "fail")) == (["I", x_n1, 0.85, 0.188], [])
    assert "h*_a = 0.85 (0.84" in notices(sheet)


@pytest.mark.parametrize("in_gear", [False, True])
def test_tip_cones_may_run_to_the_apex(in_gear):
    sizes = blank(PAIR_17, 0.3, to_apex=True)
    given = {id: sizes.pop(id) for id in ("delta_a1", "delta_a2") if in_gear}
    sheet = checked(PAIR_17 | given, sizes)
    assert (values(sheet, "form x_n1"), sheet.checks["tips_to_apex"].status) == (["I", 0.3], "warn")
    assert sheet["h_ae1"].value == pytest.approx(1.3 * 5 * math.cos(math.radians(35)), abs=0.005)
    assert sheet.verdict == "warn"


@pytest.mark.parametrize("in_gear", [False, True])
def test_a_rounded_thickness_coefficient_holds_the_point_width_of_the_series(in_gear):
    _, drawing = round_trip.drawn(bevel.case(z1=20, z2=50, m_te=10, beta_n=35, b=77, W2=5.2))
    ids = ["m_n", "z1", "z2", "form", "beta_n", "x_n1", "x_tau1", "m_te", "d0"]
    inputs = {id: drawing[id] for id in ids}
    sizes = {id: drawing[id] for id in ("delta1", "s_x1", "h_ax1", "l_x1", "delta_f1", "R_e", "R", "d1", "h_e1")}
    sheet = checked(inputs, sizes) if in_gear else checked({}, inputs | sizes)
    assert (values(sheet, "x_tau1 W2"), with_status(sheet, "fail")) == ([0.08, 5.2], [])


def test_the_tables_without_their_inputs_agree_with_double_side_cutting():
    sheet = checked(PAIR_13, TABLES_13)
    assert (values(sheet, "cutting W2"), with_status(sheet, "pass")) == (["double", 3.6], list(TABLES_13))


def test_a_slip_that_went_into_the_shift_gives_no_green_verdict():
    sheet = checked(PAIR_13, {id: it for id, it in TABLES_13.items() if id[-1] != "2"} | {"h_ax1": 8.1365})
    assert sheet.checks["drawing_h_ax1"].status != "pass"
    assert sheet.verdict != "pass"
    assert "Values not checked: " in notices(sheet)


def test_a_wrong_input_of_the_drawing_is_named_alone_with_what_it_should_be():
    table = {"x_n1": 0.37, "x_tau1": "0.10", "d0": 250, "form": "I"}
    for sheet, id, right in (
        (checked({}, PAIR_13 | table | TABLES_13 | {"W2": 3.9}), "W2", 3.6),
        (
            checked({}, round_trip.drawn(novikov.case(z1=14, z2=63, m=6.3, a=250))[1] | {"a": 250.3}, standard=novikov),
            "a",
            250,
        ),
        (checked({}, PAIR_13 | table | TABLES_13 | {"z2": 42}), "z2", 41),
    ):
        assert (with_status(sheet, "fail"), sheet[id].value) == ([id], right)


@pytest.mark.slow
def test_a_wrong_input_of_the_case_is_used_as_given_and_pointed_out():
    sheet = checked(PAIR_13 | {"W2": 3.9}, TABLES_13 | {"x_n1": 0.37, "x_tau1": "0.10", "d0": 250})
    assert (sheet["W2"].value, with_status(sheet, "fail")) == (3.9, ["s_x1", "s_x2"])
    assert "agree if W_2 = 3.6 mm" in notices(sheet)


def test_two_equal_explanations_both_fail_and_a_third_size_is_named():
    # The first is that of x_n1 = 0.40 and the second of 0.45; neither is the table's.
    drawing = {"d_ae1": blank(PAIR_20, 0.4)["d_ae1"], "h_ae1": blank(PAIR_20, 0.45)["h_ae1"]}
    sheet = checked(PAIR_20, drawing)
    assert with_status(sheet, "fail") == ["d_ae1", "h_ae1"]
    assert "explains the difference equally well. The dimension " in notices(sheet)
    assert any("it should be" in sheet.checks[f"drawing_{id}"].note.say("en") for id in drawing)


def test_two_slips_are_both_named():
    sizes = blank(PAIR_20, 0.3)
    wrong = {"d_ae2": float(sizes["d_ae2"]) + 0.4, "h_e1": float(sizes["h_e1"]) * 10}
    assert set(with_status(checked(PAIR_20, sizes | wrong), "fail")) == set(wrong)


def test_what_follows_from_a_given_input_allows_for_its_rounding_unless_a_tolerance_is_set():
    gear, sizes = PAIR_20 | {"x_n1": 0.26}, blank(PAIR_20, 0.264)
    sheet = checked(gear, sizes)
    assert (sheet["x_n1"].value, with_status(sheet, "fail")) == (0.26, [])
    assert sheet.checks["unrounded_x_n1"].value == pytest.approx(0.004, abs=0.0011)
    assert with_status(checked(gear, sizes, tolerance={"d_ae1": 0.02}), "fail") == ["d_ae1"]
    assert "d_ae1" in with_status(checked(gear, blank(PAIR_20, 0.272)), "fail")


@pytest.mark.parametrize(
    ("written", "status"),
    [("141.4", "pass"), ("141.40", "fail"), ('"141,40"', "fail"), ("141", "fail"), ('"5.57 in"', "pass")],
)
def test_a_number_stands_for_what_rounds_to_it_and_the_stored_case_keeps_that(tmp_path, written, status):
    """R_e is 141.4414 mm."""
    gear = "z1 = 20\nz2 = 20\nm_te = 10.0014\nbeta_n = 35\n"
    (path := tmp_path / "a.toml").write_text(
        f'standard = "19326"\nmode = "check"\n[gear]\n{gear}[drawing]\nR_e = {written}'
    )
    (case,) = load_cases(path)
    again = parse_case(tomllib.loads(case_toml(case)))
    assert again.normalised() == case.normalised()
    assert again.trial().checks["drawing_R_e"].status == status


@pytest.mark.parametrize(("standard", "gear"), [(bevel, PAIR_17), (novikov, novikov.REDUCER)])
def test_a_hand_that_is_not_given_is_not_guessed(standard, gear):
    gear = {key: value for key, value in gear.items() if key != "hand"}
    report = gostreport.calculate(standard.case(**gear) | {"mode": "check"})
    assert [report.values[id] for id in ("hand", "hand2")] == ["not given"] * 2
    page = report.to_html(lang="ru")
    assert ("не задано" in page, "правое" in page, "левое" in page) == (True, False, False)


@pytest.mark.parametrize("size", [{"d_e2": 280}, {"d_e1": 85}, {"R_e": 146.3087}])
def test_a_size_in_the_case_stands_for_the_module_and_in_the_drawing_is_checked(size):
    gear = {"z1": 17, "z2": 56, "beta_n": 35, "K_be": 0.28} | size
    sheet = checked(gear, blank(PAIR_17, 0.3) | {"d_e2": 280.3, "b": 41})
    assert (values(sheet, "m_te b x_n1"), with_status(sheet, "fail")) == ([5, 41, 0.3], ["d_e2"])


@pytest.mark.parametrize("gear", list(bevel.sound_gears(23, 6)), ids=str)
def test_the_bevel_model_is_the_sheet(gear):
    sheet = checked(gear, arithmetic="exact")
    exact = {id: cell.value for id, cell in sheet.cells.items() if isinstance(cell.value, float)}
    keys = "z1 z2 m_n m_te beta_n Sigma alpha_n h_a_coef c_coef x_n1 x_tau1 b d0 W2 K K_a1 K_a2 d_ae_cut1 d_ae_cut2"
    cutting = "deepened" if "delta_h_f" in sheet else sheet.cells["cutting"].value
    model = BevelModel(sheet.cells["form"].value, ("m_n", "m_te"), cutting=cutting)
    found = model({key: exact[key] for key in keys.split() if key in exact})
    shared = found.keys() & exact.keys() - {"K_l"}
    assert len(shared) > 80
    assert {id: found[id] for id in shared} == pytest.approx({id: exact[id] for id in shared}, abs=1e-6)


@pytest.mark.parametrize("gear", list(novikov.sound_gears(23, 4)), ids=str)
def test_the_novikov_model_is_the_sheet(gear):
    exact = {id: cell.value for id, cell in checked(gear, None, "exact", novikov).cells.items()}
    keys = "z1 z2 m beta b rho_a_coef l_a_coef h_a_coef h_f_coef alpha_k alpha_y z_n1 z_n2"
    found = values_of({key: exact[key] for key in keys.split()})
    assert found == pytest.approx({id: exact[id] for id in found}, abs=1e-6)


def test_the_simplex_method_finds_a_point_and_the_extremes():
    """3 ≤ x + y ≤ 4 and 1 ≤ x − y ≤ 2 is a square with its corners at x = 2 and x = 3."""
    square = Polytope([[1, 1], [1, -1]], [(-9, 9), (-9, 9), (3, 4), (1, 2)])
    assert square.enter()
    assert [square.extreme(0, sign) for sign in (-1, 1)] == pytest.approx([2, 3])
    assert not Polytope([[1, 1], [1, -1]], [(-9, 1.9), (-9, 9), (3, 4), (1, 2)]).enter()


@pytest.mark.slow
def test_true_drawings_are_not_blamed_and_no_slip_passes():
    """A sample of tools/benchmarks/existing.py."""
    assert benchmark.true_drawings(15, 1, [])["blamed"] == 0
    counts = benchmark.slips(15, 1, [])
    assert counts["passed"] == 0
    assert counts["alone"] == counts["determined"] >= 10


def stored(case):
    return json.loads(gostreport.calculate(case).to_json())


def faults(record):
    """Return what a later release would hold against a record of this one."""
    return judge(record, parse_case(record["case"]), (1, 2, 0)).faults


@pytest.mark.slow
def test_a_later_release_replays_a_sheet_without_a_search(monkeypatch):
    rng = random.Random(1)
    cases = [existing.slipped(case, pair, rng)[0] for case, pair in itertools.islice(existing.drawings(3), 6)]
    for gear, drawing in (
        (PAIR_20 | {"x_n1": 0.26}, blank(PAIR_20, 0.264)),
        (PAIR_17, blank(PAIR_17, 0.3, to_apex=True)),
        (PAIR_20, {"d_ae1": blank(PAIR_20, 0.4)["d_ae1"], "h_ae1": blank(PAIR_20, 0.45)["h_ae1"]}),
        (PAIR_15, {"h_ae1": 4.06}),
    ):
        cases.append(bevel.case(**gear) | {"mode": "check", "drawing": drawing})
    records = list(map(stored, cases))
    monkeypatch.delattr(search, "explain")
    assert [faults(record) for record in records] == [[]] * len(records)


def test_a_forged_record_cannot_excuse_a_value_that_differs():
    gear, sizes = PAIR_20 | {"x_n1": 0.26}, blank(PAIR_20, 0.264)
    record = stored(bevel.case(**gear) | {"mode": "check", "drawing": sizes | {"d_ae1": 219.9}})
    assert (record["checks"]["drawing_d_ae1"]["status"], faults(record)) == ("fail", [])
    unchecked = {"status": "skipped", "value": None, "limit": {"min": None, "max": None}, "unit": "", "text": "—"}
    for change in (unchecked | {"limit_text": "—"}, {"status": "pass", "limit": {"min": -0.3, "max": 0.3}}):
        for shift in (0.004, 0.0135):
            forged = copy.deepcopy(record)
            forged["checks"]["drawing_d_ae1"] |= change
            forged["checks"]["unrounded_x_n1"]["value"] = shift
            assert "drawing_d_ae1" in " ".join(fault.say("en") for fault in faults(forged))


@pytest.mark.slow
def test_nor_can_one_of_the_first_release_with_check_mode():
    records = read_records(FIXTURES / "release-1.1.0" / "records.jsonl.xz")
    record = next(it for it in records if it["checks"].get("drawing_h_e1", {}).get("status") == "fail")
    assert recomputed(record).record.status == "reproduced"
    record["checks"]["drawing_h_e1"] |= {"status": "skipped", "value": None, "limit": {"min": None, "max": None}}
    record["checks"]["drawing_h_e1"] |= {"unit": "", "text": "—", "limit_text": "—"}
    record["verdict"] = "fail" if any(it["status"] == "fail" for it in record["checks"].values()) else "warn"
    assert recomputed(record).record.status == "forged"


@pytest.mark.parametrize(("chord", "warns"), [("11.848", False), ("11.71", True)])
def test_a_wrong_chord_is_not_taken_for_single_side_cutting_in_silence(chord, warns):
    """The pinion's table of a pair of tests/support/existing.py, whose wheel is cut double-side with W_2 = 4.6."""
    inputs = {"z1": 21, "z2": 62, "m_n": "5.8116", "m_te": "8.0000", "beta_n": 35, "Sigma": 75, "form": "I", "d0": 500}
    sizes = {"x_n1": "0.29", "x_tau1": "0.13", "b": 66, "R_e": "291.616", "h_e1": "14.930", "h_ae1": "8.639"}
    drawing = inputs | sizes | {"s_x1": chord, "h_ax1": "8.632", "l_x1": "3.749", "d_ae1": "184.546"}
    report = gostreport.calculate({"standard": "GOST 19326-73", "mode": "check", "gear": {}, "drawing": drawing})
    note = report.record["checks"].get("unusual_input", {}).get("note", {}).get("en", "")
    assert ("single-side" in note and "s̄_x1" in note) == warns
