"""Tables 2 and 3 on plain numbers, with nothing rounded. A fit asks for them thousands of times.

No number on a sheet comes from here, and a test holds the two together.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from math import asin, atan, atan2, cos, degrees, pi, radians, sin, tan
from typing import Literal

from gostreport.standards.fitting.solver import Numbers

#: x_τ1 is rounded to 0.01, which is 0.005 m_n in W_2; a drawing's lengths count to 0.02 mm.
_ROUNDING_OF_X_TAU, _LEAST_LENGTH = 0.005, 0.02
#: How far a few rows that are each rounded to 0.0001 can move a result.
ROUNDING_OF_ROWS = 0.0003
_HALF_MINUTE, _FLATTEST = radians(0.5 / 60), radians(88)


Cones = Literal["standard", "apex", "free"]
Cutting = Literal["double", "deepened", "single"]


def _for_each_gear(ids: str) -> dict[int, list[str]]:
    return {g: [f"{id}{g}" for id in ids.split()] for g in (1, 2)}


_BLANK = _for_each_gear("h_f s_n h_a h_ae h_fe h_e h_ai h_fi Delta_h_ae Delta_h_fe delta_h_a d d_e d_ae d_fe d_ai B")
_ANGLES = _for_each_gear("delta theta_f theta_a delta_f delta_a")
_CHORDS = _for_each_gear("s_c h_c s_n_chord h_a_chord l_x R_x s_tx s_x h_ax")
#: The values that show how a tooth is cut, and how thick it is.
OUTER_CHORDS = frozenset(("s_x1", "s_x2", "s_nyx2", "s_tx1", "s_tx2"))
THICKNESSES = OUTER_CHORDS | {"s_n1", "s_n2", "s_c1", "s_c2", "s_n_chord1", "s_n_chord2", "s_ny2"}


def width_rounding(m_n: float) -> float:
    """Return how far W_2 may be from what a rounded x_τ1 gives."""
    return max(_ROUNDING_OF_X_TAU * m_n + ROUNDING_OF_ROWS, _LEAST_LENGTH)


@dataclass(frozen=True)
class BevelModel:
    """One kind of pair. Called with its inputs, it returns its values by their ids."""

    form: str
    #: The modules among the inputs. With one of them, K_l is an input too.
    modules: tuple[str, ...]
    #: The standard's cones; form I with tip cones that run to the apex; or form II with any root angles.
    cones: Cones = "standard"
    #: Double-side cutting is "deepened" where item 13's δh_f takes up the rounding of the point width.
    cutting: Cutting = "double"
    #: The x_τ1 of [gear]: the sheet holds W_2 against it as it is written.
    written_x_tau: float | None = None
    has_chords: bool = True

    def __call__(self, inputs: Numbers) -> Numbers:
        """Return the values, in mm and degrees."""
        v = dict(inputs)
        shaft = radians(v["Sigma"])
        pinion = atan2(sin(shaft), v["z2"] / v["z1"] + cos(shaft))
        delta = {1: pinion, 2: shaft - pinion}
        if max(delta.values()) > _FLATTEST:
            raise ValueError("a crown gear, which the tables do not cover")
        self._add_pair(v, pinion)
        self._add_blanks(v, delta)
        if self.has_chords:
            self._add_chords(v, delta)
        return v

    def _add_pair(self, v: dict[str, float], pinion: float) -> None:
        """`space` is W_2 in modules at x_τ1 = 0, and `width_gap` how far W_2 is from what x_τ1 gives."""
        z_c, b, beta, slope = v["z1"] / sin(pinion), v["b"], radians(v["beta_n"]), tan(radians(v["alpha_n"]))
        if "m_n" not in self.modules:
            v["m_n"] = (v["m_te"] - v["K_l"] * b / z_c) * cos(beta)
        elif "m_te" not in self.modules:
            v["m_te"] = v["m_n"] / cos(beta) + v["K_l"] * b / z_c
        m_n = v["m_n"]
        R, R_e = m_n * z_c / (2 * cos(beta)), v["m_te"] * z_c / 2
        v.update(z_c=z_c, u=v["z2"] / v["z1"], R=R, R_e=R_e, R_i=R_e - b, l_e=R_e - R, K_l=2 * (R_e - R) / b)
        v.update(x_n2=-v["x_n1"], x_tau2=-v["x_tau1"], eps_beta=b * sin(beta) / (pi * m_n))
        v["space"] = space = pi / 2 - 2 * (v["h_a_coef"] + v["c_coef"]) * slope
        if self.cutting != "single":
            gap = m_n * (space + v["x_tau1"]) - v.setdefault("W2", m_n * (space + v["x_tau1"]))
            if self.cutting == "deepened":
                v.update(width_gap=gap / m_n, delta_h_f=gap / (2 * slope))
            else:
                unwritten = 0 if self.written_x_tau is None else v["x_tau1"] - self.written_x_tau
                v["width_gap"] = (gap - m_n * unwritten) / width_rounding(m_n)
        if self.form == "II":
            # In minutes, for β_n = 0. 10800′ are 180°.
            v["root_sum"] = 10800 / (z_c * slope)
            v["K_calc"] = v["root_sum"] * tan(beta) * (1 - 2 * R * sin(beta) / v["d0"])

    def _tooth_angles(
        self, v: dict[str, float], delta: Mapping[int, float], h_f: Mapping[int, float], h_a: Mapping[int, float]
    ) -> tuple[Mapping[int, float], Mapping[int, float]]:
        """Return the dedendum and the addendum angles in radians. `K_gap` is how far K is from the head's own."""
        if self.form == "III":
            return {1: 0, 2: 0}, {1: 0, 2: 0}
        if self.form == "I":
            root = {1: atan(h_f[1] / v["R"]), 2: atan(h_f[2] / v["R"])}
            if self.cones == "apex":
                return root, {1: atan(h_a[1] / v["R"]), 2: atan(h_a[2] / v["R"])}
            return root, {1: root[2], 2: root[1]}
        sine = sin(radians(v["beta_n"]))
        if self.cones == "free":
            root = {1: delta[1] - radians(v["delta_f1"]), 2: delta[2] - radians(v["delta_f2"])}
        else:
            total = radians((v["K"] / sine if "K" in v else v["root_sum"]) / 60)
            share = 0.5 - 2 / pi * v["x_n1"] * tan(radians(v["alpha_n"]))
            root = {1: total * share, 2: total * (1 - share)}
        v["theta_f_sum"] = degrees(root[1] + root[2])
        v["K_gap"] = 60 * v["theta_f_sum"] * sine - v["K_calc"]
        return root, {1: v["K_a1"] * root[2], 2: v["K_a2"] * root[1]}

    def _add_blanks(self, v: dict[str, float], delta: Mapping[int, float]) -> None:
        m_n, x, b, l_e, R_e = v["m_n"], v["x_n1"], v["b"], v["l_e"], v["R_e"]
        dedendum = (v["h_a_coef"] + v["c_coef"]) * m_n + v.get("delta_h_f", 0)
        h_f = {1: dedendum - x * m_n, 2: dedendum + x * m_n}
        addendum = {1: (v["h_a_coef"] + x) * m_n, 2: (v["h_a_coef"] - x) * m_n}
        s_n1 = (pi / 2 + 2 * x * tan(radians(v["alpha_n"])) + v["x_tau1"]) * m_n
        theta_f, theta_a = self._tooth_angles(v, delta, h_f, addendum)
        for g, z, s_n in ((1, v["z1"], s_n1), (2, v["z2"], pi * m_n - s_n1)):
            pitch, root, tip, cosine = delta[g], tan(theta_f[g]), tan(theta_a[g]), cos(delta[g])
            lowered = (b - l_e) * (tan(theta_f[3 - g]) - tip) if self.form == "II" else 0
            h_a, d_e = addendum[g] - lowered, v["m_te"] * z
            h_ae, h_fe = h_a + l_e * tip, h_f[g] + l_e * root
            h_ai = h_ae - b * tip
            heights = h_f[g], s_n, h_a, h_ae, h_fe, h_ae + h_fe, h_ai, h_fe - b * root, l_e * tip, l_e * root, lowered
            diameters = d_e * v["R"] / R_e, d_e, d_e + 2 * h_ae * cosine, d_e - 2 * h_fe * cosine
            others = d_e * (R_e - b) / R_e + 2 * h_ai * cosine, R_e * cosine - h_ae * sin(pitch)
            v.update(zip(_BLANK[g], heights + diameters + others, strict=True))
            angles = pitch, theta_f[g], theta_a[g], pitch - theta_f[g], pitch + theta_a[g]
            v.update(zip(_ANGLES[g], map(degrees, angles), strict=True))

    def _add_chords(self, v: dict[str, float], delta: Mapping[int, float]) -> None:
        m_n, R, R_e, alpha, beta = v["m_n"], v["R"], v["R_e"], radians(v["alpha_n"]), radians(v["beta_n"])

        def spiral(distance: float) -> float:
            sine = R / distance * sin(beta) + (distance / R - R / distance) * R / v["d0"]
            return asin(min(max(sine, -0.999), 0.999))

        outer = spiral(R_e)
        v["beta_ne"], v["beta_ni"] = degrees(outer), degrees(spiral(v["R_i"]))
        for g in (1, 2):
            s_n, h_a, pitch, tip = v[f"s_n{g}"], v[f"h_a{g}"], delta[g], radians(v[f"theta_a{g}"])
            psi = s_n * cos(pitch) / (m_n * v[f"z{g}"]) * cos(beta) ** 3
            chord, height = s_n * (1 - psi**2 / 6), h_a + 0.25 * s_n * psi
            l_x = max(0.25 * s_n * R_e / (R * cos(beta)) * sin(2 * outer), 0)
            if cut := v.get(f"d_ae_cut{g}"):
                l_x = max(l_x, 0.5 * (v[f"d_ae{g}"] - cut) * (1 / tan(pitch + tip) + tan(pitch)) * cos(pitch))
            R_x = R_e - l_x
            cosine = cos(spiral(R_x))
            if self.cutting == "single":
                s_tx = R_x / R * s_n / cos(beta)
            else:
                space = (v["W2"] + 2 * (v["h_fe2"] - l_x * tan(radians(v["theta_f2"]))) * tan(alpha)) / cosine
                s_tx = space if g == 1 else pi * m_n / cos(beta) * R_x / R - space
            psi = s_tx * R_e * cos(pitch) / (R_x * v[f"d_e{g}"]) * cosine**3
            s_x, h_ax = s_tx * (1 - psi**2 / 6) * cosine, v[f"h_ae{g}"] + 0.25 * s_tx * cosine * psi - l_x * tan(tip)
            mean = s_n * cos(alpha) ** 2, h_a - 0.25 * s_n * sin(2 * alpha), chord, height
            v.update(zip(_CHORDS[g], (*mean, l_x, R_x, s_tx, s_x, h_ax), strict=True))
        # The wheel's chords on the concentric circle, half a module down.
        wider, smaller = m_n * tan(alpha), m_n * cos(delta[2])
        v.update(d_y2=v["d2"] - smaller, s_ny2=chord + wider, h_ay2=height + m_n / 2)
        v.update(d_yx2=v["d2"] * R_x / R - smaller, s_nyx2=s_x + wider, h_ayx2=h_ax + m_n / 2)


