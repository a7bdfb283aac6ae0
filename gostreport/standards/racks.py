"""A basic rack that a case names by its standard. The program holds one edition of each, and cites the one given."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from gostreport.base.errors import Problem
from gostreport.base.text import Key, Symbol, Text, in_quotes, joined
from gostreport.calc.checks import Rule
from gostreport.calc.citations import OWN
from gostreport.calc.rows import word_term
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import statement
from gostreport.calc.standard import Field, Inputs, Restatement

RACK_TERMS = {"rack": word_term("Стандарт на исходный контур", "Standard of the basic rack")}
RACK_RULES = {
    "rack_edition": Rule(
        Text("Редакция стандарта на исходный контур", "Edition of the basic rack's standard"),
        Text(
            "Параметры контура в названной редакции могут быть иными.",
            "The named edition may have other coefficients.",
        ),
    )
}
DISAGREES = Text(
    "{raw} означает `{key}` = {meant}, а задано {given}; исправьте одно из двух",
    "{raw} means `{key}` = {meant}, but {given} is given; correct one of the two",
)

_LABELS = "Исходный контур; Нормальный исходный контур; Средний нормальный исходный контур; Basic rack"
_UNKNOWN = Text(
    "по обозначению можно задать только контур ГОСТ {number}; другой контур задайте его параметрами: {keys}",
    "only the rack of GOST {number} is known by name; for another, give its {keys} in place of this",
)
_OTHER_EDITION = Text(
    "назван {named}, а параметры приняты по {held}: {values}",
    "{named} is named, and the coefficients are those of {held}: {values}",
)
_SAME_IN_EDITION = Text(
    "параметры контура сверены с {named} организацией-разработчиком",
    "the issuing office has checked the coefficients against {named}",
)
#: "По ГОСТ 16202—70", but not "ГОСТ 16202 с изменениями". People mix Latin letters in among the Cyrillic ones.
_DESIGNATION = re.compile(
    r"(?:(?:п[оo]|[тt][оo]|[рp][еe]r) )?(?:(?:g[оo]s[тt]|г[оo][сc][тt])(?: [рr])?)? ?"
    r"([0-9]+(?:\.[0-9]+)*)(?: ?- ?([0-9]+))?\.?"
)
_DASHES = dict.fromkeys(map(ord, "−‐‑‒–—―"), "-")


def designation_in(text: str) -> tuple[str, str] | None:
    """Return the number of the standard that a text names, and its year, which may be empty."""
    found = _DESIGNATION.fullmatch(" ".join(unicodedata.normalize("NFKC", text).translate(_DASHES).casefold().split()))
    return (found[1], found[2] or "") if found else None


def cited(number: str, year: str = "") -> Text:
    """Return the designation of a GOST."""
    number = f"{number}-{year}" if year else number
    return Text(f"ГОСТ\u00a0{number}", f"GOST\u00a0{number}")


class NamedRack(NamedTuple):
    """The number of a rack's standard, the year of the edition that the program holds, and its coefficients."""

    number: str
    year: str
    coefficients: Mapping[str, float]
    #: The name by which an office confirms that its edition has the same coefficients.
    confirmed_as: str

    @property
    def field(self) -> Field:
        """The key `rack` of a case."""
        return Field("rack", "text", RACK_TERMS["rack"].name, example=f'"ГОСТ {self.number}-{self.year}"')

    @property
    def restatement(self) -> Restatement:
        """The line of a printed table that gives the same."""
        meanings = {f"{self.number}{year}": self.coefficients for year in ("", f"-{self.year}", f"-19{self.year}")}
        return Restatement(
            "rack", _LABELS, meanings, _UNKNOWN.fill(number=self.number, keys=joined(map(Key, self.coefficients), ", "))
        )

    def holds(self, year: str) -> bool:
        """Whether the program's coefficients are those of this edition. No year means the one that it has."""
        return year in ("", self.year, f"19{self.year}")

    def problems(self, inputs: Inputs) -> Iterator[Problem]:
        """Find the name of another standard, and coefficients that are not those of the named edition."""
        if "rack" not in inputs:
            return
        named = designation_in(inputs["rack"])
        if not named or named[0] != self.number:
            yield Problem("gear.rack", joined((in_quotes(inputs["rack"]), self.restatement.otherwise), ": "))
        elif self.holds(named[1]):
            for key, meant in self.coefficients.items():
                if inputs.get(key, meant) != meant:
                    raw = in_quotes(inputs["rack"])
                    yield Problem("gear.rack", DISAGREES.fill(raw=raw, key=key, meant=meant, given=inputs[key]))

    def named_by(self, sheet: Sheet, inputs: Inputs) -> tuple[str, str] | None:
        """Return the edition that the case names, or else the office's if the case has no rack of its own."""
        year = sheet.editions.get(self.number, "")
        if "rack" in inputs or (year and all(inputs.get(key, it) == it for key, it in self.coefficients.items())):
            return self.number, year
        return None

    def add_to(self, sheet: Sheet, inputs: Inputs) -> None:
        """Cite the rack that is named, after its coefficients. Warn of any that come from another edition."""
        if not (named := self.named_by(sheet, inputs)):
            return
        edition = cited(*named)
        sheet.word("rack", edition.en.replace("\u00a0", " "), edition, "1")
        assumed = [sheet[key] for key in self.coefficients if key not in inputs]
        if not assumed or self.holds(named[1]):
            return
        if self.confirmed_as in sheet.confirmed:
            sheet.finding("rack_edition", "pass", OWN, _SAME_IN_EDITION.fill(named=edition))
        else:
            values = joined(statement(Symbol(value.symbol), "=", value) for value in assumed)
            note = _OTHER_EDITION.fill(named=edition, held=cited(self.number, self.year), values=values)
            sheet.finding("rack_edition", "warn", OWN, note)
