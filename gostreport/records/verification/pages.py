"""The finding on a sheet's pages.

`judge_pages` holds them against the document, cell by cell. What an office's templates have arranged in their own way
goes to `check_pages`, which knows no layout: it looks for what any layout must print, and for what none may.
"""

from __future__ import annotations

import copy
import re
from dataclasses import replace

from gostreport.base.escaping import one_line
from gostreport.base.text import LANGUAGES, Text
from gostreport.calc.record import Record
from gostreport.cases.case import Computed
from gostreport.document.selection import shown_sections
from gostreport.document.sheet import sheet_document
from gostreport.document.words import printed_words
from gostreport.records.pages.grid import RuledPages
from gostreport.records.pages.numbers import numbers_in
from gostreport.records.pages.rows import RowFinder, SoughtRow, leaves, texts_in
from gostreport.records.pages.text import PageText, read_pages
from gostreport.records.releases import verdict_sentences
from gostreport.records.stored import StoredSheet
from gostreport.records.verification.cells import OTHER_VERDICT, ROWS_LEFT_OUT, PageFindings, check_cells, language_of
from gostreport.records.verification.findings import Finding, found, listed
from gostreport.records.verification.recompute import Recomputation
from gostreport.standards import STANDARDS
from gostreport.standards.drawing_tables import finished_drawings

#: A sentence may quote a standard's number or an office's own.
_PROSE = re.compile(r"\b(?!(?:(?:arc)?(?:sin|cos|c?tg|tan|cot)|min|max|inv|lg|ln)\b)[^\W\d]{2,}|[0-9]-[0-9]")

_MISSING = Text("на страницах нет: {items}", "the pages do not show: {items}")
_MISLABELLED = Text("на страницах другое значение: {items}", "the pages give another value for: {items}")
_STRAY = Text("на страницах есть числа не из этого расчёта: {items}", "numbers of no part of this calculation: {items}")
_OVERLAID = Text("поверх текста что-то наложено на страницах: {items}", "something lies over the pages: {items}")
_NO_DOCUMENT = Text(
    "запись не воспроизводится, поэтому страницы не сверены по ячейкам",
    "the record is not reproduced, so the pages were not compared cell by cell",
)


def judge_pages(
    sheet: StoredSheet, ruled: RuledPages, recomputed: Recomputation, *, stamps_judged: bool = False
) -> Finding:
    """Judge a sheet's pages. With `stamps_judged`, a signature that lies on the print has been objected to already."""
    record, computed = sheet.record, recomputed.computed
    if sheet.gear:
        from gostreport.records.verification.drawing import judge_drawing

        computed = computed and _with_stored_checks(computed, record)
        return judge_drawing(sheet, ruled, computed, same_layout=recomputed.is_ours, stamps_judged=stamps_judged)
    findings = PageFindings(gaps=[_NO_DOCUMENT])
    if computed:
        document = sheet_document(_with_stored_checks(computed, record), language_of(ruled, record))
        findings = check_cells(ruled, document, record, same_words=recomputed.is_ours)
    if covered := [it.number for it in ruled.pages if it.covered or (it.stamped_over and not stamps_judged)]:
        findings.faults.insert(0, _OVERLAID.fill(items=listed(covered)))
    if findings.faults:
        return found("differ", *findings.faults, *findings.gaps)
    if not findings.gaps:
        return found("shown", *findings.remarks)
    loose = check_pages(read_pages(sheet.pdf, ""), record, computed)
    status = "differ" if loose.status == "differ" else "partial"
    return found(status, *dict.fromkeys((*loose.notes, *findings.gaps, *findings.remarks)))


def _with_stored_checks(computed: Computed, record: Record) -> Computed:
    """A check that was added since is on no page, and has no part in the verdict there."""
    if list(computed.sheet.checks) == list(record["checks"]):
        return computed
    sheet = copy.copy(computed.sheet)
    sheet.checks = {id: computed.sheet.checks[id] for id in record["checks"]}
    return Computed(computed.case, sheet)