def noise_of(form: str, v: Numbers) -> Numbers:
    """Return how far standard arithmetic, which rounds each angle to 1′ and m_n to 0.0001 mm, can move each value."""
    # In half-minutes. Form II rounds the sum of the dedendum angles, then each of them, then the addendum angles.
    root, tip = {"I": (1, 1), "II": (1.6, 2.6), "III": (0, 0)}[form]
    root_angle, tip_angle = root / 120, tip / 120  # in degrees
    h_fe = abs(v["l_e"]) * root * _HALF_MINUTE
    h_a = v["b"] * _HALF_MINUTE if form == "II" else 0
    h_ae = h_fe + h_a
    # R and d are multiples of m_n, so its rounding grows with the teeth.
    noise = dict.fromkeys(("R", "l_e"), 3e-5 * v["z_c"] / cos(radians(v["beta_n"])))
    noise |= dict.fromkeys(OUTER_CHORDS, 0.75 * h_fe) | {"h_ay2": h_a, "h_ayx2": h_ae, "d_yx2": 1e-4 * v["z2"]}
    for g in (1, 2):
        cosine, turned = cos(radians(v[f"delta{g}"])), 2 * abs(v[f"h_e{g}"]) * _HALF_MINUTE
        own = dict.fromkeys(("h_a", "h_c", "h_a_chord", "delta_h_a"), h_a) | dict.fromkeys(("h_fe", "h_fi"), h_fe)
        own |= dict.fromkeys(("h_ae", "h_ai", "h_ax", "B"), h_ae + turned / 2) | {"h_e": h_ae + h_fe}
        own |= {"d_ae": 2 * h_ae * cosine + turned, "d_ai": 2 * h_ae * cosine + turned, "d": 7e-5 * v[f"z{g}"]}
        own |= {"d_fe": 2 * h_fe * cosine + turned, "delta_f": root_angle, "delta_a": tip_angle}
        own |= {"theta_f": root_angle, "theta_a": tip_angle}
        noise |= {f"{id}{g}": value for id, value in own.items()}
    return noise
