"""What the gear standards share in suggesting a pair: the ratio, the tolerances, and the first columns."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from gostreport.base.text import Symbol, Text, decimal, in_both, same, verbatim
from gostreport.calc.checks import Changes
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Column, Field, Inputs
from gostreport.standards.common import TEETH, YES_NO

#: In per cent, unless the request gives them.
_TOLERANCES = {"u_tolerance": 3.0, "size_tolerance": 2.0}
_WIDER_TOLERANCES = (0.1, 0.2, 0.5, 1.0, 2.0, 3.0, 4.0, 5.0, 7.0, 10.0, 15.0, 20.0)
_OTHER_SIZES = (1.25, 0.8, 1.6, 0.63, 2.5, 0.4)
#: The further points of a wheel whose teeth are a multiple of the pinion's, and of any factor in lapped teeth.
_FULL_FACTOR, _LAPPED = 1.5, 10

TOLERANCES = tuple(
    Field(key, "number", name, "", 0, max(_WIDER_TOLERANCES), example=f"{_TOLERANCES[key]:g}")
    for key, name in (
        ("u_tolerance", Text("Допуск передаточного числа в процентах", "Tolerance of the ratio in per cent")),
        ("size_tolerance", Text("Допуск размера в процентах", "Tolerance of the size in per cent")),
    )
)
COUNT = Field("count", "count", Text("Число вариантов", "Number of pairs to list"), "", 1, 30, example="5")
PINION_TEETH = replace(TEETH[0], required=False)


def ratio_field(most: float) -> Field:
    """Return the field of the wanted ratio."""
    return Field("u", "number", Text("Передаточное число", "Gear ratio"), "u", 1, most, required=True, example="3.15")


def passed_on(fields: Iterable[Field], keys: str) -> tuple[Field, ...]:
    """Return these space-separated keys of a case as fields of a request, which hands them to every pair."""
    by_key = {field.key: field for field in fields}
    return tuple(replace(by_key[key], required=False, starter=False) for key in keys.split())


def tolerance(request: Inputs, key: str) -> float:
    """Return "u_tolerance" or "size_tolerance", in per cent."""
    return float(request.get(key, _TOLERANCES[key]))


def error(value: float, wanted: float) -> float:
    """Return how far a value is from the wanted one, in per cent, as it is shown and held to its tolerance."""
    return round((value / wanted - 1) * 100, 2) + 0.0


def has_ratio(request: Inputs, z1: int, z2: int) -> bool:
    """Whether these are the teeth of a pinion and of its wheel, with a ratio within its tolerance."""
    return z1 <= z2 <= (TEETH[1].high or z2) and abs(error(z2 / z1, request["u"])) <= tolerance(request, "u_tolerance")


def teeth_demerit(request: Inputs, z1: int, z2: int) -> float:
    """Return a point for each per cent of the ratio's error, and those of a common factor.

    With a factor g, a tooth meets only one in g of its mates. So the greater a share of z_1 it is, the more it costs.
    """
    points, factor = abs(error(z2 / z1, request["u"])), math.gcd(z1, z2)
    # A ratio of exactly 1 is asked for as such.
    if factor > 1 and request["u"] != 1:
        points += 1 + _FULL_FACTOR * factor / z1
        if request.get("hardened"):
            points += _LAPPED
    return points


def relaxations(request: Inputs, limits: str, size: str) -> Iterator[Changes]:
    """Yield the request without each of these space-separated keys, with wider tolerances, and with another size."""
    given = [key for key in limits.split() if key in request]
    yield from ({key: None} for key in given)
    for key in _TOLERANCES:
        yield from ({key: wider} for wider in _WIDER_TOLERANCES if wider > tolerance(request, key))
    if len(given) > 1:
        yield dict.fromkeys(given)
    yield from ({size: float(f"{request[size] * factor:.2g}")} for factor in _OTHER_SIZES)


def sheet_column(sheet: Sheet, id: str, decimals: int | None = None) -> Column:
    """Return a value of the sheet under its symbol: as the sheet prints it, or with fewer decimals."""
    cell = sheet[id]
    fmt = cell.fmt if decimals is None else replace(cell.fmt, digits=decimals)
    text = in_both(lambda lang: fmt.print(float(cell), lang, trim=True))
    return Column(id, verbatim(Symbol(cell.symbol)), cell.value, text)


def shortfall(columns: Iterable[Column]) -> int:
    """Return the whole tenths by which a pair's face is narrower than wanted, if its row has a `width_error`."""
    return sum(max(math.floor(-column.value / 10), 0) for column in columns if column.key == "width_error")


def error_column(key: str, symbol: str, value: float, wanted: float) -> Column:
    """Return a value's error in per cent."""
    off = error(value, wanted)
    text = in_both(lambda lang: decimal(f"{off:+.2f}", lang) if off else "0")
    return Column(key, same("Δ{symbol}, %", symbol=Symbol(symbol)), off, text)


def teeth_columns(sheet: Sheet, request: Inputs) -> Iterator[Column]:
    """Yield the teeth, whether they share a factor, and the ratio with its error."""
    z1, z2 = (int(float(z)) for z in sheet.values("z1 z2"))
    yield from (sheet_column(sheet, id)._replace(value=z) for id, z in (("z1", z1), ("z2", z2)))
    factor = math.gcd(z1, z2)
    said = verbatim(factor) if factor > 1 else YES_NO[False]
    yield Column("common_factor", Text("общий делитель", "common factor"), factor, said)
    yield Column("u", same("$u$"), round(z2 / z1, 4), verbatim(round(z2 / z1, 3)))
    yield error_column("u_error", "u", z2 / z1, request["u"])
