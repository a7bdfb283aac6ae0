"""Figures and an office's logo as pictures that every word processor shows."""

from __future__ import annotations

import io
import itertools
import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from fontTools.pens.recordingPen import RecordingPen
from fontTools.svgLib.path import parse_path
from PIL import Image, ImageDraw, ImageFont, ImageOps

from gostreport.base.errors import GostreportError
from gostreport.base.files import read_bytes
from gostreport.base.text import Text
from gostreport.calc.drawing import Point
from gostreport.writers.figures.layout import LaidOutFigure
from gostreport.writers.figures.plane import arc, between
from gostreport.writers.figures.svg import figure_data
from gostreport.writers.fonts import font_path
from gostreport.writers.html.page import find_file
from gostreport.writers.pictures import DAMAGED, in_srgb

_DPI = 600
_DOTS = _DPI / 25.4
#: In mm: each kind of line's width, and its dashes and gaps in turn.
_STROKES: dict[str, tuple[float, tuple[float, ...]]] = {
    "contour": (0.45, ()),
    "thin": (0.18, ()),
    "axis": (0.18, (6, 1, 0.6, 1)),
    "hidden": (0.22, (1.4, 0.7)),
    "hatch": (0.13, ()),
    "arrow": (0, ()),
    "dot": (0.25, ()),
    "ring": (0.25, ()),
}
_BLACK, _WHITE = 0, 255
_FILLS = {"arrow": _BLACK, "dot": _BLACK, "ring": _WHITE}
#: The most that a logo may take: in mm, in pixels, and in megabytes.
_LOGO_SIZE, _LOGO_PIXELS, _LOGO_MEGABYTES = (40, 14), (1900, 660), 5
_ONLY_SVG = Text(
    "{path}: для файла Word нужен растровый логотип; положите рядом logo.png или logo.jpg",
    "{path}: a Word file needs the logo as a bitmap; put logo.png or logo.jpg beside it",
)


class Picture(NamedTuple):
    """A PNG, and its size on paper in mm."""

    png: bytes
    width: float
    height: float


def polylines(path: str) -> list[list[Point]]:
    """Return the lines of an SVG path that has no curves."""
    lines: list[list[Point]] = []
    parse_path(path, pen := RecordingPen())
    for step, points in pen.value:
        if step == "moveTo":
            lines.append([])
        lines[-1] += lines[-1][:1] if step == "closePath" else points
    return [line for line in lines if len(line) > 1]


def figure_picture(layout: LaidOutFigure) -> Picture:
    """Draw a figure at its size on paper."""
    figure = figure_data(layout)
    (left, top), size = figure["origin"], figure["size"]
    image = Image.new("L", (round(size[0] * _DOTS), round(size[1] * _DOTS)), _WHITE)
    pen = ImageDraw.Draw(image)

    def dots(points: Sequence[Point]) -> list[Point]:
        return [((x + left) * _DOTS, (y + top) * _DOTS) for x, y in points]

    for shape in figure["shapes"]:
        (thickness, dashes), circle = _STROKES[shape["stroke"]], shape.get("circle")
        for line in [arc(circle[:2], circle[2], 0, 360)] if circle else polylines(shape["path"]):
            if shape["stroke"] in _FILLS:
                pen.polygon(dots(line), _FILLS[shape["stroke"]])
            solid = [line] if thickness else []
            for dash in _dashed(line, dashes) if dashes else solid:
                pen.line(dots(dash), _BLACK, round(thickness * _DOTS), joint="curve")
    for label in figure["labels"]:
        _letter(image, label["pieces"], dots([label["place"][:2]])[0], label["place"][2])
    return Picture(_png(image), *size)


def _dashed(line: Sequence[Point], pattern: Sequence[float]) -> Iterator[Sequence[Point]]:
    steps = enumerate(itertools.cycle(pattern))
    index, left = next(steps)
    for start, end in itertools.pairwise(line):
        length, done = math.dist(start, end), 0.0
        while length - done > 1e-9:
            taken = min(left, length - done)
            if index % 2 == 0:
                yield between(start, end, done / length), between(start, end, (done + taken) / length)
            done, left = done + taken, left - taken
            if left <= 1e-9:
                index, left = next(steps)


def _letter(image: Image.Image, pieces: Sequence[Any], at: Point, clockwise: float) -> None:
    """Write a label on a square whose middle is its place, and turn the square."""
    reach = math.ceil(max(abs(x) + 2 * size for _, (x, _, size), _ in pieces) * _DOTS)
    mask = Image.new("L", (2 * reach, 2 * reach))
    for text, (x, y, size), italic in pieces:
        file = io.BytesIO(font_path("Italic" if italic else "Regular").read_bytes())
        # The other engine is there only where the system has its libraries, and the bytes would depend on that.
        font = ImageFont.truetype(file, size * _DOTS, layout_engine=ImageFont.Layout.BASIC)
        ImageDraw.Draw(mask).text((reach + x * _DOTS, reach + y * _DOTS), text, _WHITE, font, anchor="ls")
    turned = mask.rotate(-clockwise, Image.Resampling.BILINEAR)
    image.paste(_BLACK, (round(at[0]) - reach, round(at[1]) - reach), turned)


def _png(image: Image.Image) -> bytes:
    image.save(file := io.BytesIO(), "PNG", dpi=(_DPI, _DPI))
    return file.getvalue()


def logo_picture(templates: Path | None) -> Picture | None:
    """Return the logo in an office's folder of templates, if it has one."""
    path = find_file("logo.png", templates) or find_file("logo.jpg", templates)
    if not path:
        if drawing := find_file("logo.svg", templates):
            raise GostreportError(_ONLY_SVG.fill(path=drawing))
        return None
    data, _ = in_srgb(read_bytes(path, _LOGO_MEGABYTES), path, is_raster=True)
    try:
        image = ImageOps.exif_transpose(Image.open(io.BytesIO(data))).convert("RGBA")
    except (OSError, ValueError) as error:
        raise GostreportError(DAMAGED.fill(name=path)) from error
    # As on the page of a PDF, a pixel is at most 1/96 of an inch.
    scale = min(_LOGO_SIZE[0] / image.width, _LOGO_SIZE[1] / image.height, 25.4 / 96)
    size = image.width * scale, image.height * scale
    image.thumbnail(_LOGO_PIXELS)
    image.info.clear()
    return Picture(_png(image), *size)
