"""Finds a cell in the packaged tables.

In `data/`, a row holds `x_over` < x ≤ `x_up_to`, or `grade_from` ≤ grade ≤ `grade_to`. An empty `x_up_to` has no
limit, and an empty cell has no value. A `*` after a figure marks a mended misprint, and a `?` a doubtful figure.
"""

from __future__ import annotations

import csv
import math
from functools import cache
from importlib import resources
from typing import Literal, NamedTuple

Doubt = Literal["", "mended", "doubtful"]
_MARKS: dict[str, Doubt] = {"*": "mended", "?": "doubtful"}
#: The tables' scope. Unlike the lower end of any other band, the least module is included.
LEAST_MODULE, MOST_MODULE, MOST_DIAMETER = 1, 55, 4000


class TableFigure(NamedTuple):
    """A table's number, and what is wrong with its cell."""

    value: float
    doubt: Doubt = ""


@cache
def _rows(table: str) -> tuple[dict[str, str], ...]:
    text = (resources.files(__package__) / "data" / f"{table}.tsv").read_text(encoding="utf-8")
    return tuple(csv.DictReader(text.splitlines(), delimiter="\t"))


def _holds(row: dict[str, str], key: str, value: float | str) -> bool:
    if key in row:
        return row[key] == str(value)
    assert not isinstance(value, str)
    if key == "grade":
        return int(row["grade_from"]) <= value <= int(row["grade_to"])
    over, up_to = float(row[f"{key}_over"]), float(row[f"{key}_up_to"] or math.inf)
    # Exact arithmetic may leave a size a hair above the end of its band.
    value = round(value, 9)
    return over < value <= up_to or (key == "mn" and value == over == LEAST_MODULE)


def look_up(table: str, column: str, **keys: float | str) -> TableFigure | None:
    """Return the figure in a column of the row that holds these keys, if there is one."""
    for row in _rows(table):
        if all(_holds(row, key, value) for key, value in keys.items()):
            cell = row.get(column)
            return TableFigure(float(cell.rstrip("*?")), _MARKS.get(cell[-1], "")) if cell else None
    return None


def angle_column(delta: float) -> str:
    """Return the column of a gear's pitch angle."""
    if round(delta, 9) <= 20:
        return "delta_0_20"
    return "delta_20_45" if round(delta, 9) <= 45 else "delta_45_up"


def blank_runout(surface: Literal["tip_cone", "base_face"], diameter: float, grade: int) -> TableFigure | None:
    """Return the runout tolerance of one of a blank's surfaces."""
    columns = {4: "g4", 5: "g5_6", 6: "g5_6", 7: "g7_8", 8: "g7_8"}
    return look_up("blank_runout", columns.get(grade, "g9_12"), surface=surface, diameter=diameter)
