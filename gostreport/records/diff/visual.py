"""The HTML page of `--visual`, and its pictures."""

from __future__ import annotations

import contextlib
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from PIL import Image, ImageChops, ImageDraw, ImageFilter

from gostreport.base.errors import GostreportError
from gostreport.base.files import read_bytes, write_atomically
from gostreport.base.text import Lang, Text
from gostreport.records.diff import tables
from gostreport.records.diff.changes import ReportDiff
from gostreport.records.diff.pages import ignored_text
from gostreport.records.diff.sources import Loaded
from gostreport.records.diff.spool import ReportDiffs
from gostreport.records.pages.text import TextLine, read_pages
from gostreport.records.stored import MEGABYTES, open_pdf
from gostreport.writers.assets import TEMPLATES

_INDEX = "index.html"
#: How the page is known as this command's own, and so are its pictures.
_GENERATOR = b'<meta name="generator" content="gostreport diff">'
_PICTURE = re.compile(r"gostreport-diff-[0-9]+-[0-9]+-(?:old|new|marked)\.png")

_TAKEN = Text(
    "{path}: этот файл создан не командой diff; задайте для --visual другую папку",
    "{path}: this file was not made by diff; give --visual another folder",
)
_NOT_PDFS = Text(
    "Изображения страниц сравниваются, только если оба файла — PDF.",
    "Pages are compared as pictures only if both files are PDFs.",
)
_NOT_COUNTED = Text(
    "Отличия изображений показаны, но не учитываются: они могут быть вызваны языком, версией, допуском или датой.",
    "Differences of the pictures are shown but not counted: the language, version, tolerance or date may cause them.",
)
_LABELS = {
    "title": tables.TITLE,
    "page": Text("Страница", "Page"),
    "old": Text("Было", "Old"),
    "new": Text("Стало", "New"),
    "marked": Text("Изменения", "Changes"),
    "no_page": Text("Такой страницы нет", "No such page"),
    "only_old": Text("только в старом", "only in the old"),
    "only_new": Text("только в новом", "only in the new"),
    "area": Text("место изменения", "changed area"),
    "enlarge": Text("Щёлкните страницу, чтобы увеличить её.", "Click a page to enlarge it."),
    "details": Text("Изменения в числах и тексте", "The changes in numbers and words"),
}


