"""Table 2, item 12: the thickness modification x_τ1.

The program's own x_τ1 follows the point width, as in Appendix 1's table 2, so that no given value has to.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from gostreport.base.text import Text
from gostreport.calc.checks import between
from gostreport.calc.citations import OWN, Citation, table
from gostreport.calc.expr import Expr
from gostreport.calc.formats import COEFFICIENT, NUMBER
from gostreport.calc.functions import cot, pi, tan
from gostreport.calc.rows import Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.confirmed import Borrowed
from gostreport.standards.gost19326.tables.appendix3 import THICKNESS, THICKNESS_FROM, band_of, equivalent_pair
from gostreport.standards.gost19326.tables.choice import Choice
from gostreport.standards.gost19326.tables.table1 import is_double_side

#: Appendix 1's table 2 has x_τ1 from 0 to 0.2. The program also goes this far from its table's value.
_TABULATED, _STEP_ASIDE = (0.0, 0.2), 0.1
#: No gap within the series asks for a longer move. Beyond the series' ends, special blades are better than one.
_LONGEST_MOVE = 0.07 + 1e-9
#: The most that a case may give.
_LIMIT = 0.5
#: In mm. It keeps the rounding of the rows from deciding whether a point width is within its limits.
_SPARE = 2e-4
#: Up to this m_n, item 7 has stricter limits.
_FINE_MODULE = 2
K_L_RANGE = (0.8, 1.2)

_SOURCE = Citation("прил. 3, табл. 3", "app. 3, table 3", appendix=3, apart=True)
_TABLE = Borrowed(
    "x_tau_table",
    Text(
        "табличное значение, со стандартом не сверено ({source})",
        "a tabulated value, not checked against the standard ({source})",
        source=_SOURCE,
    ),
    Text(
        "табличное значение, сверено со стандартом организацией-разработчиком ({source})",
        "a tabulated value, which the issuing office has checked against the standard ({source})",
        source=_SOURCE,
    ),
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
    note = _TABLE.on(sheet)
    if _ratio(sheet) > max(THICKNESS):
        note = _BEYOND.fill(note=note)
    if value != usual:
        note = (_FOR_WIDTH if value == fitted else _FOR_CHECKS).fill(usual=usual)
    x_tau1 = sheet.given("x_tau1", value, "2.12", "program", note)
    if x_tau1.value != usual:
        low, high = thickness_range(usual)
        sheet.recommend("x_tau_range", between(low, x_tau1, high), OWN)


def is_varied(sheet: Sheet) -> bool:
    """Whether the search moved x_τ1 for the sake of a check, rather than of a point width."""
    note = sheet.row_of("x_tau1_initial" if "x_tau1_initial" in sheet else "x_tau1").note
    return note is not None and note.en == _FOR_CHECKS.en


def _fit(sheet: Sheet, inputs: Inputs, wanted: float, *, is_usual: bool) -> float:
    """Return the x_τ1 of the point width nearest to the wanted one. The usual value stays if item 13 or 17 lets it.

    It is negative only where the case's own point widths leave no other way.
    """
    m_n = _module(sheet, inputs)
    if not is_double_side(inputs) or m_n <= 0:
        return wanted
    if wanted == 0 and keeping_zero(sheet, inputs):
        return 0.0
    space, widths = _space(sheet), _widths(inputs)
    exact = m_n * (space + wanted)
    if is_usual and wanted > 0:
        low, high = -MOST_X_TAU, min(MOST_X_TAU, wanted)
        if any(low * m_n + _SPARE <= exact - width <= high * m_n - _SPARE for width in widths):
            return wanted
    nearest = sorted(widths, key=lambda width: abs(width - exact))
    fitted, *others = (COEFFICIENT.round(width / m_n - space) for width in nearest)
    tabulated = [x for x in others if _TABULATED[0] <= x <= _TABULATED[1]]
    if fitted < 0 and keeping_zero(sheet, inputs):
        return 0.0
    if (fitted < 0 and tabulated) or (
        is_usual and fitted > _TABULATED[1] and tabulated and abs(tabulated[0] - wanted) <= _LONGEST_MOVE
    ):
        fitted = tabulated[0]
    off_series = widths is SERIES and not widths[0] <= exact <= widths[-1]
    if abs(fitted) > _LIMIT or (off_series and (fitted < 0 or abs(fitted - wanted) > _LONGEST_MOVE)):
        return wanted
    return fitted


def _module(sheet: Sheet, inputs: Inputs) -> float:
    """Return m_n before anything has moved to suit a point width."""
    if "m_n" in inputs:
        return float(sheet["m_n"])
    m_te, K_l, b, z_c, beta_n = map(float, sheet.values("m_te K_l b z_c beta_n"))
    return (m_te - K_l * b / z_c) * math.cos(math.radians(beta_n))


def _space(sheet: Sheet) -> float:
    return rack_space(*map(float, sheet.values("alpha_n h_a_coef c_coef")))


def _widths(inputs: Inputs) -> Sequence[float]:
    return (inputs["W2"],) if "W2" in inputs else inputs.get("W2_stock", SERIES)


class Blade(NamedTuple):
    """A point width, and the K_l that goes with it if that has to move."""

    W2: float
    K_l: float | None = None


def keeping_zero(sheet: Sheet, inputs: Inputs) -> Blade | None:
    """Return the point width with which x_τ1 can be 0, if there is one.

    From m_te, the program's own K_l takes up as much of its rounding as it can. δh_f must be able to take the rest.
    """
    space, usual = _space(sheet), _module(sheet, inputs)
    found = []
    for width in _widths(inputs):
        # K_l and δh_f together reach nowhere near this far.
        if abs(width - usual * space) > 0.3 * usual:
            continue
        K_l, m_n = None, usual
        if not inputs.keys() & {"m_n", "K_l", "m_n_target"}:
            K_l, m_n = _section_for_module(sheet, width / space, usual)
        low, high = rounding_limits(m_n, 0)
        if low * m_n + _SPARE <= (rest := m_n * space - width) <= high * m_n - _SPARE:
            found.append((round(abs(rest) / m_n, 2), abs(width - usual * space), Blade(width, K_l)))
    return min(found)[-1] if found else None


def _section_for_module(sheet: Sheet, wanted: float, usual: float) -> tuple[float | None, float]:
    """Return the K_l within its limits that comes nearest to a module, or None for 1; and the module that it gives."""
    m_te, b, z_c, beta_n = map(float, sheet.values("m_te b z_c beta_n"))
    cosine = math.cos(math.radians(beta_n))
    if usual > _FINE_MODULE:
        # The rounding of a blade must not bring item 7's stricter limits upon the face.
        wanted = max(wanted, min(usual, _FINE_MODULE + 0.01))
    K_l = min(max(COEFFICIENT.round((m_te - wanted / cosine) * z_c / b), K_L_RANGE[0]), K_L_RANGE[1])
    return None if K_l == 1 else K_l, (m_te - K_l * b / z_c) * cosine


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

_FROM_SERIES = Borrowed(
    "point_widths",
    Text(
        "ближайший подходящий из принятого ряда, со стандартом не сверенного",
        "the nearest that fits in an assumed series, not checked against the standard",
    ),
    Text(
        "ближайший подходящий из ряда, сверенного со стандартом организацией-разработчиком",
        "the nearest that fits in a series that the issuing office has checked against the standard",
    ),
)
BEFORE_REFINEMENT = Text("двумя штрихами отмечено значение до уточнения", "a double prime marks the value before")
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


def add_point_width(
    sheet: Sheet, inputs: Inputs, chosen: float | None, allowed: tuple[float, float], clause: str
) -> Value:
    """Add the given W_2, the chosen one, or else the nearest. `allowed` bounds W′_2 − W_2, in mm."""
    if "W2" in inputs:
        return sheet.given("W2", inputs["W2"], clause)
    wanted = float(sheet["W2_calc"])

    # Any narrower blade would turn a positive x_τ1 into a negative one.
    x_tau1, space = float(sheet["x_tau1"]), _space(sheet)
    least = wanted * (space - 0.005) / (space + x_tau1) if x_tau1 > 0 and space > 0 else 0

    def rank(width: float) -> tuple[bool, bool, float]:
        fits = allowed[0] <= round(wanted - width, 4) <= allowed[1]
        return not fits, fits and width < least, abs(wanted - width)

    width = min(inputs.get("W2_stock", SERIES), key=rank)
    note = _FROM_STOCK if "W2_stock" in inputs else _FROM_SERIES.on(sheet)
    if "W2_stock" not in inputs and chosen not in SERIES and rank(width)[0] and not SERIES[0] <= wanted <= SERIES[-1]:
        # Bending a fine-pitch pair to the smallest blade would double its module.
        width = next((x for digits in (2, 3) if not rank(x := round(wanted, digits))[0]), wanted)
        note = _OFF_SERIES
    W2 = sheet.given("W2", chosen or width, clause, "program", note)
    if "W2_stock" not in inputs and W2.value not in SERIES:
        sheet.finding("point_width_series", "warn", clause, _OFF_SERIES)
    return W2


def check_point_width(sheet: Sheet, note: Text | None = None) -> bool:
    """Hold W′_2 − W_2 to item 13's limits, and return whether it is within them."""
    m_n, x_tau1, W2_calc, W2 = sheet.values("m_n x_tau1 W2_calc W2")
    low, high = rounding_limits(float(m_n), float(x_tau1))
    (check,) = sheet.recommend("point_width", between(low * m_n, W2_calc - W2, high * m_n), "2.13", note=note)
    return check.status == "pass"


