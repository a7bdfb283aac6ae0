"""Values, wherever they were written → a validated case, with all of its problems at once."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Example, Text, Twofold, in_quotes, joined
from gostreport.calc.as_drawn import DRAWING_PREFIX, TOLERANCES, half_digit
from gostreport.calc.formats import Format
from gostreport.calc.standard import Restatement, Standard
from gostreport.cases.case import Case
from gostreport.cases.fields import IDENTIFY, MODE, SUGGEST, check_name
from gostreport.cases.keys import MODE_SLOT, NAME_SLOT, STANDARD_SLOT, Slot, Vocabulary
from gostreport.cases.open_tables import OF_EXISTING, OPEN_TABLES, TOLERANCE_FIELDS
from gostreport.cases.parts import BODIES, is_part, part_problems, revisions_in
from gostreport.cases.quantities import half_of_last_digit
from gostreport.cases.restated import apply
from gostreport.cases.sizes import nominal, with_tolerance
from gostreport.cases.spelling import fold
from gostreport.cases.unreadable import Doubted, Unreadable, placed, shown
from gostreport.cases.values import NO_CONTEXT, Context, choice_of, measure_of, read_value, refuse_date
from gostreport.standards import STANDARDS

_PREFIX = re.compile(rf"^(gost|{fold('гост')})[-_]?")
_MISSING = Twofold(
    Text("не задано; добавьте, например, {key} = {example}", "is missing; add, say, {key} = {example}"),
    Text("заполните это поле{such_as}", "fill in this field{such_as}", such_as=Example()),
)
_TWICE = Twofold(
    Text("ключ повторяется{first}; оставьте один", "duplicate key{first}; keep one"),
    Text("это значение задано дважды{first}; оставьте одно", "this value is given twice{first}; keep one"),
)
_NO_REASON = Text(
    "нет обоснования; напишите словами, почему отступление допустимо",
    "there is no reason; say in words why the departure is acceptable",
)
_NOT_DRAWN = Twofold(
    Text(
        "в [drawing] нет значения {id}; задайте его или уберите этот ключ",
        "[drawing] has no {id}; give it, or remove this key",
    ),
    Text(
        "значение `{id}` с чертежа не задано; задайте его или очистите это поле",
        "the drawing's `{id}` is not given; give it, or clear this field",
    ),
)
_NO_CHECK_MODE = Twofold(
    Text("у этого стандарта нет проверочного режима; уберите mode", "this standard has no check mode; remove it"),
    Text("по этому стандарту чертёж не проверяется", "no drawing is checked to this standard"),
)
_NO_SUGGESTER = Text("по этому стандарту пары не подбираются", "no pairs are suggested to this standard")
_ONLY_TO_IDENTIFY = Twofold(
    Text(
        'измерения читает только gostreport identify; задайте в начале файла mode = "identify"',
        'only gostreport identify reads measurements; set mode = "identify" at the top',
    ),
    Text(
        "это измерение, а пара сейчас не восстанавливается по измерениям; очистите поле",
        "this is a measurement, and no pair is being recovered from measurements now; clear the field",
    ),
)
_NOT_MEASURED = Twofold(
    Text(
        'при mode = "identify" чертёж не сверяется; перенесите значение в [measured]',
        'mode = "identify" compares no drawing; move this value to [measured]',
    ),
    Text(
        "при восстановлении пары чертёж не сверяется; впишите значение среди измерений",
        "no drawing is compared while a pair is recovered; enter the value among the measurements",
    ),
)
#: In degrees. A spiral angle is taken from an imprint.
_WIDEST_MEASURED_ANGLE = 20
_MINUTES_ALONE = re.compile(r"\s*[0-9]{1,2}([.,][0-9]+)?\s*['′’″\"].*")


class Given(NamedTuple):
    """A field's raw value, and the line or cell that holds it."""

    slot: Slot
    value: object
    place: Text | None = None
    context: Context = NO_CONTEXT


def mode_of(givens: Iterable[Given]) -> str | None:
    """Return the mode that a case's values name, if any."""
    return next((choice_of(MODE, it.value) for it in givens if it.slot is MODE_SLOT), None)


def standard_named(raw: object) -> Standard | None:
    """Return the standard that "GOST 19326-73", "ГОСТ 19326—73" or 19326 means, if any."""
    text = raw if isinstance(raw, str) else shown(raw).removesuffix(".0")
    name = _PREFIX.sub("", fold(text[:100]).replace(" ", ""))
    for standard in STANDARDS.values():
        number = standard.id.removeprefix("GOST ")
        if name in (number, number.partition("-")[0]):
            return standard
    return None


def standards_in(text: str) -> set[str]:
    """Return the ids of the standards that a phrase, such as a title, mentions."""
    numbers = re.findall(rf"(?:gost|{fold('гост')})[-_ ]?([0-9]+(?: ?- ?[0-9]+)?)", fold(text))
    return {standard.id for standard in map(standard_named, numbers) if standard}


