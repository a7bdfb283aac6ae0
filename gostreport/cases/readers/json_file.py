"""JSON, with its duplicate keys kept for the parser to refuse."""

from __future__ import annotations

import json
import re

from gostreport.base.text import Text
from gostreport.cases.parse import KeyValue, KeyValues
from gostreport.cases.quantities import Written
from gostreport.cases.readers.syntax import TOO_DEEP, Locator, hint_in_line
from gostreport.cases.unreadable import Unreadable, line_at, placed, shown

_KEYS = re.compile(r'"((?:[^"\\]|\\.)*)"\s*:|"(?:[^"\\]|\\.)*"')
_QUOTING = Text("это не JSON начиная с {rest}; {how}", "not JSON from {rest} on; {how}")
_SYNTAX = Text(
    "это не JSON начиная с {rest}; проверьте кавычки, скобки и запятые: дробная часть отделяется точкой, "
    "комментариев и запятой в конце быть не может",
    "not JSON from {rest} on; check quotes, brackets and commas: a number takes a point, "
    "and there can be no comments and no last comma",
)


def read_json(text: str) -> object:
    """Return the file's data."""
    try:
        data = json.loads(text, object_pairs_hook=_pairs, parse_int=_integer, parse_float=Written)
    except RecursionError:
        raise Unreadable(TOO_DEEP) from None
    except json.JSONDecodeError as error:
        rest = shown(text[error.pos :].partition("\n")[0])
        how = hint_in_line(text.split("\n")[error.lineno - 1])
        said = _QUOTING.fill(rest=rest, how=how) if how else _SYNTAX.fill(rest=rest)
        raise Unreadable(placed(line_at(error.lineno), said)) from None
    return Locator(text, _KEYS).locate(data)


def _pairs(items: list[tuple[str, object]]) -> KeyValues:
    return KeyValues([KeyValue(*item) for item in items])


def _integer(digits: str) -> float:
    return int(digits) if len(digits) < 100 else float(digits)
