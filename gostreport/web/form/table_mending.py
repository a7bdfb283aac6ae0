"""A table's row that was refused → texts for the form's fields, where it can be mended."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from gostreport.base.errors import CaseError
from gostreport.base.text import Lang
from gostreport.calc.standard import Standard
from gostreport.cases.assemble import Given, read_given
from gostreport.cases.fields import MODE, NAME
from gostreport.cases.keys import STANDARD_SLOT
from gostreport.cases.office import Office
from gostreport.cases.open_tables import OPEN_TABLES
from gostreport.cases.quantities import Written
from gostreport.cases.restated import apply
from gostreport.cases.tables.cases import BadRow
from gostreport.cases.unreadable import Unreadable
from gostreport.cases.values import choice_of
from gostreport.web.form.entries import as_typed, name_of, office_entries, read_entries, short_name, slot_of

#: It stands for a cell that holds no value, such as a formula's error.
_NO_VALUE = "?"


def entries_to_mend(row: BadRow, lang: Lang, office: Office | None) -> dict[str, str] | None:
    """Return the row's texts, with its `name` if it has one.

    Return None if the fields would hide a fault of the row, such as a value under an unknown header. They would then
    give a verdict on something other than what the file says.
    """
    if not row.standard:
        return None
    entries = _entries(row, row.standard, lang)
    if office:
        entries = office_entries(office, row.standard, entries.get(MODE.key, "design"), lang) | entries
    in_fields = set()
    try:
        read_entries({name: text for name, text in entries.items() if name != NAME.key})
    except CaseError as error:
        in_fields = {problem.field for problem in error.problems}
    return entries if all(it.field and it.field in in_fields for it in row.problems) else None


def _entries(row: BadRow, standard: Standard, lang: Lang) -> dict[str, str]:
    mode = next((choice_of(it.slot.field, it.value) for it in row.givens if it.slot.path == MODE.key), None)
    entries, inputs = {"standard": short_name(standard)}, dict[str, Any]()
    for given in row.givens:
        if given.slot is STANDARD_SLOT or given.slot.restates:
            continue
        name = name_of(given.slot.path)
        entries[name] = _as_written(given)
        # A drawing's value stays as it was written, since its digits and its tolerance count.
        if given.slot.table not in OPEN_TABLES:
            with suppress(Unreadable):
                inputs[name] = read_given(given, standard, mode)
                entries[name] = as_typed(given.slot.field, inputs[name], lang)
    for given in row.givens:
        if given.slot.restates:
            with suppress(Unreadable):
                apply(given.slot.restates, given.value, inputs)
    for key, value in inputs.items():
        if key not in entries and (slot := slot_of(standard, mode or "", key)):
            entries[key] = as_typed(slot.field, value, lang)
    return entries


def _as_written(given: Given) -> str:
    """Return a cell's text, with its header's unit unless that is the field's own."""
    raw, unit = given.value, given.context.unit
    if isinstance(raw, Unreadable):
        return _NO_VALUE
    if isinstance(raw, Written):
        text = raw.digits
    elif isinstance(raw, float):
        text = f"{raw:.15g}"
    else:
        text = str(raw)
    own_units = ("um",) if given.slot.field.kind == "microns" else ("mm", "deg", "N*m")
    return f"{text} {unit}" if unit and unit not in own_units and text[-1:].isdigit() else text
