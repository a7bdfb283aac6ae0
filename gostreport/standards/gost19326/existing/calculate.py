"""Check mode: an existing pair, from its drawing. docs/checking.md has the rules of the fit."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from gostreport.base.errors import Problem
from gostreport.base.text import Text, Twofold
from gostreport.calc.as_drawn import Findings, Tolerances
from gostreport.calc.checks import Rule
from gostreport.calc.formats import MINUTES
from gostreport.calc.judge import burden_of, objections_to
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import CheckMode, DrawnValues, Inputs
from gostreport.standards.common import CLEAR
from gostreport.standards.fitting import findings
from gostreport.standards.fitting.rounding import Explanation
from gostreport.standards.fitting.search import fit_case
from gostreport.standards.fitting.shapes import Drawn, Evidence, blame_drawing, drawn_inputs, with_drawn
from gostreport.standards.fitting.solver import Numbers
from gostreport.standards.gost19326 import fields
from gostreport.standards.gost19326.design.alerts import alerts_of_head
from gostreport.standards.gost19326.existing import route
from gostreport.standards.gost19326.existing.guesses import Designs
from gostreport.standards.gost19326.existing.kinds import TARGETS, Kinds, rough_module
from gostreport.standards.gost19326.existing.measured import IDENTIFIER, MEASURABLE
from gostreport.standards.gost19326.existing.model import OUTER_CHORDS, noise_of
from gostreport.standards.gost19326.existing.reading import fitted_reading, stored_reading
from gostreport.standards.gost19326.existing.route import Reading
from gostreport.standards.gost19326.fields import CONE_ANGLES, ROOT_ANGLES
from gostreport.standards.gost19326.rules import named_rule
from gostreport.standards.gost19326.tables.table1 import DEFAULTS, SIZES
from gostreport.standards.gost19326.terms import OPPOSITES

_CONTRADICTION = Text("Заданные значения противоречат друг другу.", "The given values contradict each other.")

#: The checks that only an existing pair has.
CHECK_MODE_RULES: dict[str, Rule] = {
    **findings.FIT_RULES,
    "tips_to_apex": named_rule(
        "Постоянство радиального зазора",
        "Constant radial clearance",
        Text(
            "В отличие от стандарта, зазор уменьшается к внутреннему торцу.",
            "Unlike the standard's, the clearance narrows towards the inner end.",
        ),
    ),
    "root_angle_agrees": named_rule(
        "Согласованность угла конуса впадин", "Agreement of the root angle", _CONTRADICTION
    ),
    "tip_angle_agrees": named_rule("Согласованность угла конуса вершин", "Agreement of the tip angle", _CONTRADICTION),
    "K_agrees": named_rule(
        "Согласованность $K$ с углами конусов", "Agreement of $K$ with the root angles", _CONTRADICTION
    ),
    "K_l_agrees": named_rule("Согласованность $K_l$ с модулями", "Agreement of $K_l$ with the modules", _CONTRADICTION),
    "point_width_agrees": named_rule(
        "Согласованность $W_2$ с $x_τ1$", "Agreement of $W_2$ with $x_τ1$", _CONTRADICTION
    ),
    "depth_taper": Rule(
        Text("Понижение зуба к внутреннему торцу", "Fall of the tooth's depth to its inner end"),
        Text("Возможно, углы конусов вершин и впадин перепутаны.", "The tip and root angles may be swapped."),
        advises=True,
    ),
}

#: In degrees. No tooth has a dedendum or an addendum angle this large.
_MOST_TOOTH_ANGLE = 35
#: In mm: more than the rounding of two modules can move 2 l_e.
_OFF_MIDDLE = 0.06
_MAIN_INPUTS = ("form", "d0", "b", "x_n1", "x_tau1", "cutting", "K", "K_a1", "K_a2")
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
    computed = {*CONE_ANGLES, *SIZES, "K_be"}
    if "m_n" in inputs or "m_n" in drawing:
        computed.add("K_l")
    if inputs.keys() & {*TARGETS, *SIZES}:
        computed.add("m_te")
    if "K_be" in inputs:
        computed.add("b")
    drawn = drawn_inputs(inputs, drawing, fields.FIELDS, but=computed)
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
    keys -= {*CONE_ANGLES, *_DESIGN_ONLY}
    if keys & {"m_te", *SIZES}:
        keys -= {"m_n"}
    rest = {key: value for key, value in merged.items() if key in keys}
    problems = list(blame_drawing(fields.validate(rest, keys), drawn))
    yield from problems
    # A drawing's two pitch angles may show a shaft angle that is not the usual one.
    is_shaft_known = "Sigma" in merged or not drawing.keys() >= {"delta1", "delta2"}
    if not problems and is_shaft_known and {"z1", "z2"} <= merged.keys():
        yield from _far_cones(inputs, fields.pitch_angles(DEFAULTS | merged))


def _far_cones(inputs: Inputs, pitch_angles: Sequence[float]) -> Iterator[Problem]:
    for key in (key for key in CONE_ANGLES if key in inputs):
        pitch = pitch_angles[int(key[-1]) - 1]
        if (by := abs(inputs[key] - pitch)) > _MOST_TOOTH_ANGLE:
            said = partial(MINUTES.print, lang="en")
            yield Problem(f"gear.{key}", _FAR_CONE.fill(angle=said(inputs[key]), pitch=said(pitch), by=said(by)))


def calculate(sheet: Sheet, inputs: Inputs, drawing: DrawnValues, tolerances: Tolerances) -> Findings:
    """Fill the sheet with the pair that explains the drawing best, and say what that makes of the drawing's values."""
    evidence = Evidence(sheet.terms, inputs, drawing, _drawn(inputs, drawing), tolerances, OPPOSITES)
    if sheet.replay:
        reading = stored_reading(sheet, evidence)
        route.fill_existing(sheet, reading)
        findings.leave_hand_open(sheet, reading.inputs)
        return findings.stored_findings(sheet, evidence, partial(_exact_sheet, sheet, reading))

    designs = Designs(evidence.stated)
    fit = fit_case(evidence, lambda it: Kinds(it, designs, sheet.arithmetic == "standard").shapes())
    best, is_guessed = _likeliest_form(fit.explanations, designs)
    reading = fitted_reading(sheet, evidence, best, designs)
    route.fill_existing(sheet, reading)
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
    return (tied[ranked[0][1]] if ranked else first), True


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
    if not inputs.keys() & ROOT_ANGLES:
        chosen.append("K")
    inputs |= {key: sheet[key].value for key in chosen if key in sheet and sheet[key].value is not None}
    exact = Sheet(sheet.terms, sheet.rules, "exact", units=False)
    route.fill_existing(exact, replace(reading, inputs=inputs | dict(unrounded), is_deepened="delta_h_f" in sheet))
    ids = "z1 z2 z_c beta_n b l_e delta1 delta2 h_e1 h_e2"
    return exact, noise_of(reading.choice.form, {cell.id: cell.value or 0.0 for cell in exact.values(ids)})


CHECK_MODE = CheckMode(validate, calculate, IDENTIFIER, alerts_of_head)
