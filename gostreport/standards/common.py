"""What the gear standards share: the hands of a pair, the accuracy grade, and the order of the tooth numbers."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from gostreport.base.errors import Problem
from gostreport.base.text import Text, Twofold, verbatim
from gostreport.calc.rows import Origin, Term, word_term
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Field, Inputs, Kind

HANDS = {"right": Text("правое", "right"), "left": Text("левое", "left")}
OF_GEAR = {1: Text("шестерни", "pinion"), 2: Text("колеса", "wheel")}
YES_NO = {True: Text("да", "yes"), False: Text("нет", "no")}
#: What the form says where a file's key is to be removed.
CLEAR = Text("очистите это поле", "clear this field")
SEE_CHECKS = Twofold(
    Text("причину покажет gostreport calc", "gostreport calc says why"),
    Text("причина указана в проверках", "the checks say why"),
)

COMMON_TERMS: dict[str, Term] = {
    "hand": word_term("Направление линии зуба шестерни", "Hand of the pinion", "drawing"),
    "hand2": word_term("Направление линии зуба колеса", "Hand of the wheel", "drawing"),
    "accuracy_grade": word_term("Степень точности", "Accuracy grade", "drawing"),
}

HAND = Field("hand", "choice", COMMON_TERMS["hand"].name, choices=tuple(HANDS), example='"right"', starter=True)
ACCURACY_GRADE = Field("accuracy_grade", "text", COMMON_TERMS["accuracy_grade"].name, example='"8-B"')
TEETH = (
    Field("z1", "count", Text("Число зубьев шестерни", "Pinion teeth"), "z_1", 5, 1000, required=True, example="20"),
    Field("z2", "count", Text("Число зубьев колеса", "Wheel teeth"), "z_2", 5, 1000, required=True, example="50"),
)


def deviation_fields(key: str, size: Text, example: str) -> Iterator[Field]:
    """Yield the pinion's and the wheel's limit deviations of a measured size: two lengths, or one beside a zero."""
    for g, gear in OF_GEAR.items():
        name = Text(
            "Предельные отклонения {size} {gear}", "Limit deviations of the {gear}'s {size}", size=size, gear=gear
        )
        yield Field(f"{key}_deviations{g}", "lengths", name, low=-5, high=5, example=example, most_items=2)


_DRAWING_NUMBER = Text("Обозначение чертежа {gear}", "Number of the {gear}'s drawing")
_DECIMALS = Text("Знаков после запятой в таблицах для чертежей", "Decimals in the drawings' tables")
#: What finishes the drawings' tables. No calculation reads these.
DRAWING_FIELDS = (
    *deviation_fields("chord", Text("толщины по хорде", "chord"), "[-0.07, -0.18]"),
    *(
        Field(f"designation{g}", "text", _DRAWING_NUMBER.fill(gear=gear), example=f'"АБВГ.000000.00{g}"')
        for g, gear in OF_GEAR.items()
    ),
    Field("decimals", "count", _DECIMALS, low=1, high=4, example="2"),
)


def term_field(
    terms: Mapping[str, Term],
    key: str,
    kind: Kind,
    example: str,
    low: float | None = None,
    high: float | None = None,
    *,
    choices: tuple[str, ...] = (),
    phrases: tuple[Text, ...] = (),
    required: bool = False,
    starter: bool = False,
) -> Field:
    """Return a field with the name and the symbol of the term that has its key."""
    term = terms[key]
    return Field(key, kind, term.name, term.symbol, low, high, choices, required, example, starter, phrases=phrases)


def origin_of(inputs: Inputs, key: str, otherwise: Origin = "program") -> Origin:
    """Say whether a value is the case's own or a default."""
    return "case" if key in inputs else otherwise


def add_hands(sheet: Sheet, inputs: Inputs, clause: str) -> None:
    """Add the pinion's hand, right unless given, and the wheel's opposite one."""
    hand = inputs.get("hand", "right")
    mate = "left" if hand == "right" else "right"
    sheet.word("hand", hand, HANDS[hand], clause, origin_of(inputs, "hand"))
    sheet.word(
        "hand2",
        mate,
        HANDS[mate],
        clause,
        "formula",
        Text("противоположно направлению у шестерни", "opposite to the pinion's"),
    )


def add_accuracy_grade(sheet: Sheet, inputs: Inputs, clause: str) -> None:
    """Add the accuracy grade, which only the drawing uses."""
    if "accuracy_grade" in inputs:
        sheet.word("accuracy_grade", inputs["accuracy_grade"], verbatim(inputs["accuracy_grade"]), clause)


def teeth_problems(inputs: Inputs) -> Iterator[Problem]:
    """Find a pinion that has more teeth than its wheel."""
    if "z1" in inputs and "z2" in inputs and inputs["z1"] > inputs["z2"]:
        text = Text(
            "`z1` = {z1} больше `z2` = {z2}; шестерня — меньшее колесо, поменяйте числа местами",
            "`z1` = {z1} is more than `z2` = {z2}; the pinion is the smaller gear, so swap the two",
        )
        yield Problem("gear.z1", text.fill(z1=inputs["z1"], z2=inputs["z2"]))
