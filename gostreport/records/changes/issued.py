"""A sheet as it was issued, by whichever release: its stored results, and the drawing tables that it printed."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.files import PathLike, read_bytes
from gostreport.base.text import Lang, Text, joined
from gostreport.calc.record import Record
from gostreport.cases.case import Computed
from gostreport.cases.files import load_case
from gostreport.cases.parse import parse_case
from gostreport.cases.write import case_toml
from gostreport.document.model import DrawingRow, Table
from gostreport.document.sheet import sheet_document
from gostreport.records.stored import MEGABYTES, parse_record, parse_sheet
from gostreport.records.streams import require_whole
from gostreport.records.verification.recompute import check_record

#: A sheet's PDF or its record: a path, or the file's bytes.
SheetSource = PathLike | bytes

_NOT_A_SHEET = Text(
    "{source}: это не лист в PDF и не запись его результатов; создайте лист командой gostreport build и укажите его",
    "{source}: this is neither a sheet's PDF nor its record; make the sheet with gostreport build and name that",
)
_NOT_GENUINE = Text(
    "{source}: результаты не следуют из вложенного задания ({why}); возьмите подлинник",
    "{source}: the results do not follow from the attached case ({why}); take the original",
)


@dataclass(frozen=True)
class Issued:
    """`computed` is the sheet with its own choices, and `record` what was stored."""

    source: str
    record: Record
    computed: Computed


def read_issued(sheet: SheetSource, name: str) -> Issued:
    """Read a PDF or a record whose results follow from its case. `name` is what messages call bytes."""
    source, data = (name, sheet) if isinstance(sheet, bytes) else (str(sheet), read_bytes(Path(sheet), MEGABYTES))
    if data.startswith(b"%PDF-"):
        require_whole(data, source)
        stored = parse_sheet(data, source)
        return issued(stored.record, stored.case_toml, source)
    if not _is_record(data):
        raise GostreportError(_NOT_A_SHEET.fill(source=source))
    record = parse_record(data, source)
    return issued(record, case_toml(parse_case(record["case"], source)).encode(), source)


def read_sheet_or_case(revision: SheetSource, name: str, office: PathLike | None = None) -> Issued:
    """Read a sheet as `read_issued` does, or else calculate a case's file."""
    if isinstance(revision, bytes) or Path(revision).suffix.lower() == ".pdf":
        return read_issued(revision, name)
    if _is_record(read_bytes(Path(revision), MEGABYTES)):
        return read_issued(revision, name)
    computed = load_case(Path(revision), office=office).compute()
    return Issued(str(revision), computed.record, computed)


def _is_record(data: bytes) -> bool:
    return data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{") and b'"values"' in data


def issued(record: Record, attached_case: bytes, source: str) -> Issued:
    """Compute a stored sheet again, or raise if that does not give its record."""
    found = check_record(record, attached_case)
    if not found.computed:
        raise GostreportError(_NOT_GENUINE.fill(source=source, why=joined(found.record.notes)))
    return Issued(source, record, replace(found.computed, case=replace(found.computed.case, source=source)))


def drawing_tables(computed: Computed, lang: Lang) -> list[list[DrawingRow]]:
    """Return the lines of the pinion's and of the wheel's table, whichever sections the sheet prints."""
    whole = replace(computed, case=replace(computed.case, document={}))
    annexes = sheet_document(whole, lang).annexes
    tables = [it for annex in annexes for it in annex.blocks if isinstance(it, Table) and it.kind == "drawing"]
    return [[row for group in it.groups for row in group.rows if isinstance(row, DrawingRow)] for it in tables]
