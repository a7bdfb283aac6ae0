"""An existing pair: its drawing's pasted table, further rows, and the designs that fit its measurements."""

from __future__ import annotations

from functools import partial

from flask import Blueprint, Response, jsonify

from gostreport.web.form.identified import IDENTIFIED_WORDS, form_identification
from gostreport.web.form.pasted import PASTED_WORDS, read_pasted, row_fields
from gostreport.web.routes.common import entries, language, pools, render, run

routes = Blueprint("existing", __name__)


@routes.post("/pasted")
def pasted() -> Response:
    """Return the changes of the fields that the table in `text` makes, and what to say of it."""
    fields = dict(entries())
    text, gear = fields.pop("text", ""), {"pinion": 1, "wheel": 2}.get(fields.pop("whose", ""), 0)
    table = run(pools().views, partial(read_pasted, fields, text, language(), gear))
    # As pairs, which keep their order.
    return jsonify(html=render("pasted", PASTED_WORDS, it=table), changes=list(table.changes.items()))


@routes.post("/row/<any(drawing, measured):table>")
def row(table: str) -> Response:
    """Return the names of the fields that the name or symbol in `text` means."""
    fields = entries()
    return jsonify(names=run(pools().typing, partial(row_fields, fields, table, fields.get("text", ""), language())))


@routes.post("/identification")
def identification() -> Response:
    """Return the designs that fit the measurements."""
    found = run(pools().views, partial(form_identification, entries(), language()))
    html = render("identified", IDENTIFIED_WORDS, found=found)
    return jsonify(html=html, chosen=found.designs.chosen, warnings=found.warnings)
