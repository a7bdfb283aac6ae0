"""Check mode: an existing pair, from its drawing."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from gostreport.base.errors import Problem
from gostreport.base.text import Text
from gostreport.calc.as_drawn import Findings, Tolerances
from gostreport.calc.checks import Rule, within
from gostreport.calc.citations import OWN
from gostreport.calc.formats import LENGTH, SECONDS
from gostreport.calc.rows import Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import relation
from gostreport.calc.standard import CheckMode, DrawnValues, Inputs
from gostreport.standards.fitting import findings
from gostreport.standards.fitting.rounding import Explanation
from gostreport.standards.fitting.search import fit_case
from gostreport.standards.fitting.shapes import Drawn, Evidence, blame_drawing, drawn_inputs, with_drawn
from gostreport.standards.fitting.solver import Numbers
from gostreport.standards.gost17744 import fields
from gostreport.standards.gost17744.existing.measured import IDENTIFIER, MEASURABLE
from gostreport.standards.gost17744.existing.unknowns import (
    HELIX,
    TOLERANCES,
    given_leader,
    has_helix_angle,
    helix_diameter,
    leader,
    shapes_of,
)
from gostreport.standards.gost17744.tables import fill
from gostreport.standards.gost17744.tables.helix import LEAST_BETA, MOST_BETA, centre_distance, helix_angle
from gostreport.standards.gost17744.tables.table3 import usual_span

#: The checks that only an existing pair has.
CHECK_MODE_RULES = {
    **findings.FIT_RULES,
    "helix_agrees": Rule(Text("Согласованность заданных $a$ и $β$", "Agreement of the given $a$ and $β$")),
}

_DISAGREE = Text(
    "{a} даёт {beta_of_a}, а {beta} даёт {a_of_beta}", "{a} gives {beta_of_a}, and {beta} gives {a_of_beta}"
)
_ONE_WAY = Text("{beta} даёт {a_of_beta}, а задано {a}", "{beta} gives {a_of_beta}, against the given {a}")
_LEADS = Text(
    "Заданы и $a$, и $β$. Расчёт выполнен по {first}, откуда {computed}; задано {given}.",
    "Both $a$ and $β$ are given. The sheet goes by {first}, which makes {computed}, against the given {given}.",
)
_NO_ANGLE = Text(
    "при таком диаметре угол наклона выходит за пределы {least}–{most}°; проверьте диаметр, модуль и число зубьев",
    "this diameter needs a helix angle outside {least}–{most}°; check it, the module and the teeth",
    least=LEAST_BETA,
    most=MOST_BETA,
)


def _drawn(inputs: Inputs, drawing: DrawnValues) -> Drawn:
    """Return the inputs that only the drawing has. Either of `a` and β in [gear] makes the other a result."""
    return drawn_inputs(inputs, drawing, fields.FIELDS, but=HELIX if inputs.keys() & HELIX else ())


def _with_one_helix(inputs: Inputs, lead: str) -> dict[str, Any]:
    """Return the inputs with one only of `a` and β."""
    return {key: value for key, value in inputs.items() if key == lead or key not in HELIX}


def validate(inputs: Inputs, given: frozenset[str], drawing: DrawnValues) -> Iterator[Problem]:
    """Find what is wrong between the fields. That `a` and β disagree is for the sheet to say."""
    drawn = _drawn(inputs, drawing)
    merged = with_drawn(inputs, drawn)
    if merged.keys() >= set(HELIX):
        merged = _with_one_helix(merged, leader(merged))
    elif not merged.keys() & HELIX and (diameter := helix_diameter(merged, drawing)):
        given |= {"beta"}
        if not has_helix_angle(merged, diameter, drawing[diameter]):
            yield Problem(f"drawing.{diameter}", _NO_ANGLE)
    yield from blame_drawing(fields.validate(merged, given), drawn)


def calculate(sheet: Sheet, inputs: Inputs, drawing: DrawnValues, tolerances: Tolerances) -> Findings:
    """Fill the sheet with the pair that explains the drawing best, and say what that makes of the drawing's values."""
    drawn = _drawn(inputs, drawing)
    evidence = Evidence(sheet.terms, inputs, drawing, drawn, tolerances)
    if sheet.replay:
        taken = _stored_inputs(sheet, evidence)
        _fill(sheet, taken, inputs)
        return findings.stored_findings(sheet, evidence, partial(_exact_sheet, sheet, taken))
    fit = fit_case(evidence, shapes_of)
    taken = _inputs_of(fit.best, evidence)
    _fill(sheet, taken, inputs)
    found = findings.conclude(sheet, fit, partial(_exact_sheet, sheet, taken), MEASURABLE)
    findings.name_guesses(sheet, ["b"])
    return found


