"""The rows of a sheet: the numbers and words that they hold, and the terms that name them."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Final, Literal, NamedTuple

from gostreport.base.text import Lang, Text
from gostreport.calc.expr import Expr
from gostreport.calc.formats import COUNT, Format
from gostreport.calc.units import UNIT_NAMES, common_unit, pint_unit

# What rows hold: numbers, which later formulas use as variables, and words.


@dataclass(frozen=True)
class Gap:
    """Why a value is undefined: the symbol whose formula broke first, and how."""

    symbol: str
    reason: Text

    @property
    def text(self) -> Text:
        """The cause as a phrase."""
        phrase = Text("${symbol}$ не вычисляется: {reason}", "${symbol}$ cannot be computed: {reason}")
        return phrase.fill(symbol=self.symbol, reason=self.reason)


class Undefined(Exception):
    """A formula met a variable that has no value."""

    def __init__(self, gap: Gap) -> None:
        super().__init__(gap)
        self.gap = gap


class Value(Expr):
    """A named number. Without a value it has a gap; without a formula it was given or chosen."""

    __slots__ = ("carried", "equation", "fmt", "formula", "gap", "gear", "id", "symbol", "trim", "value")

    def __init__(self, id: str, symbol: str, fmt: Format, value: float | None = None, gear: int = 0) -> None:
        self.id, self.value, self.gear = id, value, gear
        # These two are final, since they go into the shape of every formula that uses the value.
        self.symbol: Final = symbol
        self.fmt: Final = fmt
        self.shape = symbol, fmt.unit
        #: The precision with which later formulas print it.
        self.carried = fmt
        self.formula: Expr | None = None
        #: Whether the value is the root of `formula` = 0, rather than its result.
        self.equation = False
        self.gap: Gap | None = None
        self.trim = False

    def evaluate(self, gear: int) -> float:
        if self.value is None:
            assert self.gap
            raise Undefined(self.gap)
        return self.value

    def find_unit(self) -> Any:
        return pint_unit(self.fmt.unit)

    def print(self, lang: Lang) -> str:
        """Return the number as the value column shows it."""
        return "—" if self.value is None else self.fmt.print(self.value, lang, trim=self.trim)

    def say(self, lang: Lang) -> str:
        """Return the number with its unit, for a sentence."""
        unit = UNIT_NAMES.get(self.fmt.unit) if self.value is not None else None
        return f"{self.print(lang)}\u00a0{unit.say(lang)}" if unit else self.print(lang)


class Pair(Expr):
    """The pinion's and the wheel's value of one parameter. In a formula it stands for either gear."""

    __slots__ = ("members", "symbol")

    def __init__(self, symbol: str, pinion: Value, wheel: Value) -> None:
        self.symbol, self.members = symbol, (pinion, wheel)
        self.shape = symbol, pinion.shape, wheel.shape

    def __getitem__(self, gear: int) -> Value:
        if gear not in (1, 2):
            raise TypeError(f"{self.symbol} is a pair: use it in a pair row, or pick gear 1 or 2")
        return self.members[gear - 1]

    def evaluate(self, gear: int) -> float:
        return self[gear].evaluate(gear)

    def find_unit(self) -> Any:
        return common_unit(*(it.find_unit() for it in self.members))


@dataclass
class Word:
    """A result that is no number, such as the hand of a spiral. `value` is what the record stores."""

    id: str
    symbol: str
    value: str | bool
    text: Text

    def print(self, lang: Lang) -> str:
        """Return the word as the value column shows it."""
        return self.text.say(lang)

    say = print


def indexed(symbol: str, gear: int) -> str:
    """Add a gear's index to a symbol: d_e → d_e1, z → z_1."""
    if not (gear and symbol):
        return symbol
    return f"{symbol}{gear}" if "_" in symbol else f"{symbol}_{gear}"


# The rows of a sheet, and the terms that name them.

#: A drawing's parameters are bold; the auxiliary ones are left out of a brief sheet.
Role = Literal["drawing", "main", "auxiliary"]
#: Where a value came from: a formula, the case, a table or rule of the standard, or the program's choice.
Origin = Literal["formula", "case", "standard", "program"]


@dataclass(frozen=True)
class Term:
    """A parameter's symbol, its unit and precision, and its name.

    A symbol is plain text: what follows `_` is the subscript, as in `h′_fe`, `s̄_c` or `h*_a`.
    """

    symbol: str
    fmt: Format
    ru: str
    en: str
    role: Role = "main"

    @cached_property
    def name(self) -> Text:
        """The name in both languages."""
        return Text(self.ru, self.en)


def word_term(ru: str, en: str, role: Role = "main") -> Term:
    """Return the term of a row that holds words."""
    return Term("", COUNT, ru, en, role)


@dataclass(slots=True)
class Row:
    """One parameter: a single cell, or the pinion's and the wheel's."""

    key: str
    name: Text
    symbol: str
    role: Role
    clause: str
    origin: Origin
    cells: tuple[Value | Word, ...]
    note: Text | None = None
    #: Whether a later row refines this one.
    superseded: bool = False


@dataclass
class Group:
    """The rows under one subheading, which may be absent."""

    title: Text | None
    rows: list[Row] = field(default_factory=list)


@dataclass
class Section:
    """One table of the sheet. The one whose key is "input" holds the input data."""

    key: str
    title: Text
    groups: list[Group] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)


class RunnerUp(NamedTuple):
    """A design that came next: the keys that pin it, the checks that it would not meet, and a sentence with both."""

    changes: dict[str, str | float]
    objections: list[str]
    text: Text


@dataclass(frozen=True)
class Refinement:
    """A value that a rule of the standard replaced."""

    name: Text
    clause: str
    old: Value
    new: Value