class VisualPage:
    """Collects pictures in a folder. Of what is there already, it replaces only an earlier run's files."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._pages: dict[str, list[tuple[int, dict[str, str]]]] = {}
        self._written: set[str] = set()
        index = folder / _INDEX
        with contextlib.suppress(OSError):
            if index.exists() and _GENERATOR not in read_bytes(index, MEGABYTES):
                raise GostreportError(_TAKEN.fill(path=index))

    def compare(self, found: ReportDiff, old: Loaded, new: Loaded, *, one_language: bool) -> None:
        """Picture a report's changed pages, and add them to its differences unless something ignored explains them."""
        if not (old.pdf and new.pdf):
            found.notes.append(_NOT_PDFS)
            return
        pages = self._pages[found.name] = []
        for page in changed_pages(old, new, ignored_text(old, new)):
            files = {}
            for side, png in (("old", page.old), ("new", page.new), ("marked", page.marked)):
                if png:
                    files[side] = f"gostreport-diff-{len(self._pages)}-{page.number}-{side}.png"
                    write_atomically(self._folder / files[side], png)
            self._written.update(files.values())
            pages.append((page.number, files))
        if one_language and not (found.tolerated or found.reworded) and not _date_adds_a_line(old, new):
            found.pictures += (number for number, _ in pages)
        elif pages:
            found.notes.append(_NOT_COUNTED)

    def write(self, reports: ReportDiffs, lang: Lang) -> None:
        """Write the page, and remove an earlier run's pictures."""
        environment = Environment(
            loader=FileSystemLoader(TEMPLATES),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        page = environment.get_template("diff.html").render(
            lang=lang,
            t={key: label.say(lang) for key, label in _LABELS.items()},
            summary=tables.summary(reports, lang),
            reports=[
                {
                    "heading": tables.report_heading(report, lang),
                    "tables": list(tables.tables(report, lang)),
                    "remarks": tables.sentences_of(report, lang) + tables.remarks(report, lang),
                    "pages": self._pages.get(report.name, []),
                }
                for report in reports
                if report.status != "same" or report.notes
            ],
        )
        write_atomically(self._folder / _INDEX, page.encode())
        for file in self._folder.iterdir():
            if _PICTURE.fullmatch(file.name) and file.name not in self._written:
                with contextlib.suppress(OSError):
                    file.unlink()


def _date_adds_a_line(old: Loaded, new: Loaded) -> bool:
    """Whether only one side is dated, and the date has the line under the title to itself: all below it moves."""
    dated = ["document.date" in side.results.inputs for side in (old, new)]
    shared = any(f"document.{key}" in old.results.inputs for key in ("designation", "revision", "organization"))
    return dated[0] != dated[1] and not shared


# Compares two PDFs' pages as pictures. Signatures are not drawn, and a changed date or version is passed over.

#: Pixels to the point (108 dpi), and the most along a page's longer side.
_SCALE, _LARGEST = 1.5, 2600
#: A smaller change of a pixel's brightness, of 255, is an edge that is smoothed differently.
_FAINT = 12
#: Changes are marked in squares of this many pixels.
_TILE = 6
_OLD_INK, _NEW_INK, _MARKER = (205, 0, 0), (0, 80, 220), (255, 244, 170)


@dataclass(frozen=True)
class PagePictures:
    """A page that looks different, as PNGs. A side that has no such page has no picture."""

    number: int
    old: bytes | None
    new: bytes | None
    marked: bytes


@dataclass(frozen=True)
class _Drawn:
    image: Image.Image
    #: Each ignored text, with its top and bottom in pixels.
    ignored: list[tuple[str, int, int]]


def changed_pages(old: Loaded, new: Loaded, ignored: re.Pattern[str]) -> Iterator[PagePictures]:
    """Yield the pages that look different, one at a time."""
    assert old.pdf and new.pdf
    if old.pdf == new.pdf:
        return
    index, texts = 0, ((old, read_pages(old.pdf, old.label).lines), (new, read_pages(new.pdf, new.label).lines))
    while any(sides := [_draw(side, lines, index, ignored) for side, lines in texts]):
        index += 1
        if marked := _marked(sides):
            before, after = (_png(side.image) if side else None for side in sides)
            yield PagePictures(index, before, after, _png(marked))


def _draw(source: Loaded, lines: Sequence[TextLine], index: int, ignored: re.Pattern[str]) -> _Drawn | None:
    with open_pdf(source.pdf or b"", source.label) as document:
        if index >= len(document):
            return None
        with contextlib.closing(document[index]) as page:
            scale = min(_SCALE, _LARGEST / max(*page.get_size(), 1))
            bitmap = page.render(scale=scale, draw_annots=False, may_draw_forms=False)
            bands = [
                (text, int(y - (line.size + 1) * scale) - 2, int(y + (line.size / 3 + 1) * scale) + 2)
                for line in lines
                if line.page == index + 1
                for y in [(page.get_height() - line.baseline) * scale]
                for text in ignored.findall(line.text)
            ]
            return _Drawn(bitmap.to_pil().convert("RGB"), bands)


def _marked(sides: list[_Drawn | None]) -> Image.Image | None:
    """Return the page with its changes marked, or None if it has none."""
    drawn = [side for side in sides if side]
    size = max(side.image.width for side in drawn), max(side.image.height for side in drawn)
    old, new = canvases = [Image.new("RGB", size, "white") for _ in sides]
    for canvas, side in zip(canvases, sides, strict=True):
        if side:
            canvas.paste(side.image)
    red, green, blue = ImageChops.difference(old, new).split()
    changed = ImageChops.lighter(ImageChops.lighter(red, green), blue).point(lambda level: 255 if level > _FAINT else 0)
    # Text of another length moves the rest of its line, so the whole line is passed over.
    for _, top, bottom in set(drawn[0].ignored) ^ set(drawn[-1].ignored):
        ImageDraw.Draw(changed).rectangle((0, top, size[0], bottom), fill=0)
    if len(drawn) == 2 and not changed.getbbox():
        return None

    tiles = changed.reduce(_TILE).point(lambda level: 255 if level else 0).filter(ImageFilter.MaxFilter(3))
    area = tiles.resize((tiles.width * _TILE, tiles.height * _TILE), Image.Resampling.NEAREST).crop((0, 0, *size))
    before, after = old.convert("L"), new.convert("L")
    marked = after.point(lambda level: 150 + level * 105 // 255).convert("RGB")
    marked.paste(_MARKER, mask=area)
    marked.paste((70, 70, 70), mask=ImageChops.darker(ImageChops.invert(ImageChops.lighter(before, after)), area))
    for ink, lighter, darker in ((_OLD_INK, after, before), (_NEW_INK, before, after)):
        marked.paste(ink, mask=ImageChops.darker(ImageChops.subtract(lighter, darker, scale=0.7), changed))
    return marked


def _png(image: Image.Image) -> bytes:
    image.save(buffer := io.BytesIO(), "PNG", compress_level=3)
    return buffer.getvalue()
