"""The checks of GOST 19326-73: their names, and what it means when one does not pass.

A name is never a statement: "No undercut" would be misread in a list of failures. What to try is for proposals.py.
"""

from __future__ import annotations

from dataclasses import replace

from gostreport.base.text import Text
from gostreport.calc.checks import Penalty, Rule, Weight
from gostreport.calc.signs import relation
from gostreport.standards.racks import RACK_RULES

_TOO_WIDE = Text("Ширина венца превышает допускаемую стандартом.", "The face is wider than the standard allows.")
_UNDERCUT = Text("При нарезании ножка зуба будет подрезана.", "The blades will undercut the tooth's root.")
_TAPER = Text(
    "Толщина зуба на поверхности вершин чрезмерно изменяется по его длине.",
    "The top land changes too much along the tooth.",
)
_FORM = Text("Передача вне области, рекомендованной для этой формы.", "The pair is outside this form's usual range.")
_HEAD = Text("Передача вне области, рекомендованной для этой головки.", "The pair is outside this head's usual range.")
_OFF_WIDTH = Text(
    "Развод резцов значительно отличается от расчётного.", "The point width is far from the calculated one."
)
_BETA = Text(
    "Такое изменение угла наклона стандартом не предусмотрено.",
    "The standard does not provide for such a change of the spiral angle.",
)


def named_rule(ru: str, en: str, explanation: Text | None = None) -> Rule:
    """Return a rule with its name in both languages."""
    return Rule(Text(ru, en), explanation)


