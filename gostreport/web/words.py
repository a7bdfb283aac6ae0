"""The page's own words. Those of fields, values and checks come from the standards."""

from __future__ import annotations

from collections.abc import Iterable

from gostreport.base.text import Lang, Text

WORDS = {
    "about": Text("расчёт зубчатых передач", "gear calculation sheets"),
    "standard": Text("Стандарт", "Standard"),
    "language": Text("Язык", "Language"),
    "start": Text("С чего начать", "How to start"),
    "mode_design": Text("Расчёт", "Design"),
    "mode_suggest": Text("Подбор", "Suggest"),
    "mode_check": Text("По чертежу", "Check a drawing"),
    "mode_identify": Text("По замерам", "Measurements"),
    "archive": Text("Архив", "Archive"),
    "undo": Text("Вернуть", "Undo"),
    "replaced": Text("Введённые значения заменены.", "What you typed was replaced."),
    "new": Text("Очистить", "Clear"),
    "open": Text("Открыть", "Open"),
    "open_hint": Text("Задание или лист в PDF", "A case, or a sheet's PDF"),
    "drop": Text("Отпустите, чтобы открыть задание или проверить PDF", "Drop to open a case or to verify a PDF"),
    "link": Text("Ссылка", "Link"),
    "link_hint": Text("Скопировать адрес: в нём всё задание", "Copy the address, which holds the whole case"),
    "copied": Text("Ссылка скопирована", "The link is copied"),
    "copy_address": Text("Скопируйте адрес страницы: в нём всё задание", "Copy the page's address: it holds the case"),
    "inputs": Text("Исходные данные", "Input"),
    "to_results": Text("К результатам", "Skip to the results"),
    "pin": Text("Закрепить это значение (Enter)", "Pin this value (Enter)"),
    "unpin": Text("Очистить поле", "Clear the field"),
    "pin_all": Text("Закрепить выбор программы", "Pin the program's choices"),
    "pin_all_hint": Text(
        "Записать в задание всё, что выбрала программа", "Write into the case all that the program has chosen"
    ),
    "release": Text("Открепить", "Release"),
    "release_all": Text("Открепить всё", "Release all"),
    "release_all_hint": Text("Вернуть выбор этих значений программе", "Let the program choose these values again"),
    "grey": Text(
        "Серые значения выбрала или вычислила программа. Стрелки ↑ и ↓ меняют число в поле.",
        "Grey values are chosen or computed by the program. The ↑ and ↓ keys step a number.",
    ),
    "add": Text("Добавить", "Add"),
    "remove": Text("Убрать строку", "Remove the row"),
    "removed": Text("Строка убрана.", "The row was removed."),
    "usual_sections": Text(
        "Если ничего не отмечено, состав обычный. Задача и заключение есть всегда.",
        "With none ticked, it has the usual ones. The task and the conclusion are always there.",
    ),
    "enlarge": Text("Щелчок по чертежу увеличивает его", "Click the drawing to enlarge it"),
    "tab_results": Text("Результаты", "Results"),
    "tab_sheet": Text("Расчётный лист", "Full sheet"),
    "tab_tolerances": Text("Допуски", "Tolerances"),
    "tab_drawings": Text("Чертежи", "Drawings"),
    "tab_revision": Text("Изменение", "Revision"),
    "failed": Text(
        "Передача не проходит проверку: изготовлять её нельзя. См. вкладку «Результаты».",
        "The pair fails its checks, and must not be made. See the tab “Results”.",
    ),
    "body": Text("Задать тело", "Give its body"),
    "drawing_of": Text("Чертёж", "Drawing"),
    "download": Text("Скачать", "Download"),
    "welcome_design": Text("Введите четыре числа", "Type four numbers"),
    "welcome_design_more": Text(
        "Начните с верхних полей. Остальное выберет программа и покажет, что выбрала.",
        "Begin with the fields at the top. The program chooses the rest, and shows what it chose.",
    ),
    "welcome_check": Text("Перепишите значения с чертежа", "Copy the drawing's values"),
    "welcome_check_more": Text(
        "Программа пересчитает передачу, не изменяя заданных значений, и покажет расхождения.",
        "The program changes nothing that you give, calculates the pair again and shows what disagrees.",
    ),
    "welcome_suggest": Text("Задайте передаточное число и размер", "Give a ratio and a size"),
    "welcome_suggest_more": Text(
        "Программа переберёт числа зубьев и модули, рассчитает каждую пару и покажет лучшие.",
        "The program tries tooth counts and modules, calculates each pair and lists the best.",
    ),
    "welcome_identify": Text("Сосчитайте зубья и измерьте пару", "Count the teeth and measure the pair"),
    "welcome_identify_more": Text(
        "Программа найдёт передачи, у которых такие размеры, и подскажет, что ещё измерить.",
        "The program finds the designs that have these sizes, and says what to measure next.",
    ),
    "example": Text("Показать пример", "Show an example"),
    "or_drop": Text("или перетащите сюда задание или лист в PDF", "or drop a case or a sheet's PDF here"),
    "stale": Text("Ниже — прежний расчёт, он устарел.", "Below is the last good result, which is out of date."),
    "count_fail": Text("не соблюдено", "failed"),
    "count_warn": Text("замечаний", "warnings"),
    "count_pass": Text("соблюдено", "passed"),
    "count_skipped": Text("не проверялось", "not checked"),
    "sketch": Text("Эскиз в масштабе", "Sketch to scale"),
    "dimensions": Text("Основные размеры", "Main dimensions"),
    "pinion": Text("Шестерня", "Pinion"),
    "wheel": Text("Колесо", "Wheel"),
    "checks": Text("Условия", "Checks"),
    "value": Text("значение", "value"),
    "limit": Text("норма", "limit"),
    "margin": Text("запас", "margin"),
    "apply": Text("Применить", "Apply"),
    "accept": Text("Допустить с обоснованием…", "Accept, with a reason…"),
    "not_checked": Text("Не проверялось", "Not checked"),
    "plot_pass": Text("соблюдены", "passes"),
    "plot_warn": Text("замечания", "warns"),
    "plot_fail": Text("не соблюдены", "fails"),
    "plot_now": Text("сейчас", "now"),
    "plot_hint": Text(
        "Щёлкните клетку, чтобы принять её значения, или выберите её стрелками и нажмите Enter.",
        "Click a cell to take its values, or reach it with the arrow keys and press Enter.",
    ),
    "plot_hint_x": Text(
        "Щёлкните график, чтобы принять это значение, или выберите его стрелками и нажмите Enter.",
        "Click the plot to take that value, or reach it with the arrow keys and press Enter.",
    ),
    "suggested": Text("Подходящие пары, лучшие сверху", "Pairs that fit, the best first"),
    "nothing_fits": Text("Подходящей пары нет", "No pair fits"),
    "pick": Text("Выбрать", "Pick"),
    "close": Text("Закрыть", "Close"),
    "opening": Text("Файл открывается…", "Opening the file…"),
    "offline": Text(
        "Сервер не отвечает. Запустите программу снова: задание сохранено в адресе страницы.",
        "The server does not answer. Start the program again: the case is safe in the page's address.",
    ),
    "no_script": Text("Форме нужен JavaScript.", "The form needs JavaScript."),
}
_FORMATS = {"docx": Text("Word", "Word"), "toml": Text("Задание", "Case")}
_FIRST_FORMATS = ("pdf", "docx", "dxf", "toml")


def download_names(formats: Iterable[str], lang: Lang) -> dict[str, str]:
    """Return the word on each format's button, the most wanted first."""
    ordered = sorted(formats, key=lambda it: (*_FIRST_FORMATS, it).index(it))
    return {it: _FORMATS[it].say(lang) if it in _FORMATS else it.upper() for it in ordered}
