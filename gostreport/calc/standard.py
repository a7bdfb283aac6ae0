"""What a standard tells the rest of the program: its fields, its terms and how to calculate."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from gostreport.base.errors import Problem
from gostreport.base.text import ChoiceValue, Key, Symbol, Text, in_both, joined, uncapitalised
from gostreport.calc.as_drawn import Findings, Opposites, Tolerances
from gostreport.calc.checks import Changes, Check, Rule
from gostreport.calc.drawing import Drawings, DrawingTable, WorkingDrawing
from gostreport.calc.expr import Expr
from gostreport.calc.formats import SECONDS
from gostreport.calc.rows import Row, Term
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import SET_TO, statement
from gostreport.calc.units import UNIT_NAMES

# What people write in a case that is none of its keys: a textbook's symbols, and lines that only repeat the inputs.


class Alias(NamedTuple):
    """Labels, with semicolons between them, that mean one thing. They are never read, only explained.

    `id` is the input or the result that is the very same quantity, if there is one. `advice` says what to give instead.
    """

    labels: str
    id: str = ""
    advice: Text | None = None


class Restatement(NamedTuple):
    """A line of a printed table that follows from the inputs, such as the wheel's hand. It must agree with them."""

    key: str
    #: With semicolons between them.
    labels: str
    #: The inputs that each value stands for. A value is a choice, or the number of a standard that the text names.
    meanings: Mapping[str, Mapping[str, Any]]
    #: What to do with any other value.
    otherwise: Text
    #: Whether it stands in for inputs that are not given. If not, it names their defaults.
    sets: bool = False


# How a standard's fields are arranged in the browser form, and what the form plots.


class FieldGroup(NamedTuple):
    """A folding group, and the space-separated keys of its fields. A key that the standard lacks is passed over."""

    title: Text
    keys: str
    #: Whether it is offered only for an existing pair.
    check_mode: bool = False
    unfolded: bool = False


class Axis(NamedTuple):
    """A field that the plot varies, and the range that is worth showing for a sheet."""

    key: str
    span: Callable[[Sheet], tuple[float, float]]
    #: The most values that are tried. Each costs a calculation.
    steps: int
    #: The fields that say the same in another way. A cell empties them.
    replaces: tuple[str, ...] = ()


class Plot(NamedTuple):
    """The verdict over two fields; or over one, with the values that `curves` names drawn on it."""

    title: Text
    x: Axis
    y: Axis | None = None
    curves: tuple[str, ...] = ()


class FormLayout(NamedTuple):
    """The keys in `first` stand with the required fields. A field that is named nowhere goes into a last group."""

    first: str = ""
    groups: tuple[FieldGroup, ...] = ()
    plot: Plot | None = None
    #: Of a request to `suggest`: the keys that stand first, and those whose example is taken when they are not given.
    request_first: str = ""
    usual: str = ""
    #: A drawing's rows, in its own order. `z1/z2` is a row with a cell for each gear, and `/W2` the wheel's.
    drawing: tuple[FieldGroup, ...] = ()
    #: What can be measured on a worn pair.
    measured: tuple[FieldGroup, ...] = ()
    #: The texts of an example of each, by the names of their fields, with a point for the decimal mark.
    drawing_example: Mapping[str, str] = {}
    measured_example: Mapping[str, str] = {}


# How a standard's rules and formulas differed in earlier releases. `verify` judges their sheets by it.


@dataclass(frozen=True)
class RuleChange:
    """Checks whose limit, severity or reach changed in `release`.

    For an earlier sheet today's checks with these ids are taken off, and `former` makes them as they were. `rows` are
    ids that existed before, but now appear where they did not.
    """

    release: str
    checks: tuple[str, ...]
    as_it_was: Callable[[Sheet, Mapping[str, Any]], None]
    rows: tuple[str, ...] = ()

    def former(self, sheet: Sheet, inputs: Mapping[str, Any]) -> None:
        """Make the checks as they were, from the inputs that the tables were filled with."""
        self.as_it_was(sheet, sheet.fitted_inputs or inputs)


@dataclass(frozen=True)
class Erratum:
    """A row that every version before `release` computed wrongly: the formula that they used, and what was wrong."""

    release: str
    row: str
    former: Callable[[Sheet], Expr]
    reason: Text


# The standard itself.

Kind = Literal["count", "number", "length", "lengths", "microns", "angle", "torque", "choice", "flag", "text", "date"]

#: A case's checked `[gear]` table: only the given keys, in mm, degrees and N·m.
Inputs = Mapping[str, Any]
#: Its `[drawing]` table: the values of an existing pair, by their ids.
DrawnValues = Mapping[str, Any]
#: Its `[pinion]` or `[wheel]` table: only the given keys, in mm.
Body = Mapping[str, Any]
#: A record's values by their ids.
Values = Mapping[str, Any]


