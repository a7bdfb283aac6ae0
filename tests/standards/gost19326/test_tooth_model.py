"""Tables 3 and 4 against a tooth that is generated numerically. `tooth_readings.py` explains the tolerances."""

from functools import cache
from math import asin, cbrt, cos, hypot, radians, sin, tan

import numpy as np
import pytest

from tests.standards.gost19326.machine import tilted, turned
from tests.standards.gost19326.tooth_model import Tooth
from tests.standards.gost19326.tooth_readings import pinned_gears, readings
from tests.support.bevel import EXAMPLE_1, EXAMPLE_2, EXAMPLE_3, bevel

SINGLE = {"cutting": "single"}
WHOLE_FACE = {"localized_contact": False}


def pair(z1, z2, m_n, beta_n, form, d0, b, x_n1, x_tau1, **rest):
    named = {"z1": z1, "z2": z2, "m_n": m_n, "beta_n": beta_n, "form": form, "d0": d0, "b": b}
    return named | {"x_n1": x_n1, "x_tau1": x_tau1} | rest


APPENDIX_7 = {
    "example 1": EXAMPLE_1 | {"x_n1": 0.26, "x_tau1": 0.12, "W2": 5.2},
    "example 2": EXAMPLE_2 | {"x_n1": 0.31, "x_tau1": 0, "W2": 2, "K": 240, "K_a1": 0.85, "K_a2": 0.95},
    "example 3": EXAMPLE_3 | {"x_n1": 0.3, "x_tau1": 0.12, "W2": 12},
}
GEARS = {
    **APPENDIX_7,
    "mitre, zerol": pair(25, 25, 4, 0, "II", 160, 18, 0, 0, W2=2.6, K_a1=0.85, K_a2=0.85),
    "mitre, 45°": pair(22, 22, 5, 45, "I", 200, 30, 0, 0, **SINGLE, **WHOLE_FACE),
    "u = 7, zerol": pair(14, 98, 3, 0, "I", 315, 36, 0.54, 0.06, **SINGLE),
    "u = 7, 45°": pair(9, 63, 6, 45, "II", 500, 70, 0.52, 0.18, W2=5.2, K=100, K_a1=0.75, K_a2=1),
    "concentric chord": pair(13, 26, 10, 10, "II", 315, 40, 0.44, 0, W2=6.5, K=140, K_a1=0.75, K_a2=0.9),
    "form III, single-side": pair(16, 64, 5, 35, "III", 228.6, 50, 0.34, 0.12, **SINGLE, **WHOLE_FACE),
    "form II, single-side": pair(15, 45, 1, 20, "II", 60, 7, 0.4, 0.08, K=160, K_a1=0.8, K_a2=0.95, **SINGLE),
    "acute shafts": pair(18, 45, 4, 30, "III", 200, 45, 0.3, 0, W2=2.6, Sigma=40),
    "obtuse shafts": pair(24, 36, 6, 25, "I", 250, 32, 0.2, 0, W2=4, Sigma=120),
    "another rack": pair(20, 60, 5, 30, "I", 400, 50, 0.25, 0.05, **SINGLE, alpha_n=22.5, h_a_coef=0.85, c_coef=0.2),
    "sharp blades": pair(12, 48, 5, 25, "I", 250, 38, 0.48, 0.08, W2=3.6, rho_k0=0),
    "trimmed tips": APPENDIX_7["example 1"] | {"d_ae_cut1": 210, "d_ae_cut2": 490},
    "trimmed too little to count": APPENDIX_7["example 1"] | {"d_ae_cut1": 219, "d_ae_cut2": 504},
    **{f"seeded {index}": gear for index, gear in enumerate(pinned_gears(1, 14))},
}
CASES = [*((name, "exact") for name in GEARS), *((name, "standard") for name in (*APPENDIX_7, "trimmed tips"))]
PAIRED = ["s_c", "h_c", "s_n_chord", "h_a_chord", "l_x", "s_x", "h_ax", "s_nae", "s_nai", "K_gamma"]
ALWAYS_READ = {f"{id}{g}" for id in PAIRED for g in "12"}
ALWAYS_READ |= {"d_y2", "s_ny2", "h_ay2", "d_yx2", "s_nyx2", "h_ayx2", "eps_gamma"}


@cache
def inspected(name, arithmetic="exact"):
    gear = GEARS[name]
    values = bevel(arithmetic, **gear).values
    return values, readings(values, arithmetic == "standard", gear.get("localized_contact", True))


