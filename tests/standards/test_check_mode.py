"""mode = "check": an existing pair keeps what is given, and the rest is derived before it is guessed.

The crane pair is from a BevGear report at dsoftcon.be; the others are the examples of GOST 19326-73, Appendix 7.
"""

import itertools
import math
import tomllib

import pytest

import gostreport
from gostreport.cases.parse import parse_case
from gostreport.records.verification.differences import differences
from gostreport.records.verification.earlier import judge
from tests.support import INPUTS, bevel, novikov, round_trip
from tests.support.command import command
from tools.benchmarks.round_trip import designs

CRANE = {"z1": 14, "z2": 45, "m_n": 3.47, "m_te": 5, "beta_n": 35, "b": 36, "d0": 190.5, "cutting": "single"}
CRANE_CONES = {"delta_a1": 20.2666, "delta_a2": 74.7095, "delta_f1": 15.2905, "delta_f2": 69.7334}
CRANE_SIZES = {"R": 99.819, "h_a1": 4.338, "h_a2": 2.603, "h_f1": 3.470, "h_f2": 5.205}
#: The pair of Example 2.
FORM_II = {"z1": 17, "z2": 34, "m_n": 3, "beta_n": 25, "b": 22, "R_e_target": 75}


def checked(gear, drawing=None, arithmetic="standard", standard=bevel, **tables):
    case = standard.case(arithmetic, **gear) | {"mode": "check", "drawing": drawing or {}, **tables}
    return parse_case(case).trial()


def values(sheet, ids):
    return [sheet.cells[id].value for id in ids.split()]


def failed(sheet):
    return [id for id, check in sheet.checks.items() if check.status == "fail"]


def notices(sheet):
    return " ".join(notice.say("en") for notice in sheet.notices).replace("\u00a0", " ")


@pytest.mark.parametrize("arithmetic", ["standard", "exact"])
@pytest.mark.parametrize("to_minutes", [False, True])
def test_the_crane_pair_from_its_cone_angles(arithmetic, to_minutes):
    cones = {id: round(angle * 60) / 60 if to_minutes else angle for id, angle in CRANE_CONES.items()}
    sheet = checked(CRANE | cones, CRANE_SIZES, arithmetic)
    assert values(sheet, "form x_n1 m_n m_te") == ["I", 0.25, 3.47, 5]
    assert values(sheet, " ".join(cones)) == pytest.approx(list(cones.values()), abs=1e-9)
    assert values(sheet, " ".join(CRANE_SIZES)) == pytest.approx(list(CRANE_SIZES.values()), abs=0.001)
    assert [sheet.checks[f"drawing_{id}"].status for id in CRANE_SIZES] == ["pass"] * 5
    assert not failed(sheet)
    assert "Fitted to the drawing: x_n1 = 0.25 (0.24" in notices(sheet)


def test_the_crane_pair_gives_its_cone_angles_back():
    sheet = checked(CRANE | {"x_n1": 0.25, "form": "I"}, CRANE_CONES | CRANE_SIZES, "exact")
    assert values(sheet, " ".join(CRANE_CONES)) == pytest.approx(list(CRANE_CONES.values()), abs=0.0002)


@pytest.mark.parametrize(
    "gear",
    [
        {"z1": 14, "z2": 39, "m_te": 4.5357, "b": 25.4, "beta_n": 35, "x_tau1": 0.092, "K_l": 1},
        {"z1": 20, "z2": 63, "m_n": 5.5, "beta_n": 35, "x_tau1": 0.12},
        {"z1": 17, "z2": 85, "m_n": 3, "beta_n": 35, "W2": 2.37, "d0": 287, "b": 41.3},
    ],
)
def test_nothing_given_is_changed_and_no_point_width_is_rounded(gear):
    sheet = checked(gear)
    assert values(sheet, " ".join(gear)) == list(gear.values())
    assert not sheet.changes
    m_n, x_tau1, W2 = values(sheet, "m_n x_tau1 W2")
    assert pytest.approx(m_n * (math.pi / 2 - 2.5 * math.tan(math.radians(20)) + x_tau1), abs=0.005 * m_n) == W2


def test_both_modules_fix_the_design_section_and_the_missing_width():
    sheet = checked({key: value for key, value in CRANE.items() if key != "b"})
    assert values(sheet, "l_e b") == pytest.approx([5 * math.hypot(14, 45) / 2 - 99.819, 36], abs=0.002)
    assert "b = 36 mm" in notices(sheet)


