"""The kinds of bevel pair that a case may be, and for each its unknowns with the values to prefer."""

from __future__ import annotations

import math
import statistics
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from gostreport.calc.formats import COEFFICIENT, MINUTES
from gostreport.calc.standard import DrawnValues, Inputs
from gostreport.standards.fitting.shapes import (
    ODD,
    OTHER,
    ROUND,
    UNUSUAL,
    Evidence,
    Option,
    Shape,
    Steps,
    Unknown,
    multiples,
    neighbours,
    usually,
)
from gostreport.standards.fitting.solver import Freedom, Interval, Numbers, around
from gostreport.standards.gost19326 import fields
from gostreport.standards.gost19326.existing.guesses import Designs
from gostreport.standards.gost19326.existing.model import OUTER_CHORDS, BevelModel, noise_of
from gostreport.standards.gost19326.existing.route import middle_width
from gostreport.standards.gost19326.fields import CONE_ANGLES
from gostreport.standards.gost19326.tables.appendix2 import DIAMETERS
from gostreport.standards.gost19326.tables.appendix3 import THICKNESS_FROM
from gostreport.standards.gost19326.tables.appendix4 import K_STEP, rounded_K
from gostreport.standards.gost19326.tables.table1 import DEFAULTS, SIZES
from gostreport.standards.gost19326.tables.thickness import SERIES, rounding_limits
from gostreport.standards.modules import BEVEL_MODULES

#: The addenda and clearances of other systems' racks.
_ADDENDA, _CLEARANCES = (0.7, 0.8, 0.85, 0.9, 1.0), (0.157, 0.188, 0.2, 0.25, 0.3, 0.35)
#: A little more than the appendices tabulate.
_SHIFTS, _THICKNESSES, _TIP_FACTORS = Interval(-0.05, 0.75), Interval(-0.07, 0.27), Interval(0.55, 1.1)
#: Whole racks of other systems.
_RACKS = (
    *(Option(UNUSUAL + 0.3, {"h_a_coef": h_a, "c_coef": c}) for h_a, c in ((0.85, 0.188), (0.8, 0.3), (0.8, 0.25))),
    *(Option(UNUSUAL, {"c_coef": c}) for c in (0.2, 0.3)),
)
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
TARGETS = ("R_e_target", "m_te_target")
_MINUTE = 1 / 60
#: What the blank of a pair depends on, where nothing of its teeth is known.
_OF_THE_PAIR = frozenset(("z_c", "u", "R", "R_e", "R_i", "l_e", "d1", "d2", "d_e1", "d_e2", "delta1", "delta2"))
_OUTER_SIZES, _MEAN_SIZES = ("d_e1", "d_e2", "R_e", "d_ae1", "d_ae2", "d_fe1", "d_fe2", "B1"), ("d1", "d2", "R")

Cones = Literal["standard", "apex", "free"]
Cutting = Literal["double", "deepened", "single"]


def rough_module(inputs: Inputs, drawing: DrawnValues) -> tuple[str, float] | None:
    """Where neither module is known, return one that is about right for the drawing's sizes, with its key."""
    usual = DEFAULTS | {"beta_n": 35} | {key: inputs[key] for key in ("z1", "z2", "Sigma", "beta_n") if key in inputs}
    b = 0.3 * math.hypot(inputs["z1"], inputs["z2"]) / 2
    unit = BevelModel("I", ("m_te",))(usual | {"m_te": 1, "K_l": 1, "b": b, "d0": 3 * b, "x_n1": 0.2, "x_tau1": 0})
    for key, ids in (("m_te", _OUTER_SIZES), ("m_n", _MEAN_SIZES)):
        if modules := [drawing[id] / unit[id] * unit[key] for id in ids if drawing.get(id, 0) > 0]:
            return key, statistics.median(modules)
    return None