@pytest.mark.slow
@pytest.mark.parametrize(("name", "arithmetic"), CASES)
def test_the_sheet_gives_what_is_measured_on_the_tooth(name, arithmetic):
    values, found = inspected(name, arithmetic)
    assert found.keys() >= ALWAYS_READ
    assert {id: (values[id], reading) for id, reading in found.items() if not reading.admits(values[id])} == {}


@pytest.mark.slow
def test_the_undercut_limits_are_read_on_many_pairs():
    for id in ("h_fe_max1", "h_fi_max1"):
        assert sum(id in inspected(name)[1] for name in GEARS) >= 12
    assert "h_fi_max2" in inspected("mitre, zerol")[1]


def test_a_trim_moves_the_measuring_section_only_when_it_reaches_it():
    whole, trimmed, grazed = (inspected(n)[1] for n in ("example 1", "trimmed tips", "trimmed too little to count"))
    for id in ("l_x1", "l_x2"):
        assert trimmed[id].model > whole[id].model + 3
        assert grazed[id].model == pytest.approx(whole[id].model)


def least_gap(tooth, flank, along, height):
    """How near the blade's edge comes to a point of the flank: by brute force, without the equation of meshing."""
    machine, blade, rolls = tooth.machine, tooth.blades[flank], np.linspace(-0.7, 0.7, 14001)
    angle = tooth.angles(along, height)[flank] - tooth.indexing[flank] + rolls * machine.ratio
    radius, axial = machine.radius(along, height), along * cos(machine.delta) - height * sin(machine.delta)
    on_gear = np.full_like(rolls, axial), radius * np.sin(angle), radius * np.cos(angle)
    x, y, z = turned(tilted(on_gear, machine.root_angle - machine.delta), -rolls)
    rise = z - machine.tips_level
    gaps = (abs(x + 1j * y - blade.centre) - blade.tip_radius - blade.slope * rise) * np.sign(blade.slope)
    return gaps[rise > 0].min()


@pytest.mark.parametrize("name", ["example 2", "acute shafts", "mitre, 45°"])
@pytest.mark.parametrize("gear", [1, 2])
def test_the_blades_just_touch_every_point_of_the_models_flanks(name, gear):
    tooth = Tooth(inspected(name)[0], gear)
    for flank in (0, 1):
        for along in (tooth.machine.inner, tooth.machine.R, tooth.machine.outer):
            for height in (-0.3 * tooth.module, 0, tooth.machine.tip(along)):
                assert least_gap(tooth, flank, along, height) == pytest.approx(0, abs=1e-5)


def test_a_concave_flank_can_be_undercut_within_the_standards_limit():
    """What docs/standards.md says of item 5, seen without the model's search for the cusp."""
    gear = pair(15, 20, 5, 20, "II", 200, 23, 0.17, 0, W2=3.2, K=340, K_a1=0.85, K_a2=0.9, rho_k0=0)
    values = bevel(**gear).values
    tooth = Tooth(values, 1)
    assert values["h_fe1"] < 0.9 * values["h_fe_max1"]
    assert least_gap(tooth, tooth.concave, values["R_e"], -3.2) < -0.001
    assert least_gap(tooth, 1 - tooth.concave, values["R_e"], -3.2) == pytest.approx(0, abs=1e-5)


def chords_at(v, g, beta):
    """Items 16–23 of table 3, with a misread spiral angle in the measuring section."""
    s_tx, true_beta = v[f"s_tx{g}"], radians(v[f"beta_nx{g}"])
    if "W2" in v:
        pitch = 0 if g == 1 else np.pi * v["d2"] / v["z2"] * v["R_x2"] / v["R"]
        s_tx = pitch + (s_tx - pitch) * cos(true_beta) / cos(beta)
    return s_tx * cos(beta) * v[f"K_psi_nx{g}"]


def spiral_with_cubes(v, g):
    ratio = v["R"] / v[f"R_x{g}"]
    return asin(cbrt(ratio * sin(radians(v["beta_n"])) ** 3 + (1 / ratio - ratio) * v["R"] / v["d0"]))


def spiral_with_trailing_angle(v, g):
    ratio, beta = v["R"] / v[f"R_x{g}"], radians(v[f"beta_nx{g}"])
    return asin(ratio * sin(radians(v["beta_n"])) + (1 / ratio - ratio) * v["R"] / v["d0"] * beta)