RULES: dict[str, Rule] = {
    **RACK_RULES,
    "pitch_angle": named_rule("Угол делительного конуса", "Pitch angle"),
    "face_width_cone": named_rule(
        "Ширина венца по конусному расстоянию", "Face width against the cone distance", _TOO_WIDE
    ),
    "face_width_module": named_rule("Ширина венца по модулю", "Face width against the module", _TOO_WIDE),
    "face_width_standard": named_rule(
        "Ширина венца в сравнении с шириной по ГОСТ 12289",
        "Face width against that of GOST 12289",
        Text(
            "Ширина, указанная как принятая по ГОСТ 12289, ему не соответствует.",
            "The width is said to be from GOST 12289, but is not that standard's.",
        ),
    ),
    "point_width": named_rule("Округление развода резцов", "Rounding of the point width", _OFF_WIDTH),
    "point_width_series": named_rule(
        "Развод резцов из ряда",
        "Point width from the series",
        Text("Требуются специальные резцы.", "The blades must be made to order."),
    ),
    "module_change": named_rule(
        "Изменение $m_n$ при уточнении",
        "Change of $m_n$ by the refinement",
        Text("Модуль значительно отличается от заданного.", "The module is far from the given one."),
    ),
    "design_section": named_rule(
        "Положение расчётного сечения",
        "Position of the design section",
        Text("Сечение чрезмерно удалено от середины венца.", "The section is too far from the middle of the face."),
    ),
    "x_tau_change": named_rule("Изменение $x_τ1$ при уточнении", "Change of $x_τ1$ by the refinement", _OFF_WIDTH),
    "x_tau_range": named_rule("Отклонение $x_τ1$ от табличного", "Departure of $x_τ1$ from its table", _OFF_WIDTH),
    "beta_change": named_rule("Изменение $β_n$ при уточнении", "Change of $β_n$ by the refinement", _BETA),
    "beta_change_allowed": named_rule("Исходный угол $β_n$ при уточнении", "Initial $β_n$ for a refinement", _BETA),
    "root_angle_sum": named_rule(
        "Сумма углов ножек",
        "Sum of the dedendum angles",
        Text("Высота зуба резко уменьшается к внутреннему торцу.", "The tooth's depth falls steeply to its inner end."),
    ),
    "K_range": named_rule(
        "Коэффициент $K$",
        "Factor $K$",
        Text(
            "При {low} высота зуба растёт к внутреннему торцу, при {high} она у этого торца недостаточна.",
            "At {low} the tooth is deeper at its inner end; at {high} it is too shallow there.",
            low=relation("K", "<", 0),
            high=relation("K", ">", 500),
        ),
    ),
    "K_rounding": named_rule(
        "Отклонение заданного $K$ от расчётного",
        "Departure of the given $K$ from the calculated one",
        Text("Заданный коэффициент $K$ не соответствует диаметру головки.", "The given $K$ does not match the head."),
    ),
    "measuring_section": named_rule(
        "Положение измерительного сечения",
        "Position of the measuring section",
        Text("Сечение находится за пределами венца.", "The section lies beyond the face."),
    ),
    "tip_trim": named_rule(
        "Диаметр после среза вершин",
        "Trimmed tip diameter",
        Text("Срез вершин не может увеличить диаметр.", "Trimming cannot increase the diameter."),
    ),
    "tip_trim_depth": named_rule(
        "Длина среза вершин",
        "Length of the tip trim",
        Text(
            "Срез доходит до расчётного сечения, поэтому вычисленные высоты до хорд и коэффициенты перекрытия "
            "недействительны.",
            "The trim reaches the design section, so the chordal heights and the contact ratio are wrong.",
        ),
    ),
    "undercut_outer": named_rule(
        "Отсутствие подрезания у внешнего торца", "Freedom from undercut at the outer end", _UNDERCUT
    ),
    "undercut_inner": named_rule(
        "Отсутствие подрезания у внутреннего торца", "Freedom from undercut at the inner end", _UNDERCUT
    ),
    "top_land": named_rule(
        "Толщина зуба на поверхности вершин",
        "Top land",
        Text("Возможно скалывание вершины зуба.", "So thin a tip may chip."),
    ),
    "pointed_tooth": named_rule(
        "Отсутствие заострения у торцов",
        "Top land at the two ends",
        Text(
            "Боковые поверхности зуба пересекаются ниже поверхности вершин.", "The flanks meet below the tooth's tip."
        ),
    ),
    "root_space": named_rule(
        "Ширина дна впадины",
        "Width of the tooth space at its root",
        Text("Боковые стороны впадины пересекаются выше её дна.", "The tooth space closes above its root."),
    ),
    "clearance": named_rule(
        "Радиальный зазор у вершины зуба",
        "Radial clearance at the tooth's tip",
        Text("Вершина зуба упирается в дно впадины сопряжённого колеса.", "The tip runs into the mate's root."),
    ),
    "taper_ratio": named_rule("Коэффициент сужения зуба", "Top land taper ratio", _TAPER),
    "taper_angle": named_rule("Угол сужения зуба", "Top land taper angle", _TAPER),
    "axial_overlap": named_rule(
        "Осевое перекрытие",
        "Overlap ratio",
        Text("Плавность работы передачи снижена.", "The pair will run less smoothly."),
    ),
    "continuous_mesh": named_rule(
        "Непрерывность зацепления",
        "Continuous mesh",
        Text(
            "Пара зубьев выходит из зацепления раньше, чем входит следующая.",
            "One pair of teeth parts before the next meets.",
        ),
    ),
    "form_module": named_rule("Модуль для осевой формы", "Module for the tooth form", _FORM),
    "form_cone_distance": named_rule("Конусное расстояние для осевой формы", "Cone distance for the tooth form", _FORM),
    "form_spiral_angle": named_rule("Угол наклона для осевой формы", "Spiral angle for the tooth form", _FORM),
    "form_crown_teeth": named_rule("Число зубьев плоского колеса для осевой формы", "Crown teeth for the form", _FORM),
    "form_machine": named_rule("Осевая форма для станка", "Tooth form for the machine", _FORM),
    "machine_cone_distance": named_rule(
        "Конусное расстояние для станка",
        "Cone distance for the machine",
        Text("Размеры передачи превышают рекомендуемые для этого станка.", "The pair is too large for this machine."),
    ),
    "form_regions": named_rule(
        "Область применения осевой формы по графикам", "Range of use of the tooth form, by the graphs"
    ),
    "head_ratio": named_rule("Отношение $k_0$ для осевой формы", "Ratio $k_0$ for the tooth form", _HEAD),
    "head_cone_distance": named_rule("Конусное расстояние для головки", "Cone distance for the head", _HEAD),
    "head_face_width": named_rule("Ширина венца для головки", "Face width for the head", _HEAD),
    "head_module": named_rule("Модуль для головки", "Module for the head", _HEAD),
    "head_depth": named_rule(
        "Высота зуба для головки",
        "Tooth depth for the head",
        Text("Высота резцов этой головки недостаточна.", "This head's blades cannot reach the root."),
    ),
    "head_limits": named_rule("Пределы $b$ и $m_n$ для головки", "Limits of $b$ and $m_n$ for the head"),
    "secondary_cutting": named_rule(
        "Отсутствие вторичного резания",
        "Freedom from secondary cutting",
        Text(
            "Резцы противоположной стороны головки могут повредить зубья колеса.",
            "The far side of the head may cut into the wheel.",
        ),
    ),
    "recommended_pair": named_rule(
        "Сочетание чисел зубьев и угла наклона",
        "Combination of tooth numbers and spiral angle",
        Text(
            "Пригодность передачи оценивают по результатам проверки качества зацепления.",
            "The checks of the mesh's quality decide whether the pair is usable.",
        ),
    ),
    "increasing_ratio": named_rule(
        "Передаточное число повышающей передачи",
        "Ratio of a speed-increasing pair",
        Text(
            "Принятый коэффициент смещения $x_n1$ стандартом не обоснован.",
            "The standard does not back the adopted $x_n1$.",
        ),
    ),
    "tip_radius": named_rule(
        "Отсутствие интерференции с переходной кривой",
        "Freedom from interference with the fillet",
        Text("Вершина зуба сопряжённого колеса задевает переходную кривую.", "The mate's tip will touch the fillet."),
    ),
    "tip_radius_blade": named_rule(
        "Радиус закругления вершины резца по ширине впадины",
        "Cutter tip radius against the tooth space",
        Text("Закругление резца не помещается во впадине.", "The blade's rounding does not fit the tooth space."),
    ),
}

UNDERCUTS = ("undercut_outer", "undercut_inner")
TAPERS = ("taper_ratio", "taper_angle")
HEAD_RANGES = ("head_ratio", "head_cone_distance", "head_face_width", "head_module")
#: Where one of these fails, the pair cannot be made, measured or run.
_PHYSICAL = ("top_land", "pointed_tooth", "root_space", "clearance", "continuous_mesh", "tip_trim", "measuring_section")
RULES |= {id: replace(RULES[id], physical=True) for id in _PHYSICAL}
RULES |= {id: replace(RULES[id], rules_out=True) for id in ("head_depth", "secondary_cutting")}
#: The rules that count for more than one warning when designs are compared.
_PENALTIES = {
    "head_depth": Penalty(Weight.FLAW),
    # Its limit is a mere 4°.
    "secondary_cutting": Penalty(Weight.FLAW, excess_factor=1 / 8),
    "form_spiral_angle": Penalty(Weight.FLAW),
    "K_range": Penalty(Weight.SERIOUS, warnings=3),
    "tip_radius_blade": Penalty(Weight.SERIOUS, warnings=3),
    "root_angle_sum": Penalty(warnings=2),
    **dict.fromkeys(HEAD_RANGES, Penalty(warnings_far_out=2)),
}
RULES |= {id: replace(RULES[id], penalty=penalty) for id, penalty in _PENALTIES.items()}
