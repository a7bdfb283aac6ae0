"""The tables of a case that no calculation reads: the gears' bodies, and the list of revisions.

Outside a file's own tables a key is named in full, as in `pinion.bore` or `revisions.2.notice`. That 2 is the entry's
place in the list.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from gostreport.base.errors import Problem
from gostreport.base.text import Text, Twofold
from gostreport.calc.standard import Field
from gostreport.cases.spelling import fold
from gostreport.standards import STANDARDS
from gostreport.standards.bodies import BODY_TABLES

BODIES = tuple(BODY_TABLES.values())
REVISIONS = "revisions"
REVISION_FIELDS = (
    Field("number", "count", Text("Номер изменения", "Number of the revision"), low=1, high=999, example="1"),
    Field("notice", "text", Text("Обозначение извещения", "Change notice"), high=40, example='"АБВГ.17-26"'),
    Field("date", "date", Text("Дата изменения", "Date of the revision"), example="2026-12-21"),
    Field("reason", "text", Text("Причина изменения", "Reason for the revision"), high=300, example='""'),
)

_BODY_WORDS = {"pinion": "pinion", fold("шестерня"): "pinion", "wheel": "wheel", fold("колесо"): "wheel"}
_LABEL = re.compile(r"([^\W\d_]+)\.(?:([1-9][0-9]{0,2})\.)? ?(.+)")
_NO_NUMBER = Text("не задано; добавьте номер изменения", "is missing; add the revision's number")
_SAME_NUMBER = Text(
    "изменение {number} уже есть в списке; исправьте номер", "revision {number} is already listed; correct the number"
)
_BEHIND = Twofold(
    Text(
        "в [[revisions]] есть более позднее изменение {number}; задайте его номер или уберите этот ключ",
        "[[revisions]] has the later revision {number}; give that number, or remove this key",
    ),
    Text(
        "в записях об изменениях есть более позднее изменение {number}; задайте его номер или очистите поле",
        "the revisions have the later one {number}; give that number, or clear the field",
    ),
)


def split_part(label: str) -> tuple[str, str] | None:
    """Part "pinion.bore" or "revisions.2.notice" into its table and its key."""
    if not (match := _LABEL.fullmatch(label)):
        return None
    word, place, key = fold(match[1]), match[2], match[3]
    if place:
        return (f"{REVISIONS}.{place}", key) if word == REVISIONS else None
    return (_BODY_WORDS[word], key) if word in _BODY_WORDS else None


def is_part(table: str) -> bool:
    """Whether a table is a body, or an entry of the revisions."""
    return table in BODIES or table.startswith(f"{REVISIONS}.")


def part_fields(standard_id: str, table: str) -> tuple[Field, ...]:
    """Return the keys of a body or of a revision."""
    return STANDARDS[standard_id].drafter.fields if table in BODIES else REVISION_FIELDS


def revisions_in(tables: Mapping[str, dict[str, Any]]) -> tuple[dict[str, Any], ...]:
    """Return the revisions that have a number, the earliest first."""
    entries = (entry for table, entry in tables.items() if table.startswith(f"{REVISIONS}.") and "number" in entry)
    return tuple(sorted(entries, key=lambda entry: entry["number"]))


def part_problems(standard_id: str, tables: Mapping[str, dict[str, Any]], unread: Collection[str]) -> Iterator[Problem]:
    """Find what is wrong between keys. `tables` hold what was read without error, and `unread` names the rest."""
    for table in BODIES:
        # A key that could not be read would be reported again, as one that another key needs.
        if tables[table] and not any(path.startswith(f"{table}.") for path in unread):
            problems = STANDARDS[standard_id].drafter.validate(tables[table])
            yield from (Problem(f"{table}.{it.field}", it.text) for it in problems)
    numbers: set[int] = set()
    for table, entry in tables.items():
        if not (entry and table.startswith(f"{REVISIONS}.")):
            continue
        if "number" not in entry and f"{table}.number" not in unread:
            yield Problem(f"{table}.number", _NO_NUMBER)
        elif entry.get("number") in numbers:
            yield Problem(f"{table}.number", _SAME_NUMBER.fill(number=entry["number"]))
        elif "number" in entry:
            numbers.add(entry["number"])
    revision = tables["document"].get("revision", "")
    if numbers and revision.isdecimal() and int(revision) < max(numbers):
        yield Problem("document.revision", _BEHIND.fill(number=max(numbers)))
