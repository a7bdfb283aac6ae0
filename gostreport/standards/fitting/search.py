"""The cheapest explanations of a drawing: a shape, the values that are wrong, and the most usual inputs that fit."""

from __future__ import annotations

import bisect
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from gostreport.standards.fitting.shapes import (
    OTHER,
    ROUND,
    SLIP,
    UNUSUAL,
    Evidence,
    Option,
    Shape,
    Unknown,
    multiples,
    neighbours,
)
from gostreport.standards.fitting.solver import Interval, Numbers, System

#: Explanations whose costs are this close are equally good.
_TIE = 0.15
#: A value is in doubt if an explanation that blames it costs no more than this over the best.
_DOUBT = 2.25
#: How many values are tried as the first wrong one, as the second, and as any further one.
_BRANCHES = (6, 3, 1)
#: The search is broad for so many trials. It stops by their count, and not by the time, so every machine agrees.
_BROAD_TRIALS, _MOST_TRIALS = 80, 150
#: As how much of a trial it counts to try one value of an unknown.
_OPTION = 0.2
#: How much a usual value may add to the sum of squares, and still be well within the intervals.
_SNUG = 2.0
#: The sum of squares that a slip of about a millimetre leaves.
_GROSS = 1000
#: How much more it costs to give up a rule of the shape, or a value of [gear], than a value of the drawing.
_DEARER = {"rule": 0.4, "gear": 2 * SLIP}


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


@dataclass(frozen=True)
class Fit:
    """The explanations of a case that are equally good, and the one of them that its sheet takes."""

    evidence: Evidence
    shapes: Sequence[Shape]
    explanations: Sequence[Explanation]
    best: Explanation
    #: The drawing's values without which the pair would be a more usual one, each with that pair.
    in_doubt: Mapping[str, Explanation] = field(default_factory=dict)
    #: The key of [gear] that is the one wrong value, if there is such a key. The sheet still goes by it.
    doubted: str | None = None


def fit_case(evidence: Evidence, shapes_of: Callable[[Evidence], Sequence[Shape]]) -> Fit:
    """Explain a drawing. Where that takes more than a plain slip, see whether one wrong input of [gear] would do."""
    shapes = shapes_of(evidence)
    near = explain(shapes, margin=_DOUBT)
    # Where some pair has a value, it is not blamed for a slight miss, nor if that is only as good as a slip.
    fewest = min(len(it.dropped) for it in near)
    found = [it for it in near if len(it.dropped) == fewest or not _misses_slightly(it, evidence)]
    found = sorted((it for it in found if it.cost <= found[0].cost + _TIE), key=lambda it: len(it.dropped))
    found = [it for it in found if len(it.dropped) == len(found[0].dropped)]
    given = {key: evidence.inputs[key] for key, it in found[0].shape.stated.items() if not it.name}
    given = {key: value for key, value in given.items() if f"gear.{key}" not in found[0].shape.wanted}
    if given and found[0].dropped.intersection(evidence.drawing) and found[0].cost > 1.5 * SLIP:
        as_drawn = replace(
            evidence,
            inputs={key: value for key, value in evidence.inputs.items() if key not in given},
            drawing={**evidence.drawing, **given},
            drawn=evidence.drawn | {key: (key, value) for key, value in given.items()},
        )
        others = shapes_of(as_drawn)
        for other in explain(others, most=min(found[0].cost - SLIP / 2, 2 * SLIP))[:1]:
            if len(other.dropped) == 1 and (key := min(other.dropped)) in given:
                return Fit(evidence, others, [other], other, doubted=key)
    blamed = found[0].dropped
    in_doubt = {id: it for it in reversed(near) if it.dropped > blamed for id in it.dropped - blamed}
    return Fit(evidence, shapes, found, found[0], {id: in_doubt[id] for id in evidence.drawing if id in in_doubt})


def _misses_slightly(explanation: Explanation, evidence: Evidence) -> bool:
    ids = [id for id in explanation.dropped if id in evidence.drawing and id in explanation.values]
    return any(abs(explanation.values[id] - evidence.drawing[id]) < 0.8 * evidence.reach(id) for id in ids)


