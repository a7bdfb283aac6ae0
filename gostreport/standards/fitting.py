"""Check mode: finding the inputs that a case leaves out from the values of its drawing.

A guess stays if the drawing agrees with it. It gives way only to a value that leaves fewer disagreements, so one slip
among several dimensions is still shown as a slip. The dimension that fixed an input is then used, and not checked.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Symbol, Text, joined, same
from gostreport.calc.as_drawn import Opposites, compare
from gostreport.calc.conclusion import describe
from gostreport.calc.rows import Undefined, Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import statement
from gostreport.calc.standard import DrawnValues, Field, Inputs

#: Inputs that only the drawing has: each key, with the id of the drawing's value that gives it, and its own value.
Drawn = dict[str, tuple[str, Any]]

#: What using up a value of the drawing costs, where a disagreement costs 1: one value is enough to fix an input.
ONE_VALUE = 0.5
#: To replace a default that nearly every pair has, two values must agree.
TWO_VALUES = 1.5
#: One value that misses the guess by fewer tolerances than this is likelier a slip, so it takes two as well.
_NEAR_MISS = 10
#: In tolerances.
_JUST_WITHIN, _RIGHT_ON = 0.3, 0.05
_MOST_SOURCES = 3

_FROM_DRAWING = Text("с чертежа", "from the drawing")
_FOLLOWS = Text("следует из {source}", "follows from {source}")
_DRAWN = Text("значения {symbol} на чертеже", "{symbol} on the drawing")
_OTHER_INPUTS = Text("других заданных значений", "the other given values")
_GUESSED = Text(
    "Не заданы и приняты в расчёте (у существующей передачи могут отличаться): {values}.",
    "Not given, and chosen in the calculation; the existing pair may have others: {values}.",
)
_DERIVED = Text("Определены по другим данным: {values}.", "Derived from other data: {values}.")


@dataclass(frozen=True)
class Unknown:
    """An input that may be missing.

    `sources` are the ids of the values and checks that depend on it, the most telling first. With `steps` it is solved
    for from each, and rounded to each step in turn. `candidates` offers values of its own.
    """

    key: str
    sources: str
    steps: tuple[float, ...] = ()
    candidates: Callable[[Sheet], Iterable[Any]] = lambda sheet: ()
    price: float = ONE_VALUE
    #: Inputs that each of its values implies.
    along: Inputs = field(default_factory=dict)
    #: Whether its candidates are so few that even one near miss tells which it is.
    is_discrete: bool = False
    #: Whether it is no key of a case, but an option of the function that fills the sheet.
    is_option: bool = False


@dataclass(frozen=True)
class Fit:
    """A full set of inputs, and how well its sheet agrees with the drawing."""

    inputs: Inputs
    #: What the sheet was filled with beside its inputs, as keyword arguments.
    options: Mapping[str, Any]
    sheet: Sheet
    #: The drawing's values that disagree, each with its miss in tolerances; and the checks that find a contradiction.
    failing: Mapping[str, float]
    #: The difference of each value that agrees, as a share of its tolerance.
    agreeing: Mapping[str, float]
    #: Each input that was derived, with the id of what fixed it.
    derived: Mapping[str, str]
    spent: float

    @property
    def cost(self) -> float:
        """The number of disagreements, and the price of what was used up."""
        return len(self.failing) + self.spent


@dataclass(frozen=True)
class Fitter:
    """Tries inputs against a drawing. `contradictions` are the ids of the rules that hold inputs against each other."""

    like: Sheet
    fill: Callable[..., None]
    fields: Sequence[Field]
    drawing: DrawnValues
    tolerances: Mapping[str, float]
    opposites: Opposites
    contradictions: Collection[str] = ()

    def fit(self, inputs: Inputs, derived: Mapping[str, str] | None = None, spent: float = 0, **options: Any) -> Fit:
        """Calculate these inputs. A stored sheet's choices stay out of it, or they would pass for lucky guesses."""
        sheet = Sheet(self.like.terms, self.like.rules, self.like.arithmetic, units=False)
        self.fill(sheet, inputs, **options)
        checks = (it for it in sheet.checks.values() if it.rule_id in self.contradictions)
        failing, shares = {it.id: math.inf for it in checks if it.status != "pass"}, {}
        for id, drawn in self.drawing.items():
            check = compare(sheet, id, drawn, self.tolerances, self.opposites)
            share = abs(check.value) / check.high if check and check.value is not None and check.high else None
            if not check or check.status != "pass":
                failing[id] = math.inf if share is None else share
            elif share is not None:
                shares[id] = share
        return Fit(inputs, options, sheet, failing, shares, derived or {}, spent)

    def improved(self, fit: Fit, unknowns: Sequence[Unknown]) -> Fit:
        """Derive each unknown in turn; and once more if that helped, as they depend on each other."""
        for _ in range(2):
            before = fit
            for unknown in unknowns:
                if not unknown.price or fit.failing.keys() & unknown.sources.split():
                    fit = self._derive(fit, unknown)
            if fit is before or not fit.failing:
                break
        return fit

    def _derive(self, fit: Fit, unknown: Unknown) -> Fit:
        best, seen = fit, [(fit.options if unknown.is_option else fit.inputs).get(unknown.key)]
        for values in self._rounds(fit, unknown):
            fresh = [value for value in dict.fromkeys(values) if value not in seen]
            seen += fresh
            tried = (self._priced(fit, unknown, self._with(fit, unknown, value)) for value in fresh)
            winner = min(filter(None, tried), key=_closeness, default=best)
            # A value that is less round must do better, and not merely come closer.
            if winner.cost < best.cost or (not unknown.price and _closeness(winner) < _closeness(best)):
                best = winner
        return best

    def _priced(self, fit: Fit, unknown: Unknown, other: Fit | None) -> Fit | None:
        """Return the other fit with what fixed its new value, which can only be a disagreement that it mends."""
        if not other or not unknown.price:
            return other and replace(other, derived=fit.derived, spent=fit.spent)
        taken = [id for key, id in fit.derived.items() if key != unknown.key]
        mended = [id for id in unknown.sources.split() if id in fit.failing and id not in other.failing]
        if not (source := next((id for id in mended if id not in taken), None)):
            return None
        price = unknown.price if unknown.is_discrete or fit.failing[source] >= _NEAR_MISS else TWO_VALUES
        # The second value may be one that was only just within its tolerance, and now is right on.
        close = (id for id in unknown.sources.split() if fit.agreeing.get(id, 0) > _JUST_WITHIN)
        if any(other.agreeing.get(id, 1) < _RIGHT_ON for id in close):
            price = ONE_VALUE
        spent = fit.spent if unknown.key in fit.derived else fit.spent + price
        found = (unknown.key, *(key for key in unknown.along if key not in fit.inputs))
        return replace(other, derived={**fit.derived, **dict.fromkeys(found, source)}, spent=spent)

    def _rounds(self, fit: Fit, unknown: Unknown) -> Iterator[Iterable[Any]]:
        """Yield the values to try, the roundest first."""
        try:
            yield list(unknown.candidates(fit.sheet))
            solvable = unknown.steps and unknown.key in fit.sheet
            sources = [id for id in unknown.sources.split() if id in fit.failing and id in self.drawing]
            roots = [self._solve(fit, unknown, id) for id in sources[:_MOST_SOURCES] if solvable and id in fit.sheet]
        except Undefined:
            return
        for step in unknown.steps:
            yield [round(round(root / step) * step, 9) for root in roots if root is not None]

    def _solve(self, fit: Fit, unknown: Unknown, id: str) -> float | None:
        """Find by secants the input at which a value is the drawing's."""
        x, miss = float(fit.sheet[unknown.key]), float(fit.sheet[id]) - self.drawing[id]
        onward = x + max(unknown.steps[0] * (1 if unknown.steps[-1] >= 1 else 3), 0.01 * abs(x))
        for _ in range(4):
            onward = round(onward) if unknown.steps[-1] >= 1 else round(onward, 6)
            other = self._with(fit, unknown, onward)
            if not other or id not in other.sheet or other.sheet[id].value is None:
                return None
            if (new := float(other.sheet[id]) - self.drawing[id]) == miss:
                return onward if id not in other.failing else None
            x, miss, onward = onward, new, onward - new * (onward - x) / (new - miss)
            if abs(onward - x) < unknown.steps[-1]:
                break
        return onward

    def _with(self, fit: Fit, unknown: Unknown, value: Any) -> Fit | None:
        """Return the fit with one input changed, unless no case could have that."""
        if any(it.key == unknown.key and not it.allows(value) for it in self.fields):
            return None
        try:
            if unknown.is_option:
                return self.fit(fit.inputs, **{**fit.options, unknown.key: value})
            return self.fit({**unknown.along, **fit.inputs, unknown.key: value}, **fit.options)
        except (CaseError, Undefined):
            return None


