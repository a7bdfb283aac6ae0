"""Pairs from a ratio and a size: the public functions, and their results as a table, as data and as case files."""

from __future__ import annotations

import os
import statistics
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Protocol, overload

from gostreport.base.errors import CaseError, GostreportError, combined
from gostreport.base.files import PathLike, Paths, each, write_new, writing
from gostreport.base.text import Key, Lang, Text, joined
from gostreport.calc.checks import Changes, Verdict, Weight
from gostreport.calc.counting import CountingSheet
from gostreport.calc.judge import Burden, burden_of, objections_to
from gostreport.calc.record import by_language
from gostreport.calc.remedies import describe_changes
from gostreport.calc.standard import Candidate, Column, Inputs, Suggester
from gostreport.cases.case import Case
from gostreport.cases.fields import SUGGEST
from gostreport.cases.files import find_requests, mapping_case
from gostreport.cases.write import case_toml
from gostreport.report import standard_of
from gostreport.standards.suggesting import shortfall

_NUMBER, _VERDICT = Text("№", "no."), Text("итог", "verdict")
_VERDICTS = {"pass": Text("без замечаний", "pass"), "warn": Text("с замечаниями", "warning")}
_WARNS = Text("№ {number}, замечания: {names}.", "No. {number} warns of: {names}.")
_NOTICE = Text("№ {number}: {notice}", "No. {number}: {notice}")
_EXISTS = Text(
    "{path}: файл уже есть и не перезаписывается, поэтому ничего не записано; задайте другую папку",
    "{path}: the file exists, and is never overwritten, so nothing was written; name another folder",
)
_SAME_NAME = Text(
    "{path}: два запроса дают одно имя файла, поэтому ничего не записано; назовите запросы по-разному",
    "{path}: two requests give this one name, so nothing was written; name the requests differently",
)


class Suggestion:
    """One fully calculated pair. `name` is that of its case file, without the extension."""

    def __init__(self, name: str, trial: TriedPair) -> None:
        assert trial.case
        self.name, self._trial, self._case = name, trial, trial.case

    @property
    def case(self) -> dict[str, Any]:
        """The case, as `calculate` and `compare` take it."""
        return self._case.normalised()

    @property
    def verdict(self) -> Verdict:
        """Either "pass" or "warn": a pair that fails a check is never suggested."""
        return "warn" if self._trial.warnings else "pass"

    @property
    def values(self) -> dict[str, Any]:
        """The values of its row in the table, by their ids."""
        return {column.key: column.value for column in self._trial.columns}

    def to_toml(self) -> str:
        """Return the case as a file's text."""
        return case_toml(self._case)

    def to_dict(self) -> dict[str, Any]:
        """Return it as JSON data."""
        warnings = [id for id, _ in self._trial.warnings]
        return {"name": self.name, **self.values, "verdict": self.verdict, "warnings": warnings, "case": self.case}

    def __repr__(self) -> str:
        return f"<Suggestion {self.name}: {self.verdict}>"


class Suggestions(Sequence[Suggestion]):
    """The pairs that answer one request, best first; empty if nothing fits. `source` names the request."""

    def __init__(self, request: Case) -> None:
        self.source, self._request, self._answer = request.source, request, answer(request)
        digits = len(str(len(self._answer.pairs)))
        self._pairs = [
            Suggestion(f"{request.name}-{number:0{digits}}-{trial.label}", trial)
            for number, trial in enumerate(self._answer.pairs, 1)
        ]

    @overload
    def __getitem__(self, index: int) -> Suggestion: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Suggestion]: ...
    def __getitem__(self, index: int | slice) -> Suggestion | Sequence[Suggestion]:
        return self._pairs[index]

    def __len__(self) -> int:
        return len(self._pairs)

    def table(self, lang: Lang = "en") -> list[list[str]]:
        """Return the header and a row for each pair, as they are printed; nothing if there is no pair."""
        trials = self._answer.pairs
        rows = [[_NUMBER, *(column.title for column in trial.columns), _VERDICT] for trial in trials[:1]]
        for number, (trial, pair) in enumerate(zip(trials, self._pairs, strict=True), 1):
            rows.append([joined([number]), *(column.text for column in trial.columns), _VERDICTS[pair.verdict]])
        return [[cell.say(lang) for cell in row] for row in rows]

    def remarks(self, lang: Lang = "en") -> list[str]:
        """Return the sentences under the table: how the pairs were picked, their warnings, or what to relax."""
        relaxations = (text for _, text in self._answer.relaxations)
        return [text.say(lang) for text in (*self._notes(), *relaxations)]

    def _notes(self) -> Iterator[Text]:
        yield from self._answer.notes
        for number, trial in enumerate(self._answer.pairs, 1):
            if trial.warnings:
                yield _WARNS.fill(number=number, names=joined(name for _, name in trial.warnings))
            yield from (_NOTICE.fill(number=number, notice=notice) for notice in trial.notices)

    def to_dict(self) -> dict[str, Any]:
        """Return the whole answer as JSON data."""
        return {
            "standard": self._request.standard_id,
            "source": self.source,
            "request": dict(self._request.inputs),
            "suggestions": [pair.to_dict() for pair in self],
            "notes": list(map(by_language, self._notes())),
            "relax": [
                {"changes": dict(changes), "text": by_language(text)} for changes, text in self._answer.relaxations
            ],
        }

    def write(self, folder: PathLike) -> list[Path]:
        """Write each pair as a case file, and return the paths. No file is ever overwritten."""
        return write_suggestions(self, Path(folder))

    def __repr__(self) -> str:
        return f"<Suggestions {[pair.name for pair in self]}>"


