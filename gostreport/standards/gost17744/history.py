"""What `verify` needs for the sheets of earlier releases. CONTRIBUTING.md says when to add to it."""

from __future__ import annotations

from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Erratum, Inputs, RuleChange
from gostreport.standards.gost17744.tables.measurable import check_margin, check_spans

CHOICES = ("b", "z_n1", "z_n2")


def _both_spans_count(sheet: Sheet, inputs: Inputs) -> None:
    """Until 1.1.0 a span was checked even where the chord could take its place."""
    check_spans(sheet)
    check_margin(sheet, inputs, (1, 2))


RULE_CHANGES = (RuleChange("1.1.0", ("span_on_arc", "span_width", "arc_margin"), _both_spans_count),)

ERRATA: tuple[Erratum, ...] = ()
