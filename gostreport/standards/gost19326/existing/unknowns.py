"""Check mode: which values of a drawing can fix each missing input of a bevel pair."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial

from gostreport.calc.formats import COEFFICIENT, COUNT
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import DrawnValues, Inputs
from gostreport.standards.fitting import TWO_VALUES, Unknown
from gostreport.standards.gost19326.tables.appendix4 import K_STEP
from gostreport.standards.gost19326.tables.thickness import SERIES, rounding_limits

_HEIGHTS = "h_a1 h_a2 h_f1 h_f2 h_ae1 h_fe1 h_ae2 h_fe2 d_ae1 d_ae2 B2 B1 h_c1 h_c2 h_ax1 h_ax2"
_GIVEN_ANGLES = "root_angle_agrees1 root_angle_agrees2 tip_angle_agrees1 tip_angle_agrees2"
_ANGLES = "delta_f1 delta_f2 delta_a1 delta_a2"
_DEPTHS = "h_e1 h_e2 h_fe1 h_fe2 h_f1 h_f2"
_MEAN_CHORDS = "s_n1 s_n2 s_c1 s_c2 s_n_chord1 s_n_chord2 s_ny2"
_OUTER_CHORDS = "s_x1 s_x2 s_nyx2"


def has_heights(drawing: DrawnValues) -> bool:
    """Whether the drawing has a length that depends on the shift."""
    return not drawing.keys().isdisjoint(_HEIGHTS.split())


def unknowns(inputs: Inputs, known: DrawnValues, heads: Sequence[float]) -> Iterator[Unknown]:
    """Yield what may be derived for these inputs, each after what it depends on. `known` has the cone angles too."""
    if "delta1" in known and "delta2" in known:
        shaft = known["delta1"] + known["delta2"]
        yield Unknown("Sigma", "delta1 delta2", candidates=lambda _: [round(shaft * 60) / 60, shaft], price=TWO_VALUES)
    if not inputs.keys() & {"R_e_target", "m_te_target"}:
        yield Unknown("m_te", "d_e2 d_e1 R_e l_e", (0.01, 0.0001))
        yield Unknown("m_n", "d2 d1 R l_e", (0.01, 0.0001))
    yield Unknown(
        "x_n1",
        f"{_GIVEN_ANGLES} {_HEIGHTS} {_ANGLES}",
        (0.01, 0.001),
        lambda sheet: _shifts(sheet, inputs["form"], known),
    )
    yield Unknown("d0", f"beta_ne beta_ni l_x1 l_x2 {_OUTER_CHORDS} {_ANGLES}", candidates=lambda _: heads)
    if inputs["form"] == "II":
        if inputs["beta_n"] and not inputs.keys() & {"delta_f1", "delta_f2"}:
            yield Unknown("K", "delta_f1 delta_f2 h_fe1 h_fe2", candidates=lambda sheet: _root_factors(sheet, known))
        for g in (1, 2):
            if f"delta_a{g}" not in inputs:
                yield Unknown(f"K_a{g}", f"delta_a{g} h_ae{g} d_ae{g}", (0.01,), partial(_tip_factors, g, known))
    if "W2" not in inputs:
        yield Unknown("cutting", _OUTER_CHORDS, candidates=lambda _: ["single"])
    # A point width sets the outer chords by itself. With it x_τ1 = 0 shows in the depth, by item 13's δh_f.
    sources = f"{_MEAN_CHORDS} {_DEPTHS if 'W2' in inputs else _OUTER_CHORDS}"
    yield Unknown("x_tau1", sources, (0.01, 0.001), lambda _: [0.0])
    if inputs.get("cutting") != "single":
        if "W2" not in inputs:
            yield Unknown("W2", _DEPTHS, candidates=_deepening_widths, along={"x_tau1": 0.0}, is_discrete=True)
        yield Unknown("W2", _OUTER_CHORDS, (0.1, 0.01))
        if "W2" in inputs and inputs.get("x_tau1") == 0:
            yield Unknown("deepened", _DEPTHS, candidates=lambda _: [True, False], price=0, is_option=True)
    yield Unknown("c_coef", _DEPTHS, (0.01, 0.001), price=TWO_VALUES)


def _deepening_widths(sheet: Sheet) -> list[float]:
    """Return the widths of the series whose rounding item 13 takes up in the depth. It does so only at x_τ1 = 0."""
    if "W2" not in sheet or float(sheet["x_tau1"]) != 0:
        return []
    m_n, exact = float(sheet["m_n"]), float(sheet["W2_calc" if "W2_calc" in sheet else "W2"])
    low, high = rounding_limits(m_n, 0)
    return [width for width in SERIES if low * m_n <= round(exact - width, 4) <= high * m_n]


def _tooth_angle(sheet: Sheet, known: DrawnValues, id: str) -> float:
    """Return the angle in degrees between a cone that is known and its pitch cone: θ_f or θ_a."""
    angle = float(known[id] - float(sheet[f"delta{id[-1]}"]))
    return angle if id.startswith("delta_a") else -angle


def _around(value: float) -> list[float]:
    return [round(value + step, 2) for step in (0, -0.01, 0.01)]


def _shifts(sheet: Sheet, form: str, known: DrawnValues) -> list[float]:
    """Return the x_n1 that the cone angles give, and its neighbours: a minute is worth about 0.01."""
    if form == "II":
        shift = shift_of_form_II(sheet, known)
        return [] if shift is None else _around(shift)
    R, m_n, h_f1, h_f2 = map(float, sheet.values("R m_n h_f1 h_f2"))
    # In form I a tip cone is parallel to the mate's root cone, so either angle gives a dedendum.
    signs = {"delta_f1": -1, "delta_a2": -1, "delta_f2": 1, "delta_a1": 1}
    heights = {id: R * math.tan(math.radians(_tooth_angle(sheet, known, id))) for id in signs if id in known}
    shifts = [signs[id] * (height - (h_f1 + h_f2) / 2) / m_n for id, height in heights.items()]
    return [near for x in (sum(shifts) / len(shifts), *shifts) for near in _around(x)] if shifts and form == "I" else []


def shift_of_form_II(sheet: Sheet, known: DrawnValues) -> float | None:
    """Return the x_n1 for which item 24 shares the dedendum angles out as the two root cones do, if there is one."""
    if "delta_f1" not in known or "delta_f2" not in known:
        return None
    pinion, wheel = (_tooth_angle(sheet, known, f"delta_f{g}") for g in (1, 2))
    if min(pinion, wheel) <= 0:
        return None
    return (0.5 - pinion / (pinion + wheel)) * math.pi / 2 / math.tan(math.radians(float(sheet["alpha_n"])))


def _root_factors(sheet: Sheet, known: DrawnValues) -> list[float]:
    if "delta_f1" not in known or "delta_f2" not in known:
        return []
    total = sum(_tooth_angle(sheet, known, f"delta_f{g}") for g in (1, 2))
    K = 60 * total * math.sin(math.radians(float(sheet["beta_n"])))
    return [K_STEP * COUNT.round(K / K_STEP), COUNT.round(K), COEFFICIENT.round(K)]


def _tip_factors(g: int, known: DrawnValues, sheet: Sheet) -> list[float]:
    root = float(sheet[f"theta_f{3 - g}"])
    return _around(_tooth_angle(sheet, known, f"delta_a{g}") / root) if f"delta_a{g}" in known and root else []
