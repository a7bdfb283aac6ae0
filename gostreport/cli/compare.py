"""`gostreport compare`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.output import refuse_signed, write_output
from gostreport.base.text import Lang, Text
from gostreport.cli.common import (
    FAILED,
    OK,
    add_cases_argument,
    add_office_option,
    add_standard_option,
    add_templates_option,
    name_offices,
    warning_of_input,
)
from gostreport.comparison import compare

HELP = Text("свести несколько заданий в один лист", "set several cases side by side on one sheet")

_OUT = Text(
    "файл .pdf, .docx или .html; по умолчанию out/comparison.pdf",
    "a .pdf, .docx or .html file; out/comparison.pdf by default",
)
_TITLE = Text("наименование документа", "the document's title")
_DESIGNATION = Text("обозначение документа", "the document's designation")
_LAYOUT = Text(
    "оформление: compact или strict (по ГОСТ Р 2.105); по умолчанию как в заданиях",
    "the layout: compact, or strict to GOST R 2.105; by default the cases' own",
)
_SUFFIX = Text(
    "{path}: сравнение записывается в .pdf, .docx или .html; задайте в -o имя файла с таким окончанием",
    "{path}: a comparison is written as .pdf, .docx or .html; give -o a file name that ends so",
)


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments."""
    add_cases_argument(parser, lang, "CASE")
    default = Path("out/comparison.pdf")
    parser.add_argument("-o", "--out", metavar="FILE", type=Path, default=default, help=_OUT.say(lang))
    parser.add_argument("--title", metavar="TEXT", help=_TITLE.say(lang))
    parser.add_argument("--designation", metavar="TEXT", help=_DESIGNATION.say(lang))
    parser.add_argument("--layout", choices=("compact", "strict"), help=_LAYOUT.say(lang))
    add_standard_option(parser, lang)
    add_office_option(parser, lang)
    add_templates_option(parser, lang)


def run(args: Namespace, lang: Lang) -> int:
    """Write the sheet."""
    suffix, options = args.out.suffix.lower(), {"lang": args.lang, "templates": args.templates}
    if suffix not in (".pdf", ".docx", ".html"):
        raise GostreportError(_SUFFIX.fill(path=args.out))
    refuse_signed(args.out)
    name_offices(args.paths, args.office, lang)
    with warning_of_input(lang):
        comparison = compare(
            args.paths,
            title=args.title,
            designation=args.designation,
            layout=args.layout,
            standard=args.standard,
            office=args.office,
        )
    if suffix == ".html":
        write_output(args.out, comparison.to_html(**options).encode())
    else:
        write_output(args.out, (comparison.to_pdf if suffix == ".pdf" else comparison.to_docx)(**options))
    print(args.out)
    return FAILED if comparison.verdict == "fail" else OK
