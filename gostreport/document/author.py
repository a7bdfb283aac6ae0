"""What the builders of a sheet and of a comparison share."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from gostreport.base.text import Lang, Prose, Text, joined
from gostreport.calc.citations import OWN
from gostreport.calc.standard import Standard
from gostreport.document.labels import LABELS
from gostreport.document.layout import layout_of
from gostreport.document.model import Block, Paragraph, Table
from gostreport.document.wording import Wording

_IN_TABLE = Text("{what} приведены в таблице\u00a0{number}.", "{what} are given in table\u00a0{number}.")
_CALCULATION = Text("Формулы и результаты", "The formulas and their results")
_CHECKS = Text("Результаты проверок", "The results of the checks")
#: What the text calls a table, by its key or its kind; the others it calls by their titles.
_CONTENT = {
    "inputs": Text("Исходные данные", "The input data"),
    "calculation": _CALCULATION,
    "main_results": Text("Основные результаты расчёта", "The main results"),
    "compared": Text("Значения по вариантам", "The cases' values"),
    "checks": _CHECKS,
    "compared_checks": _CHECKS,
    "as_drawn": Text("Результаты сверки с чертежом", "The results of the comparison with the drawing"),
}
#: The standard says which data a calculation needs; their values are the engineer's.
_INPUTS_SOURCE = Text("Состав исходных данных — по {clause}.", "The list of input data follows {clause}.")
_SOURCE = Text("Источник — {clause}.", "The source is {clause}.")
_USUAL_SOURCE = Text(
    "Если в строке не указано иное, источник — {clause}.", "Unless a row says otherwise, the source is {clause}."
)


class Author:
    """Writes blocks in one language and layout. `fields` is the `[document]` table."""

    def __init__(self, standard: Standard, fields: Mapping[str, Any], lang: Lang) -> None:
        self.fields, self.lang, self.layout = fields, lang, layout_of(fields)
        self.brief = fields.get("detail") in ("brief", "summary")
        self.say = Wording(standard, lang, self.layout)
        self.tables = itertools.count(1)

    def label(self, key: str) -> str:
        """Return one of the fixed words."""
        return LABELS[key].say(self.lang)

    def own_words(self, key: str) -> list[Paragraph]:
        """Return the engineer's paragraphs under this key, just as they were written."""
        paragraphs = self.fields[key].split("\n\n") if key in self.fields else []
        return [Paragraph(Prose([it]), "own", "" if n else f"{self.label(key)}.") for n, it in enumerate(paragraphs)]

    def notes(self, *texts: Text) -> list[Paragraph]:
        """Return the notes that follow a table. The strict layout calls them so, and numbers several."""
        if self.layout.strict and len(texts) > 1:
            head = Paragraph(self.say.sentence(LABELS["notes"]), "remark", is_head=True)
            return [head, *(Paragraph(self.say.sentence(joined(it, " ")), "remark") for it in enumerate(texts, 1))]
        if self.layout.strict:
            texts = tuple(joined((LABELS["note"], it), " — ") for it in texts)
        return [Paragraph(self.say.sentence(it), "remark") for it in texts]

    def introduced(self, table: Table) -> list[Block]:
        """Return a table; in the strict layout, after a sentence that refers to it and names most rows' source."""
        if not self.layout.strict:
            return [table]
        what = _CONTENT.get(table.key) or _CONTENT.get(table.kind) or table.title
        sentences = [_IN_TABLE.fill(what=what, number=table.number)]
        clauses = Counter(getattr(row, "clause", "") for group in table.groups for row in group.rows)
        usual = max(clauses, key=lambda it: (it != self.say.clause(OWN), clauses[it]), default="")
        if usual not in ("", self.say.clause(OWN)) and table.kind != "summary":
            source = _SOURCE if len(clauses) == 1 else _USUAL_SOURCE
            sentences.append((_INPUTS_SOURCE if "inputs" in (table.kind, table.key) else source).fill(clause=usual))
            groups = [replace(group, rows=[_without(row, usual) for row in group.rows]) for group in table.groups]
            table = replace(table, groups=groups)
        return [Paragraph(joined(sentences, " ").prose(self.lang), "reference"), table]


def _without(row: Any, clause: str) -> Any:
    return replace(row, clause="") if row.clause == clause else row
