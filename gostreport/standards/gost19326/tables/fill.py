"""The whole calculation for one choice of tooth form and cutter head."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.tables import appendix1, appendix2, appendix6
from gostreport.standards.gost19326.tables.choice import Choice
from gostreport.standards.gost19326.tables.secondary_cutting import add_secondary_cutting
from gostreport.standards.gost19326.tables.table1 import add_inputs
from gostreport.standards.gost19326.tables.table2_gears import add_further_sizes, add_gears
from gostreport.standards.gost19326.tables.table2_pair import add_pair
from gostreport.standards.gost19326.tables.table3 import add_measurements
from gostreport.standards.gost19326.tables.table4 import add_quality


def fill_pair(sheet: Sheet, inputs: Inputs, choice: Choice) -> Sheet:
    """Compute as far as item 20, which settles R, m_n and β_n."""
    add_inputs(sheet, inputs)
    add_pair(sheet, inputs, choice)
    return sheet


def fill(sheet: Sheet, inputs: Inputs, choice: Choice) -> Sheet:
    """Compute every table."""
    fill_pair(sheet, inputs, choice)
    add_gears(sheet, inputs, choice)
    return fill_rest(sheet, inputs, choice)


def fill_rest(sheet: Sheet, inputs: Inputs, choice: Choice) -> Sheet:
    """Compute what follows table 2."""
    add_measurements(sheet, inputs)
    add_quality(sheet, inputs, choice)
    appendix2.add_ranges(sheet, choice.form)
    add_secondary_cutting(sheet)
    appendix6.add_tip_radius(sheet, inputs)
    sheet.section("reference", Text("Справочные величины", "Reference values"))
    add_further_sizes(sheet)
    appendix1.add_recommended_teeth(sheet)
    appendix1.add_equivalent_teeth(sheet)
    if "torque1" in inputs:
        appendix1.add_forces(sheet, inputs)
    return sheet
