"""The words that a person gives to `revise` and `notice`."""

from __future__ import annotations

from typing import Any

from gostreport.base.errors import GostreportError
from gostreport.base.text import Text, same
from gostreport.calc.standard import Field
from gostreport.cases.unreadable import Unreadable
from gostreport.cases.values import read_value

_NO_LETTERS = Text("в шрифте листа нет знаков {chars}; замените их", "the font has no {chars}; use other characters")


def read_option(field: Field, raw: object, option: str = "") -> Any:
    """Return a value as a case would have it. An error names the command's option, which is the key unless given."""
    from gostreport.writers import fonts

    try:
        value = read_value(field, raw)
        if isinstance(value, str) and (missing := fonts.lacking(value)):
            raise Unreadable(_NO_LETTERS.fill(chars=", ".join(f"U+{ord(it):04X}" for it in missing[:8])))
    except Unreadable as error:
        name = option or field.key.replace("_", "-")
        raise GostreportError(same("--{name}: {problem}", name=name, problem=error.text)) from None
    return value
