"""Appendix 2: the ranges in which each tooth form and cutter head is recommended."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from gostreport.base.text import Text
from gostreport.calc.checks import above, at_most, between
from gostreport.calc.citations import OWN, Citation
from gostreport.calc.expr import Expr
from gostreport.calc.functions import deg, greatest, mm, sin, tan
from gostreport.calc.sheet import Sheet
from gostreport.standards.confirmed import Borrowed
from gostreport.standards.gost19326.tables.tooling import HEADS_ORIGIN, InchHead, inch_head

#: Table 1, by form.
MODULE = {"I": (2, 25), "II": (0.4, 25), "III": (2, 25)}
CONE_DISTANCE = {"I": (60, 650), "II": (6, 700), "III": (75, 750)}
CROWN_TEETH = {"I": (20, 100), "II": (24, 100), "III": (40, math.inf)}
FORM_III_ANGLES = (25, 45)
SMALL_ANGLE, _SMALL_ANGLE_RATIO = 15, (0.40, 0.65)
#: An orthogonal pair with R above this share of the machine's greatest should have form III.
MACHINE_SHARE = 0.7

#: What the head table amounts to; form III gets a band about its best ratio, the program's own.
_RATIO = {"I": (0.45, 0.60), "II": (0.30, 0.70)}
_BAND, _FINE_PITCH_BAND = 0.2, 0.05
_HEAD_CHECKS = {"R": "head_cone_distance", "b": "head_face_width", "m_te": "head_module"}

_ASSUMED = Text("пределы приняты ориентировочно", "the limits are assumed")
_HEAD_TABLE = Borrowed(
    "heads",
    _ASSUMED,
    Text(
        "пределы сверены со стандартом организацией-разработчиком",
        "the issuing office has checked the limits against the standard",
    ),
)
_NEXT_HEAD = Text(
    "принят предел ближайшей большей головки, {d0} мм; у данной головки он может быть меньше",
    "the limit of the next larger head, {d0} mm, is taken; this head's own may be lower",
)
_NO_RANGES = Text("для этой головки и формы зуба пределы не установлены", "there are no limits for this head and form")
_NO_DEPTH = Text(
    "для головки такого диаметра данных о высоте резцов нет", "there is no figure for the blades of so large a head"
)
_TABLE_4 = Text(
    "взамен, как предусмотрено стандартом, проверено качество зацепления ({checks})",
    "the quality of the mesh was checked instead, as the standard provides ({checks})",
    checks=Citation("табл. 4", "table 4", apart=True),
)
_FINE_PITCH = Text(
    "для мелкомодульной передачи формы III принят нижний предел формы II",
    "a fine-pitch pair of form III takes the lower limit of form II",
)
_LARGE_FOR_MACHINE = Text("при большем $R$ рекомендуется форма III", "form III is recommended at a greater $R$")


def is_fine_form_III(form: str, m_n: float) -> bool:
    """Whether the text's rule for fine pitches holds: d_0 = m_n z_c tg β_n, from the heads of form II."""
    return form == "III" and m_n < 2


def ratio_range(form: str, beta_n: float, m_n: float) -> Range:
    """Return the recommended k_0 = R/d_0."""
    if form != "III":
        return _SMALL_ANGLE_RATIO if beta_n <= SMALL_ANGLE else _RATIO[form]
    best, band = 1 / (2 * math.sin(math.radians(max(beta_n, 1)))), _band(m_n)
    return best * (1 - band), best * (1 + band)


def _band(m_n: float) -> float:
    return _FINE_PITCH_BAND if m_n < 2 else _BAND


def form_limits(form: str, m_n: float) -> Iterator[tuple[str, str, Range]]:
    """Yield the checks of table 1's lengths: the check's id, the value's id and its range."""
    lower = "II" if is_fine_form_III(form, m_n) else form
    yield "form_module", "m_n", (MODULE[lower][0], MODULE[form][1])
    yield "form_cone_distance", "R", (CONE_DISTANCE[lower][0], CONE_DISTANCE[form][1])


def head_limits(form: str, d0: float, m_n: float, inch: InchHead | None) -> Iterator[tuple[str, str, Range]]:
    """Yield the same for the head, as far as its ranges are known."""
    if ranges := ranges_of(form, d0):
        yield "head_cone_distance", "R", ranges.R
        yield "head_face_width", "b", ranges.b
        yield "head_module", "m_n", ranges.m_n
    elif inch and inch.ranges:
        yield from ((_HEAD_CHECKS[key], key, limits) for key, limits in inch.ranges.items())
    elif is_fine_form_III(form, m_n) and (ranges := ranges_of("II", d0)):
        yield "head_module", "m_n", ranges.m_n
    elif most := most_module(d0):
        yield "head_module", "m_n", (0, most)


def suits_form_III(Sigma: float, beta_n: float) -> bool:
    """Whether the machine's size can call for form III."""
    return Sigma == 90 and FORM_III_ANGLES[0] <= beta_n <= FORM_III_ANGLES[1]