def test_K_and_K_a_follow_from_the_angles_and_the_form_and_the_head_from_them():
    # θ_fΣ = 240′/sin 25° = 9°28′, shared as 4°07′ and 5°21′; θ_a is 0.8 and 0.9 of the mate's θ_f.
    cones = {"delta_f1": "22°27′", "delta_f2": "58°05′", "delta_a1": "30°51′", "delta_a2": "67°08′"}
    sheet = checked(FORM_II | cones)
    assert values(sheet, "form K K_a1 K_a2") == ["II", 240, 0.8, 0.9]
    assert sheet["x_n1"].value == round((0.5 - 247 / 568) * math.pi / 2 / math.tan(math.radians(20)), 2)
    assert abs(sheet["K_calc"].value - 240) <= 11


@pytest.mark.parametrize("cone", [{"delta_f1": "22°27′"}, {"delta_f2": "58°05′"}])
def test_K_and_one_root_angle_give_the_other(cone):
    assert values(checked(FORM_II | cone | {"K": 240}), "theta_f1 theta_f2") == pytest.approx([247 / 60, 321 / 60])


def test_swapped_tip_and_root_angles_are_pointed_out():
    cones = {"delta_f1": CRANE_CONES["delta_a1"], "delta_a1": CRANE_CONES["delta_f1"]}
    assert checked(CRANE | {"form": "II"} | cones).checks["depth_taper1"].status == "warn"


def test_equal_cone_angles_mean_form_III():
    gear = {"z1": 18, "z2": 58, "m_te": 20, "beta_n": 30, "b": 125}
    assert values(checked(gear | {"delta_f1": "17°14′", "delta_a2": "72°46′"}), "form") == ["III"]


@pytest.mark.parametrize(
    ("change", "id", "size"),
    [
        ({"form": "I", "x_n1": 0.25, **CRANE_CONES, "delta_f1": 15.2905 - 1 / 6}, "root_angle_agrees1", 1 / 6),
        ({"form": "I", "x_n1": 0.25, "delta_a2": 74.7095 + 0.5}, "tip_angle_agrees2", 0.5),
        ({"form": "III", "delta_f2": 69.7334}, "root_angle_agrees2", 2.985),
        (
            {"K": 200, "delta_f1": 15.2905, "delta_f2": 69.7334},
            "K_agrees",
            4.976 - 200 / 60 / math.sin(math.radians(35)),
        ),
        ({"cutting": "double", "x_tau1": 0.04, "W2": 2.8}, "point_width_agrees", 3.47 * 0.70087 - 2.8),
        ({"K_l": 0.9}, "K_l_agrees", 0.1),
        ({"m_te": 5.3}, "design_section", 1.39),
    ],
)
def test_inputs_that_contradict_each_other_are_named_with_the_size(change, id, size):
    check = checked(CRANE | change).checks[id]
    assert (check.status, check.value) == ("fail", pytest.approx(size, abs=0.012))


@pytest.mark.parametrize(
    ("case", "said"),
    [
        (bevel.case(**CRANE), 'use check mode (mode = "check")'),
        (bevel.case(**CRANE), "m_n_target, which changes the spiral angle"),
        (
            bevel.case(**bevel.EXAMPLE_1, delta_f1=20),
            "gear.delta_f1: a design computes this angle; for an existing pair",
        ),
        (bevel.case(**CRANE, delta_f1=69.7334) | {"mode": "check"}, "is 52°27′ from the pitch angle of 17°17′"),
        (bevel.case(**bevel.EXAMPLE_3) | {"mode": "check"}, "give this module as m_n"),
        (bevel.case(z1=14, m_n=3, beta_n=35) | {"mode": "check", "drawing": {"z2": 13}}, "swap the two"),
        (bevel.case(**CRANE) | {"mode": "check", "drawing": {"W2": 2.4}}, "drawing.W2: has no use with"),
        (novikov.case(z1=19, z2=77, m=4) | {"mode": "check", "drawing": {"d2": 300}}, "drawing.d2: this diameter"),
    ],
)
def test_a_case_that_cannot_be_taken_says_what_to_do(case, said):
    with pytest.raises(gostreport.CaseError) as error:
        gostreport.calculate(case)
    assert said in str(error.value)


