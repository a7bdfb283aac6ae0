"""The three appendices: the simplified measurement, the tangential gauge and the nature of the mesh."""

from __future__ import annotations

import math

from gostreport.base.text import Text, same
from gostreport.calc.citations import Citation, appendix
from gostreport.calc.expr import Expr
from gostreport.calc.functions import cos, deg, sin, tan
from gostreport.calc.rows import Pair
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import relation
from gostreport.calc.standard import Inputs
from gostreport.standards.gost17744.tables.helix import TABULATED_BETA
from gostreport.standards.gost17744.tables.precision import equivalent_diameter, fine_angle
from gostreport.standards.gost17744.tables.rack import RACK, is_standard_rack
from gostreport.standards.gost17744.tables.table2 import spacings

# Appendix 1: the simplified calculation, held against table 3's exact one.
# It replaces the helical gear by a spur gear of z / cos³β teeth, on which the arc's centre is δ off the tooth's axis.

_MOST_STEPS = 1000

_EXACT = Text("точные значения: {one} и {two}", "the exact values are {one} and {two}")
_STEPS = Text(
    "$F$ заменяется на $E$ − tg²β sin $F$ до совпадения знаков; приближений: {one} и {two}",
    "$F$ is replaced by $E$ − tan²β sin $F$ until its digits agree; approximations: {one} and {two}",
)
_FOR_TABLE = Text(
    "для сверки с {source}",
    "to compare with {source}",
    source=Citation("прил. 1, табл. 3", "app. 1, table 3", appendix=1),
)
_ESTIMATE = Text(
    "Упрощённые значения приведены для сверки; на чертеже указывают точные. По стандарту ошибка упрощённого "
    "расчёта не превышает 0,0003 $m$ при {teeth} и $β$ от 10 до 30°{scope}.",
    "The simplified values are a cross-check; the drawing takes the exact ones. The standard puts their error at "
    "no more than 0.0003 $m$ for {teeth} and $β$ of 10 to 30°{scope}.",
    teeth=relation("z", "≥", 10),
)
_OUTSIDE = Text("; на эту передачу оценка не распространяется", "; that estimate does not cover this pair")


def add_simplified(sheet: Sheet, inputs: Inputs) -> None:
    """Add the simplified values, each with the exact one."""
    sheet.section("simplified", Text("Упрощённый расчёт размеров для контроля", "Simplified tooth measurement"))
    tabulated = is_standard_rack(inputs) and float(sheet["alpha_y"]) == RACK["alpha_k"]
    low, high = TABULATED_BETA
    covered = tabulated and inputs["z1"] >= 10 and low <= float(sheet["beta"]) <= high
    sheet.note(_ESTIMATE.fill(scope="" if covered else _OUTSIDE))
    _chord(sheet)
    if tabulated:
        for id, exact in zip(("s_k_coef", "h_k_coef"), sheet.pairs("s_y h_y"), strict=True):
            sheet.pair(id, exact / sheet["m"], "A1/.2", note=_FOR_TABLE)
    _roots(sheet)


def _exact(pair: Pair) -> Text:
    return _EXACT.fill(one=pair[1], two=pair[2])


def _chord(sheet: Sheet) -> None:
    m, beta, rho_a, l_a, h_a, alpha_y = sheet.values("m beta rho_a_coef l_a_coef h_a_coef alpha_y")
    z, s_y, h_y = sheet.pairs("z s_y h_y")
    # Appendix 2 uses δ too, on the longer lever.
    fmt = fine_angle(2 * equivalent_diameter(sheet))
    delta = sheet.pair("delta", deg(114.5915) * l_a * cos(beta) ** 3 / z, "A1/.1", fmt=fmt)
    radius = z / (2 * cos(beta) ** 3)
    thickness = 2 * m * (rho_a * cos(delta + alpha_y) - radius * sin(delta))
    height = m * (h_a - rho_a * sin(delta + alpha_y) + radius * (1 - cos(delta)))
    for id, formula, exact in (("s_y", thickness, s_y), ("h_y", height, h_y)):
        simplified = sheet.pair(f"{id}_approx", formula, "A1/.1")
        sheet.pair(f"{id}_error", simplified - exact, "A1/.1")


