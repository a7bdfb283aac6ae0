"""`identify` for a Novikov pair: the standard sizes to try, and the case of each design that fits."""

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
from gostreport.standards.gost17744 import fields
from gostreport.standards.gost17744.existing.unknowns import rough_module, shapes_of
from gostreport.standards.gost17744.terms import TERMS
from gostreport.standards.modules import R10, R20

#: What a calliper, a protractor and a tooth gauge can take.
MEASURABLE = ("d_a1", "d_a2", "d_f1", "d_f2", "a", "h", "W1", "W2", "s_y1", "s_y2", "p_x", "beta", "b")

#: What these cost beside a module of R10. A round one is any multiple of 0.5 mm.
_R20_COST, _ROUND_COST = 0.5, 0.6
_IN_R10, _IN_R20 = (Text("модуль из ряда {series}", "a module of {series}", series=it) for it in ("R10", "R20"))
_ROUND = Text("круглый модуль", "a round module")
_NO_SIZE = Text(
    "нет размера, по которому можно найти модуль; измерьте `d_a1`, `d_a2` или `a`",
    "no size tells the module; measure `d_a1`, `d_a2` or `a`",
)
_LIMITS = (
    Text(
        "По таким измерениям нельзя восстановить дуги исходного контура, боковой зазор, степень точности, материал и "
        "термообработку; контур сверьте с фрезой или с оттиском впадины. Направление линии зуба определите по самой "
        "шестерне.",
        "Such measurements cannot recover the arcs of the basic rack, the backlash, the accuracy grade, the material "
        "or its heat treatment; hold the rack against the hob, or a cast of a tooth space. Read the hand off the "
        "pinion itself.",
    ),
    Text(
        "Колёса притёртой или приработанной пары не заменяют по одному: изготовьте оба.",
        "One gear of a lapped or run-in pair should not be replaced alone: make both.",
    ),
)


def _problems(inputs: Inputs, measured: DrawnValues) -> Iterator[Problem]:
    if "m" not in inputs and "m" not in measured and not rough_module({**measured, **inputs}):
        yield Problem("measured", _NO_SIZE)
    yield from fields.validate(inputs, frozenset({*inputs, "beta"}))


def _sizes(shape: Shape, values: Numbers) -> Iterator[StandardSize]:
    yield from (StandardSize("m", module, 0, _IN_R10) for module in R10)
    yield from (StandardSize("m", module, _R20_COST, _IN_R20) for module in R20)
    halves = (count / 2 for count in range(2, 61))
    yield from (StandardSize("m", module, _ROUND_COST, _ROUND) for module in halves if module not in R10 + R20)


def _inputs(design: Explanation, evidence: Evidence) -> dict[str, Any]:
    fitted = (*design.fitted, *design.taken.keys() & {"b"})
    inputs = {key: round(design.point[key]) if key.startswith("z") else design.point[key] for key in fitted}
    return inputs | dict(evidence.inputs)


IDENTIFIER = identifier(
    Workshop(
        terms=TERMS,
        opposites={},
        problems=_problems,
        shapes=shapes_of,
        sizes=_sizes,
        inputs=_inputs,
        module="m",
        shown=("m", "a", "beta", "b", "h_a_coef", "h_f_coef"),
        telling=("m", "a"),
        measurable=MEASURABLE,
        worn=frozenset(("W1", "W2", "s_y1", "s_y2")),
        limits=_LIMITS,
    )
)
