"""Revising a sheet. The page sends that sheet's PDF with each request, as the server keeps nothing."""

from __future__ import annotations

from functools import partial

from flask import Blueprint, Response, abort, jsonify

from gostreport.base.text import Text
from gostreport.records.interchangeability import BASIS, TITLE
from gostreport.web.form.revising import (
    NOTICE,
    NOTICE_FIELDS,
    NOTICE_FORMATS,
    form_changes,
    notice_file,
    revision_entries,
)
from gostreport.web.routes.common import attachment, entries, language, pools, render, run, settings, uploads
from gostreport.web.words import download_names

routes = Blueprint("revision", __name__)

_WORDS = {
    "interchangeability": TITLE,
    "basis": BASIS,
    "changes": Text("Что изменяется", "What changes"),
    "was": Text("Имеется", "Is"),
    "will_be": Text("Должно быть", "Shall be"),
    "unchanged": Text("Без изменений", "No change"),
    "pinned": Text(
        "Значения, принятые на прежнем листе, закреплены в полях. Очистите поле, и программа выберет значение заново.",
        "The old sheet's choices are pinned in the fields. Clear one, and the program chooses it anew.",
    ),
    "notice": Text("Извещение об изменении", "Change notice"),
    "get_notice": Text("Извещение", "Notice"),
    "fill_in": Text("Заполнить", "Fill in"),
    "notice_fields": Text("Остальные графы извещения", "The notice's other fields"),
    "lost": Text("Откройте прежний лист ещё раз", "Open the old sheet again"),
    "lost_more": Text(
        "Страница его не сохранила, а без него нельзя показать, что изменяется. Перетащите сюда тот же файл: всё, что "
        "вы ввели, останется в полях.",
        "The page has not kept it, and cannot show what changes without it. Drop the same file here: all that you "
        "typed stays in the fields.",
    ),
}


@routes.post("/revise")
def revise() -> Response:
    """Return the case of the sheet's next revision."""
    case, first = run(pools().files, partial(revision_entries, _sheet(), language()), pdf=True)
    return jsonify(entries=list(case.items()), first=first)


@routes.post("/changes")
def changes() -> Response:
    """Return what the fields change in the sheet; or, if none was sent, the request to drop it again."""
    sheet, lang = _sheet(), language()
    found = run(pools().views, partial(form_changes, sheet, entries(), lang)) if sheet else None
    fields = [(NOTICE + it.key, it.name.say(lang), it.high) for it in NOTICE_FIELDS]
    return jsonify(
        html=render("revision", _WORDS, it=found, fields=fields, formats=download_names(NOTICE_FORMATS, lang))
    )


@routes.post("/notice/<format>")
def notice(format: str) -> Response:
    """Return the notice from the sheet to the fields."""
    if format not in NOTICE_FORMATS:
        abort(404)
    job = partial(notice_file, _sheet(), entries(), format, language(), settings().templates)
    return attachment(run(pools().files, job, pdf=True))


def _sheet() -> bytes:
    return next(iter(uploads().values()), b"")
