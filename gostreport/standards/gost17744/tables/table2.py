"""Table 2: the main dimensions and the face width."""

from __future__ import annotations

import math

from gostreport.base.text import Symbol, Text
from gostreport.calc.checks import at_least, at_most, between
from gostreport.calc.citations import OWN
from gostreport.calc.expr import Expr
from gostreport.calc.formats import LENGTH, SECONDS, Format
from gostreport.calc.functions import acos, cos, deg, greatest, pi, sin
from gostreport.calc.rows import Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import relation
from gostreport.calc.standard import Inputs
from gostreport.standards.common import origin_of
from gostreport.standards.gost17744.tables.helix import TABULATED_BETA, centre_distance, helix_angle, leading_key
from gostreport.standards.gost17744.tables.precision import fine_angle

# Table 2, items 1 to 8: the main dimensions.

_AGREES = Text("согласуется с заданным значением {value}", "agrees with the given {value}")


def add_geometry(sheet: Sheet, inputs: Inputs) -> None:
    """Begin table 2."""
    sheet.section("geometry", Text("Основные геометрические параметры", "Main geometry"))
    if leading_key(inputs) == "a":
        _helix_angle(sheet, inputs)
    else:
        _centre_distance(sheet, inputs)
    m, beta, rho_a, l_a, h_a, h_f, alpha_k = sheet.values("m beta rho_a_coef l_a_coef h_a_coef h_f_coef alpha_k")
    (z,) = sheet.pairs("z")

    low, high = TABULATED_BETA
    sheet.recommend("helix_angle", between(deg(low), beta, deg(high)), OWN)

    d = sheet.pair("d", z * m / cos(beta), "2.3")
    sheet.pair("d_a", d + 2 * h_a * m, "2.4")
    sheet.pair("d_f", d - 2 * h_f * m, "2.5")
    p_x = sheet.row("p_x", pi * m / sin(beta), "2.6")
    q21 = sheet.row(
        "q21",
        ((0.5 * pi + 2 * l_a) / sin(beta) - 2 * rho_a * cos(alpha_k) * sin(beta)) * m,
        "2.7",
        note=Text("с поправкой 1976 г.", "as corrected in 1976"),
    )
    sheet.row("q22", p_x - q21, "2.8")


def _centre_distance(sheet: Sheet, inputs: Inputs) -> None:
    z1, z2, m, beta = sheet.values("z1 z2 m beta")
    note = _AGREES.fill(value=Text("{a} мм", "{a} mm", a=inputs["a"])) if "a" in inputs else None
    sheet.row("a", (z1 + z2) * m / (2 * cos(beta)), "2.1", fmt=LENGTH, note=note)


def _helix_angle(sheet: Sheet, inputs: Inputs) -> None:
    z1, z2, m, a = sheet.values("z1 z2 m a")
    # β acts on the sum of the diameters and, the more so the smaller it is, on the axial pitch.
    angle = math.radians(helix_angle(inputs))
    lever = max(2 * inputs["a"] * math.tan(angle), math.pi * inputs["m"] / (math.sin(angle) * math.tan(angle)))
    note = _AGREES.fill(value=SECONDS.print(inputs["beta"], "en", trim=True)) if "beta" in inputs else None
    sheet.row("beta", acos((z1 + z2) * m / (2 * a)), "2.2", fmt=fine_angle(lever), note=note)


# Table 2, item 9: the face width, and the contact that it guarantees.
# Each tooth pair has two contact points, q_21 apart along the axis, and the pairs follow each other at p_x.

RECOMMENDED_OVERLAP = 1.25
#: The program's own limit of b/d_1; for one half of a herringbone, which makes 2.5 for the two.
_WIDTH_LIMIT, _HALF_WIDTH_LIMIT = 1.4, 1.25
#: Binary noise in a length, in mm. It must not decide a comparison of printed numbers.
_NOISE = 5e-11

