"""What an engineer asks first of a change: do the new gears replace the old, mesh with them, and fit the housing?"""

from __future__ import annotations

import contextlib
from dataclasses import dataclass, replace
from typing import Any

from gostreport.base.errors import GostreportError
from gostreport.base.text import Lang, Text, joined
from gostreport.calc.record import Record
from gostreport.calc.standard import GearChange, Interchange, Values
from gostreport.cases.parse import parse_case
from gostreport.standards import STANDARDS
from gostreport.standards.bodies import BODY_TABLES

#: The sizes of a body by which it sits on its shaft, and the one by which it sits in the housing.
_SEATS = ("bore", "shaft", "shaft_length", "hub_length")
_MOUNTING = "base_distance"

TITLE = Text("Взаимозаменяемость", "Interchangeability")
_REPLACES = {
    (1, True): Text("Новая шестерня взаимозаменяема с прежней", "The new pinion is interchangeable with the old one"),
    (1, False): Text(
        "Новая шестерня невзаимозаменяема с прежней", "The new pinion is not interchangeable with the old one"
    ),
    (2, True): Text("Новое колесо взаимозаменяемо с прежним", "The new wheel is interchangeable with the old one"),
    (2, False): Text(
        "Новое колесо невзаимозаменяемо с прежним", "The new wheel is not interchangeable with the old one"
    ),
}
_MESHES = {
    (1, True): Text("с прежним колесом сопрягается", "it meshes with the old wheel"),
    (1, False): Text("с прежним колесом не сопрягается", "it does not mesh with the old wheel"),
    (2, True): Text("с прежней шестернёй сопрягается", "it meshes with the old pinion"),
    (2, False): Text("с прежней шестернёй не сопрягается", "it does not mesh with the old pinion"),
}
_STAYS = Text("Корпус сохраняется.", "The housing stays.")
_GOES = Text("Корпус не сохраняется: {reasons}.", "The housing does not stay: {reasons}.")
_OF_GEAR = {1: Text("у шестерни {it}", "on the pinion, {it}"), 2: Text("у колеса {it}", "on the wheel, {it}")}
_BECAUSE = Text("Причина: {reasons}.", "Reason: {reasons}.")
_BESIDES = Text("Отличия: {remarks}.", "Note: {remarks}.")
_OTHER_SEAT = Text("изменены посадочные размеры", "the sizes of its seat differ")
_OTHER_MOUNTING = Text("изменено базовое расстояние", "the mounting distance differs")
_OTHER_STANDARD = Text("изменён вид передачи", "it is another kind of gear")
_KEEPS = Text(
    "Условие, при котором зубья остались бы прежними: {setting}.", "The teeth would stay as they were with {setting}."
)
BASIS = Text(
    "Сопоставлены номинальные размеры; допуски, материал и нагрузочная способность не сопоставлялись.",
    "Nominal sizes were compared; tolerances, material and load capacity were not.",
)


@dataclass(frozen=True)
class Interchangeability:
    """What a change does to the gears. Each pair of answers is the new pinion's and the new wheel's."""

    interchangeable: tuple[bool, bool]
    meshes_with_old_mate: tuple[bool, bool]
    housing_stays: bool
    #: One key of `[gear]`, with the value that would give the new case the old teeth.
    keeps_teeth: tuple[str, Any] | None
    sentences: tuple[Text, ...]

    def lines(self, lang: Lang = "en") -> list[str]:
        """Return the statement, with its reasons."""
        return [it.say(lang) for it in self.sentences]

    def to_dict(self, lang: Lang = "en") -> dict[str, Any]:
        """Return it as JSON data."""
        answers = zip(BODY_TABLES.values(), self.interchangeable, self.meshes_with_old_mate, strict=True)
        return {
            **{name: {"interchangeable": same, "meshes_with_old_mate": meshes} for name, same, meshes in answers},
            "housing_stays": self.housing_stays,
            "keeps_teeth": dict([self.keeps_teeth]) if self.keeps_teeth else None,
            "text": self.lines(lang),
        }


