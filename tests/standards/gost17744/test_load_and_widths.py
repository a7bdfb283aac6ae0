"""The forces in the mesh, each gear's own width, and the room that a span needs."""

import math

import pytest

import gostreport
from tests.standards.gost17744.solid import Solid
from tests.support.novikov import REDUCER, case, novikov
from tests.support.remedies import follow_remedies

FREE = {key: value for key, value in REDUCER.items() if key != "b"}


def test_the_forces_of_a_pair_that_can_be_worked_out_by_hand():
    """d_1 is 19·4/0.96 mm and tg β is 7/24."""
    values = novikov(**REDUCER, torque1="475 N*m").values
    expected = 12000, 3500, 12500 * math.tan(math.radians(27))
    assert (values["F_t"], values["F_a"], values["F_r"]) == pytest.approx(expected, abs=0.1)


@pytest.mark.parametrize("beta", [10, 22, 35])
def test_the_force_lies_along_the_normal_at_the_contact_point(beta):
    """It is at right angles to the helix, and at α_k to the pitch plane."""
    values = novikov(z1=17, z2=50, m=5, beta=beta, alpha_k=25, torque1=900).values
    F_t, F_a, F_r = values["F_t"], values["F_a"], values["F_r"]
    assert F_t * math.sin(math.radians(beta)) == pytest.approx(F_a * math.cos(math.radians(beta)), abs=0.1)
    assert math.degrees(math.asin(F_r / math.hypot(F_t, F_a, F_r))) == pytest.approx(25, abs=0.001)


def test_a_herringbones_axial_forces_cancel():
    values = novikov(**REDUCER, herringbone=True, torque1=475).values
    assert (values["F_t"], values["F_a_half"], values["F_a"]) == pytest.approx((12000, 1750, 0), abs=0.1)


@pytest.mark.parametrize(
    ("keys", "widths"),
    [
        ({"b1": 75, "b2": 70}, (75, 70, 70)),
        ({"b1": 70, "b2": 75, "b": 70}, (70, 75, 70)),
        ({"b1": 75, "b": 70}, (75, 70, 70)),
        ({"b2": 70}, (70, 70, 70)),
    ],
)
def test_the_gears_mesh_over_the_narrower_face(keys, widths):
    values = novikov(**FREE, **keys).values
    assert (values["b1"], values["b2"], values["b"]) == widths
    assert values["eps_beta"] == pytest.approx(70 * 0.28 / (4 * math.pi), abs=0.0001)


@pytest.mark.parametrize("keys", [{"b1": 75, "b2": 70, "b": 72}, {"b1": 75, "b2": 70, "b": 60}, {"b1": 65, "b": 70}])
def test_a_working_width_that_is_not_the_lesser_is_refused(keys):
    with pytest.raises(gostreport.CaseError, match=r"gear\.b: b is the working width"):
        novikov(**FREE, **keys)


def test_a_remedy_widens_both_gears():
    remedies = follow_remedies(case(**FREE, b1=45, b2=40))["face_width"]["remedies"]
    assert {"b1": 62, "b2": 57} in [remedy["changes"] for remedy in remedies]


def test_a_span_needs_room_on_its_own_gears_face():
    gear = {"z1": 18, "z2": 78, "m": 8, "beta": 19}
    values = novikov(**gear).values
    one, other, _ = Solid(gear, 2).anvils(values["z_n2"])
    assert 0 < values["b"] - abs(one[2] - other[2]) < 1
    assert (values["inspection1"], values["inspection2"]) == ("span", "chord")
    assert novikov(**gear, b1=values["b"], b2=values["b"] + 12).values["inspection2"] == "span"


def test_only_a_herringbone_has_halves():
    assert "полушеврон" not in novikov(**REDUCER).to_html()
    assert "(полушеврона)" in novikov(**REDUCER, herringbone=True).record["values"]["b"]["name"]["ru"]
