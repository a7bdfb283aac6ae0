"""What the program chooses for a Novikov pair, what it warns of, and that its advice helps."""

import math

import pytest

import gostreport
from gostreport.cases.parse import parse_case
from tests.standards.gost17744.solid import Solid
from tests.support.novikov import NARROW, case, default_gears, extreme_gears, novikov, sound_gears
from tests.support.remedies import follow_remedies


def on_drawings(**gear):
    """Return the symbols in the inspection part of each gear's table."""
    computed = parse_case(case(**gear)).compute()
    return [
        {entry.symbol for entry in table.parts[1]} for table in computed.case.standard.drawings(computed.sheet).tables
    ]


def test_a_face_twice_the_pinions_diameter_on_a_shallow_helix_warns_twice():
    # cos β = 180/181, so β = 6°01′ and d_1 = 72.4.
    report = novikov(z1=18, z2=72, m=4, a=181)
    assert {id for id, status in report.checks.items() if status == "warn"} == {"helix_angle", "width_ratio"}
    assert report.values["psi_bd"] == pytest.approx(report.values["b"] / 72.4, abs=0.0001)
    assert report.record["checks"]["width_ratio"]["clause"] == report.record["checks"]["helix_angle"]["clause"] == ""


@pytest.mark.parametrize(("beta", "status"), [("9°59′", "warn"), (10, "pass"), (30, "pass"), ("30°01′", "warn")])
def test_the_helix_is_held_to_the_tabulated_angles(beta, status):
    assert novikov(z1=25, z2=60, m=3, beta=beta).checks["helix_angle"] == status


@pytest.mark.parametrize(("herringbone", "most"), [(False, 140), (True, 125)])
def test_the_width_is_held_to_the_pinions_diameter(herringbone, most):
    gear = {"z1": 24, "z2": 72, "m": 4, "a": 200, "herringbone": herringbone}  # d_1 = 100
    assert [novikov(**gear, b=b).checks["width_ratio"] for b in (most, most + 0.1)] == ["pass", "warn"]


def test_the_programs_own_width_gives_way_before_the_sheet_warns():
    # 1.25 p_x = 104.8, 1.4 d_1 = 106.5, and two tooth pairs would need 111.
    report = novikov(z1=8, z2=40, m=9.14, beta=20.03)
    v = report.values
    assert 1.25 * v["p_x"] <= v["b"] <= 1.4 * v["d1"] < v["b_least"]
    assert report.verdict == "pass"


@pytest.mark.slow
def test_a_default_design_takes_a_method_that_fits_and_does_not_warn_of_the_span():
    methods = set()
    for gear in default_gears(1, 40):
        report, tables = novikov(**gear), on_drawings(**gear)
        assert {id for id, status in report.checks.items() if status in ("warn", "fail")} <= {"width_ratio"}, gear
        for g in (1, 2):
            one, other, _ = Solid(gear, g).anvils(report.values[f"z_n{g}"])
            fits = abs(one[2] - other[2]) + 1.5 * gear["m"] < report.values["b"]
            assert report.values[f"inspection{g}"] == ("span" if fits else "chord"), gear
            assert tables[g - 1] == {"s̄_y", "h̄_y"} | ({"W", "z_n"} if fits else set())
            methods.add(fits)
    assert methods == {True, False}


def test_a_span_that_the_case_asks_for_warns_if_it_does_not_fit():
    gear = {"z1": 20, "z2": 100, "m": 3, "beta": 22}
    free = novikov(**gear)
    asked = novikov(**gear, z_n2=free.values["z_n2"])
    assert (free.verdict, asked.checks["span_width2"]) == ("pass", "warn")
    assert "leave z_n2 out, this check no longer applies" in asked.record["checks"]["span_width2"]["advice"]["en"]


def test_the_span_warns_when_the_chord_cannot_take_its_place():
    # A chord at 13° is too low on the arc, and the wheel's span at that angle is still wider than the face.
    checks = novikov(z1=40, z2=400, m=3, beta=25, alpha_y=13).checks
    assert (checks["span_width2"], checks["arc_margin"]) == ("warn", "warn")


@pytest.mark.parametrize(("pinned", "spans"), [({"z_n1": 2}, [False, True]), ({"z_n2": 2}, [True, False])])
def test_each_gears_span_reaches_its_drawing_on_its_own(pinned, spans):
    assert ["W" in table for table in on_drawings(z1=20, z2=80, m=4, beta=15, **pinned)] == spans


def test_a_chord_that_cannot_be_measured_stays_off_that_gears_drawing():
    pinion, wheel = on_drawings(z1=10, z2=100, m=4, beta=15, alpha_y=50, z_n1=3)
    assert pinion == {"W", "z_n"}
    assert "s̄_y" in wheel


def test_the_remedy_for_a_narrow_face_is_the_width_of_the_recommended_overlap():
    remedy = novikov(**NARROW).record["checks"]["face_width"]["remedies"][0]
    assert (remedy["changes"], remedy["verdict"]) == ({"b": math.ceil(1.25 * math.pi * 4 / 0.28)}, "pass")


def test_a_shallow_helix_can_be_mended_on_the_same_centres():
    remedies = novikov(z1=18, z2=72, m=4, a=181).record["checks"]["helix_angle"]["remedies"]
    assert [(it["changes"], it["verdict"]) for it in remedies] == [({"z2": 71}, "pass"), ({"a": 183}, "pass")]


@pytest.mark.slow
def test_a_sensible_pair_has_a_remedy_for_every_warning_and_each_helps_when_followed():
    for index, gear in enumerate([*sound_gears(7, 40), *default_gears(7, 20)]):
        for id, check in follow_remedies(case(("standard", "exact")[index % 2], **gear)).items():
            assert ("remedies" in check) == (check["status"] in ("warn", "fail")), (gear, id)


@pytest.mark.slow
def test_remedies_keep_their_promise_at_the_corners_of_the_scope():
    mended = set()
    for gear in extreme_gears(7, 25):
        try:
            parse_case(case(**gear))
        except gostreport.CaseError:
            continue
        mended |= {id.rstrip("12") for id, check in follow_remedies(case(**gear)).items() if "remedies" in check}
    assert mended >= {"face_width", "width_ratio", "span_on_arc", "arc_margin", "chord_on_arc", "top_land"}


def test_a_tight_span_is_kept_only_if_the_case_asks_for_it():
    """The wheel's span leaves under a millimetre of the face, which is no room for the anvils."""
    pair = {"z1": 18, "z2": 78, "m": 8, "beta": 19}
    usual = novikov(**pair)
    asked = novikov(**pair, z_n2=usual.values["z_n2"], inspected_size="span")
    assert (usual.values["inspection2"], asked.values["inspection2"]) == ("chord", "span")
    assert asked.checks["span_width2"] == "warn"
