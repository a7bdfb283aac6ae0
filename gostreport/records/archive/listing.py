"""What a clerk looks a revision up by, and its row in a list. The command and the form both show these."""

from __future__ import annotations

import contextlib
import tomllib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from gostreport.base.escaping import one_line
from gostreport.base.text import LANGUAGES, Lang, Text
from gostreport.calc.checks import STATUS_WORDS
from gostreport.calc.record import CASE_FILE
from gostreport.document.title_block import print_date
from gostreport.records.archive import layout
from gostreport.records.archive.entry import ArchiveEntry
from gostreport.records.archive.look_alikes import look_of
from gostreport.records.archive.register import read_stored
from gostreport.records.archive.signed_roles import signers_text
from gostreport.records.stored import table_of
from gostreport.records.verification.as_text import RESULT_WORDS
from gostreport.standards import STANDARDS

HEADINGS = (
    Text("Обозначение", "Designation"),
    Text("Изм.", "Rev."),
    Text("Наименование", "Title"),
    Text("Состояние", "Status"),
    Text("Стандарт", "Standard"),
    Text("Расчёт", "Verdict"),
    Text("Проверка", "Verification"),
    Text("Принят", "Added"),
    Text("Подписи", "Signed"),
    Text("Приложено", "Filed with it"),
)
_CURRENT, _SUPERSEDED = Text("действует", "current"), Text("заменён изм. {it}", "superseded by rev. {it}")
_DRAWING = Text("{title} (чертёж)", "{title} (drawing)")
_ON_PAPER = Text("подпись на бумаге, программой не проверена", "paper signature, not verified by the program")
_INVENTORY_KEYS = ("inventory_number", "replaced_inventory_number", "duplicate_inventory_number")
_LONGEST_TITLE = 60

CaseReader = Callable[[ArchiveEntry], dict[str, Any]]


def read_case(root: Path, entry: ArchiveEntry) -> dict[str, Any]:
    """Return a revision's case as data. One that is no TOML, which only a flag can have admitted, is empty."""
    data = read_stored(root, entry, layout.PAYLOAD + CASE_FILE)
    with contextlib.suppress(ValueError, RecursionError):
        return tomllib.loads(data.decode("utf-8-sig"))
    return {}


def is_found(entry: ArchiveEntry, words: str, case_of: CaseReader) -> bool:
    """Whether each word is a part of something that a revision is known by, in any letter case or look-alike."""
    known = look_of("\0".join(_known_by(entry, case_of)))
    return all(look_of(word) in known for word in words.split())


def _known_by(entry: ArchiveEntry, case_of: CaseReader) -> Iterator[str]:
    """The register has no numbers of parts or of inventory, so they come from the case, in every format alike."""
    yield from (entry.designation, *(_title(entry, lang) for lang in LANGUAGES))
    if entry.document == "sheet":
        case = case_of(entry)
        yield from (str(table_of(case, "document").get(key, "")) for key in _INVENTORY_KEYS)
        yield from (str(table_of(case, "gear").get(key, "")) for key in ("designation1", "designation2"))
        # A notice's number finds the revision that it issued.
        changes = case["revisions"] if isinstance(case.get("revisions"), list) else []
        own = (it for it in changes if isinstance(it, dict) and str(it.get("number")) == entry.revision)
        yield from (str(it.get("notice", "")) for it in own)


def _title(entry: ArchiveEntry, lang: Lang) -> str:
    if entry.document == "drawing":
        return _DRAWING.fill(title=entry.title).say(lang)
    standard = STANDARDS.get(entry.standard)
    return entry.title or (standard.subject.say(lang) if standard else "")


def cells_of(entry: ArchiveEntry, lang: Lang) -> list[str]:
    """Return a revision's cells under `HEADINGS`, as plain text."""
    verdict, result = STATUS_WORDS.get(entry.verdict), RESULT_WORDS.get(entry.verification)
    day = entry.added[:10]
    cells = (
        entry.designation,
        entry.revision,
        one_line(_title(entry, lang), _LONGEST_TITLE),
        (_SUPERSEDED.fill(it=entry.superseded_by) if entry.superseded_by else _CURRENT).say(lang),
        entry.standard.replace("GOST", "ГОСТ") if lang == "ru" else entry.standard,
        verdict.say(lang) if verdict else entry.verdict,
        result.say(lang) if result else entry.verification,
        print_date(day, lang) if day.count("-") == 2 else day,
        "; ".join(filter(None, (", ".join(entry.signers), _paper(entry, lang)))),
        ", ".join(it.name for it in entry.companions),
    )
    return [one_line(cell) or "—" for cell in cells]


def _paper(entry: ArchiveEntry, lang: Lang) -> str:
    if not entry.paper:
        return ""
    roles = {role: name for scan in entry.paper for role, name in scan.roles.items()}
    return ": ".join(filter(None, (_ON_PAPER.say(lang), signers_text(roles).say(lang))))
