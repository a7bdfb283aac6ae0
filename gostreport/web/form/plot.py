"""The verdict over a grid of one or two fields. A cell shows what typing its values into those fields gives."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from gostreport.base.errors import CaseError, GostreportError
from gostreport.base.text import Lang, Symbol, Text
from gostreport.calc.rows import Undefined
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Axis, Field
from gostreport.calc.units import UNIT_NAMES
from gostreport.cases.case import Case
from gostreport.records.changes.pins import chosen_value
from gostreport.web.form.entries import Entries, as_typed, read_entries
from gostreport.web.form.messages import form_problems

_MOST_NAMED, _MOST_TICKS = 3, 9
_ROUND_STEPS = (1, 2, 2.5, 4, 5, 10)
_REMARKS = {
    "pass": Text("все условия соблюдены", "every check passes"),
    "warn": Text("замечания: {names}", "warnings: {names}"),
    "fail": Text("не соблюдено: {names}", "fails: {names}"),
}
_NO_PLOT = Text("Для этой передачи график построить нельзя.", "There is no plot for this pair.")


class Scale(NamedTuple):
    """An axis: the field that it varies, its values as they are typed, and the place of the present one among them."""

    name: str
    symbol: Symbol
    unit: str
    texts: Sequence[str]
    #: The places of the values that are printed along it.
    ticks: Sequence[int]
    present: int


class PlotCell(NamedTuple):
    """`verdict` is "none" where the values make no valid case. `curves` has a number for each curve, or None."""

    verdict: str
    remark: str
    curves: Sequence[float | None] = ()


class PlotData(NamedTuple):
    """`rows` go upwards along `y`; without `y` there is one. Taking a cell also enters `emptied`."""

    title: str
    x: Scale
    y: Scale | None
    rows: Sequence[Sequence[PlotCell]]
    curves: Sequence[tuple[Symbol, str]]
    emptied: Entries


def has_plot(case: Case) -> bool:
    """Whether there is anything to vary: an existing pair is what it is."""
    return bool(case.standard.form_layout.plot) and case.mode == "design" and not case.drawing


def form_plot(entries: Entries, lang: Lang) -> PlotData:
    """Return the plot of the form's case, or raise if it has none."""
    case = read_entries(entries)
    standard, plot = case.standard, case.standard.form_layout.plot
    if not (plot and has_plot(case)):
        raise GostreportError(_NO_PLOT)
    sheet, fields = case.compute().sheet, {field.key: field for field in standard.fields}
    axes = [axis for axis in (plot.x, plot.y) if axis]
    grids = {axis.key: _grid_for(sheet, axis) for axis in axes}
    values = {key: _with_landmarks(grid, _landmarks(sheet, key)) for key, grid in grids.items()}
    x, *y = (_scale(fields[key], grids[key], values[key], chosen_value(sheet, key), lang) for key in grids)
    emptied = {key: "" for axis in axes for key in axis.replaces if key in case.inputs}
    others = {key: it for key, it in case.inputs.items() if key not in grids and key not in emptied}
    rest = _Rest(replace(case, inputs=others, document={}))
    levels = [((plot.y.key, value),) for value in values[plot.y.key]] if plot.y else [()]
    rows = [[_cell(rest, ((x.name, value), *level), lang) for value in values[x.name]] for level in levels]
    curves = [(Symbol(standard.terms[id].symbol), standard.terms[id].name.say(lang)) for id in plot.curves]
    return PlotData(plot.title.say(lang), x, y[0] if y else None, rows, curves, emptied)


def round_grid(low: float, high: float, most: int) -> list[float]:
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
    values = round_grid(low, high, axis.steps)
    if values[0] <= present <= values[-1]:
        return values
    spare = (max(high, present) - min(low, present)) / 8
    return round_grid(min(low, present - spare), max(high, present + spare), axis.steps)


def _landmarks(sheet: Sheet, key: str) -> set[float]:
    """Return a field's present value, and those that the advice names."""
    advised = (remedy.changes.get(key) for check in sheet.checks.values() for remedy in check.remedies)
    return {chosen_value(sheet, key), *(value for value in advised if value is not None)}


def _with_landmarks(grid: list[float], landmarks: set[float]) -> list[float]:
    """Each landmark takes the place of the nearest round value, so the plot agrees with the verdict and the advice."""
    displaced = {_nearest(grid, it) for it in landmarks if grid[0] <= it <= grid[-1]}
    return sorted(set(grid) - displaced | landmarks)


def _nearest(values: Iterable[float], wanted: float) -> float:
    return min(values, key=lambda it: abs(it - wanted))


def _scale(field: Field, grid: list[float], values: list[float], present: float, lang: Lang) -> Scale:
    step = grid[1] - grid[0]
    every = next((n for n in (1, 2, 4, 5, 10, 20) if len(grid) <= n * _MOST_TICKS), len(grid))
    ticks = [values.index(_nearest(values, it)) for it in grid if round(it / step) % every == 0]
    unit = UNIT_NAMES["mm"].say(lang) if field.kind == "length" else ""
    texts = [as_typed(field, value, lang) for value in values]
    return Scale(field.key, Symbol(field.symbol), unit, texts, ticks, values.index(present))


class _Rest:
    """A case without the plot's fields. Equal ones give equal cells."""

    def __init__(self, case: Case) -> None:
        self.case, self._key = case, json.dumps(case.normalised(), sort_keys=True)

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Rest) and self._key == other._key


# Moving the point over the plot changes few cells.
@lru_cache(maxsize=2048)
def _cell(rest: _Rest, values: tuple[tuple[str, float], ...], lang: Lang) -> PlotCell:
    standard, plot = rest.case.standard, rest.case.standard.form_layout.plot
    assert plot
    try:
        sheet = rest.case.changed(dict(values)).trial()
    except CaseError as error:
        return PlotCell("none", form_problems(error, standard, lang)[0][1], [None] * len(plot.curves))
    names = list(dict.fromkeys(it.rule.name.say(lang) for it in sheet.checks.values() if it.counts_as == sheet.verdict))
    listed = "; ".join([*names[:_MOST_NAMED], "…"] if len(names) > _MOST_NAMED else names)
    curves = [sheet[id].value if id in sheet else None for id in plot.curves]
    return PlotCell(sheet.verdict, _REMARKS[sheet.verdict].fill(names=listed).say(lang), curves)
