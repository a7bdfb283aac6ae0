"""Checks are data: a value, its limits, a clause and a status."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import partial
from typing import Any, Literal, NamedTuple

from gostreport.base.text import Lang, Text, in_both, joined, same
from gostreport.calc.expr import Constant, Expr, Operand, node
from gostreport.calc.formats import Format
from gostreport.calc.functions import minutes
from gostreport.calc.rows import Value, Word
from gostreport.calc.signs import bound, interval
from gostreport.calc.units import Unit

Status = Literal["pass", "warn", "fail", "skipped"]
Verdict = Literal["pass", "warn", "fail"]
#: What a check holds: a rule of the standard or the program; a value of a drawing; or that a row can be computed.
CheckKind = Literal["rule", "drawing", "computable"]
#: New values for keys of a case's `[gear]` table. None removes the key.
Changes = Mapping[str, Any]

STATUS_WORDS: dict[str, Text] = {
    "pass": Text("соблюдено", "pass"),
    "warn": Text("замечание", "warning"),
    "fail": Text("НЕ СОБЛЮДЕНО", "FAIL"),
    "skipped": Text("не проверялось", "not checked"),
}
GEARS = {1: Text("шестерня", "pinion"), 2: Text("колесо", "wheel")}


class Weight(IntEnum):
    """How much an unmet check weighs when designs are compared, from the lightest to the heaviest."""

    WARNING = 1
    #: A warning that is worth varying the design for.
    SERIOUS = 2
    FAILURE = 3
    #: The design is ruled out, though its check may only warn: the rule is the program's, or a recommendation.
    FLAW = 4
    UNDEFINED = 5


class Penalty(NamedTuple):
    """What a rule counts for with the judge of designs. A failure always weighs as one, or more."""

    weight: Weight = Weight.WARNING
    #: How many warnings it counts as: always, and when its value is far outside its range.
    warnings: int = 1
    warnings_far_out: int = 1
    #: Below 1 for a limit so small that a share of it would dwarf every other excess.
    excess_factor: float = 1.0


@dataclass(frozen=True)
class Rule:
    """What a check is called, and what it means when it does not pass. What to try is a `Remedy`'s to say."""

    name: Text
    explanation: Text | None = None
    #: Whether a failure means that the pair cannot exist or cannot run. Nobody can accept that.
    physical: bool = False
    #: Whether even a warning means that the pair cannot be made with the tool of the sheet.
    rules_out: bool = False
    penalty: Penalty = field(default_factory=Penalty)
    #: Whether the explanation tells the reader what to do or to suspect. A signed page then leaves it out.
    advises: bool = False


@dataclass(frozen=True)
class Remedy:
    """A change of the case that was tried: the check then passes, and the whole sheet has this verdict."""

    changes: Changes
    verdict: Verdict
    text: Text


@dataclass(frozen=True)
class Condition:
    """A formula and its limits. The value may equal a limit, unless they are `exclusive`."""

    value: Expr
    low: Expr | None = None
    high: Expr | None = None
    exclusive: bool = False


def between(low: Operand, value: Expr, high: Operand) -> Condition:
    """low ≤ value ≤ high."""
    return Condition(value, node(low), node(high))


def within(difference: Expr, tolerance: float, unit: Unit) -> Condition:
    """−tolerance ≤ difference ≤ tolerance. An angle's tolerance is in degrees, and is printed in minutes."""
    if unit == "deg":
        return between(minutes(round(-60 * tolerance, 4) + 0.0), difference, minutes(round(60 * tolerance, 4)))
    return between(Constant(-tolerance + 0.0, unit), difference, Constant(tolerance, unit))


def at_least(value: Expr, low: Operand) -> Condition:
    """value ≥ low."""
    return Condition(value, low=node(low))


def at_most(value: Expr, high: Operand) -> Condition:
    """value ≤ high."""
    return Condition(value, high=node(high))


