"""Appendix 4: the factors K and K_a of tooth form II."""

from __future__ import annotations

import math

from gostreport.base.text import Text
from gostreport.calc.checks import between
from gostreport.calc.citations import OWN, Citation, table
from gostreport.calc.formats import COEFFICIENT, COUNT, Format
from gostreport.calc.functions import sin, tan
from gostreport.calc.rows import Origin, Pair, Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.tables.appendix3 import band_of, equivalent_pair
from gostreport.standards.gost19326.tables.choice import Choice

K_STEP = 20
#: Appendix 4's table starts here. Below it a step of 20 in K is degrees in θ_fΣ.
LEAST_TABLE_ANGLE = 10
#: Item 23's limits: of K, and of θ_fΣ in minutes.
K_RANGE, MOST_ROOT_ANGLE_SUM = (0, 500), 900

_TABLE_2 = Citation("табл. 2 прил. 4", "table 2 of app. 4", appendix=4)
OPTIONAL = Text(
    "условие не является обязательным ({source})",
    "this condition is optional ({source})",
    source=Citation("табл. 2, примечание 3", "table 2, note 3", apart=True),
)
_VARIED = Text(
    "вместо табличного {usual}, по условиям {checks} и нарезания",
    "instead of the table's {usual}, for the conditions of {checks} and of cutting",
    checks=table(4),
)
_FOUND = Text(
    "в {source} значения нет; подобран по условиям {checks} и нарезания",
    "{source} has no value; found from the conditions of {checks} and of cutting",
    source=_TABLE_2,
    checks=table(4),
)
_ROUNDED = Text("$K′$, округлённый до числа, кратного 20", "$K′$ rounded to a multiple of 20")
_WHOLE = Text("$K′$, округлённый до целого, так как $m_n$ < 2 мм", "$K′$ rounded to a whole number, as $m_n$ < 2 mm")
_UNROUNDED = Text(
    "равен $K′$: при $β_n$ < 10° округление существенно изменило бы $θ_fΣ$",
    "equals $K′$: at $β_n$ < 10° rounding would greatly change $θ_fΣ$",
)
_TABLE = Text(
    "{source}; для табличного $x_n1$ и $k_0$ от 0,3 до 0,7",
    "{source}; for the tabulated $x_n1$, and $k_0$ of 0.3 to 0.7",
    source=Citation("прил. 4, табл. 2", "app. 4, table 2", appendix=4),
)
_CONSTANT_CLEARANCE = Text(
    "в {source} значения для этой передачи нет; принят постоянный радиальный зазор",
    "{source} has no value for this pair; a constant clearance is taken",
    source=_TABLE_2,
)


def rounded_K(exact: float, beta_n: float, m_n: float) -> tuple[float, Origin, Text]:
    """Return the K to adopt, whose rule that is, and the rule in words."""
    if beta_n < LEAST_TABLE_ANGLE:
        return _format_of_K(beta_n).round(exact), "program", _UNROUNDED
    if m_n >= 2:
        return K_STEP * COUNT.round(exact / K_STEP), "standard", _ROUNDED
    return COUNT.round(exact), "program", _WHOLE


def _format_of_K(beta_n: float) -> Format:
    # K is divided by sin β_n, so a small angle needs more of its digits.
    return Format("", 6) if beta_n < 1 else COEFFICIENT


def add_calculated_K(sheet: Sheet) -> Value:
    """Add K′, which is what the cutter head asks for."""
    z_c, alpha_n, beta_n, R, d0 = sheet.values("z_c alpha_n beta_n R d0")
    formula = 10800 * tan(beta_n) / (z_c * tan(alpha_n)) * (1 - 2 * R * sin(beta_n) / d0)
    return sheet.row("K_calc", formula, "2.23", fmt=_format_of_K(float(beta_n)))


def add_K(sheet: Sheet, inputs: Inputs, choice: Choice) -> Value:
    """Add K, for a spiral angle that is not zero."""
    exact, beta_n, m_n = add_calculated_K(sheet), *sheet.values("beta_n m_n")
    if "K" in inputs:
        K = sheet.given("K", inputs["K"], "2.23")
        sheet.recommend("K_rounding", between(exact - K_STEP, K, exact + K_STEP), OWN)
    else:
        value, origin, note = rounded_K(float(exact), float(beta_n), float(m_n))
        K = sheet.given("K", value if choice.K is None else choice.K, "2.23", origin, note)
    sheet.recommend("K_range", between(K_RANGE[0], K, K_RANGE[1]), "2.23", note=OPTIONAL)
    return K


def add_K_a(sheet: Sheet, inputs: Inputs, choice: Choice) -> Pair:
    """Add K_a1 and K_a2."""
    for g in (1, 2):
        add_K_a_of(sheet, inputs, choice, g)
    return sheet.pairs("K_a")[0]


