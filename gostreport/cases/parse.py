"""Nested data, from TOML, YAML, JSON or a Python mapping → a validated case."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from gostreport.base.errors import GostreportError, Problem
from gostreport.base.escaping import one_line
from gostreport.base.text import Text, Twofold, joined
from gostreport.calc.standard import Standard
from gostreport.cases.assemble import Given, assemble, standard_named, unknown_standard
from gostreport.cases.case import Case
from gostreport.cases.defaults import Defaults, no_defaults, with_defaults
from gostreport.cases.fields import PRESENTATION
from gostreport.cases.hints import twin, unknown
from gostreport.cases.keys import (
    MODE_SLOT,
    NAME_SLOT,
    STANDARD_SLOT,
    TABLES,
    Vocabulary,
    any_slot,
    is_request,
    unit_for,
    vocabulary,
)
from gostreport.cases.open_tables import OPEN_TABLES
from gostreport.cases.parts import REVISIONS, is_part
from gostreport.cases.spelling import fold
from gostreport.cases.unreadable import Unreadable, line_at, placed, shown
from gostreport.cases.values import Context
from gostreport.cases.which_gear import with_gears

_NOT_A_TABLE = Text("должно быть таблицей [{table}]", "must be a [{table}] table")
_NOT_A_LIST = Text(
    "должно быть списком таблиц; начните каждое изменение строкой [[revisions]]",
    "must be a list of tables; begin each revision with the line [[revisions]]",
)
_NAME = Twofold(
    Text(
        "этот ключ допустим только в таблицах заданий; файлы результатов получают имя файла задания, а наименование "
        "задаёт title в [document]",
        "only a spreadsheet has this key; the outputs take this file's name, and the title is title in [document]",
    ),
    Text("это значение здесь не задаётся; уберите его", "this value is not given here; remove it"),
)


class KeyValue(NamedTuple):
    """A key, its value, and its line if that is known."""

    key: str
    value: object
    line: int | None = None

    @property
    def place(self) -> Text | None:
        """The line, for a message."""
        return line_at(self.line) if self.line else None


class KeyValues:
    """A mapping as a file has it: a key may come twice."""

    def __init__(self, pairs: list[KeyValue]) -> None:
        self.pairs = pairs

    def __repr__(self) -> str:
        return "{…}"


def find_standard(raw: object) -> Standard:
    """Return the standard that a name such as "GOST 19326-73" or "19326" means, or raise `Unreadable`."""
    if standard := standard_named(raw):
        return standard
    raise Unreadable(unknown_standard(raw))


def default_standard(name: str | None) -> str | None:
    """Return the id of the standard that a call gives for the cases that name none."""
    try:
        return None if name is None else find_standard(name).id
    except Unreadable as error:
        raise GostreportError(joined(("--standard", error.text), ": ")) from None


def parse_case(
    data: Mapping[str, Any] | KeyValues,
    source: str = "case",
    name: str = "case",
    default: str | None = None,
    defaults: Defaults = no_defaults,
) -> Case:
    """Validate a case. `source` names it in messages, and `name` in outputs. `default` is for want of a standard."""
    top = _pairs(data)
    named = next((pair.value for pair in top if any_slot(pair.key) is STANDARD_SLOT), None)
    standard = standard_named(default if named is None else named)
    request = any(is_request(pair.value) and any_slot(pair.key) is MODE_SLOT for pair in top)
    keys = vocabulary(standard.id if standard else None, request)
    givens, problems = list[Given](), list[Problem]()
    flat = list(flatten(top, problems))
    gear_labels = [pair.key for table, pair in flat if table == "gear"]
    for table, pair in flat:
        if table not in ("", "document") and not standard:
            continue
        try:
            given = given_of(keys, table, pair, gear_labels)
        except Unreadable as error:
            key = f"{table}.{one_line(pair.key, 80)}" if table else one_line(pair.key, 80)
            problems.append(Problem(key, placed(pair.place, error.text)))
        else:
            givens.append(given)
    # A null is not given, unless its key comes twice.
    slots = [given.slot for given in givens]
    givens = with_gears([given for given in givens if given.value is not None or slots.count(given.slot) > 1], keys)
    return with_defaults(givens, defaults(keys), lambda its: assemble(standard, keys, its, problems, source, name))


def _pairs(data: Mapping[Any, Any] | KeyValues) -> list[KeyValue]:
    if isinstance(data, KeyValues):
        return data.pairs
    return [KeyValue(key if isinstance(key, str) else shown(key), value) for key, value in data.items()]


def flatten(top: list[KeyValue], problems: list[Problem]) -> Iterator[tuple[str, KeyValue]]:
    """Yield each key with its table, and add to `problems` what is wrong with a table as a whole."""
    seen = set()
    for pair in top:
        table = fold(pair.key[:100])
        if table not in TABLES:
            yield "", pair
            continue
        if table in seen:
            text = Text("ключ повторяется; объедините обе таблицы", "duplicate key; join the two tables")
            problems.append(Problem(table, placed(pair.place, text)))
        seen.add(table)
        if table == REVISIONS:
            yield from _revisions(pair, problems)
        elif isinstance(pair.value, Mapping | KeyValues):
            yield from ((table, inner) for inner in _pairs(pair.value))
        elif pair.value is not None:
            problems.append(Problem(table, placed(pair.place, _NOT_A_TABLE.fill(table=table))))


def _revisions(pair: KeyValue, problems: list[Problem]) -> Iterator[tuple[str, KeyValue]]:
    entries = [] if pair.value is None else pair.value
    if isinstance(entries, list | tuple) and all(isinstance(it, Mapping | KeyValues) for it in entries):
        for place, entry in enumerate(entries, 1):
            yield from ((f"{REVISIONS}.{place}", inner) for inner in _pairs(entry))
    else:
        problems.append(Problem(REVISIONS, placed(pair.place, _NOT_A_LIST)))


def label_of(table: str, pair: KeyValue) -> str:
    """Return a key as a vocabulary finds it."""
    return f"{table}.{pair.key}" if table in OPEN_TABLES or is_part(table) else pair.key


def given_of(keys: Vocabulary, table: str, pair: KeyValue, gear_labels: list[str]) -> Given:
    """Return a key's slot with its raw value, or raise `Unreadable` if the table has no such key."""
    label = label_of(table, pair)
    if not (found := keys.find(label)):
        if table == "gear" and (restated := keys.find_restated(label)):
            return Given(restated, pair.value, pair.place)
        raise Unreadable(unknown(keys, label, table))
    slot, unit = found
    if slot is NAME_SLOT:
        raise Unreadable(_NAME)
    if slot.table != table and not (table == "" and slot.field in PRESENTATION):
        place = f"[{slot.table}]" if slot.table else Text("начало файла", "the top of the file")
        text = Twofold(
            Text("ключ не на месте; перенесите его в {place}", "is out of place; move it to {place}"),
            Text(
                "этот параметр стоит не в своей группе; уберите его отсюда",
                "this parameter is not in its own group; remove it from here",
            ),
        )
        raise Unreadable(text.fill(place=place))
    # An acceptance whose reason is null has an empty one; it must not pass for one that was not given.
    value = "" if table == "accepted" and pair.value is None else pair.value
    doubt = twin(keys, label, slot, gear_labels)
    warning = Problem(slot.path, placed(pair.place, doubt)) if doubt else None
    return Given(slot, value, pair.place, Context(unit_for(slot, unit), warning=warning))
