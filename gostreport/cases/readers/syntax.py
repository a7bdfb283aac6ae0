"""What the TOML, JSON and YAML readers share."""

from __future__ import annotations

import re
from collections import defaultdict, deque
from collections.abc import Mapping

from gostreport.base.escaping import one_line
from gostreport.base.text import Text
from gostreport.cases import limits
from gostreport.cases.parse import KeyValue, KeyValues
from gostreport.cases.unreadable import Unreadable, doubted

# The limits, a key's line, and lists typed with decimal commas.

TOO_DEEP = Text(
    "вложенность глубже {most} уровней; в задании есть только простые таблицы, как [document] и [gear]",
    "nested over {most} levels deep; a case has only plain tables, such as [document] and [gear]",
    most=limits.DEPTH,
)
TOO_MANY = Text(
    "в файле больше {most} значений; серию заданий запишите в CSV или XLSX",
    "the file has over {most} values; put a series of cases in CSV or XLSX",
    most=limits.DOCUMENT_VALUES,
)
_COMMAS = Text(
    "неясно, какие запятые в списке десятичные, а какие разделяют числа; пишите так: [4.6, 5.2]",
    "some commas of this list look like decimal commas; write it as [4.6, 5.2]",
)


def checked_list(items: list[object], written: str) -> object:
    """Return a list, or its refusal if it was typed as [4,6, 5,2], which parses as four numbers."""
    bare = re.sub(r"\"[^\"]*\"|'[^']*'|#.*", "x", written)
    return Unreadable(_COMMAS) if re.search(r"[0-9],[0-9]", bare) and re.search(r"[0-9],\s+[0-9]", bare) else items


class Locator:
    """Gives parsed data its lines, for parsers that keep none. `keys` finds a key in the text as its last group."""

    def __init__(self, text: str, keys: re.Pattern[str]) -> None:
        self._text, self._count = text, 0
        self._ends: dict[str, deque[int]] = defaultdict(deque)
        for match in keys.finditer(text):
            if match.lastindex:
                self._ends[match[match.lastindex]].append(match.end())

    def locate(self, data: object, depth: int = 0) -> object:
        """Return the data with each mapping as `KeyValues`, or raise if it is past the limits."""
        self._count += 1
        if depth > limits.DEPTH or self._count > limits.DOCUMENT_VALUES:
            raise Unreadable(TOO_DEEP if depth > limits.DEPTH else TOO_MANY)
        if isinstance(data, list):
            return [self.locate(item, depth + 1) for item in data]
        if isinstance(data, Mapping):
            return KeyValues([self._pair(key, value, depth) for key, value in data.items()])
        if isinstance(data, KeyValues):
            return KeyValues([self._pair(pair.key, pair.value, depth) for pair in data.pairs])
        return checked_text(data, self._text) if isinstance(data, str) else data

    def _pair(self, key: str, value: object, depth: int) -> KeyValue:
        end = self._ends[key].popleft() if self._ends[key] else None
        value = self.locate(value, depth + 1)
        if end is None:
            return KeyValue(key, value)
        if isinstance(value, list):
            value = checked_list(value, self._text[end:].partition("]")[0])
        return KeyValue(key, value, self._text.count("\n", 0, end) + 1)


# Slips with quotes and backslashes, which TOML, JSON and YAML all invite.

#: What a backslash and a letter turn into, with what follows it if the letter began a word, as in "left\right\new".
#: Nobody means the first few. A tab or a line break may be meant, and then seldom comes before these letters.
_SWALLOWED = re.compile("[\a\b\v\f\x1b\x85\u2028\u2029]|\r(?!\n)|\t[aehimorsuwxy]|(?<![.,;!? \n])\n[aeiouy]")
_LETTERS = dict(zip("\a\b\v\f\x1b\x85\u2028\u2029\r\t\n", "abvfeNLPrtn", strict=True))
_BACKSLASH = Text(
    "удвойте обратную косую черту (\\\\) или замените её на /", "double the backslash (\\\\), or write / in its place"
)
_ESCAPE = Text(
    "{escape} в кавычках читается как управляющий знак, и буква пропадёт; {how}",
    "inside quotes {escape} is read as a control character, and the letter would be lost; {how}",
    how=_BACKSLASH,
)
_AS_SPACE = Text(
    "{escape} в кавычках прочитано как пробел или конец строки; если нужна сама черта, {how}",
    "inside quotes {escape} is read as a space or a line break; if the backslash itself is meant, {how}",
    how=_BACKSLASH,
)
_MARK = Text(
    "запишите секунды или дюймы знаком ″ или двумя апострофами", "write seconds as ″ or as two apostrophes; inches too"
)
_NESTED = Text('кавычки внутри кавычек пишите как «…»: "{text}"', 'write quotes inside quotes as «…»: "{text}"')


def checked_text(text: str, source: str) -> object:
    """Return a parsed string. If a backslash may have swallowed a letter of it, add a warning, or refuse it."""
    for match in _SWALLOWED.finditer(text):
        if (escape := "\\" + _LETTERS[match[0][0]]) + match[0][1:] in source.replace("\\\\", ""):
            if not match[0][0].isspace():
                return Unreadable(_ESCAPE.fill(escape=escape))
            return doubted(text, _AS_SPACE.fill(escape=escape))
    return text


def quoting_hint(value: str) -> Text | None:
    """Say what is wrong with a value in double quotes, as it was typed, if its quotes or backslashes are to blame."""
    if not (match := re.fullmatch(r'"(.*)"', value)):
        return None
    inner = re.sub(r'\\[\\"]', "", match[1])
    if '"' not in inner:
        return _BACKSLASH if re.search(r"\\(?![bfnrt]|u[0-9a-fA-F]{4})", inner) else None
    if not re.search(r'(?<![0-9¼-¾⅛-⅞])"', inner):
        return _MARK
    text = re.sub(r'(?<![^\s(])"', "«", match[1]).replace('"', "»")
    # Russian practice closes nested names with one quote: "ООО "Редуктор".
    return _NESTED.fill(text=one_line(text + "»" * (text.count("«") - text.count("»")), 200))


def hint_in_line(line: str) -> Text | None:
    """Do the same for a line of JSON or YAML that holds one key and its value."""
    match = re.fullmatch(r'\s*(?:"[^"]*"|[^":]*)\s*:\s*(".*"),?\s*', line[:1000])
    return quoting_hint(match[1]) if match and not re.search(r'",\s*"[^"]*"\s*:', match[1]) else None