def unknown_standard(raw: object) -> Text:
    """Say why a value names no standard."""
    known = joined((Twofold(in_quotes(id), it.title) for id, it in STANDARDS.items()), ", ")
    if isinstance(raw, Unreadable):
        return raw.text
    if raw is None:
        return Text("не задан; задайте один из: {known}", "is missing; give one of {known}", known=known)
    text = Text("стандарт {raw} неизвестен; задайте один из: {known}", "{raw} is not known; give one of {known}")
    return text.fill(raw=shown(raw), known=known)


def assemble(
    standard: Standard | None,
    words: Vocabulary,
    givens: Iterable[Given],
    problems: Iterable[Problem],
    source: str,
    name: str,
) -> Case:
    """Return the case, or raise its problems together with those that its reader has found."""
    problems = list(problems)
    firsts: dict[Slot, Given] = {}
    values: dict[Slot, Any] = {}
    restated: list[tuple[Restatement, Given]] = []
    givens = [_rack_as_input(given, words) for given in givens]
    mode = mode_of(givens)
    for given in _part_tolerances(givens, words):
        if given.slot.restates:
            restated.append((given.slot.restates, given))
            continue
        try:
            if (first := firsts.setdefault(given.slot, given)) is not given:
                where = Text(" (см. также: {place})", " (see also {place})", place=first.place) if first.place else ""
                raise Unreadable(_TWICE.fill(first=where))
            if (value := read_given(given, standard, mode)) != "":
                values[given.slot] = value
        except Unreadable as error:
            problems.append(Problem(given.slot.path, placed(given.place, error.text)))
            # The doubt about its key may be the cause.
            problems += [given.context.warning] if given.context.warning else []
    if not standard and STANDARD_SLOT not in firsts:
        problems.insert(0, Problem("standard", unknown_standard(None)))

    tables: dict[str, dict[str, Any]] = {table: {} for table in ("", "document", "gear", *OPEN_TABLES, *BODIES)}
    for slot in (*words.slots, *(slot for slot in firsts if slot.table in OPEN_TABLES or is_part(slot.table))):
        if slot in values:
            tables.setdefault(slot.table, {})[slot.field.key] = values[slot]
    for line, given in restated:
        try:
            apply(line, given.value, tables["gear"])
        except Unreadable as error:
            problems.append(Problem(given.slot.path, placed(given.place, error.text)))
    if mode == "check":
        tables["rounding"] = dict(_roundings(firsts, values, tables["tolerance"])) | tables["rounding"]
    top, places = tables[""], {slot.path: given.place for slot, given in firsts.items()}
    if standard:
        unread = {problem.field for problem in problems}
        for problem in (*_between_fields(standard, tables, places), *part_problems(standard.id, tables, unread)):
            problems.append(Problem(problem.field, placed(places.get(problem.field), problem.text)))
    if problems or not standard:
        raise CaseError(source, problems)
    if revisions := revisions_in(tables):
        tables["document"].setdefault("revision", str(revisions[-1]["number"]))
    return Case(
        standard.id,
        top.get("arithmetic", "standard"),
        _in_order(words, "document", tables["document"]),
        _in_order(words, "gear", tables["gear"]),
        source,
        top.get("name", name),
        top.get("mode", "design"),
        tables["drawing"],
        tables["tolerance"],
        tables["accepted"],
        tables["rounding"],
        tables["measured"],
        tables["pinion"],
        tables["wheel"],
        revisions,
        warnings=tuple(_warnings(givens)),
    )


def _warnings(givens: Iterable[Given]) -> Iterator[Problem]:
    for given in givens:
        if given.context.warning:
            yield given.context.warning
        if isinstance(given.value, Doubted):
            yield Problem(given.slot.path, placed(given.place, given.value.warning))


def _in_order(words: Vocabulary, table: str, values: dict[str, Any]) -> dict[str, Any]:
    keys = (slot.field.key for slot in words.slots if slot.table == table)
    return {key: values[key] for key in keys if key in values}


def _rack_as_input(given: Given, words: Vocabulary) -> Given:
    """The rack that a drawing names is an input. There is no result to compare its words with."""
    found = words.find("rack") if given.slot.path == "drawing.rack" else None
    return given._replace(slot=found[0]) if found else given


def _part_tolerances(givens: Iterable[Given], words: Vocabulary) -> Iterator[Given]:
    """Read a drawing's "80.07 ±0.05" as a value and its tolerance."""
    for given in givens:
        parts = with_tolerance(given.value) if given.slot.table in OF_EXISTING else None
        if parts and (slot := words.open_slot("tolerance", given.slot.field.key)):
            yield from (given._replace(value=parts[0]), given._replace(slot=slot, value=parts[1]))
        else:
            yield given


def _roundings(
    givens: dict[Slot, Given], values: dict[Slot, Any], tolerances: Collection[str]
) -> Iterator[tuple[str, float]]:
    """Yield half of the last written digit of each value of the drawing, where its number alone would not show it."""
    for slot, value in values.items():
        if slot.table == "drawing" and isinstance(value, float) and slot.field.key not in tolerances:
            raw, kind = _nominal(givens[slot]), measure_of(slot.field) or "number"
            half = half_of_last_digit(raw, kind, givens[slot].context.unit)
            implied = half_digit(value, Format("deg" if kind == "angle" else "", 0))
            # Zeros after a whole number leave it nominal, unless they are too few for the usual tolerance.
            if half and not math.isclose(half, implied) and (implied or half > TOLERANCES["mm"][1]):
                yield slot.field.key, half


