"""Finding the reports that a path holds. A report is read only when its turn comes, so memory stays flat."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from gostreport.base.errors import GostreportError
from gostreport.base.files import PathLike, read_bytes
from gostreport.base.output import archive_around, is_archive
from gostreport.base.signed import is_signed
from gostreport.base.text import Text
from gostreport.calc.record import Record
from gostreport.cases.case import Case
from gostreport.cases.files import FORMS, case_files, load_cases, typed_name
from gostreport.records.archive.entry import ArchiveEntry
from gostreport.records.archive.layout import PDF
from gostreport.records.archive.query import archive_list, read_payload
from gostreport.records.diff.entries import Results, results_of
from gostreport.records.diff.results import compare_results
from gostreport.records.diff.tolerances import DiffTolerances
from gostreport.records.stored import MEGABYTES, kind_of_file, parse_record, parse_sheet, passing_note
from gostreport.records.streams import require_whole
from gostreport.version import __version__

STORED = (".pdf", ".json")
#: A key that no case has. It tells a record even when that is cut short or holds a merge conflict.
_RECORD_KEY = re.compile(rb'"(?:format|verdict|values|checks)"\s*:')

_DISAGREE = Text(
    "{first} и {second}: это один и тот же расчёт, но результаты различаются; уберите устаревший файл или создайте "
    "его заново",
    "{first} and {second}: these are one report, but their results differ; remove or rebuild the stale one",
)


class CaseOptions(NamedTuple):
    """How cases are read: the standard of those that name none, and the office's file if one is named."""

    standard: str | None
    office: PathLike | None


@dataclass(frozen=True)
class Loaded:
    """A report that has been read. `label` names it in messages."""

    label: str
    results: Results
    pdf: bytes | None = None


@dataclass(frozen=True, slots=True)
class Source:
    """Where a report is. It has a reader for each of its forms: a PDF, a record, a case."""

    readers: tuple[Callable[[], Loaded], ...]
    #: Its PDF and its record, where it has them as files of its own.
    files: tuple[Path, ...] = ()
    #: The label of the case that it is computed from, if any.
    case: str = ""
    archived: ArchiveEntry | None = None
    #: The designation of a table's row that has no name, and so is called by its number.
    row_designation: str = ""
    #: The gear that it shows, if it is a working drawing.
    gear: int | None = None

    def load(self) -> Loaded:
        """Read every form. To pick one of two that disagree would hide a difference."""
        main, *others = forms = [read() for read in self.readers]
        if any(self._is_made_earlier(it, forms) for it in forms):
            main, *others = (it for it in forms if it.label != self.case)
        for other in others:
            if compare_results("", main.results, other.results, DiffTolerances()).status != "same":
                raise GostreportError(_DISAGREE.fill(first=main.label, second=other.label))
            main = other if other.pdf else main
        return main

    def _is_made_earlier(self, sheet: Loaded, forms: list[Loaded]) -> bool:
        """Whether another release made this sheet from the case, and it is signed or was taken from an archive.

        It is then the report, though today's search might choose otherwise. Any other such sheet is just stale.
        """
        computed = next((it.results for it in forms if it.label == self.case), None)
        if not (sheet.pdf and computed and computed.inputs == sheet.results.inputs):
            return False
        case = Path(self.case)
        return sheet.results.record.get("version") != __version__ and (
            is_signed(Path(sheet.label))
            or (case.is_file() and read_bytes(case, MEGABYTES) == parse_sheet(sheet.pdf, sheet.label).case_toml)
        )


def find_sources(
    path: Path, other_side: Path | None, reading: CaseOptions
) -> Iterator[tuple[str, Source] | GostreportError | Text]:
    """Yield each report after its name, each error that shows without reading a report, and notes on other PDFs."""
    found: dict[str, Source] = {}
    for item in _in_folder(path, other_side, reading) if path.is_dir() else _in_file(path, Path(), reading, alone=True):
        if not isinstance(item, tuple):
            yield item
            continue
        name, source = unicodedata.normalize("NFC", item[0].as_posix()), item[1]
        if first := found.get(name):
            readers, files = first.readers + source.readers, first.files + source.files
            case, gear = first.case or source.case, first.gear or source.gear
            source = replace(first, readers=readers, files=files, case=case, gear=gear)
        found[name] = source
    yield from found.items()


