"""CSV with semicolons, tabs or commas."""

from __future__ import annotations

import csv
import io
import re

from gostreport.base.text import Text
from gostreport.cases import limits
from gostreport.cases.tables.grid import TOO_LARGE, Grid, text_cell
from gostreport.cases.tables.layout import best_view
from gostreport.cases.unreadable import Unreadable, line_at, placed

_SEPARATORS = ";\t,"
_DECLARED = re.compile(r'"?sep=([^\n"])"?[;,\t ]*(?=\n)', re.IGNORECASE)
_SAMPLE_ROWS, _SAMPLE_CHARACTERS = 150, 500_000
_QUOTES = Text(
    "кавычки не закрыты, или за ними идёт текст; возьмите всю ячейку в кавычки, "
    'а кавычки внутри замените на «…» или удвойте: ""',
    "a quote is not closed, or text follows it; put the whole cell in quotes, "
    'and write those inside as «…» or double them: ""',
)


def read_csv(text: str, path: str) -> Grid:
    """Return the cells, split by the separator that Excel's "sep=" line names or that shows the most headers."""
    # Excel may save a million rows of bare separators below a table.
    end = text.find("\n", len(text.rstrip(_SEPARATORS + " \n")))
    text = text if end < 0 else text[: end + 1]
    if text.count("\n") > limits.ROWS:
        raise Unreadable(TOO_LARGE)
    if declared := _DECLARED.match(text):
        return _split(text[declared.end() :], path, declared[1])
    separators = [separator for separator in _SEPARATORS if separator in text] or [";"]
    if len(separators) > 1:
        sample = "\n".join(text[:_SAMPLE_CHARACTERS].lstrip().split("\n")[:_SAMPLE_ROWS])
        separators.sort(key=lambda separator: -_headers(sample, separator))
    return _split(text, path, separators[0])


def _headers(sample: str, separator: str) -> int:
    try:
        return best_view(_split(sample, "", separator, strict=False))[0]
    except Unreadable:
        return 0


def _split(text: str, path: str, separator: str, *, strict: bool = True) -> Grid:
    # Only a spreadsheet whose decimal mark is the comma separates cells by semicolons.
    grid, number, count = Grid(path, decimal_comma=separator == ";"), 1, 0
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)
    try:
        for cells in reader:
            if any(cells):
                if number > limits.ROWS or any(cells[limits.COLUMNS :]) or count > limits.CELLS:
                    raise Unreadable(TOO_LARGE)
                row = {column: value for column, cell in enumerate(cells, 1) if cell and (value := text_cell(cell))}
                count += len(row)
                if row:
                    grid.rows[number], grid.widths[number] = row, len(cells)
            number = reader.line_num + 1
    except csv.Error:
        raise Unreadable(placed(line_at(number), _QUOTES)) from None
    return grid
