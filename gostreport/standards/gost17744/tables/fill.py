"""The whole calculation, in the standard's order."""

from __future__ import annotations

from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.gost17744.tables.appendices import add_gauges, add_mesh, add_simplified
from gostreport.standards.gost17744.tables.forces import add_forces
from gostreport.standards.gost17744.tables.measurable import add_measurability
from gostreport.standards.gost17744.tables.table1 import add_inputs, add_unchecked
from gostreport.standards.gost17744.tables.table2 import add_geometry, add_width
from gostreport.standards.gost17744.tables.table3 import add_measurements


def calculate(sheet: Sheet, inputs: Inputs) -> None:
    """Compute every table."""
    add_inputs(sheet, inputs)
    add_geometry(sheet, inputs)
    add_width(sheet, inputs)
    add_measurements(sheet, inputs)
    add_measurability(sheet, inputs)
    add_simplified(sheet, inputs)
    add_gauges(sheet)
    add_mesh(sheet)
    if "torque1" in inputs:
        add_forces(sheet, inputs)
    add_unchecked(sheet, inputs)
