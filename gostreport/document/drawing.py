"""Each gear's working drawing, as a document under its own designation."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Lang, Prose, Text, said
from gostreport.calc.drawing import DrawingTable, WorkingDrawing
from gostreport.calc.standard import Body
from gostreport.cases.case import Case, Computed
from gostreport.document.layout import COMPACT
from gostreport.document.model import Document, DrawnGear, ItemList, Part, RowGroup, Table
from gostreport.document.revisions import fields_of
from gostreport.document.rows import drawing_row
from gostreport.document.title_block import TECH_CONTROLLER
from gostreport.document.wording import Wording
from gostreport.standards.bodies import BODY_TABLES, read_roughness
from gostreport.standards.drafting import DECIMALS
from gostreport.standards.drawing_tables import finished_drawings, known_hand

#: A drawing's PDF has these keywords, with "pinion" or "wheel". With the attached case they say which document it is.
KEYWORDS = "gostreport drawing {gear}"
#: What a drawing shares with its sheet. The title, the designation and the inventory numbers are the sheet's alone.
_SHARED_FIELDS = (
    "organization",
    "revision",
    "revision_date",
    "notice",
    "date",
    "letter",
    "developer",
    "checker",
    TECH_CONTROLLER,
    "norm_controller",
    "approver",
)
_REQUIREMENTS = Text("Технические требования", "Technical requirements")
_NO_DESIGNATION = Text(
    "не задано, поэтому у чертежа нет обозначения", "is not given, so the drawing has no designation"
)
_SHARED_DESIGNATION = Text(
    "это обозначение есть и у другого документа этой передачи; у каждого должно быть своё",
    "another document of this pair has the same designation; each needs its own",
)
_NO_HAND = Text(
    "не задано, а без направления линии зуба колесо не нарезать",
    "is not given, and the teeth cannot be cut without their hand",
)


def drawing_documents(computed: Computed, pinion: Body, wheel: Body, lang: Lang) -> tuple[Document, Document]:
    """Describe both drawings, or raise `CaseError` with the problems of both bodies."""
    documents, problems = [], list[Problem]()
    for gear, body in ((1, pinion), (2, wheel)):
        try:
            documents.append(drawing_document(computed, gear, body, lang))
        except CaseError as error:
            problems += error.problems
    if problems:
        raise CaseError(computed.case.source, problems)
    return documents[0], documents[1]


def drawing_document(computed: Computed, gear: int, body: Body, lang: Lang) -> Document:
    """Describe the pinion's (1) or the wheel's (2) drawing. A body that does not suit its teeth raises `CaseError`."""
    case, drawn = computed.case, _drawn(computed, gear, body)
    say = Wording(case.standard, lang, COMPACT)
    groups = [RowGroup(Prose(), [drawing_row(entry, lang) for entry in part]) for part in drawn.table.parts]
    table = Table("drawing", 1, drawn.table.title.say(lang), (), COMPACT.columns["drawing"], groups)
    requirements = ItemList(_REQUIREMENTS.say(lang), [say.sentence(line) for line in drawn.requirements])
    roughness = read_roughness(body["roughness"]) if "roughness" in body else None
    gear_data = DrawnGear(
        gear=BODY_TABLES[gear],
        section=drawn.section,
        least_scale=drawn.least_scale,
        detail=drawn.detail,
        material=body.get("material", ""),
        mass=said(float(body["mass"]), lang) if "mass" in body else "",
        roughness=roughness.say(lang) if roughness else "",
        has_other_roughness="flank_roughness" in body or "seat_roughness" in body,
        warnings=[*_gaps(computed, gear), *(_in_table(problem, gear) for problem in drawn.warnings)],
    )
    parts = [Part("parameters", 0, table.title, [table]), Part("requirements", 0, requirements.title, [requirements])]
    title, standard = drawn.name.say(lang), case.standard.title.say(lang)
    fields = drawing_fields(case, gear) | {"title": title}
    return Document("drawing", lang, COMPACT, title, standard, fields, [computed], parts, drawing=gear_data)


def stored_drawing(computed: Computed, gear: int, lang: Lang) -> Document:
    """Describe a gear's drawing with the body that its case has."""
    return drawing_document(computed, gear, computed.case.pinion if gear == 1 else computed.case.wheel, lang)


def table_and_requirements(document: Document) -> tuple[Table, ItemList]:
    """Return the two parts of a drawing."""
    (table,), (requirements,) = (part.blocks for part in document.parts)
    assert isinstance(table, Table) and isinstance(requirements, ItemList)
    return table, requirements


def drawing_fields(case: Case, gear: int) -> dict[str, Any]:
    """Return a drawing's own `[document]` table, but for its title."""
    of_sheet = fields_of(case)
    fields = {key: of_sheet[key] for key in _SHARED_FIELDS if key in of_sheet}
    if designation := case.inputs.get(f"designation{gear}"):
        fields["designation"] = designation
    return fields


def _gaps(computed: Computed, gear: int) -> Iterator[Problem]:
    """Find what a calculation can do without, and a drawing cannot."""
    case, key = computed.case, f"designation{gear}"
    if key not in case.inputs:
        yield Problem(f"gear.{key}", _NO_DESIGNATION)
    elif case.inputs[key] in (case.inputs.get(f"designation{3 - gear}"), case.document.get("designation")):
        yield Problem(f"gear.{key}", _SHARED_DESIGNATION)
    if not (known_hand(computed.sheet, gear) or case.inputs.get("herringbone")):
        yield Problem("gear.hand", _NO_HAND)


def _drawn(computed: Computed, gear: int, body: Body) -> WorkingDrawing:
    case, drafter = computed.case, computed.case.standard.drafter
    problems = list(drafter.validate(body))
    try:
        if not problems:
            return drafter.draw(computed.sheet, case.inputs, gear, body, _table(computed, gear))
    except CaseError as error:
        problems += error.problems
    raise CaseError(case.source, [_in_table(problem, gear) for problem in problems])


def _table(computed: Computed, gear: int) -> DrawingTable:
    inputs = {"decimals": DECIMALS, **computed.case.inputs}
    return finished_drawings(computed.case.standard, computed.sheet, inputs, with_tolerances=True).tables[gear - 1]


def _in_table(problem: Problem, gear: int) -> Problem:
    return replace(problem, field=".".join(filter(None, (BODY_TABLES[gear], problem.field))))
