"""`gostreport new`."""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.files import write_atomically
from gostreport.base.system import on_windows
from gostreport.base.text import Lang, Text
from gostreport.cases.fields import DEVICE_NAME
from gostreport.cli.common import OK
from gostreport.report import new_case, new_workbook
from gostreport.standards import STANDARDS

HELP = Text(
    "вывести заготовку задания или создать книгу Excel", "print a commented case to start from, or write a workbook"
)

_OUT = Text(
    "записать в файл: .toml для одного задания, .xlsx для серии", "write a file: .toml for one case, .xlsx for a series"
)
_FORM = Text("{path}: задайте имя с расширением .toml или .xlsx", "{path}: give a name that ends in .toml or .xlsx")
_RESERVED = Text(
    "{path}: это имя зарезервировано в Windows; задайте другое", "{path}: a reserved name on Windows; give another"
)
_EXISTS = Text(
    "{path}: файл уже есть и не перезаписывается; задайте другое имя",
    "{path}: the file exists, and is never overwritten; give another name",
)


def configure(parser: ArgumentParser, lang: Lang) -> None:
    """Add the command's arguments."""
    parser.add_argument("standard", metavar="STANDARD", nargs="+", help=", ".join(STANDARDS))
    parser.add_argument("-o", "--out", metavar="FILE", type=Path, help=_OUT.say(lang))


def run(args: Namespace, lang: Lang) -> int:
    """Print the case, or write it to a new file."""
    standard, path = " ".join(args.standard), args.out
    text = new_case(standard, lang=lang)
    if path is None:
        sys.stdout.write(text)
        return OK
    if path.suffix.lower() not in (".toml", ".xlsx"):
        raise GostreportError(_FORM.fill(path=path))
    if on_windows() and DEVICE_NAME.search(path.name):
        raise GostreportError(_RESERVED.fill(path=path))
    if os.path.lexists(path):
        raise GostreportError(_EXISTS.fill(path=path))
    write_atomically(path, new_workbook(standard, lang=lang) if path.suffix.lower() == ".xlsx" else text.encode())
    print(path)
    return OK
