"""Makes the new results the baseline. It touches only records and unsigned sheets, and plans all before it acts."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path

from gostreport.base.errors import GostreportError, combined
from gostreport.base.files import write_atomically
from gostreport.base.output import archive_around, uninterrupted
from gostreport.base.signed import is_signed
from gostreport.base.text import Text
from gostreport.calc.record import dump_record
from gostreport.records.diff.sides import Side
from gostreport.records.diff.sources import Source
from gostreport.records.diff.spool import ReportDiffs

_CASES = Text(
    "{path}: это задание, а в эталоне хранятся только результаты; сначала укажите эталон, затем задания",
    "{path}: this is a case, and a baseline holds only results; name the baseline first and the cases second",
)
_SIGNED = Text(
    "{path}: этот PDF подписан, и заменять или удалять его нельзя; перенесите его в архив и повторите",
    "{path}: this PDF is signed, and is never replaced or removed; move it to an archive and accept again",
)
_NO_PDF = Text(
    "{path}: заменить этот PDF нечем; выполните gostreport build и примите папку с листами, или удалите его",
    "{path}: there is no new PDF to replace this one; run gostreport build and accept its folder, or remove this PDF",
)
_IN_THE_WAY = Text(
    "{path}: файл или папка с таким именем не относится к эталону; переместите или переименуйте их",
    "{path}: this place is taken by something that is no part of the baseline; move or rename it",
)
_ONE_FILE = Text(
    "{path}: файл может содержать только один расчёт; укажите папку как эталон",
    "{path}: a file holds one report; name a folder as the baseline",
)
_CANNOT_REMOVE = Text(
    "{path}: не удаётся удалить ({reason}); проверьте права и повторите",
    "{path}: cannot be removed ({reason}); check the permissions and accept again",
)
_ARCHIVE = Text(
    "{path}: --accept не работает с архивом; листы добавляет gostreport archive add, а выдаёт gostreport archive get",
    "{path}: --accept does not take an archive; gostreport archive add puts sheets in, and archive get copies them out",
)
_UNTOUCHED = Text("Эталон не изменён.", "The baseline is unchanged.")

#: The report that each file is to hold; None removes it.
_Plan = dict[Path, Source | None]


def accept_results(old: Side, new: Side, reports: ReportDiffs) -> list[Path]:
    """Bring the reports that differ up to date, and return the files that were written or removed."""
    assert old.path
    plan: _Plan = {}
    problems = [_CASES.fill(path=label) for label in [it.case for it in old.sources if it.case][:1]]
    for side in (old, new):
        if side.is_archive or any(it.archived for it in side.sources) or (side is old and archive_around(old.path)):
            problems.append(_ARCHIVE.fill(path=side.path))
    forms = old.suffixes
    if not old.is_folder and len(new.reports) > 1:
        problems.append(_ONE_FILE.fill(path=old.path))
    for report in reports if not problems else ():
        before, after = old.reports.get(report.name), new.reports.get(report.name)
        if report.status != "same" or report.reworded:
            files = before.files if before else _places(old, forms, report.name, after)
            obstacles = [text for file in files for text in _obstacles(file, old, after, owned=bool(before))]
            # A signed sheet that is only worded otherwise stays as it is.
            if report.status != "same" or not obstacles:
                problems += obstacles
                plan |= dict.fromkeys(files, after)
    if problems:
        raise combined(map(GostreportError, [*problems, _UNTOUCHED]))
    # Writes go first, so that a full disk leaves a baseline with too much in it rather than too little.
    with uninterrupted():
        for file, source in sorted(plan.items(), key=lambda step: step[1] is None):
            if source is None:
                _remove(file, old.path)
            else:
                write_atomically(file, _content(file, source))
    return list(plan)


def _is_pdf(file: Path) -> bool:
    return file.suffix.lower() == ".pdf"


def _has_pdf(source: Source) -> bool:
    return any(map(_is_pdf, source.files))


def _content(file: Path, source: Source) -> bytes:
    report = source.load()
    return report.pdf if report.pdf and _is_pdf(file) else dump_record(report.results.record).encode()


def _places(old: Side, forms: set[str], name: str, new: Source | None) -> list[Path]:
    """A new report takes the forms that the baseline uses; in a first baseline, those that it has itself."""
    assert old.path and new
    if not old.is_folder:
        return [old.path]
    if new.gear:
        # Its record is the sheet's.
        return [old.path / f"{name}.pdf"]
    wanted = forms or {file.suffix.lower() for file in new.files}
    suffixes = sorted(suffix for suffix in wanted if _has_pdf(new) or suffix != ".pdf") or [".json"]
    return [old.path / f"{name}{suffix}" for suffix in suffixes]


def _obstacles(file: Path, old: Side, new: Source | None, *, owned: bool) -> Iterator[Text]:
    assert old.path
    # A link to a folder leads out of the baseline, and what is behind it was never compared.
    linked = [parent for parent in file.parents if old.path in parent.parents and parent.is_symlink()]
    if linked or (not owned and os.path.lexists(file)):
        yield _IN_THE_WAY.fill(path=linked[0] if linked else file)
    elif _is_pdf(file) and is_signed(file):
        yield _SIGNED.fill(path=file)
    elif _is_pdf(file) and new and not _has_pdf(new):
        yield _NO_PDF.fill(path=file)


def _remove(file: Path, root: Path) -> None:
    try:
        file.unlink()
    except OSError as error:
        raise GostreportError(_CANNOT_REMOVE.fill(path=file, reason=error.strerror)) from error
    with contextlib.suppress(OSError):
        for folder in file.parents:
            if root in folder.parents:
                folder.rmdir()