@dataclass(frozen=True)
class Kinds:
    """The shapes of one case. If it is `measured`, the shift follows its values and no table."""

    evidence: Evidence
    designs: Designs
    is_standard_arithmetic: bool
    measured: bool = False

    def shapes(self, modules: tuple[str, ...] = ()) -> list[Shape]:
        """Return every kind of pair that the case leaves open. `modules` serve if the case has none."""
        stated, inputs, drawing = self.evidence.stated, self.evidence.inputs, self.evidence.drawing
        own = self._modules()
        forms = fields.forms_allowed({key: it for key, it in stated.items() if key != "form" or key in inputs})
        has_teeth = bool(
            drawing.keys() - _OF_THE_PAIR - {"form", "hand", "hand2", *stated} or stated.keys() & CONE_ANGLES
        )
        base = BevelModel("I", tuple(own) or modules or (self._rough()[0],), written_x_tau=inputs.get("x_tau1"))
        base = replace(base, has_chords=any(id.startswith(("s_", "h_", "l_x", "beta", "d_y", "R_x")) for id in drawing))
        shapes = []
        for form in forms:
            for cones, cones_cost in self._cones(form, has_teeth):
                for cutting, cutting_cost in self._cuttings(base, has_teeth):
                    model = replace(base, form=form, cones=cones, cutting=cutting)
                    shapes.append(self._shape(model, cones_cost + cutting_cost, has_teeth))
        return shapes

    def _modules(self) -> dict[str, float]:
        """Return the modules that the case states, or fixes by a size."""
        stated = self.evidence.stated
        modules: dict[str, float] = {key: stated[key] for key in ("m_n", "m_te") if key in stated}
        if sizes := {key: stated[key] for key in ("z1", "z2", "Sigma", *SIZES) if key in stated}:
            if "R_e_target" in stated:
                half_z_c = stated["z1"] / (2 * math.sin(math.radians(fields.pitch_angles(DEFAULTS | sizes)[0])))
                modules["m_te"] = stated["R_e_target"] / half_z_c
            elif outer := stated.get("m_te_target") or fields.outer_module(sizes):
                modules["m_te"] = outer
        return modules

    def _rough(self) -> tuple[str, float]:
        known = {**self.evidence.drawing, **self.evidence.stated}
        for key in ("m_te", "m_n"):
            if key in known:
                return key, known[key]
        found = rough_module(known, self.evidence.drawing)
        assert found
        return found

    def _cones(self, form: str, has_teeth: bool) -> Iterator[tuple[Cones, float]]:
        yield "standard", 0
        if has_teeth and form == "I":
            yield "apex", 1.0
        if has_teeth and form == "II" and "K" not in self.evidence.stated and not self.measured:
            yield "free", 0.8

    def _cuttings(self, model: BevelModel, has_teeth: bool) -> Iterator[tuple[Cutting, float]]:
        stated, drawing = self.evidence.stated, self.evidence.drawing
        has_chords = drawing.keys() & OUTER_CHORDS and not self.measured
        only = self.evidence.inputs.get("cutting", "double" if "W2" in stated else None)
        if only != "single":
            yield "double", 0
            if stated.get("x_tau1", 0) == 0 and (has_teeth or "W2" in stated) and not self.measured:
                # Item 13 belongs to the route from m_n. Where it applies, it does so however little it takes up.
                is_due = "m_n" in model.modules and stated.keys() >= {"W2", "x_tau1"}
                yield "deepened", -0.01 if is_due else OTHER
        if only == "single" or (only is None and ("cutting" in stated or has_chords)):
            yield "single", 0 if stated.get("cutting") == "single" else 0.9

    def _shape(self, model: BevelModel, cost: float, has_teeth: bool) -> Shape:
        evidence, stated = self.evidence, self.evidence.stated
        start = self._start(model)
        rules = dict(self._given_angles(model(start)))
        if len(model.modules) == 2:
            rules["rule.K_l"] = Interval(0.1, 1.9)
        if model.cutting == "deepened":
            rules["rule.width_gap"] = Interval(*rounding_limits(model(start)["m_n"], 0))
        elif "W2" in start:
            rules["rule.width_gap"] = Interval(-0.99, 0.99)
        if model.form == "II" and has_teeth:
            # It holds nothing back, but keeps the head among the unknowns: K tells which it was.
            rules["rule.K_gap"] = Interval(-1e4, 1e4)
        unknowns = [it for it in self._unknowns(model, start, has_teeth) if it.key in start]
        if "K_be" in stated or stated.keys() & {*SIZES, *TARGETS}:
            fixed = {"b"} if "K_be" in stated else set()
            fixed |= {"m_te", "Sigma"} if stated.keys() & {*SIZES, *TARGETS} else set()
            unknowns = [replace(it, is_open=False) if it.key in fixed else it for it in unknowns]
        words = {"form": model.form, "cutting": "single" if model.cutting == "single" else "double"}
        if self.measured:
            unknowns = [_within(it, _OF_REAL_PAIRS.get(it.key)) for it in unknowns]
            start = {**start, **{it.key: min(max(start[it.key], it.freedom.low), it.freedom.high) for it in unknowns}}
        shape = evidence.shape(words, cost, model, start, unknowns, rules, noise_of(model.form, model(start)))
        is_rack_open = {"h_a_coef", "c_coef"} <= {it.key for it in shape.unknowns} - shape.stated.keys()
        return replace(shape, racks=_RACKS) if is_rack_open else shape

    def _given_angles(self, values: Numbers) -> Iterator[tuple[str, Interval]]:
        """A cone angle of [gear] is held within 1′, both of the real cone and of the sheet's with its rounded δ."""
        for key in CONE_ANGLES:
            if (angle := self.evidence.inputs.get(key)) is not None:
                pitch = values[f"delta{key[-1]}"]
                off = pitch - MINUTES.round(pitch) if self.is_standard_arithmetic and values["Sigma"] == 90 else 0
                yield f"gear.{key}", around(angle + off / 2, _MINUTE - abs(off) / 2)

    def _start(self, model: BevelModel) -> Numbers:
        """Return an ordinary pair with what the case says of it."""
        stated = self.evidence.stated
        known = {**self.evidence.drawing, **stated}
        keys = ("z1", "z2", "beta_n", "Sigma", "alpha_n", "h_a_coef", "c_coef", "x_n1", "x_tau1", "K_l")
        usual = DEFAULTS | {"beta_n": 35, "x_n1": 0.2, "x_tau1": 0, "K_l": 1}
        start: dict[str, float] = {key: (usual | known)[key] for key in keys}
        start |= {key: stated[key] for key in ("d_ae_cut1", "d_ae_cut2") if key in stated}
        modules = self._modules() or dict([self._rough()])
        z_c = start["z1"] / math.sin(math.radians(fields.pitch_angles(start)[0]))
        mean = modules.get("m_n", 0) / math.cos(math.radians(start["beta_n"]))
        start["b"] = 0.28 * modules.get("m_te", mean / 0.86) * z_c / 2
        if len(modules) == 2 and modules["m_te"] > mean:
            start["b"] = (modules["m_te"] - mean) * z_c
        start |= {"b": known.get("b", start["b"]), "d0": 1e4}
        values = BevelModel("III", tuple(modules), has_chords=False)(start | modules)
        if "K_be" in stated:
            start["b"] = self.designs.value("b", values, stated.get("form")) or stated["K_be"] * values["R_e"]
        start |= {key: values[key] for key in model.modules} | {"d0": known.get("d0", abs(values["R"]) / 0.6)}
        if len(model.modules) == 2:
            del start["K_l"]
        if model.cutting == "deepened":
            start["x_tau1"] = 0
        if model.cutting == "deepened" or (model.cutting == "double" and known.keys() & {"W2", *OUTER_CHORDS}):
            start["W2"] = known.get("W2", values["W2"])
        if model.form == "II":
            start |= {key: known.get(key, 0.9) for key in ("K_a1", "K_a2")}
            if model.cones == "free":
                start |= {f"delta_f{g}": known.get(f"delta_f{g}", values[f"delta{g}"] - 2) for g in (1, 2)}
            elif start["beta_n"]:
                start["K"] = known.get("K", replace(model, has_chords=False)(start)["K_calc"])
        return start

    def _unknowns(self, model: BevelModel, start: Numbers, has_teeth: bool) -> Iterator[Unknown]:
        """Yield them in the order in which they are settled."""
        known, size = self.evidence.drawing, abs(model(start)["R_e"])
        guess = partial(self._guess, model.form)
        for key in ("z1", "z2"):
            yield Unknown(key, Freedom(5, 1000, 5), steps=((1, OTHER),), odd_cost=None, is_default=True, is_open=False)
        angles = ((5, OTHER), (1, UNUSUAL), (_MINUTE, ROUND), (_MINUTE / 60, ODD))
        angle = partial(Unknown, steps=angles, rounding=_MINUTE / 2, is_default=True)
        # A shaft angle that is not round is less likely than a slip, and so is a K_l.
        yield angle(
            "Sigma",
            Freedom(10, 150, 5),
            usually(90),
            steps=((5, UNUSUAL), (1, ROUND), (_MINUTE, 3)),
            odd_cost=3.5,
            is_open=bool(known.keys() & {"Sigma", "delta1", "delta2"}),
        )
        yield angle("alpha_n", Freedom(10, 35, 3), usually(20), is_open="alpha_n" in known)
        # Another rack must not be made up just to reconcile two inputs that contradict each other.
        angles_given = len(self.evidence.inputs.keys() & CONE_ANGLES)
        is_open = has_teeth and (angles_given not in (1, 2) or bool(known.keys() - _OF_THE_PAIR))
        rack = partial(Unknown, series_cost=UNUSUAL, is_default=True, is_open=is_open)
        yield rack("h_a_coef", Freedom(0.5, 1.5, 0.1), usually(1), _ADDENDA)
        yield rack("c_coef", Freedom(0, 0.6, 0.1), usually(0.25), _CLEARANCES)
        sections = _sections if model.modules == ("m_n",) else usually(1)
        yield Unknown("K_l", Freedom(0.1, 1.9, 0.1), sections, is_default=True, steps=((0.01, UNUSUAL),), odd_cost=3)
        yield angle("beta_n", Freedom(0, 45, 5), usually(35), is_open=self.measured)
        for key in model.modules:
            steps = ((0.01, 0.45), (0.001, 0.5), (0.0001, 0.6))
            freedom = Freedom(0.1, 100, 0.1 * abs(start[key]))
            yield Unknown(key, freedom, series=BEVEL_MODULES, series_cost=0.1, steps=steps, odd_cost=0.6)
        widths: Steps = ((1, OTHER), (0.5, 0.5), (0.1, 0.6), (0.01, ROUND))
        if self.measured and "b" in known:
            widths = ((1, 0), *widths[1:])
        usual_width = partial(self._widths, model)
        yield Unknown(
            "b", Freedom(0.1, max(0.9 * size, start["b"]), 0.05 * size), usual_width, steps=widths, rounding=0.05
        )
        if self.measured:
            yield Unknown("x_n1", Freedom(-1, 1, 0.2), steps=((0.01, 0), (0.001, OTHER)), odd_cost=OTHER)
        else:
            shifts = ((0.01, UNUSUAL), (0.001, ROUND))
            yield Unknown("x_n1", Freedom(-1, 1, 0.2), partial(guess, "x_n1"), (0,), steps=shifts, likely=_SHIFTS)
        yield from self._of_the_tool(model, start)
        for g in (1, 2):
            yield Unknown(f"d_ae_cut{g}", Freedom(0.1, 2e5, 5), steps=widths, rounding=0.05, is_open=False)

    def _of_the_tool(self, model: BevelModel, start: Numbers) -> Iterator[Unknown]:
        guess, stock = partial(self._guess, model.form), self.evidence.inputs.get("d0_stock", DIAMETERS)
        heads = partial(self._heads, model.form, stock)
        steps: Steps = ((1, ROUND), (0.1, ODD))
        yield Unknown("d0", Freedom(5, 5000, 0.3 * start["d0"]), heads, stock, steps=steps, rounding=0.05)
        steps = ((K_STEP, UNUSUAL), (1, ROUND), (0.01, ODD))
        yield Unknown("K", Freedom(-2000, 2000, 30 + 3 * start["beta_n"]), _root_factor, steps=steps)
        for g in (1, 2):
            steps = ((_MINUTE, UNUSUAL), (_MINUTE / 60, ROUND))
            yield Unknown(f"delta_f{g}", Freedom(-45, 135, 2), steps=steps, odd_cost=ROUND, rounding=_MINUTE / 2)
        for key in ("K_a1", "K_a2"):
            steps = ((0.05, UNUSUAL), (0.01, ROUND), (0.001, ODD))
            yield Unknown(key, Freedom(0, 1.5, 0.2), partial(guess, key), (1,), 0.5, steps, likely=_TIP_FACTORS)
        thicknesses = partial(self._thicknesses, model.form)
        steps = ((0.01, UNUSUAL), (0.001, ROUND))
        yield Unknown(
            "x_tau1",
            Freedom(-0.5, 0.5, 0.1),
            thicknesses,
            steps=steps,
            likely=_THICKNESSES,
            is_open=model.cutting != "deepened",
        )
        freedom = Freedom(0.01, 150, 0.1 * abs(model(start)["m_n"]))
        if model.cutting == "deepened":
            # Unless x_τ1 = 0 is to be expected, a root that is a little deep is likelier to have another clearance.
            is_plain = model.modules == ("m_n",) and start["z2"] < THICKNESS_FROM * start["z1"]
            cost = 0.1 if is_plain or "x_tau1" in self.evidence.stated else UNUSUAL
            yield Unknown("W2", freedom, series=SERIES, series_cost=cost, steps=((0.1, ROUND), (0.01, ODD)))
        else:
            steps = ((0.1, 0.1), (0.01, 0.2))
            yield Unknown("W2", freedom, _point_widths, SERIES, 0.05, steps, odd_cost=0.2, rounding=0.05)

    def _guess(self, form: str, key: str, values: Numbers) -> Iterator[Option]:
        if (value := self.designs.value(key, values, form)) is not None:
            yield Option(0, {key: value}, is_guess=True)

    def _widths(self, model: BevelModel, values: Numbers) -> Iterator[Option]:
        """Two modules put the design section in the middle of the face. A measured width needs no guess."""
        if len(model.modules) == 2:
            if width := middle_width(values["R_e"], values["R"], self.evidence.stated.get("K_l", 1)):
                yield Option(0, {"b": width}, is_guess=True)
        elif not (self.measured and "b" in self.evidence.drawing):
            yield from self._guess(model.form, "b", values)

    def _heads(self, form: str, stock: tuple[float, ...], values: Numbers) -> Iterator[Option]:
        """In form II, a head whose K is the pair's comes before one that is only the usual."""
        guess = self.designs.value("d0", values, form) if "d0" not in self.evidence.stated else None
        if "K_gap" in values and (sine := math.sin(math.radians(values["beta_n"]))):
            whole = values["root_sum"] * math.tan(math.radians(values["beta_n"]))
            K, of_head = values["K_gap"] + values["K_calc"], {"rule.K_gap": around(0, K_STEP / 2 + 1)}
            # K′ falls in a straight line with 1/d_0.
            exact = 2 * values["R"] * sine * whole / (whole - K) if whole > K else math.inf
            if guess:
                yield Option(0, {"d0": guess}, of_head, is_guess=True)
            yield from (Option(OTHER, {"d0": d0}, of_head) for d0 in neighbours(exact, stock) if d0 != guess)
        if guess:
            yield Option(0, {"d0": guess}, is_guess=True)

    def _thicknesses(self, form: str, values: Numbers) -> Iterator[Option]:
        """The x_τ1 of a stated point width; or a design's, none, and those of the widths of the series."""
        if "W2" in self.evidence.stated:
            exact = values["W2"] / values["m_n"] - values["space"]
            yield from (Option(0, {"x_tau1": it}, is_guess=True) for it in (COEFFICIENT.round(exact), round(exact, 4)))
            return
        yield from self._guess(form, "x_tau1", values)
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
