"""Table 2, items 13–16: the route from a given mean normal module."""

from __future__ import annotations

from gostreport.base.text import Text, same
from gostreport.calc.checks import between
from gostreport.calc.citations import OWN, Citation
from gostreport.calc.expr import Expr
from gostreport.calc.functions import cos
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import WithSigns, relation
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.tables import face_width
from gostreport.standards.gost19326.tables.choice import Choice
from gostreport.standards.gost19326.tables.table1 import is_double_side
from gostreport.standards.gost19326.tables.thickness import (
    BEFORE_REFINEMENT,
    add_dedendum_correction,
    add_point_width,
    before_refinement,
    check_point_width,
    refine_thickness,
    rounding_limits,
    space_factor,
)

_NEW_MODULE = Text("условие не соблюдено, поэтому $m_n$ пересчитан", "the condition is not met, so $m_n$ is recomputed")
_SILENT = Text(
    "для {shifted} при {fine} мм предел стандартом не установлен; принят предел ближайшего случая ({source})",
    "the standard has no limit for {shifted} at {fine} mm; that of the nearest case is taken ({source})",
    shifted=WithSigns(same("$x_τ1$ ≠ 0"), Text("$x_τ1$, не равного 0,", "$x_τ1$ other than 0")),
    fine=relation("m_n", "<", 2),
    source=Citation("табл. 2, п. 13б", "table 2, item 13b", apart=True),
)


def mean_cone_distance(sheet: Sheet) -> Expr:
    """Items 2 and 19."""
    m_n, z_c, beta_n = sheet.values("m_n z_c beta_n")
    return m_n * z_c / (2 * cos(beta_n))


def add_design_section(sheet: Sheet, inputs: Inputs, choice: Choice) -> None:
    """Settle W_2, then go from the design section to the outer end."""
    sheet.heading(Text("Расчёт при заданном среднем нормальном модуле", "From the given mean normal module"))
    if is_double_side(inputs):
        _fit_point_width(sheet, inputs, choice)
    add_outer_end(sheet, inputs)


def add_outer_end(sheet: Sheet, inputs: Inputs) -> None:
    """Items 14–16."""
    R, b, z_c, m_n, beta_n = sheet.values("R b z_c m_n beta_n")
    if "R_e_target" in inputs:
        l_e = sheet.row("l_e", sheet["R_e_target"] - R, "2.14")
    elif "m_te_target" in inputs:
        l_e = sheet.row("l_e", 0.5 * z_c * (sheet["m_te_target"] - m_n / cos(beta_n)), "2.14")
    else:
        l_e = sheet.row("l_e", 0.5 * b, "2.14")
    sheet.require("design_section", between(0.4 * b, l_e, 0.6 * b), "2.14")
    R_e = sheet.row("R_e", R + l_e, "2.15")
    sheet.row("m_te", 2 * R_e / z_c, "2.16")


def _fit_point_width(sheet: Sheet, inputs: Inputs, choice: Choice) -> None:
    m_n, x_tau1 = sheet.values("m_n x_tau1")
    module, plain = float(m_n), x_tau1.value == 0
    low, high = rounding_limits(module, float(x_tau1))

    sheet.row("W2_calc", m_n * space_factor(sheet), "2.13")
    W2 = add_point_width(sheet, inputs, choice.W2, (low * module, high * module), "2.13")
    if not check_point_width(sheet, _SILENT if not plain and module < 2 else None):
        sheet.checks["point_width"].note = _NEW_MODULE
        refined = sheet.refine("m_n", W2 / space_factor(sheet), "2.13")
        # The standard sets no limit, but a module this far from the given one is another design.
        given = before_refinement(m_n)
        sheet.require("module_change", between(0.9 * given, refined, 1.1 * given), OWN, note=BEFORE_REFINEMENT)
        sheet.refine("R", mean_cone_distance(sheet), "2.2", listed=False)
        if "b" not in inputs:
            face_width.add_width(sheet, inputs, choice)
    elif plain:
        add_dedendum_correction(sheet)
    else:
        refine_thickness(sheet, "2.13")
