"""A designed sheet's drawing, typed back in check mode."""

import gostreport
from gostreport.calc.drawing import Callout
from gostreport.calc.rows import Value, Word
from gostreport.cases.parse import parse_case
from gostreport.standards import STANDARDS
from gostreport.standards.gost19326.tables.table1 import SIZES

#: Everything in [drawing] and nothing in [gear]; or the inputs in [gear] as well.
STYLES = ("drawing", "gear")


def drawn(case):
    """Return the sheet of a design, and the values of its drawing tables and sketches as they are printed."""
    parsed = parse_case(case)
    sheet = parsed.trial()
    drawings = parsed.standard.drawings(sheet)
    cells = [entry.value for table in drawings.tables for part in table.parts for entry in part]
    for figure in drawings.figures:
        cells += [it.label if isinstance(it, Callout) else it.value for it in figure.annotations]
    cells = [cell for cell in cells if isinstance(cell, Value | Word) and cell.value is not None]
    return sheet, {cell.id: cell.print("en") for cell in cells}


def check_case(design, drawing, style):
    """`gear` copies every input that the drawing has into [gear], as an engineer would."""
    keys = (field.key for field in STANDARDS[design["standard"]].fields if style == "gear")
    gear = {key: drawing[key] for key in keys if key in drawing and key not in SIZES}
    return design | {"mode": "check", "gear": gear, "drawing": drawing}


def objections(case):
    """Return the ids of the values that differ from the drawing, and of the inputs that contradict each other."""
    try:
        checks = parse_case(case).trial().checks.values()
    except gostreport.CaseError as error:
        return [problem.field for problem in error.problems]
    return [it.id for it in checks if it.status == "fail" and (it.compared or it.rule_id.endswith("_agrees"))]


def status_of(case, id):
    """Return what the sheet makes of one value of the drawing."""
    return parse_case(case).trial().checks[f"drawing_{id}"].status


def worst_difference(design_sheet, case):
    """Return the greatest difference in any dimension that is marked for the drawing, in mm, with its id."""
    sheet = parse_case(case).trial()
    cells = [cell for row in design_sheet.rows() if row.role == "drawing" and not row.superseded for cell in row.cells]
    lengths = [it for it in cells if isinstance(it, Value) and it.fmt.unit == "mm" and it.id in case["drawing"]]
    return max((abs(float(sheet[it.id]) - float(it)), it.id) for it in lengths)


def slips(design_sheet, drawing):
    """Yield each length of the drawing with a drawing in which it is 0.1 mm off, up and down in turn."""
    lengths = [id for id in drawing if isinstance(cell := design_sheet.cells.get(id), Value) and cell.fmt.unit == "mm"]
    for index, id in enumerate(lengths):
        value = float(drawing[id].replace("−", "-"))
        yield id, drawing | {id: round(value + (0.1 if index % 2 or value < 1 else -0.1), 6)}
