"""What cannot be read, and how a message quotes it and says where it is."""

from __future__ import annotations

import reprlib

from gostreport.base.errors import CaseError, Problem
from gostreport.base.escaping import one_line
from gostreport.base.text import Text, joined


class Unreadable(ValueError):
    """A value or a file that cannot be read; `text` says why and how to mend it."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text


class Doubted(str):
    """A file's text that is read, though it may not be what was meant."""

    warning: Text


def doubted(words: str, warning: Text) -> Doubted:
    """Return a file's text with the warning that its case will carry."""
    text = Doubted(words)
    text.warning = warning
    return text


class Shown(str):
    """A user's value, quoted for a message in a terminal. The form quotes its `words` in its own way."""

    words: str


def shown(raw: object) -> str:
    """Quote a user's value for a message, briefly and without control characters."""
    try:
        text = repr(raw[:60]) if isinstance(raw, str) else reprlib.repr(raw)
    except ValueError:
        return "…"
    quoted = Shown(text if len(text) <= 60 else text[:57] + "…")
    quoted.words = one_line(raw, 60) if isinstance(raw, str) else str(quoted)
    return quoted


def wrong(raw: object, how: Text) -> Unreadable:
    """Refuse a value, and say what to give instead."""
    return Unreadable(Text("значение {raw} не подходит; {how}", "{raw} will not do; {how}", raw=shown(raw), how=how))


def line_at(number: int) -> Text:
    """Name a line of a file."""
    return Text("строка {number}", "line {number}", number=number)


def placed(place: Text | None, text: Text) -> Text:
    """Put a line or a cell before a message."""
    return joined((place, text), ": ") if place else text


def refusal(source: str, text: Text, place: Text | None = None) -> CaseError:
    """Return the error of a whole file, sheet or row."""
    return CaseError(source, [Problem("", placed(place, text))])
