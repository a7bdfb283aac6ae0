"""`gostreport build`."""

from __future__ import annotations

import gc
from argparse import ArgumentParser, Namespace
from pathlib import Path

from gostreport.base.escaping import printable
from gostreport.base.system import collector_paused
from gostreport.base.text import Lang, Text
from gostreport.batch.build import build_batch
from gostreport.cli.common import (
    add_cases_argument,
    add_folder_option,
    add_jobs_option,
    add_office_option,
    add_standard_option,
    add_templates_option,
    name_offices,
    print_warnings,
)
from gostreport.cli.progress import progress_bar
from gostreport.cli.verdicts import exit_status, print_errors, verdict_table
from gostreport.writers.formats import FORMATS, style_of

HELP = Text("рассчитать и записать листы", "calculate cases and write their sheets")

_FORMAT = Text(
    "форматы через запятую: {known} (по умолчанию pdf,json)",
    "formats, with commas between them: {known} (default: pdf,json)",
    known=", ".join(FORMATS),
)
_FORCE = Text(
    "создать заново и листы неизменённых заданий, перезаписать исправленные вручную файлы Word; подписанный PDF не "
    "перезаписывается никогда",
    "build unchanged cases too, and overwrite edited Word files; a signed PDF is still never overwritten",
)
_SUMMARY = Text("Сводка: {path}", "Summary: {path}")


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments."""
    add_cases_argument(parser, lang, "PATH")
    add_folder_option(parser, lang)
    parser.add_argument("--format", metavar="LIST", default="pdf,json", help=_FORMAT.say(lang))
    add_jobs_option(parser, lang)
    parser.add_argument("--force", action="store_true", help=_FORCE.say(lang))
    add_standard_option(parser, lang)
    add_office_option(parser, lang)
    add_templates_option(parser, lang)


def run(args: Namespace, lang: Lang) -> int:
    """Build the sheets, and print the table of verdicts."""
    style = style_of(args.lang, args.templates)
    name_offices(args.paths, args.office, lang)
    with collector_paused(), progress_bar(lang) as progress:
        batch = build_batch(
            args.paths, args.out, args.format, style, args.jobs, args.force, progress, args.standard, args.office
        )
        # Make the last sheet's garbage old, or the collector would walk it on waking, just before the exit.
        gc.freeze()
        gc.unfreeze()
    print_warnings((line.case for line in batch.lines), lang)
    print_errors(batch.outcomes, lang)
    if len(batch.lines) > 1 or batch.lines[0].summary_row:
        print(verdict_table(batch.lines, lang))
        if isinstance(batch.summary, Path):
            print(_SUMMARY.fill(path=printable(batch.summary)).say(lang))
    return exit_status(batch.outcomes)
