"""A working drawing's signs: the runout frame and the datum of GOST 2.308, and the roughness of GOST 2.309."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gostreport.calc.drawing import DATUM, Point, step
from gostreport.writers.figures.labels import CELL, GAP, TICK, Label
from gostreport.writers.figures.plane import heading

Line = tuple[Point, ...]

#: In mm: the lengths of leader that are tried, and the level piece before a frame.
_LEADERS, _ELBOW = (6, 8, 10, 12, 15, 18, 21, 24, 28, 32, 37, 43, 50), 4
#: In mm of leader: what it costs to take the next of a sign's spots.
_NEXT_SPOT = 2


def arrowhead(tip: Point, back: float, length: float) -> Line:
    """Return a closed triangle that points away from the direction `back`."""
    return tip, step(tip, back, length, length / 6), step(tip, back, length, -length / 6), tip


def places(label: Label, ways: Sequence[tuple[Point, float]]) -> Iterator[tuple[float, Label]]:
    """Yield a sign's places with their costs. Its leader leaves one of the points in that point's direction."""
    for index, (point, way) in enumerate(ways):
        if label.sign == "roughness":
            # It stands on a surface that looks up. Elsewhere it needs a shelf, and any leader will do for that.
            if way == 90:
                yield _NEXT_SPOT * index, replace(label, at=(point[0], point[1] + GAP))
            continue
        run = math.cos(math.radians(way))
        for length in _LEADERS:
            knee, cost = step(point, way, length), length + _NEXT_SPOT * index
            if label.sign == "datum":
                below = way < 0
                yield cost, replace(label, at=(knee[0], knee[1] - (CELL if below else 0)), leader=(point, knee))
                continue
            # A leader that slopes goes on the way that it leans; an upright one may turn to either side.
            for side in (math.copysign(1, run),) if abs(run) > 0.6 else (-1, 1):
                if label.sign == "runout":
                    end = knee[0] + (0 if abs(run) > 0.99 else side * _ELBOW), knee[1]
                    at = end[0] + side * label.width / 2, end[1] - CELL / 2
                else:
                    end = knee[0] + side * (label.width + 1), knee[1]
                    at = (knee[0] + end[0]) / 2, end[1] + GAP
                yield cost, replace(label, at=at, leader=tuple(dict.fromkeys((point, knee, end))))


def strokes(label: Label, arrow: float) -> tuple[list[Line], list[Line]]:
    """Return a placed sign's lines and its filled triangles. Its leader is not among them."""
    left, right, foot = label.at[0] - label.width / 2, label.at[0] + label.width / 2, label.at[1]
    top = foot + CELL
    frame: Line = (left, foot), (left, top), (right, top), (right, foot), (left, foot)
    lines: list[Line] = []
    filled: list[Line] = []
    if label.leader:
        start, way = label.leader[0], heading(*label.leader[:2])
        if label.sign == "datum":
            corner = step(start, way, 0, 0.7 * arrow)
            filled.append((corner, step(start, way, 1.2 * arrow), step(start, way, 0, -0.7 * arrow), corner))
        else:
            filled.append(arrowhead(start, way, arrow))
    if label.sign == "datum":
        lines.append(frame)
    elif label.sign == "runout":
        tail, tip = (left + 2, foot + 1.2), (left + CELL - 2, top - 1.2)
        lines += [frame, *(((x, foot), (x, top)) for x in (left + CELL, right - CELL)), (tail, tip)]
        filled.append(arrowhead(tip, heading(tip, tail), arrow))
    elif label.sign == "roughness":
        lines.append((*tick((left, foot - GAP)), (right, top - GAP)))
    return lines, filled


def tick(corner: Point, height: float = CELL) -> Line:
    """Return the bare roughness sign, from the lower left corner of its box. Its legs are at 60°."""
    slope = math.tan(math.radians(30))
    x, y = corner[0] + slope * height / 2, corner[1]
    return (corner[0], y + height / 2), (x, y), (x + slope * height, y + height)


def lettering(label: Label) -> list[Label]:
    """Return the texts within a placed sign."""
    words = Label("", label.text, label.size)
    x, y = label.at[0], label.at[1] + (CELL - words.height) / 2 - 0.1 * label.size
    if label.sign == "roughness":
        return [replace(words, at=(x + TICK / 2, y))]
    texts = [replace(words, at=(x, y))]
    if label.sign == "runout":
        texts.append(replace(words, text=DATUM, at=(x + (label.width - CELL) / 2, y)))
    return texts
