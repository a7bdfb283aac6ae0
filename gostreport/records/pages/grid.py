"""A page as its reader sees it: the text in each ruled cell, the text outside the tables, and what lies over them."""

from __future__ import annotations

import contextlib
import ctypes
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pypdfium2 import raw

from gostreport.base.signed import ROLE_KEYS, TITLE_FIELD
from gostreport.records.pages.paint import Letters, Patch, Point, Rectangle, read_paint
from gostreport.records.stored import open_pdf
from gostreport.writers.pdf import OWN_TEMPLATES

#: In pt: how far from each other the ends of two rules that meet may be.
_JOINT = 3.5
#: In pt: smaller type in a table is a speck. An index of a note has 5.9.
_LEAST_TYPE = 4


@dataclass
class RuledCell:
    """A cell's text in the order of drawing. It is `marked` if it has a line or a picture, or text across a rule."""

    box: Rectangle
    letters: list[Letters] = field(default_factory=list)
    marked: bool = False

    @property
    def drawn(self) -> str:
        """The text in the order of drawing, which keeps a fraction together. A step to the left begins a new line."""
        parts, right = [], 0.0
        for it in self.letters:
            parts.append(f"\n{it.text}" if it.box.left < right - it.size else it.text)
            right = it.box.right
        return "".join(parts)

    @property
    def text(self) -> str:
        """The text by its places, line by line: a number that was moved to another line is read there."""
        lines: list[list[Letters]] = []
        for it in sorted(self.letters, key=lambda it: -round(it.size, 1)):
            # An index, or one of two deviations, belongs to the line of the larger type beside it.
            near = [line for line in lines if abs(line[0].baseline - it.baseline) < 0.75 * line[0].size]
            if near:
                min(near, key=lambda line: abs(line[0].baseline - it.baseline)).append(it)
            else:
                lines.append([it])
        lines.sort(key=lambda line: line[0].baseline)
        return " ".join("".join(it.text for it in _from_the_left(line)) for line in lines)


def _from_the_left(line: list[Letters]) -> list[Letters]:
    """Of two that stand one over the other, the upper is first."""
    ordered = sorted(line, key=lambda it: it.box.left)
    for index, (first, second) in enumerate(itertools.pairwise(ordered)):
        if second.box.left < first.box.left + first.size / 3 and second.box.bottom < first.box.top + 1:
            ordered[index : index + 2] = second, first
    return ordered


class RuledPage(NamedTuple):
    """A page's rows from the top down, its other text, and what is known of paint over either."""

    number: int
    rows: list[list[RuledCell]]
    loose: list[Letters]
    #: Text is painted out, or an annotation can paint on the page.
    covered: bool
    #: Text is faint or hidden, or has a picture under it or a tint over it.
    veiled: bool
    #: A signature's picture lies on the print.
    stamped_over: bool
    #: The first cell of its last row goes on to the next page.
    is_cut: bool


class RuledPages(NamedTuple):
    """A PDF's pages, and whether it says that an office's own templates made them."""

    pages: list[RuledPage]
    own_templates: bool


def read_ruled(pdf: bytes, source: object) -> RuledPages:
    """Read every page."""
    with open_pdf(pdf, source) as document:
        pages = []
        for number, page in enumerate(document, 1):
            with contextlib.closing(page):
                pages.append(_read(page, number))
        return RuledPages(pages, bool(document.get_metadata_value(OWN_TEMPLATES)))


