"""The case with which today's release gives the dimensions of an issued sheet.

A given value may take another way through the standard than the same value did as a choice. So each set of pins is
calculated, and held against the stored record.
"""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from gostreport.base.errors import CaseError
from gostreport.calc.checks import Check
from gostreport.calc.rows import Value
from gostreport.calc.sheet import Sheet
from gostreport.cases.case import Case, Computed
from gostreport.document.model import DrawingRow
from gostreport.records.changes.issued import Issued, drawing_tables

#: In mm or degrees: far under a printed digit, and over what a record's twelve digits lose.
_SAME = 1e-7
#: What the standard may refine, beside a standard's own `choices`.
_REFINABLE = ("K_l", "beta_n", "m_n")
#: Steps on the way to a choice, which are no dimensions.
_WORKINGS = ("_initial", "_interim", "_calc", "_limit", "_least")
_GUESSED = ("program", "standard")
#: Item 17 leaves an x_τ1 of exactly 0 as it is, and deepens the root. Any other is fitted to the point width.
_NOT_QUITE_ZERO = 0.001
#: Check mode deepens the root in the same way, and does not refine x_τ1. This one is under every digit of a sheet.
_UNSEEN = 1e-10

Pins = dict[str, Any]


class Pinned(NamedTuple):
    """A case with its pins, and how its sheet differs from the issued one."""

    case: Case
    pins: Pins
    #: The ids of the dimensions that come out otherwise.
    moved: list[str]
    #: The ids of the checks that warn or fail, and did not.
    objections: list[str]


def pin_choices(sheet: Issued) -> Pinned:
    """Return the case that comes nearest to the issued sheet. It is exact if nothing is `moved`."""
    tried = []
    for pins in _proposals(sheet.computed):
        with contextlib.suppress(CaseError):
            tried.append(found := _with_pins(sheet, pins))
            if not (found.moved or found.objections):
                break
    return min(tried or [_with_pins(sheet, {})], key=lambda it: (len(it.moved), len(it.objections)))


def outranking(sheet: Issued, pinned: Pinned, with_office: Case) -> Pinned:
    """Also pin the sheet's value of each key that an office's file would give the case."""
    added = tuple(key for key in with_office.inputs if key not in pinned.case.inputs)
    own = _open(sheet.computed, added)
    case = _changed(pinned.case, own)
    return pinned._replace(case=case, pins=pinned.pins | {key: own[key] for key in own if key in case.inputs})


def moved_dimensions(sheet: Issued, today: Sheet) -> list[str]:
    """Return the ids of the stored dimensions, and of the choices behind them, that a sheet has otherwise."""
    moved, choices = [], sheet.computed.case.standard.choices
    for id, entry in sheet.record["values"].items():
        cell, old = today.cells.get(id), entry["value"]
        is_size = entry.get("role") != "auxiliary" and entry["unit"] in ("mm", "deg", "um")
        if id.endswith(_WORKINGS) or not (is_size or entry.get("role") == "drawing" or id in choices):
            continue
        if cell is None:
            # A row that only led to a choice is gone once that is given.
            if entry.get("role") == "drawing":
                moved.append(id)
        elif isinstance(cell, Value) and cell.value is not None and isinstance(old, int | float):
            if abs(cell.value - old) > _SAME * max(1, abs(old) / 1e4):
                moved.append(id)
        elif cell.value != old:
            moved.append(id)
    return moved


def new_objections(sheet: Issued, today: Sheet) -> list[str]:
    """Return the ids of the checks that warn or fail, and were better on the issued sheet."""
    stored = {id: entry["status"] for id, entry in sheet.record["checks"].items()}
    troubles = (it for it in today.checks.values() if it.status in ("warn", "fail"))
    return [it.id for it in troubles if stored.get(it.id) not in (it.status, "fail")]


def failing_today(sheet: Issued) -> list[Check]:
    """Return today's checks that fail with the sheet's own choices, as `verify` judges them."""
    today = sheet.computed.case.compute(sheet.computed.sheet.replay).sheet
    return [check for check in today.checks.values() if check.counts_as == "fail"]


def lost_rows(sheet: Issued, today: Computed) -> list[tuple[int, DrawingRow]]:
    """Return each gear with each line of its issued table that today's lacks."""
    lost = []
    tables = zip(drawing_tables(sheet.computed, "en"), drawing_tables(today, "en"), strict=True)
    for gear, (old, new) in enumerate(tables, 1):
        lost += [(gear, row) for row in old if (row.name, row.symbol) not in {(it.name, it.symbol) for it in new}]
    return lost


def _with_pins(sheet: Issued, wanted: Pins) -> Pinned:
    case = _changed(sheet.computed.case, wanted)
    today = case.trial()
    given = sheet.computed.case.inputs
    pins = {key: value for key, value in case.inputs.items() if given.get(key) != value}
    return Pinned(case, pins, moved_dimensions(sheet, today), new_objections(sheet, today))


