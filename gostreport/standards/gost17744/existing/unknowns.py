"""A Novikov pair as a fit takes it: tables 2 and 3 on plain numbers, and the unknowns with the values to prefer.

No number on a sheet comes from here, and a test holds the two together.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import acos, asin, atan, cos, degrees, pi, radians, sin, sqrt, tan
from statistics import median_low

from gostreport.base.errors import CaseError
from gostreport.calc.formats import MINUTES, SECONDS, Format
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import DrawnValues, Inputs
from gostreport.standards.fitting.shapes import ODD, OTHER, ROUND, UNUSUAL, Evidence, Option, Shape, Unknown, usually
from gostreport.standards.fitting.solver import Freedom, Numbers
from gostreport.standards.gost17744.rules import RULES
from gostreport.standards.gost17744.tables import fill
from gostreport.standards.gost17744.tables.helix import LEAST_BETA, MOST_BETA, centre_distance
from gostreport.standards.gost17744.tables.rack import RACK
from gostreport.standards.gost17744.tables.table3 import usual_span
from gostreport.standards.gost17744.terms import TERMS
from gostreport.standards.modules import R10, R20

HELIX = ("a", "beta")
#: How far `a` or β may be from what the other gives: a drawing's 0.02 mm or 1′.
TOLERANCES = {"a": 0.02, "beta": 1 / 60}
#: The values that fix the helix angle where neither it nor `a` is known.
_DIAMETERS = ("d2", "d1", "d_a2", "d_a1")
_MINUTE, _MICRON, _NEWTON_STEPS = 1 / 60, 0.001, 6
#: An ordinary pair, for a fit to start from: its helix angle, and its face width in modules.
_ORDINARY_HELIX, _ORDINARY_WIDTH = 15, 15
#: Of `a` and β, the one that does not look exact costs this much, which only breaks a tie.
_SECOND_LEAD = 0.05


def values_of(inputs: Numbers) -> Numbers:
    """Return a pair's values by their ids. The inputs have either `a` or β."""
    v = dict(inputs)
    m, half_sum, rho, l_a = v["m"], (v["z1"] + v["z2"]) / 2, v["rho_a_coef"], v["l_a_coef"]
    beta = acos(half_sum * m / v["a"]) if "a" in v else radians(v["beta"])
    alpha = radians(v.setdefault("alpha_y", v["alpha_k"]))
    p_x = pi * m / sin(beta)
    q21 = ((pi / 2 + 2 * l_a) / sin(beta) - 2 * rho * cos(radians(v["alpha_k"])) * sin(beta)) * m
    v.update(a=half_sum * m / cos(beta), beta=degrees(beta), p_x=p_x, q21=q21, q22=p_x - q21)
    v.update(h=(v["h_a_coef"] + v["h_f_coef"]) * m, eps_beta=v["b"] / p_x, delta_b=v["b"] % p_x)
    for g in (1, 2):
        z = v[f"z{g}"]
        d = v[f"d{g}"] = z * m / cos(beta)
        v[f"d_a{g}"], v[f"d_f{g}"] = d + 2 * v["h_a_coef"] * m, d - 2 * v["h_f_coef"] * m
        # A to F are the auxiliary values of table 3.
        A = atan(2 * rho * cos(alpha) * cos(beta) ** 2 / (z + 2 * rho * sin(alpha) * cos(beta)))
        B = 0.5 * (rho * cos(alpha) * sin(2 * beta) / (z * sin(A))) ** 2
        C = A - (2 * l_a - 2 * rho * cos(alpha) * sin(beta) ** 2) / z
        D = _root(2 * B, 2 * C) / 2
        v[f"s_y{g}"] = z * m / sin(beta) * sqrt((C - D) ** 2 + 2 * B * sin(D) ** 2)
        v[f"h_y{g}"] = v[f"d_a{g}"] / 2 - rho * m * cos(alpha) * cos(beta) * cos(D) / sin(A)
        v[f"z_nr{g}"] = alpha * z / (pi * cos(beta) ** 3) + 2 * l_a / pi + 1
        E = (2 * pi * (v.setdefault(f"z_n{g}", v[f"z_nr{g}"]) - 1) - 4 * l_a) / z
        F = _root(tan(beta) ** 2, E)
        v[f"W{g}"] = (z / (2 * cos(beta)) * sqrt(2 * (1 - cos(F)) + ((F - E) / tan(beta)) ** 2) + 2 * rho) * m
    return v


def _root(factor: float, total: float) -> float:
    """Solve x + factor · sin x = total."""
    x = total / (1 + factor)
    for _ in range(_NEWTON_STEPS):
        x -= (x + factor * sin(x) - total) / (1 + factor * cos(x))
    return x


