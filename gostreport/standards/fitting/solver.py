"""Whether some values of the unknowns put every value of a model within its interval.

Least squares come close, and nearly always settle it. If a value is still outside, the simplex method decides.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from operator import mul
from typing import NamedTuple

#: Numbers by their ids, in mm and degrees.
Numbers = Mapping[str, float]
#: A standard's formulas on plain numbers: from the inputs to every value, the inputs among them.
Model = Callable[[Numbers], Numbers]

#: The most steps of least squares; how often one that does not help is cut to a third; the most simplex steps.
_ROUNDS, _CUTS, _LINEAR_ROUNDS = 25, 6, 6
#: Least squares stop once a step leaves more than this share of the sum, less this much.
_STALLED_SHARE, _STALLED_GAIN = 0.97, 0.01
#: In half-widths of an interval: where the linear model aims, and what still counts as within.
#: It aims a little inside, so that the real one is inside too.
_AIM, _EDGE = 0.998, 1.0005
#: The step of a derivative, and the longest of the simplex method, in an unknown's scales.
_PROBE, _STRIDE = 1e-6, 3.0
#: The miss of a value that the model cannot compute.
_LOST = 1e9


class Interval(NamedTuple):
    """The limits of a value, both included."""

    low: float
    high: float

    @property
    def middle(self) -> float:
        """Halfway between them."""
        return (self.low + self.high) / 2

    @property
    def half(self) -> float:
        """Half of the width."""
        return (self.high - self.low) / 2

    def holds(self, value: float) -> bool:
        """Whether a value is within it, but for binary noise."""
        return self.low - 1e-9 <= value <= self.high + 1e-9


def around(value: float, half: float) -> Interval:
    """Return value ± half."""
    return Interval(value - half, value + half)


class Freedom(NamedTuple):
    """The limits of an unknown, and its scale: a change that would be large, but not absurd."""

    low: float
    high: float
    scale: float

    @property
    def limits(self) -> Interval:
        """The least and the greatest value."""
        return Interval(self.low, self.high)


def id_of(name: str) -> str:
    """Return the id of the value that an interval is for. Its name may say more, as `gear.delta_f1` does."""
    return name.rpartition(".")[2]


class System:
    """A model, the unknowns that may move, and the intervals that its values must be in."""

    def __init__(self, model: Model, free: Mapping[str, Freedom], wanted: Mapping[str, Interval]) -> None:
        self.model, self.free, self.wanted = model, free, wanted
        self._targets = [(id_of(name), it.middle, 1 / it.half) for name, it in wanted.items()]

    def misses(self, point: Numbers) -> list[float]:
        """Return how far each value is from the middle of its interval, in half-widths."""
        try:
            values = self.model(point)
        except (ValueError, ArithmeticError):
            return [_LOST] * max(len(self.wanted), 1)
        return [(values[id] - middle) * weight for id, middle, weight in self._targets]

    def fits(self, point: Numbers) -> bool:
        """Whether every value is within its interval."""
        return all(abs(miss) <= _EDGE for miss in self.misses(point))

    def squares(self, point: Numbers) -> float:
        """Return the sum of the squares of the misses."""
        misses = self.misses(point)
        return _dot(misses, misses)

    def slopes(self, point: Numbers, misses: list[float]) -> list[list[float]]:
        """Return a column for each unknown: how every miss changes over its scale."""
        columns = []
        for key, freedom in self.free.items():
            moved = self.misses({**point, key: point[key] + _PROBE * freedom.scale})
            columns.append([(after - before) / _PROBE for after, before in zip(moved, misses, strict=True)])
        return columns

    def settle(self, start: Numbers) -> tuple[Numbers, bool]:
        """Return a point that fits, and True; or else the nearest in the sense of least squares, and False."""
        nearest = self.nearest(start)
        if self.fits(nearest):
            return nearest, True
        point = nearest
        for _ in range(_LINEAR_ROUNDS if self.free else 0):
            polytope = self.polytope(point, _AIM, _STRIDE)
            if not polytope.enter():
                break
            if self.fits(point := self._moved(point, polytope.values)):
                return point, True
        return nearest, False

    def can_fit(self, start: Numbers) -> bool:
        """Whether a point that fits is found from this one."""
        _, fits = self.settle(start)
        return fits

    def nearest(self, point: Numbers) -> Numbers:
        """Return the point of least squares, by Gauss and Newton. What the values leave open stays where it is."""
        misses = self.misses(point)
        for _ in range(_ROUNDS if self.free else 0):
            before, steps = _dot(misses, misses), self._steps(point, misses)
            for _ in range(_CUTS):
                moved = self._moved(point, steps)
                found = self.misses(moved)
                after = _dot(found, found)
                if after < before:
                    point, misses = moved, found
                    break
                steps = [step / 3 for step in steps]
            if after > _STALLED_SHARE * before - _STALLED_GAIN:
                break
        return point

    def _steps(self, point: Numbers, misses: list[float]) -> list[float]:
        columns, held = self.slopes(point, misses), True
        while held:
            steps, held = _least_squares(_factor(columns), columns, misses), False
            # An unknown that presses against its limit stays there, and the others move without it.
            for index, (key, freedom) in enumerate(self.free.items()):
                if steps[index] and point[key] == (freedom.high if steps[index] > 0 else freedom.low):
                    columns[index], held = [0.0] * len(misses), True
        return steps

    def _moved(self, point: Numbers, steps: list[float]) -> Numbers:
        moved = dict(point)
        for (key, (low, high, scale)), step in zip(self.free.items(), steps, strict=False):
            moved[key] = min(max(point[key] + step * scale, low), high)
        return moved

    def polytope(self, point: Numbers, reach: float = _EDGE, stride: float = math.inf) -> Polytope:
        """Return the system made linear at a point: the unknowns' moves in scales, then the changes of the misses."""
        misses = self.misses(point)
        bounds = [
            (max((low - point[key]) / scale, -stride), min((high - point[key]) / scale, stride))
            for key, (low, high, scale) in self.free.items()
        ]
        bounds += [(-reach - miss, reach - miss) for miss in misses]
        columns = self.slopes(point, misses)
        return Polytope([[column[row] for column in columns] for row in range(len(misses))], bounds)

    def suspects(self, point: Numbers, *, is_nearest: bool = True) -> list[tuple[float, str]]:
        """Return each interval's name, after the sum of squares that would be left without it; the least first."""
        misses = self.misses(point)
        # An unknown at its limit can take up no more.
        limited = [point[key] in freedom.limits for key, freedom in self.free.items()]
        columns = [it for it, is_held in zip(self.slopes(point, misses), limited, strict=True) if not is_held]
        lower = _factor(columns)
        if not is_nearest:
            # Judge by the misses that would be left at the nearest point.
            steps = _least_squares(lower, columns, misses)
            misses = [miss + _dot([column[row] for column in columns], steps) for row, miss in enumerate(misses)]
        found, total = [], _dot(misses, misses)
        for row, (name, miss) in enumerate(zip(self.wanted, misses, strict=False)):
            pull = _forward(lower, [column[row] for column in columns])
            # A value that pulls the fit its own way shows only this share of its error.
            shown = max(1 - _dot(pull, pull), 1e-12)
            found.append((round(abs(total - miss * miss / shown), 6), name))
        return sorted(found)


