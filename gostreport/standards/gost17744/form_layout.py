"""How the form groups a Novikov case's fields, and what it plots."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.standard import Axis, FieldGroup, FormLayout, Plot
from gostreport.standards.confirmed import OFFICE_GROUP
from gostreport.standards.gost17744.tolerances import TOLERANCE_GROUP

FORM_LAYOUT = FormLayout(
    first="a beta",
    groups=(
        FieldGroup(Text("Венец и точность", "Face and accuracy"), "b b1 b2 hand herringbone accuracy_grade"),
        FieldGroup(Text("Нагрузка", "Load"), "torque1"),
        FieldGroup(Text("Контроль и инструмент", "Measuring and tools"), "alpha_y z_n1 z_n2 D_k d_a0"),
        FieldGroup(Text("Исходный контур", "Basic rack"), "rack rho_a_coef l_a_coef h_a_coef h_f_coef alpha_k"),
        FieldGroup(
            Text("Таблицы для чертежей", "Tables for the drawings"),
            "span_deviations1 span_deviations2 chord_deviations1 chord_deviations2 designation1 designation2 decimals",
        ),
        TOLERANCE_GROUP,
        OFFICE_GROUP,
    ),
    plot=Plot(
        Text("Контакт и ширина венца", "Contact over the face width"),
        Axis("b", lambda sheet: (0.7 * float(sheet["p_x"]), 3.2 * float(sheet["p_x"])), 130),
        curves=("points_min", "pairs_min"),
    ),
    usual="u_tolerance size_tolerance count",
)
