"""The order of bevel designs, for the search and for check mode alike. docs/gost19326.md states it.

The judge's burden comes first. Of designs that are equally sound, the more usual one wins.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from gostreport.calc.judge import Objection, burden_of
from gostreport.standards.gost19326.tables import appendix2
from gostreport.standards.gost19326.tables.tooling import inch_head

#: A face narrowed below this share counts as a warning.
_MUCH_NARROWER = 0.8
#: The warnings that it counts for if the module is too large even for the next larger head.
_BEYOND_NEXT_HEAD = 3
#: The table of heads begins at 60 mm, for modules up to 2. A smaller head is in its place with a smaller module.
_LEAST_HEAD_IN_MODULES = 30
#: Below this shaft angle, Appendix 2's text prefers form III.
_SMALL_SHAFT_ANGLE = 40
#: What a variation, and a face narrowed to nothing, add to the distance of an unsound design.
_DISTANCE_OF_VARYING, _DISTANCE_OF_NARROWING = 0.05, 0.3

#: The less, the better.
Rank = tuple[float, ...]


class Standing(NamedTuple):
    """What counts for or against a form with a head, whatever its checks say."""

    #: Whether Appendix 2's table lacks the head in this form.
    has_unknown_limits: bool
    #: Where limits are unknown nothing can warn, and the head must not win just for that.
    warnings: int
    #: Whether Appendix 2's text prefers another form for such a pair.
    against_text: bool
    preference: Rank


def standing_of(form: str, d0: float, values: Mapping[str, float]) -> Standing:
    """Return the standing for a pair with these values of `m_n`, `beta_n`, `Sigma` and `R`."""
    m_n, beta_n = values["m_n"], values["beta_n"]
    unknown = d0 not in appendix2.HEADS or (form != "III" and not appendix2.ranges_of(form, d0))
    warnings = 0
    inch = inch_head(form, d0, beta_n)
    if unknown and not (inch and inch.ranges) and not _LEAST_HEAD_IN_MODULES * m_n <= d0 <= min(appendix2.HEADS):
        warnings += 1
    if m_n > (appendix2.most_module(d0) or math.inf):
        warnings += _BEYOND_NEXT_HEAD

    middle = sum(appendix2.ratio_range(form, beta_n, m_n)) / 2
    off_centre = round(abs(math.log(max(values["R"] / d0, 1e-4) / middle)), 3)
    preference = form != _preferred_form(values), len(form), d0 in appendix2.INCH_SIZES, off_centre
    return Standing(unknown, warnings, beta_n <= appendix2.SMALL_ANGLE and form != "II", preference)


def _preferred_form(values: Mapping[str, float]) -> str:
    if values["beta_n"] <= appendix2.SMALL_ANGLE:
        return "II"
    return "III" if values["Sigma"] < _SMALL_SHAFT_ANGLE else "I"


def rank_of(objections: Iterable[Objection], standing: Standing, share: float = 1.0, *, varied: bool = False) -> Rank:
    """Rank a design. `share` is of its head's widest face; `varied` is for an unusual b, x_τ1 or K_a."""
    warnings = standing.warnings + (1 if share < _MUCH_NARROWER else 0)
    distance = _DISTANCE_OF_NARROWING * (1 - share) + (_DISTANCE_OF_VARYING if varied else 0)
    burden = burden_of(objections, warnings, distance)
    return (
        *burden,
        standing.has_unknown_limits,
        round(1 - share, 1),
        standing.against_text,
        varied,
        *standing.preference,
    )
