"""A comparison as text, Markdown, JSON and JUnit XML."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from gostreport.base.escaping import printable
from gostreport.base.text import Lang, Text
from gostreport.records.diff.changes import Change, ReportDiff
from gostreport.records.diff.entries import Entry
from gostreport.records.diff.spool import ReportDiffs
from gostreport.records.diff.tables import (
    TITLE,
    ChangeTable,
    caveats,
    remarks,
    report_heading,
    sentences_of,
    summary,
    tables,
)

# A comparison for a terminal or a CI log.

_FAILED = Text("Теперь не соблюдены условия в {name}: {ids}", "Now failing in {name}: {ids}")
_FLUSH_RIGHT = ("old", "new", "difference")
#: A longer cell pushes the rest of its own row aside, rather than the whole table.
_WIDEST = 28


def diff_text(reports: ReportDiffs, lang: Lang) -> Iterator[str]:
    """Yield the reports that differ, then the failures and the summary, where the eye lands in a log."""
    closing = caveats(reports, lang)
    for report in reports:
        if report.status != "same":
            yield report_text(report, lang) + "\n\n"
        if report.failed_checks:
            closing.append(printable(_FAILED.fill(name=report.name, ids=", ".join(report.failed_checks)).say(lang)))
    yield "\n\n".join(filter(None, ["\n".join(closing), summary(reports, lang)])) + "\n"


def report_text(report: ReportDiff, lang: Lang) -> str:
    """Return one report's differences."""
    lines = ["{}: {} ({})".format(*report_heading(report, lang))]
    if sentences := sentences_of(report, lang):
        lines += ["", *(f"  {it}" for it in sentences)]
    for table in tables(report, lang):
        lines += ["", f"  {table.title}", *(f"    {line}".rstrip() for line in (_long if table.long else _grid)(table))]
    for remark in remarks(report, lang):
        lines += ["", f"  {remark}"]
    return "\n".join(lines)


def _grid(table: ChangeTable) -> Iterator[str]:
    """Set the cells in columns, leaving out an empty one. The name and the clause close the line, unaligned."""
    rows = [dict(zip(table.columns, row, strict=True)) for row in (table.heads, *table.rows)]
    shown = [key for key in table.columns if key not in ("name", "clause") and any(row[key] for row in rows[1:])]
    widths = {key: max(len(row[key]) for row in rows if len(row[key]) <= _WIDEST) for key in shown}
    for row in rows:
        pads = {key: row[key].rjust if table.numeric and key in _FLUSH_RIGHT else row[key].ljust for key in shown}
        cells = [pads[key](widths[key]) for key in shown]
        yield "  ".join([*cells, row["name"], f"[{row['clause']}]" if "clause" in row else ""])


def _long(table: ChangeTable) -> Iterator[str]:
    """Set old over new, as a line diff does."""
    for *about, old, new in table.rows:
        yield "  ".join(about) if table.columns[0] == "id" else f"{table.heads[0]} {about[0]}"
        yield from (f"  {sign} {text}" for sign, text in (("-", old), ("+", new)) if text)


# A comparison for a merge request, in the Markdown that GitHub and GitLab share.

#: Words and numbers in which no renderer finds markup, a link, an emoji, a mention or a reference to an issue.
_HARMLESS = re.compile(r"(?:[^\W_]|[ ,;()'°′″+−—→…≤≥·-]|[.:](?= |$)|(?<=[0-9])\.(?=[0-9])|(?<=[^\W_])_(?=[^\W_]))*")
_MARKUP = re.compile(r"[`|\\<>&]")
_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")


def diff_markdown(reports: ReportDiffs, lang: Lang) -> Iterator[str]:
    """Yield the summary, and under it the reports that differ."""
    yield "\n\n".join([f"## {TITLE.say(lang)}", summary(reports, lang), *caveats(reports, lang)])
    for report in reports:
        if report.status != "same":
            status, name, verdict = report_heading(report, lang)
            blocks = sentences_of(report, lang) + [block for table in tables(report, lang) for block in _blocks(table)]
            yield "\n\n".join(["", f"### {status}: {_code(name)} ({verdict})", *blocks, *remarks(report, lang)])
    yield "\n"


def _blocks(table: ChangeTable) -> list[str]:
    grid = "\n".join(f"| {' | '.join(cells)} |" for cells in _rows(table))
    if table.minor:
        return [f"<details><summary>{table.title} ({len(table.rows)})</summary>", grid, "</details>"]
    return [f"**{table.title}**", grid]


