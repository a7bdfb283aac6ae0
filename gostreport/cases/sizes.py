"""A size or an angle as a drawing writes it: with its fit, its limit deviations, a tolerance or a mark."""

from __future__ import annotations

import re

from gostreport.cases.open_tables import WIDEST_TOLERANCE
from gostreport.cases.quantities import find_unit, is_bare, read_quantity
from gostreport.cases.spelling import plain, tidy
from gostreport.cases.unreadable import Unreadable

_LONGEST = 80
#: AutoCAD's codes, which stay in a text that is copied from it.
_CODES = {"%%c": "Ø", "%%d": "°", "%%p": "±"}
#: Raised or lowered digits are a deviation only after a sign: a raised zero alone is a degree.
_SMALL = re.compile(r"[⁺⁻₊₋][⁰¹²³⁴-⁹₀-₉.,˙]+")
_FULL_SIZE = str.maketrans("⁺⁻₊₋⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉˙", "+-+-01234567890123456789.")
#: Brackets mark a reference size, or share a unit: (21,97±0,01) см. To Excel, (0,26) is a negative number.
_BRACKETED = re.compile(r"\(([^()0][^()]*|0[^()]*±[^()]*)\)([^0-9]*)")
_REFERENCE = re.compile(r" ?(?:\*+|ref\.?|справ\.?)$", re.IGNORECASE)
#: In brackets it is a fit's deviation, and no tolerance of the comparison.
_PLUS_MINUS = re.compile(r"(?<!\()(?:±|\+/?[-−])")
#: What follows the last number of a text.
_LAST_WORD = re.compile(r"[^0-9¼-¾⅛-⅞]*$")

_DECIMAL = r"(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)"
_UNIT = r"[^\W\d]{1,6}\b\.?|\"|''"
#: In either alphabet, with the classes of Soviet drawings: С3, А2а. But 2.2e2 is a number, and 10x8 two sizes.
_FIT = r"(?:[hнfgkк]|js) ?[0-9]{1,2}|[abcавс][1-4][aа]?|(?:cd|ef|fg|z[abc]|[a-ejmnprstuvyzавсемрту])(?:[5-9]|1[0-8])"
_IN_BRACKETS = rf"\((?:(?:[-+±] ?{_DECIMAL}|0)[/; ]*){{1,2}}\)"


def _limits(amount: str) -> str:
    """One deviation or two. Only a zero may lack its sign."""
    signed = rf"[-+] ?{amount}"
    return rf"(?: 0[/ ]+| ?){signed}(?:(?:[/; ]*|\.\.\.|…){signed}|[/ ]+0)?[/ ]*"


_LENGTH = re.compile(
    rf"(?:[ø⌀∅ф]|dia\.?)? ?(?P<number>[1-9] [0-9]{{3}}(?:[.,][0-9]+)?|{_DECIMAL})(?: ?(?P<unit>{_UNIT}))??"
    rf"(?: ?(?:{_FIT}))?(?: ?{_IN_BRACKETS}|(?P<limits>{_limits(_DECIMAL)}))?\**(?: ?(?P<last_unit>{_UNIT}))?"
)
_ANGLE_PART = r"[0-9][0-9.,°'\" ]*[°'\"]"
_ANGLE = re.compile(rf"([0-9][^-+]*[°'\"])(?:{_limits(_ANGLE_PART)})?")
#: 20°-04′ may be 20°04′, as English drawings write it.
_HYPHENATED = re.compile(r"° ?- ?[0-9.,]+'|[0-9]' ?- ?[0-9.,]+(?:\"|'')")


def with_tolerance(raw: object) -> tuple[str, str] | None:
    """Part "80.07 ±0.05" into a value and its tolerance."""
    parts = _PLUS_MINUS.split(_spelled_out(raw)) if isinstance(raw, str) else []
    if len(parts) != 2:
        return None
    value, tolerance = parts[0], _REFERENCE.sub("", parts[1])
    shared = _with_unit_of(tolerance, value)
    return _with_unit_of(value, tolerance), tolerance if _is_too_wide(shared) else shared


def _is_too_wide(tolerance: str) -> bool:
    """In "0,5 м ±0,1" the tolerance can only be in millimetres."""
    try:
        return read_quantity(tolerance, "length") > WIDEST_TOLERANCE["length"]
    except Unreadable:
        return False


def nominal(raw: object, kind: str) -> object:
    """Return a length or an angle without its fit, its deviations and its marks. Anything else is left as it is."""
    if kind not in ("length", "angle") or not isinstance(raw, str) or len(raw) > _LONGEST:
        return raw
    text = plain(_REFERENCE.sub("", _spelled_out(raw)))
    return (_nominal_length(text) if kind == "length" else _nominal_angle(text)) or raw


def _spelled_out(raw: str) -> str:
    if len(raw) > _LONGEST:
        return raw
    text = re.sub("%%[cdpCDP]", lambda code: _CODES[code[0].lower()], tidy(raw))
    text = _SMALL.sub(lambda small: small[0].translate(_FULL_SIZE), text)
    return match[1] + match[2] if (match := _BRACKETED.fullmatch(text)) else text


def _with_unit_of(part: str, other: str) -> str:
    """A unit that is written once in "3.400±0.002 in" is that of both. Micrometres are only ever the tolerance's."""
    own, word = (_LAST_WORD.findall(it[-_LONGEST:])[0].strip() for it in (part, other))
    unit = find_unit(word)
    if own or not unit or unit.name == "um" or not (unit.kind == "length" or is_bare(part)):
        return part
    return f"{part.strip()} {word}"


def _nominal_length(text: str) -> str | None:
    if not (match := _LENGTH.fullmatch(text)):
        return None
    size, *deviations = (
        float(it.replace(",", "."))
        for it in (match["number"].replace(" ", ""), *re.findall(_DECIMAL, match["limits"] or ""))
    )
    # 4-6 is a range.
    if any(it >= max(1, size / 20) for it in deviations):
        return None
    words = [word for word in (match["unit"], match["last_unit"]) if word]
    if not all((unit := find_unit(word)) and unit.name != "um" for word in words):
        return None
    return " ".join([match["number"], *words[:1]])


def _nominal_angle(text: str) -> str | None:
    match = _ANGLE.fullmatch(text)
    return match[1] if match and not _HYPHENATED.search(text) else None
