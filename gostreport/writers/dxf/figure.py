"""A laid-out figure as CAD entities. Its dimensions are real DIMENSION entities."""

from __future__ import annotations

from dataclasses import replace

from ezdxf.layouts.layout import Modelspace

from gostreport.base.text import Lang
from gostreport.calc.drawing import Angle, Callout, Circle, Distance, Polyline, Shape, step
from gostreport.writers.dxf.lettering import CAPITALS, STYLE, add_text, escaped, symbol_text
from gostreport.writers.figures.labels import Paper
from gostreport.writers.figures.layout import ARROW, DOT, OVERSHOOT, LaidOutFigure, Note

#: Values of the dimension style: degrees, minutes and seconds; no zeros at the end; text that moves by itself.
_SEXAGESIMAL, _NO_TRAILING_ZEROS, _FREE_TEXT = 1, 8, 2
_DIMENSION_STYLE, _NO_TEXT = "GOSTREPORT", " "


def add_figure(space: Modelspace, layout: LaidOutFigure, lang: Lang) -> None:
    """Draw a figure that was laid out at 1:1."""
    style = {"dimtxsty": STYLE, "dimtxt": CAPITALS, "dimasz": ARROW, "dimexe": OVERSHOOT, "dimexo": 0, "dimlfac": 1}
    style |= {"dimdsep": ord("," if lang == "ru" else "."), "dimzin": _NO_TRAILING_ZEROS, "dimaunit": _SEXAGESIMAL}
    style |= {"dimtad": 0, "dimtmove": _FREE_TEXT, "dimtofl": 1, "dimgap": 0.1}
    space.doc.dimstyles.new(_DIMENSION_STYLE, dict(style))
    # LibreCAD draws each dimension anew, by the header's values alone.
    space.doc.header["$DIMSTYLE"] = _DIMENSION_STYLE
    for name, value in (style | {"dimscale": 1, "dimgap": 0.8, "dimtih": 0}).items():
        space.doc.header[f"${name.upper()}"] = value
    for shape in layout.shapes:
        _add_shape(space, shape)
    for note in layout.notes:
        _add_note(space, note, loose=_needs_loose_label(note, layout))


def _needs_loose_label(note: Note, layout: LaidOutFigure) -> bool:
    """Whether a label must be text of its own, because LibreCAD would move a dimension's text onto something else.

    It turns a length's text along the dimension line, even on a leader's shelf, and centres an angle's on its arc.
    """
    angle = note.annotation
    if note.label.leader or not isinstance(angle, Angle):
        return bool(note.label.leader)
    taken = Paper()
    for shape in layout.shapes:
        if isinstance(shape, Polyline) and shape.closed:
            taken.add_area(shape.points)
    for other in layout.notes:
        if other is not note:
            taken.add_area(other.label.corners)
    middle = (angle.start + angle.end) / 2
    upright = 90 - (-middle) % 180
    return not taken.first_free([replace(note.label, at=step(angle.vertex, middle, angle.radius), angle=upright)])


def _add_shape(space: Modelspace, shape: Shape) -> None:
    if isinstance(shape, Polyline):
        space.add_lwpolyline(shape.points, close=shape.closed, dxfattribs={"layer": shape.stroke})
        if shape.hatch is not None:
            hatch = space.add_hatch(dxfattribs={"layer": "hatch"})
            # The pattern itself slopes at 45°.
            hatch.set_pattern_fill("ANSI31", color=256, angle=shape.hatch - 45)
            hatch.paths.add_polyline_path(shape.points)
    elif isinstance(shape, Circle):
        space.add_circle(shape.centre, shape.radius, {"layer": shape.stroke})
    else:
        space.add_circle(shape.at, DOT, {"layer": "thin"})


def _add_note(space: Modelspace, note: Note, *, loose: bool) -> None:
    annotation, label = note.annotation, note.label
    centre = step(label.at, label.angle, 0, label.height / 2)
    # The text is the sheet's own: ezdxf cuts a measured angle short, and would print 63°25′ for 63°26′.
    text = symbol_text(label.symbol) + escaped(label.text)
    if isinstance(annotation, Distance) and annotation.diameter:
        text = text.replace("= ", "= %%c")
    if label.leader:
        space.add_lwpolyline(label.leader, dxfattribs={"layer": "dimensions"})
    if loose:
        add_text(space, text, centre, "dimensions", "centre", label.angle)
    if isinstance(annotation, Callout):
        return
    if isinstance(annotation, Distance):
        ends, angle = (annotation.start, annotation.end), (annotation.side + 90) % 180
        dimension = space.add_linear_dim(note.track[0], *ends, angle=angle, dimstyle=_DIMENSION_STYLE)
    else:
        # LibreCAD shows only an angle between two lines, and not one that is given by three points.
        vertex, radius = annotation.vertex, annotation.radius
        first, second = ((vertex, step(vertex, side, radius)) for side in (annotation.start, annotation.end))
        middle = step(vertex, (annotation.start + annotation.end) / 2, radius)
        dimension = space.add_angular_dim_2l(middle, second, first, dimstyle=_DIMENSION_STYLE)
    dimension.set_text(_NO_TEXT if loose else text)
    dimension.dimension.update_dxf_attribs({"layer": "dimensions", "text_rotation": label.angle or 360})
    dimension.user_location_override(centre)
    dimension.render()
    # ezdxf leaves this out where there is no text, and a reader needs it.
    dimension.dimension.dxf.text_midpoint = centre
    if isinstance(annotation, Angle):
        # ezdxf draws the arc from the second line to the first, but the angle is measured from the first to the second.
        dimension.dimension.update_dxf_attribs({"defpoint3": first[1], "defpoint": second[1]})
