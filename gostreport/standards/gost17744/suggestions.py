"""Novikov pairs from a ratio and a centre distance. docs/suggest.md states the ranking."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

from gostreport.base.text import Text, Twofold, joined
from gostreport.calc.checks import Changes
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Candidate, Column, Field, Inputs, Shortlist, Suggester
from gostreport.standards import suggesting
from gostreport.standards.gost17744.fields import FIELDS
from gostreport.standards.gost17744.tables.helix import TABULATED_BETA, centre_distance, helix_angle
from gostreport.standards.gost17744.tables.table2 import is_well_proportioned, least_width, rounded_up
from gostreport.standards.gost17744.terms import TERMS
from gostreport.standards.modules import R10
from gostreport.standards.suggesting import error, error_column, has_ratio, sheet_column, teeth_demerit, tolerance

_PREFERRED = [float(module) for module in R10 if module < 100]
_MODULES_TRIED = 8
#: Appendix 1 begins at ten teeth.
_PINIONS = range(10, 201)
#: What the ranking aims at, and the step away from it that costs as much as 1 % of the ratio.
_BEST_TEETH, _TEETH_STEP = 16, 3
_BEST_BETA, _BEST_HERRINGBONE_BETA, _BETA_STEP = 15, 25, 4
#: A pair on other centres comes after every pair on the wanted ones.
_OTHER_CENTRES = 1000
#: The least b/d_1 that is suggested.
_NARROWEST = 0.5
#: The keys of a case that a request may give, for every pair.
_PASSED_ON = "b herringbone hand torque1"

_LISTED = Text("Модули взяты из заданного списка: {modules} мм.", "The modules are from your list: {modules} mm.")
_UNLISTED = Text(
    "Модули выбраны программой из ряда предпочтительных чисел R10 и с ГОСТ 14186 не сверены; свой список задайте "
    "{where}.",
    "The modules are the program's own choice, the preferred numbers R10, not checked against GOST 14186; give your "
    "own {where}.",
    where=Twofold(Text("как `modules`", "as `modules`"), Text("в поле `modules`", "in the field `modules`")),
)

_FIELDS = (
    suggesting.ratio_field(20),
    Field("a", "length", TERMS["a"].name, "a", 1, 20_000, required=True, example='"250 mm"'),
    Field("modules", "lengths", Text("Модули на выбор", "Modules to choose from"), "m", 0.1, 100, example="[4, 5]"),
    *suggesting.TOLERANCES,
    suggesting.COUNT,
    suggesting.PINION_TEETH,
    *suggesting.passed_on(FIELDS, _PASSED_ON),
)


def _shortlist(request: Inputs, calculate: Callable[[Inputs], Sheet]) -> Shortlist:
    candidates = [
        candidate
        for m in request.get("modules") or _preferred(request)
        for z1, z2 in _teeth(request, m)
        if (candidate := _candidate(request, {"z1": z1, "z2": z2, "m": m}))
    ]
    return Shortlist(
        candidates, _LISTED.fill(modules=joined(request["modules"])) if "modules" in request else _UNLISTED
    )


def _preferred(request: Inputs) -> list[float]:
    """Return the preferred numbers that are nearest to the module of the best pinion; the rest could not rank."""
    best = 2 * request["a"] / (1 + request["u"]) / request.get("z1", _BEST_TEETH)
    return sorted(_PREFERRED, key=lambda m: abs(math.log(m / best)))[:_MODULES_TRIED]


def _teeth(request: Inputs, m: float) -> Iterator[tuple[int, int]]:
    """Yield the pairs of this module that have the ratio, and can have the size with a tabulated helix."""
    slack = tolerance(request, "size_tolerance") / 100
    most, least = (2 * request["a"] * math.cos(math.radians(beta)) / m for beta in TABULATED_BETA)
    for total in range(math.ceil(least * (1 - slack)), min(math.floor(most * (1 + slack)), 1200) + 1):
        nearest = round(total / (1 + request["u"]))
        pinions = [request["z1"]] if "z1" in request else [z for z in range(nearest - 1, nearest + 2) if z in _PINIONS]
        yield from ((z1, total - z1) for z1 in pinions if has_ratio(request, z1, total - z1))


def _centres(request: Inputs, teeth: Inputs) -> Iterator[float]:
    """Yield the wanted centre distance, and then the round ones within its tolerance, nearest first."""
    wanted, limit = request["a"], tolerance(request, "size_tolerance")
    yield wanted
    others = (centre_distance(teeth, beta) for beta in range(*TABULATED_BETA))
    near = {a for a in map(rounded_up, others) if abs(a - wanted) <= wanted * limit / 100}
    yield from sorted(near, key=lambda a: (abs(a - wanted), a))


def _candidate(request: Inputs, teeth: Inputs) -> Candidate | None:
    """Put a pair on the wanted centres, or else on the nearest round ones that give it a sound helix and face."""
    wanted, shared = request["a"], {key: request[key] for key in _PASSED_ON.split() if key in request}
    gears = ({**teeth, "a": a, **shared} for a in _centres(request, teeth))
    if not (inputs := next(filter(is_well_proportioned, gears), None)):
        return None
    z1, z2, m, beta = inputs["z1"], inputs["z2"], inputs["m"], helix_angle(inputs)
    narrowest = _NARROWEST * 2 * inputs["a"] * z1 / (z1 + z2)
    if "b" not in inputs and least_width(m, beta) < narrowest:
        inputs["b"] = rounded_up(narrowest)

    best_beta = _BEST_HERRINGBONE_BETA if inputs.get("herringbone") else _BEST_BETA
    demerit = teeth_demerit(request, z1, z2) + abs(z1 - _BEST_TEETH) / _TEETH_STEP + abs(beta - best_beta) / _BETA_STEP
    if inputs["a"] != wanted:
        demerit += _OTHER_CENTRES + abs(error(inputs["a"], wanted))
    return Candidate(f"z{z1}-{z2}-m{m:g}", inputs, demerit)


def _columns(sheet: Sheet, request: Inputs) -> Iterator[Column]:
    yield from suggesting.teeth_columns(sheet, request)
    yield from (sheet_column(sheet, "m"), sheet_column(sheet, "beta", 0), sheet_column(sheet, "a"))
    yield error_column("size_error", "a", float(sheet["a"]), request["a"])
    yield from (sheet_column(sheet, id, 2) for id in ("b", "psi_bd", "eps_beta"))


def _relax(request: Inputs) -> Iterator[Changes]:
    return suggesting.relaxations(request, "modules z1 b", "a")


SUGGESTER = Suggester(_FIELDS, lambda request, given: (), _shortlist, _columns, _relax)
