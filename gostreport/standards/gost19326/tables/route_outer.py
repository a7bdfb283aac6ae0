"""Table 2, items 17–20: the route from a given outer transverse module."""

from __future__ import annotations

import math

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Text
from gostreport.calc.checks import above, between
from gostreport.calc.expr import Expr
from gostreport.calc.formats import COEFFICIENT, SECONDS
from gostreport.calc.functions import acos, cos, deg
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.tables.choice import Choice
from gostreport.standards.gost19326.tables.route_normal import mean_cone_distance
from gostreport.standards.gost19326.tables.table1 import is_double_side
from gostreport.standards.gost19326.tables.thickness import (
    BEFORE_REFINEMENT,
    MOST_X_TAU,
    add_dedendum_correction,
    add_point_width,
    before_refinement,
    check_point_width,
    keeping_zero,
    refine_thickness,
    rounding_limits,
    space_factor,
)
from gostreport.standards.gost19326.tables.thickness import K_L_RANGE as K_L_RANGE

MOST_BETA, _LEAST_BETA = 3.0, 25.0

_TO_FIT = Text(
    "чтобы при принятом $W_2$ изменить $x_τ1$ не более чем на 0,05",
    "so that the adopted $W_2$ moves $x_τ1$ by at most 0.05",
)
_TO_KEEP = Text(
    "чтобы при принятом $W_2$ сохранить $x_τ1$ равным нулю", "so that $x_τ1$ stays zero with the adopted $W_2$"
)
_OUT_OF_REACH = Text(
    "при `m_te` = {m_te} и b = {b} углы наклона 0–45° дают `m_n` от {low} до {high} мм; задайте модуль в этих пределах",
    "with `m_te` = {m_te} and b = {b}, spiral angles of 0–45° give `m_n` from {low} to {high} mm; stay within that",
)


def mean_transverse_module(sheet: Sheet) -> Expr:
    """The transverse module in the design section, as items 17 and 18 write it."""
    m_te, K_l, b, z_c = sheet.values("m_te K_l b z_c")
    return m_te - K_l * (b / z_c)


def reach_module(sheet: Sheet) -> None:
    """Refine β_n so that m_n is the one that the designer wants."""
    m_t, target = mean_transverse_module(sheet), sheet["m_n_target"]
    most = float(m_t)
    if not most * math.sqrt(0.5) <= float(target) <= most:
        low, high = math.ceil(most * math.sqrt(0.5) * 1e4) / 1e4, math.floor(most * 1e4) / 1e4
        text = _OUT_OF_REACH.fill(m_te=sheet["m_te"], b=sheet["b"], low=low, high=high)
        raise CaseError("", [Problem("gear.m_n_target", text)])
    sheet.refine("beta_n", acos(target / m_t), "2.17", fmt=SECONDS)


def add_design_section(sheet: Sheet, inputs: Inputs, choice: Choice) -> None:
    """Settle W_2, then go from the outer end to the design section."""
    sheet.heading(Text("Расчёт при заданном внешнем окружном модуле", "From the given outer transverse module"))
    double_side = is_double_side(inputs)
    if double_side:
        _settle_point_width(sheet, inputs, choice)
    if "m_n_target" in inputs:
        sheet.given("m_n", inputs["m_n_target"], "2.18", note=Text("равен $m′_n$", "equals $m′_n$"))
    else:
        sheet.row("m_n", mean_transverse_module(sheet) * cos(sheet["beta_n"]), "2.18")
    if double_side:
        _take_up_rounding(sheet, choice)
    if "beta_n_initial" in sheet:
        beta_n, initial = sheet["beta_n"], before_refinement(sheet["beta_n_initial"])
        within = between(deg(-MOST_BETA), beta_n - initial, deg(MOST_BETA))
        sheet.recommend("beta_change", within, "2.17", note=BEFORE_REFINEMENT)
        sheet.recommend("beta_change_allowed", above(initial, deg(_LEAST_BETA)), "2.17", note=BEFORE_REFINEMENT)
    place_section(sheet)


