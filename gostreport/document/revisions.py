"""A document's revisions: all of them on the change sheet, and the present one in the title block."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from gostreport.base.text import Lang, Prose, Text
from gostreport.cases.case import Case
from gostreport.document.author import Author
from gostreport.document.model import Block, ChangeSheet, Paragraph, Part
from gostreport.document.title_block import print_date

#: It has a `number`, and may have a `notice`, a `date` and a `reason`.
Revision = Mapping[str, Any]

_SHEET_NUMBERS = Text("Номера листов (страниц)", "Numbers of the sheets (pages)")
#: The change sheet's columns by their keys, with their widths in mm. The narrow ones need soft hyphens.
_COLUMNS = {
    "number": (10, Text("Изм.", "Rev.")),
    "changed": (16, Text("изме\u00adнённых", "changed")),
    "replaced": (16, Text("заме\u00adнённых", "replaced")),
    "new": (13, Text("новых", "new")),
    "cancelled": (19, Text("аннули\u00adрованных", "cancelled")),
    "pages": (19, Text("Всего листов (страниц) в доку\u00adменте", "Sheets (pages) in the document")),
    "notice": (28, Text("Номер документа", "Document number")),
    "letter": (22, Text("Входящий номер сопроводи\u00adтельного документа и дата",
                        "Number and date of the covering letter")),
    "signature": (17, Text("Подпись", "Signature")),
    "date": (17, Text("Дата", "Date")),
}  # fmt: skip
#: The rows of a strict sheet's page, which has room for later entries by hand.
_ROWS = 20
#: A sheet is built anew for each revision, so a notice replaces all its pages.
_ALL = Text("Все", "All")
_REASON = Text("Причина изменения\u00a0{number}:", "Reason for revision\u00a0{number}:")
#: The fewest letters in a line of a reason, and of a notice's number in its column.
_REASON_LETTERS, _NOTICE_LETTERS = 60, 12


def fields_of(case: Case) -> dict[str, Any]:
    """Return the `[document]` table with the `revision`, `notice` and `revision_date` of the title block's change row.

    The present revision is the one that the table names, or else the last.
    """
    fields = case.document
    named = [it for it in case.revisions if "revision" not in fields or str(it["number"]) == fields["revision"]]
    if not named:
        return dict(fields)
    present = named[-1]
    row = {"revision": str(present["number"]), "notice": present.get("notice"), "revision_date": present.get("date")}
    return dict(fields) | {key: text for key, text in row.items() if text}


def change_sheet(author: Author, revisions: Sequence[Revision]) -> Part:
    """Return the record of changes. The form has no column for the reasons, so they follow it."""
    fields, lang, listed = author.fields, author.lang, list(revisions)
    if "revision" in fields and fields["revision"] not in (str(it["number"]) for it in listed):
        listed.append({"number": fields["revision"], "date": fields.get("date")})
    rows = [_row(it, lang) for it in listed]
    if author.layout.strict:
        rows += ([""] * len(_COLUMNS) for _ in range(_ROWS - sum(map(_rows_taken, listed))))
    widths, heads = zip(*((width, head.say(lang)) for width, head in _COLUMNS.values()), strict=True)
    blocks: list[Block] = [ChangeSheet(heads, _SHEET_NUMBERS.say(lang), widths, rows)]
    for revision in listed:
        if reason := revision.get("reason"):
            blocks.append(Paragraph(Prose([reason]), "own", _REASON.fill(number=str(revision["number"])).say(lang)))
    return Part("changes", 0, author.label("changes"), blocks)


def _row(revision: Revision, lang: Lang) -> list[str]:
    cells = {"number": str(revision["number"])}
    if notice := revision.get("notice"):
        cells |= {"replaced": _ALL.say(lang), "notice": notice}
    if date := revision.get("date"):
        cells["date"] = print_date(date, lang, short=True)
    return [cells.get(key, "") for key in _COLUMNS]


def _rows_taken(revision: Revision) -> int:
    """Estimate how many blank rows give way to a revision and its reason, so that they do not spill off the page."""
    rows = 1 + len(revision.get("notice", "")) // _NOTICE_LETTERS
    if reason := revision.get("reason"):
        rows += 1 + len(reason) // _REASON_LETTERS
    return rows
