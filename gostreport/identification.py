"""Designs from the measurements of a worn pair: the public function, and its results as tables, data and case files."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, overload

from gostreport.base.errors import CaseError, GostreportError, Problem
from gostreport.base.files import PathLike
from gostreport.base.text import Lang, Text, joined
from gostreport.calc.record import by_language
from gostreport.calc.standard import Miss, Recovered, Recovery
from gostreport.cases.case import Case
from gostreport.cases.fields import IDENTIFY
from gostreport.cases.files import load_all, mapping_case
from gostreport.cases.open_tables import WEAR, open_field
from gostreport.cases.parse import default_standard
from gostreport.cases.write import case_toml
from gostreport.report import CaseSource
from gostreport.suggestions import write_suggestions

#: The error of a measurement that states none, by its kind: a calliper's, and a protractor's.
_USUAL_ERRORS = {"length": 0.1, "angle": 0.5}

_NUMBER, _MISSES = Text("№", "no."), Text("измерено − расчёт", "measured − design")
_NOT_MEASUREMENTS = Text(
    'это не измерения; задайте в начале файла mode = "identify" и перечислите их в [measured]',
    'these are no measurements; set mode = "identify" at the top, and list them in [measured]',
)
_SEVERAL = Text(
    "в файле измерения нескольких пар ({count}); оставьте одну", "the file has {count} measured pairs; keep one"
)


def _is_tolerance(case: Case, miss: Miss) -> bool:
    field = open_field(case.standard_id, "tolerance", miss.id)
    return bool(field and field.allows(miss.error))


def usual_errors(case: Case) -> dict[str, float]:
    """Return the errors of a case's measurements: by their ids, and by kind for those that state none."""
    return _USUAL_ERRORS | dict(case.tolerance)


def recover(case: Case) -> Recovery:
    """Find the designs that have a case's measurements, or raise `CaseError`."""
    if case.mode != IDENTIFY or not case.standard.check_mode:
        raise CaseError(case.source, [Problem("mode", _NOT_MEASUREMENTS)])
    measured = {id: value for id, value in case.measured.items() if id != WEAR.key}
    identifier = case.standard.check_mode.identify
    try:
        return identifier.recover(case.inputs, measured, usual_errors(case), case.measured.get(WEAR.key))
    except CaseError as error:
        raise CaseError(case.source, error.problems) from None


def case_of(design: Recovered, measured: Case) -> Case:
    """Return the check-mode case of a design that was recovered from these measurements."""
    # The sheet compares the measurements again, but for worn ones and those too coarse for a drawing's tolerance.
    kept = [miss for miss in design.misses if not miss.wear and miss.id not in design.inputs]
    kept = [miss for miss in kept if _is_tolerance(measured, miss)]
    drawing, errors = ({miss.id: getattr(miss, part) for miss in kept} for part in ("measured", "error"))
    # Standard arithmetic rounds angles, which could take a measurement just past its error.
    case = replace(measured, mode="check", arithmetic="exact", inputs={}, measured={})
    return replace(case, drawing=drawing, tolerance=errors).changed(design.inputs)


class IdentifiedPair:
    """One design that has all the measurements. `name` is that of its case file, without the extension."""

    def __init__(self, name: str, design: Recovered, measured: Case) -> None:
        self.name, self._design, self._case = name, design, case_of(design, measured)

    @property
    def case(self) -> dict[str, Any]:
        """Its check-mode case, as `calculate` takes it."""
        return self._case.normalised()

    @property
    def values(self) -> dict[str, Any]:
        """The values of its row in the table, by their ids. One that the measurements leave open is None."""
        return {column.key: column.value for column in self._design.columns}

    @property
    def differences(self) -> dict[str, float]:
        """Each measurement less this design's value, in mm and degrees."""
        return {miss.id: round(miss.measured - miss.computed, 6) for miss in self._design.misses}

    def to_toml(self) -> str:
        """Return the case as a file's text."""
        return case_toml(self._case)

    def to_dict(self) -> dict[str, Any]:
        """Return it as JSON data."""
        measurements = {
            miss.id: {part: getattr(miss, part) for part in ("measured", "computed", "error", "wear")}
            | {"difference": self.differences[miss.id]}
            for miss in self._design.misses
        }
        return {"name": self.name, **self.values, "measurements": measurements, "case": self.case}

    def __repr__(self) -> str:
        return f"<IdentifiedPair {self.name}>"


