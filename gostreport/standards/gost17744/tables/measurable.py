"""The program's own checks that table 3's dimensions can be measured on the real teeth, and by which method."""

from __future__ import annotations

from collections.abc import Sequence

from gostreport.base.text import Text
from gostreport.calc.checks import Check, Condition, above, at_least, below
from gostreport.calc.citations import OWN
from gostreport.calc.functions import asin, atan, cos, deg, least, mm, radians, sin, sqrt, tan
from gostreport.calc.rows import Pair
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.gost17744.tables.rack import is_standard_rack
from gostreport.standards.gost17744.tables.table2 import own_width
from gostreport.standards.gost17744.tables.table3 import half_thickness, polar_angle

_ABOUT = Text(
    "Формулы в стандарте не приведены и выведены из геометрии головки зуба. Начало дуги "
    "головки исходными данными не задано, поэтому наименьший рекомендуемый угол профиля принят равным $α_k$/2.",
    "These formulas are not in the standard: they follow from the geometry of the tooth's head. The input does "
    "not fix the arc's lower end, so $α_k$/2 is taken as the least advisable profile angle.",
)
_METHODS = {"span": Text("по длине общей нормали", "by the span"), "chord": Text("по хорде", "by the chord")}
_TOO_WIDE = Text("губки не помещаются в ширине венца", "the anvils do not fit within the face width")
_OFF_ARC = Text("губки не касаются рабочей части дуги головки", "the anvils miss the usable part of the head's arc")
_NOT_USED = Text(
    "длина общей нормали не применяется, зубья контролируют по хорде",
    "the span is not used, as the teeth are measured by the chord",
)
#: In modules: what the two anvils and the two chamfers need beyond the points of contact.
_SPARE = 1.5
_ROOM = Text(
    "у каждого торца принято по 0,25$m$ на фаску и по 0,5$m$ на губку",
    "at each end, 0.25$m$ is allowed for the chamfer and 0.5$m$ for the anvil",
)
#: Binary noise in an angle, in degrees.
_NOISE = 1e-10


def add_measurability(sheet: Sheet, inputs: Inputs) -> None:
    """Find where the instruments touch the tooth, and check that the tooth is there."""
    m, beta, rho_a, alpha_y = sheet.values("m beta rho_a_coef alpha_y")
    d, d_a, F, W = sheet.pairs("d d_a F W")

    sheet.section("measurability", Text("Возможность измерения", "Whether the teeth can be measured"))
    sheet.note(_ABOUT)
    # At the tip (d + 2 ρ_a sin α)² + (2 ρ_a cos α cos β)² = d_a²: a quadratic in sin α, whose root is close to t_a.
    t_a = sheet.pair("t_a", (d_a**2 - d**2 - (2 * rho_a * m * cos(beta)) ** 2) / (4 * rho_a * m * d), OWN)
    alpha_a = sheet.pair("alpha_a", asin(2 * t_a / (1 + sqrt(1 + 4 * t_a * rho_a * (m / d) * sin(beta) ** 2))), OWN)
    if not is_standard_rack(inputs):
        s_ta = sheet.pair("s_ta", d_a * half_thickness(sheet, alpha_a, polar_angle(sheet, alpha_a)), OWN)
        sheet.require("top_land", above(s_ta, mm(0)), OWN)
    if "alpha_y" in inputs or not is_standard_rack(inputs):
        sheet.require("chord_on_arc", above(alpha_a, alpha_y), OWN)

    alpha_W = sheet.pair("alpha_W", atan(tan(radians(F / 2)) * cos(beta)), OWN)
    b_W = sheet.pair("b_W", W * sin(beta) * cos(alpha_W), OWN)
    check_spans(sheet, sheet.pair("b_W_room", b_W + _SPARE * m, OWN, note=_ROOM))
    for g in (1, 2):
        _choose_method(sheet, inputs, g)
    settle_spans(sheet, inputs)


def check_spans(sheet: Sheet, needed: Pair) -> None:
    """Check that the anvils touch the head's arc, and that each gear's face is wider than they need."""
    alpha_a, alpha_W = sheet.pairs("alpha_a alpha_W")
    sheet.require("span_on_arc", Condition(alpha_W, deg(0), alpha_a, exclusive=True), OWN)
    for g in (1, 2):
        sheet.recommend("span_width", below(needed, own_width(sheet, g)), OWN, gear=g)


def check_margin(sheet: Sheet, inputs: Inputs, spanned: Sequence[int]) -> None:
    """Check the lowest of the measuring points: these gears' spans, and the chord if its angle is the case's."""
    angles = [sheet[f"alpha_W{g}"] for g in spanned]
    if "alpha_y" in inputs or not angles:
        angles.append(sheet["alpha_y"])
    lowest = least(*angles) if len(angles) > 1 else angles[0]
    sheet.recommend("arc_margin", at_least(lowest, sheet["alpha_k"] / 2), OWN)


def is_chord_sound(sheet: Sheet, g: int) -> bool:
    """Whether this gear's chord exists, and lies on the usable part of the head's arc."""
    on_arc = sheet.checks.get(f"chord_on_arc{g}")
    exists = sheet[f"s_y{g}"].value is not None
    return exists and _clears_lower_end(sheet, "alpha_y") and (not on_arc or on_arc.status == "pass")


def _clears_lower_end(sheet: Sheet, id: str) -> bool:
    angle = sheet[id].value
    return angle is not None and angle + _NOISE >= float(sheet["alpha_k"]) / 2


def _choose_method(sheet: Sheet, inputs: Inputs, g: int) -> None:
    """Take the span if it can be measured, and else the chord. A stored sheet keeps its own method."""
    obstacle = None
    if sheet.checks[f"span_on_arc{g}"].status != "pass" or not _clears_lower_end(sheet, f"alpha_W{g}"):
        obstacle = _OFF_ARC
    elif sheet.checks[f"span_width{g}"].status != "pass":
        obstacle = _TOO_WIDE
    method = "chord" if obstacle else "span"
    was_span = sheet.replay and sheet.replay.values.get(f"inspection{g}") == "span"
    # A case that names the span and its teeth keeps it, with a warning, while the points of contact are on the face.
    is_asked = f"z_n{g}" in inputs and inputs.get("inspected_size") in ("span", "both")
    fits = (b_W := sheet[f"b_W{g}"].value) is not None and b_W < float(own_width(sheet, g))
    if obstacle is _TOO_WIDE and (was_span or (is_asked and fits)):
        method, obstacle = "span", None
    sheet.word(f"inspection{g}", method, _METHODS[method], OWN, "program", obstacle)


def settle_spans(sheet: Sheet, inputs: Inputs) -> None:
    """Take off the objections to a span that is not used, and check the lowest measuring point.

    A span counts if it is taken, if the case asked for it, or if the chord cannot take its place.
    """
    spanned = []
    for g in (1, 2):
        if sheet.cells[f"inspection{g}"].value == "span" or f"z_n{g}" in inputs or not is_chord_sound(sheet, g):
            spanned.append(g)
            continue
        for check in (sheet.checks[f"span_on_arc{g}"], sheet.checks[f"span_width{g}"]):
            if check.status != "pass":
                sheet.checks[check.id] = Check(check.id, check.rule, OWN, "skipped", g, _NOT_USED, applies=False)
    check_margin(sheet, inputs, spanned)
