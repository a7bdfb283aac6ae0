"""Changes of a case that may mend a check. `calc.remedies` tries each one that a forecast has not ruled out."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from gostreport.base.errors import CaseError
from gostreport.calc.checks import Changes, Check, Weight
from gostreport.calc.formats import COEFFICIENT, MINUTES
from gostreport.calc.judge import is_improvement, objections_to
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs, Proposer
from gostreport.standards.gost19326.design.search import Design, Search
from gostreport.standards.gost19326.fields import FIELDS, validate
from gostreport.standards.gost19326.rules import HEAD_RANGES, TAPERS, UNDERCUTS
from gostreport.standards.gost19326.tables.appendix3 import is_tabulated
from gostreport.standards.gost19326.tables.face_width import is_width_fixed
from gostreport.standards.gost19326.tables.table1 import size_key
from gostreport.standards.modules import OFFERED_MODULES

#: No forecast starts after this much of `Search.work` for one sheet. It is counted, so a record is the same everywhere.
_BUDGET, _COST_OF_A_TRIAL = 300, 70
#: A forecast looks at so many forms and heads.
_HEADS = 3
#: The ends of Appendix 3's bands, and the usual angles.
_ANGLES = (0, 10, 15, 20, 25, 29, 30, 35, 40, 45)
_SINGLE_SIDE = {"cutting": "single", "W2": None, "W2_stock": None}
#: What the search may choose anew, one group at a time.
_CHOICES = (("b",), ("d0",), ("K_a1", "K_a2"), ("x_tau1", "W2"), ("x_n1", "x_tau1"), ("form",), ("form", "d0"))
_ALL_CHOICES = ("form", "d0", "b", "x_n1", "x_tau1", "W2", "K_a1", "K_a2")
#: No choice of the program's has a say in these.
_OF_THE_INPUT = ("recommended_pair", "increasing_ratio", "machine_cone_distance", "beta_change", "beta_change_allowed")
#: The checks that each kind of change may mend.
_OF_THE_POINT_WIDTH = ("point_width", "point_width_series", "module_change", "x_tau_change", "x_tau_range")
_BY_SINGLE_SIDE = (*TAPERS, *_OF_THE_POINT_WIDTH, "root_angle_sum", "root_space", "K_range", "pointed_tooth")
_BY_SIZE = ("secondary_cutting", "machine_cone_distance", "head_depth", "form_cone_distance", "form_module")
_BY_TEETH_AT_SAME_SIZE = (*HEAD_RANGES, "form_crown_teeth")
_OF_THE_TOOTH = (*UNDERCUTS, *TAPERS, "continuous_mesh")
_BY_MORE_TEETH = (*_OF_THE_TOOTH, "top_land", "pointed_tooth", "root_angle_sum", "K_range", "recommended_pair")
_BY_ANGLE = (*_OF_THE_TOOTH, "form_crown_teeth", "form_spiral_angle", "secondary_cutting")
_BY_SMALL_ANGLE = (*TAPERS, "secondary_cutting")
_RANGES = {it.key: (it.low, it.high) for it in FIELDS if it.low is not None and it.high and it.kind != "lengths"}


class _Forecasts:
    """What the changed cases of one sheet would come to."""

    def __init__(self, inputs: Inputs) -> None:
        self._inputs, self.left = inputs, _BUDGET
        self.proposed: list[Changes] = []
        self._made: dict[str, Design | None] = {}

    def of(self, changes: Changes, blank: Callable[[], Sheet]) -> Design | None:
        """Return the changed case's best design, unless it is no valid case or the budget is spent."""
        inputs = {key: value for key, value in {**self._inputs, **changes}.items() if value is not None}
        key = repr(sorted(inputs.items()))
        if key not in self._made and self.left > 0:
            self._made[key] = None
            if _is_valid(inputs):
                with suppress(CaseError):
                    search = Search(inputs, blank)
                    self._made[key] = search.forecast(most=_HEADS)[0]
                    self.left -= search.work
        return self._made.get(key)


def _is_valid(inputs: Inputs) -> bool:
    within = all(low <= inputs[key] <= high for key, (low, high) in _RANGES.items() if key in inputs)
    return within and not any(validate(inputs, frozenset(inputs)))


