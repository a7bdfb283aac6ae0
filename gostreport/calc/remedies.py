"""Remedies: changes of a case that were tried, and that mend a check.

A standard only proposes. Each proposal is calculated as the changed case would be, so following it gives what it says.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from gostreport.base.errors import CaseError
from gostreport.base.text import Text, joined
from gostreport.calc.checks import Changes, Check, Remedy, Verdict, verdict_of
from gostreport.calc.counting import CountingSheet
from gostreport.calc.judge import Burden, burden_of, is_grave, is_improvement, objections_to
from gostreport.calc.rows import Undefined
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Field, Inputs, Proposer, Standard

#: No trial starts after this many rows or trials.
ROW_BUDGET, MOST_TRIALS = 8000, 40
_MOST_REMEDIES = 2

_IF = Text("Если {changes}, {effects}.", "If you {changes}, {effects}.")
_PASSES = Text("это условие будет соблюдено", "this check passes")
_LAPSES = Text("это условие отпадёт", "this check no longer applies")
_FOR_GEAR = {1: Text("для шестерни", "for the pinion"), 2: Text("для колеса", "for the wheel")}
_FOR_BOTH = Text("для шестерни и для колеса", "for both gears")
_STILL = {
    "fail": Text("но {gear} по-прежнему соблюдено не будет", "but still fails {gear}"),
    "warn": Text("но {gear} останется замечание", "but still warns {gear}"),
}
_THEN = {
    "fail": Text("но {gear} соблюдено не будет", "but then fails {gear}"),
    "warn": Text("но {gear} появится замечание", "but then warns {gear}"),
}
_REST: dict[Verdict, Text] = {
    "pass": Text("замечаний к расчёту не останется", "no warnings then remain"),
    "warn": Text("замечания к расчёту останутся", "warnings remain"),
    "fail": Text("останутся другие несоблюдённые условия", "another check still fails"),
}
_STILL_RULED_OUT = Text("нарезать передачу по-прежнему будет нельзя", "the pair still cannot be cut")
_SET = Text("задать {values}", "set {values}")
_REMOVE = Text("не задавать {keys}", "leave {keys} out")
_BOTH = Text("{one} и {two}", "{one} and {two}")


@dataclass(frozen=True)
class _TriedChange:
    """A change that makes the sheet better, and adds no failure and nothing that rules the pair out."""

    changes: Changes
    after: Sheet
    #: The ids of the checks that it mends, each with how.
    mends: dict[str, Text]
    adds_warning: bool
    burden: Burden

    def unmet_for_mate(self, check: Check) -> Check | None:
        """Return the same check of the other gear, if that warns or fails after the change."""
        mate = self.after.checks.get(_mate_id(check)) if check.gear else None
        return mate if mate and mate.status in ("fail", "warn") else None


def add_remedies(sheet: Sheet, standard: Standard, inputs: Inputs, fill: Callable[[Changes, Sheet], object]) -> None:
    """Give remedies to the checks that warn or fail. `fill` calculates the changed case, or raises `CaseError`."""
    if not (standard.proposer and _troubles(sheet)):
        return
    trials = _try_proposals(sheet, standard, inputs, fill)
    fields = {field.key: field for field in standard.fields}
    for check in _troubles(sheet):
        check.remedies = tuple(
            Remedy(it.changes, it.after.verdict, _describe(it, check, sheet, fields)) for it in _best(trials, check)
        )


def _best(trials: list[_TriedChange], check: Check) -> list[_TriedChange]:
    """Return the changes to offer for a check. One that leaves it unmet for the other gear comes last."""
    best: dict[frozenset[str], _TriedChange] = {}
    for trial in sorted(trials, key=lambda it: (bool(it.unmet_for_mate(check)), it.burden, len(it.changes))):
        # To change more than a better remedy does is no second choice.
        if check.id in trial.mends and not any(keys <= trial.changes.keys() for keys in best):
            best[frozenset(trial.changes)] = trial
    return list(best.values())[:_MOST_REMEDIES]


def _mate_id(check: Check) -> str:
    return f"{check.rule_id}{3 - check.gear}"


def _troubles(sheet: Sheet) -> list[Check]:
    """Return the checks that want a remedy, the grave ones first."""
    wanting = (check for check in sheet.checks.values() if check.status in ("fail", "warn") and not check.accepted)
    return sorted(wanting, key=lambda check: not is_grave(check))


def _try_proposals(
    sheet: Sheet, standard: Standard, inputs: Inputs, fill: Callable[[Changes, Sheet], object]
) -> list[_TriedChange]:
    """Let the checks take turns, a trial each, until they have their remedies or the budget is spent."""
    assert standard.proposer
    propose = standard.proposer(sheet, inputs)
    turns = deque((check, _proposals(propose, inputs, check)) for check in _troubles(sheet))
    tried: list[Changes] = []
    trials: list[_TriedChange] = []
    rows = 0
    while turns and rows < ROW_BUDGET and len(tried) < MOST_TRIALS:
        check, proposals = turns.popleft()
        settled = {frozenset(it.changes) for it in trials if check.id in it.mends and not it.adds_warning}
        if len(settled) >= _MOST_REMEDIES:
            continue
        changes = next((it for it in proposals if it not in tried and frozenset(it) not in settled), None)
        if changes is None:
            continue
        tried.append(changes)
        turns.append((check, proposals))
        after = CountingSheet(standard, sheet.arithmetic)
        with suppress(CaseError):
            fill(changes, after)
            if trial := _if_better(changes, sheet, after):
                trials.append(trial)
        rows += after.rows_computed
    return trials


def _proposals(propose: Proposer, inputs: Inputs, check: Check) -> Iterator[Changes]:
    """Yield the standard's proposals, without what the case has already."""
    with suppress(Undefined):
        for proposal in propose(check):
            if changes := {key: value for key, value in proposal.items() if inputs.get(key) != value}:
                yield changes


