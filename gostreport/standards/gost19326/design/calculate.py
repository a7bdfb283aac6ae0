"""A sheet in design mode: the search, the tables, and what the sheet says of the choice."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from gostreport.base.text import Text
from gostreport.calc.checks import Weight
from gostreport.calc.citations import cite
from gostreport.calc.judge import objection_names
from gostreport.calc.record import is_noise
from gostreport.calc.rows import RunnerUp
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import relation
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.design.search import Design, Search
from gostreport.standards.gost19326.fields import forms_allowed
from gostreport.standards.gost19326.tables import fill
from gostreport.standards.gost19326.tables.choice import Choice
from gostreport.standards.gost19326.tables.table4 import blade_radius

#: The most sheets that are computed to confirm a forecast. One nearly always does.
_MOST_SHEETS = 8

_CHANGED = Text(
    "Заданное значение изменено: {new} вместо {old} ({clause}).",
    "A given value was changed: {new} instead of {old} ({clause}).",
)
#: Less than this is only the rounding of a coefficient to the standard's two decimals.
_ROUNDING_OF_X_TAU = 0.005


def calculate(sheet: Sheet, inputs: Inputs) -> None:
    """Fill the sheet, searching for whatever the case leaves open."""
    if sheet.replay:
        fill.fill(sheet, inputs, stored_choice(sheet, inputs))
        return
    search = Search(inputs, sheet.trial)
    for _ in range(_MOST_SHEETS):
        design = search.forecast()[0]
        choice = design.choice
        standard = sheet if sheet.arithmetic == "standard" else search.trial()
        standard.clear()
        if search.confirm(design, fill.fill(standard, inputs, choice)):
            break
    if standard is not sheet:
        fill.fill(sheet, inputs, choice.as_on(standard))
    sheet.notices += _changed_inputs(sheet, inputs)
    # Nobody reads those of a trial sheet.
    if sheet.units:
        sheet.runners_up = _runners_up(search, choice)


def _changed_inputs(sheet: Sheet, inputs: Inputs) -> Iterator[Text]:
    for change in sheet.changes:
        id, old, new = change.new.id, change.old, change.new
        if id in inputs and not (id == "x_tau1" and abs(float(new) - float(old)) < _ROUNDING_OF_X_TAU):
            yield _CHANGED.fill(new=relation(new.symbol, "=", new), old=old, clause=cite(change.clause))


# The choice of a stored sheet that is being computed again.


def stored_choice(sheet: Sheet, inputs: Inputs) -> Choice:
    """Return what the stored sheet chose. Where the case does not allow that, the rows will show a difference."""
    assert sheet.replay
    stored, forms = sheet.replay.values, forms_allowed(inputs)
    form = stored["form"] if stored.get("form") in forms else forms[0]
    # These two were rounded as they are printed.
    movable = ("beta_n",) if "K_l" in inputs else ("K_l", "beta_n")
    moved = {id: sheet.terms[id].fmt.round(stored[id]) for id in movable if f"{id}_initial" in stored}
    choice = Choice(form, inputs.get("d0") or stored["d0"], moved=moved, deepened="delta_h_f" in stored)
    choice = replace(choice, rack_radius=stored.get("rho_k0") != blade_radius(inputs, stored.get("W2")))
    if "b" in inputs or "m_n" in inputs or "b_limit" not in stored:
        return choice
    # Only the limit that the sheet printed tells which of item 7's widths it started from.
    usual = float(fill.fill_pair(sheet.trial(), inputs, choice)["b_limit"])
    return replace(choice, narrow=not is_noise(usual, stored["b_limit"]))


# The designs that came next to the adopted one. They are forecasts, so no signed page has them.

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


def _runners_up(search: Search, adopted: Choice) -> list[RunnerUp]:
    """Return up to four other forms and heads of a finished search, best first."""
    designs = search.forecast(_LISTED + 1)
    return [_described(it) for it in designs if (it.choice.form, it.choice.d0) != (adopted.form, adopted.d0)][:_LISTED]


def _described(design: Design) -> RunnerUp:
    form, d0 = design.choice.form, design.choice.d0
    weight = Weight.WARNING if design.weight == Weight.SERIOUS else design.weight
    outcome = _OUTCOMES[weight].fill(names=objection_names(design.objections, weight))
    text = _SENTENCE.fill(form=form, head=relation("d_0", "=", d0), outcome=outcome)
    return RunnerUp({"form": form, "d0": d0}, [f"{it.id}{it.gear or ''}" for it in design.objections], text)
