"""Where a stored record differs from a computed one."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import Any, NamedTuple

from gostreport.base.escaping import one_line
from gostreport.base.text import Text
from gostreport.calc.record import ValueEntry, is_noise

#: The keys of a value, a check or a change that only describe it.
_WORDING = ("name", "note", "advice", "remedies", "formula", "clause", "role", "origin", "undefined")
_DIFFERENCE = Text("{place}: {stored} в записи, {fresh} по расчёту", "{place}: {stored} recorded, {fresh} recomputed")

ABSENT = object()


class Difference(NamedTuple):
    """A place in a record, and what each side has there."""

    place: tuple[str, ...]
    stored: Any
    fresh: Any

    @property
    def is_wording(self) -> bool:
        """Whether only a description differs."""
        return self.place[0] != "case" and len(self.place) > 2 and self.place[2] in _WORDING

    @property
    def text(self) -> Text:
        """The difference in words."""
        place = one_line(".".join(self.place))
        return _DIFFERENCE.fill(place=place, stored=_brief(self.stored), fresh=_brief(self.fresh))


def differences(stored: Any, fresh: Any, place: tuple[str, ...] = ()) -> Iterator[Difference]:
    """Yield every place where the two differ by more than a platform's noise."""
    if isinstance(stored, dict) and isinstance(fresh, dict):
        for key in stored | fresh:
            yield from differences(stored.get(key, ABSENT), fresh.get(key, ABSENT), (*place, key))
    elif isinstance(stored, float) and isinstance(fresh, float):
        if not is_noise(stored, fresh):
            yield Difference(place, stored, fresh)
    elif stored != fresh or isinstance(stored, bool) != isinstance(fresh, bool):
        yield Difference(place, stored, fresh)


def is_description(entry: ValueEntry) -> bool:
    """Whether a value's text describes a word. Some only repeat it, such as a form's or a hand's."""
    return isinstance(entry["value"], str) and entry.get("text") != entry["value"]


def _brief(item: Any) -> str:
    if isinstance(item, dict):
        item = item.get("status", item.get("value", item))
    return "—" if item is ABSENT else one_line(json.dumps(item, ensure_ascii=False))[:60]
