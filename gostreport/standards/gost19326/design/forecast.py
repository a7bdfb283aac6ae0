"""A quick forecast of a design's checks, some fifty times faster than a trial sheet.

It repeats on plain numbers the formulas that decide between designs. It only tells the search where to look: nothing
is adopted or advised until a sheet has confirmed it, and a test holds the two together.
"""

from __future__ import annotations

from math import acos, asin, atan, cos, degrees, hypot, pi, radians, sin, sqrt, tan
from typing import NamedTuple

from gostreport.calc.checks import Weight
from gostreport.calc.judge import Objection, heaviest, objection
from gostreport.calc.sheet import COMPUTABLE
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.design.outline import Outline
from gostreport.standards.gost19326.rules import RULES, UNDERCUTS
from gostreport.standards.gost19326.tables import appendix2, appendix4
from gostreport.standards.gost19326.tables.appendix2 import greatest_depth, ranges_of
from gostreport.standards.gost19326.tables.secondary_cutting import LEAST_MARGIN, OUTER_END_DECIDES
from gostreport.standards.gost19326.tables.table4 import (
    LEAST_OVERLAP,
    TAPER_ANGLE,
    TAPER_RATIO,
    blade_radius,
    least_top_land,
)
from gostreport.standards.gost19326.tables.tooling import inch_head

#: The K_a that are tried. Above 1 the clearance shrinks towards the outer end.
_LEAST_K_A, _K_A_STEP = 0.5, 0.05
#: No K_a mends a flaw that is further than this past its limit.
_HOPELESS = 0.3
_OF_THE_RADIUS = (*UNDERCUTS, "tip_radius", "tip_radius_blade")
_MINUTE = pi / 10800
_NO_SUCH_GEAR = objection("computable", COMPUTABLE, 1.0, fails=True)


class Forecast(NamedTuple):
    """What a design's sheet will object to, the K_a that it should take in form II, and whether the rack's ρ_k0."""

    objections: list[Objection]
    K_a: tuple[float, float] | None = None
    rack_radius: bool = False


def warning(id: str, excess: float, gear: int = 0) -> Objection:
    """Return the objection of a check that will warn."""
    return objection(id, RULES[id], excess, gear, fails=False)


def failure(id: str, excess: float, gear: int = 0) -> Objection:
    """Return the objection of a check that will fail."""
    return objection(id, RULES[id], excess, gear, fails=True)


def form_objections(values: dict[str, float], form: str) -> list[Objection]:
    """Hold an outline against the ranges of a form."""
    m_n, beta_n, R = values["m_n"], values["beta_n"], values["R"]
    ranges = [(id, values[key], limits) for id, key, limits in appendix2.form_limits(form, m_n)]
    # Form III wants z_c above its limit, and not at it.
    z_c = values["z_c"] - 1e-6 if form == "III" else values["z_c"]
    ranges.append(("form_crown_teeth", z_c, appendix2.CROWN_TEETH[form]))
    if form == "III":
        ranges.append(("form_spiral_angle", beta_n, appendix2.FORM_III_ANGLES))
    found = [warning(id, _past(value, *limits)) for id, value, limits in ranges if not limits[0] <= value <= limits[1]]
    if most := values.get("R_machine"):
        if most < R:
            found.append(failure("machine_cone_distance", R / most - 1))
        if form != "III" and appendix2.suits_form_III(values["Sigma"], beta_n) and appendix2.MACHINE_SHARE * most < R:
            found.append(warning("form_machine", R / most - appendix2.MACHINE_SHARE))
    return found


def head_objections(values: dict[str, float], form: str, d0: float) -> list[Objection]:
    """Hold an outline against the ranges of a head, and its face against the overlap that is wanted."""
    m_n, beta_n = values["m_n"], values["beta_n"]
    found = [
        warning(id, _past(values[key], low, high))
        for id, key, (low, high) in appendix2.head_limits(form, d0, m_n, inch_head(form, d0, beta_n))
        if not low <= values[key] <= high
    ]
    if beta_n > 0 if form == "III" else beta_n <= appendix2.SMALL_ANGLE or not ranges_of(form, d0):
        low, high = appendix2.ratio_range(form, beta_n, m_n)
        if not low <= (k0 := round(values["R"] / d0, 4)) <= high:
            found.append(warning("head_ratio", _past(k0, low, high)))
    if beta_n > 20 and (overlap := values["b"] * sin(radians(beta_n)) / (pi * m_n)) < LEAST_OVERLAP - 5e-5:
        found.append(warning("axial_overlap", 1 - overlap / LEAST_OVERLAP))
    return found