def _roots(sheet: Sheet) -> None:
    beta = sheet["beta"]
    B, C, D, E, F = sheet.pairs("B C D E F")
    series = C / (1 + 2 * B) + 4 * B * C**3 / (3 * (1 + 2 * B) ** 4)
    sheet.pair("D_approx", series, "A1/.3", fmt=D[1].fmt, note=_exact(D))

    fmt = F[1].fmt
    first = sheet.pair("F_first", E / (0.9 * tan(beta) ** 2 + 1), "A1/.4", fmt=fmt)
    factor = math.tan(math.radians(float(beta))) ** 2
    (pinion, one), (wheel, two) = (_iterate(float(first[g]), float(E[g]), factor, 0.1 / fmt.steps) for g in (1, 2))
    note = Text("{steps}; {exact}", "{steps}; {exact}", steps=_STEPS.fill(one=one, two=two), exact=_exact(F))
    sheet.given_pair("F_approx", (pinion, wheel), "A1/.4", "formula", note, fmt=fmt)


def _iterate(F: float, E: float, factor: float, tolerance: float) -> tuple[float, int]:
    """Item 4: return the last approximation of F, and its number."""
    count, previous = 1, math.inf
    while abs(F - previous) > tolerance and count < _MOST_STEPS:
        count, previous, F = count + 1, F, E - factor * math.sin(F)
    return F, count


# Appendix 2: the setting and the reading of a tangential gauge.
# The gauge's jaws form a wedge that rests on the head's arcs, and its plunger reads the tip. On a roller of
# diameter D_r it reads the same as on a nominal tooth.

_USUAL_JAWS = deg(20)

_CONSTANTS = Text(
    "Формулы обычного зубомера — частный случай формул специального при угле губок 20°. Они приведены в общем "
    "виде, так как пятизначные постоянные ({source}) при больших $z$ вносят ошибку в несколько микрометров.",
    "The usual gauge's formulas are those of the special one for jaws at 20°. They are given here in the general "
    "form, as the standard's five-place constants ({source}) cost several micrometres when $z$ is large.",
    source=Citation("прил. 2, табл. 1", "app. 2, table 1", appendix=2, apart=True),
)
_WITH_ROLLER = Text(
    "При {positive} вершина зуба отстоит от вершины угла губок дальше, чем калибр диаметра $D_k$.",
    "When {positive} the tooth's tip is farther from the apex of the jaws than the roller of diameter $D_k$ is.",
    positive=relation("Δh", ">", 0),
)
_NO_ROLLER = Text(
    "При настройке по калибру расчётного диаметра {zero}.",
    "With a roller of the calculated diameter, {zero}.",
    zero=relation("Δh", "=", 0),
)


def add_gauges(sheet: Sheet) -> None:
    """Add both gauges: that of GOST 4466-59, and the special one that touches near the contact points."""
    alpha_k, l_a = sheet.values("alpha_k l_a_coef")
    sheet.section("gauges", Text("Настройка тангенциального зубомера", "Setting a tangential gauge"))
    sheet.heading(Text("Зубомер по ГОСТ 4466-59", "The gauge of GOST 4466-59"))
    _gauge(sheet, _USUAL_JAWS, "", ("A2/1.2", "A2/1.3"))
    sheet.heading(Text("Специальный зубомер", "The special gauge"))
    alpha_3 = sheet.row("alpha_3", alpha_k + deg(3.5) * l_a, "A2/2.1")
    _gauge(sheet, alpha_3, "_special", ("A2/2.3", "A2/2.4"))
    sheet.note(_CONSTANTS)
    sheet.note(_WITH_ROLLER if "D_k" in sheet else _NO_ROLLER)


