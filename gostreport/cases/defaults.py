"""A case's own values, with the office's where it gives none. What the case says always wins."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from gostreport.base.errors import CaseError
from gostreport.cases.assemble import Given, mode_of
from gostreport.cases.case import Case
from gostreport.cases.fields import IDENTIFY
from gostreport.cases.keys import Vocabulary

#: Returns the office's values for the keys that a case has.
Defaults = Callable[[Vocabulary], Sequence[Given]]
#: Makes a case of values, or raises `CaseError`.
Assembler = Callable[[Sequence[Given]], Case]

#: An existing pair was not made to the office's habits or with its stock, so these are all that it takes of [gear].
_FOR_ANY_PAIR = ("confirmed", "editions", "decimals", "inspected_size")
#: By themselves these are errors: one needs a bore or a shaft, and the other a standard size.
WHERE_OF_USE = ("seat_roughness", "b_gost_12289")


def no_defaults(keys: Vocabulary) -> Sequence[Given]:
    """Stand in for an office's file, where there is none."""
    return ()


def for_mode(defaults: Sequence[Given], mode: str | None) -> Sequence[Given]:
    """Return those of the office's values that a case of this mode takes."""
    if mode not in ("check", IDENTIFY):
        return defaults
    return [it for it in defaults if it.slot.table != "gear" or it.slot.field.key in _FOR_ANY_PAIR]


def with_defaults(own: Sequence[Given], defaults: Sequence[Given], make: Assembler) -> Case:
    """Return the case. A default gives way to the case's value for its key, and to any that rules it out."""
    defaults = for_mode(defaults, mode_of(own))
    offered, given = {it.slot.path for it in defaults}, {it.slot.path for it in own}
    # An empty text says that the case wants no value there.
    own = [it for it in own if not (it.value == "" and it.slot.path in offered)]
    kept = [it for it in defaults if it.slot.path not in given]
    try:
        return make([*own, *kept])
    except CaseError:
        if not kept:
            raise
    of_the_office = _problems(make, [it for it in defaults if it.slot.field.key not in WHERE_OF_USE])
    problems = _problems(make, [*own, *kept])
    for default in [it for it in kept if it.slot.table != "document"]:
        others = [it for it in kept if it is not default]
        left = _problems(make, [*own, *others])
        # What is wrong in the office's values by themselves must show.
        if left < problems and not (problems - left) & of_the_office:
            kept, problems = others, left
    return make([*own, *kept])


def _problems(make: Assembler, givens: Sequence[Given]) -> set[str]:
    try:
        make(givens)
    except CaseError as error:
        return {problem.say("en") for problem in error.problems}
    return set()
