"""Changes of a case that may mend a check. `calc.remedies` tries each, so an estimate is enough here."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

from gostreport.calc.checks import Changes, Check
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs, Proposer
from gostreport.standards.gost17744.tables.helix import TABULATED_BETA, centre_distance, leading_key
from gostreport.standards.gost17744.tables.rack import RACK
from gostreport.standards.gost17744.tables.table2 import (
    RECOMMENDED_OVERLAP,
    given_width,
    is_well_proportioned,
    own_width,
    rounded_up,
    widest,
)

#: How far other tooth numbers may move the ratio, and the pinion's teeth.
_RATIO_SHARE, _TEETH_STEP = 0.03, 8
_WIDTHS = ("b", "b1", "b2")
#: Profile angles at which to put the anvils, as shares of α_k.
_ANVIL_ANGLES = (1, 0.85, 0.7, 0.55)


def proposer(sheet: Sheet, inputs: Inputs) -> Proposer:
    """Return what proposes for a sheet's checks."""
    return partial(_propose, sheet, inputs)


def _propose(sheet: Sheet, inputs: Inputs, check: Check) -> Iterator[Changes]:
    """Yield the changes worth trying for a check, the smallest first."""
    rule, g = check.rule_id, check.gear
    if rule in ("face_width", "axial_overlap"):
        yield _with_width(inputs, rounded_up(RECOMMENDED_OVERLAP * float(sheet["p_x"])))
        yield from _other_helix(sheet, inputs)
    elif rule == "width_ratio":
        yield _with_width(inputs, widest(sheet, inputs))
        yield from _other_helix(sheet, inputs)
    elif rule == "helix_angle":
        yield from _other_helix(sheet, inputs)
    elif rule in ("span_width", "span_on_arc"):
        yield {f"z_n{g}": None}
        yield from _other_spans(sheet, g)
        if rule == "span_width":
            yield _with_own_width(sheet, g, rounded_up(float(sheet[f"b_W_room{g}"]) + 0.1))
        yield {"alpha_y": None}
    elif rule == "arc_margin":
        keys = ("z_n1", "z_n2", "alpha_y")
        yield from ({key: None} for key in keys)
        yield from (changes for each in (1, 2) if f"z_n{each}" in inputs for changes in _other_spans(sheet, each))
        yield dict.fromkeys(keys)
    else:
        yield from _other_head(sheet, rule, g)


def _with_width(inputs: Inputs, b: float) -> Changes:
    """Return the changes that give this working width. A gear that is wider than its mate stays so by as much."""
    now = given_width(inputs) or b
    return {key: round(inputs[key] - now + b, 4) for key in _WIDTHS if key in inputs} or {"b": b}


def _with_own_width(sheet: Sheet, g: int, width: float) -> Changes:
    if "b1" not in sheet:
        return {"b": width}
    return {"b": None, **{f"b{each}": float(own_width(sheet, each)) for each in (1, 2)}, f"b{g}": width}


def _other_spans(sheet: Sheet, g: int) -> Iterator[Changes]:
    """Solve item 7 of table 3 backwards, for the number of teeth that puts the anvils at a given profile angle."""
    z, l_a = map(float, sheet.values(f"z{g} l_a_coef"))
    beta, alpha_k = (math.radians(float(angle)) for angle in sheet.values("beta alpha_k"))
    for share in _ANVIL_ANGLES:
        F = 2 * math.atan(math.tan(share * alpha_k) / math.cos(beta))
        E = F + math.tan(beta) ** 2 * math.sin(F)
        yield {f"z_n{g}": max(round((E * z + 4 * l_a) / (2 * math.pi)) + 1, 2)}


def _other_head(sheet: Sheet, rule: str, g: int) -> Iterator[Changes]:
    """For a pointed tooth, a chord above the tip, or a row that has no value."""
    yield {"alpha_y": None}
    if rule == "chord_on_arc":
        yield {"alpha_y": math.floor(float(sheet[f"alpha_a{g}"])) - 2}
    else:
        yield from ({"h_a_coef": round(float(sheet["h_a_coef"]) - step, 2)} for step in (0.05, 0.1, 0.2))
    yield dict.fromkeys(RACK)
    yield dict.fromkeys((*RACK, "alpha_y", "z_n1", "z_n2"))


def _other_helix(sheet: Sheet, inputs: Inputs) -> Iterator[Changes]:
    """Yield the nearest helix that suits the face: by other teeth on the same centres, and by β or `a` itself."""
    low, high = TABULATED_BETA
    angles = sorted(range(low, high + 1), key=lambda angle: abs(angle - float(sheet["beta"])))
    if leading_key(inputs) == "beta":
        ways: list[list[Changes]] = [[{"beta": angle, "a": None} for angle in angles]]
    else:
        distances = (rounded_up(centre_distance(inputs, angle)) for angle in angles)
        ways = [_other_teeth(inputs), [{"a": a, "beta": None} for a in distances]]
    # What the case pins for the present helix is given up only if it must be.
    for freed in ((), _WIDTHS, (*_WIDTHS, "z_n1", "z_n2")):
        for way in ways:
            candidates = ({**changes, **dict.fromkeys(freed)} for changes in way)
            if found := next((it for it in candidates if is_well_proportioned({**inputs, **it})), None):
                yield found


def _other_teeth(inputs: Inputs) -> list[Changes]:
    """Return the neighbouring pairs of nearly the same ratio, nearest first."""
    z1, u = inputs["z1"], inputs["z2"] / inputs["z1"]
    pinions = range(max(z1 - _TEETH_STEP, 5), z1 + _TEETH_STEP + 1)
    pairs = [(one, round(one * u) + step) for one in pinions for step in range(-3, 4)]
    pairs = [(one, two) for one, two in pairs if one <= two and abs(two / one / u - 1) <= _RATIO_SHARE]
    pairs.sort(key=lambda pair: (abs(pair[0] - z1), round(abs(pair[1] / pair[0] - u), 9)))
    return [{"z1": one, "z2": two, "beta": None} for one, two in pairs]
