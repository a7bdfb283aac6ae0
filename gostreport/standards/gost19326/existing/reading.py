"""What the sheet of an existing pair is filled from: by the fit that explains its drawing, or by a stored record."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from gostreport.calc.formats import MINUTES
from gostreport.calc.judge import burden_of, objections_to
from gostreport.calc.record import is_noise
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.fitting import findings
from gostreport.standards.fitting.rounding import Explanation
from gostreport.standards.fitting.shapes import Evidence
from gostreport.standards.gost19326 import fields
from gostreport.standards.gost19326.existing import route
from gostreport.standards.gost19326.existing.guesses import Designs
from gostreport.standards.gost19326.existing.kinds import TARGETS
from gostreport.standards.gost19326.existing.model import ROUNDING_OF_ROWS, BevelModel
from gostreport.standards.gost19326.existing.route import Reading
from gostreport.standards.gost19326.fields import CONE_ANGLES, ROOT_ANGLES
from gostreport.standards.gost19326.tables.choice import Choice
from gostreport.standards.gost19326.tables.table1 import SIZES

#: What the tables take from a `Choice`, and call the program's own.
_CHOSEN = ("b", "x_tau1", "K_a1", "K_a2")
_SECOND = 1 / 3600


def fitted_reading(sheet: Sheet, evidence: Evidence, best: Explanation, designs: Designs) -> Reading:
    """Return the inputs of an explanation's sheet. A guess is left to the tables, so that they print its formula."""
    model = best.shape.model
    assert isinstance(model, BevelModel)
    taken = _taken(evidence, best)
    inputs = evidence.stated | {key: it for key, it in taken.items() if key in best.fitted or key in evidence.drawn}
    if "m_n" in inputs and _is_section_moved(evidence, best):
        # Beside m_n it is the outer module that places the design section.
        inputs.pop("K_l", None)
        taken.pop("K_l", None)
        inputs["m_te"] = round(best.values["m_te"], 4)
    if model.cutting == "single" or "cutting" in inputs:
        inputs["cutting"] = best.shape.words["cutting"]
    if model.cutting == "deepened":
        inputs["x_tau1"] = 0.0
    inputs |= {"form": model.form, **evidence.inputs}

    guessed = _guesses(inputs, taken, best, designs)
    inputs.setdefault("d0", guessed.get("d0") or float(round(best.values["d0"])))
    choice = Choice(model.form, inputs["d0"], **{key: guessed[key] for key in _CHOSEN if key in guessed})
    reading = Reading(inputs, choice, is_deepened=model.cutting == "deepened", to_apex=model.cones == "apex")
    return _with_sounder_radius(sheet, *_held_to_the_fit(sheet, reading, taken))


def _taken(evidence: Evidence, best: Explanation) -> dict[str, Any]:
    """Return the value of each unknown, with no more digits than a record keeps."""
    # A cone angle of [gear] stands in the place of the factor that it follows from.
    replaced = {f"K_a{g}" for g in (1, 2) if f"delta_a{g}" in evidence.inputs}
    if evidence.inputs.keys() & ROOT_ANGLES:
        replaced.add("K")
    keys = (key for key in best.taken if key not in replaced or key in evidence.drawn)
    taken = {key: findings.as_stored(evidence, key, best.point[key]) for key in keys}
    return taken | {key: round(taken[key]) for key in ("z1", "z2") if key in taken}


def _is_section_moved(evidence: Evidence, best: Explanation) -> bool:
    """Whether the fit or an outer size places the design section, and no target of [gear] does."""
    given = evidence.inputs.keys()
    return bool("K_l" in best.fitted or given & SIZES) and not given & TARGETS


def _guesses(inputs: Inputs, taken: Inputs, best: Explanation, designs: Designs) -> dict[str, Any]:
    """Return the fit's values of what the tables choose; and a design's, for those that no value depends on."""
    form = best.shape.words["form"]
    guessed = {key: taken[key] for key in ("d0", *_CHOSEN) if key in taken}
    known = {*best.fitted, *guessed}
    needed = ["d0", "b"]
    if "W2" not in inputs:
        needed.append("x_tau1")
    if form == "II":
        needed += ["K_a1", "K_a2"]
    for key in (key for key in needed if key not in inputs and key not in taken):
        if (value := designs.value(key, best.values, form, known)) is not None:
            guessed[key] = value
    return guessed


def _held_to_the_fit(sheet: Sheet, reading: Reading, taken: Inputs) -> tuple[Reading, Sheet]:
    """Make an input of each value that the tables would choose otherwise. Return the reading with its trial sheet."""
    while True:
        trial = _tried(sheet, reading)
        # One value at a time, since others follow it.
        key = next((key for key in taken if key not in reading.inputs and _differs(trial, key, taken[key])), None)
        if key is None:
            return reading, trial
        reading = replace(reading, inputs={**reading.inputs, key: taken[key]})


def _with_sounder_radius(sheet: Sheet, reading: Reading, trial: Sheet) -> Reading:
    """As in a design, the blades' own tip radius gives way to the rack's if that is sounder."""
    if "rho_k0" in reading.inputs or trial["rho_k0"].formula or not (objections := objections_to(trial)):
        return reading
    of_rack = replace(reading, choice=replace(reading.choice, rack_radius=True))
    return of_rack if burden_of(objections_to(_tried(sheet, of_rack))) < burden_of(objections) else reading


def _tried(sheet: Sheet, reading: Reading) -> Sheet:
    route.fill_existing(trial := sheet.trial(), reading)
    return trial


def _differs(sheet: Sheet, key: str, fitted: float) -> bool:
    return key in sheet and abs((sheet[key].value or 0) - fitted) > ROUNDING_OF_ROWS


def stored_reading(sheet: Sheet, evidence: Evidence) -> Reading:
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
            half = max(0.5 / MINUTES.fitting(given.get(key, 0)).steps, _SECOND) + _SECOND / 2
            if key in given and "formula" in replay.record["values"][key] and abs(stored[key] - given[key]) <= half:
                del inputs[key]
    choice = Choice(inputs["form"], inputs["d0"], rack_radius="formula" in replay.record["values"]["rho_k0"])
    reading = Reading(inputs, choice, "delta_h_f" in stored, route.TO_APEX in replay.record["checks"])
    if "b_limit" in stored:
        # Only the limit that the sheet printed tells which of item 7's widths it started from.
        trial = _tried(sheet, reading)
        is_narrow = not is_noise(float(trial["b_limit"]), stored["b_limit"])
        reading = replace(reading, choice=replace(choice, narrow=is_narrow))
    return reading
