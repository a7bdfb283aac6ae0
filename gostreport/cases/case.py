"""A validated case, and its calculation."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Text, Twofold, joined
from gostreport.calc.accepted import accept
from gostreport.calc.as_drawn import Findings, Tolerances, add_comparison, lacking_values
from gostreport.calc.checks import Changes
from gostreport.calc.record import Record, make_record
from gostreport.calc.remedies import add_remedies
from gostreport.calc.sheet import Arithmetic, Replay, Sheet
from gostreport.calc.standard import Inputs, Standard, Suggester
from gostreport.cases.open_tables import open_field
from gostreport.cases.unreadable import Unreadable
from gostreport.cases.values import read_value
from gostreport.standards import STANDARDS
from gostreport.standards.fitting.findings import FIRST_FITTED

_CHECK_MODE = Text(
    "Проверочный расчёт существующей передачи: заданные значения не изменялись.",
    "A check of an existing pair: nothing that was given has been changed.",
)
_DESIGN_MODE = Text(
    "С чертежом сверен проектный расчёт, в котором заданные значения могут уточняться.",
    "The drawing is compared with a design, which may refine what was given.",
)
_LACKING = Text(
    "С чертежом не сверены значения, которых нет в расчёте этой передачи: {which}.",
    "These values of the drawing were not compared, as this pair's sheet does not have them: {which}.",
)
_OPTIONAL_TABLES = ("drawing", "rounding", "measured", "tolerance", "accepted", "pinion", "wheel")
#: The modes that have no sheet, each with the way to get one.
WITHOUT_SHEET = {
    "suggest": Twofold(
        Text(
            "это запрос на подбор, а не задание; задания по нему создаёт команда gostreport suggest FILE -o DIR",
            "this is a request, not a case; gostreport suggest FILE -o DIR writes cases from it",
        ),
        Text(
            "это запрос на подбор; сначала выберите одну из подобранных пар",
            "this is a request; first pick one of the suggested pairs",
        ),
    ),
    "identify": Twofold(
        Text(
            "это измерения, а не задание; задания по ним создаёт команда gostreport identify FILE -o DIR",
            "these are measurements, not a case; gostreport identify FILE -o DIR writes cases from them",
        ),
        Text(
            "это измерения; сначала выберите один из найденных вариантов",
            "these are measurements; first pick one of the designs that fit",
        ),
    ),
}


@dataclass(frozen=True)
class Case:
    """Only the keys that were given, in mm, degrees and N·m. `source` names it in messages, `name` in outputs.

    With the mode "suggest" it is a request: `inputs` holds the suggester's keys, and it has no sheet of its own.
    Nor has it with the mode "identify", which looks for the designs that have the `measured` values.
    """

    standard_id: str
    arithmetic: Arithmetic
    document: Mapping[str, Any]
    #: The `[gear]` table.
    inputs: Inputs
    source: str = "case"
    name: str = "case"
    mode: Literal["design", "check", "suggest", "identify"] = "design"
    #: The values of an existing drawing by their ids; the tolerances of comparing them, by id or by kind.
    drawing: Mapping[str, Any] = field(default_factory=dict)
    tolerance: Mapping[str, float] = field(default_factory=dict)
    #: The engineer's reasons, by the ids of the checks that they accept.
    accepted: Mapping[str, str] = field(default_factory=dict)
    #: Half of the last written digit of each value of the drawing whose number does not show it, such as 219.80.
    rounding: Mapping[str, float] = field(default_factory=dict)
    #: The measurements of a worn pair by their ids, and `wear`. Each one's error is in `tolerance`.
    measured: Mapping[str, Any] = field(default_factory=dict)
    #: The bodies of the two gears, for their drawings.
    pinion: Mapping[str, Any] = field(default_factory=dict)
    wheel: Mapping[str, Any] = field(default_factory=dict)
    #: The earliest first. Each has a `number`, and may have a `notice`, a `date` in ISO form and a `reason`.
    revisions: Sequence[Mapping[str, Any]] = ()
    #: The folder of templates that the office's file names. It is no part of the stored case.
    templates: Path | None = None
    #: Doubts about how it was read, for the commands to print. They are no part of the stored case either.
    warnings: tuple[Problem, ...] = field(default=(), compare=False)

    @property
    def standard(self) -> Standard:
        """The method that it is calculated by."""
        return STANDARDS[self.standard_id]

    def normalised(self) -> dict[str, Any]:
        """Return the case as plain data that reads back as the same case."""
        tables = {name: getattr(self, name) for name in _OPTIONAL_TABLES}
        return {
            "standard": self.standard_id,
            "arithmetic": self.arithmetic,
            **({"mode": self.mode} if self.mode != "design" else {}),
            "document": dict(self.document),
            "gear": dict(self.inputs),
            **{name: dict(table) for name, table in tables.items() if table},
            **({"revisions": [dict(entry) for entry in self.revisions]} if self.revisions else {}),
        }

    def changed(self, changes: Changes) -> Case:
        """Return the case with other values in its `[gear]` table, or raise `CaseError` if that is no valid case."""
        wanted = {**self.inputs, **changes}
        inputs, problems = {}, list[Problem]()
        for it in (self._suggester or self.standard).fields:
            if (value := wanted.get(it.key)) is not None:
                try:
                    inputs[it.key] = read_value(it, value) if it.key in changes else value
                except Unreadable as error:
                    problems.append(Problem(f"gear.{it.key}", error.text))
            elif it.required and not (self.mode == "check" and it.key in self.drawing):
                problems.append(Problem(f"gear.{it.key}", Text("не задано", "is missing")))
        if problems := problems or list(self._validate(inputs)):
            raise CaseError(self.source, problems)
        return replace(self, inputs=inputs)

    def _validate(self, inputs: Inputs) -> Iterable[Problem]:
        if self.mode == "check" and self.standard.check_mode:
            return self.standard.check_mode.validate(inputs, frozenset({*inputs, *self.drawing}), self.drawing)
        return (self._suggester or self.standard).validate(inputs, frozenset(inputs))

    @property
    def _suggester(self) -> Suggester | None:
        return self.standard.suggester if self.mode == "suggest" else None

    def compute(self, replay: Replay | None = None) -> Computed:
        """Calculate the sheet, with today's choices and remedies, or with the choices of a stored one."""
        sheet = Sheet(self.standard.terms, self.standard.rules, self.arithmetic, replay=replay)
        self._fill(sheet)
        # A remedy changes the pair, which would no longer be the one that exists or is drawn.
        if not (replay or self.drawing or self.mode == "check"):
            add_remedies(sheet, self.standard, self.inputs, lambda changes, trial: self.changed(changes).trial(trial))
        return Computed(self, sheet)

    def trial(self, sheet: Sheet | None = None) -> Sheet:
        """Calculate the same numbers and checks quickly: with no check of units, and no remedies."""
        sheet = sheet or Sheet(self.standard.terms, self.standard.rules, self.arithmetic, units=False)
        self._fill(sheet)
        return sheet

    def _fill(self, sheet: Sheet) -> None:
        try:
            tolerances = self._tolerances(sheet)
            findings = self._calculate(sheet, tolerances)
            self.standard.add_tolerances(sheet, self.inputs)
            add_comparison(sheet, self._comparable(sheet), tolerances, self.standard.opposites, findings)
            sheet.notices += accept(sheet, self.accepted)
        except CaseError as error:
            raise CaseError(self.source, error.problems) from None
        method = self.standard.check_mode if self.mode == "check" else None
        sheet.notices[:0] = (method or self.standard).alerts(sheet, self.inputs)

    def _comparable(self, sheet: Sheet) -> Mapping[str, Any]:
        """Return the drawing's values to compare. A design's rows follow its choices, which a release may change."""
        lacking = lacking_values(sheet, self.drawing, self.standard.opposites) if self.mode == "design" else []
        if lacking:
            fields = (open_field(self.standard_id, "drawing", id) for id in lacking)
            sheet.notices.append(_LACKING.fill(which=joined((it.label for it in fields if it), ", ")))
        return {id: value for id, value in self.drawing.items() if id not in lacking}

    def _tolerances(self, sheet: Sheet) -> Tolerances:
        """Only check mode takes a number for all that round to it, and its first release did not."""
        is_earlier = sheet.replay and sheet.replay.version < FIRST_FITTED
        return Tolerances(self.tolerance, self.rounding if self.mode == "check" and not is_earlier else None)

    def _calculate(self, sheet: Sheet, tolerances: Tolerances) -> Findings:
        """Fill the sheet, and return what is known of the drawing's values."""
        if self.mode in WITHOUT_SHEET:
            raise CaseError(self.source, [Problem("mode", WITHOUT_SHEET[self.mode])])
        if self.mode == "check" and self.standard.check_mode:
            sheet.notices.append(_CHECK_MODE)
            return self.standard.check_mode.calculate(sheet, self.inputs, self.drawing, tolerances)
        self.standard.calculate(sheet, self.inputs)
        if self.drawing:
            sheet.notices.append(_DESIGN_MODE)
        return Findings()


@dataclass(frozen=True)
class Computed:
    """A case with its sheet."""

    case: Case
    sheet: Sheet

    @cached_property
    def record(self) -> Record:
        """The results as JSON data."""
        return make_record(self.sheet, self.case.normalised())