def _read(page: Any, number: int) -> RuledPage:
    paint = read_paint(page)
    grid, loose = _Ruling([it for it in paint.patches if it.is_line]), []
    for it in paint.letters:
        if cell := grid.cell_at(it.box.centre):
            cell.letters.append(it)
            cell.marked |= it.size < _LEAST_TYPE or not cell.box.encloses(it.box)
        else:
            loose.append(it)
    for patch in paint.patches:
        grid.mark(patch)
    printed = [*(it.box for it in loose), *grid.cells]
    annotations = list(_annotations(page))
    covered = paint.covered or any(box is None for box in annotations)
    stamped_over = any(box and box.overlaps(it.shrunk(0.3)) for box in annotations for it in printed)
    cells = sorted(grid.cells.values(), key=lambda it: it.box.top)
    rows: list[list[RuledCell]] = []
    for cell in cells:
        if not rows or cell.box.top > rows[-1][0].box.top + _JOINT:
            rows.append([])
        rows[-1].append(cell)
    rows = [sorted(row, key=lambda it: it.box.left) for row in rows]
    if grid.is_cut and rows:
        loose = _less_overflow(loose, rows[-1][0])
    return RuledPage(number, rows, loose, covered, paint.veiled, stamped_over, grid.is_cut)


def _less_overflow(loose: list[Letters], cell: RuledCell) -> list[Letters]:
    """Give a cell that the page cuts the lines that hang below it, and return the other text."""
    others, cell.marked = [], False
    for it in loose:
        is_next = cell.letters and it.order == cell.letters[-1].order + 1
        if is_next and cell.box.left < it.box.centre[0] < cell.box.right:
            cell.letters.append(it)
        else:
            others.append(it)
    return others


class _RuledLine(NamedTuple):
    """A level or an upright line: where it lies, its two ends, and the patches that draw it."""

    place: float
    start: float
    end: float
    orders: list[int]


class _Ruling:
    """The rules of a page's tables. A line is a rule only if another meets each of its ends, so a minus is none."""

    def __init__(self, lines: Sequence[Patch]) -> None:
        level, upright = [], []
        for it in lines:
            (x, y), (left, top, right, bottom) = it.box.centre, it.box
            if right - left > bottom - top:
                level.append(_RuledLine(round(y, 1), left, right, [it.order]))
            else:
                upright.append(_RuledLine(round(x, 1), top, bottom, [it.order]))
        level, upright = _merged(level), _merged(upright)
        open_ends = _open_ends(upright, level)
        #: Whether a table stops in the middle of a cell that is two rows high, with no rule under it.
        self.is_cut = bool(open_ends)
        level += open_ends
        self._levels, self._uprights = _joined(level, upright), _joined(upright, level)
        self._orders = {order for rule in (*self._levels, *self._uprights) for order in rule.orders}
        self.cells: dict[Rectangle, RuledCell] = {}
        self._last: RuledCell | None = None

    def cell_at(self, point: Point) -> RuledCell | None:
        """Return the cell around a point, and count it among those that hold something."""
        if not (self._last and self._last.box.holds(point)):
            box = self._box_at(point)
            self._last = self.cells.setdefault(box, RuledCell(box)) if box else None
        return self._last

    def _box_at(self, point: Point) -> Rectangle | None:
        x, y = point
        sides = _around(x, [place for place, start, end, _ in self._uprights if start <= y <= end])
        if not sides:
            return None
        ends = _around(y, [place for place, start, end, _ in self._levels if start <= x <= end])
        return ends and Rectangle(sides[0], ends[0], sides[1], ends[1])

    def mark(self, patch: Patch) -> None:
        """Mark the cells in which something other than their rules and their ground is painted."""
        if patch.order in self._orders or not self._uprights:
            return
        outlines = [] if patch.has_holes else list(patch.edges())
        for point in {it.centre for it in outlines or [patch.box]}:
            box = self._box_at(point)
            if box and box.shrunk(1.5).holds(point) and not (patch.is_filled and patch.box.encloses(box)):
                self.cells.setdefault(box, RuledCell(box)).marked = True


def _merged(pieces: list[_RuledLine]) -> list[_RuledLine]:
    """A rule is drawn cell by cell."""
    rules: list[_RuledLine] = []
    for it in sorted(pieces):
        if rules and rules[-1].place == it.place and it.start <= rules[-1].end:
            rules[-1].orders.extend(it.orders)
            rules[-1] = rules[-1]._replace(end=max(it.end, rules[-1].end))
        else:
            rules.append(it)
    return rules


