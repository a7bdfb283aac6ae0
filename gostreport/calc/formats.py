"""A value's unit and printed precision."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from gostreport.base.text import Lang, decimal
from gostreport.calc.units import Unit

_WHOLE_MINUTES = -1


@dataclass(frozen=True, slots=True)
class Format:
    """A unit and a number of decimals. An angle's decimals are those of its seconds; −1 is whole minutes."""

    unit: Unit
    digits: int
    #: How many of the last printed digit make one unit.
    steps: int = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        steps = int(10**self.digits)
        if self.unit == "deg":
            steps = 60 if self.digits == _WHOLE_MINUTES else 3600 * steps
        object.__setattr__(self, "steps", steps)

    def _count(self, value: float) -> int:
        # A tie goes away from zero, as by hand; the slack keeps binary noise from deciding it.
        count = math.floor(abs(value) * self.steps * (1 + 1e-14) + 0.5 + 1e-9)
        return -count if value < 0 else count

    def round(self, value: float) -> float:
        """Return the number that `print` shows."""
        return self._count(value) / self.steps

    def finer(self, extra: int) -> Format:
        """Return this format with more digits."""
        return Format(self.unit, self.digits + extra)

    def with_at_least(self, digits: int) -> Format:
        """Return this format, with more digits if it has fewer than these."""
        return self if self.digits >= digits else Format(self.unit, digits)

    def fitting(self, value: float) -> Format:
        """Add the digits that a given value needs, up to six decimals or 0.01″."""
        fitted, most = self, 2 if self.unit == "deg" else 6
        while fitted.digits < most and abs(fitted.round(value) - value) > 1e-9:
            fitted = fitted.finer(1)
        return fitted

    def print(self, value: float, lang: Lang, *, trim: bool = False) -> str:
        """Print the number, an angle with its signs. `trim` drops the zeros at the end."""
        count = self._count(value)
        digits = self._angle(abs(count), trim) if self.unit == "deg" else _fixed(abs(count), self.digits, trim)
        return decimal("-" + digits if count < 0 else digits, lang)

    def _angle(self, count: int, trim: bool) -> str:
        degrees, rest = divmod(count, self.steps)
        minutes, seconds = divmod(rest, self.steps // 60)
        if trim and not rest:
            return f"{degrees}°"
        if self.digits == _WHOLE_MINUTES or (trim and not seconds):
            return f"{degrees}°{minutes:02}′"
        padding = "0" if seconds < 10 ** (self.digits + 1) else ""
        return f"{degrees}°{minutes:02}′{padding}{_fixed(seconds, self.digits, trim)}″"


def _fixed(count: int, digits: int, trim: bool) -> str:
    if not digits:
        return str(count)
    whole, fraction = divmod(count, 10**digits)
    text = f"{whole}.{str(fraction).zfill(digits)}"
    return text.rstrip("0").rstrip(".") if trim else text


COUNT = Format("", 0)
COEFFICIENT = Format("", 2)
NUMBER = Format("", 4)
LENGTH = Format("mm", 4)
WHOLE_LENGTH = Format("mm", 0)
MICRONS = Format("um", 0)
MINUTES = Format("deg", _WHOLE_MINUTES)
SECONDS = Format("deg", 0)
FORCE = Format("N", 1)
TORQUE = Format("N*m", 0)
