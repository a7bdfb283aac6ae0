"""The parameters of GOST 17744-72: symbol, unit and precision, names."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from gostreport.calc.formats import COEFFICIENT, COUNT, FORCE, LENGTH, MINUTES, NUMBER, SECONDS, TORQUE, Format
from gostreport.calc.formats import WHOLE_LENGTH as WHOLE
from gostreport.calc.rows import Term, word_term
from gostreport.standards.common import COMMON_TERMS
from gostreport.standards.racks import RACK_TERMS

_FINE = Format("", 6)
_AUXILIARY = "Вспомогательная величина", "Auxiliary value"
_RADIANS = "Вспомогательный угол, рад", "Auxiliary angle, rad"

# fmt: off
_TABLE_1 = {
    "z": Term("z", COUNT, "Число зубьев", "Number of teeth", "drawing"),
    "m": Term("m", WHOLE, "Модуль нормальный", "Normal module", "drawing"),
    "herringbone": word_term("Шевронная передача", "Herringbone gears"),
    "rho_a_coef": Term("ρ*_a", COEFFICIENT, "Коэффициент радиуса кривизны профиля головки",
                       "Head arc radius coefficient"),
    "l_a_coef": Term("l*_a", COEFFICIENT, "Коэффициент расстояния от центра дуги головки до оси зуба",
                     "Coefficient of the offset of the arc's centre from the tooth's axis"),
    "h_a_coef": Term("h*_a", COEFFICIENT, "Коэффициент высоты головки", "Addendum coefficient"),
    "h_f_coef": Term("h*_f", COEFFICIENT, "Коэффициент высоты ножки", "Dedendum coefficient"),
    "alpha_k": Term("α_k", MINUTES, "Угол профиля в контактной точке", "Profile angle at the contact point"),
    "torque1": Term("T_1", TORQUE, "Крутящий момент на шестерне", "Torque on the pinion"),
    "d_a0": Term("d_a0", WHOLE, "Действительный диаметр вершин зубьев инструмента", "Actual tip diameter of the tool"),
    "D_k": Term("D_k", WHOLE, "Диаметр установочного калибра зубомера", "Diameter of the gauge's setting roller"),
}

_TABLE_2 = {
    "a": Term("a", WHOLE, "Межосевое расстояние", "Centre distance", "drawing"),
    "beta": Term("β", MINUTES, "Угол наклона", "Helix angle", "drawing"),
    "d": Term("d", LENGTH, "Делительный диаметр", "Reference diameter", "drawing"),
    "d_a": Term("d_a", LENGTH, "Диаметр вершин зубьев", "Tip diameter", "drawing"),
    "d_f": Term("d_f", LENGTH, "Диаметр впадин", "Root diameter"),
    "p_x": Term("p_x", LENGTH, "Осевой шаг", "Axial pitch"),
    "q21": Term("q_21", LENGTH, "Интервал контактных точек одного зуба", "Spacing of one tooth's contact points"),
    "q22": Term("q_22", LENGTH, "Интервал контактных точек двух соседних зубьев",
                "Spacing of the contact points of two adjacent teeth"),
    "b_least": Term("b_min", LENGTH, "Расчётная ширина венца", "Calculated face width"),
    "b": Term("b", WHOLE, "Ширина венца (полушеврона)", "Face width (per helix)", "drawing"),
    "b1": Term("b_1", WHOLE, "Ширина венца шестерни", "Face width of the pinion", "drawing"),
    "b2": Term("b_2", WHOLE, "Ширина венца колеса", "Face width of the wheel", "drawing"),
    "eps_beta": Term("ε_β", NUMBER, "Коэффициент осевого перекрытия", "Overlap ratio"),
    "psi_bd": Term("ψ_bd", NUMBER, "Отношение ширины венца к диаметру шестерни", "Face width to the pinion's diameter"),
    "k": Term("k", COUNT, "Целое число осевых шагов в ширине венца", "Whole axial pitches in the face width"),
    "delta_b": Term("Δb", LENGTH, "Часть ширины венца сверх целых осевых шагов", "Face width beyond the whole pitches"),
    "points_min": Term("n_k", COUNT, "Наименьшее число контактных точек", "Least number of contact points"),
    "pairs_min": Term("n_p", COUNT, "Наименьшее число пар зубьев в зацеплении", "Least number of tooth pairs in mesh"),
}

_TABLE_3 = {
    "alpha_y": Term("α_y", MINUTES, "Угол профиля головки в точках измерения", "Profile angle at the measuring points"),
    "A": Term("A", _FINE, *_RADIANS, "auxiliary"),
    "B": Term("B", _FINE, *_AUXILIARY, "auxiliary"),
    "C": Term("C", _FINE, *_RADIANS, "auxiliary"),
    "D": Term("D", _FINE, *_RADIANS, "auxiliary"),
    "s_y": Term("s̄_y", LENGTH, "Толщина по хорде", "Chordal thickness", "drawing"),
    "h_y": Term("h̄_y", LENGTH, "Высота до хорды", "Height to the chord", "drawing"),
    "z_nr": Term("z_nr", NUMBER, "Расчётное число зубьев в длине общей нормали", "Calculated number of teeth spanned",
                 "auxiliary"),
    "z_n": Term("z_n", COUNT, "Число зубьев в длине общей нормали", "Number of teeth spanned", "drawing"),
    "E": Term("E", _FINE, *_RADIANS, "auxiliary"),
    "F": Term("F", _FINE, *_RADIANS, "auxiliary"),
    "W": Term("W", LENGTH, "Длина общей нормали", "Span (common normal)", "drawing"),
    "h": Term("h", LENGTH, "Высота зуба", "Tooth depth", "drawing"),
    "a_0": Term("a_0", LENGTH, "Станочное межосевое расстояние", "Machine centre distance"),
}

_MEASURABLE = {
    "t_a": Term("t_a", _FINE, *_AUXILIARY, "auxiliary"),
    "alpha_a": Term("α_a", SECONDS, "Угол профиля головки на вершине зуба", "Profile angle at the tooth's tip"),
    "s_ta": Term("s_ta", LENGTH, "Окружная толщина зуба на вершине", "Transverse thickness at the tip"),
    "alpha_W": Term("α_W", SECONDS, "Угол профиля в точках касания губок", "Profile angle where the anvils touch"),
    "b_W": Term("b_W", Format("mm", 2), "Расстояние между точками касания губок вдоль оси",
                "Axial distance between the points where the anvils touch"),
    "b_W_room": Term("b′_W", Format("mm", 2), "Ширина венца, необходимая для губок и фасок",
                     "Face width that the anvils and the chamfers need"),
    "inspection1": word_term("Метод контроля зубьев шестерни", "Method of measuring the pinion's teeth"),
    "inspection2": word_term("Метод контроля зубьев колеса", "Method of measuring the wheel's teeth"),
}

_APPENDIX_1 = {
    "delta": Term("δ", SECONDS, "Вспомогательный угол", "Auxiliary angle", "auxiliary"),
    "s_y_approx": Term("s̄′_y", LENGTH, "Толщина по хорде, упрощённо", "Chordal thickness, simplified"),
    "h_y_approx": Term("h̄′_y", LENGTH, "Высота до хорды, упрощённо", "Height to the chord, simplified"),
    "s_y_error": Term("Δs_y", LENGTH, "Ошибка упрощённой толщины", "Error of the simplified thickness"),
    "h_y_error": Term("Δh_y", LENGTH, "Ошибка упрощённой высоты", "Error of the simplified height"),
    "s_k_coef": Term("s̄*_k", NUMBER, "Коэффициент толщины по хорде", "Chordal thickness coefficient", "auxiliary"),
    "h_k_coef": Term("h̄*_k", NUMBER, "Коэффициент высоты до хорды", "Chordal height coefficient", "auxiliary"),
    "D_approx": Term("D′", _FINE, "Угол $D$, упрощённо, рад", "Angle $D$, simplified, rad", "auxiliary"),
    "F_first": Term("F′", _FINE, "Угол $F$ в первом приближении, рад", "Angle $F$, first approximation, rad",
                    "auxiliary"),
    "F_approx": Term("F″", _FINE, "Угол $F$ в последнем приближении, рад", "Angle $F$, last approximation, rad",
                     "auxiliary"),
}

_APPENDIX_2 = {
    "D_r": Term("D_r", LENGTH, "Расчётный диаметр установочного калибра", "Calculated diameter of the setting roller"),
    "delta_h": Term("Δh", LENGTH, "Номинальная разность показаний", "Nominal difference of the readings"),
    "alpha_3": Term("α_3", SECONDS, "Угол наклона губок специального зубомера", "Jaw angle of the special gauge"),
    "D_r_special": Term("D′_r", LENGTH, "Расчётный диаметр калибра специального зубомера",
                        "Calculated roller diameter for the special gauge"),
    "delta_h_special": Term("Δh′", LENGTH, "Номинальная разность показаний специального зубомера",
                            "Nominal difference of the special gauge's readings"),
}

_FORCES = {
    "F_t": Term("F_t", FORCE, "Окружное усилие", "Tangential force"),
    "F_a_half": Term("F′_a", FORCE, "Осевое усилие на одном полушевроне", "Axial force on one half"),
    "F_a": Term("F_a", FORCE, "Осевое усилие", "Axial force"),
    "F_r": Term("F_r", FORCE, "Радиальное усилие", "Radial force"),
}

#: Terms for any count n of tooth pairs (p) or contact points (k), such as eps_2p and b_3k.
_COUNTED = {
    "eps_{n}p": Term("ε_{n}p", NUMBER, "Коэффициент {n}-парного зацепления", "Coefficient of {n}-pair mesh"),
    "eps_{n}k": Term("ε_{n}k", NUMBER, "Коэффициент {n}-точечного контакта", "Coefficient of {n}-point contact"),
    "b_{n}p": Term("b_{n}p", LENGTH, "Ширина, гарантирующая {n}-парное зацепление",
                   "Width that guarantees {n}-pair mesh"),
    "b_{n}k": Term("b_{n}k", LENGTH, "Ширина, гарантирующая {n}-точечный контакт",
                   "Width that guarantees {n}-point contact"),
}
# fmt: on

_FIXED = COMMON_TERMS | RACK_TERMS | _TABLE_1 | _TABLE_2 | _TABLE_3 | _MEASURABLE | _APPENDIX_1 | _APPENDIX_2 | _FORCES


class _Terms(Mapping[str, Term]):
    """Lists the fixed terms, and makes a counted one when it is asked for."""

    def __getitem__(self, id: str) -> Term:
        if id in _FIXED:
            return _FIXED[id]
        counted = re.fullmatch(r"(eps|b)_(\d+)([pk])", id)
        if not counted:
            raise KeyError(id)
        stem, n, kind = counted.groups()
        term = _COUNTED[f"{stem}_{{n}}{kind}"]
        return Term(term.symbol.format(n=n), term.fmt, term.ru.format(n=n), term.en.format(n=n))

    def __iter__(self) -> Iterator[str]:
        return iter(_FIXED)

    def __len__(self) -> int:
        return len(_FIXED)


TERMS: Mapping[str, Term] = _Terms()
