"""The kinds of bevel pair that a case may be: each form, with its cones and its cutting, and a point to start from."""

from __future__ import annotations

import math
import statistics
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from gostreport.calc.formats import MINUTES
from gostreport.calc.standard import DrawnValues, Inputs
from gostreport.standards.fitting.shapes import (
    OTHER,
    UNUSUAL,
    Evidence,
    Option,
    Shape,
)
from gostreport.standards.fitting.solver import Interval, Numbers, around
from gostreport.standards.gost19326 import fields
from gostreport.standards.gost19326.existing.guesses import Designs
from gostreport.standards.gost19326.existing.model import OUTER_CHORDS, BevelModel, Cones, Cutting, noise_of
from gostreport.standards.gost19326.existing.unknowns import MINUTE, OF_THE_PAIR, SECTIONS, BevelUnknowns
from gostreport.standards.gost19326.fields import CONE_ANGLES
from gostreport.standards.gost19326.tables.table1 import DEFAULTS, SIZES
from gostreport.standards.gost19326.tables.thickness import rounding_limits

TARGETS = ("R_e_target", "m_te_target")
#: Whole racks of other systems.
_RACKS = (
    *(Option(UNUSUAL + 0.3, {"h_a_coef": h_a, "c_coef": c}) for h_a, c in ((0.85, 0.188), (0.8, 0.3), (0.8, 0.25))),
    *(Option(UNUSUAL, {"c_coef": c}) for c in (0.2, 0.3)),
)
#: What these cost beside the standard's own cones and double-side cutting.
_APEX_COST, _FREE_CONES_COST, _SINGLE_SIDE_COST = 1.0, 0.8, 0.9
#: A deepened root that is due wins a tie with a plain one.
_DUE_COST = -0.01
#: An ordinary pair, for a fit to start from. Its b is this share of R_e, and its R that of R_e and of d_0.
_ORDINARY = DEFAULTS | {"beta_n": 35, "x_n1": 0.2, "x_tau1": 0, "K_l": 1}
_B_TO_R_E, _R_TO_R_E, _R_TO_D0 = 0.28, 0.86, 0.6
#: Its K_a, and its dedendum angle in degrees.
_TIP_FACTOR, _ROOT_ANGLE = 0.9, 2
#: A head to calculate with until R is known. No value that is then used depends on it.
_ANY_HEAD = 1e4
#: The model's `width_gap` is in limits of W_2's rounding. A fit stays just inside them.
_WITHIN_ROUNDING = Interval(-0.99, 0.99)
#: The ids of the values that only the model's chords give begin so.
_OF_CHORDS = ("s_", "h_", "l_x", "beta", "d_y", "R_x")
_OUTER_SIZES, _MEAN_SIZES = ("d_e1", "d_e2", "R_e", "d_ae1", "d_ae2", "d_fe1", "d_fe2", "B1"), ("d1", "d2", "R")


