"""Table 2, items 1–20: the pair as a whole."""

from __future__ import annotations

from gostreport.base.text import Text, verbatim
from gostreport.calc.checks import between
from gostreport.calc.citations import appendix
from gostreport.calc.formats import SECONDS
from gostreport.calc.functions import atan, cos, deg, sin, sqrt
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.common import origin_of
from gostreport.standards.gost19326.fields import LEAST_PITCH_ANGLE, MOST_PITCH_ANGLE
from gostreport.standards.gost19326.tables import appendix3, face_width, route_normal, route_outer, thickness
from gostreport.standards.gost19326.tables.choice import Choice
from gostreport.standards.gost19326.tables.table1 import size_key

_SEARCHED = Text(
    "по рекомендациям {source}, условиям нарезания и качеству зацепления",
    "by the recommendations of {source}, the conditions of cutting and the quality of the mesh",
    source=appendix(2),
)


def add_pair(sheet: Sheet, inputs: Inputs, choice: Choice) -> None:
    """Begin table 2 and fill it down to the design section."""
    add_proportions(sheet, inputs, choice)
    thickness.add_thickness(sheet, inputs, choice)

    if "m_n" in inputs:
        route_normal.add_design_section(sheet, inputs, choice)
    else:
        route_outer.add_design_section(sheet, inputs, choice)
    face_width.check_width(sheet, inputs, choice)


def add_proportions(sheet: Sheet, inputs: Inputs, choice: Choice) -> None:
    """Begin table 2 and fill items 1–11."""
    sheet.section("geometry", Text("Основные геометрические параметры", "Main geometry"))
    z1, z2, Sigma = sheet.values("z1 z2 Sigma")
    orthogonal = Sigma.value == 90

    sheet.heading(Text("Выбор осевой формы зуба", "Choice of the axial tooth form"))
    if orthogonal:
        z_c = sheet.row("z_c", sqrt(z1**2 + z2**2), "2.1")
    else:
        z_c = sheet.row("z_c", 1 / sin(Sigma) * sqrt(z1**2 + z2**2 + 2 * z1 * z2 * cos(Sigma)), "2.1")
    if size := size_key(inputs):
        _add_module_of_size(sheet, size)
    if "m_n" in inputs:
        sheet.row("R", route_normal.mean_cone_distance(sheet), "2.2")
    else:
        sheet.row("R_e", sheet["m_te"] * z_c / 2, "2.3")
    note = None if "form" in inputs else _SEARCHED
    sheet.word("form", choice.form, verbatim(choice.form), "2.4", origin_of(inputs, "form"), note)
    sheet.given("d0", choice.d0, "2.5", origin_of(inputs, "d0"), None if "d0" in inputs else _SEARCHED)

    sheet.heading(Text("Параметры передачи", "The pair"))
    if orthogonal:
        delta = sheet.pair("delta", (atan(z1 / z2), lambda delta1: deg(90) - delta1), "2.6")
    else:
        pinion = atan(sin(Sigma) / (z2 / z1 + cos(Sigma)))
        delta = sheet.pair("delta", (pinion, lambda delta1: Sigma - delta1), "2.6", fmt=SECONDS)
    sheet.require("pitch_angle", between(deg(LEAST_PITCH_ANGLE), delta, deg(MOST_PITCH_ANGLE)), "2.6")
    face_width.add_width(sheet, inputs, choice)
    if "m_n_target" in inputs:
        route_outer.reach_module(sheet)
    u = sheet.row("u", z2 / z1, "2.8")
    if not orthogonal:
        u_vb = sheet.row("u_vb", sqrt(u * (cos(delta[1]) / cos(delta[2]))), "2.9")
        sheet.row("z_vb1", z1 / cos(delta[1]) * (u_vb / sqrt(1 + u_vb**2)), "2.10")
    appendix3.add_shift(sheet, inputs, choice)


def _add_module_of_size(sheet: Sheet, size: str) -> None:
    given = sheet[f"{size}_given"]
    if size == "R_e":
        sheet.row("m_te", 2 * given / sheet["z_c"], "2.16")
    else:
        sheet.row("m_te", given / sheet[f"z{size[-1]}"], "2.36")
