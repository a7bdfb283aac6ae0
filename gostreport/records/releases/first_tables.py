"""Release 1.0.0's drawing tables of a Novikov pair, which chose the sizes to inspect by a rule of their own."""

from __future__ import annotations

from dataclasses import replace

from gostreport.calc.sheet import Sheet
from gostreport.document.model import Document, Table
from gostreport.document.rows import drawing_row
from gostreport.standards.drawing_tables import entries


def with_first_tables(document: Document) -> Document:
    """Return a replayed sheet of that release with the tables that it printed, and any other document as it is."""
    computed = document.cases[0]
    replay = computed.sheet.replay
    if not replay or replay.version >= (1, 1, 0) or computed.case.standard_id != "GOST 17744-72":
        return document
    [annex], gears = document.annexes, iter((1, 2))
    blocks = list(annex.blocks)
    for index, table in enumerate(blocks):
        if isinstance(table, Table):
            main, inspection, reference = table.groups
            rows = [
                drawing_row(it, document.lang) for it in entries(computed.sheet, _sizes(computed.sheet, next(gears)))
            ]
            blocks[index] = replace(table, groups=[main, replace(inspection, rows=rows), reference])
    return replace(document, annexes=[replace(annex, blocks=blocks)])


def _sizes(sheet: Sheet, gear: int) -> str:
    """The chord was always given, and the span too if every check of it passed."""
    chord, checks = f"s_y{gear} h_y{gear}", (f"span_width{gear}", f"span_on_arc{gear}", "arc_margin")
    is_measurable = all(id in sheet.checks and sheet.checks[id].status == "pass" for id in checks)
    return f"{chord} W{gear} z_n{gear}" if is_measurable else chord
