"""The sheet: a standard writes its rows and checks here, in order."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, field
from typing import Any, Literal

from gostreport.base.text import Text
from gostreport.calc.checks import Check, Condition, Penalty, Rule, Status, Verdict, Weight, verdict_of
from gostreport.calc.citations import OWN
from gostreport.calc.expr import Constant, Expr, MathError, result
from gostreport.calc.formats import COUNT, Format
from gostreport.calc.rows import (
    Gap,
    Group,
    Origin,
    Pair,
    Refinement,
    Row,
    RunnerUp,
    Section,
    Term,
    Undefined,
    Value,
    Word,
    indexed,
)

Arithmetic = Literal["standard", "exact"]

#: The decimals with which exact arithmetic prints a value inside later formulas; of seconds, for an angle.
_EXACT_DIGITS = {"deg": 4, "mm": 7, "": 9}
_BISECTIONS = 100
_REFINED = Text("{name} (уточнённое значение)", "{name} (refined)")
#: What the id of this check has before the id of its row.
COMPUTABLE_PREFIX = "computable_"
COMPUTABLE = Rule(
    Text("Вычислимость формул", "Every formula can be computed"),
    Text("Такой передачи не существует.", "No such pair exists."),
    physical=True,
    penalty=Penalty(Weight.UNDEFINED),
)


@dataclass(frozen=True)
class Replay:
    """A stored sheet that is being computed again with its own choices.

    `values` are all of its values by id. `choices` are the ids that keep the stored value, whatever is chosen today.
    `formulas` replace today's in the rows that its release had wrong.
    """

    values: Mapping[str, Any]
    choices: frozenset[str]
    formulas: Mapping[str, Callable[[Sheet], Expr]]
    #: The version that it names, as numbers, and its whole record.
    version: tuple[int, ...] = ()
    record: Mapping[str, Any] = field(default_factory=dict)


def _empty_cell(id: str, term: Term, gear: int, fmt: Format | None) -> Value:
    if gear:
        return Value(f"{id}{gear}", indexed(term.symbol, gear), fmt or term.fmt, None, gear)
    return Value(id, term.symbol, fmt or term.fmt)


class Sheet:
    """Rows and checks. With `units` off the formulas' units are not checked, for a search's quick trials."""

    def __init__(
        self,
        terms: Mapping[str, Term],
        rules: Mapping[str, Rule],
        arithmetic: Arithmetic = "standard",
        *,
        units: bool = True,
        replay: Replay | None = None,
    ) -> None:
        self.terms, self.rules, self.arithmetic, self.units, self.replay = terms, rules, arithmetic, units, replay
        self.clear()

    def clear(self) -> None:
        """Take everything off the sheet."""
        self.sections: list[Section] = []
        self.cells: dict[str, Value | Word] = {}
        self.checks: dict[str, Check] = {}
        self.changes: list[Refinement] = []
        #: What the signer must not miss, for the first page: a given value that was changed, say.
        self.notices: list[Text] = []
        #: They are only forecasts, so the record has them and no page does.
        self.runners_up: list[RunnerUp] = []
        #: In check mode, the case's inputs together with those that its drawing gave.
        self.fitted_inputs: Mapping[str, Any] = {}
        #: The names of the borrowed figures that the office has checked, and the years of the editions that it cites.
        self.confirmed: frozenset[str] = frozenset()
        self.editions: Mapping[str, str] = {}
        self._rows: dict[str, Row] = {}

    def trial(self) -> Sheet:
        """Return an empty sheet of the same kind, for trying a choice out."""
        return Sheet(self.terms, self.rules, self.arithmetic, units=False, replay=self.replay)

    # Reading

    def __contains__(self, id: str) -> bool:
        return id in self.cells

    def __getitem__(self, id: str) -> Value:
        cell = self.cells[id]
        assert isinstance(cell, Value), f"{id} is a word"
        return cell

    def values(self, ids: str) -> list[Value]:
        """Return the values with these space-separated ids."""
        return [self[id] for id in ids.split()]

    def pairs(self, ids: str) -> list[Pair]:
        """Return the pairs with these space-separated ids, each without its 1 or 2."""
        return [Pair(self[id + "1"].symbol[:-1].rstrip("_"), self[id + "1"], self[id + "2"]) for id in ids.split()]

    def rows(self) -> Iterator[Row]:
        """Yield every row in order."""
        for section in self.sections:
            for group in section.groups:
                yield from group.rows

    def row_of(self, id: str) -> Row:
        """Return the row that holds a value."""
        return self._rows[id]

    @property
    def verdict(self) -> Verdict:
        """The worst status of the checks, an accepted one being a warning."""
        return verdict_of(check.counts_as for check in self.checks.values())

    # Layout

    def section(self, key: str, title: Text) -> None:
        """Begin a table."""
        self.sections.append(Section(key, title, [Group(None)]))

    def heading(self, title: Text) -> None:
        """Begin a group of rows within the table."""
        self.sections[-1].groups.append(Group(title))

    def note(self, text: Text) -> None:
        """Add a paragraph under the table."""
        self.sections[-1].notes.append(text)

    # Rows

    def given(self, id: str, value: float, clause: str, origin: Origin = "case", note: Text | None = None) -> Value:
        """Add a number that was given, looked up or chosen."""
        term = self.terms[id]
        cell = self._given(id, term, value, 0)
        self._add(id, term, clause, origin, note, cell)
        return cell

    def given_pair(
        self,
        id: str,
        values: tuple[float, float],
        clause: str,
        origin: Origin = "case",
        note: Text | None = None,
        *,
        fmt: Format | None = None,
    ) -> Pair:
        """Add such a number for each gear. Without `fmt`, each prints the digits that it needs."""
        term = self.terms[id]
        pinion, wheel = self._given(id, term, values[0], 1, fmt), self._given(id, term, values[1], 2, fmt)
        self._add(id, term, clause, origin, note, pinion, wheel)
        return Pair(term.symbol, pinion, wheel)

    def word(
        self, id: str, value: str | bool, text: Text, clause: str, origin: Origin = "case", note: Text | None = None
    ) -> None:
        """Add a row that holds words."""
        term = self.terms[id]
        self._add(id, term, clause, origin, note, Word(id, term.symbol, value, text))

    def row(
        self,
        id: str,
        formula: Expr,
        clause: str,
        *,
        fmt: Format | None = None,
        note: Text | None = None,
        chosen: Origin | None = None,
    ) -> Value:
        """Compute a row. A `chosen` value is a design choice, so it is rounded in exact arithmetic too."""
        term = self.terms[id]
        cell = self._compute(id, term, formula, 0, fmt, always_round=chosen is not None)
        self._add(id, term, clause, chosen or "formula", note, cell)
        return cell

    def pair(
        self,
        id: str,
        formula: Expr | tuple[Expr, Expr | Callable[[Value], Expr]],
        clause: str,
        *,
        fmt: Format | None = None,
        note: Text | None = None,
    ) -> Pair:
        """Compute a row for both gears, from one formula or from two. The second may take the pinion's value."""
        term = self.terms[id]
        first, second = formula if isinstance(formula, tuple) else (formula, formula)
        pinion = self._compute(id, term, first, 1, fmt)
        wheel = self._compute(id, term, second if isinstance(second, Expr) else second(pinion), 2, fmt)
        self._add(id, term, clause, "formula", note, pinion, wheel)
        return Pair(term.symbol, pinion, wheel)

    def solve_pair(
        self,
        id: str,
        equation: Callable[[Pair], Expr],
        bracket: tuple[Expr, Expr],
        clause: str,
        *,
        fmt: Format | None = None,
        note: Text | None = None,
    ) -> Pair:
        """For each gear, find the root of `equation` = 0 between the bracket's ends. The equation has no unit."""
        term = self.terms[id]
        unknown = Pair(term.symbol, _empty_cell(id, term, 1, fmt), _empty_cell(id, term, 2, fmt))
        formula = equation(unknown)
        for cell in unknown.members:
            try:
                self._store(cell, self._root(cell, formula, bracket))
            except (Undefined, MathError) as cause:
                self._leave_undefined(cell, cause)
        # Were the row's cells the equation's own, they would be a cycle, which only the garbage collector frees.
        pinion, wheel = map(copy, unknown.members)
        for cell in (pinion, wheel):
            cell.formula, cell.equation = formula, True
        self._add(id, term, clause, "formula", note, pinion, wheel)
        return Pair(term.symbol, pinion, wheel)

    def refine(
        self,
        id: str,
        value: Expr | float,
        clause: str,
        *,
        fmt: Format | None = None,
        note: Text | None = None,
        origin: Origin = "program",
        listed: bool = True,
    ) -> Value:
        """Replace a value from here on. The id goes to the new value, and the old one becomes `<id>_initial`.

        The conclusion names the change if it is `listed` and the number is not the same.
        """
        old, old_row = self[id], self._rows.pop(id)
        initial = f"{id}_initial" if f"{id}_initial" not in self else f"{id}_interim"
        old.id = old_row.key = initial
        old_row.superseded = True
        self.cells[initial], self._rows[initial] = self.cells.pop(id), old_row
        old_row.role = "main" if old_row.role == "drawing" else old_row.role
        if isinstance(value, Expr):
            new = self.row(id, value, clause, fmt=fmt, note=note)
        else:
            new = self.given(id, value, clause, origin, note)
        self._rows[id].name = _REFINED.fill(name=old_row.name)
        if listed and new.value != old.value:
            self.changes.append(Refinement(old_row.name, clause, old, new))
        return new

    def _given(self, id: str, term: Term, value: float, gear: int, fmt: Format | None = None) -> Value:
        if self.replay:
            value = self._kept(f"{id}{gear or ''}", term.fmt, value)
        cell = _empty_cell(id, term, gear, fmt or term.fmt.fitting(value))
        self._store(cell, float(value))
        cell.trim = cell.fmt.unit != ""
        return cell

    def _compute(
        self, id: str, term: Term, formula: Expr, gear: int, fmt: Format | None, *, always_round: bool = False
    ) -> Value:
        cell = _empty_cell(id, term, gear, fmt)
        if self.replay and (former := self.replay.formulas.get(cell.id) or self.replay.formulas.get(id)):
            formula = former(self)
        cell.formula, cell.trim = formula, isinstance(formula, Constant)
        try:
            value = result(formula, cell.fmt, gear, self.units)
        except (Undefined, MathError) as cause:
            self._leave_undefined(cell, cause)
        else:
            self._store(cell, self._kept(cell.id, cell.fmt, cell.fmt.round(value)) if always_round else value)
        return cell

    def _leave_undefined(self, cell: Value, cause: Undefined | MathError) -> None:
        if isinstance(cause, Undefined):
            cell.value, cell.gap = None, cause.gap
        else:
            cell.value, cell.gap = None, Gap(cell.symbol, cause.reason)
            self._report(cell.id, cell.gap)

    def _kept(self, id: str, fmt: Format, chosen: float) -> float:
        """Return what a replayed sheet chose at this point, and else what is chosen now."""
        if not (self.replay and id in self.replay.choices):
            return chosen
        stages = (f"{id}_initial", f"{id}_interim", id)
        stored = [self.replay.values[stage] for stage in stages if stage in self.replay.values]
        stored = stored[sum(stage in self for stage in stages) :]
        if not stored or stored[0] is None:
            return chosen
        # A record keeps twelve digits, which is not all of 34°01′.
        exact = fmt.fitting(stored[0]).round(stored[0])
        return exact if abs(exact - stored[0]) <= 1e-9 else float(stored[0])

    def _store(self, cell: Value, value: float) -> None:
        if self.arithmetic == "standard":
            cell.value = cell.fmt.round(value)
        else:
            digits = max(cell.fmt.digits + 2, _EXACT_DIGITS.get(cell.fmt.unit, 6))
            cell.value, cell.carried = value + 0.0, Format(cell.fmt.unit, digits)

    def _root(self, unknown: Value, formula: Expr, bracket: tuple[Expr, Expr]) -> float:
        def residual(at: float, units: bool = False) -> float:
            unknown.value = at
            return result(formula, COUNT, unknown.gear, units)

        fmt = unknown.fmt
        low, high = (result(end, fmt, unknown.gear, self.units) for end in bracket)
        at_low = residual(low, self.units)
        if at_low * residual(high) > 0:
            raise MathError(Text("уравнение не имеет корня", "the equation has no root"))
        # Standard arithmetic keeps only the printed digits, and they are known once both ends have the same.
        step = 1 / fmt.steps if self.arithmetic == "standard" else 0
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            if middle in (low, high) or (abs(high - low) < step and fmt.round(low) == fmt.round(high)):
                break
            low, high = (middle, high) if at_low * residual(middle) > 0 else (low, middle)
        return (low + high) / 2

    def _add(self, id: str, term: Term, clause: str, origin: Origin, note: Text | None, *cells: Value | Word) -> None:
        row = Row(id, term.name, term.symbol, term.role, clause, origin, cells, note)
        for cell in cells:
            if cell.id in self.cells:
                raise ValueError(f"{cell.id} is already on the sheet; use refine to replace it")
            self.cells[cell.id], self._rows[cell.id] = cell, row
        self.sections[-1].groups[-1].rows.append(row)

    # Checks

    def require(
        self, id: str, condition: Condition, clause: str, *, note: Text | None = None, gear: int = 0
    ) -> list[Check]:
        """Check what the standard requires. A condition on a pair is checked for each gear, unless one is named."""
        return self._check(id, condition, clause, "fail", note, gear)

    def recommend(
        self, id: str, condition: Condition, clause: str, *, note: Text | None = None, gear: int = 0
    ) -> list[Check]:
        """Check what the standard recommends."""
        return self._check(id, condition, clause, "warn", note, gear)

    def finding(self, id: str, status: Status, clause: str, note: Text) -> None:
        """Record a check that has no number, or one that could not be made."""
        self.checks[id] = Check(id, self.rules[id], clause, status, note=note)

    def _report(self, id: str, gap: Gap) -> None:
        check = Check(COMPUTABLE_PREFIX + id, COMPUTABLE, OWN, "fail", note=gap.text, kind="computable", about=id)
        self.checks[check.id] = check

    def _check(
        self, id: str, condition: Condition, clause: str, otherwise: Status, note: Text | None, only: int
    ) -> list[Check]:
        parts = [part for part in (condition.value, condition.low, condition.high) if part]
        leaves = [leaf for part in parts for leaf in part.leaves() if isinstance(leaf, Value | Pair)]
        # The first variable gives the check its unit.
        checks = []
        for gear in (1, 2) if not only and any(isinstance(leaf, Pair) for leaf in leaves) else (only,):
            first = leaves[0][gear] if isinstance(leaves[0], Pair) else leaves[0]
            shown = first.fmt.with_at_least(0 if first.fmt.unit == "deg" else 4)
            check = Check(f"{id}{gear or ''}", self.rules[id], clause, otherwise, gear, note, condition, shown)
            self._judge(check, condition, shown)
            self.checks[check.id] = check
            checks.append(check)
        return checks

    def _judge(self, check: Check, condition: Condition, fmt: Format) -> None:
        def measure(part: Expr) -> float:
            value = result(part, fmt, check.gear, self.units)
            # The verdict follows the printed digits; exact arithmetic only sheds binary noise.
            return fmt.round(value) if self.arithmetic == "standard" else round(value, 10)

        try:
            value = measure(condition.value)
            low, high = (measure(part) if part else None for part in (condition.low, condition.high))
        except Undefined as undefined:
            check.status, check.note = "skipped", undefined.gap.text
        except MathError as error:
            check.note = error.reason
        else:
            check.value, check.low, check.high = value, low, high
            within = (low is None or value >= low) and (high is None or value <= high)
            if within and not (condition.exclusive and value in (low, high)):
                check.status = "pass"
