"""Table 1: the input data, and the case's further inputs."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.citations import OWN, Citation
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.common import YES_NO, add_accuracy_grade, add_hands, origin_of
from gostreport.standards.confirmed import Borrowed, take_office_keys
from gostreport.standards.gost17744.tables.helix import leading_key
from gostreport.standards.gost17744.tables.rack import NAMED_RACK, RACK, is_standard_rack
from gostreport.standards.modules import R10

_STATED = Citation("прил. 1, п. 2", "app. 1, item 2", appendix=1)
_DERIVED = Text(
    "следует из {source}", "follows from {source}", source=Citation("прил. 1, табл. 3", "app. 1, table 3", appendix=1)
)
_SOURCES = {
    "rho_a_coef": _STATED,
    "l_a_coef": _DERIVED,
    "h_a_coef": _DERIVED,
    "alpha_k": _STATED,
}
_HERRINGBONE = Text(
    "Передача шевронная: ширина венца, направление линии зуба, числа контактных точек и пар зубьев относятся к одному "
    "полушеврону. У второго полушеврона направление противоположное.",
    "The gears are herringbone: the face width, the hands and the numbers of contact points and tooth pairs are "
    "those of one half. The other half has the opposite hand.",
)
_OTHER_RACK = Text(
    "Исходный контур отличается от контура по ГОСТ 15023-69, на который распространяется стандарт. Формулы верны, "
    "если центр дуги головки лежит на делительной прямой.",
    "The basic rack is not that of GOST 15023-69, which the standard covers. The formulas hold if the centre of "
    "the head's arc lies on the reference line.",
)
_DEDENDUM = Borrowed(
    "novikov_dedendum",
    Text("общепринятое значение, с {standard} не сверено", "customary; not checked against {standard}"),
    Text("сверено с {standard} организацией-разработчиком", "the issuing office has checked it against {standard}"),
    "15023",
)
#: The modules that an office vouches for, in mm.
_MODULES = [module for module in R10 if 1.6 <= module <= 63]
_NO_SERIES = Text("модуль со стандартным рядом не сверен", "the module was not checked against the standard series")
_IN_SERIES = Text(
    "модуль входит в ряд, сверенный со стандартом организацией-разработчиком",
    "the module is in a series that the issuing office has checked against the standard",
)
_NO_DEDENDUM = Text(
    "значение $h*_f$, от которого зависят диаметр впадин и высота зуба, со стандартом не сверено",
    "$h*_f$, which sets the root diameter and the tooth depth, was not checked against the standard",
)


def add_inputs(sheet: Sheet, inputs: Inputs) -> None:
    """Fill the table of input data."""
    take_office_keys(sheet, inputs)
    sheet.section("input", Text("Исходные данные", "Input data"))
    sheet.given_pair("z", (inputs["z1"], inputs["z2"]), "1")
    for key in ("m", leading_key(inputs)):
        sheet.given(key, inputs[key], "1")
    add_hands(sheet, inputs, "1")
    herringbone = inputs.get("herringbone", False)
    sheet.word("herringbone", herringbone, YES_NO[herringbone], "2.9", origin_of(inputs, "herringbone"))
    if herringbone:
        sheet.note(_HERRINGBONE)
    for key, clause in (("d_a0", "3.10"), ("D_k", "A2"), ("torque1", OWN)):
        if key in inputs:
            sheet.given(key, inputs[key], clause)
    add_accuracy_grade(sheet, inputs, "1")

    sheet.heading(Text("Исходный контур", "Basic rack"))
    sources = _SOURCES | {"h_f_coef": _DEDENDUM.on(sheet)}
    for key, usual in RACK.items():
        origin = origin_of(inputs, key, "program" if key == "h_f_coef" else "standard")
        sheet.given(key, inputs.get(key, usual), "1", origin, None if key in inputs else sources[key])
    NAMED_RACK.add_to(sheet, inputs)
    if not is_standard_rack(inputs):
        sheet.note(_OTHER_RACK)


def add_unchecked(sheet: Sheet, inputs: Inputs) -> None:
    """Say what table 1 takes from other standards that the program does not hold, and what the office has checked."""
    if "novikov_modules" in sheet.confirmed and sheet["m"].value in _MODULES:
        sheet.finding("module_series", "pass", "1", _IN_SERIES)
    else:
        sheet.finding("module_series", "skipped", "1", _NO_SERIES)
    if "h_f_coef" in inputs:
        return
    if _DEDENDUM.is_confirmed(sheet):
        sheet.finding("rack_dedendum", "pass", "1", _DEDENDUM.on(sheet))
    else:
        sheet.finding("rack_dedendum", "skipped", "1", _NO_DEDENDUM)
