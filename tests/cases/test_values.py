"""The ways to type one value, and the ways that are refused."""

import datetime
import math

import pytest

from gostreport import CaseError
from gostreport.cases.parse import parse_case
from tests.support.bevel import case

FOUR = {"z1": 20, "z2": 50, "m_te": 10, "beta_n": 35}
DOCUMENT_KEYS = ("date", "title", "lang")


def value(key, raw):
    if key in DOCUMENT_KEYS:
        return parse_case(case(document={key: raw}, **FOUR)).document[key]
    return parse_case(case(**FOUR | {key: raw})).inputs[key]


@pytest.mark.parametrize(
    "raw",
    [
        *("33°16′34″", "33°16'34\"", "33°16'34''", "33°16′34′′", "33° 16′ 34″", "33 ° 16 ' 34 \"", "33°16’34”"),
        *("33º16´34´´", "33˚16`34``", "33⁰16'34\"", "33о16'34\"", "33*16'34\"", "33°16′34", "33°\u00a016′\u202f34″"),
        *("33:16:34", "33 16 34", "33-16-34", "33d16m34s", "33 DEG 16 MIN 34 SEC", "33 град. 16 мин. 34 сек."),
        *("33гр 16мин 34с", "33 градуса 16 минут 34 секунды", "33°16′34,0″", "３３°１６′３４″", "33,276111111111°"),
    ],
)
def test_degrees_minutes_and_seconds(raw):
    assert value("beta_n", raw) == 33.2761111111


@pytest.mark.parametrize(
    ("key", "expected", "spellings"),
    [
        ("z1", 20, [20.0, "20", "20.0", "20,00", " 20\u00a0", "2e1", "+20", "２０", "20 шт.", "\u200b20"]),
        ("b", 63.5, ["63,5", "63.5mm", "63,5 ММ", "6,35 см", "6.35 cм", "0.0635 m", "2.5 in", '2.5"', "2,5 дюйма"]),
        ("b", 63.5, ["63 500 мкм", "63500 μm", "63500 µm", "6,35Е+01", "63,500"]),
        ("beta_n", 35.5, ["35°30′", "35:30", "35,5 град", "35.5°", "35°30,0′"]),
        ("beta_n", float(f"{math.degrees(0.61):.12g}"), ["0.61 rad", "0,61 рад"]),
        ("beta_n", 0.01, ["0°36″", "0°0′36″"]),
        ("x_n1", -0.25, ["-0,25", "−0.25", "–0,25", "-.25"]),
        (
            "torque1",
            1500,
            ["1 500", "1500 Н·м", "1500 N*m", "1500 N m", "1500Нм", "1500 H×м", "1,5 кН·м", "1.5e6 N.mm"],
        ),
        ("torque1", 98.0665, ["10 кгс·м", "10 kgf*m", "1000 кгс·см"]),
        ("hand", "right", ["RIGHT", "правое", "Правое", "правoe", "right."]),
        ("hand", "left", ["Левое", "left-hand"]),
        ("form", "II", [2, 2.0, "2", "2,0", "ii", "Ⅱ", "ІІ"]),
        ("form", "III", [3, "iii"]),
        ("cutting", "single", ["Односторонняя"]),
        ("cutting", "double", ["двусторонняя", "двухсторонняя"]),
        ("hardened", True, ["TRUE", "да", "Yes", "ИСТИНА", 1, "1"]),
        ("hardened", False, ["false", "Нет", "no", "ЛОЖЬ", 0]),
        ("W2_stock", [4.6, 5.2], [[5.2, 4.6], "4,6; 5,2", "4.6, 5.2", "4,6, 5,2", "[4.6, 5.2]", ["0.46 cm", "5,2 мм"]]),
        ("W2_stock", [4.6], [4.6, "4.6", "4,6;"]),
        ("date", "2026-12-21", ["21.12.2026", "21.12.2026 г.", "2026/12/21", "21/12/2026", "12/21/2026"]),
        (
            "date",
            "2026-12-21",
            ["21 декабря 2026 г.", "21 Dec 2026", "Dec 21, 2026", datetime.datetime(2026, 12, 21, 9)],
        ),
        ("date", "2026-03-04", ["4.3.2026", "04.03.2026 0:00", "2026-03-04T00:00:00"]),
        ("title", "Узел й", [" Узел\u00a0 и\u0306\n", "У\u00adзел й"]),
        ("lang", "en", ["EN", "английский"]),
    ],
)
def test_spellings(key, expected, spellings):
    assert [value(key, raw) for raw in spellings] == [expected] * len(spellings)


