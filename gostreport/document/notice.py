"""The change notice («Извещение об изменении»). It has the usual fields, and claims to follow no standard's form."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gostreport.base.text import Lang, Text, joined
from gostreport.document.layout import COMPACT
from gostreport.document.model import Block, Document, FormCell, FormTable, Paragraph, Part
from gostreport.document.title_block import ink_form_foot, print_date
from gostreport.version import __version__

#: The file's keywords, by which a notice is told from a sheet.
KEYWORDS = "gostreport notice"

#: The names of the fields, by their keys.
LABELS = {
    "department": Text("Подразделение", "Department"),
    "number": Text("Извещение", "Notice"),
    "designation": Text("Обозначение документа", "Designation of the document"),
    "revision": Text("Изм.", "Revision"),
    "date": Text("Дата выпуска", "Date of issue"),
    "due": Text("Срок изм.", "Change by"),
    "reason": Text("Причина", "Reason"),
    "code": Text("Код", "Code"),
    "stock": Text("Указание о заделе", "Parts already made"),
    "introduction": Text("Указание о внедрении", "Introduction"),
    "used_in": Text("Применяемость", "Used in"),
    "send_to": Text("Разослать", "Send to"),
    "author": Text("Составил", "Drawn up by"),
    "checker": Text("Проверил", "Checked by"),
    "tech_controller": Text("Т. контроль", "Technological control"),
    "norm_controller": Text("Н. контроль", "Norm control"),
    "approver": Text("Утвердил", "Approved by"),
    "entered_by": Text("Изменения внёс", "Entered by"),
}
SIGNERS = ("author", "checker", "tech_controller", "norm_controller", "approver", "entered_by")
_INSTRUCTIONS = ("stock", "introduction", "used_in", "send_to")

#: In mm.
_HEAD_COLUMNS, _CHANGE_COLUMNS = (43, 35, 51, 28, 20), (85, 46, 46)
_SIGNER_COLUMNS = (43, 62, 44, 28)

_NAME = Text("Извещение об изменении", "Change notice")
_CONTENT = Text("Содержание изменения", "The change")
_CHANGE_HEADS = (Text("Параметр", "Item"), Text("Имеется", "Is"), Text("Должно быть", "Shall be"))
_SIGNER_HEADS = (
    Text("Характер работы", "Role"),
    Text("Фамилия", "Name"),
    Text("Подпись", "Signature"),
    Text("Дата", "Date"),
)
_UNCHANGED = Text("Без изменений.", "No change.")
_ABOUT = Text(
    "Форма извещения на соответствие ГОСТ Р 2.503 не проверялась. Составлено программой gostreport {version}.",
    "The notice's form was not checked against GOST R 2.503. Made by gostreport {version}.",
    version=__version__,
)


class ChangedLine(NamedTuple):
    """What a document has, and what it shall have."""

    name: str
    old: str
    new: str


@dataclass(frozen=True)
class NoticeContent:
    """`fields` are by the keys of `LABELS`. `changes` are each under the name of what they are made in."""

    organization: str
    fields: Mapping[str, str]
    changes: Sequence[tuple[Text, Sequence[ChangedLine]]]
    statement_title: Text
    statement: Sequence[Text]
    attachments: Mapping[str, str]


def notice_document(content: NoticeContent, lang: Lang) -> Document:
    """Describe the notice. A field that is not given stays blank, to be filled in by hand."""
    title, number = _NAME.say(lang), content.fields.get("number", "")
    statement = [Paragraph(it.prose(lang)) for it in content.statement]
    about = Paragraph(_ABOUT.prose(lang), "remark")
    # However long the change is, it is signed on the first page.
    parts = [
        Part("head", 0, "", [_head(content.fields, lang), _signers(content.fields, lang)]),
        Part("interchangeability", 0, content.statement_title.say(lang), statement),
        Part("change", 0, _CONTENT.say(lang), [*_changes(content, lang), about]),
    ]
    fields = {"designation": number, "organization": content.organization, "keywords": KEYWORDS, "frame": False}
    foot = ink_form_foot(title, number, lang)
    return Document("notice", lang, COMPACT, title, "", fields, (), parts, foot=foot, attachments=content.attachments)


def _heads(names: Sequence[Text], lang: Lang) -> list[FormCell]:
    return [FormCell(it.say(lang), "head") for it in names]


def _head(fields: Mapping[str, str], lang: Lang) -> FormTable:
    texts = {**fields, "date": print_date(fields["date"], lang) if "date" in fields else ""}
    rows = []
    # Each band's keys, with the number of columns that they take.
    for band in (
        {"department": 1, "number": 1, "designation": 2, "revision": 1},
        {"date": 1, "due": 1, "reason": 2, "code": 1},
    ):
        rows.append([FormCell(LABELS[key].say(lang), "head", columns) for key, columns in band.items()])
        rows.append([FormCell(texts.get(key, ""), "value", columns) for key, columns in band.items()])
    rows += [[*_heads([LABELS[key]], lang), FormCell(texts.get(key, ""), columns=4)] for key in _INSTRUCTIONS]
    return FormTable(_HEAD_COLUMNS, rows)


def _changes(content: NoticeContent, lang: Lang) -> Iterator[Block]:
    for title, lines in content.changes:
        if lines:
            rows = [[FormCell(title.say(lang), "head", 3)], _heads(_CHANGE_HEADS, lang)]
            yield FormTable(_CHANGE_COLUMNS, rows + [list(map(FormCell, line)) for line in lines])
        else:
            yield Paragraph(joined((title, _UNCHANGED), ". ").prose(lang))


def _signers(fields: Mapping[str, str], lang: Lang) -> FormTable:
    rows = [list(map(FormCell, (LABELS[key].say(lang), fields.get(key, ""), "", ""))) for key in SIGNERS]
    return FormTable(_SIGNER_COLUMNS, [_heads(_SIGNER_HEADS, lang), *rows])
