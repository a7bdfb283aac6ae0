"""The texts in the form's fields ↔ a case.

A field's name is its key, as in `z1` or `title`. In an open table the table comes first, as in `drawing.d_ae1`.
"""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from gostreport.base.text import Lang, decimal
from gostreport.calc.checks import Changes
from gostreport.calc.formats import MINUTES
from gostreport.calc.standard import Field, Standard
from gostreport.cases.assemble import read_given, standard_named
from gostreport.cases.case import Case
from gostreport.cases.defaults import WHERE_OF_USE, for_mode
from gostreport.cases.doubts import reviewed
from gostreport.cases.keys import Slot, is_request, vocabulary
from gostreport.cases.office import Office
from gostreport.cases.open_tables import OPEN_TABLES
from gostreport.cases.parse import parse_case
from gostreport.cases.parts import REVISIONS
from gostreport.cases.unreadable import Unreadable
from gostreport.cases.values import NO_CONTEXT, Context, read_value

Entries = Mapping[str, str]

#: The address's parameters that belong to the page and not to the case. static/address.js says what they mean.
PAGE_KEYS = ("ui", "tab", "of", "switched")
_QUOTED = re.compile(r'\s*"(.+)"\s*')


def short_name(standard: Standard) -> str:
    """Return what an address calls a standard: its number."""
    return standard.id.removeprefix("GOST ").partition("-")[0]


def name_of(path: str) -> str:
    """Return the name of the field that a problem's path, such as `gear.z1`, means."""
    table, _, key = path.partition(".")
    return key if table in ("gear", "document") else path


def slot_of(standard: Standard | None, mode: str, name: str) -> Slot | None:
    """Return the slot of a name, in any spelling that a case may have."""
    found = vocabulary(standard.id if standard else None, is_request(mode)).find(name)
    return found[0] if found and not found[1] else None


def read_entries(entries: Entries) -> Case:
    """Read the texts as a case file's strings are read. A blank one is not given."""
    standard = standard_named(entries.get("standard"))
    data: dict[str, Any] = {table: {} for table in ("document", "gear", *OPEN_TABLES)}
    for name, text in entries.items():
        if not text.strip():
            continue
        slot = slot_of(standard, entries.get("mode", ""), name)
        table, dot, key = name.partition(".")
        if not (dot and table in OPEN_TABLES):
            table, key = (slot.table, slot.field.key) if slot and name == name_of(slot.path) else ("gear", name)
        # Messages and docs quote a value as a case file does, and users copy that.
        quoted = slot and slot.field.kind != "text" and _QUOTED.fullmatch(text)
        (data.setdefault(table, {}) if table else data)[key] = quoted[1] if quoted else text
    # An entry that was emptied keeps its place, so that a problem names the right field.
    places = {
        int(table.partition(".")[2]): data.pop(table) for table in list(data) if table.startswith(f"{REVISIONS}.")
    }
    data[REVISIONS] = [places.get(place, {}) for place in range(1, max(places, default=0) + 1)]
    return reviewed(parse_case(data))


def entries_of(case: Case, lang: Lang) -> dict[str, str]:
    """Return the texts that read back as this case."""
    entries = {"standard": short_name(case.standard)}
    for table, item in case.normalised().items():
        if isinstance(item, dict):
            names = {name_of(f"{table}.{key}"): value for key, value in item.items()}
            entries |= changed_entries(case, names, lang)
        elif isinstance(item, list):
            for place, entry in enumerate(item, 1):
                entries |= changed_entries(case, {f"{table}.{place}.{key}": it for key, it in entry.items()}, lang)
        elif table != "standard" and (table, item) != ("arithmetic", "standard"):
            entries[table] = item
    return entries


def office_entries(office: Office, standard: Standard, mode: str, lang: Lang) -> dict[str, str]:
    """Return the texts that the office's file gives a new case, but for those that are errors by themselves."""
    texts = {}
    for given in for_mode(office.defaults(vocabulary(standard.id, is_request(mode))), mode):
        if given.slot.field.key not in WHERE_OF_USE:
            with suppress(Unreadable):
                texts[name_of(given.slot.path)] = as_typed(given.slot.field, read_given(given, standard, mode), lang)
    return texts


def changed_entries(case: Case, changes: Changes, lang: Lang) -> dict[str, str]:
    """Return the texts of some values by their names. None becomes an empty field."""
    texts = {}
    for name, value in changes.items():
        slot = slot_of(case.standard, case.mode, name)
        assert slot, name
        # A zero that is added to a drawing's number would claim a digit that it does not have.
        context = Context(decimal_comma=slot.table in OPEN_TABLES)
        texts[name] = "" if value is None else as_typed(slot.field, value, lang, context)
    return texts


def as_typed(field: Field, value: Any, lang: Lang, context: Context = NO_CONTEXT) -> str:
    """Return a value as an engineer would type it, provided that it reads back the same."""
    *preferred, exact = _spellings(field, value, lang)
    # The limits may be another start's: a measurement's error can be wider than a drawing's tolerance.
    unlimited = replace(field, low=None, high=None)
    for text in preferred:
        with suppress(Unreadable):
            if read_value(unlimited, text, context) == read_value(unlimited, value):
                return text
    return exact


def example_text(field: Field, lang: Lang) -> str:
    """Return a field's example as it is typed."""
    return as_typed(field, read_value(field, tomllib.loads(f"it = {field.example}")["it"]), lang)


def _spellings(field: Field, value: Any, lang: Lang) -> Iterator[str]:
    if isinstance(value, bool | str):
        yield str(value).lower() if isinstance(value, bool) else value
        return
    if field.kind == "angle":
        yield MINUTES.fitting(value).print(value, lang, trim=True)
    digits = "; ".join(repr(number).removesuffix(".0") for number in (value if isinstance(value, list) else [value]))
    yield decimal(digits, lang)
    if isinstance(value, float) and lang == "ru" and "e" not in digits:
        # Unlike 269,258 it cannot be taken for thousands.
        yield decimal(f"{value!r}0", lang)
    yield digits