def suggest(standard: str, /, *, office: PathLike | None = None, **inputs: object) -> Suggestions:
    """Find the best pairs for a ratio and a size, such as `suggest("19326", u=3.15, d_e2=280)`.

    The inputs are read like a case's values, so "280 mm" will do. A bad one raises `CaseError`.
    `office` names the office's file, for its stock and its title block.
    """
    request = {"standard": standard_of(standard).id, "mode": SUGGEST, "gear": inputs}
    return Suggestions(mapping_case(request, "suggest", "pair", None, office))


def suggest_from(paths: Paths, *, standard: str | None = None, office: PathLike | None = None) -> list[Suggestions]:
    """Answer each request in these files or folders. All their errors are raised as one."""
    requests = find_requests(each(paths), standard, office)
    if errors := [it for it in requests if isinstance(it, GostreportError)]:
        raise errors[0] if len(errors) == 1 else combined(errors)
    return [Suggestions(request) for request in requests if isinstance(request, Case)]


class NamedCase(Protocol):
    """A pair that can be written as a case file."""

    name: str

    def to_toml(self) -> str:
        """Return the file's text."""


def write_suggestions(pairs: Iterable[NamedCase], folder: Path) -> list[Path]:
    """Write the cases, or none if one would replace another file. A file that already holds its case is left."""
    files = [(folder / f"{pair.name}.toml", pair.to_toml().encode()) for pair in pairs]
    names: set[str] = set()
    for path, data in files:
        if path.name.casefold() in names:
            raise GostreportError(_SAME_NAME.fill(path=path))
        names.add(path.name.casefold())
        with writing(path):
            if os.path.lexists(path) and not (path.is_file() and path.read_bytes() == data):
                raise GostreportError(_EXISTS.fill(path=path))
    for path, data in files:
        with writing(path):
            folder.mkdir(parents=True, exist_ok=True)
            if not path.exists():
                write_new(path, data)
    return [path for path, _ in files]


# The search for an answer: its best candidates, each calculated as a case, or else what to relax.

_USUAL_COUNT = 5
#: The search stops after so many candidates for each that is wanted, or so many rows for the whole answer.
_TRIALS_FOR_EACH, _LEAST_TRIALS, _ROW_BUDGET = 5, 25, 40_000
#: A relaxed request is given up after this many new candidates, and all of them after this many rows.
_RELAXED_TRIALS, _RELAXED_ROW_BUDGET, _MOST_RELAXATIONS = 3, 25_000, 3

_NONE_WITHIN = Text("В заданных пределах нет ни одной пары.", "There is no pair within these limits.")
_ALL_FAIL = Text(
    "Ни одна из рассчитанных пар ({count}) не подходит. Наиболее частая причина: {reason}.",
    "None of the pairs that were calculated ({count}) will do. The commonest reason: {reason}.",
)
_CHECK = Text("условие «{name}»", "the check “{name}”")
_RELAX = Text("Если {changes}, пара найдётся.", "If you {changes}, a pair fits.")
_NO_WAY = Text(
    "Расширение границ поиска не помогло; измените передаточное число или размер.",
    "Widening the limits did not help; change the ratio or the size.",
)


@dataclass(frozen=True)
class TriedPair:
    """A calculated candidate. It is usable if it has a case; else `obstacles` say why not."""

    label: str
    rows: int
    obstacles: tuple[Text, ...] = ()
    case: Case | None = None
    columns: tuple[Column, ...] = ()
    #: The checks that warn, as their ids and names; and what the sheet's first page points out.
    warnings: tuple[tuple[str, Text], ...] = ()
    notices: tuple[Text, ...] = ()
    burden: Burden | None = None


@dataclass(frozen=True)
class Answer:
    """The usable pairs, best first, and how they were picked. If there are none: why, and what to relax."""

    pairs: list[TriedPair]
    notes: list[Text]
    relaxations: list[tuple[Changes, Text]]


