"""One case's calculation sheet: its parts, in their order."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import replace

from gostreport.base.text import Lang, Prose, Text, joined, same
from gostreport.calc import conclusion
from gostreport.calc.rows import Section
from gostreport.cases.case import Computed
from gostreport.document import selection
from gostreport.document.author import Author
from gostreport.document.labels import LABELS
from gostreport.document.model import (
    Block,
    Document,
    Heading,
    Illustration,
    ItemList,
    Paragraph,
    Part,
    RowGroup,
    Table,
    TableKind,
    VerdictBox,
)
from gostreport.document.revisions import fields_of
from gostreport.document.rows import check_groups, check_row, drawing_row, parameter_row
from gostreport.document.strict_parts import with_strict_parts
from gostreport.standards.drawing_tables import finished_drawings

_HEADS = {
    "summary": ("parameter", "symbol", "pinion", "wheel"),
    "inputs": ("parameter", "source", "value"),
    "calculation": ("parameter", "formula", "value"),
    "checks": ("check", "condition", "value", "limit", "verdict"),
    "drawing": (),
    "as_drawn": ("parameter", "drawn_and_computed", "difference", "tolerance", "verdict"),
}
_METHOD = Text("Расчёт выполнен по {standard}.", "The calculation follows {standard}.")
_QUOTED = Text("«{title}»", "“{title}”")
_SECTION_LEFT_OUT = Text("Раздел {titles} опущен.", "The section {titles} is left out.")
_SECTIONS_LEFT_OUT = Text("Разделы {titles} опущены.", "The sections {titles} are left out.")
_IN_FIGURE = Text("Эскиз приведён на рисунке\u00a01.", "Figure\u00a01 gives the sketch.")
_IN_FIGURES = Text(
    "Эскиз приведён на рисунках\u00a0{most} и {last}.", "Figures\u00a0{most} and {last} give the sketch."
)


def sheet_document(computed: Computed, lang: Lang, *, with_advice: bool = False) -> Document:
    """Describe a sheet. A page that is signed states what is, so only a terminal asks for the advice."""
    case, author = computed.case, _SheetAuthor(computed, lang, with_advice)
    title = case.document.get("title") or case.standard.subject.say(lang)
    body = {
        "task": author.task,
        "sketch": author.sketch,
        "inputs": author.inputs,
        "calculation": author.main_results if author.is_summary else author.calculation,
        "checks": author.checks,
        "conclusion": author.conclusion,
    }
    parts = [write() for key, write in body.items() if key in author.shown]
    annexes = [author.drawings()] if "drawing_tables" in author.shown else []
    standard = case.standard.title.say(lang)
    document = Document("sheet", lang, author.layout, title, standard, author.fields, [computed], parts, annexes)
    return with_strict_parts(document, author, case.revisions)


class _SheetAuthor(Author):
    """Writes each part. Parts, tables and rows are numbered in the order in which they are asked for."""

    def __init__(self, computed: Computed, lang: Lang, with_advice: bool) -> None:
        self.case, self.sheet = case, sheet = computed.case, computed.sheet
        super().__init__(case.standard, fields_of(case), lang)
        self.shown, self.with_advice = selection.shown_sections(case), with_advice
        self.is_summary = case.document.get("detail") == "summary"
        self.drawn = finished_drawings(case.standard, sheet, case.inputs)
        self.verdict = conclusion.VERDICTS[sheet.verdict].say(lang)
        self.parts, self.rows = itertools.count(1), itertools.count(1)

    def task(self) -> Part:
        sheet, standard, say = self.sheet, self.case.standard, self.say
        about = [standard.task]
        if self.layout.strict:
            # This layout has no heading over its first page to name the standard.
            about.append(_METHOD.fill(standard=standard.title))
        about.append(conclusion.ARITHMETIC[self.case.arithmetic])
        if self.brief:
            about.append(LABELS["summary" if self.is_summary else "brief"])
        if left_out := [key for key in selection.usual_sections(self.case) if key not in self.shown]:
            titles = joined((_QUOTED.fill(title=LABELS[key]) for key in left_out), ", ")
            about.append((_SECTIONS_LEFT_OUT if len(left_out) > 1 else _SECTION_LEFT_OUT).fill(titles=titles))
        main = [parameter_row(row, 0, say, numbers=False) for row in standard.main_rows(sheet)]
        return self._part(
            "task",
            *self.own_words("purpose"),
            Paragraph(say.sentence(joined(about, " "))),
            VerdictBox(sheet.verdict, self.verdict, self.label("see_conclusion")),
            *(Paragraph(say.sentence(notice), "notice") for notice in sheet.notices),
            *self._table("summary", self.label("main_dimensions"), [RowGroup(Prose(), main)]),
        )

    def sketch(self) -> Part:
        figures = [Illustration(n, it, self.say.sentence(it.caption)) for n, it in enumerate(self.drawn.figures, 1)]
        about = [self.drawn.about_figures]
        if figures and self.layout.strict:
            *most, last = (it.number for it in figures)
            about.insert(0, _IN_FIGURES.fill(most=joined(most, ", "), last=last) if most else _IN_FIGURE)
        return self._part("sketch", Paragraph(self.say.sentence(joined(about, " ")), "legend"), *figures)

    def inputs(self) -> Part:
        section = self.sheet.sections[0]
        blocks = self._section("inputs", section)
        if (rows := conclusion.describe_given(self.sheet)).params:
            sentence = same("{also} {rows}.", also=LABELS["also_given"], rows=rows)
            blocks.append(Paragraph(self.say.sentence(sentence), "given"))
        blocks += self.notes(*section.notes)
        return Part("inputs", next(self.parts), self.say.title(section.title), blocks)

    def calculation(self) -> Part:
        number, count = next(self.parts), itertools.count(1)
        blocks = self._legend()
        for section in self.sheet.sections[1:]:
            if content := [*self._section("calculation", section), *self.notes(*section.notes)]:
                blocks += [Heading(f"{number}.{next(count)}", self.say.title(section.title)), *content]
        return Part("calculation", number, self.label("calculation"), blocks)

    def main_results(self) -> Part:
        groups, notes = [], []
        for section, rows in selection.main_results(self.sheet):
            numbered = [parameter_row(row, next(self.rows), self.say, numbers=False) for row in rows]
            groups.append(RowGroup(self.say.phrase(section.title), numbered))
            notes += section.notes
        table = self._table("calculation", self.label("main_results"), groups, "main_results")
        return self._part("calculation", *self._legend(), *table, *self.notes(*notes))

    def checks(self) -> Part:
        checks = selection.main_checks(self.sheet) if self.is_summary else list(self.sheet.checks.values())
        own = list(check_groups((check for check in checks if check.kind != "drawing"), self.say))
        blocks = self._table("checks", self.label("checks"), own)
        # The heads of this table say what each row's condition and clause would.
        drawn = [replace(check_row(it, self.say), condition=None, clause="") for it in checks if it.kind == "drawing"]
        if drawn:
            groups = [RowGroup(Prose(), [row]) for row in drawn]
            blocks += self._table("checks", self.label("as_drawn"), groups, "as_drawn")
        return self._part("checks", *blocks)

    def conclusion(self) -> Part:
        lists = (
            ItemList(self.say.title(title), list(map(self.say.sentence, lines)))
            for title, lines in conclusion.findings(self.sheet, with_advice=self.with_advice)
        )
        verdict = VerdictBox(self.sheet.verdict, self.verdict)
        return self._part("conclusion", verdict, *lists, *self.own_words("remarks"))

    def drawings(self) -> Part:
        lang, lead = self.lang, self.verdict if self.sheet.verdict == "fail" else ""
        tables: list[Block] = []
        for table in self.drawn.tables:
            groups = [RowGroup(Prose(), [drawing_row(entry, lang) for entry in part]) for part in table.parts]
            tables += self._table("drawing", table.title.say(lang), groups)
        # Each table may need a whole page, so all the text comes before them.
        tables.sort(key=lambda block: isinstance(block, Table))
        about = Paragraph(self.say.sentence(self.drawn.about_tables), "legend", lead)
        return self._part("drawing_tables", about, *tables)

    def _legend(self) -> list[Block]:
        """The strict layout has the legend among its symbols."""
        return [] if self.layout.strict else [Paragraph(LABELS["legend"].prose(self.lang), "legend")]

    def _part(self, key: str, *blocks: Block) -> Part:
        return Part(key, next(self.parts), self.label(key), blocks)

    def _table(self, kind: TableKind, title: str, groups: Sequence[RowGroup], key: str = "") -> list[Block]:
        small = kind == "calculation" and self.case.arithmetic == "exact" and not (self.brief or self.layout.strict)
        heads = list(map(self.label, _HEADS.get(key, _HEADS[kind])))
        widths = self.layout.columns.get(key, self.layout.columns[kind])
        return self.introduced(Table(kind, next(self.tables), title, heads, widths, groups, small, key))

    def _section(self, kind: TableKind, section: Section) -> list[Block]:
        groups = []
        for group in section.groups:
            shown = [row for row in group.rows if not (self.brief and row.role == "auxiliary")]
            if rows := [parameter_row(row, next(self.rows), self.say, numbers=not self.brief) for row in shown]:
                groups.append(RowGroup(self.say.phrase(group.title), rows))
        return self._table(kind, self.say.title(section.title), groups, section.key) if groups else []
