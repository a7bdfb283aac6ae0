"""Items 7, 13, 14 and 17 of table 2. The expected values are worked out by hand from their text."""

from math import cos, hypot, pi, radians, tan

import pytest

import gostreport
from tests.support.bevel import EXAMPLE_1, EXAMPLE_3, bevel

#: The width of a rack's tooth space at its root, in modules.
SPACE = pi / 2 - 2.5 * tan(radians(20))
PAIR = {"z1": 20, "z2": 40, "beta_n": 35, "form": "I", "d0": 250, "b": 30}


def near(value, tolerance=0.0006):
    return pytest.approx(value, abs=tolerance)


@pytest.mark.parametrize(("m_n", "W2", "correction"), [(3, 2.0, -0.024), (4, 2.6, 0.060), (9, 6.0, -0.072)])
def test_item_13_takes_the_rounding_up_in_the_dedendum(m_n, W2, correction):
    values = bevel(**PAIR, m_n=m_n).values
    assert (values["W2"], values["delta_h_f"], values["m_n"]) == (W2, near(correction), m_n)
    assert values["h_f1"] + values["h_f2"] == near(2.5 * m_n + 2 * correction, 0.002)


def test_item_13_takes_it_up_in_the_thickness_when_there_is_a_modification():
    report = bevel(**PAIR, m_n=4, x_tau1=0.12)
    assert (report.values["W2"], report.values["x_tau1"]) == (3.2, round(3.2 / 4 - SPACE, 2))
    assert "delta_h_f" not in report.values
    assert report.record["changes"] == {"x_tau1": {"old": 0.12, "new": 0.14, "clause": "2.13"}}


@pytest.mark.parametrize(
    ("m_n", "excess", "kept"),
    [(4, 0.059, True), (4, 0.061, False), (4, -0.019, True), (4, -0.021, False), (1, 0.099, True), (1, 0.101, False)],
)
def test_item_13_changes_the_module_only_past_its_limits(m_n, excess, kept):
    W2 = round((SPACE - excess) * m_n, 4)
    values = bevel(**PAIR | {"b": 6 * m_n}, m_n=m_n, W2=W2, x_tau1=0).values
    assert values["m_n"] == (m_n if kept else near(W2 / SPACE))
    assert values["R"] == near(values["m_n"] * hypot(20, 40) / (2 * cos(radians(35))))


def test_the_stock_of_blades_is_kept_to():
    assert bevel(**PAIR, m_n=4, W2_stock=[2.0, 2.5, 3.0]).values["W2"] == 2.5


def test_single_side_cutting_refines_nothing():
    report = bevel(**EXAMPLE_1, cutting="single")
    assert (report.values["x_tau1"], "W2" in report.values, report.record["changes"]) == (0.12, False, {})


def test_item_14_shifts_the_design_section_to_keep_the_outer_module():
    values = bevel(**PAIR, m_n=4, m_te_target=5.5).values
    assert values["m_te"] == near(5.5, 1e-4)
    assert values["l_e"] == near(0.5 * hypot(20, 40) * (5.5 - 4 / cos(radians(35))))


@pytest.mark.parametrize(
    ("W2", "changed"), [(5.2, {"x_tau1"}), (5.1, {"x_tau1", "K_l"}), (4.9, {"x_tau1", "K_l", "beta_n"})]
)
def test_item_17_moves_the_thickness_then_the_section_then_the_angle(W2, changed):
    report = bevel(**EXAMPLE_1, W2=W2, x_tau1=0.12)
    v = report.values
    assert report.record["changes"].keys() == changed
    assert abs(v["x_tau1"] - 0.12) <= 0.05 + 1e-9
    assert 0.8 <= v["K_l"] <= 1.2
    assert abs(v["beta_n"] - 35) <= 3
    assert v["m_n"] == near((10 - v["K_l"] * 75 / hypot(20, 50)) * cos(radians(v["beta_n"])))
    assert v["m_n"] * (SPACE + v["x_tau1"]) == near(W2, 0.005 * v["m_n"])


def test_item_17_leaves_a_small_spiral_angle_alone():
    report = bevel(**EXAMPLE_1 | {"beta_n": 25}, W2=4.9, x_tau1=0.08)
    assert (report.values["beta_n"], report.checks["x_tau_change"]) == (25, "warn")


def test_a_module_out_of_reach_is_refused_with_the_range():
    with pytest.raises(gostreport.CaseError, match=r"m_n_target.*12\.68\d* to 17\.94"):
        bevel(**EXAMPLE_3 | {"m_n_target": 19})


@pytest.mark.parametrize(
    ("gear", "b"),
    [
        ({"m_n": 4, "d0": 250}, 38),  # 0.35 R = 38.2
        ({"m_n": 4, "d0": 200, "z2": 45}, 40),  # the most that the head allows
        ({"m_n": 4, "d0": 400, "z2": 80}, 56),  # 14 m_n
        ({"m_n": 4, "d0": 160, "beta_n": 15}, 27),  # 0.3 R = 27.8
        ({"m_n": 4, "d0": 125, "form": "III"}, 32),  # 0.3 R = 32.8
        ({"m_n": 0.8, "d0": 40, "form": "II"}, 6.5),  # 0.3 R = 6.55, in steps of 0.5
        ({"m_te": 6, "d0": 250}, 40),  # 0.3 R_e = 40.2
        ({"m_te": 2.1, "d0": 80, "form": "II"}, 11),  # m_n comes out under 2, so 0.25 R_e = 11.7
    ],
)
def test_item_7_takes_the_widest_face_allowed(gear, b):
    report = bevel(**{key: value for key, value in PAIR.items() if key != "b"} | gear)
    assert (report.values["b"], report.record["values"]["b"]["origin"]) == (b, "program")
    assert report.checks["face_width_cone"] == report.checks["face_width_module"] == "pass"


@pytest.mark.parametrize(("x_n1", "method"), [(0.4, "pitch_chord"), (0.41, "concentric_chord")])
def test_the_wheel_is_measured_on_the_concentric_circle_after_a_large_shift(x_n1, method):
    values = bevel(**EXAMPLE_1, x_n1=x_n1).values
    assert (values["measuring1"], values["measuring2"]) == ("pitch_chord", method)