_WHOLE_FACE = Text("Ширина венца", "Face width")
_AS_WORKING = Text("равна рабочей ширине $b$", "equals the working width $b$")
_LESSER = Text("рабочая ширина: меньшая из $b_1$ и $b_2$", "the working width: the lesser of $b_1$ and $b_2$")
_ROUNDED = Text("$b_min$, округлённая вверх до {step} мм", "$b_min$ rounded up to {step} mm")
_NARROWED = Text(
    "наибольшая при $b$/$d_1$ ≤ {limit}; рекомендуемое перекрытие обеспечено",
    "the widest with $b$/$d_1$ ≤ {limit}; it has the recommended overlap",
)
_LEAST = Text(
    "рекомендуемое перекрытие и не менее двух пар зубьев", "the recommended overlap, and at least two tooth pairs"
)
_SINCE = Text("так как $Δb$ {sign} ${limit}$", "as $Δb$ {sign} ${limit}$")
_REVERSED = Text(
    "Случай, когда {order}, стандартом не предусмотрен. Число контактных точек определяет больший интервал, поэтому "
    "в условиях и формулах для точек $q_21$ и $q_22$ переставлены.",
    "Here {order}, which the standard does not foresee. The longer spacing decides the number of contact points, "
    "so $q_21$ and $q_22$ change places in the conditions and formulas for points.",
    order=relation("q_22", ">", Symbol("q_21")),
)


def spacings(sheet: Sheet) -> tuple[Value, Value]:
    """Return the shorter and the longer of q_22 and q_21. The standard takes them to come in that order."""
    q21, q22 = sheet.values("q21 q22")
    return (q22, q21) if float(q22) <= float(q21) else (q21, q22)


def add_width(sheet: Sheet, inputs: Inputs) -> None:
    """Add the given width or choose one, and split it into whole axial pitches and the rest."""
    sheet.heading(Text("Ширина венца", "Face width"))
    b = _working_width(sheet, inputs)
    if not inputs.get("herringbone"):
        sheet.row_of("b").name = _WHOLE_FACE
    p_x = sheet["p_x"]
    eps_beta = sheet.row("eps_beta", b / p_x, "2.9")
    whole = math.floor((float(b) + _NOISE) / float(p_x))
    k = sheet.given("k", whole, "2.9", "formula", Text("целая часть $b$/$p_x$", "the whole part of $b$/$p_x$"))
    sheet.row("delta_b", b - k * p_x, "2.9", fmt=Format("mm", max(b.fmt.digits, LENGTH.digits)))
    (check,) = sheet.require("face_width", at_least(b, p_x), OWN)
    if check.status == "fail" and float(b) < float(spacings(sheet)[1]):
        # For a part of each pitch no point is in contact.
        check.forbid_acceptance()
    sheet.recommend("axial_overlap", at_least(eps_beta, RECOMMENDED_OVERLAP), "2.9")
    psi_bd = sheet.row("psi_bd", b / sheet["d1"], OWN)
    sheet.recommend("width_ratio", at_most(psi_bd, width_limit(inputs)), OWN)
    _guarantees(sheet)
    _better_widths(sheet)


def _working_width(sheet: Sheet, inputs: Inputs) -> Value:
    """The gears mesh over the narrower face. A gear whose own width is not given has the working one."""
    working = given_width(inputs)
    if working is None:
        return _choose(sheet, inputs)
    if not inputs.keys() & {"b1", "b2"}:
        return sheet.given("b", working, "2.9")
    for key in ("b1", "b2"):
        sheet.given(key, inputs.get(key, working), OWN, origin_of(inputs, key), None if key in inputs else _AS_WORKING)
    if "b" in inputs:
        return sheet.given("b", working, "2.9")
    return sheet.given("b", working, "2.9", "formula", _LESSER)


def given_width(inputs: Inputs) -> float | None:
    """Return the working width that the case gives: b, or the lesser of b_1 and b_2."""
    return min((inputs[key] for key in ("b", "b1", "b2") if inputs.get(key)), default=None)


