"""Dates as people write them, and numbers that a spreadsheet took for dates."""

from __future__ import annotations

import datetime
import re

from gostreport.base.text import Text
from gostreport.cases.spelling import plain
from gostreport.cases.unreadable import wrong

_NAMES = (
    "january января янв",
    "february февраля фев февр",
    "march марта мар",
    "april апреля апр",
    "may мая май",
    "june июня июн",
    "july июля июл",
    "august августа авг",
    "september сентября сен сент sept",
    "october октября окт",
    "november ноября ноя нояб",
    "december декабря дек",
)
_MONTHS = {name: number for number, names in enumerate(_NAMES, 1) for name in (names[:3], *names.split())}
_MONTH = "|".join(_MONTHS)
_ROMAN = {
    "i": 1,
    "ii": 2,
    "iii": 3,
    "iv": 4,
    "v": 5,
    "vi": 6,
    "vii": 7,
    "viii": 8,
    "ix": 9,
    "x": 10,
    "xi": 11,
    "xii": 12,
}
_YEARS = range(1950, 2200)

_D, _M, _Y = "(?P<day>[0-9]{1,2})", "(?P<month>[0-9]{1,2})", "(?P<year>[0-9]{4})"
_ANY_YEAR = "(?P<year>[0-9]{4}|[0-9]{2})"
_DAY_OF = rf'[«"]?{_D}(?:[»"]|st|nd|rd|th)?'
_TIME = r"[ t][0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?(?: [ap]m|z|[-+][0-9]{2}:[0-9]{2})?"
_TAIL = rf"(?:\.| ?г\.?| года|{_TIME})?"
#: Not 26-12-24, whose year may be at either end.
_FORMS = (
    rf"{_Y}[-./]{_M}[-./]{_D}{_TAIL}",
    rf"{_D}\. ?{_M}\. ?{_ANY_YEAR}{_TAIL}",
    rf"{_D}(?P<either>[-/]){_M}[-/]{_Y}{_TAIL}",
    rf"{_D}(?P<either>/){_M}/{_ANY_YEAR}{_TAIL}",
    rf"{_DAY_OF}[ .-](?P<month>{_MONTH}|{'|'.join(_ROMAN)})(?:[ .-]|\. |\.-){_ANY_YEAR}{_TAIL}",
    rf"(?P<month>{_MONTH})\.? {_DAY_OF},? {_Y}",
)
_MANGLED = re.compile(
    rf"[0-9]{{1,2}}[-. ](?:{_MONTH})\.?(?:[-. ][0-9]+)?|(?:{_MONTH})[-. ][0-9]+"
    r"|[0-9]{1,2}[./][0-9]{1,2}[./][0-9]{4}|[0-9]{4}-[0-9]{2}-[0-9]{2}"
)
_HOW = Text("задайте дату как 21.12.2026 или 2026-12-21", "give a date as 2026-12-21 or 21.12.2026")
_EITHER = Text("неясно, где день и где месяц; {how}", "either number may be the month; {how}", how=_HOW)


def read_date(raw: object) -> str:
    """Return a date in ISO form."""
    text = plain(raw) if isinstance(raw, str) else ""
    if isinstance(raw, datetime.date):
        text = raw.isoformat()[:10]
    match = next(filter(None, (re.fullmatch(form, text) for form in _FORMS)), None)
    if not match or (year := _year(match["year"])) not in _YEARS:
        raise wrong(text or raw, _HOW)
    day, month = int(match["day"]), (_MONTHS | _ROMAN).get(match["month"]) or int(match["month"])
    if "either" in match.groupdict():
        if day != month and max(day, month) <= 12:
            raise wrong(raw, _EITHER)
        day, month = max(day, month), min(day, month)
    try:
        return datetime.date(year, month, day).isoformat()
    except ValueError:
        raise wrong(raw, _HOW) from None


def _year(digits: str) -> int:
    """A title block writes two digits, which mean the earliest such year that is allowed."""
    return int(digits) if len(digits) == 4 else next(it for it in _YEARS if it % 100 == int(digits))


def looks_like_date(text: str) -> bool:
    """Whether this is what Excel makes of 10.5 or 8-7-7: "10.май", "08.07.2007"."""
    return bool(_MANGLED.fullmatch(plain(text)))
