"""What the first page says of a design: that it is unsound, has a narrow face, or has teeth that nobody asked for."""

from __future__ import annotations

from collections.abc import Iterator

from gostreport.base.text import Text
from gostreport.calc.checks import Weight
from gostreport.calc.citations import table
from gostreport.calc.judge import heaviest, objection_names, objections_to
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import relation
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.tables.face_width import why_so_narrow
from gostreport.standards.gost19326.tables.gost12289 import USUAL_SHARE
from gostreport.standards.gost19326.tables.thickness import is_varied

#: A face of less than this part of the usual one is news.
_WELL_UNDER = 0.9
#: In mm, as a drawing's lengths count.
_SAME_CHORD = 0.02

_NARROW = Text(
    "Ширина венца {b} составляет {share}\u00a0$R_e$, тогда как в расчёте на прочность обычно принимают "
    "{usual}\u00a0$R_e$, то есть {usual_b}\u00a0мм. Причина: {reason}.",
    "The face width of {b} is {share}\u00a0$R_e$, while a strength calculation usually assumes {usual}\u00a0$R_e$, "
    "which is {usual_b}\u00a0mm. The reason: {reason}.",
)
_UNEQUAL = Text(
    "Числа зубьев одинаковы, но толщина зубьев шестерни и колеса различна ({x}): {reason}.",
    "The two gears have the same number of teeth, but the teeth are not of equal thickness ({x}): {reason}.",
)
_EQUAL_IN_THE_MIDDLE = Text(
    "В расчётном сечении зубья шестерни и колеса одинаковы. У внешнего торца их хорды различны, {pinion} и {wheel}, "
    "так как при двухсторонней обработке ширина дна впадины колеса постоянна.",
    "The pinion's and the wheel's teeth are equal in the design section. At the outer end their chords differ, "
    "{pinion} and {wheel}, since double-side cutting gives the wheel's tooth space a root of constant width.",
)
_THINNED = Text("Зуб шестерни утонён ({x}): {reason}.", "The pinion's tooth is thinned ({x}): {reason}.")
_NO_BLADE = Text(
    "этим учтено отличие принятого развода резцов от расчётного ({W2})",
    "that takes up the rounding of the point width ({W2})",
)
_VARIED = Text(
    "это необходимо по условиям {checks} и нарезания",
    "the conditions of {checks} and of cutting require it",
    checks=table(4),
)

_NOTHING_CAN_BE_CUT = Text(
    "При этих исходных данных передача не отвечает условиям нарезания. Не соблюдено: {names}.",
    "With this input the pair cannot be cut as required. It does not meet: {names}.",
)
_NOTHING_PASSES = Text(
    "При этих исходных данных передача отвечает не всем требованиям. Не соблюдено: {names}.",
    "With this input the pair falls short of the requirements. It does not meet: {names}.",
)
_CANNOT_BE_CUT = Text(
    "Нарезание передачи заданной головкой невозможно; не соблюдено: {names}.",
    "This pair cannot be cut with the given head; it does not meet: {names}.",
)


def alerts_of_design(sheet: Sheet, inputs: Inputs) -> Iterator[Text]:
    """Say what the signer would not expect of the program's choices, the gravest first."""
    yield from alerts_of_search(sheet, inputs)
    yield from _narrow_face(sheet)
    yield from _uneven_teeth(sheet, inputs)


def _narrow_face(sheet: Sheet) -> Iterator[Text]:
    b, R_e = sheet.values("b R_e")
    if sheet.row_of("b").origin == "program" and R_e.value and float(b) < _WELL_UNDER * USUAL_SHARE * R_e.value:
        yield _NARROW.fill(
            b=b,
            share=round(float(b) / R_e.value, 3),
            usual=USUAL_SHARE,
            usual_b=round(USUAL_SHARE * R_e.value, 1),
            reason=why_so_narrow(sheet),
        )


def _uneven_teeth(sheet: Sheet, inputs: Inputs) -> Iterator[Text]:
    x_tau1 = sheet["x_tau1"]
    if x_tau1.value == 0 and inputs["z1"] == inputs["z2"] and sheet["x_n1"].value == 0 and "W2" in sheet:
        pinion, wheel = sheet.values("s_x1 s_x2")
        if pinion.value and wheel.value and abs(pinion.value - wheel.value) > _SAME_CHORD:
            yield _EQUAL_IN_THE_MIDDLE.fill(pinion=pinion, wheel=wheel)
    if "x_tau1" in inputs or not x_tau1.value:
        return
    if x_tau1.value < 0 or inputs["z1"] == inputs["z2"]:
        text = _UNEQUAL if inputs["z1"] == inputs["z2"] else _THINNED
        by_blade = "W2" in sheet and not is_varied(sheet)
        reason = _NO_BLADE.fill(W2=relation("W_2", "=", sheet["W2"])) if by_blade else _VARIED
        yield text.fill(x=relation("x_τ1", "=", x_tau1), reason=reason)


def alerts_of_search(sheet: Sheet, inputs: Inputs) -> Iterator[Text]:
    """Say that the search found nothing sound, or else that the given head will not do."""
    if {"form", "d0"} <= inputs.keys():
        yield from alerts_of_head(sheet, inputs)
        return
    # With a given form III, an angle outside its range is the engineer's own decision, and its check says enough.
    objections = [it for it in objections_to(sheet) if it.id != "form_spiral_angle" or "form" not in inputs]
    if heaviest(objections) >= Weight.FAILURE:
        text = _NOTHING_CAN_BE_CUT if any(it.rule.rules_out for it in objections) else _NOTHING_PASSES
        yield text.fill(names=objection_names(objections, Weight.FAILURE))


def alerts_of_head(sheet: Sheet, inputs: Inputs) -> Iterator[Text]:
    """Say that the head cannot cut the pair, unless it is only the program's guess."""
    flaws = [it for it in objections_to(sheet) if it.rule.rules_out]
    if flaws and sheet.row_of("d0").origin != "program":
        yield _CANNOT_BE_CUT.fill(names=objection_names(flaws, Weight.FLAW))
