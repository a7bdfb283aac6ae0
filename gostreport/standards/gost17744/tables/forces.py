"""The forces in the mesh. The standard has none, so the formulas are the program's own.

The head's flank is a tube around a helix on the reference cylinder. So the normal at a contact point passes through the
pitch line, at right angles to the helix and at α_k to the pitch plane, on both lines of action alike.
"""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.citations import OWN
from gostreport.calc.expr import Constant
from gostreport.calc.functions import cos, tan
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs

_MM_PER_M = Constant(1000, "mm/m")
_ABOUT = Text(
    "Формулы в стандарте не приведены и выведены из положения нормали в контактных точках, без учёта трения. "
    "На шестерню и колесо действуют равные и противоположные усилия; радиальное направлено к оси своего колеса.",
    "These formulas are not in the standard: they follow from the normal at the contact points, without friction. The "
    "forces on the pinion and the wheel are equal and opposite; a radial force points towards the gear's own axis.",
)
_CANCEL = Text(
    "усилия полушевронов взаимно уравновешены, если один из валов свободен в осевом направлении",
    "the forces on the two halves cancel, provided that one shaft is free to move along its axis",
)


def add_forces(sheet: Sheet, inputs: Inputs) -> None:
    """Add the three components of the whole force on either gear."""
    sheet.section("forces", Text("Усилия в зацеплении", "Forces in the mesh"))
    sheet.note(_ABOUT)
    torque, d1, beta, alpha_k = sheet.values("torque1 d1 beta alpha_k")
    F_t = sheet.row("F_t", 2 * _MM_PER_M * torque / d1, OWN)
    if inputs.get("herringbone"):
        sheet.row("F_a_half", 0.5 * F_t * tan(beta), OWN)
        sheet.row("F_a", Constant(0, "N"), OWN, note=_CANCEL)
    else:
        sheet.row("F_a", F_t * tan(beta), OWN)
    sheet.row("F_r", F_t * tan(alpha_k) / cos(beta), OWN)
