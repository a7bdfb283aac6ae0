"""Fills the templates. An office's own templates come first, and all of them run in a sandbox."""

from __future__ import annotations

import base64
import html
import re
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any

from jinja2 import BaseLoader, Environment, StrictUndefined, TemplateNotFound, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from gostreport.base.errors import CaseError, GostreportError
from gostreport.base.files import read_bytes
from gostreport.base.text import Text, Twofold
from gostreport.document.model import Document
from gostreport.writers import fonts
from gostreport.writers.assets import TEMPLATES
from gostreport.writers.drawing.svg import drawing_context
from gostreport.writers.figures.layout import LaidOutFigure
from gostreport.writers.figures.svg import figure_data
from gostreport.writers.formats import Style
from gostreport.writers.html import maths, symbol_fonts
from gostreport.writers.html.context import template_context
from gostreport.writers.html.released_names import released_names
from gostreport.writers.pictures import in_srgb
from gostreport.writers.printable import name_characters, unprintable

#: The address of a packaged font while a PDF is made; it names no folder, so the bytes depend on none.
FONT_SCHEME = "gostreport-font:"

_FONTS_GO_HERE = "/* font faces */"
_BUILT_IN = "default/"
_MEGABYTES = 5
_IMAGES = {".svg": "image/svg+xml", ".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg"}
_UNPRINTED = re.compile(r"<style.*?</style>|<[^>]*>", re.DOTALL)
#: A symbol's elements, any property of a font but its size, or a template's tag, which might bring either in.
_ABOUT_SYMBOLS = re.compile(rb"\b(?:i|sub|span|paren|font(?!-size))\b|\{[{%]", re.IGNORECASE)
_NOT_STRICT = Twofold(
    Text(
        '{place}: эти шаблоны не выводят титульный лист, нужный при layout = "strict"; '
        'начните свой base.html с {{% extends "default/base.html" %}} или уберите его',
        '{place}: these templates print no title page, which layout = "strict" needs; '
        'begin your base.html with {{% extends "default/base.html" %}}, or remove it',
    ),
    Text(
        "шаблоны организации не выводят титульный лист; выберите в поле `layout` другое оформление",
        "the office's templates print no title page; choose another `layout`",
    ),
)


def find_file(name: str, own: Path | None) -> Path | None:
    """Return a file of the office's folder, or else of the project's; never one outside them."""
    folders = (TEMPLATES,) if own is None or name.startswith(_BUILT_IN) else (own, TEMPLATES)
    for folder in map(Path.resolve, folders):
        path = (folder / name.removeprefix(_BUILT_IN)).resolve()
        if path.is_relative_to(folder) and path.is_file():
            return path
    return None


class _Loader(BaseLoader):
    def __init__(self, own: Path | None) -> None:
        self.own = own

    def get_source(self, environment: Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        if not (path := find_file(template, self.own)):
            raise TemplateNotFound(template)
        data = read_bytes(path, _MEGABYTES)
        return (
            data.decode("utf-8-sig"),
            str(path),
            lambda: find_file(template, self.own) == path and path.read_bytes() == data,
        )


@lru_cache(maxsize=4)
def _environment(own: Path | None) -> Environment:
    def image(*names: str) -> str:
        """Return the first of these pictures that exists, as a `data:` address; or nothing."""
        for name in names:
            if (path := find_file(name, own)) and (kind := _IMAGES.get(path.suffix.lower())):
                data, raster = in_srgb(read_bytes(path, _MEGABYTES), path, is_raster=kind != _IMAGES[".svg"])
                return f"data:{raster or kind};base64,{base64.b64encode(data).decode()}"
        return ""

    environment = ImmutableSandboxedEnvironment(
        loader=_Loader(own), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.globals.update(image=image, font_faces=Markup(_FONTS_GO_HERE))
    environment.filters["css"] = lambda number: f"{number:g}".removeprefix("0")
    return environment


def built_in_macros(name: str) -> Any:
    """Return the macros of one of the project's own templates."""
    return _environment(None).get_template(name).module


def _require_printable(document: Document) -> None:
    """Refuse text with a character that the fonts lack, rather than print a box."""
    cases = [(computed.case.source, computed.case.normalised()) for computed in document.cases]
    for source, case in (*cases, ("compare", {"document": dict(document.fields)})):
        if problems := unprintable(case):
            raise CaseError(source, problems)


def _fill(document: Document, style: Style, *, flat: bool = False) -> tuple[str, str]:
    """Return the page without its fonts, and the text that it prints."""
    _require_printable(document)
    own, name = style.templates, f"{document.kind}.html"
    try:
        environment = _environment(own)
        if document.drawing:
            context = drawing_context(document)
        else:
            context = template_context(document, lambda macros: environment.get_template(macros).module, flat=flat)
        page = environment.get_template(name).render(context | released_names(document, context))
    except Exception as error:
        if own is None or isinstance(error, GostreportError):
            raise
        place = f"{error.filename}:{error.lineno}" if isinstance(error, TemplateSyntaxError) else own
        text = Text("{place}: ошибка в шаблоне: {kind}: {error}", "{place}: error in a template: {kind}: {error}")
        raise GostreportError(text.fill(place=place, kind=type(error).__name__, error=error)) from error
    if document.title_page and 'class="title-page"' not in page:
        raise GostreportError(_NOT_STRICT.fill(place=own))
    printed = html.unescape(_UNPRINTED.sub("", page))
    if missing := [it for it in fonts.lacking(printed) if not (flat and it in symbol_fonts.CHARACTERS)]:
        text = Text("{place}: в шрифте листа нет знаков {chars}", "{place}: the sheet's font has no {chars}")
        raise GostreportError(text.fill(place=own or name, chars=name_characters(missing)))
    return page, printed


def figure_svg(layout: LaidOutFigure) -> str:
    """Return one figure by itself."""
    macros: Any = _environment(None).get_template("figure.html").module
    return str(macros.figure(figure_data(layout)))


def _may_restyle_symbols(own: Path | None) -> bool:
    """Whether an office replaces a built-in file, or its styles may say how a symbol looks. It then needs elements."""
    if own is None:
        return False
    if (styles := find_file("office.css", own)) and _ABOUT_SYMBOLS.search(read_bytes(styles, _MEGABYTES)):
        return True
    return any(find_file(path.name, own) != find_file(path.name, None) for path in TEMPLATES.glob("*.*"))


def html_for_pdf(document: Document, style: Style) -> str:
    """Return the document with its fonts by reference."""
    faces = fonts.font_faces(FONT_SCHEME + face for face in fonts.FACES)
    if _may_restyle_symbols(style.templates):
        return _fill(document, style)[0].replace(_FONTS_GO_HERE, faces, 1)
    page, sizes = maths.share_sizes(_fill(document, style, flat=True)[0])
    return page.replace(_FONTS_GO_HERE, faces + symbol_fonts.styles(FONT_SCHEME) + sizes, 1)


def standalone_html(document: Document, style: Style) -> str:
    """Return the document as one file that needs nothing else."""
    page, printed = _fill(document, style)
    # A stylesheet prints text too, such as a table's continuation line.
    text = "".join(sorted(set(printed) | set(page)))
    return page.replace(_FONTS_GO_HERE, fonts.font_faces(fonts.embedded(face, text) for face in fonts.FACES), 1)
