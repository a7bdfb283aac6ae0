"""The pairs of GOST 12289, whose face width table 2, item 7.2 takes from that standard.

Its table of widths is not at hand. The series of diameters is, and the share of R_e that handbooks give with it.
"""

from __future__ import annotations

#: The outer pitch diameters of the wheel, in mm. docs/standards.md gives the source.
# fmt: off
DIAMETERS = (
    50, 56, 63, 71, 80, 90, 100, 112, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500, 560, 630, 710,
    800, 900, 1000, 1120, 1250, 1400, 1600,
)
# fmt: on
#: The b/R_e that strength calculations assume, and how far from it a width still counts as the standard's.
USUAL_SHARE, WIDTH_TOLERANCE = 0.285, 0.05
#: A module may have been rounded to 0.01 mm, though not by more than this share.
_ROUNDING, _MOST_ROUNDING = 0.00501, 0.005
#: The share by which d_e2 may miss the series when the case itself says that the pair is a standard one.
_CLAIMED = 0.02


def is_standard_pair(m_te: float, z2: float, Sigma: float, *, claimed: bool | None = None) -> bool:
    """Whether the pair is orthogonal, and its d_e2 is in the series. `claimed` is the case's `b_gost_12289`."""
    if Sigma != 90 or claimed is False:
        return False
    slack = _CLAIMED * m_te if claimed else min(_ROUNDING, _MOST_ROUNDING * m_te)
    return any(abs(d_e2 / z2 - m_te) <= slack for d_e2 in DIAMETERS)
