"""Whether some values of the unknowns put every value of a model within its interval.

Least squares come close, and nearly always settle it. If a value is still outside, the simplex method decides.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from operator import mul
from typing import NamedTuple

from gostreport.standards.fitting.polytope import Polytope

#: Numbers by their ids, in mm and degrees.
Numbers = Mapping[str, float]
#: A standard's formulas on plain numbers: from the inputs to every value, the inputs among them.
Model = Callable[[Numbers], Numbers]

_ROUNDS, _HALVINGS, _LINEAR_ROUNDS = 25, 6, 6
#: In half-widths of an interval. The linear model aims a little inside, so that the real one is inside too.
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

    def nearest(self, point: Numbers) -> Numbers:
        """Return the point of least squares, by Gauss and Newton. What the values leave open stays where it is."""
        misses = self.misses(point)
        for _ in range(_ROUNDS if self.free else 0):
            before, steps = _dot(misses, misses), self._steps(point, misses)
            for _ in range(_HALVINGS):
                moved = self._moved(point, steps)
                if (after := _dot(found := self.misses(moved), found)) < before:
                    point, misses = moved, found
                    break
                steps = [step / 3 for step in steps]
            if after > 0.97 * before - 0.01:
                break
        return point

    def _steps(self, point: Numbers, misses: list[float]) -> list[float]:
        columns, held = self.slopes(point, misses), True
        while held:
            lower = _factor(columns)
            steps = _back(lower, _forward(lower, [-_dot(column, misses) for column in columns]))
            held = False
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
        limited = [point[key] in freedom[:2] for key, freedom in self.free.items()]
        columns = [it for it, is_held in zip(self.slopes(point, misses), limited, strict=True) if not is_held]
        lower = _factor(columns)
        if not is_nearest:
            steps = _back(lower, _forward(lower, [-_dot(column, misses) for column in columns]))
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
