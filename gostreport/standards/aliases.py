"""The textbooks' notations that the gear standards share."""

from __future__ import annotations

from gostreport.base.text import ChoiceValue, Text
from gostreport.calc.standard import Alias, Restatement

_NO_STRENGTH = Text(
    "это величина для расчёта на прочность, а здесь рассчитывается только геометрия; уберите её",
    "this belongs to a strength rating, and only geometry is calculated here; remove it",
)
COMMON_ALIASES = (
    Alias("z_ш; zp; N_P; pinion teeth number; teeth1; число зубьев ведущей шестерни", "z1"),
    Alias("z_к; zg; N_G; gear teeth; teeth2; число зубьев ведомого колеса", "z2"),
    Alias(
        "z; teeth; number of teeth; число зубьев",
        advice=Text("задайте `z1` для шестерни и `z2` для колеса", "give `z1` for the pinion and `z2` for the wheel"),
    ),
    Alias(
        "u; i; i12; u12; ratio; gear ratio; передаточное число; передаточное отношение",
        "u",
        Text("оно равно `z2` / `z1`, поэтому задайте числа зубьев", "it is `z2` / `z1`, so give the numbers of teeth"),
    ),
    Alias("b_w; width; face; ширина; ширина зуба", "b"),
    Alias("hand1; направление зуба шестерни", "hand"),
    Alias(
        "direction; направление; направление зуба; направление линии зуба",
        advice=Text(
            "задайте направление шестерни как `hand`; у колеса оно противоположное",
            "give the pinion's hand as `hand`; the wheel's is the opposite",
        ),
    ),
    Alias("M1; M_t1; M_к1; M_кр1", "torque1"),
    Alias(
        "T2; M2; M_t2; M_к2; M_кр2; torque2; torque on the wheel; момент на колесе; вращающий момент на колесе; "
        "крутящий момент на колесе",
        advice=Text(
            "это момент на колесе; задайте момент на шестерне `torque1`, без учёта потерь равный T2·`z1` / `z2`",
            "this is the torque on the wheel; give the pinion's, `torque1`, which without losses is T2·`z1` / `z2`",
        ),
    ),
    Alias(
        "T; M_кр; torque; момент; крутящий момент; вращающий момент",
        advice=Text(
            "не указано, на каком валу момент; задайте момент на шестерне как `torque1`",
            "this does not say on which shaft the torque acts; give the pinion's as `torque1`",
        ),
    ),
    Alias("grade; quality; accuracy; точность; степень", "accuracy_grade"),
    Alias(
        "n1; n2; ω1; ω2; omega1; omega2; rpm; speed; P; P1; P2; power; мощность; частота вращения; σ_H; σ_F; sigma_H; "
        "sigma_F; K_H; K_F; K_v; K_Hβ; K_Fβ; K_Hα; K_Fα; HB; HRC; hardness; твёрдость; material; материал",
        advice=_NO_STRENGTH,
    ),
    Alias(
        "j_n; j_t; j_en; j_et; backlash; боковой зазор",
        advice=Text(
            "это боковой зазор, а номинальная геометрия зазора не имеет; уберите его или задайте для чертежа "
            "гарантированный зазор `j_n_min`, в микрометрах",
            "this is backlash, and the nominal geometry has none; remove it, or give the least backlash for the "
            "drawing as `j_n_min`, in micrometres",
        ),
    ),
)

WHEEL_HAND = Restatement(
    "hand2",
    "Направление линии зуба колеса; Hand of the wheel",
    {"right": {"hand": "left"}, "left": {"hand": "right"}},
    Text(
        "задайте одно из: {right}, {left}",
        "give one of {right}, {left}",
        right=ChoiceValue('"right"'),
        left=ChoiceValue('"left"'),
    ),
    sets=True,
)
