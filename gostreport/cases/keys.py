"""Which field a key or a header means: by its key, its symbol or its name, with an optional unit."""

from __future__ import annotations

import copy
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from gostreport.base.lock import once
from gostreport.base.text import LANGUAGES, Text, same
from gostreport.calc.standard import Field, Restatement, Standard
from gostreport.cases.earlier import EARLIER_OPEN_TABLES, is_earlier
from gostreport.cases.fields import ARITHMETIC, DOCUMENT, MODE, NAME, REQUEST_MODE, STANDARD
from gostreport.cases.open_tables import OF_EXISTING, OPEN_TABLES, open_field, split_label
from gostreport.cases.parts import BODIES, REVISIONS, part_fields, split_part
from gostreport.cases.quantities import find_unit
from gostreport.cases.spelling import KEY_NAMES, choice_words, fold, tidy
from gostreport.cases.unreadable import Unreadable, shown
from gostreport.cases.values import measure_of
from gostreport.standards import STANDARDS
from gostreport.standards.row_names import ROW_NAMES, id_for, is_paired

TABLES = ("document", "gear", *OPEN_TABLES, *BODIES, REVISIONS)
LONGEST_LABEL = 200
#: A gear's index, and what it adds to a value's name in each language.
GEAR_WORDS = (("", ("", "")), ("1", (" шестерни", " pinion")), ("2", (" колеса", " wheel")))
_FILLERS = {fold(word) for word in ("у", "the", "of", "on")}
#: The standards' tables add this to a name: "Средний угол наклона зуба (расчетный)".
_QUALIFIER = fold("(расчетный)")
_TAILS = (
    re.compile(r"(.+?),? ?[(\[]([^()\[\]]*)[)\]]"),
    re.compile(r"(.+), ?([^,]+)"),
    re.compile(r"(.+?) ?(°)"),
)


@dataclass(frozen=True, eq=False)
class Slot:
    """A field, and the table of a case that it belongs in, such as "gear"; "" is the top."""

    table: str
    field: Field
    #: Set if it is no input, but only repeats some.
    restates: Restatement | None = None

    @property
    def path(self) -> str:
        """What messages call it."""
        return f"{self.table}.{self.field.key}" if self.table else self.field.key


STANDARD_SLOT, NAME_SLOT, ARITHMETIC_SLOT = (Slot("", field) for field in (STANDARD, NAME, ARITHMETIC))
MODE_SLOT = Slot("", MODE)
_COMMON = (STANDARD_SLOT, NAME_SLOT, ARITHMETIC_SLOT, MODE_SLOT, *(Slot("document", field) for field in DOCUMENT))


def as_symbol(text: str) -> str:
    """h*_a, h_a^*, ha* and H_A* are one symbol. A prime counts: m′_te is not m_te."""
    folded = fold(text)
    return re.sub(r"[-_ ^{}$*':]", "", folded) + "'" * folded.count("'") + "*" * folded.count("*")


def as_name(text: str) -> str:
    """A name's words in any order, without an item's number before them."""
    words = re.sub(r"^[0-9]+[.)]? ", "", fold(text)).replace(_QUALIFIER, "")
    return " ".join(sorted(set(re.findall(r"[\w'*?]+", words)) - _FILLERS))


def _symbols(field: Field) -> list[str]:
    return [as_symbol(symbol) for symbol in (field.key, field.symbol) if symbol]


def names_of(field: Field) -> list[str]:
    """Return a field's names in the form that `as_name` gives."""
    return [
        as_name(re.sub(", (мм|mm)$", "", name))
        for name in (*map(field.name.say, LANGUAGES), *KEY_NAMES.get(field.key, ()))
    ]


def split_unit(label: str) -> tuple[str, str]:
    """Part "m_te, мм", "m_te (mm)" or "m_te mm" into the name and what stands where a unit does."""
    if match := next(filter(None, (tail.fullmatch(label) for tail in _TAILS)), None):
        return match[1], match[2]
    head, _, tail = label.rpartition(" ")
    return (head, tail) if head and find_unit(tail) else (label, "")


def unit_for(slot: Slot, word: str) -> str | None:
    """Return the unit that a header gives a field, or raise if the field cannot have it."""
    if fold(word) in ("", "-"):
        return None
    unit = find_unit(word)
    if not unit or unit.kind != measure_of(slot.field):
        text = Text(
            "единица {unit} в заголовке неизвестна или не подходит этому параметру; исправьте или уберите её",
            "the header's unit {unit} is unknown or does not suit this key; correct it or remove it",
        )
        raise Unreadable(text.fill(unit=shown(word)))
    return unit.name


