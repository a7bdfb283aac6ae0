"""Which way a sheet runs, and which of its lines are labels, notes and cases."""

from __future__ import annotations

import itertools
import re
from dataclasses import dataclass, field

from gostreport.base.text import Text
from gostreport.cases import limits
from gostreport.cases.assemble import standard_named
from gostreport.cases.keys import STANDARD_SLOT, Slot, earlier_slot
from gostreport.cases.quantities import find_unit
from gostreport.cases.spelling import choice_words, fold
from gostreport.cases.tables.grid import Grid, Line, View, is_dash, views
from gostreport.cases.unreadable import Unreadable, placed

#: A line's first cells are enough to tell whether it is a header.
_HEADER_SAMPLE = 100
#: A digit first, unless it is an item's number: "2. Модуль", "19 Среднее конусное расстояние".
_NUMERIC = re.compile(r"[Øø⌀∅Фф] ?\d|[¼-¾⅛-⅞]|[-+−]?[.,]?\d(?!\d*[.)] [^\W\d]|\d* [^\W\d]{4,} [^\W\d])")
_NOTES = {fold(word) for word in ("note", "notes", "comment", "comments", "remark", "remarks", "no.", "№", "№ п/п")}
_NOTES |= {fold(word) for word in ("примечание", "примечания", "прим.", "комментарий", "комментарии")}
_UNITS_BETWEEN = Text(
    "единицы стоят между заданиями; перенесите их к заголовкам или впишите в ячейки",
    "units stand between the cases; move them to the headers, or into the cells",
)
_CASE_FIRST = Text(
    "задание стоит перед заголовками; поставьте заголовки выше или левее всех заданий",
    "a case stands before the headers; put the headers above all the cases, or to their left",
)
_VALUE_IN_LABELS = Text(
    "значение стоит среди заголовков или единиц и не попадёт в расчёт; перенесите его в своё задание",
    "a value stands among the headers or the units, and would not be used; move it to its case",
)


@dataclass
class CaseTable:
    """The numbers of a table's lines. A sheet may hold several tables, each under its own header."""

    view: View
    #: Lines of keys, symbols or names.
    headers: list[int] = field(default_factory=list)
    #: Lines before the first header: titles, names of groups.
    before: list[int] = field(default_factory=list)
    #: Other lines of words beside the cases: units, descriptions.
    beside: list[int] = field(default_factory=list)
    cases: list[int] = field(default_factory=list)
    #: The fields that the headers name by themselves, by position. Later keys than 1.1.0's have no say in a layout.
    slots: dict[int, Slot] = field(default_factory=dict)


def is_note(value: object) -> bool:
    """Whether a label marks its row or column as a note, which is not read."""
    return isinstance(value, str) and (value.startswith("#") or fold(value) in _NOTES)


def is_number(value: object) -> bool:
    """Whether a cell holds a number, or anything else that cannot be a label."""
    return bool(_NUMERIC.match(value)) if isinstance(value, str) else True


def best_view(grid: Grid) -> tuple[int, View]:
    """Return the way of reading a sheet that shows the longest header, and that header's number of keys."""
    scored = (
        (max(map(_score, itertools.islice(view.lines.values(), limits.LINES_BEFORE_HEADER + 1)), default=0), view)
        for view in views(grid)
    )
    return max(scored, key=lambda pair: pair[0])


def find_tables(grid: Grid) -> list[CaseTable]:
    """Return a sheet's tables. A sheet of notes has none."""
    score, view = best_view(grid)
    if not score:
        return []
    tables = [CaseTable(view)]
    for number, line in view.lines.items():
        table = tables[-1]
        if _score(line):
            if table.cases:
                tables.append(table := CaseTable(view, before=_take_titles(table)))
            table.headers.append(number)
            table.slots |= _slots(line)
        elif not table.headers:
            table.before.append(number)
        elif any(map(standard_named, line.values())):
            table.cases.append(number)
        elif _has_units(line, table):
            table.beside.append(number)
        elif not _is_note_line(line, table):
            # Words before the first case describe the fields.
            described = not table.cases and not _values(line, table) and sum(map(is_number, line.values())) < 2
            (table.beside if described else table.cases).append(number)
    for earlier, table in itertools.pairwise(tables):
        # A header that is only repeated, as at the top of a page, keeps its units and its titles.
        if view.lines[table.headers[0]] == view.lines[earlier.headers[0]]:
            table.before, table.beside = table.before or earlier.before, table.beside or earlier.beside
    for table in tables:
        _check_labels(table)
    return tables


def _slots(line: Line) -> dict[int, Slot]:
    labels = {position: value for position, value in line.items() if isinstance(value, str) and not is_number(value)}
    slots = {position: slot for position, text in labels.items() if (slot := earlier_slot(text))}
    # A request's keys, such as u, are results too: without the standard beside them they may head a sheet of notes.
    if STANDARD_SLOT in slots.values():
        return {position: slot for position, text in labels.items() if (slot := earlier_slot(text, True))} | slots
    return slots


def _score(line: Line) -> int:
    """Return how many different keys a header has, and 0 for any other line."""
    line = dict(itertools.islice(line.items(), _HEADER_SAMPLE))
    numbers = sum(map(is_number, line.values()))
    if 2 * numbers >= len(line):
        return 0
    slots = set(_slots(line).values())
    return len(slots) if sum(slot.table == "gear" for slot in slots) >= 2 and len(slots) > numbers else 0


def _is_note_line(line: Line, table: CaseTable) -> bool:
    first = max(min(table.slots) - 1, min(line))
    return all(map(is_dash, line.values())) or any(is_note(value) for at, value in line.items() if at <= first)


def _take_titles(table: CaseTable) -> list[int]:
    """Take the next table's titles off the end of this one's cases."""
    titles: list[int] = []
    while table.cases and len(line := table.view.lines[table.cases[-1]]) == 1 and not is_number(*line.values()):
        titles.insert(0, table.cases.pop())
    return titles


def _values(line: Line, table: CaseTable) -> list[int]:
    """Return the positions at which a line has what would do as one of the gear's values."""
    slots = ((position, table.slots[position]) for position in line if position in table.slots)
    return [
        position
        for position, slot in slots
        if slot.table == "gear"
        and (
            is_number(line[position])
            or fold(str(line[position]))
            in choice_words(("true", "false") if slot.field.kind == "flag" else slot.field.choices)
        )
    ]


def _has_units(line: Line, table: CaseTable) -> bool:
    """Units count even in a line that is marked as a note. A lone " is a ditto mark, not the inch."""
    cells = (value for position, value in line.items() if position in table.slots and value != '"')
    return any(isinstance(value, str) and find_unit(value.strip("()[]")) for value in cells)


def _check_labels(table: CaseTable) -> None:
    lines, cell = table.view.lines, table.view.cell
    for number in table.before:
        for position, value in lines[number].items():
            if table.slots.get(position) is STANDARD_SLOT and standard_named(value) and _values(lines[number], table):
                raise Unreadable(placed(cell(number, position), _CASE_FIRST))
    for number in (*table.headers, *table.beside):
        if values := _values(lines[number], table):
            raise Unreadable(placed(cell(number, values[0]), _VALUE_IN_LABELS))
        if table.cases and table.cases[0] < number < table.cases[-1]:
            raise Unreadable(placed(cell(number, min(lines[number])), _UNITS_BETWEEN))
