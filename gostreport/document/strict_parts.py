"""What GOST R 2.105 puts around a document's body: the title page, contents, symbols, references and change sheet."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from gostreport.base.text import Prose, Symbol, Text, joined, same, uncapitalised
from gostreport.calc.rows import Row, Value
from gostreport.cases.fields import ROLES
from gostreport.document.author import Author
from gostreport.document.labels import LABELS
from gostreport.document.model import (
    Block,
    Contents,
    ContentsLine,
    Document,
    Heading,
    ItemList,
    Paragraph,
    ParameterRow,
    Part,
    ReferenceRow,
    RowGroup,
    Table,
    TitlePage,
    TitleSigner,
)
from gostreport.document.revisions import Revision, change_sheet
from gostreport.document.words import words_of
from gostreport.standards.confirmed import cited_years, validity_note

#: A document of over 24 sheets needs contents. Its length is estimated, so a somewhat shorter one gets them too.
_CONTENTS_FROM = 20
_LETTERS_IN_A_LINE, _LONG_TITLE = 90, 100
#: The release from which the title block has the document's name.
_FIRST_NAMED = (1, 2, 0)
#: What stands between the signs of a formula.
_SYMBOL = re.compile(r"[^\s()·/+−=<>≤≥,;√²³^|]+")
_DESIGNATION = re.compile(r"(?:ГОСТ|GOST)\s(?:[РR]\s)?(?:(?:ИСО|ISO)\s)?(\d+(?:\.\d+)*)([-—–]\d{2,4})?")

_APPROVAL = Text("УТВЕРЖДАЮ", "APPROVED")
_AGREEMENT = Text("СОГЛАСОВАНО", "AGREED")
_OMITTED = Text("В формулы входят также следующие величины:", "The formulas also have these quantities:")
_REFERENCE_HEADS = (
    Text("Обозначение документа, на который дана ссылка", "Designation of the document referred to"),
    Text("Номер раздела или подраздела, в котором дана ссылка", "Section or subsection that refers to it"),
)


def with_strict_parts(document: Document, author: Author, revisions: Sequence[Revision] = ()) -> Document:
    """Return a document with what its layout puts around the body. Revisions bring a change sheet to any layout."""
    if not document.layout.strict:
        return replace(document, back=[change_sheet(author, revisions)]) if revisions else document
    symbols, back = _symbols(document, author), [_references(document, author), change_sheet(author, revisions)]
    parts = [symbols, *document.parts, *document.annexes, *back]
    front = [symbols]
    if estimated_pages(replace(document, front=front)) >= _CONTENTS_FROM:
        front.insert(0, _contents(parts, author))
    replay = document.cases[0].sheet.replay
    name = "" if replay and replay.version < _FIRST_NAMED else author.label("document_name")
    return replace(document, name=name, title_page=_title_page(document, author), front=front, back=back)


def estimated_pages(document: Document) -> float:
    """Guess a strict document's length from its rows and formulas, as it is needed before any writer sets a page."""
    tables = [it for part in (*document.parts, *document.annexes) for it in part.blocks if isinstance(it, Table)]
    rows = [row for table in tables for group in table.groups for row in group.rows]
    lines = sum(len(getattr(row, "formulas", ())) for row in rows)
    lines += sum(len(formulas) + 1 for row in rows for _, formulas in getattr(row, "variants", ()))
    blocks = [it for part in (*document.front, *document.parts) for it in part.blocks]
    texts = [it.text for it in blocks if isinstance(it, Paragraph)]
    texts += (line for it in blocks if isinstance(it, ItemList) for line in it.lines)
    prose = sum(math.ceil(len(str(text)) / _LETTERS_IN_A_LINE) for text in texts)
    return 4.5 + len(rows) / 18 + (lines + prose) / 40


