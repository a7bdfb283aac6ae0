"""Picks a drawing's paper and scale, and finds its views their places."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Lang, Text
from gostreport.calc.drawing import Figure, Point
from gostreport.document.drawing import table_and_requirements
from gostreport.document.model import Document
from gostreport.writers.drawing import forms
from gostreport.writers.drawing.forms import BLOCK_HEIGHT, BLOCK_WIDTH, PAPER_SIZES, Form, PaperSize
from gostreport.writers.figures.labels import Label
from gostreport.writers.figures.layout import SCALES, LaidOutFigure, extent, lay_out
from gostreport.writers.figures.plane import Bounds

#: In mm: the type size of dimensions, and the space that is kept around a view.
LETTERS, _AIR = 4.6, 5.0
#: In mm: the table's least row, with the type size of the requirements. The closer ones are tried to save paper.
_SPACINGS = ((7.0, 4.0), (6.0, 3.8), (5.0, 3.5))
#: In mm: the most that a detail's shapes may take, and the least that they are worth drawing in.
_DETAIL_WIDTH, _DETAIL_HEIGHT, _LEAST_DETAIL = 110, 36, 16
#: In mm: the least that a section's dimensions add to its width and to its height.
_LEAST_MARGIN = 8
_TOO_LONG = Text(
    "таблица и технические требования не помещаются на формате A2; сократите требования",
    "the table and the requirements do not fit on A2; shorten the requirements",
)


class PlacedFigure(NamedTuple):
    """A figure, and where its origin lies on the paper."""

    figure: LaidOutFigure
    origin: Point

    @property
    def bounds(self) -> Bounds:
        """Its place on the paper."""
        box, (x, y) = self.figure.bounds, self.origin
        return Bounds(box.left + x, box.bottom + y, box.right + x, box.top + y)


@dataclass(frozen=True)
class DrawingPage:
    """A whole page. `notes` are the roughness in its corner and a detail's caption."""

    paper: PaperSize
    section: PlacedFigure
    detail: PlacedFigure | None
    frame: Form
    table: Form
    requirements: Form
    notes: Form


def lay_out_page(document: Document) -> DrawingPage:
    """Return the page on the smallest paper that shows the teeth well, or else as well as the largest paper does."""
    drawing, planner = document.drawing, _Planner(document)
    assert drawing
    page = planner.on_smallest_paper(drawing.least_scale)
    if not page and (largest := planner.best_on(PAPER_SIZES[-1], 0)):
        page = planner.on_smallest_paper(largest.section.figure.scale)
    if not page:
        raise CaseError(document.cases[0].case.source, [Problem(f"{drawing.gear}.requirements", _TOO_LONG)])
    return replace(page, frame=forms.frame_form(document, page.paper, page.section.figure.print_scale(document.lang)))


