"""What the commands share: exit statuses, the language of messages, and common options."""

from __future__ import annotations

import locale
import os
import sys
from argparse import ArgumentParser
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import printable
from gostreport.base.system import on_windows
from gostreport.base.text import Lang, Text
from gostreport.cases.case import Case
from gostreport.cases.doubts import doubted_cases
from gostreport.cases.files import files_at
from gostreport.cases.office import nearest_office, office_for

OK, FAILED, WRONG_INPUT, INTERRUPTED, BROKEN_PIPE = 0, 1, 2, 130, 141
_OFFICE_READ = Text("Файл организации: {path}", "Office file: {path}")

_WARNING = Text("{source}: предупреждение: {doubt}", "{source}: warning: {doubt}")


def locale_language() -> Lang:
    """Return Russian where the user's locale is Russian, and English elsewhere."""
    names = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), None) or _windows_locale()
    if name.partition(".")[0] not in ("C", "POSIX"):
        name = os.environ.get("LANGUAGE") or name
    return "ru" if name.lower().startswith("ru") else "en"


def _windows_locale() -> str:
    """Windows sets no LANG, and names its locale "Russian_Russia.1251" or "ru-RU". With no value, this only asks."""
    return locale.setlocale(locale.LC_CTYPE) if on_windows() else ""


def complain(error: GostreportError | Text, lang: Lang) -> None:
    """Print a message on stderr."""
    print(error.say(lang), file=sys.stderr)


def in_columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """Return a line for each row, with the cells lined up."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def add_cases_argument(parser: ArgumentParser, lang: Lang, metavar: str) -> None:
    """Add the cases to take, as `paths`."""
    text = Text("файл задания, таблица заданий или папка с ними", "a case file, a table of cases, or a folder of them")
    parser.add_argument("paths", metavar=metavar, nargs="+", type=Path, help=text.say(lang))


def add_folder_option(parser: ArgumentParser, lang: Lang) -> None:
    """Add `-o`, for a command that writes files for each case."""
    text = Text("папка для результатов (по умолчанию out)", "the folder to write into (default: out)")
    parser.add_argument("-o", "--out", metavar="DIR", type=Path, default=Path("out"), help=text.say(lang))


def add_jobs_option(parser: ArgumentParser, lang: Lang) -> None:
    """Add `--jobs`."""
    text = Text(
        "число процессов (по умолчанию по числу ядер)", "how many processes to use (default: one for each core)"
    )
    parser.add_argument("--jobs", metavar="N", type=int, help=text.say(lang))


def add_standard_option(parser: ArgumentParser, lang: Lang) -> None:
    """Add `--standard`."""
    text = Text(
        "стандарт для заданий, в которых он не указан, например 19326",
        "the standard of the cases that name none, such as 19326",
    )
    parser.add_argument("--standard", metavar="STANDARD", help=text.say(lang))


def add_office_option(parser: ArgumentParser, lang: Lang) -> None:
    """Add `--office`."""
    text = Text(
        "файл организации; по умолчанию gostreport.toml из папки задания или ближайшей выше",
        "the office's file; by default the gostreport.toml in the case's folder, or the nearest one above it",
    )
    parser.add_argument("--office", metavar="FILE", type=Path, help=text.say(lang))


def name_offices(paths: Iterable[Path], named: Path | None, lang: Lang) -> None:
    """Say on stderr which office files the cases at these paths take. A named one that is bad stops the command."""
    if office_for(None, named):
        files = [named]
    else:
        folders = dict.fromkeys(file.absolute().parent for path in paths for file in files_at(path))
        files = [nearest_office(folder) for folder in folders]
    for file in dict.fromkeys(filter(None, files)):
        complain(_OFFICE_READ.fill(path=printable(file)), lang)


def print_warnings(cases: Iterable[Case | GostreportError | None], lang: Lang) -> None:
    """Print each doubt about the input once: a table's header is the same for every case."""
    sys.stdout.flush()
    said = (
        _WARNING.fill(source=it.source or case.source, doubt=it.say(lang)).say(lang)
        for case in cases
        if isinstance(case, Case)
        for it in case.warnings
    )
    for warning in dict.fromkeys(said):
        print(printable(warning), file=sys.stderr)


@contextmanager
def warning_of_input(lang: Lang, *modes: str) -> Iterator[None]:
    """The same for every case that is read meanwhile. `modes` are the command's own, if it makes no sheets."""
    with doubted_cases() as cases:
        try:
            yield
        finally:
            print_warnings((case for case in cases if case.mode in (modes or ("design", "check"))), lang)


def add_templates_option(parser: ArgumentParser, lang: Lang) -> None:
    """Add `--templates`."""
    text = Text("папка своих шаблонов, стилей и логотипа", "a folder of your own templates, styles and logo")
    parser.add_argument("--templates", metavar="DIR", type=Path, help=text.say(lang))
