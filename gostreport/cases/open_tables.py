"""The tables whose keys are the ids of a sheet: [drawing], [measured], [tolerance], [rounding] and [accepted].

A spreadsheet's header names the table before the key, as in `drawing.d_ae1`.
"""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from gostreport.base.text import Text, Twofold, joined
from gostreport.calc.as_drawn import DRAWING_PREFIX
from gostreport.calc.checks import GEARS
from gostreport.calc.rows import Term, indexed
from gostreport.calc.sheet import COMPUTABLE, COMPUTABLE_PREFIX
from gostreport.calc.standard import Field, Kind, Standard
from gostreport.cases.earlier import FORMER_RESULTS
from gostreport.cases.spelling import fold, tidy
from gostreport.standards import STANDARDS

_RUSSIAN = {
    "drawing": "чертёж",
    "tolerance": "tolerances допуск",
    "accepted": "допущено отступление",
    "measured": "измерено",
    "rounding": "округление",
}
OPEN_TABLES = tuple(_RUSSIAN)
#: Those that hold the values of an existing pair.
OF_EXISTING = ("drawing", "measured")

_TABLE_WORDS = {fold(word): table for table, words in _RUSSIAN.items() for word in (table, *words.split())}
_LABEL = re.compile(r"\[?([^\W\d_]+)\]? ?([.:_ ]) ?(.+)")
#: A symbol keeps its case, as b and B are different values. Only these letters look alike in both alphabets.
_SPELLING = str.maketrans("АВСЕНКМОРТХасекорху'’∑", "ABCEHKMOPTXacekopxy′′Σ", "_ ^{}$")
_KINDS: dict[str, Kind] = {"mm": "length", "deg": "angle", "N*m": "torque"}
_LARGEST = 1e9
_REASON_CHARACTERS = 300

#: In mm and degrees. `angle = 1` must not pass for a degree where a minute was meant.
WIDEST_TOLERANCE = {"length": 10.0, "angle": 0.5}
TOLERANCE_FIELDS = (
    Field("length", "length", Text("Допуск сверки длин", "Tolerance of lengths"), "", 0, 10, example='"0.02 mm"'),
    Field("angle", "angle", Text("Допуск сверки углов", "Tolerance of angles"), "", 0, 0.5, example='"0°01′"'),
    Field("number", "number", Text("Допуск сверки коэффициентов", "Tolerance of numbers"), "", 0, 1, example="0.005"),
)

WEAR = Field("wear", "length", Text("Наибольшее утонение зуба", "Most thinning of a tooth"), "", 0, 50, example="0.5")
_ON_DRAWING = Text("{name}{gear} по чертежу", "{name}{gear} on the drawing")
_GEARS = {0: "", 1: Text(" (шестерня)", " (pinion)"), 2: Text(" (колесо)", " (wheel)")}
_TOLERANCE_OF = Text("{name}: допуск сверки", "{name}: tolerance")
_ROUNDING_OF = Text("{name}: половина последнего разряда", "{name}: half of its last digit")
_REASON_FOR = Text("{name}: обоснование отступления", "{name}: reason for accepting")
_NO_VALUE = Text("в расчёте нет такого значения", "a sheet has no such value")
_NO_CHECK = Text("такой проверки нет", "there is no such check")
_NEAREST = Text("{what}; возможно, имелось в виду `{id}`?", "{what}; did you mean `{id}`?")
_SEE_RECORD = Twofold(
    Text("{what}; идентификаторы выводит gostreport calc --json", "{what}; gostreport calc --json lists the ids"),
    Text("{what}; уберите это значение", "{what}; remove this value"),
)


def split_label(label: str) -> tuple[str, str] | None:
    """Part "drawing.d_ae1" or "чертёж: d_ae1" into its table and its key."""
    match = _LABEL.fullmatch(tidy(label))
    if not (match and (table := _TABLE_WORDS.get(fold(match[1])))):
        return None
    # These words also begin plain names, such as "Measured size".
    return None if table in ("measured", "rounding") and match[2] not in ".:" else (table, match[3])


def open_field(standard_id: str, table: str, key: str) -> Field | None:
    """Return the field that a key of one of these tables means. Its own key is the id."""
    standard = STANDARDS[standard_id]
    field = _exact_field(standard, table, key)
    if field and not (key.isupper() and _is_tolerance(standard, field.key)):
        return field
    # A header that has lost its letter case will do if only one id is spelled so.
    ids = {*(id for id, _ in _terms(standard)), *(it.key for it in TOLERANCE_FIELDS)}
    if table == "accepted":
        ids = {*(DRAWING_PREFIX + id for id in ids), *(id + gear for id in standard.rules for gear in ("", "1", "2"))}
        key = key.replace(" ", "_")
    alike = [id for id in ids if id.upper() == key.upper()]
    alike = [id for id in alike if not _is_tolerance(standard, id)] or alike
    return _exact_field(standard, table, alike[0]) if len(alike) == 1 else field


def _exact_field(standard: Standard, table: str, key: str) -> Field | None:
    if table == "accepted":
        return _reason_field(standard, key)
    if table == "tolerance" and (general := next((it for it in TOLERANCE_FIELDS if it.key == key), None)):
        return general
    if (table, key) == ("measured", WEAR.key):
        return WEAR
    field = _drawn_field(standard, key)
    if not field or table in OF_EXISTING:
        return field
    if field.kind in ("choice", "flag", "text"):
        return None
    kind = "number" if field.kind == "count" else field.kind
    name = (_TOLERANCE_OF if table == "tolerance" else _ROUNDING_OF).fill(name=field.name)
    return Field(field.key, kind, name, low=0, high=WIDEST_TOLERANCE.get(kind, _LARGEST))


