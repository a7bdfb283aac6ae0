"""How many digits an angle or an auxiliary value prints, so that its rounding moves no length by 0.0001 mm.

Each takes a lever: the mm by which a length moves for a unit of the value, or for a radian.
"""

from __future__ import annotations

import math

from gostreport.calc.formats import Format
from gostreport.calc.sheet import Sheet

_SHARE = 0.0001
_SECOND = math.radians(1 / 3600)
_LEAST_DECIMALS, _MOST_DECIMALS = 6, 12


def _digits(lever: float) -> int:
    return math.ceil(math.log10(max(0.5 * lever / _SHARE, 1)))


def fine_angle(lever: float) -> Format:
    """Return the format of an angle in degrees."""
    return Format("deg", _digits(lever * _SECOND))


def fine_number(lever: float) -> Format:
    """Return the format of a plain number, or of an angle in radians."""
    return Format("", min(max(_digits(lever), _LEAST_DECIMALS), _MOST_DECIMALS))


def equivalent_diameter(sheet: Sheet) -> float:
    """Return the wheel's diameter of curvature in the normal section, of which most levers are a multiple."""
    return float(sheet["d2"]) / math.cos(math.radians(float(sheet["beta"]))) ** 2
