"""A figure at a scale: its lines, arrowheads and labels, in mm of paper with y upwards."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from gostreport.base.text import Lang, Text, decimal
from gostreport.calc.drawing import (
    Angle,
    Annotation,
    Callout,
    Circle,
    Distance,
    Figure,
    Mark,
    Point,
    Polyline,
    Shape,
    step,
)
from gostreport.writers.figures.labels import GAP, Label, Paper
from gostreport.writers.figures.plane import Bounds, along, arc, between, bounds_of, heading

#: In mm.
LETTERS, ARROW, DOT, OVERSHOOT, _LEVEL = 3.0, 2.4, 0.8, 1.2, 6.5
#: Where along its line a dimension's label is tried.
_SHARES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.25, 0.75, 0.2, 0.8, 0.12, 0.88)
#: GOST 2.302, largest first. The last reductions are its scales for general plans.
_ENLARGED = (1000, 500, 400, 200, 100, 50, 40, 20, 10, 5, 4, 2.5, 2, 1)
_REDUCED = (
    2,
    2.5,
    4,
    5,
    10,
    15,
    20,
    25,
    40,
    50,
    75,
    100,
    200,
    400,
    500,
    800,
    1000,
    2000,
    5000,
    10000,
    20000,
    25000,
    50000,
)
_SCALES = (*_ENLARGED, *(1 / it for it in _REDUCED))


@dataclass
class Note:
    """An annotation as it is drawn. `track` is its dimension line or arc; a callout has one point."""

    annotation: Annotation
    label: Label
    track: tuple[Point, ...]
    lines: list[tuple[Point, ...]] = field(default_factory=list)
    arrows: list[tuple[Point, ...]] = field(default_factory=list)


@dataclass(frozen=True)
class LaidOutFigure:
    """A whole figure."""

    scale: float
    shapes: list[Shape]
    notes: list[Note]
    bounds: Bounds

    def print_scale(self, lang: Lang) -> str:
        """Return the scale as a caption gives it, such as 1:2,5."""
        return decimal(f"{self.scale:g}:1" if self.scale >= 1 else f"1:{1 / self.scale:g}", lang)


def fit(figure: Figure, lang: Lang, width: float, height: float, letters: float = LETTERS) -> LaidOutFigure:
    """Lay a figure out at the largest standard scale at which it fits, with a type size of `letters` mm."""
    size = bounds_of(point for shape in figure.shapes for point in _outline(shape))
    for scale in _SCALES:
        if size.width * scale <= width and size.height * scale <= height:
            shapes, notes, paper = _draw(figure, lang, scale, letters)
            # Labels only add to the bounds, and they are the slow part.
            if (box := paper.bounds).width <= width and box.height <= height:
                _place_labels(notes, paper)
                if (box := paper.bounds).width <= width and box.height <= height:
                    return LaidOutFigure(scale, shapes, notes, box)
                if max(size.width, size.height) * scale < min(width, height) / 2:
                    break
    return lay_out(figure, lang, scale, letters)


def stretch(figure: Figure, lang: Lang, width: float, height: float) -> LaidOutFigure:
    """Lay a figure out for a screen, where no scale is stated: its shapes fill the box, and its labels stand around."""
    size = bounds_of(point for shape in figure.shapes for point in _outline(shape))
    return lay_out(figure, lang, 1 / max(size.width / width, size.height / height), LETTERS)


def lay_out(figure: Figure, lang: Lang, scale: float, letters: float) -> LaidOutFigure:
    """Lay a figure out at this scale, with a type size of `letters` mm."""
    shapes, notes, paper = _draw(figure, lang, scale, letters)
    _place_labels(notes, paper)
    return LaidOutFigure(scale, shapes, notes, paper.bounds)


def _draw(figure: Figure, lang: Lang, scale: float, letters: float) -> tuple[list[Shape], list[Note], Paper]:
    shapes, paper = [_scaled(shape, scale) for shape in figure.shapes], Paper()
    for shape in shapes:
        if isinstance(shape, Polyline) and shape.closed:
            paper.add_area(shape.points)
        else:
            paper.add_line(_outline(shape))
    notes = [note for annotation in figure.annotations if (note := _note(annotation, lang, scale, letters))]
    for note in notes:
        for line in (*note.lines, *note.arrows):
            paper.add_line(line)
    return shapes, notes, paper


def _times(point: Point, scale: float) -> Point:
    return point[0] * scale, point[1] * scale


def _scaled(shape: Shape, scale: float) -> Shape:
    if isinstance(shape, Polyline):
        return replace(shape, points=tuple(_times(point, scale) for point in shape.points))
    if isinstance(shape, Circle):
        return replace(shape, centre=_times(shape.centre, scale), radius=shape.radius * scale)
    return replace(shape, at=_times(shape.at, scale))


def _outline(shape: Shape) -> tuple[Point, ...]:
    if isinstance(shape, Mark):
        return tuple(step(shape.at, angle, 1.4 * DOT) for angle in range(45, 406, 90))
    return shape.points if isinstance(shape, Polyline) else arc(shape.centre, shape.radius, 0, 360)


def _note(annotation: Annotation, lang: Lang, scale: float, letters: float) -> Note | None:
    what = annotation.label if isinstance(annotation, Callout) else annotation.value
    if isinstance(what, Text):
        label = Label("", what.say(lang), letters)
    elif what.value is None:
        return None
    else:
        label = Label(what.symbol, f" = {what.print(lang)}", letters)
    if isinstance(annotation, Callout):
        return Note(annotation, label, (_times(annotation.at, scale),))
    if isinstance(annotation, Angle):
        track = arc(_times(annotation.vertex, scale), annotation.radius * scale, annotation.start, annotation.end)
        return _with_arrows(Note(annotation, label, track, [track]))

    side, ends = annotation.side, [_times(point, scale) for point in (annotation.start, annotation.end)]
    reach = max(along(point, side) for point in (*ends, _times(annotation.clear or annotation.start, scale)))
    reach += annotation.level * _LEVEL * letters / LETTERS
    track = tuple(step(end, side, reach - along(end, side)) for end in ends)
    lines = [track, *((end, step(foot, side, OVERSHOOT)) for end, foot in zip(ends, track, strict=True))]
    return _with_arrows(Note(annotation, label, track, lines))


def _with_arrows(note: Note) -> Note:
    """Arrowheads stand outside a dimension that is too short for them."""
    track = note.track
    short = sum(itertools.starmap(math.dist, itertools.pairwise(track))) < 2.4 * ARROW
    for tip, before in ((track[0], track[1]), (track[-1], track[-2])):
        back = heading(before, tip) if short else heading(tip, before)
        note.arrows.append((tip, step(tip, back, ARROW, ARROW / 6), step(tip, back, ARROW, -ARROW / 6), tip))
        if short:
            note.lines.append((tip, step(tip, back, 1.5 * ARROW)))
    return note


def _place_labels(notes: list[Note], paper: Paper) -> None:
    """Those that stand on their own lines go first: a leader can go anywhere."""
    left = []
    for note in notes:
        if placed := paper.first_free(_on_track(note)):
            note.label = placed
        else:
            left.append(note)
    for note in left:
        annotation, track = note.annotation, note.track
        if isinstance(annotation, Distance):
            note.label = paper.lead(note.label, [between(track[0], track[1], 0.5)], annotation.side)
        elif isinstance(annotation, Angle):
            note.label = paper.lead(note.label, [track[len(track) * third // 3] for third in (1, 2)])
        else:
            note.label = paper.lead(note.label, track, annotation.side)


def _readable(direction: float) -> float:
    """Return the direction of a line so that it reads from below or from the right."""
    return 90 - round(90 - direction, 6) % 180


def _on_track(note: Note) -> Iterator[Label]:
    annotation, label, (start, *_, end) = note.annotation, note.label, (*note.track[:1], *note.track)
    if isinstance(annotation, Callout):
        return
    lift = GAP + ARROW / 6
    if isinstance(annotation, Distance):
        angle, length = _readable(annotation.side + 90), math.dist(start, end)
        for share in _SHARES:
            if min(share, 1 - share) * length >= label.width / 2:
                yield replace(label, at=step(between(start, end, share), angle, 0, lift), angle=angle)
    elif math.dist(start, end) >= 0.9 * label.width:
        for share in _SHARES[:5]:
            index = round(share * (len(note.track) - 1))
            outward = annotation.start + (annotation.end - annotation.start) * index / (len(note.track) - 1)
            angle = _readable(outward + 90)
            # The label keeps to the arc's outer side, whichever way up it reads.
            upright = math.cos(math.radians(angle + 90 - outward)) > 0
            yield replace(
                label, at=step(note.track[index], outward, lift + (0 if upright else label.height)), angle=angle
            )
