"""Appendix 3: the profile shift x_n1."""

from __future__ import annotations

import bisect
from collections.abc import Mapping, Sequence
from typing import TypeVar

from gostreport.base.text import Text, joined
from gostreport.calc.checks import at_most
from gostreport.calc.citations import Citation, appendix
from gostreport.calc.expr import Constant, Expr, Operand, node
from gostreport.calc.formats import COEFFICIENT
from gostreport.calc.functions import acos, cos, sin, sqrt
from gostreport.calc.rows import Origin, Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.tables.choice import Choice
from gostreport.standards.gost19326.tables.table1 import is_standard_rack

T = TypeVar("T")

_TABLE = Text(
    "{source}: строка $z_1$ = {z}, графа $u$ = {u}",
    "{source}: row $z_1$ = {z}, column $u$ = {u}",
    source=Citation("прил. 3, табл. 1", "app. 3, table 1", appendix=3),
)
_NOT_IN_TABLE = Text(
    "сочетание стандартом не предусмотрено, передача не рекомендуется",
    "the standard has no such combination, so the pair is not recommended",
)
_STEPS = Text(
    "расчётом ({source}), так как {why}",
    "calculated ({source}), as {why}",
    source=Citation("прил. 3, табл. 2", "app. 3, table 2", appendix=3, apart=True),
)
_OTHER_RACK = Text("исходный контур нестандартный", "the basic rack is not the standard one")
_OUTSIDE = Text("табличного значения нет", "no value is tabulated")
_EQUAL = Text("при $u$ = 1 смещение не требуется", "no shift is needed at $u$ = 1")
_FEW_TEETH = Text("{note}; этот расчёт предназначен для $z_1$ ≥ 8", "{note}; this calculation is meant for $z_1$ ≥ 8")
_AS_ROUNDED = Text(
    "{note}; по округлённым промежуточным значениям",
    "{note}; from the rounded intermediate values",
)
_NOT_FOR_INCREASING = Text(
    "при большем $u$ коэффициенты смещения по {source} для повышающей передачи неприменимы",
    "at a greater $u$ the shifts of {source} do not hold for a speed-increasing pair",
    source=appendix(3),
)
#: The note to table 1.
MOST_INCREASING_RATIO = 3.15


def equivalent_pair(sheet: Sheet) -> tuple[Value, Value]:
    """Return the z_1 and u by which the appendices' tables are entered."""
    teeth, ratio = sheet.values("z_vb1 u_vb" if "u_vb" in sheet else "z1 u")
    return teeth, ratio


def band_of(table: Mapping[int, T], beta_n: float) -> T:
    """Return the part of a table for this spiral angle; its keys are each band's greatest angle."""
    return table[min(most for most in table if round(beta_n, 6) <= most)]


def add_shift(sheet: Sheet, inputs: Inputs, choice: Choice) -> None:
    """Item 11 of table 2."""
    teeth, ratio = equivalent_pair(sheet)
    # The tables are entered with the printed numbers, so that both kinds of arithmetic choose alike.
    z, u, beta_n = teeth.fmt.round(float(teeth)), ratio.fmt.round(float(ratio)), float(sheet["beta_n"])
    rows = band_of(SHIFTS, beta_n)
    cells = _cells_around(rows, z, u, beta_n)
    if is_standard_rack(inputs) and z <= max(rows):
        if cells:
            sheet.finding(
                "recommended_pair",
                "pass",
                "A3/1",
                Text("сочетание предусмотрено стандартом", "the standard lists this combination"),
            )
        else:
            sheet.finding("recommended_pair", "warn", "A3/1", _NOT_IN_TABLE)

    if "x_n1" in inputs:
        sheet.given("x_n1", inputs["x_n1"], "2.11")
    elif u == 1:
        sheet.given("x_n1", 0.0, "2.11", "standard", _EQUAL)
    else:
        if cells and is_standard_rack(inputs):
            formula, note = _interpolate(sheet, cells, teeth, ratio)
        else:
            formula = _steps(sheet, teeth, ratio)
            note = _STEPS.fill(why=_OUTSIDE if is_standard_rack(inputs) else _OTHER_RACK)
            note = _FEW_TEETH.fill(note=note) if z < 8 else note
        origin: Origin = "standard"
        if inputs.get("speed_increasing"):
            limit = at_most(ratio, MOST_INCREASING_RATIO)
            (check,) = sheet.recommend("increasing_ratio", limit, "A3/1")
            if check.status != "pass":
                check.note, origin = _NOT_FOR_INCREASING, "program"
        if isinstance(formula, float):
            sheet.given("x_n1", formula, "2.11", origin, note)
        elif choice.x_n1 is not None and choice.x_n1 != COEFFICIENT.round(float(formula)):
            sheet.given("x_n1", choice.x_n1, "2.11", origin, _AS_ROUNDED.fill(note=note))
        else:
            sheet.row("x_n1", formula, "2.11", note=note, chosen=origin)


