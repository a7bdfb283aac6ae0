"""The words that a person gives to `revise` and `notice`."""

from __future__ import annotations

from typing import Any

from gostreport.base.errors import GostreportError
from gostreport.base.text import Text, same
from gostreport.calc.standard import Field
from gostreport.cases.unreadable import Unreadable
from gostreport.cases.values import read_value

_NO_LETTERS = Text("в шрифте листа нет знаков {chars}; замените их", "the font has no {chars}; use other characters")


def read_words(field: Field, raw: object) -> Any:
    """Return a value as a case would have it, or raise `Unreadable`."""
    from gostreport.writers import fonts

    value = read_value(field, raw)
    if isinstance(value, str) and (missing := fonts.lacking(value)):
        raise Unreadable(_NO_LETTERS.fill(chars=", ".join(f"U+{ord(it):04X}" for it in missing[:8])))
    return value


def read_option(field: Field, raw: object, option: str = "") -> Any:
    """The same for a command. An error names its option, which is the key unless given."""
    try:
        return read_words(field, raw)
    except Unreadable as error:
        name = option or field.key.replace("_", "-")
        raise GostreportError(same("--{name}: {problem}", name=name, problem=error.text)) from None