def proposer(sheet: Sheet, inputs: Inputs) -> Proposer:
    """Return what proposes for a sheet's checks. They share their forecasts, and one budget."""
    return partial(_propose, sheet, inputs, _Forecasts(inputs))


def _propose(sheet: Sheet, inputs: Inputs, forecasts: _Forecasts, check: Check) -> Iterator[Changes]:
    """Yield the changes worth trying for a check: one of each kind, the smallest that a forecast lets through."""
    # These are worked out from the check itself, and are nearly sure to do.
    yield from _direct(sheet, inputs, check)
    for changes in _forecast_to_help(sheet, inputs, check, forecasts):
        if changes not in forecasts.proposed:
            forecasts.proposed.append(changes)
            forecasts.left -= _COST_OF_A_TRIAL
            yield changes


def _forecast_to_help(sheet: Sheet, inputs: Inputs, check: Check, forecasts: _Forecasts) -> Iterator[Changes]:
    before = objections_to(sheet)
    if check.status == "warn" and sheet.verdict == "fail" and all(it.weight != Weight.FLAW for it in before):
        return
    groups = () if check.rule_id in _OF_THE_INPUT else (*_CHOICES, _ALL_CHOICES)
    for keys in dict.fromkeys(tuple(key for key in group if key in inputs) for group in groups):
        if keys and (design := forecasts.of(dict.fromkeys(keys), sheet.trial)) and _helps(design, check, sheet):
            yield _chosen(design, keys)
    for ladder in _ladders(sheet, inputs, check):
        for changes in ladder:
            is_new = any(inputs.get(key) != value for key, value in changes.items())
            if is_new and (design := forecasts.of(changes, sheet.trial)) and _helps(design, check, sheet):
                yield changes
                break


def _helps(design: Design, check: Check, sheet: Sheet) -> bool:
    """Whether the check is met, and the design is a better one than the sheet's."""
    accepted = {(it.rule_id, it.gear) for it in sheet.checks.values() if it.accepted}
    after = [it for it in design.objections if it.key not in accepted]
    return all(it.key != (check.rule_id, check.gear) for it in after) and is_improvement(objections_to(sheet), after)


def _chosen(design: Design, keys: tuple[str, ...]) -> Changes:
    values: dict[str, float | str] = {**design.outline.values, "form": design.choice.form, "d0": design.choice.d0}
    values |= dict(zip(("K_a1", "K_a2"), design.K_a or (), strict=False))
    return {key: values.get(key) for key in keys}


def _down(value: float) -> float:
    """Round a length down, to as many digits as a drawing would give it."""
    steps = next((steps for least, steps in ((10, 1), (1, 10)) if value >= least), 100)
    return math.floor(value * steps + 1e-9) / steps


def _direct(sheet: Sheet, inputs: Inputs, check: Check) -> Iterator[Changes]:
    rule, g = check.rule_id, check.gear
    if rule in ("tip_radius", "tip_radius_blade"):
        yield {"rho_k0": _down(min(map(float, sheet.values("rho_k0_allowed1 rho_k0_allowed2"))))}
    elif rule in ("beta_change", "beta_change_allowed"):
        yield {"beta_n": MINUTES.round(float(sheet["beta_n"]))}
    elif rule == "K_rounding" or (rule == "K_range" and "K" in inputs):
        yield {"K": float(round(float(sheet["K_calc"])))}
    elif rule in ("tip_trim", "tip_trim_depth", "measuring_section") and f"d_ae_cut{g}" in inputs:
        yield {f"d_ae_cut{g}": math.floor(10 * float(sheet[f"d_ae{g}"]) - float(sheet["m_n"])) / 10}
        yield {f"d_ae_cut{g}": None}


def _ladders(sheet: Sheet, inputs: Inputs, check: Check) -> Iterator[list[Changes]]:
    """Yield lists of changes of one kind, the smallest first."""
    rule = check.rule_id
    for ladder in _own_ladders(sheet, inputs, check):
        # A width takes the place of its share.
        yield [{**changes, "K_be": None} if "b" in changes else changes for changes in ladder]
    if unpinned := {key: None for key in ("d0_stock", "W2_stock", "K") if key in inputs}:
        yield [unpinned]
    if rule in _BY_SINGLE_SIDE:
        yield [_SINGLE_SIDE]
    if rule in _BY_SIZE:
        yield _other_sizes(inputs, check) if size_key(inputs) else _other_modules(inputs, check)
    elif rule in _BY_TEETH_AT_SAME_SIZE and not inputs.keys() & {"b", "d0"}:
        yield _same_size(sheet, inputs, fewer=float(sheet["z_c"]) > 40)
    if rule in _BY_MORE_TEETH:
        yield _more_teeth(sheet, inputs, check)
    if rule in _BY_ANGLE or check.kind == "computable":
        yield _other_angles(inputs, (angle for angle in _ANGLES if angle >= 25 or rule in _BY_SMALL_ANGLE))


