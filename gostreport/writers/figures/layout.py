"""A figure at a scale: its lines, arrowheads and labels, in mm of paper with y upwards."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from gostreport.base.text import Lang, Text, decimal, same
from gostreport.calc.drawing import (
    DATUM,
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
    Sign,
    Size,
    Spot,
    step,
)
from gostreport.writers.figures import signs
from gostreport.writers.figures.labels import GAP, Label, Paper
from gostreport.writers.figures.plane import Bounds, along, arc, between, bounds_of, heading

#: In mm.
LETTERS, ARROW, DOT, OVERSHOOT, _LEVEL = 3.0, 2.4, 0.8, 1.2, 6.5
#: In mm: the type size up to which arrowheads keep their size; and the least and the most radius of an angle's arc.
_ARROW_LETTERS, _LEAST_ARC, _MOST_ARC = 3.8, 13.0, 24.0
#: In mm: how far past a dimension's end its number is tried, when there is no room between the arrows.
_PAST_THE_END = (4.5, 7, 10, 13, 16, 20, 25)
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
SCALES = (*_ENLARGED, *(1 / it for it in _REDUCED))


@dataclass
class Note:
    """An annotation as it is drawn. `track` is its dimension line or arc; a callout has one point."""

    annotation: Annotation
    label: Label
    track: tuple[Point, ...]
    lines: list[tuple[Point, ...]] = field(default_factory=list)
    arrows: list[tuple[Point, ...]] = field(default_factory=list)

    @property
    def lettering(self) -> list[Label]:
        """Its texts. Those of a sign each have a place within its box."""
        return signs.lettering(self.label) if self.label.sign else [self.label]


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


def extent(figure: Figure) -> Bounds:
    """Return the bounds of a figure's shapes, at their own size."""
    return bounds_of(point for shape in figure.shapes for point in _outline(shape))


def fit(figure: Figure, lang: Lang, width: float, height: float, letters: float = LETTERS) -> LaidOutFigure:
    """Lay a figure out at the largest standard scale at which it fits, with a type size of `letters` mm."""
    size = extent(figure)
    for scale in SCALES:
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
    size = extent(figure)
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
    for note in list(notes):
        if isinstance(note.annotation, Distance) and note.annotation.datum:
            # On the dimension's own line, the sign means the surface's axis.
            foot = min(note.track, key=lambda point: point[1])
            sign = Sign("datum", same(DATUM), (Spot(_times(foot, 1 / scale), -90),))
            notes.append(_sign_note(sign, lang, scale, letters))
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
    if isinstance(annotation, Sign):
        return _sign_note(annotation, lang, scale, letters)
    what = annotation.label if isinstance(annotation, Callout) else annotation.value
    if isinstance(what, Text):
        label = Label("", what.say(lang), letters)
    elif isinstance(what, Size):
        upper, lower = (limit.say(lang) if limit else "" for limit in (what.upper, what.lower))
        label = Label("", what.text.say(lang), letters, limits=(upper, lower))
    elif what.value is None:
        return None
    else:
        label = Label(what.symbol, f" = {what.print(lang)}", letters)
    if isinstance(annotation, Callout):
        return Note(annotation, label, (_times(annotation.at, scale),))
    if isinstance(annotation, Angle):
        return _angle_note(annotation, label, scale)

    side, ends = annotation.side, [_times(point, scale) for point in (annotation.start, annotation.end)]
    reach = max(along(point, side) for point in (*ends, _times(annotation.clear or annotation.start, scale)))
    reach += annotation.level * _LEVEL * letters / LETTERS
    track = tuple(step(end, side, reach - along(end, side)) for end in ends)
    lines = [track, *((end, step(foot, side, OVERSHOOT)) for end, foot in zip(ends, track, strict=True))]
    return _with_arrows(Note(annotation, label, track, lines))


