"""Finding the rows that a document should have among those that its pages print."""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from gostreport.calc.record import Record
from gostreport.document.model import CheckRow, Document, ParameterRow
from gostreport.records.pages.expected import DueCell, DueRow, DueTable, formula_text
from gostreport.records.pages.grid import RuledCell
from gostreport.records.pages.numbers import NUMBER, numbers_in
from gostreport.records.pages.printed import PrintedRow, bare
from gostreport.records.verification.differences import is_description

#: What a fraction, a radical and a broken line make of a formula's brackets and products is the writer's choice.
_FORMULA_SIGNS = re.compile(r"[()/·×√]")
_REPEATED_SIGN = re.compile(r"([=+−≤≥<>])\s*\n\s*\1")

Fits = Callable[[DueRow, PrintedRow], bool]


@dataclass
class Matching:
    """Where a table's rows are among the printed ones, and the rows that are not there."""

    table: DueTable
    places: dict[int, DueRow] = field(default_factory=dict)
    absent: list[DueRow] = field(default_factory=list)

    @property
    def is_found(self) -> bool:
        """Whether the table is printed in the program's own arrangement: most of its rows are."""
        return len(self.places) >= len(self.absent)

    def reaches(self, place: int) -> bool:
        """Whether a printed row is within the table, or next to it."""
        return bool(self.places) and min(self.places) - 1 <= place <= max(self.places) + 1


def match_in_order(tables: Sequence[DueTable], rows: Sequence[PrintedRow], fits: Fits) -> list[Matching]:
    """Find each table's rows, one after another. No printed row serves twice."""
    taken: set[int] = set()
    matchings, start = [], 0
    for table in tables:
        matchings.append(matching := Matching(table))
        fitting = [[at for at, it in enumerate(rows) if at not in taken and fits(due, it)] for due in table.rows]
        chain = _longest_rise(fitting, start)
        for index, due in enumerate(table.rows):
            if index in chain:
                matching.places[chain[index]] = due
            else:
                matching.absent.append(due)
        if not matching.is_found:
            # A few rows that another table has too, such as the mate's, are no part of this one.
            matching.places, matching.absent = {}, list(table.rows)
        taken.update(matching.places)
        start = max(matching.places, default=start - 1) + 1
    return matchings


def _longest_rise(fitting: list[list[int]], start: int) -> dict[int, int]:
    """Choose a place for as many rows as can be, in their order: the closest together, and the nearest to `start`."""
    chains: list[tuple[tuple[int, int], dict[int, int]]] = [((0, 0), {})]
    for index, places in enumerate(fitting):
        longer = []
        for place in places:
            options = []
            for (count, closeness), chain in chains:
                last = next(reversed(chain.values()), None)
                if last is None or last < place:
                    step = abs(place - start) if last is None else 2 * (place - last)
                    options.append(((count + 1, closeness - step), chain))
            score, chain = max(options, key=lambda it: it[0])
            longer.append((score, chain | {index: place}))
        chains += longer
    return max(chains, key=lambda it: it[0])[1]


def is_word_for_word(due: DueRow, row: PrintedRow) -> bool:
    """Whether a row is printed just as the document has it."""
    cells = due.filled
    if len(cells) != len(row.cells):
        return False
    # The last cell tells most rows apart, and costs the least.
    return all(_is_same(cells[at], row.cells[at], row.texts[at]) for at in reversed(range(len(cells))))


def _is_same(due: DueCell, cell: RuledCell, text: str) -> bool:
    if due.kind == "formulas":
        rest = _without(_formulas_in(cell), map(_fold_formula, due.pieces))
        return rest is not None and not rest.strip("\0")
    if due.kind == "words":
        # A narrow head is hyphenated.
        return text.replace("-", "") == due.folded.replace("-", "") and not cell.marked
    return text == due.folded and not cell.marked


def _formulas_in(cell: RuledCell) -> str:
    """Return a cell of formulas, folded."""
    return _fold_formula(_REPEATED_SIGN.sub(r"\1", cell.drawn))


def _fold_formula(text: str) -> str:
    return _FORMULA_SIGNS.sub("", bare(text))


def _without(text: str, pieces: Iterator[str]) -> str | None:
    """Take each piece out of a text once, the longest first. None if one is not there."""
    for piece in sorted(filter(None, pieces), key=len, reverse=True):
        if piece not in text:
            return None
        text = text.replace(piece, "\0", 1)
    return text


