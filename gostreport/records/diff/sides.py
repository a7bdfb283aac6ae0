"""The two sides of a comparison, and which report is compared with which."""

from __future__ import annotations

import contextlib
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import cast

from gostreport.base.errors import GostreportError, combined
from gostreport.base.files import PathLike
from gostreport.base.output import archive_around
from gostreport.base.text import Text, in_both
from gostreport.calc.record import Record
from gostreport.cases.files import typed_name
from gostreport.cases.parse import default_standard
from gostreport.records.diff.sources import STORED, CaseOptions, Loaded, Source, find_sources, is_table, of_record
from gostreport.records.stored import passing_note
from gostreport.report import CaseSource, Report, calculate

#: A file or a folder; or a case as a mapping, or a calculated one.
Comparable = CaseSource | Report

#: What git passes for the side that lacks a file.
_NOTHING = {Path("/dev/null"), Path(os.devnull)}

_MISSING = Text("{path}: такого файла или папки нет; проверьте путь", "{path}: no such file or folder; check the path")
_EMPTY = Text(
    "{path}: здесь нет ни листов, ни записей, ни заданий; проверьте путь",
    "{path}: holds no sheets, records or cases; check the path",
)
_FIRST = Text("{problem}, или создайте эталон с --accept", "{problem}, or make a first baseline with --accept")


@dataclass(frozen=True)
class Side:
    """The reports of OLD or of NEW. A name is what `build` calls the files, after a folder where that is needed."""

    path: Path | None
    reports: dict[str, Source] = field(default_factory=dict)
    is_folder: bool = False
    #: All that the side holds, compared or not, and the errors that showed in finding it.
    sources: tuple[Source, ...] = ()
    errors: tuple[GostreportError, ...] = ()
    #: On the PDFs that were passed over.
    notes: tuple[Text, ...] = ()

    @property
    def suffixes(self) -> set[str]:
        """The suffixes of its PDFs and records."""
        return {file.suffix.lower() for source in self.sources for file in source.files}

    @property
    def is_archive(self) -> bool:
        """Whether it is an archive, or a folder of one."""
        return bool(self.is_folder and self.path and archive_around(self.path))


def load_pairs(old: Side, new: Side) -> Iterator[tuple[str, Loaded | None, Loaded | None]]:
    """Yield each name with its two reports, one pair at a time. A bad file raises, with all the other bad files."""
    try:
        for name in sorted(old.reports | new.reports):
            before, after = (side.reports[name].load() if name in side.reports else None for side in (old, new))
            yield name, before, after
        for side in (old, new):
            compared = set(map(id, side.reports.values()))
            for source in side.sources:
                if id(source) not in compared:
                    source.load()
    except GostreportError as error:
        raise combined([*_problems([old, new]), error]) from None


def _problems(sides: Iterable[Side]) -> Iterator[GostreportError]:
    for side in sides:
        for source in side.sources:
            try:
                source.load()
            except GostreportError as error:
                # The error itself would keep its report in memory.
                yield GostreportError(in_both(error.say))
        yield from side.errors


def read_sides(
    old: Comparable,
    new: Comparable,
    standard: str | None = None,
    office: PathLike | None = None,
    *,
    accepting: bool = False,
) -> tuple[Side, Side]:
    """Find both sides' reports, and give those to be compared the same name.

    Only a baseline that is being accepted may be missing or empty.
    """
    reading = CaseOptions(default_standard(standard), office)
    before = _read_side(old, new, reading, is_old=True, accepting=accepting)
    after = _read_side(new, old, reading, accepting=accepting)
    if before.errors or after.errors:
        raise combined(_problems([before, after]))
    if not (before.reports or after.reports):
        raise GostreportError(_EMPTY.fill(path=after.path))
    before, after = _without_folders(_with_comparable(before, after), _with_comparable(after, before))
    before = _rows_by_designation(before, after)
    if before.is_archive and after.is_archive:
        # Two revisions' own folders are compared as two files are.
        if len(before.reports) == len(after.reports) == 1 and not any(map(_is_whole_archive, (before, after))):
            return _renamed(before, *after.reports), after
    elif before.is_archive:
        before = _by_designation(before, after)
    elif after.is_archive:
        after = _by_designation(after, before)
    if before.is_folder and after.is_folder:
        return before, after
    if not (before.is_folder or after.is_folder) and len(before.reports) == len(after.reports) == 1:
        (name,) = after.reports if after.path else before.reports
        return _renamed(before, name), _renamed(after, name)
    # A file is compared with its namesakes in a folder, and one report with its namesake in a workbook.
    if before.is_folder or not (after.is_folder or _is_table(after)):
        return _only(before, after.reports), after
    if after.is_folder or not _is_table(before):
        return before, _only(after, before.reports)
    return _named_after(before, after), after


def _is_whole_archive(side: Side) -> bool:
    return side.path is not None and side.path == archive_around(side.path)


