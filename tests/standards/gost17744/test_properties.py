"""What holds for every Novikov case."""

import math

import pytest

import gostreport
from tests.support.novikov import FULL, extreme_gears, novikov, sound_gears


@pytest.mark.parametrize("gear", list(sound_gears(3, 60)))
def test_a_sound_pair_is_consistent(gear):
    report = novikov(**gear)
    v = report.values
    assert report.verdict != "fail"
    assert None not in v.values()
    assert v["d1"] + v["d2"] == pytest.approx(2 * v["a"], abs=0.00021)
    assert v["k"] * v["p_x"] + v["delta_b"] == pytest.approx(v["b"], abs=1e-9)
    assert 0 <= v["delta_b"] < v["p_x"]
    assert v["q21"] > 0 < v["q22"]
    for g in (1, 2):
        assert v[f"d_a{g}"] - v[f"d_f{g}"] == pytest.approx(2 * v["h"], abs=0.00021)
        assert 0 < v[f"h_y{g}"] < v["h_a_coef"] * v["m"]
        assert 0 < v[f"s_y{g}"] < math.pi * v["m"] / 2
    # A point is on the face for b/p_x pitches, and a pair from its first point's entry to its second's exit.
    for kind, mean in (("k", 2 * v["b"] / v["p_x"]), ("p", (v["b"] + v["q21"]) / v["p_x"])):
        shares = {int(id[4:-1]): share for id, share in v.items() if id.startswith("eps_") and id.endswith(kind)}
        assert all(0 <= share <= 1 for share in shares.values())
        assert sum(shares.values()) == pytest.approx(1, abs=0.00016)
        assert sum(n * share for n, share in shares.items()) == pytest.approx(mean, abs=0.00005 * sum(shares))
    if "b" not in gear:
        assert report.checks["axial_overlap"] == "pass"
        assert v["pairs_min"] == 2 or v["b_least"] + 1 > 1.25 * v["d1"]
        assert v["b"] - 1 < max(1.25 * v["p_x"], v["p_x"] + v["q22"])


@pytest.mark.parametrize("gear", [gear for gear in sound_gears(4, 30) if "beta" in gear])
def test_the_centre_distance_and_the_helix_angle_lead_to_the_same_pair(gear):
    from_angle = novikov("exact", **gear).values
    from_distance = novikov("exact", **{key: gear[key] for key in gear if key != "beta"}, a=from_angle["a"]).values
    for id in ("beta", "p_x", "d_a2", "s_y1", "W2"):
        assert from_distance[id] == pytest.approx(from_angle[id], rel=1e-8)


def test_every_length_scales_with_the_module_and_nothing_else_moves():
    lengths = {key: 3 * FULL[key] for key in ("m", "a", "b", "D_k", "d_a0")}
    small, large = (novikov("exact", **gear).record["values"] for gear in (FULL, FULL | lengths))
    for id, entry in small.items():
        expected = 3 * entry["value"] if entry["unit"] == "mm" else entry["value"]
        # The last approximation of F stops at the printed digit, which depends on the size.
        assert large[id]["value"] == pytest.approx(expected, abs=1e-6 if "F_approx" in id else 1e-8), id


@pytest.mark.slow
def test_an_extreme_case_gives_a_sheet_or_an_error_and_no_senseless_size_passes(monkeypatch):
    monkeypatch.setattr("gostreport.calc.remedies.MOST_TRIALS", 0)  # test_choices.py follows the remedies
    verdicts = []
    for index, gear in enumerate(extreme_gears(5, 200)):
        try:
            report = novikov(("standard", "exact")[index % 2], **gear)
        except gostreport.CaseError:
            continue
        verdicts.append(report.verdict)
        if report.verdict != "fail":
            v = report.values
            assert None not in v.values(), gear
            assert all(v[f"{id}{g}"] > 0 for id in ("d_f", "s_y", "h_y", "W", "D_r", "D_r_special") for g in (1, 2)), (
                gear
            )
    assert len(verdicts) > 120
    assert set(verdicts) >= {"warn", "fail"}
