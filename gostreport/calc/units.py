"""The few units a gear needs. Angle is a dimension of its own, so that 90° + 90 is an error."""

from __future__ import annotations

import math
import sys
from functools import cache
from typing import Any, Literal

from gostreport.base.lock import once
from gostreport.base.text import Text

Unit = Literal["", "mm", "um", "deg", "N", "N*m", "mm**2", "mm/m"]

UNIT_NAMES: dict[str, Text] = {
    "mm": Text("мм", "mm"),
    "um": Text("мкм", "µm"),
    "N": Text("Н", "N"),
    "N*m": Text("Н·м", "N·m"),
}

_DEFINITIONS = (
    "mm = [length]",
    "um = 0.001 mm",
    "cm = 10 mm",
    "m = 1000 mm",
    "inch = 25.4 mm",
    "deg = [angle]",
    f"rad = {180 / math.pi!r} deg",
    "N = [force]",
    "kN = 1000 N",
    "kgf = 9.80665 N",
)

_PINT_EXTRAS = ("numpy", "scipy", "dask", "babel", "uncertainties")
_left_out: set[str] = set()


class UnitError(TypeError):
    """A formula mixes units. This is a fault of the formula, never of a case."""


def import_pint_alone() -> None:
    """Have pint imported, when it is first needed, without the array libraries that it takes if it finds them.

    That halves its import, but leaves it unable to hold arrays. So this is for the program's own processes only,
    never for one that merely uses the API.
    """
    _left_out.update(_PINT_EXTRAS)


@once
def _registry() -> Any:
    hidden = _left_out - sys.modules.keys()
    # None in place of a module makes its import fail; afterwards anything else may import it as usual.
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    try:
        import pint
    finally:
        for name in hidden:
            del sys.modules[name]

    registry: Any = pint.UnitRegistry(None)
    for definition in _DEFINITIONS:
        registry.define(definition)
    return registry


@cache
def pint_unit(name: str) -> Any:
    """Return a unit as pint has it. `name` is the program's own spelling, never a user's."""
    return _registry().Unit(name)


def quantity(value: float, unit: str) -> Any:
    """Return a pint quantity."""
    return _registry().Quantity(value, pint_unit(unit))


def convert(value: float, unit: str, to: str) -> float:
    """Convert between two of the program's units."""
    return value if unit == to else float(quantity(value, unit).m_as(pint_unit(to)))


def common_unit(unit: Any, *others: Any) -> Any:
    """Return the one unit that these all are. Even mm and µm do not meet: the conversion would not be on the page."""
    for other in others:
        if other != unit:
            raise UnitError(f"{unit} meets {other}")
    return unit
