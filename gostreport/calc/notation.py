"""How a formula is written out: where parentheses and signs go. Subclasses give the pieces their form."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from enum import IntEnum
from typing import Generic, TypeVar

from gostreport.base.text import Lang, decimal
from gostreport.calc.checks import Condition
from gostreport.calc.expr import Call, Constant, Expr, Negative, Power, Product, Quotient, Sum
from gostreport.calc.memo import Memo
from gostreport.calc.rows import Pair, Value

T = TypeVar("T")

_RUSSIAN = {"tan": "tg", "cot": "ctg", "arctan": "arctg"}
_BARE_ARGUMENT = {"sin", "cos", "tan", "cot", "inv", "lg"}
_TIGHT_SIGNS = {"": " ", "·": "·", "/": "/", ";": "; "}


class Rank(IntEnum):
    """How tightly a written piece holds together."""

    SUM = 1
    SLASH = 2
    PRODUCT = 3
    FUNCTION = 4
    FRACTION = 5
    ATOM = 6


class Notation(ABC, Generic[T]):
    """Writes formulas in symbols, or with the numbers put in. With `gear` 0 a pair keeps its general symbol."""

    def __init__(self, lang: Lang, gear: int = 0, *, numbers: bool = False) -> None:
        self.lang, self.gear, self.numbers = lang, gear, numbers

    @abstractmethod
    def symbol(self, symbol: str, exponent: int | None = None) -> T:
        """A variable, perhaps raised to a power."""

    @abstractmethod
    def number(self, digits: str) -> T:
        """A printed number."""

    @abstractmethod
    def infix(self, left: T, sign: str, right: T) -> T:
        """Two pieces and the sign between them; an empty sign is a product written side by side."""

    @abstractmethod
    def prefix(self, sign: str, operand: T) -> T:
        """A piece after a sign."""

    @abstractmethod
    def parentheses(self, inner: T) -> T:
        """A piece in parentheses."""

    @abstractmethod
    def power(self, base: T, exponent: int) -> T:
        """A piece raised to a power."""

    @abstractmethod
    def function(self, name: str, exponent: int | None, argument: T, bare: bool) -> T:
        """A function's name and its argument, which is either bare or already in parentheses."""

    def fraction(self, above: T, below: T) -> T | None:
        """A stacked fraction, or None to have it written with a slash."""
        return None

    def radical(self, inner: T) -> T | None:
        """A root under a bar, or None to have it written as √(…)."""
        return None

    def write(self, expr: Expr) -> T:
        """Write a formula."""
        return self._write(expr, True)[0]

    def condition(self, condition: Condition) -> T:
        """Write an inequality."""
        less, greater = "<>" if condition.exclusive else "≤≥"
        written = self.write(condition.value)
        if condition.low and condition.high:
            written = self.infix(self.write(condition.low), less, written)
        elif condition.low:
            written = self.infix(written, greater, self.write(condition.low))
        return self.infix(written, less, self.write(condition.high)) if condition.high else written

    def _operand(self, expr: Expr, stack: bool, least: Rank) -> T:
        written, rank = self._write(expr, stack)
        return written if rank >= least else self.parentheses(written)

    def _write(self, expr: Expr, stack: bool) -> tuple[T, Rank]:
        # Half the nodes are leaves, so they go first.
        if isinstance(expr, (Value, Pair, Constant)):
            return self._leaf(expr)
        match expr:
            case Sum():
                left = self._write(expr.left, stack)[0]
                return self.infix(left, expr.sign, self._operand(expr.right, stack, Rank.SLASH)), Rank.SUM
            case Product():
                left = self._operand(expr.left, stack, Rank.PRODUCT)
                right = self._operand(expr.right, stack, Rank.PRODUCT)
                return self.infix(left, self._times(expr), right), Rank.PRODUCT
            case Quotient():
                return self._quotient(expr, stack)
            case Power():
                return self._power(expr, stack)
            case Negative():
                return self.prefix("−", self._operand(expr.operand, stack, Rank.PRODUCT)), Rank.SUM
        assert isinstance(expr, Call)
        return self._call(expr, stack, None)

    def _leaf(self, expr: Value | Pair | Constant) -> tuple[T, Rank]:
        if not (self.numbers or isinstance(expr, Constant)):
            return self.symbol(self._variable(expr).symbol), Rank.ATOM
        digits = self._digits(expr)
        return self.number(digits), Rank.SUM if digits.startswith("−") else Rank.ATOM

    def _variable(self, expr: Value | Pair) -> Value | Pair:
        return expr[self.gear] if isinstance(expr, Pair) and self.gear else expr

    def _digits(self, expr: Expr) -> str:
        if isinstance(expr, Constant):
            return expr.name or decimal(f"{expr.value:.10g}", self.lang) + ("°" if expr.unit == "deg" else "")
        value = expr[self.gear] if isinstance(expr, Pair) else expr
        assert isinstance(value, Value)
        return value.carried.print(float(value), self.lang, trim=True)

    def _times(self, product: Product) -> str:
        """Return no sign where the factors cannot be misread side by side."""
        if self.numbers:
            return "·"
        before, after = _edge(product.left, -1), _edge(product.right, 0)
        open_function = isinstance(before, Call) and before.name in _BARE_ARGUMENT
        if (isinstance(after, Constant) and not after.name) or isinstance(after, Quotient):
            return "·"
        return "·" if open_function and not isinstance(after, Call) else ""

    def _quotient(self, expr: Quotient, stack: bool) -> tuple[T, Rank]:
        if stack:
            stacked = self.fraction(self._write(expr.left, False)[0], self._write(expr.right, False)[0])
            if stacked is not None:
                return stacked, Rank.FRACTION
        above, below = self._operand(expr.left, False, Rank.PRODUCT), self._operand(expr.right, False, Rank.FUNCTION)
        return self.infix(above, "/", below), Rank.SLASH

    def _power(self, expr: Power, stack: bool) -> tuple[T, Rank]:
        base = _visible(expr.base)
        if isinstance(base, Call) and base.name in _BARE_ARGUMENT:
            return self._call(base, stack, expr.exponent)
        if isinstance(base, Value | Pair) and not self.numbers:
            return self.symbol(self._variable(base).symbol, expr.exponent), Rank.FRACTION
        return self.power(self._operand(base, stack, Rank.ATOM), expr.exponent), Rank.FRACTION

    def _call(self, call: Call, stack: bool, exponent: int | None) -> tuple[T, Rank]:
        first = call.argument
        if call.name == "′" and (self.numbers or isinstance(first, Constant)):
            digits = self._digits(first)
            return self.number(digits + "′"), Rank.SUM if digits.startswith("−") else Rank.ATOM
        if call.name in ("", "′"):
            return self._write(first, stack)
        written, rank = self._write(first, stack)
        if call.name == "√":
            radical = self.radical(written)
            return self.prefix("√", self.parentheses(written)) if radical is None else radical, Rank.FRACTION
        for argument in call.others:
            written = self.infix(written, ";", self._write(argument, stack)[0])
        name = _RUSSIAN.get(call.name, call.name) if self.lang == "ru" else call.name
        bare = call.name in _BARE_ARGUMENT and rank == Rank.ATOM
        return self.function(name, exponent, written if bare else self.parentheses(written), bare), Rank.FUNCTION