def _by_designation(archive: Side, other: Side) -> Side:
    """Name an archive's sheets after the other side's reports of the same designation.

    A report meets its own revision, or else the highest. A designation that no report has keeps its highest revision.
    """
    names = {
        (it.archived.designation, it.archived.revision): name for name, it in archive.reports.items() if it.archived
    }
    highest = {designation: name for (designation, _), name in names.items()}
    reports, met = {}, set()
    for name, source in other.reports.items():
        # A bad report is named when it is compared.
        with contextlib.suppress(GostreportError):
            inputs = source.load().results.inputs
            own = f"gear.designation{source.gear}" if source.gear else "document.designation"
            designation, revision = (str(inputs.get(key, "")) for key in (own, "document.revision"))
            if designation in highest:
                reports[name] = archive.reports[names.get((designation, revision), highest[designation])]
                met.add(designation)
    reports |= {name: archive.reports[name] for designation, name in highest.items() if designation not in met}
    # The sheets that are not compared are left unread: to check them all is the job of `archive verify`.
    return replace(archive, reports=reports, sources=())


def _is_table(side: Side) -> bool:
    return len(side.reports) > 1 or bool(side.path and is_table(side.path))


def _with_comparable(side: Side, other: Side) -> Side:
    """Pass over a folder's working drawings if the other side has only cases and records, which stand for sheets."""
    has_pages = ".pdf" in other.suffixes or any(it.archived for it in other.sources)
    if not side.is_folder or has_pages or not other.reports:
        return side
    notes = tuple(passing_note(it.files[0], "drawing") for it in side.reports.values() if it.gear)
    return replace(side, reports={n: it for n, it in side.reports.items() if not it.gear}, notes=side.notes + notes)


def _rows_by_designation(old: Side, new: Side) -> Side:
    """Name the old table's numbered rows after the new rows of the same designation, so that a row may be inserted.

    Tables that share no designation are still compared row by row.
    """
    was, now = _designated_rows(old), _designated_rows(new)
    if not was.keys() & now.keys():
        return old
    names = {name: now.get(designation, f"{name} ({designation})") for designation, name in was.items()}
    # A row without a designation keeps its number, unless a row that has one is now in that place.
    names |= {name: f"{name} ({old.path})" for name in old.reports if name not in names and name in now.values()}
    return replace(old, reports={names.get(name, name): it for name, it in old.reports.items()})


def _designated_rows(side: Side) -> dict[str, str]:
    """Return the names of the numbered rows by their designations. One that two rows share tells nothing."""
    counts = Counter(it.row_designation for it in side.reports.values())
    rows = ((it.row_designation, name) for name, it in side.reports.items())
    return {designation: name for designation, name in rows if designation and counts[designation] == 1}


def _named_after(old: Side, new: Side) -> Side:
    """A table's nameless cases take the file's name, which two versions of one table need not share."""
    assert old.path and new.path
    was, now = (f"{typed_name(path).stem}-" for path in (old.path, new.path))
    reports = {}
    for name, source in old.reports.items():
        other = now + name.removeprefix(was)
        moves = name.startswith(was) and name not in new.reports and other in new.reports and other not in old.reports
        reports[other if moves else name] = source
    return replace(old, reports=reports)


def _without_folders(*sides: Side) -> Iterator[Side]:
    """`build` writes a tree of cases into one folder, so a name keeps its folder only where it has a namesake."""

    def bare(name: str) -> str:
        return name.rpartition("/")[2]

    shared = {name for side in sides for name, count in Counter(map(bare, side.reports)).items() if count > 1}
    for side in sides:
        yield replace(side, reports={n if bare(n) in shared else bare(n): it for n, it in side.reports.items()})


def _renamed(side: Side, name: str) -> Side:
    return replace(side, reports=dict.fromkeys([name], *side.reports.values()))


def _only(side: Side, names: Mapping[str, Source]) -> Side:
    return replace(side, reports={name: it for name, it in side.reports.items() if name in names or not names})


def _path(given: Comparable) -> Path | None:
    return None if isinstance(given, Mapping | Report) else Path(given)


def _read_side(
    given: Comparable, other: Comparable, reading: CaseOptions, *, is_old: bool = False, accepting: bool = False
) -> Side:
    if isinstance(given, Mapping | Report):
        report = (
            given if isinstance(given, Report) else calculate(given, standard=reading.standard, office=reading.office)
        )
        loaded = of_record(cast(Record, report.record), "case")
        return Side(None, {"case": Source((lambda: loaded,), case="case")})
    path = Path(given)
    if path in _NOTHING and not accepting:
        return Side(path)
    # Unlike a Path, these never raise, and do not take an empty string for the current folder.
    exists, is_folder = os.path.exists(given), os.path.isdir(given)  # noqa: PTH110, PTH112
    found = list(find_sources(path, _path(other), reading)) if exists else []
    errors = [it for it in found if isinstance(it, GostreportError)]
    reports = dict(it for it in found if isinstance(it, tuple))
    notes = tuple(it for it in found if isinstance(it, Text))
    if not (reports or errors or (accepting and is_old and given != "")):
        problem = (_EMPTY if exists else _MISSING).fill(path=os.fspath(given) or '""')
        errors.append(GostreportError(_FIRST.fill(problem=problem) if is_old else problem))
    is_folder |= not exists and path.suffix.lower() not in STORED
    return Side(path, reports, is_folder, tuple(reports.values()), tuple(errors), notes)
