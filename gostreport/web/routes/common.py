"""What every route needs: the server's settings and workers, the request's language and case, and ways to answer."""

from __future__ import annotations

import io
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from flask import Response, abort, current_app, render_template, request, send_file

from gostreport.base.text import LANGUAGES, Lang, Text
from gostreport.batch.workers import Pool
from gostreport.web.form.downloads import Download
from gostreport.web.form.entries import PAGE_KEYS, Entries
from gostreport.web.pools import Pools
from gostreport.web.words import WORDS

T = TypeVar("T")

UPLOAD_MEGABYTES, CASE_KILOBYTES, _MOST_ENTRIES = 20, 100, 400
TOO_LARGE = Text(
    "Слишком большой запрос: форма принимает задание до {kb} КБ и {entries} значений, а файлы — до {mb} МБ.",
    "That is too large: the form takes a case of up to {kb} KB and {entries} values, and files of up to {mb} MB.",
    kb=CASE_KILOBYTES,
    entries=_MOST_ENTRIES,
    mb=UPLOAD_MEGABYTES,
)


class Settings(NamedTuple):
    """What the server was started with. It is `shared` if other computers can reach it."""

    names: Collection[str] = ("localhost",)
    shared: bool = False
    trust: Sequence[str] = ()
    templates: str | None = None
    lang: Lang | None = None
    office: str | None = None
    archive: str | None = None
    crl: Sequence[str] = ()


def settings() -> Settings:
    """Return the settings of the server that answers this request."""
    found: Settings = current_app.extensions["settings"]
    return found


def pools() -> Pools:
    """Return its workers."""
    found: Pools = current_app.extensions["pools"]
    return found


def language() -> Lang:
    """Return the address's language, or else the server's, or else the browser's."""
    wishes = (request.args.get("ui"), settings().lang, request.accept_languages.best_match(LANGUAGES))
    return next((lang for wish in wishes for lang in LANGUAGES if lang == wish), "en")


def entries() -> Entries:
    """Return the texts of the form's fields: from the address of a GET, or the body of a POST."""
    given = request.args if request.method == "GET" else request.form
    if len(given) > _MOST_ENTRIES or len(request.query_string) > CASE_KILOBYTES * 2**10:
        abort(413)
    return {name: text for name, text in given.items() if name not in PAGE_KEYS}


def uploads() -> dict[str, bytes]:
    """Return the request's files by their names. Call it before `entries`, as it lifts the limit on the body's size."""
    request.max_content_length = UPLOAD_MEGABYTES * 2**20 + CASE_KILOBYTES * 2**10
    return {file.filename or "": file.read() for file in request.files.getlist("file")}


def run(pool: Pool, call: Callable[[], T], *, pdf: bool = False) -> T:
    """Make a call in a worker, unless the browser stops waiting first."""
    return pool.run(call, pdf=pdf, abandoned=request.environ.get("waitress.client_disconnected", bool))


def render(template: str, words: Mapping[str, Text] | None = None, **context: Any) -> str:
    """Return a template's HTML. Its `t` has the page's words and its own `words`, in the request's language."""
    lang = language()
    said = {key: text.say(lang) for key, text in {**WORDS, **(words or {})}.items()}
    return render_template(f"{template}.html", lang=lang, t=said, **context)


def attachment(file: Download) -> Response:
    """Return a file for the browser to save."""
    return send_file(io.BytesIO(file.data), as_attachment=True, download_name=file.name)
