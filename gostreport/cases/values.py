"""One field's raw value, read and held against its limits."""

from __future__ import annotations

import contextlib
import datetime
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from gostreport.base.errors import Problem
from gostreport.base.escaping import printable
from gostreport.base.text import ChoiceValue, Example, Text, Twofold, in_quotes, joined
from gostreport.calc.standard import Field
from gostreport.cases import limits
from gostreport.cases.dates import looks_like_date, read_date
from gostreport.cases.quantities import OWN_UNITS, PerCent, find_unit, is_bare, read_quantity
from gostreport.cases.spelling import choice_words, fold, plain, tidy
from gostreport.cases.unreadable import Unreadable, shown, wrong


@dataclass(frozen=True)
class Context:
    """What a header or a file says about its values."""

    #: The unit of a bare number.
    unit: str | None = None
    #: A phrase near the header that may name another unit for it.
    doubt: str | None = None
    #: Whether a comma in a number is known to be the decimal mark.
    decimal_comma: bool = False
    #: What to tell the user of how the key or the header was read.
    warning: Problem | None = None


NO_CONTEXT = Context()

_LONGEST_TEXT = 40
#: Texts with commas between their items, which a file may give as a list.
_LISTED = ("sections", "confirmed", "editions")
_PER_CENT = ("u_tolerance", "size_tolerance")
#: What may stand around a number, by its key: ±3 %, 2.5:1.
_MARKS = {**dict.fromkeys(_PER_CENT, re.compile(r"^(?:±|\+/?-)|%$")), "u": re.compile(r" ?: ?1$")}
_SIGNS = {"length": Text(" мм", " mm"), "angle": "°", "torque": Text(" Н·м", " N·m")}
_MEASURES = {"count": "number", "lengths": "length", "microns": "length"}
#: Before a radius or a width the sign is refused: the number may then be twice what is wanted.
_DIAMETER_KEY = re.compile(r"[dD]([0-9_]|$)")
_DIAMETER_SIGN = re.compile(r"(?<![^\s;,\[])[Øø⌀∅Фф]\s?(?=[0-9¼-¾⅛-⅞])")
_BETWEEN_NUMBERS = re.compile(r"(?<![-+−–]) (?=[-+−–]?\.?[0-9])(?![0-9]+[/⁄])")
#: Between two deviations, the second of which has its sign or is zero: -0,07/-0,18, 0/-0,1, -0,07-0,18.
_BETWEEN_LIMITS = re.compile(r"(?<=[0-9]) ?(?:(?:[/÷…,]|\.\.\.)? ?(?=[-+−–] ?[0-9.])|/ ?(?=0$))")
_THOUSANDS = re.compile(r"([+-]?[1-9][0-9]{0,2}),([0-9]{3})((?![0-9]).*)")

_DATE = Text(
    "{raw} — дата или время: похоже, Excel преобразовал введённое; задайте ячейке текстовый формат и введите заново",
    "{raw} is a date or a time: Excel may have converted what was typed; format the cell as text and type it again",
)
_LIKE_A_DATE = Text(
    "{raw} похоже на дату; введите само значение{example}",
    "{raw} looks like a date; enter the value itself{example}",
    example=Example(),
)
_RANGE = Text(
    "{value}{unit} вне допустимых пределов; задайте от {low} до {high}{unit}",
    "{value}{unit} is out of range; give {low} to {high}{unit}",
)
_DOUBT = Text(
    "единица числа {raw} неясна из-за надписи {doubt}; укажите единицу в заголовке или в ячейке",
    "{doubt} leaves the unit of {raw} in doubt; give the unit in the header or in the cell",
)
_COMMA = Text(
    "{raw} можно понять двояко; напишите {one} или {two}", "{raw} can be read in two ways; write {one} or {two}"
)
_LIST = Text(
    "разделите значения точкой с запятой: {example}",
    "put a semicolon between the values: {example}",
    example=in_quotes("4,5; 5; 6"),
)


def measure_of(field: Field) -> str | None:
    """Return what a field measures: "number", "length", "angle" or "torque"; None if it is not numeric."""
    kind = _MEASURES.get(field.kind, field.kind)
    return kind if kind in OWN_UNITS else None