def _settle_point_width(sheet: Sheet, inputs: Inputs, choice: Choice) -> None:
    """Add W_2, and move K_l and β_n to suit it."""
    m_t, beta_n, x_tau1 = mean_transverse_module(sheet), sheet["beta_n"], float(sheet["x_tau1"])
    sheet.row("W2_calc", m_t * space_factor(sheet) * cos(beta_n), "2.17")
    m_n = float(m_t * cos(beta_n))
    low, high = rounding_limits(m_n, x_tau1)
    blade = keeping_zero(sheet, inputs) if x_tau1 == 0 else None
    add_point_width(sheet, inputs, choice.W2 or (blade.W2 if blade else None), (low * m_n, high * m_n), "2.17")
    if "m_n_target" in inputs:
        return
    moved = choice.moved
    if moved is None and blade:
        moved = {"K_l": blade.K_l} if blade.K_l else {}
    for id, value in (_share_out(sheet, inputs) if moved is None else moved).items():
        sheet.refine(id, value, "2.17", note=_TO_KEEP if blade else _TO_FIT)


def _take_up_rounding(sheet: Sheet, choice: Choice) -> None:
    """What is left of the rounding goes into the dedendum if x_τ1 is 0, as in item 13, and else into x_τ1."""
    m_n, x_tau1, W2 = sheet.values("m_n x_tau1 W2")
    deepened = choice.deepened
    if deepened is None and x_tau1.value == 0 and float(m_n) > 0:
        low, high = rounding_limits(float(m_n), 0)
        deepened = low <= float(space_factor(sheet)) - float(W2) / float(m_n) <= high
    if deepened and x_tau1.value == 0:
        if "K_l_initial" in sheet or "beta_n_initial" in sheet:
            sheet.refine("W2_calc", m_n * space_factor(sheet), "2.13", listed=False)
        check_point_width(sheet)
        add_dedendum_correction(sheet)
    else:
        change = refine_thickness(sheet, "2.17") - before_refinement(x_tau1)
        sheet.recommend("x_tau_change", between(-MOST_X_TAU, change, MOST_X_TAU), "2.17", note=BEFORE_REFINEMENT)


def place_section(sheet: Sheet) -> None:
    """Items 19 and 20, once m_n is known."""
    sheet.require("design_section", between(K_L_RANGE[0], sheet["K_l"], K_L_RANGE[1]), "2.17")
    R = sheet.row("R", mean_cone_distance(sheet), "2.19")
    sheet.row("l_e", sheet["R_e"] - R, "2.20")


def _share_out(sheet: Sheet, inputs: Inputs) -> dict[str, float]:
    """Where x_τ1 alone cannot take up the rounding of W_2, return K_l and then β_n, each moved as little as will do.

    A given x_τ1 is not touched if the program's own K_l can take up all of it. If all three together cannot, K_l and
    β_n stay as they are, and the check of x_τ1 warns.
    """
    W2, m_te, K_l, b, z_c, beta = map(float, sheet.values("W2 m_te K_l b z_c beta_n"))
    factor, cosine = float(space_factor(sheet)), math.cos(math.radians(beta))
    miss = W2 / ((m_te - K_l * b / z_c) * cosine) - factor
    if "x_tau1" in inputs and "K_l" not in inputs and abs(miss) >= 0.005 and factor > 0:
        keeping = COEFFICIENT.round((m_te - W2 / (factor * cosine)) * z_c / b)
        if K_L_RANGE[0] <= keeping <= K_L_RANGE[1]:
            return {"K_l": keeping}
    if abs(miss) <= MOST_X_TAU:
        return {}
    m_n = W2 / (factor + math.copysign(MOST_X_TAU, miss))
    # A wider blade needs a larger module, which is a smaller K_l or a smaller β_n.
    onward = math.floor if miss > 0 else math.ceil
    wanted = onward((m_te - m_n / cosine) * z_c / b * 100) / 100
    new_K_l = K_l if "K_l" in inputs else min(max(wanted, K_L_RANGE[0]), K_L_RANGE[1])
    new_beta = beta
    if new_K_l != wanted:
        needed = m_n / (m_te - new_K_l * b / z_c)
        if beta <= _LEAST_BETA or not 0 < needed < 1:
            return {}
        new_beta = onward(math.degrees(math.acos(needed)) * 60) / 60
        if abs(new_beta - beta) > MOST_BETA or new_beta > 45:
            return {}
    return {id: new for id, old, new in (("K_l", K_l, new_K_l), ("beta_n", beta, new_beta)) if new != old}