def _past(value: float, low: float, high: float) -> float:
    return max(low - value, value - high) / (high - low)


def forecast(inputs: Inputs, outline: Outline, form: str, d0: float) -> Forecast:
    """Forecast a design's checks. In form II, find the K_a that they ask for.

    The blades keep their tabulated tip radius, unless the basic rack's leaves less to object to.
    """
    values = outline.values
    found = [*outline.objections, *form_objections(values, form), *head_objections(values, form, d0)]
    of_rack = inputs.get("rho_k0", values["rho_f_coef"] * values["m_n"])
    of_blade = blade_radius(inputs, values.get("W2"))
    try:
        teeth = _Teeth(inputs, outline, form, d0, of_blade or of_rack).forecast()
        if of_blade and any(it.id in _OF_THE_RADIUS for it in teeth.objections):
            other = _Teeth(inputs, outline, form, d0, of_rack).forecast()
            if len(other.objections) < len(teeth.objections):
                teeth = other._replace(rack_radius=True)
    except (ValueError, ZeroDivisionError, OverflowError):
        return Forecast([*found, _NO_SUCH_GEAR])
    return teeth._replace(objections=found + teeth.objections)


def _in_minutes(angle: float) -> float:
    return round(angle / _MINUTE) * _MINUTE


def _positive(value: float) -> float:
    if value <= 0:
        raise ValueError(value)
    return value


class _End(NamedTuple):
    """One end of the teeth. Pairs are the pinion's and the wheel's."""

    distance: float
    tan_beta: float
    alpha_t: float
    radii: tuple[float, float]
    h_f: tuple[float, float]
    s_t: tuple[float, float]

    def tip(self, g: int, h_a: float) -> tuple[float, float]:
        """Return the top land of a gear with this addendum, and its share of the path of contact."""
        radius, alpha_t = self.radii[g], self.alpha_t
        tip, base = radius + h_a, radius * cos(alpha_t)
        alpha_a = acos(base / tip)
        rise = tan(alpha_a) - tan(alpha_t)
        half_angle = self.s_t[g] / (2 * radius) - rise + alpha_a - alpha_t
        return 2 * tip * half_angle / hypot(1, tip / radius * self.tan_beta), base * rise


