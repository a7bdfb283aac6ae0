"""Finding a record's rows in its pages' text, however the lines are broken."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from gostreport.base.escaping import one_line
from gostreport.base.text import LANGUAGES, Lang
from gostreport.calc.record import Record
from gostreport.calc.units import UNIT_NAMES
from gostreport.records.pages.numbers import NUMBER, PrintedNumber, numbers_in, read_number

#: What typesetting adds, drops or moves: spaces, hyphens, the mark of a subscript, a raised star or a bar.
_UNSTABLE = re.compile(r"[\s_*\-\u2010\u00ad\u0304]")
_ORDINARY_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_ALONE = rf"({NUMBER}) *(?=[\t\n]|\Z)"
_CELLS = re.compile(rf" *[\t\n]{_ALONE}(?:\t{_ALONE})?")
_EQUATED = re.compile(rf"=[ \t\u00a0]*{_ALONE}")


def _fold(text: object) -> str:
    return _UNSTABLE.sub("", str(text)).translate(_ORDINARY_DIGITS)


_UNITS = {f",{_fold(name.say(lang))}" for name in UNIT_NAMES.values() for lang in LANGUAGES}


@dataclass(frozen=True)
class SoughtRow:
    """A value or a check of a record. Its symbol and its names, by language, are folded for searching."""

    id: str
    entry: Mapping[str, Any]
    number: PrintedNumber | None
    symbol: str
    names: dict[str, str]

    def __str__(self) -> str:
        return one_line(f"{self.id} = {self.entry.get('text')}")


def _row(id: str, entry: Mapping[str, Any]) -> SoughtRow:
    number = None if isinstance(entry.get("value"), str | bool) else read_number(str(entry.get("text")))
    names = entry["name"] if isinstance(entry.get("name"), dict) else {}
    # A page may print one name for both gears' checks, without the record's "(pinion)".
    names = {lang: _fold(str(name).partition(" (")[0] if "status" in entry else name) for lang, name in names.items()}
    return SoughtRow(id, entry, number, _fold(entry.get("symbol", "")), {lang: it for lang, it in names.items() if it})


class RowFinder:
    """A record and the text of its pages. Places are those of the folded text."""

    def __init__(self, text: str, record: Record) -> None:
        self._text, self._folded = text, _fold(text)
        dropped = {match.start() for match in _UNSTABLE.finditer(text)}
        self._origins = [index for index in range(len(text)) if index not in dropped]
        self._numbers = Counter(number.key for number in numbers_in(text))
        self._typed = [" ".join(it.split()) for it in texts_in(record["case"])]
        self.rows = {("value", id): _row(id, entry) for id, entry in record["values"].items()}
        self.rows |= {("check", id): _row(id, entry) for id, entry in record["checks"].items()}
        #: The values that are numbers.
        self.values = [row for (kind, _), row in self.rows.items() if kind == "value" and row.number]
        # The longest name goes first, so that one which only begins another does not count.
        names = sorted({name for row in self.rows.values() for name in row.names.values()}, key=len, reverse=True)
        self._places: dict[str, list[int]] = defaultdict(list)
        for match in re.finditer("|".join(map(re.escape, names)), self._folded) if names else ():
            self._places[match[0]].append(match.start())

    @property
    def lang(self) -> Lang:
        """A record does not say in which language it was printed, but it has each name in both."""
        return max(LANGUAGES, key=lambda lang: sum(row.names.get(lang) in self._places for row in self.rows.values()))

    def has(self, words: object) -> bool:
        """Whether these words are printed."""
        return _fold(words) in self._folded

    def is_named(self, row: SoughtRow) -> bool:
        """Whether the row's name is printed, other than as a part of a longer one."""
        return any(name in self._places for name in row.names.values())

    def count(self, row: SoughtRow) -> int:
        """Return how often the row's number is printed; 1 if it has none."""
        return self._numbers[row.number.key] if row.number else 1

    def is_users(self, text: str) -> bool:
        """Whether the user wrote this in the case, as a remark may name any row and any number. Cells are not so."""
        return "\t" not in text and any(" ".join(text.split()) in typed for typed in self._typed)

    def matches(self, row: SoughtRow) -> Iterator[bool | None]:
        """Wherever a value's name is printed, yield whether `name, unit | symbol | numbers` is right.

        None means that the place has another form.
        """
        namesakes = [it for it in self.values if it.names == row.names]
        pair = [it for it in namesakes if it.id[:-1] == row.id[:-1] and it.symbol[:-1] == row.symbol[:-1]]
        for name, start in ((it, at) for it in row.names.values() for at in self._places.get(it, ())):
            if numbers := self._cells(start, name, row.symbol):
                # A refined value has its first one's symbol, and a summary may print it under the plain name.
                yield any(numbers[0].is_rounding_of(it.entry["value"]) for it in self.values if it.symbol == row.symbol)
            elif len(pair) == 2 and (numbers := self._cells(start, name, row.symbol[:-1])):
                # Two numbers are the pinion's and the wheel's; one alone may be either's.
                number, owners = (numbers[pair.index(row)], [row]) if len(numbers) == 2 else (numbers[0], pair)
                yield any(number.is_rounding_of(it.entry["value"]) for it in owners)
            else:
                yield None

    def _cells(self, start: int, name: str, symbol: str) -> list[PrintedNumber]:
        """If this symbol follows the name and its unit, return the one or two numbers after it, each set apart."""
        place = start + len(name)
        place += max((len(unit) for unit in _UNITS if self._folded.startswith(unit, place)), default=0)
        if not (symbol and self._folded.startswith(symbol, place)):
            return []
        match = _CELLS.match(self._text, self._origins[place + len(symbol) - 1] + 1)
        if not match or self.is_users(self._text[self._origins[start] : match.end(1)]):
            return []
        return list(filter(None, map(read_number, match.groups(""))))

    def equations(self) -> dict[str, set[float]]:
        """Return the numbers that stand alone after `symbol =`, for each symbol that is not the tail of a word."""
        symbols = sorted({row.symbol for row in self.values} - {""}, key=len, reverse=True)
        stated = defaultdict(set)
        for sign in (match.start() for match in re.finditer("=", self._folded)):
            if (match := _EQUATED.match(self._text, self._origins[sign])) and (number := read_number(match[1])):
                starts = ((it, self._origins[sign - len(it)]) for it in symbols if self._folded.endswith(it, 0, sign))
                symbol, start = next(((it, at) for it, at in starts if not self._text[at - 1 : at].strip()), ("", 0))
                if symbol and not self.is_users(self._text[start : match.end(1)]):
                    stated[symbol].add(number.key)
        return dict(stated)


def leaves(item: Any) -> Iterator[Any]:
    """Yield the numbers and the strings of JSON data."""
    if isinstance(item, dict | list):
        for inner in item.values() if isinstance(item, dict) else item:
            yield from leaves(inner)
    else:
        yield item


def texts_in(item: Any) -> list[str]:
    """Return the strings of JSON data. Those of a case are what its user typed."""
    return [it for it in leaves(item) if isinstance(it, str)]