def add_dedendum_correction(sheet: Sheet) -> None:
    """Let the depth of the root take up the rounding of W_2, so that x_τ1 stays 0."""
    W2_calc, W2, alpha_n = sheet.values("W2_calc W2 alpha_n")
    sheet.row("delta_h_f", 0.5 * (W2_calc - W2) * cot(alpha_n), "2.13")


def before_refinement(value: Value) -> Value:
    """Return a superseded value under a symbol of its own, for a condition that also has the refined one."""
    primed = Value(value.id, value.symbol.replace("_", "″_"), value.fmt, value.value, value.gear)
    primed.carried, primed.trim, primed.gap = value.carried, value.trim, value.gap
    return primed


def thickness_for_width(sheet: Sheet) -> Expr:
    """The x_τ1 that the adopted W_2 cuts."""
    W2, m_n, h_a, c, alpha_n = sheet.values("W2 m_n h_a_coef c_coef alpha_n")
    return W2 / m_n - 0.5 * pi + 2 * (h_a + c) * tan(alpha_n)


def refine_thickness(sheet: Sheet, clause: str) -> Value:
    """Make x_τ1 fit the adopted W_2."""
    fmt = NUMBER if sheet.arithmetic == "exact" else None
    return sheet.refine("x_tau1", thickness_for_width(sheet), clause, fmt=fmt)
