"""The search for a design that can be cut: the tooth form, the head, and then K_a, b and x_τ1.

docs/gost19326.md states the rule. The search always works in standard arithmetic, so both kinds choose alike.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from gostreport.base.errors import CaseError
from gostreport.calc.checks import Weight
from gostreport.calc.judge import Objection, heaviest, objections_to
from gostreport.calc.sheet import Arithmetic, Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.design.forecast import forecast, form_objections, head_objections, warning
from gostreport.standards.gost19326.design.outline import Outline, Outlines, blank_in
from gostreport.standards.gost19326.design.ranking import Rank, Standing, rank_of, standing_of
from gostreport.standards.gost19326.fields import forms_allowed
from gostreport.standards.gost19326.rules import TAPERS, UNDERCUTS
from gostreport.standards.gost19326.tables import appendix2, fill
from gostreport.standards.gost19326.tables.appendix2 import DIAMETERS, greatest_depth, widest_face
from gostreport.standards.gost19326.tables.choice import Choice
from gostreport.standards.gost19326.tables.tooling import inch_head

#: No head is tried whose R/d_0 is outside these, unless there is no other.
_RATIOS = (0.12, 1.6)
#: Another x_τ1 moves the root by a tenth of the module at most, so it cannot mend these if they are further out.
_OF_THE_ROOT, _WITHIN_REACH = (*UNDERCUTS, "head_depth", "secondary_cutting"), 0.15
_NOT_OF_THE_THICKNESS = ("K_range", "form_spiral_angle", "machine_cone_distance", "design_section")
#: The other arithmetic can decide these otherwise, if they are this close to a limit.
_SENSITIVE = (
    *TAPERS,
    *UNDERCUTS,
    "head_depth",
    "secondary_cutting",
    "tip_radius",
    "tip_radius_blade",
    "continuous_mesh",
)
_CLOSE = 0.01


class _Contender(NamedTuple):
    """A form with a head. No design on it can rank better than `bound`."""

    bound: Rank
    form: str
    d0: float
    widest: float
    standing: Standing


@dataclass(frozen=True)
class Design:
    """A choice and what is held against it. `share` is of the widest face that its head allows."""

    head: _Contender
    choice: Choice
    outline: Outline
    K_a: tuple[float, float] | None
    objections: list[Objection]
    share: float
    varied: bool

    @cached_property
    def weight(self) -> int:
        """The weight of its worst objection."""
        return heaviest(self.objections)

    @cached_property
    def rank(self) -> Rank:
        """The less, the better."""
        return rank_of(self.objections, self.head.standing, self.share, varied=self.varied)


class Search:
    """The designs of one case. `blank` makes the empty trial sheets."""

    def __init__(self, inputs: Inputs, blank: Callable[[], Sheet]) -> None:
        self.inputs, self._blank = inputs, blank
        self.outlines = Outlines(inputs, blank)
        self._designs: dict[tuple[str, float, float, float | None], Design] = {}
        self._heads = sorted(self._find_heads())

    @property
    def work(self) -> int:
        """What the search has cost so far, counted in forecasts."""
        return len(self._designs) + 6 * self.outlines.computed + len(self._heads) // 4

    def forecast(self, listed: int = 1, *, most: int | None = None) -> list[Design]:
        """Return the best design on each head that had to be looked at, best first. `most` limits the heads."""
        designs: list[Design] = []
        best: Rank | None = None
        for head in self._heads[:most]:
            if best is None or head.bound < best:
                designs.append(self._best_on(head))
                best = min(best or designs[-1].rank, designs[-1].rank)
            elif len(designs) < listed:
                designs.append(self._design(head, head.widest, None))
            else:
                break
        return sorted(designs, key=lambda design: design.rank)

    def confirm(self, design: Design, sheet: Sheet) -> bool:
        """Hold a design's forecast against its sheet in standard arithmetic. One that was too kind is corrected."""
        found = objections_to(sheet)
        if heaviest(found) < Weight.FAILURE and _is_close(sheet):
            exact = objections_to(fill.fill(self.trial("exact"), self.inputs, design.choice.as_on(sheet)))
            found = max(found, exact, key=heaviest)
        if heaviest(found) <= max(design.weight, Weight.WARNING):
            return True
        self._designs[_key(design.choice)] = replace(design, objections=found)
        return False

    def trial(self, arithmetic: Arithmetic = "standard") -> Sheet:
        """Return an empty trial sheet."""
        return blank_in(arithmetic, self._blank)

    def _find_heads(self) -> list[_Contender]:
        heads: list[_Contender] = []
        errors = []
        forms = forms_allowed(self.inputs)
        if len(forms) > 1 and self.inputs["beta_n"] < appendix2.FORM_III_ANGLES[0] and "m_n_target" not in self.inputs:
            forms = ("I", "II")
        for form in forms:
            try:
                heads += self._heads_for(form, self.outlines.at(form == "III"))
            except CaseError as error:
                errors.append(error)
        if not heads:
            raise errors[0]
        return heads

    def _heads_for(self, form: str, outline: Outline) -> Iterator[_Contender]:
        inputs, values = self.inputs, outline.values
        m_n, beta_n, R = values["m_n"], values["beta_n"], values["R"]
        common = outline.objections + form_objections(values, form)
        high = appendix2.ratio_range(form, beta_n, m_n)[1]
        # The tooth is no shallower than its dedendum and the least addendum that any K_a leaves.
        shallowest = 0.9 * (2 * values["h_a_coef"] + values["c_coef"]) * m_n
        sizes = (inputs["d0"],) if "d0" in inputs else inputs.get("d0_stock", DIAMETERS)
        usable = [d0 for d0 in sizes if _RATIOS[0] <= R / d0 <= _RATIOS[1]]
        for d0 in usable or [min(sizes, key=lambda d0: abs(math.log(max(R, 1e-4) / d0 / high)))]:
            # A head holds back only a face that item 7.1 sets.
            most = widest_face(form, d0, inputs["beta_n"]) if "b_limit" in values else None
            widest = min(values["b"], most or math.inf)
            certain = [it for it in common if it.weight != Weight.FAILURE]
            certain += head_objections(values if widest == values["b"] else values | {"b": widest}, form, d0)
            if (depth := greatest_depth(d0, inch_head(form, d0, beta_n))) and depth < shallowest:
                certain.append(warning("head_depth", shallowest / depth - 1))
            standing = standing_of(form, d0, values)
            yield _Contender(rank_of(certain, standing), form, d0, widest, standing)

    def _design(self, head: _Contender, b: float, x_tau1: float | None) -> Design:
        key = head.form, head.d0, b, x_tau1
        if key not in self._designs:
            form_III = head.form == "III"
            choice = Choice(head.form, head.d0, self.outlines.is_narrow(form_III), b=b, x_tau1=x_tau1)
            outline = self.outlines.at(form_III, b, x_tau1)
            objections, K_a, rack_radius = forecast(self.inputs, outline, head.form, head.d0)
            choice = replace(choice, rack_radius=rack_radius)
            varied = b != head.widest or x_tau1 is not None
            if K_a and K_a != (self.inputs.get("K_a1", outline.K_a[0]), self.inputs.get("K_a2", outline.K_a[1])):
                choice, varied = replace(choice, K_a1=K_a[0], K_a2=K_a[1]), True
            self._designs[key] = Design(head, choice, outline, K_a, objections, b / head.widest, varied)
        return self._designs[key]

    def _best_on(self, head: _Contender) -> Design:
        """Vary b, and then x_τ1 with it, for as long as the design is not sound."""
        widths = [head.widest, *(b for b in self.outlines.widths(head.form == "III") if b < head.widest)]
        best = self._design(head, head.widest, None)
        if best.weight < Weight.SERIOUS:
            return best
        for x_tau1 in self.outlines.thicknesses(head.form == "III"):
            wide, narrow = self._design(head, widths[0], x_tau1), self._design(head, widths[-1], x_tau1)
            best = min(best, self._best_width(wide, narrow, widths), key=_troubles)
            if not _thickness_may_mend(best) or (x_tau1 is None and _is_hopeless(wide) and _is_hopeless(narrow)):
                break
        return best

    def _best_width(self, wide: Design, narrow: Design, widths: list[float]) -> Design:
        """Return the widest design that has only the objections that hold at both ends of the range of b."""
        lasting = _heavy(wide) & _heavy(narrow)
        if _heavy(wide) == lasting or narrow.weight == Weight.UNDEFINED == wide.weight:
            return wide
        tried = []
        if not any(weight >= Weight.FAILURE for weight, _, _ in lasting):
            for b in widths[1:-1]:
                tried.append(self._design(wide.head, b, wide.choice.x_tau1))
                if _heavy(tried[-1]) <= lasting:
                    break
        return min(wide, *tried, narrow, key=_troubles)


