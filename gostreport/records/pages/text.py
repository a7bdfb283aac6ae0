"""The one reader of a PDF's text."""

from __future__ import annotations

import contextlib
import ctypes
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from pypdfium2 import raw

from gostreport.records.stored import open_pdf
from gostreport.writers.html.symbol_fonts import INDICES, LOWERED, SCRIPT

#: Digits set small, above or below the line, come out as these: 20² must not read as 202.
_SMALL_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
#: PDFium joins a line that ends in a hyphen to the next one, and puts one of these for the hyphen.
HYPHENS = str.maketrans("\x02\ufffe", "--")
_SMALLER = 0.87
_SCRIPT = re.compile(r"[\w*]+")
_UNSEEN = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)


@dataclass
class TextLine:
    """A line, with its heights on the page in points. `mark_furniture` sets the last two fields."""

    page: int
    baseline: int
    text: str
    size: float = 0
    #: Whether it has text, or begins, well to the right of the text before it, as a table's next cell does.
    has_columns: bool = False
    #: The frame, a header or a footer.
    running: bool = False
    #: What a page break may add.
    optional: bool = False


class PageText(NamedTuple):
    """What the pages print, in the order in which it is drawn.

    `text` keeps cells and indices apart: a tab stands before each run of type that keeps to the last one's baseline,
    and a new line before any other. `lines` is the same type as a person would copy it out.
    """

    text: str
    lines: tuple[TextLine, ...] = ()


class _Run(NamedTuple):
    """Text that is drawn in one go. `space` is the blank or the line end that PDFium sees before it."""

    text: str
    size: float
    baseline: float
    space: str = ""
    is_apart: bool = False


def read_pages(pdf: bytes, source: object) -> PageText:
    """Read the visible text. A signature's stamp is no part of its page."""
    parts: list[str] = []
    lines: list[TextLine] = []
    with open_pdf(pdf, source) as document:
        for number, page in enumerate(document, 1):
            with contextlib.closing(page):
                runs = list(_runs(page.get_textpage()))
            parts += _spelled(runs)
            lines += _lines(runs, number)
    return PageText("".join(parts), tuple(lines))


def _spelled(runs: Iterable[_Run]) -> Iterator[str]:
    base = last = _Run("", 0, math.inf)
    for run in runs:
        yield "\t" if abs(run.baseline - last.baseline) < 0.05 * run.size else "\n"
        last = run
        shifted = run.size < _SMALLER * base.size and 0.05 < abs(run.baseline - base.baseline) / base.size < 0.95
        if shifted and _SCRIPT.fullmatch(run.text):
            yield run.text.translate(_SMALL_DIGITS)
        else:
            yield run.text
            # A tall bracket or a radical is no measure of the type around it.
            if any(map(str.isalnum, run.text)):
                base = run


def _lines(runs: list[_Run], page: int) -> Iterator[TextLine]:
    starts = [index for index, run in enumerate(runs) if not index or "\n" in run.space]
    for line in map(runs.__getitem__, map(slice, starts, [*starts[1:], None])):
        if text := " ".join("".join(run.space + run.text for run in line).split()):
            yield TextLine(page, round(line[0].baseline), text, line[0].size, any(run.is_apart for run in line))


def _runs(layer: Any) -> Iterator[_Run]:
    handle, space, blank, last_right = layer.raw, "", "", math.inf
    pieces: dict[int, tuple[str, list[int]]] = {}
    for index in range(layer.count_chars()):
        if raw.FPDFText_IsGenerated(handle, index):
            space += chr(raw.FPDFText_GetUnicode(handle, index))
        elif drawn := raw.FPDFText_GetTextObject(handle, index):
            pieces.setdefault(ctypes.addressof(drawn.contents), (space, []))[1].append(index)
            space = ""
    for space, indices in pieces.values():
        first, matrix, x, y = indices[0], raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
        if raw.FPDFTextObj_GetTextRenderMode(raw.FPDFText_GetTextObject(handle, first)) not in _UNSEEN:
            raw.FPDFText_GetCharOrigin(handle, first, x, y)
            raw.FPDFText_GetMatrix(handle, first, matrix)
            size = raw.FPDFText_GetFontSize(handle, first) * math.hypot(matrix.a, matrix.b)
            codes = (raw.FPDFText_GetUnicode(handle, index) for index in indices)
            text = "".join(chr(code) for code in codes if code <= 0x10FFFF).translate(HYPHENS)
            run = _Run(text, size, y.value, blank + space, x.value > last_right + size / 2)
            blank = ""
            if _font_name(handle, first).endswith(INDICES.name):
                # This font's glyphs are small and low by themselves, except the space that may follow an index.
                index_text, size = text.rstrip(), SCRIPT * size
                run = run._replace(text=index_text, size=size, baseline=y.value - LOWERED * size)
                blank = text.removeprefix(index_text)
            yield run
            last_right = layer.get_charbox(indices[-1], loose=True)[2]


def _font_name(handle: Any, index: int) -> str:
    name = ctypes.create_string_buffer(128)
    raw.FPDFText_GetFontInfo(handle, index, name, len(name), None)
    return name.value.decode("latin-1")
