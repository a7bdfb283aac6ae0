"""What the tables on drawings call their rows. A drawing is of one gear, so a row seldom says whose value it has."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

#: Two rows that are no term of a sheet: the hand of the drawing's own gear, and the teeth of the other one.
OWN_HAND, MATE_TEETH = "own_hand", "z_mate"


class RowNames(NamedTuple):
    """A row is known by the id of its value, without a gear's index."""

    #: The space-separated rows of which each gear has its own value.
    paired: str
    #: Beside a term's own name: its other names, with semicolons between them.
    names: Mapping[str, str]
    #: What stands in for a missing input, when a pair is reckoned only to see which gear a size suits.
    usual: Mapping[str, float]


_COMMON = {
    "rack": "Исходный контур; Нормальный исходный контур; Средний нормальный исходный контур; Basic rack",
    OWN_HAND: "Направление линии зуба; Направление зуба; Hand",
    MATE_TEETH: "Число зубьев сопряжённого колеса; Число зубьев сопряжённого зубчатого колеса; Число зубьев "
    "сопряжённой шестерни; Число зубьев парного колеса; Teeth of the mate",
}
_OF_EITHER = f"{OWN_HAND} {MATE_TEETH} z d"

ROW_NAMES = {
    "GOST 19326-73": RowNames(
        f"{_OF_EITHER} x_n x_tau delta delta_a delta_f theta_a theta_f h_a h_f h_ae h_fe h_e h_ai h_fi d_e d_ae d_fe "
        "d_ai B s_n s_c h_c s_n_chord h_a_chord l_x s_tx s_x h_ax",
        _COMMON
        | {
            "m_n": "Нормальный модуль",
            "m_te": "Внешний торцовый модуль; Торцовый модуль",
            "beta_n": "Угол наклона зуба; Угол наклона; Угол спирали",
            "x_n": "Коэффициент смещения; Коэффициент смещения исходного контура; Profile shift coefficient; x_n",
            "x_tau": "Коэффициент изменения толщины зуба; Thickness modification coefficient; x_τ",
            "d_ae": "Диаметр вершин зубьев; Диаметр вершин; Внешний диаметр вершин; Наружный диаметр; Tip diameter; "
            "Outside diameter",
            "delta_a": "Face angle",
            "d_fe": "Диаметр впадин; Диаметр впадин зубьев; Внешний диаметр впадин зубьев; Root diameter",
            "h_e": "Высота зуба; Полная высота зуба; Whole depth",
            "b": "Ширина венца",
            "d0": "Диаметр зуборезной головки",
            "W2": "Развод резцов",
            "s_x": "Толщина зуба по хорде; Chordal thickness",
            "h_ax": "Высота до хорды; Height to the chord",
        },
        {"beta_n": 35},
    ),
    "GOST 17744-72": RowNames(
        f"{_OF_EITHER} d_a d_f s_y h_y W z_n",
        _COMMON
        | {
            "m": "Модуль",
            "beta": "Угол наклона зуба; Угол наклона линии зуба",
            "d_a": "Диаметр вершин; Внешний диаметр вершин зубьев; Наружный диаметр; Outside diameter",
            "d_f": "Диаметр впадин зубьев",
            "b": "Ширина венца; Ширина зубчатого венца; Face width",
            "s_y": "Толщина зуба по хорде",
        },
        {"beta": 15},
    ),
}


def is_paired(standard_id: str | None, row: str) -> bool:
    """Whether each gear has its own value of a row."""
    return standard_id in ROW_NAMES and row in ROW_NAMES[standard_id].paired.split()


def id_for(row: str, gear: int) -> str:
    """Return the id that a paired row has on the drawing of the pinion (1) or of the wheel (2)."""
    if row == OWN_HAND:
        return "hand" if gear == 1 else "hand2"
    return f"z{3 - gear}" if row == MATE_TEETH else f"{row}{gear}"
