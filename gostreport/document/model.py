"""A document: numbered parts that hold blocks. All its words are in one language, and ready to print.

The templates get these fields under the same names, so a field is never renamed: docs/templates.md lists them.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

from gostreport.base.errors import Problem
from gostreport.base.text import Lang, Prose, Symbol
from gostreport.calc.checks import Condition, Status, Verdict
from gostreport.calc.drawing import Figure
from gostreport.calc.notation import Notation
from gostreport.calc.rows import Value
from gostreport.cases.case import Computed
from gostreport.document.layout import Layout

T = TypeVar("T")


@dataclass(frozen=True)
class Formula:
    """`symbol = formula`, in symbols or with its numbers. With `gear` 0 it serves both gears, and has no indices."""

    value: Value
    symbol: str
    gear: int
    numbers: bool = False
    #: Words after it, where its numbers alone do not say which gear it is for.
    tag: str = ""

    def write(self, notation: Notation[T]) -> T:
        """Write it in a notation that has its `gear` and `numbers`."""
        assert self.value.formula
        written = notation.write(self.value.formula)
        if self.value.equation:
            return notation.infix(written, "=", notation.number("0"))
        return notation.infix(notation.symbol(self.symbol), "=", written)


@dataclass(frozen=True)
class ValueCell:
    """A printed value. `word` tells text, which may wrap, from a number; `gap` says why there is no number."""

    id: str
    symbol: Symbol
    text: str
    word: bool
    gap: str = ""


@dataclass(frozen=True)
class ParameterRow:
    """A parameter, its formulas and its values. `source` says where it came from, and `gaps` why it is undefined."""

    number: int
    name: Prose
    unit: str
    clause: str
    bold: bool
    symbol: Symbol
    formulas: Sequence[Formula]
    source: Prose
    gaps: Sequence[Prose]
    cells: Sequence[ValueCell]


@dataclass(frozen=True)
class CheckRow:
    """A check. `name` leaves out the gear if its group has both; `full_name` always has it."""

    id: str
    name: Prose
    full_name: str
    unit: str
    clause: str
    condition: Condition | None
    gear: int
    note: Prose
    value: str
    limit: str
    status: Status
    verdict: str


@dataclass(frozen=True)
class DrawingRow:
    """A line of a working drawing's table.

    The limit deviations follow the value, `upper` over `lower`; one that is zero is empty. Equal ones are in `value`.
    """

    name: Prose
    symbol: Symbol
    value: str
    upper: str = ""
    lower: str = ""


@dataclass(frozen=True)
class ReferenceRow:
    """A standard that the document names, and the numbers of the sections that name it."""

    designation: str
    places: str


@dataclass(frozen=True)
class CaseRow:
    """A case of a comparison."""

    name: str
    arithmetic: str
    verdict: Verdict
    verdict_text: str


@dataclass(frozen=True)
class ComparedRow:
    """A parameter with a column for each case. Each set of `variants` names the cases that use its formulas."""

    number: int
    name: Prose
    unit: str
    clause: str
    bold: bool
    variants: Sequence[tuple[str, Sequence[Formula]]]
    symbols: Sequence[Symbol]
    columns: Sequence[Sequence[ValueCell]]


@dataclass(frozen=True)
class ComparedCheck:
    """A check with a column for each case; None where the case does not have it."""

    id: str
    name: Prose
    unit: str
    clause: str
    columns: Sequence[CheckRow | None]


TableRow = ParameterRow | CheckRow | DrawingRow | CaseRow | ComparedRow | ComparedCheck | ReferenceRow
TableKind = Literal[
    "summary", "inputs", "calculation", "checks", "drawing", "cases", "compared", "compared_checks", "references"
]


@dataclass(frozen=True)
class RowGroup:
    """Rows that belong together, perhaps under a subheading."""

    title: Prose
    rows: Sequence[TableRow]


@dataclass(frozen=True)
class Table:
    """A numbered table. `widths` are those of its first columns, in mm; `small` sets its formulas in the small size."""

    kind: TableKind
    number: int
    title: str
    heads: Sequence[str]
    widths: Sequence[float]
    groups: Sequence[RowGroup]
    small: bool = False
    #: The key of the sheet's section that it shows.
    key: str = ""


@dataclass(frozen=True)
class Heading:
    """A heading within a part, with a number such as "4.2"."""

    number: str
    title: str
    kind: Literal["heading"] = "heading"

    @property
    def anchor(self) -> str:
        """What the contents call it."""
        return f"part-{self.number}"


@dataclass(frozen=True)
class Paragraph:
    """Sentences, after a bold `lead` if there is one.

    A legend stays with what follows it, and a remark follows a table. "given" lists values that later tables repeat.
    A notice is what the signer must not miss. A reference introduces the table or the figures after it, and stays with
    them. "own" are the engineer's own words.
    """

    text: Prose
    kind: Literal["text", "legend", "remark", "given", "notice", "reference", "own"] = "text"
    lead: str = ""
    #: Whether it heads the paragraphs after it, and so may not end a page.
    is_head: bool = False


@dataclass(frozen=True)
class VerdictBox:
    """The verdict's sentence, and a remark after it."""

    verdict: Verdict
    text: str
    remark: str = ""
    kind: Literal["verdict"] = "verdict"


