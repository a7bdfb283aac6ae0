"""Reading what the program wrote earlier: records, and the PDFs that carry them."""

from __future__ import annotations

import contextlib
import json
import re
import threading
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, cast

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import printable
from gostreport.base.files import read_bytes
from gostreport.base.signed import SIGNING_ROLES
from gostreport.base.text import Text
from gostreport.calc.record import CASE_FILE, FORMAT, RECORD_FILE, Record
from gostreport.document import drawing, notice
from gostreport.document.attestation import MARK
from gostreport.records.streams import DAMAGED, STREAM_MEGABYTES, require_measured
from gostreport.standards.bodies import BODY_TABLES

MEGABYTES = 100
#: The most that a case or a record may take. The largest records have a fiftieth of it.
ATTACHMENT_MEGABYTES = 10
#: A scanned page at 600 dpi in colour is a stream of 100 MB.
_SCAN_MEGABYTES = 500

OtherKind = Literal["comparison", "attestation", "scan", "drawing", "notice"]
_OTHER_KINDS: dict[OtherKind, Text] = {
    "comparison": Text("сравнение вариантов", "a comparison"),
    "attestation": Text("удостоверяющий лист", "a certifying sheet"),
    "scan": Text("скан из архива", "a scan from an archive"),
    "drawing": Text("рабочий чертёж", "a working drawing"),
    "notice": Text("извещение об изменении", "a change notice"),
}
#: A notice's keywords begin so.
NOTICE_MARK = notice.KEYWORDS
#: The gear that a drawing with these keywords shows.
_DRAWN_GEARS = {drawing.KEYWORDS.format(gear=name): gear for gear, name in BODY_TABLES.items()}
_SHARED_WITH_DRAWINGS = ("organization", "revision", "lang", *SIGNING_ROLES)
#: How an archive, and `archive get`, name a scan.
_SCAN = re.compile(r"(.*\.)?scan-[0-9]+\.pdf")

#: PDFium must not be called by two threads at once, even for different documents.
_PDFIUM = threading.RLock()

_TOO_LARGE = Text(
    "{source}: вложение {name} больше {limit} МБ, а у листа таких не бывает; возьмите неповреждённую копию",
    "{source}: the attachment {name} is over {limit} MB, as no sheet's is; get a whole copy",
)
_FOREIGN = Text(
    "{source}: в этом PDF нет вложений {case} и {record}; возьмите лист, созданный командой gostreport build",
    "{source}: this PDF has no {case} and {record} attached; take a sheet made by gostreport build",
    case=CASE_FILE,
    record=RECORD_FILE,
)
_NOT_A_RECORD = Text(
    "{source}: запись результатов повреждена ({what}); создайте её заново командой gostreport build",
    "{source}: the record is damaged ({what}); make it again with gostreport build",
)
_PASSED_OVER = Text(
    "{path}: пропущен: это {kind}, а не расчётный лист", "{path}: passed over: it is {kind}, not a calculation sheet"
)
_NEWER = Text(
    "{source}: запись формата {format} создана более новой версией; обновите gostreport",
    "{source}: a record of format {format} comes from a newer version; upgrade gostreport",
)


@dataclass(frozen=True)
class StoredSheet:
    """A sheet's or a drawing's PDF and its two attachments, byte for byte."""

    pdf: bytes
    case_toml: bytes
    record_json: bytes
    record: Record
    #: The gear that a working drawing shows, 1 or 2; None for a sheet.
    gear: int | None = None
    #: The Title among the file's properties.
    pdf_title: str = ""

    @property
    def designation_key(self) -> str:
        """The key of the case that gives its designation."""
        return f"gear.designation{self.gear}" if self.gear else "document.designation"

    @property
    def fields(self) -> dict[str, Any]:
        """Its own `[document]` table. A drawing has its gear's designation and name, and no inventory numbers."""
        document, inputs = (table_of(self.record["case"], name) for name in ("document", "gear"))
        if not self.gear:
            return {key: value for key, value in document.items() if key != "tech_controller"}
        designation = str(inputs.get(f"designation{self.gear}", ""))
        title = " ".join(self.pdf_title.split()).removeprefix(" ".join(designation.split())).strip()
        shared = {key: value for key, value in document.items() if key in _SHARED_WITH_DRAWINGS}
        return shared | {"designation": designation, "title": title}


