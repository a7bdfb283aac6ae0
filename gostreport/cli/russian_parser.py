"""argparse in Russian. Its own way, gettext, would change the language of every parser in the process."""

from __future__ import annotations

import argparse
import re
import sys
from collections.abc import Iterable
from typing import Any, NoReturn

_ERRORS = {
    r"the following arguments are required: (.*)": "не заданы обязательные аргументы: {}",
    r"one of the arguments (.*) is required": "нужен один из аргументов: {}",
    r"unrecognized arguments: (.*)": "лишние или неизвестные аргументы: {}",
    r"invalid choice: (.*?)(?:, maybe you meant .*\?)? \(choose from (.*)\)": (
        "значение {} не подходит; задайте одно из: {}"
    ),
    r"invalid int value: (.*)": "значение {} не подходит; задайте целое число",
    r"invalid \S+ value: (.*)": "значение {} не подходит",
    r"expected one argument": "не задано значение",
    r"expected at least one argument": "задайте хотя бы одно значение",
    r"expected at most one argument": "задайте не больше одного значения",
    r"ignored explicit argument (.*)": "значение {} здесь не нужно",
    r"not allowed with argument (.*)": "не задаётся вместе с {}",
    r"ambiguous option: (.*) could match (.*)": "{} может означать {}",
}


class _Formatter(argparse.HelpFormatter):
    def add_usage(self, usage: str | None, actions: Iterable[Any], groups: Iterable[Any], prefix: Any = None) -> None:
        super().add_usage(usage, actions, groups, "вызов: " if prefix is None else prefix)


class RussianParser(argparse.ArgumentParser):
    """A parser whose headings and errors are Russian. The parsers of its commands are of the same class."""

    def __init__(self, *, add_help: bool = True, **options: Any) -> None:
        super().__init__(add_help=False, formatter_class=_Formatter, **options)
        self._positionals.title, self._optionals.title = "аргументы", "параметры"
        if add_help:
            self.add_argument("-h", "--help", action="help", help="показать эту справку")

    def error(self, message: str) -> NoReturn:
        """Print the usage and the error, and exit with 2."""
        self.print_usage(sys.stderr)
        self.exit(2, f"{self.prog}: ошибка: {_translated(message)}\n")


def _translated(message: str) -> str:
    if about := re.fullmatch(r"argument (\S+): (.*)", message, re.DOTALL):
        return f"{about[1]}: {_translated(about[2])}"
    for english, russian in _ERRORS.items():
        if match := re.fullmatch(english, message, re.DOTALL):
            return russian.format(*match.groups())
    return message
