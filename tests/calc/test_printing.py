"""Rounding, printed numbers and written formulas."""

import pytest

from gostreport.calc.citations import cite
from gostreport.calc.formats import COEFFICIENT, LENGTH, MINUTES, SECONDS, Format
from gostreport.calc.functions import cos, sqrt, tan
from gostreport.calc.notation import PlainNotation
from gostreport.calc.rows import Value

a, b, c = (Value(name, name, COEFFICIENT, value) for name, value in (("a", 1.5), ("b", -2.0), ("c", 3.0)))
angle = Value("beta", "β", MINUTES, 21.8)


@pytest.mark.parametrize(
    ("fmt", "value", "printed"),
    [
        (COEFFICIENT, 2.675, "2,68"),
        (COEFFICIENT, -0.125, "−0,13"),
        (COEFFICIENT, -0.001, "0,00"),
        (LENGTH, 219.69984, "219,6998"),
        (MINUTES, 21.8014, "21°48′"),
        (MINUTES, 29.9999, "30°00′"),
        (MINUTES, -0.5, "−0°30′"),
        (SECONDS, 33 + 16 / 60 + 34.4 / 3600, "33°16′34″"),
        (SECONDS, 10 + 59.6 / 3600, "10°01′00″"),
        (Format("deg", 1), 1 + 5.25 / 3600, "1°00′05,3″"),
    ],
)
def test_a_tie_rounds_away_from_zero_and_carries(fmt, value, printed):
    assert fmt.print(value, "ru") == printed
    assert fmt.print(fmt.round(value), "en") == printed.replace(",", ".")


@pytest.mark.parametrize(
    ("formula", "symbols", "numbers"),
    [
        (a - (b + c), "a − (b + c)", "1,5 − (−2 + 3)"),
        (a - b, "a − b", "1,5 − (−2)"),
        (a / (b * c), "a/(b c)", "1,5/((−2)·3)"),
        (a / (b / c), "a/(b/c)", "1,5/((−2)/3)"),
        ((a + b) * c, "(a + b) c", "(1,5 + (−2))·3"),
        (b**2, "b²", "(−2)²"),
        (-(a + c), "−(a + c)", "−(1,5 + 3)"),
        (cos(angle) ** 3 * a, "cos³ β·a", "cos³ 21°48′·1,5"),
        (tan(2 * angle), "tg(2 β)", "tg(2·21°48′)"),
        (sqrt(a + c), "√(a + c)", "√(1,5 + 3)"),
    ],
)
def test_parentheses_are_kept(formula, symbols, numbers):
    assert PlainNotation("ru").write(formula) == symbols
    assert PlainNotation("ru", numbers=True).write(formula) == numbers


def test_english_has_a_point_and_tan():
    assert PlainNotation("en", numbers=True).write(a * tan(angle)) == "1.5·tan 21°48′"


@pytest.mark.parametrize(
    ("clause", "cited"),
    [("2.37", "табл. 2, п. 37"), ("A3/2.7", "прил. 3, табл. 2, п. 7"), ("A6/.15", "прил. 6, п. 15"), ("A5", "прил. 5")],
)
def test_citations(clause, cited):
    assert cite(clause).say("ru").replace("\u00a0", " ") == cited