def _if_better(changes: Changes, before: Sheet, after: Sheet) -> _TriedChange | None:
    old, new = ({check.id: check for check in _troubles(sheet)} for sheet in (before, after))
    objections = objections_to(after)
    if not is_improvement(objections_to(before), objections):
        return None
    # A check that could not be made is not mended; one that no longer applies is.
    mends = {id: _LAPSES for id in old if id not in after.checks or not after.checks[id].applies}
    mends |= {id: _PASSES for id in old if id in after.checks and after.checks[id].status == "pass"}
    return _TriedChange(changes, after, mends, bool(new.keys() - old.keys()), burden_of(objections))


def _describe(trial: _TriedChange, check: Check, before: Sheet, fields: Mapping[str, Field]) -> Text:
    effects = [_effect_on(check, trial, before)]
    mate = trial.unmet_for_mate(check)
    rest = verdict_of(it.counts_as for it in trial.after.checks.values() if it is not mate)
    if any(it.rule.rules_out for it in objections_to(trial.after)):
        effects.append(_STILL_RULED_OUT)
    elif rest == trial.after.verdict:
        # Otherwise the other gear's check is the worst that is left, and that has been said.
        effects.append(_REST[rest])
    return _IF.fill(changes=describe_changes(trial.changes, fields), effects=joined(effects))


def _effect_on(check: Check, trial: _TriedChange, before: Sheet) -> Text:
    """Say what becomes of a check. For that of one gear, name the gear and say what becomes of the other's."""
    effect = trial.mends[check.id]
    if not check.gear:
        return effect
    if trial.mends.get(_mate_id(check)) is effect:
        return joined((effect, _FOR_BOTH), " ")
    effect = joined((effect, _FOR_GEAR[check.gear]), " ")
    if not (mate := trial.unmet_for_mate(check)):
        return effect
    was_unmet = mate.id in before.checks and before.checks[mate.id].status in ("fail", "warn")
    but = _STILL[mate.status] if was_unmet else _THEN[mate.status]
    return joined((effect, but.fill(gear=_FOR_GEAR[mate.gear])), ", ")


def describe_changes(changes: Changes, fields: Mapping[str, Field]) -> Text:
    """Return what to do, to follow "If you": "set b = 90 mm and leave d_0 out"."""
    values = [fields[key].setting(value) for key, value in changes.items() if value is not None]
    removed = [fields[key].label for key, value in changes.items() if value is None]
    parts = [_SET.fill(values=joined(values, ", "))] if values else []
    parts += [_REMOVE.fill(keys=joined(removed, ", "))] if removed else []
    return _BOTH.fill(one=parts[0], two=parts[1]) if len(parts) == 2 else parts[0]
