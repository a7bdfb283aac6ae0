"""How a signature looks in its cell: the certificate's name and the date."""

from __future__ import annotations

import datetime
import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from pyhanko.pdf_utils.content import ResourceType
from pyhanko.pdf_utils.generic import NameObject
from pyhanko.pdf_utils.layout import BoxConstraints
from pyhanko.pdf_utils.writer import BasePdfFileWriter
from pyhanko.stamp.base import BaseStamp, BaseStampStyle

from gostreport.base.text import Lang, Text
from gostreport.document.layout import MM_PER_PT
from gostreport.document.title_block import print_date
from gostreport.records.signing.font import EmbeddedFont
from gostreport.records.verification.certificates import Certificate, holder
from gostreport.writers.fonts import lacking, width, wrap

#: The columns of the title block, in mm (GOST 2.104).
_NAME, _SIGNATURE, _DATE = 23, 15, 10
#: In pt. Smaller type is lost on an office printer, and two lines of the last size fill a row of the title block.
_SIZES, _PADDING = (10, 9, 8.5, 8, 7.5, 7, 6.5), 1.5
#: How far a line may be narrowed, as a share of its width.
_NARROWEST = 0.85
#: In ems: from one baseline to the next, and from a line's middle down to its baseline.
_LEADING, _DROP = 1.0, 0.29
#: How many of a serial number's last digits fit a cell.
_DIGITS = 8
#: A printer without colour would break any other ink into dots.
_INK = "0 0 0 rg"
_MARK = Text("эл. подпись", "e-signature")


class _PlacedText(NamedTuple):
    text: str
    size: float
    x: float
    y: float
    narrowing: float


@dataclass(frozen=True, kw_only=True)
class CellStyle(BaseStampStyle):
    """What pyHanko asks to draw a signature."""

    name: str
    date: datetime.date
    lang: Lang
    border_width: int = 0

    def create_stamp(self, writer: BasePdfFileWriter, box: BoxConstraints, text_params: dict[str, Any]) -> BaseStamp:
        """Return the drawing for a field of this size."""
        return _Stamp(writer, self, box)


class _Stamp(BaseStamp):
    def _render_inner_content(self) -> list[bytes]:
        lines = list(_lay_out(self.style, float(self.box.width), float(self.box.height)))
        font = EmbeddedFont(self._ensure_writer, "".join(line.text for line in lines))
        self.set_resource(ResourceType.FONT, NameObject("/F1"), font.reference)
        shown = (
            f"BT /F1 {it.size:.2f} Tf {it.narrowing:.3f} 0 0 1 {it.x:.2f} {it.y:.2f} Tm {font.encode(it.text)} Tj ET"
            for it in lines
        )
        return [command.encode() for command in (_INK, *shown)]


def printed_name(certificate: Certificate) -> str:
    """Return the holder's name as the typeface can print it. If no letter is left, return the serial number."""
    unknown = lacking(name := holder(certificate))
    printed = "".join("?" if char in unknown else char for char in name)
    if not unknown or any(map(str.isalpha, printed)):
        return printed
    number = f"{certificate.serial_number:X}"
    return f"№ {number}" if len(number) <= _DIGITS else f"№ …{number[-_DIGITS:]}"


def _lay_out(style: CellStyle, room: float, height: float) -> Iterator[_PlacedText]:
    """A field is the title block's last two columns, or its last three, or a place on any other page."""
    names, mark = _shortenings(style.name), _MARK.say(style.lang)
    date, millimetres = print_date(style.date.isoformat(), style.lang, short=True), round(room * MM_PER_PT)
    dated = f"{mark} {print_date(style.date.isoformat(), style.lang)}"
    columns: list[tuple[list[str], float]]
    if millimetres == _SIGNATURE + _DATE:
        columns = [(names, _SIGNATURE), ([date], _DATE)]
    elif millimetres == _NAME + _SIGNATURE + _DATE:
        columns = [(names, _NAME), ([mark], _SIGNATURE), ([date], _DATE)]
    elif height >= 3 * _SIZES[-1] + _PADDING:
        yield from _centred(names, 0, height / 3, room, 2 * height / 3)
        yield from _centred([dated, date], 0, _PADDING / 2, room, height / 3)
        return
    else:
        columns = [(names, 1), ([dated, date], 1)]
    left, scale = 0.0, room / sum(share for _, share in columns)
    for texts, share in columns:
        yield from _centred(texts, left, 0, share * scale, height)
        left += share * scale


def _centred(texts: list[str], left: float, foot: float, room: float, height: float) -> Iterator[_PlacedText]:
    inside = room - 2 * _PADDING
    lines, size = _fit(texts, inside, height - _PADDING / 2)
    for index, line in enumerate(lines):
        narrowing = min(1, inside / (width(line) * size or 1))
        y = foot + height / 2 + size * (((len(lines) - 1) / 2 - index) * _LEADING - _DROP)
        yield _PlacedText(line, size, left + (room - width(line) * size * narrowing) / 2, y, narrowing)


def _shortenings(name: str) -> list[str]:
    """Return a name, then its first word with initials, then that word alone."""
    first, *others = name.split() or [name]
    initials = "\u00a0".join(f"{word[0]}." for word in others if word[0].isalpha())
    return [name, f"{first} {initials}".strip(), first]


def _fit(texts: list[str], room: float, height: float) -> tuple[tuple[str, ...], float]:
    """Return the lines of the first text that fits in legible type, and their size. If none does, the last is cut."""
    for text, size in itertools.product(texts, _SIZES):
        lines = wrap(text, room / size / _NARROWEST, chop=False)
        if len(lines) * size * _LEADING <= height and max(map(width, lines), default=0) * size * _NARROWEST <= room:
            return lines, size
    text, size = texts[-1], min(_SIZES[-1], height)
    while len(text) > 1 and width(text) * size * _NARROWEST > room:
        text = text[:-2] + "…"
    return (text,), size
