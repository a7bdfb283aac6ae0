"""Whether new gears replace the old ones, mesh with them and fit their housing."""

import itertools
import json

import pytest

import gostreport
from tests.support import bevel, novikov
from tests.support.changes import as_stated, by_the_model, changes

PAIR = {"z1": 19, "z2": 60, "m_te": 4.6667, "beta_n": 35, "b": 44}
HELICAL = {"z1": 18, "z2": 72, "m": 4, "beta": 15, "b": 70}
SAME, OTHER = [True] * 5, [False, False, False, False, True]


def report(standard, gear):
    return gostreport.calculate(standard.case("standard", **gear))


@pytest.mark.slow
def test_the_tooth_model_agrees():
    for kind, old, new in itertools.islice(changes(2), 8):
        assert as_stated(old, new)[0] == [share <= 1 for share in by_the_model(old.values, new.values)], kind


def test_a_narrower_face_gives_other_teeth_unless_the_section_stays():
    old = report(bevel, PAIR)
    assert as_stated(old, report(bevel, PAIR | {"b": 40})) == (OTHER, ("K_l", 1.1))
    assert as_stated(old, report(bevel, PAIR | {"b": 40, "K_l": 1.1})) == (SAME, None)


def test_the_other_hand_does_not_mesh():
    assert as_stated(report(bevel, PAIR), report(bevel, PAIR | {"hand": "left"})) == (OTHER, None)


@pytest.mark.parametrize(
    ("change", "answers"),
    [
        ({"b": 66}, SAME),
        # The same rack and helix: any two such gears mesh, at their own centre distance.
        ({"z2": 73}, [True, False, True, True, False]),
        ({"b2": 90}, [True, False, True, True, False]),
        ({"h_f_coef": 1.15}, [False, False, True, True, True]),
        # The axial pitch is π · 4 / sin 15° = 48.6 mm.
        ({"b": 45}, OTHER),
        ({"hand": "left"}, OTHER),
        ({"rho_a_coef": 1.12}, OTHER),
        ({"beta": 16}, [False] * 5),
        ({"m": 5}, [False] * 5),
    ],
)
def test_a_novikov_change(change, answers):
    assert as_stated(report(novikov, HELICAL), report(novikov, HELICAL | change))[0] == answers


def test_another_bore_makes_another_part_with_the_same_teeth():
    old, new = (
        gostreport.calculate(bevel.case("standard", **PAIR) | {"wheel": {"bore": it}}) for it in ("60H7", "65H7")
    )
    assert as_stated(old, new)[0] == [True, False, True, True, True]


def test_diff_says_it_first_and_only_of_changed_gears():
    old = report(bevel, PAIR)
    found = gostreport.diff(old, report(bevel, PAIR | {"b": 40}))
    for text in (found.to_text(), found.to_markdown(), found.to_junit()):
        assert text.index("does not mesh with the old wheel") < text.index("K_l\u00a0=\u00a01.1") < text.index("Inputs")
    stated = json.loads(found.to_json())["reports"][0]["interchangeability"]
    assert stated["wheel"] == {"interchangeable": False, "meshes_with_old_mate": False}
    assert (stated["housing_stays"], stated["keeps_teeth"]) == (True, {"K_l": 1.1})
    assert gostreport.diff(old, bevel.case("standard", {"title": "Привод"}, **PAIR)).interchangeability == {}


def test_teeth_without_a_shape_get_no_statement():
    shapeless = report(bevel, PAIR | {"d0": 20})
    assert gostreport.diff(report(bevel, PAIR), shapeless).interchangeability == {}
