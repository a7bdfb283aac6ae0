"""Table 4: the quality of the mesh."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.checks import above, at_least, at_most, between
from gostreport.calc.citations import OWN
from gostreport.calc.expr import Expr
from gostreport.calc.functions import acos, atan, cos, inv, least, mm, pi, positive, sin, sqrt, tan
from gostreport.calc.rows import Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import relation
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.tables.choice import Choice, is_before_1_2
from gostreport.standards.gost19326.tables.precision import fine_angle, fine_teeth
from gostreport.standards.gost19326.tables.table1 import RACK, is_double_side
from gostreport.standards.gost19326.tables.tooling import RADII_ORIGIN, TIP_RADII

#: The limits of items 28, 29 and 31.
TAPER_RATIO, TAPER_ANGLE, LEAST_OVERLAP = (0.7, 1.3), (-0.05, 0.07), 1.25

_RACK_RADIUS = Text("по исходному контуру", "from the basic rack")
_NOT_THE_BLADES = Text(
    "по исходному контуру: табличный радиус резцов, {radius} мм, для этой передачи не подходит",
    "from the basic rack: the blades' tabulated radius of {radius} mm does not suit this pair",
)
_POINTED = Text("зуб заострён", "the tooth is pointed")
_NO_LIMIT = Text(
    "при {small} не нормируется", "the standard sets no limit at {small}", small=relation("β_n", "≤", "20°")
)


def add_quality(sheet: Sheet, inputs: Inputs, choice: Choice) -> None:
    """Fill table 4 and make its checks."""
    sheet.section("quality", Text("Качество зацепления по геометрическим показателям", "Quality of the mesh"))
    _undercut(sheet, inputs, choice)
    _top_land(sheet, inputs)
    _taper(sheet, inputs)
    _room_at_the_root(sheet)
    _contact_ratios(sheet, inputs)


def blade_radius(inputs: Inputs, W2: float | None) -> float | None:
    """Return the tabulated tip radius of the blades of this point width, unless the case sets the fillet otherwise."""
    if "rho_k0" in inputs or any(inputs.get(key, usual) != usual for key, usual in RACK.items()):
        return None
    return TIP_RADII.get(W2 or 0)


def _add_tip_radius(sheet: Sheet, inputs: Inputs, choice: Choice) -> Value:
    if "rho_k0" in inputs:
        return sheet.given("rho_k0", inputs["rho_k0"], "4.5")
    of_blade = blade_radius(inputs, sheet["W2"].value) if "W2" in sheet and not is_before_1_2(sheet) else None
    if of_blade and not choice.rack_radius:
        return sheet.given("rho_k0", of_blade, "4.5", "program", RADII_ORIGIN.on(sheet))
    note = _NOT_THE_BLADES.fill(radius=of_blade) if of_blade else _RACK_RADIUS
    return sheet.row("rho_k0", sheet["rho_f_coef"] * sheet["m_n"], "4.5", note=note, chosen="program")


def _undercut(sheet: Sheet, inputs: Inputs, choice: Choice) -> None:
    alpha_n, beta_n, beta_ne, beta_ni, R_e, b = sheet.values("alpha_n beta_n beta_ne beta_ni R_e b")
    delta, h_fe, theta_f = sheet.pairs("delta h_fe theta_f")
    angle = fine_angle(sheet)

    sheet.heading(Text("Отсутствие подрезания у торцов", "Undercut at the two ends"))
    alpha_te = sheet.row("alpha_te", atan(tan(alpha_n) / cos(beta_ne)), "4.1", fmt=angle)
    alpha_ti = sheet.row("alpha_ti", atan(tan(alpha_n) / cos(beta_ni)), "4.2", fmt=angle)
    sheet.row("alpha_t", atan(tan(alpha_n) / cos(beta_n)), "4.3", fmt=angle)
    h_fi = sheet.pair("h_fi", h_fe - b * tan(theta_f), "4.4")
    rho = _add_tip_radius(sheet, inputs, choice)
    h_fe_max = sheet.pair("h_fe_max", R_e * tan(delta) * sin(alpha_te) ** 2 + rho * (1 - sin(alpha_n)), "4.5")
    h_fi_max = sheet.pair("h_fi_max", (R_e - b) * tan(delta) * sin(alpha_ti) ** 2 + rho * (1 - sin(alpha_n)), "4.6")
    sheet.require("undercut_outer", at_most(h_fe, h_fe_max), "4.5")
    sheet.require("undercut_inner", at_most(h_fi, h_fi_max), "4.6")


def least_top_land(inputs: Inputs) -> float:
    """Return the top land that item 12 recommends, in modules."""
    return 0.4 if inputs.get("hardened") else 0.3


def _top_land(sheet: Sheet, inputs: Inputs) -> None:
    m_n, beta_n, alpha_t = sheet.values("m_n beta_n alpha_t")
    z, delta, h_a, s_n = sheet.pairs("z delta h_a s_n")

    sheet.heading(Text("Толщина зуба на поверхности вершин в расчётном сечении", "Top land in the design section"))
    z_vt = sheet.pair("z_vt", z / cos(delta), "4.7", fmt=fine_teeth(sheet))
    d_vt = sheet.pair("d_vt", z_vt * m_n / cos(beta_n), "4.8")
    d_avt = sheet.pair("d_avt", d_vt + 2 * h_a, "4.9")
    alpha_ta = sheet.pair("alpha_ta", acos(d_vt / d_avt * cos(alpha_t)), "4.10", fmt=alpha_t.fmt)
    beta_na = sheet.pair("beta_na", atan(d_avt / d_vt * tan(beta_n)), "4.11", fmt=alpha_t.fmt)
    s_na_rel = sheet.pair(
        "s_na_rel", d_avt / m_n * (s_n / (d_vt * cos(beta_n)) + inv(alpha_t) - inv(alpha_ta)) * cos(beta_na), "4.12"
    )
    for check in sheet.recommend("top_land", at_least(s_na_rel, least_top_land(inputs)), "4.12"):
        if check.value is not None and check.value <= 0:
            check.status, check.note = "fail", _POINTED


def _taper(sheet: Sheet, inputs: Inputs) -> None:
    m_n, alpha_n, beta_n, R, R_e, b = sheet.values("m_n alpha_n beta_n R R_e b")
    alpha_te, alpha_ti, beta_ne, beta_ni, s_n1 = sheet.values("alpha_te alpha_ti beta_ne beta_ni s_n1")
    d_vt, h_ae, h_fe, h_fi, theta_a = sheet.pairs("d_vt h_ae h_fe h_fi theta_a")
    angle, R_i = alpha_te.fmt, positive(R_e - b)

    sheet.heading(Text("Сужение толщины зуба на поверхности вершин", "Taper of the top land"))
    d_vte = sheet.pair("d_vte", d_vt * (R_e / R), "4.13")
    d_vti = sheet.pair("d_vti", d_vt * (R_i / R), "4.14")
    h_ai = sheet.pair("h_ai", h_ae - b * tan(theta_a), "4.15")
    d_avte = sheet.pair("d_avte", d_vte + 2 * h_ae, "4.16")
    d_avti = sheet.pair("d_avti", d_vti + 2 * h_ai, "4.17")
    alpha_tae = sheet.pair("alpha_tae", acos(d_vte / d_avte * cos(alpha_te)), "4.18", fmt=angle)
    alpha_tai = sheet.pair("alpha_tai", acos(d_vti / d_avti * cos(alpha_ti)), "4.19", fmt=angle)
    beta_nae = sheet.pair("beta_nae", atan(d_avte / d_vte * tan(beta_ne)), "4.20", fmt=angle)
    beta_nai = sheet.pair("beta_nai", atan(d_avti / d_vti * tan(beta_ni)), "4.21", fmt=angle)
    if is_double_side(inputs):
        s_te1 = sheet.row("s_te1", (sheet["W2"] + 2 * h_fe[2] * tan(alpha_n)) / cos(beta_ne), "4.22")
        s_ti1 = sheet.row("s_ti1", (sheet["W2"] + 2 * h_fi[2] * tan(alpha_n)) / cos(beta_ni), "4.23")
    else:
        s_te1 = sheet.row("s_te1", s_n1 / cos(beta_n) * (R_e / R), "4.22")
        s_ti1 = sheet.row("s_ti1", s_n1 / cos(beta_n) * (R_i / R), "4.23")
    sheet.row("s_te2", pi * m_n / cos(beta_n) * (R_e / R) - s_te1, "4.24")
    sheet.row("s_ti2", pi * m_n / cos(beta_n) * (R_i / R) - s_ti1, "4.25")
    s_te, s_ti = sheet.pairs("s_te s_ti")
    s_nae = sheet.pair("s_nae", d_avte * (s_te / d_vte + inv(alpha_te) - inv(alpha_tae)) * cos(beta_nae), "4.26")
    s_nai = sheet.pair("s_nai", d_avti * (s_ti / d_vti + inv(alpha_ti) - inv(alpha_tai)) * cos(beta_nai), "4.27")
    sheet.require("pointed_tooth", above(least(s_nae, s_nai), mm(0)), OWN)
    # Two negative top lands would give a ratio that looks sound.
    K_gamma = sheet.pair("K_gamma", s_nae / positive(s_nai), "4.28")
    gamma_a = sheet.pair("gamma_a", (s_nai - s_nae) * cos(beta_n) / b, "4.29")
    sheet.require("taper_ratio", between(TAPER_RATIO[0], K_gamma, TAPER_RATIO[1]), "4.28")
    sheet.require("taper_angle", between(TAPER_ANGLE[0], gamma_a, TAPER_ANGLE[1]), "4.29")


def narrowest_slot(sheet: Sheet, g: int) -> Expr:
    """The normal width of gear `g`'s tooth space at its root, at the end where it is less."""
    alpha_n, beta_ne, beta_ni = sheet.values("alpha_n beta_ne beta_ni")
    h_fe, h_fi, s_te, s_ti = sheet.pairs("h_fe h_fi s_te s_ti")
    ends = (s_te, beta_ne, h_fe), (s_ti, beta_ni, h_fi)
    return least(*(s_t[3 - g] * cos(beta) - 2 * h_f[g] * tan(alpha_n) for s_t, beta, h_f in ends))


