"""One case → the bytes of its files. This runs in the caller's process or in a worker, and writes nothing."""

from __future__ import annotations

from typing import NamedTuple

from gostreport.base.errors import GostreportError, attempt
from gostreport.batch.outcome import SummaryRow, summary_row
from gostreport.cases.case import Case
from gostreport.writers.formats import Style, render


class BuildTask(NamedTuple):
    """A case, and the formats to make of it."""

    case: Case
    formats: tuple[str, ...]
    style: Style


class BuiltFiles(NamedTuple):
    """A sheet's row of the summary, and its bytes in each format."""

    summary_row: SummaryRow
    data: dict[str, bytes]


class BatchError(NamedTuple):
    """An error that every other case would meet too."""

    error: GostreportError


BuildResult = BuiltFiles | GostreportError | BatchError


def build_case(task: BuildTask) -> BuildResult:
    """Calculate a case and render it. An error is returned, never raised."""
    case = task.case
    computed = attempt(case.source, case.compute)
    if isinstance(computed, GostreportError):
        return computed
    if "pdf" in task.formats:
        from gostreport.writers.pdf import weasy

        if isinstance(loaded := attempt(case.source, weasy.load), GostreportError):
            return BatchError(loaded)
    return attempt(
        case.source,
        lambda: BuiltFiles(
            summary_row(computed), {format: render(computed, format, task.style) for format in task.formats}
        ),
    )
