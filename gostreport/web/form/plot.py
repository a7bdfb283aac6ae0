"""The verdict over a grid of one or two fields. Each cell is the case calculated anew with those values."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from gostreport.base.errors import CaseError, GostreportError
from gostreport.base.text import Lang, Prose, Symbol, Text, joined
from gostreport.calc.checks import Changes
from gostreport.calc.rows import Undefined
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Axis, Field
from gostreport.calc.units import UNIT_NAMES
from gostreport.cases.case import Case, Computed
from gostreport.web.form.chosen import chosen_value, steady_choices
from gostreport.web.form.entries import Entries, as_typed, changed_entries, read_entries

_MOST_NAMED, _MOST_TICKS = 3, 9
_ROUND_STEPS = (1, 2, 2.5, 4, 5, 10)
_REMARKS = {
    "pass": Text("все условия соблюдены", "every check passes"),
    "warn": Text("замечания: {names}", "warnings: {names}"),
    "fail": Text("не соблюдено: {names}", "fails: {names}"),
}
_NO_PLOT = Text("Для этой передачи график построить нельзя.", "There is no plot for this pair.")


class Scale(NamedTuple):
    """An axis: its values as they are typed, and where the present one stands, counted in cells from the first."""

    name: str
    label: Prose
    texts: Sequence[str]
    #: Which of the values are round enough to be printed along it.
    ticks: Sequence[int]
    present: float


class PlotCell(NamedTuple):
    """`verdict` is "none" where the values make no valid case. `curves` has a number for each curve, or None."""

    verdict: str
    remark: str
    curves: Sequence[float | None] = ()


class PlotData(NamedTuple):
    """`rows` go upwards along `y`; without `y` there is one. `held` are the entries that every cell shares."""

    title: str
    x: Scale
    y: Scale | None
    rows: Sequence[Sequence[PlotCell]]
    curves: Sequence[tuple[Symbol, str]]
    held: Entries
    held_text: Prose


def has_plot(case: Case) -> bool:
    """Whether there is anything to vary: an existing pair is what it is."""
    return bool(case.standard.form_layout.plot) and case.mode == "design" and not case.drawing


def form_plot(entries: Entries, lang: Lang) -> PlotData:
    """Return the plot of the form's case, or raise if it has none."""
    case = read_entries(entries)
    standard, plot = case.standard, case.standard.form_layout.plot
    if not (plot and has_plot(case)):
        raise GostreportError(_NO_PLOT)
    sheet, fields = case.trial(), {field.key: field for field in standard.fields}
    grids = {axis.key: _grid_for(sheet, axis) for axis in (plot.x, plot.y) if axis}
    x, *y = (_scale(fields[key], values, chosen_value(sheet, key), lang) for key, values in grids.items())
    held = steady_choices(Computed(case, sheet), plot.holds, lambda one, other: one.verdict == other.verdict)
    shared = {key: value for key, value in {**case.inputs, **held}.items() if key not in grids}
    return PlotData(
        plot.title.say(lang),
        x,
        y[0] if y else None,
        _rows(_Sweep(replace(case, inputs=shared, document={}), grids), lang),
        [(Symbol(standard.terms[id].symbol), standard.terms[id].name.say(lang)) for id in plot.curves],
        changed_entries(case, held, lang),
        joined((fields[key].setting(value) for key, value in held.items()), ", ").prose(lang),
    )


def grid(low: float, high: float, most: int) -> list[float]:
    """Return at most so many evenly spaced round values that reach from about `low` to about `high`."""
    step = _round_step((high - low) / (most - 1))
    first = round(low / step)
    return [round(n * step, 10) + 0.0 for n in range(first, min(round(high / step) + 1, first + most))]


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in _ROUND_STEPS if step * power >= least * (1 - 1e-9))


def _grid_for(sheet: Sheet, axis: Axis) -> list[float]:
    """The usual range stands still while the present value moves within it, and grows to take in one outside."""
    try:
        (low, high), present = axis.span(sheet), chosen_value(sheet, axis.key)
    except (Undefined, KeyError):
        raise GostreportError(_NO_PLOT) from None
    if present is None or not low < high:
        raise GostreportError(_NO_PLOT)
    values = grid(low, high, axis.steps)
    if values[0] <= present <= values[-1]:
        return values
    spare = (max(high, present) - min(low, present)) / 8
    return grid(min(low, present - spare), max(high, present + spare), axis.steps)


def _scale(field: Field, values: list[float], present: float, lang: Lang) -> Scale:
    step = values[1] - values[0]
    every = next((n for n in (1, 2, 4, 5, 10, 20) if len(values) <= n * _MOST_TICKS), len(values))
    ticks = [index for index, value in enumerate(values) if round(value / step) % every == 0]
    label = joined((field.label, UNIT_NAMES["mm"]), ", ") if field.kind == "length" else joined([field.label])
    texts = [as_typed(field, value, lang) for value in values]
    return Scale(field.key, label.prose(lang), texts, ticks, (present - values[0]) / step)


class _Sweep:
    """A case without the plot's fields, and the grids of those. Equal ones give equal cells."""

    def __init__(self, case: Case, grids: Mapping[str, list[float]]) -> None:
        self.case, self.grids, self._key = case, grids, json.dumps([case.normalised(), grids], sort_keys=True)

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Sweep) and self._key == other._key


# Moving the point over the plot changes no cell.
@lru_cache(maxsize=16)
def _rows(sweep: _Sweep, lang: Lang) -> list[list[PlotCell]]:
    (x, across), *others = sweep.grids.items()
    rows = [{y: value} for y, values in others for value in values] or [{}]
    return [[_cell(sweep.case, {x: value, **row}, lang) for value in across] for row in rows]


def _cell(case: Case, changes: Changes, lang: Lang) -> PlotCell:
    plot = case.standard.form_layout.plot
    assert plot
    try:
        sheet = case.changed(changes).trial()
    except CaseError as error:
        return PlotCell("none", error.problems[0].text.say(lang), [None] * len(plot.curves))
    names = list(dict.fromkeys(it.rule.name.say(lang) for it in sheet.checks.values() if it.counts_as == sheet.verdict))
    listed = "; ".join([*names[:_MOST_NAMED], "…"] if len(names) > _MOST_NAMED else names)
    curves = [sheet[id].value if id in sheet else None for id in plot.curves]
    return PlotCell(sheet.verdict, _REMARKS[sheet.verdict].fill(names=listed).say(lang), curves)