def _inputs_of(best: Explanation, evidence: Evidence) -> dict[str, Any]:
    fitted = {key: findings.as_stored(evidence, key, best.point[key]) for key in best.fitted}
    fitted |= {key: round(value) for key, value in fitted.items() if key.startswith("z")}
    lead = given_leader(evidence) or ("a" if "a" in best.point else "beta")
    return _with_one_helix(evidence.stated | fitted | dict(evidence.inputs), lead)


def _stored_inputs(sheet: Sheet, evidence: Evidence) -> dict[str, Any]:
    """Return the inputs that a stored sheet was filled with."""
    assert sheet.replay
    replay = sheet.replay
    inputs = findings.stored_inputs(replay, evidence, (field.key for field in fields.FIELDS)) | dict(evidence.inputs)
    for g in (1, 2):
        # The row of the teeth in a span looks the same when they are the usual ones.
        key = f"z_n{g}"
        if key not in evidence.stated and inputs.get(key) == usual_span(replay.values[f"z_nr{g}"]):
            del inputs[key]
    if inputs.keys() >= set(HELIX):
        return _with_one_helix(inputs, "beta" if "formula" in replay.record["values"]["a"] else "a")
    return inputs


def _fill(sheet: Sheet, taken: Inputs, given: Inputs) -> None:
    sheet.fitted_inputs = taken
    fill.calculate(sheet, taken)
    if given.keys() >= set(HELIX):
        _check_helix(sheet, {**taken, **given}, "a" if "a" in taken else "beta")
    findings.leave_hand_open(sheet, taken)


def _exact_sheet(sheet: Sheet, taken: Inputs, unrounded: Numbers) -> tuple[Sheet, Numbers]:
    """Calculate the sheet's own pair with nothing rounded. Standard arithmetic keeps enough digits to add no noise."""
    exact = Sheet(sheet.terms, sheet.rules, "exact", units=False)
    fill.calculate(exact, {"b": sheet["b"].value, **taken, **unrounded})
    return exact, {}


def _check_helix(sheet: Sheet, inputs: Inputs, lead: str) -> None:
    """Hold the one of `a` and β that the sheet computed against the given one."""
    other = "a" if lead == "beta" else "beta"
    a, beta = (Value(id, sheet[id].symbol + "′", sheet.terms[id].fmt.fitting(inputs[id]), inputs[id]) for id in HELIX)
    given = a if other == "a" else beta
    if lead == "beta":
        note = _ONE_WAY.fill(a=a)
    else:
        beta_of_a = Value("beta", "β", SECONDS, helix_angle(inputs))
        note = _DISAGREE.fill(a=relation("a", "=", a), beta_of_a=relation("β", "=", beta_of_a))
    a_of_beta = Value("a", "a", LENGTH, LENGTH.round(centre_distance(inputs, inputs["beta"])))
    note = note.fill(beta=relation("β", "=", beta), a_of_beta=relation("a", "=", a_of_beta))
    condition = within(sheet[other] - given, TOLERANCES[other], given.fmt.unit)
    sheet.require("helix_agrees", condition, OWN, note=note)
    if sheet[other].fmt.round(float(sheet[other])) != sheet[other].fmt.round(float(given)):
        first, computed = (relation(sheet[id].symbol, "=", sheet[id]) for id in (lead, other))
        sheet.notices.append(_LEADS.fill(first=first, computed=computed, given=given))


CHECK_MODE = CheckMode(validate, calculate, IDENTIFIER)
