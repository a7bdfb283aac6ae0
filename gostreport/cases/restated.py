"""Lines that only repeat the inputs, as the standards' printed tables have them. They are checked, and not kept."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from gostreport.base.text import Text
from gostreport.calc.standard import Restatement
from gostreport.cases import limits
from gostreport.cases.spelling import choice_words, fold
from gostreport.cases.unreadable import Unreadable, shown, wrong

_DISAGREES = Text(
    "{raw} означает {key} = {meant}, а задано {given}; исправьте одно из двух",
    "{raw} means {key} = {meant}, but {given} is given; correct one of the two",
)


def meaning_of(line: Restatement, raw: object) -> Mapping[str, Any] | None:
    """Return the inputs that a value stands for, if it is known."""
    text = fold((raw if isinstance(raw, str) else shown(raw))[: limits.CHARACTERS]).removesuffix(".")
    # "По ГОСТ 16202—70", but not "ГОСТ 16202 с изменениями".
    standard = re.fullmatch(rf"(?:(?:{fold('по')}|to|per) )?(?:gost|{fold('гост')})? ?([0-9]+)(?: ?- ?[0-9]+)?", text)
    return line.meanings.get(standard[1] if standard else choice_words(tuple(line.meanings)).get(text, ""))


def apply(line: Restatement, raw: object, inputs: dict[str, Any]) -> None:
    """Hold a value against the inputs, and add those that it stands in for. Raise `Unreadable` if they disagree."""
    if isinstance(raw, Unreadable):
        raise Unreadable(raw.text)
    if (meaning := meaning_of(line, raw)) is None:
        raise wrong(raw, line.otherwise)
    for key, value in meaning.items():
        if inputs.get(key, value) != value:
            raise Unreadable(_DISAGREES.fill(raw=shown(raw), key=key, meant=value, given=inputs[key]))
    if line.sets:
        inputs.update(meaning)