def leader(inputs: Inputs) -> str:
    """Return which of `a` and β is the exact one, the other being its rounded result."""
    if not {"z1", "z2", "m"} <= inputs.keys():
        return "beta"
    if not centre_distance(inputs, LEAST_BETA) <= inputs["a"] <= centre_distance(inputs, MOST_BETA):
        return "beta"
    # β leads if it is in whole minutes and gives this `a` to its last digit. A round `a` is taken to be exact.
    digits = Format("mm", 0).fitting(inputs["a"]).digits
    rounding = min(0.5 / 10**digits, TOLERANCES["a"]) if digits > 1 else 0
    gives_a = abs(centre_distance(inputs, inputs["beta"]) - inputs["a"]) <= max(rounding, _MICRON)
    return "beta" if gives_a and MINUTES.fitting(inputs["beta"]) == MINUTES else "a"


def helix_diameter(inputs: Inputs, drawing: DrawnValues) -> str | None:
    """Return the id of a diameter of the drawing that the helix angle follows from, if there is one."""
    if not {"z1", "z2", "m"} <= inputs.keys():
        return None
    return next((id for id in _DIAMETERS if id in drawing), None)


def has_helix_angle(inputs: Inputs, id: str, diameter: float) -> bool:
    """Whether a helix angle within the program's limits gives this diameter."""
    if id in ("d_a1", "d_a2"):
        diameter -= 2 * inputs.get("h_a_coef", RACK["h_a_coef"]) * inputs["m"]
    of_spur_gear = inputs[f"z{id[-1]}"] * inputs["m"]
    return diameter > of_spur_gear and LEAST_BETA <= SECONDS.round(degrees(acos(of_spur_gear / diameter))) <= MOST_BETA


def given_leader(evidence: Evidence) -> str | None:
    """Return the one of `a` and β that [gear] makes exact, if it has either."""
    if evidence.inputs.keys() >= set(HELIX):
        return leader(evidence.stated)
    return next((key for key in HELIX if key in evidence.inputs), None)


def shapes_of(evidence: Evidence) -> list[Shape]:
    """Return the pair with `a` as its exact value, and with β; but only as [gear] has it, if it has either."""
    if given := given_leader(evidence):
        return [_shape(evidence, given, 0)]
    known = {**evidence.drawing, **evidence.stated}
    first = leader(known) if known.keys() >= set(HELIX) else next((key for key in HELIX if key in known), "a")
    return [_shape(evidence, lead, 0 if lead == first else _SECOND_LEAD) for lead in HELIX]


def _shape(evidence: Evidence, lead: str, cost: float) -> Shape:
    drawn = {key: it for key, it in evidence.drawn.items() if key == lead or key not in HELIX}
    evidence = replace(evidence, drawn=drawn)
    start = _start(evidence, lead)
    unknowns = [it for it in _unknowns(evidence, start) if it.key in start]
    return evidence.shape(words={}, cost=cost, model=values_of, start=start, unknowns=unknowns, rules={}, noise={})


def _start(evidence: Evidence, lead: str) -> Numbers:
    """Return an ordinary pair with what the case says of it."""
    known = {**evidence.drawing, **evidence.stated}
    start = {key: known.get(key, usual) for key, usual in RACK.items()} | {key: known[key] for key in ("z1", "z2")}
    start["m"] = known.get("m") or rough_module(known)
    beta = known.get("beta") or _rough_helix(start, evidence.drawing)
    start[lead] = beta if lead == "beta" else centre_distance(start, beta)
    if "a" in known and (lead == "a" or "beta" not in known):
        low, high = (centre_distance(start, angle) for angle in (LEAST_BETA, MOST_BETA))
        if low <= known["a"] <= high:
            start[lead] = known["a"] if lead == "a" else degrees(acos(centre_distance(start, 0) / known["a"]))
    widths = [known[key] for key in ("b", "b1", "b2") if key in known]
    start["b"] = min(widths, default=_ORDINARY_WIDTH * start["m"])
    usual = values_of(start)
    start["alpha_y"] = known.get("alpha_y", start["alpha_k"])
    start |= {key: known.get(key, usual[key]) for key in ("z_n1", "z_n2")}
    return start


