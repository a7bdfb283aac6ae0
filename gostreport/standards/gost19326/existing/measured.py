"""`identify` for a bevel pair: the standard sizes to try, and the case of each design that fits."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from gostreport.base.errors import Problem
from gostreport.base.text import Text
from gostreport.calc.standard import DrawnValues, Inputs
from gostreport.standards.fitting.identify import StandardSize, Workshop, identifier
from gostreport.standards.fitting.rounding import Explanation
from gostreport.standards.fitting.shapes import Evidence, Shape
from gostreport.standards.fitting.solver import Numbers
from gostreport.standards.gost19326 import fields
from gostreport.standards.gost19326.existing.guesses import Designs
from gostreport.standards.gost19326.existing.kinds import Kinds, rough_module
from gostreport.standards.gost19326.existing.model import THICKNESSES, BevelModel
from gostreport.standards.gost19326.fields import ROOT_ANGLES
from gostreport.standards.gost19326.tables.gost12289 import DIAMETERS
from gostreport.standards.gost19326.tables.table1 import DEFAULTS, SIZES
from gostreport.standards.gost19326.terms import OPPOSITES, TERMS
from gostreport.standards.modules import BEVEL_MODULES

#: What a calliper, a protractor and a tooth gauge can take.
MEASURABLE = (
    *(f"{id}{g}" for id in ("d_ae", "h_e", "delta_a", "delta_f", "d_ai", "d_fe", "B", "s_x") for g in (1, 2)),
    *("R_e", "b", "beta_n"),
)
# fmt: off
#: Teeth to the inch of the outer pitch diameter.
_PITCHES = (
    1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 24, 32, 48,
)
# fmt: on
_INCH = 25.4
#: What a standard m_n or d_e2 costs beside a standard m_te, and what an inch size does.
_LESS_USUAL, _FOREIGN = 0.1, 0.2

_OUTER, _MEAN = Text("стандартный $m_te$", "standard $m_te$"), Text("стандартный $m_n$", "standard $m_n$")
_DIAMETER = Text("$d_e2$ = {size} мм", "$d_e2$ = {size} mm")
_PITCH = Text("питч {size}", "diametral pitch {size}")
_NO_SIZE = Text(
    "нет размера, по которому можно найти модуль; измерьте `d_ae1`, `d_ae2` или `R_e`",
    "no size tells the module; measure `d_ae1`, `d_ae2` or `R_e`",
)
_LIMITS = (
    Text(
        "По таким измерениям нельзя восстановить диаметр зуборезной головки, наладки станка, пятно контакта, боковой "
        "зазор, степень точности, материал и термообработку. Направление линии зуба определите по самой шестерне.",
        "Such measurements cannot recover the cutter head, the machine's settings, the contact pattern, the backlash, "
        "the accuracy grade, the material or its heat treatment. Read the hand off the pinion itself.",
    ),
    Text(
        "Колёса притёртой пары не заменяют по одному: изготовьте и притрите оба.",
        "One gear of a lapped pair should not be replaced alone: make both, and lap them together.",
    ),
)


def _problems(inputs: Inputs, measured: DrawnValues) -> Iterator[Problem]:
    has_module = bool({*inputs, *measured} & {"m_n", "m_te"} or inputs.keys() & SIZES)
    if not has_module and not rough_module({**measured, **inputs}, measured):
        yield Problem("measured", _NO_SIZE)
    # The rules between the fields hold, with any module for the one that is to be found.
    keys = {*inputs} if inputs.keys() & {"m_n", *SIZES} else {*inputs, "m_te"}
    yield from fields.validate(inputs, frozenset(keys))


def _shapes(evidence: Evidence) -> list[Shape]:
    kinds = Kinds(evidence, Designs(evidence.inputs), is_standard_arithmetic=False, measured=True)
    if evidence.inputs.keys() & {"m_n", "m_te", *SIZES}:
        return kinds.shapes()
    return [*kinds.shapes(("m_te",)), *kinds.shapes(("m_n",))]


def _sizes(shape: Shape, values: Numbers) -> Iterator[StandardSize]:
    assert isinstance(shape.model, BevelModel)
    if shape.model.modules == ("m_n",):
        yield from (StandardSize("m_n", module, _LESS_USUAL, _MEAN) for module in BEVEL_MODULES)
        return
    yield from (StandardSize("m_te", module, 0, _OUTER) for module in BEVEL_MODULES)
    for size in DIAMETERS:
        yield StandardSize("m_te", round(size / values["z2"], 4), _LESS_USUAL, _DIAMETER.fill(size=size))
    yield from (StandardSize("m_te", round(_INCH / pitch, 4), _FOREIGN, _PITCH.fill(size=pitch)) for pitch in _PITCHES)


def _inputs(design: Explanation, evidence: Evidence) -> dict[str, Any]:
    """Return what the measurements fix. A mere guess at the tool is left out, and the sheet then calls it one."""
    model, point = design.shape.model, design.point
    assert isinstance(model, BevelModel)
    inputs: dict[str, Any] = {key: point[key] for key in design.taken if DEFAULTS.get(key) != point[key]}
    inputs |= {"beta_n": point["beta_n"], "form": model.form}
    if inputs.get("K_l") == 1:
        del inputs["K_l"]
    elif "K_l" in inputs and model.modules == ("m_n",):
        # Beside m_n it is the outer module that places the design section.
        del inputs["K_l"]
        inputs["m_te"] = round(design.values["m_te"], 4)
    for key in {"d0", "x_tau1", "W2"} - {*design.fitted}:
        inputs.pop(key, None)
    if model.cutting == "single":
        inputs["cutting"] = "single"
    if model.cones == "apex":
        inputs |= {key: round(design.values[key] * 3600) / 3600 for key in (*ROOT_ANGLES, "delta_a1", "delta_a2")}
    return inputs | dict(evidence.inputs)


IDENTIFIER = identifier(
    Workshop(
        terms=TERMS,
        opposites=OPPOSITES,
        problems=_problems,
        shapes=_shapes,
        sizes=_sizes,
        inputs=_inputs,
        module="m_n",
        shown=("m_te", "m_n", "beta_n", "b", "x_n1", "h_a_coef", "c_coef"),
        telling=("m_te", "x_n1", "delta_a1"),
        measurable=MEASURABLE,
        worn=THICKNESSES,
        limits=_LIMITS,
    )
)
