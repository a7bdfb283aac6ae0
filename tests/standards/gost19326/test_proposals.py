"""Advice on a bevel sheet has a value, and works when it is followed."""

import pytest

from tests.support.bevel import EXAMPLE_1, EXAMPLE_2, EXAMPLE_3, UNDERCUT, case, four, scope_gears
from tests.support.remedies import follow_remedies


@pytest.mark.slow
@pytest.mark.parametrize(
    ("gear", "id", "keys"),
    [
        (four(20, 60, 10, 35, form="III", d0=400, b=115, W2=8), "taper_ratio2", {"b"}),
        (four(17, 17, 4, 35), "recommended_pair", {"beta_n"}),
        (four(17, 17, 4, 35), "axial_overlap", {"z1", "z2", "m_n"}),
        (four(20, 20, 3, 0), "root_angle_sum", {"z1", "z2"}),
        (four(27, 64, 25, 35, form="II", d0=1000), "K_range", {"form"}),
        (four(15, 116, 5, 25, form="III", d0=250), "secondary_cutting", {"d0"}),
        (four(20, 20, 6, 10, d0=160), "head_depth", {"d0"}),
        (four(20, 63, 5.5, 35, x_tau1=0.12), "point_width", {"x_tau1"}),
        (four(13, 32, 4, 0, K_a1=1, K_a2=1), "taper_ratio1", {"K_a1"}),
        (four(9, 12, 3, 5), "undercut_outer1", {"z1", "z2"}),
        ({"z1": 20, "z2": 41, "m_te": 2.5, "beta_n": 35, "b": 16}, "face_width_cone", {"b"}),
        (UNDERCUT | {"z1": 14}, "undercut_outer1", {"x_n1"}),
        (EXAMPLE_1 | {"rho_k0": 6}, "tip_radius1", {"rho_k0"}),
        (EXAMPLE_1 | {"d_ae_cut2": 510}, "tip_trim2", {"d_ae_cut2"}),
        (EXAMPLE_1 | {"K_l": 1.25}, "design_section", {"K_l"}),
        (EXAMPLE_2 | {"K": 300}, "K_rounding", {"K"}),
        (EXAMPLE_3, "beta_change", {"beta_n"}),
    ],
)
def test_a_check_gets_a_remedy_that_works(gear, id, keys):
    remedies = follow_remedies(case(**gear))[id].get("remedies", [])
    assert keys in [set(remedy["changes"]) for remedy in remedies]
    assert all(None not in remedy["changes"].values() for remedy in remedies if set(remedy["changes"]) == keys)


@pytest.mark.slow
def test_every_remedy_in_a_sample_of_the_scope_works():
    checks = [check for gear in scope_gears(7, 15) for check in follow_remedies(case(**gear)).values()]
    troubled = [check for check in checks if check["status"] in ("warn", "fail")]
    assert sum("remedies" in check for check in troubled) > len(troubled) / 2


@pytest.mark.parametrize(
    ("gear", "id"),
    [
        ({"z1": 26, "z2": 26, "m_te": 20, "beta_n": 30, "d0_stock": [60, 160, 400]}, "head_depth"),
        (four(17, 143, 10, 35, d0_stock=[200, 400, 500]), "secondary_cutting"),
    ],
)
def test_what_rules_a_pair_out_gets_its_remedy_before_the_lesser_warnings(gear, id):
    assert {"d0_stock": None} in [remedy["changes"] for remedy in follow_remedies(case(**gear))[id]["remedies"]]