def _rough_helix(start: Numbers, drawing: DrawnValues) -> float:
    """Return the middle one of the angles that the drawing's sizes give, so that one wrong size does not mislead."""
    cosines = []
    for g in (1, 2):
        for id, height in (("d", 0), ("d_a", start["h_a_coef"]), ("d_f", -start["h_f_coef"])):
            if f"{id}{g}" in drawing and (diameter := drawing[f"{id}{g}"] - 2 * height * start["m"]) > 0:
                cosines.append(start[f"z{g}"] * start["m"] / diameter)
    angles = [degrees(acos(cosine)) for cosine in cosines if cosine < 1]
    if drawing.get("p_x", 0) > pi * start["m"]:
        angles.append(degrees(asin(pi * start["m"] / drawing["p_x"])))
    return median_low([angle for angle in angles if LEAST_BETA <= angle <= MOST_BETA] or [_ORDINARY_HELIX])


def rough_module(known: DrawnValues) -> float:
    """Return a module that is about right for a measured size, or 0 if there is none."""
    z1, z2 = known["z1"], known["z2"]
    unit = values_of({**RACK, "z1": z1, "z2": z2, "m": 1, "beta": known.get("beta", _ORDINARY_HELIX), "b": 1})
    ids = ("d_a2", "d_a1", "a", "d2", "d1", "d_f2", "d_f1")
    return next((float(known[id] / unit[id]) for id in ids if known.get(id, 0) > 0), 0.0)


def _unknowns(evidence: Evidence, start: Numbers) -> Iterator[Unknown]:
    """Yield them in the order in which they are settled. Each of the `steps` is (a step to round to, its cost)."""
    known, m = evidence.drawing, start["m"]
    count = partial(Unknown, steps=((1, OTHER),), odd_cost=None)
    yield from (count(key, Freedom(5, 1000, 5), is_default=True, is_open=False) for key in ("z1", "z2"))
    coefficient = partial(Unknown, steps=((0.05, UNUSUAL), (0.01, ROUND), (0.001, ODD)), is_default=True)
    angles = ((1, UNUSUAL), (_MINUTE, ROUND), (_MINUTE / 60, ODD))
    for key, low, high in (
        ("rho_a_coef", 0.8, 1.5),
        ("l_a_coef", 0, 0.75),
        ("h_a_coef", 0.5, 1.5),
        ("h_f_coef", 0.5, 2),
    ):
        is_open = key in known or key.startswith("h_")
        yield coefficient(key, Freedom(low, high, 0.1), usually(RACK[key]), (RACK[key],), is_open=is_open)
    angle = partial(Unknown, steps=angles, rounding=_MINUTE / 2, is_default=True)
    yield angle("alpha_k", Freedom(10, 45, 3), usually(RACK["alpha_k"]), is_open="alpha_k" in known)
    yield angle("alpha_y", Freedom(5, 60, 3), lambda values: [Option(0, {"": values["alpha_k"]}, is_guess=True)])
    yield Unknown("m", Freedom(0.1, 100, 0.05 * m), series=R10 + R20, steps=((0.25, 0.5), (0.01, ROUND), (0.0001, ODD)))
    lengths = ((5, 0.1), (1, 0.2), (0.1, 0.5), (0.01, 0.55), (0.001, 0.6))
    size = start.get("a", 1)
    yield Unknown("a", Freedom(0.5 * size, 2 * size, 0.01 * size), steps=lengths, odd_cost=0.6, rounding=0.05)
    helices = ((1, 0.2), (_MINUTE, 0.5), (_MINUTE / 60, 0.6))
    yield Unknown("beta", Freedom(LEAST_BETA, MOST_BETA, 3), steps=helices, odd_cost=0.6, rounding=_MINUTE / 2)
    is_open = not evidence.stated.keys() & {"b1", "b2"}
    usual = partial(_usual_width, evidence.stated)
    yield Unknown("b", Freedom(0.1, 5000, 3 * m), usual, steps=lengths[1:], rounding=0.05, is_open=is_open)
    for g in (1, 2):
        yield count(f"z_n{g}", Freedom(2, start[f"z{g}"] // 2 + 1, 3), partial(_usual_spans, g))


def _usual_width(stated: Inputs, values: Numbers) -> Iterator[Option]:
    """The width that a design would have."""
    inputs = {key: it for key, it in stated.items() if key not in (*HELIX, "b")}
    inputs |= {"z1": round(values["z1"]), "z2": round(values["z2"]), "m": values["m"], "beta": values["beta"]}
    try:
        fill.calculate(sheet := Sheet(TERMS, RULES, units=False), inputs)
    except CaseError:
        return
    yield Option(0, {"b": float(sheet["b"])}, is_guess=True)


def _usual_spans(g: int, values: Numbers) -> Iterator[Option]:
    yield Option(0, {f"z_n{g}": usual_span(values[f"z_nr{g}"])}, is_guess=True)
