"""The words of a spreadsheet's list. The page's script fills in what stands between square brackets."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.web.form.table import MOST_ROWS

#: The page holds the whole zip in its memory.
ZIP_MEGABYTES = 500

LIST_WORDS = {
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
    "limit": Text("До {rows} строк и {mb} МБ", "Up to {rows} rows and {mb} MB", rows=MOST_ROWS, mb=ZIP_MEGABYTES),
    "no_format": Text("Отметьте хотя бы один формат.", "Tick at least one format."),
    "progress": Text("Готово строк: [done] из [count]", "Rows done: [done] of [count]"),
    "cancel": Text("Отменить", "Cancel"),
    "cancelled": Text("Отменено, ничего не скачано.", "Cancelled. Nothing was downloaded."),
    "zipped": Text("Скачан [name]. Файлов в нём: [count].", "Downloaded [name]. Files in it: [count]."),
    "nothing_zipped": Text("Ни одного файла не получилось.", "No file could be made."),
    "left_out": Text("Не вошло:", "Left out:"),
    "no_sheet": Text("пара ещё не выбрана, поэтому листа нет", "no pair is picked yet, so there is no sheet"),
    "too_large": Text("ZIP превысил бы {mb} МБ", "the zip would be over {mb} MB", mb=ZIP_MEGABYTES),
    "contents": Text("Опись.txt", "Contents.txt"),
}