def is_tabulated(z1: float, u: float, beta_n: float) -> bool:
    """Whether table 1 has this pair, or only lacks it for having so many teeth."""
    rows = band_of(SHIFTS, beta_n)
    return z1 > max(rows) or bool(_cells_around(rows, z1, u, beta_n))


def _neighbours(keys: Sequence[float], at: float) -> list[int]:
    """Return the index of the key equal to `at`, or of the two around it; none outside the keys."""
    index = bisect.bisect_left(keys, at)
    if index < len(keys) and keys[index] == at:
        return [index]
    return [index - 1, index] if 0 < index < len(keys) else []


def _cells_around(
    rows: Mapping[int, tuple[int, tuple[float | None, ...]]], z: float, u: float, beta_n: float
) -> dict[int, dict[float, float]]:
    """Return z_1 → u → x_n1 for the cells around a point, or nothing if one of them is missing."""
    teeth, columns = list(rows), _neighbours(RATIOS, min(u, RATIOS[-1]))
    cells: dict[int, dict[float, float]] = {}
    for index in _neighbours(teeth, z):
        least_angle, shifts = rows[teeth[index]]
        found = {float(RATIOS[column]): shift for column in columns if (shift := shifts[column]) is not None}
        if beta_n < least_angle or len(found) < len(columns):
            return {}
        cells[teeth[index]] = found
    return cells


def _line(points: Mapping[float, Operand], at: Value) -> Expr:
    (x0, y0), (x1, y1) = points.items()
    return node(y0) + (node(y1) - y0) * ((at - x0) / (Constant(x1) - x0))


def _interpolate(
    sheet: Sheet, cells: dict[int, dict[float, float]], teeth: Value, ratio: Value
) -> tuple[Expr | float, Text]:
    """Table 1: return the cell, or the formula between cells, and where in the table it is."""
    columns = next(iter(cells.values()))
    note = _TABLE.fill(z=joined(cells, "…"), u=joined(columns, "…"))
    if len(cells) == len(columns) == 1:
        return next(iter(columns.values())), note
    if len(cells) == 1:
        formula = _line(columns, ratio)
    elif len(columns) == 1:
        formula = _line({z: next(iter(row.values())) for z, row in cells.items()}, teeth)
    else:
        ids = ("x_n1_below", "x_n1_above")
        ends = {z: sheet.row(id, _line(cells[z], ratio), "A3/1") for id, z in zip(ids, cells, strict=True)}
        formula = _line({float(z): end for z, end in ends.items()}, teeth)
    return formula, note


