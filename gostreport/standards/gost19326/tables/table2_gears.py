"""Table 2, items 21–38: each gear."""

from __future__ import annotations

from collections.abc import Callable

from gostreport.base.text import Text
from gostreport.calc.checks import at_most
from gostreport.calc.citations import OWN
from gostreport.calc.expr import Expr
from gostreport.calc.functions import atan, cos, deg, minutes, mm, pi, positive, sin, tan
from gostreport.calc.rows import Pair, Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.tables import appendix4
from gostreport.standards.gost19326.tables.choice import Choice

#: Adds items 23–25, and returns the dedendum and the addendum angle.
ToothAngles = Callable[[Sheet, Inputs, Choice], tuple[Pair, Pair]]


def add_gears(sheet: Sheet, inputs: Inputs, choice: Choice, angles: ToothAngles | None = None) -> None:
    """Finish table 2, with the standard's tooth angles or with others."""
    sheet.heading(Text("Параметры зубчатых колёс", "The gears"))
    m_n, x_n1, x_tau1, alpha_n, h_a_coef, c_coef = sheet.values("m_n x_n1 x_tau1 alpha_n h_a_coef c_coef")
    b, l_e, R_e, m_te, beta_n = sheet.values("b l_e R_e m_te beta_n")
    z, delta = sheet.pairs("z delta")

    pinion, wheel = (h_a_coef + c_coef - x_n1) * m_n, (h_a_coef + c_coef + x_n1) * m_n
    if "delta_h_f" in sheet:
        pinion, wheel = pinion + sheet["delta_h_f"], wheel + sheet["delta_h_f"]
    h_f = sheet.pair("h_f", (positive(pinion), positive(wheel)), "2.21")
    thickness = positive((0.5 * pi + 2 * x_n1 * tan(alpha_n) + x_tau1) * m_n)
    sheet.pair("s_n", (thickness, lambda s_n1: positive(pi * m_n - s_n1)), "2.22")

    theta_f, theta_a = (angles or _tooth_angles)(sheet, inputs, choice)
    Delta_h_ae = sheet.pair("Delta_h_ae", l_e * tan(theta_a), "2.26")
    Delta_h_fe = sheet.pair("Delta_h_fe", l_e * tan(theta_f), "2.27")
    if choice.form == "II":
        pinion, wheel = ((b - l_e) * (tan(theta_f[3 - g]) - tan(theta_a[g])) for g in (1, 2))
        delta_h_a = sheet.pair("delta_h_a", (pinion, wheel), "2.28")
    else:
        delta_h_a = sheet.pair("delta_h_a", mm(0), "2.28")
    pinion, wheel = (h_a_coef + x_n1) * m_n - delta_h_a[1], (h_a_coef - x_n1) * m_n - delta_h_a[2]
    h_a = sheet.pair("h_a", (positive(pinion), positive(wheel)), "2.29")
    h_ae = sheet.pair("h_ae", h_a + Delta_h_ae, "2.30")
    h_fe = sheet.pair("h_fe", h_f + Delta_h_fe, "2.31")
    sheet.pair("h_e", positive(h_ae + h_fe), "2.32")
    _add_cone(sheet, "delta_a", delta, theta_a, lambda pitch, tooth: pitch + tooth, "2.33")
    _add_cone(sheet, "delta_f", delta, theta_f, lambda pitch, tooth: pitch - tooth, "2.34")
    sheet.pair("d", m_n * z / cos(beta_n), "2.35")
    d_e = sheet.pair("d_e", m_te * z, "2.36")
    sheet.pair("d_ae", d_e + 2 * h_ae * cos(delta), "2.37")
    if sheet["Sigma"].value == 90:
        pinion, wheel = (0.5 * d_e[3 - g] - h_ae[g] * sin(delta[g]) for g in (1, 2))
        sheet.pair("B", (pinion, wheel), "2.38")
    else:
        sheet.pair("B", R_e * cos(delta) - h_ae * sin(delta), "2.38")


def _add_cone(
    sheet: Sheet, key: str, delta: Pair, theta: Pair, formula: Callable[[Expr, Expr], Expr], clause: str
) -> None:
    """Add the angle of each gear's tip or root cone, unless it is given."""
    fmt = max(delta[1].fmt, theta[1].fmt, key=lambda it: it.digits)
    if len(missing := [g for g in (1, 2) if f"{key}{g}" not in sheet]) == 2:
        sheet.pair(key, formula(delta, theta), clause, fmt=fmt)
    elif missing:
        sheet.row(f"{key}{missing[0]}", formula(delta[missing[0]], theta[missing[0]]), clause, fmt=fmt)


def _tooth_angles(sheet: Sheet, inputs: Inputs, choice: Choice) -> tuple[Pair, Pair]:
    """Items 23–25: the dedendum and the addendum angle."""
    if choice.form == "I":
        (h_f,) = sheet.pairs("h_f")
        theta_f = sheet.pair("theta_f", atan(h_f / sheet["R"]), "2.24")
        return theta_f, sheet.pair("theta_a", (theta_f[2], theta_f[1]), "2.25")
    if choice.form == "III":
        sheet.row("theta_f_sum", deg(0), "2.23")
        return sheet.pair("theta_f", deg(0), "2.24"), sheet.pair("theta_a", deg(0), "2.25")

    total = add_root_angle_sum(sheet, inputs, choice)
    pinion = total * pinion_share(sheet)
    theta_f = sheet.pair("theta_f", (pinion, lambda theta_f1: total - theta_f1), "2.24")
    K_a = appendix4.add_K_a(sheet, inputs, choice)
    return theta_f, sheet.pair("theta_a", (K_a[1] * theta_f[2], K_a[2] * theta_f[1]), "2.25")


def add_root_angle_sum(sheet: Sheet, inputs: Inputs, choice: Choice) -> Value:
    """Item 23 for form II."""
    z_c, alpha_n, beta_n = sheet.values("z_c alpha_n beta_n")
    most = minutes(appendix4.MOST_ROOT_ANGLE_SUM)
    if beta_n.value == 0:
        total = sheet.row("theta_f_sum", minutes(10800) / (z_c * tan(alpha_n)), "2.23")
        sheet.recommend("root_angle_sum", at_most(total, most), "2.23", note=appendix4.OPTIONAL)
    else:
        total = sheet.row("theta_f_sum", minutes(appendix4.add_K(sheet, inputs, choice)) / sin(beta_n), "2.23")
        if float(beta_n) < appendix4.LEAST_TABLE_ANGLE:
            # The limit is stated for β_n = 0 alone, but this close to it the limit on K holds nothing back.
            sheet.recommend("root_angle_sum", at_most(total, most), OWN)
    return total


def pinion_share(sheet: Sheet) -> Expr:
    """Item 24 for form II: the pinion's part of the sum of the dedendum angles."""
    return 0.5 - 2 / pi * sheet["x_n1"] * tan(sheet["alpha_n"])


def add_further_sizes(sheet: Sheet) -> None:
    """Add the sizes that table 2 lacks, and that drawings made to other systems give."""
    R_e, b = sheet.values("R_e b")
    delta, d_e, h_fe, h_ai = sheet.pairs("delta d_e h_fe h_ai")
    sheet.pair("d_fe", d_e - 2 * h_fe * cos(delta), OWN)
    R_i = sheet.row("R_i", R_e - b, OWN)
    sheet.pair("d_ai", d_e * (R_i / R_e) + 2 * h_ai * cos(delta), OWN)
