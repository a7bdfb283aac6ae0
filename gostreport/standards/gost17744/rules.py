"""The checks of GOST 17744-72 and the program's own: their names, and what it means when one does not pass."""

from __future__ import annotations

from dataclasses import replace

from gostreport.base.text import Text
from gostreport.calc.checks import Rule
from gostreport.standards.racks import RACK_RULES

RULES: dict[str, Rule] = {
    **RACK_RULES,
    "helix_angle": Rule(
        Text("Угол наклона", "Helix angle"),
        Text("Таблицы стандарта составлены для $β$ от 10 до 30°.", "The standard's tables cover $β$ of 10 to 30°."),
    ),
    "face_width": Rule(
        Text("Ширина венца в сравнении с осевым шагом", "Face width against the axial pitch"),
        Text("Непрерывность зацепления не обеспечена.", "A continuous mesh is not assured."),
    ),
    "axial_overlap": Rule(Text("Осевое перекрытие", "Axial overlap")),
    "width_ratio": Rule(
        Text("Ширина венца в сравнении с диаметром шестерни", "Face width against the pinion's diameter"),
        Text(
            "Из-за изгиба и кручения шестерни нагрузка распределяется по ширине венца неравномерно.",
            "So long a pinion bends and twists, and loads its teeth unevenly.",
        ),
    ),
    "top_land": Rule(Text("Толщина зуба на вершине", "Top land"), Text("Зуб заострён.", "The tooth is pointed.")),
    "chord_on_arc": Rule(
        Text("Положение хорды на дуге головки", "Position of the chord on the head's arc"),
        Text("Хорда выходит за вершину зуба.", "The chord is beyond the tooth's tip."),
    ),
    "span_on_arc": Rule(
        Text("Касание губками дуги головки", "Contact of the anvils with the head's arc"),
        Text("Измерение такой длины $W$ невозможно.", "This span $W$ cannot be measured."),
    ),
    "arc_margin": Rule(
        Text(
            "Удаление точек измерения от начала дуги головки",
            "Clearance of the measuring points from the arc's lower end",
        ),
        Text("Точки измерения могут оказаться ниже дуги головки.", "The points may lie below the arc."),
    ),
    "span_width": Rule(
        Text("Размещение общей нормали в ширине венца", "Fit of the span within the face width"),
        Text("Губки попадают на фаски или выходят за торцы венца.", "The anvils overhang the face or its chamfers."),
    ),
    "module_series": Rule(Text("Модуль по ГОСТ 14186", "Module to GOST 14186")),
    "rack_dedendum": Rule(Text("Высота ножки по ГОСТ 15023", "Dedendum to GOST 15023")),
}

#: A pointed tooth cannot be accepted.
RULES["top_land"] = replace(RULES["top_land"], physical=True)