def own_width(sheet: Sheet, g: int) -> Value:
    """Return a gear's own face width."""
    return sheet[f"b{g}" if f"b{g}" in sheet else "b"]


def width_limit(inputs: Inputs) -> float:
    """Return the greatest b/d_1 that the program does not warn of."""
    return _HALF_WIDTH_LIMIT if inputs.get("herringbone") else _WIDTH_LIMIT


def widest(sheet: Sheet, inputs: Inputs) -> float:
    """Return the greatest round face width within that limit."""
    most = width_limit(inputs) * float(sheet["d1"])
    return math.floor(most * _steps(most)) / _steps(most)


def least_width(m: float, beta: float) -> float:
    """Estimate the width of the recommended overlap, for a helix angle in degrees."""
    return RECOMMENDED_OVERLAP * math.pi * m / math.sin(math.radians(beta))


def is_well_proportioned(inputs: Inputs) -> bool:
    """Estimate, without a sheet, whether the helix is tabulated and the face has its overlap within its limit."""
    if inputs.get("beta") is None and centre_distance(inputs, 0) >= inputs["a"]:
        return False
    beta = inputs.get("beta") or helix_angle(inputs)
    least, most = (
        least_width(inputs["m"], beta),
        width_limit(inputs) * inputs["z1"] * inputs["m"] / math.cos(math.radians(beta)),
    )
    return (
        TABULATED_BETA[0] <= beta <= TABULATED_BETA[1] and least <= (given_width(inputs) or rounded_up(least)) <= most
    )


def rounded_up(length: float) -> float:
    """Round a length up to 1 mm, or to 0.1 mm if it is under 10 mm."""
    return math.ceil(length * _steps(length)) / _steps(length)


def _steps(length: float) -> int:
    return 1 if length >= 10 else 10


def _choose(sheet: Sheet, inputs: Inputs) -> Value:
    p_x, q22 = sheet.values("p_x q22")
    least = float(sheet.row("b_least", greatest(RECOMMENDED_OVERLAP * p_x, p_x + q22), OWN, note=_LEAST))
    b, note = rounded_up(least), _ROUNDED.fill(step=1 / _steps(least))
    # The second tooth pair is the program's wish, so it gives way before the sheet warns.
    if RECOMMENDED_OVERLAP * float(p_x) <= (most := widest(sheet, inputs)) < b:
        b, note = most, _NARROWED.fill(limit=width_limit(inputs))
    return sheet.given("b", b, "2.9", "program", note)


def _guarantees(sheet: Sheet) -> None:
    k, delta_b, q22 = sheet.values("k delta_b q22")
    _, longer = spacings(sheet)
    if longer is q22:
        sheet.note(_REVERSED)
    # Under one pitch a pair can have both of its points off the face, one beyond each end.
    for id, count, limit in (("points_min", 2 * k, longer), ("pairs_min", k, q22 if float(k) else longer)):
        reached = float(delta_b) + _NOISE >= float(limit)
        note = _SINCE.fill(sign="≥" if reached else "<", limit=limit.symbol)
        sheet.row(id, count + 1 if reached else count, "2.9", note=note)


def _better_widths(sheet: Sheet) -> None:
    """List the next two widths that add a contact point and the next that adds a tooth pair, narrowest first."""
    p_x, q22 = sheet.values("p_x q22")
    _, longer = spacings(sheet)

    def pitches(count: int) -> Expr:
        return p_x if count == 1 else count * p_x

    points, pairs = (max(int(float(least)), 1) + 1 for least in sheet.values("points_min pairs_min"))
    widths = {f"b_{pairs}p": pitches(pairs - 1) + q22}
    for count in (points, points + 1):
        widths[f"b_{count}k"] = pitches(count // 2) + longer if count % 2 else pitches(count // 2)
    sheet.heading(
        Text(
            "Значения ширины венца, при которых улучшается характер зацепления",
            "Face widths at which the contact improves",
        )
    )
    for id in sorted(widths, key=lambda id: float(widths[id])):
        sheet.row(id, widths[id], "2.9")
