"""What `verify` needs for the sheets of earlier releases. CONTRIBUTING.md says when to add to it."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.checks import at_most, between
from gostreport.calc.citations import OWN
from gostreport.calc.functions import greatest, minutes, mm
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Erratum, Inputs, RuleChange
from gostreport.standards.gost19326.tables.appendix2 import CONE_DISTANCE, HEADS, MODULE, check_head, ranges_of
from gostreport.standards.gost19326.tables.face_width import LIMIT_CHECKS, check_limits

CHOICES = ("form", "d0", "b", "x_n1", "x_tau1", "W2", "K", "K_a1", "K_a2", "rho_k0")

_NOT_MADE = Text("не проверялось", "this was not checked")


def _cutter_unchecked(sheet: Sheet, inputs: Inputs) -> None:
    sheet.finding("secondary_cutting", "skipped", "A2", _NOT_MADE)
    sheet.finding("tip_radius_blade", "skipped", "A6", _NOT_MADE)


def _item_23_required(sheet: Sheet, inputs: Inputs) -> None:
    if sheet.cells["form"].value != "II":
        return
    beta_n, most = float(sheet["beta_n"]), at_most(sheet["theta_f_sum"], minutes(900))
    if beta_n == 0:
        sheet.require("root_angle_sum", most, "2.23")
        return
    sheet.require("K_range", between(0, sheet["K"], 500), "2.23")
    if beta_n < 10:
        sheet.recommend("root_angle_sum", most, OWN)


def _depth_of_tabulated_heads(sheet: Sheet, inputs: Inputs) -> None:
    if head := HEADS.get(float(sheet["d0"])):
        sheet.recommend("head_depth", at_most(greatest(*sheet.values("h_e1 h_e2")), mm(head.depth)), OWN)


def _no_fine_form_III(sheet: Sheet, inputs: Inputs) -> None:
    form, (m_n, R, d0) = str(sheet.cells["form"].value), sheet.values("m_n R d0")
    for id, value, (low, high) in (("form_module", m_n, MODULE[form]), ("form_cone_distance", R, CONE_DISTANCE[form])):
        sheet.recommend(id, between(mm(low), value, mm(high)), "A2/1")
    if ranges := ranges_of(form, float(d0)):
        sheet.recommend("head_module", between(mm(ranges.m_n[0]), m_n, mm(ranges.m_n[1])), OWN)


def _no_inch_heads(sheet: Sheet, inputs: Inputs) -> None:
    check_head(sheet, str(sheet.cells["form"].value), None)


def _standard_width_only_if_claimed(sheet: Sheet, inputs: Inputs) -> None:
    check_limits(sheet, inputs, str(sheet.cells["form"].value))


_OF_THE_HEAD = ("head_cone_distance", "head_face_width", "head_module", "head_depth", "head_limits")
RULE_CHANGES = (
    RuleChange("1.1.0", ("secondary_cutting", "tip_radius_blade"), _cutter_unchecked),
    RuleChange("1.1.0", ("root_angle_sum", "K_range"), _item_23_required),
    RuleChange("1.1.0", ("head_depth",), _depth_of_tabulated_heads),
    RuleChange("1.1.0", ("form_module", "form_cone_distance", "head_module"), _no_fine_form_III),
    RuleChange("1.2.0", _OF_THE_HEAD, _no_inch_heads),
    RuleChange("1.2.0", (*LIMIT_CHECKS, "face_width_standard"), _standard_width_only_if_claimed),
)

ERRATA: tuple[Erratum, ...] = ()
