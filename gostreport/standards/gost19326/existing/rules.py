"""The checks that only an existing pair has."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.checks import Rule
from gostreport.standards.fitting.findings import FIT_RULES
from gostreport.standards.gost19326.rules import named_rule

_CONTRADICTION = Text("Заданные значения противоречат друг другу.", "The given values contradict each other.")

CHECK_MODE_RULES: dict[str, Rule] = {
    **FIT_RULES,
    "tips_to_apex": named_rule(
        "Постоянство радиального зазора",
        "Constant radial clearance",
        Text(
            "В отличие от стандарта, зазор уменьшается к внутреннему торцу.",
            "Unlike the standard's, the clearance narrows towards the inner end.",
        ),
    ),
    "root_angle_agrees": named_rule(
        "Согласованность угла конуса впадин", "Agreement of the root angle", _CONTRADICTION
    ),
    "tip_angle_agrees": named_rule("Согласованность угла конуса вершин", "Agreement of the tip angle", _CONTRADICTION),
    "K_agrees": named_rule(
        "Согласованность $K$ с углами конусов", "Agreement of $K$ with the root angles", _CONTRADICTION
    ),
    "K_l_agrees": named_rule("Согласованность $K_l$ с модулями", "Agreement of $K_l$ with the modules", _CONTRADICTION),
    "point_width_agrees": named_rule(
        "Согласованность $W_2$ с $x_τ1$", "Agreement of $W_2$ with $x_τ1$", _CONTRADICTION
    ),
    "depth_taper": Rule(
        Text("Понижение зуба к внутреннему торцу", "Fall of the tooth's depth to its inner end"),
        Text("Возможно, углы конусов вершин и впадин перепутаны.", "The tip and root angles may be swapped."),
        advises=True,
    ),
}
