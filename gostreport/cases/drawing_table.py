"""The table of a gear's drawing, as it is copied from there → its values by their ids.

A row has a name or a symbol or both, perhaps a unit, and then one value, or the pinion's and the wheel's.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from gostreport.base.errors import Problem
from gostreport.base.escaping import one_line
from gostreport.base.text import Text
from gostreport.calc.standard import Standard
from gostreport.cases.assemble import Given
from gostreport.cases.keys import Slot, Vocabulary, as_name, split_unit, vocabulary
from gostreport.cases.quantities import OWN_UNITS, find_unit, is_bare
from gostreport.cases.spelling import tidy
from gostreport.cases.tables.grid import is_dash
from gostreport.cases.tables.layout import is_number
from gostreport.cases.unreadable import Unreadable
from gostreport.cases.values import choice_of, measure_of
from gostreport.cases.which_gear import with_gears
from gostreport.standards.row_names import is_paired

_NOT_COMPARED = Text("такая строка не сверяется", "such a row is not compared")
_TWO_VALUES = Text(
    "это значение одно на всю передачу, а заданы разные", "the pair has one such value, and these differ"
)


class DrawnTable(NamedTuple):
    """The texts of the values by their ids; the guesses, at `drawing.<id>`; and the rows that were not taken."""

    values: dict[str, str]
    warnings: list[Problem]
    unread: list[Problem]


class _TableRow(NamedTuple):
    label: str
    slot: Slot
    #: By their columns.
    values: dict[int, str]


def read_drawing_table(
    standard: Standard, rows: Iterable[Sequence[str]], known: Mapping[str, object] | None = None
) -> DrawnTable:
    """Read rows of cells. `known` are the inputs that are given elsewhere, which help to tell the gear."""
    words, table = vocabulary(standard.id), DrawnTable({}, [], [])
    found: list[_TableRow] = []
    for cells in ([tidy(cell) for cell in row] for row in rows):
        if row := _read_row(cells, standard, words):
            found.append(row)
        elif any(map(is_number, filter(None, cells[1:]))):
            table.unread.append(Problem(one_line(" ".join(filter(None, cells)), 80), _NOT_COMPARED))
    givens = [Given(slot, known[slot.field.key]) for slot in words.slots if known and slot.field.key in known]
    columns = next((list(it.values) for it in found if len(it.values) == 2 and _is_paired(it, standard)), [])
    for row in found:
        if not _is_paired(row, standard) and len(set(row.values.values())) > 1:
            table.unread.append(Problem(row.label, _TWO_VALUES))
        elif row.values:
            givens.append(Given(row.slot, _value(row, columns if _is_paired(row, standard) else None)))
    for given in with_gears(givens, words):
        if isinstance(given.value, Unreadable) or is_paired(standard.id, given.slot.field.key):
            text = given.value.text if isinstance(given.value, Unreadable) else _NOT_COMPARED
            table.unread.append(Problem(next(it.label for it in found if it.slot is given.slot), text))
        elif given.slot.table == "drawing":
            table.values[given.slot.field.key] = str(given.value)
            table.warnings.extend(filter(None, [given.context.warning]))
    return table


def _is_paired(row: _TableRow, standard: Standard) -> bool:
    return is_paired(standard.id, row.slot.field.key)


def _value(row: _TableRow, columns: Sequence[int] | None) -> object:
    """`columns` are the two gears', if the table has both. A row that is not paired has None."""
    values = list(row.values.values())
    if columns and row.values.keys() <= set(columns):
        return [row.values.get(column) for column in columns]
    return values[0] if columns is None or len(values) == 1 else values


def _read_row(cells: Sequence[str], standard: Standard, words: Vocabulary) -> _TableRow | None:
    labels = [(at, cell) for at, cell in enumerate(cells) if cell and not is_dash(cell) and not is_number(cell)][:2]
    if not labels or not (slot := _slot([text for _, text in labels], standard, words)):
        return None
    first, name = labels[0]
    after = {at: cell for at, cell in enumerate(cells) if at > first and cell and not is_dash(cell)}
    field = slot.field
    if field.choices:
        values = {at: cell for at, cell in after.items() if choice_of(field, cell)}
    elif measure := measure_of(field):
        unit = next((it for it in (split_unit(name)[1], *after.values()) if _is_unit(it)), "")
        values = {at: _with_unit(cell, unit, measure) for at, cell in after.items() if is_number(cell)}
        # A size's deviations may have cells of their own.
        values = {at: cell for at, cell in values.items() if measure == "number" or cell[0] not in "+-−–"}
    else:
        values = after
    # A row with no value may be one that the drawing leaves empty.
    return _TableRow(one_line(name, 80), slot, values) if values or not after else None


def _is_unit(word: str) -> bool:
    """On a drawing, "m" is a module and never the metre."""
    return word != "m" and find_unit(word) is not None


def _with_unit(value: str, word: str, measure: str) -> str:
    unit = find_unit(word)
    return f"{value} {word}" if unit and unit.name != OWN_UNITS[measure] and is_bare(value) else value


def _slot(labels: Sequence[str], standard: Standard, words: Vocabulary) -> Slot | None:
    """A value's own name counts most, then a symbol, and then any other name."""
    head = split_unit(labels[0])[0]
    name, _, symbol = head.rpartition(" ")
    symbols = [it for it in (*labels[1:], split_unit(labels[0])[1], symbol) if not _is_unit(it)]
    by_name, by_symbol = (_first_slot(texts, words) for texts in ((labels[0], head, name), symbols))
    term = standard.terms.get(by_name.field.key) if by_name else None
    is_own = term and as_name(term.name.say("ru")) in map(as_name, (labels[0], head, name))
    # The symbol may add the gear to the name.
    is_gear_named = by_name and by_symbol and by_symbol.field.key[:-1] == by_name.field.key
    slot = by_name if is_own and not is_gear_named else by_symbol or by_name
    term = standard.terms.get(slot.field.key) if slot else None
    # A drawing has its tolerances in millimetres, and they are not the geometry.
    return None if term and term.fmt.unit == "um" else slot


def _first_slot(labels: Iterable[str], words: Vocabulary) -> Slot | None:
    """As a row's name, "Hand" is that of the table's own gear, and not the pinion's key."""
    for label in filter(None, labels):
        if slot := words.named_slot("drawing", label):
            return slot
        if found := words.find(f"drawing.{label}"):
            return found[0]
    return None
