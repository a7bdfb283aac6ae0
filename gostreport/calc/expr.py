"""Expression trees: one tree gives a row's value, its formula and its line of numbers."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable
from typing import Any

from gostreport.base.text import Text
from gostreport.calc.formats import Format
from gostreport.calc.memo import Memo
from gostreport.calc.units import Unit, common_unit, pint_unit


class MathError(ArithmeticError):
    """A formula has no value for these numbers."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


class Expr:
    """A node of a formula."""

    __slots__ = ("shape",)

    #: Its operations, constants, symbols and units: everything but the values of its variables.
    #: Formulas of one shape have the same unit, and are written alike in symbols.
    shape: Hashable

    def evaluate(self, gear: int) -> float:
        """Return the number. `gear` (1 or 2) picks a member of each pair in the formula."""
        raise NotImplementedError

    def find_unit(self) -> Any:
        """Return the unit that pint gives the formula, or raise `UnitError`."""
        raise NotImplementedError

    def __float__(self) -> float:
        return self.evaluate(0)

    def children(self) -> tuple[Expr, ...]:
        """Return the operands."""
        return ()

    def leaves(self) -> list[Expr]:
        """Return the constants and variables, left to right."""
        leaves = []
        for child in self.children():
            leaves += child.leaves()
        return leaves or [self]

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
        # As numbers, 0.0 and -0.0 would be one shape, though they are printed differently.
        self.shape = self.value or str(self.value), unit, name

    def evaluate(self, gear: int) -> float:
        return self.value

    def find_unit(self) -> Any:
        return pint_unit(self.unit)


class _Binary(Expr):
    __slots__ = ("left", "right")

    left: Expr
    right: Expr

    def children(self) -> tuple[Expr, ...]:
        return self.left, self.right


class Sum(_Binary):
    """A sum or a difference."""

    __slots__ = ("sign",)

    def __init__(self, left: Expr, sign: str, right: Expr) -> None:
        self.left, self.sign, self.right = left, sign, right
        self.shape = left.shape, sign, right.shape

    def evaluate(self, gear: int) -> float:
        left, right = self.left.evaluate(gear), self.right.evaluate(gear)
        return left + right if self.sign == "+" else left - right

    def find_unit(self) -> Any:
        return common_unit(self.left.find_unit(), self.right.find_unit())


class Product(_Binary):
    """A product."""

    __slots__ = ()

    def __init__(self, left: Expr, right: Expr) -> None:
        self.left, self.right = left, right
        self.shape = left.shape, "·", right.shape

    def evaluate(self, gear: int) -> float:
        return self.left.evaluate(gear) * self.right.evaluate(gear)

    def find_unit(self) -> Any:
        return self.left.find_unit() * self.right.find_unit()


class Quotient(_Binary):
    """A fraction."""

    __slots__ = ()

    def __init__(self, left: Expr, right: Expr) -> None:
        self.left, self.right = left, right
        self.shape = left.shape, "/", right.shape

    def evaluate(self, gear: int) -> float:
        left, right = self.left.evaluate(gear), self.right.evaluate(gear)
        if right == 0:
            raise MathError(Text("деление на нуль", "division by zero"))
        return left / right

    def find_unit(self) -> Any:
        return self.left.find_unit() / self.right.find_unit()


class Power(Expr):
    """A whole positive power."""

    __slots__ = ("base", "exponent")

    def __init__(self, base: Expr, exponent: int) -> None:
        if not isinstance(exponent, int) or exponent < 2:
            raise TypeError("an exponent is a whole number above 1; use sqrt or a fraction")
        self.base, self.exponent = base, exponent
        self.shape = base.shape, "^", exponent

    def children(self) -> tuple[Expr, ...]:
        return (self.base,)

    def evaluate(self, gear: int) -> float:
        return self.base.evaluate(gear) ** self.exponent

    def find_unit(self) -> Any:
        return self.base.find_unit() ** self.exponent


class Negative(Expr):
    """A change of sign."""

    __slots__ = ("operand",)

    def __init__(self, operand: Expr) -> None:
        self.operand = operand
        self.shape = "−", operand.shape

    def children(self) -> tuple[Expr, ...]:
        return (self.operand,)

    def evaluate(self, gear: int) -> float:
        return -self.operand.evaluate(gear)

    def find_unit(self) -> Any:
        return self.operand.find_unit()


class Function:
    """A function of formulas. `compute` works on its arguments' numbers, and `find_unit` on their units.

    One without a name is not printed: only its argument is.
    """

    def __init__(self, name: str, compute: Callable[..., float], find_unit: Callable[..., Any]) -> None:
        self.name, self.compute, self.find_unit = name, compute, find_unit

    def __call__(self, argument: Operand, *others: Operand) -> Expr:
        return Call(self, node(argument), tuple(map(node, others)) if others else ())


class Call(Expr):
    """A function with its arguments. Nearly every function has only the first."""

    __slots__ = ("argument", "function", "others")

    def __init__(self, function: Function, argument: Expr, others: tuple[Expr, ...]) -> None:
        self.function, self.argument, self.others = function, argument, others
        self.shape = function, argument.shape
        for other in others:
            self.shape = self.shape, ";", other.shape

    @property
    def name(self) -> str:
        """What the function is printed as."""
        return self.function.name

    def children(self) -> tuple[Expr, ...]:
        return self.argument, *self.others

    def evaluate(self, gear: int) -> float:
        if not self.others:
            return self.function.compute(self.argument.evaluate(gear))
        return self.function.compute(*[it.evaluate(gear) for it in self.children()])

    def find_unit(self) -> Any:
        return self.function.find_unit(*(it.find_unit() for it in self.children()))


_CHECKED = Memo[Any]()


def check_unit(formula: Expr, unit: str) -> None:
    """Raise `UnitError` unless a formula comes out in exactly this unit. pint is asked once for each shape."""
    key = formula.shape, unit
    if key not in _CHECKED:
        _CHECKED.keep(key, common_unit(formula.find_unit(), pint_unit(unit)))


def result(formula: Expr, fmt: Format, gear: int, units: bool) -> float:
    """Evaluate a formula to a finite number. With `units`, first check that it is in the format's unit."""
    if units:
        check_unit(formula, fmt.unit)
    try:
        value = formula.evaluate(gear)
    except OverflowError:
        value = math.inf
    if not abs(value) < 1e12:
        raise MathError(Text("результат не является конечным числом", "the result is not a finite number"))
    return value