def _angle_note(angle: Angle, label: Label, scale: float) -> Note:
    vertex, sides = _times(angle.vertex, scale), (angle.start, angle.end)
    if angle.radius is not None:
        track = arc(vertex, angle.radius * scale, *sides)
        return _with_arrows(Note(angle, label, track, [track]))
    # A label with a symbol is about twice as long as a bare number.
    most = 2 * _MOST_ARC if label.symbol else _MOST_ARC
    radius = min(max(1.15 * label.width / math.radians(angle.end - angle.start), _LEAST_ARC), most)
    track = arc(vertex, radius, *sides)
    lines = [track, *((vertex, step(vertex, side, radius + OVERSHOOT)) for side in sides)]
    return _with_arrows(Note(angle, label, track, lines))


def _sign_note(sign: Sign, lang: Lang, scale: float, letters: float) -> Note:
    """Its track is its spots."""
    label = Label("", sign.text.say(lang), letters, sign="" if sign.kind == "radius" else sign.kind)
    return Note(sign, label, tuple(step(_times(it.at, scale), it.outward - 90, it.beyond) for it in sign.spots))


def arrow_length(letters: float) -> float:
    """Return the length of the arrowheads that go with a type size."""
    return ARROW * max(letters / _ARROW_LETTERS, 1)


def _with_arrows(note: Note) -> Note:
    """Arrowheads stand outside a dimension that is too short for them."""
    track, arrow = note.track, arrow_length(note.label.size)
    short = sum(itertools.starmap(math.dist, itertools.pairwise(track))) < 2.4 * arrow
    for tip, before in ((track[0], track[1]), (track[-1], track[-2])):
        back = heading(before, tip) if short else heading(tip, before)
        note.arrows.append(signs.arrowhead(tip, back, arrow))
        if short:
            note.lines.append((tip, step(tip, back, 1.5 * arrow)))
    return note


def _place_labels(notes: list[Note], paper: Paper) -> None:
    """Those that stand on their own lines go first: a leader can go anywhere."""
    left = []
    for note in notes:
        if placed := paper.first_free(_on_track(note)):
            note.label = placed
        else:
            left.append(note)
    # A working drawing's number may stand on the line's extension. It is tried later, as it may take another's place.
    for note in list(left):
        if placed := paper.first_free(_past_the_ends(note)):
            note.label = placed
            left.remove(note)
    for note in left:
        annotation, track = note.annotation, note.track
        if isinstance(annotation, Sign):
            _place_sign(note, annotation.spots, paper)
        elif isinstance(annotation, Distance):
            note.label = paper.lead(note.label, [between(track[0], track[1], 0.5)], annotation.side)
        elif isinstance(annotation, Angle):
            note.label = paper.lead(note.label, [track[len(track) * third // 3] for third in (1, 2)])
        else:
            note.label = paper.lead(note.label, track, annotation.side)


def _place_sign(note: Note, spots: Sequence[Spot], paper: Paper) -> None:
    ways = [(point, spot.outward) for point, spot in zip(note.track, spots, strict=True)]
    placed = paper.cheapest(signs.places(note.label, ways))
    note.label = placed or paper.lead(note.label, note.track, spots[0].outward)
    lines, note.arrows = signs.strokes(note.label, arrow_length(note.label.size))
    note.lines += lines


def _past_the_ends(note: Note) -> Iterator[Label]:
    annotation, label = note.annotation, note.label
    if not (isinstance(annotation, Distance) and isinstance(annotation.value, Size)):
        return
    angle = _readable(annotation.side + 90)
    first, last = sorted(note.track, key=lambda point: along(point, angle))
    for gap in _PAST_THE_END:
        # The datum's sign takes the lower end.
        for end, way in ((last, 1),) if annotation.datum else ((last, 1), (first, -1)):
            at = step(end, angle, way * (gap + label.width / 2), GAP + arrow_length(label.size) / 6)
            yield replace(label, at=at, angle=angle, leader=(end, step(end, angle, way * (gap + label.width))))


def _readable(direction: float) -> float:
    """Return the direction of a line so that it reads from below or from the right."""
    return 90 - round(90 - direction, 6) % 180


def _on_track(note: Note) -> Iterator[Label]:
    annotation, label, (start, *_, end) = note.annotation, note.label, (*note.track[:1], *note.track)
    if isinstance(annotation, Callout | Sign):
        return
    lift = GAP + arrow_length(label.size) / 6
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
