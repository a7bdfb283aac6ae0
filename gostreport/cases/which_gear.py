"""Whose value it is, where a drawing's row names no gear.

Two values are the pinion's and the wheel's. One belongs to the gear whose teeth the table gives as its own. Failing
that, it is guessed from its size, with a warning.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Text, Twofold
from gostreport.calc.rows import Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Standard
from gostreport.cases.assemble import Given, value_of
from gostreport.cases.case import Case
from gostreport.cases.keys import Slot, Vocabulary
from gostreport.cases.open_tables import OF_EXISTING
from gostreport.cases.unreadable import Unreadable, placed, shown, wrong
from gostreport.standards import STANDARDS
from gostreport.standards.common import OF_GEAR
from gostreport.standards.row_names import MATE_TEETH, ROW_NAMES, id_for, is_paired

#: The inputs that settle how large each gear is.
_SIZING = ("z1", "z2", "m_n", "m_te", "m", "a", "beta_n", "beta", "Sigma", "b", "x_n1", "x_tau1")
#: To tell the gears apart, their values must differ by this share. A value may be this share of the difference off.
_LEAST_GAP, _MOST_OFF = 0.03, 0.3

_GUESSED = Text(
    "колесо не названо, и {raw} принято за значение {gear}, {why}; {how}",
    "no gear is named, and {raw} is taken to be the {gear}'s, {why}; {how}",
)
_MAKE_SURE = Twofold(
    Text("чтобы не было сомнений, напишите {id}", "to leave no doubt, write {id}"),
    Text("проверьте, так ли это", "check that it is so"),
)
_BY_SIZE = Text("так как подходит по величине", "since it suits that gear's size")
_BY_OTHERS = Text("как и остальные значения", "as the other values are")
_BY_MITRE = Text("так как числа зубьев равны", "since the teeth are equal in number")
_UNTOLD = Twofold(
    Text(
        "неясно, к какому колесу относится {raw}; напишите {one} для шестерни или {two} для колеса",
        "it cannot be told which gear {raw} belongs to; write {one} for the pinion or {two} for the wheel",
    ),
    Text(
        "неясно, к какому колесу относится {raw}; впишите его в поле шестерни или колеса",
        "it cannot be told which gear {raw} belongs to; enter it in the pinion's field or the wheel's",
    ),
)
_AT_MOST_TWO = Text(
    "задайте одно значение или два: шестерни и колеса", "give one value, or two: the pinion's and the wheel's"
)


def with_gears(givens: Sequence[Given], words: Vocabulary) -> list[Given]:
    """Give each value of [drawing] or [measured] its gear. One that cannot be told comes back as `Unreadable`."""
    named: list[Given] = []
    rows: dict[Slot, list[Given]] = defaultdict(list)
    for given in givens:
        if given.slot.table in OF_EXISTING and is_paired(words.standard_id, given.slot.field.key):
            rows[given.slot] += _parted(given, words)
        else:
            named.append(given)
    if not rows:
        return named
    assert words.standard_id
    teller = _GearTeller(STANDARDS[words.standard_id], words)
    singles = [values[0] for values in rows.values() if len(values) == 1]
    named += teller.of_several([values for values in rows.values() if len(values) != 1])
    return [*named, *teller.of_singles(singles, named)]


def _parted(given: Given, words: Vocabulary) -> list[Given]:
    """Return the values of a list, or of "219,7 / 503,1". A gear that has none has None."""
    raw = given.value
    if isinstance(raw, str) and _read(given, words) is None:
        parts = [given._replace(value=part) for part in re.split(r"\s*[/;]\s*", raw)]
        if len(parts) == 2 and all(_read(part, words) is not None for part in parts):
            return parts
    return [given._replace(value=it) for it in raw] if isinstance(raw, list | tuple) and raw else [given]


def _read(given: Given, words: Vocabulary) -> Any:
    """What is wrong with a value is said when its case is put together."""
    with suppress(Unreadable):
        return value_of(given, words)
    return None


class _GearTeller:
    def __init__(self, standard: Standard, words: Vocabulary) -> None:
        self._standard, self._words = standard, words

    def of_several(self, rows: Sequence[Sequence[Given]]) -> Iterator[Given]:
        """The pinion's value comes first, unless the teeth show that the wheel's does."""
        teeth = [_read(it, self._words) or 0 for row in rows for it in row if it.slot.field.key == "z"]
        gears = (2, 1) if len(teeth) == 2 and teeth[0] > teeth[1] > 0 else (1, 2)
        for row in rows:
            if len(row) > 2:
                yield row[0]._replace(value=wrong([it.value for it in row], _AT_MOST_TWO))
            else:
                yield from (self._of(it, gear) for it, gear in zip(row, gears, strict=True) if it.value is not None)

    def of_singles(self, singles: Sequence[Given], named: Sequence[Given]) -> Iterator[Given]:
        known = {it.slot.field.key: _read(it, self._words) for it in named if it.slot.field.key in _SIZING}
        values = {it.slot.field.key: _read(it, self._words) for it in singles}
        own, mate = _teeth(values, known)
        if own and mate:
            why = _BY_MITRE if own == mate else None
            yield from (self._of(it, 1 if own <= mate else 2, why) for it in singles)
            return
        sheet = self._rough_sheet(known) if singles else None
        by_size = {row: gear for row, value in values.items() if sheet and (gear := _nearer(sheet, row, value))}
        for given in singles:
            if gear := by_size.get(given.slot.field.key):
                yield self._of(given, gear, _BY_SIZE)
            elif len(set(by_size.values())) == 1:
                yield self._of(given, min(by_size.values()), _BY_OTHERS)
            else:
                yield self._untold(given)

    def _of(self, given: Given, gear: int, why: Text | None = None) -> Given:
        """`why` is the reason of a guess."""
        slot = self._words.open_slot(given.slot.table, id_for(given.slot.field.key, gear))
        assert slot
        if why and _read(given, self._words) is not None:
            how = _MAKE_SURE.fill(id=slot.field.key)
            text = _GUESSED.fill(raw=shown(given.value), gear=OF_GEAR[gear], why=why, how=how)
            warning = Problem(slot.path, placed(given.place, text))
            given = given._replace(context=replace(given.context, warning=warning))
        return given._replace(slot=slot)

    def _untold(self, given: Given) -> Given:
        if _read(given, self._words) is None:
            return given
        one, two = (id_for(given.slot.field.key, gear) for gear in (1, 2))
        return given._replace(value=Unreadable(_UNTOLD.fill(raw=shown(given.value), one=one, two=two)))

    def _rough_sheet(self, known: Mapping[str, Any]) -> Sheet | None:
        """Return the pair that the teeth and the module make, if they are known."""
        existing = Case(self._standard.id, "exact", {}, {}, mode="check")
        for inputs in (known, {**ROW_NAMES[self._standard.id].usual, **known}):
            with suppress(CaseError):
                return existing.changed(inputs).trial()
        return None


def _teeth(values: Mapping[str, Any], known: Mapping[str, Any]) -> tuple[int | None, int | None]:
    """Return the teeth of the table's own gear and of its mate. Either tells the other, if the pair's are known."""
    own, mate = values.get("z"), values.get(MATE_TEETH)
    pair = [known[key] for key in ("z1", "z2") if known.get(key)]
    if (own and mate) or not (given := own or mate):
        return own, mate
    others = [teeth for teeth in pair if teeth != given] or pair[1:]
    if len(others) != 1:
        return None, None
    return (given, others[0]) if own else (others[0], given)


def _nearer(sheet: Sheet, row: str, value: object) -> int | None:
    """Return the gear whose value this plainly is."""
    cells = [sheet.cells.get(id_for(row, gear)) for gear in (1, 2)]
    sizes = [cell.value for cell in cells if isinstance(cell, Value) and cell.value is not None]
    if len(sizes) < 2 or not isinstance(value, int | float):
        return None
    gap = abs(sizes[0] - sizes[1])
    if gap <= _LEAST_GAP * max(map(abs, sizes)):
        return None
    return next((gear for gear, size in enumerate(sizes, 1) if abs(value - size) <= _MOST_OFF * gap), None)
