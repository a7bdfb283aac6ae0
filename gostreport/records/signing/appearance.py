"""How a signature looks in its cell: the certificate's name and the date."""

from __future__ import annotations

import datetime
import hashlib
import io
import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from fontTools import subset
from fontTools.ttLib import TTFont
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.content import ResourceType
from pyhanko.pdf_utils.generic import NameObject
from pyhanko.pdf_utils.layout import BoxConstraints
from pyhanko.pdf_utils.writer import BasePdfFileWriter
from pyhanko.stamp.base import BaseStamp, BaseStampStyle

from gostreport.base.text import Lang, Text
from gostreport.document.layout import MM_PER_PT
from gostreport.document.title_block import print_date
from gostreport.records.verification.certificates import Certificate, holder
from gostreport.writers.fonts import font_path, lacking, width, wrap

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


# The sheet's typeface as an embedded PDF font.
# pyHanko's default font is Latin only and is not embedded. Its `opentype` engine (as of 0.38) does embed, but writes
# the widths in the font's own units, where PDF counts 1000 to the em. Liberation Serif has 2048, so every width comes
# out about twice too large, and PDF/A-3 (6.2.11.5) forbids widths that differ from the font's. That engine also needs
# uharfbuzz, a compiled library of 5 MB.

_SERIF_AND_SYMBOLIC = 6
_STEM = 80
_TO_UNICODE = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <FFFF> endcodespacerange
{pairs}
endcmap CMapName currentdict /CMap defineresource pop end end"""


class EmbeddedFont:
    """The glyphs of some text, added to a PDF. A character's code is its place in the sorted alphabet, from 1."""

    def __init__(self, writer: BasePdfFileWriter, text: str) -> None:
        self._codes = {char: code for code, char in enumerate(sorted(set(text)), 1)}
        self._writer = writer
        options = subset.Options(hinting=False, layout_features=[])
        options.drop_tables += ["FFTM"]
        subsetter = subset.Subsetter(options)
        subsetter.populate(text=text)
        with TTFont(font_path("Regular"), recalcTimestamp=False) as font:
            subsetter.subset(font)
            self.reference = writer.add_object(self._describe(font))

    def encode(self, text: str) -> str:
        """Return text as a string for a content stream."""
        return "<" + "".join(f"{self._codes[char]:04X}" for char in text) + ">"

    def _describe(self, font: Any) -> Any:
        font.save(file := io.BytesIO())
        head, scale = font["head"], 1000 / font["head"].unitsPerEm
        glyphs = [".notdef", *(font.getBestCmap()[ord(char)] for char in self._codes)]
        tag = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(file.getvalue()).digest()[:6])
        name = f"/{tag}+{font['name'].getDebugName(6)}"
        descriptor = {
            "/Type": "/FontDescriptor",
            "/FontName": name,
            "/Flags": _SERIF_AND_SYMBOLIC,
            "/FontBBox": [round(edge * scale) for edge in (head.xMin, head.yMin, head.xMax, head.yMax)],
            "/ItalicAngle": 0,
            "/Ascent": round(font["hhea"].ascent * scale),
            "/Descent": round(font["hhea"].descent * scale),
            "/CapHeight": round(font["OS/2"].sCapHeight * scale),
            "/StemV": _STEM,
            "/FontFile2": self._stream(file.getvalue(), Length1=len(file.getvalue())),
        }
        glyph_font = {
            "/Type": "/Font",
            "/Subtype": "/CIDFontType2",
            "/BaseFont": name,
            "/CIDSystemInfo": {"/Registry": "Adobe", "/Ordering": "Identity", "/Supplement": 0},
            "/FontDescriptor": self._writer.add_object(_pdf(descriptor)),
            "/W": [0, [round(font["hmtx"][glyph][0] * scale) for glyph in glyphs]],
            "/CIDToGIDMap": self._stream(b"".join(font.getGlyphID(glyph).to_bytes(2) for glyph in glyphs)),
        }
        pairs = "\n".join(
            f"1 beginbfchar <{code:04X}> <{char.encode('utf-16-be').hex()}> endbfchar"
            for char, code in self._codes.items()
        )
        return _pdf(
            {
                "/Type": "/Font",
                "/Subtype": "/Type0",
                "/BaseFont": name,
                "/Encoding": "/Identity-H",
                "/DescendantFonts": [self._writer.add_object(_pdf(glyph_font))],
                "/ToUnicode": self._stream(_TO_UNICODE.format(pairs=pairs).encode()),
            }
        )

    def _stream(self, data: bytes, **entries: int) -> generic.IndirectObject:
        stream = generic.StreamObject({_pdf(f"/{key}"): _pdf(it) for key, it in entries.items()}, stream_data=data)
        stream.compress()  # type: ignore[no-untyped-call]
        return self._writer.add_object(stream)


def _pdf(item: Any) -> Any:
    """Turn plain data into PDF objects; a string that begins with a slash is a name."""
    if isinstance(item, dict):
        entries = {_pdf(key): _pdf(value) for key, value in item.items()}
        return generic.DictionaryObject(entries)  # type: ignore[no-untyped-call]
    if isinstance(item, list):
        return generic.ArrayObject(map(_pdf, item))
    if isinstance(item, str):
        return generic.NameObject(item) if item.startswith("/") else generic.TextStringObject(item)
    return generic.NumberObject(item) if isinstance(item, int) else item  # type: ignore[no-untyped-call]