class Identification(Sequence[IdentifiedPair]):
    """The designs that fit a pair's measurements, the likeliest first; empty if none does. Get one from `identify`."""

    def __init__(self, case: Case) -> None:
        found = recover(case)
        self.source, self._case, self._found = case.source, case, found
        self._pairs = [
            IdentifiedPair(f"{case.name}-{number}-{design.label}", design, case)
            for number, design in enumerate(found.designs, 1)
        ]

    @overload
    def __getitem__(self, index: int) -> IdentifiedPair: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[IdentifiedPair]: ...
    def __getitem__(self, index: int | slice) -> IdentifiedPair | Sequence[IdentifiedPair]:
        return self._pairs[index]

    def __len__(self) -> int:
        return len(self._pairs)

    @property
    def is_distinct(self) -> bool:
        """Whether the first design is much likelier than any other."""
        return self._found.is_distinct

    @property
    def measure_next(self) -> str | None:
        """The id of the value that would best tell the designs apart."""
        return self._found.measure_next

    @property
    def repeat(self) -> list[str]:
        """The ids of the measurements that seem to be wrong."""
        return list(self._found.repeat)

    def table(self, lang: Lang = "en") -> list[list[str]]:
        """Return the header and a row for each design, as they are printed; nothing if there is no design."""
        designs = self._found.designs
        rows = [[_NUMBER, *(column.title for column in design.columns)] for design in designs[:1]]
        rows += [[joined([number]), *(it.text for it in design.columns)] for number, design in enumerate(designs, 1)]
        return [[cell.say(lang) for cell in row] for row in rows]

    def differences(self, lang: Lang = "en") -> list[list[str]]:
        """Return the same for how far each measurement is from each design."""
        designs = self._found.designs
        rows = [[_MISSES, *(miss.symbol for miss in design.misses)] for design in designs[:1]]
        for number, design in enumerate(designs, 1):
            rows.append([joined([_NUMBER, number], " "), *(miss.text for miss in design.misses)])
        return [[cell.say(lang) for cell in row] for row in rows]

    def remarks(self, lang: Lang = "en") -> list[str]:
        """Return the sentences under the tables: what to measure next or again, and what cannot be recovered."""
        return [note.say(lang) for note in self._found.notes]

    def to_dict(self) -> dict[str, Any]:
        """Return the whole answer as JSON data."""
        return {
            "standard": self._case.standard_id,
            "source": self.source,
            "designs": [pair.to_dict() for pair in self],
            "is_distinct": self.is_distinct,
            "measure_next": self.measure_next,
            "repeat": self.repeat,
            "notes": list(map(by_language, self._found.notes)),
        }

    def write(self, folder: PathLike) -> list[Path]:
        """Write each design as a check-mode case, and return the paths. No file is ever overwritten."""
        return write_suggestions(self, Path(folder))

    def __repr__(self) -> str:
        return f"<Identification {[pair.name for pair in self]}>"


def identify(case: CaseSource, *, standard: str | None = None, office: PathLike | None = None) -> Identification:
    """Find the designs that fit a worn pair, from a file or a mapping with `mode = "identify"` and `[measured]`.

    `standard` is used if it names none, and `office` names the office's file. A bad case raises `CaseError`.
    """
    default = default_standard(standard)
    if isinstance(case, Mapping):
        return Identification(mapping_case(case, "case", "pair", default, office))
    read = load_all(Path(case), standard=default, office=office)
    if error := next((it for it in read if isinstance(it, GostreportError)), None):
        raise error
    pairs = [it for it in read if isinstance(it, Case) and it.mode == IDENTIFY]
    if len(pairs) != 1:
        problem = Problem("", _SEVERAL.fill(count=len(pairs))) if pairs else Problem("mode", _NOT_MEASUREMENTS)
        raise CaseError(str(case), [problem])
    return Identification(pairs[0])
