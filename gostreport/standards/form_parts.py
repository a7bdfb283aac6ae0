"""The groups of the form whose titles are the same for every standard."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.standard import FieldGroup

DRAWING_TABLES = Text("Таблицы для чертежей", "Tables for the drawings")


def drawing_parts(main: str, inspection: str, reference: str, view: str) -> tuple[FieldGroup, ...]:
    """Return the three parts of a drawing's table, and then the dimensions of its view."""
    return (
        FieldGroup(Text("Основные данные", "Main data"), main),
        FieldGroup(Text("Данные для контроля", "Data for inspection"), inspection),
        FieldGroup(Text("Справочные данные", "Data for reference"), reference),
        FieldGroup(Text("Размеры на изображении", "Dimensions of the view"), view),
    )


def measured_parts(first: str, then: str) -> tuple[FieldGroup, ...]:
    """Return what to measure first, and what tells the designs apart."""
    return (
        FieldGroup(Text("Измерьте сначала", "Measure first"), first),
        FieldGroup(Text("Для уточнения", "To narrow it down"), then),
    )
