"""The form's case as a file, in any format that `build` has, or as the case itself."""

from __future__ import annotations

from typing import NamedTuple

from gostreport.base.text import Lang
from gostreport.cases.case import Case
from gostreport.cases.fields import NOT_IN_NAME, check_name
from gostreport.cases.unreadable import Unreadable
from gostreport.cases.write import case_toml
from gostreport.web.form.entries import Entries, read_entries, short_name
from gostreport.writers.formats import FORMATS, render, style_of

CASE_FORMAT = "toml"
DOWNLOADS = (*FORMATS, CASE_FORMAT)


class Download(NamedTuple):
    """A file's name and its bytes."""

    name: str
    data: bytes


def form_file(entries: Entries, format: str, lang: Lang, templates: str | None) -> Download:
    """Make the file. A sheet is in the page's language, unless the case names one."""
    case = read_entries(entries)
    if format == CASE_FORMAT:
        data = case_toml(case).encode()
    else:
        data = render(case.compute(), format, style_of(case.document.get("lang", lang), templates))
    return Download(f"{file_stem(case)}.{format}", data)


def safe_name(name: str) -> str:
    """Return a text if it will do as a file's name, or else nothing."""
    try:
        check_name(name)
    except Unreadable:
        return ""
    return name


def file_stem(case: Case, own_designation: str | None = None) -> str:
    """Return a document's own designation, or the sheet's, or else the standard's number with the tooth counts."""
    designation = safe_name(NOT_IN_NAME.sub("_", own_designation or case.document.get("designation", "")))
    counts = (case.inputs.get(it.key) for it in case.standard.fields if it.required and it.kind == "count")
    return designation or "-".join(map(str, filter(None, (short_name(case.standard), *counts))))
