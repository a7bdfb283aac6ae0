"""A drawing's page as drawing.html gets it: paths and texts, in mm with y downwards."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from gostreport.calc.drawing import Point, step
from gostreport.document.drawing import KEYWORDS
from gostreport.document.model import Document
from gostreport.version import __version__
from gostreport.writers.drawing.forms import box_on, title_boxes
from gostreport.writers.drawing.page import lay_out_page
from gostreport.writers.figures.labels import Label
from gostreport.writers.figures.svg import figure_data, label_data, path_data
from gostreport.writers.fonts import FAMILY

#: In mm.
_HATCH_SPACING = 2.5
#: In ems: from the top of a line that is one em high to its baseline.
_BASELINE = 0.8375


def drawing_context(document: Document) -> dict[str, Any]:
    """Return what the template of a working drawing is filled with."""
    assert document.drawing
    page = lay_out_page(document)
    paper, forms = page.paper, (page.frame, page.table, page.requirements, page.notes)
    ruled = [
        path_data((line for form in forms for line in form.thick), "contour"),
        path_data((line for form in forms for line in form.thin), "thin"),
    ]
    layers = [{"origin": (0, paper.height), "shapes": ruled}]
    texts = [text for form in forms for label in form.labels for text in _texts(label, (0, paper.height))]
    for view in filter(None, (page.section, page.detail)):
        origin = view.origin[0], paper.height - view.origin[1]
        layers.append({"origin": origin, "shapes": figure_data(view.figure, _HATCH_SPACING)["shapes"]})
        texts += (text for note in view.figure.notes for label in note.lettering for text in _texts(label, origin))
    fields = {box.id: box_on(paper, box) for box in title_boxes(document, "") if box.id}
    return {
        "lang": document.lang,
        "version": __version__,
        "document": dict(document.fields),
        "title": document.title,
        "keywords": KEYWORDS.format(gear=document.drawing.gear),
        "paper": paper,
        "layers": [layer | {"font": FAMILY, "labels": []} for layer in layers],
        "texts": texts,
        "signatures": [(id, (it.left, paper.height - it.top, it.width, it.height)) for id, it in fields.items()],
    }


def _texts(label: Label, origin: Point) -> Iterator[dict[str, Any]]:
    """A label's pieces are boxes of the page. In an SVG each letter would be set apart, and no search would find it."""
    for text, (x, drop, size), italic in label_data(label)["pieces"]:
        left, top = step(label.at, label.angle, x, _BASELINE * size - drop)
        yield {
            "text": text,
            "place": (origin[0] + left, origin[1] - top, size),
            "angle": -label.angle,
            "italic": italic,
        }
