"""What each case of a batch needs: to be built, to be skipped, or to be refused."""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from gostreport.base.errors import CaseError, GostreportError, Problem
from gostreport.base.files import FileId, file_id
from gostreport.base.output import refuse_edited, refuse_input, refuse_signed, uninterrupted, write_output
from gostreport.base.text import Text
from gostreport.batch.build_case import BuiltFiles
from gostreport.batch.outcome import CaseResult, with_error, with_verdict
from gostreport.batch.skipping import Fingerprints, Journal
from gostreport.cases.case import Case

#: File systems allow 255 bytes in a name, and the suffix takes five.
_LONGEST_NAME = 250
_CLASH = Text(
    "у задания {other} то же имя файлов, «{name}»; переименуйте одно из заданий или запишите их листы в разные папки",
    "{other} would write files named “{name}” too; rename one of the two, or build them into different folders",
)
_BAD_NAME = Text(
    "имя «{name}» не годится для файла; задайте короткое имя без косых черт",
    "“{name}” cannot name a file; give a short name without slashes",
)


def refuse_bad_names(items: Sequence[Case | CaseResult]) -> list[Case | CaseResult]:
    """Refuse all the cases that share a name, and each one whose name is not a file's."""
    namesakes = defaultdict(list)
    for item in items:
        if isinstance(item, Case):
            namesakes[_folded(item.name)].append(item)

    def judge(case: Case) -> Case | CaseResult:
        if not _is_file_name(case.name):
            text = _BAD_NAME.fill(name=case.name[:60])
        elif other := next((other for other in namesakes[_folded(case.name)] if other is not case), None):
            text = _CLASH.fill(name=case.name, other=other.source)
        else:
            return case
        return with_error(case, CaseError(case.source, [Problem("", text)]))

    return [judge(item) if isinstance(item, Case) else item for item in items]


def _folded(name: str) -> str:
    # Windows and macOS take such names for one, and the folder may be copied there.
    return unicodedata.normalize("NFC", name).casefold()


def _is_file_name(name: str) -> bool:
    size = len(name.encode(errors="replace"))
    return 0 < size <= _LONGEST_NAME and "\0" not in name and Path(f"{name}.pdf").name == f"{name}.pdf"


@dataclass(frozen=True)
class Folder:
    """The output folder during one run."""

    path: Path
    formats: tuple[str, ...]
    state: Journal
    fingerprints: Fingerprints
    inputs: Container[FileId]
    #: Whether unchanged cases are built too, and edited Word files overwritten.
    force: bool

    def plan(self, case: Case) -> CaseResult | tuple[str, ...]:
        """Return the formats that a case needs, or its line if it needs none or may not have them."""
        try:
            # The key is made now, so that a template that is edited during the run leaves its files stale.
            self.fingerprints.key(case, self.formats[0])
            stale = tuple(format for format in self.formats if self.force or not self._is_current(case, format))
            if not stale and (summary_row := self.state.summary_row(self._file(case, self.formats[0]).name)):
                return with_verdict(case, summary_row, self._files(case), skipped=True)
            self._guard(case, stale)
        except GostreportError as error:
            return with_error(case, error)
        return stale

    def store(self, case: Case, made: BuiltFiles) -> CaseResult:
        """Write a case's files. Ctrl-C waits for the last of them."""
        try:
            with uninterrupted():
                # The sheet may have been signed while its case waited.
                self._guard(case, made.data)
                word = self._file(case, "docx")
                if "docx" in made.data and not (self.force or self.state.is_as_written(word.name)):
                    refuse_edited(word, made.data["docx"])
                for format, data in made.data.items():
                    write_output(file := self._file(case, format), data)
                    self.state.note(file.name, self.fingerprints.key(case, format), data, made.summary_row)
        except GostreportError as error:
            return with_error(case, error)
        return with_verdict(case, made.summary_row, self._files(case))

    def _guard(self, case: Case, formats: Iterable[str]) -> None:
        files = [self._file(case, format) for format in formats]
        for file in files:
            refuse_input(file, self.inputs)
        # Beside a signed PDF a missing file may be added, but only one that tells of the very same sheet.
        if any(map(file_id, files)) or not self._is_current(case, "pdf"):
            refuse_signed(self._file(case, "pdf"))

    def _is_current(self, case: Case, format: str) -> bool:
        return self.state.is_current(self._file(case, format).name, self.fingerprints.key(case, format))

    def _file(self, case: Case, format: str) -> Path:
        return self.path / f"{case.name}.{format}"

    def _files(self, case: Case) -> tuple[Path, ...]:
        return tuple(self._file(case, format) for format in self.formats)
