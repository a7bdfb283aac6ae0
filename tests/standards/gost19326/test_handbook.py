"""A design as a strength calculation hands it over, and the choices that an experienced designer would make."""

import json
import re
from math import cos, hypot, pi, radians, sin, tan

import pytest

import gostreport
from gostreport.calc.judge import burden_of, objections_to
from gostreport.cases.parse import parse_case
from gostreport.standards.gost19326.tables.tooling import TIP_RADII
from tests.support.bevel import EXAMPLE_1, bevel, case, four, handbook_gears, mitre_gears, scope_gears
from tests.support.command import command
from tools.benchmarks.handbook import teeth_of, width_faults

PAIR = {"z1": 20, "z2": 63, "beta_n": 35}
#: The width of the standard rack's tooth space at its root, in modules.
SPACE = pi / 2 - 2.5 * tan(radians(20))


def sheet_of(arithmetic="standard", **gear):
    return parse_case(case(arithmetic, **gear)).trial()


def first_page(sheet):
    return " ".join(notice.say("en") for notice in sheet.notices).replace("\u00a0", " ")


# The size, and the share of it that the face takes.


@pytest.mark.slow
def test_a_handbooks_pair_goes_through_the_command(tmp_path):
    keys = 'z1 = 20\nz2 = 63\nd_e2 = "280 mm"\nK_be = 0.285\nbeta_n = 35\n'
    (tmp_path / "pair.toml").write_text(f'standard = "GOST 19326-73"\n[gear]\n{keys}', encoding="utf-8")
    status, _, _ = command("build", "pair.toml", "-o", "out", "--format", "json", cwd=tmp_path)
    values = json.loads((tmp_path / "out" / "pair.json").read_bytes())["values"]
    assert (status, values["m_te"]["value"], values["b"]["value"]) == (0, 4.4444, 42)
    assert values["R_e"]["value"] == pytest.approx(146.9, abs=0.05)


@pytest.mark.parametrize("Sigma", [90, 60, 110])
@pytest.mark.parametrize("key", ["d_e1", "d_e2", "R_e"])
def test_each_size_gives_the_pair_of_its_module(key, Sigma):
    z_c = hypot(20 + 47 * cos(radians(Sigma)), 47 * sin(radians(Sigma))) / sin(radians(Sigma))
    gear, size = {"z1": 20, "z2": 47, "beta_n": 35, "Sigma": Sigma}, {"d_e1": 120, "d_e2": 282, "R_e": 3 * z_c}[key]
    by_size, by_module = sheet_of(**gear, **{key: round(size, 4)}), sheet_of(**gear, m_te=6)
    assert all(by_size.cells[id].value == cell.value for id, cell in by_module.cells.items())


def test_exact_arithmetic_keeps_the_size_itself():
    assert sheet_of("exact", **PAIR, d_e2=280)["d_e2"].value == pytest.approx(280, abs=1e-9)


@pytest.mark.parametrize("size", [{"m_te": 7}, {"m_n": 5}, {"m_n": 5, "R_e_target": 232}, {"m_n": 5, "m_te_target": 7}])
def test_the_share_is_of_the_outer_cone_distance(size):
    sheet = sheet_of(**PAIR, **size, K_be=0.26)
    assert sheet["b"].value == round(0.26 * sheet["R_e"].value)


def test_a_share_at_its_limit_is_not_rounded_past_it():
    """0.3 R_e is 69.9 mm, and 0.25 R_e at a small spiral angle is 49.6 mm."""
    assert sheet_of(**PAIR, m_te=7.05, K_be=0.3).checks["face_width_cone"].status == "pass"
    assert sheet_of(**PAIR | {"beta_n": 10}, m_te=6, K_be=0.25).checks["face_width_cone"].status == "pass"


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"d_e2": 280, "m_te": 5}, "gear.d_e2: m_te already sets the size"),
        ({"d_e2": 280, "R_e": 150}, "gear.R_e: d_e2 already sets the size"),
        ({"m_n": 3, "R_e": 150}, "gear.R_e: .*R_e_target"),
        ({"d_e2": 280, "b": 42, "K_be": 0.285}, "gear.K_be: has no use with b"),
        ({"d_e2": 2}, "gear.d_e2: .*0.1 to 150 mm"),
        ({"d_e2": -280}, "gear.d_e2: "),
        ({"d_e2": 280, "b": 150}, "gear.b: .*apex"),
        ({"d_e2": 300, "b_gost_12289": True}, "gear.b_gost_12289: .*give the face width b"),
    ],
)
def test_a_size_that_cannot_be_is_refused_by_its_key(keys, said):
    with pytest.raises(gostreport.CaseError, match=said):
        bevel(**PAIR, **keys)


@pytest.mark.parametrize("gear", list(handbook_gears())[::23])
def test_no_standard_pair_fails_on_its_width(gear):
    """`python -m tools.benchmarks.handbook` runs all of them."""
    sheet = sheet_of(**gear)
    assert (width_faults(sheet), sheet.verdict != "fail") == ([], True)
    without_share = sheet_of(**{key: value for key, value in gear.items() if key != "K_be"})
    assert without_share["b"].value == sheet["b"].value


