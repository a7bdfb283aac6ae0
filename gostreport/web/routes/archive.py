"""Searching and reading the archive. A request names an entry of its register by number, and never a path."""

from __future__ import annotations

from functools import partial

from flask import Blueprint, Response, abort, request

from gostreport.base.errors import GostreportError
from gostreport.base.text import Text
from gostreport.records.archive.listing import HEADINGS
from gostreport.web.form.archived import MOST_ROWS, NO_FILE, archive_rows, archived_card, archived_file
from gostreport.web.routes.common import attachment, language, pools, render, run, settings
from gostreport.web.routes.files import card_answer, trust

routes = Blueprint("archive", __name__)

_LONGEST_SEARCH = 200
_WORDS = {
    "find": Text("Найти", "Find"),
    "find_hint": Text(
        "Обозначение, наименование, номер детали, извещения или инвентарный",
        "A designation, a title, or the number of a part, a notice or the inventory",
    ),
    "found": Text("Найдено", "Found"),
    "first": Text(
        "Показаны первые {most}; уточните запрос.", "The first {most} are shown; narrow the search.", most=MOST_ROWS
    ),
    "nothing": Text("Ничего не найдено.", "Nothing was found."),
    "signature": Text("подпись", "signature"),
    "to_form": Text("К расчёту", "To the form"),
    "on_admission": Text(
        "«Проверка» — её результат при приёме в архив. При открытии документ проверяется заново.",
        "“Verification” is its result on admission. A document is verified again when it is opened.",
    ),
}


@routes.get("/archive")
def search() -> tuple[str, int]:
    """Return the page of a search, with its results."""
    words, lang = request.args.get("find", "")[:_LONGEST_SEARCH], language()
    page = partial(render, "archive", _WORDS, find=words, headings=[it.say(lang) for it in HEADINGS])
    try:
        rows, count = run(pools().views, partial(archive_rows, _root(), words, lang))
    except GostreportError as error:
        return page(rows=[], count=0, problem=error.say(lang)), 503
    return page(rows=rows, count=count, problem=""), 200


@routes.get("/archive/<int:number>/<int:place>")
def download(number: int, place: int) -> Response:
    """Return one of a revision's files. The first is its PDF."""
    file = run(pools().views, partial(archived_file, _root(), number, place))
    return abort(404) if file == NO_FILE else attachment(file)


@routes.post("/archive/<int:number>")
def open_revision(number: int) -> Response:
    """Return a revision's card and its case."""
    return card_answer(run(pools().files, partial(archived_card, _root(), number, trust(), language()), pdf=True))


def _root() -> str:
    return settings().archive or abort(404)
