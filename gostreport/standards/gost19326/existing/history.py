"""What `verify` needs for the check-mode sheets of earlier releases."""

from __future__ import annotations

import math

from gostreport.calc.judge import heaviest, objections_to
from gostreport.standards.fitting import Fit
from gostreport.standards.gost19326.tables import appendix2
from gostreport.standards.gost19326.tables.appendix2 import HEADS, INCH_SIZES


def rank_before_1_2(fit: Fit) -> tuple[float, ...]:
    """Rank guesses as 1.1.0 did. Which values of its drawing a sheet used up depends on its first guess."""
    sheet, form, d0 = fit.sheet, fit.inputs["form"], fit.inputs["d0"]
    objections = objections_to(sheet)
    m_n, beta_n, R = map(float, sheet.values("m_n beta_n R"))
    middle = sum(appendix2.ratio_range(form, beta_n, m_n)) / 2
    usual_form = form == ("II" if beta_n <= 15 else "I")
    off_centre = round(abs(math.log(max(R / d0, 1e-4) / middle)), 3)
    return (
        heaviest(objections),
        len(objections),
        d0 not in HEADS,
        not usual_form,
        len(form),
        d0 in INCH_SIZES,
        off_centre,
    )
