"""Which chord each gear's drawing gives, and its size and deviations in that section."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.citations import OWN
from gostreport.calc.expr import Constant, Expr
from gostreport.calc.functions import cos, pi, sin, tan
from gostreport.calc.rows import Origin
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.drawing_tables import given_deviations

_CHORDS = {
    "constant_chord": Text("постоянная, в расчётном сечении", "the constant chord, in the design section"),
    "mean_chord": Text("в расчётном сечении", "in the design section"),
    "outer_chord": Text("в измерительном сечении", "in the measuring section"),
}
_DEEP = Text(
    "при таком смещении колесо измеряют на концентрической окружности",
    "with such a shift the wheel is measured on the concentric circle",
)
_IN_THE_AIR = Text("постоянная хорда лежит выше вершины зуба", "the constant chord lies above the tooth's tip")
_OWN_DEVIATIONS = Text("по заданным отклонениям хорды", "from the given deviations of the chord")
_SCALED = Text(
    "Отклонения толщины относятся к расчётному сечению. В другое сечение они пересчитаны пропорционально конусному "
    "расстоянию; это правило принято в расчёте и в стандартах не установлено.",
    "The deviations of thickness are those of the design section. In another section they are scaled by the cone "
    "distance, which is a rule of this calculation and of no standard.",
)


def _asked(inputs: Inputs) -> str:
    """A case's own deviations have always been those of the outer chord."""
    has_own = "chord_deviations1" in inputs or "chord_deviations2" in inputs
    return str(inputs.get("inspected_size", "outer_chord" if has_own else ""))


def add_own_deviations(sheet: Sheet, inputs: Inputs, g: int) -> None:
    """Add E_ss and T_s as they follow from the deviations that the case gives to the drawing's chord."""
    upper, lower = (Constant(round(1000 * it, 6), "um") for it in given_deviations(inputs[f"chord_deviations{g}"]))
    for id, microns in ((f"E_ss{g}", upper), (f"T_s{g}", upper - lower)):
        formula = microns * (sheet["R"] / sheet[f"R_x{g}"]) if _asked(inputs) == "outer_chord" else microns
        sheet.row(id, formula, OWN, note=_OWN_DEVIATIONS, chosen="case")


def add_drawn_chords(sheet: Sheet, inputs: Inputs) -> None:
    """Add each gear's chord. Where nothing calls for another, a drawing has the outer one, and no row says so."""
    if "inspected_size" not in inputs and "E_si1" not in sheet and "E_si2" not in sheet:
        return
    sheet.heading(Text("Хорды для чертежей", "The chords for the drawings"))
    for g in (1, 2):
        kind = _choose(sheet, inputs, g)
        if kind != "outer_chord":
            _add_mean_chord(sheet, kind, g)
        elif f"E_si{g}" in sheet and f"chord_deviations{g}" not in inputs:
            for id in ("E_ss", "E_si"):
                sheet.row(f"{id}x{g}", sheet[f"{id}{g}"] * (sheet[f"R_x{g}"] / sheet["R"]), OWN)
    if _asked(inputs) == "outer_chord" and ("E_si1" in sheet or "E_si2" in sheet):
        sheet.note(_SCALED)


def is_concentric(sheet: Sheet, g: int) -> bool:
    """Whether the standard has this gear measured below its pitch cone."""
    return sheet.cells[f"measuring{g}"].value == "concentric_chord"


def _choose(sheet: Sheet, inputs: Inputs, g: int) -> str:
    kind, note = _asked(inputs), None
    origin: Origin = "case" if "inspected_size" in inputs else "program"
    if not kind and is_concentric(sheet, g):
        kind, note = "mean_chord", _DEEP
    kind = kind or "constant_chord"
    if kind == "constant_chord" and (sheet[f"h_c{g}"].value or 0) <= 0:
        if origin == "case":
            sheet.finding("inspected_size", "warn", OWN, _IN_THE_AIR)
        kind, note, origin = "mean_chord", _IN_THE_AIR, "program"
    sheet.word(f"drawn_chord{g}", kind, _CHORDS[kind], OWN, origin, note)
    return kind


def _add_mean_chord(sheet: Sheet, kind: str, g: int) -> None:
    """Items 1 to 8 of table 3, for the thickness that is really cut. The rounded x_τ1 is up to 0.005 m_n off that."""
    m_n, alpha_n, h_a, psi_n, K_psi_n = sheet.values(f"m_n alpha_n h_a{g} psi_n{g} K_psi_n{g}")
    s_n = sheet[f"s_n{g}"]
    if "W2" in sheet:
        space = sheet["W2"] + 2 * sheet["h_f2"] * tan(alpha_n)
        s_n = sheet.row(f"s_nW{g}", space if g == 1 else pi * m_n - space, OWN)
    chord: Expr
    if kind == "constant_chord":
        chord, height, clauses = s_n * cos(alpha_n) ** 2, h_a - 0.25 * s_n * sin(2 * alpha_n), ("3.1", "3.2")
    elif is_concentric(sheet, g):
        chord, height = s_n * K_psi_n + m_n * tan(alpha_n), h_a + 0.25 * s_n * psi_n + 0.5 * m_n
        clauses = "3.7", "3.8"
    else:
        chord, height, clauses = s_n * K_psi_n, h_a + 0.25 * s_n * psi_n, ("3.5", "3.6")
    sheet.row(f"s_drawn{g}", chord, clauses[0])
    sheet.row(f"h_drawn{g}", height, clauses[1])
