"""What a user adds to an existing pair's table: a whole table that is pasted, or one more row by its name."""

from __future__ import annotations

import difflib
from collections.abc import Sequence
from typing import NamedTuple

from gostreport.base.errors import CaseError, Problem
from gostreport.base.escaping import one_line
from gostreport.base.text import Lang, Prose, Text, in_quotes
from gostreport.calc.standard import Standard
from gostreport.cases.assemble import standard_named, unknown_standard
from gostreport.cases.drawing_table import read_drawing_table
from gostreport.cases.open_tables import open_field
from gostreport.cases.values import choice_of
from gostreport.web.form.entries import Entries
from gostreport.web.form.messages import in_form
from gostreport.web.form.pasted_rows import rows_of
from gostreport.web.form.value_rows import ids_meant, name_in_row, slot_named

PASTED_WORDS = {
    "taken": Text("Взято значений", "Values taken"),
    "replaced_values": Text("из них вместо прежних", "in place of earlier ones"),
    "nothing_taken": Text("Ни одного значения не взято", "No value was taken"),
    "table_wanted": Text(
        "В каждой строке нужны название или обозначение, а за ними одно значение или два.",
        "Each row needs a name or a symbol, and then one value or two.",
    ),
    "whose": Text("Чья это таблица?", "Whose table is it?"),
    "guesses": Text("Проверьте колесо", "Check the gear"),
    "left_out": Text("Не взятые строки", "Rows not taken"),
}
_MOST_ROWS, _LONGEST_LINE = 200, 120
_TOO_LONG = Text(
    "это не таблица чертежа: в ней больше {most} строк",
    "that is no drawing's table: it has over {most} rows",
    most=_MOST_ROWS,
)
_DIFFERS = Text("выше уже взято другое значение, {value}", "another value, {value}, was taken above")
_NO_ROW = Text(
    "{label}: в расчёте нет такого значения. Напишите название или обозначение, как на расчётном листе.",
    "{label}: a sheet has no such value. Type a name or a symbol as the full sheet has it.",
)
_NEAREST = Text("{label}: такого значения нет. Может быть, {name}?", "{label}: there is no such value. Perhaps {name}?")


class PastedTable(NamedTuple):
    """`changes` put its values into the fields. A guess has its field's name, and a row left out its reason."""

    changes: Entries
    taken: int
    replaced: int
    guesses: Sequence[tuple[str, Prose]]
    left_out: Sequence[tuple[str, Prose]]
    #: Whether more would be taken if the user said whose table it is.
    lacks_gear: bool


def read_pasted(entries: Entries, text: str, lang: Lang, gear: int = 0) -> PastedTable:
    """Read the table of one gear, of both, or of one after the other.

    The form's own values help to tell the gear, unless the user has named the `gear` of the first table.
    """
    standard = _standard_of(entries)
    if len(text.strip().splitlines()) > 4 * _MOST_ROWS or len(rows := rows_of(text, standard)) > _MOST_ROWS:
        raise CaseError("", [Problem("", _TOO_LONG)])
    held = {name.removeprefix("drawing."): it for name, it in entries.items() if it.strip()}
    values, guesses, left_out = dict[str, str](), list[Problem](), list[tuple[str, Text | None]]()
    tables, lacks_gear = _tables(standard, rows), False
    for table in tables:
        known = _mate_of(standard, gear) if gear and table is tables[0] else held | values
        read = read_drawing_table(standard, table, known)
        if table is tables[0] and read.unread:
            lacks_gear = len(read_drawing_table(standard, table, _mate_of(standard, 1)).values) > len(read.values)
        for id, value in read.values.items():
            text = _as_field_has(standard, id, value)
            if (first := values.setdefault(id, text)) != text:
                left_out.append((f"{name_in_row(standard, id).say(lang)} {value}", _DIFFERS.fill(value=first)))
        guesses += read.warnings
        left_out += [(problem.field, problem.text) for problem in read.unread]
        # The reader passes over what may be a heading. Here that is listed too.
        passed = (row for row in table if not any(read_drawing_table(standard, [row])))
        left_out += [(one_line(" ".join(filter(None, row)), _LONGEST_LINE), None) for row in passed]
    return PastedTable(
        _changes(standard, entries, values),
        len(values),
        sum(held.get(id, value) != value for id, value in values.items()),
        [(it.field, in_form(it.text, standard, lang)) for it in guesses],
        [(line, in_form(why, standard, lang) if why else Prose()) for line, why in dict(left_out).items()],
        lacks_gear,
    )


def _mate_of(standard: Standard, gear: int) -> Entries:
    """The reader tells a gear by its mate's teeth. Beside the largest wheel any gear is the pinion, and conversely."""
    fields = {field.key: field for field in standard.fields}
    return {"z2": f"{fields['z2'].high:g}"} if gear == 1 else {"z1": f"{fields['z1'].low:g}"}


def _standard_of(entries: Entries) -> Standard:
    if standard := standard_named(entries.get("standard")):
        return standard
    raise CaseError("", [Problem("standard", unknown_standard(entries.get("standard")))])


def _tables(standard: Standard, rows: Sequence[list[str]]) -> list[list[list[str]]]:
    """The mate's table begins where the name and the symbol of a value come again."""
    tables, labels = [list[list[str]]()], set[tuple[str, ...]]()
    for row in rows:
        label = tuple(cell for cell in row if cell[:1].isalpha())[:2]
        if label in labels and any(slot_named(standard, cell) for cell in label):
            tables.append([])
            labels.clear()
        tables[-1].append(row)
        labels.add(label)
    return tables


def _as_field_has(standard: Standard, id: str, text: str) -> str:
    field = open_field(standard.id, "drawing", id)
    return (field and field.choices and choice_of(field, text)) or text


def _changes(standard: Standard, entries: Entries, values: Entries) -> dict[str, str]:
    """A pasted value takes the place of an input of the same name. A text, such as the grade, can only be an input."""
    kinds, changes = {field.key: field.kind for field in standard.fields}, {}
    for id, text in values.items():
        changes[id if kinds.get(id) == "text" else f"drawing.{id}"] = text
    return changes | {id: "" for id in values if id in entries and id not in changes}


def row_fields(entries: Entries, table: str, label: str, lang: Lang) -> list[str]:
    """Return the names of the fields that a row's name or symbol means, or raise `CaseError`."""
    standard, shown = _standard_of(entries), in_quotes(one_line(label, _LONGEST_LINE))
    slot = slot_named(standard, label)
    if slot and slot.field.kind != "text":
        return [f"{table}.{id}" for id in ids_meant(standard, slot.field.key)]
    names = {term.name.say(lang).lower(): term.name.say(lang) for term in standard.terms.values() if term.symbol}
    nearest = [names[it] for it in difflib.get_close_matches(label.lower(), names, 1, 0.7)]
    text = _NEAREST.fill(name=in_quotes(nearest[0])) if nearest else _NO_ROW
    raise CaseError("", [Problem("", text.fill(label=shown))])
