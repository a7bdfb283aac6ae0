"""Appendix 6: the greatest cutter tip radius that fits the tooth space and leaves the mesh free of interference.

Items 1–4 are missing from the text at hand, so their rows are the program's own.
"""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.checks import at_most
from gostreport.calc.citations import OWN, appendix
from gostreport.calc.functions import cos, least, sin, sqrt, tan
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.tables.table1 import is_double_side
from gostreport.standards.gost19326.tables.table4 import narrowest_slot

_INSTEAD = Text(
    "проверено по ширине впадины взамен формул, приведённых в {source}",
    "calculated from the tooth space in place of the formulas in {source}",
    source=appendix(6),
)
_FILLETS = Text(
    "при двухсторонней обработке во впадине должны поместиться два закругления, при односторонней — одно",
    "two fillets must fit a space that is finished on both sides at once, and one must fit any other",
)


def add_tip_radius(sheet: Sheet, inputs: Inputs) -> None:
    """Fill the appendix for the outer ("e") and the inner ("i") end, and check ρ_k0."""
    sheet.section("tip_radius", Text("Допустимый радиус закругления вершин резцов", "Permissible cutter tip radius"))
    _fit_the_slot(sheet, inputs)
    for item, end in ((5, "e"), (6, "i")):
        d, h_f = sheet.pairs(f"d_vt{end} h_f{end}")
        sheet.pair(f"d_fvt{end}", d - 2 * h_f, f"A6/.{item}")

    for item, end, path, g in ((7, "e", "a", 1), (8, "e", "f", 2), (9, "i", "a", 1), (10, "i", "f", 2)):
        d_v, alpha_a, alpha = sheet.values(f"d_vt{end}{g} alpha_ta{end}{g} alpha_t{end}")
        sheet.row(f"g_{path}vt{end}", 0.5 * d_v * (tan(alpha_a) - tan(alpha)) * cos(alpha), f"A6/.{item}")

    for item, end, path, g in ((11, "e", "f", 1), (12, "e", "a", 2), (13, "i", "f", 1), (14, "i", "a", 2)):
        d_v, length, alpha = sheet.values(f"d_vt{end}{g} g_{path}vt{end} alpha_t{end}")
        sheet.row(f"d_lvt{end}{g}", 2 * sqrt(0.25 * d_v**2 + length**2 - d_v * length * sin(alpha)), f"A6/.{item}")

    alpha_n, rho_k0 = sheet.values("alpha_n rho_k0")
    for item, g in ((15, 1), (16, 2)):
        outer, inner = (sheet[f"d_lvt{end}{g}"] - sheet[f"d_fvt{end}{g}"] for end in "ei")
        most = sheet.row(f"rho_k0_max{g}", least(outer, inner) / (2 * (1 - sin(alpha_n))), f"A6/.{item}")
        sheet.require("tip_radius", at_most(rho_k0, most), f"A6/.{item}", gear=g)
    in_slot, in_mesh = sheet.pairs("rho_k0_slot rho_k0_max")
    sheet.pair("rho_k0_allowed", least(in_slot, in_mesh), "A6/.17")


def _fit_the_slot(sheet: Sheet, inputs: Inputs) -> None:
    alpha_n, rho_k0 = sheet.values("alpha_n rho_k0")
    W = sheet.pair("W_slot", (narrowest_slot(sheet, 1), narrowest_slot(sheet, 2)), OWN)
    pinion = W[1] * cos(alpha_n) / (1 - sin(alpha_n))
    wheel = W[2] * cos(alpha_n) / (2 * (1 - sin(alpha_n)) if is_double_side(inputs) else 1 - sin(alpha_n))
    most = sheet.pair("rho_k0_slot", (pinion, wheel), OWN, note=_FILLETS)
    sheet.recommend("tip_radius_blade", at_most(rho_k0, least(most[1], most[2])), OWN, note=_INSTEAD)
