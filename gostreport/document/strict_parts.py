"""What GOST R 2.105 puts around a document's body: the title page, contents, symbols, references and change sheet."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gostreport.base.text import Prose, Symbol, Text, joined, same, uncapitalised
from gostreport.calc.rows import Value
from gostreport.cases.fields import ROLES
from gostreport.document.author import Author
from gostreport.document.labels import LABELS
from gostreport.document.model import (
    Block,
    ChangeSheet,
    Contents,
    ContentsLine,
    Document,
    Heading,
    ItemList,
    Paragraph,
    Part,
    ReferenceRow,
    RowGroup,
    Table,
    TitlePage,
    TitleSigner,
)
from gostreport.document.title_block import print_date
from gostreport.document.words import words_of

#: A document of over 24 sheets needs contents. Its length is estimated, so a somewhat shorter one gets them too.
_CONTENTS_FROM = 20
_LETTERS_IN_A_LINE = 90
_DESIGNATION = re.compile(r"(?:ГОСТ|GOST)\s(?:[РR]\s)?(?:(?:ИСО|ISO)\s)?(\d+(?:\.\d+)*)([-—–]\d{2,4})?")

_APPROVAL = Text("УТВЕРЖДАЮ", "APPROVED")
_AGREEMENT = Text("СОГЛАСОВАНО", "AGREED")
_OMITTED = Text(
    "В формулы входят также вспомогательные величины:", "The formulas also have these auxiliary quantities:"
)
_REFERENCE_HEADS = (
    Text("Обозначение документа, на который дана ссылка", "Designation of the document referred to"),
    Text("Номер раздела или подраздела, в котором дана ссылка", "Section or subsection that refers to it"),
)
_VALIDITY = Text(
    "Действие ссылочных стандартов на дату выпуска документа не проверялось.",
    "It was not checked whether the standards are still in force.",
)
_SHEET_NUMBERS = Text("Номера листов (страниц)", "Numbers of the sheets (pages)")
#: The change sheet's columns, with their widths in mm. The narrow ones need soft hyphens.
_CHANGE_COLUMNS = (
    (10, Text("Изм.", "Rev.")),
    (17, Text("изме\u00adнённых", "changed")),
    (17, Text("заме\u00adнённых", "replaced")),
    (14, Text("новых", "new")),
    (19, Text("аннули\u00adрованных", "cancelled")),
    (20, Text("Всего листов (страниц) в доку\u00adменте", "Sheets (pages) in the document")),
    (20, Text("Номер документа", "Document number")),
    (26, Text("Входящий номер сопроводи\u00adтельного документа и дата", "Number and date of the covering letter")),
    (17, Text("Подпись", "Signature")),
    (17, Text("Дата", "Date")),
)  # fmt: skip
_CHANGE_ROWS = 21


def with_strict_parts(document: Document, author: Author) -> Document:
    """Return a document with what its layout puts around the body."""
    if not document.layout.strict:
        return document
    symbols, back = _symbols(document, author), [_references(document, author), _change_sheet(author)]
    parts = [symbols, *document.parts, *document.annexes, *back]
    front = [symbols]
    if estimated_pages(replace(document, front=front)) >= _CONTENTS_FROM:
        front.insert(0, _contents(parts, author))
    return replace(document, title_page=_title_page(document, author), front=front, back=back)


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
    )


def _contents(parts: Sequence[Part], author: Author) -> Part:
    lines = []
    for part in parts:
        lines.append(ContentsLine(1, str(part.number or ""), part.title, part.anchor))
        lines += (ContentsLine(2, it.number, it.title, it.anchor) for it in part.blocks if isinstance(it, Heading))
    return Part("contents", 0, author.label("contents"), [Contents(lines)])


def _symbols(document: Document, author: Author) -> Part:
    """Each row explains its own symbol, so only those whose rows a brief document leaves out are listed."""
    blocks: list[Block] = [Paragraph(author.say.sentence(joined((LABELS["indices"], LABELS["symbols_in_rows"]), " ")))]
    rows = (row for case in document.cases for row in case.sheet.rows() if author.brief and row.role == "auxiliary")
    names = {row.symbol: row.name for row in rows if isinstance(row.cells[0], Value)}
    lines = [same("{symbol} — {name}.", symbol=Symbol(it), name=uncapitalised(name)) for it, name in names.items()]
    if lines:
        blocks += (Paragraph(author.say.sentence(line)) for line in (_OMITTED, *lines))
    return Part("symbols", 0, author.label("symbols"), blocks)


def _references(document: Document, author: Author) -> Part:
    """List every standard that the pages name, with the year that they may leave out."""
    lang, standard = document.lang, document.cases[0].case.standard
    years = dict(it.split("-") for it in (standard.id.removeprefix("GOST "), *standard.other_standards))
    places: dict[str, dict[str, None]] = {}
    for number, block in _numbered_blocks(document):
        for match in (match for words in words_of(block, lang) for match in _DESIGNATION.finditer(words)):
            year = f"-{years[match[1]]}" if not match[2] and match[1] in years else ""
            places.setdefault(re.sub("[—–]", "-", "\u00a0".join(match[0].split())) + year, {})[number] = None
    order = sorted(places, key=lambda it: [int(number) for number in re.findall(r"\d+", it)])
    rows = RowGroup(Prose(), [ReferenceRow(it, ", ".join(places[it])) for it in order])
    title, heads = author.label("references"), [head.say(lang) for head in _REFERENCE_HEADS]
    table = Table("references", next(author.tables), title, heads, author.layout.columns["references"], [rows])
    return Part("references", 0, title, [*author.introduced(table), *author.notes(_VALIDITY)])


def _numbered_blocks(document: Document) -> Iterator[tuple[str, Block]]:
    for part in (*document.parts, *document.annexes):
        number = str(part.number)
        for block in part.blocks:
            number = block.number if isinstance(block, Heading) else number
            yield number, block


def _change_sheet(author: Author) -> Part:
    fields, lang, widths = author.fields, author.lang, [width for width, _ in _CHANGE_COLUMNS]
    rows = [[""] * len(widths) for _ in range(_CHANGE_ROWS)]
    if "revision" in fields:
        rows[0][0] = fields["revision"]
        rows[0][-1] = print_date(fields["date"], lang, short=True) if "date" in fields else ""
    sheet = ChangeSheet([head.say(lang) for _, head in _CHANGE_COLUMNS], _SHEET_NUMBERS.say(lang), widths, rows)
    return Part("changes", 0, author.label("changes"), [sheet])