def _open_ends(upright: list[_RuledLine], level: list[_RuledLine]) -> list[_RuledLine]:
    """Return the rule that would close the page's last table, if it has none."""
    bottom = max((it.end for it in upright), default=0)
    sides = [it.place for it in upright if bottom - it.end < 1]
    if len(sides) < 3 or any(abs(it.place - bottom) < _JOINT and it.start < min(sides) + 1 for it in level):
        return []
    return [_RuledLine(round(bottom, 1), min(sides), max(sides), [])]


def _joined(rules: list[_RuledLine], across: list[_RuledLine]) -> list[_RuledLine]:
    def is_met(place: float, end: float) -> bool:
        return any(abs(it.place - end) < _JOINT and it.start - 1 < place < it.end + 1 for it in across)

    return [it for it in rules if is_met(it.place, it.start) and is_met(it.place, it.end)]


def _around(place: float, rules: list[float]) -> tuple[float, float] | None:
    before, after = [it for it in rules if it <= place], [it for it in rules if it > place]
    return (max(before), min(after)) if before and after else None


def _annotations(page: Any) -> Iterator[Rectangle | None]:
    """Yield the box of each signature's field, and None for any other annotation that can paint."""
    height = page.get_mediabox()[3]
    for index in range(raw.FPDFPage_GetAnnotCount(page.raw)):
        annotation, box = raw.FPDFPage_GetAnnot(page.raw, index), raw.FS_RECTF()
        kind = raw.FPDFAnnot_GetSubtype(annotation)
        if kind == raw.FPDF_ANNOT_WIDGET and (_may_be_signature(annotation) or _is_title_field(annotation, page)):
            raw.FPDFAnnot_GetRect(annotation, box)
            xs, ys = sorted((box.left, box.right)), sorted((height - box.top, height - box.bottom))
            yield Rectangle(xs[0], ys[0], xs[1], ys[1]) if xs[0] < xs[1] else Rectangle(0, 0, 0, 0)
        elif kind != raw.FPDF_ANNOT_LINK or _has_own_look(annotation):
            yield None
        raw.FPDFPage_CloseAnnot(annotation)


def _may_be_signature(widget: Any) -> bool:
    """A field that nobody has signed must be blank. One whose type is in its parent is judged by its place."""
    if not raw.FPDFAnnot_HasKey(widget, b"FT"):
        return bool(raw.FPDFAnnot_HasKey(widget, b"Parent"))
    name = (ctypes.c_ushort * 8)()
    raw.FPDFAnnot_GetStringValue(widget, b"FT", name, ctypes.sizeof(name))
    is_signed = raw.FPDFAnnot_GetValueType(widget, b"V") in (raw.FPDF_OBJECT_DICTIONARY, raw.FPDF_OBJECT_REFERENCE)
    return bytes(name).startswith("Sig\0".encode("utf-16-le")) and (
        is_signed or not raw.FPDFAnnot_GetObjectCount(widget)
    )


def _is_title_field(widget: Any, page: Any) -> bool:
    """Whether it is where a title page shows a signature. It must be blank until the file is signed."""
    name = (ctypes.c_ushort * 32)()
    raw.FPDFAnnot_GetStringValue(widget, b"T", name, ctypes.sizeof(name))
    if bytes(name).decode("utf-16-le", "replace").rstrip("\0") not in (TITLE_FIELD + role for role in ROLE_KEYS):
        return False
    is_blank = not (raw.FPDFAnnot_HasKey(widget, b"V") or raw.FPDFAnnot_GetObjectCount(widget))
    signatures = (
        raw.FPDF_GetSignatureObject(page.pdf.raw, it) for it in range(raw.FPDF_GetSignatureCount(page.pdf.raw))
    )
    return is_blank or any(raw.FPDFSignatureObj_GetContents(it, None, 0) for it in signatures)


def _has_own_look(link: Any) -> bool:
    """A link is drawn if it has an appearance, or a border in a colour, which may be as wide as the link."""
    return any(raw.FPDFAnnot_HasKey(link, key) for key in (b"AP", b"C"))
