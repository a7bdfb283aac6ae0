"""The form's fields in their groups, from what a standard says of them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from gostreport.base.text import Lang, Prose, Symbol, Text, decimal
from gostreport.calc.checks import GEARS
from gostreport.calc.standard import Field, Standard
from gostreport.calc.units import UNIT_NAMES
from gostreport.cases.assemble import standard_named
from gostreport.cases.fields import ARITHMETIC, DOCUMENT, IDENTIFY, PRESENTATION, SUGGEST
from gostreport.cases.office import Office
from gostreport.cases.open_tables import TOLERANCE_FIELDS, WEAR
from gostreport.cases.parts import BODIES, part_fields, split_part
from gostreport.cases.unreadable import Unreadable
from gostreport.cases.values import read_value
from gostreport.standards import STANDARDS
from gostreport.web.form.choices import Tick, choice_word, ticks_of
from gostreport.web.form.entries import Entries, as_typed, example_text, name_of, office_entries, short_name, slot_of
from gostreport.web.form.value_rows import ValueTable, drawing_table, fields_given, measured_table, with_last_zeros

_UNITS = {"length": UNIT_NAMES["mm"], "lengths": UNIT_NAMES["mm"], "torque": UNIT_NAMES["N*m"]}
#: In characters. A text that may be longer gets a whole line.
_LONGEST_NARROW = 30
_TITLES = {
    "given": Text("Заданы и не сверяются", "Given, and not compared"),
    "wear": Text("Износ и погрешности", "Wear and errors"),
    "known": Text("Известно точно", "Known for sure"),
    "other": Text("Прочее", "Other"),
    "search": Text("Границы поиска", "Limits of the search"),
    "shared": Text("Общее для всех пар", "The same for every pair"),
    "drawing": Text("Значения с чертежа", "Values of the drawing"),
    "tolerance": Text("Допуски сверки", "Tolerances of comparing"),
    "accepted": Text("Допущенные отступления", "Accepted departures"),
    "document": Text("Основная надпись", "Title block"),
    "pinion": Text("Тело шестерни, для чертежа", "The pinion's body, for its drawing"),
    "wheel": Text("Тело колеса, для чертежа", "The wheel's body, for its drawing"),
    "revision": Text("Запись {place} об изменении", "Entry {place} of the revisions"),
    "text": Text("Назначение и примечания", "Purpose and remarks"),
    "presentation": Text("Оформление листа", "Look of the sheet"),
    "unknown": Text("Не распознано", "Not recognised"),
}
_USUAL_ERRORS = {
    "length": Text("Погрешность длин, если не указана", "Error of a length that states none"),
    "angle": Text("Погрешность углов, если не указана", "Error of an angle that states none"),
}


class Input(NamedTuple):
    """A field with its text. With `options`, each a value and its word, it is a list to choose from."""

    name: str
    label: Prose
    symbol: Symbol
    unit: str
    text: str
    options: Sequence[tuple[str, str]] = ()
    #: Whether it takes words or a list, and so needs a whole line.
    wide: bool = False
    paragraphs: bool = False
    #: What its label needs when it is read away from its group: whose body or which revision it is of.
    whose: str = ""
    ticks: Sequence[Tick] = ()


class InputGroup(NamedTuple):
    """Fields under a title, perhaps laid out as a table. A group with no title does not fold."""

    key: str
    title: Prose
    inputs: Sequence[Input]
    unfolded: bool = False
    table: ValueTable | None = None


class FormView(NamedTuple):
    """`example` is a case that works."""

    standard: Standard
    mode: str
    groups: Sequence[InputGroup]
    example: Entries
    #: What the office's file gives a new case. A form that holds no more than this is still blank.
    usual: Entries


class _Planned(NamedTuple):
    """A group before its fields, which are by their names, have their texts."""

    key: str
    title: Text | None
    fields: Mapping[str, Field]
    unfolded: bool = False
    table: ValueTable | None = None


def modes_of(standard: Standard) -> list[str]:
    """Return the ways to start that a standard has."""
    offered = {"design": True, SUGGEST: standard.suggester, "check": standard.check_mode, IDENTIFY: standard.check_mode}
    return [mode for mode, has_it in offered.items() if has_it]


def describe_form(entries: Entries, lang: Lang, office: Office | None = None) -> FormView:
    """Return the form that holds these entries. Each gets a field, even an unknown one, so that none is lost."""
    standard = standard_named(entries.get("standard") or (office and office.standard)) or next(iter(STANDARDS.values()))
    mode = entries.get("mode") or "design"
    texts, wrong = _by_name(standard, mode, entries), {}
    if standard_named(texts.get("standard") or standard.id) is None:
        wrong["standard"] = texts["standard"]
    if mode not in modes_of(standard):
        mode, wrong["mode"] = "design", mode
    if mode == "check":
        texts = with_last_zeros(standard, texts, lang)
    usual = office_entries(office, standard, mode, lang) if office else {}
    # An address holds its whole case, so only a new one is filled in. A blank design may have brought its own defaults.
    brought = office_entries(office, standard, "design", lang) if office else {}
    own = {name: text for name, text in texts.items() if brought.get(name) != text}
    if own.keys() <= {"standard", "mode", ARITHMETIC.key, *(field.key for field in DOCUMENT)}:
        texts = usual | own
    groups = [_filled(group, texts, lang) for group in _groups(standard, mode, texts, usual, lang) if group.fields]
    placed = {"standard", "mode", *(it.name for group in groups for it in group.inputs)}
    if unknown := wrong | {name: text for name, text in texts.items() if name not in placed and text}:
        inputs = [Input(name, Prose([name]), Symbol(), "", text, wide=True) for name, text in unknown.items()]
        groups.insert(1, InputGroup("unknown", _TITLES["unknown"].prose(lang), inputs, True))
    return FormView(standard, mode, groups, _example(standard, mode, lang) | usual, usual)


def after_switch(entries: Entries) -> Entries:
    """Return the entries of a case that was just switched between a design and the check of a drawing.

    A design takes its main inputs from the drawing's values. A check drops the copies, or it could not blame them.
    """
    standard, mode = standard_named(entries.get("standard")), entries.get("mode") or "design"
    if standard and mode == "design":
        return {**_drawn_inputs(standard, entries), **entries}
    if standard and mode == "check":
        return {name: text for name, text in entries.items() if text != entries.get(f"drawing.{name}")}
    return entries


def _drawn_inputs(standard: Standard, entries: Entries) -> dict[str, str]:
    drawn = {}
    for field in _main_fields(standard):
        if text := entries.get(f"drawing.{field.key}"):
            with suppress(Unreadable):
                read_value(field, text)
                drawn[field.key] = text
    # A design takes only one of these, such as one module. The others have more digits, as they were computed from it.
    either = standard.form_layout.first.split()
    sizes = {key: drawn.pop(key) for key in either if key in drawn}
    if sizes and not any(map(entries.get, either)):
        key = min(sizes, key=lambda it: len(sizes[it]))
        drawn[key] = sizes[key]
    return drawn


def _main_fields(standard: Standard) -> list[Field]:
    """Return the fields that a design shows before any group is unfolded."""
    layout = standard.form_layout
    keys = " ".join([layout.first, *(group.keys for group in layout.groups if group.unfolded)]).split()
    return [field for field in standard.fields if field.required or field.key in keys]


def _by_name(standard: Standard, mode: str, entries: Entries) -> dict[str, str]:
    """Give each entry its field's own name, unless another entry has that."""
    texts: dict[str, str] = {}
    for name, text in entries.items():
        own = name_of(slot.path) if (slot := slot_of(standard, mode, name)) else name
        texts[own if own not in entries and own not in texts else name] = text
    return texts