class _Teeth:
    """The pinion is gear 0 here, and the wheel gear 1. Angles are in radians."""

    def __init__(self, inputs: Inputs, outline: Outline, form: str, d0: float, rho: float) -> None:
        v = outline.values
        self.inputs, self.outline, self.form, self.d0 = inputs, outline, form, d0
        self.found: list[Objection] = []
        self.m_n, self.R, self.b = m_n, R, b = v["m_n"], v["R"], v["b"]
        self.alpha, self.beta = alpha, beta = radians(v["alpha_n"]), radians(v["beta_n"])
        self.delta = radians(v["delta1"]), radians(v["delta2"])
        self.rho = rho
        x_n, whole = v["x_n1"] * m_n, (v["h_a_coef"] + v["c_coef"]) * m_n + v.get("delta_h_f", 0.0)
        self.h_a = v["h_a_coef"] * m_n + x_n, v["h_a_coef"] * m_n - x_n
        self.h_f = _positive(whole - x_n), _positive(whole + x_n)
        self.s_n1 = _positive((pi / 2 + v["x_tau1"]) * m_n + 2 * x_n * tan(alpha))
        self.theta_f = self._root_angles()
        self.tan_f = tan(self.theta_f[0]), tan(self.theta_f[1])
        self.mean_radii = tuple(v[f"z{g + 1}"] * m_n / (2 * cos(beta) * cos(self.delta[g])) for g in (0, 1))
        self.outer, self.inner = self._end(v["R_e"]), self._end(_positive(v["R_e"] - b))
        s_t1, s_t2 = self.s_n1 / cos(beta), _positive(pi * m_n - self.s_n1) / cos(beta)
        radii = self.mean_radii[0], self.mean_radii[1]
        self.middle = _End(R, tan(beta), atan(tan(alpha) / cos(beta)), radii, self.h_f, (s_t1, s_t2))
        self.depth = greatest_depth(d0, inch_head(form, d0, v["beta_n"])) or float("inf")

    def _root_angles(self) -> tuple[float, float]:
        if self.form == "III":
            return 0.0, 0.0
        if self.form == "I":
            return _in_minutes(atan(self.h_f[0] / self.R)), _in_minutes(atan(self.h_f[1] / self.R))
        v, beta = self.outline.values, self.beta
        total = 10800 / (v["z_c"] * tan(self.alpha))
        if beta:
            exact = total * tan(beta) * (1 - 2 * self.R * sin(beta) / self.d0)
            K = self.inputs["K"] if "K" in self.inputs else appendix4.rounded_K(exact, v["beta_n"], self.m_n)[0]
            if abs(K - exact) > appendix4.K_STEP:
                self.found.append(warning("K_rounding", abs(K - exact) / appendix4.K_STEP - 1))
            if not appendix4.K_RANGE[0] <= K <= appendix4.K_RANGE[1]:
                self.found.append(warning("K_range", _past(K, *appendix4.K_RANGE)))
            total = K / sin(beta)
        total = round(total)
        if v["beta_n"] < appendix4.LEAST_TABLE_ANGLE and total > appendix4.MOST_ROOT_ANGLE_SUM:
            self.found.append(warning("root_angle_sum", total / appendix4.MOST_ROOT_ANGLE_SUM - 1))
        pinion = round(total * (0.5 - 2 / pi * v["x_n1"] * tan(self.alpha)) + 1e-9)
        return pinion * _MINUTE, (total - pinion) * _MINUTE

    def _end(self, distance: float) -> _End:
        scale, tan_n = distance / self.R, tan(self.alpha)
        beta = asin(sin(self.beta) / scale + (scale - 1 / scale) * self.R / self.d0)
        run = distance - self.R
        h_f = self.h_f[0] + run * self.tan_f[0], self.h_f[1] + run * self.tan_f[1]
        W2 = self.outline.values.get("W2")
        s_t1 = (W2 + 2 * h_f[1] * tan_n) / cos(beta) if W2 else self.s_n1 / cos(self.beta) * scale
        s_t = s_t1, pi * self.m_n / cos(self.beta) * scale - s_t1
        radii = self.mean_radii[0] * scale, self.mean_radii[1] * scale
        return _End(distance, tan(beta), atan(tan_n / cos(beta)), radii, h_f, s_t)

    def forecast(self) -> Forecast:
        self._check_roots()
        (K_a1, pinion, path1), (K_a2, wheel, path2) = self._best_tip(0), self._best_tip(1)
        found = [*self.found, *pinion, *wheel]
        depths = [it for it in found if it.id == "head_depth"]
        if len(depths) == 2:
            found.remove(min(depths, key=lambda it: it.excess))
        eps_alpha = (path1 + path2) * cos(self.beta) / (pi * self.m_n * cos(self.middle.alpha_t))
        eps_beta = self.b * sin(self.beta) / (pi * self.m_n)
        total = hypot(eps_alpha, eps_beta) if self.inputs.get("localized_contact", True) else eps_alpha + eps_beta
        if total < 1:
            found.append(failure("continuous_mesh", 1 - total))
        return Forecast(found, (K_a1, K_a2) if self.form == "II" else None)

    def _check_roots(self) -> None:
        rounding, tan_n = 1 - sin(self.alpha), tan(self.alpha)
        fitting = []
        for g in (0, 1):
            slots = []
            for rule, end in (("undercut_outer", self.outer), ("undercut_inner", self.inner)):
                most = end.distance * tan(self.delta[g]) * sin(end.alpha_t) ** 2 + self.rho * rounding
                if end.h_f[g] > most:
                    self.found.append(failure(rule, end.h_f[g] / most - 1, g + 1))
                slots.append(end.s_t[1 - g] / hypot(1, end.tan_beta) - 2 * end.h_f[g] * tan_n)
            if min(slots) <= 0:
                self.found.append(failure("root_space", -min(slots), g + 1))
            fillets = 2 if g and "W2" in self.outline.values else 1
            fitting.append(min(slots) * cos(self.alpha) / (fillets * rounding))
        if self.rho > min(fitting):
            self.found.append(warning("tip_radius_blade", 1 - min(fitting) / (self.rho or 1)))

    def _best_tip(self, g: int) -> tuple[float, list[Objection], float]:
        """Return the K_a of a gear, with what `_tip` gives for it.

        The usual one is kept unless a step at a time, down or else up, leads to fewer failures and flaws.
        """
        usual = self.inputs.get(f"K_a{g + 1}", self.outline.K_a[g]) if self.form == "II" else 1.0
        best = (usual, *self._tip(g, usual))
        if self.form != "II" or f"K_a{g + 1}" in self.inputs or heaviest(best[1]) < Weight.FAILURE:
            return best
        if any(it.weight == Weight.FLAW and it.excess > _HOPELESS for it in best[1]):
            return best
        count, start = _burden(best[1])
        for step in (-_K_A_STEP, _K_A_STEP):
            K_a, last = usual, start
            while count and _LEAST_K_A <= (K_a := round(K_a + step, 2)) <= 1:
                found, path = self._tip(g, K_a)
                now, excess = _burden(found)
                if now < count:
                    best, count = (K_a, found, path), now
                if excess >= last:
                    break
                last = excess
            if last < start:
                break
        return best

    def _tip(self, g: int, K_a: float) -> tuple[list[Objection], float]:
        """Return the objections that hang on a gear's tip cone, and its share of the mean path of contact."""
        outer, inner, b, number = self.outer, self.inner, self.b, g + 1
        h_ai = self.h_a[g] - (self.R - inner.distance) * self.tan_f[1 - g]
        slope = tan(_in_minutes(K_a * self.theta_f[1 - g] + 1e-12))
        h_a, h_ae = _positive(h_ai + (self.R - inner.distance) * slope), h_ai + b * slope
        (land, path), (s_e, path_e), (s_i, path_i) = self.middle.tip(g, h_a), outer.tip(g, h_ae), inner.tip(g, h_ai)

        found = []
        if land < (least := least_top_land(self.inputs)) * self.m_n:
            found.append((warning if land > 0 else failure)("top_land", 1 - land / (least * self.m_n), number))
        if s_e <= 0:
            found.append(failure("pointed_tooth", -s_e, number))
        if not TAPER_RATIO[0] <= (ratio := s_e / _positive(s_i)) <= TAPER_RATIO[1]:
            found.append(failure("taper_ratio", _past(ratio, *TAPER_RATIO), number))
        if not TAPER_ANGLE[0] <= (angle := round((s_i - s_e) * cos(self.beta) / b, 4)) <= TAPER_ANGLE[1]:
            found.append(failure("taper_angle", _past(angle, *TAPER_ANGLE), number))
        if (clearance := min(outer.h_f[1 - g] - h_ae, inner.h_f[1 - g] - h_ai)) < 5e-5:
            found.append(failure("clearance", abs(clearance), number))
        room = min(_room_for_fillet(outer, 1 - g, path_e), _room_for_fillet(inner, 1 - g, path_i))
        if (most := room / (1 - sin(self.alpha))) < self.rho:
            found.append(failure("tip_radius", (self.rho - most) / (self.rho or 1), 2 - g))
        if (cut := self.inputs.get(f"d_ae_cut{number}")) is not None:
            d_ae = 2 * (outer.radii[g] + h_ae) * cos(self.delta[g])
            if cut > d_ae:
                found.append(failure("tip_trim", cut / d_ae - 1, number))
        h_e = _positive(h_ae + outer.h_f[g])
        if (depth := max(h_e, h_ai + inner.h_f[g])) > self.depth:
            found.append(warning("head_depth", depth / self.depth - 1))
        margin = self._secondary_margin(outer, h_e) if g else LEAST_MARGIN
        if g and self.outline.values["beta_n"] < OUTER_END_DECIDES:
            margin = min(margin, self._secondary_margin(inner, h_ai + inner.h_f[g]))
        if margin < LEAST_MARGIN:
            found.append(warning("secondary_cutting", 1 - margin / LEAST_MARGIN))
        return found, path

    def _secondary_margin(self, end: _End, depth: float) -> float:
        R, d0, h_f, delta = end.distance, self.d0, end.h_f[1], self.delta[1]
        U = sqrt(self.R**2 + d0 * d0 / 4 - self.R * d0 * sin(self.beta))
        inside = max(d0 / 2 - h_f * tan(self.alpha), 0)
        q = acos(min((R * R + U * U - inside * inside) / (2 * R * U), 1))
        psi = acos(max(1 - depth * sin(delta) / (R * _positive(cos(delta - self.theta_f[1]))), -1))
        return degrees(2 * q - psi - atan(h_f / (R * tan(end.alpha_t))))


def _room_for_fillet(end: _End, g: int, path: float) -> float:
    """The height from a gear's root to the lowest point that its mate's tip touches."""
    radius = end.radii[g]
    return sqrt(radius * radius + path * path - 2 * radius * path * sin(end.alpha_t)) - radius + end.h_f[g]


def _burden(objections: list[Objection]) -> tuple[int, float]:
    """Count the failures and the flaws, a flaw as many, and sum their excess."""
    heavy = [it for it in objections if it.weight >= Weight.FAILURE]
    return sum(10 if it.weight == Weight.FLAW else 1 for it in heavy), sum(it.excess for it in heavy)