def _as_typed(field: Field, standard: Standard) -> Field:
    """A tolerance is a number of micrometres to its standard, and a length to whoever types it."""
    term = standard.terms.get(field.key)
    return replace(field, kind="microns") if term and term.fmt.unit == "um" else field


def is_unit_or_none(word: str) -> bool:
    """Whether what stands after a key could be read as its unit."""
    return fold(word) in ("", "-") or find_unit(word) is not None


@once
def _ids_by_name(standard_id: str) -> dict[str, list[str]]:
    """Return the ids of the values that each name means, alone or with a word for the gear."""
    ids: dict[str, list[str]] = {}
    for id, term in STANDARDS[standard_id].terms.items():
        for gear, words in GEAR_WORDS[:1] if id[-1].isdigit() else GEAR_WORDS:
            for name in {as_name(term.name.say(lang) + word) for lang, word in zip(LANGUAGES, words, strict=True)}:
                ids.setdefault(name, []).append(id + gear)
    others = ROW_NAMES[standard_id].names.items() if standard_id in ROW_NAMES else ()
    for row, name in ((row, name) for row, names in others for name in names.split("; ")):
        ids.setdefault(as_name(name), [row])
        for gear, words in GEAR_WORDS[1:] if is_paired(standard_id, row) else ():
            for word in words:
                ids.setdefault(as_name(name + word), [id_for(row, int(gear))])
    return ids


class _Labels:
    """Some slots, by their keys, symbols and names."""

    def __init__(self, slots: Sequence[Slot]) -> None:
        self._keys = {slot.field.key: slot for slot in slots}
        self._symbols: dict[str, set[Slot]] = {}
        self._names: dict[str, set[Slot]] = {}
        for slot in slots:
            for index, forms in ((self._symbols, _symbols(slot.field)), (self._names, names_of(slot.field))):
                for form in forms:
                    index.setdefault(form, set()).add(slot)

    def _match(self, label: str) -> Slot | None:
        if label in self._keys:
            return self._keys[label]
        slots = self._symbols.get(as_symbol(label)) or self._names.get(as_name(label), set())
        # A spelling that two fields share means neither.
        return next(iter(slots)) if len(slots) == 1 else None

    def find(self, label: str) -> tuple[Slot, str] | None:
        head, unit = split_unit(label)
        slot = self._match(head)
        # "Модуль нормальный, m" names one field twice.
        if slot and self._match(unit) is slot:
            return slot, ""
        if slot and find_unit(unit):
            return slot, unit
        if whole := self._match(label):
            return whole, ""
        if slot:
            return slot, unit
        name, _, symbol = head.rpartition(" ")
        if (slot := self._match(symbol)) and self._match(name) is slot:
            return slot, unit
        return None


def _in_table(table: str, key: str, *finders: Callable[[str, str], Slot | None]) -> tuple[Slot, str] | None:
    """Look for a key as it stands, and then without what may be its unit."""
    for head, unit in ((key, ""), split_unit(key)):
        for find in finders:
            if slot := find(table, head):
                return slot, unit
    return None


