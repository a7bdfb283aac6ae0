"""From a pair that fits to the most usual one that does: each unknown in turn is given a round or a usual value."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from gostreport.standards.fitting.shapes import (
    OTHER,
    ROUND,
    SLIP,
    UNUSUAL,
    Option,
    Shape,
    Statement,
    Unknown,
    multiples,
    neighbours,
)
from gostreport.standards.fitting.solver import Interval, Numbers, System, around

#: How many values are tried as the first wrong one, as the second, and as any further one.
_BRANCHES = (6, 3, 1)
#: Without the one wrong value, this share of the sum of squares may be left beyond what the others' intervals allow;
#: but never more than the second share in all.
_SLACK, _MOST_LEFT = 0.05, 0.8
#: How much a usual value may add to the sum of squares, and still be well within the intervals.
_SNUG = 2.0
#: How much more it costs to give up a rule of the shape, or a value of [gear], than a value of the drawing.
_DEARER = {"rule": 0.4, "gear": 2 * SLIP}
#: How much cheaper a second attempt must be to replace the first.
_CHEAPER = 0.01
#: More unusual inputs than this make a pair odd.
_MOST_UNUSUAL = 2
#: A value on the very edge of an input's rounding still counts as within it.
_EDGE = 1.01

#: An interval's name, after the sum of squares that would be left without it.
Suspect = tuple[float, str]


@dataclass(frozen=True)
class Explanation:
    """A pair that meets every interval of its shape but the `dropped`. `taken` says how each unknown got its value."""

    shape: Shape
    dropped: frozenset[str]
    point: Numbers
    taken: Mapping[str, Option]
    cost: float

    @cached_property
    def values(self) -> Numbers:
        """Every value of the pair."""
        return self.shape.model(self.point)

    @property
    def fitted(self) -> list[str]:
        """The unknowns that are neither as the case states them nor as the program would guess."""
        corrected = {key for key, it in self.shape.stated.items() if it.name in self.dropped}
        return [key for key, option in self.taken.items() if not option.is_guess or key in corrected]

    @property
    def unusual(self) -> set[str]:
        """The unknowns whose values few pairs have."""
        return {key for key, option in self.taken.items() if option.cost >= UNUSUAL}


def price_of(dropped: frozenset[str]) -> float:
    """Return what it costs to give up these intervals."""
    return sum(SLIP + _DEARER.get(name.rpartition(".")[0], 0) for name in dropped)


def likeliest_suspects(system: System, nearest: Numbers, depth: int) -> list[Suspect]:
    """Return the values without one of which the rest may agree; or else the one that is most in the way.

    `depth` is how many values are already taken to be wrong.
    """
    suspects = system.suspects(nearest)
    total = system.squares(nearest)
    # Values that are all within their intervals have no more squares than their number.
    most = min(len(suspects) + _SLACK * total, _MOST_LEFT * total)
    enough = [(squares, name) for squares, name in suspects if squares <= most]
    return enough[: _BRANCHES[min(depth, len(_BRANCHES) - 1)]] or suspects[:1]


def most_usual(
    shape: Shape, dropped: frozenset[str], point: Numbers, most: float = math.inf, first: Option | None = None
) -> Rounding:
    """Round the unknowns, after taking the `first` option. The result has no explanation that costs more than `most`.

    A usual value that only just fits, or the usual rack, can leave the others odd. Then it is tried without those.
    """

    def attempt(limit: float, rack: Option | None, *, is_snug: bool) -> Rounding:
        rounding = Rounding(shape, dropped, point, is_snug=is_snug)
        if all(rounding.take(option) for option in (first, rack) if option):
            rounding.finish(limit)
        return rounding

    best = attempt(most + SLIP, None, is_snug=False)
    if best.is_odd:
        for rack in (None, *shape.racks) if best.is_strained else shape.racks:
            limit = min(best.explanation.cost - _CHEAPER, most) if best.explanation else most
            other = attempt(limit, rack, is_snug=rack is None)
            best.tried = other.tried = best.tried + other.tried
            if other.explanation:
                best = other
    if best.explanation and best.explanation.cost > most:
        best.explanation = None
    return best


class Rounding:
    """From a point that fits, gives each unknown in turn the most usual value with which the rest can still fit.

    If it `is_snug`, it passes over a usual value that only just fits.
    """

    def __init__(self, shape: Shape, dropped: frozenset[str], point: Numbers, *, is_snug: bool = False) -> None:
        self._shape, self._dropped, self._point, self._is_snug = shape, dropped, point, is_snug
        #: The result, once every unknown has a value.
        self.explanation: Explanation | None = None
        #: Whether a value that was taken only just fits.
        self.is_strained = False
        #: How many options it has tried.
        self.tried = 0
        self._squares = shape.system(dropped).squares(point)
        self._taken: dict[str, Option] = {}
        self._within: dict[str, Interval] = {}
        #: The systems in which an unknown could not have the first value that was tried, each at its nearest point.
        self._refusals: list[tuple[System, Numbers]] = []
        self._cost = shape.cost + price_of(dropped)

    def finish(self, most: float) -> None:
        """Set the explanation, unless it would cost more than `most`, or a count cannot be a whole number."""
        for unknown in sorted(self._shape.unknowns, key=self._turn):
            if unknown.key in self._taken:
                continue
            before = len(self._refusals)
            option = next((it for it in self._priced(unknown) if self.take(it, unknown.key)), None)
            # Only the first refusal tells what is in the way, and none matters if a usual value was found after all.
            is_usual = option is not None and option.cost < OTHER
            del self._refusals[before if is_usual else before + 1 :]
            if not option or self._cost > most:
                return
        self.explanation = Explanation(self._shape, self._dropped, self._point, self._taken, self._cost)

    @property
    def is_odd(self) -> bool:
        """Whether it has had to take a value that is no known alternative, or many that are."""
        costs = [option.cost for option in self._taken.values()]
        return any(cost >= ROUND for cost in costs) or sum(cost >= UNUSUAL for cost in costs) > _MOST_UNUSUAL

    def suspects(self) -> list[Suspect]:
        """Return the values that stood most in the way of usual inputs."""
        return [it for system, point in self._refusals for it in likeliest_suspects(system, point, 1)]

    def take(self, option: Option, key: str = "") -> bool:
        """Adopt an option if the rest can still fit. `key` is the unknown that a pin without a name is for."""
        pins = {own or key: value for own, value in option.pins.items()}
        limits = {it.key: it.freedom.limits for it in self._shape.unknowns if it.key not in self._taken}
        if not all(own in limits and limits[own].holds(value) for own, value in pins.items()):
            return False
        self.tried += 1
        system = self._shape.system(self._dropped, {*self._taken, *pins}, **self._within | dict(option.within))
        point: Numbers = {**self._point, **pins}
        if not system.fits(point):
            point, fits = system.settle(point)
            if not fits:
                self._refusals.append((system, point))
                return False
        if (squares := system.squares(point)) > self._squares + _SNUG and option.cost < ROUND:
            if system.fits(nearest := system.nearest(point)):
                point = nearest
            if (squares := system.squares(point)) > self._squares + _SNUG:
                self.is_strained = True
                if self._is_snug and key not in self._shape.stated:
                    return False
        self._squares = squares
        self._point, self._cost = point, self._cost + option.cost
        self._taken |= dict.fromkeys(pins, option)
        self._within |= option.within
        return True

    def _turn(self, unknown: Unknown) -> int:
        """First come the nominal stated inputs, then the defaults, the rounded stated inputs, and the rest.

        So a rounded input gives way to a default: x_n1 = 0.263 is likelier than x_n1 = 0.26 on an odd rack.
        """
        stated = self._shape.stated.get(unknown.key)
        if stated and stated.name not in self._dropped:
            return 2 if stated.half else 0
        return 1 if unknown.is_default else 3

    def _priced(self, unknown: Unknown) -> Iterator[Option]:
        """Yield the options in the order to try them. A fitted value where few pairs have it costs more."""
        stated = self._shape.stated.get(unknown.key)
        if stated and stated.name not in self._dropped:
            yield from self._near_stated(unknown, stated)
            return
        for option in self._open_options(unknown):
            value = option.pins.get(unknown.key)
            if stated or option.is_guess or value is None or unknown.likely.holds(value):
                yield option
            else:
                yield option._replace(cost=option.cost + ROUND)

    def _near_stated(self, unknown: Unknown, stated: Statement) -> Iterator[Option]:
        """The value as it is written, then round numbers that it may be the rounding of, then whatever fits."""
        key = unknown.key
        yield Option(0, {key: stated.value}, is_guess=True)
        value = self._centred(key)
        cost = OTHER if abs(value - stated.value) <= unknown.rounding * _EDGE else ROUND
        rounded = dict.fromkeys(near for step, _ in unknown.steps for near in multiples(value, step))
        written = around(stated.value, stated.half)
        yield from (Option(cost, {key: it}) for it in rounded if written.holds(it) and it != stated.value)
        yield from (Option(cost, {key: it}) for it in (round(value, 4), value))

    def _open_options(self, unknown: Unknown) -> Iterator[Option]:
        """The usual values, then the series, then ever less round numbers."""
        key = unknown.key
        yield from unknown.usual(self._shape.model(self._point))
        value = self._centred(key)
        costs = dict.fromkeys(neighbours(value, unknown.series), unknown.series_cost)
        for step, cost in unknown.steps:
            costs |= {near: cost for near in multiples(value, step) if near not in costs}
        yield from (Option(cost, {key: near}) for near, cost in costs.items())
        if unknown.odd_cost is not None:
            yield from (Option(unknown.odd_cost, {key: it}) for it in (round(value, 4), value))

    def _centred(self, key: str) -> float:
        """Move to the point of least squares if that fits, and return an unknown's value there."""
        system = self._shape.system(self._dropped, self._taken, **self._within)
        if system.fits(nearest := system.nearest(self._point)):
            self._point = nearest
        return self._point[key]
