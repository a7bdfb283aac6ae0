"""The cheapest explanations of a drawing: a shape, the values that are wrong, and the most usual inputs that fit."""

from __future__ import annotations

import bisect
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from gostreport.standards.fitting.rounding import Explanation, Suspect, likeliest_suspects, most_usual, price_of
from gostreport.standards.fitting.shapes import (
    SLIP,
    Evidence,
    Shape,
)
from gostreport.standards.fitting.solver import Numbers

#: Explanations whose costs are this close are equally good.
_TIE = 0.15
#: A value is in doubt if an explanation that blames it costs no more than this over the best.
_DOUBT = 2.25
#: A miss is slight if it is under this share of the least slip.
_SLIGHT = 0.8
#: One wrong value beside ordinary inputs costs no more than this.
_PLAIN_SLIP = 1.5 * SLIP
#: To be believed, a wrong input of [gear] must explain the drawing so much more cheaply, and cost no more than this.
_DOUBTED_SAVES, _DOUBTED_MOST = SLIP / 2, 2 * SLIP
#: The search is broad for so many trials. It stops by their count, and not by the time, so every machine agrees.
_BROAD_TRIALS, _MOST_TRIALS = 80, 150
#: Trying one value of an unknown counts as this share of a trial.
_OPTION = 0.2
#: The sum of squares that a slip of about a millimetre leaves.
_GROSS = 1000

ShapesOf = Callable[[Evidence], Sequence[Shape]]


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


def fit_case(evidence: Evidence, shapes_of: ShapesOf) -> Fit:
    """Explain a drawing. Where that takes more than a plain slip, see whether one wrong input of [gear] would do."""
    shapes = shapes_of(evidence)
    near = explain(shapes, margin=_DOUBT)
    tied = _equally_good(near, evidence)
    best = tied[0]
    is_strained = best.cost > _PLAIN_SLIP and best.dropped.intersection(evidence.drawing)
    if is_strained and (fit := _with_one_input_wrong(evidence, shapes_of, best)):
        return fit
    # Of the explanations that also blame a value, the cheapest is kept.
    blaming = {id: it for it in reversed(near) if it.dropped > best.dropped for id in it.dropped - best.dropped}
    return Fit(evidence, shapes, tied, best, {id: blaming[id] for id in evidence.drawing if id in blaming})


def _equally_good(near: Sequence[Explanation], evidence: Evidence) -> list[Explanation]:
    """Return the cheapest explanations that blame the fewest values.

    Where some pair has a value, it is not blamed for a slight miss, nor if that pair is only as good as a slip.
    """
    fewest = min(len(it.dropped) for it in near)
    fair = [it for it in near if len(it.dropped) == fewest or not _misses_slightly(it, evidence)]
    cheapest = [it for it in fair if it.cost <= fair[0].cost + _TIE]
    fewest = min(len(it.dropped) for it in cheapest)
    return [it for it in cheapest if len(it.dropped) == fewest]


def _misses_slightly(explanation: Explanation, evidence: Evidence) -> bool:
    ids = [id for id in explanation.dropped if id in evidence.drawing and id in explanation.values]
    return any(abs(explanation.values[id] - evidence.drawing[id]) < _SLIGHT * evidence.reach(id) for id in ids)


def _with_one_input_wrong(evidence: Evidence, shapes_of: ShapesOf, best: Explanation) -> Fit | None:
    """Fit again with the inputs of [gear] as values of the drawing. Return that fit if it blames just one of them."""
    given = {
        key: evidence.inputs[key]
        for key, stated in best.shape.stated.items()
        if not stated.name and f"gear.{key}" not in best.shape.wanted
    }
    if not given:
        return None
    as_drawn = replace(
        evidence,
        inputs={key: value for key, value in evidence.inputs.items() if key not in given},
        drawing={**evidence.drawing, **given},
        drawn=evidence.drawn | {key: (key, value) for key, value in given.items()},
    )
    shapes = shapes_of(as_drawn)
    found = explain(shapes, most=min(best.cost - _DOUBTED_SAVES, _DOUBTED_MOST))
    if not found or len(found[0].dropped) != 1:
        return None
    (key,) = found[0].dropped
    return Fit(evidence, shapes, found[:1], found[0], doubted=key) if key in given else None


def explain(shapes: Sequence[Shape], most: float = math.inf, margin: float = _TIE) -> list[Explanation]:
    """Return the cheapest explanation, and those within a margin of it; none that costs more than `most`."""
    found = _Trials(shapes, most, margin).run()
    if not found and most == math.inf:
        found = _last_resort(shapes[0])
    return sorted(map(_restored, found), key=lambda it: round(it.cost, 6))


