"""The values that are pinned in the fields: what they do to the result, and how to release them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Lang, Text, joined
from gostreport.calc.checks import Changes
from gostreport.calc.rows import Refinement
from gostreport.calc.sheet import Sheet
from gostreport.cases.case import Case, Computed
from gostreport.web.form.checks import Advice, advice_of
from gostreport.web.form.entries import Entries, changed_entries

#: A change of a smaller share is not worth a word, and nor is the rounding of a coefficient to two decimals.
_NOTICEABLE, _HALF_A_HUNDREDTH = 0.002, 0.005
_OVERRIDDEN = Text("в расчёте заменено на {new}", "the calculation replaces it by {new}")
_OVERRIDES = Text(
    "Закреплено: {pins}. Поэтому у передачи {taken}, а не введённые {typed}.",
    "Pinned: {pins}. That is why the pair has {taken}, and not the {typed} that you typed.",
)
_WORSENS = Text(
    "Результат ухудшают закреплённые значения: {pins}. Если их выберет программа, {outcome}.",
    "The pinned values make the result worse: {pins}. If the program chooses them, {outcome}.",
)
_OUTCOMES = {
    "pass": Text("все условия будут соблюдены", "every check passes"),
    "warn": Text("останутся только замечания", "only warnings remain"),
}


class Pins(NamedTuple):
    """`to_pin` pins all that a later release might choose otherwise, and `to_release` empties what is given of that.

    `harms` name the pins that override another field or spoil the verdict, each with its release.
    """

    to_pin: Entries
    to_release: Entries
    harms: Sequence[Advice]


def pins_of(computed: Computed, steady: Changes, lang: Lang) -> Pins:
    """Return what the page offers for its pins. `steady` are the program's choices that can be pinned."""
    case, to_pin = computed.case, changed_entries(computed.case, steady, lang)
    # An existing pair's values are facts, not choices.
    if case.mode != "design" or case.drawing:
        return Pins(to_pin, {}, [])
    given = [key for key in case.standard.choices if key in case.inputs]
    harms = list(_overriding(computed, given)) or list(_worsening(computed, given))
    advice = [advice_of(case, text, dict.fromkeys(keys), lang) for text, keys in harms]
    return Pins(to_pin, dict.fromkeys(given if len(given) > 1 else (), ""), advice)


def overridden_fields(computed: Computed) -> list[Problem]:
    """Return a warning for each field whose value a rule of the standard has replaced."""
    return [Problem(f"gear.{it.new.id}", _OVERRIDDEN.fill(new=it.new)) for it in _overridden(computed)]


def _overridden(computed: Computed) -> Iterator[Refinement]:
    for change in computed.sheet.changes:
        old, new = change.old.value, change.new.value
        if change.new.id not in computed.case.inputs or old is None or new is None:
            continue
        if abs(new - old) > max(_NOTICEABLE * abs(old), _HALF_A_HUNDREDTH):
            yield change


def _overriding(computed: Computed, given: list[str]) -> Iterator[tuple[Text, list[str]]]:
    case = computed.case
    for change in _overridden(computed):
        if causes := [key for key in given if key != change.new.id and _is_cause(case, key, change)]:
            taken = _settings(case, {change.new.id: change.new.fmt.round(float(change.new))})
            pins = _settings(case, {key: case.inputs[key] for key in causes})
            yield _OVERRIDES.fill(pins=pins, taken=taken, typed=change.old), causes


def _is_cause(case: Case, key: str, change: Refinement) -> bool:
    """Whether releasing this pin takes the changed value at least half of the way back."""
    freed, typed = _released(case, [key]), float(change.old)
    value = freed[change.new.id].value if freed and change.new.id in freed else None
    return value is not None and abs(value - typed) <= abs(float(change.new) - typed) / 2


def _worsening(computed: Computed, given: list[str]) -> Iterator[tuple[Text, list[str]]]:
    """A check's own advice moves one or two values, which is too few when many were pinned for another pair."""
    case, verdict = computed.case, computed.sheet.verdict
    freed = _released(case, given) if verdict != "pass" and len(given) > 2 else None
    if freed and freed.verdict not in (verdict, "fail"):
        pins = _settings(case, {key: case.inputs[key] for key in given})
        yield _WORSENS.fill(pins=pins, outcome=_OUTCOMES[freed.verdict]), given


def _released(case: Case, keys: Iterable[str]) -> Sheet | None:
    try:
        return case.changed(dict.fromkeys(keys)).trial()
    except CaseError:
        return None


def _settings(case: Case, values: Changes) -> Text:
    fields = {field.key: field for field in case.standard.fields}
    return joined((fields[key].setting(value) for key, value in values.items()), "; ")