def of_record(record: Record, label: str) -> Loaded:
    """Return a report that has no pages."""
    return Loaded(label, results_of(record, label))


_Found = Iterator[tuple[Path, Source] | GostreportError | Text]


def _in_folder(folder: Path, other_side: Path | None, reading: CaseOptions) -> _Found:
    """Pass over hidden files, and over the other side if that is inside this one."""
    if root := archive_around(folder):
        yield from _in_archive(root, folder, Path())
        return
    real, inner = Path(os.path.realpath(folder)), other_side and Path(os.path.realpath(other_side))
    files = [file.relative_to(folder) for file in case_files(folder, also=STORED)]
    if inner and real in inner.parents:
        files = [file for file in files if inner not in (real / file).parents]
    archives = [it for it in dict.fromkeys(file.parent for file in files) if is_archive(folder / it)]
    for archive in archives:
        yield from _in_archive(folder / archive, folder / archive, archive)
    for file in files:
        if not any(map(file.is_relative_to, archives)):
            yield from _in_file(folder / file, file.parent, reading, alone=False)


def _in_archive(root: Path, part: Path, place: Path) -> _Found:
    try:
        entries = archive_list(root)
    except GostreportError as error:
        yield error
        return
    real_root, real_part = root.resolve(), part.resolve()
    for entry in entries:
        if (bag := real_root / entry.bag).is_relative_to(real_part) or real_part.is_relative_to(bag):
            name = f"{entry.designation} ({entry.revision})" if entry.revision else entry.designation
            # In a report's name, a slash ends a folder.
            yield place / name.replace("/", "\u2215"), Source((partial(_archived, root, entry),), archived=entry)


def _in_file(path: Path, place: Path, reading: CaseOptions, *, alone: bool) -> _Found:
    suffix = path.suffix.lower()
    try:
        kind = kind_of_file(path) if suffix == ".pdf" else None
        gear = parse_sheet(read_bytes(path, MEGABYTES), path).gear if kind == "drawing" else None
        if kind and not (alone or gear):
            yield passing_note(path, kind)
            return
        is_stored = suffix == ".pdf" or (suffix == ".json" and _RECORD_KEY.search(read_bytes(path, MEGABYTES)))
    except GostreportError as error:
        yield error
        return
    if is_stored:
        yield place / path.stem, Source((partial(_stored, path),), (path,), gear=gear)
        return
    for case in load_cases(path, in_folder=not alone, standard=reading.standard, office=reading.office):
        if isinstance(case, GostreportError):
            yield case
        else:
            is_numbered = re.fullmatch(re.escape(typed_name(path).stem) + "(-[0-9]+)?", case.name)
            designation = case.document.get("designation", "") if is_numbered and is_table(path) else ""
            yield place / case.name, Source((partial(_computed, case),), case=case.source, row_designation=designation)


def is_table(path: Path) -> bool:
    """Whether a file is a spreadsheet."""
    return FORMS.get(typed_name(path).suffix.lower()) in ("csv", "xlsx")


def _sheet(pdf: bytes, path: Path) -> Loaded:
    require_whole(pdf, path)
    return Loaded(str(path), results_of(parse_sheet(pdf, path).record, path), pdf)


def _stored(path: Path) -> Loaded:
    data = read_bytes(path, MEGABYTES)
    return _sheet(data, path) if path.suffix.lower() == ".pdf" else of_record(parse_record(data, path), str(path))


def _archived(root: Path, entry: ArchiveEntry) -> Loaded:
    return _sheet(read_payload(root, entry)[PDF], root / entry.bag)


def _computed(case: Case) -> Loaded:
    return of_record(case.compute().record, case.source)
