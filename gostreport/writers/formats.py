"""The output formats. Each one's heavy library is imported only when it is asked for."""

from __future__ import annotations

import importlib
import os
from dataclasses import dataclass
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.files import PathLike
from gostreport.base.text import LANGUAGES, Lang, Text
from gostreport.calc.record import dump_record
from gostreport.cases.case import Case, Computed
from gostreport.document.model import Document
from gostreport.document.sheet import sheet_document

#: The formats that draw a document, each with its writer's module and function.
DOCUMENT_FORMATS = {
    "pdf": ("pdf.file", "document_pdf"),
    "html": ("html.page", "standalone_html"),
    "docx": ("docx", "document_docx"),
}
FORMATS = (*DOCUMENT_FORMATS, "json", "dxf")

_NO_TEMPLATES = Text(
    "{path}: папки шаблонов нет; проверьте путь", "{path}: no such folder of templates; check the path"
)


def require_known(value: object, known: tuple[str, ...]) -> None:
    """Refuse an option that is not one of these."""
    if value not in known:
        text = Text("{value} не подходит; задайте одно из: {known}", "{value} will not do; give one of {known}")
        raise GostreportError(text.fill(value=repr(value), known=", ".join(known)))


def style_of(lang: Lang | None, templates: PathLike | None) -> Style:
    """Check a caller's options and return them as a style."""
    if lang is not None:
        require_known(lang, LANGUAGES)
    if templates is not None and not os.path.isdir(templates):  # noqa: PTH112 - Path.is_dir raises for a long name
        raise GostreportError(_NO_TEMPLATES.fill(path=templates))
    return Style(lang, None if templates is None else Path(templates))


def render(computed: Computed, format: str, style: Style) -> bytes:
    """Return a sheet in one format."""
    require_known(format, FORMATS)
    if format == "json":
        return dump_record(computed.record).encode()
    if format == "dxf":
        from gostreport.writers.dxf.sheet import sheet_dxf

        return sheet_dxf(computed, style.language(computed.case))
    return write(sheet_document(computed, style.language(computed.case)), format, style)


def write(document: Document, format: str, style: Style) -> bytes:
    """Return a document in one of the `DOCUMENT_FORMATS`."""
    module, function = DOCUMENT_FORMATS[format]
    written: str | bytes = getattr(importlib.import_module(f"gostreport.writers.{module}"), function)(document, style)
    return written.encode() if isinstance(written, str) else written


# The options of drawing.


@dataclass(frozen=True)
class Style:
    """A language given here overrides the case's; `templates` is an office's own folder."""

    lang: Lang | None = None
    templates: Path | None = None

    def language(self, case: Case) -> Lang:
        """Return the sheet's language: Russian unless something says otherwise."""
        return self.lang or ("en" if case.document.get("lang") == "en" else "ru")
