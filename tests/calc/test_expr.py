"""Formulas check their units, and a maths error never becomes a number."""

import pytest

from gostreport.calc import memo
from gostreport.calc.expr import Constant, MathError, result
from gostreport.calc.formats import LENGTH, MINUTES, NUMBER
from gostreport.calc.functions import (
    acos,
    asin,
    atan,
    cos,
    cot,
    deg,
    in_radians,
    inv,
    least,
    lg,
    minutes,
    mm,
    pi,
    positive,
    sin,
    sqrt,
    tan,
)
from gostreport.calc.notation import PlainNotation
from gostreport.calc.rows import Pair, Value
from gostreport.calc.units import UnitError


@pytest.mark.parametrize(
    ("formula", "fmt"),
    [
        (deg(90) + mm(1), LENGTH),
        (mm(1) - deg(90), LENGTH),
        (deg(90) + 90, MINUTES),
        (deg(90) + 0, MINUTES),
        (0 - mm(5), LENGTH),
        (mm(2) * mm(3) + mm(1), LENGTH),
        (sin(mm(30)), NUMBER),
        (sin(0.5), NUMBER),
        (atan(mm(1)), MINUTES),
        (least(mm(1), deg(1)), LENGTH),
        (least(mm(1), 2), LENGTH),
        (mm(2) * mm(3), LENGTH),
        (mm(6) / mm(3), LENGTH),
        (deg(30), NUMBER),
        (sqrt(mm(4)), LENGTH),
        (mm(1) + Constant(5, "um"), LENGTH),
        (mm(1) / 0 + deg(1), LENGTH),
    ],
)
def test_mixed_units_raise(formula, fmt):
    with pytest.raises(UnitError):
        result(formula, fmt, 0, True)


def variable(symbol, fmt, value=2.0):
    return Value(symbol, symbol, fmt, value)


@pytest.mark.parametrize(
    "formula",
    [
        lambda x: variable("b", LENGTH) + x,
        lambda x: -x * sin(variable("β", MINUTES)),
        lambda x: sqrt(x**2) / 2,
        lambda x: least(mm(1), mm(3), x),
        lambda x: 2 * Pair("x", variable("x_1", LENGTH), x),
    ],
)
def test_a_formula_that_was_right_raises_with_an_operand_of_another_unit(formula):
    right, wrong = formula(variable("x", LENGTH)), formula(variable("x", MINUTES))
    for _ in range(2):
        assert result(right, LENGTH, 2, True) == result(wrong, LENGTH, 2, False)
        with pytest.raises(UnitError):
            result(wrong, LENGTH, 2, True)
        with pytest.raises(UnitError):
            result(right, NUMBER, 2, True)


def test_formulas_that_look_alike_are_each_checked():
    angle = variable("β", MINUTES)
    # Neither function is printed, so the two are written the same.
    assert result(positive(angle), MINUTES, 0, True) == 2
    with pytest.raises(UnitError):
        result(in_radians(angle), MINUTES, 0, True)
    assert result(angle + deg(1), MINUTES, 0, True) == 3
    with pytest.raises(UnitError):
        result(angle + mm(1), MINUTES, 0, True)


def test_a_remembered_formula_is_never_written_for_another():
    x = Pair("x", variable("x_1", NUMBER, 1.0), variable("x_2", NUMBER))
    assert [PlainNotation("en", gear).write(tan(x) + 0.5) for gear in (0, 1, 2)] == [
        "tan x + 0.5",
        "tan x_1 + 0.5",
        "tan x_2 + 0.5",
    ]
    assert PlainNotation("ru").write(tan(x) + 0.5) == "tg x + 0,5"
    assert PlainNotation("en").write(tan(x) + 0.25) == "tan x + 0.25"
    assert [PlainNotation("en", numbers=True).write(variable("x", NUMBER, it) + 1) for it in (3.0, 4.0)] == [
        "3 + 1",
        "4 + 1",
    ]


def test_a_memo_is_bounded():
    remembered = memo.Memo()
    for key in range(3 * memo.MOST_ENTRIES):
        assert remembered.keep(key, -key) == remembered[key] == -key
        assert len(remembered) <= memo.MOST_ENTRIES


@pytest.mark.parametrize("units", [True, False])
@pytest.mark.parametrize(
    ("formula", "fmt", "expected"),
    [
        (sqrt(mm(3) ** 2 + mm(4) ** 2), LENGTH, 5),
        (mm(6) / mm(3) + 1, NUMBER, 3),
        (sin(deg(30)) + cos(deg(60)) * cot(deg(45)), NUMBER, 1),
        (deg(90) - atan(mm(2) / mm(2)), MINUTES, 45),
        (minutes(90) * 2, MINUTES, 3),
        (inv(deg(20)), NUMBER, 0.0149044),
        (lg(1000) * pi, NUMBER, 9.424778),
        (least(mm(3), -mm(2)), LENGTH, -2),
    ],
)
def test_values(formula, fmt, expected, units):
    assert result(formula, fmt, 0, units) == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize("units", [True, False])
@pytest.mark.parametrize(
    "formula",
    [
        mm(1) / mm(0),
        1 / sin(deg(180)),
        1 / cos(deg(90)),
        sqrt(-1),
        cos(asin(1.0001)),
        cos(acos(-2)),
        tan(deg(90)),
        cot(deg(0)),
        lg(0),
        (pi * 1e200) ** 2,
        pi * float("nan"),
    ],
)
def test_a_maths_error_is_never_a_number(formula, units):
    with pytest.raises(MathError):
        result(formula, NUMBER, 0, units)