def _title_page(document: Document, author: Author) -> TitlePage:
    fields, lang = document.fields, document.lang

    def signer(role: str, label: Text) -> TitleSigner:
        return TitleSigner(role, label.say(lang), fields.get(f"{role}_position", ""), fields.get(role, ""))

    agreed = TitleSigner("", _AGREEMENT.say(lang), fields.get("agreed_position", ""), fields.get("agreed_by", ""))
    return TitlePage(
        organization=fields.get("organization", ""),
        agreed=agreed if agreed.position or agreed.name else None,
        approved=signer("approver", _APPROVAL),
        product=document.title.upper(),
        name=f"{author.label('subtitle')} {document.standard}",
        designation=fields.get("designation", ""),
        authors=[signer(role.key, role.name) for role in ROLES if role.key != "approver"],
        year=fields.get("date", "")[:4],
        is_long=len(document.title) > _LONG_TITLE,
    )


def _contents(parts: Sequence[Part], author: Author) -> Part:
    lines = []
    for part in parts:
        lines.append(ContentsLine(1, str(part.number or ""), part.title, part.anchor))
        lines += (ContentsLine(2, it.number, it.title, it.anchor) for it in part.blocks if isinstance(it, Heading))
    return Part("contents", 0, author.label("contents"), [Contents(lines)])


def _symbols(document: Document, author: Author) -> Part:
    """Each row explains its own symbol, so only those whose rows the document leaves out are listed."""
    blocks: list[Block] = [Paragraph(author.say.sentence(joined((LABELS["indices"], LABELS["symbols_in_rows"]), " ")))]
    names = {row.symbol: row.name for row in _unexplained(document) if isinstance(row.cells[0], Value)}
    if names:
        blocks.append(Paragraph(author.say.sentence(_OMITTED)))
    for number, (symbol, name) in enumerate(names.items(), 1):
        end = "." if number == len(names) else ";"
        line = same("{symbol} — {name}{end}", symbol=Symbol(symbol), name=uncapitalised(name), end=end)
        blocks.append(Paragraph(author.say.sentence(line)))
    return Part("symbols", 0, author.label("symbols"), blocks)


def _unexplained(document: Document) -> list[Row]:
    """Return the rows that are left out of a brief document; of an abridged one, only those that it mentions."""
    rows = [row for case in document.cases for row in case.sheet.rows()]
    is_abridged = document.fields.get("detail") == "summary" or "sections" in document.fields
    if not (document.kind == "sheet" and is_abridged):
        return [row for row in rows if document.brief and row.role == "auxiliary"]
    tables = [it for part in document.parts for it in part.blocks if isinstance(it, Table)]
    printed = (row for table in tables for group in table.groups for row in group.rows)
    explained = {row.symbol for row in printed if isinstance(row, ParameterRow)}
    with_formulas = [table for table in tables if table.kind != "summary"]
    mentioned = set(_SYMBOL.findall(" ".join(words_of(with_formulas, document.lang))))
    left_out = (row for row in rows if row.symbol not in explained)
    return [row for row in left_out if mentioned & {row.symbol, *(cell.symbol for cell in row.cells)}]


def _references(document: Document, author: Author) -> Part:
    """List every standard that the pages name, with the year that they may leave out."""
    lang, first = document.lang, document.cases[0]
    years = cited_years(first.case.standard, first.sheet)
    places: dict[str, dict[str, None]] = {}
    for number, block in _numbered_blocks(document):
        for match in chain.from_iterable(map(_DESIGNATION.finditer, words_of(block, lang))):
            year = f"-{years[match[1]]}" if not match[2] and match[1] in years else ""
            places.setdefault(re.sub("[—–]", "-", "\u00a0".join(match[0].split())) + year, {})[number] = None
    order = sorted(places, key=lambda it: [int(number) for number in re.findall(r"\d+", it)])
    rows = RowGroup(Prose(), [ReferenceRow(it, ", ".join(places[it])) for it in order])
    title, heads = author.label("references"), [head.say(lang) for head in _REFERENCE_HEADS]
    table = Table("references", next(author.tables), title, heads, author.layout.columns["references"], [rows])
    return Part("references", 0, title, [*author.introduced(table), *author.notes(validity_note(first.sheet))])


def _numbered_blocks(document: Document) -> Iterator[tuple[str, Block]]:
    for part in (*document.parts, *document.annexes):
        number = str(part.number)
        for block in part.blocks:
            number = block.number if isinstance(block, Heading) else number
            yield number, block