def _steps(sheet: Sheet, z: Value, u: Value) -> Expr:
    """Table 2: its 32 steps, numbered as there."""
    beta_n, alpha_n, h_a = sheet.values("beta_n alpha_n h_a_coef")
    q: dict[int, Value] = {}

    def step(formula: Expr) -> None:
        number = len(q) + 1
        q[number] = sheet.row(f"shift_step_{number}", formula, f"A3/2.{number}")

    step(cos(beta_n) ** 3)
    step(cos(alpha_n))
    step(sin(alpha_n) ** 2)
    step(u**2)
    step(q[4] / (q[4] - 1))
    step(q[4] + 1)
    step(z * sqrt(q[6]) / (u * q[1]))
    step(0.5 * q[3] * q[5] * q[7])
    step(sqrt(q[8] ** 2 + h_a**2))
    step(q[9] - q[8])
    step(0.5 * q[7])
    step(q[4] * q[11])
    step(q[11] + q[10] + h_a)
    step(q[12] - q[10] + h_a)
    step(q[2] * q[11] / q[13])
    step(acos(q[15]))
    step(q[2] * q[12] / q[14])
    step(acos(q[17]))
    step(q[16] - alpha_n)
    step(q[18] - alpha_n)
    step(1 - cos(q[19]))
    step(1 - cos(q[20]))
    step(q[13] * q[21])
    step(q[14] * q[22])
    step(h_a - q[23])
    step(h_a - q[24])
    step(q[23] - q[24])
    step(q[8] - 0.5 * q[27])
    step(q[25] * q[26])
    step(q[8] * q[27] + q[29])
    step(sqrt(q[28] ** 2 + q[30]))
    return q[31] - q[28]


# The tables of Appendix 3.

#: Table 1's columns: the gear ratio. The last one holds for any larger ratio too.
RATIOS = (1, 1.12, 1.25, 1.4, 1.6, 1.8, 2.0, 2.5, 3.15, 4.0, 5.0, 6.3)

