"""A document's parts and blocks as Word's paragraphs and tables."""

from __future__ import annotations

import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from markupsafe import Markup

from gostreport.cases.fields import ROLES
from gostreport.document.labels import LABELS
from gostreport.document.layout import MM_PER_PT
from gostreport.document.model import (
    Block,
    ChangeSheet,
    Contents,
    Document,
    FormTable,
    Heading,
    Illustration,
    ItemList,
    Paragraph,
    Part,
    Table,
    TitlePage,
    VerdictBox,
)
from gostreport.document.title_block import print_date
from gostreport.version import __version__
from gostreport.writers.docx.drawings import Shapes
from gostreport.writers.docx.frame import Page
from gostreport.writers.docx.grid import WordTable, form_grid
from gostreport.writers.docx.markup import join, tag
from gostreport.writers.docx.pages import Item, Ruler
from gostreport.writers.docx.pictures import Picture, figure_picture
from gostreport.writers.docx.tables import change_grid, signers_grid, table_grid, title_grids
from gostreport.writers.docx.text import Line, Span, field_mark, field_start, line, shading, spans
from gostreport.writers.figures.layout import LETTERS, fit

_STYLES = {"legend": "Legend", "given": "Legend", "remark": "Remark", "notice": "Notice"}
#: In mm: the least height at which a compact sheet's first figure stays on the first page, and what follows it there.
_LEAST_FIGURE, _UNDER_FIGURE = 70, 22
#: In mm from the top margin: where the title page's approval and the product's name begin.
_APPROVAL_AT, _NAMES_AT = 42, 92
#: In mm: the space under a logo, and the room for the signatures and for the caption of the table above them.
_UNDER_LOGO, _SIGNATURES = 2.5, 60
#: In mm: left free at the foot of the title page, as a word processor may set its tables a little taller.
_SPARE = 6