def _rows(table: ChangeTable) -> Iterator[Sequence[str]]:
    yield table.heads
    yield ["--:" if table.numeric and key in ("old", "new", "difference") else "---" for key in table.columns]
    for row in table.rows:
        yield [
            cell if key not in ("id", "key") and _HARMLESS.fullmatch(cell) else _code(cell)
            for key, cell in zip(table.columns, row, strict=True)
        ]


def _code(text: str) -> str:
    """Set text as code: a backslash stops markup, but only code stops mentions and links too."""
    if text and not _MARKUP.search(text):
        return f"`{text}`"
    return f"<code>{_PUNCTUATION.sub(lambda match: f'&#{ord(match[0])};', text)}</code>"


# A comparison for programs. docs/diff.md describes the keys.

_FORMAT = 1


def diff_json(reports: ReportDiffs, lang: Lang) -> Iterator[str]:
    """Yield every report, with every key. Only names and notes depend on the language."""
    yield f'{{\n  "format": {_FORMAT},\n  "differs": {json.dumps(bool(reports.differing))},\n  "reports": ['
    for index, report in enumerate(reports):
        lines = json.dumps(_report(report, lang), ensure_ascii=False, indent=2, allow_nan=False).split("\n")
        # JSON lets invisible characters stand; as escapes they mean the same, and cannot act on a terminal.
        if index:
            yield ","
        yield "".join(f"\n    {it if printable(it) == it else _escaped(it)}" for it in lines)
    yield "\n  ]\n}\n"


def _escaped(line: str) -> str:
    return "".join(char if char.isprintable() else json.dumps(char)[1:-1] for char in line)


def _report(report: ReportDiff, lang: Lang) -> dict[str, Any]:
    def about(entry: Entry) -> dict[str, Any]:
        return {"id": entry.id, "kind": entry.kind, "name": entry.name.say(lang)}

    def change(it: Change) -> dict[str, Any]:
        difference = it.difference
        return about(it.entry) | {
            "old": _side(it.old),
            "new": _side(it.new),
            "difference": difference and difference.value,
        }

    return {
        "name": report.name,
        "status": report.status,
        "file": {"old": report.old_file, "new": report.new_file},
        "verdict": {"old": report.old_verdict, "new": report.new_verdict},
        "interchangeability": report.interchangeability and report.interchangeability.to_dict(lang),
        "inputs": [
            {"key": it.key, "name": it.name.say(lang), "unit": it.unit, "old": it.old, "new": it.new}
            for it in report.inputs
        ],
        "checks": list(map(change, report.checks)),
        "values": list(map(change, report.values)),
        "check_numbers": list(map(change, report.margins)),
        "rows": list(map(change, report.rows)),
        "formulas": list(map(change, report.formulas)),
        "printed": [about(it.entry) | {"old": it.old, "new": it.new} for it in report.printed],
        "text": [
            {"old": {"page": it.old_page, "text": it.old}, "new": {"page": it.new_page, "text": it.new}}
            for it in report.passages
        ],
        "pictures": report.pictures,
        "tolerated": report.tolerated,
        "notes": [note.say(lang) for note in report.notes],
    }


def _side(entry: Entry | None) -> dict[str, Any] | None:
    if entry is None:
        return None
    side = {"value": entry.value, "text": entry.text, "unit": entry.unit, "clause": entry.clause}
    side["formula"] = entry.formula or None
    if entry.kind == "value":
        return side | {"role": entry.role}
    return {
        "status": entry.status,
        **({"accepted": entry.accepted} if entry.accepted else {}),
        **side,
        "limit": {"min": entry.low, "max": entry.high},
        "limit_text": entry.limit_text,
    }


# A comparison as JUnit XML: a test case for each report.


def diff_junit(reports: ReportDiffs, lang: Lang) -> Iterator[str]:
    """Yield the document. A report that differs is a failure, whose text is the text output's."""
    counts = f'name="gostreport diff" tests="{len(reports)}" failures="{reports.differing}" errors="0"'
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<testsuites {counts}>\n  <testsuite {counts} skipped="0">\n'
    for report in reports:
        case = Element("testcase", classname="gostreport.diff", name=printable(report.name))
        case.set("file", printable(report.new_file or report.old_file or ""))
        if report.status != "same":
            text = report_text(report, lang)
            SubElement(case, "failure", type=report.status, message=text.partition("\n")[0]).text = text
        elif report.notes:
            SubElement(case, "system-out").text = "\n".join(remarks(report, lang))
        indent(case, level=2)
        yield f"    {tostring(case, encoding='unicode')}\n"
    yield "  </testsuite>\n</testsuites>\n"