def explain(shapes: Sequence[Shape], most: float = math.inf, margin: float = _TIE) -> list[Explanation]:
    """Return the cheapest explanation, and those within a margin of it; none that costs more than `most`."""
    queue = [_Trial(it.cost + _price(it.contradicted), 0, number, it.contradicted) for number, it in enumerate(shapes)]
    queue.sort()
    starts: dict[tuple[int, frozenset[str]], Numbers] = {}
    found: list[Explanation] = []
    best, count = most, 0.0
    while queue and queue[0].bound <= best + margin and not (best < math.inf and count > _MOST_TRIALS):
        count += 1
        if count >= _BROAD_TRIALS and not found:
            # So much is wrong that only the most promising line is followed to its end.
            queue.sort(key=lambda it: (-len(it.dropped), it.squares, it.number))
            queue[1:] = sorted(queue[1:])
        trial = queue.pop(0)
        shape = shapes[trial.number]
        system = shape.system(trial.dropped)
        point, fits = system.settle(starts.get((trial.number, trial.dropped), shape.start))
        if fits:
            explanation, rounding = most_usual(shape, trial.dropped, point, best + margin)
            count += _OPTION * rounding.tried
            if explanation:
                found.append(explanation)
                best = min(best, explanation.cost)
            suspects = rounding.suspects() if not explanation or explanation.cost > trial.bound + SLIP - margin else []
        else:
            suspects = _likeliest(system, point, len(trial.dropped - shape.contradicted))
            if system.squares(point) > _GROSS:
                # A gross error drags the fit so far that others take the blame. It shows better from the start.
                suspects = [*system.suspects(shape.start, is_nearest=False)[:1], *suspects]
        for squares, name in suspects[: 1 if count >= _BROAD_TRIALS else None]:
            dropped = trial.dropped | {name}
            if (trial.number, dropped) not in starts:
                starts[trial.number, dropped] = point if fits else shape.start
                bisect.insort(queue, _Trial(shape.cost + _price(dropped), squares, trial.number, dropped))
    if not found and most == math.inf:
        # The last resort is the case's own inputs with the usual guesses, beside which any value may differ.
        shape = shapes[0]
        dropped = shape.contradicted | shape.wanted.keys() - {it.name for it in shape.stated.values()}
        found = list(filter(None, most_usual(shape, frozenset(dropped), shape.start)[:1]))
    return sorted((_restored(it) for it in found if it.cost <= best + margin), key=lambda it: round(it.cost, 6))


@dataclass(frozen=True)
class _Trial:
    """A shape without some values. No explanation of it costs less than `bound`."""

    bound: float
    squares: float
    number: int
    dropped: frozenset[str]

    def __lt__(self, other: _Trial) -> bool:
        return self._order() < other._order()

    def _order(self) -> tuple[float, float, int, list[str]]:
        return round(self.bound, 6), round(self.squares, 2), self.number, sorted(self.dropped)


def _price(dropped: frozenset[str]) -> float:
    return sum(SLIP + _DEARER.get(name.rpartition(".")[0], 0) for name in dropped)


def _likeliest(system: System, nearest: Numbers, depth: int) -> list[tuple[float, str]]:
    """Return the values without one of which the rest may agree; or else the one that is most in the way."""
    suspects = system.suspects(nearest)
    total = system.squares(nearest)
    # Values that are all within their intervals have no more squares than their number.
    most = min(len(suspects) + 0.05 * total, 0.8 * total)
    enough = [it for it in suspects if it[0] <= most]
    return enough[: _BRANCHES[min(depth, len(_BRANCHES) - 1)]] or suspects[:1]


def _restored(explanation: Explanation) -> Explanation:
    """Take back each dropped value that agrees after all, as the first of several that were dropped can."""
    shape, dropped = explanation.shape, explanation.dropped
    needless = {
        name for name in dropped & shape.wanted.keys() if shape.system(dropped - {name}).fits(explanation.point)
    }
    return Explanation(shape, dropped - needless, explanation.point, explanation.taken, explanation.cost)


