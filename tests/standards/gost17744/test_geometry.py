"""The sheet against a model of the teeth in space."""

import math
from collections import Counter
from functools import cache

import pytest

from tests.standards.gost17744.solid import Solid, off_axis
from tests.support.novikov import FULL, REDUCER, novikov, sound_gears

GEARS = [
    REDUCER,
    FULL,
    {"z1": 5, "z2": 1000, "m": 100, "beta": 45},
    {"z1": 7, "z2": 400, "m": 0.5, "beta": 1},
    {"z1": 30, "z2": 900, "m": 40, "a": 18700},
    *sound_gears(1, 45),
]
EACH = pytest.mark.parametrize("index", range(len(GEARS)))
#: What each arithmetic may be off by, in mm: the search's own error, and the rounding of several rows.
TOLERANCES = {"exact": 1e-6, "standard": 0.0004}


@cache
def values_of(index, arithmetic):
    return novikov(arithmetic, **GEARS[index]).values


@pytest.mark.slow
@EACH
@pytest.mark.parametrize("arithmetic", TOLERANCES)
def test_the_chord_and_the_span_are_shortest_distances_between_helices(index, arithmetic):
    gear, values = GEARS[index], values_of(index, arithmetic)
    for g in (1, 2):
        solid = Solid(gear, g)
        one, other, _ = solid.anvils(values[f"z_n{g}"])
        expected = (*solid.chord(gear.get("alpha_y", solid.alpha_k)), math.dist(one, other), 2 * solid.tip)
        got = [values[f"{id}{g}"] for id in ("s_y", "h_y", "W", "d_a")]
        assert got == pytest.approx(expected, abs=TOLERANCES[arithmetic], rel=0)


@EACH
def test_where_the_anvils_touch(index):
    values = values_of(index, "exact")
    for g in (1, 2):
        solid = Solid(GEARS[index], g)
        one, other, alpha = solid.anvils(values[f"z_n{g}"])
        assert values[f"alpha_W{g}"] == pytest.approx(alpha, abs=1e-4)
        assert values[f"b_W{g}"] == pytest.approx(abs(one[2] - other[2]), rel=1e-5)
        assert values[f"alpha_a{g}"] == pytest.approx(solid.tip_angle(), abs=1e-5)
        if f"s_ta{g}" in values:
            assert values[f"s_ta{g}"] == pytest.approx(solid.thickness(solid.tip_angle()), abs=1e-6)


def test_the_span_checks_follow_the_anvils_over_every_number_of_teeth():
    seen, gear = set(), {"z1": 14, "z2": 40, "m": 5, "beta": 24, "b": 50}
    solid = Solid(gear, 2)
    for teeth in range(2, 22):
        one, other, alpha = solid.anvils(teeth)
        checks = novikov(**gear, z_n2=teeth).checks
        expected = {
            "span_on_arc2": "pass" if off_axis(one) < solid.tip else "fail",
            "span_width2": "pass" if abs(one[2] - other[2]) + 1.5 * 5 < 50 else "warn",
            "arc_margin": "pass" if alpha >= 13.5 else "warn",
        }
        assert {id: checks[id] for id in expected} == expected, teeth
        seen |= set(expected.items())
    assert len(seen) == 6


@pytest.mark.parametrize("beta", [10, 15, 20, 25])
def test_the_cube_in_item_6_brings_the_anvils_nearest_to_the_contact_points(beta):
    # At 30° the cube is 2.2° over and the square 2.2° under, so that angle tells nothing.
    gear = {"z1": 200, "z2": 200, "m": 2, "beta": beta}
    teeth = {power: 27 * 200 / (180 * math.cos(math.radians(beta)) ** power) + 1.25 for power in (1, 2, 3, 4)}
    best = min(teeth.values(), key=lambda z_nr: abs(Solid(gear, 1).anvils(z_nr)[2] - 27))
    assert novikov(**gear).values["z_nr1"] == pytest.approx(best, abs=0.0001)


def test_item_6_can_miss_the_head_at_a_steep_helix_and_then_the_chord_is_taken():
    gear = {"z1": 38, "z2": 38, "m": 5, "beta": 43, "alpha_y": 32}
    report, solid = novikov(**gear, z_n2=14), Solid(gear, 1)
    assert off_axis(solid.anvils(report.values["z_n1"])[0]) > solid.tip > off_axis(solid.anvils(14)[0])
    assert (report.checks["span_on_arc1"], report.checks["span_on_arc2"]) == ("skipped", "pass")
    assert report.values["inspection1"] == "chord"
    assert novikov(**gear, z_n1=report.values["z_n1"]).checks["span_on_arc1"] == "fail"