def _groups(standard: Standard, mode: str, texts: Entries, usual: Entries, lang: Lang) -> Iterator[_Planned]:
    if mode == SUGGEST:
        yield from _request_groups(standard)
    elif mode == IDENTIFY:
        yield from _measured_groups(standard, texts, lang)
    else:
        yield from _case_groups(standard, texts, usual, lang, checking=mode == "check")
    look = {it.key: it for it in (*PRESENTATION, ARITHMETIC)} | {it.key: it for it in DOCUMENT if it.key == "sections"}
    words = {it.key: it for it in DOCUMENT if it.key not in look}
    yield _Planned("document", _TITLES["document"], {key: it for key, it in words.items() if not it.paragraphs})
    yield _Planned("document-text", _TITLES["text"], {key: it for key, it in words.items() if it.paragraphs})
    yield _Planned("document-look", _TITLES["presentation"], look)


def _take(left: dict[str, Field], keys: Iterable[str]) -> dict[str, Field]:
    return {key: left.pop(key) for key in list(keys) if key in left}


def _case_groups(
    standard: Standard, texts: Entries, usual: Entries, lang: Lang, *, checking: bool
) -> Iterator[_Planned]:
    layout, left = standard.form_layout, {field.key: field for field in standard.fields}
    given = {name for name, text in texts.items() if text}
    table = drawing_table(standard, texts, lang, is_whole=checking)
    if checking:
        yield _Planned("drawing", None, table.fields, True, table)
        # An input that has a cell in the table needs no second field, unless the case has both.
        _take(
            left,
            (key for key in left if key in table.fields or (f"drawing.{key}" in table.fields and key not in given)),
        )
    first = _take(left, (key for key, field in left.items() if field.required or key in layout.first.split()))
    yield _Planned("first", _TITLES["given"] if checking else None, first, True)
    yield _Planned("accepted", _TITLES["accepted"], _open_fields(standard, "accepted", texts), True)
    if not checking:
        yield _Planned("drawing", _TITLES["drawing"], table.fields, True, table)
    tolerances = {f"tolerance.{field.key}": field for field in TOLERANCE_FIELDS if checking}
    tolerances |= _open_fields(standard, "tolerance", texts) | _open_fields(standard, "rounding", texts)
    yield _Planned("tolerance", _TITLES["tolerance"], tolerances)
    for index, group in enumerate(layout.groups):
        fields = _take(left, group.keys.split())
        used = fields.keys() & texts.keys()
        # The office's defaults unfold nothing, so the first screen is as short with them as without.
        is_unfolded = any(texts[name] != usual.get(name) for name in used) or (group.unfolded and not checking)
        if checking or used or not group.check_mode:
            yield _Planned(f"gear{index}", group.title, fields, is_unfolded)
    yield _Planned("other", _TITLES["other"], left, bool(left.keys() & texts.keys()))
    yield from _part_groups(standard, texts, BODIES)


