"""Everything that a document prints, whichever writer draws it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import fields, is_dataclass

from gostreport.base.text import Lang, Prose, Text
from gostreport.calc.checks import Condition
from gostreport.calc.notation import PlainNotation
from gostreport.calc.rows import Value
from gostreport.document.model import CheckRow, Document, Formula


def printed_words(document: Document) -> Iterator[str]:
    """Yield each sentence, formula, label and value of its parts, in no particular order."""
    return words_of(
        [document.title_page, document.front, document.parts, document.annexes, document.back], document.lang
    )


def words_of(item: object, lang: Lang) -> Iterator[str]:
    """Yield what a block, a row or a list of them prints."""
    if isinstance(item, CheckRow) and item.condition:
        yield PlainNotation(lang, item.gear).condition(item.condition)
    if isinstance(item, str | Prose):
        yield str(item)
    elif isinstance(item, Text | Value):
        yield item.say(lang)
    elif isinstance(item, Formula):
        yield item.write(PlainNotation(lang, item.gear, numbers=item.numbers))
    elif isinstance(item, list | tuple):
        for inner in item:
            yield from words_of(inner, lang)
    elif is_dataclass(item) and not isinstance(item, Condition):
        yield from words_of([getattr(item, field.name) for field in fields(item)], lang)
