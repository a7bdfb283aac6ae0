"""The two layouts of a page. The builders, the stylesheets and the measuring of formulas all take sizes from here."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

MM_PER_PT = 25.4 / 72
#: In ems: the pitch of single-spaced lines of Times New Roman, and of Liberation Serif.
SINGLE_SPACING = 1.15


class Margins(NamedTuple):
    """From the edges of a framed page to its text, in mm. The page with the tall title block has its own."""

    left: float
    top: float
    bottom: float
    first_top: float
    first_bottom: float


class ComparedColumns(NamedTuple):
    """A comparison's least columns, in mm. Formulas stand under the names unless theirs can be this wide."""

    name: float
    formula: float
    symbol: float
    value: float


@dataclass(frozen=True)
class Layout:
    """Lengths are in mm, and type sizes in pt."""

    #: Whether the document has the parts and the wording that GOST R 2.105 asks for.
    strict: bool
    text_width: float
    margins: Margins
    body_size: float
    title_size: float
    #: Of a part's heading. One within a part has the body's size.
    heading_size: float
    table_size: float
    #: Of notes, and of a compact sheet's formulas in exact arithmetic, whose spare digits make long lines.
    small_size: float
    figure_size: float
    #: Of the title block's labels and names. Each is shrunk if its cell is too small.
    frame_size: float
    #: The pitch of lines, in ems: of paragraphs, and within tables.
    leading: float
    table_leading: float
    indent: float
    least_row: float
    #: A cell's padding on both sides, with its border.
    padding: float
    #: The widths of each kind of table's first columns. The others share the rest.
    columns: Mapping[str, tuple[float, ...]]
    compared: ComparedColumns

    def row_label(self, number: int) -> str:
        """Return a row's number as it stands before the name."""
        return f"{number}" if self.strict else f"{number}."

    def ems(self, column: float, *, small: bool = False) -> float:
        """Return the room in a column of this width, in ems of a table's type."""
        return (column - self.padding) / ((self.small_size if small else self.table_size) * MM_PER_PT)

    def millimetres(self, ems: float) -> float:
        """Return the width of the column that has this much room."""
        return ems * self.table_size * MM_PER_PT + self.padding


COMPACT = Layout(
    strict=False,
    text_width=177,
    margins=Margins(left=24, top=12, bottom=23, first_top=9, first_bottom=48),
    body_size=10.5,
    title_size=14,
    heading_size=12,
    table_size=9,
    small_size=8.25,
    figure_size=8.5,
    frame_size=8,
    leading=1.2,
    table_leading=1.15,
    indent=0,
    least_row=0,
    padding=2.8,
    columns={
        "summary": (92,),
        "inputs": (92, 50),
        "calculation": (49, 95),
        # It has no lines of numbers, so the names get their room.
        "main_results": (75, 69),
        "checks": (59, 48, 20, 26),
        "drawing": (65, 10, 35),
        "cases": (16, 71, 24, 66),
    },
    compared=ComparedColumns(name=38, formula=55, symbol=12, value=23),
)

STRICT = Layout(
    strict=True,
    text_width=177,
    # The top margin holds the line "Continuation of table", which must itself be 10 mm below the frame.
    margins=Margins(left=24, top=21, bottom=30.5, first_top=21, first_bottom=55.5),
    body_size=11,
    title_size=16,
    heading_size=13,
    table_size=11,
    small_size=10,
    figure_size=10,
    frame_size=10,
    leading=1.5 * SINGLE_SPACING,
    table_leading=1.5,
    indent=12.5,
    least_row=8,
    padding=2.8,
    columns={
        "summary": (92,),
        "inputs": (82, 57),
        "calculation": (47, 94),
        "main_results": (65, 76),
        "checks": (47, 49, 23, 27),
        # Its names keep to one line, or its rows of 8 mm would not fit on one page.
        "drawing": (107, 13, 57),
        "cases": (80, 28, 69),
        "references": (70,),
    },
    compared=ComparedColumns(name=45, formula=67, symbol=16, value=31),
)


def layout_of(fields: Mapping[str, Any]) -> Layout:
    """Return the layout that a `[document]` table asks for."""
    return STRICT if fields.get("layout") == "strict" else COMPACT
