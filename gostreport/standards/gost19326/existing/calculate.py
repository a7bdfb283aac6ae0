"""Check mode: an existing pair, from its drawing. docs/checking.md has the rules of the fit."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from gostreport.base.errors import Problem
from gostreport.base.text import Text, Twofold
from gostreport.calc.as_drawn import Findings, Tolerances
from gostreport.calc.formats import MINUTES
from gostreport.calc.judge import burden_of, objections_to
from gostreport.calc.record import is_noise
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import CheckMode, DrawnValues, Inputs
from gostreport.standards.common import CLEAR
from gostreport.standards.fitting import findings
from gostreport.standards.fitting.search import Explanation, fit_case
from gostreport.standards.fitting.shapes import Drawn, Evidence, blame_drawing, drawn_inputs, with_drawn
from gostreport.standards.fitting.solver import Numbers
from gostreport.standards.gost19326 import fields
from gostreport.standards.gost19326.design.alerts import alerts_of_head
from gostreport.standards.gost19326.existing import route
from gostreport.standards.gost19326.existing.guesses import Designs
from gostreport.standards.gost19326.existing.measured import IDENTIFIER, MEASURABLE
from gostreport.standards.gost19326.existing.model import OUTER_CHORDS, ROUNDING_OF_ROWS, BevelModel, noise_of
from gostreport.standards.gost19326.existing.route import Reading
from gostreport.standards.gost19326.existing.unknowns import TARGETS, Kinds, rough_module
from gostreport.standards.gost19326.fields import CONE_ANGLES, ROOT_ANGLES
from gostreport.standards.gost19326.tables.choice import Choice
from gostreport.standards.gost19326.tables.table1 import DEFAULTS, SIZES
from gostreport.standards.gost19326.terms import OPPOSITES

#: In degrees. No tooth has a dedendum or an addendum angle this large.
_MOST_TOOTH_ANGLE = 35
#: In mm: more than the rounding of two modules can move 2 l_e.
_OFF_MIDDLE = 0.06
_MAIN_INPUTS = ("form", "d0", "b", "x_n1", "x_tau1", "cutting", "K", "K_a1", "K_a2")
#: What the tables take from a `Choice`, and call the program's own.
_CHOSEN = ("b", "x_tau1", "K_a1", "K_a2")

_DESIGN_ONLY = {
    "m_n_target": Text(
        "в проверочном режиме угол наклона не уточняется; задайте этот модуль как `m_n`",
        "check mode does not refine the spiral angle; give this module as `m_n`",
    ),
    "W2_stock": Text(
        "в проверочном режиме развод не подбирается; задайте `W2` или {remove}",
        "check mode does not choose a point width; give `W2`, or {remove}",
        remove=Twofold(Text("уберите ключ", "remove this key"), CLEAR),
    ),
}
_FAR_CONE = Text(
    "{angle} отличается от угла делительного конуса {pitch} на {by}; проверьте, не перепутаны ли шестерня и колесо",
    "{angle} is {by} from the pitch angle of {pitch}; see whether the pinion and the wheel are swapped",
)
_GUESSED = Text("по правилам проектного расчёта", "as a design would have it")
_FORM_FITS = Text("по наибольшему соответствию исходным данным", "this form agrees best with the data")
_BY_CHORDS = Text("по толщине зуба на чертеже", "from the drawing's tooth thickness")
_HAS_WIDTH = Text("так как известен развод $W_2$", "as the point width $W_2$ is known")
_USUAL = Text("общепринятое значение, согласующееся с чертежом", "a usual value that the drawing agrees with")


def _drawn(inputs: Inputs, drawing: DrawnValues) -> Drawn:
    """Return the inputs that only the drawing has, but for those that the sheet computes."""
    checked = {*CONE_ANGLES, *SIZES, "K_be", *(["K_l"] if "m_n" in {*inputs, *drawing} else [])}
    checked |= {"m_te"} if inputs.keys() & {*TARGETS, *SIZES} else set()
    checked |= {"b"} if "K_be" in inputs else set()
    drawn = drawn_inputs(inputs, drawing, fields.FIELDS, checked)
    for id, (key, _) in OPPOSITES.items():
        if id in drawing and key not in inputs:
            drawn.setdefault(key, (id, 0.0 - drawing[id]))
    return drawn


def validate(inputs: Inputs, given: frozenset[str], drawing: DrawnValues) -> Iterator[Problem]:
    """Find what is wrong between the fields. Inputs that only disagree are for the sheet to name."""
    drawn = _drawn(inputs, drawing)
    merged = with_drawn(inputs, drawn)
    if not merged.keys() & {"m_n", "m_te", *SIZES} and {"z1", "z2"} <= merged.keys():
        key, module = rough_module(merged, drawing) or ("", 0)
        if any(field.key == key and field.allows(module) for field in fields.FIELDS):
            merged[key] = module
    keys = (given - drawing.keys()) | merged.keys()
    yield from (Problem(f"gear.{key}", text) for key, text in _DESIGN_ONLY.items() if key in keys)
    # Design mode's rules hold for the rest, with m_te standing for both modules.
    keys -= {*CONE_ANGLES, *_DESIGN_ONLY, *(["m_n"] if keys & {"m_te", *SIZES} else [])}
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


def calculate(sheet: Sheet, inputs: Inputs, drawing: DrawnValues, tolerances: Tolerances) -> Findings:
    """Fill the sheet with the pair that explains the drawing best, and say what that makes of the drawing's values."""
    evidence = Evidence(sheet.terms, inputs, drawing, _drawn(inputs, drawing), tolerances, OPPOSITES)
    if sheet.replay:
        reading = _stored_reading(sheet, evidence)
        route.fill(sheet, reading)
        findings.leave_hand_open(sheet, reading.inputs)
        return findings.stored_findings(sheet, evidence, partial(_exact_sheet, sheet, reading))

    designs = Designs(evidence.stated)
    fit = fit_case(evidence, lambda it: Kinds(it, designs, sheet.arithmetic == "standard").shapes())
    best, is_guessed = _likeliest_form(fit.explanations, designs)
    reading = _reading(sheet, evidence, best, designs)
    route.fill(sheet, reading)
    _mark_choices(sheet, evidence, reading, best, is_guessed=is_guessed)
    odd = _odd_results(evidence, best)
    found = findings.conclude(sheet, replace(fit, best=best), partial(_exact_sheet, sheet, reading), MEASURABLE, odd)
    findings.name_guesses(sheet, _MAIN_INPUTS)
    findings.leave_hand_open(sheet, reading.inputs)
    return found