def _key(choice: Choice) -> tuple[str, float, float, float | None]:
    assert choice.b is not None
    return choice.form, choice.d0, choice.b, choice.x_tau1


def _heavy(design: Design) -> set[tuple[Weight, str, int]]:
    return {(it.weight, it.id, it.gear) for it in design.objections if it.weight >= Weight.SERIOUS}


def _troubles(design: Design) -> list[Weight]:
    """A value is moved only to be rid of an objection, never to lessen one: so ties go to the earlier design."""
    return sorted((weight for weight, _, _ in _heavy(design)), reverse=True)


def _thickness_may_mend(design: Design) -> bool:
    return any(rule not in _NOT_OF_THE_THICKNESS for _, rule, _ in _heavy(design))


def _is_hopeless(design: Design) -> bool:
    return any(it.id in _OF_THE_ROOT and it.excess > _WITHIN_REACH for it in design.objections)


def _is_close(sheet: Sheet) -> bool:
    for check in sheet.checks.values():
        limits = [limit for limit in (check.low, check.high) if limit is not None]
        if check.value is not None and limits:
            gap = min(abs(check.value - limit) for limit in limits)
            scale = limits[-1] - limits[0] or abs(limits[0])
            if gap < _CLOSE * scale if check.rule_id in _SENSITIVE else 0 < gap < 0.002:
                return True
    return False
