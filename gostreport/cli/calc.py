"""`gostreport calc`."""

from __future__ import annotations

import contextlib
import sys
from argparse import ArgumentParser, Namespace

from gostreport.base.system import collector_paused
from gostreport.base.text import Lang, Text
from gostreport.batch.calculate import calculate_batch
from gostreport.cli.common import (
    add_cases_argument,
    add_jobs_option,
    add_office_option,
    add_standard_option,
    name_offices,
    print_warnings,
)
from gostreport.cli.verdicts import exit_status, print_errors, verdict_table

HELP = Text("показать расчёт в терминале", "show the calculation in the terminal")

_JSON = Text(
    "вывести запись JSON; для папки или нескольких заданий — массив записей",
    "print the JSON record; for a folder or several cases, an array of records",
)


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments."""
    add_cases_argument(parser, lang, "PATH")
    parser.add_argument("--json", action="store_true", help=_JSON.say(lang))
    add_jobs_option(parser, lang)
    add_standard_option(parser, lang)
    add_office_option(parser, lang)


def run(args: Namespace, lang: Lang) -> int:
    """Print each sheet or its record, and after several sheets the table of verdicts."""
    name_offices(args.paths, args.office, lang)
    single, results = calculate_batch(
        args.paths, as_json=args.json, lang=args.lang, standard=args.standard, jobs=args.jobs, office=args.office
    )
    with collector_paused(), contextlib.closing(results):
        array = args.json and not single
        lines, printed = [], 0
        sys.stdout.write("[" if array else "")
        for line, text in results:
            lines.append(line)
            if text:
                sys.stdout.write((",\n" if printed else "\n") + text if array else text)
                printed += 1
        sys.stdout.write("\n]\n" if array else "")
    outcomes = [line.outcome for line in lines]
    print_warnings((line.case for line in lines), lang)
    print_errors(outcomes, lang)
    if not single and (printed or len(lines) > 1):
        # With --json the results are the records, and stdout must parse.
        print(verdict_table(lines, lang), file=sys.stderr if args.json else sys.stdout)
    return exit_status(outcomes)
