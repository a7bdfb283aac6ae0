"""Table 2, item 12: the thickness modification x_τ1.

The program's own x_τ1 follows the point width, as in Appendix 1's table 2, so that no given value has to.
"""

from __future__ import annotations

import math

from gostreport.base.text import Text
from gostreport.calc.checks import between
from gostreport.calc.citations import OWN, Citation, table
from gostreport.calc.expr import Expr
from gostreport.calc.formats import COEFFICIENT, NUMBER
from gostreport.calc.functions import pi, tan
from gostreport.calc.rows import Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.tables.appendix3 import THICKNESS, THICKNESS_FROM, band_of, equivalent_pair
from gostreport.standards.gost19326.tables.choice import Choice
from gostreport.standards.gost19326.tables.table1 import is_double_side

#: Appendix 1's table 2 has x_τ1 from 0 to 0.2. The program also goes this far from its table's value.
_TABULATED, _STEP_ASIDE = (0.0, 0.2), 0.1
#: No gap within the series asks for a longer move. Beyond the series' ends, special blades are better than one.
_LONGEST_MOVE = 0.07 + 1e-9
#: The most that a case may give.
_LIMIT = 0.5

_TABLE = Text(
    "табличное значение, со стандартом не сверено ({source})",
    "a tabulated value, not checked against the standard ({source})",
    source=Citation("прил. 3, табл. 3", "app. 3, table 3", appendix=3, apart=True),
)
_BEYOND = Text(
    "{note}; для $u$ > 6,3 принята последняя строка таблицы", "{note}; the table's last row is taken for $u$ > 6.3"
)
_FOR_WIDTH = Text(
    "вместо табличного {usual}, для согласования с разводом резцов $W_2$",
    "instead of the table's {usual}, to suit a point width $W_2$",
)
_FOR_CHECKS = Text(
    "вместо табличного {usual}, по условиям {checks}",
    "instead of the table's {usual}, for the conditions of {checks}",
    checks=table(4),
)


def _ratio(sheet: Sheet) -> float:
    ratio = equivalent_pair(sheet)[1]
    return ratio.fmt.round(float(ratio))


def usual_thickness(sheet: Sheet) -> float:
    """Return the x_τ1 of the program's stand-in for Appendix 3's table 3."""
    u = _ratio(sheet)
    row = THICKNESS[min((most for most in THICKNESS if u <= most), default=max(THICKNESS))]
    return band_of(row, float(sheet["beta_n"])) if u >= THICKNESS_FROM else 0.0


def thickness_range(usual: float) -> tuple[float, float]:
    """Return the least and the greatest x_τ1 that the program takes without a warning."""
    return round(min(_TABULATED[0], usual - _STEP_ASIDE), 2), round(max(_TABULATED[1], usual + _STEP_ASIDE), 2)


def add_thickness(sheet: Sheet, inputs: Inputs, choice: Choice) -> None:
    """Add the given or the chosen x_τ1."""
    if "x_tau1" in inputs:
        sheet.given("x_tau1", inputs["x_tau1"], "2.12")
        return
    usual = usual_thickness(sheet)
    value = fitted = _fit(sheet, inputs, usual, is_usual=True)
    if choice.x_tau1 not in (None, fitted):
        assert choice.x_tau1 is not None
        value = _fit(sheet, inputs, choice.x_tau1, is_usual=choice.x_tau1 == usual)
    note = _BEYOND.fill(note=_TABLE) if _ratio(sheet) > max(THICKNESS) else _TABLE
    if value != usual:
        note = (_FOR_WIDTH if value == fitted else _FOR_CHECKS).fill(usual=usual)
    x_tau1 = sheet.given("x_tau1", value, "2.12", "program", note)
    if x_tau1.value != usual:
        low, high = thickness_range(usual)
        sheet.recommend("x_tau_range", between(low, x_tau1, high), OWN)


def _fit(sheet: Sheet, inputs: Inputs, wanted: float, *, is_usual: bool) -> float:
    """Return the x_τ1 of the point width nearest to the wanted one. The usual value stays if item 13 or 17 lets it."""
    if not is_double_side(inputs):
        return wanted
    space = rack_space(*map(float, sheet.values("alpha_n h_a_coef c_coef")))
    if "m_n" in inputs:
        m_n = float(sheet["m_n"])
        low, high = rounding_limits(m_n, wanted)
    else:
        m_te, K_l, b, z_c, beta_n = map(float, sheet.values("m_te K_l b z_c beta_n"))
        m_n = (m_te - K_l * b / z_c) * math.cos(math.radians(beta_n))
        low, high = -MOST_X_TAU, MOST_X_TAU
    if m_n <= 0:
        return wanted
    widths = (inputs["W2"],) if "W2" in inputs else inputs.get("W2_stock", SERIES)
    exact = m_n * (space + wanted)
    # The spare 0.0002 mm keeps the rounding of the rows from deciding.
    if is_usual and any(low * m_n + 2e-4 <= exact - width <= high * m_n - 2e-4 for width in widths):
        return wanted
    nearest = sorted(widths, key=lambda width: abs(width - exact))[:2]
    fitted, *other = (COEFFICIENT.round(width / m_n - space) for width in nearest)
    if is_usual and not _TABULATED[0] <= fitted <= _TABULATED[1]:
        tabulated = (x for x in other if _TABULATED[0] <= x <= _TABULATED[1])
        fitted = next((x for x in tabulated if abs(x - wanted) <= _LONGEST_MOVE), fitted)
    off_series = widths is SERIES and not widths[0] <= exact <= widths[-1]
    if abs(fitted) > _LIMIT or (off_series and abs(fitted - wanted) > _LONGEST_MOVE):
        return wanted
    return fitted


