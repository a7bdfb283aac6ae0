"""`gostreport drawing`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from gostreport.base.errors import GostreportError, attempt
from gostreport.base.escaping import printable
from gostreport.base.text import Lang, Text
from gostreport.batch.folder import refuse_bad_names
from gostreport.calc.conclusion import VERDICTS
from gostreport.cases.case import Case
from gostreport.cases.files import find_cases
from gostreport.cli.common import (
    FAILED,
    OK,
    WRONG_INPUT,
    add_cases_argument,
    add_folder_option,
    add_office_option,
    add_standard_option,
    add_templates_option,
    complain,
    name_offices,
    warning_of_input,
)
from gostreport.drawings import DRAWING_FORMATS, drawing_formats, gear_drawings, write_drawings
from gostreport.writers.formats import Style, style_of

HELP = Text("вычертить рабочие чертежи шестерни и колеса", "make the working drawings of the pinion and the wheel")
_FORMAT = Text("pdf, dxf или оба через запятую (по умолчанию оба)", "pdf, dxf, or both with a comma (default: both)")
_WARNING = Text("{source}: замечание: {warning}", "{source}: warning: {warning}")
_FAILS = Text("{source}: {verdict} Причины покажет gostreport calc", "{source}: {verdict} gostreport calc says why")


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments."""
    add_cases_argument(parser, lang, "CASE")
    add_folder_option(parser, lang)
    parser.add_argument("--format", metavar="LIST", default=",".join(DRAWING_FORMATS), help=_FORMAT.say(lang))
    add_standard_option(parser, lang)
    add_office_option(parser, lang)
    add_templates_option(parser, lang)


def run(args: Namespace, lang: Lang) -> int:
    """Write each case's drawings and print their paths. A bad case does not stop the others."""
    formats, style = drawing_formats(args.format), style_of(args.lang, args.templates)
    name_offices(args.paths, args.office, lang)
    with warning_of_input(lang):
        found = [case for _, case in find_cases(args.paths, args.standard, args.office).cases]
    errors = [it for it in found if isinstance(it, GostreportError)]
    status = OK
    for case in refuse_bad_names([it for it in found if isinstance(it, Case)]):
        if isinstance(case, Case):
            outcome = attempt(case.source, partial(_draw, case, args.out, formats, style, lang))
        else:
            outcome = case.outcome.error or OK
        if isinstance(outcome, GostreportError):
            errors.append(outcome)
        else:
            status = max(status, outcome)
    for error in errors:
        complain(error, lang)
    return WRONG_INPUT if errors else status


def _draw(case: Case, folder: Path, formats: Sequence[str], style: Style, lang: Lang) -> int:
    drawings = gear_drawings(case.compute(), style)
    for path in write_drawings(drawings, folder, case.name, formats):
        print(printable(path))
    for warning in dict.fromkeys(it for drawing in drawings for it in drawing.warnings(lang)):
        complain(_WARNING.fill(source=case.source, warning=warning), lang)
    if drawings[0].verdict != "fail":
        return OK
    complain(_FAILS.fill(source=case.source, verdict=VERDICTS["fail"]), lang)
    return FAILED