@pytest.mark.parametrize("beta", [10, 20, 30])
@pytest.mark.parametrize("z", [(10, 25), (60, 300)])
def test_a_gauge_reads_the_tooth_as_it_reads_the_calculated_roller(z, beta):
    # Appendix 2 works on an equivalent spur gear, so it is as approximate as Appendix 1 is.
    gear = {"z1": z[0], "z2": z[1], "m": 1, "beta": beta, "D_k": 1.6}
    values = novikov("exact", **gear).values
    for suffix, jaws in (("", 20), ("_special", 27 + 3.5 * 0.3927)):
        roller_depth = (1 / math.sin(math.radians(jaws)) - 1) / 2
        for g in (1, 2):
            depth = Solid(gear, g).under_wedge(jaws)
            assert values[f"D_r{suffix}{g}"] == pytest.approx(depth / roller_depth, abs=0.0003)
            assert values[f"delta_h{suffix}{g}"] == pytest.approx(depth - 1.6 * roller_depth, abs=0.0003)


STEPS = 500


def counted(gear, width):
    """Turn the pinion through one pitch; return the shares of the turn, as `2p` or `3k`, and the least counts."""
    solid, pairs, points = Solid(gear, 1), Counter(), Counter()
    teeth = range(-math.ceil(width * solid.z / (2 * math.pi * solid.lead)) - 3, 3)
    for step in range(STEPS):
        turn = 2 * math.pi / solid.z * (step + 0.5) / STEPS
        touching = [tooth for tooth, z in solid.contacts(turn, teeth) if 0 <= z < width]
        pairs[len(set(touching))] += 1
        points[len(touching)] += 1
    shares = {f"{n}{kind}": hits / STEPS for kind, tally in (("p", pairs), ("k", points)) for n, hits in tally.items()}
    return shares, min(pairs), min(points)


def pitches_wide(beta, overlap):
    return {
        "z1": 17,
        "z2": 40,
        "m": 3,
        "beta": beta,
        "b": round(overlap * 3 * math.pi / math.sin(math.radians(beta)), 2),
    }


#: Each column of Appendix 3's tables, at k = 1 and above. At 44° q_22 is 0.56 p_x, and so longer than q_21.
OVERLAPS = [(15, 1.1), (15, 1.5), (15, 1.85), (25, 2.2), (25, 3.55), (44, 1.2), (44, 1.5), (44, 2.47), (44, 1.8)]


@pytest.mark.slow
@pytest.mark.parametrize("gear", [*(pitches_wide(*pair) for pair in OVERLAPS), *sound_gears(2, 12)])
def test_appendix_3_against_counting_the_contact_points(gear):
    values = novikov(**gear).values
    shares, pairs, points = counted(gear, values["b"])
    printed = {id[4:]: value for id, value in values.items() if id.startswith("eps_") and id != "eps_beta"}
    for id in shares.keys() | printed.keys():
        # A share is at most two stretches of the turn, and the count misses each by less than a step.
        assert printed.get(id, 0) == pytest.approx(shares.get(id, 0), abs=2 / STEPS), id
    assert (values["pairs_min"], values["points_min"]) == (pairs, points)


@pytest.mark.parametrize(("beta", "overlap"), [(15, 0.2), (15, 0.5), (15, 0.9), (44, 0.5), (44, 0.7)])
def test_the_guarantees_hold_under_one_axial_pitch(beta, overlap):
    gear = pitches_wide(beta, overlap)
    values = novikov(**gear).values
    assert (values["pairs_min"], values["points_min"]) == counted(gear, gear["b"])[1:]


@pytest.mark.slow
@pytest.mark.parametrize(("beta", "overlap"), [(15, 0.5), (15, 1.1), (15, 1.85), (44, 2.5)])
def test_each_listed_width_is_where_the_contact_improves(beta, overlap):
    gear = pitches_wide(beta, overlap)
    values = novikov(**gear).values
    listed = {id[2:]: value for id, value in values.items() if id[:2] == "b_" and id[2].isdigit()}
    assert len(listed) == 3
    for name, width in listed.items():
        count, (id, place) = int(name[:-1]), {"p": ("pairs_min", 1), "k": ("points_min", 2)}[name[-1]]
        assert width > gear["b"]
        assert [counted(gear, width + more * values["p_x"])[place] for more in (-0.01, 0.01)] == [count - 1, count]
        assert [novikov(**gear | {"b": width - less}).values[id] for less in (0.0001, 0)] == [count - 1, count]