def _closeness(fit: Fit) -> tuple[float, float]:
    return fit.cost, sum(fit.agreeing.values()) / (len(fit.agreeing) or 1)


def drawn_inputs(inputs: Inputs, drawing: DrawnValues, fields: Sequence[Field], but: Collection[str] = ()) -> Drawn:
    """Return the inputs that only the drawing has."""
    found = {it.key: (it.key, drawing[it.key]) for it in fields if it.key in drawing}
    if "hand2" in drawing:
        found.setdefault("hand", ("hand2", "left" if drawing["hand2"] == "right" else "right"))
    return {key: it for key, it in found.items() if key not in inputs and key not in but}


def with_drawn(inputs: Inputs, drawn: Drawn) -> dict[str, Any]:
    """Return the inputs together with those of the drawing."""
    return {**inputs, **{key: value for key, (_, value) in drawn.items()}}


def blame_drawing(problems: Iterable[Problem], drawn: Drawn) -> Iterator[Problem]:
    """Name the drawing's value in a problem of an input that it stands for."""
    for problem in problems:
        key = problem.field.removeprefix("gear.")
        yield Problem(f"drawing.{drawn[key][0]}", problem.text) if key in drawn else problem


def mark_sources(
    sheet: Sheet,
    drawing: DrawnValues,
    drawn: Drawn,
    derived: Mapping[str, str],
    others: Text = _OTHER_INPUTS,
) -> set[str]:
    """Say on the sheet where these inputs came from, and return the ids of the drawing's values that were used.

    `others` names the source of an input that no value of the drawing fixed.
    """
    drawn = {key: it for key, it in drawn.items() if key not in derived}
    for key in drawn.keys() & sheet.cells.keys():
        row = sheet.row_of(key)
        if all(cell.id in drawn for cell in row.cells):
            row.note = _FROM_DRAWING
    found = []
    for key, id in derived.items():
        if key in sheet:
            row, cell = sheet.row_of(key), sheet.cells[key]
            source = _DRAWN.fill(symbol=Symbol(sheet.cells[id].symbol)) if id in drawing and id in sheet else others
            name = Symbol(cell.symbol) if isinstance(cell, Value) else Text(row.name.ru.lower(), row.name.en.lower())
            said = _FOLLOWS.fill(source=source)
            own = joined((name, said), " ") if len(row.cells) > 1 else said
            row.origin, row.note = "formula", joined((row.note, own)) if len(row.cells) > 1 and row.note else own
            found.append(same("{value} ({said})", value=statement(name, "=", cell), said=said))
    if found:
        sheet.notices.append(_DERIVED.fill(values=joined(found)))
    return {id for id, _ in drawn.values()} | (set(derived.values()) & drawing.keys())


def name_guesses(sheet: Sheet, ids: Iterable[str]) -> None:
    """Say on the first page which of these main inputs the program had to guess."""
    rows = [sheet.row_of(id) for id in ids if id in sheet]
    if guessed := [describe(row) for row in rows if row.origin in ("program", "standard")]:
        sheet.notices.append(_GUESSED.fill(values=joined(guessed)))
