"""Check mode: an existing pair, from its drawing."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Text
from gostreport.calc.checks import Rule, within
from gostreport.calc.citations import OWN
from gostreport.calc.formats import LENGTH, MINUTES, SECONDS, Format
from gostreport.calc.rows import Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import relation
from gostreport.calc.standard import CheckMode, DrawnValues, Inputs
from gostreport.standards.fitting import (
    TWO_VALUES,
    Drawn,
    Fitter,
    Unknown,
    blame_drawing,
    drawn_inputs,
    mark_sources,
    name_guesses,
    with_drawn,
)
from gostreport.standards.gost17744 import fields
from gostreport.standards.gost17744.tables import fill
from gostreport.standards.gost17744.tables.helix import LEAST_BETA, MOST_BETA, centre_distance, helix_angle
from gostreport.standards.gost17744.tables.rack import RACK

#: The checks that only an existing pair has.
CHECK_MODE_RULES = {
    "helix_agrees": Rule(Text("Согласованность заданных $a$ и $β$", "Agreement of the given $a$ and $β$")),
}

_HELIX = ("a", "beta")
#: How far `a` or β may be from what the other gives: a drawing's 0.02 mm or 1′.
_TOLERANCES = {"a": 0.02, "beta": 1 / 60}
#: The values that fix the helix angle where neither it nor `a` is known.
_DIAMETERS = ("d2", "d1", "d_a2", "d_a1")
_UNKNOWNS = (
    Unknown("m", "h d_a1 d_f1 d_a2", (0.01,)),
    Unknown("beta", "d2 d1 d_a2 d_a1 p_x", (1 / 60, 1 / 3600)),
    Unknown("h_f_coef", "h d_f1 d_f2", (0.01, 0.001), price=TWO_VALUES),
    Unknown("b", "eps_beta", (1, 0.1)),
    Unknown("alpha_y", "s_y1 s_y2 h_y1 h_y2", (1, 1 / 60), price=TWO_VALUES),
    Unknown("z_n1", "W1", (1,)),
    Unknown("z_n2", "W2", (1,)),
)

_DISAGREE = Text(
    "{a} даёт {beta_of_a}, а {beta} даёт {a_of_beta}", "{a} gives {beta_of_a}, and {beta} gives {a_of_beta}"
)
_ONE_WAY = Text("{beta} даёт {a_of_beta}, а задано {a}", "{beta} gives {a_of_beta}, against the given {a}")
_LEADS = Text(
    "Заданы и $a$, и $β$. Расчёт выполнен по {first}, откуда {computed}; задано {given}.",
    "Both $a$ and $β$ are given. The sheet goes by {first}, which makes {computed}, against the given {given}.",
)
_NO_ANGLE = Text(
    "при таком диаметре угол наклона выходит за пределы {least}–{most}°; проверьте диаметр, модуль и число зубьев",
    "this diameter needs a helix angle outside {least}–{most}°; check it, the module and the teeth",
    least=LEAST_BETA,
    most=MOST_BETA,
)


def _leader(inputs: Inputs) -> str:
    """Return which of `a` and β is the exact one, the other being its rounded result."""
    if not {"z1", "z2", "m"} <= inputs.keys():
        return "beta"
    if not centre_distance(inputs, LEAST_BETA) <= inputs["a"] <= centre_distance(inputs, MOST_BETA):
        return "beta"
    digits = Format("mm", 0).fitting(inputs["a"]).digits
    rounding = min(0.5 / 10**digits, _TOLERANCES["a"]) if digits > 1 else 0
    whole_minutes = MINUTES.fitting(inputs["beta"]) == MINUTES
    return (
        "beta"
        if whole_minutes and abs(centre_distance(inputs, inputs["beta"]) - inputs["a"]) <= max(rounding, 0.001)
        else "a"
    )


def _inputs(inputs: Inputs, drawing: DrawnValues, leader: str | None = None) -> tuple[dict[str, Any], Drawn]:
    """Return the inputs, with one only of `a` and β; and those among them that are the drawing's."""
    drawn = drawn_inputs(inputs, drawing, fields.FIELDS, but=_HELIX if inputs.keys() & _HELIX else ())
    merged = with_drawn(inputs, drawn)
    if merged.keys() >= set(_HELIX):
        other = "a" if (leader or _leader(merged)) == "beta" else "beta"
        del merged[other]
        drawn.pop(other, None)
    return merged, drawn


