"""The form's routes. Each request carries the whole case, so the server remembers nothing."""

from __future__ import annotations

import io
from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeVar
from urllib.parse import urlencode

from flask import Flask, Response, abort, jsonify, render_template, request, send_file
from jinja2 import StrictUndefined
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import HTTPException

from gostreport.base.errors import GostreportError
from gostreport.base.text import LANGUAGES, Lang, Text
from gostreport.batch.workers import Pool, Unavailable
from gostreport.cases.office import office_for
from gostreport.standards import STANDARDS
from gostreport.version import __version__
from gostreport.web import guards, words
from gostreport.web.form.downloads import DOWNLOADS, Download, form_file
from gostreport.web.form.entries import Entries, problems_of, short_name
from gostreport.web.form.fields import describe_form, modes_of
from gostreport.web.form.opening import NOT_OPENED, OPENED_SUFFIXES, open_files
from gostreport.web.form.plot import form_plot
from gostreport.web.form.results import form_results
from gostreport.web.form.suggestions import form_suggestions
from gostreport.web.pools import Pools
from gostreport.writers.assets import TEMPLATES
from gostreport.writers.fonts import FACES, font_path
from gostreport.writers.html.symbols import prose_html, symbol_html

T = TypeVar("T")

UPLOAD_MEGABYTES = 20
_MOST_ENTRIES, _CASE_KILOBYTES, _MOST_FILES = 400, 100, 12
#: The address's parameters that belong to the page and not to the case.
_PAGE_KEYS = ("ui", "tab")

_TOO_LARGE = Text(
    "Слишком большой запрос: форма принимает задание до {kb} КБ и {entries} значений, а файлы — до {mb} МБ.",
    "That is too large: the form takes a case of up to {kb} KB and {entries} values, and files of up to {mb} MB.",
    kb=_CASE_KILOBYTES,
    entries=_MOST_ENTRIES,
    mb=UPLOAD_MEGABYTES,
)
_NO_PAGE = Text("Такой страницы нет.", "There is no such page.")
_FAULT = Text(
    "Внутренняя ошибка программы; сообщите о ней разработчикам и приложите адрес страницы.",
    "The program itself failed; report it to the developers, with the page's address.",
)
#: On Windows, Python takes these from the registry, which may call a script plain text. No browser runs it then.
_TYPES = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}


class Settings(NamedTuple):
    """What the server was started with. It is `shared` if other computers can reach it."""

    names: Collection[str] = ("localhost",)
    shared: bool = False
    trust: Sequence[str] = ()
    templates: str | None = None
    lang: Lang | None = None
    office: str | None = None


def create_app(settings: Settings, pools: Pools) -> Flask:
    """Return the WSGI application."""
    folder = TEMPLATES / "web"
    app = Flask(__name__, template_folder=folder, static_folder=folder / "static", static_url_path="/static")
    app.config.update(MAX_CONTENT_LENGTH=_CASE_KILOBYTES * 2**10, MAX_FORM_PARTS=_MOST_FILES + 1)
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters.update(prose=prose_html, symbol=symbol_html, address=lambda it: f"?{urlencode(it)}")
    routes = _Routes(settings, pools)
    app.before_request(routes.guard)
    app.after_request(_with_headers)
    app.register_error_handler(GostreportError, routes.problems)
    app.register_error_handler(HTTPException, routes.refusal)
    app.get("/")(routes.page)
    app.get("/fonts/<face>.ttf")(_font)
    app.post("/results")(routes.results)
    app.post("/suggestions")(routes.suggestions)
    app.post("/plot")(routes.plot)
    app.post("/sheet")(routes.sheet)
    app.post("/download/<format>")(routes.download)
    app.post("/open")(routes.open)
    return app


def _with_headers(response: Response) -> Response:
    response.headers.update(guards.HEADERS)
    kind = _TYPES.get(request.path.rpartition(".")[2])
    if kind and request.endpoint == "static" and response.status_code == 200:
        response.mimetype = kind
    response.headers.setdefault("Cache-Control", "no-store")
    return response


def _font(face: str) -> Response:
    paths = {str(known): font_path(known) for known in FACES}
    return send_file(paths[face], "font/ttf", max_age=86400) if face in paths else abort(404)


def _entries(given: MultiDict[str, str]) -> Entries:
    if len(given) > _MOST_ENTRIES or len(request.query_string) > _CASE_KILOBYTES * 2**10:
        abort(413)
    return {name: text for name, text in given.items() if name not in _PAGE_KEYS}


