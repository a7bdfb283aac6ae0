"""`gostreport identify`."""

from __future__ import annotations

import json
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from gostreport.base.escaping import printable
from gostreport.base.text import Lang, Text
from gostreport.cases.fields import IDENTIFY
from gostreport.cli.common import (
    FAILED,
    OK,
    add_office_option,
    add_standard_option,
    in_columns,
    name_offices,
    warning_of_input,
)
from gostreport.identification import identify

HELP = Text("восстановить пару по измерениям изношенных колёс", "recover a pair from measurements of worn gears")
_CASE = Text('файл с mode = "identify" и таблицей [measured]', 'a file with mode = "identify" and a [measured] table')
_OUT = Text(
    "записать каждый вариант в эту папку как задание .toml", "write each design into this folder as a .toml case"
)
_JSON = Text("вывести ответ в JSON", "print the answer as JSON")


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments."""
    parser.add_argument("case", metavar="CASE", type=Path, help=_CASE.say(lang))
    parser.add_argument("-o", "--out", metavar="DIR", type=Path, help=_OUT.say(lang))
    parser.add_argument("--json", action="store_true", help=_JSON.say(lang))
    add_standard_option(parser, lang)
    add_office_option(parser, lang)


def run(args: Namespace, lang: Lang) -> int:
    """Print the designs, and write them if asked. The status is 1 if none fits."""
    name_offices([args.case], args.office, lang)
    with warning_of_input(lang, IDENTIFY):
        designs = identify(args.case, standard=args.standard, office=args.office)
    paths = designs.write(args.out) if args.out else []
    if args.json:
        print(json.dumps(designs.to_dict(), ensure_ascii=False, indent=2))
    else:
        for table in filter(None, (designs.table(lang), designs.differences(lang))):
            print(*in_columns(table), "", sep="\n")
        print(*designs.remarks(lang), sep="\n")
    if paths:
        # With --json, stdout must parse.
        print("", *(printable(str(path)) for path in paths), sep="\n", file=sys.stderr if args.json else sys.stdout)
    return OK if designs else FAILED
