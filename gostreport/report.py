"""A calculated case, for Python programs."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from gostreport.base.errors import GostreportError
from gostreport.base.files import PathLike
from gostreport.base.text import Lang
from gostreport.calc.checks import Status, Verdict
from gostreport.calc.record import dump_record
from gostreport.calc.standard import Standard
from gostreport.cases.case import Case, Computed
from gostreport.cases.files import load_case, mapping_case
from gostreport.cases.parse import default_standard, find_standard
from gostreport.cases.unreadable import Unreadable
from gostreport.cases.write import starter_toml
from gostreport.writers.formats import Style, render, style_of

#: A case file, or the same data as a mapping.
CaseSource = PathLike | Mapping[str, Any]


class Report:
    """The results of one case. Get one from `calculate`."""

    def __init__(self, computed: Computed) -> None:
        self._computed = computed

    @property
    def verdict(self) -> Verdict:
        """The worst status of the checks: "pass", "warn" or "fail"."""
        return self._computed.sheet.verdict

    @property
    def values(self) -> dict[str, Any]:
        """Each value by its id, in mm, degrees and newtons; None where it is undefined."""
        return {id: entry["value"] for id, entry in self._computed.record["values"].items()}

    @property
    def checks(self) -> dict[str, Status]:
        """Each check's status by its id."""
        return {id: check.status for id, check in self._computed.sheet.checks.items()}

    @property
    def record(self) -> dict[str, Any]:
        """The whole record, as JSON data."""
        return copy.deepcopy(dict(self._computed.record))

    def to_json(self) -> str:
        """Return the record as `build` writes it."""
        return dump_record(self._computed.record)

    def to_html(self, *, lang: Lang | None = None, templates: PathLike | None = None) -> str:
        """Return the sheet as one self-contained page."""
        return render(self._computed, "html", self._style(lang, templates)).decode()

    def to_pdf(self, *, lang: Lang | None = None, templates: PathLike | None = None) -> bytes:
        """Return the sheet as PDF/A-3u."""
        return render(self._computed, "pdf", self._style(lang, templates))

    def to_docx(self, *, lang: Lang | None = None, templates: PathLike | None = None) -> bytes:
        """Return the sheet as a Word file. Of `templates`, only the logo is used."""
        return render(self._computed, "docx", self._style(lang, templates))

    def to_dxf(self, *, lang: Lang | None = None) -> bytes:
        """Return the drawing tables and the main view for CAD."""
        return render(self._computed, "dxf", style_of(lang, None))

    def _style(self, lang: Lang | None, templates: PathLike | None) -> Style:
        return style_for(self._computed.case, style_of(lang, templates))

    def __repr__(self) -> str:
        return f"<Report {self._computed.case.name}: {self.verdict}>"


def style_for(case: Case, style: Style) -> Style:
    """Return the style of a case's documents. The templates that a call names outrank the office's."""
    return replace(style, templates=style.templates or case.templates)


def case_of(source: CaseSource, standard: str | None = None, office: PathLike | None = None) -> Case:
    """Read and validate one case."""
    default = default_standard(standard)
    if isinstance(source, Mapping):
        return mapping_case(source, "case", "case", default, office)
    return load_case(Path(source), default, office)


def calculate(case: CaseSource, *, standard: str | None = None, office: PathLike | None = None) -> Report:
    """Calculate a case, given as a file or as a mapping. `standard` is used if it names none.

    `office` names the office's file; without it, a case's file takes the nearest gostreport.toml. A bad case raises
    `CaseError`.
    """
    return Report(case_of(case, standard, office).compute())


def new_case(standard: str, *, lang: Lang = "en") -> str:
    """Return a commented TOML case to start from."""
    return starter_toml(standard_of(standard), style_of(lang, None).lang or "en")


def new_workbook(standard: str, *, lang: Lang = "en") -> bytes:
    """Return an Excel workbook with a column for each key, for a series of cases."""
    from gostreport.cases.tables.starter import starter_workbook

    return starter_workbook(standard_of(standard), style_of(lang, None).lang or "en")


def standard_of(name: str) -> Standard:
    """Return the standard that a name such as "19326" means."""
    try:
        return find_standard(name)
    except Unreadable as error:
        raise GostreportError(error.text) from None