def _changed(case: Case, pins: Pins) -> Case:
    """Give the case each pin that it can take. An input that is taken out is still checked, as the drawing's."""
    for key, value in pins.items():
        with contextlib.suppress(CaseError):
            if value is None:
                case = replace(case.changed({key: None}), drawing={key: case.inputs[key], **case.drawing})
            else:
                case = case.changed({key: value})
    return case


def _proposals(old: Computed) -> Iterator[Pins]:
    """Yield the sets of pins to try, the plainest first."""
    common = _inspected_size(old)
    for pins in _of_existing(old) if old.case.mode == "check" else _of_design(old):
        yield pins | common


def chosen_value(sheet: Sheet, key: str) -> Any:
    """Return the sheet's value of a field, or None. One of exact arithmetic is cut to the digits that a case has."""
    cell = sheet.cells.get(key)
    if isinstance(cell, Value) and cell.value is not None:
        return cell.fmt.fitting(cell.value).round(cell.value)
    return None if cell is None else cell.value


def _open(old: Computed, keys: tuple[str, ...]) -> Pins:
    """Return the sheet's values of the keys that its case leaves open."""
    sheet, pins = old.sheet, {}
    for key in keys:
        # To give the teeth of a span is to ask for that span, also where the gear is measured by its chord.
        is_unused = key.startswith("z_n") and "span" not in _listed_sizes(old)[int(key[-1]) - 1]
        if key in sheet and key not in old.case.inputs and not is_unused and chosen_value(sheet, key) is not None:
            pins[key] = chosen_value(sheet, key)
    return pins


def _of_design(old: Computed) -> Iterator[Pins]:
    sheet, given = old.sheet, old.case.inputs
    chosen = _open(old, (*old.case.standard.choices, "K_l"))
    refined = {key: chosen_value(sheet, key) for key in _REFINABLE if f"{key}_initial" in sheet}
    if "m_n_target" in given:
        refined.pop("beta_n", None)
    # The same values as before their refinement, so that the standard refines them again.
    first = {key: chosen_value(sheet, f"{key}_initial") for key in ("x_tau1",) if f"{key}_initial" in sheet}
    yield chosen | refined
    yield chosen | refined | first
    yield chosen | first
    if first:
        yield chosen | refined | {"x_tau1": chosen_value(sheet, "x_tau1") or _NOT_QUITE_ZERO}


def _of_existing(old: Computed) -> Iterator[Pins]:
    """Pin what was guessed. If today's fit of the drawing is another, pin what was fitted, and then what was drawn."""
    sheet, case = old.sheet, old.case
    fields = tuple(field.key for field in case.standard.fields)
    taken = _taken_inputs(old, fields)
    guessed = {key: value for key, value in taken.items() if sheet.row_of(key).origin in _GUESSED}
    fitted = {key: value for key, value in taken.items() if key not in case.drawing}
    usual = _open(old, tuple(key for key in fields if key in sheet and sheet.row_of(key).origin in _GUESSED))
    # To explain a drawing that the sheet disagreed with, the fit would also move the blades and the design section.
    held = {key: sheet[id].value for key, id in (("W2", "W2"), ("R_e_target", "R_e")) if key in fields and id in sheet}
    held = {key: value for key, value in held.items() if key not in case.inputs}
    # A pin of None takes out an input that the sheet did not go by.
    computed_anew = dict.fromkeys(key for key in case.inputs if key not in sheet.fitted_inputs)
    for pins in (guessed, fitted, taken, taken | usual, held | taken | usual):
        yield pins
        if computed_anew:
            yield pins | computed_anew
    if case.inputs.get("x_tau1") == 0 and "delta_h_f" not in sheet:
        yield guessed | {"x_tau1": _UNSEEN}


def _taken_inputs(old: Computed, fields: tuple[str, ...]) -> Pins:
    """Return what an existing pair's sheet was filled with beyond its case: drawn, fitted or guessed."""
    sheet = old.sheet
    keys = tuple(key for key in fields if key in (*sheet.fitted_inputs, *old.case.standard.choices, "hand"))
    taken = _open(old, keys)
    # Such a value is a result, of which a pin would have only the first digits.
    results = {key for key in taken if key not in sheet.fitted_inputs and sheet.row_of(key).origin == "formula"}
    return {key: value for key, value in taken.items() if key not in results}


def _listed_sizes(old: Computed) -> list[list[str]]:
    """Return which of "chord" and "span" each Novikov gear's table has."""
    named = {old.sheet.terms["s_y"].symbol: "chord", old.sheet.terms["W"].symbol: "span"}
    return [[named[row.symbol] for row in rows if row.symbol in named] for rows in drawing_tables(old, "en")]


def _inspected_size(old: Computed) -> Pins:
    """Return the size that the tables give, unless the two gears have different ones, which no key can say."""
    if "inspected_size" in old.case.inputs:
        return {}
    if "inspection1" not in old.sheet:
        sizes = {
            chosen_value(old.sheet, id) if id in old.sheet else "outer_chord" for id in ("drawn_chord1", "drawn_chord2")
        }
    else:
        listed = _listed_sizes(old)
        sizes = {"both"} if any(len(it) > 1 for it in listed) else {size for it in listed for size in it}
    return {"inspected_size": sizes.pop()} if len(sizes) == 1 else {}
