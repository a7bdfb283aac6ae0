"""The page, and all that follows from the case in its fields: the results, the other views and the downloads."""

from __future__ import annotations

from functools import partial

from flask import Blueprint, Response, abort, jsonify, request

from gostreport.cases.fields import IDENTIFY, SUGGEST
from gostreport.cases.office import office_for
from gostreport.standards import STANDARDS
from gostreport.version import __version__
from gostreport.web.form.downloads import DOWNLOADS, form_file
from gostreport.web.form.entries import short_name
from gostreport.web.form.fields import after_switch, describe_form, modes_of
from gostreport.web.form.plot import form_plot
from gostreport.web.form.results import form_results
from gostreport.web.form.suggestions import form_suggestions
from gostreport.web.form.wrong_files import OPENED_SUFFIXES
from gostreport.web.routes.common import (
    TOO_LARGE,
    UPLOAD_MEGABYTES,
    attachment,
    entries,
    language,
    pools,
    render,
    run,
    settings,
)
from gostreport.web.words import download_names

routes = Blueprint("case", __name__)

#: The starts that are answered by a table of pairs to pick from, and not by one pair's results; and the route of each.
_TABLES = {SUGGEST: "suggestions", IDENTIFY: "identification"}


@routes.get("/")
def page() -> str:
    """Return the form, with the address's case in its fields."""
    lang = language()
    texts = after_switch(entries()) if "switched" in request.args else entries()
    described = describe_form(texts, lang, office_for(None, settings().office))
    return render(
        "page",
        {"size": TOO_LARGE},
        form=described,
        standards={short_name(standard): standard for standard in STANDARDS.values()},
        modes=modes_of(described.standard),
        tables=_TABLES,
        downloads=download_names(DOWNLOADS, lang),
        ui=lang if "ui" in request.args else "",
        origin=request.args.get("of", ""),
        has_archive=bool(settings().archive),
        suffixes=OPENED_SUFFIXES,
        upload_bytes=UPLOAD_MEGABYTES * 2**20,
        version=__version__,
    )


@routes.post("/results")
def results() -> Response:
    """Return the verdict, the dimensions and the checks."""
    found = run(pools().typing, partial(form_results, entries(), language()))
    return jsonify(
        html=render("results", it=found), chosen=found.chosen, warnings=found.warnings, verdict=found.verdict
    )


@routes.post("/suggestions")
def suggestions() -> Response:
    """Return the pairs that answer a request."""
    table = run(pools().views, partial(form_suggestions, entries(), language()))
    return jsonify(html=render("suggestions", it=table), chosen=table.chosen)


@routes.post("/plot")
def plot() -> Response:
    """Return the verdicts around the present design."""
    return jsonify(html=render("plot", it=run(pools().views, partial(form_plot, entries(), language()))))


@routes.post("/sheet")
def sheet() -> Response:
    """Return the full sheet."""
    file = run(pools().views, partial(form_file, entries(), "html", language(), settings().templates))
    return jsonify(html=file.data.decode())


@routes.post("/download/<format>")
def download(format: str) -> Response:
    """Return the sheet or the case as a file."""
    if format not in DOWNLOADS:
        abort(404)
    # What is quick to make must not wait behind somebody's PDF.
    pool = pools().typing if format in ("toml", "json") else pools().files
    job = partial(form_file, entries(), format, language(), settings().templates)
    return attachment(run(pool, job, pdf=format == "pdf"))