def _own_ladders(sheet: Sheet, inputs: Inputs, check: Check) -> Iterator[list[Changes]]:
    """The changes whose size follows from the check's numbers."""
    yield from _tooth_ladders(sheet, check)
    yield from _face_ladders(sheet, inputs, check)
    yield from _spiral_ladders(sheet, inputs, check)


def _face_ladders(sheet: Sheet, inputs: Inputs, check: Check) -> Iterator[list[Changes]]:
    rule, value, low, high = check.rule_id, check.value or 0.0, check.low or 0.0, check.high or 0.0
    if rule in ("face_width_cone", "face_width_module", "head_face_width"):
        yield [{"b": _down(share * high) if value > high else low} for share in (1, 0.97)]
    elif rule == "face_width_standard":
        yield [{"b": _down((low + high) / 2)}] if high else []
        yield [{"b_gost_12289": None}]
    elif rule in TAPERS and "b" not in inputs:
        # The search has been down to half of a width that was its own to choose.
        shares = (0.85, 0.7, 0.5) if is_width_fixed(inputs) else (0.45, 0.33)
        widest = float(sheet["b_limit" if "b_limit" in sheet else "b_calc"])
        yield [{"b": _down(share * widest)} for share in shares]
    elif rule == "design_section":
        yield [{"K_l": 1.0} if "m_n" not in inputs else {"b": _down(2 * float(sheet["l_e"]))}]
        yield [{"R_e_target": None, "m_te_target": None}]


def _tooth_ladders(sheet: Sheet, check: Check) -> Iterator[list[Changes]]:
    rule = check.rule_id
    x_n1, x_tau1, m_n = map(float, sheet.values("x_n1 x_tau1 m_n"))
    # The wheel's coefficients are the pinion's with the other sign.
    onward = -1 if check.gear == 2 else 1
    if rule in UNDERCUTS:
        ends = (sheet.checks[f"undercut_{end}{check.gear}"] for end in ("outer", "inner"))
        lack = max((end.value or 0) - (end.high or 0) for end in ends) / m_n
        yield [{"x_n1": COEFFICIENT.round(x_n1 + onward * (lack + spare))} for spare in (0.01, 0.05)]
    elif rule in ("top_land", "pointed_tooth"):
        yield [{"x_tau1": COEFFICIENT.round(x_tau1 + onward * step), "W2": None} for step in (0.06, 0.12)]
        yield [{"x_n1": COEFFICIENT.round(x_n1 - onward * step)} for step in (0.05, 0.1, 0.2, 0.4)]
    elif rule == "clearance":
        yield [{"c_coef": 0.25}]
    elif rule == "continuous_mesh":
        yield [{"h_a_coef": 1.0}]


def _spiral_ladders(sheet: Sheet, inputs: Inputs, check: Check) -> Iterator[list[Changes]]:
    rule, value, low, beta_n = check.rule_id, check.value or 0.0, check.low or 0.0, float(sheet["beta_n"])
    if rule == "recommended_pair":
        z1, u = (COEFFICIENT.round(float(sheet[id])) for id in (("z_vb1", "u_vb") if "u_vb" in sheet else ("z1", "u")))
        yield _other_angles(inputs, (angle for angle in (*_ANGLES, 28, 32, 38, 42) if is_tabulated(z1, u, angle)))
    elif rule == "axial_overlap":
        # The widest face grows with R, which at a given m_n is as 1 / cos β_n; at a given m_te, m_n falls instead.
        needed = math.degrees(math.atan(math.tan(math.radians(beta_n)) * low / max(value, 0.01)))
        yield _other_angles(inputs, (math.ceil(needed) + spare for spare in (0, 1, 3) if needed + spare <= 45))
        if "b" not in inputs:
            yield _same_size(sheet, inputs, fewer=False, least=low / max(value, 0.01))


