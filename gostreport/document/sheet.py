"""One case's calculation sheet: its parts, in their order."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import replace

from gostreport.base.text import Lang, Prose, Text, joined, same
from gostreport.calc import conclusion
from gostreport.calc.rows import Section
from gostreport.cases.case import Computed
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
from gostreport.document.rows import check_groups, check_row, drawing_row, parameter_row
from gostreport.document.strict_parts import with_strict_parts
from gostreport.document.wording import require_words_for_signs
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
_IN_FIGURE = Text("Эскиз приведён на рисунке\u00a01.", "Figure\u00a01 gives the sketch.")
_IN_FIGURES = Text(
    "Эскиз приведён на рисунках\u00a0{most} и {last}.", "Figures\u00a0{most} and {last} give the sketch."
)


def sheet_document(computed: Computed, lang: Lang) -> Document:
    """Describe a sheet."""
    case, author = computed.case, _SheetAuthor(computed, lang)
    title = case.document.get("title") or case.standard.subject.say(lang)
    parts = [
        author.task(),
        author.sketch(),
        author.inputs(),
        author.calculation(),
        author.checks(),
        author.conclusion(),
    ]
    standard, annexes = case.standard.title.say(lang), [author.drawings()]
    if author.layout.strict:
        own = {f"document.{key}": case.document.get(key, "") for key in ("purpose", "remarks")}
        require_words_for_signs(case.source, own | {f"accepted.{id}": why for id, why in case.accepted.items()})
    document = Document("sheet", lang, author.layout, title, standard, case.document, [computed], parts, annexes)
    return with_strict_parts(document, author)


class _SheetAuthor(Author):
    """Writes each part. Parts, tables and rows are numbered in the order in which they are asked for."""

    def __init__(self, computed: Computed, lang: Lang) -> None:
        self.case, self.sheet = case, sheet = computed.case, computed.sheet
        super().__init__(case.standard, case.document, lang)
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
            about.append(LABELS["brief"])
        ids = (id if id in sheet else f"{id}1" for id in standard.summary)
        main = [parameter_row(sheet.row_of(id), 0, say, numbers=False) for id in ids if id in sheet]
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
        # The strict layout has the legend among its symbols.
        blocks: list[Block] = [] if self.layout.strict else [Paragraph(LABELS["legend"].prose(self.lang), "legend")]
        for section in self.sheet.sections[1:]:
            if content := [*self._section("calculation", section), *self.notes(*section.notes)]:
                blocks += [Heading(f"{number}.{next(count)}", self.say.title(section.title)), *content]
        return Part("calculation", number, self.label("calculation"), blocks)

    def checks(self) -> Part:
        checks = self.sheet.checks.values()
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
            for title, lines in conclusion.findings(self.sheet)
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

    def _part(self, key: str, *blocks: Block) -> Part:
        return Part(key, next(self.parts), self.label(key), blocks)

    def _table(self, kind: TableKind, title: str, groups: Sequence[RowGroup], key: str = "") -> list[Block]:
        small = kind == "calculation" and self.case.arithmetic == "exact" and not (self.brief or self.layout.strict)
        heads, widths = list(map(self.label, _HEADS.get(key, _HEADS[kind]))), self.layout.columns[kind]
        return self.introduced(Table(kind, next(self.tables), title, heads, widths, groups, small, key))

    def _section(self, kind: TableKind, section: Section) -> list[Block]:
        groups = []
        for group in section.groups:
            shown = [row for row in group.rows if not (self.brief and row.role == "auxiliary")]
            if rows := [parameter_row(row, next(self.rows), self.say, numbers=not self.brief) for row in shown]:
                groups.append(RowGroup(self.say.phrase(group.title), rows))
        return self._table(kind, self.say.title(section.title), groups, section.key) if groups else []
