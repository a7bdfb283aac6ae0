"""References to a standard's tables and items. They stay data until a page says whose they are, in its own way.

A row's or a check's reference is a clause. `"2.37"` is table 2, item 37, and `"2"` is table 2. `"A3"` is appendix 3,
`"A3/1"` its table 1, `"A3/2.7"` item 7 of its table 2, and `"A6/.15"` item 15 of appendix 6. `OWN` marks the
program's own rule. A sentence takes a `Citation` as a parameter.
"""

from __future__ import annotations

from functools import cache

from gostreport.base.text import Text

OWN = ""

_WORDS = Text("прил.", "app."), Text("табл.", "table"), Text("п.", "item")


class Citation(Text):
    """A place in the sheet's own standard, in the words that a record keeps.

    It is a noun of its sentence, unless it stands `apart`: in brackets, or alone in a cell. The strict layout cites no
    more than its `appendix`, or else the section of the tables; and only the standard for items that have no table.
    """

    __slots__ = ("apart", "appendix", "has_table")

    def __init__(self, ru: str, en: str, *, appendix: int = 0, apart: bool = False, has_table: bool = True) -> None:
        super().__init__(ru, en)
        self.appendix, self.apart, self.has_table = appendix, apart, has_table


def appendix(number: int) -> Citation:
    """Return a whole appendix, as a noun."""
    return Citation(f"прил. {number}", f"app. {number}", appendix=number)


def table(number: int) -> Citation:
    """Return one of the standard's main tables, as a noun."""
    return Citation(f"табл. {number}", f"table {number}")


@cache
def cite(clause: str) -> Text:
    """Spell a clause out, to stand apart."""
    if clause == OWN:
        return Text("не из стандарта", "not from the standard")
    in_appendix, rest = "", clause
    if clause.startswith("A"):
        in_appendix, _, rest = clause[1:].partition("/")
    in_table, _, item = rest.partition(".")
    parts = [(word, number) for word, number in zip(_WORDS, (in_appendix, in_table, item), strict=True) if number]
    ru = ", ".join(f"{word.ru}\u00a0{number}" for word, number in parts)
    en = ", ".join(f"{word.en}\u00a0{number}" for word, number in parts)
    return Citation(ru, en, appendix=int(in_appendix or 0), apart=True)