@pytest.mark.parametrize(("b", "status"), [(15, "fail"), (15.2, "skipped"), (16.7, "skipped"), (16.8, "fail")])
def test_a_width_within_5_per_cent_is_the_standards(b, status):
    """d_e2 is 100 mm, 0.285 R_e is 15.93 mm, and item 7.1 allows 14.6 mm."""
    assert sheet_of(z1=20, z2=40, m_te=2.5, beta_n=35, b=b).checks["face_width_cone"].status == status


@pytest.mark.parametrize("other", [{"z2": 41}, {"Sigma": 89}, {"b_gost_12289": False}])
def test_no_other_pair_is_taken_for_a_standard_one(other):
    gear = {"z1": 20, "z2": 40, "m_te": 2.5, "beta_n": 35, "b": 16} | other
    assert sheet_of(**gear).checks["face_width_cone"].status == "fail"


def test_a_standard_pair_given_by_its_module_has_the_standard_width_and_says_whence():
    sheet = sheet_of(z1=25, z2=100, m_te=10, beta_n=30)
    assert (sheet["b"].value, sheet.verdict) == (round(0.285 * 5 * hypot(25, 100)), "pass")
    assert "not checked against the table of widths" in sheet.row_of("b_calc").note.say("en")


@pytest.mark.parametrize("change", [{"b": 130}, {"b": 60}, {"z2": 53, "b": 80}])
def test_a_width_that_is_only_claimed_to_be_standard_warns(change):
    assert sheet_of(**EXAMPLE_1 | change, b_gost_12289=True).checks["face_width_standard"].status == "warn"


@pytest.mark.parametrize(
    ("gear", "said"),
    [
        ({"z1": 25, "z2": 95, "m_te": 10, "beta_n": 35}, "100 mm is 0.204 R_e.*0.285 R_e, which is 140 mm.*10 m_te"),
        (four(20, 41, 4, 10), "the stricter limit applies, as β_n < 20°"),
        (four(20, 44, 4.6, 35, form="I", d0=228.6, Sigma=85), "40 mm is the most that the head allows"),
        (four(20, 60, 10, 35, form="III", d0=400), "narrowed for the conditions of table 4"),
    ],
)
def test_a_narrow_face_of_the_programs_own_is_on_the_first_page(gear, said):
    sheet = sheet_of(**gear)
    assert re.search(said, first_page(sheet))
    assert "face width" not in first_page(sheet_of(**gear, b=sheet["b"].value))


@pytest.mark.parametrize(
    "gear",
    [
        {"z1": 8, "z2": 20, "m_te": 20, "beta_n": 33.276, "m_n_target": 13.1, "W2": 10.36},
        # The head allows 25 mm, and 45° needs 34; item 7 allows 80 mm, and 0° needs 64.
        {"z1": 20, "z2": 51, "m_te": 10, "beta_n": 35, "m_n_target": 6.2, "form": "I", "d0": 125},
        {"z1": 20, "z2": 51, "m_te": 10, "beta_n": 10, "m_n_target": 8.82},
    ],
)
def test_the_programs_own_width_never_puts_a_wanted_module_out_of_reach(gear):
    sheet = sheet_of(**gear)
    m_t = gear["m_te"] - sheet["b"].value / hypot(gear["z1"], gear["z2"])
    assert m_t * cos(radians(sheet["beta_n"].value)) == pytest.approx(gear["m_n_target"], abs=0.0005)


# The thickness.


@pytest.mark.slow
@pytest.mark.parametrize("gear", [{"z1": 20, "z2": 20, "m_te": 5, "beta_n": 35}, *mitre_gears(1, 15)])
def test_a_mitre_pair_has_equal_teeth_that_its_blades_cut(gear):
    sheet = sheet_of(**gear)
    m_n, W2, h_f2, K_l = map(float, sheet.values("m_n W2 h_f2 K_l"))
    assert (teeth_of(sheet), sheet["beta_n"].value, 0.8 <= K_l <= 1.2) == ("equal", gear["beta_n"], True)
    assert W2 + 2 * h_f2 * tan(radians(20)) == pytest.approx(pi * m_n / 2, abs=0.0005)
    assert [sheet_of("exact", **gear)[id].value for id in ("K_l", "W2", "x_tau1")] == [K_l, W2, 0]


def test_the_section_moves_before_the_dedendum_does():
    gear = {"z1": 25, "z2": 25, "m_te": 11, "beta_n": 35, "b": 58}
    free, held = sheet_of(**gear), sheet_of(**gear, K_l=0.9)
    assert free["K_l"].value == round((11 - 5.2 / SPACE / cos(radians(35))) * hypot(25, 25) / 58, 2)
    assert abs(free["delta_h_f"].value) < 0.01 < abs(held["delta_h_f"].value)
    assert (held["K_l"].value, held["x_tau1"].value) == (0.9, 0)


def test_the_first_page_says_why_a_mitre_pairs_teeth_differ():
    gear = {"z1": 20, "z2": 20, "m_te": 5, "beta_n": 35}
    assert re.search("not of equal thickness.*W_2 = 2.6", first_page(sheet_of(**gear, W2_stock=[1.0, 2.6])))
    assert "At the outer end their chords differ" in first_page(sheet_of(**gear))
    assert first_page(sheet_of(**gear, cutting="single")) == ""


