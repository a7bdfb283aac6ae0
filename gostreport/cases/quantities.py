"""Numbers, lengths, angles and torques as people write them. The grammar is closed: nothing is evaluated."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from gostreport.base.text import Example, Text, Twofold, in_quotes
from gostreport.calc.units import convert
from gostreport.cases.spelling import fold, plain
from gostreport.cases.unreadable import wrong

_NUMBER = r"[+-]?(?:(?:[1-9][0-9]{0,2}(?: [0-9]{3})+|[0-9]+)(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eе][+-]?[0-9]{1,3})?"
_WITH_UNIT = re.compile(rf"({_NUMBER}) ?(.*)")
_BARE = re.compile(_NUMBER)
#: A whole number and a fraction: 7 1/2, 7-1/2, 7½, 3/4.
_FRACTION = re.compile(r"(?:([0-9]{1,3})(?:[ -]|(?=[¼-¾⅛-⅞])))?([0-9]{1,2}[/⁄][0-9]{1,2}|[¼-¾⅛-⅞]) ?([^0-9]*)")

_PART = r"([0-9]{1,2}(?:[.,][0-9]+)?)"
_DEGREE = r"(?:[°*oоd]|deg(?:rees?)?\.?|гр(?:ад(?:ус(?:а|ов)?)?)?\.?)"
_MINUTE = r"(?:'|m|min(?:utes?)?\.?|мин(?:ут[аы]?)?\.?)"
_SECOND = r"(?:\"|''|s|sec(?:onds?)?\.?|[сc]\.?|сек(?:унд[аы]?)?\.?)"
#: Each gives the sign, degrees, minutes and seconds.
_SEXAGESIMAL = tuple(
    re.compile(r"([+-]?)([0-9]{1,3})" + rest)
    for rest in (
        rf" ?{_DEGREE}(?: ?{_PART} ?{_MINUTE}(?: ?{_PART} ?{_SECOND}?)?)?",
        # Seconds with no minutes before them are more often minutes with the wrong mark, unless the angle is tiny.
        rf"(?<![0-9][0-9])(?<=0)°() ?{_PART} ?{_SECOND}",
        rf":{_PART}(?::{_PART})?",
        rf" {_PART} {_PART}",
        rf"-{_PART}-{_PART}",
    )
)

_HOW = {
    "number": Twofold(
        Text("задайте число без единиц, например 20 или 0.25", "give a number without a unit, such as 20 or 0.25"),
        Text("введите число без единиц{example}", "enter a number without a unit{example}", example=Example()),
    ),
    "length": Twofold(
        Text(
            'задайте длину: 10 или "10 мм" (мм, см, м, мкм, дюйм)', 'give a length: 10 or "10 mm" (mm, cm, m, um, in)'
        ),
        Text("введите длину в миллиметрах{example}", "enter a length in millimetres{example}", example=Example()),
    ),
    "angle": Twofold(
        Text(
            'задайте угол: 35, "35°30′", "33°16′34″" или "0.61 рад"',
            'give an angle: 35, "35°30′", "33°16′34″" or "0.61 rad"',
        ),
        Text(
            "введите угол в градусах{example}; с минутами и секундами — как 35°30′ или 35 30 00",
            "enter an angle in degrees{example}; with minutes and seconds, as 35°30′ or 35 30 00",
            example=Example(),
        ),
    ),
    "torque": Twofold(
        Text(
            'задайте момент: 500 или "500 Н·м" (Н·м, Н·мм, кН·м, кгс·м)',
            'give a torque: 500 or "500 N*m" (N*m, N*mm, kN*m, kgf*m)',
        ),
        Text("введите момент в Н·м{example}", "enter a torque in N·m{example}", example=Example()),
    ),
}
_FRACTIONS = Text(
    "задайте длину в миллиметрах десятичной дробью; простой дробью задают только дюймы: {one}, {two}",
    "give a length in millimetres as a decimal; only inches take a fraction: {one}, {two}",
    one=Text("{ru}", "{en}", ru=in_quotes("7 1/2 дюйма"), en=in_quotes("7 1/2 in")),
    two=in_quotes("7½″"),
)
_SIXTY = Text(
    "минуты и секунды должны быть меньше 60, а дробной может быть лишь последняя часть",
    "minutes and seconds must be under 60, and only the last part may have a fraction",
)


def is_bare(raw: object) -> bool:
    """Whether a value is a number with no unit."""
    return bool(_BARE.fullmatch(plain(raw))) if isinstance(raw, str) else isinstance(raw, int | float)


def read_quantity(raw: object, kind: str, unit: str | None = None) -> float:
    """Return a finite number in the kind's own unit. `unit` is what a bare number has, if not that one."""
    own, value = OWN_UNITS[kind], math.nan
    if isinstance(raw, str):
        value = _parse(raw, kind, unit or own)
    elif isinstance(raw, int | float) and not isinstance(raw, bool) and abs(raw) < 1e300:
        value = convert(float(raw), unit or own, own)
    if not math.isfinite(value):
        raise wrong(raw, _HOW[kind])
    # A conversion's last binary digits are noise: 2.5 in is 63.5 mm.
    return float(f"{value:.12g}") + 0.0


class Written(float):
    """A number of a file, with the digits that it was written in."""

    def __init__(self, digits: str) -> None:
        self.digits = digits


