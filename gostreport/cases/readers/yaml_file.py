"""YAML, with every value kept as it was typed: YAML's own rules would make 8 of 010 and 119794 of 33:16:34."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import yaml

from gostreport.base.text import Text
from gostreport.cases import limits
from gostreport.cases.parse import KeyValue, KeyValues
from gostreport.cases.readers.syntax import TOO_DEEP, TOO_MANY, checked_list, checked_text, hint_in_line
from gostreport.cases.unreadable import Unreadable, line_at, placed, shown

_NULLS = ("", "~", "null", "Null", "NULL")
_QUOTING = Text("{line} — не YAML; {how}", "{line} is not YAML; {how}")
_SYNTAX = Text(
    "{line} — не YAML; пишите «ключ: значение», отступы делайте пробелами, а текст с двоеточием берите в кавычки",
    "{line} is not YAML; write “key: value”, indent with spaces, and put text that has a colon in quotes",
)
_ALIAS = Text(
    "ссылки и теги YAML (&, *, !) не поддерживаются; запишите само значение, а текст возьмите в кавычки",
    "YAML's anchors, aliases and tags (&, *, !) are not read; write the value out, and put text in quotes",
)
_SECOND = Text(
    "в файле может быть лишь одно задание; серию запишите в CSV или XLSX",
    "a file holds one case; put a series in CSV or XLSX",
)


def read_yaml(text: str) -> object:
    """Return the file's data."""
    try:
        events, documents = _events(text), list[object]()
        for event in events:
            if isinstance(event, yaml.NodeEvent) and (data := _node(event, events, text, 0)) is not None:
                if documents:
                    raise _refusal(event, _SECOND)
                documents.append(data)
    except (yaml.YAMLError, ValueError, OverflowError) as error:
        if isinstance(error, Unreadable):
            raise
        mark = getattr(error, "problem_mark", None)
        position = min(mark.index if mark else getattr(error, "position", 0), len(text.rstrip()))
        index = text.count("\n", 0, position)
        line = text.split("\n")[index]
        said = _QUOTING.fill(how=how) if (how := hint_in_line(line)) else _SYNTAX
        raise Unreadable(placed(line_at(index + 1), said.fill(line=shown(line)))) from None
    return documents[0] if documents else KeyValues([])


def _refusal(event: Any, text: Text) -> Unreadable:
    return Unreadable(placed(line_at(event.start_mark.line + 1), text))


def _events(text: str) -> Iterator[Any]:
    values = 0
    for event in yaml.parse(text, yaml.BaseLoader):
        if getattr(event, "anchor", None) or getattr(event, "tag", None):
            raise _refusal(event, _ALIAS)
        values += isinstance(event, yaml.NodeEvent)
        if values > limits.DOCUMENT_VALUES:
            raise Unreadable(TOO_MANY)
        yield event


def _node(start: Any, events: Iterator[Any], text: str, depth: int) -> object:
    if depth > limits.DEPTH:
        raise _refusal(start, TOO_DEEP)
    if isinstance(start, yaml.ScalarEvent):
        if start.style == '"':
            return checked_text(start.value, text)
        return None if start.style is None and start.value in _NULLS else start.value
    items, lines = [], []
    while not isinstance(event := next(events), yaml.CollectionEndEvent):
        items.append(_node(event, events, text, depth + 1))
        lines.append(event.start_mark.line + 1)
    if isinstance(start, yaml.SequenceStartEvent):
        first: Any = start
        end: Any = event
        return checked_list(items, text[first.start_mark.index : end.end_mark.index]) if start.flow_style else items
    keys = (key if isinstance(key, str) else shown(key) for key in items[::2])
    return KeyValues(list(map(KeyValue, keys, items[1::2], lines[::2])))
