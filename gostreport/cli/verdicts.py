"""How `build` and `calc` end: the errors, the table of verdicts and the exit status."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Iterable, Sequence

from gostreport.base.errors import combined
from gostreport.base.escaping import printable
from gostreport.base.text import Lang, Text, joined
from gostreport.batch.outcome import CaseResult, Outcome
from gostreport.calc.checks import Verdict
from gostreport.cli.common import FAILED, OK, WRONG_INPUT, complain, in_columns

_CASE, _VERDICT = Text("Задание", "Case"), Text("Итог", "Verdict")
_FILES, _CHECKS = Text("Файлы", "Files"), Text("Не соблюдено или с замечанием", "Failed or warned")
_UNCHANGED = Text("{files} (без изменений)", "{files} (unchanged)")
_MORE = Text("и ещё {count}", "and {count} more")
_TOTAL = Text("Заданий: {count} ({parts}).", "Cases: {count} ({parts}).")
_COUNTS: dict[Verdict | None, Text] = {
    "pass": Text("без замечаний: {count}", "passed: {count}"),
    "warn": Text("с замечаниями: {count}", "with warnings: {count}"),
    "fail": Text("с несоблюдёнными условиями: {count}", "failed: {count}"),
    None: Text("с ошибками: {count}", "in error: {count}"),
}
_CHECKS_SHOWN = 3


def print_errors(outcomes: Iterable[Outcome], lang: Lang) -> None:
    """Print each message once: a broken template, or a table's header, is the same for every case."""
    sys.stdout.flush()
    if errors := [outcome.error for outcome in outcomes if outcome.error]:
        complain(combined(errors), lang)


def verdict_table(lines: Sequence[CaseResult], lang: Lang) -> str:
    """Return the table of verdicts, without its empty columns; the sheets' notices; and the totals of several cases."""
    columns = [
        (_CASE, [line.outcome.name or line.outcome.source for line in lines]),
        (_VERDICT, [line.word.say(lang) for line in lines]),
        (_FILES, [_files(line.outcome, lang) for line in lines]),
        (_CHECKS, [_checks(line, lang) for line in lines]),
    ]
    shown = [[title.say(lang), *map(printable, cells)] for title, cells in columns if any(cells)]
    rows = in_columns(list(zip(*shown, strict=True)))
    notices = [printable(f"{line.outcome.name}: {it.say(lang)}") for line in lines for it in line.notices]
    rows += ["", *notices] if notices else []
    if len(lines) > 1:
        counts = Counter(line.outcome.verdict for line in lines)
        parts = joined((text.fill(count=counts[key]) for key, text in _COUNTS.items() if counts[key]), ", ")
        rows += ["", _TOTAL.fill(count=len(lines), parts=parts).say(lang)]
    return "\n".join(rows)


def exit_status(outcomes: Sequence[Outcome]) -> int:
    """Return the worst status: a wrong input, then a failed check."""
    if any(outcome.error for outcome in outcomes):
        return WRONG_INPUT
    return FAILED if any(outcome.verdict == "fail" for outcome in outcomes) else OK


def _files(outcome: Outcome, lang: Lang) -> str:
    files = " ".join([*map(str, outcome.files[:1]), *(file.suffix for file in outcome.files[1:])])
    return _UNCHANGED.fill(files=files).say(lang) if outcome.skipped else files


def _checks(line: CaseResult, lang: Lang) -> str:
    """List the checks that gave the verdict."""
    ids = [finding.id for finding in line.findings(line.outcome.verdict or "")]
    more = f" {_MORE.fill(count=len(ids) - _CHECKS_SHOWN).say(lang)}" if len(ids) > _CHECKS_SHOWN else ""
    return ", ".join(ids[:_CHECKS_SHOWN]) + more
