"""A sheet's rows and checks, as a document has them."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator

from gostreport.base.text import Lang, Prose, Symbol, Text
from gostreport.calc.checks import GEARS, Check, status_word
from gostreport.calc.conclusion import source_of
from gostreport.calc.drawing import DrawingEntry
from gostreport.calc.formats import Format
from gostreport.calc.notation import is_substituted
from gostreport.calc.rows import Row, Value, Word
from gostreport.calc.units import UNIT_NAMES
from gostreport.document.model import CheckRow, DrawingRow, Formula, ParameterRow, RowGroup, ValueCell
from gostreport.document.wording import Wording

_AFTER_GAP = Text("не определено, так как не вычисляется ${x}$", "undefined, as ${x}$ cannot be computed")


def unit_name(fmt: Format | None, lang: Lang) -> str:
    """Return the unit that follows a name. An angle carries its own signs."""
    unit = UNIT_NAMES.get(fmt.unit) if fmt else None
    return unit.say(lang) if unit else ""


def parameter_row(row: Row, number: int, say: Wording, *, numbers: bool) -> ParameterRow:
    """Return a row, with or without the lines of numbers."""
    lang, values = say.lang, [cell for cell in row.cells if isinstance(cell, Value)]
    own = {cell.symbol for cell in row.cells}
    gaps = dict.fromkeys(value.gap for value in values if value.gap)
    return ParameterRow(
        number=number,
        name=say.phrase(row.name),
        unit=unit_name(values[0].fmt if values else None, lang),
        clause=say.clause(row.clause),
        bold=row.role == "drawing",
        symbol=Symbol(row.symbol),
        formulas=list(_formulas([value for value in values if value.formula], row.symbol, lang, numbers)),
        source=say.phrase(source_of(row)),
        gaps=[say.phrase(gap.text if gap.symbol in own else _AFTER_GAP.fill(x=gap.symbol)) for gap in gaps],
        cells=[_cell(cell, lang) for cell in row.cells],
    )


def _cell(cell: Value | Word, lang: Lang) -> ValueCell:
    gap = cell.gap.text.say(lang) if isinstance(cell, Value) and cell.gap else ""
    return ValueCell(cell.id, Symbol(cell.symbol), cell.print(lang), isinstance(cell, Word), gap)


def _formulas(values: list[Value], symbol: str, lang: Lang, numbers: bool) -> Iterator[Formula]:
    """Yield each formula, and after it the same with the numbers. One that serves both gears comes once."""
    shared = len(values) == 2 and values[0].formula is values[1].formula
    if shared:
        yield Formula(values[0], symbol, 0)
    for value in values:
        if not shared:
            yield Formula(value, value.symbol, value.gear)
        if numbers and is_substituted(value):
            tag = f"({GEARS[value.gear].say(lang)})" if value.equation and value.gear else ""
            yield Formula(value, value.symbol, value.gear, True, tag)


def check_groups(checks: Iterable[Check], say: Wording) -> Iterator[RowGroup]:
    """Yield the checks, the pinion's together with the wheel's. The indices in their conditions tell them apart."""
    for _, same in itertools.groupby(checks, lambda check: (check.rule, check.clause) if check.gear else check.id):
        group = list(same)
        yield RowGroup(Prose(), [check_row(check, say, shared=len(group) > 1) for check in group])


def check_row(check: Check, say: Wording, *, shared: bool = False) -> CheckRow:
    """Return a check. A `shared` name does not say which gear."""
    lang = say.lang
    return CheckRow(
        id=check.id,
        name=say.phrase(check.rule.name if shared else check.name),
        full_name=str(say.phrase(check.name)),
        unit=unit_name(check.fmt, lang),
        clause=say.clause(check.clause),
        condition=check.condition,
        gear=check.gear,
        note=say.phrase(check.note),
        value=check.print_value(lang),
        limit=check.limit.say(lang),
        status=check.status,
        verdict=status_word(check.status, accepted=bool(check.accepted)).say(lang),
    )


def drawing_row(entry: DrawingEntry, lang: Lang) -> DrawingRow:
    """Return a line of a working drawing's table."""
    return DrawingRow(entry.name.prose(lang), Symbol(entry.symbol or "—"), entry.print(lang), *entry.print_limits(lang))