def _odd_results(evidence: Evidence, best: Explanation) -> dict[str, str]:
    """Return the unusual results that a slip could hide in, each with the id of the value that would have it."""
    odd = {}
    # Two modules leave the width unchecked. A slip in it shows only as a design section just off the middle.
    b = best.values["b"]
    if not float(b).is_integer() and abs(b - 2 * best.values["l_e"]) > _OFF_MIDDLE:
        odd["K_l"] = "b"
    # A wrong chord that no point width cuts may still be that of a wheel that is cut one side at a time.
    chords = [id for id in evidence.drawing if id in OUTER_CHORDS]
    if chords and best.shape.words["cutting"] == "single" and "cutting" not in evidence.stated:
        odd["cutting"] = chords[0]
    return odd


def _likeliest_form(explanations: Sequence[Explanation], designs: Designs) -> tuple[Explanation, bool]:
    """Of forms that explain the drawing equally well, take a design's; and say whether there was such a choice."""
    first = explanations[0]
    tied = {it.shape.words["form"]: it for it in reversed(explanations) if it.dropped == first.dropped}
    if len(tied) == 1:
        return first, False
    design = designs.like(first.values, None, first.fitted)
    if design and design.cells["form"].value in tied:
        return tied[design.cells["form"].value], True
    own = ((designs.like(it.values, form, it.fitted), form) for form, it in tied.items())
    ranked = sorted((burden_of(objections_to(design)), form) for design, form in own if design)
    return tied[ranked[0][1]] if ranked else first, True


def _reading(sheet: Sheet, evidence: Evidence, best: Explanation, designs: Designs) -> Reading:
    """Return the inputs of an explanation's sheet. A guess is left to the tables, so that they print its formula."""
    model, values, given = best.shape.model, best.values, evidence.inputs
    assert isinstance(model, BevelModel)
    # A cone angle of [gear] stands in the place of the factor that it follows from.
    replaced = {f"K_a{g}" for g in (1, 2) if f"delta_a{g}" in given} | ({"K"} if given.keys() & ROOT_ANGLES else set())
    keys = (key for key in best.taken if key not in replaced - evidence.drawn.keys())
    taken = {key: findings.as_stored(evidence, key, best.point[key]) for key in keys}
    taken |= {key: round(taken[key]) for key in ("z1", "z2") if key in taken}
    inputs = evidence.stated | {key: it for key, it in taken.items() if key in best.fitted or key in evidence.drawn}
    if "m_n" in inputs and ("K_l" in best.fitted or given.keys() & SIZES) and not given.keys() & TARGETS:
        # Beside m_n it is the outer module that places the design section.
        inputs.pop("K_l", None)
        taken.pop("K_l", None)
        inputs["m_te"] = round(values["m_te"], 4)
    if model.cutting == "single" or "cutting" in inputs:
        inputs["cutting"] = best.shape.words["cutting"]
    if model.cutting == "deepened":
        inputs["x_tau1"] = 0.0
    inputs |= {"form": model.form, **given}

    guessed = {key: taken[key] for key in ("d0", *_CHOSEN) if key in taken}
    needed = ("d0", "b", *(() if "W2" in inputs else ("x_tau1",)), *(("K_a1", "K_a2") if model.form == "II" else ()))
    for key in (key for key in needed if key not in inputs and key not in taken):
        if (value := designs.value(key, values, model.form, {*best.fitted, *guessed.keys() & taken})) is not None:
            guessed[key] = value
    inputs.setdefault("d0", guessed.get("d0") or float(round(values["d0"])))
    choice = Choice(model.form, inputs["d0"], **{key: guessed[key] for key in _CHOSEN if key in guessed})
    reading = Reading(inputs, choice, model.cutting == "deepened", model.cones == "apex")
    # Where the tables would choose otherwise, the drawing's word is the last. One value at a time: others follow it.
    trial = _tried(sheet, reading)
    while other := next((key for key in taken if key not in inputs and _differs(trial, key, taken[key])), None):
        inputs[other] = taken[other]
        trial = _tried(sheet, reading)
    if "rho_k0" not in inputs and not trial["rho_k0"].formula and (objections := objections_to(trial)):
        # As in a design, the blades' own tip radius gives way to the rack's if that is sounder.
        of_rack = replace(reading, choice=replace(choice, rack_radius=True))
        if burden_of(objections_to(_tried(sheet, of_rack))) < burden_of(objections):
            return of_rack
    return reading