# The cutter's point width W_2, as items 13 and 17 both use it.

#: In mm. Appendix 1's table 2 is missing from the text at hand; docs/standards.md gives the source.
# fmt: off
SERIES = (
    0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.3, 1.4, 1.6, 1.8, 2.0, 2.2, 2.6, 2.8, 3.2, 3.6,
    4.0, 4.6, 5.2, 6.0, 6.5, 7.0, 8.0, 9.0, 10.0, 12.0, 13.0, 14.0, 16.0, 18.0, 20.0,
)
# fmt: on

#: How far items 13 and 17 let a point width move x_τ1.
MOST_X_TAU = 0.05

_FROM_SERIES = Text(
    "ближайший подходящий из принятого ряда, со стандартом не сверенного",
    "the nearest that fits in an assumed series, not checked against the standard",
)
_FROM_STOCK = Text("ближайший подходящий из имеющихся", "the nearest that fits in the stock")
_OFF_SERIES = Text(
    "ряд охватывает 0,6–20 мм, поэтому принят расчётный развод: требуются специальные резцы",
    "the series spans 0.6–20 mm, so the calculated width is taken: it needs special blades",
)


def space_factor(sheet: Sheet) -> Expr:
    """The width of the wheel's tooth space at its root, in modules."""
    h_a, c, alpha_n, x_tau1 = sheet.values("h_a_coef c_coef alpha_n x_tau1")
    return 0.5 * pi - 2 * (h_a + c) * tan(alpha_n) + x_tau1


def rack_space(alpha_n: float, h_a: float, c: float) -> float:
    """Return the same at x_τ1 = 0, as a plain number."""
    return math.pi / 2 - 2 * (h_a + c) * math.tan(math.radians(alpha_n))


def rounding_limits(m_n: float, x_tau1: float) -> tuple[float, float]:
    """Return item 13's limits of W′_2 − W_2, in modules."""
    return (-0.02, 0.06 if m_n > 1 else 0.1) if x_tau1 == 0 else (-MOST_X_TAU, MOST_X_TAU)


def add_point_width(sheet: Sheet, inputs: Inputs, choice: Choice, allowed: tuple[float, float], clause: str) -> Value:
    """Add the given or chosen W_2. `allowed` bounds W′_2 − W_2, in mm."""
    if "W2" in inputs:
        return sheet.given("W2", inputs["W2"], clause)
    wanted = float(sheet["W2_calc"])

    def rank(width: float) -> tuple[bool, float]:
        return not allowed[0] <= round(wanted - width, 4) <= allowed[1], abs(wanted - width)

    width = min(inputs.get("W2_stock", SERIES), key=rank)
    note = _FROM_STOCK if "W2_stock" in inputs else _FROM_SERIES
    if "W2_stock" not in inputs and rank(width)[0] and not SERIES[0] <= wanted <= SERIES[-1]:
        # Bending a fine-pitch pair to the smallest blade would double its module.
        width = next((x for digits in (2, 3) if not rank(x := round(wanted, digits))[0]), wanted)
        note = _OFF_SERIES
    W2 = sheet.given("W2", choice.W2 or width, clause, "program", note)
    if "W2_stock" not in inputs and W2.value not in SERIES:
        sheet.finding("point_width_series", "warn", clause, _OFF_SERIES)
    return W2


def thickness_for_width(sheet: Sheet) -> Expr:
    """The x_τ1 that the adopted W_2 cuts."""
    W2, m_n, h_a, c, alpha_n = sheet.values("W2 m_n h_a_coef c_coef alpha_n")
    return W2 / m_n - 0.5 * pi + 2 * (h_a + c) * tan(alpha_n)


def refine_thickness(sheet: Sheet, clause: str) -> Value:
    """Make x_τ1 fit the adopted W_2."""
    fmt = NUMBER if sheet.arithmetic == "exact" else None
    return sheet.refine("x_tau1", thickness_for_width(sheet), clause, fmt=fmt)
