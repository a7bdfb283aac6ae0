"""A laid-out figure as CAD entities, at the gear's true size. Its dimensions are real DIMENSION entities."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace

from gostreport.base.text import Lang
from gostreport.calc.drawing import Angle, Circle, Distance, Point, Polyline, Shape, Sign, Size, step
from gostreport.writers.dxf.lettering import CAPITALS, STYLE, Space, add_label, add_text, label_text
from gostreport.writers.figures.labels import Paper
from gostreport.writers.figures.layout import DOT, OVERSHOOT, LaidOutFigure, Note, arrow_length

#: Values of the dimension style: degrees, minutes and seconds; no zeros at the end; text that moves by itself.
_SEXAGESIMAL, _NO_TRAILING_ZEROS, _FREE_TEXT = 1, 8, 2
_MAIN_STYLE, _NO_TEXT = "GOSTREPORT", " "


def add_figure(
    space: Space, layout: LaidOutFigure, lang: Lang, capitals: float = CAPITALS, style: str = _MAIN_STYLE
) -> None:
    """Draw a figure at 1:1. Its lettering and arrows are enlarged, so that they plot right at the figure's scale."""
    writer = _FigureWriter(space, layout, capitals, style)
    writer.add_style(lang)
    for shape in layout.shapes:
        writer.add_shape(shape)
    for note in layout.notes:
        writer.add_note(note)


