"""The words that a person gives to `revise` and `notice`."""

from __future__ import annotations

from typing import Any

from gostreport.base.errors import GostreportError
from gostreport.base.text import same
from gostreport.calc.standard import Field
from gostreport.cases.unreadable import Unreadable
from gostreport.cases.values import read_value
from gostreport.writers.printable import unprintable


def read_words(field: Field, raw: object) -> Any:
    """Return a value as a case would have it, or raise `Unreadable`."""
    value = read_value(field, raw)
    if problems := unprintable({"option": {field.key: value}}):
        raise Unreadable(problems[0].text)
    return value


def read_option(field: Field, raw: object, option: str = "") -> Any:
    """The same for a command. An error names its option, which is the key unless given."""
    try:
        return read_words(field, raw)
    except Unreadable as error:
        name = option or field.key.replace("_", "-")
        raise GostreportError(same("--{name}: {problem}", name=name, problem=error.text)) from None
