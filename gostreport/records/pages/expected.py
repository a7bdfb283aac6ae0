"""What a document's pages should say: each table row by row and cell by cell, and the text around the tables.

This mirrors the built-in templates. A new kind of block or row gets its lines here.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from gostreport.base.text import Lang, Text
from gostreport.calc.drawing import Angle, Callout, Distance, Figure
from gostreport.calc.notation import PlainNotation
from gostreport.calc.rows import Value
from gostreport.cases.fields import ROLES
from gostreport.document.labels import LABELS
from gostreport.document.model import (
    Block,
    ChangeSheet,
    CheckRow,
    Contents,
    Document,
    DrawingRow,
    FormTable,
    Formula,
    Heading,
    Illustration,
    ItemList,
    Paragraph,
    ParameterRow,
    Part,
    Table,
    VerdictBox,
)
from gostreport.document.title_block import print_date
from gostreport.document.words import words_of
from gostreport.records.pages.printed import bare
from gostreport.version import __version__

#: "words" may be reworded by a release and "value" may not; "limit" is numbers among words; "formulas" has pieces.
#: A row that is known only by its stored "name" has no other cell.
CellKind = Literal["words", "value", "limit", "status", "formulas", "name"]


@dataclass(frozen=True)
class DueCell:
    """A cell's text. A writer may arrange the pieces of formulas in any order."""

    kind: CellKind
    pieces: tuple[str, ...]

    @cached_property
    def folded(self) -> str:
        """Its text as it is compared."""
        return bare("".join(self.pieces))


@dataclass(frozen=True)
class DueRow:
    """A row's cells from the left, and the row of the document that it prints. A head or a subheading has none."""

    name: str
    cells: tuple[DueCell, ...]
    source: object = field(default=None, compare=False)

    @cached_property
    def filled(self) -> list[DueCell]:
        """The cells that are not empty."""
        return [it for it in self.cells if it.folded]


class DueTable(NamedTuple):
    """A table. Its `heads` are repeated on each of its pages."""

    kind: str
    title: str
    caption: str
    heads: list[DueRow]
    rows: list[DueRow]


def due_tables(document: Document) -> Iterator[DueTable]:
    """Yield the tables in their order."""
    yield from _tables((*document.front, *document.parts, *document.annexes), document)
    if not document.fields.get("frame", True):
        people = ((role.name.say(document.lang), document.fields.get(role.key, "")) for role in ROLES)
        rows = [DueRow(role, (_cell("words", role), _cell("value", name)), name or None) for role, name in people]
        title = LABELS["signatures"].say(document.lang)
        yield DueTable("signers", title, title, [], rows)
    yield from _tables(document.back, document)


def _tables(parts: Iterable[Part], document: Document) -> Iterator[DueTable]:
    for part in parts:
        for block in part.blocks:
            if isinstance(block, Table):
                caption = f"{LABELS['table'].say(document.lang)} {block.number} — {block.title}"
                heads = [_plain("words", block.heads)] if block.heads else []
                yield DueTable(block.kind, block.title, caption, heads, list(_rows(block, document)))
            elif isinstance(block, ChangeSheet):
                # The shared head stands over the second to the fifth.
                upper, lower = [block.heads[0], block.shared_head, *block.heads[5:]], block.heads[1:5]
                rows = [_plain("value", row, row) for row in block.rows if any(row)]
                yield DueTable(block.kind, part.title, "", [_plain("words", upper), _plain("words", lower)], rows)
            elif isinstance(block, FormTable):
                rows = [_plain("value", [cell.text for cell in row], row) for row in block.rows]
                yield DueTable(block.kind, part.title, "", [], rows)


def _rows(table: Table, document: Document) -> Iterator[DueRow]:
    for group in table.groups:
        if group.title:
            yield _plain("words", [str(group.title)])
        for index, row in enumerate(group.rows):
            if isinstance(row, ParameterRow):
                yield _parameter(row, table.kind, document)
            elif isinstance(row, CheckRow):
                yield _check(row, document.lang, is_named=not index)
            elif isinstance(row, DrawingRow):
                value = _cell("value", row.value, row.upper, row.lower)
                yield DueRow(str(row.name), (_cell("words", row.name), _cell("value", row.symbol), value), row)
            else:
                yield _plain("words", list(words_of(row, document.lang)))


