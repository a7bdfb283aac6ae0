"""A case computed as far as item 20, for each face width and x_τ1 that the search may try."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from gostreport.calc.formats import COEFFICIENT
from gostreport.calc.judge import Objection, objections_to
from gostreport.calc.sheet import Arithmetic, Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.tables import face_width, fill
from gostreport.standards.gost19326.tables.appendix4 import tabulated_K_a
from gostreport.standards.gost19326.tables.choice import Choice
from gostreport.standards.gost19326.tables.route_outer import MOST_BETA
from gostreport.standards.gost19326.tables.thickness import SERIES, rack_space, thickness_range, usual_thickness

#: The shares of item 7's widest face that are tried.
_SHARES = (1.0, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.65, 0.6, 0.55, 0.5)
#: The step of x_τ1 where no series of point widths sets it.
_THICKNESS_STEP = 0.05
#: A head with no ranges, which leaves the face as wide as item 7 does.
_ANY_HEAD = 1.0


@dataclass(slots=True)
class Outline:
    """The numbers that the rest of the calculation starts from. They are the same for every head."""

    values: dict[str, float]
    K_a: tuple[float, float]
    objections: list[Objection]


def blank_in(arithmetic: Arithmetic, blank: Callable[[], Sheet]) -> Sheet:
    """Return an empty trial sheet in this arithmetic, whichever the case has."""
    sheet = blank()
    sheet.arithmetic = arithmetic
    return sheet


class Outlines:
    """The outlines of one case. Form III has a narrower face, so its are not those of the other two."""

    def __init__(self, inputs: Inputs, blank: Callable[[], Sheet]) -> None:
        self.inputs, self._blank = inputs, blank
        #: How many sheets they have taken.
        self.computed = 0
        self._made: dict[tuple[bool, float | None, float | None], Outline] = {}
        self._narrow: dict[bool, bool] = {}
        self._widths: dict[bool, list[float]] = {}
        self._thicknesses: dict[bool, list[float | None]] = {}
        self._usual_thickness = 0.0
        # From m_n, with the design section in the middle, b moves nothing but the outer end.
        self._width_is_free = "m_n" in inputs and not inputs.keys() & {"R_e_target", "m_te_target", "x_tau1", "b"}
        self._width_is_fixed = face_width.is_width_fixed(inputs)

    def is_narrow(self, form_III: bool) -> bool:
        """Whether the widest usual face gives an m_n that asks for item 7's stricter width."""
        self.at(form_III)
        return self._narrow[form_III]

    def at(self, form_III: bool, b: float | None = None, x_tau1: float | None = None) -> Outline:
        """Return the outline with this width and x_τ1, or with the usual ones."""
        key = form_III, b, x_tau1
        if key not in self._made:
            self._made[key] = self._make(form_III, b, x_tau1)
        return self._made[key]

    def widths(self, form_III: bool) -> list[float]:
        """Return the widths to try, from item 7's widest down to half of it."""
        if form_III not in self._widths:
            values = self.at(form_III).values
            step = 1.0 if values["m_n"] > 1 else 0.5
            narrower = {math.floor(share * values["b"] / step + 1e-9) * step for share in _SHARES} - {0.0}
            if "m_n_target" in self.inputs:
                narrower = {b for b in narrower if _keeps_spiral_angle(values, b)}
            self._widths[form_III] = sorted({values["b"]} | (set() if self._width_is_fixed else narrower), reverse=True)
        return self._widths[form_III]

    def thicknesses(self, form_III: bool) -> list[float | None]:
        """Return None for the usual x_τ1, and then the others to try, the nearest first. None is negative."""
        if form_III not in self._thicknesses:
            is_given = "x_tau1" in self.inputs or "W2" in self.inputs
            self._thicknesses[form_III] = [None, *([] if is_given else self._other_thicknesses(form_III))]
        return self._thicknesses[form_III]

    def _other_thicknesses(self, form_III: bool) -> list[float]:
        values, (low, high) = self.at(form_III).values, thickness_range(self._usual_thickness)
        usual, widths = values["x_tau1"], self.inputs.get("W2_stock", SERIES)
        if values.get("W2") in widths:
            space = rack_space(values["alpha_n"], values["h_a_coef"], values["c_coef"])
            # From m_te, a narrower face has a larger m_n.
            modules = values["m_n"], self.at(form_III, self.widths(form_III)[-1]).values["m_n"]
            # Where a blade would thin the pinion, δh_f may let it cut an x_τ1 of 0 instead.
            others = {max(COEFFICIENT.round(width / m_n - space), 0.0) for width in widths for m_n in modules}
        else:
            others = {round(usual + count * _THICKNESS_STEP, 2) for count in range(-4, 5)}
        within = (other for other in others - {usual} if max(low, 0) <= other <= high)
        return sorted(within, key=lambda other: (round(abs(other - usual), 2), -other))

    def _make(self, form_III: bool, b: float | None, x_tau1: float | None) -> Outline:
        if b is not None:
            if b == self.at(form_III).values["b"]:
                return self.at(form_III, None, x_tau1)
            if self._width_is_free:
                widest = self.at(form_III, None, x_tau1)
                R_e = widest.values["R"] + b / 2
                outer = {"b": b, "R_e": R_e, "m_te": 2 * R_e / widest.values["z_c"]}
                return replace(widest, values=widest.values | outer)
        choice = Choice("III" if form_III else "I", _ANY_HEAD, self._narrow.get(form_III, False), b=b, x_tau1=x_tau1)
        sheet = fill.fill_pair(blank_in("standard", self._blank), self.inputs, choice)
        self.computed += 1
        if "m_n_target" not in self.inputs and "speed_increasing" not in self.inputs:
            # No other outline has another x_n1, and it can take 32 steps to find.
            self.inputs = {**self.inputs, "x_n1": float(sheet["x_n1"])}
        if form_III not in self._narrow:
            self._usual_thickness = usual_thickness(sheet)
            from_outer_module = "b_limit" in sheet and "m_n" not in self.inputs
            self._narrow[form_III] = from_outer_module and not form_III and face_width.is_narrow(sheet, choice.form)
            if self._narrow[form_III]:
                return self._make(form_III, b, x_tau1)
        values = {id: cell.value for id, cell in sheet.cells.items() if isinstance(cell.value, float)}
        return Outline(values, tabulated_K_a(sheet) or (1.0, 1.0), objections_to(sheet))


def _keeps_spiral_angle(values: dict[str, float], b: float) -> bool:
    """With a wanted m_n, b sets β_n. The program's own b must not take it further from the given one than need be."""
    cosine = values["m_n"] / (values["m_te"] - values["K_l"] * b / values["z_c"])
    given = values["beta_n_initial"]
    return abs(math.degrees(math.acos(min(cosine, 1))) - given) <= max(abs(values["beta_n"] - given), MOST_BETA)
