"""The unknowns of a bevel pair, each with its limits and the values to prefer.

A `Freedom` is (least, greatest, scale), and each of the `steps` is (a step to round to, what such a value costs).
standards/fitting/shapes.py has the scale of the costs.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from gostreport.calc.formats import COEFFICIENT
from gostreport.standards.fitting.shapes import (
    ODD,
    OTHER,
    ROUND,
    UNUSUAL,
    Evidence,
    Option,
    Steps,
    Unknown,
    multiples,
    neighbours,
    usually,
)
from gostreport.standards.fitting.solver import Freedom, Interval, Numbers, around
from gostreport.standards.gost19326.existing.guesses import Designs
from gostreport.standards.gost19326.existing.model import BevelModel
from gostreport.standards.gost19326.existing.route import middle_width
from gostreport.standards.gost19326.fields import CONE_ANGLES
from gostreport.standards.gost19326.tables.appendix2 import DIAMETERS
from gostreport.standards.gost19326.tables.appendix3 import THICKNESS_FROM
from gostreport.standards.gost19326.tables.appendix4 import K_STEP, rounded_K
from gostreport.standards.gost19326.tables.thickness import SERIES
from gostreport.standards.modules import BEVEL_MODULES

MINUTE = 1 / 60
#: The values of the pitch cones, which tell nothing of the teeth.
OF_THE_PAIR = frozenset(("z_c", "u", "R", "R_e", "R_i", "l_e", "d1", "d2", "d_e1", "d_e2", "delta1", "delta2"))
#: The K_l of a design section that is anywhere on the face.
SECTIONS = Interval(0.1, 1.9)
#: The addenda and clearances of other systems' racks.
_ADDENDA, _CLEARANCES = (0.7, 0.8, 0.85, 0.9, 1.0), (0.157, 0.188, 0.2, 0.25, 0.3, 0.35)
#: A little more than the appendices tabulate.
_SHIFTS, _THICKNESSES, _TIP_FACTORS = Interval(-0.05, 0.75), Interval(-0.07, 0.27), Interval(0.55, 1.1)
#: Measurements are too coarse to rule out absurd pairs, so these limits do.
_OF_REAL_PAIRS = {
    "h_a_coef": Interval(0.6, 1.2),
    "c_coef": Interval(0.1, 0.45),
    "K_l": Interval(0.8, 1.2),
    "K": Interval(-300, 700),
    "K_a1": _TIP_FACTORS,
    "K_a2": _TIP_FACTORS,
    "x_tau1": Interval(-0.15, 0.35),
}
_ANGLES = ((5, OTHER), (1, UNUSUAL), (MINUTE, ROUND), (MINUTE / 60, ODD))
_LENGTHS = ((1, OTHER), (0.5, 0.5), (0.1, 0.6), (0.01, ROUND))
_COEFFICIENTS = ((0.01, UNUSUAL), (0.001, ROUND))

_angle = partial(Unknown, steps=_ANGLES, rounding=MINUTE / 2, is_default=True)


@dataclass(frozen=True)
class BevelUnknowns:
    """The unknowns of one kind of pair. If it is `measured`, the shift follows its values and no table."""

    evidence: Evidence
    designs: Designs
    model: BevelModel
    start: Numbers
    #: Whether the case has a value of the teeth, beyond the inputs and the pitch cones.
    has_teeth: bool
    measured: bool

    def listed(self) -> list[Unknown]:
        """Return those that this kind has, in the order in which they are settled."""
        every = (*self._of_the_pair(), *self._of_the_size(), *self._of_the_cones(), *self._of_the_thickness())
        own = [it for it in every if it.key in self.start]
        return [_within(it, _OF_REAL_PAIRS.get(it.key)) for it in own] if self.measured else own

    def _of_the_pair(self) -> Iterator[Unknown]:
        drawn = self.evidence.drawing.keys()
        for key in ("z1", "z2"):
            yield Unknown(key, Freedom(5, 1000, 5), steps=((1, OTHER),), odd_cost=None, is_default=True, is_open=False)
        # A shaft angle that is not round is less likely than a slip, and so is a K_l.
        steps, is_open = ((5, UNUSUAL), (1, ROUND), (MINUTE, 3)), bool(drawn & {"Sigma", "delta1", "delta2"})
        yield _angle("Sigma", Freedom(10, 150, 5), usually(90), steps=steps, odd_cost=3.5, is_open=is_open)
        yield _angle("alpha_n", Freedom(10, 35, 3), usually(20), is_open="alpha_n" in drawn)
        # Another rack must not be made up just to reconcile two inputs that contradict each other.
        angles_given = len(self.evidence.inputs.keys() & CONE_ANGLES)
        is_open = self.has_teeth and (angles_given not in (1, 2) or bool(drawn - OF_THE_PAIR))
        rack = partial(Unknown, series_cost=UNUSUAL, is_default=True, is_open=is_open)
        yield rack("h_a_coef", Freedom(0.5, 1.5, 0.1), usually(1), _ADDENDA)
        yield rack("c_coef", Freedom(0, 0.6, 0.1), usually(0.25), _CLEARANCES)
        sections = _sections if self.model.modules == ("m_n",) else usually(1)
        yield Unknown("K_l", Freedom(*SECTIONS, 0.1), sections, is_default=True, steps=((0.01, UNUSUAL),), odd_cost=3)
        yield _angle("beta_n", Freedom(0, 45, 5), usually(35), is_open=self.measured)

    def _of_the_size(self) -> Iterator[Unknown]:
        for key in self.model.modules:
            freedom, steps = Freedom(0.1, 100, 0.1 * abs(self.start[key])), ((0.01, 0.45), (0.001, 0.5), (0.0001, 0.6))
            yield Unknown(key, freedom, series=BEVEL_MODULES, series_cost=0.1, steps=steps, odd_cost=0.6)
        R_e = abs(self.model(self.start)["R_e"])
        freedom = Freedom(0.1, max(0.9 * R_e, self.start["b"]), 0.05 * R_e)
        yield Unknown("b", freedom, self._widths, steps=self._lengths, rounding=0.05)
        shifts = Freedom(-1, 1, 0.2)
        if self.measured:
            yield Unknown("x_n1", shifts, steps=((0.01, 0), (0.001, OTHER)), odd_cost=OTHER)
        else:
            yield Unknown("x_n1", shifts, partial(self._guess, "x_n1"), (0,), steps=_COEFFICIENTS, likely=_SHIFTS)

    def _of_the_cones(self) -> Iterator[Unknown]:
        freedom, steps = Freedom(5, 5000, 0.3 * self.start["d0"]), ((1, ROUND), (0.1, ODD))
        yield Unknown("d0", freedom, self._heads, self._stock, steps=steps, rounding=0.05)
        freedom = Freedom(-2000, 2000, 30 + 3 * self.start["beta_n"])
        yield Unknown("K", freedom, _root_factor, steps=((K_STEP, UNUSUAL), (1, ROUND), (0.01, ODD)))
        for key in ("delta_f1", "delta_f2"):
            angles = ((MINUTE, UNUSUAL), (MINUTE / 60, ROUND))
            yield Unknown(key, Freedom(-45, 135, 2), steps=angles, odd_cost=ROUND, rounding=MINUTE / 2)
        for key in ("K_a1", "K_a2"):
            guess, factors = partial(self._guess, key), ((0.05, UNUSUAL), (0.01, ROUND), (0.001, ODD))
            yield Unknown(key, Freedom(0, 1.5, 0.2), guess, (1,), series_cost=0.5, steps=factors, likely=_TIP_FACTORS)

    def _of_the_thickness(self) -> Iterator[Unknown]:
        model, start, is_deepened = self.model, self.start, self.model.cutting == "deepened"
        freedom, usual = Freedom(-0.5, 0.5, 0.1), self._thicknesses
        yield Unknown("x_tau1", freedom, usual, steps=_COEFFICIENTS, likely=_THICKNESSES, is_open=not is_deepened)
        freedom = Freedom(0.01, 150, 0.1 * abs(model(start)["m_n"]))
        if is_deepened:
            # Unless x_τ1 = 0 is to be expected, a root that is a little deep is likelier to have another clearance.
            is_plain = model.modules == ("m_n",) and start["z2"] < THICKNESS_FROM * start["z1"]
            cost = 0.1 if is_plain or "x_tau1" in self.evidence.stated else UNUSUAL
            yield Unknown("W2", freedom, series=SERIES, series_cost=cost, steps=((0.1, ROUND), (0.01, ODD)))
        else:
            width = partial(Unknown, series_cost=0.05, steps=((0.1, 0.1), (0.01, 0.2)), odd_cost=0.2, rounding=0.05)
            yield width("W2", freedom, _point_widths, SERIES)
        # The chords are measured clear of a cut tip.
        for key in ("d_ae_cut1", "d_ae_cut2"):
            yield Unknown(key, Freedom(0.1, 2e5, 5), steps=self._lengths, rounding=0.05, is_open=False)

    @property
    def _is_width_measured(self) -> bool:
        return self.measured and "b" in self.evidence.drawing

    @property
    def _lengths(self) -> Steps:
        """A measured width has no guess to compete with, so a whole number costs nothing."""
        return ((1, 0), *_LENGTHS[1:]) if self._is_width_measured else _LENGTHS

    @property
    def _stock(self) -> tuple[float, ...]:
        return tuple(self.evidence.inputs.get("d0_stock", DIAMETERS))

    # The usual values of an unknown. Each takes the values of a pair that fits.

    def _guess(self, key: str, values: Numbers) -> Iterator[Option]:
        if (value := self.designs.value(key, values, self.model.form)) is not None:
            yield Option(0, {key: value}, is_guess=True)

    def _widths(self, values: Numbers) -> Iterator[Option]:
        """Two modules put the design section in the middle of the face. A measured width needs no guess."""
        if len(self.model.modules) == 2:
            if width := middle_width(values["R_e"], values["R"], self.evidence.stated.get("K_l", 1)):
                yield Option(0, {"b": width}, is_guess=True)
        elif not self._is_width_measured:
            yield from self._guess("b", values)

    def _heads(self, values: Numbers) -> Iterator[Option]:
        """In form II, a head whose K is the pair's comes before one that is only the usual."""
        guess = self.designs.value("d0", values, self.model.form) if "d0" not in self.evidence.stated else None
        if "K_gap" in values and (sine := math.sin(math.radians(values["beta_n"]))):
            whole = values["root_sum"] * math.tan(math.radians(values["beta_n"]))
            K, of_head = values["K_gap"] + values["K_calc"], {"rule.K_gap": around(0, K_STEP / 2 + 1)}
            # K′ falls in a straight line with 1/d_0.
            exact = 2 * values["R"] * sine * whole / (whole - K) if whole > K else math.inf
            if guess:
                yield Option(0, {"d0": guess}, of_head, is_guess=True)
            yield from (Option(OTHER, {"d0": d0}, of_head) for d0 in neighbours(exact, self._stock) if d0 != guess)
        if guess:
            yield Option(0, {"d0": guess}, is_guess=True)

    def _thicknesses(self, values: Numbers) -> Iterator[Option]:
        """The x_τ1 of a stated point width; or a design's, none, and those of the widths of the series."""
        if "W2" in self.evidence.stated:
            exact = values["W2"] / values["m_n"] - values["space"]
            yield from (Option(0, {"x_tau1": it}, is_guess=True) for it in (COEFFICIENT.round(exact), round(exact, 4)))
            return
        yield from self._guess("x_tau1", values)
        yield Option(0.2, {"x_tau1": 0})
        if "W2" in values:
            for width in neighbours(values["W2"], SERIES):
                yield Option(OTHER, {"x_tau1": COEFFICIENT.round(width / values["m_n"] - values["space"]), "W2": width})