def _run(pool: Pool, call: Callable[[], T], *, pdf: bool = False) -> T:
    return pool.run(call, pdf=pdf, abandoned=request.environ.get("waitress.client_disconnected", bool))


class _Routes:
    def __init__(self, settings: Settings, pools: Pools) -> None:
        self.settings, self.pools = settings, pools

    @property
    def lang(self) -> Lang:
        """The address's language, or else the server's, or else the browser's."""
        wishes = (request.args.get("ui"), self.settings.lang, request.accept_languages.best_match(LANGUAGES))
        return next((lang for wish in wishes for lang in LANGUAGES if lang == wish), "en")

    def render(self, template: str, **context: Any) -> str:
        return render_template(f"{template}.html", lang=self.lang, t=words.in_language(self.lang), **context)

    def guard(self) -> Response | None:
        objection = guards.objection(request, self.settings.names, shared=self.settings.shared)
        return self._answer([("", objection.say(self.lang))], 403) if objection else None

    def problems(self, error: GostreportError) -> Response:
        return self._answer(problems_of(error, self.lang), 503 if isinstance(error, Unavailable) else 422)

    def refusal(self, error: HTTPException) -> Response:
        text = {413: _TOO_LARGE, 500: _FAULT}.get(error.code or 500, _NO_PAGE)
        return self._answer([("", text.say(self.lang))], error.code or 500)

    def _answer(self, problems: list[tuple[str, str]], status: int) -> Response:
        """A person reads the answer to a GET, and the page's script that to a POST."""
        if request.method == "GET":
            return Response("\n".join(text for _, text in problems), status, mimetype="text/plain")
        response = jsonify(problems=problems)
        response.status_code = status
        return response

    def page(self) -> str:
        described = describe_form(_entries(request.args), self.lang, office_for(None, self.settings.office))
        return self.render(
            "page",
            form=described,
            standards={short_name(standard): standard for standard in STANDARDS.values()},
            modes=modes_of(described.standard),
            downloads=words.download_names(DOWNLOADS, self.lang),
            ui=self.lang if "ui" in request.args else "",
            tab="sheet" if request.args.get("tab") == "sheet" and described.mode != "suggest" else "",
            suffixes=OPENED_SUFFIXES,
            upload_bytes=UPLOAD_MEGABYTES * 2**20,
            refusals={"kind": NOT_OPENED.say(self.lang), "size": _TOO_LARGE.say(self.lang)},
            version=__version__,
        )

    def results(self) -> Response:
        results = _run(self.pools.typing, partial(form_results, _entries(request.form), self.lang))
        return jsonify(html=self.render("results", it=results), chosen=results.chosen)

    def suggestions(self) -> Response:
        table = _run(self.pools.views, partial(form_suggestions, _entries(request.form), self.lang))
        return jsonify(html=self.render("suggestions", it=table), chosen=table.chosen)

    def plot(self) -> Response:
        plot = _run(self.pools.views, partial(form_plot, _entries(request.form), self.lang))
        return jsonify(html=self.render("plot", it=plot))

    def sheet(self) -> Response:
        return jsonify(html=_run(self.pools.views, self._file("html")).data.decode())

    def download(self, format: str) -> Response:
        if format not in DOWNLOADS:
            abort(404)
        # What is quick to make must not wait behind somebody's PDF.
        pool = self.pools.typing if format in ("toml", "json") else self.pools.files
        file = _run(pool, self._file(format), pdf=format == "pdf")
        return send_file(io.BytesIO(file.data), as_attachment=True, download_name=file.name)

    def _file(self, format: str) -> Callable[[], Download]:
        return partial(form_file, _entries(request.form), format, self.lang, self.settings.templates)

    def open(self) -> Response:
        request.max_content_length = UPLOAD_MEGABYTES * 2**20 + _CASE_KILOBYTES * 2**10
        files = {file.filename or "": file.read() for file in request.files.getlist("file")}
        standard = request.form.get("standard") or None
        job = partial(open_files, files, self.settings.trust, self.lang, standard, self.settings.office)
        opened = _run(self.pools.files, job, pdf=True)
        only = opened.cases[0][1] if len(opened.cases) == 1 and not opened.errors else None
        has_news = opened.report or opened.remarks or not only
        html = self.render("opened", it=opened, choose=not only) if has_news else ""
        return jsonify(html=html, entries=only and list(only.items()))
