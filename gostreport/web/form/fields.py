"""The form's fields in their groups, from what a standard says of them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from gostreport.base.text import Lang, Prose, Symbol, Text, verbatim
from gostreport.calc.standard import Field, Standard
from gostreport.calc.units import UNIT_NAMES
from gostreport.cases.assemble import standard_named
from gostreport.cases.fields import ARITHMETIC, DOCUMENT, PRESENTATION, SUGGEST
from gostreport.cases.office import Office
from gostreport.cases.open_tables import OPEN_TABLES
from gostreport.cases.parts import BODIES, part_fields, split_part
from gostreport.cases.starter import open_examples
from gostreport.cases.unreadable import Unreadable
from gostreport.cases.values import read_value
from gostreport.standards import STANDARDS
from gostreport.web.form.entries import Entries, as_typed, example_text, name_of, office_entries, short_name, slot_of

#: A choice that is not here is shown as a case spells it.
_CHOICES = {
    "true": Text("да", "yes"),
    "false": Text("нет", "no"),
    "right": Text("правое", "right"),
    "left": Text("левое", "left"),
    "double": Text("двухсторонняя", "double-side"),
    "single": Text("односторонняя", "single-side"),
    "constant_chord": Text("постоянная", "constant"),
    "mean_chord": Text("в среднем сечении", "mean"),
    "outer_chord": Text("у внешнего торца", "outer"),
    "span": Text("общая нормаль", "span"),
    "chord": Text("хорда", "chord"),
    "both": Text("оба", "both"),
    "standard": Text("стандартная", "standard"),
    "exact": Text("точная", "exact"),
    "full": Text("полный", "full"),
    "brief": Text("краткий", "brief"),
    "summary": Text("сводный", "summary"),
    "compact": Text("компактное", "compact"),
    "strict": Text("ГОСТ Р 2.105", "GOST R 2.105"),
    "ru": Text("русский", "Russian"),
    "en": Text("английский", "English"),
}
_UNITS = {"length": UNIT_NAMES["mm"], "lengths": UNIT_NAMES["mm"], "torque": UNIT_NAMES["N*m"]}
_TITLES = {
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
    "unknown": Text("Неизвестные ключи", "Unknown keys"),
}

#: A group's key, its title, its fields by name, and whether it starts unfolded.
_FieldGroup = tuple[str, Text, dict[str, Field], bool]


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


class InputGroup(NamedTuple):
    """Fields under a title. The first group has none, and does not fold."""

    key: str
    title: str
    inputs: Sequence[Input]
    unfolded: bool = False


class FormView(NamedTuple):
    """`more` are further values that a drawing may have, as ids and names; `example` is a case that works."""

    standard: Standard
    mode: str
    groups: Sequence[InputGroup]
    more: Sequence[tuple[str, str]]
    example: Entries
    #: What the office's file gives a new case. A form that holds no more than this is still blank.
    usual: Entries


def choice_word(choice: str, lang: Lang) -> str:
    """Return what the form calls a choice."""
    return _CHOICES[choice].say(lang) if choice in _CHOICES else choice


def modes_of(standard: Standard) -> list[str]:
    """Return the ways to start that a standard has."""
    offered = {"design": True, SUGGEST: standard.suggester, "check": standard.check_mode}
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
    usual = office_entries(office, standard, mode, lang) if office else {}
    # An address holds its whole case, so only a new one is filled in.
    if texts.keys() <= {"standard", "mode", ARITHMETIC.key, *(field.key for field in DOCUMENT)}:
        texts = usual | texts
    groups = [
        InputGroup(
            key, title.say(lang), [_input(name, it, texts.get(name, ""), lang) for name, it in fields.items()], shown
        )
        for key, title, fields, shown in _groups(standard, mode, texts)
        if fields
    ]
    placed = {"standard", "mode", *(it.name for group in groups for it in group.inputs)}
    if unknown := wrong | {name: text for name, text in texts.items() if name not in placed}:
        inputs = [Input(name, Prose([name]), Symbol(), "", text, wide=True) for name, text in unknown.items()]
        groups.insert(1, InputGroup("unknown", _TITLES["unknown"].say(lang), inputs, True))
    more = [(id, term.name.say(lang)) for id, term in standard.terms.items() if term.symbol]
    return FormView(standard, mode, groups, more, _example(standard, mode, lang) | usual, usual)


def _by_name(standard: Standard, mode: str, entries: Entries) -> dict[str, str]:
    """Give each entry its field's own name, unless another entry has that."""
    texts: dict[str, str] = {}
    for name, text in entries.items():
        own = name_of(slot.path) if (slot := slot_of(standard, mode, name)) else name
        texts[own if own not in entries and own not in texts else name] = text
    return texts