def _measured_groups(standard: Standard, texts: Entries, lang: Lang) -> Iterator[_Planned]:
    left = {field.key: field for field in standard.fields}
    yield _Planned("first", None, _take(left, ("z1", "z2")), True)
    table = measured_table(standard, texts, lang)
    yield _Planned("measured", None, table.fields, True, table)
    errors = {f"measured.{WEAR.key}": WEAR}
    for field in (it for it in TOLERANCE_FIELDS if it.key in _USUAL_ERRORS):
        errors[f"tolerance.{field.key}"] = replace(field, name=_USUAL_ERRORS[field.key])
    others = _open_fields(standard, "tolerance", texts)
    errors |= {name: field for name, field in others.items() if name not in table.fields and name not in errors}
    yield _Planned("wear", _TITLES["wear"], errors, True)
    offered = (it.key for it in _main_fields(standard) if f"measured.{it.key}" not in table.fields)
    known = _take(left, (*offered, *texts))
    yield _Planned("known", _TITLES["known"], known, bool(known.keys() & texts.keys()))
    yield _Planned("accepted", _TITLES["accepted"], _open_fields(standard, "accepted", texts), True)
    yield from _part_groups(standard, texts, ())


def _part_groups(standard: Standard, texts: Entries, always: Sequence[str]) -> Iterator[_Planned]:
    """Beside those that are `always` offered, a body or a revision has fields only if the case has it."""
    for table in dict.fromkeys((*always, *(parts[0] for parts in map(split_part, texts) if parts))):
        title = _TITLES[table] if table in BODIES else _TITLES["revision"].fill(place=table.partition(".")[2])
        fields = {f"{table}.{field.key}": field for field in part_fields(standard.id, table)}
        yield _Planned(table.replace(".", "-"), title, fields)


def _request_groups(standard: Standard) -> Iterator[_Planned]:
    assert standard.suggester
    left, named = {field.key: field for field in standard.suggester.fields}, standard.form_layout.request_first.split()
    first = (key for key, field in left.items() if field.required or field.starter or key in named)
    yield _Planned("first", None, _take(left, first), True)
    of_case = {field.key for field in standard.fields}
    yield _Planned("search", _TITLES["search"], _take(left, (key for key in left if key not in of_case)), True)
    yield _Planned("shared", _TITLES["shared"], left)


def _open_fields(standard: Standard, table: str, texts: Entries) -> dict[str, Field]:
    return {f"{table}.{key}": field for key, field in fields_given(standard, table, texts).items()}


def _filled(group: _Planned, texts: Entries, lang: Lang) -> InputGroup:
    inputs = [_input(name, field, texts.get(name, ""), lang) for name, field in group.fields.items()]
    title = group.title.prose(lang) if group.title else Prose()
    return InputGroup(group.key, title, inputs, group.unfolded, group.table)


def _input(name: str, field: Field, text: str, lang: Lang) -> Input:
    choices = ("true", "false") if field.kind == "flag" else field.choices
    if choices and text:
        with suppress(Unreadable):
            text = as_typed(field, read_value(field, text), lang)
        # A wrong choice stays in view, with its error.
        choices = tuple(dict.fromkeys((*choices, text)))
    unit = _UNITS[field.kind].say(lang) if field.kind in _UNITS else ""
    label = field.name.prose(lang)
    options = [(choice, choice_word(choice, lang)) for choice in choices]
    wide = field.kind == "lengths" or (field.kind == "text" and (field.high or 0) > _LONGEST_NARROW)
    unit = "" if str(label).endswith(unit) else unit
    whose, ticks = _whose(name, lang), ticks_of(name, text, lang)
    return Input(name, label, Symbol(field.symbol), unit, text, options, wide, field.paragraphs, whose, ticks)


def _whose(name: str, lang: Lang) -> str:
    table = (split_part(name) or ("", ""))[0]
    if table in BODIES:
        return GEARS[BODIES.index(table) + 1].say(lang)
    return _TITLES["revision"].fill(place=table.partition(".")[2]).say(lang).lower() if table else ""


def _example(standard: Standard, mode: str, lang: Lang) -> dict[str, str]:
    layout = standard.form_layout
    if own := {"check": layout.drawing_example, IDENTIFY: layout.measured_example}.get(mode):
        texts = {name: decimal(text, lang) for name, text in own.items()}
    else:
        fields = (standard.suggester if mode == SUGGEST and standard.suggester else standard).fields
        texts = {it.key: example_text(it, lang) for it in fields if it.required or (it.starter and not it.choices)}
    return {"standard": short_name(standard), **({"mode": mode} if mode != "design" else {}), **texts}
