"""What a new case offers beside its inputs: values to compare with a drawing, and checks to accept."""

from __future__ import annotations

import json
import tomllib
from collections.abc import Iterator
from dataclasses import replace

from gostreport.calc.rows import Value
from gostreport.calc.standard import Field, Standard
from gostreport.cases.open_tables import TOLERANCE_FIELDS, open_field
from gostreport.cases.parse import parse_case


def open_examples(standard: Standard) -> dict[str, list[Field]]:
    """Return some fields of [drawing], [tolerance] and [accepted]. The drawing is that of the new case's own pair."""
    accepted = (open_field(standard.id, "accepted", id) for id in standard.often_accepted)
    return {
        "drawing": list(_dimensions(standard)),
        "tolerance": list(TOLERANCE_FIELDS),
        "accepted": [replace(field, example='""') for field in accepted if field],
    }


def _dimensions(standard: Standard) -> Iterator[Field]:
    lines = (f"{field.key} = {field.example}" for field in standard.fields if field.required or field.starter)
    sheet = parse_case({"standard": standard.id, "gear": tomllib.loads("\n".join(lines))}).trial()
    inputs = {field.key for field in standard.fields}
    for cell in (cell for row in sheet.rows() if row.role == "drawing" for cell in row.cells):
        field = open_field(standard.id, "drawing", cell.id)
        if field and isinstance(cell, Value) and cell.id not in inputs:
            text = cell.print("en")
            yield replace(field, example=json.dumps(text, ensure_ascii=False) if field.kind == "angle" else text)
