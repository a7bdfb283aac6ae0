"""`notice`: the change notice that leads from one revision to the next."""

from __future__ import annotations

import datetime
import json
import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TypedDict, Unpack

from gostreport.base.errors import GostreportError
from gostreport.base.files import PathLike
from gostreport.base.output import refuse_edited, refuse_signed, write_output
from gostreport.base.text import Lang, Text, Twofold
from gostreport.calc.standard import Field
from gostreport.cases.case import Case
from gostreport.cases.office import office_for
from gostreport.document.notice import LABELS, SIGNERS, NoticeContent, notice_document
from gostreport.records.changes.issued import Issued, SheetSource, read_sheet_or_case
from gostreport.records.changes.lines import changed_lines
from gostreport.records.changes.options import read_option
from gostreport.records.interchangeability import BASIS, TITLE, Interchangeability, interchangeability
from gostreport.records.stored import kind_of_file
from gostreport.writers.formats import DOCUMENT_FORMATS, require_known, style_of, write

_SUFFIX = Text(
    "{path}: извещение записывается в .pdf, .docx или .html; задайте в -o имя файла с таким окончанием",
    "{path}: a notice is written as .pdf, .docx or .html; give -o a file name that ends so",
)
_NOT_A_NOTICE = Text(
    "{path}: этот PDF не извещение, и он был бы потерян; задайте в -o другое имя",
    "{path}: this PDF is no notice, and would be lost; give -o another name",
)
_SWAPPED = Text(
    "{old}: это изменение {was}, а {new} — более раннее; укажите сначала прежний лист, затем новый",
    "{old}: this is revision {was}, and {new} is an earlier one; name the old sheet first and the new one second",
)
_OTHER_DOCUMENT = Text(
    "у листов разные обозначения: {old} и {new}", "the sheets have different designations: {old} and {new}"
)
_NO_REVISION = Twofold(
    Text(
        "{new}: номер изменения не увеличен; задание для изменения создаёт команда gostreport revise",
        "{new}: its revision is not a later one; gostreport revise makes the case of a revision",
    ),
    Text("номер изменения не увеличен", "the revision is not a later one"),
)
_SKIPPED = Text(
    "извещение охватывает сразу изменения с {first} по {last}", "the notice covers revisions {first} to {last} at once"
)
_OTHER_NUMBER = Text(
    "на новом листе указано извещение {listed}, а не {number}", "the new sheet names the notice {listed}, not {number}"
)
NO_STATEMENT = Text(
    "Не определена: в одном из расчётов форма зубьев не определена.",
    "It cannot be stated: in one of the calculations the teeth have no shape.",
)


class NoticeFields(TypedDict, total=False):
    """What a person fills in. `number`, `date` and `reason` are otherwise those of the new sheet's revision."""

    number: str
    date: datetime.date | str
    reason: str
    department: str
    due: str
    code: str
    stock: str
    introduction: str
    used_in: str
    send_to: str
    author: str
    checker: str
    tech_controller: str
    norm_controller: str
    approver: str
    entered_by: str


_LONGEST = {"number": 40, "code": 10, "due": 40, "department": 80} | dict.fromkeys(SIGNERS, 50)
FIELDS = tuple(
    Field(key, "date", LABELS[key]) if key == "date" else Field(key, "text", LABELS[key], high=_LONGEST.get(key, 300))
    for key in NoticeFields.__annotations__
)


