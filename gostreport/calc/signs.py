"""Phrases with a mathematical sign, for sentences that may stand outside a table.

Rule 5.2.4 of GOST R 2.105 wants words for such signs there, so each phrase carries both ways of saying it.
"""

from __future__ import annotations

from gostreport.base.text import Symbol, Text, same

_RELATIONS = {
    "=": Text("равно", "is"),
    "<": Text("менее", "less than"),
    ">": Text("более", "more than"),
    "≤": Text("не более", "at most"),
    "≥": Text("не менее", "at least"),
}
#: What "=" says after the verb "set".
SET_TO = Text("равным", "to")


class WithSigns(Text):
    """A phrase that has signs. `in_words` is the same phrase without them."""

    __slots__ = ("in_words",)

    def __init__(self, signs: Text, in_words: Text) -> None:
        super().__init__(signs.ru, signs.en, **signs.params)
        self.in_words = in_words


def relation(symbol: str, sign: str, value: object, *, space: str = " ") -> Text:
    """Return a symbol, a sign and a value: "K < 0", or "K less than 0"."""
    return statement(Symbol(symbol), sign, value, space=space)


def statement(name: object, sign: str, value: object, *, space: str = " ", word: Text | None = None) -> Text:
    """The same for anything that names a quantity. `word` replaces the sign's usual one."""
    return WithSigns(
        same(f"{{name}}{space}{sign}{space}{{value}}", name=name, value=value),
        same("{name} {word} {value}", name=name, word=word or _RELATIONS[sign], value=value),
    )


def bound(sign: str, value: object) -> Text:
    """Return a limit on one side: "≥ 0.3", or "at least 0.3"."""
    in_words = same("{word} {value}", word=_RELATIONS[sign], value=value)
    return WithSigns(same(f"{sign}\u00a0{{value}}", value=value), in_words)


def interval(low: object, high: object, *, space: str = " ") -> Text:
    """Return limits on both sides: "0.7 … 1.3", or "0.7 to 1.3"."""
    in_words = Text("от {low} до {high}", "{low} to {high}", low=low, high=high)
    return WithSigns(same(f"{{low}}{space}…{space}{{high}}", low=low, high=high), in_words)
