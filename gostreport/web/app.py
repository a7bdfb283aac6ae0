"""The form's application: its routes put together, its guard and headers, and its answers to what goes wrong."""

from __future__ import annotations

from flask import Flask, Response, abort, jsonify, request, send_file
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException

from gostreport.base.errors import GostreportError
from gostreport.base.text import Text
from gostreport.batch.workers import Unavailable
from gostreport.cases.assemble import standard_named
from gostreport.web import guards
from gostreport.web.form.messages import form_problems
from gostreport.web.pools import Pools
from gostreport.web.routes import archive, case, drawings, existing, files, revision, table
from gostreport.web.routes.common import CASE_KILOBYTES, TOO_LARGE, Settings, language, settings
from gostreport.writers.assets import TEMPLATES
from gostreport.writers.fonts import FACES, font_path
from gostreport.writers.html.symbols import prose_html, symbol_html

#: A request may hold a whole case beside its files.
_MOST_PARTS = 420
_NO_PAGE = Text("Такой страницы нет.", "There is no such page.")
_FAULT = Text(
    "Внутренняя ошибка программы; сообщите о ней разработчикам и приложите адрес страницы.",
    "The program itself failed; report it to the developers, with the page's address.",
)
#: On Windows, Python takes these from the registry, which may call a script plain text. No browser runs it then.
_TYPES = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}


def create_app(settings: Settings, pools: Pools) -> Flask:
    """Return the WSGI application."""
    folder = TEMPLATES / "web"
    app = Flask(__name__, template_folder=folder, static_folder=folder / "static", static_url_path="/static")
    app.config.update(MAX_CONTENT_LENGTH=CASE_KILOBYTES * 2**10, MAX_FORM_PARTS=_MOST_PARTS)
    app.extensions.update(settings=settings, pools=pools)
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters.update(prose=prose_html, symbol=symbol_html)
    app.before_request(_guard)
    app.after_request(_with_headers)
    app.register_error_handler(GostreportError, _problems)
    app.register_error_handler(HTTPException, _refusal)
    app.get("/fonts/<face>.ttf")(_font)
    for job in (case, drawings, existing, files, table, revision, archive):
        app.register_blueprint(job.routes)
    return app


def _guard() -> Response | None:
    objection = guards.objection(request, settings().names, shared=settings().shared)
    return _answer([("", objection.say(language()))], 403) if objection else None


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


def _problems(error: GostreportError) -> Response:
    standard = standard_named(request.values.get("standard"))
    return _answer(form_problems(error, standard, language()), 503 if isinstance(error, Unavailable) else 422)


def _refusal(error: HTTPException) -> Response:
    text = {413: TOO_LARGE, 500: _FAULT}.get(error.code or 500, _NO_PAGE)
    return _answer([("", text.say(language()))], error.code or 500)


def _answer(problems: list[tuple[str, str]], status: int) -> Response:
    """A person reads the answer to a GET, and the page's script that to a POST."""
    if request.method == "GET":
        return Response("\n".join(text for _, text in problems), status, mimetype="text/plain")
    response = jsonify(problems=problems)
    # A browser logs an error for each such status, and a value that is half typed is no error of the page's.
    is_typing = status == 422 and request.headers.get("X-Requested-With") == "form"
    response.status_code = 200 if is_typing else status
    return response
