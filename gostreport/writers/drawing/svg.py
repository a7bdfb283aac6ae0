"""A drawing's page as drawing.html gets it: paths and labels, in mm with y downwards from the paper's foot."""

from __future__ import annotations

from typing import Any

from gostreport.document.drawing import KEYWORDS
from gostreport.document.model import Document
from gostreport.version import __version__
from gostreport.writers.drawing.forms import box_on, title_boxes
from gostreport.writers.drawing.page import lay_out_page
from gostreport.writers.figures.svg import figure_data, label_data, path_data
from gostreport.writers.fonts import FAMILY

#: In mm.
HATCH_SPACING = 2.5


def drawing_context(document: Document) -> dict[str, Any]:
    """Return what the template of a working drawing is filled with."""
    assert document.drawing
    page = lay_out_page(document)
    paper, forms = page.paper, (page.frame, page.table, page.requirements, page.notes)
    ruled = {
        "origin": (0, paper.height),
        "font": FAMILY,
        "shapes": [
            path_data((line for form in forms for line in form.thick), "contour"),
            path_data((line for form in forms for line in form.thin), "thin"),
        ],
        "labels": [label_data(label) for form in forms for label in form.labels],
    }
    views = [
        figure_data(view.figure, HATCH_SPACING) | {"origin": (view.origin[0], paper.height - view.origin[1])}
        for view in (page.section, page.detail)
        if view
    ]
    fields = {box.id: box_on(paper, box) for box in title_boxes(document, "") if box.id}
    return {
        "lang": document.lang,
        "version": __version__,
        "document": dict(document.fields),
        "title": document.title,
        "keywords": KEYWORDS.format(gear=document.drawing.gear),
        "paper": paper,
        "layers": [ruled, *views],
        "signatures": [(id, (it.left, paper.height - it.top, it.width, it.height)) for id, it in fields.items()],
    }
