"""Paragraphs, and the runs of text and the fields in them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from gostreport.base.text import Prose, Symbol
from gostreport.writers.docx.markup import Content, join, tag, twips, type_size
from gostreport.writers.docx.styles import style_id
from gostreport.writers.html.symbols import split

_SPECIAL = {"\n": "w:br", "\t": "w:tab", "\u00ad": "w:softHyphen"}


@dataclass(frozen=True)
class Span:
    """Text in one character style. With a `field`, the text is what that field shows until it is updated."""

    text: str
    style: str = ""
    script: str = ""
    bold: bool | None = None
    colour: str = ""
    size: float = 0
    field: str = ""

    def xml(self) -> Markup:
        """Return its runs."""
        formats = join(
            self.style and tag("w:rStyle", val=self.style),
            self.bold is not None and tag("w:b", val=int(self.bold)),
            self.colour and tag("w:color", val=self.colour),
            bool(self.size) and type_size(self.size),
            self.script and tag("w:vertAlign", val=self.script),
        )
        look = formats and tag("w:rPr", formats)
        pieces = filter(None, re.split("([\n\t\u00ad])", self.text))
        run = tag("w:r", look, (tag(_SPECIAL[it]) if it in _SPECIAL else _words("w:t", it) for it in pieces))
        return join(field_start(self.field, look), run, field_mark("end", look)) if self.field else run


def _words(name: str, text: str) -> Markup:
    return tag(name, text, xml__space="preserve")


def field_mark(kind: str, look: Content = None) -> Markup:
    """Return the run that begins, divides or ends a field."""
    return tag("w:r", look, tag("w:fldChar", fldCharType=kind))


def field_start(code: str, look: Content = None) -> Markup:
    """Return all of a field that comes before what it shows."""
    instruction = tag("w:r", look, _words("w:instrText", f" {code} "))
    return join(field_mark("begin", look), instruction, field_mark("separate", look))


def spans(*words: str | Prose, style: str = "") -> list[Span]:
    """Return words and sentences in a character style, with their symbols typeset."""
    runs = (run for item in words for run in (item if isinstance(item, Prose) else (item,)) if run)
    return [span for run in runs for span in (_symbol(run) if isinstance(run, Symbol) else [Span(run, style)])]


def subscript_parts(subscript: str) -> list[str]:
    """Split a subscript around each l, which is set in italics: an upright one would read as the pinion's index."""
    return list(filter(None, re.split("(l)", subscript)))


def _symbol(symbol: Symbol) -> Iterator[Span]:
    letters, above, below = split(symbol)
    yield Span(letters, "" if symbol == "—" else "Variable")
    yield from (Span(part, "Variable" if part == "l" else "", "subscript") for part in subscript_parts(below))
    if above:
        yield Span(above)


@dataclass(frozen=True)
class Line:
    """A paragraph of spans and of ready markup, such as an equation or a picture that is `height` mm high.

    `before` replaces the style's space above it, in mm. `more` are its own properties, such as shading or tabs.
    """

    style: str
    content: Sequence[Span | Markup] = ()
    height: float = 0
    keep: bool = False
    new_page: bool = False
    before: float | None = None
    more: Markup | None = None
    #: The document's name for a heading that the contents may list.
    anchor: str = ""

    def xml(self) -> Markup:
        """Return the paragraph."""
        properties = tag(
            "w:pPr",
            tag("w:pStyle", val=style_id(self.style)),
            self.keep and tag("w:keepNext"),
            self.new_page and tag("w:pageBreakBefore"),
            self.more,
            self.before is not None and tag("w:spacing", before=twips(self.before)),
        )
        return tag("w:p", properties, (it.xml() if isinstance(it, Span) else it for it in self.content))


def line(style: str, *words: str | Prose) -> Line:
    """Return a paragraph of plain words and sentences."""
    return Line(style, spans(*words))


def shading(fill: str) -> Markup:
    """Return the ground of a paragraph or a cell."""
    return tag("w:shd", val="clear", color="auto", fill=fill)
