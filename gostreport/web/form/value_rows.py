"""The fields of an existing pair as tables: its drawing's values by gears, and its measurements with their errors."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from gostreport.base.text import Lang, Prose, Symbol, Text, decimal
from gostreport.calc.as_drawn import TOLERANCES
from gostreport.calc.rows import Term
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Field, Standard
from gostreport.cases.keys import Slot, split_unit, vocabulary
from gostreport.cases.open_tables import WEAR, open_field, result_name
from gostreport.cases.quantities import half_of_last_digit, is_bare
from gostreport.cases.unreadable import Unreadable
from gostreport.cases.values import Context, read_value
from gostreport.document.rows import unit_name
from gostreport.standards import STANDARDS
from gostreport.standards.row_names import id_for, is_paired
from gostreport.web.form.entries import Entries, example_text, read_entries

_WORDS = {
    "drawing": {
        "left": Text("Шестерня", "Pinion"),
        "right": Text("Колесо", "Wheel"),
        "add": Text("Ещё строка: название или обозначение", "Another row: its name or symbol"),
        "paste": Text("Вставьте сюда таблицу чертежа (Ctrl+V)", "Paste the drawing's table here (Ctrl+V)"),
        "hint": Text(
            "Или впишите то, что есть на чертеже. Хватит одного колеса и обоих чисел зубьев.",
            "Or type what it has. One gear will do, with both tooth counts.",
        ),
    },
    "measured": {
        "left": Text("Измерено", "Measured"),
        "right": Text("Погрешность", "Error"),
        "add": Text("Ещё измерение: название или обозначение", "Another measurement: its name or symbol"),
        "hint": Text(
            "Впишите то, что удалось измерить. Если погрешность не указана, принято ±0,1 мм и ±30′.",
            "Type what you could measure. The usual error is ±0.1 mm or ±30′.",
        ),
    },
}
_ADDED = Text("Другие значения", "Other values")
_ERROR_OF = Text("{name}: погрешность", "{name}: error")
#: A row serves both gears, though the sheet names some values only as the pinion's.
_OF_PINION = re.compile(r"( у)? шестерни$| of the pinion$")


class ValueRow(NamedTuple):
    """`names` are those of its fields: one across both columns, or one for each, of which either may be empty."""

    label: Prose
    symbol: Symbol
    unit: str
    names: Sequence[str]
    #: Whether it is none of the usual rows.
    is_added: bool


class ValueTable(NamedTuple):
    """The rows of [drawing] or [measured], in parts with their titles; and the rows that could be added."""

    key: str
    parts: Sequence[tuple[str, Sequence[ValueRow]]]
    fields: Mapping[str, Field]
    offered: Sequence[str]
    words: Mapping[str, str]


def drawing_table(standard: Standard, texts: Entries, lang: Lang, *, is_whole: bool) -> ValueTable:
    """Return the rows that the texts have, and if it `is_whole` all the usual ones too."""
    inputs, fields = {field.key: field for field in standard.fields}, dict[str, Field]()

    def cell(id: str) -> str:
        if not id:
            return ""
        # What the case gives as input stands in the drawing's place, unless the drawing has it too.
        is_input = texts.get(id, "").strip() or (id in inputs and inputs[id].kind == "text")
        if is_whole and id in inputs and is_input and not texts.get(f"drawing.{id}", "").strip():
            fields[id] = inputs[id]
            return id
        fields[f"drawing.{id}"] = value_field(standard, "drawing", id)
        return f"drawing.{id}"

    def row(ids: Sequence[str], *, is_added: bool = False) -> ValueRow:
        return ValueRow(*_heading(standard, ids, lang), [cell(id) for id in ids], is_added)

    usual = [(group.title, _rows_in(group.keys)) for group in standard.form_layout.drawing] if is_whole else []
    parts = [(title.say(lang), [row(ids) for ids in rows]) for title, rows in usual]
    placed = {id for _, rows in usual for ids in rows for id in ids}
    others = dict.fromkeys(
        _cells_of(standard, id) for id in fields_given(standard, "drawing", texts) if id not in placed
    )
    parts.append((_ADDED.say(lang) if is_whole else "", [row(ids, is_added=True) for ids in others]))
    return _table("drawing", parts, fields, _dimensions(standard.id, lang) if fields else (), lang)


def measured_table(standard: Standard, texts: Entries, lang: Lang) -> ValueTable:
    """Return the usual measurements, and any others that the texts have."""
    fields = dict[str, Field]()

    def row(id: str, *, is_added: bool = False) -> ValueRow:
        name, error = name_in_row(standard, id), open_field(standard.id, "tolerance", id)
        field = fields[f"measured.{id}"] = replace(value_field(standard, "measured", id), name=name)
        names = [f"measured.{id}", ""]
        if error and field.kind != "count":
            names[1] = f"tolerance.{id}"
            fields[names[1]] = replace(error, name=_ERROR_OF.fill(name=name))
        return ValueRow(name.prose(lang), Symbol(field.symbol), _heading(standard, [id], lang)[2], names, is_added)

    groups = standard.form_layout.measured
    parts = [(group.title.say(lang), [row(id) for id in group.keys.split()]) for group in groups]
    placed = {WEAR.key, *(id for group in groups for id in group.keys.split())}
    others = [row(id, is_added=True) for id in fields_given(standard, "measured", texts) if id not in placed]
    return _table("measured", [*parts, (_ADDED.say(lang), others)], fields, (), lang)


def _table(
    key: str,
    parts: Sequence[tuple[str, Sequence[ValueRow]]],
    fields: Mapping[str, Field],
    offered: Iterable[str],
    lang: Lang,
) -> ValueTable:
    parts = [(title, rows) for title, rows in parts if rows]
    shown = {str(row.label) for _, rows in parts for row in rows}
    words = {word: text.say(lang) for word, text in _WORDS[key].items()}
    return ValueTable(key, parts, fields, sorted(set(offered) - shown), words)


def drawing_order(standard: Standard) -> list[str]:
    """Return the ids of a drawing's usual values, in its order."""
    return [id for group in standard.form_layout.drawing for ids in _rows_in(group.keys) for id in ids if id]