def read_value(field: Field, raw: object, context: Context = NO_CONTEXT) -> Any:
    """Return the value in its normal form, or raise `Unreadable`. A reader may pass one in place of a value."""
    if isinstance(raw, Unreadable):
        raise Unreadable(raw.text)
    if isinstance(raw, str) and len(raw) > limits.CHARACTERS:
        raise wrong(raw, Text("оно длиннее {most} знаков", "it is over {most} characters", most=limits.CHARACTERS))
    if field.kind == "date":
        return read_date(raw)
    if isinstance(raw, datetime.date | datetime.time | datetime.timedelta):
        raise Unreadable(_DATE.fill(raw=str(raw).removesuffix(" 00:00:00")))
    if measure_of(field) == "length" and _DIAMETER_KEY.match(field.key):
        raw = [*map(_without_sign, raw)] if isinstance(raw, list | tuple) else _without_sign(raw)
    if field.key in _PER_CENT and isinstance(raw, PerCent):
        raw = 100 * raw
    if field.key in _MARKS and isinstance(raw, str):
        raw = _MARKS[field.key].sub("", tidy(raw))
    return _READERS.get(field.kind, _quantity)(field, raw, context)


def _without_sign(diameter: object) -> object:
    return _DIAMETER_SIGN.sub("", diameter) if isinstance(diameter, str) else diameter


def refuse_date(raw: object) -> None:
    """Raise if a text that should be no date looks like one."""
    if isinstance(raw, str) and looks_like_date(raw):
        raise Unreadable(Twofold(_DATE, _LIKE_A_DATE).fill(raw=shown(raw)))


def _quantity(field: Field, raw: object, context: Context) -> float:
    kind = measure_of(field) or "number"
    try:
        value = read_quantity(raw, kind, context.unit)
    except Unreadable:
        refuse_date(raw)
        raise
    if context.doubt and is_bare(raw):
        raise Unreadable(_DOUBT.fill(raw=shown(raw), doubt=shown(context.doubt)))
    grouped = isinstance(raw, str) and "," in raw and not context.decimal_comma and _THOUSANDS.fullmatch(plain(raw))
    if grouped and field.allows(value * 1000):
        whole, rest = grouped[1], grouped[2] + printable(grouped[3])
        raise Unreadable(_COMMA.fill(raw=shown(raw), one=f"{whole}.{rest}", two=whole + rest))
    if not field.allows(value):
        low, high = ("…" if limit is None else float(limit) for limit in (field.low, field.high))
        raise Unreadable(_RANGE.fill(value=value, low=low, high=high, unit=_SIGNS.get(kind, "")))
    return value


def _count(field: Field, raw: object, context: Context) -> int:
    value = _quantity(field, raw, context)
    if not value.is_integer():
        raise wrong(raw, Text("задайте целое число{example}", "give a whole number{example}", example=Example()))
    return int(value)


def _microns(field: Field, raw: object, context: Context) -> float:
    """A bare number is in µm, and so is the value that is kept."""
    if context.unit or not is_bare(raw):
        raw = float(f"{1000 * read_quantity(raw, 'length', context.unit):.12g}")
    return _quantity(replace(field, kind="number"), raw, Context(decimal_comma=context.decimal_comma))


def _lengths(field: Field, raw: object, context: Context) -> list[float]:
    given = _split(field, raw, context) if isinstance(raw, str) else raw
    items = given if isinstance(given, list | tuple) else [raw]
    most = field.most_items or limits.LIST_ITEMS
    if not 0 < len(items) <= most:
        raise wrong(raw, Text("задайте от 1 до {most} значений", "give 1 to {most} values", most=most))
    units = {find_unit(re.sub(r"^[-+0-9., ]+", "", plain(item))) for item in items if isinstance(item, str)}
    if any(map(is_bare, items)) and any(unit and unit.name != (context.unit or "mm") for unit in units):
        raise wrong(raw, Text("укажите единицу у каждого значения", "give each of the values its unit"))
    values = sorted({_quantity(field, item, context) for item in items})
    if field.most_items and len(values) < len(items):
        raise wrong(raw, Text("задайте разные значения", "give different values"))
    return values


