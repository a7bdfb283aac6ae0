"""How many digits tables 3 and 4 print, so that their rounding moves no length by more than 0.001 mm."""

from __future__ import annotations

import math

from gostreport.calc.formats import SECONDS, Format
from gostreport.calc.sheet import Sheet

#: What one rounded row may add to a length, in mm. Several rows add up.
_SHARE = 0.0003
_HALF_SECOND = math.radians(0.5 / 3600)


def _digits(error: float) -> int:
    return math.ceil(math.log10(max(error / _SHARE, 1)))


def fine_angle(sheet: Sheet) -> Format:
    """Angles act on the wheel's outer equivalent diameter, the more so the steeper the spiral at the outer end."""
    if sheet.arithmetic == "exact":
        return SECONDS
    R, R_e, d0, beta_n, alpha_n, delta2 = map(float, sheet.values("R R_e d0 beta_n alpha_n delta2"))
    sine = R / R_e * math.sin(math.radians(beta_n)) + (R_e / R - R / R_e) * R / d0
    slope = math.tan(math.radians(alpha_n)) ** 2 / max(1 - sine**2, 0.01)
    lever = 2 * max(R, R_e) * math.tan(math.radians(delta2)) * max(1.5 * slope, 0.5)
    return Format("deg", min(_digits(lever * _HALF_SECOND), 4))


def fine_teeth(sheet: Sheet) -> Format:
    """An equivalent tooth number acts on the outer module."""
    return Format("", max(4, _digits(0.5 * float(sheet["m_te"]))))
