"""Finds each label a place that touches no line, no hatching and no other label."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from gostreport.calc.drawing import Point, step
from gostreport.writers.figures.plane import Bounds, Segment, between, bounds_of, cross, edges, inside
from gostreport.writers.fonts import width
from gostreport.writers.html.symbols import typeset

#: In ems: how far a label's box reaches below and above its baseline, and past its ends.
DESCENT, _ASCENT, _MARGIN = 0.36, 0.8, 0.15
#: In mm: between a label's box and the line that it stands on.
GAP = 0.25
#: The size of limit deviations, as a share of their number's.
LIMITS = 0.62
#: In mm: the side of a tolerance frame's cell, and the width of the roughness sign before its words.
CELL, TICK = 7.0, 7.0
_DIRECTIONS = [angle for angle in range(0, 360, 15) if angle % 90]
#: In mm of leader: what it costs to cross a line or a label, to leave the bounds by 1 mm, and to face backwards.
_CROSSING, _OVER_LABEL, _OUTSIDE, _WRONG_SIDE = 3.0, 200.0, 1.2, 12.0


@dataclass(frozen=True)
class Label:
    """A symbol and the text after it, of `size` mm. The middle of its box's lower edge is `at`."""

    symbol: str
    text: str
    size: float
    at: Point = (0.0, 0.0)
    angle: float = 0.0
    leader: tuple[Point, ...] = ()
    #: The upper and the lower deviation, which stand one over the other after the text.
    limits: tuple[str, str] = ("", "")
    #: The sign that is drawn around the text, and fills the box.
    sign: Literal["", "runout", "datum", "roughness"] = ""
    #: Which end must stay in its place, should a CAD program set the text in another typeface.
    align: Literal["left", "centre"] = "centre"

    @cached_property
    def width(self) -> float:
        """The width of the lettering, or of its sign."""
        ems = (typeset(self.symbol)[1] if self.symbol else 0) + width(self.text)
        if any(self.limits):
            ems += LIMITS * (max(map(width, self.limits)) + width(" "))
        if self.sign == "datum":
            return CELL
        return ems * self.size + {"": 0, "runout": 2 * CELL + 3, "roughness": TICK + 1}[self.sign]

    @property
    def height(self) -> float:
        """The height of its box."""
        if self.sign:
            return CELL
        return (DESCENT + _ASCENT + (0.1 if self.limits[0] else 0)) * self.size

    @cached_property
    def corners(self) -> tuple[Point, ...]:
        """Its box, with a little air at the ends."""
        half = self.width / 2 + _MARGIN * self.size
        box = ((-half, 0.0), (half, 0.0), (half, self.height), (-half, self.height))
        return tuple(step(self.at, self.angle, *corner) for corner in box)


class Paper:
    """What is on the paper so far."""

    def __init__(self) -> None:
        self._lines: list[tuple[Bounds, Segment]] = []
        self._areas: list[tuple[Bounds, Sequence[Point]]] = []
        self._labels: list[Label] = []

    @property
    def bounds(self) -> Bounds:
        """The rectangle that holds it all."""
        return bounds_of(point for _, segment in self._lines for point in segment)

    def add_line(self, points: Sequence[Point], *, closed: bool = False) -> None:
        """Keep labels off a line."""
        self._lines += ((bounds_of(segment), segment) for segment in edges(points, closed))

    def add_area(self, polygon: Sequence[Point]) -> None:
        """Keep labels out of a polygon."""
        self.add_line(polygon, closed=True)
        self._areas.append((bounds_of(polygon), polygon))

    def first_free(self, candidates: Iterable[Label]) -> Label | None:
        """Take the first of these places that is free."""
        free = (label for label in candidates if self._is_free(label) and self._leader_cost(label) < _OVER_LABEL)
        return next(map(self._take, free), None)

    def cheapest(self, candidates: Iterable[tuple[float, Label]]) -> Label | None:
        """Take the free place whose own cost, with what its leader crosses, is the least."""
        best, least = None, _OVER_LABEL
        for cost, label in sorted(candidates, key=lambda it: it[0]):
            if cost >= least:
                break
            if self._is_free(label) and (cost := cost + self._leader_cost(label)) < least:
                best, least = label, cost
        return self._take(best) if best else None

    def lead(self, label: Label, anchors: Sequence[Point], side: float | None = None) -> Label:
        """Set a label on a shelf at the cheapest free place, with a leader from one of the anchors."""
        frame, best, least = self.bounds, label, math.inf
        for ring in itertools.count():
            length = 3 + 2 * ring * (1 + ring / 20)
            if length >= least:
                break
            for anchor, direction in itertools.product(anchors, _DIRECTIONS):
                knee, span = step(anchor, direction, length), label.width + 2 * _MARGIN * label.size
                end = (knee[0] + math.copysign(span, knee[0] - anchor[0]), knee[1])
                cost = length + _OUTSIDE * _overhang(frame, bounds_of((knee, (end[0], end[1] + label.height))))
                cost += 0 if side is None else _WRONG_SIDE * (1 - math.cos(math.radians(direction - side))) / 2
                if cost >= least:
                    continue
                placed = replace(label, at=((knee[0] + end[0]) / 2, knee[1] + GAP), leader=(anchor, knee, end))
                if self._is_free(placed) and (cost := cost + self._leader_cost(placed)) < least:
                    best, least = placed, cost
        return self._take(best)

    def _take(self, label: Label) -> Label:
        self.add_area(label.corners)
        self.add_line(label.leader)
        self._labels.append(label)
        return label

    def _is_free(self, label: Label) -> bool:
        corners = label.corners
        box, sides = bounds_of(corners), list(edges(corners, closed=True))
        if any(box.meets(bounds) and inside(corners[0], area) for bounds, area in self._areas):
            return False
        near = (segment for bounds, segment in self._lines if box.meets(bounds))
        # Two labels in one row have their corners on each other's sides, so a line's middle is tried too.
        return not any(
            inside(line[0], corners) or inside(between(*line, 0.5), corners) or any(cross(line, it) for it in sides)
            for line in near
        )

    def _leader_cost(self, label: Label) -> float:
        cost = 0.0
        for part in edges(label.leader):
            box = bounds_of(part)
            cost += _CROSSING * sum(box.meets(bounds) and cross(part, line) for bounds, line in self._lines)
            cost += _OVER_LABEL * sum(
                cross(part, side) for other in self._labels for side in edges(other.corners, True)
            )
        return cost


def _overhang(frame: Bounds, box: Bounds) -> float:
    """A page has width to spare, and little height."""
    sideways = max(frame.left - box.left, box.right - frame.right, 0)
    return sideways / 6 + max(frame.bottom - box.bottom, box.top - frame.top, 0)
