"""Check mode: an existing pair, from its drawing. docs/checking.md says what is derived from what."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Text
from gostreport.calc.checks import Weight
from gostreport.calc.formats import COEFFICIENT, MINUTES
from gostreport.calc.judge import heaviest, objections_to
from gostreport.calc.rows import Undefined
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import CheckMode, DrawnValues, Inputs
from gostreport.standards.fitting import (
    ONE_VALUE,
    Drawn,
    Fit,
    Fitter,
    blame_drawing,
    drawn_inputs,
    mark_sources,
    name_guesses,
    with_drawn,
)
from gostreport.standards.gost19326 import fields
from gostreport.standards.gost19326.design.alerts import alerts_of_head
from gostreport.standards.gost19326.design.ranking import Rank, rank_of, standing_of
from gostreport.standards.gost19326.design.search import Search
from gostreport.standards.gost19326.existing import route
from gostreport.standards.gost19326.existing.history import rank_before_1_2
from gostreport.standards.gost19326.existing.unknowns import has_heights, shift_of_form_II, unknowns
from gostreport.standards.gost19326.fields import CONE_ANGLES, ROOT_ANGLES
from gostreport.standards.gost19326.tables.appendix2 import DIAMETERS
from gostreport.standards.gost19326.tables.appendix4 import K_STEP
from gostreport.standards.gost19326.tables.table1 import DEFAULTS
from gostreport.standards.gost19326.terms import OPPOSITES

_CONTRADICTIONS = ("root_angle_agrees", "tip_angle_agrees", "K_agrees", "point_width_agrees", "K_l_agrees")
#: The k_0 of the heads that are tried.
_RATIOS = (0.25, 1.3)
#: In degrees. No tooth has a dedendum or an addendum angle this large.
_MOST_TOOTH_ANGLE = 35
#: The greatest x_n1 that the root angles of form II are believed to give: item 24 is optional.
_MOST_SHIFT = 0.7
_MAIN_INPUTS = ("form", "d0", "b", "x_n1", "x_tau1", "cutting", "K", "K_a1", "K_a2")

_DESIGN_ONLY = {
    "m_n_target": Text(
        "в проверочном режиме угол наклона не уточняется; задайте этот модуль как m_n",
        "check mode does not refine the spiral angle; give this module as m_n",
    ),
    "W2_stock": Text(
        "в проверочном режиме развод не подбирается; задайте W2 или уберите ключ",
        "check mode does not choose a point width; give W2, or remove this key",
    ),
}
_FAR_CONE = Text(
    "{angle} отличается от угла делительного конуса {pitch} на {by}; проверьте, не перепутаны ли шестерня и колесо",
    "{angle} is {by} from the pitch angle of {pitch}; see whether the pinion and the wheel are swapped",
)
_CONES = Text("углов конусов", "the cone angles")
_GUESSED_FORM = Text(
    "из возможных форм эта даёт наименьшее число замечаний", "of the forms that fit, it has the fewest warnings"
)
_FORM_FITS = Text("другие формы не согласуются с исходными данными", "the other forms do not agree with the data")
_GUESSED_HEAD = Text(
    "из подходящих головок эта даёт наименьшее число замечаний", "of the heads that fit, it has the fewest warnings"
)
_HEAD_FITS = Text("из ряда головок только эта даёт такой $K$", "no other head of the series gives this $K$")
_HAS_WIDTH = Text("так как известен развод $W_2$", "as the point width $W_2$ is known")
_ROUNDED_CONES = Text(
    "Заданные углы конусов совпадают с расчётными в пределах округления.",
    "The given cone angles agree with the calculated ones, to within their rounding.",
)


class _Reading(NamedTuple):
    """One way to take the case: in one form, with some of the drawing's values as inputs."""

    fit: Fit
    drawn: Drawn
    head_follows_K: bool


def _drawn(inputs: Inputs, drawing: DrawnValues) -> Drawn:
    """Return the inputs that only the drawing has, but for the cone angles: most forms compute those."""
    checked = {*CONE_ANGLES, *(["K_l"] if "m_n" in {*inputs, *drawing} else [])}
    checked |= {"m_te"} if inputs.keys() & {"R_e_target", "m_te_target"} else set()
    drawn = drawn_inputs(inputs, drawing, fields.FIELDS, checked)
    for id, (key, _) in OPPOSITES.items():
        if id in drawing and key not in inputs:
            drawn.setdefault(key, (id, 0.0 - drawing[id]))
    merged = with_drawn(inputs, drawn)
    if not merged.keys() & {"m_n", "m_te"} and {"z1", "z2"} <= merged.keys():
        drawn |= _module_from_size(DEFAULTS | merged, drawing)
    return drawn


