"""The names that templates were given before they had `parts`. Offices' own templates use them, so they stay."""

from __future__ import annotations

from typing import Any

from markupsafe import Markup

from gostreport.calc.conclusion import ARITHMETIC, VERDICTS, describe_given
from gostreport.document.labels import LABELS
from gostreport.document.model import Document
from gostreport.document.selection import SECTIONS
from gostreport.document.wording import Wording
from gostreport.writers.html.symbols import prose_html

View = dict[str, Any]


def released_names(document: Document, context: View) -> View:
    """Return them for a sheet or a comparison, from the parts that its context has."""
    if document.kind not in ("sheet", "comparison"):
        return {}
    names = _sheet(document, context["part"]) if document.kind == "sheet" else _comparison(context)
    if page := context["title_page"]:
        approval = {"approval": page["approved"]["label"], "approver": page["approved"]["name"]}
        names["title_page"] = page | approval | {"signers": [(it["label"], it["name"]) for it in page["authors"]]}
    return names


def _of(part: View, kind: str) -> list[View]:
    return [block for block in part["blocks"] if block["kind"] == kind]


def _rows(table: View) -> list[list[View]]:
    return [group["rows"] for group in table["groups"]]


def _first(part: View, kind: str) -> View:
    """Return an empty block in place of one that the sheet leaves out."""
    return next(iter(_of(part, kind)), {"title": "", "text": "", "groups": []})


def _sheet(document: Document, shown: View) -> View:
    part = {key: shown.get(key, {"blocks": []}) for key in SECTIONS}
    lang, case, sheet = document.lang, document.cases[0].case, document.cases[0].sheet
    sections: list[View] = []
    for block in part["calculation"]["blocks"]:
        # A summary's one table has no heading.
        if block["kind"] == "heading" or block.get("key") == "main_results":
            sections.append({"key": "", "title": block["title"], "groups": [], "notes": []})
        if block["kind"] == "remark":
            sections[-1]["notes"].append(block["text"])
        elif block["kind"] == "calculation":
            sections[-1] |= block
    findings = [(block["title"], block["lines"]) for block in _of(part["conclusion"], "list")]
    if remarks := [block["text"] for block in _of(part["conclusion"], "own")]:
        findings.append((LABELS["remarks"].say(lang), remarks))
    purpose = [block["text"] for block in _of(part["task"], "own")]
    say = Wording(case.standard, lang, document.layout)
    return {
        "task": Markup(" ").join([*purpose, prose_html(case.standard.task.prose(lang))]),
        "arithmetic": ARITHMETIC[case.arithmetic].say(lang),
        "small_formulas": any(section.get("small") for section in sections),
        "verdict": sheet.verdict,
        "verdict_text": VERDICTS[sheet.verdict].say(lang),
        "summary": _rows(_of(part["task"], "summary")[0])[0],
        "inputs": _first(part["inputs"], "inputs") | {"notes": [it["text"] for it in _of(part["inputs"], "remark")]},
        "also_given": prose_html(say.sentence(describe_given(sheet))),
        "sections": sections,
        "checks": _rows(_first(part["checks"], "checks")),
        "findings": findings,
        "figures": _of(part["sketch"], "figure"),
        "about_figures": _first(part["sketch"], "legend")["text"],
        "drawing_tables": [table | {"parts": _rows(table)} for table in _of(part["drawing_tables"], "drawing")],
        "about_drawing_tables": _first(part["drawing_tables"], "legend")["text"],
    }


def _comparison(context: View) -> View:
    blocks, first = [], 1
    for part in (part for part in context["parts"] if part["key"] == "compared"):
        sections, (checks,) = _of(part, "compared"), _of(part, "compared_checks")
        *name_and_formula, symbol = sections[-1]["widths"]
        numbers = list(range(first, first := first + len(checks["heads"]) - 1))
        widths = dict(zip(("name", "formula"), (*name_and_formula, 0), strict=False)) | {"symbol": symbol}
        blocks.append({"numbers": numbers, "widths": widths, "sections": sections, "checks": _rows(checks)[0]})
    cases = _rows(_of(context["part"]["cases"], "cases")[0])[0]
    return {"chosen": context["t"]["chosen"], "cases": cases, "blocks": blocks}