def _angle_from_diameter(inputs: Inputs, drawing: DrawnValues) -> tuple[str, float | None] | None:
    """Where the helix is not given, return the id of a diameter, and the angle that it has if there is one."""
    id = next((id for id in _DIAMETERS if id in drawing), None)
    if not id or inputs.keys() & _HELIX or not {"z1", "z2", "m"} <= inputs.keys():
        return None
    diameter = drawing[id]
    if id in ("d_a1", "d_a2"):
        diameter -= 2 * inputs.get("h_a_coef", RACK["h_a_coef"]) * inputs["m"]
    cosine = inputs[f"z{id[-1]}"] * inputs["m"] / diameter if diameter > 0 else 2
    angle = SECONDS.round(math.degrees(math.acos(cosine))) if cosine < 1 else 0
    return id, angle if LEAST_BETA <= angle <= MOST_BETA else None


def validate(inputs: Inputs, given: frozenset[str], drawing: DrawnValues) -> Iterator[Problem]:
    """Find what is wrong between the fields. That `a` and β disagree is for the sheet to say."""
    merged, drawn = _inputs(inputs, drawing)
    if found := _angle_from_diameter(merged, drawing):
        given |= {"beta"}
        if found[1] is None:
            yield Problem(f"drawing.{found[0]}", _NO_ANGLE)
    yield from blame_drawing(fields.validate(merged, given), drawn)


def calculate(sheet: Sheet, inputs: Inputs, drawing: DrawnValues, tolerances: Mapping[str, float]) -> set[str]:
    """Fill the sheet, and return the ids of the drawing's values that were used as inputs."""
    merged, drawn = _inputs(inputs, drawing)
    derived: dict[str, str] = {}
    if found := _angle_from_diameter(merged, drawing):
        derived["beta"], merged["beta"] = found
    if drawing:
        fitter = Fitter(sheet, _fill, fields.FIELDS, drawing, tolerances, {})
        fit = fitter.fit(merged, derived)
        if drawing.keys() >= set(_HELIX) and not inputs.keys() & _HELIX:
            # A slip in the one that leads would show in every diameter, and not in itself.
            second = _inputs(inputs, drawing, "beta" if "a" in merged else "a")
            with suppress(CaseError):
                if (other := fitter.fit(second[0])).cost < fit.cost:
                    fit, drawn = other, second[1]
        missing = [it for it in _UNKNOWNS if (it.key in derived if it.key == "beta" else it.key not in inputs)]
        fit = fitter.improved(fit, missing)
        merged, derived = dict(fit.inputs), dict(fit.derived)
    fill.calculate(sheet, merged)
    if inputs.keys() >= set(_HELIX):
        _check_helix(sheet, with_drawn(inputs, drawn), "a" if "a" in merged else "beta")
    used = mark_sources(sheet, drawing, drawn, derived)
    name_guesses(sheet, ["b"])
    return used


def _fill(sheet: Sheet, inputs: Inputs) -> None:
    if problems := list(fields.validate(inputs, frozenset(inputs))):
        raise CaseError("", problems)
    fill.calculate(sheet, inputs)


def _check_helix(sheet: Sheet, inputs: Inputs, leader: str) -> None:
    """Hold the one of `a` and β that the sheet computed against the given one."""
    other = "a" if leader == "beta" else "beta"
    a, beta = (Value(id, sheet[id].symbol + "′", sheet.terms[id].fmt.fitting(inputs[id]), inputs[id]) for id in _HELIX)
    given = a if other == "a" else beta
    if leader == "beta":
        note = _ONE_WAY.fill(a=a)
    else:
        beta_of_a = Value("beta", "β", SECONDS, helix_angle(inputs))
        note = _DISAGREE.fill(a=relation("a", "=", a), beta_of_a=relation("β", "=", beta_of_a))
    a_of_beta = Value("a", "a", LENGTH, LENGTH.round(centre_distance(inputs, inputs["beta"])))
    note = note.fill(beta=relation("β", "=", beta), a_of_beta=relation("a", "=", a_of_beta))
    condition = within(sheet[other] - given, _TOLERANCES[other], given.fmt.unit)
    sheet.require("helix_agrees", condition, OWN, note=note)
    if sheet[other].fmt.round(float(sheet[other])) != sheet[other].fmt.round(float(given)):
        first, computed = (relation(sheet[id].symbol, "=", sheet[id]) for id in (leader, other))
        sheet.notices.append(_LEADS.fill(first=first, computed=computed, given=given))


CHECK_MODE = CheckMode(validate, calculate)