def above(value: Expr, low: Operand) -> Condition:
    """value > low."""
    return Condition(value, low=node(low), exclusive=True)


def below(value: Expr, high: Operand) -> Condition:
    """value < high."""
    return Condition(value, high=node(high), exclusive=True)


class Compared(NamedTuple):
    """A value as an existing drawing has it, and as it is computed."""

    name: Text
    drawn: Value | Word
    computed: Value | Word


@dataclass(slots=True)
class Check:
    """One check. Without a condition it is a plain finding, and `note` says what was found."""

    id: str
    rule: Rule
    clause: str
    status: Status
    gear: int = 0
    note: Text | None = None
    condition: Condition | None = None
    fmt: Format | None = None
    value: float | None = None
    low: float | None = None
    high: float | None = None
    #: False for a check that was skipped because the design has no need of it.
    applies: bool = True
    remedies: tuple[Remedy, ...] = ()
    #: The engineer's reason for accepting a failure or a warning.
    accepted: str | None = None
    kind: CheckKind = "rule"
    #: Unless it holds a rule, the id of the value that it is about.
    about: str = ""
    #: For a check against a drawing, the two values. `value` is the drawn less the computed.
    compared: Compared | None = None

    @property
    def counts_as(self) -> Status:
        """The status that goes into the verdict."""
        return "warn" if self.accepted else self.status

    def forbid_acceptance(self) -> None:
        """Mark a failure that is so far past its limit that the pair cannot exist or cannot run."""
        self.rule = replace(self.rule, physical=True)

    @property
    def advice(self) -> Text | None:
        """For a warning or a failure: what it means, and its remedies."""
        parts = [part for part in (self.rule.explanation, *(remedy.text for remedy in self.remedies)) if part]
        return joined(parts, " ") if parts and self.status in ("warn", "fail") and not self.accepted else None

    @property
    def rule_id(self) -> str:
        """The id without the gear's index."""
        return self.id[:-1] if self.gear else self.id

    @property
    def name(self) -> Text:
        """The rule's name, with the gear it was applied to."""
        if not self.gear:
            return self.rule.name
        return Text("{name} ({gear})", "{name} ({gear})", name=self.rule.name, gear=GEARS[self.gear])

    @property
    def excess(self) -> float:
        """How far the value is past its limit, as a share of the limit or of the range; 0 when within."""
        if self.value is None:
            return float(self.status == "fail")
        limits = [limit for limit in (self.low, self.high) if limit is not None]
        scale = (limits[1] - limits[0] if len(limits) == 2 else abs(limits[0])) or 1.0
        under = 0.0 if self.low is None else self.low - self.value
        over = 0.0 if self.high is None else self.value - self.high
        return max(under, over, 0.0) / abs(scale)

    def print_value(self, lang: Lang) -> str:
        """Return the checked number."""
        return "—" if self.value is None or not self.fmt else self.fmt.print(self.value, lang, trim=True)

    @property
    def limit(self) -> Text:
        """The limits as numbers: `≥ 0,3`, or `0,7 … 1,3`."""
        if self.value is None or not (self.fmt and self.condition):
            return same("—")
        fmt, exclusive = self.fmt, self.condition.exclusive
        limits = [in_both(partial(fmt.print, it, trim=True)) for it in (self.low, self.high) if it is not None]
        if len(limits) == 2:
            return interval(*limits)
        if self.low is not None:
            return bound(">" if exclusive else "≥", limits[0])
        return bound("<" if exclusive else "≤", limits[0])


def status_word(status: str, *, accepted: bool) -> Text:
    """Return a status as it is printed, with a word more if the engineer accepts the check."""
    word = STATUS_WORDS[status]
    return Text("{word}, допущено", "{word}, accepted", word=word) if accepted else word


def verdict_of(statuses: Iterable[str]) -> Verdict:
    """Return the worst status; a skipped check does not count."""
    seen = set(statuses)
    if "fail" in seen:
        return "fail"
    return "warn" if "warn" in seen else "pass"
