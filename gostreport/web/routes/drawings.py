"""The tolerances and the working drawings of the case in the fields."""

from __future__ import annotations

from functools import partial

from flask import Blueprint, Response, jsonify

from gostreport.base.text import Text
from gostreport.web.form.drawings import form_drawing, form_drawing_file, form_tolerances, form_tolerances_file
from gostreport.web.routes.common import attachment, entries, language, pools, render, run, settings

routes = Blueprint("drawings", __name__)

_WORDS = {
    "no_tolerances": Text("Допусков пока нет", "There are no tolerances yet"),
    "no_grade": Text(
        "Задайте степень точности или свои допуски: они войдут в расчётный лист и чертежи.",
        "Give the accuracy grade, or tolerances of your own. The sheet and the drawings then have them.",
    ),
    "own_tolerances": Text(
        "По этой степени точности допуски не найдены. Задайте свои в группе «Допуски».",
        "None was found by this accuracy grade. Give your own in the group “Tolerances”.",
    ),
    "give_grade": Text("Задать степень точности", "Give the accuracy grade"),
    "only_tolerances": Text("Таблица CSV", "Table as CSV"),
    "in_sheet": Text("Допуски входят в расчётный лист и чертежи.", "The sheet and the drawings have these too."),
}


@routes.post("/tolerances")
def tolerances() -> Response:
    """Return the tables of tolerances."""
    tables = run(pools().views, partial(form_tolerances, entries(), language()))
    return jsonify(html=render("tolerances", _WORDS, it=tables))


@routes.post("/download/tolerances")
def download_tolerances() -> Response:
    """Return the tolerances as a file."""
    return attachment(run(pools().typing, partial(form_tolerances_file, entries(), language())))


@routes.post("/drawing/<any(pinion, wheel):gear>")
def drawing(gear: str) -> Response:
    """Return one gear's drawing, for the screen."""
    view = run(pools().views, partial(form_drawing, entries(), gear, language(), settings().templates))
    return jsonify(html=view.page, problems=view.problems or None, warnings=view.warnings, failed=view.is_failed)


@routes.post("/download/<any(pinion, wheel):gear>/<any(pdf, dxf):format>")
def download(gear: str, format: str) -> Response:
    """Return one gear's drawing as a file."""
    job = partial(form_drawing_file, entries(), gear, format, language(), settings().templates)
    return attachment(run(pools().files, job, pdf=format == "pdf"))
