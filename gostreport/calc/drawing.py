"""Figures and drawing tables as plain geometry. A standard describes them; a renderer lays them out."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple

from gostreport.base.errors import Problem
from gostreport.base.text import Lang, Text, decimal
from gostreport.calc.formats import WHOLE_LENGTH, Format
from gostreport.calc.rows import Value, Word

#: In the gear's own millimetres, with y upwards.
Point = tuple[float, float]
#: A line that is "unseen" only bounds a hatching.
Stroke = Literal["contour", "thin", "axis", "hidden", "unseen"]


def step(start: Point, direction: float, along: float, across: float = 0.0) -> Point:
    """Go from a point along a direction, in degrees, and then to the left of it."""
    cos, sin = math.cos(math.radians(direction)), math.sin(math.radians(direction))
    return start[0] + along * cos - across * sin, start[1] + along * sin + across * cos


def cut_off_above(points: Sequence[Point], height: float) -> list[Point]:
    """Return a polyline with whatever rises above a height cut off flat."""
    kept = [points[0]] if points[0][1] <= height else []
    for (x1, y1), (x2, y2) in pairwise(points):
        if (y1 <= height) != (y2 <= height):
            kept.append((x1 + (x2 - x1) * (height - y1) / (y2 - y1), height))
        if y2 <= height:
            kept.append((x2, y2))
    return kept


@dataclass(frozen=True)
class Polyline:
    """A polyline. A closed one may be hatched at an angle, in degrees."""

    points: tuple[Point, ...]
    stroke: Stroke = "contour"
    closed: bool = False
    hatch: float | None = None


@dataclass(frozen=True)
class Circle:
    """A circle."""

    centre: Point
    radius: float
    stroke: Stroke = "contour"


@dataclass(frozen=True)
class Mark:
    """A point, drawn as a full or a hollow dot of the same size at any scale."""

    at: Point
    full: bool = True


@dataclass(frozen=True)
class Size:
    """What a working drawing prints on a dimension: no symbol, but its signs and its limit deviations."""

    text: Text
    upper: Text | None = None
    lower: Text | None = None


@dataclass(frozen=True)
class Distance:
    """A linear dimension, measured across `side`: the direction, in degrees, in which its line is set off.

    The line stands `level` steps beyond `clear`, or else beyond the farther of its two points. The axis of a
    `datum`'s surface is what runouts are measured from.
    """

    value: Value | Size
    start: Point
    end: Point
    side: float
    level: float = 1
    clear: Point | None = None
    diameter: bool = False
    datum: bool = False


@dataclass(frozen=True)
class Angle:
    """An angular dimension, anticlockwise from `start` to `end` (degrees).

    Without a radius the renderer chooses one, and draws both sides out to the arc.
    """

    value: Value | Size
    vertex: Point
    start: float
    end: float
    radius: float | None = None


@dataclass(frozen=True)
class Callout:
    """Words or a value, set near a point and joined to it by a leader, best in the direction `side`."""

    label: Text | Value
    at: Point
    side: float | None = None


class Spot(NamedTuple):
    """A point of a surface, and the way out of it. `beyond` mm of paper take it along the surface's extension line."""

    at: Point
    outward: float
    beyond: float = 0.0


@dataclass(frozen=True)
class Sign:
    """One of a working drawing's signs. The renderer picks the best of its spots."""

    kind: Literal["runout", "datum", "roughness", "radius"]
    text: Text
    spots: tuple[Spot, ...]


#: The letter of the one datum. It is the same in both alphabets.
DATUM = "A"

Shape = Polyline | Circle | Mark
Annotation = Distance | Angle | Callout | Sign


@dataclass
class Figure:
    """One view. `height` is the most it may take on the page, in mm; `for_cad` puts it in the DXF."""

    caption: Text
    height: float
    shapes: list[Shape] = field(default_factory=list)
    annotations: list[Annotation] = field(default_factory=list)
    for_cad: bool = True
    #: What the DXF adds, having more room than a page.
    cad_annotations: list[Annotation] = field(default_factory=list)


@dataclass(frozen=True)
class DrawingEntry:
    """One line of a working drawing's parameter table. Without a value the cell is left for the designer."""

    name: Text
    symbol: str
    value: Value | Word | Text | None
    #: The key of the case that finishes it: with its deviations, or with the text of its empty cell.
    key: str = ""
    #: The upper and the lower limit deviation, in mm.
    deviations: tuple[float, float] = (0.0, 0.0)
    #: The measured size that the line belongs to, where a table may have several: "chord" or "span".
    size: str = ""
    #: Whether it is a tolerance. A sheet has those in a section of their own, and keeps its tables to one page.
    is_tolerance: bool = False

    def print(self, lang: Lang) -> str:
        """Return what the value's cell holds. A drawing gives lengths without their unit."""
        if isinstance(self.value, Text):
            return self.value.say(lang)
        upper, lower = self.deviations
        both = f"\u00a0±\u00a0{decimal(self._digits()[0], lang)}" if upper == -lower != 0 else ""
        return "" if self.value is None else self.value.print(lang) + both

    def print_limits(self, lang: Lang) -> tuple[str, ...]:
        """Return the upper and the lower deviation. One that is zero is empty, and so are two that `print` shows."""
        if self.deviations[0] == -self.deviations[1]:
            return "", ""
        pairs = zip(self.deviations, self._digits(), strict=True)
        return tuple(decimal(f"+{digits}" if it > 0 else digits, lang) if it else "" for it, digits in pairs)

    @property
    def deviations_format(self) -> Format:
        """Both deviations have as many decimals as the finer one."""
        return WHOLE_LENGTH.fitting(self.deviations[0]).fitting(self.deviations[1])

    def _digits(self) -> list[str]:
        return [self.deviations_format.print(it, "en") for it in self.deviations]


@dataclass(frozen=True)
class DrawingTable:
    """A gear's parameter table in its three parts: main data, inspection, reference."""

    title: Text
    parts: tuple[tuple[DrawingEntry, ...], ...]


@dataclass(frozen=True)
class Drawings:
    """Everything that is drawn for a sheet, with a remark on the figures and one on the tables."""

    figures: tuple[Figure, ...]
    about_figures: Text
    tables: tuple[DrawingTable, ...]
    about_tables: Text


@dataclass(frozen=True)
class WorkingDrawing:
    """One gear's drawing, but for its frame. Below `least_scale` its teeth are too small to read."""

    name: Text
    section: Figure
    least_scale: float
    detail: Figure | None
    table: DrawingTable
    #: The numbered lines above the title block.
    requirements: tuple[Text, ...]
    #: What is doubtful or missing in its body.
    warnings: tuple[Problem, ...]