def answer(request: Case) -> Answer:
    """Find the best pairs for a case whose mode is "suggest"."""
    assert request.standard.suggester
    search = _PairSearch(request, request.standard.suggester)
    count = request.inputs.get("count", _USUAL_COUNT)
    note, trials = search.run(request.inputs, count)
    usable = sorted(
        (it for it in trials if it.case), key=lambda it: (it.burden, shortfall(it.columns), len(it.notices))
    )
    if usable:
        return Answer(usable[:count], [note], [])
    relaxations = list(search.relaxations())
    notes = [note, _why_none(trials)]
    if not relaxations:
        notes.append(_NO_WAY)
    return Answer([], notes, relaxations)


def _why_none(trials: list[TriedPair]) -> Text:
    obstacles = [obstacle for trial in trials for obstacle in trial.obstacles]
    if not obstacles:
        return _NONE_WITHIN
    # Messages that differ only in their numbers are one obstacle.
    kinds = [obstacle.kind() for obstacle in obstacles]
    return _ALL_FAIL.fill(count=len(trials), reason=obstacles[kinds.index(statistics.mode(kinds))])


class _PairSearch:
    """Calculates the candidates of a request and of its relaxed forms, each only once."""

    def __init__(self, request: Case, suggester: Suggester) -> None:
        self._request, self._suggester = request, suggester
        self._trials: dict[str, TriedPair] = {}

    def run(self, request: Inputs, count: int, new_trials: int | None = None) -> tuple[Text, list[TriedPair]]:
        """Go down the shortlist until `count` pairs are flawless, or the budget or the allowed new trials are spent."""
        shortlist = self._suggester.shortlist(request, lambda inputs: self._case(inputs).trial())
        ranked = sorted(shortlist.candidates, key=lambda candidate: round(candidate.demerit, 6))
        trials: list[TriedPair] = []
        known = len(self._trials)
        for candidate in ranked[: max(count * _TRIALS_FOR_EACH, _LEAST_TRIALS)]:
            if (key := repr(candidate.inputs)) not in self._trials:
                if len(self._trials) - known == new_trials:
                    break
                self._trials[key] = self._try(candidate, request)
            trials.append(self._trials[key])
            flawless = sum(bool(it.case and not (it.warnings or it.notices)) for it in trials)
            if flawless == count or sum(it.rows for it in trials) >= _ROW_BUDGET:
                break
        return shortlist.note, trials

    def relaxations(self) -> Iterator[tuple[Changes, Text]]:
        """Yield the changes with which the same search finds a pair, one for each set of keys."""
        # A request is typed by its keys, so the advice names those.
        fields = {field.key: replace(field, symbol="") for field in self._suggester.fields}
        helpful: list[frozenset[str]] = []
        limit = self._rows() + _RELAXED_ROW_BUDGET
        for changes in self._suggester.relax(self._request.inputs):
            if len(helpful) == _MOST_RELAXATIONS or self._rows() >= limit:
                return
            if any(keys <= changes.keys() for keys in helpful):
                continue
            try:
                _, trials = self.run(self._request.changed(changes).inputs, 1, _RELAXED_TRIALS)
            except CaseError:
                continue
            if any(trial.case for trial in trials):
                helpful.append(frozenset(changes))
                yield changes, _RELAX.fill(changes=describe_changes(changes, fields))

    def _rows(self) -> int:
        return sum(trial.rows for trial in self._trials.values())

    def _case(self, inputs: Inputs) -> Case:
        return replace(self._request, mode="design", inputs={}).changed(inputs)

    def _try(self, candidate: Candidate, request: Inputs) -> TriedPair:
        sheet = CountingSheet(self._request.standard, self._request.arithmetic)
        try:
            case = self._case(candidate.inputs)
            case.trial(sheet)
        except CaseError as error:
            problems = (joined((Key(it.field.removeprefix("gear.")), it.text), " — ") for it in error.problems)
            return TriedPair(candidate.label, sheet.rows_computed, tuple(problems))
        checks, rows = sheet.checks.values(), sheet.rows_computed
        objections = objections_to(sheet)
        flaws = [it for it in objections if it.weight == Weight.FLAW]
        if obstacles := flaws or [it for it in objections if it.fails]:
            names = dict.fromkeys(it.rule.name for it in obstacles)
            return TriedPair(candidate.label, rows, tuple(_CHECK.fill(name=name) for name in names))
        warnings = tuple((check.id, check.name) for check in checks if check.status == "warn")
        columns = tuple(self._suggester.columns(sheet, request))
        return TriedPair(
            candidate.label, rows, (), case, columns, warnings, tuple(sheet.notices), burden_of(objections)
        )
