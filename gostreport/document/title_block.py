"""What the ESKD title blocks say (GOST 2.104, forms 1, 2 and 2a), in mm from the page's top left corner."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from gostreport.base.text import Lang, Text
from gostreport.document.layout import layout_of
from gostreport.document.model import FormCell, FormTable

_BOTTOM = 292
_COLUMNS = (20, 27, 37, 60, 75, 85)

#: In mm: the columns of what stands in place of a title block, on a form that is signed in ink.
_FOOT_COLUMNS = (45, 98, 17, 17)
_STAGE, _SHEET, _SHEETS = Text("Лит.", "Stage"), Text("Лист", "Sheet"), Text("Листов", "Sheets")
_CHANGE_HEADS = (
    Text("Изм.", "Rev."),
    _SHEET,
    Text("№ докум.", "Doc. no."),
    Text("Подп.", "Sign."),
    Text("Дата", "Date"),
)
#: The role of «Т. контр.», which only a drawing has.
TECH_CONTROLLER = "tech_controller"
#: Each role's label.
_ROLES = {
    "developer": Text("Разраб.", "Developed"),
    "checker": Text("Пров.", "Checked"),
    TECH_CONTROLLER: Text("Т. контр.", "Tech. ctrl."),
    "norm_controller": Text("Н. контр.", "Norm ctrl."),
    "approver": Text("Утв.", "Approved"),
}
#: The roles of form 2 and of form 1, from the top down. One row is spare.
_SHEET_ROWS = ("developer", "checker", "", "norm_controller", "approver")
_DRAWING_ROWS = ("developer", "checker", TECH_CONTROLLER, "", "norm_controller", "approver")
#: In the change row: the sheet was issued in place of an earlier one.
_REPLACED = Text("Зам.", "Repl.")
_SIGNED = Text("Подп. и дата", "Sign. and date")
#: The margin strip from the bottom up: each cell's length, label and key.
_STRIP = (
    (25, Text("Инв. № подл.", "Orig. inv. no."), "inventory_number"),
    (35, _SIGNED, ""),
    (25, Text("Взам. инв. №", "Repl. inv. no."), "replaced_inventory_number"),
    (25, Text("Инв. № дубл.", "Dupl. inv. no."), "duplicate_inventory_number"),
    (35, _SIGNED, ""),
)


@dataclass(frozen=True)
class Box:
    """A place for text of at most `size` pt. A "turned" one reads upwards from (x, y)."""

    x: float
    y: float
    width: float
    height: float
    text: str = ""
    size: float = 0
    kind: Literal["", "left", "turned", "page", "pages"] = ""
    #: `sign-<role>` for a signature's field.
    id: str = ""


class TitleBlock(NamedTuple):
    """Form 2 of a first page or form 2a of a later one: where its title block begins, and its texts.

    A title page has only the margin strip, so its `top` is the frame's foot.
    """

    first: bool
    top: int
    boxes: list[Box]
    #: The left edge of the version's cell, or 0 without one.
    version: int = 0


def print_date(iso: str, lang: Lang, *, short: bool = False) -> str:
    """Print a case's date."""
    year, month, day = iso.split("-")
    if short:
        return f"{day}.{month}.{year[2:]}"
    return f"{day}.{month}.{year}" if lang == "ru" else iso


def first_form(document: Mapping[str, Any], title: str, lang: Lang, name: str = "") -> TitleBlock:
    """Form 2. The document's `name` stands under the product's, in the same cell."""
    top, name_height = _BOTTOM - 40, 6 if name else 0
    boxes = [
        *_common(document, lang, top),
        *_signers(document, lang, _SHEET_ROWS),
        *_designation(document, lang, top, 205),
        Box(85, top + 15, 70, 25 - name_height, title, 12),
        Box(85, _BOTTOM - name_height, 70, name_height, name, 10),
        Box(155, top + 15, 15, 5, _STAGE.say(lang)),
        Box(170, top + 15, 15, 5, _SHEET.say(lang)),
        Box(185, top + 15, 20, 5, _SHEETS.say(lang)),
        Box(160, top + 20, 5, 5, document.get("letter", "")),
        Box(170, top + 20, 15, 5, size=9, kind="page"),
        Box(185, top + 20, 20, 5, size=9, kind="pages"),
        Box(155, top + 25, 50, 15, document.get("organization", ""), 11),
    ]
    return TitleBlock(True, top, _filled(boxes, document), 195 if "version" in document else 0)


