"""What `verify` needs for the sheets of earlier releases. CONTRIBUTING.md says when to add to it."""

from __future__ import annotations

from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Erratum, Inputs, RuleChange
from gostreport.standards.gost17744.tables.measurable import check_margin, check_spans, settle_spans

CHOICES = ("b", "z_n1", "z_n2")


def _both_spans_count(sheet: Sheet, inputs: Inputs) -> None:
    """Until 1.1.0 a span was checked even where the chord could take its place."""
    check_spans(sheet, *sheet.pairs("b_W"))
    check_margin(sheet, inputs, (1, 2))


def _no_room_for_anvils(sheet: Sheet, inputs: Inputs) -> None:
    """Until 1.2.0 it was enough that the two points of contact were on the face."""
    check_spans(sheet, *sheet.pairs("b_W"))
    settle_spans(sheet, inputs)


def had_both_sizes(sheet: Sheet, gear: int) -> bool:
    """Until 1.1.0 a drawing's table always gave the chord, and the span too if every check of it passed."""
    checks = (f"span_width{gear}", f"span_on_arc{gear}", "arc_margin")
    return all(id in sheet.checks and sheet.checks[id].status == "pass" for id in checks)


_OF_THE_SPAN = ("span_on_arc", "span_width", "arc_margin")
RULE_CHANGES = (
    RuleChange("1.1.0", _OF_THE_SPAN, _both_spans_count),
    RuleChange("1.2.0", _OF_THE_SPAN, _no_room_for_anvils),
)

ERRATA: tuple[Erratum, ...] = ()
