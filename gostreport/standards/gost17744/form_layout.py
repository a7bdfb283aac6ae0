"""How the form groups a Novikov case's fields, and what it plots."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.standard import Axis, FieldGroup, FormLayout, Plot
from gostreport.standards.confirmed import OFFICE_GROUP
from gostreport.standards.form_parts import DRAWING_TABLES, drawing_parts, measured_parts
from gostreport.standards.gost17744.tolerances import TOLERANCE_GROUP

FORM_LAYOUT = FormLayout(
    first="a beta",
    groups=(
        FieldGroup(
            Text("Венец и точность", "Face and accuracy"), "b b1 b2 hand herringbone accuracy_grade", unfolded=True
        ),
        FieldGroup(Text("Нагрузка", "Load"), "torque1"),
        FieldGroup(Text("Контроль и инструмент", "Measuring and tools"), "alpha_y z_n1 z_n2 D_k d_a0"),
        FieldGroup(Text("Исходный контур", "Basic rack"), "rack rho_a_coef l_a_coef h_a_coef h_f_coef alpha_k"),
        FieldGroup(
            DRAWING_TABLES,
            "inspected_size span_deviations1 span_deviations2 chord_deviations1 chord_deviations2 "
            "designation1 designation2 decimals",
        ),
        TOLERANCE_GROUP,
        OFFICE_GROUP,
    ),
    plot=Plot(
        Text("Контакт и ширина венца", "Contact over the face width"),
        Axis("b", lambda sheet: (0.7 * float(sheet["p_x"]), 3.2 * float(sheet["p_x"])), 130, replaces=("b1", "b2")),
        curves=("points_min", "pairs_min"),
    ),
    usual="u_tolerance size_tolerance count",
    drawing=drawing_parts(
        "m z1/z2 beta hand/hand2 rack accuracy_grade",
        "s_y1/s_y2 h_y1/h_y2 W1/W2 z_n1/z_n2",
        "d1/d2 d_f1/d_f2 h p_x a",
        "d_a1/d_a2 b",
    ),
    measured=measured_parts("d_a1 d_a2 a b", "h beta d_f1 d_f2 W1 z_n1 W2 z_n2"),
    drawing_example={
        "drawing.m": "4",
        "drawing.z1": "19",
        "drawing.z2": "77",
        "drawing.beta": "16°16′",
        "drawing.hand": "right",
        "drawing.d1": "79.17",
        "drawing.d2": "320.83",
        "drawing.d_f1": "70.77",
        "drawing.d_f2": "312.43",
        "drawing.a": "200",
        "drawing.d_a1": "86.37",
        "drawing.d_a2": "328.03",
        "drawing.b": "80",
    },
    measured_example={
        "z1": "19",
        "z2": "77",
        "measured.d_a1": "86.3",
        "measured.d_a2": "328",
        "measured.a": "200.1",
        "tolerance.a": "0.3",
        "measured.b": "80",
        "tolerance.b": "0.2",
        "measured.h": "7.8",
        "tolerance.h": "0.2",
    },
)
