"""A laid-out figure as figure.html draws it: paths, circles and labels, in mm with y downwards."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from gostreport.calc.drawing import Circle, Point, Polyline, Shape
from gostreport.writers.figures.labels import DESCENT, LIMITS, Label
from gostreport.writers.figures.layout import DOT, LaidOutFigure
from gostreport.writers.figures.plane import hatching
from gostreport.writers.fonts import FAMILY, width
from gostreport.writers.html.symbol_fonts import SCRIPT
from gostreport.writers.html.symbols import split, typeset

_HATCH_SPACING, _MARGIN = 1.8, 0.5


def figure_data(layout: LaidOutFigure, hatch_spacing: float = _HATCH_SPACING) -> dict[str, Any]:
    """Return the figure at its size on paper."""
    box, notes = layout.bounds, layout.notes
    return {
        "size": (box.width + 2 * _MARGIN, box.height + 2 * _MARGIN),
        "origin": (_MARGIN - box.left, _MARGIN + box.top),
        "font": FAMILY,
        "shapes": [
            *(drawn for shape in layout.shapes for drawn in _shape(shape, hatch_spacing)),
            path_data([line for note in notes for line in (*note.lines, note.label.leader) if line], "thin"),
            path_data([arrow for note in notes for arrow in note.arrows], "arrow"),
        ],
        "labels": [label_data(label) for note in notes for label in note.lettering],
    }


def path_data(lines: Iterable[Sequence[Point]], stroke: str, *, closed: bool = False) -> dict[str, Any]:
    """Return lines of one kind as one path."""
    steps = ("M" + "L".join(f"{x:.2f} {-y:.2f}" for x, y in line) + ("Z" if closed else "") for line in lines)
    return {"stroke": stroke, "path": "".join(steps)}


def _shape(shape: Shape, hatch_spacing: float) -> Iterator[dict[str, Any]]:
    if isinstance(shape, Polyline):
        if shape.hatch is not None:
            yield path_data(hatching(shape.points, shape.hatch, hatch_spacing), "hatch")
        if shape.stroke != "unseen":
            yield path_data([shape.points], shape.stroke, closed=shape.closed)
    elif isinstance(shape, Circle):
        yield {"stroke": shape.stroke, "circle": (shape.centre[0], -shape.centre[1], shape.radius)}
    else:
        yield {"stroke": "dot" if shape.full else "ring", "circle": (shape.at[0], -shape.at[1], DOT)}


def label_data(label: Label) -> dict[str, Any]:
    """Return a text. Each piece is set at its measured place, as renderers differ in how they chain spans."""
    size, left = label.size, -label.width / 2
    letters, above, below = split(label.symbol)
    script = left + width(letters, "Italic") * size
    # A renderer drops a space at the start of a text.
    rest = left + ((typeset(label.symbol)[1] + width(" ")) * size if label.symbol else 0)
    limits = left + (width(label.text) + LIMITS * width(" ")) * size
    pieces = (
        (letters, left, 0.0, 1.0, True),
        (below, script, 0.18, SCRIPT, False),
        (above, script, -0.3, SCRIPT, False),
        (label.text.strip(), rest, 0.0, 1.0, False),
        (label.limits[0], limits, -0.4, LIMITS, False),
        (label.limits[1], limits, 0.18, LIMITS, False),
    )
    return {
        "place": (label.at[0], -label.at[1], -label.angle),
        "pieces": [
            (text, (x, (drop - DESCENT) * size, size * scale), italic)
            for text, x, drop, scale, italic in pieces
            if text
        ],
    }