def _module_from_size(inputs: Inputs, drawing: DrawnValues) -> Drawn:
    """Where neither module is known, return one from a pitch diameter or a cone distance."""
    half_z_c = inputs["z1"] / (2 * math.sin(math.radians(fields.pitch_angles(inputs)[0])))
    cosine = math.cos(math.radians(inputs.get("beta_n", 0)))
    for key, ids, factor in (("m_te", ("d_e2", "d_e1", "R_e"), 1), ("m_n", ("d2", "d1", "R"), cosine)):
        limits = next(field for field in fields.FIELDS if field.key == key)
        for id, teeth in zip(ids, (inputs["z2"], inputs["z1"], half_z_c), strict=True):
            if limits.allows(module := round(drawing.get(id, 0) * factor / teeth, 4)):
                return {key: (id, module)}
    return {}


def validate(inputs: Inputs, given: frozenset[str], drawing: DrawnValues) -> Iterator[Problem]:
    """Find what is wrong between the fields. Inputs that only disagree are for the sheet to name."""
    drawn = _drawn(inputs, drawing)
    merged = with_drawn(inputs, drawn)
    keys = (given - drawing.keys()) | merged.keys()
    yield from (Problem(f"gear.{key}", text) for key, text in _DESIGN_ONLY.items() if key in keys)
    # Design mode's rules hold for the rest, with m_te standing for both modules.
    keys -= {*CONE_ANGLES, *_DESIGN_ONLY, *(["m_n"] if "m_te" in keys else [])}
    rest = {key: value for key, value in merged.items() if key in keys}
    problems = list(blame_drawing(fields.validate(rest, keys), drawn))
    yield from problems
    if (
        not problems
        and {"z1", "z2"} <= merged.keys()
        and ("Sigma" in merged or not drawing.keys() >= {"delta1", "delta2"})
    ):
        pitch = fields.pitch_angles(DEFAULTS | merged)
        for key in CONE_ANGLES:
            if key in inputs and (by := abs(inputs[key] - (angle := pitch[int(key[-1]) - 1]))) > _MOST_TOOTH_ANGLE:
                angles = {
                    name: MINUTES.print(it, "en") for name, it in (("angle", inputs[key]), ("pitch", angle), ("by", by))
                }
                yield Problem(f"gear.{key}", _FAR_CONE.fill(**angles))


def calculate(sheet: Sheet, inputs: Inputs, drawing: DrawnValues, tolerances: Mapping[str, float]) -> set[str]:
    """Fill the sheet, and return the ids of the drawing's values that were used as inputs."""
    fitter = Fitter(sheet, route.fill, fields.FIELDS, drawing, tolerances, OPPOSITES, _CONTRADICTIONS)
    drawn = _drawn(inputs, drawing)
    merged = with_drawn(inputs, drawn)
    readings = [_best_in_form(fitter, inputs, drawn, form) for form in fields.forms_allowed(merged)]
    (fit, drawn, head_follows_K), *others = sorted(readings, key=lambda it: (it.fit.cost, _rank(fitter, it.fit)))

    route.fill(sheet, fit.inputs, **fit.options)
    if "form" not in merged:
        only = all(other.fit.cost > fit.cost for other in others)
        _relabel(sheet, "form", _FORM_FITS if only else _GUESSED_FORM, derived=only)
    if "d0" not in merged:
        _relabel(sheet, "d0", _HEAD_FITS if head_follows_K else _GUESSED_HEAD, derived=head_follows_K)
    if "W2" in merged and "cutting" not in merged:
        _relabel(sheet, "cutting", _HAS_WIDTH, derived=True)
    if any(key in inputs and key not in fit.inputs for key in CONE_ANGLES):
        sheet.notices.append(_ROUNDED_CONES)
    sized = {key: id for key, (id, _) in drawn.items() if key in ("m_n", "m_te") and key != id}
    used = mark_sources(sheet, drawing, drawn, {**sized, **fit.derived}, _CONES)
    name_guesses(sheet, _MAIN_INPUTS)
    return used


def _relabel(sheet: Sheet, id: str, note: Text, *, derived: bool) -> None:
    row = sheet.row_of(id)
    row.origin, row.note = "formula" if derived else "program", note


def _best_in_form(fitter: Fitter, inputs: Inputs, drawn: Drawn, form: str) -> _Reading:
    """Take the case's cone angles as they are. The drawing's are computed and checked, unless form II needs them."""
    given = {key: inputs[key] for key in CONE_ANGLES if key in inputs}
    best = _read(fitter, inputs, drawn, form)
    loose = {key: (key, fitter.drawing[key]) for key in CONE_ANGLES if key in fitter.drawing and key not in inputs}
    if form == "II" and loose and best.fit.failing:
        best = min(best, _read(fitter, inputs, drawn | loose, form), key=lambda it: it.fit.cost)
    if given and best.fit.failing and fitter.like.arithmetic == "exact":
        # Half a minute is over 0.02 mm on a wide face. So try the angles that the given ones are the rounding of.
        halves = {key: max(0.5 / MINUTES.fitting(angle).steps, 1 / 3600) for key, angle in given.items()}
        tight = replace(fitter, drawing={**fitter.drawing, **given}, tolerances={**fitter.tolerances, **halves})
        other = _read(tight, {key: value for key, value in inputs.items() if key not in given}, drawn, form)
        if not other.fit.failing.keys() & given.keys():
            # An angle that the case gives uses up nothing of the drawing.
            derived = {key: "" if id in given else id for key, id in other.fit.derived.items()}
            fit = fitter.fit(other.fit.inputs, derived, best.fit.spent, **other.fit.options)
            best = other._replace(fit=fit) if fit.cost < best.fit.cost else best
    return best