@dataclass(frozen=True)
class ItemList:
    """Sentences under a bold title."""

    title: str
    lines: Sequence[Prose]
    kind: Literal["list"] = "list"


@dataclass(frozen=True)
class Illustration:
    """A numbered figure. The writer lays it out, and adds the scale to its caption."""

    number: int
    figure: Figure
    caption: Prose
    kind: Literal["figure"] = "figure"


@dataclass(frozen=True)
class ContentsLine:
    """A part (level 1) or a heading (level 2). The writer adds the page on which its `anchor` stands."""

    level: int
    number: str
    title: str
    anchor: str


@dataclass(frozen=True)
class Contents:
    """The table of contents."""

    lines: Sequence[ContentsLine]
    kind: Literal["contents"] = "contents"


@dataclass(frozen=True)
class ChangeSheet:
    """The record of changes. `shared_head` stands over the second to the fifth head; heads have soft hyphens."""

    heads: Sequence[str]
    shared_head: str
    widths: Sequence[float]
    rows: Sequence[Sequence[str]]
    kind: Literal["changes"] = "changes"


@dataclass(frozen=True)
class TitleSigner:
    """A place to sign on the title page. `role` is the key of its signature field; without one it is signed in ink."""

    role: str
    label: str
    position: str
    name: str


@dataclass(frozen=True)
class TitlePage:
    """Its fields, from the top down. `agreed` stands at the left, and `approved` at the right."""

    organization: str
    agreed: TitleSigner | None
    approved: TitleSigner
    product: str
    name: str
    designation: str
    authors: Sequence[TitleSigner]
    year: str
    #: Whether the product's name is so long that it needs smaller type and single spacing.
    is_long: bool = False


@dataclass(frozen=True)
class FormCell:
    """A cell that takes this many columns and rows. The writer fills a "page" or "pages" cell with that number."""

    text: str
    kind: Literal["head", "value", "page", "pages"] = "value"
    columns: int = 1
    rows: int = 1


@dataclass(frozen=True)
class FormTable:
    """A printed form, whose rows each divide its columns in their own way. It stays whole on one page."""

    widths: Sequence[float]
    rows: Sequence[Sequence[FormCell]]
    kind: Literal["form"] = "form"


Block = Heading | Paragraph | VerdictBox | ItemList | Illustration | Table | Contents | ChangeSheet | FormTable


@dataclass(frozen=True)
class Part:
    """A section. `key` names it for the templates. One whose `number` is 0 has none, and its title is centred."""

    key: str
    number: int
    title: str
    blocks: Sequence[Block]

    @property
    def anchor(self) -> str:
        """What the contents call it."""
        return f"part-{self.number or self.key}"


@dataclass(frozen=True)
class DrawnGear:
    """What a working drawing has beside its parts, which are its table and its requirements.

    The writer picks the paper and the scale: the smallest paper that holds the section at `least_scale` or more.
    """

    #: "pinion" or "wheel".
    gear: str
    section: Figure
    least_scale: float
    detail: Figure | None
    #: The title block's two cells that only a drawing has, and the roughness in the top right corner. Any may be empty.
    material: str
    mass: str
    roughness: str
    #: Whether some surfaces have a roughness of their own.
    has_other_roughness: bool
    #: What is doubtful or missing in the gear's body. These are for the developer, and are not printed.
    warnings: Sequence[Problem]


@dataclass(frozen=True)
class Document:
    """A sheet, a comparison, a certifying sheet, a drawing or a change notice. `fields` is its `[document]` table.

    The order is `title_page`, `front`, `parts`, the line that names the program, `annexes`, `back`. Only the strict
    layout has the first two. There each part of `back` begins a page, and so does whatever follows the contents.
    """

    kind: Literal["sheet", "comparison", "attestation", "drawing", "notice"]
    lang: Lang
    layout: Layout
    title: str
    standard: str
    fields: Mapping[str, Any]
    cases: Sequence[Computed]
    parts: Sequence[Part]
    annexes: Sequence[Part] = ()
    title_page: TitlePage | None = None
    front: Sequence[Part] = ()
    back: Sequence[Part] = ()
    #: What a certifying sheet or a notice has at the foot of each page, in place of a title block.
    foot: FormTable | None = None
    drawing: DrawnGear | None = None
    #: The document's own name, where the title block has it under the product's.
    name: str = ""
    #: The texts that a PDF carries beside its cases, by their files' names.
    attachments: Mapping[str, str] = field(default_factory=dict)

    @property
    def brief(self) -> bool:
        """Whether the lines of numbers and the auxiliary rows are left out."""
        return self.fields.get("detail") in ("brief", "summary")