def test_a_value_that_fixes_an_input_is_checked_only_if_another_confirms_it():
    gear = {key: value for key, value in CRANE.items() if key not in ("m_n", "m_te", "z2")}
    sheet = checked(gear | {"form": "I"}, {"z2": 45, "d_e2": 225, **CRANE_SIZES})
    assert values(sheet, "z2 m_te x_n1") == [45, 5, 0.25]
    statuses = {id: sheet.checks[f"drawing_{id}"].status for id in ("z2", "d_e2", "h_a1", "h_a2", "R")}
    assert set(statuses.values()) == {"pass"}
    alone = checked(gear | {"form": "I"}, {"z2": 45, "d_e2": 225, "h_a1": 4.338})
    assert values(alone, "z2 m_te x_n1") == [45, 5, 0.25]
    assert {alone.checks[f"drawing_{id}"].status for id in ("z2", "d_e2", "h_a1")} == {"skipped"}


def test_the_wheels_shifts_give_the_pinions():
    assert values(checked(CRANE, {"x_n2": -0.25, "x_τ2": -0.04, "hand2": "right"}), "x_n1 x_tau1 hand") == [
        0.25,
        0.04,
        "left",
    ]


@pytest.mark.parametrize("drawing", [{"R_e": 269.358}, {"d_ae1": "219,80", "d_ae2": 504.72, "h_ae1": 10.61}])
def test_a_slip_is_not_explained_away_by_a_missing_input(drawing):
    assert failed(checked(bevel.EXAMPLE_1, drawing)) == [f"drawing_{next(iter(drawing))}"]


@pytest.mark.parametrize("drawing", [{"d_ae1": 219.8}, {"d_ae1": 219.8, "d_ae2": 504.72}])
def test_a_slip_that_another_shift_explains_is_not_checked_and_not_green(drawing):
    checks = checked(bevel.EXAMPLE_1, drawing).checks
    assert (checks["drawing_d_ae1"].status, checks["unusual_input"].status) == ("skipped", "warn")


def test_a_novikov_pair_goes_by_its_exact_centre_distance():
    sheet = checked(novikov.REDUCER | {"beta": "16°16′"}, standard=novikov)
    assert values(sheet, "d1 d2") == pytest.approx([76 / 0.96, 308 / 0.96], abs=0.001)
    assert not failed(sheet)
    assert "against the given 16°16′" in notices(sheet)


@pytest.mark.parametrize(("a", "size"), [(201, math.degrees(math.acos(192 / 201)) - 16.25), (100, 99.9896)])
def test_a_centre_distance_that_contradicts_the_helix_angle_is_named(a, size):
    check = checked(novikov.REDUCER | {"a": a, "beta": 16.25}, standard=novikov).checks["helix_agrees"]
    assert (check.status, check.value) == ("fail", pytest.approx(size, abs=0.001))


def test_a_novikov_drawing_gives_the_helix_the_dedendum_and_the_teeth_in_the_span():
    span = novikov.novikov(**novikov.REDUCER, z_n2=12).record["values"]["W2"]["value"]
    drawing = {"d2": 320.8333, "d1": 79.1667, "d_f1": 79.1667 - 8.8, "d_f2": 320.8333 - 8.8, "W2": span}
    sheet = checked({"z1": 19, "z2": 77, "m": 4, "b": 80}, drawing, standard=novikov)
    assert values(sheet, "a h_f_coef z_n2") == pytest.approx([200, 1.1, 12], abs=0.001)
    assert not failed(sheet)


def test_a_chord_at_another_profile_angle_is_recognised_on_a_fine_pitch():
    gear = {"z1": 38, "z2": 88, "m": 1.6, "beta": 11, "b": 63.5}
    _, drawing = round_trip.drawn(novikov.case(**gear, alpha_y=28))
    assert values(checked(gear, drawing, standard=novikov), "alpha_y") == [28]


def test_the_outer_chords_tell_single_side_cutting_in_spite_of_a_slip():
    _, drawing = round_trip.drawn(bevel.case(**bevel.EXAMPLE_1, cutting="single"))
    sheet = checked({}, drawing | {"s_x2": float(drawing["s_x2"]) + 0.1})
    assert (values(sheet, "cutting"), failed(sheet)) == (["single"], ["drawing_s_x2"])