def _rows_in(keys: str) -> list[list[str]]:
    return [row.split("/") for row in keys.split()]


def fields_given(standard: Standard, table: str, texts: Entries) -> dict[str, Field]:
    """Return the fields of an open table that the texts name by their own ids."""
    keys = (name.removeprefix(f"{table}.") for name in texts if name.startswith(f"{table}."))
    return {key: field for key in keys if (field := open_field(standard.id, table, key)) and field.key == key}


def value_field(standard: Standard, table: str, id: str) -> Field:
    """Return the field of a value that a sheet may have."""
    field = open_field(standard.id, table, id)
    assert field, id
    return field


def _cells_of(standard: Standard, id: str) -> tuple[str, ...]:
    """Return the ids of the row that has this value: its own, or the pinion's and the wheel's."""
    if id in standard.terms or id in standard.opposites:
        return (id,)
    return f"{id[:-1]}1", f"{id[:-1]}2"


def slot_named(standard: Standard, label: str) -> Slot | None:
    """Return the value of a drawing that a name or a symbol means, with or without a unit."""
    words = vocabulary(standard.id)
    found = words.find(f"drawing.{label}")
    return words.named_slot("drawing", split_unit(label)[0]) or (found[0] if found else None)


def ids_meant(standard: Standard, key: str) -> tuple[str, ...]:
    """Return the ids that a row's key means: both gears', if each has its own and the key names neither."""
    if is_paired(standard.id, key):
        return id_for(key, 1), id_for(key, 2)
    return (f"{key}1", f"{key}2") if key not in _sample(standard.id) and f"{key}1" in _sample(standard.id) else (key,)


@cache
def _sample(standard_id: str) -> Sheet:
    """Only a sheet can tell which values are pairs."""
    fields = (it for it in STANDARDS[standard_id].fields if it.required or it.starter or it.kind == "torque")
    return read_entries({"standard": standard_id} | {it.key: example_text(it, "en") for it in fields}).trial()


@cache
def _dimensions(standard_id: str, lang: Lang) -> list[str]:
    """Return the names of the lengths and angles that a drawing may have, where the name alone tells which is meant."""
    standard, sheet = STANDARDS[standard_id], _sample(standard_id)
    rows = (row for row in sheet.rows() if row.role != "auxiliary" or is_paired(standard_id, row.key))
    terms = (term for row in rows if (term := sheet.terms.get(row.key)) and term.fmt.unit in ("mm", "deg"))
    return [name for term in terms if slot_named(standard, name := term.name.say(lang))]


def _term(standard: Standard, id: str) -> Term:
    if id in standard.opposites:
        return standard.opposites[id][1]
    return standard.terms[id if id in standard.terms else id[:-1]]


def name_in_row(standard: Standard, id: str) -> Text:
    """Return a value's name, with its gear."""
    return result_name(standard.id, id) or _term(standard, id).name


def _heading(standard: Standard, ids: Sequence[str], lang: Lang) -> tuple[Prose, Symbol, str]:
    """Return a row's name, symbol and unit."""
    term = _term(standard, next(filter(None, ids)))
    *start, end = term.name.prose(lang)
    if len(ids) == 2 and all(ids):
        return (
            Prose([*start, _OF_PINION.sub("", end)]),
            Symbol(term.symbol.removesuffix("1")),
            unit_name(term.fmt, lang),
        )
    return term.name.prose(lang), Symbol(term.symbol), unit_name(term.fmt, lang)


def with_last_zeros(standard: Standard, texts: Entries, lang: Lang) -> dict[str, str]:
    """Write a drawing's numbers as they were typed, where a stored case keeps their last zeros in [rounding]."""
    written = dict(texts)
    for id, field in fields_given(standard, "rounding", texts).items():
        if f"tolerance.{id}" in texts or not (text := texts.get(f"drawing.{id}")):
            continue
        with suppress(Unreadable):
            half = read_value(field, texts[f"rounding.{id}"], Context(decimal_comma=True))
            if padded := as_written(text, half, lang):
                written[f"drawing.{id}"] = padded
                del written[f"rounding.{id}"]
    return written


def as_written(text: str, half: float, lang: Lang) -> str | None:
    """Return a number with the zeros that make `half` half of its last digit, or None if no zeros can say that."""
    if text.lstrip("-−").isdecimal():
        # A whole number stays nominal, unless its zeros are too few for the usual tolerance.
        if half <= TOLERANCES["mm"][1]:
            return None
        text += decimal(".", lang)
    padded = (text + "0" * count for count in range(1, 7))
    return next((it for it in padded if is_bare(it) and half_of_last_digit(it, "number") == half), None)