def _split(field: Field, raw: str, context: Context) -> list[str]:
    # One number in round brackets is Excel's way to write a negative one.
    text = re.sub(r"^\((.+[;/ ].+)\)$", r"\1", tidy(raw).removeprefix("[").removesuffix("]"))
    if pair := re.fullmatch(r"([0-9]+),([0-9]+)( ?[^0-9;,]*)", text):
        one, two, unit = pair.groups()
        if all(field.allows(read_quantity(part + unit, "length", context.unit)) for part in (one, two)):
            raise Unreadable(
                _COMMA.fill(raw=shown(raw), one=in_quotes(f"{one},{two};"), two=in_quotes(f"{one}; {two}"))
            )
    # With no sign first, 0,07-0,18 is a range.
    if (field.low or 0) < 0 and re.match(r"[-+−–±]|0 ?/", text):
        text = re.sub(r"^± ?(.+)", r"+\1;-\1", text)
        text = re.sub(r"([-+−–]) ", r"\1", _BETWEEN_LIMITS.sub(";", text))
    # Between numbers that have decimal points, a comma is no decimal mark.
    text = re.sub(r"(\.[0-9]+),(?=[0-9]+\.)", r"\1;", text)
    items = [item for item in re.split(r";|, | и | and ", text) if item.strip()]
    parts = [part for item in items for part in _by_spaces(field, item, context)]
    if any(re.fullmatch(r"[0-9.]+(?:[,/][0-9.]+){2,} ?", part) for part in parts):
        refuse_date(raw)
        raise wrong(raw, _LIST)
    return parts


def _by_spaces(field: Field, item: str, context: Context) -> list[str]:
    """Part "4 5 6", but not "1 250" where that is a value in range."""
    with contextlib.suppress(Unreadable):
        if field.allows(read_quantity(item, "length", context.unit)):
            return [item]
    return _BETWEEN_NUMBERS.split(item.strip())


def _word(raw: object) -> str:
    if isinstance(raw, bool):
        return str(raw).lower()
    if isinstance(raw, int | float):
        return f"{raw:g}" if abs(raw) < 100 and raw == int(raw) else ""
    return re.sub(r"\.$|(?<=[0-9])[.,]0+$", "", fold(raw)).replace(" ", "-") if isinstance(raw, str) else ""


def choice_of(field: Field, raw: object) -> str | None:
    """Return the choice that a value means, if any."""
    return choice_words(field.choices).get(_word(raw))


def _choice(field: Field, raw: object, context: Context) -> str:
    if choice := choice_of(field, raw):
        return choice
    options = joined((ChoiceValue(f'"{choice}"') for choice in field.choices), ", ")
    raise wrong(raw, Text("задайте одно из: {options}", "give one of {options}", options=options))


def _flag(field: Field, raw: object, context: Context) -> bool:
    if word := choice_words(("true", "false")).get(_word(raw)):
        return word == "true"
    raise wrong(
        raw,
        Twofold(
            Text("задайте true или false (да или нет)", "give true or false (yes or no)"),
            Text("выберите «да» или «нет»", "choose yes or no"),
        ),
    )


def _text(field: Field, raw: object, context: Context) -> str:
    if field.key in _LISTED and isinstance(raw, list | tuple) and all(isinstance(item, str) for item in raw):
        return _text(field, ", ".join(raw), context)
    if isinstance(raw, bool) or not isinstance(raw, str | int) or (isinstance(raw, int) and abs(raw) > 1e30):
        raise wrong(raw, Text("задайте текст в кавычках", "give text in quotes"))
    text = _paragraphs(str(raw)) if field.paragraphs else tidy(str(raw))
    for char in text.replace("\n", ""):
        if unicodedata.category(char) in ("Cc", "Cf", "Cs") or char in "\ufffd\ufffe\uffff":
            how = Text("уберите невидимый или недопустимый знак {code}", "remove the invisible or broken sign {code}")
            raise wrong(raw, how.fill(code=f"U+{ord(char):04X}"))
    if len(text) > (most := int(field.high or _LONGEST_TEXT)):
        raise wrong(raw, Text("сократите текст до {most} знаков", "shorten it to {most} characters", most=most))
    return text


def _paragraphs(raw: str) -> str:
    """A blank line ends a paragraph, and so does a line that ends a sentence. Other line breaks are spaces."""
    lines = "\n".join(map(tidy, raw.splitlines()))
    return "\n\n".join(filter(None, map(tidy, re.split(r"\n\n|(?<=[.!?:;])\n", lines))))


_READERS: dict[str, Callable[[Field, object, Context], Any]] = {
    "count": _count,
    "lengths": _lengths,
    "microns": _microns,
    "choice": _choice,
    "flag": _flag,
    "text": _text,
}
