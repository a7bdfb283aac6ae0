"""`gostreport diff`."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import printable
from gostreport.base.files import only
from gostreport.base.text import Lang, Text
from gostreport.cli.common import (
    FAILED,
    OK,
    add_office_option,
    add_standard_option,
    complain,
    name_offices,
    warning_of_input,
)
from gostreport.records.diff.job import accept_baseline, diff
from gostreport.records.diff.sources import STORED

HELP = Text("сравнить листы или задания с эталоном", "compare reports or cases with a baseline")

_FORMATS = ("text", "markdown", "json", "junit")
_OLD = Text(
    "эталон: PDF, запись JSON, задание, папка или архив",
    "the baseline: a PDF, a JSON record, a case, a folder or an archive",
)
_NEW = Text("что с ним сравнить, в любом из тех же видов", "what to compare with it, in any of the same forms")
_FORMAT = Text("формат вывода; по умолчанию text", "the form of the output; text by default")
_TOLERANCE = Text(
    "допуск для length, angle, number или одного идентификатора, например length=0.001; можно повторять",
    "a tolerance for length, angle, number or one id, such as length=0.001; may be repeated",
)
_VISUAL = Text(
    "сравнить страницы как изображения и записать DIR/index.html",
    "compare the pages as pictures and write DIR/index.html",
)
_ACCEPT = Text("записать новые результаты в эталон OLD", "make the new results the baseline OLD")
_NO_AMOUNT = Text(
    "--tolerance {given}: задайте КЛЮЧ=ВЕЛИЧИНА, например length=0.001, angle=1′ или d_ae1=0.01",
    "--tolerance {given}: give KEY=AMOUNT, such as length=0.001, angle=1′ or d_ae1=0.01",
)
_WRITTEN = Text("записан {path}", "wrote {path}")
_REMOVED = Text("удалён {path}", "removed {path}")


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments."""
    # These stay strings: a variable that a CI script left empty must not come to mean the current folder.
    parser.add_argument("old", metavar="OLD", help=_OLD.say(lang))
    parser.add_argument("new", metavar="NEW", help=_NEW.say(lang))
    parser.add_argument("--format", choices=_FORMATS, default="text", help=_FORMAT.say(lang))
    parser.add_argument("--tolerance", metavar="KEY=AMOUNT", action="append", default=[], help=_TOLERANCE.say(lang))
    parser.add_argument("--visual", metavar="DIR", type=Path, help=_VISUAL.say(lang))
    parser.add_argument("--accept", action="store_true", help=_ACCEPT.say(lang))
    add_standard_option(parser, lang)
    add_office_option(parser, lang)


def run(args: Namespace, lang: Lang) -> int:
    """Print the differences, and accept them if asked to."""
    tolerances = dict(map(_tolerance, args.tolerance))
    compare = accept_baseline if args.accept else diff
    options = {key: getattr(args, key) for key in ("visual", "standard", "office")}
    with warning_of_input(lang):
        found = compare(only(args.old), only(args.new), tolerances=tolerances, lang=lang, **options)
    name_offices([Path(it) for it in (args.old, args.new) if Path(it).suffix.lower() not in STORED], args.office, lang)
    for piece in found.pieces(args.format, lang=lang):
        sys.stdout.write(piece)
    sys.stdout.flush()
    for note in found.notes:
        complain(note, lang)
    for path in (*([args.visual / "index.html"] if args.visual else []), *found.accepted):
        complain((_WRITTEN if path.exists() else _REMOVED).fill(path=printable(str(path))), lang)
    return FAILED if found.differs and not args.accept else OK


def _tolerance(given: str) -> tuple[str, str]:
    key, _, amount = (part.strip() for part in given.partition("="))
    if not (key and amount):
        raise GostreportError(_NO_AMOUNT.fill(given=repr(given[:60])))
    return key, amount
