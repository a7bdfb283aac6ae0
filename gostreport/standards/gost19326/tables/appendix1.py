"""Appendices 1 and 5: the reference values, which no other row needs."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.citations import Citation
from gostreport.calc.expr import Constant, Expr
from gostreport.calc.functions import cos, lg, sin, sqrt, tan
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import WithSigns
from gostreport.calc.standard import Inputs

# Appendix 1: the recommended number of pinion teeth, and the forces in the mesh.

_MM_PER_M = Constant(1000, "mm/m")

_ONLY_USUAL = Text(
    "Рекомендуемое число зубьев шестерни приведено в {source} только для {usual}.",
    "{source} recommends a number of pinion teeth only for {usual}.",
    source=Citation("прил. 1", "Appendix 1", appendix=1),
    usual=WithSigns(
        Text("$α_n$ = 20° и $Σ$ = 90°", "$α_n$ = 20° and $Σ$ = 90°"),
        Text("$α_n$, равного 20°, и $Σ$, равного 90°", "$α_n$ equal to 20° and $Σ$ equal to 90°"),
    ),
)
_SIGNS = Text(
    "{driver}; направление вращения шестерни указано при взгляде со стороны вершины конуса. Положительное осевое "
    "усилие направлено от вершины, положительное радиальное — к оси своего колеса. В стандарте усилия даны графиком "
    "({source}); в настоящем расчёте они вычислены по формулам статики.",
    "{driver}, and the pinion's rotation is as seen from the apex. A positive axial force points away from the "
    "apex, a positive radial force towards the gear's own axis. The standard plots the forces ({source}); here they "
    "are calculated from statics.",
    source=Citation("прил. 1, черт. 3", "app. 1, drawing 3", appendix=1, apart=True),
)
_DRIVER = {False: Text("Шестерня ведущая", "The pinion drives"), True: Text("Колесо ведущее", "The wheel drives")}


def add_recommended_teeth(sheet: Sheet) -> None:
    """Add the z_1 of drawing 1, which is advice and no limit."""
    if sheet["Sigma"].value != 90 or sheet["alpha_n"].value != 20:
        sheet.note(_ONLY_USUAL)
        return
    u, beta_n, d_e1 = sheet.values("u beta_n d_e1")
    least = 22 - 9 * lg(u) + (16 / u - 22) * sin(beta_n) ** 2
    sheet.row("z1_recommended", sqrt(least**2 + (6.25 - 4 * lg(u)) * (d_e1**2 / Constant(645, "mm**2"))), "A1")


def add_forces(sheet: Sheet, inputs: Inputs) -> None:
    """Add the forces for both directions of rotation."""
    sheet.section("forces", Text("Усилия в зацеплении", "Forces in the mesh"))
    torque, d1, alpha_n, beta_n = sheet.values("torque1 d1 alpha_n beta_n")
    (delta,) = sheet.pairs("delta")
    F_t = sheet.row("F_t", 2 * _MM_PER_M * torque / d1, "A1")
    F_alpha = sheet.row("F_alpha", F_t * tan(alpha_n) / cos(beta_n), "A1")
    F_beta = sheet.row("F_beta", F_t * tan(beta_n), "A1")

    def force(own: Expr, other: Expr, plus: bool) -> Expr:
        return F_alpha * own + F_beta * other if plus else F_alpha * own - F_beta * other

    wheel_drives = inputs.get("speed_increasing", False)
    for turn in ("cw", "ccw"):
        # The pinion's concave flank drives when a right-hand pinion turns clockwise; the wheel's is the other one.
        # A driven pinion that turns the same way is loaded on its other flank.
        concave = ((turn == "cw") == (inputs.get("hand", "right") == "right")) != wheel_drives
        sides = ((delta[1], concave), (delta[2], not concave))
        pinion, wheel = (force(sin(angle), cos(angle), plus) for angle, plus in sides)
        sheet.pair(f"F_a_{turn}", (pinion, wheel), "A1")
        pinion, wheel = (force(cos(angle), sin(angle), not plus) for angle, plus in sides)
        sheet.pair(f"F_r_{turn}", (pinion, wheel), "A1")
    sheet.note(_SIGNS.fill(driver=_DRIVER[wheel_drives]))


# Appendix 5: the equivalent spur gear. Its z_vt is item 7 of table 4.


def add_equivalent_teeth(sheet: Sheet) -> None:
    """Add z_vn."""
    z, delta = sheet.pairs("z delta")
    sheet.pair("z_vn", z / (cos(delta) * cos(sheet["beta_n"]) ** 3), "A5")
