"""References to a standard's tables and items.

`"2.37"` is table 2, item 37, and `"2"` is table 2. `"A3"` is appendix 3, `"A3/1"` its table 1,
`"A3/2.7"` item 7 of its table 2, and `"A6/.15"` item 15 of appendix 6. `OWN` marks the program's own rule.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from gostreport.base.text import Text, joined

OWN = ""

_WORDS = Text("прил.", "app."), Text("табл.", "table"), Text("п.", "item")


class Outline(NamedTuple):
    """What a page needs in order to cite a standard."""

    #: The section that holds its own tables.
    section: int
    #: How many tables each appendix has.
    appendix_tables: Mapping[int, int]
    #: The other standards that its sheets may name without a year, each with its year.
    cites: tuple[str, ...]


def cite(clause: str) -> Text:
    """Spell a reference out."""
    if clause == OWN:
        return Text("не из стандарта", "not from the standard")
    appendix, _, rest = clause[1:].partition("/") if clause.startswith("A") else ("", "", clause)
    table, _, item = rest.partition(".")
    parts = zip(_WORDS, (appendix, table, item), strict=True)
    return joined((joined((word, number), "\u00a0") for word, number in parts if number), ", ")