class ListKey(Text):
    """A list that has no symbol, such as the heads in stock. Advice gives its key, and a page its name."""

    __slots__ = ("name",)

    def __init__(self, key: str, name: Text) -> None:
        super().__init__("{key}", "{key}", key=Key(key))
        # A field's name ends in its unit, after a comma.
        self.name = in_both(lambda lang: uncapitalised(name).say(lang).partition(",")[0])


@dataclass(frozen=True)
class Field:
    """One key of a case. `low` and `high` are included; `example` is its TOML value in a new case."""

    key: str
    kind: Kind
    name: Text
    symbol: str = ""
    low: float | None = None
    high: float | None = None
    choices: tuple[str, ...] = ()
    required: bool = False
    example: str = ""
    #: Whether a new case sets it, rather than showing it as a comment.
    starter: bool = False
    #: Whether a text may have several paragraphs. A blank line parts them in its value.
    paragraphs: bool = False
    #: For a list whose every item counts: the most that it may have.
    most_items: int | None = None
    #: Each of `choices` as advice words it. A Russian phrase must be the same as a subject and as an object.
    phrases: tuple[Text, ...] = ()

    @property
    def label(self) -> str | Text:
        """What a sentence calls it: its symbol, or else its key."""
        if self.symbol:
            return Symbol(self.symbol)
        return ListKey(self.key, self.name) if self.kind == "lengths" else Key(self.key)

    def allows(self, value: float) -> bool:
        """Whether a number is within its limits."""
        return (self.low is None or self.low <= value) and (self.high is None or value <= self.high)

    def setting(self, value: Any) -> Text:
        """Return the field with a value, for a sentence: `b = 90 mm`, `tooth form II`."""
        if self.phrases:
            return self.phrases[self.choices.index(value)]
        said: object = value
        if self.kind == "angle":
            said = in_both(lambda lang: SECONDS.fitting(value).print(value, lang, trim=True))
        elif self.kind in ("length", "lengths", "torque"):
            numbers = joined(value if self.kind == "lengths" else [value])
            said = joined((numbers, UNIT_NAMES["N*m" if self.kind == "torque" else "mm"]), "\u00a0")
        elif isinstance(value, str | bool):
            said = ChoiceValue(json.dumps(value, ensure_ascii=False))
        return statement(self.label, "=", said, space="\u00a0", word=SET_TO)


class Candidate(NamedTuple):
    """A pair worth calculating: a label fit for a file's name, its case's `[gear]`, and its points. Fewer is better."""

    label: str
    inputs: Inputs
    demerit: float


class Shortlist(NamedTuple):
    """The candidates within a request's limits, in any order, and a note on how they were picked."""

    candidates: list[Candidate]
    note: Text


class Column(NamedTuple):
    """One value in the row of a suggested pair, as data and as it is printed."""

    key: str
    title: Text
    value: Any
    text: Text


@dataclass(frozen=True)
class Suggester:
    """How a standard goes from a request, such as a ratio and a size, to cases. The command and the form follow it."""

    #: The keys of a request, and the rules between them.
    fields: tuple[Field, ...]
    validate: Callable[[Inputs, frozenset[str]], Iterable[Problem]]
    #: Takes the request, and a function that calculates any case's `[gear]`.
    shortlist: Callable[[Inputs, Callable[[Inputs], Sheet]], Shortlist]
    #: Takes a candidate's sheet, which fails no check, and the request.
    columns: Callable[[Sheet, Inputs], Iterable[Column]]
    #: Changes of a request that found nothing, the mildest first. Each is tried before it is offered.
    relax: Callable[[Inputs], Iterable[Changes]]


class Miss(NamedTuple):
    """A measurement beside a design's value. It may be `error` off, and `wear` less; `text` is the difference."""

    id: str
    symbol: Text
    measured: float
    computed: float
    error: float
    wear: float
    text: Text


class Recovered(NamedTuple):
    """A design that has all the measurements: a label fit for a file's name, its `[gear]`, and its row."""

    label: str
    inputs: Inputs
    columns: tuple[Column, ...]
    misses: tuple[Miss, ...]


class Recovery(NamedTuple):
    """The designs that fit, the likeliest first, and what must be said of them."""

    designs: Sequence[Recovered]
    notes: Sequence[Text]
    #: Whether the first is much likelier than the rest.
    is_distinct: bool = False
    #: The ids of the value that would best tell them apart, and of the measurements that seem wrong.
    measure_next: str | None = None
    repeat: Sequence[str] = ()


class Identifier(NamedTuple):
    """How a standard goes from `[gear]` and `[measured]` to designs. `recover` also takes the errors, and the wear."""

    validate: Callable[[Inputs, DrawnValues], Iterable[Problem]]
    recover: Callable[[Inputs, DrawnValues, Mapping[str, float], float | None], Recovery]


