"""A check as a bar: where its limits and its value stand, and what can be done about it."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

from gostreport.base.text import Lang, Prose, Text
from gostreport.calc.checks import GEARS, Changes, Check, Status, status_word
from gostreport.calc.citations import cite
from gostreport.calc.formats import MINUTES
from gostreport.cases.case import Case, Computed
from gostreport.document.rows import unit_name
from gostreport.web.form.entries import Entries, changed_entries
from gostreport.web.form.messages import in_form

#: Where the limits stand, as shares of a bar's length.
_LOW, _HIGH = 0.22, 0.78
_ORDER = ("fail", "warn", "pass", "skipped")


class Bar(NamedTuple):
    """Shares of the bar's length: the ends of what is allowed, and the value."""

    low: float
    high: float
    value: float


class Measure(NamedTuple):
    """One gear's part of a check. `margin` is the distance to the nearer limit, negative when past it."""

    id: str
    #: Which gear's it is.
    label: str
    status: Status
    word: str
    value: str
    limit: str
    margin: str
    bar: Bar | None


class Advice(NamedTuple):
    """A remedy that was tried, and the fields that it changes."""

    text: Prose
    changes: Entries


class CheckCard(NamedTuple):
    """A check, for one gear or both. `accept` is the name of the field for a reason, if one may be given."""

    name: Prose
    unit: str
    clause: str
    status: Status
    measures: Sequence[Measure]
    notes: Sequence[Prose]
    advice: Sequence[Advice]
    accept: str


def check_cards(computed: Computed, lang: Lang) -> list[CheckCard]:
    """Return the checks: failures, warnings, passes and then those not made, each kind in the sheet's order.

    A drawing's values are not among them: drawn.py shows those.
    """
    own = (check for check in computed.sheet.checks.values() if not check.compared)
    runs = itertools.groupby(own, lambda it: (it.rule, it.clause) if it.gear else it.id)
    cards = [_card(computed, list(checks), lang) for _, checks in runs]
    return sorted(cards, key=lambda card: _ORDER.index(card.status))


def _card(computed: Computed, checks: list[Check], lang: Lang) -> CheckCard:
    first, case = checks[0], computed.case
    troubled = [it for it in checks if it.status in ("fail", "warn") and not it.accepted]
    notes = [it.note for it in checks if it.value is None or it.status != "pass"]
    if troubled:
        notes.append(first.rule.explanation)
    remedies = {it.text.say("en"): it for check in troubled for it in check.remedies}
    acceptable = [it for it in troubled if not (it.status == "fail" and it.rule.physical)]
    return CheckCard(
        name=first.rule.name.prose(lang),
        unit=unit_name(first.fmt, lang),
        clause=cite(first.clause).say(lang),
        status=min((it.counts_as for it in checks), key=_ORDER.index),
        measures=[_measure(check, lang) for check in checks],
        notes=list(dict.fromkeys(in_form(note, case.standard, lang) for note in notes if note)),
        advice=[advice_of(case, it.text, it.changes, lang) for it in remedies.values()],
        accept=f"accepted.{acceptable[0].id if len(acceptable) == 1 else first.rule_id}" if acceptable else "",
    )


def advice_of(case: Case, text: Text, changes: Changes, lang: Lang) -> Advice:
    """Return a change of a case or a request in the form's terms."""
    return Advice(in_form(text, case.standard, lang), changed_entries(case, changes, lang))


def _measure(check: Check, lang: Lang) -> Measure:
    margin, bar = "", None
    if check.value is not None and check.fmt:
        low, high = -math.inf if check.low is None else check.low, math.inf if check.high is None else check.high
        room = check.fmt.round(min(check.value - low, high - check.value))
        fmt = MINUTES if check.fmt.unit == "deg" and abs(room) >= 1 else check.fmt
        margin = ("+" if room > 0 else "") + fmt.print(room, lang, trim=True)
        bar = bar_of(check.value, check.low, check.high)
    label = GEARS.get(check.gear)
    return Measure(
        check.id,
        label.say(lang) if label else "",
        check.counts_as,
        status_word(check.status, accepted=bool(check.accepted)).say(lang),
        check.print_value(lang),
        check.limit.say(lang),
        margin,
        bar,
    )


def bar_of(value: float, low: float | None, high: float | None) -> Bar:
    """Return a bar that is linear between two limits, or from zero to a single one, and compressed beyond."""
    if low is not None and high is not None:
        if high > low:
            share = (value - low) / (high - low)
        else:
            # With no room between the limits, a value is in the middle or well outside.
            share = 0.5 if value == low else 0.5 + math.copysign(1, value - low)
        return Bar(_LOW, _HIGH, _place(share))
    if high is not None:
        return Bar(0, _HIGH, _place(1 + (value - high) / (abs(high) or abs(value) or 1)))
    assert low is not None
    # A value may be any multiple of its lower limit, so this side is compressed too.
    excess = (value - low) / (abs(low) or abs(value) or 1)
    return Bar(_LOW, 1, _place(excess if excess < 0 else 1.3 * excess / (1 + excess)))


def _place(share: float) -> float:
    within = min(max(share, 0), 1)
    beyond = (share - within) * (_HIGH - _LOW)
    return _LOW + within * (_HIGH - _LOW) + 0.9 * _LOW * math.tanh(beyond / _LOW)
