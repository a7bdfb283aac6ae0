"""Cases in, files out."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from gostreport.base.errors import GostreportError
from gostreport.base.files import PathLike, Paths, each, file_id, reason_of
from gostreport.base.output import refuse_archived
from gostreport.base.text import Lang, Text
from gostreport.batch.build_case import BatchError, BuildTask, BuiltFiles, build_case
from gostreport.batch.folder import Folder, refuse_bad_names
from gostreport.batch.outcome import CaseResult, Outcome, unread, with_error
from gostreport.batch.skipping import Fingerprints, Journal
from gostreport.batch.summary import SUMMARY_FILE, is_summary, write_summary
from gostreport.batch.workers import Task, check_jobs, cores, run_as_ready
from gostreport.cases.case import Case
from gostreport.cases.files import find_cases
from gostreport.report import style_for
from gostreport.writers.formats import FORMATS, Style, require_known, style_of

#: Told how many of the cases that need building are done, and how many there are.
Progress = Callable[[int, int], None]

_NO_PATHS = Text("не задано ни одного файла или папки с заданиями", "no file or folder of cases is given")
_NO_FORMATS = Text("не задан формат; выберите из: {known}", "no format is given; choose from {known}")
_OUT_IS_TEMPLATES = Text(
    "{path}: это папка шаблонов, и листы могли бы их перезаписать; задайте другую папку через -o",
    "{path}: this is the folder of templates, and sheets could overwrite them; name another folder with -o",
)
_NO_FOLDER = Text(
    "{path}: не удаётся создать папку ({reason}); задайте другую через -o",
    "{path}: the folder cannot be made ({reason}); name another with -o",
)


class Batch(NamedTuple):
    """A finished run: a line for each case, and the summary's path or error if one was due."""

    lines: list[CaseResult]
    summary: Path | Outcome | None

    @property
    def outcomes(self) -> list[Outcome]:
        """Each case's outcome, then the summary's if it could not be written."""
        return [line.outcome for line in self.lines] + ([self.summary] if isinstance(self.summary, Outcome) else [])


def build(
    paths: Paths,
    out: PathLike = "out",
    *,
    formats: Iterable[str] = ("pdf", "json"),
    lang: Lang | None = None,
    templates: PathLike | None = None,
    jobs: int | None = 1,
    force: bool = False,
    standard: str | None = None,
    office: PathLike | None = None,
) -> list[Outcome]:
    """Write the sheets of these files, folders and workbooks into a folder, and return an outcome for each case.

    A bad case stops no other: its outcome holds the error. A summary that cannot be written adds a last outcome with
    its error. What would stop every case, such as a wrong option or no Pango, raises `GostreportError`.
    `jobs` is the number of processes, and None takes every core. `force` rebuilds unchanged cases too, and overwrites
    Word files that were edited. `standard` is for the cases that name none. `office` names the office's file, in
    place of the nearest gostreport.toml.
    """
    style = style_of(lang, templates)
    return build_batch(paths, out, formats, style, jobs, force, standard=standard, office=office).outcomes


def build_batch(
    paths: Paths,
    out: PathLike,
    formats: Iterable[str],
    style: Style,
    jobs: int | None,
    force: bool,
    progress: Progress = lambda done, total: None,
    standard: str | None = None,
    office: PathLike | None = None,
) -> Batch:
    """Do what `build` does, and return all that a table of verdicts needs."""
    out, formats = Path(out), _formats(formats)
    sources = each(paths)
    _check_call(sources, out, style, jobs)
    refuse_archived(out)
    found = find_cases(sources, standard, office)
    for templates in {style_for(case, style).templates for _, case in found.cases if isinstance(case, Case)}:
        _refuse_templates(out, templates)
    inputs = frozenset(filter(None, map(file_id, found.files)))
    items = [case if isinstance(case, Case) else unread(file, case) for file, case in found.cases]
    folder = Folder(out, formats, Journal(out), Fingerprints(style, out), inputs, force)
    summary = out / SUMMARY_FILE
    summary_is_ours = file_id(summary) not in inputs and is_summary(summary)

    lines: dict[int, CaseResult] = {}
    tasks: dict[int, BuildTask] = {}
    for place, item in enumerate(refuse_bad_names(items)):
        if not isinstance(item, Case):
            lines[place] = item
        elif isinstance(planned := folder.plan(item), CaseResult):
            lines[place] = planned
        else:
            tasks[place] = BuildTask(item, planned, style_for(item, style))
    if tasks:
        built = _build(list(tasks.values()), folder, jobs or cores(), progress, summary if summary_is_ours else None)
        lines.update(zip(tasks, built, strict=True))

    table = [lines[place] for place in sorted(lines)]
    # One case needs no summary, but an earlier one must not go stale. A mistyped path changes nothing.
    due = inputs and (summary_is_ours or not found.single)
    written = _summarise(table, folder, style) if due else None
    folder.state.tidy()
    return Batch(table, written)


def _formats(formats: Iterable[str]) -> tuple[str, ...]:
    names = formats.split(",") if isinstance(formats, str) else formats
    chosen = tuple(dict.fromkeys(filter(None, (str(name).strip().lower() for name in names))))
    if not chosen:
        raise GostreportError(_NO_FORMATS.fill(known=", ".join(FORMATS)))
    for format in chosen:
        require_known(format, FORMATS)
    return chosen


def _check_call(sources: Sequence[Path], out: Path, style: Style, jobs: int | None) -> None:
    if not sources:
        raise GostreportError(_NO_PATHS)
    check_jobs(jobs)
    _refuse_templates(out, style.templates)


def _refuse_templates(out: Path, templates: Path | None) -> None:
    if templates and os.path.realpath(templates) == os.path.realpath(out):
        raise GostreportError(_OUT_IS_TEMPLATES.fill(path=out))


def _build(
    tasks: list[BuildTask], folder: Folder, jobs: int, progress: Progress, old_summary: Path | None
) -> list[CaseResult]:
    try:
        folder.path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise GostreportError(_NO_FOLDER.fill(path=folder.path, reason=reason_of(error))) from error
    lines: dict[int, CaseResult] = {}
    progress(0, len(tasks))
    work = [Task(task.case.source, partial(build_case, task), "pdf" in task.formats) for task in tasks]
    with contextlib.closing(run_as_ready(work, jobs)) as results:
        for index, result in results:
            if isinstance(result, BatchError):
                raise result.error
            if old_summary and not lines:
                # If the run is cut short, no summary is better than one that tells of other sheets.
                with contextlib.suppress(OSError):
                    old_summary.unlink()
            case = tasks[index].case
            lines[index] = folder.store(case, result) if isinstance(result, BuiltFiles) else with_error(case, result)
            progress(len(lines), len(tasks))
    return [lines[index] for index in range(len(tasks))]


def _summarise(lines: Sequence[CaseResult], folder: Folder, style: Style) -> Path | Outcome:
    """Write the summary in the language of the sheets."""
    languages = {style.language(line.case) for line in lines if line.case}
    lang = style.lang or ("en" if languages == {"en"} else "ru")
    try:
        return write_summary(folder.path, lines, lang, folder.state, folder.inputs)
    except GostreportError as error:
        return Outcome(str(folder.path / SUMMARY_FILE), error=error)