def add_ranges(sheet: Sheet, form: str) -> None:
    """Add k_0, and hold the form and the head against their ranges."""
    sheet.section(
        "choice", Text("Выбор осевой формы зуба и зуборезной головки", "Choice of tooth form and cutter head")
    )
    sheet.row("k0", sheet["R"] / sheet["d0"], "A2/1")
    _check_form(sheet, form)
    _check_ratio(sheet, form)
    check_head(sheet, form, inch_head(form, float(sheet["d0"]), float(sheet["beta_n"])))
    sheet.finding("form_regions", "skipped", "A2", _TABLE_4)


def _check_form(sheet: Sheet, form: str) -> None:
    m_n, R, z_c, beta_n, Sigma = sheet.values("m_n R z_c beta_n Sigma")
    note = _FINE_PITCH if is_fine_form_III(form, float(m_n)) else None
    for id, key, (low, high) in form_limits(form, float(m_n)):
        sheet.recommend(id, between(mm(low), sheet[key], mm(high)), "A2/1", note=note)
    if form == "III":
        sheet.recommend("form_spiral_angle", between(deg(FORM_III_ANGLES[0]), beta_n, deg(FORM_III_ANGLES[1])), "A2/1")
        sheet.recommend("form_crown_teeth", above(z_c, CROWN_TEETH[form][0]), "A2/1")
    else:
        sheet.recommend("form_crown_teeth", between(CROWN_TEETH[form][0], z_c, CROWN_TEETH[form][1]), "A2/1")
    if "R_machine" in sheet:
        most = sheet["R_machine"]
        sheet.require("machine_cone_distance", at_most(R, most), OWN)
        if form != "III" and suits_form_III(float(Sigma), float(beta_n)):
            sheet.recommend("form_machine", at_most(R, MACHINE_SHARE * most), "A2", note=_LARGE_FOR_MACHINE)


def _check_ratio(sheet: Sheet, form: str) -> None:
    m_n, z_c, beta_n, d0, k0 = sheet.values("m_n z_c beta_n d0 k0")
    low, high = ratio_range(form, float(beta_n), float(m_n))
    if form == "III":
        if float(beta_n) > 0:
            best, band = sheet.row("k0_best", 1 / (2 * sin(beta_n)), "A2"), _band(float(m_n))
            if is_fine_form_III(form, float(m_n)):
                sheet.row("d0_calc", m_n * z_c * tan(beta_n), "A2")
            sheet.recommend("head_ratio", between((1 - band) * best, k0, (1 + band) * best), OWN)
    elif float(beta_n) <= SMALL_ANGLE:
        sheet.recommend("head_ratio", between(low, k0, high), "A2/1")
    elif not ranges_of(form, float(d0)):
        sheet.recommend("head_ratio", between(low, k0, high), OWN, note=_ASSUMED)


def check_head(sheet: Sheet, form: str, inch: InchHead | None) -> None:
    """Hold the pair against the head's limits: those of the table, or else the handbook's for an inch head."""
    d0 = float(sheet["d0"])
    known = head_for_depth(d0)
    note = _HEAD_TABLE.on(sheet) if known == d0 else _NEXT_HEAD.fill(d0=known)
    for id, key, (low, high) in head_limits(form, d0, float(sheet["m_n"]), inch):
        within = between(mm(low), sheet[key], mm(high)) if low else at_most(sheet[key], mm(high))
        sheet.recommend(id, within, OWN, note=HEADS_ORIGIN.on(sheet) if inch and inch.ranges else note)
    if depth := greatest_depth(d0, inch):
        # The engineer may know better of a head that the case names. One that the program chose must reach the root.
        check = sheet.require if sheet.row_of("d0").origin == "program" else sheet.recommend
        check("head_depth", at_most(_depth(sheet), mm(depth)), OWN, note=HEADS_ORIGIN.on(sheet) if inch else note)
    else:
        sheet.finding("head_depth", "skipped", OWN, _NO_DEPTH)
    if not (ranges_of(form, d0) or (inch and inch.ranges)):
        sheet.finding("head_limits", "skipped", "A2/2", _NO_RANGES)


def _depth(sheet: Sheet) -> Expr:
    """The tooth is deepest at its outer end, unless K is negative."""
    if "K" in sheet and float(sheet["K"]) < 0:
        h_ai, h_fi = sheet.pairs("h_ai h_fi")
        return greatest(h_ai[1] + h_fi[1], h_ai[2] + h_fi[2])
    return greatest(*sheet.values("h_e1 h_e2"))


# Cutter heads and what each can cut.
# Appendix 2's table 2 is missing from the text at hand; docs/standards.md gives the source of these figures.

Range = tuple[float, float]


class Ranges(NamedTuple):
    """What a head can cut in one tooth form, in mm."""

    R: Range
    b: Range
    m_n: Range


