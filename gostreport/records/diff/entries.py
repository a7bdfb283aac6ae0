"""A record's values and checks, read into one shape. Two machines agree on their printed digits."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from gostreport.base.text import Lang, Text, decimal, in_both
from gostreport.calc.checks import STATUS_WORDS
from gostreport.calc.formats import Format
from gostreport.calc.record import Record
from gostreport.cases.quantities import read_quantity
from gostreport.cases.unreadable import Unreadable
from gostreport.records.diff.wording import say_word
from gostreport.records.stored import damaged_record
from gostreport.standards.common import YES_NO

Kind = Literal["value", "check"]
Scalar = float | str | bool | None

_WORDS = ("unit", "text", "symbol", "clause", "role", "formula", "status", "limit_text", "accepted")
#: No case has tables within tables deeper than this.
_DEEPEST = 2
_DECIMALS = re.compile(r"\.([0-9]{1,12})")


@dataclass(frozen=True)
class Entry:
    """A value or a check. `text` is how the English sheet prints it."""

    kind: Kind
    id: str
    name: Text
    value: Scalar
    unit: str = ""
    text: str = ""
    symbol: str = ""
    clause: str = ""
    role: str = "main"
    formula: str = ""
    status: str = ""
    limit_text: str = ""
    low: float | None = None
    high: float | None = None
    #: The engineer's reason, if the check is accepted.
    accepted: str = ""

    @property
    def limits(self) -> tuple[Entry, Entry]:
        """A check's lower and upper limit, each as a number of its own."""
        texts = self.limit_text.lstrip("≥≤<> ").split(" … ")
        return (
            replace(self, value=self.low, text=texts[0] or all_digits(self.low)),
            replace(self, value=self.high, text=texts[-1] or all_digits(self.high)),
        )

    @property
    def number(self) -> float | None:
        """The value, unless it is a word or undefined."""
        return None if isinstance(self.value, bool | str) else self.value

    @property
    def format(self) -> Format:
        """The precision that its text shows."""
        digits = len(match[1]) if (match := _DECIMALS.search(self.text)) else 0
        if "°" in self.text:
            return Format("deg", digits if "″" in self.text else -1)
        return Format("", digits)

    @property
    def printed(self) -> float | None:
        """The number that its text shows."""
        if self.number is None:
            return None
        try:
            return read_quantity(self.text, "angle" if "°" in self.text else "number")
        except Unreadable:
            return self.number

    def say(self, lang: Lang) -> str:
        """Return the value as printed."""
        if isinstance(self.value, bool):
            return YES_NO[self.value].say(lang)
        if isinstance(self.value, str):
            return say_word(self.value, lang) if lang == "ru" else self.text
        return decimal(self.text, lang)


@dataclass(frozen=True)
class Results:
    """What a record holds. `inputs` is its case, flat: `arithmetic`, `gear.z1`, `document.title`."""

    record: Record
    inputs: dict[str, Any]
    values: dict[str, Entry]
    checks: dict[str, Entry]

    @property
    def verdict(self) -> str:
        """The worst status of the checks."""
        return str(self.record["verdict"])


def results_of(record: Record, source: object) -> Results:
    """Read a parsed record, and refuse one whose fields are not of their types."""
    if record["verdict"] not in STATUS_WORDS:
        raise damaged_record(source, "verdict")
    inputs: dict[str, Any] = {"standard": record["standard"]}
    for key, item in record["case"].items():
        if key != "standard":
            inputs.update(_flat(key, item))
    for key, item in inputs.items():
        if not all(map(_is_scalar, item if isinstance(item, list) else [item])):
            raise damaged_record(source, f"case.{key}")
    values = {id: _entry("value", id, raw, source) for id, raw in record["values"].items()}
    checks = {id: _entry("check", id, raw, source) for id, raw in record["checks"].items()}
    return Results(record, inputs, values, checks)


def _flat(path: str, item: object) -> Iterator[tuple[str, Any]]:
    """The tables of a list are numbered from 1: `revisions.2.reason`."""
    if isinstance(item, list) and item and all(isinstance(it, dict) for it in item):
        item = dict(enumerate(item, 1))
    depth = path.count(".")
    if isinstance(item, dict) and (depth == 0 or (item and depth < _DEEPEST)):
        for key, inner in item.items():
            yield from _flat(f"{path}.{key}", inner)
    else:
        yield path, item


def _is_scalar(value: object) -> bool:
    if isinstance(value, int | float):
        return -1e200 < value < 1e200
    return value is None or isinstance(value, str)


def _entry(kind: Kind, id: str, raw: Mapping[str, Any], source: object) -> Entry:
    value, name, words = raw.get("value"), raw.get("name", {}), {key: raw[key] for key in _WORDS if key in raw}
    faults = [key for key, word in words.items() if not isinstance(word, str)]
    if not _is_scalar(value):
        faults.append("value")
    if not (isinstance(name, dict) and all(isinstance(word, str) for word in name.values())):
        faults.append("name")
    limit = raw.get("limit", {})
    if not (isinstance(limit, dict) and all(_is_scalar(it) and not isinstance(it, str) for it in limit.values())):
        faults.append("limit")
    if kind == "check" and not faults and raw["status"] not in STATUS_WORDS:
        faults.append("status")
    if faults:
        raise damaged_record(source, f"{kind}s.{id}.{faults[0]}")
    words.setdefault("text", all_digits(value))
    names = in_both(lambda lang: name.get(lang, ""))
    return Entry(kind, id, names, value, low=limit.get("min"), high=limit.get("max"), **words)


def all_digits(value: Scalar) -> str:
    """Return a value with all the digits that a record keeps."""
    if value is None:
        return "—"
    return f"{value:.12g}" if isinstance(value, float) else str(value)