def _gauge(sheet: Sheet, jaws: Expr, suffix: str, clauses: tuple[str, str]) -> None:
    m, beta, rho_a, h_a = sheet.values("m beta rho_a_coef h_a_coef")
    z, delta = sheet.pairs("z delta")
    wedge = 2 * rho_a - 2 * h_a * sin(jaws) - z / cos(beta) ** 3 * (sin(jaws) - sin(jaws - delta))
    D_r = sheet.pair(f"D_r{suffix}", m / (1 - sin(jaws)) * wedge, clauses[0])
    if "D_k" in sheet:
        # The standard's formula, whose first term is D_r (1 − sin α_3) / (2 sin α_3) written out.
        sheet.pair(f"delta_h{suffix}", (D_r - sheet["D_k"]) * ((1 - sin(jaws)) / (2 * sin(jaws))), clauses[1])


# Appendix 3: the shares of a turn with each number of tooth pairs and of contact points.

_MEANING = Text(
    "Каждый коэффициент равен доле угла поворота, на которой одновременно работает данное число пар зубьев или "
    "контактных точек.",
    "A coefficient is the share of the rotation during which that many tooth pairs or contact points work at once.",
)
_TOO_NARROW = Text(
    "Коэффициенты {source} не вычислены: ширина венца меньше осевого шага.",
    "The coefficients of {source} are not computed: the face is narrower than one axial pitch.",
    source=appendix(3),
)


def add_mesh(sheet: Sheet) -> None:
    """Add the coefficients that are not zero by the tables' own conditions."""
    k = int(float(sheet["k"]))
    if not k:
        next(section for section in sheet.sections if section.key == "geometry").notes.append(_TOO_NARROW)
        return
    sheet.section("mesh", Text("Характер зацепления", "Nature of the mesh"))
    sheet.note(_MEANING)
    for title, (condition, shares), fewest, kind, table in (
        (Text("Многопарное зацепление", "Multi-pair mesh"), _pairs(sheet), k, "p", 1),
        (Text("Многоточечный контакт", "Multi-point contact"), _points(sheet), 2 * k, "k", 2),
    ):
        sheet.heading(Text("{title} при {when}", "{title}, for {when}", title=title, when=same(condition)))
        for extra, share in shares.items():
            sheet.row(f"eps_{fewest + extra}{kind}", share, f"A3/{table}.{extra + 1}")


def _pairs(sheet: Sheet) -> tuple[str, dict[int, Expr]]:
    """Table 1: the condition that holds, and the shares by the number of pairs beyond k."""
    p_x, q22, delta_b = sheet.values("p_x q22 delta_b")
    if float(delta_b) <= float(q22):
        return "$Δb$ ≤ $q_22$", {0: (q22 - delta_b) / p_x, 1: 1 - (q22 - delta_b) / p_x}
    return "$Δb$ > $q_22$", {1: 1 - (delta_b - q22) / p_x, 2: (delta_b - q22) / p_x}


def _points(sheet: Sheet) -> tuple[str, dict[int, Expr]]:
    """Table 2: the same for the number of points beyond 2k."""
    p_x, delta_b = sheet.values("p_x delta_b")
    shorter, longer = spacings(sheet)
    if float(delta_b) <= float(shorter):
        return f"$Δb$ ≤ ${shorter.symbol}$", {0: 1 - 2 * delta_b / p_x, 1: 2 * delta_b / p_x}
    if float(delta_b) <= float(longer):
        shares = {0: (longer - delta_b) / p_x, 1: 2 * shorter / p_x, 2: (delta_b - shorter) / p_x}
        return f"${shorter.symbol}$ < $Δb$ ≤ ${longer.symbol}$", shares
    return f"$Δb$ > ${longer.symbol}$", {1: 2 * (p_x - delta_b) / p_x, 2: 2 * delta_b / p_x - 1}
