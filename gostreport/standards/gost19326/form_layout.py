"""How the form groups a bevel case's fields, and what it plots."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Axis, FieldGroup, FormLayout, Plot
from gostreport.standards.confirmed import OFFICE_GROUP
from gostreport.standards.gost19326.tolerances.terms import TOLERANCE_GROUP


def _widths(sheet: Sheet) -> tuple[float, float]:
    """Item 7 allows b up to 0.3 R_e. The given module fixes R or R_e whatever b is, so the range stands still."""
    R_e = float(sheet["R_e"]) if sheet.row_of("R_e").clause == "2.3" else float(sheet["R"]) / 0.85
    return 0.17 * R_e, 0.36 * R_e


FORM_LAYOUT = FormLayout(
    first="m_n m_te",
    groups=(
        FieldGroup(
            Text("Венец, зуб и точность", "Face, tooth and accuracy"), "b form d0 x_n1 x_tau1 hand Sigma accuracy_grade"
        ),
        FieldGroup(
            Text("Диаметр колеса вместо модуля", "The wheel's diameter in place of a module"),
            "d_e2 K_be b_gost_12289 d_e1 R_e",
        ),
        FieldGroup(Text("Углы конусов", "Cone angles"), "delta_f1 delta_f2 delta_a1 delta_a2", check_mode=True),
        FieldGroup(Text("Нарезание", "Cutting"), "cutting W2 rho_k0 d0_stock W2_stock R_machine"),
        FieldGroup(Text("Исходный контур", "Basic rack"), "rack alpha_n h_a_coef c_coef rho_f_coef"),
        FieldGroup(
            Text("Расчётное сечение и вершины", "Design section and tips"),
            "K_l R_e_target m_te_target m_n_target K K_a1 K_a2 d_ae_cut1 d_ae_cut2",
        ),
        FieldGroup(
            Text("Нагрузка и качество", "Load and quality"),
            "torque1 speed_increasing hardened localized_contact",
        ),
        FieldGroup(
            Text("Таблицы для чертежей", "Tables for the drawings"),
            "chord_deviations1 chord_deviations2 designation1 designation2 decimals",
        ),
        TOLERANCE_GROUP,
        OFFICE_GROUP,
    ),
    plot=Plot(
        Text("Область соблюдения условий", "Where the design passes"),
        Axis("x_n1", lambda sheet: (-0.3, 0.9), 13),
        Axis("b", _widths, 13),
        holds=("form", "d0"),
    ),
    request_first="d_e2 d_e1 R_e beta_n",
    usual="u_tolerance size_tolerance count beta_n Sigma",
)
