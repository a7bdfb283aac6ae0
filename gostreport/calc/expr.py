"""Expression trees: one tree gives a row's value, its formula and its line of numbers."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import Any

from gostreport.base.text import Text
from gostreport.calc.formats import Format
from gostreport.calc.units import Unit, UnitError, magnitude, quantity


class MathError(ArithmeticError):
    """A formula has no value for these numbers."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


class Expr:
    """A node of a formula."""

    __slots__ = ()

    def evaluate(self, gear: int, units: bool) -> Any:
        """Return a pint quantity, or a float where there is no unit or `units` is off.

        `gear` (1 or 2) picks a member of each pair in the formula.
        """
        raise NotImplementedError

    def __float__(self) -> float:
        return float(self.evaluate(0, False))

    def children(self) -> tuple[Expr, ...]:
        """Return the operands."""
        return ()

    def leaves(self) -> Iterator[Expr]:
        """Yield the constants and variables, left to right."""
        children = self.children()
        if not children:
            yield self
        for child in children:
            yield from child.leaves()

    def __add__(self, other: Operand) -> Expr:
        return Sum(self, "+", node(other))

    def __radd__(self, other: float) -> Expr:
        return Sum(node(other), "+", self)

    def __sub__(self, other: Operand) -> Expr:
        return Sum(self, "−", node(other))

    def __rsub__(self, other: float) -> Expr:
        return Sum(node(other), "−", self)

    def __mul__(self, other: Operand) -> Expr:
        return Product(self, node(other))

    def __rmul__(self, other: float) -> Expr:
        return Product(node(other), self)

    def __truediv__(self, other: Operand) -> Expr:
        return Quotient(self, node(other))

    def __rtruediv__(self, other: float) -> Expr:
        return Quotient(node(other), self)

    def __pow__(self, exponent: int) -> Expr:
        return Power(self, exponent)

    def __neg__(self) -> Expr:
        return Negative(self)


Operand = Expr | float


def node(operand: Operand) -> Expr:
    """Turn a plain number into a constant."""
    return operand if isinstance(operand, Expr) else Constant(operand)


class Constant(Expr):
    """A number written in the formula itself. One with a `name`, such as π, is printed by it."""

    __slots__ = ("name", "unit", "value")

    def __init__(self, value: float, unit: Unit = "", name: str = "") -> None:
        self.value, self.unit, self.name = float(value), unit, name

    def evaluate(self, gear: int, units: bool) -> Any:
        return quantity(self.value, self.unit) if units and self.unit else self.value


class _Binary(Expr):
    __slots__ = ("left", "right")

    def __init__(self, left: Expr, right: Expr) -> None:
        self.left, self.right = left, right

    def children(self) -> tuple[Expr, ...]:
        return self.left, self.right


class Sum(_Binary):
    """A sum or a difference."""

    __slots__ = ("sign",)

    def __init__(self, left: Expr, sign: str, right: Expr) -> None:
        self.left, self.sign, self.right = left, sign, right

    def evaluate(self, gear: int, units: bool) -> Any:
        left, right = self.left.evaluate(gear, units), self.right.evaluate(gear, units)
        if isinstance(left, float) != isinstance(right, float):
            # pint lets a bare zero be added to anything; a plain number must meet a plain number.
            left, right = magnitude(left, ""), magnitude(right, "")
        try:
            return left + right if self.sign == "+" else left - right
        except TypeError as error:
            raise UnitError(str(error)) from error


class Product(_Binary):
    """A product."""

    __slots__ = ()

    def evaluate(self, gear: int, units: bool) -> Any:
        return self.left.evaluate(gear, units) * self.right.evaluate(gear, units)


class Quotient(_Binary):
    """A fraction."""

    __slots__ = ()

    def evaluate(self, gear: int, units: bool) -> Any:
        left, right = self.left.evaluate(gear, units), self.right.evaluate(gear, units)
        if number(right) == 0:
            raise MathError(Text("деление на нуль", "division by zero"))
        return left / right


class Power(Expr):
    """A whole positive power."""

    __slots__ = ("base", "exponent")

    def __init__(self, base: Expr, exponent: int) -> None:
        if not isinstance(exponent, int) or exponent < 2:
            raise TypeError("an exponent is a whole number above 1; use sqrt or a fraction")
        self.base, self.exponent = base, exponent

    def children(self) -> tuple[Expr, ...]:
        return (self.base,)

    def evaluate(self, gear: int, units: bool) -> Any:
        return self.base.evaluate(gear, units) ** self.exponent


class Negative(Expr):
    """A change of sign."""

    __slots__ = ("operand",)

    def __init__(self, operand: Expr) -> None:
        self.operand = operand

    def children(self) -> tuple[Expr, ...]:
        return (self.operand,)

    def evaluate(self, gear: int, units: bool) -> Any:
        return -self.operand.evaluate(gear, units)


class Call(Expr):
    """A function of its arguments. One without a name is not printed: only its argument is."""

    __slots__ = ("apply", "arguments", "name")

    def __init__(self, name: str, apply: Callable[..., Any], *arguments: Operand) -> None:
        self.name, self.apply, self.arguments = name, apply, tuple(map(node, arguments))

    def children(self) -> tuple[Expr, ...]:
        return self.arguments

    def evaluate(self, gear: int, units: bool) -> Any:
        return self.apply(units, *[argument.evaluate(gear, units) for argument in self.arguments])


def number(value: Any) -> float:
    """Return the number of a quantity or a float."""
    return value if isinstance(value, float) else float(value.magnitude)


def result(expr: Expr, fmt: Format, gear: int, units: bool) -> float:
    """Evaluate a formula to a finite number in the format's unit."""
    try:
        evaluated = expr.evaluate(gear, units)
        value: float = magnitude(evaluated, fmt.unit) if units else evaluated
    except OverflowError:
        value = math.inf
    if not abs(value) < 1e12:
        raise MathError(Text("результат не является конечным числом", "the result is not a finite number"))
    return value
