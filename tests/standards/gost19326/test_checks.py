"""Each check is seen to pass, and to fail or warn."""

import re

import pytest

from gostreport.standards.gost19326.rules import RULES
from tests.support.bevel import EXAMPLE_1, EXAMPLE_2, EXAMPLE_3, UNDERCUT, bevel

SPUR = {"z1": 25, "z2": 50, "m_n": 3, "beta_n": 0, "form": "II", "d0": 160, "b": 20}
FREE = {"z1": 20, "z2": 40, "m_n": 4, "beta_n": 35, "form": "I", "d0": 200, "b": 30}

#: A check, a case that passes it, the change that breaks it, and the status then.
CASES = [
    ("face_width_cone", EXAMPLE_1, {"b": 90}, "warn"),
    ("face_width_cone", EXAMPLE_3, {"b": 170, "m_n_target": 14}, "fail"),
    ("face_width_module", EXAMPLE_1, {"b": 105}, "warn"),
    ("face_width_module", SPUR, {"b": 40}, "fail"),
    ("face_width_standard", EXAMPLE_1 | {"b_gost_12289": True}, {"b": 130}, "warn"),
    ("point_width", FREE | {"x_tau1": 0}, {"W2": 3.2}, "warn"),
    ("design_section", EXAMPLE_2, {"R_e_target": 77}, "fail"),
    ("design_section", EXAMPLE_1, {"K_l": 1.25}, "fail"),
    ("x_tau_change", EXAMPLE_1 | {"x_tau1": 0.12}, {"W2": 8}, "warn"),
    ("x_tau_range", FREE | {"W2": 3.2}, {"W2": 3.6}, "warn"),
    ("beta_change", EXAMPLE_3 | {"beta_n": 32}, {"beta_n": 30}, "warn"),
    ("beta_change_allowed", EXAMPLE_3, {"beta_n": 25}, "warn"),
    ("root_angle_sum", SPUR, {"z1": 14, "z2": 28, "b": 12}, "warn"),
    ("K_range", EXAMPLE_2, {"d0": 40}, "warn"),
    ("K_range", EXAMPLE_2, {"K": 520}, "warn"),
    ("root_angle_sum", SPUR | {"beta_n": 0.5}, {"z1": 14, "z2": 28, "b": 12}, "warn"),
    ("module_change", FREE | {"W2": 2.8, "x_tau1": 0}, {"W2": 3.2}, "fail"),
    ("tip_trim_depth1", EXAMPLE_1 | {"d_ae_cut1": 215}, {"d_ae_cut1": 180}, "fail"),
    ("root_space1", EXAMPLE_1, {"W2": 8.7}, "fail"),
    ("root_space2", EXAMPLE_1 | {"cutting": "single", "form": "III", "d0": 200}, {"d0": 1000, "x_tau1": -0.5}, "fail"),
    ("clearance1", EXAMPLE_2, {"c_coef": 0.1, "K_a1": 1.5}, "fail"),
    ("clearance2", EXAMPLE_2, {"c_coef": 0}, "fail"),
    ("K_rounding", EXAMPLE_2 | {"K": 240}, {"K": 300}, "warn"),
    ("measuring_section1", EXAMPLE_1, {"d_ae_cut1": 150}, "fail"),
    ("tip_trim2", EXAMPLE_1 | {"d_ae_cut2": 503}, {"d_ae_cut2": 510}, "fail"),
    ("undercut_outer1", UNDERCUT | {"x_n1": 0.6}, {"x_n1": 0}, "fail"),
    ("undercut_inner1", UNDERCUT | {"x_n1": 0.6}, {"x_n1": 0}, "fail"),
    ("undercut_outer2", SPUR, {"z1": 14, "z2": 14, "x_n1": 0.5, "b": 8}, "fail"),
    ("undercut_inner2", SPUR, {"z1": 14, "z2": 14, "x_n1": 0.5, "b": 8}, "fail"),
    ("top_land1", UNDERCUT, {"x_n1": 0.5}, "warn"),
    ("top_land1", UNDERCUT | {"x_n1": 0.4}, {"hardened": True}, "warn"),
    ("top_land1", UNDERCUT, {"x_n1": 0.9}, "fail"),
    ("top_land2", UNDERCUT, {"x_tau1": 0.5, "x_n1": -0.3}, "warn"),
    ("pointed_tooth1", UNDERCUT, {"x_n1": 0.9}, "fail"),
    ("taper_ratio1", EXAMPLE_1, {"d0": 1000, "form": "III", "cutting": "single"}, "fail"),
    ("taper_ratio2", EXAMPLE_1, {"d0": 200}, "fail"),
    ("taper_angle1", EXAMPLE_1, {"d0": 150, "cutting": "single"}, "fail"),
    ("taper_angle2", EXAMPLE_1, {"d0": 150}, "fail"),
    ("axial_overlap", EXAMPLE_1, {"b": 40}, "warn"),
    ("continuous_mesh", SPUR, {"h_a_coef": 0.5}, "fail"),
    ("form_module", FREE, {"m_n": 1.5, "b": 10, "d0": 80}, "warn"),
    ("form_cone_distance", FREE, {"m_n": 2, "b": 15, "d0": 100}, "warn"),
    ("form_spiral_angle", FREE | {"form": "III"}, {"beta_n": 22}, "warn"),
    ("form_crown_teeth", FREE, {"z2": 100}, "warn"),
    ("form_crown_teeth", FREE | {"form": "III"}, {"z2": 30}, "warn"),
    ("head_ratio", EXAMPLE_3, {"d0": 1000}, "warn"),
    ("head_ratio", SPUR, {"d0": 250}, "warn"),
    ("head_cone_distance", EXAMPLE_1, {"d0": 630}, "warn"),
    ("head_face_width", EXAMPLE_1, {"b": 81}, "warn"),
    ("head_module", EXAMPLE_1, {"d0": 250}, "warn"),
    ("head_depth", EXAMPLE_1, {"d0": 200}, "warn"),
    ("head_depth", FREE | {"d0": 304.8}, {"d0": 50.8, "b": 8}, "warn"),
    ("secondary_cutting", EXAMPLE_3, {"d0": 500}, "warn"),
    ("tip_radius_blade", EXAMPLE_1, {"rho_k0": 4.5}, "warn"),
    ("form_machine", EXAMPLE_1 | {"R_machine": 340}, {"R_machine": 320}, "warn"),
    ("machine_cone_distance", EXAMPLE_1 | {"R_machine": 240}, {"R_machine": 230}, "fail"),
    ("increasing_ratio", FREE | {"speed_increasing": True, "z2": 63}, {"z2": 64}, "warn"),
    ("recommended_pair", FREE, {"z1": 11, "z2": 16, "b": 12}, "warn"),
    ("tip_radius1", EXAMPLE_1, {"rho_k0": 6}, "fail"),
    ("tip_radius2", EXAMPLE_1, {"rho_k0": 12}, "fail"),
]
#: These have no second outcome: a bad pitch angle is an error of the case, and the rest are never checked or only warn.
ONE_SIDED = {"pitch_angle", "point_width_series", "form_regions", "head_limits", "rack_edition"}


