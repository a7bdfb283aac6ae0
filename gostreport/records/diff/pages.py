"""Compares two PDFs' pages as closely as their records and languages allow."""

from __future__ import annotations

import re

from gostreport.base.text import Text
from gostreport.records.diff.changes import PrintChange, ReportDiff
from gostreport.records.diff.passages import changed_passages
from gostreport.records.diff.sources import Loaded
from gostreport.records.pages.furniture import mark_furniture
from gostreport.records.pages.rows import RowFinder, SoughtRow
from gostreport.records.pages.text import read_pages

_DATES = (r"[0-9]{4}-[0-9]{2}-[0-9]{2}", r"[0-9]{2}\.[0-9]{2}\.(?:[0-9]{4}|[0-9]{2})")
_LANGUAGES = Text(
    "Листы на разных языках: на страницах сравнены строки и числа, но не текст.",
    "The sheets are in different languages: the pages' rows and numbers are compared, but not their words.",
)
_REWORDED = Text(
    "Листы созданы разными версиями программы: изменения формулировок не учитываются. --accept обновит эталон.",
    "The sheets are from different versions of the program, so changes of wording are not counted. --accept updates "
    "the baseline.",
)


def ignored_text(old: Loaded, new: Loaded) -> re.Pattern[str]:
    """Match what is no difference on a page: a date, or either side's version of the program."""
    versions = {str(side.results.record.get("version", "")) for side in (old, new)} - {""}
    choices = "|".join([*map(re.escape, sorted(versions, key=len, reverse=True)), *_DATES])
    return re.compile(rf"(?<![0-9])(?<![0-9]\.)(?:{choices})(?!\.?[0-9])")


def compare_pages(found: ReportDiff, old: Loaded, new: Loaded) -> bool:
    """Add what differs on the pages to what differs in the records. Return whether both are in one language.

    Where the records differ, the pages' text would only say it all again, so then just the rows are looked for.
    """
    assert old.pdf and new.pdf
    if old.pdf == new.pdf:
        return True
    ignored, agree = ignored_text(old, new), found.status == "same"
    old_lines, new_lines = read_pages(old.pdf, old.label).lines, read_pages(new.pdf, new.label).lines
    before, after = (
        RowFinder(ignored.sub(" ", "\n".join(line.text for line in lines)), side.results.record)
        for side, lines in ((old, old_lines), (new, new_lines))
    )
    one_language = before.lang == after.lang
    if not one_language:
        found.notes.append(_LANGUAGES)
    elif agree:
        mark_furniture(old_lines)
        mark_furniture(new_lines)
        passages = changed_passages(old_lines, new_lines, ignored, numbers=not found.tolerated)
        one_version = old.results.record.get("version") == new.results.record.get("version")
        found.passages += (it for it in passages if one_version or not it.is_rewording)
        if len(found.passages) < len(passages):
            found.reworded = True
            found.notes.append(_REWORDED)
    # Counting also catches what is printed so often that it passes for furniture.
    counting = agree and not found.tolerated and not found.passages
    for entry in (*new.results.values.values(), *new.results.checks.values()):
        if old_row := before.rows.get(key := (entry.kind, entry.id)):
            new_row = after.rows[key]
            counts = _times(before, old_row), _times(after, new_row)
            # A row came or went only if it is surely on one side, and not only as a part of a longer name.
            came_or_went = 0 in counts and (before.is_named(old_row) if counts[0] else after.is_named(new_row))
            if counts[0] != counts[1] and (came_or_went or (counting and entry.kind == "value" and _is_fine(new_row))):
                found.printed.append(PrintChange(entry, *counts))
    return one_language


def _is_fine(row: SoughtRow) -> bool:
    # 3,0000 counts as any 3 does, such as that of a table which goes on over more pages.
    return bool(row.number and row.number.is_fine and row.number.value % 1)


def _times(finder: RowFinder, row: SoughtRow) -> int:
    """Return how often a row's number is printed: 0 without its name, and at most 1 for a short one."""
    count = finder.count(row) if any(map(finder.has, row.names.values())) else 0
    return count if _is_fine(row) else min(count, 1)
