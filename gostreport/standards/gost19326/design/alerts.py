"""What the first page says of a pair that cannot be cut, or for which the search found nothing sound."""

from __future__ import annotations

from collections.abc import Iterator

from gostreport.base.text import Text
from gostreport.calc.checks import Weight
from gostreport.calc.judge import heaviest, names_of, objections_to
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs

_NOTHING_CAN_BE_CUT = Text(
    "Вариант, который можно нарезать с соблюдением всех требований, при этих исходных данных не найден. Приведён "
    "наиболее близкий к требованиям; в нём не соблюдено: {names}.",
    "No design that can be cut and meets every requirement was found for this input. "
    "The nearest one is shown; it does not meet: {names}.",
)
_NOTHING_PASSES = Text(
    "Вариант, отвечающий всем требованиям, при этих исходных данных не найден. Приведён наиболее близкий к ним; "
    "в нём не соблюдено: {names}.",
    "No design that meets every requirement was found for this input. "
    "The nearest one is shown; it does not meet: {names}.",
)
_CANNOT_BE_CUT = Text(
    "Заданной головкой эту передачу нарезать нельзя; не соблюдено: {names}.",
    "This pair cannot be cut with the given head; it does not meet: {names}.",
)


def alerts_of_design(sheet: Sheet, inputs: Inputs) -> Iterator[Text]:
    """Say that the search found nothing sound, or else that the given head will not do."""
    if {"form", "d0"} <= inputs.keys():
        yield from alerts_of_head(sheet, inputs)
        return
    # With a given form III, an angle outside its range is the engineer's own decision, and its check says enough.
    objections = [it for it in objections_to(sheet) if it.id != "form_spiral_angle" or "form" not in inputs]
    if heaviest(objections) >= Weight.FAILURE:
        text = _NOTHING_CAN_BE_CUT if any(it.rule.rules_out for it in objections) else _NOTHING_PASSES
        yield text.fill(names=names_of(objections, Weight.FAILURE))


def alerts_of_head(sheet: Sheet, inputs: Inputs) -> Iterator[Text]:
    """Say that the head cannot cut the pair, unless it is only the program's guess."""
    flaws = [it for it in objections_to(sheet) if it.rule.rules_out]
    if flaws and sheet.row_of("d0").origin != "program":
        yield _CANNOT_BE_CUT.fill(names=names_of(flaws, Weight.FLAW))