class _Planner:
    """Tries pages for one document. A figure's layout at a scale is the slow part, so each is made once."""

    def __init__(self, document: Document) -> None:
        assert document.drawing
        table, requirements = table_and_requirements(document)
        self.drawing, self.table, self.requirements = document.drawing, table, requirements.lines
        self.lang: Lang = document.lang
        self._layouts: dict[tuple[int, float], LaidOutFigure] = {}

    def on_smallest_paper(self, least: float) -> DrawingPage | None:
        """Return a page without its frame, if any paper holds the section at the least scale or more."""
        return next(filter(None, (self.best_on(paper, least) for paper in PAPER_SIZES)), None)

    def best_on(self, paper: PaperSize, least: float) -> DrawingPage | None:
        """Return this paper's page with the largest scale, and of those the roomiest table."""
        pages = filter(None, (self._page(paper, *spacing, least) for spacing in _SPACINGS))
        return max(pages, key=lambda page: page.section.figure.scale, default=None)

    def _page(self, paper: PaperSize, row_height: float, letters: float, least: float) -> DrawingPage | None:
        frame, table = paper.frame, forms.table_form(self.table, paper, row_height)
        requirements = forms.requirements_form(self.requirements, paper, letters)
        text_top = requirements.bounds.top if requirements.labels else frame.bottom + BLOCK_HEIGHT
        if table.bounds.bottom < text_top + 2:
            return None
        taken = (
            table.bounds._replace(top=frame.top),
            Bounds(frame.right - BLOCK_WIDTH, frame.bottom, frame.right, text_top),
            forms.turned_designation(paper),
        )
        free, notes, detail = _free_of(frame, taken), forms.roughness_form(self.drawing, paper), None
        if self.drawing.detail:
            if not (placed := self._detail(self.drawing.detail, free)):
                return None
            detail, caption, box = placed
            notes.labels += caption
            free = _free_of(frame, (*taken, box))
        section = self._section(free, least)
        return DrawingPage(paper, section, detail, Form(), table, requirements, notes) if section else None

    def _layout(self, figure: Figure, scale: float) -> LaidOutFigure:
        if (key := (id(figure), scale)) not in self._layouts:
            self._layouts[key] = lay_out(figure, self.lang, scale, LETTERS)
        return self._layouts[key]

    def _section(self, free: Sequence[Bounds], least: float) -> PlacedFigure | None:
        figure, size = self.drawing.section, extent(self.drawing.section)
        for scale in SCALES:
            if scale < least:
                break
            if not _holding(free, size.width * scale + _LEAST_MARGIN, size.height * scale + _LEAST_MARGIN):
                continue
            layout = self._layout(figure, scale)
            if rooms := _holding(free, layout.bounds.width, layout.bounds.height):
                room, box = max(rooms, key=lambda it: it.width * it.height), layout.bounds
                x, y = room.left + room.right - box.left - box.right, room.bottom + room.top - box.bottom - box.top
                return PlacedFigure(layout, (x / 2, y / 2))
        return None

    def _detail(self, figure: Figure, free: Sequence[Bounds]) -> tuple[PlacedFigure, list[Label], Bounds] | None:
        """Return the detail, its caption and the place of both: under the table, if there is room."""
        size = extent(figure)
        scales = [it for it in SCALES if size.width * it <= _DETAIL_WIDTH and size.height * it <= _DETAIL_HEIGHT]
        for scale in scales[:1] + [it for it in scales[1:3] if size.width * it >= _LEAST_DETAIL]:
            layout = self._layout(figure, scale)
            box = layout.bounds
            caption = Label("", f"{figure.caption.say(self.lang)} ({layout.print_scale(self.lang)})", 4)
            width, height = max(box.width, caption.width), box.height + caption.height + 2
            if rooms := _holding(free, width, height):
                room = max(rooms, key=lambda it: (it.right, it.left))
                middle = room.right - _AIR - max(width, min(room.width - 2 * _AIR, _DETAIL_WIDTH)) / 2
                top = room.top - _AIR - min((room.height - 2 * _AIR - height) / 2, 2 * _AIR)
                view = PlacedFigure(layout, (middle - (box.left + box.right) / 2, top - height - box.bottom))
                place = Bounds(middle - width / 2, top - height, middle + width / 2, top)
                return view, [replace(caption, at=(middle, top - caption.height))], place
        return None


def _holding(rooms: Iterable[Bounds], width: float, height: float) -> list[Bounds]:
    return [room for room in rooms if room.width >= width + 2 * _AIR and room.height >= height + 2 * _AIR]


def _free_of(frame: Bounds, taken: Iterable[Bounds]) -> list[Bounds]:
    """Return the largest rectangles of the frame that avoid these. They overlap one another."""
    rooms = [frame]
    for box in taken:
        rooms = [piece for room in rooms for piece in _beside(room, box) if min(piece.width, piece.height) > 0]
    return rooms


def _beside(room: Bounds, box: Bounds) -> Iterator[Bounds]:
    if not room.meets(box):
        yield room
        return
    yield from (room._replace(right=box.left), room._replace(left=box.right))
    yield from (room._replace(top=box.bottom), room._replace(bottom=box.top))