def _within(unknown: Unknown, limits: Interval | None) -> Unknown:
    return replace(unknown, freedom=Freedom(*limits, unknown.freedom.scale)) if limits else unknown


def _sections(values: Numbers) -> Iterator[Option]:
    """The design section is in the middle, unless it was moved for a round R_e or a standard m_te."""
    yield Option(0, {"K_l": 1}, is_guess=True)
    distances = [module * values["z_c"] / 2 for module in neighbours(values["m_te"], BEVEL_MODULES)]
    for R_e in (distances[0], multiples(values["R_e"], 1)[0]):
        if not math.isclose(R_e, values["R_e"]):
            yield Option(0.6, {"K_l": 2 * (R_e - values["R"]) / values["b"]})


def _root_factor(values: Numbers) -> Iterator[Option]:
    yield Option(0, {"K": rounded_K(values["K_calc"], values["beta_n"], values["m_n"])[0]}, is_guess=True)
    yield Option(OTHER, {"K": round(values["K_calc"], 2)})


def _point_widths(values: Numbers) -> Iterator[Option]:
    """A width of the series that x_τ1 is the rounding of; or else just what x_τ1 gives."""
    exact = values["m_n"] * (values["space"] + values["x_tau1"])
    yield Option(0, {"W2": neighbours(exact, SERIES)[0]}, is_guess=True)
    yield Option(0.05, {"W2": round(exact, 4)}, is_guess=True)
