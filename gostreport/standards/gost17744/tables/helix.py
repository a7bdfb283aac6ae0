"""The centre distance and the helix angle: a case gives either, and each fixes the other."""

from __future__ import annotations

import math
from collections.abc import Iterator

from gostreport.base.errors import Problem
from gostreport.base.text import Text
from gostreport.calc.formats import LENGTH, MINUTES, SECONDS
from gostreport.calc.standard import Inputs

#: The program's limits of β, in degrees. A Novikov gear cannot be a spur gear, and up to 45° table 3's
#: equation for F has one root.
LEAST_BETA, MOST_BETA = 1, 45
#: The helix angles that Appendix 1 tabulates.
TABULATED_BETA = 10, 30
#: How closely `a` or `beta` must follow from the other when a case gives both, in mm and degrees.
_SAME_DISTANCE, _SAME_ANGLE = 0.001, 1 / 3600

_MISSING = Text(
    "не заданы ни межосевое расстояние, ни угол наклона; задайте a или `beta`",
    "neither the centre distance nor the helix angle is given; give a or `beta`",
)
_RANGE = Text(
    "a возможно от {low} до {high} мм (β от {least} до {most}°)",
    "a can be {low} to {high} mm (β of {least} to {most}°)",
)
_IMPOSSIBLE = Text(
    "{a} мм не подходит; при `z1` + `z2` = {teeth} и m = {m} мм {range}. Измените a, модуль или числа зубьев",
    "{a} mm will not do; with `z1` + `z2` = {teeth} and m = {m} mm, {range}. Change a, the module or the teeth",
)
_DISAGREE = Text(
    "a и `beta` не согласуются: a = {a} мм даёт β = {beta_of_a}, а β = {beta} даёт a = {a_of_beta} мм; "
    "оставьте одно из двух; {range}",
    "a and `beta` disagree: a = {a} mm gives β = {beta_of_a}, and β = {beta} gives a = {a_of_beta} mm; "
    "keep one of the two; {range}",
)


def centre_distance(inputs: Inputs, beta: float) -> float:
    """Return the centre distance of the case's teeth and module at a helix angle in degrees."""
    return float((inputs["z1"] + inputs["z2"]) * inputs["m"] / (2 * math.cos(math.radians(beta))))


def helix_angle(inputs: Inputs) -> float:
    """Return the unrounded β, in degrees, that the case's centre distance gives."""
    return math.degrees(math.acos(centre_distance(inputs, 0) / inputs["a"]))


def leading_key(inputs: Inputs) -> str:
    """Return "a" or "beta": the one that the other is computed from.

    Of two that agree it is `a`, unless β is a whole number of minutes and `a` is its rounded result.
    """
    if "a" not in inputs or "beta" not in inputs:
        return "a" if "a" in inputs else "beta"
    whole = abs(MINUTES.round(inputs["beta"]) - inputs["beta"]) < 1e-9
    return "beta" if whole and abs(centre_distance(inputs, inputs["beta"]) - inputs["a"]) <= _SAME_DISTANCE else "a"


def helix_problems(inputs: Inputs, given: frozenset[str]) -> Iterator[Problem]:
    """Find a centre distance that is missing, impossible, or at odds with the helix angle."""
    if not {"a", "beta"} & given:
        yield Problem("gear.a", _MISSING)
    if not {"a", "z1", "z2", "m"} <= inputs.keys() or leading_key(inputs) == "beta":
        return
    a, low, high = inputs["a"], centre_distance(inputs, LEAST_BETA), centre_distance(inputs, MOST_BETA)
    possible = _RANGE.fill(
        low=math.ceil(low * 1000) / 1000, high=math.floor(high * 1000) / 1000, least=LEAST_BETA, most=MOST_BETA
    )
    if not low <= a <= high:
        yield Problem("gear.a", _IMPOSSIBLE.fill(a=a, teeth=inputs["z1"] + inputs["z2"], m=inputs["m"], range=possible))
    elif "beta" in inputs:
        beta, beta_of_a, a_of_beta = inputs["beta"], helix_angle(inputs), centre_distance(inputs, inputs["beta"])
        if abs(a_of_beta - a) > _SAME_DISTANCE and abs(beta_of_a - beta) > _SAME_ANGLE:
            angles = {"beta": SECONDS.print(beta, "en", trim=True), "beta_of_a": SECONDS.print(beta_of_a, "en")}
            yield Problem("gear.beta", _DISAGREE.fill(a=a, a_of_beta=LENGTH.round(a_of_beta), range=possible, **angles))
