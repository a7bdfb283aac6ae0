"""One sheet with a column of values for each case."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from gostreport.base.errors import GostreportError, combined
from gostreport.base.files import PathLike, each
from gostreport.base.text import Lang, Text
from gostreport.calc.checks import Verdict, verdict_of
from gostreport.cases.case import Case, Computed
from gostreport.cases.files import find_cases, mapping_case
from gostreport.cases.parse import default_standard, parse_case
from gostreport.document.comparison import comparison_document
from gostreport.report import CaseSource, style_for
from gostreport.writers import fonts
from gostreport.writers.formats import style_of, write

_MOST_CASES = 30
#: The keys of `[document]` that identify one case's sheet, and so are never the comparison's.
_NOT_SHARED = ("designation", "title", "revision", "version", "letter", "inventory_number", "remarks")

_COUNT = Text(
    "для сравнения нужно от 1 до {most} заданий, а дано {count}; сводку по большой серии даёт gostreport build",
    "a comparison takes 1 to {most} cases, not {count}; gostreport build sums a large series up",
    most=_MOST_CASES,
)
_MIXED = Text(
    "{source}: standard: это {standard}, а {first} — {wanted}; сравнивайте задания одного стандарта",
    "{source}: standard: this is {standard}, but {first} is {wanted}; compare cases of one standard",
)


class Comparison:
    """Several cases side by side. Get one from `compare`."""

    def __init__(self, cases: Sequence[Computed], document: Mapping[str, Any]) -> None:
        self._cases, self._document = cases, document

    @property
    def verdict(self) -> Verdict:
        """The worst verdict of the cases."""
        return verdict_of(computed.sheet.verdict for computed in self._cases)

    def to_html(self, *, lang: Lang | None = None, templates: PathLike | None = None) -> str:
        """Return the sheet as one self-contained page."""
        return self._write("html", lang, templates).decode()

    def to_pdf(self, *, lang: Lang | None = None, templates: PathLike | None = None) -> bytes:
        """Return the sheet as PDF/A-3u, with each case and its record attached under the case's number."""
        return self._write("pdf", lang, templates)

    def to_docx(self, *, lang: Lang | None = None, templates: PathLike | None = None) -> bytes:
        """Return the sheet as a Word file. Of `templates`, only the logo is used."""
        return self._write("docx", lang, templates)

    def _write(self, format: str, lang: Lang | None, templates: PathLike | None) -> bytes:
        style = style_for(self._cases[0].case, style_of(lang, templates))
        lang = style.language(replace(self._cases[0].case, document=self._document))
        # A file's name is only a label here, so a character that the font lacks is spelt out.
        cases = [replace(it, case=replace(it.case, name=fonts.spell_lacking(it.case.name))) for it in self._cases]
        return write(comparison_document(cases, self._document, lang, fonts.width), format, style)


def compare(
    cases: Iterable[CaseSource],
    *,
    title: str | None = None,
    designation: str | None = None,
    layout: str | None = None,
    standard: str | None = None,
    office: PathLike | None = None,
) -> Comparison:
    """Calculate cases of one standard, given as files, folders or mappings. All their errors are raised as one.

    `layout` is "compact" or "strict"; without it, the one that all the cases share. `standard` is for cases
    that name none. `office` names the office's file, in place of the nearest one.
    """
    sources = [cases] if isinstance(cases, str | Path | Mapping) else cases
    found = list(_read(sources, default_standard(standard), office))
    if not 1 <= len(found) <= _MOST_CASES:
        raise GostreportError(_COUNT.fill(count=len(found)))
    computed: list[Computed] = []
    errors: list[GostreportError] = []
    for case in found:
        try:
            computed.append(_compute(case, computed[0].case if computed else None))
        except GostreportError as error:
            errors.append(error)
    if errors:
        raise errors[0] if len(errors) == 1 else combined(errors)

    first, *others = (each.case for each in computed)
    document = {
        key: value
        for key, value in first.document.items()
        if not key.endswith(_NOT_SHARED) and all(other.document.get(key) == value for other in others)
    }
    given = {"title": title, "designation": designation, "layout": layout}
    document |= {key: value for key, value in given.items() if value}
    # One case's revisions are not the comparison's.
    data = first.normalised() | {"document": document, "revisions": []}
    return Comparison(computed, parse_case(data, "compare").document)


def _read(
    sources: Iterable[CaseSource], standard: str | None, office: PathLike | None
) -> Iterator[Case | GostreportError]:
    for number, source in enumerate(sources, 1):
        if isinstance(source, Mapping):
            try:
                yield mapping_case(source, f"case {number}", str(number), standard, office)
            except GostreportError as error:
                yield error
        else:
            yield from (case for _, case in find_cases(each(source), standard, office).cases)


def _compute(case: Case | GostreportError, first: Case | None) -> Computed:
    if isinstance(case, GostreportError):
        raise case
    if first and case.standard_id != first.standard_id:
        text = _MIXED.fill(source=case.source, standard=case.standard_id, first=first.source, wanted=first.standard_id)
        raise GostreportError(text)
    return case.compute()