def _read(fitter: Fitter, inputs: Inputs, drawn: Drawn, form: str) -> _Reading:
    merged: dict[str, Any] = with_drawn(inputs, drawn) | {"form": form}
    # Form II takes any angles, so it must not win just because they agree with it.
    spent = ONE_VALUE * sum(key in merged for key in CONE_ANGLES) if form == "II" else 0
    heads = _heads(fitter, merged)
    fits = [fitter.fit(merged | {"d0": d0}, spent=spent) for d0 in heads]
    with_K = [fit for fit in fits if _head_gives_K(fit)]
    known = {**fitter.drawing, **inputs}
    missing = [it for it in unknowns(merged, known, heads) if it.key not in inputs]
    fit = fitter.improved(min(with_K or fits, key=partial(_rank, fitter)), missing)

    if (
        form == "II"
        and "x_n1" not in fit.inputs
        and not has_heights(fitter.drawing)
        and merged.keys() >= set(ROOT_ANGLES)
    ):
        shift = shift_of_form_II(fit.sheet, known)
        if shift is not None and abs(shift) <= _MOST_SHIFT:
            shifted = {**fit.inputs, "x_n1": COEFFICIENT.round(shift)}
            fit = fitter.fit(shifted, {**fit.derived, "x_n1": ""}, fit.spent, **fit.options)
    fit = _with_sound_guesses(fitter, fit, is_head_open=not (with_K or "d0" in merged or "d0" in fit.derived))
    return _Reading(fit, drawn, [it.inputs["d0"] for it in with_K] == [fit.inputs["d0"]])


def _with_sound_guesses(fitter: Fitter, fit: Fit, *, is_head_open: bool) -> Fit:
    """An existing pair must not be blamed for a mere guess. Where it is, guess as a design's search would."""
    inputs, weight = fit.inputs, heaviest(objections_to(fit.sheet))
    is_fixed = inputs.keys() & set(CONE_ANGLES) or {"m_n", "m_te"} <= inputs.keys()
    if is_fixed or weight < (Weight.FAILURE if fitter.like.replay else Weight.WARNING):
        return fit
    try:
        search = Search({key: it for key, it in inputs.items() if key != "d0" or not is_head_open}, fit.sheet.trial)
        design = search.forecast()[0]
        # A design's x_τ1 has also moved to suit its point width, which check mode would not round to.
        x_tau1 = None if fitter.like.replay else design.outline.values["x_tau1"]
        design = replace(design, choice=replace(design.choice, x_tau1=x_tau1))
        other = fitter.fit({**inputs, "d0": design.choice.d0}, fit.derived, fit.spent, **fit.options, design=design)
    except (CaseError, Undefined):
        return fit
    if fitter.like.replay:
        # Until 1.2.0 only a lighter kind of objection counted.
        is_better = heaviest(objections_to(other.sheet)) < weight
    else:
        is_better = _rank(fitter, other) < _rank(fitter, fit)
    return other if other.cost <= fit.cost and is_better else fit


def _heads(fitter: Fitter, inputs: Inputs) -> list[float]:
    """Return the given head, or else those of the series that are of about the right size."""
    if "d0" in inputs:
        return [inputs["d0"]]
    R = float(fitter.fit({**inputs, "d0": max(DIAMETERS)}).sheet["R"])
    sizes = sorted(inputs.get("d0_stock", DIAMETERS), key=lambda d0: abs(math.log(2 * R / d0)))
    return [d0 for d0 in sizes if d0 == sizes[0] or _RATIOS[0] <= R / d0 <= _RATIOS[1]]


def _head_gives_K(fit: Fit) -> bool:
    """Whether K is known, and is what item 23 gives for this head when rounded."""
    if not fit.inputs.keys() & {"K", *ROOT_ANGLES} or "K_calc" not in fit.sheet:
        return False
    K, exact = (cell.value for cell in fit.sheet.values("K K_calc"))
    return K is not None and exact is not None and abs(K - exact) <= K_STEP / 2 + 1


def _rank(fitter: Fitter, fit: Fit) -> Rank:
    """Rank guesses that the data cannot tell apart as the search would: the likeliest to have been made comes first."""
    if fitter.like.replay:
        return rank_before_1_2(fit)
    values = {id: float(fit.sheet[id]) for id in ("m_n", "beta_n", "Sigma", "R")}
    standing = standing_of(fit.inputs["form"], fit.inputs["d0"], values)
    if design := fit.options.get("design"):
        return rank_of(objections_to(fit.sheet), standing, design.share, varied=design.varied)
    return rank_of(objections_to(fit.sheet), standing)


CHECK_MODE = CheckMode(validate, calculate, alerts_of_head)
