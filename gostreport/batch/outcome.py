"""What a batch tells of each case."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from gostreport.base.errors import CaseError, GostreportError
from gostreport.base.text import Lang, Text
from gostreport.calc.checks import STATUS_WORDS, Verdict
from gostreport.calc.judge import is_grave
from gostreport.calc.rows import Value
from gostreport.cases.case import Case, Computed

ERROR = Text("ОШИБКА", "ERROR")


@dataclass(frozen=True)
class Outcome:
    """What became of one case: its verdict and files, or its error.

    `name` is the stem of its files, and is empty if the case could not be read. `skipped` says that the files were
    up to date and none was written.
    """

    source: str
    verdict: Verdict | None = None
    files: tuple[Path, ...] = ()
    error: GostreportError | None = None
    name: str = ""
    skipped: bool = False


class FlaggedCheck(NamedTuple):
    """A check that failed or warned, with its name in both languages."""

    id: str
    status: str
    ru: str
    en: str


class Dimension(NamedTuple):
    """One of the main values of a sheet."""

    id: str
    unit: str
    value: float | str | None


class Notice(NamedTuple):
    """What a sheet's first page tells its signer, in both languages."""

    ru: str
    en: str

    def say(self, lang: Lang) -> str:
        """Return it in one language."""
        return self.ru if lang == "ru" else self.en


class SummaryRow(NamedTuple):
    """The little of a sheet that a table of verdicts needs, as plain data."""

    verdict: Verdict
    findings: tuple[FlaggedCheck, ...]
    dimensions: tuple[Dimension, ...]
    notices: tuple[Notice, ...] = ()


class CaseResult(NamedTuple):
    """A line of the table of verdicts."""

    outcome: Outcome
    case: Case | None = None
    summary_row: SummaryRow | None = None

    @property
    def word(self) -> Text:
        """The verdict as it is printed."""
        return STATUS_WORDS[self.outcome.verdict] if self.outcome.verdict else ERROR

    @property
    def notices(self) -> tuple[Notice, ...]:
        """What the sheet's signer must not miss."""
        return self.summary_row.notices if self.summary_row else ()

    def findings(self, status: str) -> list[FlaggedCheck]:
        """Return the checks that have this status."""
        return [
            finding for finding in (self.summary_row.findings if self.summary_row else ()) if finding.status == status
        ]


def summary_row(computed: Computed) -> SummaryRow:
    """Return a sheet's verdict, the checks behind it and the main dimensions."""
    sheet = computed.sheet
    findings = tuple(
        FlaggedCheck(id, check.counts_as, name.say("ru"), name.say("en"))
        for id, check in sorted(sheet.checks.items(), key=lambda item: not is_grave(item[1]))
        if check.status in ("fail", "warn")
        for name in [Text("{name} (допущено)", "{name} (accepted)", name=check.name) if check.accepted else check.name]
    )
    ids = (id for key in computed.case.standard.summary for id in ((key,) if key in sheet else (f"{key}1", f"{key}2")))
    dimensions = tuple(
        Dimension(cell.id, cell.fmt.unit, cell.value and round(cell.value, 6))
        if isinstance(cell, Value)
        else Dimension(cell.id, "", str(cell.value))
        for cell in (sheet.cells[id] for id in ids if id in sheet)
    )
    notices = tuple(Notice(text.say("ru"), text.say("en")) for text in sheet.notices)
    return SummaryRow(sheet.verdict, findings, dimensions, notices)


def with_verdict(
    case: Case, summary_row: SummaryRow, files: tuple[Path, ...] = (), *, skipped: bool = False
) -> CaseResult:
    """Return the line of a case that has a verdict."""
    return CaseResult(
        Outcome(case.source, summary_row.verdict, files, name=case.name, skipped=skipped), case, summary_row
    )


def with_error(case: Case, error: GostreportError) -> CaseResult:
    """Return the line of a case that was read, but came to nothing."""
    return CaseResult(Outcome(case.source, error=error, name=case.name), case)


def unread(file: Path, error: GostreportError) -> CaseResult:
    """Return the line of a case that could not be read."""
    return CaseResult(Outcome(error.source if isinstance(error, CaseError) else str(file), error=error))
