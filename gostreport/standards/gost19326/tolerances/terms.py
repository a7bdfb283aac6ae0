"""The names of the tolerances and of their checks, and the keys with which a case gives them."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.checks import Rule
from gostreport.calc.formats import COUNT, LENGTH, MICRONS, MINUTES
from gostreport.calc.rows import Term, word_term
from gostreport.calc.standard import Field, FieldGroup
from gostreport.standards.accuracy import (
    ACCURACY_RULES,
    GEAR_TOLERANCES,
    PAIR_TOLERANCES,
    TOLERANCES_TITLE,
    for_each_gear,
    tolerance_fields,
)

# fmt: off
_CONTACT = {
    "contact_length_min": Term("F_slmin", COUNT, "Пятно контакта по длине зуба, не менее, %",
                               "Contact pattern along the tooth, at least, %", "drawing"),
    "contact_length_max": Term("F_slmax", COUNT, "Пятно контакта по длине зуба, не более, %",
                               "Contact pattern along the tooth, at most, %", "drawing"),
    "contact_height_min": Term("F_shmin", COUNT, "Пятно контакта по высоте зуба, не менее, %",
                               "Contact pattern up the tooth, at least, %", "drawing"),
    "contact_height_max": Term("F_shmax", COUNT, "Пятно контакта по высоте зуба, не более, %",
                               "Contact pattern up the tooth, at most, %", "drawing"),
}
_SEATS = {
    "bore_IT": Term("IT_B", COUNT, "Квалитет посадочного отверстия", "IT grade of a bore"),
    "shaft_IT": Term("IT_S", COUNT, "Квалитет шейки вала", "IT grade of a shaft"),
}
_TIP_ANGLE = for_each_gear({
    "T_delta_a": Term("T_δa", MINUTES, "Поле допуска угла конуса вершин {gear} (в плюс)",
                      "Tip angle tolerance of the {gear} (above nominal)", "drawing"),
})
TOLERANCE_TERMS = PAIR_TOLERANCES | GEAR_TOLERANCES | _CONTACT | _SEATS | _TIP_ANGLE | for_each_gear({
    "f_c": Term("f_c", MICRONS, "Допускаемая погрешность обката зубцовой частоты {gear}",
                "Generating tolerance of the {gear} at tooth frequency", "drawing"),
    "f_AM": Term("f_AM", MICRONS, "Предельные осевые смещения зубчатого венца {gear} (±)",
                 "Limit axial displacements of the {gear} (±)", "drawing"),
    "E_ss": Term("E_ss", MICRONS, "Верхнее отклонение толщины зуба {gear}",
                 "Upper deviation of the {gear}'s tooth thickness", "drawing"),
    "T_s": Term("T_s", MICRONS, "Поле допуска толщины зуба {gear}", "Thickness tolerance of the {gear}"),
    "E_si": Term("E_si", MICRONS, "Нижнее отклонение толщины зуба {gear}",
                 "Lower deviation of the {gear}'s tooth thickness", "drawing"),
    "E_sDelta": Term("E_sΔ", MICRONS, "Доля погрешностей изготовления {gear} в наибольшем зазоре",
                     "Share of the {gear}'s errors in the greatest backlash"),
    "T_crown": Term("T_C", MICRONS, "Поле допуска расстояния от базового торца до вершин {gear} (в минус)",
                    "Crown-to-base tolerance of the {gear} (below nominal)", "drawing"),
    "E_ssx": Term("E_ssx", MICRONS, "Верхнее отклонение хорды {gear} в измерительном сечении",
                  "Upper deviation of the {gear}'s chord in the measuring section", "drawing"),
    "E_six": Term("E_six", MICRONS, "Нижнее отклонение хорды {gear} в измерительном сечении",
                  "Lower deviation of the {gear}'s chord in the measuring section", "drawing"),
    "s_nW": Term("s_nW", LENGTH, "Толщина зуба {gear} в расчётном сечении при принятом $W_2$",
                 "Thickness of the {gear}'s tooth that $W_2$ cuts in the design section"),
    "s_drawn": Term("s̄_m", LENGTH, "Хорда зуба {gear} для чертежа", "The {gear}'s chord for its drawing", "drawing"),
    "h_drawn": Term("h̄_m", LENGTH, "Высота до хорды зуба {gear} для чертежа",
                    "Height to the {gear}'s chord for its drawing", "drawing"),
}) | {
    "E_Sigma": Term("E_Σ", MICRONS, "Предельные отклонения межосевого угла на середине венца (±)",
                    "Limit deviations of the shaft angle, at mid-face (±)"),
    "drawn_chord1": word_term("Хорда на чертеже шестерни", "Chord on the pinion's drawing"),
    "drawn_chord2": word_term("Хорда на чертеже колеса", "Chord on the wheel's drawing"),
}
# fmt: on

TOLERANCE_RULES = ACCURACY_RULES | {
    "tolerance_tables": Rule(Text("Полнота допусков", "Whether every tolerance was found")),
    "tolerance_cells": Rule(Text("Достоверность табличных допусков", "Whether the tables' figures are sure")),
    "backlash_range": Rule(
        Text("Наибольший боковой зазор больше гарантированного", "The greatest backlash is above the least")
    ),
    "inspected_size": Rule(Text("Возможность измерить заданную хорду", "Whether the chosen chord can be measured")),
}

_EXAMPLES = {
    "j_n_min": 74,
    "j_n_max": 318,
    "f_a": 15,
    "E_Sigma": 32,
    "E_ss": -53,
    "T_s": 70,
    "E_sDelta": 20,
    "F_p": 45,
    "runout": 40,
    "f_pt": 13,
    "f_c": 6,
    "f_AM": 21,
    "T_da": 63,
    "T_crown": 75,
    "tip_runout": 25,
    "face_runout": 10,
}
_PINS = (
    *tolerance_fields(TOLERANCE_TERMS, _EXAMPLES),
    *(Field(key, "angle", it.name, it.symbol, 0, 5, example='"0°08′"') for key, it in _TIP_ANGLE.items()),
    *(Field(key, "count", it.name, it.symbol, 5, 100, example="60") for key, it in _CONTACT.items()),
    *(Field(key, "count", it.name, it.symbol, 1, 18, example="7") for key, it in _SEATS.items()),
)
#: The keys that pin a tolerance.
PIN_KEYS = frozenset(field.key for field in _PINS)
TOLERANCE_FIELDS = (
    Field(
        "inspected_size",
        "choice",
        Text("Хорда на чертеже", "Chord on the drawing"),
        choices=("constant_chord", "mean_chord", "outer_chord"),
        example='"constant_chord"',
    ),
    *_PINS,
)
TOLERANCE_GROUP = FieldGroup(TOLERANCES_TITLE, " ".join(field.key for field in TOLERANCE_FIELDS))
