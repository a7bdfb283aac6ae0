"""The tolerances of a Novikov pair. No table of them was found, so they come from the case alone."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.citations import OWN
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Field, FieldGroup, Inputs
from gostreport.standards.accuracy import (
    GEAR_TOLERANCES,
    PAIR_TOLERANCES,
    TOLERANCES_TITLE,
    read_grade,
    refuse_millimetres,
    tolerance_fields,
)

TOLERANCE_TERMS = PAIR_TOLERANCES | GEAR_TOLERANCES
_EXAMPLES = {
    "j_n_min": 160,
    "j_n_max": 400,
    "f_a": 40,
    "F_p": 90,
    "runout": 60,
    "f_pt": 25,
    "T_da": 100,
    "tip_runout": 30,
    "face_runout": 20,
}
TOLERANCE_FIELDS = (
    Field(
        "inspected_size",
        "choice",
        Text("Контрольный размер на чертеже", "Measured size on the drawing"),
        choices=("span", "chord", "both"),
        example='"span"',
    ),
    *tolerance_fields(TOLERANCE_TERMS, _EXAMPLES),
)
TOLERANCE_GROUP = FieldGroup(TOLERANCES_TITLE, " ".join(field.key for field in TOLERANCE_FIELDS))
_ORIGIN = Text("Допуски назначены разработчиком.", "The developer gave these tolerances.")
#: The accuracy standard of cylindrical gears, whose designations people use for these too.
_STANDARDS = ("1643", "1643-72", "1643-81")


def add_tolerances(sheet: Sheet, inputs: Inputs) -> None:
    """Check the grade's designation, and list the tolerances that the case gives."""
    refuse_millimetres(inputs, TOLERANCE_TERMS)
    read_grade(sheet, 1, _STANDARDS)
    if given := [id for id in TOLERANCE_TERMS if id in inputs]:
        sheet.section("tolerances", TOLERANCES_TITLE)
        for id in given:
            sheet.given(id, inputs[id], OWN)
        sheet.note(_ORIGIN)
