"""The simplex method for a few unknowns: a point within linear bounds, and how far a value can move within them."""

from __future__ import annotations

import math
from collections.abc import Sequence

_ZERO = 1e-9
#: The greedy choice of a pivot is quick, but can go round in a circle. Bland's rule, which cannot, then takes over.
_GREEDY_PIVOTS, _MOST_PIVOTS = 40, 300


class Polytope:
    """Unknowns, and linear functions of them, each between two bounds. The unknowns are numbered first, and start at 0.

    The `slopes` have a row for each function, and a column for each unknown.
    """

    def __init__(self, slopes: Sequence[Sequence[float]], bounds: Sequence[tuple[float, float]]) -> None:
        count = len(bounds) - len(slopes)
        self.values, self.bounds = [0.0] * len(bounds), list(bounds)
        self._rows = [list(row) for row in slopes]
        #: The number of the value that each column, and each row, stands for at present.
        self._of_column, self._of_row = list(range(count)), list(range(count, len(bounds)))

    def enter(self) -> bool:
        """Move to a point that is within every bound, if there is one."""
        for pivots in range(_MOST_PIVOTS):
            gaps = [(row, gap) for row, number in enumerate(self._of_row) if (gap := self._gap(number))]
            if not gaps:
                return True
            if pivots < _GREEDY_PIVOTS:
                row, gap = max(gaps, key=lambda it: abs(it[1]))
            else:
                row, gap = min(gaps, key=lambda it: self._of_row[it[0]])
            column = self._column_that_moves(self._rows[row], gap, pivots)
            if column is None:
                return False
            self._move(column, gap / self._rows[row][column])
            self._pivot(row, column)
        return False

    def extreme(self, number: int, sign: float) -> float:
        """From a point within the bounds, return the greatest that a value can be; or the least, if `sign` is −1."""
        for pivots in range(_MOST_PIVOTS):
            if number in self._of_row:
                slopes = self._rows[self._of_row.index(number)]
            else:
                slopes = [float(it == number) for it in self._of_column]
            column = self._column_that_moves(slopes, sign, pivots)
            if column is None:
                break
            way = math.copysign(1, sign * slopes[column])
            step, blocking = self._room(self._of_column[column], way), None
            for row, held in enumerate(self._of_row):
                slope = way * self._rows[row][column]
                if abs(slope) > _ZERO and (room := self._room(held, slope) / abs(slope)) < step:
                    step, blocking = room, row
            if step == math.inf:
                return sign * math.inf
            self._move(column, way * step)
            if blocking is not None:
                self._pivot(blocking, column)
        return self.values[number]

    def _gap(self, number: int) -> float:
        """Return the move that brings a value within its bounds."""
        (low, high), value = self.bounds[number], self.values[number]
        if value < low - _ZERO:
            return low - value
        return high - value if value > high + _ZERO else 0.0

    def _room(self, number: int, way: float) -> float:
        low, high = self.bounds[number]
        return max(high - self.values[number] if way > 0 else self.values[number] - low, 0.0)

    def _column_that_moves(self, slopes: Sequence[float], way: float, pivots: int) -> int | None:
        columns = [
            column
            for column, slope in enumerate(slopes)
            if abs(slope) > _ZERO and self._room(self._of_column[column], way * slope) > _ZERO
        ]
        if pivots < _GREEDY_PIVOTS:
            return max(columns, key=lambda column: abs(slopes[column]), default=None)
        return min(columns, key=lambda column: self._of_column[column], default=None)

    def _move(self, column: int, step: float) -> None:
        self.values[self._of_column[column]] += step
        for number, row in zip(self._of_row, self._rows, strict=True):
            self.values[number] += row[column] * step

    def _pivot(self, row: int, column: int) -> None:
        pivot = self._rows[row][column]
        solved = [-slope / pivot for slope in self._rows[row]]
        solved[column] = 1 / pivot
        for index, other in enumerate(self._rows):
            if index != row and (factor := other[column]):
                other[column] = 0.0
                self._rows[index] = [slope + factor * term for slope, term in zip(other, solved, strict=True)]
        self._rows[row] = solved
        self._of_row[row], self._of_column[column] = self._of_column[column], self._of_row[row]
