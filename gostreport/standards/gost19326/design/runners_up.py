"""The designs that came next to the adopted one. They are forecasts, so no signed page has them."""

from __future__ import annotations

from typing import NamedTuple

from gostreport.base.text import Text
from gostreport.calc.checks import Weight
from gostreport.calc.judge import names_of
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import relation
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.design.search import Design, Search

_LISTED = 4
_SENTENCE = Text(
    "Форма {form}, {head} мм: по предварительной оценке {outcome}.",
    "Form {form}, {head} mm: by a first estimate, {outcome}.",
)
_OUTCOMES = {
    0: Text("все условия соблюдены", "every check passes"),
    Weight.WARNING: Text("есть замечания: {names}", "it has warnings: {names}"),
    Weight.FAILURE: Text("не соблюдено: {names}", "it fails: {names}"),
    Weight.FLAW: Text("исключён по условиям: {names}", "it is ruled out: {names}"),
    Weight.UNDEFINED: Text("такой передачи не существует", "no such pair exists"),
}


class RunnerUp(NamedTuple):
    """The keys that pin it, the ids of the checks that it would not meet, and a sentence that says both."""

    changes: dict[str, str | float]
    objections: list[str]
    text: Text


def runners_up(sheet: Sheet, inputs: Inputs) -> list[RunnerUp]:
    """Return up to four other forms and heads for a design's sheet, best first. It costs one more search."""
    adopted = sheet.cells["form"].value, sheet["d0"].value
    designs = Search(inputs, lambda: Sheet(sheet.terms, sheet.rules, units=False)).forecast(_LISTED + 1)
    return [_described(it) for it in designs if (it.choice.form, it.choice.d0) != adopted][:_LISTED]


def _described(design: Design) -> RunnerUp:
    form, d0 = design.choice.form, design.choice.d0
    weight = Weight.WARNING if design.weight == Weight.SERIOUS else design.weight
    outcome = _OUTCOMES[weight].fill(names=names_of(design.objections, weight))
    text = _SENTENCE.fill(form=form, head=relation("d_0", "=", d0), outcome=outcome)
    return RunnerUp({"form": form, "d0": d0}, [f"{it.id}{it.gear or ''}" for it in design.objections], text)
