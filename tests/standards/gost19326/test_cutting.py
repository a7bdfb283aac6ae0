"""Secondary cutting, the blade's tip, and the rules that hang on the machine and on the pair's use."""

from math import cos, hypot, radians, sin, tan

import pytest

import gostreport
from tests.standards.gost19326.cutter_sweep import margins
from tests.standards.gost19326.test_cutter_sweep import EXAMPLE, SMALL_HEAD
from tests.support.bevel import EXAMPLE_1, EXAMPLE_3, bevel
from tools.benchmarks.secondary_cutting import errors


@pytest.mark.parametrize("form", ["I", "II", "III"])
def test_the_standards_example_is_clear_for_finishing_and_for_roughing(form):
    report = bevel(**EXAMPLE, form=form)
    assert (report.checks["secondary_cutting"], report.values["roughing2"]) == ("pass", "generation_allowed")


def test_a_small_head_warns_and_the_rule_is_marked_as_the_programs():
    record = bevel(**SMALL_HEAD).record
    assert (record["verdict"], record["checks"]["secondary_cutting"]["status"]) == ("warn", "warn")
    assert record["checks"]["secondary_cutting"]["clause"] == record["values"]["secondary_margin_e"]["clause"] == ""


def test_at_a_small_spiral_angle_the_inner_end_can_decide():
    report = bevel(z1=14, z2=40, m_n=5, beta_n=0, form="III", d0=132, b=31, x_tau1=0.04)
    assert margins(report.values).finishing < 0
    assert (report.values["secondary_margin_e"] > 4, report.checks["secondary_cutting"]) == (True, "warn")


def test_roughing_by_plunging_is_an_instruction_and_no_warning():
    report = bevel(**EXAMPLE_3 | {"beta_n": 32})
    assert (report.values["roughing2"], report.verdict) == ("plunge_only", "pass")


@pytest.mark.slow
def test_the_formulas_call_nothing_clear_that_the_sweep_finds_cut():
    """`python -m tools.benchmarks.secondary_cutting` runs more."""
    assert all(-4 < error < 7 for error in errors(15, "finishing"))
    assert all(-0.2 < error < 7 for error in errors(15, "roughing"))


@pytest.mark.parametrize(("cutting", "fillets"), [("double", 2), ("single", 1)])
def test_the_blades_rounding_just_fills_the_slot(cutting, fillets):
    v = bevel("exact", **EXAMPLE_1, cutting=cutting).values
    for g, count in (("1", 1), ("2", fillets)):
        # A circle that touches the root and a flank leaves the root this far from their corner.
        from_the_corner = v[f"rho_k0_slot{g}"] / tan(radians(90 + 20) / 2)
        assert count * from_the_corner == pytest.approx(v[f"W_slot{g}"])
        assert v[f"rho_k0_allowed{g}"] == min(v[f"rho_k0_slot{g}"], v[f"rho_k0_max{g}"])
    assert v["W_slot2"] == pytest.approx(v.get("W2", v["W_slot2"]))


def test_a_width_from_gost_12289_is_not_held_to_item_7_1():
    gear = {"z1": 20, "z2": 40, "m_te": 2.5, "beta_n": 35, "b": 16}
    assert bevel(**gear, b_gost_12289=False).checks["face_width_cone"] == "fail"
    report = bevel(**gear, b_gost_12289=True)
    assert (report.checks["face_width_cone"], report.checks["face_width_module"]) == ("skipped", "skipped")
    assert (report.values["b"], report.verdict != "fail") == (16, True)
    with pytest.raises(gostreport.CaseError, match=r"b_gost_12289.*give the face width b"):
        bevel(z1=20, z2=41, m_te=2.5, beta_n=35, b_gost_12289=True)


@pytest.mark.parametrize("beta_n", [0, 0.01])
def test_item_23_only_warns_and_single_side_cutting_clears_it(beta_n):
    gear = {"z1": 20, "z2": 20, "m_n": 3, "beta_n": beta_n}
    assert (bevel(**gear).verdict, bevel(**gear).checks["root_angle_sum"]) == ("warn", "warn")
    single = bevel(**gear, cutting="single")
    assert ("root_angle_sum" in single.checks, single.verdict) == (False, "warn")


def test_a_pair_that_is_large_for_its_machine_gets_form_III():
    gear = {"z1": 23, "z2": 61, "m_n": 5, "beta_n": 35}
    R = 5 * hypot(23, 61) / (2 * cos(radians(35)))
    assert [bevel(**gear, R_machine=round(R / share)).values["form"] for share in (0.69, 0.71)] == ["I", "III"]
    assert "form_machine" not in bevel(**gear | {"beta_n": 20}, R_machine=200).checks


def test_a_fine_pitch_pair_of_form_III_gets_the_head_of_appendix_2():
    report = bevel(z1=30, z2=70, m_n=1.5, beta_n=35, form="III")
    assert report.values["d0_calc"] == pytest.approx(report.values["R"] * 2 * sin(radians(35)), abs=0.001)
    assert (report.values["d0"], report.verdict) == (80, "pass")
    assert bevel(z1=30, z2=70, m_n=1.5, beta_n=35, form="III", d0=88.9).checks["head_ratio"] == "warn"


def test_a_speed_increasing_pair_is_loaded_on_the_other_flank():
    reducing, increasing = (bevel(**EXAMPLE_1, torque1=100, speed_increasing=flag).values for flag in (False, True))
    assert [increasing[f"F_{x}_cw{g}"] for x in "ar" for g in "12"] == [
        reducing[f"F_{x}_ccw{g}"] for x in "ar" for g in "12"
    ]


def test_a_given_shift_needs_no_table_for_a_speed_increasing_pair():
    gear = {"z1": 20, "z2": 80, "m_n": 4, "beta_n": 35, "speed_increasing": True}
    assert bevel(**gear).record["values"]["x_n1"]["origin"] == "program"
    assert bevel(**gear, x_n1=0.2).verdict == "pass"
