"""Table 3: the dimensions by which a tooth is measured."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.checks import at_most, below
from gostreport.calc.citations import OWN, Citation
from gostreport.calc.expr import Expr
from gostreport.calc.functions import asin, cos, cot, greatest, mm, pi, positive, sin, tan
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import relation
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.tables.precision import fine_angle
from gostreport.standards.gost19326.tables.table1 import is_double_side

_METHODS = {
    "pitch_chord": (
        Text("по постоянной или делительной хорде", "by the constant chord or the pitch chord"),
        Text(
            "$s̄_c$ и $h̄_c$, $s̄_n$ и $h̄_a$ или $s̄_x$ и $h̄_ax$; {when}",
            "$s̄_c$ and $h̄_c$, $s̄_n$ and $h̄_a$, or $s̄_x$ and $h̄_ax$; {when}",
        ),
    ),
    "concentric_chord": (
        Text("по хорде на концентрической окружности", "by the chord on the concentric circle"),
        Text(
            "$s̄_ny2$ и $h̄_ay2$ или $s̄_nyx2$ и $h̄_ayx2$; {when}", "$s̄_ny2$ and $h̄_ay2$, or $s̄_nyx2$ and $h̄_ayx2$; {when}"
        ),
    ),
}
_ROUNDED_THICKNESS = Text(
    "Так как $x_τ1$ округлён до 0,01, толщины в расчётном сечении могут отличаться от нарезаемых при принятом $W_2$ "
    "на величину до 0,005 $m_n$. Толщины в измерительном сечении найдены по $W_2$.",
    "As $x_τ1$ is rounded to 0.01, the thicknesses in the design section can differ by up to 0.005 $m_n$ from those "
    "that the adopted $W_2$ cuts. Those in the measuring section follow from $W_2$.",
)
_CHORD_IN_THE_AIR = Text(
    "При {negative} постоянная хорда лежит выше вершины зуба, и её измерение невозможно.",
    "With {negative} the constant chord lies above the tooth's tip, and cannot be measured.",
    negative=relation("h̄_c", "≤", 0),
)
_CHORD_TOO_LONG = Text(
    "В формулах {items} профиль ножки принят прямолинейным, поэтому $s̄_ny2$ и $s̄_nyx2$ больше действительных "
    "хорд примерно на {excess} мм. На столько же меньше боковой зазор, если допуск этого не учитывает.",
    "{items} treat the flank as straight below the pitch cone, so $s̄_ny2$ and $s̄_nyx2$ are about {excess} mm "
    "longer than the real chords. The backlash is as much less, unless the tolerance allows for it.",
    items=Citation("пп. 7 и 22", "Items 7 and 22", has_table=False),
)
_NO_TRIM = Text("равно нулю, если срез вершин не задан", "zero unless the tips are trimmed")


def add_measurements(sheet: Sheet, inputs: Inputs) -> None:
    """Fill table 3."""
    sheet.section("measurement", Text("Измерительные размеры зуба", "Tooth measurement"))
    _recommend_methods(sheet)
    _design_section(sheet)
    _measuring_section(sheet, inputs)
    if "x_tau1_initial" in sheet and sheet.arithmetic == "standard":
        sheet.note(_ROUNDED_THICKNESS)
    if sheet.cells["measuring2"].value == "concentric_chord":
        m_n, z2, delta2, beta_n = sheet.values("m_n z2 delta2 beta_n")
        if excess := round(float(3 * m_n * cos(delta2) * cos(beta_n) ** 3 / z2), 2):
            sheet.note(_CHORD_TOO_LONG.fill(excess=excess))


def _recommend_methods(sheet: Sheet) -> None:
    deep = float(sheet["x_n1"]) > 0.4
    wheel = Text("так как $x_n1$ {sign} 0,4", "as $x_n1$ {sign} 0.4", sign=">" if deep else "≤")
    for id, method, clause, when in (
        ("measuring1", "pitch_chord", "3.5", Text("при любом $x_n1$", "at any $x_n1$")),
        ("measuring2", "concentric_chord" if deep else "pitch_chord", "3.7" if deep else "3.5", wheel),
    ):
        text, note = _METHODS[method]
        sheet.word(id, method, text, clause, "standard", note.fill(when=when))


def _design_section(sheet: Sheet) -> None:
    m_n, alpha_n, beta_n = sheet.values("m_n alpha_n beta_n")
    z, delta, s_n, h_a, d = sheet.pairs("z delta s_n h_a d")

    sheet.heading(Text("Постоянная хорда в расчётном сечении", "The constant chord in the design section"))
    sheet.pair("s_c", s_n * cos(alpha_n) ** 2, "3.1")
    h_c = sheet.pair("h_c", h_a - 0.25 * s_n * sin(2 * alpha_n), "3.2")
    if any(height.value is not None and height.value <= 0 for height in h_c.members):
        sheet.note(_CHORD_IN_THE_AIR)

    sheet.heading(Text("Толщина по хорде в расчётном сечении", "Chordal thickness in the design section"))
    psi_n = sheet.pair("psi_n", s_n * cos(delta) / (m_n * z) * cos(beta_n) ** 3, "3.3")
    K_psi_n = sheet.pair("K_psi_n", 1 - psi_n**2 / 6, "3.4")
    sheet.pair("s_n_chord", s_n * K_psi_n, "3.5")
    sheet.pair("h_a_chord", h_a + 0.25 * s_n * psi_n, "3.6")
    sheet.row("d_y2", d[2] - m_n * cos(delta[2]), "3.7")
    sheet.row("s_ny2", s_n[2] * K_psi_n[2] + m_n * tan(alpha_n), "3.7")
    sheet.row("h_ay2", h_a[2] + 0.25 * s_n[2] * psi_n[2] + 0.5 * m_n, "3.8")


def _spiral_angle(sheet: Sheet, cone_distance: Expr) -> Expr:
    R, beta_n, d0 = sheet.values("R beta_n d0")
    return asin(R / cone_distance * sin(beta_n) + (cone_distance / R - R / cone_distance) * (R / d0))


def _measuring_section(sheet: Sheet, inputs: Inputs) -> None:
    m_n, alpha_n, beta_n, R, R_e, b = sheet.values("m_n alpha_n beta_n R R_e b")
    delta, s_n, d, d_e, h_ae, h_fe, theta_a, theta_f = sheet.pairs("delta s_n d d_e h_ae h_fe theta_a theta_f")
    angle = fine_angle(sheet)

    sheet.heading(Text("Толщина по хорде у внешнего торца", "Chordal thickness near the outer end"))
    beta_ne = sheet.row("beta_ne", _spiral_angle(sheet, R_e), "3.9", fmt=angle)
    sheet.row("beta_ni", _spiral_angle(sheet, positive(R_e - b)), "3.10", fmt=angle)
    l_x_calc = sheet.pair("l_x_calc", 0.5 * s_n * (R_e / (R * cos(beta_n))) * sin(beta_ne) * cos(beta_ne), "3.11")
    trimmed = [g for g in (1, 2) if f"d_ae_cut{g}" in inputs]
    pinion, wheel = (_trim_shift(sheet, g) if g in trimmed else mm(0) for g in (1, 2))
    l_x_cut = sheet.pair(
        "l_x_cut", (pinion, wheel) if trimmed else pinion, "3.12", note=_NO_TRIM if len(trimmed) < 2 else None
    )
    for g in trimmed:
        sheet.require("tip_trim_depth", at_most(l_x_cut[g], sheet["l_e"]), OWN, gear=g)
    l_x = sheet.pair("l_x", greatest(l_x_calc, l_x_cut), "3.13")
    sheet.require("measuring_section", below(l_x, b), OWN)
    R_x = sheet.pair("R_x", positive(R_e - l_x), "3.14")
    beta_nx = sheet.pair("beta_nx", _spiral_angle(sheet, R_x), "3.15", fmt=angle)

    if is_double_side(inputs):
        W2 = sheet["W2"]
        pinion, space = (
            (W2 + 2 * (h_fe[2] - l_x[g] * tan(theta_f[2])) * tan(alpha_n)) / cos(beta_nx[g]) for g in (1, 2)
        )
        s_tx = sheet.pair("s_tx", (pinion, positive(pi * m_n / cos(beta_n) * (R_x[2] / R) - space)), "3.16")
    else:
        s_tx = sheet.pair("s_tx", R_x / R * (s_n / cos(beta_n)), "3.16")
    psi_nx = sheet.pair("psi_nx", s_tx * R_e * cos(delta) / (R_x * d_e) * cos(beta_nx) ** 3, "3.17")
    K_psi_nx = sheet.pair("K_psi_nx", 1 - psi_nx**2 / 6, "3.18")
    sheet.pair("s_x", s_tx * K_psi_nx * cos(beta_nx), "3.19")
    K_hx = sheet.pair("K_hx", 0.25 * cos(beta_nx), "3.20")
    sheet.pair("h_ax", h_ae + s_tx * K_hx * psi_nx - l_x * tan(theta_a), "3.21")
    sheet.row("d_yx2", d[2] * (R_x[2] / R) - m_n * cos(delta[2]), "3.22")
    sheet.row("s_nyx2", s_tx[2] * K_psi_nx[2] * cos(beta_nx[2]) + m_n * tan(alpha_n), "3.22")
    sheet.row("h_ayx2", h_ae[2] + s_tx[2] * K_hx[2] * psi_nx[2] - l_x[2] * tan(theta_a[2]) + 0.5 * m_n, "3.23")


def _trim_shift(sheet: Sheet, g: int) -> Expr:
    """Item 12: how far a trimmed tip moves the measuring section of gear `g`."""
    d_ae, cut, delta_a, delta = sheet.values(f"d_ae{g} d_ae_cut{g} delta_a{g} delta{g}")
    sheet.require("tip_trim", at_most(cut, d_ae), OWN, gear=g)
    return 0.5 * (d_ae - cut) * (cot(delta_a) + tan(delta)) * cos(delta)
