"""What an office says of the figures that the program borrowed, and which editions of the standards it cites.

Both are keys of a case, so a stored sheet has them. One office file serves every standard, so all the names are here.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from gostreport.base.errors import Problem
from gostreport.base.text import Text, in_quotes, joined
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Field, FieldGroup, Inputs, Standard
from gostreport.standards.racks import cited, designation_in

#: What an office may confirm, and what a page calls it. docs/standards.md says what each one covers.
NAMES = {
    "bevel_rack": Text("исходный контур конических колёс", "the basic rack of bevel gears"),
    "x_tau_table": Text("коэффициенты изменения толщины зуба", "the tooth thickness coefficients"),
    "point_widths": Text("ряд разводов резцов", "the series of point widths"),
    "heads": Text("данные зуборезных головок", "the cutter heads' limits"),
    "inch_heads": Text("данные дюймовых головок", "the inch heads' limits"),
    "tip_radii": Text("радиусы закругления резцов", "the blades' tip radii"),
    "standard_width": Text("стандартные диаметры и ширины венца", "the standard diameters and face widths"),
    "tolerance_tables": Text("таблицы допусков", "the tolerance tables"),
    "bevel_drawing_rows": Text("таблица параметров конических колёс", "the drawing table of bevel gears"),
    "novikov_rack": Text("исходный контур колёс Новикова", "the basic rack of Novikov gears"),
    "novikov_dedendum": Text("высота ножки зуба колёс Новикова", "the dedendum of Novikov gears"),
    "novikov_modules": Text("ряд модулей колёс Новикова", "the modules of Novikov gears"),
    "novikov_drawing_rows": Text("таблица параметров колёс Новикова", "the drawing table of Novikov gears"),
    "validity": Text("действие ссылочных стандартов", "that the standards are in force"),
}
#: The program follows these very editions, so no other can be cited.
_FOLLOWED = {"19326": "73", "17744": "72"}

OFFICE_FIELDS = (
    Field(
        "confirmed",
        "text",
        Text("Данные, сверенные организацией со стандартами", "Data that the office has checked against the standards"),
        high=400,
        example='"point_widths, heads"',
    ),
    Field(
        "editions",
        "text",
        Text("Редакции ссылочных стандартов", "Editions of the standards to cite"),
        high=400,
        example='"ГОСТ 2.405-75, ГОСТ 1758-81"',
    ),
)
OFFICE_GROUP = FieldGroup(Text("Сверка со стандартами", "Checked against the standards"), "confirmed editions")

_UNKNOWN = Text("{name}: такого имени нет; выберите из: {names}", "{name}: no such name; choose from: {names}")
_NO_EDITION = Text(
    "{text}: задайте стандарты с годом, через запятую: {ru}",
    "{text}: give standards with their years, and commas between them: {en}",
    ru=in_quotes("ГОСТ 2.405-75, ГОСТ 1758-81"),
    en=in_quotes("GOST 2.405-75, GOST 1758-81"),
)
_TWICE = Text("{standard} задан с разными годами; оставьте один", "{standard} is given with two years; keep one")
_NOT_FOLLOWED = Text(
    "расчёт выполняется только по {followed}; уберите {named}",
    "the calculation follows only {followed}; remove {named}",
)
_VALIDITY = Text(
    "Действие ссылочных стандартов на дату выпуска документа не проверялось.",
    "It was not checked whether the standards are still in force.",
)
_IN_FORCE = Text(
    "Действие ссылочных стандартов подтверждено организацией-разработчиком.",
    "The issuing office has confirmed that the standards are in force.",
)


class Borrowed(NamedTuple):
    """What a sheet says of figures that the program could not check: as it is, and once the office has checked them.

    Either phrase may name the `{standard}` of this `number`, which then has the year of the office's edition.
    """

    name: str
    unchecked: Text
    checked: Text
    number: str = ""

    def is_confirmed(self, sheet: Sheet) -> bool:
        """Whether the sheet's case says that the office has checked them."""
        return self.name in sheet.confirmed

    def on(self, sheet: Sheet) -> Text:
        """Return what this sheet says."""
        text = self.checked if self.is_confirmed(sheet) else self.unchecked
        return text.fill(standard=cited(self.number, sheet.editions.get(self.number, ""))) if self.number else text


def borrowed_rows(name: str, number: str) -> Borrowed:
    """Return what is said of the rows of the drawings' tables, which the standard of this number lays down."""
    return Borrowed(
        name,
        Text(
            "Состав и порядок строк на соответствие {standard} не проверялись.",
            "The rows and their order were not checked against {standard}.",
        ),
        Text(
            "Состав и порядок строк сверены с {standard} организацией-разработчиком.",
            "The issuing office has checked the rows and their order against {standard}.",
        ),
        number,
    )


def take_office_keys(sheet: Sheet, inputs: Inputs) -> None:
    """Give a sheet what its case confirms and cites, before any row that asks."""
    sheet.confirmed, sheet.editions = frozenset(_names(inputs)), _editions(inputs)


def confirmed_in_words(value: str) -> Text:
    """Return a case's `confirmed` as a page says it."""
    return joined(NAMES.get(name, name) for name in _names({"confirmed": value}))


def office_problems(inputs: Inputs) -> Iterator[Problem]:
    """Find a name that no standard knows, and an edition that cannot be read or cited."""
    for name in _names(inputs):
        if name not in NAMES:
            yield Problem("gear.confirmed", _UNKNOWN.fill(name=in_quotes(name), names=joined(NAMES, ", ")))
    years: dict[str, str] = {}
    for text in _listed_editions(inputs):
        number, year = designation_in(text) or ("", "")
        if len(year) not in (2, 4):
            yield Problem("gear.editions", _NO_EDITION.fill(text=in_quotes(text)))
        elif years.setdefault(number, year) != year:
            yield Problem("gear.editions", _TWICE.fill(standard=cited(number)))
        elif (followed := _FOLLOWED.get(number, year)) != year:
            yield Problem(
                "gear.editions", _NOT_FOLLOWED.fill(followed=cited(number, followed), named=cited(number, year))
            )


def cited_years(standard: Standard, sheet: Sheet) -> dict[str, str]:
    """Return the year of each standard that a page may name without one, by its number."""
    own = dict(it.split("-") for it in (standard.id.removeprefix("GOST "), *standard.other_standards))
    return own | dict(sheet.editions)


def validity_note(sheet: Sheet) -> Text:
    """Return what a list of references says of whether its standards are in force."""
    return Borrowed("validity", _VALIDITY, _IN_FORCE).on(sheet)


def _names(inputs: Inputs) -> list[str]:
    return re.findall(r"[^\s,;]+", inputs.get("confirmed", "").lower())


def _listed_editions(inputs: Inputs) -> list[str]:
    return [part.strip() for part in re.split("[,;]", inputs.get("editions", "")) if part.strip()]


def _editions(inputs: Inputs) -> dict[str, str]:
    # The edition that a case names for its own rack outranks the office's.
    named = map(designation_in, (*_listed_editions(inputs), inputs.get("rack", "")))
    return {number: year for number, year in filter(None, named) if year}
