"""How much each unmet check weighs when designs are compared."""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple

from gostreport.base.text import Text, joined
from gostreport.calc.checks import Check
from gostreport.calc.sheet import COMPUTABLE, Sheet
from gostreport.standards.gost19326.rules import RULES


class Weight(IntEnum):
    """From the lightest to the heaviest."""

    WARNING = 1
    #: A warning that is worth varying the design for: the blades' tips do not fit, or K is out of its range.
    SERIOUS = 2
    FAILURE = 3
    #: The design cannot be cut, though its check may only warn: the rule is the program's, or a recommendation.
    FLAW = 4
    UNDEFINED = 5


FLAWS = (*(id for id, rule in RULES.items() if rule.rules_out), "form_spiral_angle")
_WARNINGS = dict.fromkeys(FLAWS, Weight.FLAW) | dict.fromkeys(("K_range", "tip_radius_blade"), Weight.SERIOUS)


class Objection(NamedTuple):
    """A check that is not met, and how far its value is past the limit, as a share of the limit."""

    rule: str
    gear: int
    weight: Weight
    excess: float


def warning(rule: str, excess: float, gear: int = 0) -> Objection:
    """Return the objection of a check that warns."""
    # Its limit is a mere 4°, of which a share would dwarf every other excess.
    excess = excess / 8 if rule == "secondary_cutting" else excess
    return Objection(rule, gear, _WARNINGS.get(rule, Weight.WARNING), excess)


def failure(rule: str, excess: float, gear: int = 0) -> Objection:
    """Return the objection of a check that fails."""
    return Objection(rule, gear, Weight.FAILURE, excess)


def objections_to(sheet: Sheet) -> list[Objection]:
    """Return a sheet's checks that fail or warn."""
    return [_objection(check) for check in sheet.checks.values() if check.status in ("fail", "warn")]


def _objection(check: Check) -> Objection:
    if check.kind == "computable":
        return Objection(check.id, 0, Weight.UNDEFINED, check.excess)
    if check.status == "fail" and check.id not in FLAWS:
        return failure(check.rule_id, check.excess, check.gear)
    return warning(check.rule_id, check.excess, check.gear)


def heaviest(objections: list[Objection]) -> int:
    """Return the greatest weight, or 0."""
    return max((it.weight for it in objections), default=0)


def names_of(objections: list[Objection], least: int) -> Text:
    """Return the quoted names of the objections of this weight or more."""
    rules = dict.fromkeys(RULES.get(it.rule, COMPUTABLE) for it in objections if it.weight >= least)
    return joined((Text("«{name}»", "“{name}”", name=rule.name) for rule in rules), ", ")