def cos_of(v, id):
    return cos(radians(v[id]))


def tan_of(v, id):
    return tan(radians(v[id]))


def limit_with(v, along, angle):
    return along * tan_of(v, "delta1") * (1 - cos_of(v, angle) ** 2) + v["rho_k0"] * (1 - sin(radians(v["alpha_n"])))


def sagitta(v, g):
    return v[f"s_tx{g}"] * v[f"K_hx{g}"] * v[f"psi_nx{g}"]


#: What a value would be if its formula were read as the OCR has it, or with a likely slip where the OCR is sound.
MISREADINGS = {
    "3.1, first power": ("s_c1", lambda v: v["s_n1"] * cos_of(v, "alpha_n")),
    "3.2, sin α for sin 2α": ("h_c1", lambda v: v["h_a1"] - 0.25 * v["s_n1"] * sin(radians(v["alpha_n"]))),
    "3.3, cos³α for cos³β": (
        "h_a_chord1",
        lambda v: v["h_a1"] + 0.25 * v["s_n1"] * v["psi_n1"] * (cos_of(v, "alpha_n") / cos_of(v, "beta_n")) ** 3,
    ),
    "3.5, transverse thickness": ("s_n_chord1", lambda v: v["s_n_chord1"] / cos_of(v, "beta_n")),
    "3.7, diameter without cos δ": ("d_y2", lambda v: v["d2"] - v["m_n"]),
    "3.7, sin α for tg α": (
        "s_ny2",
        lambda v: v["s_ny2"] - v["m_n"] * tan_of(v, "alpha_n") * (1 - cos_of(v, "alpha_n")),
    ),
    "3.8, no sagitta": ("h_ay2", lambda v: v["h_a2"] + 0.5 * v["m_n"]),
    "3.11, cubes": ("l_x1", lambda v: v["l_x_calc1"] * (tan_of(v, "beta_ne") * cos_of(v, "beta_ne") ** 2) ** 2),
    "3.15, cubes": ("s_x2", lambda v: chords_at(v, 2, spiral_with_cubes(v, 2))),
    "3.15, trailing β_nx": ("s_x2", lambda v: chords_at(v, 2, spiral_with_trailing_angle(v, 2))),
    "3.20, θ for β": (
        "h_ax1",
        lambda v: v["h_ax1"] + sagitta(v, 1) * (cos_of(v, "theta_a1") / cos_of(v, "beta_nx1") - 1),
    ),
    "3.22, cos²": ("s_nyx2", lambda v: v["s_nyx2"] - v["s_x2"] * (1 - cos_of(v, "beta_nx2"))),
    "3.22, R for R_x": ("d_yx2", lambda v: v["d_y2"]),
    "3.23, θ for β": (
        "h_ayx2",
        lambda v: v["h_ayx2"] + sagitta(v, 2) * (cos_of(v, "theta_a2") / cos_of(v, "beta_nx2") - 1),
    ),
    "4.5, α_n for α_te": ("h_fe_max1", lambda v: limit_with(v, v["R_e"], "alpha_n")),
    "4.5, Q is not ρ": ("h_fe_max1", lambda v: limit_with(v | {"rho_k0": 0}, v["R_e"], "alpha_te")),
    "4.6, t for i": ("h_fi_max1", lambda v: limit_with(v, v["R_e"] - v["b"], "alpha_t")),
    "4.26, tg² in the short form": (
        "s_nae2",
        lambda v: v["s_te2"] * cos_of(v, "beta_ne") - 2 * v["h_ae2"] * tan_of(v, "alpha_n") ** 2,
    ),
    "4.27, t for i": ("K_gamma1", lambda v: v["s_nae1"] / (v["s_na_rel1"] * v["m_n"])),
    "4.32, the other formula": (
        "eps_gamma",
        lambda v: hypot(v["eps_alpha"], v["eps_beta"]) + v["eps_alpha"] + v["eps_beta"] - v["eps_gamma"],
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("misreading", MISREADINGS)
def test_a_misread_formula_is_caught_on_a_third_of_the_pairs_at_least(misreading):
    id, misread = MISREADINGS[misreading]
    sheets = [(dict(values), found[id]) for values, found in map(inspected, GEARS) if id in found]
    caught = sum(not reading.admits(misread(values)) for values, reading in sheets)
    assert caught >= len(sheets) / 3