def _visible(expr: Expr) -> Expr:
    while isinstance(expr, Call) and expr.name in ("", "′"):
        expr = expr.argument
    return expr


def _edge(expr: Expr, end: int) -> Expr:
    """Return the first or the last factor of a product."""
    expr = _visible(expr)
    return _edge(expr.children()[end], end) if isinstance(expr, Product | Power) else expr


class PlainNotation(Notation[str]):
    """Formulas as one line of text, for the terminal and the record."""

    _in_symbols = Memo[str]()

    def write(self, expr: Expr) -> str:
        if self.numbers:
            return super().write(expr)
        key = expr.shape, self.lang, self.gear
        return self._in_symbols.get(key) or self._in_symbols.keep(key, super().write(expr))

    def symbol(self, symbol: str, exponent: int | None = None) -> str:
        return symbol + _raised(exponent)

    def number(self, digits: str) -> str:
        return digits

    def infix(self, left: str, sign: str, right: str) -> str:
        return left + (_TIGHT_SIGNS.get(sign) or f" {sign} ") + right

    def prefix(self, sign: str, operand: str) -> str:
        return sign + operand

    def parentheses(self, inner: str) -> str:
        return f"({inner})"

    def power(self, base: str, exponent: int) -> str:
        return base + _raised(exponent)

    def function(self, name: str, exponent: int | None, argument: str, bare: bool) -> str:
        return name + _raised(exponent) + (" " if bare else "") + argument


def _raised(exponent: int | None) -> str:
    return "" if exponent is None else str(exponent).translate(_SUPERSCRIPTS)


_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def is_substituted(value: Value) -> bool:
    """Whether a line of numbers adds anything to this value's formula, and all of its numbers exist."""
    if value.formula is None or not _visible(value.formula).children():
        return False
    variables: Sequence[Value] = [
        leaf[value.gear] if isinstance(leaf, Pair) else leaf
        for leaf in value.formula.leaves()
        if isinstance(leaf, Value | Pair)
    ]
    return bool(variables) and all(variable.value is not None for variable in variables)
