"""The characters of a case that the sheet's font lacks. They are refused, rather than printed as boxes."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from gostreport.base.errors import Problem
from gostreport.base.text import Text
from gostreport.writers import fonts

_LACKING = Text(
    "в шрифте листа нет знаков {chars}; замените их", "the sheet's font has no {chars}; use other characters"
)
#: The font has all of these, so most cases are checked without opening it.
_USUAL = re.compile("[ -~А-яЁё\n]")


def unprintable(case: Mapping[str, Any]) -> list[Problem]:
    """Return a problem for each text of a normalised case that has such characters."""
    tables = {name: table for name, table in case.items() if isinstance(table, dict)}
    tables |= {f"revisions.{place}": entry for place, entry in enumerate(case.get("revisions", ()), 1)}
    return [
        Problem(f"{table}.{key}", _LACKING.fill(chars=name_characters(missing)))
        for table, values in tables.items()
        for key, value in values.items()
        if isinstance(value, str) and (unusual := _USUAL.sub("", value)) and (missing := fonts.lacking(unusual))
    ]


def name_characters(characters: list[str]) -> str:
    """Return the first few characters, each with its code point."""
    return ", ".join(f"{char} (U+{ord(char):04X})" for char in characters[:8])