def _room_at_the_root(sheet: Sheet) -> None:
    """The standard takes both for granted. On another rack, or with pinned K_a or W_2, either can vanish."""
    h_ae, h_ai, h_fe, h_fi = sheet.pairs("h_ae h_ai h_fe h_fi")
    for g in (1, 2):
        sheet.require("root_space", above(narrowest_slot(sheet, g), mm(0)), OWN, gear=g)
    for g, mate in ((1, 2), (2, 1)):
        sheet.require("clearance", above(least(h_fe[mate] - h_ae[g], h_fi[mate] - h_ai[g]), mm(0)), OWN, gear=g)


def _contact_ratios(sheet: Sheet, inputs: Inputs) -> None:
    m_n, beta_n, alpha_t, b = sheet.values("m_n beta_n alpha_t b")
    z_vt, h_a = sheet.pairs("z_vt h_a")

    sheet.heading(Text("Коэффициенты перекрытия", "Contact ratios"))
    pinion, wheel = (
        1 / (pi * cos(alpha_t)) * sqrt((z / 2 + h * cos(beta_n) / m_n) ** 2 - (z / 2 * cos(alpha_t)) ** 2)
        for z, h in zip(z_vt.members, h_a.members, strict=True)
    )
    eps_a, eps_b = sheet.row("eps_a", pinion, "4.30"), sheet.row("eps_b", wheel, "4.30")
    eps_c = sheet.row("eps_c", (z_vt[1] + z_vt[2]) / (2 * pi) * tan(alpha_t), "4.30")
    eps_alpha = sheet.row("eps_alpha", eps_a + eps_b - eps_c, "4.30")
    eps_beta = sheet.row("eps_beta", b * sin(beta_n) / (pi * m_n), "4.31")
    total = sqrt(eps_alpha**2 + eps_beta**2) if inputs.get("localized_contact", True) else eps_alpha + eps_beta
    eps_gamma = sheet.row("eps_gamma", total, "4.32")
    if float(beta_n) > 20:
        sheet.recommend("axial_overlap", at_least(eps_beta, LEAST_OVERLAP), "4.31")
    else:
        sheet.finding("axial_overlap", "skipped", "4.31", _NO_LIMIT)
    sheet.require("continuous_mesh", at_least(eps_gamma, 1), OWN)
