"""How firmly an explanation stands: what the other values confirm, and how far each fitted input may be off."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from gostreport.standards.fitting.search import Explanation
from gostreport.standards.fitting.shapes import UNUSUAL, Evidence, Shape
from gostreport.standards.fitting.solver import Interval, System, id_of


def _system(explanation: Explanation, released: Collection[str] = ()) -> System:
    """Return the system in which only what was fitted can move."""
    free = {*explanation.fitted, *released}
    return explanation.shape.system(explanation.dropped, explanation.taken.keys() - free)


def ranges_of(explanation: Explanation, keys: Collection[str] = ()) -> dict[str, Interval]:
    """Return the limits within which each fitted unknown, and each of these, still fits."""
    system, point, found = _system(explanation, keys), explanation.point, {}
    polytope = system.polytope(point)
    for number, (key, freedom) in enumerate(system.free.items()):
        found[key] = Interval(*(point[key] + polytope.extreme(number, sign) * freedom.scale for sign in (-1, 1)))
    return found


def unconfirmed(explanation: Explanation, evidence: Evidence, shapes: Sequence[Shape]) -> set[str]:
    """Return the ids of the drawing's values that could be wrong without any other value showing it."""
    shape, found = explanation.shape, set()
    states = {it.name: key for key, it in shape.stated.items() if it.name}
    for id in evidence.drawing:
        if id in explanation.dropped:
            continue
        if id in shape.wanted:
            system = _system(explanation, [states[id]] if id in states else [])
            if _leeway(system, explanation, id) > evidence.reach(id):
                found.add(id)
        elif id in shape.words and id not in evidence.inputs:
            if _another_word_fits(explanation, id, shapes):
                found.add(id)
        elif any(id == own for own, _ in evidence.drawn.values()):
            found.add(id)
    return found


def _leeway(system: System, explanation: Explanation, id: str) -> float:
    """Return how far from the drawing's value the other values let it be."""
    number, interval = len(system.free) + list(system.wanted).index(id), system.wanted[id]
    polytope = system.polytope(explanation.point)
    polytope.bounds[number] = -math.inf, math.inf
    miss = explanation.values[id] - interval.middle
    return max(abs(miss + polytope.extreme(number, sign) * interval.half) for sign in (-1, 1))


def _another_word_fits(explanation: Explanation, id: str, shapes: Sequence[Shape]) -> bool:
    own = explanation.shape
    for shape in shapes:
        if shape.words[id] != own.words[id] and shape.cost <= own.cost + (UNUSUAL if id == "form" else math.inf):
            pinned = explanation.taken.keys() - {*explanation.fitted}
            if shape.system(explanation.dropped, pinned).settle({**shape.start, **explanation.point})[1]:
                return True
    return False


def forced(explanation: Explanation, unchecked: Collection[str]) -> Iterator[tuple[str, list[str]]]:
    """Yield each unusual input that only unchecked values ask for, with the ids of those values."""
    shape, point = explanation.shape, explanation.point
    whole = _system(explanation)
    slopes = dict(zip(whole.free, whole.slopes(point, whole.misses(point)), strict=True))
    stating = {it.name for it in shape.stated.values()}
    for unknown in shape.unknowns:
        key = unknown.key
        if key not in explanation.unusual:
            continue
        moved = [name for name, slope in zip(whole.wanted, slopes[key], strict=True) if abs(slope) > 0.1]
        sources = [name for name in moved if name in unchecked and name not in stating]
        # Nor does it confirm another rack that it reconciles two inputs.
        sources += [name for name in moved if name.startswith("rule.") and unknown.is_default]
        if not sources:
            continue
        # Without them, does anything still stand in the way of the value that was tried first?
        stated, usual = shape.stated.get(key), next(iter(unknown.usual(explanation.values)), None)
        first = next(iter(usual.pins.values())) if usual else None
        if stated and stated.name not in explanation.dropped:
            first = stated.value
        rest = shape.system({*explanation.dropped, *sources}, explanation.taken.keys() - whole.free.keys() | {key})
        if first is None or rest.settle({**point, key: first})[1]:
            yield key, sources


def telling_apart(
    explanations: Sequence[Explanation], evidence: Evidence, measurable: Sequence[str], least: float = 2
) -> str | None:
    """Return the dimension, of those that the case lacks, that parts the most explanations by `least` tolerances."""

    def spread(id: str) -> tuple[float, float]:
        values = sorted(it.values[id] for it in explanations)
        gaps = [high - low for low, high in pairwise(values)]
        step = evidence.tolerances.usual(evidence.format_of(id))
        return sum(gap > least * step for gap in gaps), round(sum(gaps) / step, 3)

    known = {*evidence.inputs, *map(id_of, evidence.drawing)}
    ids = [id for id in measurable if id not in known and all(id in it.values for it in explanations)]
    best = max(ids, key=spread, default=None)
    return best if best and spread(best)[0] else None