def check_pages(pages: PageText, record: Record, computed: Computed | None) -> Finding:
    """Hold the pages' text against a record. `computed` is its sheet, if recomputing gave that very record."""
    document = record["case"].get("document")
    document = document if isinstance(document, dict) else {}
    finder = RowFinder(pages.text, record)
    values = finder.values
    due = [it for it in values if not (document.get("detail") == "brief" and it.entry.get("role") == "auxiliary")]
    rows = {value.id: list(finder.matches(value)) for value in values}
    absent = [value for value in due if not finder.count(value)]
    # An office's template may round a row or drop it, name and all; but it may not drop a main dimension.
    missing: list[object] = [
        value
        for value in absent
        if None in rows[value.id] or (not rows[value.id] and (_is_main(value, record) or len(absent) == len(due)))
    ]
    if (designation := document.get("designation")) and not finder.has(designation):
        missing.append(one_line(designation))
    missing += _unfinished(finder, computed) if computed else []
    mislabelled = [value for value in values if False in rows[value.id]] + _misequated(due, finder)
    lists = (
        (_MISSING, missing),
        (_MISLABELLED, list(dict.fromkeys(map(str, mislabelled)))),
        (_STRAY, _stray(pages.text, record, computed) if computed else []),
    )
    notes = [text.fill(items=listed(items)) for text, items in lists if items]
    notes += (OTHER_VERDICT.fill(verdict=sentence) for sentence in _other_verdicts(finder, record))
    if notes:
        return found("differ", *notes)
    return found("partial", ROWS_LEFT_OUT.fill(items=listed(absent))) if absent else found("shown")


def _unfinished(finder: RowFinder, computed: Computed) -> list[str]:
    """Return the case's limit deviations and drawing numbers that the drawing tables do not show as they should."""
    if "drawing_tables" not in shown_sections(computed.case):
        return []
    inputs = computed.case.inputs
    tables = finished_drawings(computed.case.standard, computed.sheet, inputs).tables
    entries = (entry for table in tables for part in table.parts for entry in part if entry.key in inputs)
    return [
        it.key
        for it in entries
        if not any(finder.has(it.print(lang) + "".join(it.print_limits(lang))) for lang in LANGUAGES)
    ]


def _is_main(value: SoughtRow, record: Record) -> bool:
    standard = STANDARDS.get(record["standard"])
    return standard is not None and any(value.id in (id, f"{id}1", f"{id}2") for id in standard.summary)


def _other_verdicts(finder: RowFinder, record: Record) -> list[str]:
    """Return the printed verdicts that are not the record's. A user's remark may quote one, beside the true one."""
    printed = {sentence: verdict for verdict, sentence in verdict_sentences() if finder.has(sentence)}
    others = [sentence for sentence, verdict in printed.items() if verdict != record["verdict"]]
    return [sentence for sentence in others if not (len(others) < len(printed) and finder.is_users(sentence))]


def _misequated(due: list[SoughtRow], finder: RowFinder) -> list[SoughtRow]:
    """Return the results that are printed as `symbol = number`, but never with their own number."""
    results = [value for value in due if value.symbol and value.entry.get("origin") == "formula"]
    stated = finder.equations()
    right = [it for it in results if it.number and it.number.key in stated.get(it.symbol, ())]
    wrong = [it for it in results if it.symbol in stated and it not in right]
    # Where results have a column of their own, what follows `=` is only the start of a formula.
    return wrong if 2 * len(right) > len(results) else []


def _stray(text: str, record: Record, computed: Computed) -> list[str]:
    """Return the fine numbers of cells and formulas that neither the record nor the calculation accounts for."""
    known = {abs(it) for it in leaves(record) if isinstance(it, int | float)}
    known |= {abs(number.value) for it in texts_in(record) for number in numbers_in(it)}
    runs = (run for run in re.split("[\t\n]", text.replace("−", " ")) if not _PROSE.search(run))
    fine = {number for run in runs for number in numbers_in(run) if number.is_fine}
    stray = [it for it in fine if it.value not in known and not any(map(it.is_rounding_of, known))]
    if stray:
        own = {abs(number.key) for number in numbers_in(_sheet_text(computed))}
        stray = [number for number in stray if number.key not in own]
    return sorted(number.text for number in stray)


def _sheet_text(computed: Computed) -> str:
    """Return all that the full sheet says: its notes and figures have numbers that the record does not keep."""
    full = Computed(replace(computed.case, document={}), computed.sheet)
    return "\n".join(printed_words(sheet_document(full, "ru")))