class Vocabulary:
    """The keys of a case to one standard, or only the common keys if the standard is not known."""

    for_requests = False

    def __init__(self, standard_id: str | None) -> None:
        standard = STANDARDS[standard_id] if standard_id else None
        self.slots = self._slots_of(standard)
        self._labels = _Labels(self.slots)
        self._earlier_labels = _Labels(
            [it for it in self.slots if is_earlier(standard_id, it.table, it.field.key, request=self.for_requests)]
        )
        self._has_later_keys = True
        self._prefix = ""
        self._restated: dict[str, Slot] = {}
        for line in standard.restatements if standard and not self.for_requests else ():
            slot = Slot("gear", Field(line.key, "text", same(line.key)), line)
            self._restated |= {as_name(label): slot for label in (line.key, *line.labels.split("; "))}
        self.standard_id = standard_id
        self._open: dict[tuple[str, str], Slot] = {}

    @cached_property
    def earlier(self) -> Vocabulary:
        """The same vocabulary, which finds only the keys that release 1.1.0 had."""
        earlier = copy.copy(self)
        earlier._has_later_keys = False
        return earlier

    @cached_property
    def of_drawing(self) -> Vocabulary:
        """The same vocabulary, which takes every label for a row of a drawing's table."""
        drawn = copy.copy(self)
        drawn._prefix = "drawing."
        return drawn

    def _slots_of(self, standard: Standard | None) -> tuple[Slot, ...]:
        fields = [_as_typed(field, standard) for field in standard.fields] if standard else []
        return (*_COMMON, *(Slot("gear", field) for field in fields))

    def open_slot(self, table: str, key: str) -> Slot | None:
        """Return the slot of a key of [drawing], [tolerance] or [accepted]: the same one, however it is spelled."""
        field = open_field(self.standard_id, table, key) if self.standard_id else None
        return self._open.setdefault((table, field.key), Slot(table, field)) if field else None

    def named_slot(self, table: str, name: str) -> Slot | None:
        """A drawing's own table names its rows in words."""
        if not (self._has_later_keys and self.standard_id and table in OF_EXISTING):
            return None
        ids = _ids_by_name(self.standard_id).get(as_name(name), [])
        if len(ids) != 1:
            return None
        if (slot := self.open_slot(table, ids[0])) or not is_paired(self.standard_id, ids[0]):
            return slot
        # Until its gear is told, a row that is no term is read like the pinion's value.
        like = self.open_slot(table, id_for(ids[0], 1))
        return like and self._open.setdefault((table, ids[0]), Slot(table, replace(like.field, key=ids[0])))

    def part_slot(self, table: str, key: str) -> Slot | None:
        """Return the slot of a key of a body or of a revision."""
        for field in part_fields(self.standard_id, table) if self.standard_id else ():
            if as_symbol(key) in _symbols(field) or as_name(key) in names_of(field):
                return self._open.setdefault((table, field.key), Slot(table, field))
        return None

    def find(self, label: str) -> tuple[Slot, str] | None:
        """Return a label's field and the unit as it is written, which may be empty."""
        if len(label) > LONGEST_LABEL:
            return None
        label = self._prefix + tidy(label)
        if self._has_later_keys and (parts := split_part(label)) and (found := _in_table(*parts, self.part_slot)):
            return found
        if parts := split_label(label):
            if not (self._has_later_keys or parts[0] in EARLIER_OPEN_TABLES):
                return None
            return _in_table(*parts, self.open_slot, self.named_slot)
        found = self._earlier_labels.find(label)
        if not self._has_later_keys or (found and is_unit_or_none(found[1])):
            return found
        return self._labels.find(label)

    def find_restated(self, label: str) -> Slot | None:
        """Return the slot of a line that only repeats the inputs, such as the wheel's hand."""
        return self._restated.get(as_name(label)) if len(label) <= LONGEST_LABEL else None


class _RequestVocabulary(Vocabulary):
    """The keys of a request to `suggest`."""

    for_requests = True

    def _slots_of(self, standard: Standard | None) -> tuple[Slot, ...]:
        common = (Slot("", REQUEST_MODE) if slot is MODE_SLOT else slot for slot in _COMMON)
        fields = standard.suggester.fields if standard and standard.suggester else ()
        return (*common, *(Slot("gear", field) for field in fields))

    def open_slot(self, table: str, key: str) -> Slot | None:
        return None

    def part_slot(self, table: str, key: str) -> Slot | None:
        return None


@once
def vocabulary(standard_id: str | None, request: bool = False) -> Vocabulary:
    """Return the keys of a standard's cases, or of its requests."""
    return _RequestVocabulary(standard_id) if request else Vocabulary(standard_id)


def is_request(mode: object) -> bool:
    """Whether this value of `mode`, as it was typed, marks a request."""
    return isinstance(mode, str) and fold(mode[:LONGEST_LABEL]) in choice_words(REQUEST_MODE.choices)


@lru_cache(maxsize=4096)
def earlier_slot(label: str, request: bool = False) -> Slot | None:
    """Return the field that a label meant to release 1.1.0, in a case or a request to any of the standards."""
    return next((found[0] for id in STANDARDS if (found := vocabulary(id, request).earlier.find(label))), None)


@lru_cache(maxsize=4096)
def any_slot(label: str) -> Slot | None:
    """Return the field that a label means in any of the standards."""
    return next((found[0] for id in STANDARDS if (found := vocabulary(id).find(label))), None)
