"""Seeded properties over the standard's whole scope, against geometry that is worked out here."""

import math
import random
from math import cos, degrees, radians, sin, tan

import pytest

import gostreport
from gostreport.cases.parse import parse_case
from tests.support.bevel import EXAMPLE_1, bevel, case, sound_gears, wild_gears

GEARS = list(sound_gears(3, 120))


def close(value, tolerance=1e-7):
    return pytest.approx(value, abs=tolerance, rel=1e-9)


def exact_values(**gear):
    """A trial has the sheet's own numbers, as a test below shows, and is several times quicker."""
    return {id: cell.value for id, cell in parse_case(case("exact", **gear)).trial().cells.items()}


@pytest.fixture(scope="module")
def sheets():
    found = [(gear, exact_values(**gear)) for gear in GEARS]
    whole = [(gear, values) for gear, values in found if None not in values.values()]
    assert len(whole) > 100
    return whole


@pytest.mark.slow
def test_the_pitch_cones_roll_on_each_other(sheets):
    for _, v in sheets:
        assert v["delta1"] + v["delta2"] == close(v["Sigma"])
        assert sin(radians(v["delta2"])) / sin(radians(v["delta1"])) == close(v["z2"] / v["z1"])
        assert v["R_e"] - v["l_e"] == close(v["R"])
        for g in "12":
            assert v[f"d{g}"] == close(2 * v["R"] * sin(radians(v[f"delta{g}"])))
            assert v[f"d_e{g}"] == close(2 * v["R_e"] * sin(radians(v[f"delta{g}"])))
            assert math.pi * v[f"d{g}"] * cos(radians(v["beta_n"])) / v[f"z{g}"] == close(v["s_n1"] + v["s_n2"])


@pytest.mark.slow
def test_the_crown_lies_on_the_back_cone(sheets):
    for _, v in sheets:
        for g in "12":
            crown = complex(v[f"B{g}"], v[f"d_ae{g}"] / 2)
            delta = radians(v[f"delta{g}"])
            along_the_generator = crown * complex(cos(delta), -sin(delta))
            assert (along_the_generator.real, along_the_generator.imag) == (close(v["R_e"]), close(v[f"h_ae{g}"]))


def test_each_form_has_its_cones_and_the_clearance_is_kept(sheets):
    for gear, v in sheets:
        clearance = v["c_coef"] * v["m_n"] + v.get("delta_h_f", 0)
        for g, mate in ("12", "21"):
            # At the inner end whatever K_a is; along the whole tooth in forms I and III.
            assert v[f"h_fi{mate}"] - v[f"h_ai{g}"] == close(clearance)
            if gear["form"] != "II":
                assert v[f"h_fe{mate}"] - v[f"h_ae{g}"] == close(clearance)
            if gear["form"] == "I":
                assert v[f"h_fe{g}"] / v["R_e"] == close(v[f"h_fi{g}"] / (v["R_e"] - v["b"]))
            if gear["form"] == "III":
                assert (v[f"delta_a{g}"], v[f"delta_f{g}"]) == (close(v[f"delta{g}"]),) * 2


def test_the_tooth_line_is_an_arc_of_the_cutter(sheets):
    for _, v in sheets:
        radius, beta = v["d0"] / 2, radians(v["beta_n"])
        to_centre = math.hypot(v["R"] - radius * sin(beta), radius * cos(beta))
        for id, distance in (("beta_ne", v["R_e"]), ("beta_ni", v["R_e"] - v["b"]), ("beta_nx1", v["R_x1"])):
            # The law of cosines in the triangle of the apex, the cutter's centre and the point.
            corner = math.acos((distance**2 + radius**2 - to_centre**2) / (2 * distance * radius))
            assert v[id] == close(90 - degrees(corner), 1e-6)


def test_the_cutter_leaves_the_tooth_that_was_asked_for(sheets):
    """The wheel's space at the pitch cone is the pinion's tooth."""
    double_side = [v for gear, v in sheets if "W2" in v]
    assert len(double_side) > 50
    for v in double_side:
        space = v["W2"] + 2 * v["h_f2"] * tan(radians(v["alpha_n"]))
        assert space == close(v["s_n1"], 1e-6)


def test_top_lands_match_a_traced_involute(sheets):
    for _, v in sheets:
        for g in "12":
            pitch, tip = v[f"d_vte{g}"] / 2, v[f"d_avte{g}"] / 2
            base = pitch * cos(radians(v["alpha_te"]))

            def polar_angle(radius, base=base):
                unrolled = math.sqrt(radius**2 - base**2) / base
                return unrolled - math.atan(unrolled)

            transverse = 2 * tip * (v[f"s_te{g}"] / (2 * pitch) + polar_angle(pitch) - polar_angle(tip))
            lead_angle = math.atan2(tip * sin(radians(v["beta_ne"])), pitch * cos(radians(v["beta_ne"])))
            assert v[f"s_nae{g}"] == close(transverse * cos(lead_angle), 1e-6)


