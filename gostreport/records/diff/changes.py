"""What a comparison finds."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any, Literal

from gostreport.base.text import Text
from gostreport.records.diff.entries import Entry
from gostreport.records.interchangeability import Interchangeability

Status = Literal["changed", "added", "removed", "same"]


@dataclass(frozen=True)
class InputChange:
    """A key of the case; None where it is not given. `used` is the row that then stands in for it."""

    key: str
    name: Text
    unit: str
    old: Any
    new: Any
    used: Entry | None = None
    #: Whether its value is one of the program's words, and not the user's own.
    is_choice: bool = False


@dataclass(frozen=True)
class Change:
    """A value or a check on both sides; None where that side lacks it."""

    old: Entry | None
    new: Entry | None

    @property
    def entry(self) -> Entry:
        """The newer of the two."""
        entry = self.new or self.old
        assert entry
        return entry

    @property
    def difference(self) -> Entry | None:
        """New less old as they are printed, if they are numbers in one unit."""
        old, new = self.old, self.new
        if not (old and new and old.unit == new.unit) or old.printed is None or new.printed is None:
            return None
        fmt = max(old.format, new.format, key=lambda fmt: fmt.steps)
        value = fmt.round(new.printed - old.printed)
        return replace(new, value=value, text=("+" if value > 0 else "") + fmt.print(value, "en"))


@dataclass(frozen=True)
class PrintChange:
    """A row that both records have, and how often each side's pages print it."""

    entry: Entry
    old: int
    new: int


@dataclass(frozen=True)
class Passage:
    """Lines of the pages that differ. One side may be empty."""

    old_page: int
    new_page: int
    old: str
    new: str
    #: Whether other words stand in the place of the old ones, among the same numbers.
    is_rewording: bool = False


@dataclass
class ReportDiff:
    """All that differs in one report. A side that lacks the report has no file and no verdict."""

    name: str
    old_file: str | None = None
    new_file: str | None = None
    old_verdict: str | None = None
    new_verdict: str | None = None
    inputs: list[InputChange] = field(default_factory=list)
    #: Checks whose status changed, the worst first.
    checks: list[Change] = field(default_factory=list)
    #: Drawing dimensions first, auxiliary rows last.
    values: list[Change] = field(default_factory=list)
    #: Checks with the same status, but another limit, or another number that `values` does not show.
    margins: list[Change] = field(default_factory=list)
    rows: list[Change] = field(default_factory=list)
    formulas: list[Change] = field(default_factory=list)
    printed: list[PrintChange] = field(default_factory=list)
    passages: list[Passage] = field(default_factory=list)
    #: The numbers of the pages that look different.
    pictures: list[int] = field(default_factory=list)
    #: How many numbers differ within their tolerance.
    tolerated: int = 0
    #: Whether another version of the program words its pages otherwise, which is no difference.
    reworded: bool = False
    #: Whether the new gears replace the old ones, if anything about them changed.
    interchangeability: Interchangeability | None = None
    #: What could not be compared, and why.
    notes: list[Text] = field(default_factory=list)

    @property
    def status(self) -> Status:
        """What became of the report."""
        if self.old_verdict is None or self.new_verdict is None:
            return "added" if self.old_verdict is None else "removed"
        found = (self.inputs, self.checks, self.values, self.margins, self.rows, self.formulas)
        on_pages = (self.printed, self.passages, self.pictures)
        return "changed" if any(found + on_pages) or self.old_verdict != self.new_verdict else "same"

    @property
    def failed_checks(self) -> list[str]:
        """The ids of the checks that fail and did not, or did and were accepted."""
        return [it.new.id for it in self.checks if it.new and it.new.status == "fail" and not it.new.accepted]

    @property
    def newly_fails(self) -> bool:
        """Whether a check fails that did not, or a new report does."""
        if self.status == "added":
            return self.new_verdict == "fail"
        return bool(self.failed_checks)
