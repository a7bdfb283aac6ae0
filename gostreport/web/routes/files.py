"""A file that is dropped on the form."""

from __future__ import annotations

from functools import partial

from flask import Blueprint, Response, jsonify, request

from gostreport.base.text import Text
from gostreport.web.form.card import Card
from gostreport.web.form.opened_sheet import Trust
from gostreport.web.form.opening import open_files
from gostreport.web.form.wrong_files import NOT_OPENED, objection_to
from gostreport.web.routes.common import language, pools, render, run, settings, uploads

routes = Blueprint("files", __name__)

_WORDS = {
    "findings": Text("Подробности проверки", "What was checked"),
    "no_time": Text("время не указано", "no time is stated"),
    "revise": Text("Внести изменение", "Revise"),
    "open_anyway": Text("Открыть исходные данные", "Open its inputs"),
}


@routes.post("/open")
def open_dropped() -> Response:
    """Return a file's case, and what must be said of the file."""
    files, standard = uploads(), request.form.get("standard") or None
    card = run(pools().files, partial(open_files, files, trust(), language(), standard, settings().office), pdf=True)
    return jsonify(table=True) if card.is_table else card_answer(card)


@routes.post("/advice")
def advice() -> Response:
    """Say what to do with files that the page will not send. It gives only the endings of their names."""
    text = objection_to(request.form.getlist("ending")) or NOT_OPENED
    return jsonify(problems=[("", text.say(language()))])


def trust() -> Trust:
    """Return what this server verifies signatures against."""
    return Trust(settings().trust, settings().crl)


def card_answer(card: Card) -> Response:
    """Return a card as the page's script takes it. A case of which there is nothing to say has no HTML."""
    return jsonify(
        html=render("opened", _WORDS, it=card) if card.headline else "",
        entries=card.entries and list(card.entries.items()),
        alone=card.stands_alone,
        name=card.name,
        sheet=card.sheet_id,
    )