def interchangeability(old: Record, new: Record) -> Interchangeability | None:
    """Compare the gears of two records. There is no answer if either has teeth without a shape."""
    if old["standard"] != new["standard"]:
        return _statement({gear: GearChange(mesh=[_OTHER_STANDARD]) for gear in (1, 2)}, [_OTHER_STANDARD])
    try:
        rules, before, after = STANDARDS[new["standard"]].interchange, _values(old), _values(new)
        changes = {gear: rules.gear(before, after, gear) for gear in (1, 2)}
        axes = rules.axes(before, after)
    except (KeyError, TypeError, ValueError, ArithmeticError):
        # A value is undefined, or the cutter's circle does not reach across the face.
        return None
    keeper = None if _have_old_teeth(changes) else _keeper(rules, old, new)
    for gear, name in BODY_TABLES.items():
        _add_seats(changes[gear], old["case"].get(name), new["case"].get(name))
    found = _statement(changes, axes)
    if keeper is None:
        return found
    key, value, setting = keeper
    return replace(found, keeps_teeth=(key, value), sentences=(*found.sentences, _KEEPS.fill(setting=setting)))


def _values(record: Record) -> Values:
    return {id: entry["value"] for id, entry in record["values"].items()}


def _have_old_teeth(changes: dict[int, GearChange]) -> bool:
    return not any(it.mesh or it.shape for it in changes.values())


def _add_seats(change: GearChange, old: object, new: object) -> None:
    """A size that only one revision gives is not known to have changed."""
    if isinstance(old, dict) and isinstance(new, dict):
        changed = {key for key in old.keys() & new.keys() if old[key] != new[key]}
        if changed.intersection(_SEATS):
            change.shape.append(_OTHER_SEAT)
        if _MOUNTING in changed:
            change.room.append(_OTHER_MOUNTING)


def _keeper(rules: Interchange, old: Record, new: Record) -> tuple[str, Any, Text] | None:
    """Return an input that is tried and keeps the teeth, with no new failure. To undo the change itself is no news."""
    before, was_given, given = _values(old), old["case"].get("gear"), new["case"].get("gear")
    if new["case"].get("mode") or not isinstance(given, dict) or given == was_given:
        return None
    failed = {id for id, check in new["checks"].items() if check["status"] == "fail"}
    for key, value in rules.keepers(before, _values(new)):
        if key in given and given[key] != before.get(key):
            continue
        with contextlib.suppress(GostreportError, KeyError, TypeError, ValueError, ArithmeticError):
            case = parse_case(new["case"]).changed({key: value})
            trial = case.trial()
            after = {id: cell.value for id, cell in trial.cells.items()}
            fails = any(check.status == "fail" and id not in failed for id, check in trial.checks.items())
            if not fails and _have_old_teeth({gear: rules.gear(before, after, gear) for gear in (1, 2)}):
                return key, value, next(it for it in case.standard.fields if it.key == key).setting(value)
    return None


def _statement(changes: dict[int, GearChange], axes: list[Text]) -> Interchangeability:
    same, meshes, sentences, housing = {}, {}, [], list(axes)
    for gear, change in changes.items():
        reasons = [*change.mesh, *change.shape, *change.room]
        same[gear], meshes[gear] = not reasons, not change.mesh
        parts = [joined([joined([_REPLACES[gear, same[gear]], _MESHES[gear, meshes[gear]]]), "."], "")]
        if reasons:
            parts.append(_BECAUSE.fill(reasons=joined(reasons)))
        if change.remarks:
            parts.append(_BESIDES.fill(remarks=joined(change.remarks)))
        sentences.append(joined(parts, " "))
        housing += (_OF_GEAR[gear].fill(it=it) for it in change.room)
    sentences.append(_GOES.fill(reasons=joined(housing)) if housing else _STAYS)
    return Interchangeability((same[1], same[2]), (meshes[1], meshes[2]), not housing, None, tuple(sentences))
