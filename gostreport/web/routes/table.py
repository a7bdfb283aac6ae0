"""A spreadsheet that stays open as a list. The page keeps it, and asks for one row's verdict or file at a time."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from flask import Blueprint, Response, abort, jsonify, render_template, request

from gostreport.base.errors import CaseError, GostreportError
from gostreport.base.text import LANGUAGES, Lang, Text
from gostreport.web.form.downloads import CASE_FORMAT, DOWNLOADS, Download, form_file
from gostreport.web.form.drawings import form_drawing_file
from gostreport.web.form.table import MOST_ROWS, ListRow, labelled_problems, main_inputs, read_list, row_standing
from gostreport.web.form.wrong_files import NOT_OPENED
from gostreport.web.routes.common import attachment, entries, language, pools, run, settings, uploads
from gostreport.web.words import download_names
from gostreport.writers.html.symbols import symbol_html

routes = Blueprint("table", __name__, url_prefix="/table")

#: The page holds the whole zip in its memory.
_ZIP_MEGABYTES = 500

#: The page's script fills in what stands between square brackets.
_WORDS = {
    "list": Text("Список", "List"),
    "number": Text("№", "No."),
    "designation": Text("Обозначение и наименование", "Designation and title"),
    "unnamed": Text("Без обозначения", "No designation"),
    "verdict": Text("Итог", "Verdict"),
    "status_pass": Text("Соблюдены", "Passes"),
    "status_warn": Text("Замечания", "Warnings"),
    "status_fail": Text("Не соблюдены", "Fails"),
    "status_error": Text("Ошибка в данных", "Cannot be read"),
    "status_suggest": Text("Запрос на подбор", "Request for a pair"),
    "status_identify": Text("Замеры", "Measurements"),
    "status_unknown": Text("Не рассчитано", "Not calculated"),
    "status_waiting": Text("Считается…", "Calculating…"),
    "edited": Text("изменена", "edited"),
    "edited_rows": Text("Изменено", "Edited"),
    "row": Text("Строка [number]", "Row [number]"),
    "row_of": Text("Строка [number] из [count]", "Row [number] of [count]"),
    "previous": Text("Предыдущая строка", "Previous row"),
    "next": Text("Следующая строка", "Next row"),
    "to_list": Text("К списку", "Back to the list"),
    "restore": Text("Вернуть как в файле", "Restore the file's values"),
    "restored": Text("Строке возвращены значения из файла.", "The row has the file's values again."),
    "only_in_file": Text(
        "Исправьте эту строку в самой таблице и откройте файл снова.",
        "Mend this row in the spreadsheet itself, and open the file again.",
    ),
    "cut": Text(
        "Заданий в файле: [count]. В список и в ZIP входят только первые {most}; остальные сохраните отдельным файлом.",
        "The file holds [count] cases. The list and its zip have only the first {most}; save the rest as another file.",
        most=MOST_ROWS,
    ),
    "not_stored": Text(
        "Браузер не может сохранить этот список: после перезагрузки страницы он пропадёт вместе с правками.",
        "The browser cannot store this list, so a reload will lose it and its edits.",
    ),
    "close_list": Text("Закрыть список", "Close the list"),
    "closed": Text("Список [name] закрыт.", "The list [name] is closed."),
    "shelved": Text(
        "В прежнем списке [name] остались правки (строк: [count]).",
        "The earlier list [name] has edits (rows: [count]).",
    ),
    "bring_back": Text("Вернуться к нему", "Bring it back"),
    "zip": Text("Скачать всё в ZIP", "Download all as a zip"),
    "formats": Text("Что включить в ZIP", "What the zip holds"),
    "limit": Text("До {rows} строк и {mb} МБ", "Up to {rows} rows and {mb} MB", rows=MOST_ROWS, mb=_ZIP_MEGABYTES),
    "drawings": Text("Чертежи", "Drawings"),
    "no_format": Text("Отметьте хотя бы один формат.", "Tick at least one format."),
    "progress": Text("Готово строк: [done] из [count]", "Rows done: [done] of [count]"),
    "cancel": Text("Отменить", "Cancel"),
    "cancelled": Text("Отменено, ничего не скачано.", "Cancelled. Nothing was downloaded."),
    "zipped": Text("Скачан [name]. Файлов в нём: [count].", "Downloaded [name]. Files in it: [count]."),
    "nothing_zipped": Text("Ни одного файла не получилось.", "No file could be made."),
    "left_out": Text("Не вошло:", "Left out:"),
    "no_sheet": Text("пара ещё не выбрана, поэтому листа нет", "no pair is picked yet, so there is no sheet"),
    "too_large": Text("ZIP превысил бы {mb} МБ", "the zip would be over {mb} MB", mb=_ZIP_MEGABYTES),
    "contents": Text("Опись.txt", "Contents.txt"),
}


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
        zipBytes=_ZIP_MEGABYTES * 2**20,
        looks={lang: _look(lang) for lang in LANGUAGES},
    )


def _as_data(row: ListRow) -> dict[str, object]:
    return row._asdict() | {
        "entries": row.entries and list(row.entries.items()),
        "problems": [note._asdict() for note in row.problems],
        "warnings": [note._asdict() for note in row.warnings],
    }


def _look(lang: Lang) -> dict[str, object]:
    words = {key: text.say(lang) for key, text in _WORDS.items()}
    # One checkbox stands for both gears' drawings.
    drawings = {f"pinion.{it} wheel.{it}": f"{words['drawings']} {it.upper()}" for it in ("pdf", "dxf")}
    formats = download_names(DOWNLOADS, lang) | drawings
    return {"words": words, "html": render_template("table.html", t=words, formats=formats)}


@routes.post("/verdict")
def verdict() -> Response:
    """Return what a row comes to. Typing has workers of its own, and never waits for this."""
    return jsonify(standing=run(pools().views, partial(row_standing, entries(), language()))._asdict())


@routes.post("/file/<any(ru, en):lang>/<format>")
def file(lang: Lang, format: str) -> Response:
    """Return one file for the zip, which keeps the language that it was begun in."""
    if format not in DOWNLOADS:
        abort(404)
    return _row_file(partial(form_file, entries(), format, lang, settings().templates), format, lang)


@routes.post("/file/<any(ru, en):lang>/<any(pinion, wheel):gear>.<any(pdf, dxf):format>")
def drawing(lang: Lang, gear: str, format: str) -> Response:
    """Return one gear's drawing for the zip."""
    return _row_file(partial(form_drawing_file, entries(), gear, format, lang, settings().templates), format, lang)


def _row_file(make: Callable[[], Download], format: str, lang: Lang) -> Response:
    pool = pools().views if format == CASE_FORMAT else pools().files
    try:
        return attachment(run(pool, make, pdf=format == "pdf"))
    except CaseError as error:
        return jsonify(problems=[("", line) for line in labelled_problems(error, entries(), lang)])