@pytest.mark.parametrize(
    ("key", "cause", "spellings"),
    [
        ("b", "give a length", ["10 kg", "35°", "2*5", "10 mm + 1", "1/2", "10²", "1 0", "1,250.5", "0x10", "1_0", ""]),
        ("b", "give a length", ["nan", "inf", math.nan, math.inf, 10**400, 16**5000, "1e999", True, [10], {}, "25%"]),
        ("b", "give a length", ["10 mm**2/mm", "__import__('os')", "٣٥", "10 15", "10-15", "≈10", "10 ft"]),
        ("beta_n", "give an angle", ["33°16", "33°16″", "33 16", "33.16.34", "30′", "33,5°10′", "35 mm", "35 grad"]),
        ("beta_n", "under 60", ["33°60′", "33°16′60″", "33°16,5′10″"]),
        ("beta_n", "out of range", ["-5°30′", "35 rad", 46]),
        ("z1", "whole number", [20.5, "20,1"]),
        ("x_n1", "without a unit", ["0.2 mm", "(0.1)", "0.1-"]),
        ("torque1", "give a torque", ["10 кгсм", "10 кг·см", "10 N", "10 mNm"]),
        ("torque1", "write 1.250 or 1250", ["1,250"]),
        ("d0_stock", 'write "315,400;" or "315; 400"', ["315,400"]),
        ("W2_stock", "two ways", ["4,6", "4,6 мм"]),
        ("d0_stock", "each of the values its unit", ["31.5; 40 см", [31.5, "40 cm"]]),
        ("d0_stock", "1 to 100 values", [[], list(range(5, 200))]),
        ("m_te", "Excel may have converted", ["10.май", "10-May", "май.25", "10.05.2026", datetime.date(2026, 5, 10)]),
        ("beta_n", "Excel may have converted", [datetime.timedelta(hours=33, minutes=16), datetime.time(20, 30)]),
        ("accuracy_grade", "Excel may have converted", ["08.07.2007", datetime.datetime(2007, 7, 8)]),
        ("form", "give one of", [4, 2.5, "11", "IV", True, math.nan]),
        ("hand", "give one of", ["п", "r", "rigth"]),
        ("hardened", "true or false", ["-", 2, "возможно"]),
        ("date", "either number may be the month", ["03/04/2026", "03-04-2026"]),
        ("date", "give a date", ["21.12.026", "31.02.2026", 46377, "46377", "12.21.2026", datetime.date(1900, 1, 5)]),
        ("title", "U+", ["\x1b[31m", "a\u202eb", "\ud800", "a\ufffd"]),
        ("title", "300 characters", ["я" * 301]),
        ("b", "over 2000 characters", ["1" * 100_000]),
    ],
)
def test_refusals(key, cause, spellings):
    for raw in spellings:
        with pytest.raises(CaseError) as caught:
            value(key, raw)
        (problem,) = caught.value.problems
        assert problem.field.endswith(f".{key}")
        assert cause in problem.say("en")
        assert problem.say("ru").isprintable()


@pytest.mark.parametrize("raw", ["ГОСТ 19326—73", "гост19326-73", "GOST\u00a019326 – 73", "ГOCT 19326", 19326, 19326.0])
def test_the_standard(raw):
    assert parse_case(case(**FOUR) | {"standard": raw}).standard_id == "GOST 19326-73"


@pytest.mark.parametrize("raw", ["ГОСТ 19326-74", "ГОСТ 19624-74", "ISO 19326", "1932", ["19326"]])
def test_another_standard_is_refused(raw):
    with pytest.raises(CaseError, match='is not known; give one of "GOST 19326-73"'):
        parse_case(case(**FOUR) | {"standard": raw})


@pytest.mark.parametrize(
    ("key", "typed"),
    [("j_n_min", 74), ("j_n_min", "74 мкм"), ("j_n_min", "0,074 мм"), ("j_n_min, µm", 74), ("j_n_min (mm)", 0.074)],
)
def test_a_tolerance_is_kept_in_micrometres(key, typed):
    gear = {"z1": 20, "z2": 50, "m_te": 5, "beta_n": 35, key: typed}
    assert parse_case({"standard": "19326", "gear": gear}).inputs["j_n_min"] == 74
