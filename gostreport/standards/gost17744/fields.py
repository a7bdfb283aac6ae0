"""The keys of a Novikov case, and the rules between them."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from gostreport.base.errors import Problem
from gostreport.base.text import Text, Twofold
from gostreport.calc.standard import Field, Inputs
from gostreport.standards.common import (
    ACCURACY_GRADE,
    CLEAR,
    DRAWING_FIELDS,
    HAND,
    TEETH,
    deviation_fields,
    teeth_problems,
    term_field,
)
from gostreport.standards.confirmed import OFFICE_FIELDS, office_problems
from gostreport.standards.gost17744.tables.helix import LEAST_BETA, MOST_BETA, helix_problems
from gostreport.standards.gost17744.tables.rack import NAMED_RACK, RACK, rack_problems
from gostreport.standards.gost17744.terms import TERMS

_field = partial(term_field, TERMS)


def _span_teeth(g: int, name: Text, example: str) -> Field:
    return Field(f"z_n{g}", "count", name, f"z_n{g}", 2, 1000, example=example)


FIELDS = (
    *TEETH,
    _field("m", "length", '"4 mm"', 0.1, 100, required=True),
    # The range of `a` depends on the teeth and the module, so `validate` holds it.
    _field("a", "length", '"145 mm"', starter=True),
    _field("beta", "angle", '"15°05′24″"', LEAST_BETA, MOST_BETA),
    _field("b", "length", '"65 mm"', 0.1, 5000),
    _field("b1", "length", '"70 mm"', 0.1, 5000),
    _field("b2", "length", '"65 mm"', 0.1, 5000),
    HAND,
    _field("herringbone", "flag", "false"),
    NAMED_RACK.field,
    _field("rho_a_coef", "number", "1.15", 0.8, 1.5),
    _field("l_a_coef", "number", "0.3927", 0, 0.75),
    _field("h_a_coef", "number", "0.9", 0.5, 1.5),
    _field("h_f_coef", "number", "1.05", 0.5, 2),
    _field("alpha_k", "angle", '"27°"', 10, 45),
    _field("alpha_y", "angle", '"27°"', 5, 60),
    _span_teeth(1, Text("Число зубьев в длине общей нормали шестерни", "Teeth in the pinion's span"), "5"),
    _span_teeth(2, Text("Число зубьев в длине общей нормали колеса", "Teeth in the wheel's span"), "10"),
    _field("D_k", "length", '"6 mm"', 0.01, 500),
    _field("d_a0", "length", '"100 mm"', 1, 2000),
    _field("torque1", "torque", '"500 N*m"', 0.0001, 1e7),
    ACCURACY_GRADE,
    *deviation_fields("span", Text("длины общей нормали", "span"), "[-0.1, -0.2]"),
    *DRAWING_FIELDS,
    *OFFICE_FIELDS,
)

_NOT_THE_LESSER = Text(
    "b — рабочая ширина, то есть меньшая из ширин двух колёс: {lesser} мм, а не {b} мм; исправьте или уберите b",
    "b is the working width, the lesser of the two gears' own: {lesser} mm, not {b} mm; correct b, or remove it",
)
_WIDE_SPAN = Text(
    "{z_n} зубьев из {z} губками не охватить; задайте от 2 до {most} или {remove}",
    "the anvils cannot span {z_n} teeth of {z}; give 2 to {most}, or {remove}",
    remove=Twofold(Text("уберите ключ", "leave the key out"), CLEAR),
)


def validate(inputs: Inputs, given: frozenset[str]) -> Iterator[Problem]:
    """Find what is wrong between the fields."""
    yield from teeth_problems(inputs)
    yield from helix_problems(inputs, given)
    yield from _widths(inputs)
    yield from NAMED_RACK.problems(inputs)
    yield from office_problems(inputs)
    if not (given - inputs.keys()) & RACK.keys():
        yield from rack_problems(inputs)
    for g in (1, 2):
        z, z_n = inputs.get(f"z{g}"), inputs.get(f"z_n{g}")
        if z and z_n and z_n > (most := z // 2 + 1):
            yield Problem(f"gear.z_n{g}", _WIDE_SPAN.fill(z_n=z_n, z=z, most=most))


def _widths(inputs: Inputs) -> Iterator[Problem]:
    own = [inputs[key] for key in ("b1", "b2") if key in inputs]
    if "b" in inputs and own and (min(own) != inputs["b"] if len(own) == 2 else min(own) < inputs["b"]):
        yield Problem("gear.b", _NOT_THE_LESSER.fill(b=inputs["b"], lesser=min(own)))
