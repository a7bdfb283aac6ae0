"""From four numbers to a design: the appendices' choices, and where each says it came from."""

import collections
import math

import pytest

from gostreport.cases.parse import parse_case
from gostreport.writers.terminal import sheet_text
from tests.support.bevel import EXAMPLE_1, bevel, case, ordinary_gears

PINNED = {"m_n": 4, "beta_n": 35, "form": "I", "d0": 250, "b": 30, "cutting": "single"}


def text_of(**gear):
    return sheet_text(parse_case(case(**gear)).compute(), "en")


@pytest.mark.parametrize(
    ("z1", "z2", "x_n1"),
    [
        (20, 40, 0.22),  # a cell
        (20, 45, 0.24),  # between u = 2 and 2.5
        (35, 70, 0.14),  # between z = 30 and 40: 0.135
        (14, 112, 0.38),  # the last column holds for any larger ratio
        (22, 66, 0.26),  # between both: 0.6·0.2754 + 0.4·0.2331
        (23, 23, 0),
    ],
)
def test_the_shift_is_interpolated_in_table_1(z1, z2, x_n1):
    entry = bevel(**PINNED, z1=z1, z2=z2).record["values"]["x_n1"]
    assert (entry["value"], entry["origin"]) == (x_n1, "standard")


@pytest.mark.parametrize(
    ("gear", "status"),
    [({"z1": 45, "z2": 90}, None), ({"z1": 20, "z2": 40, "alpha_n": 16}, None), ({"z1": 12, "z2": 18}, "warn")],
)
def test_the_32_steps_take_over_outside_the_table(gear, status):
    report = bevel(**PINNED | gear)
    assert "shift_step_31" in report.values
    assert 0.05 < report.values["x_n1"] < 0.35
    assert report.checks.get("recommended_pair") == status


def test_a_non_orthogonal_pair_enters_the_tables_as_its_equivalent():
    """The equivalent orthogonal pair has the same equivalent cylindrical gears."""
    v = bevel("exact", **PINNED, z1=16, z2=32, Sigma=60).values
    delta = math.atan(1 / v["u_vb"])
    assert v["z_vb1"] / math.cos(delta) == pytest.approx(v["z_vt1"])
    assert v["z_vb1"] * v["u_vb"] / math.sin(delta) == pytest.approx(v["z_vt2"])
    # z_vb1 = 14.26 and u_vb = 1.58, between 0.18, 0.23 and 0.17, 0.22.
    assert v["x_n1"] == 0.22


@pytest.mark.parametrize(("z2", "beta_n", "x_tau1"), [(49, 35, 0), (50, 15, 0.04), (80, 29, 0.08), (100, 42, 0.18)])
def test_the_thickness_modification_is_marked_as_the_programs(z2, beta_n, x_tau1):
    entry = bevel(**PINNED | {"z1": 20, "z2": z2, "beta_n": beta_n}).record["values"]["x_tau1"]
    assert (entry["value"], entry["origin"]) == (x_tau1, "program")


def test_every_choice_can_be_pinned():
    pins = {"form": "II", "d0": 190.5, "b": 27.5, "x_n1": 0.3, "W2": 2.6, "K": 180, "K_a1": 0.8, "K_a2": 0.9}
    pins |= {"x_tau1": 0, "rho_k0": 0.8}
    values = bevel(z1=20, z2=40, m_n=4, beta_n=30, **pins).record["values"]
    assert {id: (values[id]["value"], values[id]["origin"]) for id in pins} == {
        id: (value, "case") for id, value in pins.items()
    }


def test_the_search_picks_a_head_that_passes():
    gear = {"z1": 23, "z2": 61, "m_n": 5, "beta_n": 35}
    report = bevel(**gear)
    assert (report.verdict, report.record["values"]["d0"]["origin"]) == ("pass", "program")
    assert bevel(**gear, form=report.values["form"], d0=report.values["d0"]).values == report.values
    assert "the conditions of cutting and the quality of the mesh" in text_of(**gear)
    assert bevel(**gear, d0_stock=[250, 500]).values["d0"] in (250, 500)


