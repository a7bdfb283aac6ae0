"""`diff` and `accept_baseline`, for Python programs and for the command."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from gostreport.base.errors import GostreportError
from gostreport.base.files import PathLike
from gostreport.base.text import LANGUAGES, Lang, Text
from gostreport.records.diff.accept import accept_results
from gostreport.records.diff.changes import ReportDiff, Status
from gostreport.records.diff.outputs import diff_json, diff_markdown, diff_text
from gostreport.records.diff.results import compare_results
from gostreport.records.diff.sides import Comparable, Side, load_pairs, read_sides
from gostreport.records.diff.sources import Loaded
from gostreport.records.diff.spool import ReportDiffs
from gostreport.records.diff.tolerances import DiffTolerances
from gostreport.records.interchangeability import Interchangeability, interchangeability
from gostreport.writers.formats import require_known

if TYPE_CHECKING:
    from gostreport.records.diff.visual import VisualPage

_OF_THE_GEARS = ("gear.", "pinion.", "wheel.")
_NO_PDFS = Text(
    "{path}: здесь нет PDF, а --visual сравнивает страницы; создайте листы командой gostreport build и укажите их",
    "{path}: there is no PDF here, and --visual compares pages; make the sheets with gostreport build and name them",
)


class Diff:
    """What differs between two reports or two folders of them. It is true if anything does."""

    def __init__(self, reports: ReportDiffs, accepted: Iterable[Path] = (), notes: Iterable[Text] = ()) -> None:
        self._reports, self._accepted, self._notes = reports, tuple(accepted), tuple(notes)

    @property
    def differs(self) -> bool:
        """Whether any report changed, or was added or removed."""
        return bool(self._reports.differing)

    @property
    def statuses(self) -> dict[str, Status]:
        """Each report by its name: "changed", "added", "removed" or "same"."""
        return dict(self._reports.statuses)

    @property
    def interchangeability(self) -> dict[str, Interchangeability]:
        """For each report whose gears changed, by its name: whether the new ones replace the old."""
        return {it.name: it.interchangeability for it in self._reports if it.interchangeability}

    @property
    def accepted(self) -> tuple[Path, ...]:
        """The files that `accept_baseline` wrote or removed."""
        return self._accepted

    @property
    def notes(self) -> tuple[Text, ...]:
        """A note for each comparison, certifying sheet or scan that was passed over in a folder."""
        return self._notes

    def to_text(self, *, lang: Lang = "en") -> str:
        """Return the differences for a terminal or a log."""
        return "".join(self.pieces("text", lang=lang))

    def to_markdown(self, *, lang: Lang = "en") -> str:
        """Return the differences for a merge request."""
        return "".join(self.pieces("markdown", lang=lang))

    def to_json(self, *, lang: Lang = "en") -> str:
        """Return the differences for a program."""
        return "".join(self.pieces("json", lang=lang))

    def to_junit(self, *, lang: Lang = "en") -> str:
        """Return JUnit XML, with a test case for each report."""
        return "".join(self.pieces("junit", lang=lang))

    def pieces(self, format: Literal["text", "markdown", "json", "junit"], *, lang: Lang = "en") -> Iterator[str]:
        """Yield one of the four outputs a report at a time, so that a long one need not be held in memory."""
        from gostreport.records.diff.outputs import diff_junit

        writers = {"text": diff_text, "markdown": diff_markdown, "json": diff_json, "junit": diff_junit}
        require_known(format, tuple(writers))
        return writers[format](self._reports, _known(lang))

    def __bool__(self) -> bool:
        return self.differs

    def __repr__(self) -> str:
        return f"<Diff: {self._reports.differing} of {len(self._reports)} reports differ>"


def diff(
    old: Comparable,
    new: Comparable,
    *,
    tolerances: Mapping[str, float | str] | None = None,
    visual: PathLike | None = None,
    lang: Lang = "en",
    standard: str | None = None,
    office: PathLike | None = None,
) -> Diff:
    """Compare PDFs, records, cases, folders of them or archives; a case may also be a mapping or a `Report`.

    `tolerances` are by "length", "angle", "number" or an id. `visual` is a folder for a page of pictures in `lang`.
    `standard` is for the cases that name none, and `office` stands in for their nearest office's file.
    What is missing, empty or damaged raises `GostreportError`.
    """
    before, after = read_sides(old, new, standard, office)
    return Diff(_compare(before, after, tolerances or {}, visual, _known(lang)), (), before.notes + after.notes)


def accept_baseline(
    baseline: PathLike,
    new: Comparable,
    *,
    tolerances: Mapping[str, float | str] | None = None,
    visual: PathLike | None = None,
    lang: Lang = "en",
    standard: str | None = None,
    office: PathLike | None = None,
) -> Diff:
    """Compare as `diff` does, make the new results the baseline, and return what differed.

    If that would lose a signed PDF, a case or anything else that is no result, it raises and changes nothing.
    """
    before, after = read_sides(baseline, new, standard, office, accepting=True)
    reports = _compare(before, after, tolerances or {}, visual, _known(lang))
    return Diff(reports, accept_results(before, after, reports), before.notes + after.notes)


def _known(lang: Lang) -> Lang:
    require_known(lang, LANGUAGES)
    return lang


def _compare(
    old: Side, new: Side, given: Mapping[str, float | str], visual: PathLike | None, lang: Lang
) -> ReportDiffs:
    tolerances = DiffTolerances(given)
    if visual is None:
        return ReportDiffs(_report(*pair, tolerances, None) for pair in _pairs(old, new, tolerances))
    from gostreport.records.diff.visual import VisualPage

    # No picture is written until every file and every tolerance is known to be good.
    for _ in _pairs(old, new, tolerances):
        pass
    for side in (old, new):
        if side.reports and not (".pdf" in side.suffixes or any(it.archived for it in side.reports.values())):
            raise GostreportError(_NO_PDFS.fill(path=side.path or "case"))
    page = VisualPage(Path(visual))
    reports = ReportDiffs(_report(*pair, tolerances, page) for pair in load_pairs(old, new))
    page.write(reports, lang)
    return reports


def _pairs(old: Side, new: Side, tolerances: DiffTolerances) -> Iterator[tuple[str, Loaded | None, Loaded | None]]:
    for name, before, after in load_pairs(old, new):
        for side in filter(None, (before, after)):
            tolerances.learn([*side.results.values.values(), *side.results.checks.values()])
        yield name, before, after
    tolerances.require_known()


def _report(
    name: str, old: Loaded | None, new: Loaded | None, tolerances: DiffTolerances, page: VisualPage | None
) -> ReportDiff:
    if old and new:
        found, one_language = compare_results(name, old.results, new.results, tolerances), True
        if found.values or any(it.key.startswith(_OF_THE_GEARS) for it in found.inputs):
            found.interchangeability = interchangeability(old.results.record, new.results.record)
        if old.pdf and new.pdf:
            from gostreport.records.diff.pages import compare_pages

            one_language = compare_pages(found, old, new)
        if page:
            page.compare(found, old, new, one_language=one_language)
    else:
        old_verdict, new_verdict = (side.results.verdict if side else None for side in (old, new))
        found = ReportDiff(name, old_verdict=old_verdict, new_verdict=new_verdict)
    found.old_file, found.new_file = (side.label if side else None for side in (old, new))
    return found