@pytest.mark.slow
@pytest.mark.parametrize(("id", "sound", "change", "status"), CASES)
def test_a_check_passes_and_then_does_not(id, sound, change, status):
    assert bevel(**sound).checks[id] == "pass"
    broken = bevel(**sound | change)
    assert broken.checks[id] == status
    assert broken.verdict in (status, "fail")
    assert broken.record["checks"][id]["advice"]["ru"]


#: tests/standards/test_check_mode.py has these.
CHECK_MODE = {"root_angle_agrees", "tip_angle_agrees", "K_agrees", "K_l_agrees", "point_width_agrees", "depth_taper"}


def test_every_check_is_covered():
    assert {re.sub("[12]$", "", id) for id, *_ in CASES} == RULES.keys() - ONE_SIDED - CHECK_MODE


def test_the_unshifted_pinion_is_undercut_at_both_ends():
    checks = bevel(**UNDERCUT).checks
    assert [checks[f"undercut_{end}{g}"] for g in "12" for end in ("outer", "inner")] == ["fail"] * 2 + ["pass"] * 2


def test_what_cannot_be_checked_is_listed_with_its_reason():
    record = bevel(**EXAMPLE_1 | {"d0": 410}).record
    for id in ("form_regions", "head_limits"):
        assert record["checks"][id]["status"] == "skipped"
        assert record["checks"][id]["note"]["en"]
    assert "the quality of the mesh was checked instead" in record["checks"]["form_regions"]["note"]["en"]
    assert record["verdict"] == "pass"


def test_the_overlap_has_no_limit_at_a_small_spiral_angle():
    assert bevel(**FREE | {"beta_n": 20}).checks["axial_overlap"] == "skipped"


def test_a_blade_outside_the_series_warns():
    assert bevel(z1=40, z2=80, m_n=0.4, beta_n=30).checks["point_width_series"] == "warn"
