"""How the form groups a bevel case's fields, and what it plots."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Axis, FieldGroup, FormLayout, Plot
from gostreport.standards.confirmed import OFFICE_GROUP
from gostreport.standards.form_parts import DRAWING_TABLES, drawing_parts, measured_parts
from gostreport.standards.gost19326.tolerances.terms import TOLERANCE_GROUP


def _widths(sheet: Sheet) -> tuple[float, float]:
    """Item 7 allows b up to 0.3 R_e. The given module fixes R or R_e whatever b is, so the range stands still."""
    R_e = float(sheet["R_e"]) if sheet.row_of("R_e").clause == "2.3" else float(sheet["R"]) / 0.85
    return 0.17 * R_e, 0.36 * R_e


FORM_LAYOUT = FormLayout(
    first="m_n m_te",
    groups=(
        FieldGroup(
            Text("Размер вместо модуля: $d_e2$ и $K_be$", "A size in place of a module: $d_e2$ and $K_be$"),
            "d_e2 K_be b_gost_12289 d_e1 R_e",
        ),
        FieldGroup(
            Text("Венец, зуб и точность", "Face, tooth and accuracy"),
            "b form d0 x_n1 x_tau1 hand Sigma accuracy_grade",
            unfolded=True,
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
            DRAWING_TABLES,
            "inspected_size chord_deviations1 chord_deviations2 designation1 designation2 decimals",
        ),
        TOLERANCE_GROUP,
        OFFICE_GROUP,
    ),
    plot=Plot(
        Text("Область соблюдения условий", "Where the design passes"),
        Axis("x_n1", lambda sheet: (-0.3, 0.9), 13),
        Axis("b", _widths, 13, replaces=("K_be", "b_gost_12289")),
    ),
    request_first="d_e2 d_e1 R_e beta_n",
    usual="u_tolerance size_tolerance count beta_n Sigma",
    drawing=drawing_parts(
        "m_n z1/z2 form beta_n hand/hand2 rack x_n1/x_n2 x_tau1/x_tau2 delta1/delta2 accuracy_grade",
        "s_c1/s_c2 h_c1/h_c2 s_x1/s_x2 h_ax1/h_ax2 l_x1/l_x2",
        "Sigma m_te delta_f1/delta_f2 R_e R d1/d2 h_e1/h_e2 d0 /W2",
        "d_ae1/d_ae2 delta_a1/delta_a2 b B1/B2",
    ),
    measured=measured_parts(
        "d_ae1 d_ae2 h_e1 b beta_n", "delta_a1 delta_a2 delta_f1 delta_f2 R_e d_ai1 d_ai2 s_x1 Sigma"
    ),
    drawing_example={
        "drawing.z1": "20",
        "drawing.z2": "50",
        "drawing.form": "I",
        "drawing.beta_n": "35°",
        "drawing.hand": "right",
        "drawing.delta1": "21°48′",
        "drawing.delta2": "68°12′",
        "drawing.m_te": "10",
        "drawing.R_e": "269.26",
        "drawing.R": "230.76",
        "drawing.h_e1": "18.73",
        "drawing.d_ae1": "219.71",
        "drawing.d_ae2": "504.72",
        "drawing.b": "77",
        "drawing.B1": "246.06",
        "drawing.B2": "94.09",
    },
    measured_example={
        "z1": "17",
        "z2": "56",
        "measured.d_ae1": "95.5",
        "measured.d_ae2": "281.8",
        "measured.h_e1": "9.4",
        "tolerance.h_e1": "0.15",
        "measured.b": "41",
        "tolerance.b": "0.2",
        "measured.beta_n": "34°",
        "tolerance.beta_n": "3°",
        "measured.delta_a1": "19°25′",
        "tolerance.delta_a1": "15′",
    },
)
