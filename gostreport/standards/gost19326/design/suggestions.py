"""Bevel pairs from a ratio and a size. docs/suggest.md states the ranking."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from gostreport.base.errors import Problem
from gostreport.base.text import Text, joined, same, verbatim
from gostreport.calc.checks import Changes
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Candidate, Column, Field, Inputs, Shortlist, Suggester
from gostreport.standards import suggesting
from gostreport.standards.gost19326.fields import (
    FIELDS,
    LEAST_PITCH_ANGLE,
    MOST_PITCH_ANGLE,
    SIZE_FIELDS,
    has_standard_size,
    validate,
)
from gostreport.standards.gost19326.tables.appendix2 import DIAMETERS, INCH_SIZES
from gostreport.standards.gost19326.tables.gost12289 import USUAL_SHARE
from gostreport.standards.gost19326.tables.table1 import SIZES
from gostreport.standards.suggesting import error, error_column, has_ratio, sheet_column, teeth_demerit, tolerance

_USUAL_BETA = 35.0
#: Appendix 3 begins at six teeth.
_PINIONS = range(6, 151)
#: A pinion this share away from the recommended number of teeth costs as much as 1 % of the ratio.
_TEETH_SHARE = 0.05
#: So does a face this share narrower than the usual one.
_WIDTH_SHARE = 0.05
#: The keys of a case that a request may give, for every pair.
_PASSED_ON = (
    "beta_n Sigma d0_stock W2_stock R_machine form cutting b K_be b_gost_12289 hand hardened speed_increasing torque1"
)

_NO_SIZE = Text("не задан размер; задайте `d_e2`, `d_e1` или `R_e`", "no size is given; give `d_e2`, `d_e1` or `R_e`")
_TWO_SIZES = Text("размер уже задан как `{key}`; оставьте один", "the size is already given as `{key}`; keep one")
_OUT_OF_SCOPE = Text(
    "при Σ = {Sigma}° углы делительных конусов выйдут за пределы 5–85°; задайте u не более {most} или измените `Sigma`",
    "at Σ = {Sigma}° the pitch angles would be outside 5–85°; give a u of {most} or less, or change `Sigma`",
)
_RECOMMENDED = Text("Прил. 1 рекомендует $z_1$ ≈ {z1}.", "Appendix 1 recommends $z_1$ ≈ {z1}.")
_EQUIVALENT = Text(
    "Прил. 1 дано для $Σ$ = 90°; по эквивалентной ортогональной передаче принято $z_1$ ≈ {z1}.",
    "Appendix 1 is for $Σ$ = 90°; from the equivalent orthogonal pair $z_1$ ≈ {z1} is taken.",
)
_FREE_MODULE = Text(
    "Модуль $m_te$ вычислен по заданному размеру и до стандартного не округлён.",
    "The module $m_te$ follows from the size, and is not rounded to a series.",
)
_LISTED_MODULE = Text("Модуль $m_te$ взят из заданного списка.", "The module $m_te$ is from your list.")
_LAPPED = Text(
    "Упрочнённые зубья притирают, поэтому предпочтены числа зубьев без общего делителя.",
    "Hardened teeth are lapped, so tooth numbers with no common factor are preferred.",
)
_ASSUMED_BETA = Text("Принят $β_n$ = {beta}°.", "$β_n$ is taken as {beta}°.", beta=_USUAL_BETA)


_FIELDS = (
    # Pitch angles of 5° and 85° make the greatest ratio, tan 85°.
    suggesting.ratio_field(11.43),
    *(replace(field, low=1, high=20_000, starter=field.key == SIZES[0]) for field in SIZE_FIELDS),
    *suggesting.TOLERANCES,
    suggesting.COUNT,
    Field("modules", "lengths", Text("Модули на выбор", "Modules to choose from"), "m_te", 0.1, 150, example="[5, 6]"),
    suggesting.PINION_TEETH,
    *suggesting.passed_on(FIELDS, _PASSED_ON),
)


def _validate(request: Inputs, given: frozenset[str]) -> Iterator[Problem]:
    sizes = [key for key in SIZES if key in given]
    if not sizes:
        yield Problem("gear.d_e2", _NO_SIZE)
    yield from (Problem(f"gear.{key}", _TWO_SIZES.fill(key=sizes[0])) for key in sizes[1:])
    # What is wrong between the keys that every pair gets is wrong whatever the teeth and the module.
    shared = _shared(request)
    yield from validate(shared, frozenset({*shared, "m_te"}))
    if "u" in request:
        shaft = request.get("Sigma", 90)
        pinion = max(shaft - MOST_PITCH_ANGLE, LEAST_PITCH_ANGLE)
        most = math.sin(math.radians(shaft - pinion)) / math.sin(math.radians(pinion))
        if request["u"] * (1 - tolerance(request, "u_tolerance") / 100) > most:
            yield Problem("gear.u", _OUT_OF_SCOPE.fill(Sigma=shaft, most=math.floor(most * 100 + 1e-9) / 100))


def _shared(request: Inputs) -> dict[str, object]:
    return {"beta_n": _USUAL_BETA} | {key: request[key] for key in _PASSED_ON.split() if key in request}


def _size_key(request: Inputs) -> str:
    return next(key for key in SIZES if key in request)


def _pitch_angle(request: Inputs, u: float) -> float:
    shaft = math.radians(request.get("Sigma", 90))
    return math.atan2(math.sin(shaft), u + math.cos(shaft))


def _size_per_diameter(request: Inputs, u: float) -> float:
    """Return the requested size as a multiple of d_e1."""
    return {"d_e1": 1, "d_e2": u, "R_e": 0.5 / math.sin(_pitch_angle(request, u))}[_size_key(request)]


def _recommended_teeth(request: Inputs, calculate: Callable[[Inputs], Sheet]) -> float:
    """Read Appendix 1's z_1 off the sheet of any orthogonal pair that has this ratio and this size.

    For another shaft angle that is the equivalent pair of table 2, items 9 and 10.
    """
    u = request["u"]
    delta1 = _pitch_angle(request, u)
    delta2 = math.radians(request.get("Sigma", 90)) - delta1
    # A wheel's cone of over 85° is out of the standard's scope, as each candidate will say.
    u_vb = min(math.sqrt(u * math.cos(delta1) / max(math.cos(delta2), 0.01)), 11.4)
    scale = u_vb / math.hypot(1, u_vb) / math.cos(delta1)
    d_e1 = request[_size_key(request)] / _size_per_diameter(request, u) * scale
    z1 = min(max(round(d_e1 / 2), 20), 80)
    probe = {"z1": z1, "z2": math.floor(z1 * u_vb + 1e-9), "m_te": min(max(d_e1 / z1, 0.1), 150)}
    # With these pinned, the probe needs no search and no point width.
    probe |= {"beta_n": request.get("beta_n", _USUAL_BETA), "d0": min(max(d_e1 * u_vb, 5), 5000)}
    return float(calculate({**probe, "form": "I", "cutting": "single"})["z1_recommended"]) / scale


def _shortlist(request: Inputs, calculate: Callable[[Inputs], Sheet]) -> Shortlist:
    best, size = _recommended_teeth(request, calculate), request[_size_key(request)]
    candidates = []
    for z1 in [request["z1"]] if "z1" in request else _PINIONS:
        nearest, reach = round(z1 * request["u"]), 200 if "z1" in request else 10
        for z2 in (z2 for z2 in range(nearest - reach, nearest + reach + 1) if has_ratio(request, z1, z2)):
            exact = size / _size_per_diameter(request, z2 / z1) / z1
            m_te = min(request.get("modules", [round(exact, 4)]), key=lambda module: abs(module - exact))
            if (off := abs(error(m_te, exact))) <= tolerance(request, "size_tolerance"):
                demerit = teeth_demerit(request, z1, z2) + off + abs(z1 / best - 1) / _TEETH_SHARE
                gear = {"z1": z1, "z2": z2, "m_te": m_te, **_shared(request)}
                candidates.append(Candidate(f"z{z1}-{z2}", gear, demerit + _width_demerit(gear)))
    teeth = (_RECOMMENDED if request.get("Sigma", 90) == 90 else _EQUIVALENT).fill(z1=round(best))
    module = _LISTED_MODULE if "modules" in request else _FREE_MODULE
    notes = [teeth, module]
    if "beta_n" not in request:
        notes.append(_ASSUMED_BETA)
    if request.get("hardened") and request["u"] != 1:
        notes.append(_LAPPED)
    return Shortlist(candidates, joined(notes, " "))


def _width_demerit(inputs: Inputs) -> float:
    """Item 7's limit of 10 m_te narrows the face of a pair with many teeth. The sheet shows the rest."""
    if inputs.keys() & {"b", "K_be"} or has_standard_size(inputs):
        return 0
    R_e = inputs["z1"] * inputs["m_te"] / (2 * math.sin(_pitch_angle(inputs, inputs["z2"] / inputs["z1"])))
    return max(1 - 10 * inputs["m_te"] / (USUAL_SHARE * R_e), 0) / _WIDTH_SHARE