def table_of(case: Mapping[str, Any], name: str) -> dict[str, Any]:
    """Return a table of a stored case, which may hold anything; an empty one if it has none."""
    table = case.get(name)
    return table if isinstance(table, dict) else {}


def parse_record(data: bytes, source: object) -> Record:
    """Return a record of any released format as one of today's."""
    try:
        record = json.loads(data)
    except (ValueError, RecursionError):
        raise damaged_record(source, "JSON") from None
    format = record.get("format") if isinstance(record, dict) else None
    if isinstance(format, int) and format > FORMAT:
        raise GostreportError(_NEWER.fill(source=source, format=format))
    if format != FORMAT:
        raise damaged_record(source, "format")
    if what := next(_faults(record), None):
        raise damaged_record(source, what)
    return cast(Record, record)


def damaged_record(source: object, what: str) -> GostreportError:
    """Return the error for a record whose field `what` is wrong."""
    return GostreportError(_NOT_A_RECORD.fill(source=source, what=what))


def _faults(record: dict[str, Any]) -> Iterator[str]:
    yield from (key for key in ("standard", "verdict") if not isinstance(record.get(key), str))
    yield from (key for key in ("case", "values", "checks") if not isinstance(record.get(key), dict))
    for table, needed in (("values", "value"), ("checks", "status")):
        yield from (f"{table}.{id}" for id, it in record[table].items() if not (isinstance(it, dict) and needed in it))


@contextlib.contextmanager
def open_pdf(data: bytes, source: object, megabytes: int = STREAM_MEGABYTES) -> Iterator[Any]:
    """Yield a pypdfium2 document. A file cut short is refused, though a viewer might repair it.

    So is one with a stream of over `megabytes`, since PDFium would inflate it whole.
    """
    import pypdfium2

    if b"%%EOF" not in data[-64:]:
        raise GostreportError(DAMAGED.fill(source=source))
    require_measured(data, source, megabytes)
    try:
        with _PDFIUM, contextlib.closing(pypdfium2.PdfDocument(data)) as document:
            yield document
    except pypdfium2.PdfiumError:
        raise GostreportError(DAMAGED.fill(source=source)) from None


def parse_sheet(data: bytes, source: object) -> StoredSheet:
    """Take a sheet's PDF apart."""
    with open_pdf(data, source) as document:
        attachments = map(document.get_attachment, range(document.count_attachments()))
        files = {a.get_name(): bytes(a.get_data()) for a in attachments if a.get_name() in (CASE_FILE, RECORD_FILE)}
        keywords, title = map(document.get_metadata_value, ("Keywords", "Title"))
    for name, content in files.items():
        if len(content) > ATTACHMENT_MEGABYTES * 2**20:
            raise GostreportError(_TOO_LARGE.fill(source=source, name=name, limit=ATTACHMENT_MEGABYTES))
    if len(files) < 2:
        raise GostreportError(_FOREIGN.fill(source=source))
    record = parse_record(files[RECORD_FILE], source)
    return StoredSheet(data, files[CASE_FILE], files[RECORD_FILE], record, _DRAWN_GEARS.get(keywords), title)


def other_kind(data: bytes, source: object) -> OtherKind | None:
    """Say which of the program's other documents a PDF is. A comparison numbers the records that it carries."""
    with open_pdf(data, source) as document:
        names = {document.get_attachment(index).get_name() for index in range(document.count_attachments())}
        keywords = document.get_metadata_value("Keywords")
    if keywords.startswith(NOTICE_MARK):
        return "notice"
    if RECORD_FILE in names:
        return "drawing" if keywords in _DRAWN_GEARS else None
    if f"1-{RECORD_FILE}" in names:
        return "comparison"
    return "attestation" if keywords == MARK else None


def kind_of_file(path: Path) -> OtherKind | None:
    """The same for a file, which may also be a scan. One that cannot be read is of no such kind."""
    with contextlib.suppress(GostreportError):
        data = read_bytes(path, MEGABYTES)
        if _SCAN.fullmatch(path.name):
            with open_pdf(data, path, _SCAN_MEGABYTES) as document:
                if not document.count_attachments():
                    return "scan"
        return other_kind(data, path)
    return None


def passing_note(path: Path, kind: OtherKind) -> Text:
    """Return the note with which such a document is left out of a folder of sheets."""
    return _PASSED_OVER.fill(path=printable(path), kind=_OTHER_KINDS[kind])
