"""A spreadsheet that stays open as a list. The page keeps it, and asks for one row's verdict or file at a time."""

from __future__ import annotations

from functools import partial

from flask import Blueprint, Response, abort, jsonify, render_template, request

from gostreport.base.errors import CaseError, GostreportError
from gostreport.base.text import LANGUAGES, Lang
from gostreport.web.form.downloads import CASE_FORMAT, DOWNLOADS, form_file
from gostreport.web.form.table import ListRow, labelled_problems, main_inputs, read_list, row_standing
from gostreport.web.form.table_words import LIST_WORDS, ZIP_MEGABYTES
from gostreport.web.form.wrong_files import NOT_OPENED
from gostreport.web.routes.common import attachment, entries, language, pools, run, settings, uploads
from gostreport.web.words import download_names
from gostreport.writers.html.symbols import symbol_html

routes = Blueprint("table", __name__, url_prefix="/table")


@routes.post("/open")
def open_list() -> Response:
    """Return a file's rows, with all that the page needs to show them in either language."""
    files = uploads()
    if len(files) != 1:
        raise GostreportError(NOT_OPENED)
    job = partial(read_list, *files.popitem(), language(), request.form.get("standard") or None, settings().office)
    found = run(pools().files, job)
    return jsonify(
        name=found.name,
        count=found.total,
        isNamed=found.is_named,
        rows=[_as_data(row) for row in found.rows],
        notes=[note.words for note in found.notes],
        columns=[(name, symbol_html(symbol)) for name, symbol in main_inputs().items()],
        zipBytes=ZIP_MEGABYTES * 2**20,
        looks={lang: _look(lang) for lang in LANGUAGES},
    )


def _as_data(row: ListRow) -> dict[str, object]:
    return row._asdict() | {
        "entries": row.entries and list(row.entries.items()),
        "problems": [note._asdict() for note in row.problems],
        "warnings": [note._asdict() for note in row.warnings],
    }


def _look(lang: Lang) -> dict[str, object]:
    words = {key: text.say(lang) for key, text in LIST_WORDS.items()}
    return {"words": words, "html": render_template("table.html", t=words, formats=download_names(DOWNLOADS, lang))}


@routes.post("/verdict")
def verdict() -> Response:
    """Return what a row comes to. Typing has workers of its own, and never waits for this."""
    return jsonify(standing=run(pools().views, partial(row_standing, entries(), language()))._asdict())


@routes.post("/file/<lang>/<format>")
def file(lang: Lang, format: str) -> Response:
    """Return one file for the zip, which keeps the language that it was begun in."""
    if lang not in LANGUAGES or format not in DOWNLOADS:
        abort(404)
    pool = pools().views if format == CASE_FORMAT else pools().files
    job = partial(form_file, entries(), format, lang, settings().templates)
    try:
        return attachment(run(pool, job, pdf=format == "pdf"))
    except CaseError as error:
        return jsonify(problems=[("", line) for line in labelled_problems(error, entries(), lang)])
