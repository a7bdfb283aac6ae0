"""Lines that repeat the inputs, as the standards' printed tables have them. They must agree with what is given."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from gostreport.base.text import ChoiceValue
from gostreport.calc.standard import Restatement
from gostreport.cases import limits
from gostreport.cases.spelling import choice_words, fold
from gostreport.cases.unreadable import Unreadable, shown, wrong
from gostreport.standards.racks import DISAGREES, designation_in


def _folded(raw: object) -> str:
    return fold((raw if isinstance(raw, str) else shown(raw))[: limits.CHARACTERS]).removesuffix(".")


def _designation(raw: object) -> str | None:
    named = designation_in(_folded(raw))
    return "-".join(filter(None, named)) if named else None


def meaning_of(line: Restatement, raw: object) -> Mapping[str, Any] | None:
    """Return the inputs that a value stands for, if it is known. Another edition of a known standard fixes none."""
    if designation := _designation(raw):
        is_known = designation.partition("-")[0] in line.meanings
        return line.meanings.get(designation, {} if is_known else None)
    return line.meanings.get(choice_words(tuple(line.meanings)).get(_folded(raw), ""))


def apply(line: Restatement, raw: object, inputs: dict[str, Any]) -> None:
    """Hold a value against the inputs, and add those that it stands in for. Raise `Unreadable` if they disagree.

    A standard's designation is kept under the line's key, since the sheet cites it.
    """
    if isinstance(raw, Unreadable):
        raise Unreadable(raw.text)
    if (meaning := meaning_of(line, raw)) is None:
        raise wrong(raw, line.otherwise)
    for key, value in meaning.items():
        if inputs.get(key, value) != value:
            meant, given = (ChoiceValue(it) if isinstance(it, str) else it for it in (value, inputs[key]))
            raise Unreadable(DISAGREES.fill(raw=shown(raw), key=key, meant=meant, given=given))
    if line.sets:
        inputs.update(meaning)
    elif (designation := _designation(raw)) and (not meaning or line.key not in inputs):
        inputs[line.key] = f"ГОСТ {designation}"