def _last_resort(shape: Shape) -> list[Explanation]:
    """Take the case's own inputs with the usual guesses, beside which any other value may differ."""
    dropped = shape.contradicted | (shape.wanted.keys() - {it.name for it in shape.stated.values()})
    explanation = most_usual(shape, frozenset(dropped), shape.start).explanation
    return [explanation] if explanation else []


def _restored(explanation: Explanation) -> Explanation:
    """Take back each dropped value that agrees after all, as the first of several that were dropped can."""
    shape, dropped = explanation.shape, explanation.dropped
    needless = {
        name for name in dropped & shape.wanted.keys() if shape.system(dropped - {name}).fits(explanation.point)
    }
    return Explanation(shape, dropped - needless, explanation.point, explanation.taken, explanation.cost)


@dataclass(frozen=True)
class _Trial:
    """The shape of this `number` without some values. No explanation of it costs less than `bound`."""

    bound: float
    squares: float
    number: int
    dropped: frozenset[str]

    def __lt__(self, other: _Trial) -> bool:
        return self._order() < other._order()

    def _order(self) -> tuple[float, float, int, list[str]]:
        return round(self.bound, 6), round(self.squares, 2), self.number, sorted(self.dropped)


class _Trials:
    """Tries the cheapest first. A trial that fails, or fits only an odd pair, leads to some with one value fewer."""

    def __init__(self, shapes: Sequence[Shape], most: float, margin: float) -> None:
        self._shapes, self._margin = shapes, margin
        self._queue = sorted(
            _Trial(shape.cost + price_of(shape.contradicted), 0, number, shape.contradicted)
            for number, shape in enumerate(shapes)
        )
        #: The point to start from, for each further trial that was ever queued.
        self._starts: dict[tuple[int, frozenset[str]], Numbers] = {}
        self._found: list[Explanation] = []
        self._least_cost, self._count = most, 0.0

    def run(self) -> list[Explanation]:
        """Return the explanations within the margin of the cheapest."""
        while self._queue and self._queue[0].bound <= self._limit:
            if self._count > _MOST_TRIALS and self._least_cost < math.inf:
                break
            self._count += 1
            self._try(self._next())
        return [it for it in self._found if it.cost <= self._limit]

    @property
    def _limit(self) -> float:
        return self._least_cost + self._margin

    def _next(self) -> _Trial:
        if self._count < _BROAD_TRIALS or self._found:
            return self._queue.pop(0)
        # So much is wrong that only the most promising line is followed to its end.
        deepest, *others = sorted(self._queue, key=lambda it: (-len(it.dropped), it.squares, it.number))
        self._queue = sorted(others)
        return deepest

    def _try(self, trial: _Trial) -> None:
        shape = self._shapes[trial.number]
        system = shape.system(trial.dropped)
        point, fits = system.settle(self._starts.get((trial.number, trial.dropped), shape.start))
        if fits:
            self._branch(trial, self._round(trial, point), point)
            return
        suspects = likeliest_suspects(system, point, len(trial.dropped - shape.contradicted))
        if system.squares(point) > _GROSS:
            # A gross error drags the fit so far that others take the blame. It shows better from the start.
            suspects = [*system.suspects(shape.start, is_nearest=False)[:1], *suspects]
        self._branch(trial, suspects, shape.start)

    def _round(self, trial: _Trial, point: Numbers) -> list[Suspect]:
        """Keep the most usual pair that fits. If one more slip might cost no more than it, return the suspects."""
        rounding = most_usual(self._shapes[trial.number], trial.dropped, point, self._limit)
        self._count += _OPTION * rounding.tried
        if explanation := rounding.explanation:
            self._found.append(explanation)
            self._least_cost = min(self._least_cost, explanation.cost)
            if explanation.cost <= trial.bound + SLIP - self._margin:
                return []
        return rounding.suspects()

    def _branch(self, trial: _Trial, suspects: Sequence[Suspect], start: Numbers) -> None:
        """Queue a trial without each suspect; only without the first, once the search is no longer broad."""
        for squares, name in suspects if self._count < _BROAD_TRIALS else suspects[:1]:
            dropped = trial.dropped | {name}
            if (trial.number, dropped) not in self._starts:
                self._starts[trial.number, dropped] = start
                bound = self._shapes[trial.number].cost + price_of(dropped)
                bisect.insort(self._queue, _Trial(bound, squares, trial.number, dropped))