class PerCent(float):
    """A cell's number that is shown in per cent: 3% is kept as 0.03."""


class Summed(float):
    """What a spreadsheet makes of two typed deviations: it takes -0,07 -0,18 for a formula."""


def half_of_last_digit(raw: object, kind: str, unit: str | None = None) -> float | None:
    """Return it for a decimal fraction that was read without error, in the kind's own unit."""
    # A program writes 220.0 for a whole number, and 20.3 for 20°18′.
    if isinstance(raw, Written) and re.search(r"\.[0-9]+0$", raw.digits):
        raw = raw.digits
    match = _WITH_UNIT.fullmatch(plain(raw)) if isinstance(raw, str) else None
    decimals = re.search(r"[.,]([0-9]{1,9})$", match[1]) if match else None
    if not (match and decimals):
        return None
    written = find_unit(match[2]) if match[2] else Unit(kind, unit or OWN_UNITS[kind])
    return float(f"{convert(0.5 / 10 ** len(decimals[1]), written.name, OWN_UNITS[kind]):.6g}") if written else None


def _float(digits: str | None) -> float:
    return float(digits.replace(",", ".").replace(" ", "").replace("е", "e")) if digits else 0.0


def _inches(raw: str, match: re.Match[str], bare_unit: str) -> float:
    """Only inches come in fractions, and only in halves, quarters and so on: 71/2 is a slip, and 3/5 a date."""
    whole, fraction, word = match.groups()
    above, below = map(int, re.split("[/⁄]", unicodedata.normalize("NFKC", fraction)))
    unit = find_unit(word) if word else Unit("length", bare_unit)
    if not (unit and unit.name == "inch" and 0 < above < below and below in (2, 4, 8, 16, 32, 64)):
        raise wrong(raw, _FRACTIONS)
    return convert(_float(whole) + above / below, "inch", OWN_UNITS["length"])


def _parse(raw: str, kind: str, bare_unit: str) -> float:
    text = plain(raw)
    if kind == "angle" and (match := next(filter(None, (form.fullmatch(text) for form in _SEXAGESIMAL)), None)):
        degrees, minutes, seconds = map(_float, match.groups()[1:])
        if minutes >= 60 or seconds >= 60 or (match[4] and not minutes.is_integer()):
            raise wrong(raw, _SIXTY)
        return (degrees + minutes / 60 + seconds / 3600) * (-1 if match[1] == "-" else 1)
    if kind == "length" and (match := _FRACTION.fullmatch(text)):
        return _inches(raw, match, bare_unit)
    if not (match := _WITH_UNIT.fullmatch(text)):
        return math.nan
    if not match[2]:
        return convert(_float(match[1]), bare_unit, OWN_UNITS[kind])
    unit = find_unit(match[2])
    return convert(_float(match[1]), unit.name, OWN_UNITS[kind]) if unit and unit.kind == kind else math.nan


# The closed list of units that a case may use.


class Unit(NamedTuple):
    """What a unit measures, and the program's spelling of it."""

    kind: str
    name: str


#: What a bare number is.
OWN_UNITS = {"number": "", "length": "mm", "angle": "deg", "torque": "N*m"}

_LENGTHS = {
    "mm": "mm мм",
    "cm": "cm см",
    "m": "m м",
    "um": "um µm мкм",
    "inch": "in inch inches \" '' дюйм дюйма дюймов дюймы",
}
_ANGLES = {
    "deg": "° deg degree degrees гр град градус градуса градусов градусы",
    "rad": "rad radian radians рад радиан радиана радианы",
}
_FORCES = {"N": "n н", "kN": "kn кн", "kgf": "kgf кгс"}


def _spellings() -> Iterator[tuple[str, Unit]]:
    yield from ((word, Unit("number", "")) for word in ("шт", "pcs"))
    for kind, units in (("length", _LENGTHS), ("angle", _ANGLES)):
        yield from ((word, Unit(kind, name)) for name, words in units.items() for word in words.split())
    for force, forces in _FORCES.items():
        for arm in ("m", "cm", "mm"):
            for one, two in ((one, two) for one in forces.split() for two in _LENGTHS[arm].split()):
                yield f"{one}*{two}", Unit("torque", f"{force}*{arm}")
                # Run together, "кгсм" may be кгс·м or кг·см.
                if one != "кгс":
                    yield one + two, Unit("torque", f"{force}*{arm}")


_UNITS = {fold(word): unit for word, unit in _spellings()}
_MENTIONS = {
    "length": re.compile(
        r"\b(дюйм(ы|ах|ов)?|inch(es)?|cm|сантиметр\w*|(centi)?met(re|er)s|метрах|мкм|в см(?!\. \S))\b"
    ),
    "angle": re.compile(r"\b(рад|радиан\w*|rad|radians?)\b"),
    "torque": re.compile(r"\b(кгс|кн|kgf|kn|lbf|н\W?мм|n\W?mm)\b"),
}


def find_unit(text: str) -> Unit | None:
    """Return the unit that a word such as "мм", "град." or "Н·м" names."""
    return _UNITS.get(re.sub(r"[ *.-]+", "*", fold(text).removesuffix(".")))


def mentions_other_unit(text: str, kind: str) -> bool:
    """Whether a free phrase, such as a title, speaks of a unit that is not the bare number's."""
    return kind in _MENTIONS and bool(_MENTIONS[kind].search(plain(text).replace(", ", " в ")))