def _groups(standard: Standard, mode: str, texts: Entries) -> Iterator[_FieldGroup]:
    yield from _request_groups(standard) if mode == SUGGEST else _case_groups(standard, mode == "check", texts)
    words = {it.key: it for it in DOCUMENT if it not in PRESENTATION}
    yield "document", _TITLES["document"], {key: it for key, it in words.items() if not it.paragraphs}, False
    yield "document-text", _TITLES["text"], {key: it for key, it in words.items() if it.paragraphs}, False
    yield "document-look", _TITLES["presentation"], {it.key: it for it in (*PRESENTATION, ARITHMETIC)}, False


def _take(left: dict[str, Field], keys: Iterable[str]) -> dict[str, Field]:
    return {key: left.pop(key) for key in list(keys) if key in left}


def _case_groups(standard: Standard, checking: bool, texts: Entries) -> Iterator[_FieldGroup]:
    layout, left = standard.form_layout, {field.key: field for field in standard.fields}
    first = (key for key, field in left.items() if field.required or key in layout.first.split())
    yield "first", verbatim(""), _take(left, first), True
    tables = {table: _open_table(standard, table, texts, checking) for table in OPEN_TABLES}
    yield "accepted", _TITLES["accepted"], tables["accepted"], True
    # What a drawing gives as input stands above what is compared with it.
    above: list[_FieldGroup] = []
    below: list[_FieldGroup] = []
    for index, group in enumerate(layout.groups):
        fields = _take(left, group.keys.split())
        used = bool(fields.keys() & texts.keys())
        if checking or used or not group.check_mode:
            place = above if index == 0 or group.check_mode else below
            place.append((f"gear{index}", group.title, fields, used or (index == 0 and not checking)))
    yield from above
    yield "drawing", _TITLES["drawing"], tables["drawing"], True
    yield "tolerance", _TITLES["tolerance"], tables["tolerance"] | tables["rounding"], False
    yield from below
    yield "other", _TITLES["other"], left, bool(left.keys() & texts.keys())
    yield from _part_groups(standard, texts)


def _part_groups(standard: Standard, texts: Entries) -> Iterator[_FieldGroup]:
    """Any pair has its two bodies. A revision has fields only if the case has it."""
    for table in dict.fromkeys((*BODIES, *(parts[0] for parts in map(split_part, texts) if parts))):
        title = _TITLES[table] if table in BODIES else _TITLES["revision"].fill(place=table.partition(".")[2])
        fields = {f"{table}.{field.key}": field for field in part_fields(standard.id, table)}
        yield table.replace(".", "-"), title, fields, False


def _request_groups(standard: Standard) -> Iterator[_FieldGroup]:
    assert standard.suggester
    left, named = {field.key: field for field in standard.suggester.fields}, standard.form_layout.request_first.split()
    first = (key for key, field in left.items() if field.required or field.starter or key in named)
    yield "first", verbatim(""), _take(left, first), True
    of_case = {field.key for field in standard.fields}
    yield "search", _TITLES["search"], _take(left, (key for key in left if key not in of_case)), True
    yield "shared", _TITLES["shared"], left, False


def _open_table(standard: Standard, table: str, texts: Entries, checking: bool) -> dict[str, Field]:
    usual = _usual(standard.id)[table] if checking and table in ("drawing", "tolerance") else []
    slots = {name: slot_of(standard, "", name) for name in texts if name.startswith(f"{table}.")}
    given = {name: slot.field for name, slot in slots.items() if slot and slot.path == name}
    return {f"{table}.{field.key}": field for field in usual} | given


@cache
def _usual(standard_id: str) -> dict[str, list[Field]]:
    return open_examples(STANDARDS[standard_id])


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
    wide = field.kind == "lengths" or (field.kind == "text" and (field.high or 0) > 10)
    unit = "" if str(label).endswith(unit) else unit
    return Input(name, label, Symbol(field.symbol), unit, text, options, wide, field.paragraphs)


def _example(standard: Standard, mode: str, lang: Lang) -> dict[str, str]:
    fields = (standard.suggester if mode == SUGGEST and standard.suggester else standard).fields
    texts = {it.key: example_text(it, lang) for it in fields if it.required or (it.starter and not it.choices)}
    if mode == "check":
        drawn = [it for it in _usual(standard.id)["drawing"] if it.key.rstrip("12") in standard.summary]
        texts |= {f"drawing.{it.key}": example_text(it, lang) for it in drawn}
    return {"standard": short_name(standard), **({"mode": mode} if mode != "design" else {}), **texts}
