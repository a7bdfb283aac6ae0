"""Many cases → their sheets as text, or their records. Nothing is written."""

from __future__ import annotations

import contextlib
from collections.abc import Generator
from functools import partial

from gostreport.base.errors import GostreportError, attempt
from gostreport.base.escaping import printable
from gostreport.base.files import PathLike, Paths, each
from gostreport.base.text import Lang
from gostreport.batch.outcome import CaseResult, SummaryRow, summary_row, unread, with_error, with_verdict
from gostreport.batch.workers import Task, check_jobs, cores, run_in_order
from gostreport.calc.record import dump_record
from gostreport.cases.case import Case
from gostreport.cases.files import find_cases
from gostreport.writers.formats import Style
from gostreport.writers.terminal import sheet_text

#: Starting a process takes about as long as this many cases.
_CASES_PER_PROCESS = 20


def calculate_batch(
    paths: Paths,
    *,
    as_json: bool,
    lang: Lang | None,
    standard: str | None = None,
    jobs: int | None = None,
    office: PathLike | None = None,
) -> tuple[bool, Generator[tuple[CaseResult, str], None, None]]:
    """Return whether the paths name one single case, and each case's result with its text. A bad case has no text.

    Without `jobs`, the cores are used as far as there is work for them. Closing the generator stops the work.
    """
    check_jobs(jobs)
    found = find_cases(each(paths), standard, office)
    tasks = [
        Task(case.source, partial(_attempted, case, as_json, lang, found.single))
        for _, case in found.cases
        if isinstance(case, Case)
    ]

    def results() -> Generator[tuple[CaseResult, str], None, None]:
        with contextlib.closing(run_in_order(tasks, jobs or min(cores(), len(tasks) // _CASES_PER_PROCESS))) as done:
            for file, case in found.cases:
                if not isinstance(case, Case):
                    yield unread(file, case), ""
                elif isinstance(result := next(done), GostreportError):
                    yield with_error(case, result), ""
                else:
                    yield with_verdict(case, result[0]), result[1]

    return found.single, results()


def _attempted(case: Case, as_json: bool, lang: Lang | None, single: bool) -> tuple[SummaryRow, str] | GostreportError:
    return attempt(case.source, lambda: _calculate(case, as_json, lang, single))


def _calculate(case: Case, as_json: bool, lang: Lang | None, single: bool) -> tuple[SummaryRow, str]:
    computed = case.compute()
    if not as_json:
        text = sheet_text(computed, Style(lang).language(case))
        text = text if single else f"### {printable(case.name)} ({printable(case.source)})\n\n{text}\n"
    elif single:
        text = dump_record(computed.record)
    else:
        text = dump_record({**computed.record, "name": case.name, "source": case.source}).rstrip()
    # Each row is kept until the end, and the table of verdicts has no use for its dimensions.
    return summary_row(computed)._replace(dimensions=()), text
