"""What a sheet took for each field that its case leaves empty, and the text that pins it."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from gostreport.base.errors import CaseError
from gostreport.base.text import Lang
from gostreport.calc.checks import Changes
from gostreport.calc.rows import Value
from gostreport.calc.sheet import Sheet
from gostreport.cases.case import Case, Computed
from gostreport.cases.fields import ARITHMETIC, PRESENTATION
from gostreport.cases.open_tables import TOLERANCE_FIELDS
from gostreport.records.changes.pins import chosen_value
from gostreport.web.form.choices import choice_word
from gostreport.web.form.entries import as_typed, example_text

#: In exact arithmetic a pin has fewer digits than the value, which moves results by less than a sheet prints.
_UNPRINTED = 5e-5


class Chosen(NamedTuple):
    """`shown` stands in the empty field. `pin` is empty if the value cannot be given, or would change the result."""

    shown: str
    pin: str = ""


def open_choices(computed: Computed, keys: tuple[str, ...]) -> Changes:
    """Return the values that pin these fields, without any that the case gives or cannot take with the others."""
    case, changes = computed.case, dict[str, Any]()
    for key in keys:
        value = chosen_value(computed.sheet, key)
        if key not in case.inputs and value is not None and _takes(case, changes | {key: value}):
            changes[key] = value
    return changes


def same_design(one: Sheet, other: Sheet) -> bool:
    """Whether two sheets have the same failures and warnings, and the same parameters for the drawing."""
    drawn = [
        {it.id: it.value for row in sheet.rows() if row.role == "drawing" for it in row.cells} for sheet in (one, other)
    ]
    return _troubles(one) == _troubles(other) and all(_same(it, drawn[1].get(id)) for id, it in drawn[0].items())


def _troubles(sheet: Sheet) -> dict[str, str]:
    return {id: it.status for id, it in sheet.checks.items() if it.status in ("fail", "warn")}


def _same(one: object, other: object) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, abs_tol=_UNPRINTED)
    return one == other


def steady_choices(
    computed: Computed, keys: tuple[str, ...], same: Callable[[Sheet, Sheet], bool] = same_design
) -> Changes:
    """Return the open choices that can be pinned with no change to the result.

    A standard may judge a given value otherwise than its own choice, so the pins are tried.
    """

    def is_steady(pins: Changes) -> bool:
        try:
            return same(computed.sheet, computed.case.changed(pins).trial())
        except CaseError:
            return False

    wanted, kept = open_choices(computed, keys), dict[str, Any]()
    if not wanted or is_steady(wanted):
        return wanted
    for key, value in wanted.items():
        if is_steady(kept | {key: value}):
            kept[key] = value
    return kept


def chosen_values(computed: Computed, steady: Changes, lang: Lang) -> dict[str, Chosen]:
    """Return what stands in each empty field, by its name. Of the program's choices, only `steady` get a pin."""
    case, sheet = computed.case, computed.sheet
    # The first choice of these is the usual one, and the sheet's language is the page's.
    usual = {it.key: it.choices[0] if it.choices else it.example for it in (*PRESENTATION, ARITHMETIC)} | {"lang": lang}
    found = {key: Chosen(choice_word(text, lang), text) for key, text in usual.items()}
    for field in case.standard.fields:
        value = chosen_value(sheet, field.key)
        if field.kind == "flag" and value is None:
            found[field.key] = Chosen(choice_word("false", lang))
        if field.key in case.inputs or value is None:
            continue
        text = as_typed(field, value, lang)
        if field.key in case.standard.choices:
            has_pin = field.key in steady
        else:
            # Given back to an existing pair, a rounded result would be a measurement that other values are found from.
            is_result = case.mode == "check" and sheet.row_of(field.key).origin == "formula"
            has_pin = not is_result and _takes(case, {field.key: value})
        if has_pin:
            found[field.key] = Chosen(choice_word(text, lang), text)
        else:
            found[field.key] = Chosen(sheet.cells[field.key].print(lang))
    if case.mode == "check" or case.drawing:
        found |= {f"drawing.{cell.id}": Chosen(cell.print(lang)) for cell in sheet.cells.values()}
        for id, (pinions, _) in case.standard.opposites.items():
            if isinstance(cell := sheet.cells.get(pinions), Value) and cell.value is not None:
                found[f"drawing.{id}"] = Chosen(cell.fmt.print(-cell.value or 0, lang))
        found |= {f"tolerance.{it.key}": Chosen(example_text(it, lang)) for it in TOLERANCE_FIELDS}
    return found


def _takes(case: Case, changes: Changes) -> bool:
    try:
        return changes.keys() <= case.changed(changes).inputs.keys()
    except CaseError:
        return False
