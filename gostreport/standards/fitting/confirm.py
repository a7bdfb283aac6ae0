"""How firmly an explanation stands: what the other values confirm, and how far each fitted input may be off."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from gostreport.standards.fitting.rounding import Explanation
from gostreport.standards.fitting.shapes import UNUSUAL, Evidence, Shape, Unknown
from gostreport.standards.fitting.solver import Interval, System, id_of

#: A value depends on an unknown if that moves it by this many half-widths over its scale.
_DEPENDS = 0.1


def _system(explanation: Explanation, released: Collection[str] = ()) -> System:
    """Return the system in which only what was fitted can move."""
    free = {*explanation.fitted, *released}
    return explanation.shape.system(explanation.dropped, explanation.taken.keys() - free)


def fitted_ranges(explanation: Explanation, keys: Collection[str] = ()) -> dict[str, Interval]:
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
    own, pinned = explanation.shape, explanation.taken.keys() - {*explanation.fitted}
    # Another form with free cones fits nearly any drawing, so only a usual one casts doubt on the form.
    most = own.cost + UNUSUAL if id == "form" else math.inf
    others = (shape for shape in shapes if shape.words[id] != own.words[id] and shape.cost <= most)
    return any(it.system(explanation.dropped, pinned).can_fit({**it.start, **explanation.point}) for it in others)


def forced(explanation: Explanation, unchecked: Collection[str]) -> Iterator[tuple[str, list[str]]]:
    """Yield each unusual input that only unchecked values ask for, with the ids of those values."""
    shape, point = explanation.shape, explanation.point
    whole = _system(explanation)
    slopes = dict(zip(whole.free, whole.slopes(point, whole.misses(point)), strict=True))
    pinned = explanation.taken.keys() - whole.free.keys()
    stating = {it.name for it in shape.stated.values()}
    for unknown in shape.unknowns:
        key = unknown.key
        if key not in explanation.unusual:
            continue
        moved = [name for name, slope in zip(whole.wanted, slopes[key], strict=True) if abs(slope) > _DEPENDS]
        sources = [name for name in moved if name in unchecked and name not in stating]
        if unknown.is_default:
            # An unusual rack is not confirmed just because it reconciles two inputs.
            sources += [name for name in moved if name.startswith("rule.")]
        if not sources:
            continue
        # Without them, does anything still stand in the way of the value that was tried first?
        first = _tried_first(explanation, unknown)
        rest = shape.system({*explanation.dropped, *sources}, pinned | {key})
        if first is None or rest.can_fit({**point, key: first}):
            yield key, sources


def _tried_first(explanation: Explanation, unknown: Unknown) -> float | None:
    """Return the stated value of an unknown, or else its most usual one."""
    stated = explanation.shape.stated.get(unknown.key)
    if stated and stated.name not in explanation.dropped:
        return stated.value
    usual = next(iter(unknown.usual(explanation.values)), None)
    return next(iter(usual.pins.values())) if usual else None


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
