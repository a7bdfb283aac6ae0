"""What a page paints, in its order, and which of its text can be seen. Lengths are in pt, with y downwards."""

from __future__ import annotations

import ctypes
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

from pypdfium2 import PdfMatrix, raw

from gostreport.records.pages.text import HYPHENS

#: The least difference of lightness, from 0 to 1, at which text stands out from its ground.
_CONTRAST = 0.25
#: Paint of this opacity or less lets the text under it show.
_SHEER = 0.5
#: The widest line that is no bar. A drawing table's border is 1.7 pt.
_THICKEST = 2.7
#: Boxes that share less than this only touch.
_TOUCH = 0.4
_PAINTED_TEXT = (raw.FPDF_TEXTRENDERMODE_FILL, raw.FPDF_TEXTRENDERMODE_FILL_STROKE)

Point = tuple[float, float]


class Rectangle(NamedTuple):
    """An upright rectangle."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def centre(self) -> Point:
        """Its middle."""
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def holds(self, point: Point) -> bool:
        """Whether a point is inside."""
        return self.left <= point[0] <= self.right and self.top <= point[1] <= self.bottom

    def encloses(self, other: Rectangle, slack: float = 1) -> bool:
        """Whether the other is inside, or stands out by no more than `slack`."""
        across = self.left - slack <= other.left and other.right <= self.right + slack
        return across and self.top - slack <= other.top and other.bottom <= self.bottom + slack

    def overlaps(self, other: Rectangle) -> bool:
        """Whether the two do more than touch."""
        across = self.left + _TOUCH < other.right and other.left + _TOUCH < self.right
        return across and self.top + _TOUCH < other.bottom and other.top + _TOUCH < self.bottom

    def shrunk(self, margin: float) -> Rectangle:
        """Return it without a margin on every side."""
        return Rectangle(self.left + margin, self.top + margin, self.right - margin, self.bottom - margin)

    def cut(self, other: Rectangle) -> Rectangle:
        """Return the part that both have, which is inside out if there is none."""
        return Rectangle(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))


@dataclass
class Letters:
    """Text that is drawn in one go. `box` is that of its ink, and `order` its place among all that the page paints."""

    order: int
    text: str
    box: Rectangle
    baseline: float
    size: float
    lightness: float
    opacity: float
    #: Whether it is drawn whole, and as the letters that it is read as.
    is_plain: bool


@dataclass
class Patch:
    """Anything painted that is not text. A picture has no `lightness`, and no `outlines`."""

    order: int
    box: Rectangle
    lightness: float | None = None
    opacity: float = 1
    outlines: list[list[Point]] = field(default_factory=list)
    is_filled: bool = True
    #: Whether an outline within another is a hole, as in a border.
    has_holes: bool = False
    #: Whether it is one straight thin line, as a table's rules are.
    is_line: bool = False

    def fills(self, point: Point) -> bool:
        """Whether it paints this point."""
        if not (self.is_filled and self.box.holds(point)):
            return False
        around = sum(_is_inside(point, outline) for outline in self.outlines)
        return not self.outlines or bool(around % 2 if self.has_holes else around)

    def edges(self) -> Iterator[Rectangle]:
        """Yield the box of each of its straight pieces."""
        for outline in self.outlines:
            yield from map(_box_of, pairwise(outline))


class Paint(NamedTuple):
    """A page's legible text and its patches. It is `covered` if text is painted out, and `veiled` if that may be so."""

    letters: list[Letters]
    patches: list[Patch]
    covered: bool
    veiled: bool


def read_paint(page: Any) -> Paint:
    """Read a pypdfium2 page, without its annotations."""
    reader = _PageWalk(page)
    grounds, covered, veiled = dict[int, float | None](), False, False
    for patch in reader.patches:
        # A dark line hides nothing. What it may add to a table is for the reader of tables to see.
        if not patch.is_filled and (patch.lightness or 0) < _CONTRAST:
            continue
        met = [it for it in reader.letters if patch.box.overlaps(it.box)]
        for it in met:
            if patch.order < it.order:
                if patch.opacity > _SHEER and patch.fills(it.box.centre):
                    grounds[it.order] = patch.lightness
                veiled |= patch.lightness is None
            elif _paints_on(patch, it):
                covered |= patch.opacity > _SHEER
                veiled = True
    seen = [it for it in reader.letters if _is_legible(it, grounds.get(it.order, 1.0))]
    orders = {it.order for it in seen}
    unseen = [it for it in reader.letters if it.order not in orders]
    for it in unseen:
        # White letters paint out those under them.
        is_paint = it.opacity > _SHEER and it.lightness > 1 - _CONTRAST / 8
        covered |= is_paint and any(under.order < it.order and it.box.overlaps(under.box) for under in seen)
    return Paint(seen, reader.patches, covered, veiled or bool(unseen) or reader.is_turned)