def most_usual(
    shape: Shape, dropped: frozenset[str], point: Numbers, most: float = math.inf, first: Option | None = None
) -> tuple[Explanation | None, Rounding]:
    """Round the unknowns, after taking the `first` option. Returns no explanation that costs more than `most`.

    A usual value that only just fits, or the usual rack, can leave the others odd. Then it is tried without those.
    """

    def attempt(limit: float, rack: Option | None, *, is_snug: bool) -> tuple[Explanation | None, Rounding]:
        rounding = Rounding(shape, dropped, point, is_snug=is_snug)
        is_taken = all(rounding.take(option) for option in (first, rack) if option)
        return rounding.finish(limit) if is_taken else None, rounding

    best, rounding = attempt(most + SLIP, None, is_snug=False)
    if rounding.is_odd:
        for rack in (None, *shape.racks) if rounding.is_strained else shape.racks:
            limit = min(best.cost - 0.01, most) if best else most
            found, other = attempt(limit, rack, is_snug=rack is None)
            rounding.tried = other.tried = rounding.tried + other.tried
            if found:
                best, rounding = found, other
    return best if best and best.cost <= most else None, rounding


class Rounding:
    """From a point that fits, gives each unknown in turn the most usual value with which the rest can still fit."""

    def __init__(self, shape: Shape, dropped: frozenset[str], point: Numbers, *, is_snug: bool = False) -> None:
        self._shape, self._dropped, self._point, self._is_snug = shape, dropped, point, is_snug
        #: Whether a value that was taken only just fits.
        self.is_strained = False
        #: How many options it has tried.
        self.tried = 0
        self._squares = shape.system(dropped).squares(point)
        self._taken: dict[str, Option] = {}
        self._within: dict[str, Interval] = {}
        #: The systems in which an unknown could not have the first value that was tried, each at its nearest point.
        self._refusals: list[tuple[System, Numbers]] = []
        self._cost = shape.cost + _price(dropped)

    def finish(self, most: float = math.inf) -> Explanation | None:
        """Return the explanation, unless it would cost more than `most`, or a count cannot be a whole number."""
        for unknown in sorted(self._shape.unknowns, key=self._turn):
            if unknown.key in self._taken:
                continue
            refused = len(self._refusals)
            option = next((it for it in self._priced(unknown) if self.take(it, unknown.key)), None)
            del self._refusals[refused + (0 if option and option.cost < OTHER else 1) :]
            if not option or self._cost > most:
                return None
        return Explanation(self._shape, self._dropped, self._point, self._taken, self._cost)

    @property
    def is_odd(self) -> bool:
        """Whether it has had to take a value that is no known alternative, or many that are."""
        costs = [option.cost for option in self._taken.values()]
        return any(cost >= ROUND for cost in costs) or sum(cost >= UNUSUAL for cost in costs) > 2

    def suspects(self) -> list[tuple[float, str]]:
        """Return the values that stood most in the way of usual inputs."""
        return [it for system, point in self._refusals for it in _likeliest(system, point, 1)]

    def take(self, option: Option, key: str = "") -> bool:
        """Adopt an option if the rest can still fit."""
        pins = {own or key: value for own, value in option.pins.items()}
        limits = {it.key: Interval(*it.freedom[:2]) for it in self._shape.unknowns if it.key not in self._taken}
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
            point = nearest if system.fits(nearest := system.nearest(point)) else point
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
        """A rounded input gives way to a default: x_n1 = 0.263 is likelier than x_n1 = 0.26 on an odd rack."""
        stated = self._shape.stated.get(unknown.key)
        if stated and stated.name not in self._dropped:
            return 2 if stated.half else 0
        return 1 if unknown.is_default else 3

    def _priced(self, unknown: Unknown) -> Iterator[Option]:
        for option in self._options(unknown):
            is_likely = option.is_guess or unknown.likely.holds(option.pins.get(unknown.key, unknown.likely.low))
            yield (
                option if is_likely or unknown.key in self._shape.stated else option._replace(cost=option.cost + ROUND)
            )

    def _options(self, unknown: Unknown) -> Iterator[Option]:
        key, stated = unknown.key, self._shape.stated.get(unknown.key)
        if stated and stated.name not in self._dropped:
            yield Option(0, {key: stated.value}, is_guess=True)
            value = self._centred(key)
            cost = OTHER if abs(value - stated.value) <= unknown.rounding * 1.01 else ROUND
            tried = [near for step, _ in unknown.steps for near in multiples(value, step)]
            near = Interval(stated.value - stated.half, stated.value + stated.half)
            yield from (Option(cost, {key: it}) for it in dict.fromkeys(tried) if near.holds(it) and it != stated.value)
            yield from (Option(cost, {key: it}) for it in (round(value, 4), value))
            return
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