class _FigureWriter:
    def __init__(self, space: Space, layout: LaidOutFigure, capitals: float, style: str) -> None:
        self.space, self.layout, self.capitals, self.style = space, layout, capitals, style
        #: From mm of paper to the gear's own.
        self.factor = 1 / layout.scale

    def _true(self, point: Point) -> Point:
        return point[0] * self.factor, point[1] * self.factor

    def add_style(self, lang: Lang) -> None:
        document, arrow = self.space.doc, arrow_length(max((it.label.size for it in self.layout.notes), default=0))
        assert document
        style = {"dimtxsty": STYLE, "dimtxt": self.capitals, "dimasz": arrow, "dimexe": OVERSHOOT, "dimexo": 0}
        style |= {"dimdsep": ord("," if lang == "ru" else "."), "dimzin": _NO_TRAILING_ZEROS, "dimaunit": _SEXAGESIMAL}
        style |= {"dimlfac": 1, "dimscale": self.factor, "dimtad": 0, "dimtmove": _FREE_TEXT, "dimtofl": 1}
        document.dimstyles.new(self.style, style | {"dimgap": 0.1})
        # LibreCAD draws each dimension anew, by the header's values alone.
        if self.style == _MAIN_STYLE:
            document.header["$DIMSTYLE"] = self.style
            for name, value in (style | {"dimgap": 0.8, "dimtih": 0}).items():
                document.header[f"${name.upper()}"] = value

    def add_shape(self, shape: Shape) -> None:
        space = self.space
        if isinstance(shape, Polyline):
            points = list(map(self._true, shape.points))
            if shape.stroke != "unseen":
                space.add_lwpolyline(points, close=shape.closed, dxfattribs={"layer": shape.stroke})
            if shape.hatch is not None:
                hatch = space.add_hatch(dxfattribs={"layer": "hatch"})
                # The pattern itself slopes at 45°.
                hatch.set_pattern_fill("ANSI31", color=256, angle=shape.hatch - 45, scale=self.factor)
                hatch.paths.add_polyline_path(_without_repeats(points))
        elif isinstance(shape, Circle):
            space.add_circle(self._true(shape.centre), shape.radius * self.factor, {"layer": shape.stroke})
        else:
            space.add_circle(self._true(shape.at), DOT * self.factor, {"layer": "thin"})

    def add_note(self, note: Note) -> None:
        annotation, label = note.annotation, note.label
        if isinstance(annotation, Sign):
            self._add_sign(note)
            return
        self._add_lines([label.leader], "dimensions")
        # The text is the program's own: ezdxf cuts a measured angle short, and would print 63°25′ for 63°26′.
        text, centre = label_text(label), self._true(step(label.at, label.angle, 0, label.height / 2))
        if isinstance(annotation, Distance) and isinstance(annotation.value, Size):
            text = text.replace("Ø", "%%c")
        elif isinstance(annotation, Distance) and annotation.diameter:
            text = text.replace("= ", "= %%c")
        if is_loose := self._needs_loose_label(note):
            add_text(self.space, text, centre, "dimensions", "centre", label.angle, self.capitals * self.factor)
        if isinstance(annotation, Distance | Angle):
            self._add_dimension(note, annotation, _NO_TEXT if is_loose else text, centre)

    def _add_lines(self, lines: Iterable[tuple[Point, ...]], layer: str) -> None:
        for line in filter(None, lines):
            self.space.add_lwpolyline(map(self._true, line), dxfattribs={"layer": layer})

    def _add_sign(self, note: Note) -> None:
        self._add_lines([*note.lines, note.label.leader], "signs")
        for triangle in note.arrows:
            self.space.add_solid(list(map(self._true, triangle[:3])), {"layer": "signs"})
        for label in note.lettering:
            add_label(self.space, label, "signs", self.factor, self.capitals)

    def _add_dimension(self, note: Note, annotation: Distance | Angle, text: str, centre: Point) -> None:
        space, on_line = self.space, self._true(note.track[0])
        if isinstance(annotation, Distance):
            ends, angle = (annotation.start, annotation.end), (annotation.side + 90) % 180
            dimension = space.add_linear_dim(on_line, *ends, angle=angle, dimstyle=self.style)
        else:
            if annotation.radius is None:
                self._add_lines(note.lines[1:3], "thin")
            # LibreCAD shows only an angle between two lines, and not one that is given by three points.
            vertex, radius = annotation.vertex, math.dist(annotation.vertex, on_line)
            first, second = ((vertex, step(vertex, side, radius)) for side in (annotation.start, annotation.end))
            middle = step(vertex, (annotation.start + annotation.end) / 2, radius)
            dimension = space.add_angular_dim_2l(middle, second, first, dimstyle=self.style)
        dimension.set_text(text)
        dimension.dimension.update_dxf_attribs({"layer": "dimensions", "text_rotation": note.label.angle or 360})
        dimension.user_location_override(centre)
        dimension.render()
        # ezdxf leaves this out where there is no text, and a reader needs it.
        dimension.dimension.dxf.text_midpoint = centre
        if isinstance(annotation, Angle):
            # ezdxf draws the arc from the second line to the first, but the angle is measured the other way.
            dimension.dimension.update_dxf_attribs({"defpoint3": first[1], "defpoint": second[1]})

    def _needs_loose_label(self, note: Note) -> bool:
        """Whether a label must be text of its own, because LibreCAD would move a dimension's text onto something else.

        It turns a length's text along the dimension line, even on a leader's shelf, and centres an angle's on its arc.
        """
        angle, layout = note.annotation, self.layout
        is_on_shelf = len(note.label.leader) > 2
        if is_on_shelf or not isinstance(angle, Angle):
            return is_on_shelf
        taken = Paper()
        for shape in layout.shapes:
            if isinstance(shape, Polyline) and shape.closed:
                taken.add_area(shape.points)
        for other in layout.notes:
            if other is not note:
                taken.add_area(other.label.corners)
        vertex, middle = (angle.vertex[0] * layout.scale, angle.vertex[1] * layout.scale), (angle.start + angle.end) / 2
        at = step(vertex, middle, math.dist(vertex, note.track[0]))
        return not taken.first_free([replace(note.label, at=at, angle=90 - (-middle) % 180)])


def _without_repeats(points: list[Point]) -> list[Point]:
    """An edge of no length makes some programs drop the whole hatch."""
    return [point for index, point in enumerate(points) if math.dist(point, points[index - 1]) > 1e-9]
