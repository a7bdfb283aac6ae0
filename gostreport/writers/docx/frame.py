"""The page: its margins, and the ESKD frame and title block in its headers and footers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

from markupsafe import Markup

from gostreport.cases.fields import ROLES
from gostreport.document import title_block
from gostreport.document.labels import LABELS
from gostreport.document.layout import MM_PER_PT
from gostreport.document.model import Document
from gostreport.writers.docx.drawings import Shapes
from gostreport.writers.docx.grid import form_grid
from gostreport.writers.docx.markup import join, tag, twips
from gostreport.writers.docx.pictures import polylines
from gostreport.writers.docx.text import Line, Span
from gostreport.writers.html.context import fitted
from gostreport.writers.html.page import built_in_macros

#: In mm: the page, the frame's distance from its edges, and the bottom margin of a page without a frame.
_WIDTH, _HEIGHT, _EDGE, _PLAIN_BOTTOM = 210, 297, 5, 18
#: In mm: the bottom margin of a certifying sheet, which holds its foot.
_FOOT_BOTTOM = 36
#: In ems: the pitch of the lines in a cell of the title block.
_LEADING = 1.05
#: A cell that the case leaves empty still gets its box, to be filled in in Word.
_BLANKS = dict.fromkeys(("designation", "organization", "letter", "inventory_number", *(it.key for it in ROLES)), " ")

#: Keeps the paragraphs of a "header" or a "footer" in the file, and returns the id of its relation.
Store = Callable[[str, Markup], str]


class Page:
    """The page of one document, in mm."""

    def __init__(self, document: Document, drawings: Shapes, store: Store) -> None:
        self.document, self.drawings, self.store = document, drawings, store
        self.framed, layout = document.fields.get("frame", True), document.layout
        # Word writes no "Continuation of table", so the top margin needs no room for it.
        self.top = _EDGE + 10.5 if layout.strict else layout.margins.first_top
        plain = _FOOT_BOTTOM if document.foot else _PLAIN_BOTTOM
        self.bottom = layout.margins.bottom if self.framed else plain
        self.first_bottom = layout.margins.first_bottom if self.framed else plain
        self.room, self.first_room = (_HEIGHT - self.top - it for it in (self.bottom, self.first_bottom))

    def title_section(self) -> Markup:
        """Return the properties of the section that is the title page."""
        form = title_block.title_form(_BLANKS | dict(self.document.fields), self.document.lang)
        parts = {("header", "default"): self._header(form, 1, 0), ("footer", "default"): Line("Footer")}
        return self._section(parts, self.top)

    def section(self, count: int) -> Markup:
        """Return the properties of the main section. `count` pages are shown until the fields are updated."""
        document, lang = self.document, self.document.lang
        fields, page = _BLANKS | dict(document.fields), 2 if document.title_page else 1
        if document.foot:
            foot = join(form_grid(document.foot, document.title, document.layout, count).xml(), Line("Spacer").xml())
            return self._section({("header", "default"): Line("Header"), ("footer", "default"): foot}, self.bottom)
        if not self.framed:
            words = f"{document.fields.get('designation', '')}\u2003{LABELS['sheet'].say(lang)} "
            of = Span(f" {LABELS['of'].say(lang)} ")
            folio = [Span(words), Span(str(page), field="PAGE"), of, Span(str(count), field="NUMPAGES")]
            parts = {("header", "default"): Line("Header"), ("footer", "default"): Line("Footer", folio)}
            return self._section(parts, self.bottom)
        first_form = title_block.first_form(fields, document.title, lang, document.name)
        # A section has one bottom margin, so a tall footer keeps the first page's text off its title block.
        parts = {
            ("header", "default"): self._header(title_block.next_form(fields, lang), page + 1, count),
            ("header", "first"): self._header(first_form, page, count),
            ("footer", "default"): Line("Spacer"),
            ("footer", "first"): Line("Spacer", before=self.first_bottom - _EDGE - 0.4),
        }
        return self._section(parts, self.bottom)

    def _section(self, parts: Mapping[tuple[str, str], Line | Markup], bottom: float) -> Markup:
        layout = self.document.layout
        left, footer = layout.margins.left, _EDGE if self.framed else 2 * _EDGE
        margins = {"top": self.top, "right": _WIDTH - left - layout.text_width, "bottom": bottom, "left": left}
        margins |= {"header": _EDGE, "footer": footer, "gutter": 0}
        xml = {key: it.xml() if isinstance(it, Line) else it for key, it in parts.items()}
        return tag(
            "w:sectPr",
            (tag(f"w:{kind}Reference", type=on, r__id=self.store(kind, it)) for (kind, on), it in xml.items()),
            tag("w:pgSz", w=twips(_WIDTH), h=twips(_HEIGHT)),
            tag("w:pgMar", **{side: twips(size) for side, size in margins.items()}),
            ("header", "first") in parts and tag("w:titlePg"),
        )

    def _header(self, form: title_block.TitleBlock, page: int, count: int) -> Line:
        return Line("Header", list(self._shapes(form, page, count)) if self.framed else [])

    def _shapes(self, form: title_block.TitleBlock, page: int, count: int) -> Iterator[Markup]:
        macros = built_in_macros("frame_parts.html")
        for path, thickness in ((macros.thick(form), 0.6), (macros.thin(form), 0.2)):
            if lines := polylines(str(path)):
                yield self.drawings.lines(lines, thickness)
        fields = {"page": (str(page), "PAGE"), "pages": (str(count), "NUMPAGES")}
        for box in (box for box in form.boxes if not box.id):
            wrapped, size = fitted(box)
            text, field = fields.get(box.kind, (box.text.strip(), ""))
            turned = box.kind == "turned"
            indent = 0.5 if box.kind == "left" or len(wrapped) > 1 else 0.0
            pitch = _LEADING * size * MM_PER_PT
            above = (box.height - max(len(wrapped), 1) * pitch) / 2
            # LibreOffice drops the space above a turned paragraph, so its box moves instead.
            spacing = tag("w:spacing", before=0 if turned else twips(above), line=twips(pitch), lineRule="exact")
            more = join(spacing, box.kind == "left" and tag("w:jc", val="left"))
            paragraph = Line("Title Block", [Span(text, size=size, field=field)], more=more).xml()
            upright = (box.x + indent, box.y, box.width - 2 * indent, box.height)
            place = (box.x + above, box.y - box.width, box.height - above, box.width) if turned else upright
            yield self.drawings.text_box(place, paragraph, turned=turned)