def _measurements(standard: Standard, tables: dict[str, dict[str, Any]], paths: Collection[str]) -> Iterator[Problem]:
    """Find what is wrong with a case for `identify`, in which the teeth are all that [gear] must have."""
    teeth = [field for field in standard.fields if field.key in ("z1", "z2")]
    for field in teeth:
        if f"gear.{field.key}" not in paths:
            yield Problem(f"gear.{field.key}", _MISSING.fill(key=field.key, example=field.example))
    yield from (Problem(path, _NOT_MEASURED) for path in paths if path.startswith("drawing."))
    is_read = all(
        path.removeprefix("measured.") in tables["measured"] for path in paths if path.startswith("measured.")
    )
    if not standard.check_mode:
        yield Problem("mode", _NO_CHECK_MODE)
    elif is_read and all(field.key in tables["gear"] for field in teeth):
        yield from standard.check_mode.identify.validate(tables["gear"], tables["measured"])


def _between_fields(standard: Standard, tables: dict[str, dict[str, Any]], paths: Collection[str]) -> Iterator[Problem]:
    """`tables` hold what was read without error, and `paths` name all that was given."""
    mode = tables[""].get("mode")
    # A mode that could not be read leaves it unknown which rules apply.
    is_mode_known = mode is not None or "mode" not in paths
    if mode == IDENTIFY:
        yield from _measurements(standard, tables, paths)
        return
    if is_mode_known:
        yield from (Problem(path, _ONLY_TO_IDENTIFY) for path in paths if path.startswith("measured."))
    checking = mode == "check"
    # In check mode a value of the drawing stands in for an input of the same name.
    sources = ("gear", "drawing") if checking else ("gear",)
    keys = frozenset(key for table, _, key in (path.partition(".") for path in paths) if table in sources)
    suggester = standard.suggester if mode == SUGGEST else None
    for field in (suggester or standard).fields:
        if field.required and field.key not in keys:
            yield Problem(f"gear.{field.key}", _MISSING.fill(key=field.key, example=field.example))
    if checking and standard.check_mode:
        yield from standard.check_mode.validate(tables["gear"], keys, tables["drawing"])
    elif checking:
        yield Problem("mode", _NO_CHECK_MODE)
    elif mode == SUGGEST and not suggester:
        yield Problem("mode", _NO_SUGGESTER)
    elif is_mode_known:
        yield from (suggester or standard).validate(tables["gear"], keys)

    general = {field.key for field in TOLERANCE_FIELDS}
    drawn = {f"tolerance.{id}": id for id in tables["tolerance"] if id not in general}
    drawn |= {
        f"accepted.{id}": id.removeprefix(DRAWING_PREFIX) for id in tables["accepted"] if id.startswith(DRAWING_PREFIX)
    }
    yield from (Problem(path, _NOT_DRAWN.fill(id=id)) for path, id in drawn.items() if f"drawing.{id}" not in paths)


def value_of(given: Given, words: Vocabulary) -> Any:
    """Return one value without the tolerance that is written after it, or raise `Unreadable`."""
    return read_given(next(_part_tolerances([given], words)), None, None)


def _nominal(given: Given) -> object:
    return nominal(given.value, given.slot.field.kind) if given.slot.table == "drawing" else given.value


def read_given(given: Given, standard: Standard | None, mode: str | None) -> Any:
    """Return one value in its normal form, or raise `Unreadable`."""
    slot = given.slot
    if slot is STANDARD_SLOT:
        if not standard:
            raise Unreadable(unknown_standard(given.value))
        return standard.id
    raw, context, field = _nominal(given), given.context, slot.field
    if slot.table == "tolerance" and isinstance(raw, str):
        raw = raw.strip().removeprefix("±")
        raw = f"0°{raw}" if slot.field.kind == "angle" and _MINUTES_ALONE.fullmatch(raw) else raw
    if slot.table == "tolerance" and mode == IDENTIFY and field.kind == "angle":
        field = replace(field, high=_WIDEST_MEASURED_ANGLE)
    if is_part(slot.table) and field.kind == "text" and isinstance(raw, float):
        # A bore or a roughness may be a bare number.
        raw = f"{raw:.15g}"
    if slot.table == "accepted" and isinstance(raw, bool):
        # A spreadsheet makes a flag of the typed word.
        raw = str(raw).lower()
    if slot.table in OPEN_TABLES:
        # No drawing groups thousands with a comma: its 2,603 is a height of under 3 mm.
        context = replace(context, decimal_comma=True)
    value = read_value(field, raw, context)
    if slot.table == "accepted" and not any(map(str.isalpha, value)):
        raise Unreadable(_NO_REASON)
    if slot is NAME_SLOT:
        check_name(value)
    elif slot.table == "gear" and slot.field.kind == "text":
        refuse_date(value)
    return value