def _columns(sheet: Sheet, request: Inputs) -> Iterator[Column]:
    size, form = _size_key(request), sheet.cells["form"].value
    yield from suggesting.teeth_columns(sheet, request)
    yield from (sheet_column(sheet, id) for id in ("m_te", "m_n", "beta_n"))
    yield sheet_column(sheet, size, 2)
    yield error_column("size_error", size, float(sheet[size]), request[size])
    yield sheet_column(sheet, "b", 2)
    share = float(sheet["b"]) / float(sheet["R_e"])
    yield Column("K_be", same("$b$/$R_e$"), round(share, 3), verbatim(round(share, 3)))
    yield error_column("width_error", "b", share, request.get("K_be", share if "b" in request else USUAL_SHARE))
    yield sheet_column(sheet, "eps_beta", 2)
    yield Column("form", Text("форма", "form"), form, verbatim(form))
    yield sheet_column(sheet, "d0")


def _relax(request: Inputs) -> Iterator[Changes]:
    size, u = _size_key(request), request["u"]
    if stock := request.get("d0_stock"):
        # To name the head that is lacking helps most. A usual one is about 0.8 of the crown gear's diameter.
        usual = 0.8 * request[size] / _size_per_diameter(request, u) / math.sin(_pitch_angle(request, u))
        heads = sorted(set(DIAMETERS) - {*stock, *INCH_SIZES}, key=lambda d0: abs(math.log(d0 / usual)))
        yield from ({"d0_stock": sorted([*stock, float(d0)])} for d0 in heads[:2])
    yield from suggesting.relaxations(request, "d0_stock W2_stock R_machine modules z1 b K_be form beta_n", size)


SUGGESTER = Suggester(_FIELDS, _validate, _shortlist, _columns, _relax)
