"""A document as the templates get it: dictionaries and lists, with its sentences, formulas and figures typeset."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import fields, is_dataclass
from typing import Any

from markupsafe import Markup

from gostreport.base.text import Prose, Symbol
from gostreport.cases.fields import DOCUMENT, ROLES
from gostreport.document import title_block
from gostreport.document.labels import LABELS
from gostreport.document.layout import MM_PER_PT
from gostreport.document.model import (
    CheckRow,
    ComparedRow,
    Document,
    DrawingRow,
    Heading,
    Illustration,
    ItemList,
    Paragraph,
    ParameterRow,
    Part,
    Table,
)
from gostreport.version import __version__
from gostreport.writers.figures.layout import LETTERS, fit
from gostreport.writers.figures.svg import figure_data
from gostreport.writers.fonts import Face, width, wrap
from gostreport.writers.html import maths
from gostreport.writers.html.symbols import paragraph_html, prose_html, symbol_html

#: In mm: the first page's height less its headings, verdict, captions and remark; and one row of the main dimensions.
_FIRST_PAGE, _SUMMARY_ROW = 176, 5.1
#: In mm. With less room than this on the first page, the first figure goes to the second at its full size.
_LEAST_FIGURE = 70
_LEADING = 1.05
#: The keys that only the frame prints. A title page has no place for the revision and the day either.
_ONLY_IN_FRAME = ("version", "letter", "inventory_number", "replaced_inventory_number", "duplicate_inventory_number")
_NOT_ON_TITLE_PAGE = ("revision", "date")


def template_context(document: Document, macros: Callable[[str], Any], *, flat: bool = False) -> dict[str, Any]:
    """Return what a document's template is filled with. `macros` gives those of a template by its name.

    With `flat`, the symbols of formulas and cells are in the fonts of symbols. A sentence may be bold, so its are not.
    """
    lang, own, converter = document.lang, document.fields, _Converter(document, macros, flat)
    front, parts, annexes, back = converter.convert([document.front, document.parts, document.annexes, document.back])
    framed = own.get("frame", True)
    first_form = title_block.first_form(own, document.title, lang, document.name)
    return {
        "lang": lang,
        "t": {key: label.say(lang) for key, label in LABELS.items()},
        "version": __version__,
        "document": dict(own),
        "title": document.title,
        "standard": document.standard,
        "brief": document.brief,
        "date": title_block.print_date(own["date"], lang) if "date" in own else "",
        "signers": [(role.key, role.name.say(lang), own.get(role.key, "")) for role in ROLES],
        "particulars": _particulars(document) if framed else [],
        "first_form": converter.form(first_form) if framed else None,
        "next_form": converter.form(title_block.next_form(own, lang)) if framed else None,
        "title_form": converter.form(title_block.title_form(own, lang)) if framed and document.title_page else None,
        "title_page": converter.convert(document.title_page),
        "front": front,
        "back": back,
        "foot": converter.convert(document.foot),
        "layout": document.layout,
        "maths": maths.SIZES,
        "parts": parts,
        "annexes": annexes,
        "part": {part["key"]: part for part in (*parts, *annexes)},
    }


def _particulars(document: Document) -> list[tuple[str, str]]:
    """Return the name and the text of each field that a screen, which has no frame, would not show."""
    texts, lang = dict(document.fields), document.lang
    if "date" in texts:
        texts["date"] = title_block.print_date(texts["date"], lang)
    keys = _ONLY_IN_FRAME + (_NOT_ON_TITLE_PAGE if document.title_page else ())
    return [(it.name.say(lang), texts[it.key]) for it in DOCUMENT if it.key in keys and it.key in texts]


class _Converter:
    def __init__(self, document: Document, macros: Callable[[str], Any], flat: bool) -> None:
        self.document, self.lang, self.layout, self.macros = document, document.lang, document.layout, macros
        self.setting = maths.Typesetting(self.lang, self.layout.strict, flat)

    def convert(self, item: Any, room: float = 0) -> Any:
        """`room` is that of the column for formulas in the table around the item, in ems."""
        if isinstance(item, Prose):
            return prose_html(item)
        if isinstance(item, Symbol):
            return item[:] if item == "—" else symbol_html(item, flat=self.setting.flat)
        if isinstance(item, list | tuple):
            return [self.convert(inner, room) for inner in item]
        if not is_dataclass(item):
            return item
        if isinstance(item, Table):
            column = 0 if item.kind == "summary" or (item.kind == "compared" and len(item.widths) == 2) else 1
            room = self.layout.ems(item.widths[min(column, len(item.widths) - 1)], small=item.small)
        drawn = self._drawn(item, room)
        names = (field.name for field in fields(item) if field.name not in drawn)
        view = {name: self.convert(getattr(item, name), room) for name in names} | drawn
        if view.get("unit"):
            view["name"] += f",\u00a0{view['unit']}"
        if isinstance(item, ParameterRow | ComparedRow):
            view["label"] = self.layout.row_label(item.number)
        return view

    def _drawn(self, item: object, room: float) -> dict[str, Any]:
        """Return the fields that need measuring, in place of the document's own."""
        match item:
            case Paragraph():
                return {"text": paragraph_html(item.text)}
            case ItemList():
                return {"lines": list(map(paragraph_html, item.lines))}
            case Part() | Heading():
                return {"anchor": item.anchor}
            case DrawingRow() if item.upper or item.lower:
                return {"value": self.macros("deviations.html").value(item.value, item.upper, item.lower)}
            case ParameterRow():
                notes = [maths.note_line(prose_html(note)) for note in (item.source, *item.gaps) if note]
                return {
                    "formulas": None,
                    "lines": [*maths.formula_lines(item.formulas, room, self.setting), *notes],
                }
            case ComparedRow():
                lines = []
                for label, formulas in item.variants:
                    if label:
                        lines.append(maths.note_line(Markup.escape(label)))
                    lines += maths.formula_lines(formulas, room, self.setting)
                return {"variants": None, "lines": lines}
            case CheckRow(condition=it):
                return {"condition": maths.condition_html(it, item.gear, room, self.setting) if it else ""}
            case Illustration():
                letters = self.layout.figure_size * MM_PER_PT
                height = item.figure.height * letters / LETTERS
                if (
                    item.number == 1
                    and not self.layout.strict
                    and (left := self._room_on_first_page()) >= _LEAST_FIGURE
                ):
                    height = min(height, left)
                layout = fit(item.figure, self.lang, self.layout.text_width - 2, height - 1, letters)
                svg = self.macros("figure.html").figure(figure_data(layout))
                return {"figure": None, "svg": svg, "scale": layout.print_scale(self.lang)}
        return {}

    def _room_on_first_page(self) -> float:
        """Estimate the mm that are left for the first figure, so that it need not leave the page half empty."""
        document, layout, blocks = self.document, self.layout, self.document.parts[0].blocks
        about = " · ".join(str(document.fields.get(key, "")) for key in ("designation", "revision", "organization"))
        used = self._height(document.title, layout.title_size, "Bold")
        used += self._height(about + document.fields.get("date", ""), layout.table_size)
        used += sum(self._height(str(it.text), layout.body_size) for it in blocks if isinstance(it, Paragraph))
        return _FIRST_PAGE - used - _SUMMARY_ROW * sum(len(it.groups[0].rows) for it in blocks if isinstance(it, Table))

    def _height(self, paragraph: str, points: float, face: Face = "Regular") -> float:
        size = points * MM_PER_PT
        return math.ceil(width(paragraph, face) * size / (0.93 * self.layout.text_width)) * size * 1.2

    def form(self, form: title_block.TitleBlock) -> dict[str, Any]:
        """Return a title block with its lines, and each text wrapped and shrunk until it fits its box."""
        macros, cells = self.macros("frame_parts.html"), []
        for box in form.boxes:
            lines, size = fitted(box)
            padding = (box.height - max(len(lines), 1) * size * MM_PER_PT * _LEADING) / 2
            cells.append({"kind": box.kind, "id": box.id, "lines": lines, "style": macros.style(box, size, padding)})
        return {"thick": macros.thick(form), "thin": macros.thin(form), "cells": cells}


def fitted(box: title_block.Box) -> tuple[Sequence[str], float]:
    """Return a box's text in lines, and the type size at which they fit it."""
    size = box.size
    while box.text:
        lines = wrap(box.text, (box.width - 1.2) / (size * MM_PER_PT))
        if len(lines) * size * MM_PER_PT * _LEADING <= box.height - 0.8:
            return lines, size
        size = round(size * 0.95, 2)
    return (), size