@pytest.mark.slow
@pytest.mark.parametrize("style", round_trip.STYLES)
@pytest.mark.parametrize(("standard", "count"), [(bevel, 12), (novikov, 6)], ids=["bevel", "novikov"])
def test_a_sheets_drawing_gives_the_sheet_back_and_a_slip_is_found(standard, count, style):
    """A sample of tools/benchmarks/round_trip.py. Nothing else on a drawing depends on b or d_0 closely enough."""
    for number, (case, sheet, drawing) in enumerate(itertools.islice(designs(standard, seed=1), count)):
        typed = round_trip.check_case(case, drawing, style)
        assert round_trip.objections(typed) == []
        assert round_trip.worst_difference(sheet, typed)[0] <= 0.02
        for id, slipped in list(round_trip.slips(sheet, drawing))[number::count]:
            allowed = ("fail", "skipped") if id in ("b", "d0", "delta_b") else ("fail",)
            assert round_trip.status_of(typed | {"drawing": slipped}, id) in allowed


@pytest.mark.parametrize("stem", ["bevel-existing", "novikov-existing"])
def test_a_later_release_can_judge_such_a_sheet_by_its_own_choices(stem):
    case = parse_case(tomllib.loads((INPUTS / f"{stem}.toml").read_text(encoding="utf-8")))
    record = case.compute().record
    judgement = judge(record, case, (1, 2, 0))
    assert judgement.faults == []
    assert all(it.is_wording for it in differences(record, judgement.computed.record))


@pytest.mark.slow
def test_the_example_is_built_and_verified_by_the_commands(tmp_path):
    assert command("build", INPUTS / "bevel-existing.toml", "-o", tmp_path)[0] == 0
    said = command("verify", tmp_path / "bevel-existing.pdf")[1]
    assert "the case gives the same record" in said
    assert "show the record's numbers" in said


@pytest.mark.parametrize(("m_n", "b", "W2"), [(4, 47, 2.6), (2.5, 29, 1.6), (10, 118, 6.5)])
@pytest.mark.parametrize("ids", ["h_e1 h_e2", "h_e2"])
def test_a_root_that_item_13_deepened_gives_the_point_width_and_not_another_rack(m_n, b, W2, ids):
    """In form III the depth is 2.25 m_n, and half of what the blades lack of the tooth space, over tg α_n."""
    tangent = math.tan(math.radians(20))
    depth = 2.25 * m_n + (m_n * (math.pi / 2 - 2.5 * tangent) - W2) / 2 / tangent
    sheet = checked(bevel.four(25, 50, m_n, 35, b=b, form="III"), dict.fromkeys(ids.split(), round(depth, 2)))
    assert values(sheet, "W2 x_tau1 c_coef") == [W2, 0, 0.25]
    assert not [id for id in failed(sheet) if id.startswith("drawing")]
    assert f"Fitted to the drawing: W_2 = {W2} mm (" in notices(sheet)


@pytest.mark.parametrize(
    "gear",
    [
        {"z1": 20, "z2": 40, "m_te": 2.5, "beta_n": 35, "form": "II"},
        bevel.four(13, 32, 4, 0),
        bevel.four(20, 60, 10, 35, form="III", d0=400),
    ],
)
def test_a_pair_does_not_fail_for_what_the_program_guessed(gear):
    sheet = checked(gear)
    assert failed(sheet) == []
    assert sheet.row_of("b").origin == "program"


def test_the_first_page_says_that_the_drawings_head_cuts_twice():
    assert "cannot be cut with the given head" in notices(checked(bevel.four(15, 116, 5, 25, form="III"), {"d0": 250}))


@pytest.mark.parametrize(
    ("standard", "gear", "id", "can_be"),
    [
        (novikov, {"z1": 20, "z2": 80, "m": 4, "beta": 15, "b": 10}, "face_width", False),
        (novikov, {"z1": 20, "z2": 80, "m": 4, "beta": 15, "b": 45}, "face_width", True),
        (bevel, CRANE | {"m_n": 5}, "design_section", False),
        (bevel, CRANE | {"m_n": 3.25}, "design_section", True),
        (bevel, bevel.four(20, 50, 5, 35, form="I", b=57, d0=315, d_ae_cut1=105), "measuring_section1", False),
    ],
)
def test_a_break_in_the_mesh_or_a_section_off_the_tooth_cannot_be_accepted(standard, gear, id, can_be):
    check = checked(gear, standard=standard, accepted={id: "as built"}).checks[id]
    assert (check.status, bool(check.accepted)) == ("fail", can_be)