@dataclass(frozen=True)
class CheckMode:
    """How a standard takes an existing pair, changing nothing that is given.

    Each function is like the standard's own, but also gets the case's `[drawing]`, to which the missing inputs are
    fitted. `calculate` gets its tolerances too, and returns what the fit found of its values.
    """

    validate: Callable[[Inputs, frozenset[str], DrawnValues], Iterable[Problem]]
    calculate: Callable[[Sheet, Inputs, DrawnValues, Tolerances], Findings]
    identify: Identifier
    alerts: Callable[[Sheet, Inputs], Iterable[Text]] = lambda sheet, inputs: ()


@dataclass(frozen=True)
class Drafter:
    """How a standard draws one gear: the keys of a body, the rules between them, and the drawing itself.

    A problem's field is a bare key of the body. `draw` raises `CaseError` for a body that does not suit the teeth.
    """

    fields: tuple[Field, ...]
    validate: Callable[[Body], Iterable[Problem]]
    draw: Callable[[Sheet, Inputs, int, Body, DrawingTable], WorkingDrawing]


@dataclass
class GearChange:
    """How a new gear differs from the old one, from the gravest kind down."""

    #: Why it does not mesh with the old mate.
    mesh: list[Text] = field(default_factory=list)
    #: Why it needs other room in the housing.
    room: list[Text] = field(default_factory=list)
    #: What else makes it another part.
    shape: list[Text] = field(default_factory=list)
    #: What differs, and stands in the way of nothing.
    remarks: list[Text] = field(default_factory=list)


@dataclass(frozen=True)
class Interchange:
    """How a standard holds a changed gear against the old one. Each function takes the old values and the new ones."""

    gear: Callable[[Values, Values, int], GearChange]
    #: Why the axes no longer lie as they did.
    axes: Callable[[Values, Values], list[Text]]
    #: Inputs of which one may give the new case the old teeth, the likeliest first.
    keepers: Callable[[Values, Values], Iterable[tuple[str, Any]]]
    #: The sizes that a gear's drawing has outside its table, by their ids without 1 or 2.
    blank: tuple[str, ...]


#: Yields the changes of a case that may mend one check of its sheet, the likeliest first.
Proposer = Callable[[Check], Iterable[Changes]]


@dataclass(frozen=True, eq=False)
class Standard:
    """A calculation method.

    `validate` gets the fields that were read without error and the keys of all that were given, and finds
    what is wrong between them. `calculate` fills a sheet for a case that has no problems.
    """

    id: str
    subject: Text
    task: Text
    fields: tuple[Field, ...]
    terms: Mapping[str, Term]
    rules: Mapping[str, Rule]
    validate: Callable[[Inputs, frozenset[str]], Iterable[Problem]]
    calculate: Callable[[Sheet, Inputs], None]
    #: The ids of the main dimensions, for the first page; a pair's id without its 1 or 2.
    summary: tuple[str, ...]
    drawings: Callable[[Sheet], Drawings]
    drafter: Drafter
    interchange: Interchange
    #: The section of the standard that holds its main tables.
    tables_section: int
    #: The other standards that its sheets may name without a year, each with its year.
    other_standards: tuple[str, ...]
    #: The ids of the values that the program chooses unless the case gives them. A later release may choose otherwise.
    choices: tuple[str, ...] = ()
    rule_changes: tuple[RuleChange, ...] = ()
    errata: tuple[Erratum, ...] = ()
    form_layout: FormLayout = field(default_factory=FormLayout)
    #: The checks that gears in production often break. A new case shows how to accept them.
    often_accepted: tuple[str, ...] = ()
    #: What the first page must say of a finished sheet's checks, once it is known which are accepted.
    alerts: Callable[[Sheet, Inputs], Iterable[Text]] = lambda sheet, inputs: ()
    check_mode: CheckMode | None = None
    #: Adds the tolerances to a sheet that either mode has filled. No choice depends on them, so no search has them.
    add_tolerances: Callable[[Sheet, Inputs], None] = lambda sheet, inputs: None
    #: What a drawing may have that the sheet has no row for, such as the wheel's shift.
    opposites: Opposites = field(default_factory=dict)
    #: Makes the `Proposer` of a sheet. `remedies` tries its changes, and offers those that work.
    proposer: Callable[[Sheet, Inputs], Proposer] | None = None
    suggester: Suggester | None = None
    aliases: tuple[Alias, ...] = ()
    restatements: tuple[Restatement, ...] = ()

    @property
    def title(self) -> Text:
        """The designation as it is printed."""
        number = self.id.removeprefix("GOST ")
        return Text(f"ГОСТ\u00a0{number}", f"GOST\u00a0{number}")

    def main_rows(self, sheet: Sheet) -> list[Row]:
        """Return the rows of the main dimensions that a sheet has."""
        ids = (id if id in sheet else f"{id}1" for id in self.summary)
        return [sheet.row_of(id) for id in ids if id in sheet]
