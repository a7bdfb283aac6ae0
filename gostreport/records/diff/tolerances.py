"""How far a printed number may move before it is a difference."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Mapping

from gostreport.base.errors import GostreportError
from gostreport.base.text import Text
from gostreport.cases.quantities import read_quantity
from gostreport.cases.unreadable import Unreadable, shown
from gostreport.records.diff.entries import Entry

#: The kind of quantity that a unit measures; each is also the key of a tolerance for all of its kind.
_KINDS = {"mm": "length", "deg": "angle", "": "number"}
_NO_DEGREES = re.compile(r"""\s*[0-9.,]+\s*['′"″]""")

_WRONG = Text("допуск {key}: {problem}", "tolerance {key}: {problem}")
_NEGATIVE = Text("не может быть отрицательным; уберите минус", "cannot be negative; drop the minus")
_UNKNOWN = Text(
    "такого идентификатора нет ни в одном расчёте; задайте length, angle, number или идентификатор значения либо "
    "проверки",
    "no report has this id; give length, angle, number, or the id of a value or a check",
)
_NEAREST = Text(
    "такого идентификатора нет ни в одном расчёте; возможно, имелось в виду {nearest}?",
    "no report has this id; did you mean {nearest}?",
)


class DiffTolerances:
    """Absolute tolerances. Each is read in the unit of what it names, when a report first shows that."""

    def __init__(self, given: Mapping[str, float | str] | None = None) -> None:
        self._given = given or {}
        self._limits: dict[tuple[str, str], float] = {}
        self._known: set[str] = set()
        self._read((kind, unit) for unit, kind in _KINDS.items())

    def learn(self, entries: Iterable[Entry]) -> None:
        """Take note of a report's ids and units, before it is compared."""
        if self._given:
            self._read((key, entry.unit) for entry in entries for key in _keys(entry))

    def require_known(self) -> None:
        """Refuse an id that no report had: it is a slip."""
        for key in self._given:
            if key not in self._known:
                nearest = difflib.get_close_matches(str(key)[:60], sorted(self._known), 1)
                problem = _NEAREST.fill(nearest=shown(nearest[0])) if nearest else _UNKNOWN
                raise GostreportError(_WRONG.fill(key=shown(key), problem=problem))

    def _read(self, keys: Iterable[tuple[str, str]]) -> None:
        for key, unit in keys:
            self._known.add(key)
            if key in self._given and (key, unit) not in self._limits:
                try:
                    self._limits[key, unit] = _amount(self._given[key], unit)
                except Unreadable as error:
                    raise GostreportError(_WRONG.fill(key=shown(key), problem=error.text)) from None

    def allow(self, entry: Entry, difference: float) -> bool:
        """Whether a difference is within the most specific tolerance that the entry has."""
        for key in _keys(entry):
            if (limit := self._limits.get((key, entry.unit))) is not None:
                return abs(difference) <= limit * (1 + 1e-9)
        return False


def _keys(entry: Entry) -> tuple[str, ...]:
    """Its id, its pair's id, its kind."""
    keys = (entry.id, re.sub(r"[12]$", "", entry.id), _KINDS.get(entry.unit))
    return tuple(filter(None, keys))


def _amount(raw: object, unit: str) -> float:
    if unit == "deg" and isinstance(raw, str) and _NO_DEGREES.match(raw):
        raw = f"0°{raw}"
    if (amount := read_quantity(raw, _KINDS.get(unit, "number"))) < 0:
        raise Unreadable(_NEGATIVE)
    return amount
