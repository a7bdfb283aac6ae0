"""The cutter heads in inches that the table of Appendix 2 lacks, and the tip radii of finishing blades.

Neither table is the standard's. docs/standards.md gives their sources.
"""

from __future__ import annotations

from typing import NamedTuple

from gostreport.base.text import Text
from gostreport.standards.confirmed import Borrowed

HEADS_ORIGIN = Borrowed(
    "inch_heads",
    Text(
        "по справочным данным, с данными инструмента не сверенным",
        "from a handbook, not checked against the tool's data",
    ),
    Text(
        "по справочным данным, сверенным с данными инструмента организацией-разработчиком",
        "from a handbook, which the issuing office has checked against the tool's data",
    ),
)
RADII_ORIGIN = Borrowed(
    "tip_radii",
    Text(
        "справочное значение для резцов с этим разводом, с данными инструмента не сверено",
        "a reference value for blades of this point width, not checked against the tool's data",
    ),
    Text(
        "значение для резцов с этим разводом, сверено с данными инструмента организацией-разработчиком",
        "for blades of this point width; the issuing office has checked it against the tool's data",
    ),
)

#: For each diameter: the greatest tooth depth and face width, and then for each band of β_n its upper end, the least
#: and the greatest cone distance, and the greatest module. In mm and degrees.
# fmt: off
_HEADS = {
    12.7:   (3.5, 4,   ((15, 6, 13, 1.75),)),
    27.94:  (3.5, 6.5, ((25, 13, 19, 1.75),)),
    38.1:   (5,   8,   ((25, 19, 25, 2.5),)),
    50.8:   (5,   11,  ((25, 25, 38, 2.5),)),
    304.8:  (20,  65,  ((15, 90, 180, 9),   (25, 140, 210, 10), (90, 140, 210, 11))),
    533.4:  (35,  115, ((15, 190, 280, 14), (25, 220, 370, 16), (90, 220, 370, 17.5))),
    609.6:  (40,  130, ((15, 210, 320, 16), (25, 250, 420, 18), (90, 250, 420, 20))),
    685.8:  (45,  150, ((15, 240, 360, 18), (25, 280, 480, 20), (90, 280, 480, 22.5))),
    762:    (50,  170, ((15, 270, 400, 20), (25, 320, 530, 22), (90, 320, 530, 25))),
    838.2:  (55,  190, ((15, 290, 440, 22), (25, 350, 590, 24), (90, 350, 590, 27.5))),
    914.4:  (60,  210, ((15, 320, 480, 24), (25, 380, 640, 26), (90, 380, 640, 30))),
    990.6:  (65,  230, ((15, 340, 490, 26), (25, 400, 690, 28), (90, 400, 690, 32.5))),
    1066.8: (70,  250, ((15, 370, 560, 28), (25, 440, 740, 30), (90, 440, 740, 35))),
}

#: ρ_k0 by the point width W_2, in mm.
TIP_RADII: dict[float, float] = {
    0.6: 0.2, 0.7: 0.2, 0.8: 0.2,   0.9: 0.4, 1.0: 0.4, 1.1: 0.4,   1.3: 0.5, 1.4: 0.5, 1.6: 0.5,
    1.8: 0.8, 2.0: 0.8, 2.2: 0.8,   2.6: 1.1, 2.8: 1.1, 3.2: 1.1,   3.6: 1.5, 4.0: 1.5, 4.6: 1.5,
    5.2: 2.3, 6.0: 2.3, 6.5: 2.3,   7.0: 2.5, 8.0: 2.5, 9.0: 2.5,   10: 4.2, 12: 4.2, 13: 4.2,
    14: 5.6, 16: 5.6, 18: 5.6,
}
# fmt: on


class InchHead(NamedTuple):
    """A head's greatest tooth depth, and the ranges of `R`, `b` and `m_te` that are known for a pair, by their ids."""

    depth: float
    ranges: dict[str, tuple[float, float]]


def inch_head(form: str, d0: float, beta_n: float) -> InchHead | None:
    """Return what the handbook says of this head. Its ranges are for tapered teeth, so form III has only the depth."""
    if (head := _HEADS.get(round(d0, 2))) is None:
        return None
    depth, b, bands = head
    if form == "III":
        return InchHead(depth, {})
    for up_to, least_R, most_R, module in bands:
        if beta_n <= up_to:
            return InchHead(depth, {"R": (least_R, most_R), "b": (0, b), "m_te": (0, module)})
    return InchHead(depth, {"b": (0, b), "m_te": (0, bands[-1][-1])})