def test_a_head_with_known_limits_wins_a_tie():
    assert bevel(z1=19, z2=19, m_n=2, beta_n=5).values["d0"] == 60


def test_when_nothing_passes_the_nearest_design_comes_with_its_failures():
    gear = {"z1": 9, "z2": 12, "m_n": 3, "beta_n": 5}
    assert bevel(**gear).verdict == "fail"
    assert "falls short of the requirements" in parse_case(case(**gear)).trial().notices[0].say("en")


@pytest.mark.parametrize("beta_n", [0, 20, 35])
@pytest.mark.parametrize("m_n", [0.4, 0.8, 1.5])
def test_fine_pitches_and_zero_spiral_angles_work(m_n, beta_n):
    report = bevel(z1=30, z2=60, m_n=m_n, beta_n=beta_n)
    assert report.verdict != "fail"
    assert report.values["m_n"] == pytest.approx(m_n, rel=0.1)


def test_appendix_1s_example():
    """d_e1 = 300 mm, u = 4 and β_n = 35° give 25.49."""
    assert bevel(z1=25, z2=100, m_te=12, beta_n=35, form="I", d0=1000).values["z1_recommended"] == 25.49


@pytest.mark.parametrize("Sigma", [45, 90, 120])
@pytest.mark.parametrize("hand", ["right", "left"])
def test_the_forces_lie_along_the_flanks_normal_and_balance(hand, Sigma):
    v = bevel("exact", **PINNED, z1=20, z2=30, Sigma=Sigma, hand=hand, torque1=100).values
    assert v["F_t"] == pytest.approx(100_000 / (v["d1"] / 2))
    normal = v["F_t"] / math.cos(math.radians(20)) / math.cos(math.radians(35))
    for turn in ("cw", "ccw"):
        # In the plane of the axes: the pinion's axis is real, and the mesh lies towards the wheel's axis.
        on_pinion = complex(v[f"F_a_{turn}1"], -v[f"F_r_{turn}1"])
        wheel_axis = complex(math.cos(math.radians(Sigma)), math.sin(math.radians(Sigma)))
        on_wheel = complex(v[f"F_a_{turn}2"], v[f"F_r_{turn}2"]) * wheel_axis
        assert abs(on_pinion + on_wheel) < 1e-6
        assert math.hypot(abs(on_pinion), v["F_t"]) == pytest.approx(normal)
    # A right-hand pinion that turns clockwise, seen from the apex, is pushed away from it.
    assert (v["F_a_cw1"] > v["F_a_ccw1"]) == (hand == "right")


def test_the_equivalent_spur_gear_has_the_pitch_ellipses_curvature():
    v = bevel("exact", **EXAMPLE_1).values
    minor = v["d1"] / 2 / math.cos(math.radians(v["delta1"]))
    major = minor / math.cos(math.radians(35))
    assert v["z_vn1"] == pytest.approx(2 * major**2 / minor / v["m_n"])


def test_the_limit_circle_is_where_the_mates_tip_meets_the_line_of_action():
    v = bevel("exact", **EXAMPLE_1).values
    for g, mate in ("12", "21"):
        room = []
        for end in "ei":
            own, other, alpha = v[f"d_vt{end}{g}"] / 2, v[f"d_vt{end}{mate}"] / 2, math.radians(v[f"alpha_t{end}"])
            reach = math.sqrt((v[f"d_avt{end}{mate}"] / 2) ** 2 - (other * math.cos(alpha)) ** 2)
            limit = math.hypot(own * math.cos(alpha), (own + other) * math.sin(alpha) - reach)
            assert v[f"d_lvt{end}{g}"] == pytest.approx(2 * limit)
            room.append(limit - own + v[f"h_f{end}{g}"])
        assert v[f"rho_k0_max{g}"] * (1 - math.sin(math.radians(20))) == pytest.approx(min(room))


@pytest.mark.slow
@pytest.mark.parametrize("part", range(4))
def test_ordinary_cases_come_out_without_a_failure(part):
    """A tenth of the sample that `python -m tools.benchmarks.ordinary` measures."""
    gears = list(ordinary_gears(19326, 100))[part::4]
    assert collections.Counter(bevel(**gear).verdict for gear in gears)["fail"] == 0