def test_the_contact_ratio_is_the_path_over_the_base_pitch(sheets):
    for _, v in sheets:
        alpha = radians(v["alpha_t"])
        radii = [v[f"d{g}"] / 2 / cos(radians(v[f"delta{g}"])) for g in "12"]
        path = sum(
            math.sqrt((r + v[f"h_a{g}"]) ** 2 - (r * cos(alpha)) ** 2) - r * sin(alpha)
            for r, g in zip(radii, "12", strict=True)
        )
        assert v["eps_alpha"] == close(path / (math.pi * v["d1"] / v["z1"] * cos(alpha)))


def test_chords_match_the_equivalent_circle(sheets):
    """Items 4 to 6 are the first terms of a series, so the next term bounds the difference."""
    for _, v in sheets:
        for g in "12":
            radius = v[f"d{g}"] / (2 * cos(radians(v[f"delta{g}"])) * cos(radians(v["beta_n"])) ** 2)
            half = v[f"s_n{g}"] / (2 * radius)
            assert v[f"s_n_chord{g}"] == close(2 * radius * sin(half), radius * half**5 / 60 + 1e-7)
            assert v[f"h_a_chord{g}"] == close(v[f"h_a{g}"] + radius * (1 - cos(half)), radius * half**4 / 24 + 1e-7)


@pytest.mark.slow
def test_the_two_routes_agree():
    compared = 0
    for gear in GEARS[:60]:
        shared = {key: value for key, value in gear.items() if key not in ("m_n", "m_te")} | {"cutting": "single"}
        one = exact_values(**shared, m_n=gear.get("m_n", 0.8 * gear.get("m_te", 0)))
        other = exact_values(**shared, m_te=one["m_te"])
        for id in one.keys() & other.keys():
            if isinstance(one[id], float):
                # A case's number is kept to six decimals, and z_c multiplies that of the module.
                assert other[id] == pytest.approx(one[id], rel=2e-5, abs=1e-4), (id, gear)
                compared += 1
    assert compared > 7000


@pytest.mark.slow
def test_inches_give_what_millimetres_give():
    rng = random.Random(4)
    for _ in range(20):
        inches = {"m_n": rng.randint(8, 30) / 100, "b": rng.randint(5, 10) / 10, "d0": rng.choice([6, 7.5, 9, 12])}
        rest = {"z1": rng.randint(17, 30), "z2": rng.randint(30, 70), "beta_n": rng.randint(0, 40), "form": "II"}
        metric = bevel(**rest, **{key: f"{value * 25.4:.4f} mm" for key, value in inches.items()})
        assert bevel(**rest, **{key: f"{value} in" for key, value in inches.items()}).record == metric.record


@pytest.mark.slow
def test_a_search_trial_gives_the_sheets_own_numbers():
    for index, gear in enumerate(GEARS[:30]):
        parsed = parse_case(case(("standard", "exact")[index % 2], **gear))
        computed, trial = parsed.compute(), parsed.trial()
        assert {id: cell.value for id, cell in trial.cells.items()} == {
            id: cell.value for id, cell in computed.sheet.cells.items()
        }


@pytest.mark.slow
def test_tables_3_and_4_lose_at_most_a_micrometre_to_rounding():
    """Their formulas are worked again, unrounded, from the rounded table 2."""
    lengths = 0
    for gear in GEARS:
        sheet = parse_case(case(**gear)).trial()
        rows = [row for s in sheet.sections if s.key in ("measurement", "quality") for g in s.groups for row in g.rows]
        for cell in (cell for row in rows if row.origin == "formula" for cell in row.cells):
            if (printed := cell.value) is not None:
                cell.value = cell.formula.evaluate(cell.gear)
                if cell.fmt.unit == "mm":
                    assert printed == close(cell.value, 0.001), (cell.id, gear)
                    lengths += 1
    assert lengths > 5000


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_wild_input_gives_a_sheet_or_an_error(seed):
    sheets = 0
    for index, gear in enumerate(wild_gears(seed, 40)):
        try:
            report = bevel(("standard", "exact")[index % 2], **gear)
        except gostreport.CaseError as error:
            assert all(problem.field.startswith("gear.") for problem in error.problems), gear
            continue
        sheets += 1
        assert report.verdict == "fail" or None not in report.values.values(), gear
        assert "NaN" not in report.to_json()
    assert sheets > 20


def test_a_failure_that_leaves_rows_undefined_still_gives_the_rest():
    report = bevel(**EXAMPLE_1 | {"d0": 60})
    assert (report.verdict, report.values["beta_ne"], report.values["s_x1"]) == ("fail", None, None)
    assert report.values["d_ae1"] == close(219.6998, 0.002)
    assert "sine" in report.record["values"]["s_x1"]["undefined"]
    assert report.checks["undercut_outer1"] == "skipped"