def unknown_key(standard_id: str, table: str, key: str, meant: str = "") -> Text:
    """Say what an unknown key of one of these tables may be. `meant` is the id that it has in the textbooks."""
    standard = STANDARDS[standard_id]
    if meant and open_field(standard_id, table, meant):
        return _NEAREST.fill(what=_NO_VALUE, id=meant)
    if table == "accepted" and not key.startswith(DRAWING_PREFIX):
        what, ids = _NO_CHECK, {id: id for id in standard.rules}
    else:
        prefix = DRAWING_PREFIX if table == "accepted" else ""
        spellings = _spellings(standard_id).items()
        # Offer no index where none was typed, and an index where one was.
        ids = {form.casefold(): prefix + id for form, id in spellings if form[-1].isdigit() == key[-1:].isdigit()}
        ids |= {field.key: field.key for field in TOLERANCE_FIELDS if table == "tolerance"}
        what, key = _NO_VALUE, spelled(key.removeprefix(prefix))
    # Short symbols that differ by one letter are different quantities, and a pinion's value is not the wheel's.
    alike = [form for form in ids if not key[-1:].isdigit() or form[-1] == key[-1]]
    nearest = difflib.get_close_matches(key.casefold(), alike, 1, 0.85)
    return _NEAREST.fill(what=what, id=ids[nearest[0]]) if nearest else _SEE_RECORD.fill(what=what)


def result_id(standard_id: str, symbol: str) -> str:
    """Return the id of the value that a symbol means in just this letter case, or else nothing."""
    return _spellings(standard_id).get(spelled(symbol), "")


def result_name(standard_id: str, id: str) -> Text | None:
    """Return the name of a sheet's value, with its gear."""
    found = _term(STANDARDS[standard_id], id)
    return joined((found[0].name, GEARS[found[1]]) if found[1] else (found[0].name,), ", ") if found else None


def spelled(symbol: str) -> str:
    """Return a form for comparison in which a symbol keeps its letter case."""
    return unicodedata.normalize("NFKC", symbol).translate(_SPELLING)


def _terms(standard: Standard) -> Iterator[tuple[str, str]]:
    """Yield each id that a sheet may have, with its symbol. Only the sheet can tell which terms are pairs."""
    yield from ((id, term.symbol) for id, term in standard.terms.items())
    yield from ((id, term.symbol) for id, (_, term) in standard.opposites.items())
    for id, term in standard.terms.items():
        if term.symbol and not id[-1].isdigit():
            yield from ((f"{id}{gear}", indexed(term.symbol, gear)) for gear in (1, 2))


@cache
def _spellings(standard_id: str) -> dict[str, str]:
    """Return the id that each spelling means. An id goes before a symbol, and a whole term before a pair's member."""
    standard = STANDARDS[standard_id]
    terms = sorted(_terms(standard), key=lambda term: _is_tolerance(standard, term[0]))
    forms = [(spelled(id), id) for id, _ in terms] + [(spelled(symbol), id) for id, symbol in terms if symbol]
    return dict(reversed(forms))


def _is_tolerance(standard: Standard, id: str) -> bool:
    """A tolerance leaves a shared spelling to the value that had it first: F_r1 is a force, and not the runout."""
    found = _term(standard, id)
    return found is not None and found[0].fmt.unit == "um"


def _term(standard: Standard, id: str) -> tuple[Term, int] | None:
    if id in standard.opposites:
        return standard.opposites[id][1], 0
    if id in standard.terms:
        return standard.terms[id], 0
    return (standard.terms[id[:-1]], int(id[-1])) if id.endswith(("1", "2")) and id[:-1] in standard.terms else None


def _drawn_field(standard: Standard, key: str) -> Field | None:
    id = key if _term(standard, key) else _spellings(standard.id).get(spelled(key), "")
    if not (found := _term(standard, id)):
        return None
    term, gear = found
    name = _ON_DRAWING.fill(name=term.name, gear=_GEARS[gear])
    # A value that can be an input keeps the input's limits, as check mode may use it as one.
    inputs = {field.key: field for field in standard.fields if field.kind != "lengths"}
    # The wheel's hand is a word, with the choices of the pinion's.
    like = id if term.symbol else id.removesuffix("2")
    if id in standard.opposites:
        like = standard.opposites[id][0]
    if like in inputs and like not in FORMER_RESULTS:
        return replace(inputs[like], key=id, name=name, required=False, starter=False)
    if not term.symbol:
        return None
    return Field(id, _KINDS.get(term.fmt.unit, "number"), name, indexed(term.symbol, gear), -_LARGEST, _LARGEST)


def _reason_field(standard: Standard, id: str) -> Field | None:
    if rule := standard.rules.get(id) or (id.endswith(("1", "2")) and standard.rules.get(id[:-1])):
        name = rule.name
    elif id.startswith(DRAWING_PREFIX) and (drawn := _drawn_field(standard, id.removeprefix(DRAWING_PREFIX))):
        id, name = DRAWING_PREFIX + drawn.key, drawn.name
    elif id.startswith(COMPUTABLE_PREFIX) and _term(standard, id.removeprefix(COMPUTABLE_PREFIX)):
        name = COMPUTABLE.name
    else:
        return None
    return Field(id, "text", _REASON_FOR.fill(name=name), high=_REASON_CHARACTERS)
