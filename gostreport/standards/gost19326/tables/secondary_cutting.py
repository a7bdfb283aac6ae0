"""Secondary cutting: whether the far side of the cutter stays out of the wheel's blank.

Appendix 2 checks this by its drawing 3, which is missing.
These formulas are the program's; docs/standards.md derives them.
"""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.checks import at_least
from gostreport.calc.citations import OWN, appendix
from gostreport.calc.expr import Expr
from gostreport.calc.functions import acos, atan, cos, deg, greatest, least, mm, positive, sin, sqrt, tan
from gostreport.calc.rows import Value
from gostreport.calc.sheet import Sheet

#: In degrees of the cradle's roll. It covers the formulas' error against a sweep of the blades in space.
LEAST_MARGIN = 4.0
#: From this spiral angle on. Below it the inner end can be the worse, above all in form III.
OUTER_END_DECIDES = 25

_INSTEAD = Text(
    "проверено расчётом взамен графика, приведённого в {source}",
    "calculated in place of the graph in {source}",
    source=appendix(2),
)
_ROUGHING = {
    "generation_allowed": (
        Text("допускается обкаткой из целой заготовки", "may be by generation from the solid"),
        Text("так как $q$ > $ψ$", "as $q$ > $ψ$"),
    ),
    "plunge_only": (
        Text("только врезанием, без обкатки", "by plunging only, without generation"),
        Text(
            "так как $q$ ≤ $ψ$, при обкатке из целой заготовки возникает вторичное резание",
            "as $q$ ≤ $ψ$, generation from the solid would cause secondary cutting",
        ),
    ),
}


def add_secondary_cutting(sheet: Sheet) -> None:
    """Check the finishing of the wheel, and tell the shop how it may be roughed."""
    R, R_e, b, d0, beta_n, h_e2, h_ai2, h_fi2 = sheet.values("R R_e b d0 beta_n h_e2 h_ai2 h_fi2")

    sheet.heading(Text("Вторичное резание колеса", "Secondary cutting of the wheel"))
    sheet.row("U", sqrt(R**2 + 0.25 * d0**2 - R * d0 * sin(beta_n)), OWN)
    ends = [_add_end(sheet, "e", R_e, h_e2)]
    if float(beta_n) < OUTER_END_DECIDES:
        ends.append(_add_end(sheet, "i", positive(R_e - b), h_ai2 + h_fi2))
    margin = least(*(margin for _, _, margin in ends)) if len(ends) > 1 else ends[0][2]
    sheet.recommend("secondary_cutting", at_least(margin, deg(LEAST_MARGIN)), OWN, note=_INSTEAD)
    if all(margin.value is not None for _, _, margin in ends):
        method = "generation_allowed" if all(float(q) > float(psi) for q, psi, _ in ends) else "plunge_only"
        text, why = _ROUGHING[method]
        sheet.word("roughing2", method, text, OWN, "program", why)


def _add_end(sheet: Sheet, end: str, R: Expr, h: Expr) -> tuple[Value, Value, Value]:
    """Add the rows of the outer ("e") or the inner ("i") end. Return q, ψ and the margin for finishing."""
    U, d0, alpha_n, delta2, delta_f2 = sheet.values("U d0 alpha_n delta2 delta_f2")
    h_f, alpha_t = sheet.values(f"h_f{end}2 alpha_t{end}")
    r = sheet.row(f"r_blade_{end}", greatest(0.5 * d0 - h_f * tan(alpha_n), mm(0)), OWN)
    q = sheet.row(f"q_cross_{end}", acos(least((R**2 + U**2 - r**2) / (2 * R * U), 1)), OWN)
    psi = sheet.row(f"psi_blank_{end}", acos(greatest(1 - h * sin(delta2) / (R * positive(cos(delta_f2))), -1)), OWN)
    w = sheet.row(f"w_roll_{end}", atan(h_f / (R * tan(alpha_t))), OWN)
    return q, psi, sheet.row(f"secondary_margin_{end}", 2 * q - w - psi, OWN)