class Body:
    """Writes the body of one document."""

    def __init__(self, document: Document, ruler: Ruler, page: Page, drawings: Shapes, logo: Picture | None) -> None:
        self.document, self.ruler, self.page, self.drawings, self.logo = document, ruler, page, drawings, logo
        self.lang, self.layout = document.lang, document.layout
        self.words = {key: label.say(self.lang) for key, label in LABELS.items()}
        self.items: list[Item] = []
        #: The contents, and the place of their first line among the items.
        self.contents: tuple[Contents, int] | None = None

    def xml(self) -> Markup:
        """Return the body. The contents are written twice: to take their room, and then with their page numbers."""
        title_page = self.document.title_page
        self._fill()
        pages, count = self.ruler.paginate(self.items, self.page.first_room, self.page.room)
        if self.contents:
            contents, start = self.contents
            shifted = {anchor: page + 1 if title_page else page for anchor, page in pages.items()}
            self.items[start : start + len(contents.lines)] = _contents(contents, shifted)
        return tag(
            "w:body",
            (it.xml() for it in self._title_page(title_page)) if title_page else None,
            (it.xml() for it in self.items),
            self.page.section(count + 1 if title_page else count),
        )

    def _fill(self) -> None:
        document, words = self.document, self.words
        if document.kind in ("attestation", "notice"):
            self._fill_form()
            return
        if not document.title_page:
            self.items += self._heading()
        new_page = False
        for part in (*document.front, *document.parts):
            self._part(part, new_page)
            new_page = any(isinstance(block, Contents) for block in part.blocks)
        self._add(line("Legend", f"{words['made_by']} gostreport {__version__}."))
        for part in document.annexes:
            self._part(part, False)
        if not self.page.framed:
            self._hold_to_signatures()
            signers = [(role.name.say(self.lang), document.fields.get(role.key, "")) for role in ROLES]
            self._add(line("List Heading", words["signatures"]))
            self._add(signers_grid(signers, words["signatures"], self.layout))
        for part in document.back:
            self._part(part, self.layout.strict)
        # Word wants a paragraph after the last table.
        if isinstance(self.items[-1], WordTable):
            self.items.append(Line("Spacer"))

    def _fill_form(self) -> None:
        """A form has no frame, and its own places to sign."""
        document = self.document
        organization = line("Subtitle", document.fields.get("organization", ""))
        self.items += [*self._logo(), line("Title", document.title), organization]
        for part in document.parts:
            if part.title:
                self._part(part, False)
            else:
                self.items += (item for block in part.blocks for item in self._block(block, document.title, ()))
        if isinstance(self.items[-1], WordTable):
            self.items.append(Line("Spacer"))

    def _hold_to_signatures(self) -> None:
        """Signatures on a page of their own would sign nothing, so a drawing table that leaves room goes with them."""
        last = self.items[-1]
        if isinstance(last, WordTable) and self.ruler.height([last]) < self.page.room - _SIGNATURES:
            self.items[-1] = replace(last, rows=[*last.rows[:-1], replace(last.rows[-1], keep=True)])

    def _add(self, item: Item) -> None:
        if isinstance(item, WordTable):
            item = self.ruler.with_heights(item)
        elif self.items and isinstance(self.items[-1], WordTable) and not item.new_page:
            item = replace(item, before=max(self.ruler.styles[item.style].before, 3 if self.layout.strict else 1.5))
        self.items.append(item)

    def _logo(self) -> list[Line]:
        if not self.logo:
            return []
        picture = self.drawings.picture(self.logo, self.document.fields.get("organization", ""))
        return [Line("Figure", [picture], self.logo.height, before=0), Line("Spacer", before=_UNDER_LOGO, keep=True)]

    def _heading(self) -> list[Line]:
        document, fields = self.document, self.document.fields
        revision = f"{self.words['revision']} {fields['revision']}" if "revision" in fields else ""
        date = print_date(fields["date"], self.lang) if "date" in fields else ""
        about = " · ".join(filter(None, (fields.get("designation"), revision, date, fields.get("organization"))))
        subtitle = line("Subtitle", f"{self.words['subtitle']} {document.standard}")
        imprint = [line("Imprint", about)] if about else []
        return [*self._logo(), line("Title", document.title), subtitle, *imprint]

    def _title_page(self, page: TitlePage) -> list[Item]:
        """Each group stands at its own height, or right under the one before if that is long."""
        title, subtitle = ("Long Title", "Title Page") if page.is_long else ("Title", "Subtitle")
        names = [line(title, page.product), line(subtitle, page.name), line(subtitle, page.designation)]
        resolutions, authors = (self.ruler.with_heights(it) for it in title_grids(page, self.layout))
        foot: list[Item] = [authors, replace(line("Title Page", page.year), before=4)]
        items: list[Item] = [*self._logo(), line("Title Page", page.organization)]
        for top, group in (
            (_APPROVAL_AT, [resolutions]),
            (_NAMES_AT, names),
            (self.page.room - self.ruler.height(foot) - _SPARE, foot),
        ):
            items += [Line("Spacer", before=max(top - self.ruler.height(items), 1)), *group]
        return [*items, Line("Spacer", more=self.page.title_section())]

    def _part(self, part: Part, new_page: bool) -> None:
        listed = not any(isinstance(block, Contents) for block in part.blocks)
        unnumbered = "Unnumbered Heading" if listed else "TOC Heading"
        style = "Heading 1" if part.number else unnumbered
        self._add(replace(_heading(style, part.title, part.anchor), new_page=new_page))
        for index, block in enumerate(part.blocks):
            for item in self._block(block, part.title, part.blocks[index + 1 :]):
                self._add(item)

    def _block(self, block: Block, title: str, following: Sequence[Block]) -> Iterator[Item]:
        match block:
            case Heading():
                yield _heading("Heading 2", block.title, block.anchor)
            case Paragraph():
                # A drawing table may need a whole page to itself.
                tall = self.layout.strict and any(it.kind == "drawing" for it in following)
                style = _STYLES.get(block.kind, "Body Text")
                # In a bold paragraph, Word turns a bold character style into plain type.
                lead = spans(block.lead and f"{block.lead} ", style="" if self.ruler.styles[style].bold else "Strong")
                keep = block.kind in ("legend", "reference") and not tall and bool(following)
                yield Line(style, [*lead, *spans(block.text)], keep=keep or block.is_head)
            case VerdictBox():
                colour = "FFFFFF" if block.verdict == "fail" else ""
                remark = [Span(f" {block.remark}", bold=False, colour=colour)] if block.remark else []
                ground = {"fail": shading("000000"), "warn": shading("DDDDDD")}.get(block.verdict)
                yield Line("Verdict", [Span(block.text, colour=colour), *remark], more=ground)
            case ItemList():
                yield line("List Heading", f"{block.title}:")
                yield from (line("List Bullet", item) for item in block.lines)
            case Illustration():
                yield from self._figure(block)
            case Contents():
                self.contents = block, len(self.items)
                yield from _contents(block, {})
            case FormTable():
                # Word joins two tables that have no paragraph between them.
                yield Line("Spacer", before=4, keep=True)
                yield self.ruler.with_heights(form_grid(block, title, self.layout))
            case ChangeSheet():
                yield change_grid(block, title, self.layout)
            case Table() if block.groups:
                yield Line("Caption", [*self._label("table", block.number), Span(block.title)])
                yield table_grid(block, self.layout, self.lang)

    def _label(self, kind: str, number: int) -> list[Span]:
        """Word numbers captions by a field, which is named after their first word."""
        word = self.words[kind]
        return [Span(f"{word} "), Span(str(number), field=f"SEQ {word} \\* ARABIC"), Span(" — ")]

    def _figure(self, it: Illustration) -> Iterator[Line]:
        letters = self.layout.figure_size * MM_PER_PT
        height = it.figure.height * letters / LETTERS
        left = self.page.first_room - self.ruler.height(self.items) - _UNDER_FIGURE
        if it.number == 1 and not self.layout.strict and left >= _LEAST_FIGURE:
            height = min(height, left)
        layout = fit(it.figure, self.lang, self.layout.text_width - 2, height - 1, letters)
        picture = figure_picture(layout)
        yield Line("Figure", [self.drawings.picture(picture, str(it.caption))], picture.height)
        caption = spans(it.caption, f" ({layout.print_scale(self.lang)})")
        yield Line("Figure Caption", [*self._label("figure", it.number), *caption])


def _bookmark(anchor: str) -> int:
    return zlib.crc32(anchor.encode()) % 10**9


def _heading(style: str, title: str, anchor: str) -> Line:
    number = _bookmark(anchor)
    start, end = tag("w:bookmarkStart", id=number, name=f"_Toc{number}"), tag("w:bookmarkEnd", id=number)
    return Line(style, [start, Span(title), end], anchor=anchor)


def _contents(contents: Contents, pages: Mapping[str, int]) -> list[Line]:
    """Return Word's own field of contents, as Word would have filled it in."""
    lines = []
    for index, entry in enumerate(contents.lines, 1):
        name = f"_Toc{_bookmark(entry.anchor)}"
        title = Span(f"{entry.number} {entry.title}\t".lstrip())
        page = Span(str(pages.get(entry.anchor, "")), field=f"PAGEREF {name} \\h")
        content = join(
            index == 1 and field_start('TOC \\o "1-2" \\h \\z \\u'),
            tag("w:hyperlink", title.xml(), page.xml(), anchor=name),
            index == len(contents.lines) and field_mark("end"),
        )
        lines.append(Line(f"TOC {entry.level}", [content]))
    return lines