def _paints_on(patch: Patch, letters: Letters) -> bool:
    if patch.fills(letters.box.centre) or (patch.is_filled and len(patch.outlines) < 2):
        return True
    # A fraction's bar is a dark border, three of whose sides have no width.
    is_dark = (patch.lightness or 0) < _CONTRAST
    return not is_dark and (patch.is_line or any(edge.overlaps(letters.box) for edge in patch.edges()))


def _is_legible(letters: Letters, ground: float | None) -> bool:
    contrast = 1 if ground is None else abs(letters.lightness - ground)
    return letters.is_plain and contrast * letters.opacity >= _CONTRAST


def _is_inside(point: Point, outline: list[Point]) -> bool:
    x, y = point
    crossed = (
        (y1 > y) != (y2 > y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1)
        for (x1, y1), (x2, y2) in pairwise([*outline, outline[0]])
    )
    return bool(sum(crossed) % 2)


def _box_of(points: Any) -> Rectangle:
    xs, ys = zip(*points, strict=True)
    return Rectangle(min(xs), min(ys), max(xs), max(ys))


class _PageWalk:
    """Walks a page's objects, and those of the forms in it. A sheet has thousands, so PDFium is called directly."""

    def __init__(self, page: Any) -> None:
        self.letters: list[Letters] = []
        self.patches: list[Patch] = []
        self.is_turned = bool(page.get_rotation())
        self._floats = [ctypes.c_float() for _ in range(4)]
        self._colour = [ctypes.c_uint() for _ in range(4)]
        self._matrix, self._order = raw.FS_MATRIX(), 0
        self._texts = _texts_by_object(page.get_textpage())
        self.upside_down = PdfMatrix(1, 0, 0, -1, 0, page.get_mediabox()[3])
        paper = Rectangle(*self.upside_down.on_rect(*page.get_bbox()))
        for index in range(raw.FPDFPage_CountObjects(page.raw)):
            self._read(raw.FPDFPage_GetObject(page.raw, index), self.upside_down, paper, 1.0)

    def _read(self, item: Any, place: Any, window: Rectangle, opacity: float) -> None:
        self._order += 1
        kind = raw.FPDFPageObj_GetType(item)
        raw.FPDFPageObj_GetBounds(item, *self._floats)
        left, bottom, right, top = (it.value for it in self._floats)
        box = _box_of((place.on_point(left, bottom), place.on_point(right, top)))
        window = self._clipped(item, place, window)
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            self._read_text(item, box, place, window, opacity)
        elif kind == raw.FPDF_PAGEOBJ_PATH:
            self._read_path(item, box.cut(window), place, opacity)
        elif kind == raw.FPDF_PAGEOBJ_FORM:
            inner, opacity = self._own_place(item, place), opacity * self._ink(raw.FPDFPageObj_GetFillColor, item)[1]
            first = len(self.letters)
            for index in range(raw.FPDFFormObj_CountObjects(item)):
                self._read(raw.FPDFFormObj_GetObject(item, index), inner, window, opacity)
            for it in self.letters[first:]:
                it.is_plain &= not _has_other_meaning(item)
        else:
            self.patches.append(Patch(self._order, box.cut(window), opacity=opacity))

    def _read_text(self, item: Any, box: Rectangle, place: Any, window: Rectangle, opacity: float) -> None:
        text = self._texts.get(ctypes.addressof(item.contents), "")
        if not text.strip():
            if box.bottom - box.top < _TOUCH:
                return
            # It has ink, whatever the font says that it is.
            text = "\ufffd"
        matrix, (lightness, alpha) = self._own_place(item, place), self._ink(raw.FPDFPageObj_GetFillColor, item)
        raw.FPDFTextObj_GetFontSize(item, self._floats[0])
        size = self._floats[0].value * min(math.hypot(matrix.a, matrix.b), math.hypot(matrix.c, matrix.d))
        is_plain = (
            raw.FPDFTextObj_GetTextRenderMode(item) in _PAINTED_TEXT
            and window.encloses(box)
            and not _has_other_meaning(item)
            # At full opacity, transparency is a mask or a way of blending.
            and not (alpha == 1 and raw.FPDFPageObj_HasTransparency(item))
        )
        self.letters.append(Letters(self._order, text, box, matrix.f, size, lightness, opacity * alpha, is_plain))

    def _read_path(self, item: Any, box: Rectangle, place: Any, opacity: float) -> None:
        fill, stroke = ctypes.c_int(), ctypes.c_int()
        raw.FPDFPath_GetDrawMode(item, fill, stroke)
        matrix, count = self._own_place(item, place), raw.FPDFPath_CountSegments(item)
        segments = (raw.FPDFPath_GetPathSegment(item, index) for index in range(count))
        # A double rule is one path of two lines.
        is_thin = min(box.right - box.left, box.bottom - box.top) <= 2 * _THICKEST
        is_line = is_thin and count in (2, 4) and not fill.value
        outlines = [] if is_line else self._outlines(segments, matrix)
        if fill.value:
            lightness, alpha = self._ink(raw.FPDFPageObj_GetFillColor, item)
            has_holes = fill.value == raw.FPDF_FILLMODE_ALTERNATE
            self.patches.append(Patch(self._order, box, lightness, opacity * alpha, outlines, has_holes=has_holes))
        if stroke.value:
            lightness, alpha = self._ink(raw.FPDFPageObj_GetStrokeColor, item)
            raw.FPDFPageObj_GetStrokeWidth(item, self._floats[0])
            width = self._floats[0].value * max(math.hypot(matrix.a, matrix.b), math.hypot(matrix.c, matrix.d))
            patch = Patch(self._order, box, lightness, opacity * alpha)
            if width <= _THICKEST:
                patch.outlines, patch.is_filled, patch.is_line = outlines, False, is_line
            self.patches.append(patch)

    def _outlines(self, segments: Iterator[Any], matrix: Any) -> list[list[Point]]:
        """A curve is taken as the polygon of its control points."""
        outlines: list[list[Point]] = []
        x, y = self._floats[:2]
        for segment in segments:
            if not outlines or raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
                outlines.append([])
            raw.FPDFPathSegment_GetPoint(segment, x, y)
            outlines[-1].append(matrix.on_point(x.value, y.value))
        return outlines

    def _clipped(self, item: Any, place: Any, window: Rectangle) -> Rectangle:
        """Return the window that an object's clipping leaves of it."""
        clip = raw.FPDFPageObj_GetClipPath(item)
        for path in range(raw.FPDFClipPath_CountPaths(clip)):
            count = raw.FPDFClipPath_CountPathSegments(clip, path)
            outlines = self._outlines((raw.FPDFClipPath_GetPathSegment(clip, path, it) for it in range(count)), place)
            # One outline may be a hole in another, and the text may stand in the hole.
            if len(outlines) != 1 and raw.FPDFPageObj_GetType(item) == raw.FPDF_PAGEOBJ_TEXT:
                return Rectangle(0, 0, 0, 0)
            window = window.cut(_box_of([point for outline in outlines for point in outline] or [(0, 0)]))
        return window

    def _own_place(self, item: Any, place: Any) -> Any:
        raw.FPDFPageObj_GetMatrix(item, self._matrix)
        return PdfMatrix.from_raw(self._matrix).multiply(place)

    def _ink(self, get_colour: Any, item: Any) -> tuple[float, float]:
        """Return a colour's lightness and its opacity. One that PDFium cannot name, such as a pattern, may be white."""
        if not get_colour(item, *self._colour):
            return 1.0, 1.0
        red, green, blue, alpha = (it.value / 255 for it in self._colour)
        return 0.3 * red + 0.59 * green + 0.11 * blue, alpha


def _has_other_meaning(item: Any) -> bool:
    """Whether text is on a layer that can be hidden, or has other words for those who copy it."""
    for index in range(raw.FPDFPageObj_CountMarks(item)):
        mark = raw.FPDFPageObj_GetMark(item, index)
        if any(raw.FPDFPageObjMark_GetParamValueType(mark, key) for key in (b"ActualText", b"Name", b"OCGs")):
            return True
    return False


def _texts_by_object(layer: Any) -> dict[int, str]:
    handle, texts = layer.raw, defaultdict[int, list[int]](list)
    for index in range(layer.count_chars()):
        if not raw.FPDFText_IsGenerated(handle, index) and (item := raw.FPDFText_GetTextObject(handle, index)):
            texts[ctypes.addressof(item.contents)].append(min(raw.FPDFText_GetUnicode(handle, index), 0x10FFFF))
    return {address: "".join(map(chr, codes)).translate(HYPHENS) for address, codes in texts.items()}