def _tried(sheet: Sheet, reading: Reading) -> Sheet:
    route.fill(trial := sheet.trial(), reading)
    return trial


def _differs(sheet: Sheet, key: str, fitted: float) -> bool:
    return key in sheet and abs((sheet[key].value or 0) - fitted) > ROUNDING_OF_ROWS


def _mark_choices(sheet: Sheet, evidence: Evidence, reading: Reading, best: Explanation, *, is_guessed: bool) -> None:
    """Say where each input came from that the case does not state. The fitted ones are then marked over this."""
    stated = {key for key in evidence.stated if key not in best.dropped or key in evidence.inputs}
    for key in reading.inputs.keys() - stated:
        row = sheet.row_of(key)
        if (key == "form" and is_guessed) or (key == "d0" and key not in best.fitted):
            row.origin, row.note = "program", _GUESSED
        else:
            row.origin, row.note = "formula", {"form": _FORM_FITS, "cutting": _BY_CHORDS}.get(key, _USUAL)
    if "W2" in stated and "cutting" not in stated:
        sheet.row_of("cutting").origin, sheet.row_of("cutting").note = "formula", _HAS_WIDTH


def _exact_sheet(sheet: Sheet, reading: Reading, unrounded: Numbers) -> tuple[Sheet, Numbers]:
    """Calculate the sheet's own pair with nothing rounded."""
    inputs = dict(reading.inputs)
    chosen = ["b", "x_n1", "x_tau1", *(f"K_a{g}" for g in (1, 2) if f"delta_a{g}" not in inputs)]
    chosen += [] if inputs.keys() & ROOT_ANGLES else ["K"]
    inputs |= {key: sheet[key].value for key in chosen if key in sheet and sheet[key].value is not None}
    exact = Sheet(sheet.terms, sheet.rules, "exact", units=False)
    route.fill(exact, replace(reading, inputs=inputs | dict(unrounded), is_deepened="delta_h_f" in sheet))
    ids = "z1 z2 z_c beta_n b l_e delta1 delta2 h_e1 h_e2"
    return exact, noise_of(reading.choice.form, {cell.id: cell.value or 0.0 for cell in exact.values(ids)})


def _stored_reading(sheet: Sheet, evidence: Evidence) -> Reading:
    """Return the inputs that a stored sheet was filled with. The tables keep its other choices by themselves."""
    assert sheet.replay
    replay, given = sheet.replay, evidence.inputs
    stored: Mapping[str, Any] = replay.values
    computed = {*SIZES, "b"} if "K_be" in given else SIZES
    keys = (field.key for field in fields.FIELDS if field.key not in computed)
    inputs = {"form": stored["form"], "d0": stored["d0"], **findings.stored_inputs(replay, evidence, keys), **given}
    if replay.version < findings.FIRST_FITTED:
        # That release computed a given cone angle anew, if it then came out as it was written.
        for key in CONE_ANGLES:
            half = max(0.5 / MINUTES.fitting(given.get(key, 0)).steps, 1 / 3600) + 0.5 / 3600
            if key in given and "formula" in replay.record["values"][key] and abs(stored[key] - given[key]) <= half:
                del inputs[key]
    choice = Choice(inputs["form"], inputs["d0"], rack_radius="formula" in replay.record["values"]["rho_k0"])
    reading = Reading(inputs, choice, "delta_h_f" in stored, route.TO_APEX in replay.record["checks"])
    if "b_limit" in stored:
        # Only the limit that the sheet printed tells which of item 7's widths it started from.
        trial = _tried(sheet, reading)
        reading = replace(
            reading, choice=replace(choice, narrow=not is_noise(float(trial["b_limit"]), stored["b_limit"]))
        )
    return reading


CHECK_MODE = CheckMode(validate, calculate, IDENTIFIER, alerts_of_head)
