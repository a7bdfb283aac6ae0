"""The one judge of a design: what is held against it, and how much.

A standard's search, its check mode, its proposals, the remedies and `suggest` all compare designs by this, so what one
of them prefers the others prefer too. A rule's `Penalty` says what it counts for.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from gostreport.base.text import Text, joined
from gostreport.calc.checks import Check, Rule, Weight
from gostreport.calc.sheet import Sheet

#: A value this far past a range, as a share of the range, is far out.
_FAR_OUT = 0.5
#: What an unmet requirement adds to the distance however slight its excess, and how many times more a flaw adds.
_LEAST_DISTANCE, _FLAW_FACTOR = 0.1, 3
#: Of designs that are all unsound, an odd one must not be the nearest just for a slightly smaller excess.
_DISTANCE_OF_A_WARNING = 0.05
_QUOTED = Text("«{name}»", "“{name}”")


class Objection(NamedTuple):
    """A check that is not met. `excess` is how far its value is past the limit, as a share of the limit."""

    id: str
    gear: int
    rule: Rule
    fails: bool
    weight: Weight
    excess: float

    @property
    def key(self) -> tuple[str, int]:
        """What it shares with the same objection to another design."""
        return self.id, self.gear


class Burden(NamedTuple):
    """All that is held against a design. Of two, the lesser is the better design."""

    has_undefined_rows: bool
    flaws: int
    #: How far it is from meeting every requirement; 0 if it meets them.
    distance: float
    warnings: int


def objection(id: str, rule: Rule, excess: float, gear: int = 0, *, fails: bool) -> Objection:
    """Return the objection of a rule, for a check that was made or only forecast."""
    weight = max(rule.penalty.weight, Weight.FAILURE) if fails else rule.penalty.weight
    return Objection(id, gear, rule, fails, weight, excess * rule.penalty.excess_factor)


def objection_of(check: Check) -> Objection | None:
    """Return what a check holds against the design: nothing if it is met or accepted, or only compares a drawing."""
    if check.status not in ("fail", "warn") or check.accepted or check.kind == "drawing":
        return None
    return objection(check.rule_id, check.rule, check.excess, check.gear, fails=check.status == "fail")


def objections_to(sheet: Sheet) -> list[Objection]:
    """Return all that a sheet's checks hold against its design."""
    return list(filter(None, map(objection_of, sheet.checks.values())))


def is_grave(check: Check) -> bool:
    """Whether a check fails or rules the design out, and is not accepted."""
    found = objection_of(check)
    return check.counts_as == "fail" or (found is not None and found.weight >= Weight.FAILURE)


def heaviest(objections: Iterable[Objection]) -> int:
    """Return the greatest weight, or 0."""
    return max((it.weight for it in objections), default=0)


def burden_of(objections: Iterable[Objection], more_warnings: int = 0, more_distance: float = 0.0) -> Burden:
    """Sum the objections up. A standard may add warnings of its own, and distance to a design that is unsound."""
    undefined, flaws, distance, warnings = False, 0, 0.0, more_warnings
    for it in objections:
        if it.weight < Weight.FAILURE:
            penalty = it.rule.penalty
            warnings += max(penalty.warnings, penalty.warnings_far_out if it.excess > _FAR_OUT else 0)
        elif it.weight == Weight.FLAW:
            flaws += 1
            distance += _FLAW_FACTOR * (_LEAST_DISTANCE + it.excess)
        else:
            undefined = undefined or it.weight == Weight.UNDEFINED
            distance += _LEAST_DISTANCE + it.excess
    if distance:
        distance += _DISTANCE_OF_A_WARNING * warnings + more_distance
    return Burden(undefined, flaws, round(distance, 3), warnings)


def is_improvement(before: Sequence[Objection], after: Sequence[Objection]) -> bool:
    """Whether a change leaves less against the design, and brings in no failure and nothing that rules it out."""
    failed = {it.key for it in before if it.fails}
    were_grave = {it.key for it in before if it.weight >= Weight.FAILURE}
    for it in after:
        if (it.fails and it.key not in failed) or (it.weight >= Weight.FAILURE and it.key not in were_grave):
            return False
    return burden_of(after) < burden_of(before)


def objection_names(objections: Iterable[Objection], least: int) -> Text:
    """Return the quoted names of the objections of this weight or more."""
    names = dict.fromkeys(it.rule.name for it in objections if it.weight >= least)
    return joined((_QUOTED.fill(name=name) for name in names), ", ")