@pytest.mark.slow
def test_no_pinion_is_thinned_unasked():
    assert min(sheet_of(**gear)["x_tau1"].value for gear in scope_gears(24, 60)) == 0
    assert "The pinion's tooth is thinned" in first_page(sheet_of(z1=20, z2=30, m_te=5, beta_n=35, W2=1.8))


@pytest.mark.parametrize(("z2", "m_te"), [(60, 4.6667), (38, 7.3)])
def test_a_given_section_keeps_the_teeth_on_a_narrower_face(z2, m_te):
    gear = {"z1": 19, "z2": z2, "m_te": m_te, "beta_n": 35}
    wide = sheet_of(**gear, b=44)
    narrow = sheet_of(**gear, b=40, K_l=round(1.1 * wide["K_l"].value, 4))
    assert all(narrow[id].value == wide[id].value for id in ("m_n", "x_tau1", "W2", "s_n1", "h_f2"))


def test_a_condition_tells_a_refined_value_from_the_initial_one():
    moved = {"z1": 14, "z2": 39, "m_te": 4.5357, "b": 25.4, "beta_n": 35, "x_tau1": 0.092, "K_l": 1}
    checks = bevel(**moved).record["checks"] | bevel(**four(20, 63, 5.5, 35, x_tau1=0.12)).record["checks"]
    for id, initial in (("x_tau_change", "x″_τ1"), ("beta_change", "β″_n"), ("module_change", "m″_n")):
        assert initial in checks[id]["formula"] and initial.replace("″", "") in checks[id]["formula"]


# Forms, heads and blades.


def test_a_small_spiral_angle_takes_form_II_where_both_are_sound():
    gear = four(25, 50, 4, 15)
    assert sheet_of(**gear, form="I").verdict == sheet_of(**gear).verdict == "pass"
    assert sheet_of(**gear).cells["form"].value == "II"


@pytest.mark.parametrize(("d0", "depth"), [(304.8, 20), ("12 in", 20), (50.8, 5), (533.4, 35)])
def test_an_inch_head_has_its_own_depth(d0, depth):
    check = sheet_of(z1=16, z2=24, m_te=12.5, beta_n=35, d0=d0).checks["head_depth"]
    assert (check.high, check.status) == (depth, "warn" if depth < 23 else "pass")
    assert "handbook" in check.note.say("en")


@pytest.mark.parametrize(("beta_n", "R", "module"), [(15, (90, 180), 9), (25, (140, 210), 10), (26, (140, 210), 11)])
def test_an_inch_heads_ranges_follow_the_spiral_angle(beta_n, R, module):
    sheet = sheet_of(z1=25, z2=77, m_te=9, beta_n=beta_n, d0=304.8, form="II")
    distance = sheet.checks["head_cone_distance"]
    assert ((distance.low, distance.high), sheet.checks["head_module"].high) == (R, module)
    assert sheet["b"].value <= 65


def test_the_blades_have_their_tabulated_tip_unless_the_case_says_otherwise():
    sheet = sheet_of(**EXAMPLE_1)
    assert (sheet["W2"].value, sheet["rho_k0"].value) == (5.2, 2.3)
    assert "not checked against the tool's data" in sheet.row_of("rho_k0").note.say("en")
    for keys, share in (({"cutting": "single"}, 0.25), ({"rho_f_coef": 0.3}, 0.3)):
        other = sheet_of(**EXAMPLE_1, **keys)
        assert other["rho_k0"].value == pytest.approx(share * other["m_n"].value, abs=0.0001)


@pytest.mark.slow
def test_a_tabulated_tip_that_does_harm_gives_way_to_the_racks():
    sheets = ((gear, sheet_of(**gear)) for gear in scope_gears(12, 200))
    gear, sheet = next(it for it in sheets if "does not suit" in it[1].row_of("rho_k0").note.say("en"))
    pinned = gear | {id: sheet.cells[id].value for id in ("form", "d0", "b", "W2")}
    of_blade = sheet_of(**pinned, rho_k0=TIP_RADII[sheet["W2"].value])
    assert sheet["rho_k0"].value == pytest.approx(0.25 * sheet["m_n"].value, abs=0.0001)
    assert burden_of(objections_to(sheet)) < burden_of(objections_to(of_blade))


def test_the_runners_up_are_data_and_on_no_page():
    gear = four(23, 61, 5, 35)
    report = bevel(**gear)
    others = parse_case(case(**gear)).compute().record["runners_up"]
    assert len(others) == 4 and "first estimate" in others[0]["text"]["en"]
    assert "first estimate" not in report.to_html(lang="en")
    assert {"form": report.values["form"], "d0": report.values["d0"]} not in [it["changes"] for it in others]
    assert (sheet_of(**gear, **others[0]["changes"]).verdict == "pass") == (others[0]["objections"] == [])
    assert "runners_up" not in parse_case(case(**gear, form="I", d0=400)).compute().record