#: Table 1: the band's greatest β_n → z_1 → (the row's least β_n, x_n1 in each column). None is a dash.
# fmt: off
SHIFTS: dict[int, dict[int, tuple[int, tuple[float | None, ...]]]] = {
    15: {
        12: ( 0, (None, None, None, None, None, None, None, 0.50, 0.53, 0.56, 0.57, 0.58)),
        13: ( 0, (None, None, None, None, None, None, 0.44, 0.48, 0.52, 0.54, 0.55, 0.56)),
        14: ( 0, (None, None, None, 0.27, 0.34, 0.38, 0.42, 0.47, 0.50, 0.52, 0.53, 0.54)),
        15: ( 0, (None, None, 0.18, 0.25, 0.31, 0.36, 0.40, 0.45, 0.48, 0.50, 0.51, 0.52)),
        16: ( 0, (0.00, 0.10, 0.17, 0.24, 0.30, 0.35, 0.38, 0.43, 0.46, 0.48, 0.49, 0.50)),
        18: ( 0, (0.00, 0.09, 0.15, 0.22, 0.28, 0.33, 0.36, 0.40, 0.43, 0.45, 0.46, 0.47)),
        20: ( 0, (0.00, 0.08, 0.14, 0.20, 0.26, 0.30, 0.34, 0.37, 0.40, 0.42, 0.43, 0.44)),
        25: ( 0, (0.00, 0.07, 0.13, 0.18, 0.23, 0.26, 0.29, 0.33, 0.36, 0.38, 0.39, 0.40)),
        30: ( 0, (0.00, 0.06, 0.11, 0.15, 0.19, 0.22, 0.25, 0.28, 0.31, 0.33, 0.34, 0.35)),
        40: ( 0, (0.00, 0.05, 0.09, 0.12, 0.15, 0.18, 0.20, 0.22, 0.24, 0.26, 0.27, 0.28)),
    },
    29: {
        10: (28, (None, None, None, None, None, None, None, None, 0.49, 0.52, 0.53, 0.54)),
        11: (25, (None, None, None, None, None, None, None, None, 0.48, 0.49, 0.51, 0.52)),
        12: (20, (None, None, None, None, None, None, None, 0.42, 0.46, 0.48, 0.49, 0.50)),
        13: ( 0, (None, None, None, None, None, 0.33, 0.37, 0.40, 0.43, 0.45, 0.47, 0.48)),
        14: ( 0, (None, None, None, 0.21, 0.26, 0.32, 0.36, 0.39, 0.42, 0.44, 0.45, 0.46)),
        15: ( 0, (None, None, 0.14, 0.20, 0.25, 0.30, 0.34, 0.37, 0.40, 0.42, 0.43, 0.43)),
        16: ( 0, (None, 0.07, 0.14, 0.20, 0.24, 0.29, 0.32, 0.35, 0.38, 0.40, 0.41, 0.42)),
        17: ( 0, (0.00, 0.06, 0.13, 0.19, 0.23, 0.28, 0.31, 0.34, 0.37, 0.39, 0.40, 0.41)),
        18: ( 0, (0.00, 0.06, 0.12, 0.18, 0.22, 0.27, 0.30, 0.33, 0.36, 0.38, 0.39, 0.39)),
        20: ( 0, (0.00, 0.05, 0.11, 0.16, 0.21, 0.24, 0.26, 0.29, 0.33, 0.35, 0.36, 0.36)),
        25: ( 0, (0.00, 0.05, 0.10, 0.14, 0.18, 0.20, 0.23, 0.25, 0.28, 0.30, 0.31, 0.32)),
        30: ( 0, (0.00, 0.04, 0.08, 0.12, 0.15, 0.18, 0.20, 0.22, 0.25, 0.26, 0.27, 0.27)),
        40: ( 0, (0.00, 0.03, 0.05, 0.08, 0.12, 0.14, 0.16, 0.18, 0.20, 0.20, 0.21, 0.22)),
    },
    45: {
        6:  (42, (None, None, None, None, None, None, None, None, None, None, None, 0.70)),
        7:  (40, (None, None, None, None, None, None, None, None, None, None, 0.65, 0.66)),
        8:  (38, (None, None, None, None, None, None, None, None, None, 0.51, 0.53, 0.54)),
        9:  (35, (None, None, None, None, None, None, None, None, 0.46, 0.49, 0.50, 0.52)),
        10: (32, (None, None, None, None, None, None, None, None, 0.44, 0.47, 0.47, 0.48)),
        11: ( 0, (None, None, None, None, None, None, None, 0.38, 0.41, 0.44, 0.45, 0.45)),
        12: ( 0, (None, None, None, None, None, None, 0.32, 0.37, 0.39, 0.41, 0.42, 0.43)),
        13: ( 0, (None, None, None, None, None, 0.27, 0.30, 0.35, 0.37, 0.39, 0.40, 0.41)),
        14: ( 0, (None, None, None, 0.18, 0.23, 0.26, 0.29, 0.33, 0.35, 0.37, 0.38, 0.38)),
        15: ( 0, (None, None, 0.12, 0.17, 0.22, 0.25, 0.27, 0.31, 0.33, 0.35, 0.36, 0.37)),
        16: ( 0, (None, 0.06, 0.11, 0.16, 0.21, 0.24, 0.26, 0.30, 0.32, 0.34, 0.35, 0.35)),
        18: ( 0, (0.00, 0.05, 0.10, 0.15, 0.19, 0.22, 0.24, 0.27, 0.30, 0.32, 0.32, 0.33)),
        20: ( 0, (0.00, 0.05, 0.09, 0.13, 0.17, 0.20, 0.22, 0.26, 0.28, 0.29, 0.29, 0.30)),
        25: ( 0, (0.00, 0.04, 0.08, 0.11, 0.15, 0.17, 0.19, 0.21, 0.24, 0.25, 0.25, 0.26)),
        30: ( 0, (0.00, 0.03, 0.07, 0.09, 0.11, 0.15, 0.16, 0.18, 0.21, 0.22, 0.22, 0.23)),
        40: ( 0, (0.00, 0.03, 0.05, 0.07, 0.09, 0.11, 0.11, 0.14, 0.16, 0.17, 0.17, 0.18)),
    },
}
# fmt: on

#: Table 3, which is missing from the text at hand (docs/standards.md gives the source):
#: the greatest u → the band's greatest β_n → x_τ1. Below `THICKNESS_FROM` it is 0.
THICKNESS_FROM = 2.5
THICKNESS = {
    4.0: {15: 0.04, 29: 0.08, 40: 0.12, 45: 0.16},
    6.3: {15: 0.06, 29: 0.10, 40: 0.14, 45: 0.18},
}
