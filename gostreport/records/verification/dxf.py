"""Whether the DXF beside a PDF is the one that its case gives. No signature covers it."""

from __future__ import annotations

import contextlib
from pathlib import Path

from gostreport.base.errors import CaseError
from gostreport.base.text import LANGUAGES, Text
from gostreport.records.stored import StoredSheet
from gostreport.records.verification.findings import Finding, found
from gostreport.writers.formats import Style, render

_DIFFERS = Text(
    "{name} не совпадает с DXF, который даёт задание этого документа: файл изменён или остался от другого расчёта",
    "{name} is not the DXF that this document's case gives: it was edited, or is left from another calculation",
)
_OTHER_RELEASE = Text(
    "{name} не сверен: документ создан другим выпуском программы",
    "{name} was not compared, as another release made the document",
)


def dxf_beside(pdf: Path) -> Path | None:
    """Return the DXF that has a PDF's name."""
    return next((it for it in map(pdf.with_suffix, (".dxf", ".DXF")) if it.is_file()), None)


def judge_dxf(stored: StoredSheet, dxf: bytes, name: str) -> Finding:
    """Return "same", "differs" or "not_checked". Only the release that made a DXF makes it again to the byte."""
    from gostreport.document.drawing import stored_drawing
    from gostreport.records.verification.recompute import check_record
    from gostreport.writers.dxf.drawing import drawing_dxf

    recomputed = check_record(stored.record, stored.case_toml)
    if not (recomputed.is_ours and (computed := recomputed.computed)):
        return found("not_checked", _OTHER_RELEASE.fill(name=name))
    for lang in LANGUAGES:
        with contextlib.suppress(CaseError):
            if stored.gear:
                due = drawing_dxf(stored_drawing(computed, stored.gear, lang))
            else:
                due = render(computed, "dxf", Style(lang))
            if due.splitlines() == dxf.splitlines():
                return found("same")
    return found("differs", _DIFFERS.fill(name=name))