def rough_module(inputs: Inputs, drawing: DrawnValues) -> tuple[str, float] | None:
    """Where neither module is known, return one that is about right for the drawing's sizes, with its key."""
    usual = _ORDINARY | {key: inputs[key] for key in ("z1", "z2", "Sigma", "beta_n") if key in inputs}
    # A pair of module 1, with a face of about 0.3 R_e. The drawing's sizes are multiples of its own.
    b = 0.3 * math.hypot(inputs["z1"], inputs["z2"]) / 2
    unit = BevelModel("I", ("m_te",))(usual | {"m_te": 1, "b": b, "d0": 3 * b})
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
        forms = fields.forms_allowed({key: it for key, it in stated.items() if key != "form" or key in inputs})
        modules = tuple(self._modules()) or modules or tuple(self._rough_modules())
        has_chords = any(id.startswith(_OF_CHORDS) for id in drawing)
        base = BevelModel("I", modules, written_x_tau=inputs.get("x_tau1"), has_chords=has_chords)
        shapes = []
        for form in forms:
            for cones, cones_cost in self._cones(form):
                for cutting, cutting_cost in self._cuttings(base):
                    model = replace(base, form=form, cones=cones, cutting=cutting)
                    shapes.append(self._shape(model, cones_cost + cutting_cost))
        return shapes

    @cached_property
    def _has_teeth(self) -> bool:
        """Whether the case has a value of the teeth, beyond the inputs and the pitch cones."""
        stated = self.evidence.stated
        of_teeth = self.evidence.drawing.keys() - OF_THE_PAIR - {"form", "hand", "hand2", *stated}
        return bool(of_teeth or stated.keys() & CONE_ANGLES)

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

    def _rough_modules(self) -> dict[str, float]:
        """Return one module to start from, where the case states none."""
        known = {**self.evidence.drawing, **self.evidence.stated}
        for key in ("m_te", "m_n"):
            if key in known:
                return {key: known[key]}
        found = rough_module(known, self.evidence.drawing)
        assert found
        return dict([found])

    def _cones(self, form: str) -> Iterator[tuple[Cones, float]]:
        yield "standard", 0
        if self._has_teeth and form == "I":
            yield "apex", _APEX_COST
        if self._has_teeth and form == "II" and "K" not in self.evidence.stated and not self.measured:
            yield "free", _FREE_CONES_COST

    def _cuttings(self, model: BevelModel) -> Iterator[tuple[Cutting, float]]:
        stated, drawing = self.evidence.stated, self.evidence.drawing
        has_chords = drawing.keys() & OUTER_CHORDS and not self.measured
        only = self.evidence.inputs.get("cutting", "double" if "W2" in stated else None)
        if only != "single":
            yield "double", 0
            if stated.get("x_tau1", 0) == 0 and (self._has_teeth or "W2" in stated) and not self.measured:
                # Item 13 belongs to the route from m_n. Where it applies, it does so however little it takes up.
                is_due = "m_n" in model.modules and stated.keys() >= {"W2", "x_tau1"}
                yield "deepened", _DUE_COST if is_due else OTHER
        if only == "single" or (only is None and ("cutting" in stated or has_chords)):
            yield "single", 0 if stated.get("cutting") == "single" else _SINGLE_SIDE_COST

    def _shape(self, model: BevelModel, cost: float) -> Shape:
        evidence, start = self.evidence, self._start(model)
        rules = self._rules(model, start)
        unknowns = BevelUnknowns(evidence, self.designs, model, start, self._has_teeth, self.measured).listed()
        fixed = self._fixed()
        unknowns = [replace(it, is_open=False) if it.key in fixed else it for it in unknowns]
        if self.measured:
            # Its unknowns have narrower limits, which the start may be outside.
            start = {**start, **{it.key: min(max(start[it.key], it.freedom.low), it.freedom.high) for it in unknowns}}
        words = {"form": model.form, "cutting": "single" if model.cutting == "single" else "double"}
        shape = evidence.shape(words, cost, model, start, unknowns, rules, noise_of(model.form, model(start)))
        is_rack_open = {"h_a_coef", "c_coef"} <= {it.key for it in shape.unknowns} - shape.stated.keys()
        return replace(shape, racks=_RACKS) if is_rack_open else shape

    def _fixed(self) -> set[str]:
        """Return the unknowns that follow from other inputs of the case."""
        stated, fixed = self.evidence.stated, set()
        if "K_be" in stated:
            fixed.add("b")
        if stated.keys() & {*SIZES, *TARGETS}:
            fixed |= {"m_te", "Sigma"}
        return fixed

    def _rules(self, model: BevelModel, start: Numbers) -> dict[str, Interval]:
        """Return the intervals that a pair of this kind must meet, beside the drawing's."""
        values = model(start)
        rules = dict(self._given_angles(values))
        if len(model.modules) == 2:
            rules["rule.K_l"] = SECTIONS
        if model.cutting == "deepened":
            rules["rule.width_gap"] = Interval(*rounding_limits(values["m_n"], 0))
        elif "W2" in start:
            rules["rule.width_gap"] = _WITHIN_ROUNDING
        if model.form == "II" and self._has_teeth:
            # It holds nothing back, but keeps the head among the unknowns: K tells which it was.
            rules["rule.K_gap"] = Interval(-1e4, 1e4)
        return rules

    def _given_angles(self, values: Numbers) -> Iterator[tuple[str, Interval]]:
        """A cone angle of [gear] is held within 1′, both of the real cone and of the sheet's with its rounded δ."""
        for key in CONE_ANGLES:
            if (angle := self.evidence.inputs.get(key)) is not None:
                pitch = values[f"delta{key[-1]}"]
                off = pitch - MINUTES.round(pitch) if self.is_standard_arithmetic and values["Sigma"] == 90 else 0
                yield f"gear.{key}", around(angle + off / 2, MINUTE - abs(off) / 2)

    def _start(self, model: BevelModel) -> Numbers:
        """Return an ordinary pair with what the case says of it."""
        known = {**self.evidence.drawing, **self.evidence.stated}
        start, values = self._ordinary_pair(known)
        start |= {key: values[key] for key in model.modules}
        if len(model.modules) == 2:
            del start["K_l"]
        if model.cutting == "deepened":
            start["x_tau1"] = 0
        if model.cutting == "deepened" or (model.cutting == "double" and known.keys() & {"W2", *OUTER_CHORDS}):
            start["W2"] = known.get("W2", values["W2"])
        if model.form == "II":
            start |= {key: known.get(key, _TIP_FACTOR) for key in ("K_a1", "K_a2")}
            if model.cones == "free":
                start |= {f"delta_f{g}": known.get(f"delta_f{g}", values[f"delta{g}"] - _ROOT_ANGLE) for g in (1, 2)}
            elif start["beta_n"]:
                start["K"] = known.get("K", replace(model, has_chords=False)(start)["K_calc"])
        return start

    def _ordinary_pair(self, known: DrawnValues) -> tuple[dict[str, float], Numbers]:
        """Return the inputs that every kind has, but for the modules; and the values of that pair in form III."""
        stated = self.evidence.stated
        keys = ("z1", "z2", "beta_n", "Sigma", "alpha_n", "h_a_coef", "c_coef", "x_n1", "x_tau1", "K_l")
        start: dict[str, float] = {key: {**_ORDINARY, **known}[key] for key in keys}
        start |= {key: stated[key] for key in ("d_ae_cut1", "d_ae_cut2") if key in stated}
        modules = self._modules() or self._rough_modules()
        start |= {"b": known.get("b", _rough_width(start, modules)), "d0": _ANY_HEAD}
        values = BevelModel("III", tuple(modules), has_chords=False)(start | modules)
        if "K_be" in stated:
            start["b"] = self.designs.value("b", values, stated.get("form")) or stated["K_be"] * values["R_e"]
        start["d0"] = known.get("d0", abs(values["R"]) / _R_TO_D0)
        return start, values


def _rough_width(inputs: Numbers, modules: Numbers) -> float:
    """Return the face that puts the design section of two modules in its middle, or else an ordinary one."""
    z_c = inputs["z1"] / math.sin(math.radians(fields.pitch_angles(inputs)[0]))
    mean = modules.get("m_n", 0) / math.cos(math.radians(inputs["beta_n"]))
    if len(modules) == 2 and modules["m_te"] > mean:
        return (modules["m_te"] - mean) * z_c
    return _B_TO_R_E * modules.get("m_te", mean / _R_TO_R_E) * z_c / 2
