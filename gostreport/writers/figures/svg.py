"""A laid-out figure as figure.html draws it: paths, circles and labels, in mm with y downwards."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from gostreport.calc.drawing import Circle, Point, Polyline, Shape
from gostreport.writers.figures.labels import DESCENT, Label
from gostreport.writers.figures.layout import DOT, LaidOutFigure
from gostreport.writers.figures.plane import hatching
from gostreport.writers.fonts import FAMILY, width
from gostreport.writers.html.symbol_fonts import SCRIPT
from gostreport.writers.html.symbols import split, typeset

_HATCH_SPACING, _MARGIN = 1.8, 0.5


def figure_data(layout: LaidOutFigure) -> dict[str, Any]:
    """Return the figure at its size on paper."""
    box, notes = layout.bounds, layout.notes
    return {
        "size": (box.width + 2 * _MARGIN, box.height + 2 * _MARGIN),
        "origin": (_MARGIN - box.left, _MARGIN + box.top),
        "font": FAMILY,
        "shapes": [
            *(drawn for shape in layout.shapes for drawn in _shape(shape)),
            _path([line for note in notes for line in (*note.lines, note.label.leader) if line], "thin"),
            _path([arrow for note in notes for arrow in note.arrows], "arrow"),
        ],
        "labels": [_label(note.label) for note in notes],
    }


def _path(lines: Iterable[Sequence[Point]], stroke: str, *, closed: bool = False) -> dict[str, Any]:
    steps = ("M" + "L".join(f"{x:.2f} {-y:.2f}" for x, y in line) + ("Z" if closed else "") for line in lines)
    return {"stroke": stroke, "path": "".join(steps)}


def _shape(shape: Shape) -> Iterator[dict[str, Any]]:
    if isinstance(shape, Polyline):
        if shape.hatch is not None:
            yield _path(hatching(shape.points, shape.hatch, _HATCH_SPACING), "hatch")
        yield _path([shape.points], shape.stroke, closed=shape.closed)
    elif isinstance(shape, Circle):
        yield {"stroke": shape.stroke, "circle": (shape.centre[0], -shape.centre[1], shape.radius)}
    else:
        yield {"stroke": "dot" if shape.full else "ring", "circle": (shape.at[0], -shape.at[1], DOT)}


def _label(label: Label) -> dict[str, Any]:
    """Each piece is set at its measured place, as renderers differ in how they chain spans."""
    size, left = label.size, -label.width / 2
    letters, above, below = split(label.symbol)
    script = left + width(letters, "Italic") * size
    # A renderer drops a space at the start of a text.
    rest = left + ((typeset(label.symbol)[1] + width(" ")) * size if label.symbol else 0)
    pieces = (
        (letters, left, 0.0, 1.0, True),
        (below, script, 0.18, SCRIPT, False),
        (above, script, -0.3, SCRIPT, False),
        (label.text.strip(), rest, 0.0, 1.0, False),
    )
    return {
        "place": (label.at[0], -label.at[1], -label.angle),
        "pieces": [
            (text, (x, (drop - DESCENT) * size, size * scale), italic)
            for text, x, drop, scale, italic in pieces
            if text
        ],
    }
