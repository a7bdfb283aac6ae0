"""A file that is dropped on the form."""

from __future__ import annotations

from functools import partial

from flask import Blueprint, Response, jsonify, request

from gostreport.web.form.opening import open_files
from gostreport.web.routes.common import language, pools, render, run, settings, uploads

routes = Blueprint("files", __name__)


@routes.post("/open")
def open_dropped() -> Response:
    """Return a file's case, and what must be said of the file."""
    files, standard = uploads(), request.form.get("standard") or None
    job = partial(open_files, files, settings().trust, language(), standard, settings().office)
    opened = run(pools().files, job, pdf=True)
    if opened.is_table:
        return jsonify(table=True)
    only = opened.cases[0][1] if len(opened.cases) == 1 and not opened.errors else None
    has_news = opened.report or opened.remarks or not only
    html = render("opened", it=opened, choose=not only) if has_news else ""
    return jsonify(html=html, entries=only and list(only.items()))