def _parameter(row: ParameterRow, kind: str, document: Document) -> DueRow:
    name = _with_unit(row)
    label = " ".join(filter(None, (str(row.name), row.symbol)))
    if kind == "summary":
        values = (_cell("value", it.text) for it in row.cells)
        return DueRow(label, (_cell("words", name), _cell("value", row.symbol), *values), row)
    lines = [*(formula_text(it, document.lang) for it in row.formulas), str(row.source), *map(str, row.gaps)]
    if kind == "calculation" and not row.formulas:
        lines.append(row.symbol)
    value = _cell("value", *(f"{it.symbol} = {it.text}" if it.symbol else it.text for it in row.cells))
    title = _cell("words", document.layout.row_label(row.number), name, row.clause)
    return DueRow(label, (title, DueCell("formulas", tuple(lines)), value), row)


def formula_text(formula: Formula, lang: Lang) -> str:
    """Return a formula in one line, with the words after it."""
    return formula.write(PlainNotation(lang, formula.gear, numbers=formula.numbers)) + formula.tag


def _check(row: CheckRow, lang: Lang, *, is_named: bool) -> DueRow:
    cells = [_cell("words", _with_unit(row), row.clause)] if is_named else []
    condition = PlainNotation(lang, row.gear).condition(row.condition) if row.condition else ""
    cells.append(DueCell("formulas", (condition, str(row.note))))
    if row.condition or row.value != "—":
        cells += [_cell("value", row.value), _cell("limit", row.limit)]
    return DueRow(row.full_name, (*cells, _cell("status", row.verdict)), row)


def _with_unit(row: ParameterRow | CheckRow) -> str:
    return f"{row.name}, {row.unit}" if row.unit else str(row.name)


def _cell(kind: CellKind, *words: object) -> DueCell:
    return DueCell(kind, (" ".join(map(str, words)),))


def _plain(kind: CellKind, texts: Sequence[str], source: object = None) -> DueRow:
    return DueRow(" ".join(filter(None, texts)), tuple(_cell(kind, it) for it in texts), source)


def due_text(document: Document) -> Iterator[str]:
    """Yield each sentence, heading and label that stands outside the tables and the frame."""
    lang, fields = document.lang, document.fields
    if page := document.title_page:
        yield from (page.organization, f"{page.product} {page.name} {page.designation}", page.year)
        signers = filter(None, (page.agreed, page.approved, *page.authors))
        yield from (f"{it.label} {it.position} {it.name}" for it in signers)
    else:
        revision = f"{LABELS['revision'].say(lang)} {fields['revision']}" if "revision" in fields else ""
        date = print_date(fields["date"], lang) if "date" in fields else ""
        about = " · ".join(filter(None, (fields.get("designation"), revision, date, fields.get("organization"))))
        yield f"{document.title} {LABELS['subtitle'].say(lang)} {document.standard} {about}"
    yield f"{LABELS['made_by'].say(lang)} gostreport {__version__}."
    for part in (*document.front, *document.parts, *document.annexes, *document.back):
        yield f"{part.number or ''} {part.title}"
        for block in part.blocks:
            yield from _text_of(block, lang)
    yield from (table.caption for table in due_tables(document))


def _text_of(block: Block, lang: Lang) -> Iterator[str]:
    match block:
        case Heading():
            yield f"{block.number} {block.title}"
        case Paragraph():
            yield f"{block.lead} {block.text}"
        case VerdictBox():
            yield f"{block.text} {block.remark}"
        case ItemList():
            yield f"{block.title}:" + "".join(f"– {line}" for line in block.lines)
        case Contents():
            yield from (f"{line.number} {line.title}" for line in block.lines)
        case Illustration():
            yield f"{LABELS['figure'].say(lang)} {block.number} — {block.caption}"
            yield from _labels(block.figure, lang)


def _labels(figure: Figure, lang: Lang) -> Iterator[str]:
    labels: list[object] = [it.label for it in figure.annotations if isinstance(it, Callout)]
    labels += (it.value for it in figure.annotations if isinstance(it, Distance | Angle))
    for label in labels:
        if isinstance(label, Value):
            yield f"{label.symbol} = {label.print(lang)}"
        elif isinstance(label, Text):
            yield label.say(lang)