def _other_angles(inputs: Inputs, angles: Iterator[int]) -> list[Changes]:
    others = sorted((angle for angle in angles if angle != inputs["beta_n"]), key=lambda it: abs(it - inputs["beta_n"]))
    return [{"beta_n": float(angle)} for angle in others[:3]]


def _teeth(inputs: Inputs, z1: int) -> dict[str, float]:
    return {"z1": z1, "z2": max(round(z1 * inputs["z2"] / inputs["z1"]), z1)}


def _more_teeth(sheet: Sheet, inputs: Inputs, check: Check) -> list[Changes]:
    """More teeth at the same ratio, from the fewest that Appendix 3 and form II have."""
    z1 = inputs["z1"]
    scale, u = (float(sheet["z_vb1"]) / z1, float(sheet["u_vb"])) if "u_vb" in sheet else (1, float(sheet["u"]))
    tabulated = (z for z in range(z1 + 1, z1 + 20) if is_tabulated(round(z * scale, 2), round(u, 2), inputs["beta_n"]))
    least = next(tabulated, z1 + 1)
    if check.rule_id in ("root_angle_sum", "K_range") and check.value and check.high and check.value > check.high:
        least = max(least, math.ceil(z1 * min(check.value / check.high, 2)))
    return [_teeth(inputs, least + more) for more in (0, 1, 3)]


def _module_key(inputs: Inputs) -> str:
    return "m_n" if "m_n" in inputs else "m_te"


def _same_size(sheet: Sheet, inputs: Inputs, *, fewer: bool, least: float = 1.0) -> list[Changes]:
    """Other teeth and another module, with nearly the same diameters. `least` is the factor that the teeth need."""
    key, z_c = _module_key(inputs), float(sheet["z_c"])
    if size_key(inputs):
        z1 = inputs["z1"]
        first = min(math.floor(z1 * 100 / z_c), z1 - 1) if fewer else math.floor(z1 * max(least, 20 / z_c)) + 1
        return [_teeth(inputs, first + step) for step in (0, -2 if fewer else 2)]
    if fewer:
        modules = [module for module in OFFERED_MODULES if module > inputs[key] and z_c * inputs[key] / module <= 100]
    else:
        least = max(least, 20 / z_c)
        modules = [
            module for module in reversed(OFFERED_MODULES) if module < inputs[key] and inputs[key] / module >= least
        ]
    return [
        {**_teeth(inputs, round(inputs["z1"] * inputs[key] / module)), key: float(module)} for module in modules[:2]
    ]


def _other_sizes(inputs: Inputs, check: Check) -> list[Changes]:
    """The same for a case that gives a size. A module's limit is met by other teeth, as the size is for strength."""
    size, value = size_key(inputs), check.value or 1.0
    assert size
    factor = (check.high or 0) / value if value > (check.high or math.inf) else (check.low or value) / value
    if check.rule_id in ("head_depth", "form_module") and factor > 0:
        rounded = math.ceil if factor < 1 else math.floor
        return [_teeth(inputs, rounded(inputs["z1"] / factor**power)) for power in (1, 1.5)]
    if check.rule_id == "secondary_cutting":
        return [{size: _down(inputs[size] * each)} for each in (0.9, 0.8, 0.63)]
    return [{size: _down(inputs[size] * factor * (0.99 if factor < 1 else 1.02))}]


def _other_modules(inputs: Inputs, check: Check) -> list[Changes]:
    """The nearest modules that bring the size within its limits. Secondary cutting asks for a smaller pair."""
    key, value = _module_key(inputs), check.value or 1.0
    if check.rule_id == "secondary_cutting":
        smaller = [module for module in reversed(OFFERED_MODULES) if module < inputs[key]]
        modules = [*smaller[:2], *smaller[3:7:3]]
    elif value > (check.high or math.inf):
        modules = [module for module in reversed(OFFERED_MODULES) if module <= inputs[key] * (check.high or 0) / value][
            :2
        ]
    else:
        modules = [module for module in OFFERED_MODULES if module >= inputs[key] * (check.low or 0) / value][:2]
    return [{key: float(module)} for module in modules]
