"""A sheet as plain text: its tables of parameters, its checks and its conclusion."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from gostreport.base.text import Lang
from gostreport.calc.conclusion import ARITHMETIC
from gostreport.calc.notation import PlainNotation
from gostreport.cases.case import Computed
from gostreport.document.model import (
    Block,
    CheckRow,
    Document,
    Heading,
    ItemList,
    Paragraph,
    ParameterRow,
    Table,
    VerdictBox,
)
from gostreport.document.sheet import sheet_document

_INDENT = " " * 7


def sheet_text(computed: Computed, lang: Lang) -> str:
    """Return the whole sheet for a terminal, which has no pages and so no strict layout. Only here is advice."""
    compact = replace(computed.case, document={**computed.case.document, "layout": "compact"})
    document = sheet_document(Computed(compact, computed.sheet), lang, with_advice=True)
    return "\n".join(_lines(document)).replace("\u00a0", " ") + "\n"


def _lines(document: Document) -> Iterator[str]:
    lang = document.lang
    yield f"{document.title} — {document.standard}"
    yield ARITHMETIC[document.cases[0].case.arithmetic].say(lang)
    for part in document.parts:
        if part.key in ("task", "sketch"):
            said = (it for it in part.blocks if isinstance(it, Paragraph) and it.kind in ("notice", "own"))
            yield from (line for block in said for line in _block(block, lang))
            continue
        if not any(isinstance(block, Heading) for block in part.blocks):
            yield from _title(part.title)
        # The end of the output is what stays on the screen, so the verdict goes last.
        for block in sorted(part.blocks, key=lambda block: isinstance(block, VerdictBox)):
            yield from _block(block, lang)


def _title(title: str) -> list[str]:
    return ["", title, "=" * len(title)]


def _block(block: Block, lang: Lang) -> Iterator[str]:
    match block:
        case Heading():
            yield from _title(block.title)
        case Paragraph(kind="text" | "remark" | "notice" | "own"):
            yield f"{block.lead} {block.text}".lstrip()
        case VerdictBox():
            yield str(block.text)
        case ItemList():
            yield f"{block.title}:"
            yield from (f"  - {line}" for line in block.lines)
        case Table():
            for group in block.groups:
                if group.title:
                    yield f"-- {group.title}"
                for row in group.rows:
                    if isinstance(row, ParameterRow):
                        yield f"{row.number:3}. {row.name}  [{row.clause}]"
                        yield from (_INDENT + line for line in _row(row, lang))
                    elif isinstance(row, CheckRow):
                        yield _check(row)


def _row(row: ParameterRow, lang: Lang) -> Iterator[str]:
    for gear, cell in enumerate(row.cells, len(row.cells) - 1):
        own = [it for it in row.formulas if it.value.id == cell.id or it.symbol != it.value.symbol]
        steps = [
            PlainNotation(lang, gear, numbers=it.numbers).write(it.value.formula) for it in own if it.value.formula
        ]
        if own and own[0].value.equation:
            yield " = ".join([*steps, "0"])
            steps = []
        value = f"{cell.text} {row.unit}" if row.unit and not cell.gap else cell.text
        yield " = ".join(filter(None, (cell.symbol, *steps, value))) + (f"  ({cell.gap})" if cell.gap else "")
    if row.source:
        yield f"({row.source})"


def _check(check: CheckRow) -> str:
    details = [] if check.value == "—" else [f"{check.value} ({check.limit})"]
    if check.note:
        details.append(str(check.note))
    line = f"{check.verdict:<14} {check.full_name}: {'; '.join(details)}"
    return f"{line}  [{check.clause}]" if check.clause else line