def add_K_a_of(sheet: Sheet, inputs: Inputs, choice: Choice, g: int) -> None:
    """Add the K_a of one gear."""
    factors, id, chosen = tabulated_K_a(sheet), f"K_a{g}", choice.K_a1 if g == 1 else choice.K_a2
    usual = factors[g - 1] if factors else 1.0
    if id in inputs:
        sheet.given(id, inputs[id], "2.25")
    elif chosen is not None and chosen != usual:
        sheet.given(id, chosen, "2.25", "program", _VARIED.fill(usual=usual) if factors else _FOUND)
    elif factors:
        sheet.given(id, usual, "2.25", "standard", _TABLE)
    else:
        sheet.given(id, usual, "2.25", "program", _CONSTANT_CLEARANCE)


def tabulated_K_a(sheet: Sheet) -> tuple[float, float] | None:
    """Return K_a1 and K_a2 of table 2, if it has this pair."""
    if sheet["alpha_n"].value != 20 or sheet["h_a_coef"].value != 1:
        return None
    teeth, ratio = equivalent_pair(sheet)
    rows = band_of(FACTORS, float(sheet["beta_n"]))
    row = max((least for least in rows if least <= COUNT.round(float(teeth))), default=None)
    column = next(index for index, most in enumerate(RATIOS) if ratio.fmt.round(float(ratio)) <= most)
    return None if row is None else rows[row][column]


# Table 2 of Appendix 4: the addendum angle factors K_a.

#: The columns: the greatest gear ratio of each.
RATIOS = (1.25, 1.6, 2.5, 4.0, math.inf)

#: The band's greatest β_n → the row's least z_1 → (K_a1, K_a2) in each column. None is a dash.
# fmt: off
FACTORS: dict[int, dict[int, tuple[tuple[float, float] | None, ...]]] = {
    15: {
        12: (None,         None,         None,         (0.70, 0.95), (0.65, 0.95)),
        14: (None,         (0.75, 0.85), (0.75, 0.90), (0.75, 0.95), (0.70, 0.95)),
        16: ((0.80, 0.80), (0.80, 0.85), (0.80, 0.95), (0.75, 0.95), (0.75, 1.00)),
        20: ((0.85, 0.85), (0.80, 0.85), (0.80, 0.95), (0.80, 0.95), (0.80, 1.00)),
        25: ((0.85, 0.85), (0.85, 0.90), (0.85, 0.95), (0.85, 0.95), (0.80, 1.00)),
        30: ((0.90, 0.90), (0.85, 0.90), (0.85, 0.95), (0.85, 0.95), (0.85, 1.00)),
        41: ((0.90, 0.90), (0.90, 0.95), (0.85, 0.95), (0.85, 0.95), (0.85, 1.00)),
    },
    29: {
        10: (None,         None,         None,         (0.75, 0.95), (0.75, 1.00)),
        12: (None,         None,         (0.80, 0.90), (0.80, 0.95), (0.75, 1.00)),
        14: (None,         (0.85, 0.90), (0.80, 0.90), (0.80, 0.95), (0.80, 1.00)),
        16: ((0.85, 0.85), (0.85, 0.90), (0.85, 0.95), (0.85, 0.95), (0.85, 1.00)),
        20: ((0.90, 0.90), (0.85, 0.90), (0.85, 0.95), (0.85, 0.95), (0.85, 1.00)),
        25: ((0.90, 0.90), (0.90, 0.90), (0.90, 0.95), (0.90, 0.95), (0.90, 1.00)),
        30: ((0.90, 0.90), (0.90, 0.95), (0.90, 0.95), (0.90, 1.00), (0.90, 1.00)),
        41: ((0.95, 0.95), (0.95, 0.95), (0.90, 0.95), (0.90, 1.00), (0.90, 1.00)),
    },
    45: {
        6:  (None,         None,         None,         None,         (0.75, 1.00)),
        8:  (None,         None,         None,         None,         (0.75, 1.00)),
        10: (None,         None,         None,         (0.80, 1.00), (0.80, 1.00)),
        12: (None,         None,         (0.90, 1.00), (0.85, 1.00), (0.85, 1.00)),
        14: (None,         (0.90, 0.90), (0.90, 1.00), (0.90, 1.00), (0.85, 1.00)),
        16: ((0.90, 0.90), (0.90, 1.00), (0.90, 1.00), (0.90, 1.00), (0.90, 1.00)),
        18: ((0.90, 0.90), (0.90, 1.00), (0.90, 1.00), (0.90, 1.00), (0.90, 1.00)),
        20: ((1.00, 1.00), (1.00, 1.00), (1.00, 1.00), (0.90, 1.00), (0.90, 1.00)),
        25: ((1.00, 1.00), (1.00, 1.00), (1.00, 1.00), (1.00, 1.00), (1.00, 1.00)),
        31: ((1.00, 1.00), (1.00, 1.00), (1.00, 1.00), (1.00, 1.00), (1.00, 1.00)),
    },
}
# fmt: on
