"""A gear's plain body, as a case's `[pinion]` or `[wheel]` gives it: the keys, and the rules between them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from gostreport.base.errors import Problem
from gostreport.base.text import Text, in_quotes
from gostreport.calc.standard import Body, Field

#: The tables of a case that hold the bodies, by the gear.
BODY_TABLES = {1: "pinion", 2: "wheel"}


def length_field(key: str, ru: str, en: str, example: float) -> Field:
    """Return the key of one of a body's sizes."""
    return Field(key, "length", Text(ru, en), low=0.05, high=20_000, example=f'"{example} mm"')


def _roughness(key: str, ru: str, en: str, example: str) -> Field:
    return Field(key, "text", Text(ru, en), high=12, example=f'"{example}"')


BODY_FIELDS = (
    Field("name", "text", Text("Наименование детали", "Name of the part"), high=80, example='"Вал-шестерня"'),
    Field("bore", "text", Text("Посадочное отверстие", "Bore"), high=20, example='"40H7"'),
    Field("shaft", "text", Text("Диаметр конца вала", "Diameter of the shaft's end"), high=20, example='"40k6"'),
    length_field("shaft_length", "Длина конца вала", "Length of the shaft's end", 80),
    length_field("hub_diameter", "Диаметр ступицы или бурта", "Diameter of the hub or the collar", 65),
    length_field("hub_length", "Выступание ступицы за торец", "How far the hub stands out", 15),
    Field("material", "text", Text("Материал", "Material"), high=120, example='"Сталь 20ХН3А ГОСТ 4543-2016"'),
    Field("hardness", "text", Text("Термообработка и твёрдость", "Hardness"), high=200, example='"57…63 HRC"'),
    Field("mass", "number", Text("Масса, кг", "Mass, kg"), low=0.0001, high=100_000, example="2.4"),
    _roughness("roughness", "Шероховатость остальных поверхностей", "Roughness of the other surfaces", "Ra 6.3"),
    _roughness("flank_roughness", "Шероховатость боковых поверхностей зубьев", "Roughness of the flanks", "Ra 1.6"),
    _roughness("seat_roughness", "Шероховатость посадочной поверхности", "Roughness of the bore or shaft", "Ra 0.8"),
    Field("requirements", "text", Text("Технические требования", "Requirements"), high=1500, paragraphs=True),
)

#: A capital is a bore's, and a small letter a shaft's. People type the look-alikes in Cyrillic too.
_SEAT = re.compile(r"[Øø⌀∅Фф]? ?(\d+(?:[.,]\d+)?) ?(?:mm|мм)? ?(?:([A-HJKMNP-Za-hjkmnp-z][A-Za-z]?) ?(\d\d?))?")
_LATIN = str.maketrans("АВСЕНКМРТХасекрх", "ABCEHKMPTXacekpx")
_ROUGHNESS = re.compile(r"(?:R([az]))? ?(\d+(?:[.,]\d+)?)", re.IGNORECASE)
_BAD_SEAT = Text(
    "«{text}» не подходит; задайте диаметр в мм и, если нужно, поле допуска: {example}",
    "“{text}” will not do; give a diameter in mm, with its fit if it has one: {example}",
)
_BAD_ROUGHNESS = Text(
    "«{text}» не подходит; задайте шероховатость как {comma} или {rz}",
    "“{text}” will not do; give a roughness as {point} or {rz}",
    comma=in_quotes("Ra 1,6"),
    point=in_quotes("Ra 1.6"),
    rz=in_quotes("Rz 20"),
)
_BOTH_SEATS = Text(
    "заданы и отверстие, и конец вала; оставьте `bore` или `shaft`", "both a bore and a shaft are given; keep one"
)
_NEEDS = Text("не применяется без {others}; задайте и его", "has no use without {others}; give that too")
_THIN_HUB = Text(
    "ступица не шире посадочного диаметра {seat} мм; увеличьте `hub_diameter`",
    "the hub is no wider than the seat of {seat} mm; increase `hub_diameter`",
)
#: The keys that mean nothing without one of some others.
_COMPANIONS = {
    "shaft_length": ("shaft",),
    "hub_length": ("hub_diameter",),
    "hub_diameter": ("bore", "shaft"),
    "seat_roughness": ("bore", "shaft"),
}


class Seat(NamedTuple):
    """The surface that the gear is mounted by: a bore or a shaft's end. Its fit is such as "H7", or empty."""

    key: str
    diameter: float
    fit: str

    @property
    def radius(self) -> float:
        """Half of its diameter."""
        return self.diameter / 2

    @property
    def quality(self) -> int | None:
        """The IT grade of its fit."""
        return int(re.sub(r"\D", "", self.fit)) if self.fit else None


def _read_seat(key: str, text: str) -> Seat | None:
    match = _SEAT.fullmatch(text.translate(_LATIN))
    if not match or (match[2] and match[2][0].isupper() != (key == "bore")):
        return None
    seat = Seat(key, float(match[1].replace(",", ".")), f"{match[2]}{match[3]}" if match[2] else "")
    return seat if seat.diameter > 0 and (seat.quality or 0) <= 18 else None


def seat_of(body: Body) -> Seat | None:
    """Return a body's bore or shaft, if it has one."""
    return next((_read_seat(key, body[key]) for key in ("bore", "shaft") if key in body), None)


def read_roughness(text: str) -> Text | None:
    """Return a roughness as a drawing prints it. A bare number is Ra."""
    match = _ROUGHNESS.fullmatch(text.replace("а", "a"))
    if not match or not (value := float(match[2].replace(",", "."))):
        return None
    return Text("R{kind} {value}", "R{kind} {value}", kind=(match[1] or "a").lower(), value=value)


def missing_companions(body: Body, companions: Mapping[str, tuple[str, ...]]) -> Iterator[Problem]:
    """Find the keys that are given without any of those that they need."""
    for key, others in companions.items():
        if key in body and not body.keys() & set(others):
            keys = [f"`{other}`" for other in others]
            yield Problem(key, _NEEDS.fill(others=Text(" или ".join(keys), " or ".join(keys))))


def body_problems(body: Body) -> Iterator[Problem]:
    """Find what is wrong in a body whatever its gear is. A problem's field is a bare key."""
    for key, example in (("bore", "40H7"), ("shaft", "40k6")):
        if key in body and not _read_seat(key, body[key]):
            yield Problem(key, _BAD_SEAT.fill(text=body[key], example=in_quotes(example)))
    for key in ("roughness", "flank_roughness", "seat_roughness"):
        if key in body and not read_roughness(body[key]):
            yield Problem(key, _BAD_ROUGHNESS.fill(text=body[key]))
    if "bore" in body and "shaft" in body:
        yield Problem("shaft", _BOTH_SEATS)
    yield from missing_companions(body, _COMPANIONS)
    seat = seat_of(body)
    if seat and "hub_diameter" in body and body["hub_diameter"] <= seat.diameter:
        yield Problem("hub_diameter", _THIN_HUB.fill(seat=seat.diameter))
