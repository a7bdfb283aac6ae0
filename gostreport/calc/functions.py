"""The functions and constants that formulas are written with. Angles are in degrees."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from gostreport.base.text import Text
from gostreport.calc.expr import Constant, Expr, Function, MathError
from gostreport.calc.signs import interval
from gostreport.calc.units import Unit, common_unit, pint_unit

pi = Constant(math.pi, name="π")


def mm(value: float) -> Expr:
    """A constant length."""
    return Constant(value, "mm")


def deg(value: float) -> Expr:
    """A constant angle."""
    return Constant(value, "deg")


def _function(name: str, takes: Unit, gives: Unit, compute: Callable[[float], float]) -> Function:
    def find_unit(argument: Any) -> Any:
        common_unit(argument, pint_unit(takes))
        return pint_unit(gives)

    return Function(name, compute, find_unit)


def _sin(angle: float) -> float:
    return 0.0 if angle % 180 == 0 else math.sin(math.radians(angle))


def _cos(angle: float) -> float:
    return 0.0 if angle % 180 == 90 else math.cos(math.radians(angle))


def _ratio(above: float, below: float, name: Text) -> float:
    if below == 0:
        raise MathError(Text("{name} этого угла не существует", "the {name} of this angle does not exist", name=name))
    return above / below


def _tan(angle: float) -> float:
    return _ratio(_sin(angle), _cos(angle), _TANGENT)


def _inverse(compute: Callable[[float], float], name: Text) -> Callable[[float], float]:
    def inverse(value: float) -> float:
        if abs(value) > 1:
            reason = Text(
                "{name} равен {x}, что по модулю больше единицы", "the {name} is {x}, which is outside {span}"
            )
            raise MathError(reason.fill(name=name, x=round(value, 6), span=interval(-1.0, 1.0, space="")))
        return math.degrees(compute(value))

    return inverse


def _above_zero(value: float) -> float:
    if value <= 0:
        reason = Text(
            "получено {x}, а значение должно быть больше нуля", "the result is {x}, and it must be above zero"
        )
        raise MathError(reason.fill(x=round(value, 4) + 0.0))
    return value


def _root(value: float) -> float:
    if value < 0:
        raise MathError(Text("под корнем отрицательное число", "the number under the root is negative"))
    return float(value**0.5)


_TANGENT, _COTANGENT = Text("тангенс", "tangent"), Text("котангенс", "cotangent")

sin = _function("sin", "deg", "", _sin)
cos = _function("cos", "deg", "", _cos)
tan = _function("tan", "deg", "", _tan)
cot = _function("cot", "deg", "", lambda angle: _ratio(_cos(angle), _sin(angle), _COTANGENT))
inv = _function("inv", "deg", "", lambda angle: _tan(angle) - math.radians(angle))
asin = _function("arcsin", "", "deg", _inverse(math.asin, Text("синус", "sine")))
acos = _function("arccos", "", "deg", _inverse(math.acos, Text("косинус", "cosine")))
atan = _function("arctan", "", "deg", lambda value: math.degrees(math.atan(value)))
lg = _function("lg", "", "", lambda value: math.log10(_above_zero(value)))

#: A plain number taken as an angle in radians, and back. Neither is printed: sin 0,25 reads as radians.
radians = _function("", "", "deg", math.degrees)
in_radians = _function("", "deg", "", math.radians)
#: A length's bare number, for an empirical formula. It is not printed either.
in_mm = _function("", "mm", "", float)
#: A plain number taken as an angle in minutes. Its number is printed with a prime.
minutes = _function("′", "", "deg", lambda value: value / 60)

sqrt = Function("√", _root, lambda unit: unit**0.5)
#: The argument itself, where a formula has no meaning unless it is above zero.
positive = Function("", _above_zero, common_unit)
least = Function("min", lambda *values: min(values), common_unit)
greatest = Function("max", lambda *values: max(values), common_unit)