def _dot(one: list[float], other: list[float]) -> float:
    total: float = sum(map(mul, one, other))
    return total


def _factor(columns: list[list[float]]) -> list[list[float]]:
    """Return Cholesky's factor of the normal equations. A move of one scale counts as a miss of one."""
    lower: list[list[float]] = []
    for column in columns:
        row = _forward(lower, [_dot(column, other) for other in columns[: len(lower)]])
        lower.append([*row, math.sqrt(max(_dot(column, column) - _dot(row, row), 0) + 1)])
    return lower


def _least_squares(lower: list[list[float]], columns: list[list[float]], misses: list[float]) -> list[float]:
    """Return the moves that would leave the least squares if the model were linear. `lower` is the columns' factor."""
    return _back(lower, _forward(lower, [-_dot(column, misses) for column in columns]))


def _forward(lower: list[list[float]], right: list[float]) -> list[float]:
    solved: list[float] = []
    for row, value in zip(lower, right, strict=True):
        solved.append((value - _dot(row, solved)) / row[-1])
    return solved


def _back(lower: list[list[float]], right: list[float]) -> list[float]:
    solved = list(right)
    for index in reversed(range(len(lower))):
        solved[index] /= lower[index][index]
        for earlier in range(index):
            solved[earlier] -= lower[index][earlier] * solved[index]
    return solved


# The simplex method for a few unknowns: a point within linear bounds, and how far a value can move within them.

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
