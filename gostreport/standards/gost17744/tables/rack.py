"""The basic rack of GOST 15023-69, and what another rack must satisfy."""

from __future__ import annotations

import math
from collections.abc import Iterator

from gostreport.base.errors import Problem
from gostreport.base.text import Text
from gostreport.calc.standard import Inputs
from gostreport.standards.racks import NamedRack

RACK = {"rho_a_coef": 1.15, "l_a_coef": 0.3927, "h_a_coef": 0.9, "h_f_coef": 1.05, "alpha_k": 27.0}
NAMED_RACK = NamedRack("15023", "69", RACK, "novikov_rack")

_TOO_HIGH = Text(
    "головка высотой `h_a_coef` = {h_a} при таких `rho_a_coef` и `l_a_coef` сходится в остриё; задайте меньше {most}",
    "a head of `h_a_coef` = {h_a} comes to a point with this `rho_a_coef` and `l_a_coef`; give less than {most}",
)
_TOO_THICK = Text(
    "головка зуба толще половины шага и не войдёт во впадину; разность `rho_a_coef` − `l_a_coef` "
    "равна {half}, сделайте её не больше π/4 = 0,785",
    "the head is thicker than half the pitch and will not enter the tooth space; `rho_a_coef` − `l_a_coef` "
    "is {half}, make it at most π/4 = 0.785",
)
_NO_CLEARANCE = Text(
    "при `h_f_coef` = {h_f} нет радиального зазора; задайте больше `h_a_coef` = {h_a}",
    "`h_f_coef` = {h_f} leaves no radial clearance; give more than `h_a_coef` = {h_a}",
)
_ABOVE_TIP = Text(
    "точка с углом профиля {angle}° лежит выше вершины зуба исходного контура; задайте меньше {most}°",
    "the point with a profile angle of {angle}° lies above the basic rack's tip; give less than {most}°",
)


def is_standard_rack(inputs: Inputs) -> bool:
    """Whether the head is that of GOST 15023-69. The dedendum has no part in it."""
    return all(inputs.get(key, value) == value for key, value in RACK.items() if key != "h_f_coef")


def rack_problems(inputs: Inputs) -> Iterator[Problem]:
    """Find a rack that cannot exist, and a profile angle that is not on its head."""
    known = RACK | dict(inputs)
    rho, l_a, h_a, h_f = (known[key] for key in ("rho_a_coef", "l_a_coef", "h_a_coef", "h_f_coef"))

    def blame(*keys: str) -> str:
        return "gear." + next(key for key in keys if key in inputs)

    if h_f <= h_a:
        yield Problem(blame("h_f_coef", "h_a_coef"), _NO_CLEARANCE.fill(h_f=h_f, h_a=h_a))
    if rho - l_a > math.pi / 4:
        yield Problem(blame("rho_a_coef", "l_a_coef"), _TOO_THICK.fill(half=round(rho - l_a, 6)))
    if h_a >= (point := math.sqrt(rho**2 - l_a**2)):
        text = _TOO_HIGH.fill(h_a=h_a, most=math.floor(point * 1000) / 1000)
        yield Problem(blame("h_a_coef", "rho_a_coef", "l_a_coef"), text)
        return
    tip = math.degrees(math.asin(h_a / rho))
    for key in ("alpha_k", "alpha_y"):
        if key in known and known[key] >= tip:
            yield Problem(f"gear.{key}", _ABOVE_TIP.fill(angle=known[key], most=math.floor(tip * 10) / 10))