class CutterHead(NamedTuple):
    """A head's greatest tooth depth, and its ranges for forms I and II."""

    depth: float
    form_I: Ranges | None
    form_II: Ranges


# fmt: off
HEADS: dict[float, CutterHead] = {
    60:    CutterHead(7,  None,                                     Ranges((18, 42),   (5, 15),   (0.6, 2))),
    80:    CutterHead(8,  None,                                     Ranges((24, 56),   (6, 20),   (1, 2.5))),
    88.9:  CutterHead(8,  Ranges((40, 55),   (10, 20),   (2, 3)),     Ranges((25, 60),   (8, 20),   (1, 2.5))),
    100:   CutterHead(9,  Ranges((45, 65),   (10, 20),   (2, 3)),     Ranges((30, 70),   (8, 25),   (1, 3))),
    125:   CutterHead(10, Ranges((55, 75),   (12, 25),   (2, 3.5)),   Ranges((40, 90),   (10, 30),  (1, 3.5))),
    152.4: CutterHead(10, Ranges((70, 90),   (15, 30),   (2.5, 3.5)), Ranges((45, 105),  (12, 30),  (1.5, 3.5))),
    160:   CutterHead(12, Ranges((72, 95),   (16, 32),   (2.5, 4)),   Ranges((50, 110),  (12, 40),  (1.5, 4))),
    190.5: CutterHead(15, Ranges((85, 115),  (20, 40),   (2.5, 5)),   Ranges((60, 135),  (15, 40),  (2, 5))),
    200:   CutterHead(15, Ranges((90, 120),  (20, 40),   (2.5, 5)),   Ranges((60, 140),  (16, 50),  (2, 5))),
    228.6: CutterHead(15, Ranges((100, 135), (20, 40),   (2.5, 5)),   Ranges((70, 160),  (18, 60),  (2, 6))),
    250:   CutterHead(18, Ranges((110, 150), (25, 50),   (2.5, 6)),   Ranges((75, 175),  (20, 65),  (2, 6))),
    315:   CutterHead(24, Ranges((140, 190), (32, 65),   (2.5, 9)),   Ranges((95, 220),  (25, 80),  (3, 8))),
    400:   CutterHead(30, Ranges((180, 240), (40, 80),   (3, 10)),    Ranges((120, 280), (32, 100), (3, 10))),
    457.2: CutterHead(28, Ranges((200, 280), (50, 100),  (4, 10)),    Ranges((140, 320), (36, 120), (4, 10))),
    500:   CutterHead(36, Ranges((225, 300), (50, 100),  (4, 12)),    Ranges((150, 350), (40, 125), (4, 12))),
    630:   CutterHead(45, Ranges((290, 380), (70, 125),  (4, 16)),    Ranges((190, 440), (50, 160), (5, 16))),
    800:   CutterHead(60, Ranges((360, 480), (80, 160),  (5, 20)),    Ranges((240, 560), (65, 200), (6, 20))),
    1000:  CutterHead(70, Ranges((450, 600), (100, 200), (6, 25)),    Ranges((300, 700), (80, 250), (8, 25))),
}
# fmt: on

#: Appendix 4's table 1 names these too, but this table has no ranges for them.
_BARE = (12.7, 20, 25, 27.94, 32, 38.1, 40, 50, 50.8, 304.8)
DIAMETERS = tuple(sorted(map(float, (*HEADS, *_BARE))))
#: The sizes in inches, which Appendix 4 sets in parentheses.
INCH_SIZES = frozenset(diameter for diameter in DIAMETERS if not diameter.is_integer())


def ranges_of(form: str, d0: float) -> Ranges | None:
    """Return the head's ranges in this form, where the table has them."""
    head = HEADS.get(d0)
    if head is None or form == "III":
        return None
    return head.form_I if form == "I" else head.form_II


def head_for_depth(d0: float) -> float | None:
    """Return the head of the table whose depth bounds this one's: itself, or else the next larger."""
    return d0 if d0 in HEADS else next((size for size in HEADS if size > d0), None)


def greatest_depth(d0: float, inch: InchHead | None) -> float | None:
    """Return the deepest tooth that a head is taken to cut."""
    if inch:
        return inch.depth
    known = head_for_depth(d0)
    return HEADS[known].depth if known else None


def widest_face(form: str, d0: float, beta_n: float) -> float | None:
    """Return the widest face that a head cuts in this form, where that is known."""
    if ranges := ranges_of(form, d0):
        return ranges.b[1]
    inch = inch_head(form, d0, beta_n)
    return inch.ranges["b"][1] if inch and inch.ranges else None


def most_module(d0: float) -> float | None:
    """Return the greatest m_n of the next larger head, for one that the table lacks."""
    if d0 in HEADS or not (larger := head_for_depth(d0)):
        return None
    return max(ranges.m_n[1] for ranges in HEADS[larger][1:] if isinstance(ranges, Ranges))