def drawing_form(
    document: Mapping[str, Any], title: str, lang: Lang, *, material: str, mass: str, scale: str
) -> TitleBlock:
    """Form 1, as it stands on A4. The version's cell is of a later edition, whose form 1 was not seen."""
    top = _BOTTOM - 55
    boxes = [
        *_common(document, lang, top + 10),
        *_signers(document, lang, _DRAWING_ROWS),
        Box(85, top, 120, 15, document.get("designation", ""), 20),
        Box(85, top + 15, 70, 25, title, 18),
        Box(155, top + 15, 15, 5, _STAGE.say(lang)),
        Box(170, top + 15, 17, 5, Text("Масса", "Mass").say(lang)),
        Box(187, top + 15, 18, 5, Text("Масштаб", "Scale").say(lang)),
        Box(160, top + 20, 5, 15, document.get("letter", ""), 12),
        Box(170, top + 20, 17, 15, mass, 14),
        Box(187, top + 20, 18, 15, scale, 14),
        # The only sheet of a document has no number.
        Box(155, top + 35, 20, 5, _SHEET.say(lang), kind="left"),
        Box(175, top + 35, 30, 5, f"{_SHEETS.say(lang)} 1", kind="left"),
        Box(85, top + 40, 70, 15, material, 12),
        Box(155, top + 40, 50, 15, document.get("organization", ""), 12),
    ]
    return TitleBlock(True, top, _filled(boxes, document))


def next_form(document: Mapping[str, Any], lang: Lang) -> TitleBlock:
    """Form 2a."""
    top = _BOTTOM - 15
    boxes = [
        *_common(document, lang, top),
        *_designation(document, lang, top, 195),
        Box(195, top, 10, 7, _SHEET.say(lang)),
        Box(195, top + 7, 10, 8, size=10, kind="page"),
    ]
    return TitleBlock(False, top, _filled(boxes, document), 185 if "version" in document else 0)


def title_form(document: Mapping[str, Any], lang: Lang) -> TitleBlock:
    """The title page's frame."""
    return TitleBlock(False, _BOTTOM, _filled(list(_strip(document, lang)), document))


def ink_form_foot(title: str, designation: str, lang: Lang) -> FormTable:
    """Return what a certifying sheet or a notice has at the foot of each page, in place of a title block."""
    heads = [FormCell(it.say(lang), "head") for it in (_SHEET, _SHEETS)]
    upper = [FormCell(title, rows=2), FormCell(designation, rows=2), *heads]
    return FormTable(_FOOT_COLUMNS, [upper, [FormCell("", "page"), FormCell("", "pages")]])


def _filled(boxes: list[Box], document: Mapping[str, Any]) -> list[Box]:
    least = layout_of(document).frame_size
    shown = (box for box in boxes if box.text or box.id or box.kind in ("page", "pages"))
    return [replace(box, size=max(box.size, least)) for box in shown]


def _signers(document: Mapping[str, Any], lang: Lang, rows: tuple[str, ...]) -> Iterator[Box]:
    """A role's signature field takes in the name's cell too when the case names nobody."""
    for row, role in enumerate(rows):
        y, start = _BOTTOM - 5 * (len(rows) - row), 60 if role in document else 37
        if role:
            yield Box(20, y, 17, 5, _ROLES[role].say(lang), kind="left")
            yield Box(37, y, 23, 5, document.get(role, ""), kind="left")
            yield Box(start, y, 85 - start, 5, id=f"sign-{role}")


def _designation(document: Mapping[str, Any], lang: Lang, top: int, right: int) -> Iterator[Box]:
    """A version takes a cell from the right end of the designation's."""
    if "version" in document:
        right -= 10
        yield Box(right, top, 10, 5, Text("Вер.", "Ver.").say(lang))
        yield Box(right, top + 5, 10, 10, document["version"], 10)
    yield Box(85, top, right - 85, 15, document.get("designation", ""), 18)


def _strip(document: Mapping[str, Any], lang: Lang) -> Iterator[Box]:
    y = _BOTTOM
    for length, label, key in _STRIP:
        yield Box(8, y, length, 5, label.say(lang), kind="turned")
        yield Box(13, y, length, 7, document.get(key, ""), 9, "turned")
        y -= length


def _common(document: Mapping[str, Any], lang: Lang, top: int) -> Iterator[Box]:
    """The margin strip, and the three rows of the table of changes that begin at `top`."""
    yield from _strip(document, lang)
    for x, end, head in zip(_COLUMNS, _COLUMNS[1:], _CHANGE_HEADS, strict=False):
        yield Box(x, top + 10, end - x, 5, head.say(lang))
    yield Box(20, top + 5, 7, 5, document.get("revision", ""))
    if "notice" in document:
        yield Box(27, top + 5, 10, 5, _REPLACED.say(lang))
        yield Box(37, top + 5, 23, 5, document["notice"])
    if "revision" in document and (date := document.get("revision_date", document.get("date"))):
        yield Box(75, top + 5, 10, 5, print_date(date, lang, short=True))
