"""The designs that came next to the adopted one. They are forecasts, so no signed page has them."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.checks import Weight
from gostreport.calc.judge import names_of
from gostreport.calc.rows import RunnerUp
from gostreport.calc.signs import relation
from gostreport.standards.gost19326.design.search import Design, Search
from gostreport.standards.gost19326.tables.choice import Choice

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


def runners_up(search: Search, adopted: Choice) -> list[RunnerUp]:
    """Return up to four other forms and heads of a finished search, best first."""
    designs = search.forecast(_LISTED + 1)
    return [_described(it) for it in designs if (it.choice.form, it.choice.d0) != (adopted.form, adopted.d0)][:_LISTED]


def _described(design: Design) -> RunnerUp:
    form, d0 = design.choice.form, design.choice.d0
    weight = Weight.WARNING if design.weight == Weight.SERIOUS else design.weight
    outcome = _OUTCOMES[weight].fill(names=names_of(design.objections, weight))
    text = _SENTENCE.fill(form=form, head=relation("d_0", "=", d0), outcome=outcome)
    return RunnerUp({"form": form, "d0": d0}, [f"{it.id}{it.gear or ''}" for it in design.objections], text)
