"""The fixed words of a document."""

from __future__ import annotations

from gostreport.base.text import Text

_INDICES = Text(
    "Индекс 1 относится к шестерне, 2 — к колесу. Полужирным шрифтом выделены параметры, приводимые на рабочих "
    "чертежах.",
    "Index 1 is the pinion and 2 the wheel. Parameters that go on the working drawings are bold.",
)

LABELS: dict[str, Text] = {
    "subtitle": Text("Расчёт геометрии по", "Geometry to"),
    "document_name": Text("Расчёт геометрии", "Calculation of geometry"),
    "revision": Text("изм.", "rev."),
    "task": Text("Задача и результат расчёта", "Task and result"),
    "sketch": Text("Эскиз", "Sketch"),
    "calculation": Text("Расчёт", "Calculation"),
    "main_results": Text("Основные результаты", "Main results"),
    "inputs": Text("Исходные данные", "Input data"),
    "checks": Text("Проверки", "Checks"),
    "conclusion": Text("Заключение", "Conclusion"),
    "drawing_tables": Text("Таблицы параметров для рабочих чертежей", "Parameter tables for the working drawings"),
    "signatures": Text("Подписи", "Signatures"),
    "main_dimensions": Text("Основные размеры", "Main dimensions"),
    "table": Text("Таблица", "Table"),
    "continued": Text("Продолжение таблицы", "Continuation of table"),
    "figure": Text("Рисунок", "Figure"),
    "parameter": Text("Наименование параметра", "Parameter"),
    "formula": Text("Обозначение и расчётная формула", "Symbol and formula"),
    "symbol": Text("Обозначение", "Symbol"),
    "source": Text("Источник", "Source"),
    "value": Text("Значение", "Value"),
    "pinion": Text("Шестерня", "Pinion"),
    "wheel": Text("Колесо", "Wheel"),
    "check": Text("Проверка", "Check"),
    "as_drawn": Text("Сверка с чертежом", "Comparison with the drawing"),
    "drawn_and_computed": Text("На чертеже и по расчёту", "Drawn and computed"),
    "difference": Text("Разность", "Difference"),
    "tolerance": Text("Допуск", "Tolerance"),
    "condition": Text("Условие", "Condition"),
    "limit": Text("Норма", "Limit"),
    "verdict": Text("Итог", "Verdict"),
    "also_given": Text("Кроме того, задано:", "Also given:"),
    "see_conclusion": Text("Пояснения приведены в заключении.", "The conclusion has the details."),
    "indices": _INDICES,
    "legend": Text(
        "{indices} После наименования указан источник.",
        "{indices} After each name stands its source.",
        indices=_INDICES,
    ),
    "symbols_in_rows": Text(
        "Обозначение каждой величины пояснено в той строке таблицы, где она задана или вычислена.",
        "Each symbol is explained in the row of the table that gives or computes it.",
    ),
    "purpose": Text("Назначение", "Purpose"),
    "remarks": Text("Примечания разработчика", "The developer's remarks"),
    "note": Text("Примечание", "Note"),
    "notes": Text("Примечания", "Notes"),
    "contents": Text("Содержание", "Contents"),
    "symbols": Text("Обозначения", "Symbols"),
    "references": Text("Ссылочные нормативные документы", "Referenced standards"),
    "changes": Text("Лист регистрации изменений", "Record of changes"),
    "brief": Text(
        "Расчёт приведён в кратком виде: числовые подстановки и вспомогательные величины опущены. Все значения "
        "содержатся в электронной записи результатов.",
        "This is a brief sheet: the lines of numbers and the auxiliary rows are left out; the record has every value.",
    ),
    "summary": Text(
        "Приведены основные результаты и проверки, а также все замечания и несоблюдённые требования. "
        "Остальные значения содержатся в электронной записи результатов.",
        "This is a summary: it has the main results, the main checks, and every warning and failure. The record has "
        "the other values.",
    ),
    "sheet": Text("Лист", "Sheet"),
    "of": Text("из", "of"),
    "made_by": Text("Расчёт выполнен программой", "Computed by"),
    "comparison": Text("Сравнение вариантов", "Comparison of cases"),
    "cases": Text("Варианты", "Cases"),
    "formula_only": Text("Расчётная формула", "Formula"),
    "symbol_short": Text("Обозн.", "Symbol"),
    "case": Text("Вариант", "Case"),
    "case_short": Text("вар.", "case"),
    "cases_short": Text("вар.", "cases"),
    "name": Text("Наименование", "Name"),
    "arithmetic": Text("Арифметика", "Arithmetic"),
    "dash": Text(
        "Прочерк означает, что строка к варианту не относится. Числовые подстановки и заключения приведены в расчёте "
        "каждого варианта. Для каждой проверки указаны значение, норма и итог.",
        "A dash means that the row does not apply to the case. Each case's own sheet has the lines of numbers "
        "and the conclusion. A check shows its value, its limit and its verdict.",
    ),
    "chosen": Text(
        "Значения, отмеченные звёздочкой, не заданы и приняты в расчёте.",
        "A star after a value means that it was not given, and was chosen in the calculation.",
    ),
    "undefined": Text("не опред.", "undefined"),
}
