"""What a design would choose, for the inputs that a drawing leaves open. So check mode has no ranking of its own."""

from __future__ import annotations

import math
from collections.abc import Collection
from typing import Any

from gostreport.base.errors import CaseError
from gostreport.calc.rows import Undefined
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.fitting.solver import Numbers
from gostreport.standards.gost19326.design.calculate import calculate
from gostreport.standards.gost19326.fields import CONE_ANGLES
from gostreport.standards.gost19326.rules import RULES
from gostreport.standards.gost19326.tables.table1 import DEFAULTS, SIZES
from gostreport.standards.gost19326.terms import TERMS

#: The inputs that a design takes as they are, if they are known.
_CHOICES = ("b", "d0", "x_n1", "x_tau1", "W2", "K", "K_a1", "K_a2")
_NOT_FOR_DESIGN = {*CONE_ANGLES, *SIZES, *_CHOICES, "m_n", "m_te", "K_l", "form", "R_e_target", "m_te_target"}


class Designs:
    """Designs of one case, each made once. `stated` are the case's inputs."""

    def __init__(self, stated: Inputs) -> None:
        self._stated = stated
        self._made: dict[tuple[Any, ...], Sheet | None] = {}

    def like(self, values: Numbers, form: str | None, known: Collection[str] = ()) -> Sheet | None:
        """Return the design of this pair that keeps what is stated or `known`; None if there is none."""
        inputs = self._inputs(values, form, {*self._stated, *known})
        # A fit comes by with many pairs that differ only in their last digits.
        key = tuple((id, f"{it:.3g}" if isinstance(it, float) else str(it)) for id, it in sorted(inputs.items()))
        if key not in self._made:
            sheet = Sheet(TERMS, RULES, units=False)
            try:
                calculate(sheet, inputs)
            except (CaseError, Undefined):
                self._made[key] = None
            else:
                self._made[key] = sheet
        return self._made[key]

    def value(self, id: str, values: Numbers, form: str | None, known: Collection[str] = ()) -> float | None:
        """Return one value of that design, if it has it."""
        design = self.like(values, form, known)
        return design[id].value if design and id in design else None

    def _inputs(self, values: Numbers, form: str | None, known: Collection[str]) -> dict[str, Any]:
        stated = self._stated
        inputs = {key: value for key, value in stated.items() if key not in _NOT_FOR_DESIGN}
        inputs |= {"z1": round(values["z1"]), "z2": round(values["z2"]), "beta_n": round(values["beta_n"], 6)}
        for key, usual in DEFAULTS.items():
            if key in values and (key in stated or not math.isclose(values[key], usual)):
                inputs[key] = round(values[key], 6)
        inputs |= {key: round(values[key], 4) for key in _CHOICES if key in known and key in values}
        if "m_n" in stated and not stated.keys() & {"m_te", *SIZES}:
            inputs["m_n"] = round(values["m_n"], 4)
            inputs |= {key: stated[key] for key in ("R_e_target", "m_te_target") if key in stated}
        else:
            inputs["m_te"] = round(values["m_te"], 4)
            if "m_n" in stated and "K_be" not in stated:
                inputs["b"] = round(values["b"], 4)
            if "m_n" in stated or "K_l" in known:
                inputs["K_l"] = round(values["K_l"], 2)
        if form:
            inputs["form"] = form
        if "b" in inputs:
            inputs.pop("K_be", None)
        return inputs
