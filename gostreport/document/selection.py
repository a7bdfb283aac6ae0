"""What a sheet shows of its calculation: its sections, and a summary's rows and checks.

The task and the conclusion are always shown. They have the verdict, and every warning and failure.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from gostreport.base.errors import CaseError, Problem
from gostreport.base.escaping import one_line
from gostreport.base.text import Text
from gostreport.calc.checks import Check
from gostreport.calc.rows import Row, Section
from gostreport.calc.sheet import Sheet
from gostreport.cases.case import Case

#: In their order on the sheet.
SECTIONS = ("task", "sketch", "inputs", "calculation", "checks", "conclusion", "drawing_tables")
_ALWAYS = {"task", "conclusion"}
#: A summary has the basic geometry, and those of the measured sizes that go on a drawing.
_MAIN_ROLES = {"geometry": ("drawing", "main"), "measurement": ("drawing",)}
#: How a clause of table 4 begins. That table judges the quality of the mesh.
_QUALITY = "4."

_UNKNOWN = Text(
    "раздела «{name}» нет; перечислите через запятую нужные из: {known}",
    "there is no section “{name}”; list the wanted ones, with commas, from: {known}",
)


def usual_sections(case: Case) -> list[str]:
    """Return the sections of a case that does not choose them."""
    is_summary = case.document.get("detail") == "summary"
    return [key for key in SECTIONS if not (is_summary and key == "drawing_tables")]


def shown_sections(case: Case) -> list[str]:
    """Return the keys of the sections to print, or raise `CaseError` if the case names one that does not exist."""
    chosen = dict.fromkeys(re.findall(r"[^\s,;]+", case.document.get("sections", "").lower()))
    if unknown := [name for name in chosen if name not in SECTIONS]:
        texts = (_UNKNOWN.fill(name=one_line(name), known=", ".join(SECTIONS)) for name in unknown)
        raise CaseError(case.source, [Problem("document.sections", text) for text in texts])
    if not chosen:
        return usual_sections(case)
    return [key for key in SECTIONS if key in chosen or key in _ALWAYS]


def main_results(sheet: Sheet) -> Iterator[tuple[Section, list[Row]]]:
    """Yield each table that a summary draws on, with the rows that it takes."""
    for section in sheet.sections:
        roles = _MAIN_ROLES.get(section.key, ())
        rows = [row for group in section.groups for row in group.rows if row.role in roles and not row.superseded]
        if rows:
            yield section, rows


def main_checks(sheet: Sheet) -> list[Check]:
    """Return the checks of table 4, and any other that is not met. Without such a table, all that were made."""
    rules = [check for check in sheet.checks.values() if check.kind == "rule"]
    main = {check.id for check in rules if check.clause.startswith(_QUALITY)}
    main = main or {check.id for check in rules if check.status != "skipped"}
    return [check for check in sheet.checks.values() if check.id in main or check.status in ("warn", "fail")]