class ByNumbers:
    """Compares rows that may be worded in another way: by their symbols, their values and their limits' numbers."""

    def __init__(self, document: Document, record: Record, today: Record) -> None:
        self._lang, self._record, self._today = document.lang, record, today

    def kept(self, table: DueTable) -> DueTable:
        """Return a table without its subheadings, and without the rows that the record's release did not have."""
        return table._replace(rows=[self._as_stored(it) for it in table.rows if self._is_stored(it.source)])

    def _is_stored(self, source: object) -> bool:
        if isinstance(source, ParameterRow):
            return all(cell.id in self._record["values"] for cell in source.cells)
        if isinstance(source, CheckRow):
            return source.id in self._record["checks"]
        return source is not None

    def _as_stored(self, due: DueRow) -> DueRow:
        """Keep the lines of numbers of the formulas that are written as they were, and a description by its name."""
        row, stored = due.source, self._record["values"]
        if isinstance(row, CheckRow) and row.value == "—" and due.cells[0].kind == "words":
            return self._by_name(due, self._record["checks"][row.id])
        if not isinstance(row, ParameterRow):
            return due
        if any(is_description(stored[it.id]) for it in row.cells):
            return self._by_name(due, stored[row.cells[0].id])
        same = [it for it in row.formulas if it.numbers and self._has_same_formula(it.value.id)]
        lines = DueCell("formulas", tuple(formula_text(replace(it, tag=""), self._lang) for it in same))
        return replace(due, cells=tuple(lines if it.kind == "formulas" else it for it in due.cells))

    def _by_name(self, due: DueRow, entry: Mapping[str, Any]) -> DueRow:
        """A row with no number is known by the name that its record has. A page may leave out the gear after it."""
        name = entry["name"].get(self._lang) if isinstance(entry.get("name"), dict) else due.name
        return replace(due, cells=(DueCell("name", (str(name).partition(" (")[0],)),))

    def _has_same_formula(self, id: str) -> bool:
        return self._record["values"][id].get("formula") == self._today["values"][id].get("formula")

    def fits(self, due: DueRow, row: PrintedRow, *, rounded: bool = False) -> bool:
        """Whether a row has the due one's values. With `rounded`, they may have fewer digits."""
        if due.cells[0].kind == "name":
            return len(row.cells) > 1 and due.cells[0].folded in row.texts[0]
        # The name and the formulas may take any cells, or none. The rest is counted from the right.
        last = [it for it in due.filled if it.kind not in ("words", "formulas")]
        name_cells = 1 if due.cells[0].kind == "words" else 0
        if len(row.cells) < name_cells + len(last):
            return False
        start = len(row.cells) - len(last)
        for wanted, cell, text in zip(last, row.cells[start:], row.texts[start:], strict=True):
            if wanted.kind == "value":
                is_same = text == wanted.folded or (rounded and _is_rounded(text, wanted.folded))
            else:
                is_same = _numbers(text) == _numbers(wanted.folded)
            if not is_same or cell.marked:
                return False
        if isinstance(due.source, CheckRow):
            # The wheel's check, under the pinion's name, may have no value either.
            return len(last) > 1 or (len(row.cells) <= 2 and not row.is_first)
        lines = [piece for it in due.cells if it.kind == "formulas" for piece in it.pieces]
        if not lines or rounded:
            return not isinstance(due.source, ParameterRow) or bool(last)
        return all(_has_line(row.cells[start - 1], _fold_formula(it)) for it in lines)


def _has_line(cell: RuledCell, formula: str) -> bool:
    """Whether a cell has a formula, with no further digit on the line where it ends."""
    lines = [_fold_formula(it) for it in _REPEATED_SIGN.sub(r"\1", cell.drawn).split("\n")]
    text, ends = "".join(lines), set(itertools.accumulate(map(len, lines)))
    found = (it.end() for it in re.finditer(re.escape(formula), text))
    return any(end in ends or not re.match("[.,]?[0-9]", text[end:]) for end in found)


def _numbers(text: str) -> list[str]:
    return re.findall(r"[-−]?[0-9]+(?:[.,][0-9]+)?", text)


def _is_rounded(text: str, due: str) -> bool:
    if re.sub(NUMBER, "0", text) != re.sub(NUMBER, "0", due):
        return False
    return all(it.is_rounding_of(full.value) for it, full in zip(numbers_in(text), numbers_in(due), strict=True))
