"""What the form calls the choices of a list, and the names that are ticked in a field of several."""

from __future__ import annotations

import re
from typing import NamedTuple

from gostreport.base.text import Lang, Prose, Text
from gostreport.document.labels import LABELS
from gostreport.document.selection import SECTIONS

#: A choice that is not here is shown as a case spells it.
_CHOICES = {
    "true": Text("да", "yes"),
    "false": Text("нет", "no"),
    "right": Text("правое", "right"),
    "left": Text("левое", "left"),
    "double": Text("двухсторонняя", "double-side"),
    "single": Text("односторонняя", "single-side"),
    "constant_chord": Text("постоянная", "constant"),
    "mean_chord": Text("в среднем сечении", "mean"),
    "outer_chord": Text("у внешнего торца", "outer"),
    "span": Text("общая нормаль", "span"),
    "chord": Text("хорда", "chord"),
    "both": Text("оба", "both"),
    "standard": Text("стандартная", "standard"),
    "exact": Text("точная", "exact"),
    "full": Text("полный", "full"),
    "brief": Text("краткий", "brief"),
    "summary": Text("сводный", "summary"),
    "compact": Text("компактное", "compact"),
    "strict": Text("ГОСТ Р 2.105", "GOST R 2.105"),
    "ru": Text("русский", "Russian"),
    "en": Text("английский", "English"),
}
_CONFIRMED = {
    "bevel_rack": Text("Исходный контур по ГОСТ 16202", "The basic rack of GOST 16202"),
    "x_tau_table": Text("Коэффициенты $x_τ1$ по ГОСТ 19326", "The coefficients $x_τ1$ of GOST 19326"),
    "point_widths": Text("Разводы резцов по ГОСТ 19326", "The point widths of GOST 19326"),
    "heads": Text("Зуборезные головки по ГОСТ 19326", "The cutter heads of GOST 19326"),
    "inch_heads": Text("Дюймовые зуборезные головки", "The inch cutter heads"),
    "tip_radii": Text("Радиусы вершин резцов", "The blades' tip radii"),
    "standard_width": Text("Диаметры и ширина венца по ГОСТ 12289", "The diameters and face width of GOST 12289"),
    "tolerance_tables": Text("Допуски по ГОСТ 1758", "The tolerances of GOST 1758"),
    "bevel_drawing_rows": Text("Строки таблицы чертежа по ГОСТ 2.405", "A drawing's rows by GOST 2.405"),
    "novikov_rack": Text("Исходный контур по ГОСТ 15023", "The basic rack of GOST 15023"),
    "novikov_dedendum": Text("Высота ножки по ГОСТ 15023", "The dedendum of GOST 15023"),
    "novikov_modules": Text("Модули по ГОСТ 14186", "The modules of GOST 14186"),
    "novikov_drawing_rows": Text("Строки таблицы чертежа по ГОСТ 2.422", "A drawing's rows by GOST 2.422"),
    "validity": Text("Действие ссылочных стандартов", "That the cited standards are in force"),
}
#: The fields whose text lists some of these names.
_TICKED = {"sections": {key: LABELS[key] for key in SECTIONS}, "confirmed": _CONFIRMED}


class Tick(NamedTuple):
    """A checkbox, which puts its name into the field's text."""

    name: str
    label: Prose
    is_ticked: bool


def choice_word(choice: str, lang: Lang) -> str:
    """Return what the form calls a choice."""
    return _CHOICES[choice].say(lang) if choice in _CHOICES else choice


def ticks_of(field_name: str, text: str, lang: Lang) -> list[Tick]:
    """Return a field's checkboxes, if it has any. An unknown name in its text gets one too, so it can be taken out."""
    if field_name not in _TICKED:
        return []
    given = re.findall(r"[^\s,;]+", text.lower())
    labels = {name: label.prose(lang) for name, label in _TICKED[field_name].items()}
    return [Tick(name, labels.get(name, Prose([name])), name in given) for name in dict.fromkeys((*labels, *given))]
