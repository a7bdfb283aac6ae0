"""What the standards share about accuracy: reading a grade, and the tolerances that a case may give."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Quoted, Text
from gostreport.calc.checks import Rule
from gostreport.calc.citations import OWN
from gostreport.calc.formats import MICRONS
from gostreport.calc.rows import Term
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Field, Inputs
from gostreport.standards.common import OF_GEAR

#: Each mating, with the type of backlash tolerance that it has unless the grade names another.
MATINGS = {"A": "a", "B": "b", "C": "c", "D": "d", "E": "h", "H": "h"}
#: Cyrillic letters that look or sound like a mating's.
_LATIN = str.maketrans("авбсден", "abbcdeh")
_GRADE = re.compile(
    r"(?:ст(?:епень)?\.?(?: точности)?|grade)? ?"
    r"(?P<numbers>\d+(?: ?- ?\d+)*)"
    r"(?: ?-? ?(?P<mating>[^\W\d])(?: ?-? ?(?P<tolerance>[^\W\d]))?)?"
    r"(?:,? ?(?:по )?(?:гост|gost|gb/t) ?(?P<standard>\d+(?:-\d+)?))?\.?"
)
_NO_SUCH_GRADE = Text(
    "в обозначении «{text}» должны быть одна или три степени от {finest} до 12",
    "“{text}” should have one grade or three, from {finest} to 12",
)
_NO_SUCH_MATING = Text(
    "в обозначении «{text}» видом сопряжения может быть A, B, C, D, E или H, а видом допуска — a, b, c, d или h",
    "in “{text}” the mating may be A, B, C, D, E or H, and the type of tolerance a, b, c, d or h",
)
ACCURACY_RULES = {"accuracy_grade": Rule(Text("Обозначение степени точности", "The accuracy grade's designation"))}


class Grade(NamedTuple):
    """The grades of the three groups of norms, the mating, and the type of backlash tolerance. Letters may be empty."""

    kinematic: int
    smoothness: int
    contact: int
    mating: str
    tolerance: str

    @property
    def finest(self) -> int:
        """The finest of the three grades, which a blank's tolerances go by."""
        return min(self.kinematic, self.smoothness, self.contact)


def read_grade(sheet: Sheet, finest: int, standards: tuple[str, ...]) -> Grade | None:
    """Return the sheet's grade, if its text is one to these standards. One that does not exist earns a warning."""
    if "accuracy_grade" not in sheet:
        return None
    text = str(sheet.cells["accuracy_grade"].value)
    match = _GRADE.fullmatch(re.sub("[‐-―−]", "-", " ".join(text.lower().split())))
    if not match or match["standard"] not in (None, *standards):
        return None
    numbers = [int(number) for number in match["numbers"].split("-")]
    mating, tolerance = ((match[part] or "").translate(_LATIN) for part in ("mating", "tolerance"))
    mating = mating.upper()
    if len(numbers) not in (1, 3) or not all(finest <= number <= 12 for number in numbers):
        sheet.finding("accuracy_grade", "warn", OWN, _NO_SUCH_GRADE.fill(text=Quoted(text), finest=finest))
        return None
    if mating not in ("", *MATINGS) or tolerance not in ("", *MATINGS.values()):
        sheet.finding("accuracy_grade", "warn", OWN, _NO_SUCH_MATING.fill(text=Quoted(text)))
        return None
    kinematic, smoothness, contact = numbers if len(numbers) == 3 else numbers * 3
    return Grade(kinematic, smoothness, contact, mating, tolerance or MATINGS.get(mating, ""))


def predates_tolerances(sheet: Sheet) -> bool:
    """Whether the sheet is one of a release that had no tolerances, and is being computed again."""
    return sheet.replay is not None and sheet.replay.version < (1, 2, 0)


def for_each_gear(terms: Mapping[str, Term]) -> dict[str, Term]:
    """Return a term of its own for each gear: one gear's tolerance may be given, or lacking, without the other's."""
    return {
        f"{key}{g}": Term(
            f"{term.symbol}{g}",
            term.fmt,
            term.ru.replace("{gear}", gear.ru),
            term.en.replace("{gear}", gear.en),
            term.role,
        )
        for g, gear in OF_GEAR.items()
        for key, term in terms.items()
    }


# No name begins with the word "tolerance": a header that does is read as a key of [tolerance].
# fmt: off
PAIR_TOLERANCES = {
    "j_n_min": Term("j_nmin", MICRONS, "Гарантированный боковой зазор", "Least backlash", "drawing"),
    "j_n_max": Term("j_nmax", MICRONS, "Наибольший боковой зазор", "Greatest backlash"),
    "f_a": Term("f_a", MICRONS, "Предельные отклонения межосевого расстояния (±)",
                "Limit deviations of the distance between the axes (±)"),
}
GEAR_TOLERANCES = for_each_gear({
    "F_p": Term("F_p", MICRONS, "Допускаемая накопленная погрешность шага {gear}",
                "Cumulative pitch tolerance of the {gear}", "drawing"),
    "runout": Term("F_r", MICRONS, "Допускаемое биение зубчатого венца {gear}",
                   "Runout tolerance of the {gear}'s teeth"),
    "f_pt": Term("f_pt", MICRONS, "Предельные отклонения шага {gear} (±)", "Pitch deviations of the {gear} (±)",
                 "drawing"),
    "T_da": Term("T_da", MICRONS, "Поле допуска диаметра вершин зубьев {gear} (в минус)",
                 "Tip diameter tolerance of the {gear} (below nominal)", "drawing"),
    "tip_runout": Term("F_da", MICRONS, "Допускаемое биение поверхности вершин {gear}",
                       "Runout tolerance of the {gear}'s tip surface", "drawing"),
    "face_runout": Term("F_T", MICRONS, "Допускаемое биение базового торца {gear}",
                        "Runout tolerance of the {gear}'s base face", "drawing"),
})
# fmt: on

TOLERANCES_TITLE = Text("Допуски", "Tolerances")
_IN_MICRONS = Text("{name}, мкм", "{name}, µm")
_NOT_MILLIMETRES = Text(
    "{value} похоже на миллиметры; задайте допуск в микрометрах: {microns}",
    "{value} looks like millimetres; give a tolerance in micrometres: {microns}",
)


def tolerance_fields(terms: Mapping[str, Term], examples: Mapping[str, int]) -> Iterator[Field]:
    """Yield a key for each of these tolerances, in µm. An example is by the id, with or without its 1 or 2."""
    for key, term in terms.items():
        if (example := examples.get(key.rstrip("12"))) is not None:
            # Only a deviation may be below zero, and an example of one is.
            low = -5000 if example < 0 else 0
            yield Field(key, "number", _IN_MICRONS.fill(name=term.name), term.symbol, low, 5000, example=str(example))


def refuse_millimetres(inputs: Inputs, terms: Mapping[str, Term]) -> None:
    """Raise if a tolerance is under a micrometre. Every other length of a case is in mm, so that slip is likely."""
    problems = [
        Problem(f"gear.{key}", _NOT_MILLIMETRES.fill(value=inputs[key], microns=1000 * inputs[key]))
        for key, term in terms.items()
        if term.fmt.unit == "um" and 0 < abs(inputs.get(key, 0)) < 1
    ]
    if problems:
        raise CaseError("", problems)
