"""A document's pages as one whole: its rows and its text, with each page's frame taken off and held to its form."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from gostreport.document import title_block
from gostreport.document.labels import LABELS
from gostreport.document.layout import MM_PER_PT
from gostreport.document.model import Document
from gostreport.records.pages.grid import RuledCell, RuledPage
from gostreport.records.pages.paint import Letters, Rectangle

#: What typesetting adds, drops or moves: spaces, soft hyphens, the mark of a subscript, a raised star or a bar.
_UNSTABLE = re.compile(r"[\s_*\u00ad\u0304\u200b\u2060]")
#: In mm: the frame's left side, and the height below which a page without a frame has only its footer.
_FRAME_LEFT, _FOOTER_TOP = 20, 279
_FOLIO = re.compile(r"(.*?)[^\W\d]+([0-9]{1,4})[^\W\d]+([0-9]{1,4})", re.DOTALL)


def bare(text: object) -> str:
    """Return text as it is compared: without what depends on its typesetting."""
    return unicodedata.normalize("NFKC", _UNSTABLE.sub("", str(text))).replace("\u2010", "-")


@dataclass
class PrintedRow:
    """The cells of a row that hold something. `before` is the text between the last row and this one."""

    page: int
    cells: list[RuledCell]
    before: str
    #: Whether it is the first of its page, or of its table.
    is_first: bool

    @cached_property
    def texts(self) -> list[str]:
        """Its cells, folded."""
        return [bare(cell.text) for cell in self.cells]

    def __str__(self) -> str:
        return " | ".join(cell.text for cell in self.cells)


@dataclass
class Printed:
    """What the pages say. `runs` is the text outside the tables and the frames, each as it is drawn."""

    rows: list[PrintedRow] = field(default_factory=list)
    runs: list[str] = field(default_factory=list)
    #: Each page's own number, where it has one, and the count of pages wherever it is stated.
    numbers: dict[int, str] = field(default_factory=dict)
    counts: list[str] = field(default_factory=list)
    #: The title block's cells that are not the document's: the page, what is there and what should be.
    wrong_cells: list[tuple[int, str, str]] = field(default_factory=list)
    #: The pages whose frame or footer is not the program's.
    other_frames: list[int] = field(default_factory=list)


def read_printed(pages: Sequence[RuledPage], document: Document, *, labels: bool) -> Printed:
    """Join the pages. Without `labels`, the title block's fixed words may be any."""
    printed, before = Printed(), list[str]()
    continued = re.compile(rf"{re.escape(bare(LABELS['continued'].say(document.lang)))}[0-9]+")
    is_cut = False
    for page in pages:
        if document.fields.get("frame", True):
            body = _take_frame(page, document, printed, labels)
        else:
            body = _take_footer(page, document, printed)
        body = [it for it in body if not continued.fullmatch(bare(it.text))]
        printed.runs += (it.text for it in body)
        if is_cut and printed.rows and len(page.rows) > 1:
            _join_cut_cell(printed.rows[-1], page.rows[1])
        is_cut = page.is_cut
        for row in page.rows:
            top = row[0].box.top
            above = [it.text for it in body if it.box.centre[1] < top]
            body = [it for it in body if it.box.centre[1] >= top]
            is_first = bool(above) or row is page.rows[0]
            printed.rows.append(PrintedRow(page.number, row, bare("".join(before + above)), is_first))
            before = []
        before += (it.text for it in body)
    return printed


def _join_cut_cell(last: PrintedRow, under_head: list[RuledCell]) -> None:
    """Move the rest of a cell that a page break has cut back to its beginning."""
    first = last.cells[0]
    if len(under_head) > 1 and abs(under_head[0].box.left - first.box.left) < 1:
        rest = under_head.pop(0)
        first.letters += (replace(it, baseline=it.baseline + first.box.bottom) for it in rest.letters)


def _take_footer(page: RuledPage, document: Document, printed: Printed) -> list[Letters]:
    footer = [it for it in page.loose if it.box.centre[1] * MM_PER_PT > _FOOTER_TOP]
    designation, text = bare(document.fields.get("designation", "")), bare("".join(it.text for it in footer))
    if not (folio := _FOLIO.fullmatch(text)):
        if not (document.title_page and page.number == 1):
            printed.other_frames.append(page.number)
        return page.loose
    printed.numbers[page.number] = folio[2]
    printed.counts.append(folio[3])
    rest = _FOLIO.fullmatch(text.removeprefix(designation))
    if not text.startswith(designation) or not rest or rest[1]:
        printed.wrong_cells.append((page.number, text, designation))
    return [it for it in page.loose if it.box.centre[1] * MM_PER_PT <= _FOOTER_TOP]


def _take_frame(page: RuledPage, document: Document, printed: Printed, labels: bool) -> list[Letters]:
    """Return the text within the frame. The form is known by its cells, since a page before it may be missing."""
    fields, lang = document.fields, document.lang
    forms = [title_block.first_form(fields, document.title, lang, document.name), title_block.next_form(fields, lang)]
    if document.title_page:
        forms.append(title_block.title_form(fields, lang))
    read = [(form, _in_boxes(form, page.loose)) for form in forms]
    form, texts = max(read, key=lambda it: _likeness(it[1]))
    if _likeness(texts) <= 0:
        printed.other_frames.append(page.number)
        return page.loose
    given = {bare(it) for it in (*fields.values(), document.title)}
    for box, letters in texts.items():
        text, due = bare("".join(it.text for it in letters)), bare(box.text)
        if box.kind == "page":
            printed.numbers[page.number] = text
        elif box.kind == "pages":
            printed.counts.append(text)
        elif text != due and (labels or due in given or any(map(str.isdigit, due + text))):
            printed.wrong_cells.append((page.number, " ".join(it.text for it in letters), box.text))
    placed, body = {it.order for letters in texts.values() for it in letters}, []
    for it in page.loose:
        if it.order in placed:
            continue
        x, y = (MM_PER_PT * place for place in it.box.centre)
        if x < _FRAME_LEFT or y > form.top:
            printed.wrong_cells.append((page.number, it.text, ""))
        else:
            body.append(it)
    return body


def _in_boxes(form: title_block.TitleBlock, loose: list[Letters]) -> dict[title_block.Box, list[Letters]]:
    near = [it for it in loose if it.box.left * MM_PER_PT < _FRAME_LEFT or it.box.bottom * MM_PER_PT > form.top]
    places = {box: _place_of(box) for box in form.boxes if not box.id}
    return {box: [it for it in near if place.holds(it.box.centre)] for box, place in places.items()}


def _place_of(box: title_block.Box) -> Rectangle:
    if box.kind == "turned":
        edges = (box.x, box.y - box.width, box.x + box.height, box.y)
    else:
        edges = (box.x, box.y, box.x + box.width, box.y + box.height)
    return Rectangle(*(edge / MM_PER_PT for edge in edges))


def _likeness(texts: dict[title_block.Box, list[Letters]]) -> int:
    """Count the cells that say what they should, less those that do not."""
    same = [bare("".join(it.text for it in letters)) == bare(box.text) for box, letters in texts.items() if box.text]
    return 2 * sum(same) - len(same)