class ChangeNotice:
    """The notice of a change. Get one from `notice`."""

    def __init__(self, old: Issued, new: Issued, given: Mapping[str, str]) -> None:
        self._old, self._new = old, new
        case = new.computed.case
        entry = next((it for it in case.revisions if it["number"] == _number(case)), {})
        listed = {"number": entry.get("notice"), "date": entry.get("date"), "reason": entry.get("reason")}
        listed |= {key: case.document.get(key) for key in ("designation", "revision")}
        self._listed = {key: text for key, text in listed.items() if text}
        self._fields = self._listed | dict(given)
        self._statement = interchangeability(old.record, new.record)

    @property
    def interchangeability(self) -> Interchangeability | None:
        """Whether the new gears replace the old ones. It is None if either's teeth have no shape."""
        return self._statement

    def warnings(self, lang: Lang = "en") -> list[str]:
        """Return what suggests that these are not two successive revisions of one document."""
        return [it.say(lang) for it in self._warnings()]

    def to_pdf(self, *, lang: Lang | None = None, templates: PathLike | None = None) -> bytes:
        """Return it as PDF/A-3u. It is in the new sheet's language, unless one is given."""
        return self._write("pdf", lang, templates)

    def to_docx(self, *, lang: Lang | None = None, templates: PathLike | None = None) -> bytes:
        """Return it as a Word file."""
        return self._write("docx", lang, templates)

    def to_html(self, *, lang: Lang | None = None, templates: PathLike | None = None) -> str:
        """Return it as one page that needs no other file."""
        return self._write("html", lang, templates).decode()

    def _write(self, format: str, lang: Lang | None, templates: PathLike | None) -> bytes:
        style, case, fields = style_of(lang, templates), self._new.computed.case, self._fields
        lang = style.language(case)
        # By this an archive files the notice with its revision.
        leads_to = {key: fields.get(key, "") for key in ("designation", "revision")}
        about = json.dumps(leads_to | {"notice": fields.get("number", "")}, ensure_ascii=False) + "\n"
        content = NoticeContent(
            organization=case.document.get("organization", ""),
            fields=fields,
            changes=changed_lines(self._old, self._new, lang),
            statement_title=TITLE,
            statement=[*self._statement.sentences, BASIS] if self._statement else [NO_STATEMENT],
            attachments={"notice.json": about},
        )
        return write(notice_document(content, lang), format, style)

    def _warnings(self) -> Iterator[Text]:
        yield from succession_warnings(self._old, self._new)
        if (listed := self._listed.get("number")) and listed != self._fields["number"]:
            yield _OTHER_NUMBER.fill(listed=listed, number=self._fields["number"])

    def __repr__(self) -> str:
        return f"<ChangeNotice {self._fields.get('number', '')}>"


def notice(
    old: SheetSource,
    new: SheetSource,
    out: PathLike | None = None,
    *,
    lang: Lang | None = None,
    templates: PathLike | None = None,
    office: PathLike | None = None,
    force: bool = False,
    **fields: Unpack[NoticeFields],
) -> ChangeNotice:
    """Return the notice from one revision to another, and write it to `out`: a .pdf, a .docx or an .html.

    A revision is a PDF or a record, as a path or as bytes, or a case's path. `force` replaces an edited Word file.
    `office` stands in for the nearest office's file, which gives a case its values and `out` its templates.
    """
    format = Path(out).suffix.lower().removeprefix(".") if out is not None else ""
    if out is not None and format not in DOCUMENT_FORMATS:
        raise GostreportError(_SUFFIX.fill(path=out))
    given: Mapping[str, object] = fields
    for key in given:
        require_known(key, tuple(it.key for it in FIELDS))
    texts = {it.key: read_option(it, given[it.key]) for it in FIELDS if given.get(it.key)}
    before, after = read_sheet_or_case(old, "old", office), read_sheet_or_case(new, "new", office)
    was, now = _number(before.computed.case), _number(after.computed.case)
    if was is not None and now is not None and now < was:
        raise GostreportError(_SWAPPED.fill(old=before.source, new=after.source, was=was))
    made = ChangeNotice(before, after, texts)
    if out is not None:
        if templates is None and (found := office_for(None if isinstance(new, bytes) else Path(new), office)):
            templates = found.templates
        _save(Path(out), made._write(format, lang, templates), force=force)
    return made


def succession_warnings(before: Issued, after: Issued) -> Iterator[Text]:
    """Yield what suggests that two sheets are not successive revisions of one document."""
    cases = before.computed.case, after.computed.case
    old, new = (it.document.get("designation", "—") for it in cases)
    if old != new:
        yield _OTHER_DOCUMENT.fill(old=old, new=new)
    was, now = map(_number, cases)
    if cases[0].document.get("revision") == cases[1].document.get("revision") or (was and now and now < was):
        yield _NO_REVISION.fill(new=after.source)
    elif was is not None and now is not None and now > was + 1:
        yield _SKIPPED.fill(first=was + 1, last=now)


def _number(case: Case) -> int | None:
    revision = case.document.get("revision", "0")
    return int(revision) if revision.isdecimal() else None


def _save(path: Path, data: bytes, *, force: bool) -> None:
    refuse_signed(path)
    if path.suffix.lower() == ".pdf" and os.path.lexists(path) and kind_of_file(path) != "notice":
        raise GostreportError(_NOT_A_NOTICE.fill(path=path))
    if path.suffix.lower() == ".docx" and not force:
        refuse_edited(path, data)
    write_output(path, data)
