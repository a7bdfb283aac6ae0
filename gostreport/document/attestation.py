"""The certifying sheet («Информационно-удостоверяющий лист»), with the fields of GOST R 21.101-2020, form 15."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import dataclass

from gostreport.base.text import Lang, Text, joined
from gostreport.document.layout import COMPACT
from gostreport.document.model import Block, Document, FormCell, FormTable, Paragraph, Part
from gostreport.document.title_block import ink_form_foot, print_date
from gostreport.version import __version__

#: The file's keywords, by which a certifying sheet is told from a calculation sheet or a scan.
MARK = "gostreport: certifying sheet"
SUFFIX = "-УЛ"

#: In mm. Each band joins these columns in its own way; the checksum's four hold 64 digits on one line.
_COLUMNS = (14, 28, 30, 23, 50, 32)

_NAME = Text("Информационно-удостоверяющий лист", "Certifying sheet")
#: Each band's heads, with the number of columns that they take.
_DOCUMENT = (
    (Text("Номер п/п", "No."), 1),
    (Text("Обозначение документа", "Designation of the document"), 2),
    (Text("Наименование документа", "Title of the document"), 2),
    (Text("Номер последнего изменения (версии)", "Number of the last revision (version)"), 1),
)
_CHECKSUM = ((Text("Алгоритм", "Algorithm"), 2), (Text("Контрольная сумма", "Checksum"), 4))
_FILE = (
    (Text("Наименование файла", "File name"), 4),
    (Text("Дата и время последнего изменения файла", "Date and time of the file's last change"), 1),
    (Text("Размер файла, байт", "File size, bytes"), 1),
)
_SIGNERS = (
    (Text("Характер работы", "Role"), 2),
    (Text("Фамилия", "Name"), 2),
    (Text("Подпись", "Signature"), 1),
    (Text("Дата подписания", "Date of signing"), 1),
)
_COPYING = Text(
    "При копировании и пересылке дата файла может измениться; его размер и контрольная сумма при этом сохраняются.",
    "Copying or sending a file may change its date; its size and its checksum stay the same.",
)
_MADE_BY = Text("Составлено программой gostreport {version}.", "Made by gostreport {version}.", version=__version__)


@dataclass(frozen=True)
class CertifiedFile:
    """A document and its file. `modified` is in the zone that is to be printed; `signers` are roles with names."""

    designation: str
    title: str
    revision: str
    checksum: str
    name: str
    modified: datetime.datetime
    size: int
    signers: Sequence[tuple[Text, str]]


def attestation_document(
    files: Sequence[CertifiedFile],
    designation: str,
    organization: str,
    algorithm: Text,
    remark: Text | None,
    lang: Lang,
) -> Document:
    """Describe the sheet for these files. `designation` gains the suffix; `remark` is about the algorithm."""
    title, own = _NAME.say(lang), designation.removesuffix(SUFFIX) + SUFFIX
    blocks: list[Block] = [_bands(number, file, algorithm.say(lang), lang) for number, file in enumerate(files, 1)]
    blocks.append(Paragraph(joined(filter(None, (remark, _COPYING, _MADE_BY)), " ").prose(lang), "remark"))
    fields = {"designation": own, "organization": organization, "keywords": MARK, "frame": False}
    parts = [Part("files", 0, "", blocks)]
    return Document("attestation", lang, COMPACT, title, "", fields, (), parts, foot=ink_form_foot(title, own, lang))


def _bands(number: int, file: CertifiedFile, algorithm: str, lang: Lang) -> FormTable:
    bands: dict[Sequence[tuple[Text, int]], Sequence[Sequence[str]]] = {
        _DOCUMENT: [(str(number), file.designation, file.title, file.revision or "—")],
        _CHECKSUM: [(algorithm, file.checksum)],
        _FILE: [(file.name, _print_time(file.modified, lang), str(file.size))],
        _SIGNERS: [(role.say(lang), name, "", "") for role, name in file.signers],
    }
    rows: list[list[FormCell]] = []
    for heads, lines in bands.items():
        rows.append([FormCell(head.say(lang), "head", columns) for head, columns in heads])
        rows += [[FormCell(text, "value", head[1]) for text, head in zip(line, heads, strict=True)] for line in lines]
    return FormTable(_COLUMNS, rows)


def _print_time(moment: datetime.datetime, lang: Lang) -> str:
    """The seconds are cut, not rounded, as in a file's properties."""
    offset = f"{moment:%z}"
    return f"{print_date(moment.date().isoformat(), lang)}\u00a0{moment:%H:%M:%S} (UTC{offset[:3]}:{offset[3:5]})"
