"""Table 3: the dimensions by which the teeth are measured.

The head's flank is a tube of radius ρ_a around a helix on the reference cylinder. The chord is the shortest
distance between the helices of one tooth's measuring points. The span is that between two tubes' axes, plus 2 ρ_a.
"""

from __future__ import annotations

import math

from gostreport.base.text import Text, joined
from gostreport.calc.expr import Constant, Expr
from gostreport.calc.formats import COUNT
from gostreport.calc.functions import atan, cos, cot, deg, in_radians, pi, positive, radians, sin, sqrt, tan
from gostreport.calc.rows import Pair
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.common import origin_of
from gostreport.standards.gost17744.tables.precision import equivalent_diameter, fine_number

_ROOT = Text("корень уравнения", "the root of the equation")
_NEAREST = Text("$z_nr{g}$, округлённое до целого", "$z_nr{g}$ rounded to a whole number")
_FEWEST = Text("$z_n{g}$ = 2, так как один зуб охватить нельзя", "$z_n{g}$ = 2, as a span cannot be of one tooth")
_PINNED = Text("$z_n{g}$ задано", "$z_n{g}$ is given")
_IN_RADIANS = Text(
    "Углы без знака градуса даны в радианах. Выбор метода контроля стандарт не регламентирует.",
    "An angle without a degree sign is in radians. The standard leaves the method of inspection open.",
)


def add_measurements(sheet: Sheet, inputs: Inputs) -> None:
    """Fill table 3."""
    sheet.section("measurement", Text("Размеры для контроля зубьев", "Tooth measurement"))
    sheet.note(_IN_RADIANS)
    note = None if "alpha_y" in inputs else Text("рекомендуется $α_y$ = $α_k$", "$α_y$ = $α_k$ is recommended")
    angle = inputs.get("alpha_y", float(sheet["alpha_k"]))
    sheet.given("alpha_y", angle, "3.1", origin_of(inputs, "alpha_y", "standard"), note)
    _chord(sheet)
    _span(sheet, inputs)

    m, h_a, h_f = sheet.values("m h_a_coef h_f_coef")
    sheet.heading(Text("Глубина врезания", "Depth of cut"))
    sheet.row("h", (h_a + h_f) * m, "3.9")
    if "d_a0" in sheet:
        (d_f,) = sheet.pairs("d_f")
        sheet.pair("a_0", (d_f + sheet["d_a0"]) / 2, "3.10")


def polar_angle(sheet: Sheet, alpha: Expr) -> Expr:
    """A: the angle about the gear's axis from the arc's centre to its point of profile angle `alpha`."""
    beta, rho_a = sheet.values("beta rho_a_coef")
    (z,) = sheet.pairs("z")
    return in_radians(atan(2 * rho_a * cos(alpha) * cos(beta) ** 2 / (z + 2 * rho_a * sin(alpha) * cos(beta))))


def half_thickness(sheet: Sheet, alpha: Expr, A: Expr) -> Expr:
    """C: half of the tooth's angular thickness in a transverse section, at the profile angle `alpha`."""
    beta, rho_a, l_a = sheet.values("beta rho_a_coef l_a_coef")
    (z,) = sheet.pairs("z")
    return A - (2 * l_a - 2 * rho_a * cos(alpha) * sin(beta) ** 2) / z


def _chord(sheet: Sheet) -> None:
    m, beta, rho_a, alpha_y = sheet.values("m beta rho_a_coef alpha_y")
    z, d_a = sheet.pairs("z d_a")
    diameter, slope = equivalent_diameter(sheet), math.tan(math.radians(float(beta)))
    # The height finds a radius by dividing by sin A, so the lever of A grows as z².
    lever_of_A = (
        diameter * float(sheet["d_a2"]) / (4 * float(rho_a) * float(m) * math.cos(math.radians(float(alpha_y))))
    )
    angle = fine_number(float(sheet["d_a2"]))

    sheet.heading(Text("Толщина по хорде и высота до хорды", "Chordal thickness and its height"))
    A = sheet.pair("A", polar_angle(sheet, alpha_y), "3.2", fmt=fine_number(lever_of_A))
    B = sheet.pair(
        "B",
        0.5 * (rho_a * cos(alpha_y) * sin(2 * beta) / (z * sin(radians(A)))) ** 2,
        "3.2",
        fmt=fine_number(1.5 * float(m) / slope**2),
    )
    C = sheet.pair("C", positive(half_thickness(sheet, alpha_y, A)), "3.2", fmt=angle)
    D = sheet.solve_pair("D", lambda D: D + B * sin(radians(2 * D)) - C, (Constant(0), C), "3.2", fmt=angle, note=_ROOT)
    sheet.pair("s_y", z * m / sin(beta) * sqrt((C - D) ** 2 + 2 * B * sin(radians(D)) ** 2), "3.3")
    sheet.pair("h_y", d_a / 2 - rho_a * m * cos(alpha_y) * cos(beta) * (cos(radians(D)) / sin(radians(A))), "3.4")


def _span(sheet: Sheet, inputs: Inputs) -> None:
    m, beta, rho_a, l_a, alpha_y = sheet.values("m beta rho_a_coef l_a_coef alpha_y")
    (z,) = sheet.pairs("z")
    angle = fine_number(float(sheet["d2"]) / 2)

    sheet.heading(Text("Длина общей нормали", "Span"))
    z_nr = sheet.pair("z_nr", alpha_y * z / (deg(180) * cos(beta) ** 3) + 2 * l_a / pi + 1, "3.6")
    z_n = _teeth_spanned(sheet, inputs, z_nr)
    E = sheet.pair("E", (2 * pi * (z_n - 1) - 4 * l_a) / z, "3.7", fmt=angle)
    F = sheet.solve_pair(
        "F", lambda F: tan(beta) ** 2 * sin(radians(F)) + F - E, (E - 2, E + 2), "3.7", fmt=angle, note=_ROOT
    )
    between_centres = z / (2 * cos(beta)) * sqrt(2 * (1 - cos(radians(F))) + cot(beta) ** 2 * (F - E) ** 2)
    sheet.pair("W", (between_centres + 2 * rho_a) * m, "3.8")


def usual_span(z_nr: float) -> float:
    """Return the teeth in a span for their calculated number. A span cannot be of one tooth."""
    return max(COUNT.round(z_nr), 2)


def _teeth_spanned(sheet: Sheet, inputs: Inputs, z_nr: Pair) -> Pair:
    nearest = {g: COUNT.round(float(z_nr[g])) for g in (1, 2)}
    pinion, wheel = (inputs.get(f"z_n{g}", usual_span(float(z_nr[g]))) for g in (1, 2))
    chosen = {g: _NEAREST if nearest[g] >= 2 else _FEWEST for g in (1, 2)}
    notes = [_PINNED if f"z_n{g}" in inputs else chosen[g] for g in (1, 2)]
    if notes == [_PINNED, _PINNED]:
        return sheet.given_pair("z_n", (pinion, wheel), "3.7")
    if notes == [_NEAREST, _NEAREST]:
        return sheet.given_pair("z_n", (pinion, wheel), "3.7", "formula", _NEAREST.fill(g=""))
    note = joined(note.fill(g=g) for g, note in enumerate(notes, 1))
    return sheet.given_pair("z_n", (pinion, wheel), "3.7", "formula", note)
