"""The calculation of an existing pair: table 2 without its refinements, so that nothing given is changed."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from gostreport.base.text import Text
from gostreport.calc.checks import at_least, at_most, between, within
from gostreport.calc.citations import OWN
from gostreport.calc.expr import Expr
from gostreport.calc.formats import COEFFICIENT, LENGTH, NUMBER, Format
from gostreport.calc.functions import atan, cos, cot, deg, minutes, sin
from gostreport.calc.rows import Pair, Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import relation
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.existing.model import ROUNDING_OF_ROWS, width_rounding
from gostreport.standards.gost19326.fields import CONE_ANGLES
from gostreport.standards.gost19326.tables import appendix4, face_width, route_normal, route_outer, thickness
from gostreport.standards.gost19326.tables import fill as tables
from gostreport.standards.gost19326.tables.choice import Choice
from gostreport.standards.gost19326.tables.table1 import add_inputs, is_double_side
from gostreport.standards.gost19326.tables.table2_gears import add_gears, add_root_angle_sum, pinion_share
from gostreport.standards.gost19326.tables.table2_pair import add_proportions
from gostreport.standards.gost19326.tables.thickness import rounding_limits, space_factor, thickness_for_width

#: The id of the check that says that the tip cones run to the apex. A stored sheet's are known by it.
TO_APEX = "tips_to_apex"

#: In mm: a face width this near to a whole number is that number.
_NEARLY_WHOLE = 0.05
#: The last digit of K_l.
_K_L_STEP = 0.01
_APEX = Text(
    "конусы вершин сходятся в вершине делительного конуса, как на чертеже",
    "the tip cones run to the apex of the pitch cone, as the drawing has them",
)
_MIDDLE = Text(
    "2$l_e$: расчётное сечение принято посередине венца", "2$l_e$, which puts the design section in the middle"
)
_BOTH_MODULES = Text("по $m_n$ и $m_te$", "from $m_n$ and $m_te$")
_OFF_MIDDLE = Text(
    "$m_n$ и $m_te$ не согласуются с $b$: они дают {l_e}, а сечению посередине венца отвечает {m_te}",
    "$m_n$ and $m_te$ disagree with $b$: they give {l_e}, and a section in the middle has {m_te}",
)
_UNROUNDED = Text("не задан; до значения из ряда не округлён", "it is not given, and is not rounded to a series")
_FROM_WIDTH = Text("по заданному $W_2$", "from the given $W_2$")
_OTHER_THICKNESS = Text("такому $W_2$ отвечает {x}", "this $W_2$ has {x}")
_OTHER_K_L = Text("задан {given}", "the given $K_l$ is {K_l}")


@dataclass(frozen=True)
class Reading:
    """All that the sheet of an existing pair is filled from. The `choice` has the guesses for what the inputs lack."""

    inputs: Inputs
    choice: Choice
    #: Whether item 13's δh_f deepens the root, where the numbers allow that.
    is_deepened: bool = False
    #: Whether the tip cones of form I run to the apex, instead of along the mate's root cone.
    to_apex: bool = False


def fill_existing(sheet: Sheet, reading: Reading) -> None:
    """Compute every table."""
    inputs, choice = reading.inputs, reading.choice
    both = "m_n" in inputs and "m_te" in inputs
    width = _width_from_modules(sheet, inputs, choice) if both and not inputs.keys() & {"b", "K_be"} else None
    if width:
        inputs = {**inputs, "b": width}
    sheet.fitted_inputs = inputs
    add_inputs(sheet, inputs)
    if given := [key for key in CONE_ANGLES if key in inputs]:
        sheet.heading(Text("Углы конусов", "Cone angles"))
        for key in given:
            sheet.given(key, inputs[key], "2.34" if key.startswith("delta_f") else "2.33")
    add_proportions(sheet, inputs, choice)
    if width:
        sheet.row_of("b").origin, sheet.row_of("b").note = "program", _MIDDLE

    sheet.heading(Text("Расчётное сечение и толщина зуба", "The design section and the tooth thickness"))
    if both:
        _section_between_modules(sheet, inputs)
    elif "m_n" in inputs:
        route_normal.add_outer_end(sheet, inputs)
    else:
        sheet.row("m_n", route_outer.mean_transverse_module(sheet) * cos(sheet["beta_n"]), "2.18")
        route_outer.place_section(sheet)
    _add_thickness(sheet, inputs, choice, "2.13" if "m_n" in inputs else "2.17", reading.is_deepened)
    face_width.check_width(sheet, inputs, choice)
    own_angles = partial(_add_given_tooth_angles, to_apex=reading.to_apex) if given or reading.to_apex else None
    add_gears(sheet, inputs, choice, own_angles)
    tables.fill_rest(sheet, inputs, choice)


def _width_from_modules(sheet: Sheet, inputs: Inputs, choice: Choice) -> float | None:
    """Return the face width that the two modules imply, unless they imply none that could be."""
    trial = Sheet(sheet.terms, sheet.rules, sheet.arithmetic, units=False)
    add_inputs(trial, inputs)
    add_proportions(trial, inputs, choice)
    return middle_width(inputs["m_te"] * float(trial["z_c"]) / 2, float(trial["R"]), inputs.get("K_l", 1))


def middle_width(R_e: float, R: float, K_l: float) -> float | None:
    """Return the round face width that has its design section at R, if there can be one."""
    width = 2 * (R_e - R) / K_l
    rounded = float(round(width)) if abs(width - round(width)) < _NEARLY_WHOLE else round(width, 1)
    return rounded if 0 < rounded < R_e / 2 else None


def _section_between_modules(sheet: Sheet, inputs: Inputs) -> None:
    m_n, m_te, z_c, R, b, beta_n = sheet.values("m_n m_te z_c R b beta_n")
    R_e = sheet.row("R_e", m_te * z_c / 2, "2.3")
    l_e = sheet.row("l_e", R_e - R, "2.20")
    # The modules are rounded, so K_l is too: else a section right at its limit would fail by their last digit.
    K_l = sheet.row("K_l", 2 * l_e / b, "2.17", note=_BOTH_MODULES, chosen="formula")
    (check,) = sheet.require("design_section", between(route_outer.K_L_RANGE[0], K_l, route_outer.K_L_RANGE[1]), "2.17")
    if check.status == "fail":
        middle = float(m_n / cos(beta_n) + b / z_c)
        in_middle = Value("m_te", m_te.symbol, LENGTH, middle)
        check.note = _OFF_MIDDLE.fill(l_e=relation("l_e", "=", l_e), m_te=relation("m_te", "=", in_middle))
    if "K_l" in inputs:
        given = Value("K_l", "K′_l", COEFFICIENT.fitting(inputs["K_l"]), inputs["K_l"])
        sheet.require(
            "K_l_agrees",
            within(K_l - given, _K_L_STEP, ""),
            OWN,
            note=_OTHER_K_L.fill(given=relation("K_l", "=", given), K_l=given),
        )


def _add_thickness(sheet: Sheet, inputs: Inputs, choice: Choice, clause: str, is_deepened: bool) -> None:
    """Add x_τ1 and W_2. Either follows from the other, and two that are given must agree."""
    m_n, cut = sheet["m_n"], is_double_side(inputs)
    if cut and "W2" in inputs and "x_tau1" not in inputs:
        sheet.given("W2", inputs["W2"], clause)
        fmt = NUMBER if sheet.arithmetic == "exact" else None
        sheet.row("x_tau1", thickness_for_width(sheet), clause, fmt=fmt, note=_FROM_WIDTH)
        return
    # With no point width to suit, the program's own x_τ1 is that of its table.
    thickness.add_thickness(sheet, {**inputs, "cutting": "single"}, choice)
    if not cut:
        return
    if "W2" not in inputs:
        sheet.row("W2", m_n * space_factor(sheet), clause, fmt=LENGTH, note=_UNROUNDED)
        return

    W2_calc, W2 = sheet.row("W2_calc", m_n * space_factor(sheet), clause), sheet.given("W2", inputs["W2"], clause)
    if m_n.value is None or W2_calc.value is None or m_n.value <= 0:
        return
    module, excess = m_n.value, LENGTH.round(W2_calc.value - float(W2))
    rounding = LENGTH.round(width_rounding(module))
    low, high = rounding_limits(module, 0)
    fits = low * module - ROUNDING_OF_ROWS <= excess <= high * module + ROUNDING_OF_ROWS
    if sheet["x_tau1"].value == 0 and excess and fits and is_deepened:
        sheet.row("delta_h_f", 0.5 * (W2_calc - W2) * cot(sheet["alpha_n"]), "2.13")
        return
    (check,) = sheet.require("point_width_agrees", within(W2_calc - W2, rounding, "mm"), OWN)
    if check.status == "fail":
        implied = float(thickness_for_width(sheet))
        check.note = _OTHER_THICKNESS.fill(x=relation("x_τ1", "=", Value("x_tau1", "", Format("", 3), implied)))


# Table 2, items 23–25, from given cone angles. Note 3 to the table makes form II's own formulas optional.

#: In degrees. A tooth's angle is the difference of two that are rounded to 1′; a sum or a ratio has two of those.
_ONE_ANGLE, _TWO_ANGLES = 1 / 60, 2 / 60

_FROM_ANGLES = Text("по заданным углам конусов", "from the given cone angles")
_BY_FORM = Text("заданный угол сопоставлен с расчётным для формы {form}", "the given angle against that of form {form}")
_BY_K = Text("заданные углы сопоставлены с $K$", "the given angles against $K$")
_BY_K_A = Text("заданный угол сопоставлен с $K_a{g}$", "the given angle against $K_a{g}$")


def _add_given_tooth_angles(sheet: Sheet, inputs: Inputs, choice: Choice, *, to_apex: bool) -> tuple[Pair, Pair]:
    """Add the dedendum and the addendum angle: from each cone angle that is given, and else as the form has them."""
    (delta,) = sheet.pairs("delta")
    roots = {g: delta[g] - sheet[f"delta_f{g}"] for g in (1, 2) if f"delta_f{g}" in inputs}
    tips = {g: sheet[f"delta_a{g}"] - delta[g] for g in (1, 2) if f"delta_a{g}" in inputs}
    fmt = Format("deg", max(cell.fmt.digits for cell in (delta[1], *(sheet[id] for id in CONE_ANGLES if id in inputs))))
    if choice.form == "II":
        theta_f = _form_II_roots(sheet, inputs, choice, roots, fmt)
        return theta_f, _form_II_tips(sheet, inputs, choice, tips, fmt)

    if choice.form == "III":
        sheet.row("theta_f_sum", deg(0), "2.23")
    usual = {g: atan(sheet[f"h_f{g}"] / sheet["R"]) if choice.form == "I" else deg(0) for g in (1, 2)}
    theta_f = sheet.pair("theta_f", _both(usual | roots), "2.24", fmt=fmt if roots else None)
    own: dict[int, Expr] = {1: theta_f[2], 2: theta_f[1]}
    usual_tips = {1: usual[2], 2: usual[1]}
    if to_apex:
        h_a, x_n1, m_n, R = sheet.values("h_a_coef x_n1 m_n R")
        own = usual_tips = {1: atan((h_a + x_n1) * m_n / R), 2: atan((h_a - x_n1) * m_n / R)}
        sheet.finding(TO_APEX, "warn", "2.25", _APEX)
    theta_a = sheet.pair("theta_a", _both(own | tips), OWN if to_apex else "2.25", fmt=fmt)
    note = _BY_FORM.fill(form=choice.form)
    for rule, theta, given, expected in (
        ("root_angle_agrees", theta_f, roots, usual),
        ("tip_angle_agrees", theta_a, tips, usual_tips),
    ):
        for g in given:
            difference = theta[g] - expected[g] if choice.form == "I" else theta[g]
            sheet.require(rule, within(difference, _ONE_ANGLE, "deg"), OWN, note=note, gear=g)
    return theta_f, theta_a


def _both(formulas: dict[int, Expr]) -> tuple[Expr, Expr]:
    return formulas[1], formulas[2]


def _form_II_roots(sheet: Sheet, inputs: Inputs, choice: Choice, roots: dict[int, Expr], fmt: Format) -> Pair:
    share = pinion_share(sheet)
    if "K" in inputs or not roots:
        total = add_root_angle_sum(sheet, inputs, choice)
        pinion = roots.get(1) or (total - roots[2] if roots else total * share)
        wheel = roots.get(2) or (lambda first: total - first)
        theta_f = sheet.pair("theta_f", (pinion, wheel), "2.24", fmt=fmt if roots else None)
        if len(roots) == 2:
            sheet.require("K_agrees", within(theta_f[1] + theta_f[2] - total, _TWO_ANGLES, "deg"), OWN, note=_BY_K)
        return theta_f

    # Item 24 shares the sum out, so one root angle gives the other.
    pinion = roots[1] if 1 in roots else roots[2] * (share / (1 - share))
    theta_f = sheet.pair(
        "theta_f", (pinion, roots.get(2) or (lambda first: first * ((1 - share) / share))), "2.24", fmt=fmt
    )
    total = sheet.row("theta_f_sum", theta_f[1] + theta_f[2], "2.23", fmt=fmt)
    beta_n = sheet["beta_n"]
    if float(beta_n) < appendix4.LEAST_TABLE_ANGLE:
        most = minutes(appendix4.MOST_ROOT_ANGLE_SUM)
        sheet.recommend("root_angle_sum", at_most(total, most), OWN if beta_n.value else "2.23")
    if beta_n.value:
        exact = appendix4.add_calculated_K(sheet)
        fine = float(beta_n) < appendix4.LEAST_TABLE_ANGLE
        K = sheet.row("K", total / minutes(1) * sin(beta_n), "2.23", fmt=exact.fmt if fine else None, note=_FROM_ANGLES)
        low, high = appendix4.K_RANGE
        sheet.recommend("K_range", between(low, K, high), "2.23", note=appendix4.OPTIONAL)
    return theta_f


def _form_II_tips(sheet: Sheet, inputs: Inputs, choice: Choice, tips: dict[int, Expr], fmt: Format) -> Pair:
    (theta_f,) = sheet.pairs("theta_f")
    known = [g for g in (1, 2) if g not in tips or f"K_a{g}" in inputs]
    for g in known:
        appendix4.add_K_a_of(sheet, inputs, choice, g)
    usual = {g: sheet[f"K_a{g}"] * theta_f[3 - g] for g in known}
    theta_a = sheet.pair("theta_a", _both(usual | tips), "2.25", fmt=fmt if tips else None)
    for g in tips:
        if g in known:
            agrees = within(theta_a[g] - usual[g], _TWO_ANGLES, "deg")
            sheet.require("tip_angle_agrees", agrees, OWN, note=_BY_K_A.fill(g=g), gear=g)
        elif theta_f[3 - g].value:
            sheet.row(f"K_a{g}", theta_a[g] / theta_f[3 - g], "2.25", note=_FROM_ANGLES)
        sheet.recommend("depth_taper", at_least(theta_a[g] + theta_f[g], deg(0)), OWN, gear=g)
    return theta_a
