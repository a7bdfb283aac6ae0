"""What the labels of a table mean: each row's or column's field and unit."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from gostreport.base.errors import Problem
from gostreport.base.escaping import one_line
from gostreport.base.text import Key, Text, Twofold, joined
from gostreport.cases.hints import hint, means, twin
from gostreport.cases.keys import Slot, Vocabulary, any_slot, earlier_slot, is_unit_or_none, split_unit, unit_for
from gostreport.cases.quantities import OWN_UNITS, find_unit, mentions_other_unit
from gostreport.cases.spelling import fold
from gostreport.cases.tables.grid import cell_at, is_dash
from gostreport.cases.tables.layout import CaseTable, is_note
from gostreport.cases.unreadable import Unreadable, placed, shown
from gostreport.cases.values import NO_CONTEXT, Context, measure_of

_NO_HEADER = Text(
    "у значения нет заголовка; добавьте заголовок или уберите значение",
    "the value has no header; add one, or remove the value",
)
_BAD_HEADER = Text("заголовок не читается: {why}", "its header cannot be read: {why}")
_SKIP = Text("(заголовок, начатый с #, не читается)", "(a header that begins with # is not read)")
_OWN = Twofold(
    Text(
        "если это ваши собственные данные, начните заголовок с #, и они не будут читаться; такого ключа нет, "
        "а список ключей выводит gostreport new {standard}",
        "if this is data of your own, begin the header with #, and it will not be read; there is no such key, "
        "and gostreport new {standard} lists those there are",
    ),
    Text(
        "такого параметра нет; если это ваши собственные данные, начните заголовок с #, и они не будут читаться",
        "there is no such parameter; if this is data of your own, begin the header with #, and it will not be read",
    ),
)
_PRINTED = Text(
    "эти примечания печатаются на листе; если они только для вас, начните заголовок с #",
    "these remarks are printed on the sheet; if they are private, begin the header with #",
)
_CONFLICT = Text(
    "заголовки расходятся: {one} и {two}; оставьте верный", "the headers disagree: {one} and {two}; keep the right one"
)


@dataclass(frozen=True)
class Header:
    """A field with what its labels say of its values, and the problem of any value under them. A note has neither."""

    slot: Slot | None = None
    context: Context = NO_CONTEXT
    problem: Problem | None = None


class Headers:
    """A table's labels as one standard reads them. For a case that `is_drawn`, they may be the rows of its drawing."""

    def __init__(self, table: CaseTable, keys: Vocabulary, *, is_drawn: bool = False) -> None:
        self._table, self._keys, self._lines = table, keys, table.view.lines
        self._is_drawn = is_drawn
        self._titles = read_titles(table)
        self._labels = [str(cell) for number in table.headers for cell in self._lines[number].values()]
        self._known = dict.fromkeys(caption_rows(table), Header())
        # Over rows of cases, only the line next to the header can name groups of columns; the rest are titles.
        groups = [n for n in table.before[-1:] if max(self._lines[n]) > min(table.slots)]
        self._numbers = sorted([*(table.before if table.view.in_columns else groups), *table.headers, *table.beside])

    def at(self, position: int) -> Header:
        """Return the meaning of one column or row."""
        if position not in self._known:
            self._known[position] = self._read(position)
        return self._known[position]

    def _read(self, position: int) -> Header:
        table, labels = self._table, dict[int, str]()
        for number in self._numbers:
            if isinstance(cell := self._lines[number].get(position), Unreadable):
                return Header(problem=Problem("", _BAD_HEADER.fill(why=cell.text)))
            if cell is not None and not is_dash(cell):
                labels[number] = str(cell)
        # In a line of units, "м" is the metre and not a module.
        names = {n: text for n, text in labels.items() if n in table.headers or not find_unit(text.strip("()[]"))}
        own = {n: text for n, text in names.items() if table.view.in_columns or n in table.headers}
        if any(text.startswith("#") for number, text in own.items() if number not in table.beside):
            return Header()
        whole = self._joined(position, names)
        keys = self._keys_for([*own.values(), whole])
        found = [match for text in own.values() if (match := keys.find(text))]
        if not found and (match := keys.find(whole)):
            found = [match]
        if not found:
            restated = next(filter(None, map(keys.find_restated, (whole, *own.values()))), None)
            return Header(restated) if restated else self._unknown(position, own, whole)
        # "Remarks" heads private notes, which must not get onto a sheet. Only the key as it is spelled is the key.
        if all(is_note(text) and text != found[0][0].field.key for text in own.values()):
            return Header()
        slot = found[0][0]
        doubt = self._doubt(keys, position, names, own, slot)
        warning = self._of_header(position, own, whole, doubt).problem if doubt else None
        named = [*(other for other, _ in found), self._named_in_parts(keys, position, names)]
        try:
            if other := next((other for other in named if other and other is not slot), None):
                raise Unreadable(_CONFLICT.fill(one=Key(slot.field.key), two=Key(other.field.key)))
            context = self._context(keys, slot, labels, [unit for _, unit in found])
            return Header(slot, replace(context, warning=warning))
        except Unreadable as error:
            return Header(slot, problem=Problem(slot.path, error.text))

    def _doubt(
        self, keys: Vocabulary, position: int, names: dict[int, str], own: dict[int, str], slot: Slot
    ) -> Text | None:
        """Return what to tell of a header that is read, though it may not be what was meant."""
        if slot.path == "document.remarks":
            return _PRINTED
        doubts = [twin(keys, text, slot, self._labels) for text in own.values() if keys.find(text)]
        # A name beside the symbol settles what it means.
        if doubts and all(doubts) and means(keys, self._words(keys, position, names)) != slot.field.key:
            return doubts[0]
        return None

    def _named_in_parts(self, keys: Vocabulary, position: int, names: dict[int, str]) -> Slot | None:
        """A name in parts, "Число зубьев | колеса", must not contradict the symbol beside it."""
        words = self._words(keys, position, names)
        if (match := keys.find(words)) and match[0].table == "gear":
            return match[0]
        mate = keys.find_restated(words)
        return mate if mate and mate.restates and mate.restates.sets else None

    def _words(self, keys: Vocabulary, position: int, names: dict[int, str]) -> str:
        """Join the labels that are no key by themselves."""
        return self._joined(position, {number: text for number, text in names.items() if keys.find(text) is None})

    def _keys_for(self, labels: list[str]) -> Vocabulary:
        """Beside a key or a note of release 1.1.0, a label that spells a later key is only a description."""
        earlier = self._keys.earlier
        found = filter(None, map(earlier.find, labels))
        if any(is_unit_or_none(unit) for _, unit in found) or any(map(is_note, labels)):
            return earlier
        is_input = any(self._keys.find(label) or self._keys.find_restated(label) for label in labels)
        return self._keys.of_drawing if self._is_drawn and not is_input else self._keys

    def _unknown(self, position: int, own: dict[int, str], whole: str) -> Header:
        if any(map(is_note, own.values())):
            return Header()
        if not own:
            return Header(problem=Problem("", _NO_HEADER))
        if known := hint(self._keys, self._label(own, whole)):
            return self._of_header(position, own, whole, joined((known, _SKIP), " "))
        standard = (self._keys.standard_id or "").removeprefix("GOST ").partition("-")[0]
        return self._of_header(position, own, whole, _OWN.fill(standard=standard))

    def _label(self, own: dict[int, str], whole: str) -> str:
        label = next((own[number] for number in reversed(self._table.headers) if number in own), whole)
        return whole if self._table.view.in_columns and " " in label and len(own) > 1 else label

    def _of_header(self, position: int, own: dict[int, str], whole: str, text: Text) -> Header:
        """Place a problem at the header itself, so that it is told once however many cases it stops."""
        view = self._table.view
        text = placed(view.cell(max(own.keys() & self._table.headers or own), position), text)
        return Header(problem=Problem(one_line(self._label(own, whole), 80), text, view.grid.source))

    def _joined(self, position: int, labels: dict[int, str]) -> str:
        """Join "Число зубьев" and "колеса". The first part may be written once for the two gears."""
        words = {number: text for number, text in labels.items() if not text.rstrip(".").isdigit()}
        if len(words) == 1 and (line := min(words)) != self._numbers[0]:
            group = self._lines[self._numbers[self._numbers.index(line) - 1]]
            if position not in group and position - 1 in group and position - 1 in self._lines[line]:
                return f"{group[position - 1]} {words[line]}"
        return " ".join(words.values())

    def _context(self, keys: Vocabulary, slot: Slot, labels: dict[int, str], written: list[str]) -> Context:
        """Find the unit among all of a field's labels. A word that may be another unit puts bare numbers in doubt."""
        table, measure, doubts = self._table, measure_of(slot.field), []
        for number, text in labels.items() if measure else ():
            bare, tail = text.strip("()[]"), split_unit(text)[1]
            if find_unit(bare) and not (number in table.headers and keys.find(text)):
                written.append(bare)
            elif keys.find(text):
                continue
            elif (unit := find_unit(tail)) and (table.view.in_columns or number not in table.before):
                written.append(tail)
            elif unit and unit.name in OWN_UNITS.values():
                continue
            elif 0 < len(tail) <= 4 or (number in table.beside and " " not in text) or _other_unit(text, measure):
                doubts.append(text)
        doubts += [title for title in self._titles if _other_unit(title, measure)]
        units = {name: word for word in written if (name := unit_for(slot, word))}
        if len(units) > 1:
            one, two, *_ = map(shown, units.values())
            raise Unreadable(_CONFLICT.fill(one=one, two=two))
        doubt = doubts[0] if doubts and not units and measure != "number" else None
        return Context(next(iter(units), None), doubt, table.view.grid.decimal_comma)


def _other_unit(text: str, measure: str | None) -> bool:
    if measure is None:
        return False
    unit = find_unit(split_unit(text)[1] or text)
    return mentions_other_unit(text, measure) or bool(unit and unit.kind == measure and unit.name != OWN_UNITS[measure])


# The free text around a table. It is not read, so it must not say anything that the cases would miss.

#: The words over the label columns of a table of cases in columns.
_HEADING = re.compile(
    "|".join(map(fold, ("параметр", "наименовани", "обозначени", "исходные данные", "ключ", "величина")))
    + "|parameter|symbol|key|field|input"
)
_SETTING = re.compile(r"([^,;:=(]{1,100}?) ?[:=] ?[^\s=]")
_OUTSIDE = Text(
    "{text} стоит вне заданий и не попадёт в расчёт; задайте это в каждом задании или начните строку с #",
    "{text} stands outside the cases and would not be used; give it in each case, or begin the row with #",
)


def caption_rows(table: CaseTable) -> list[int]:
    """Return the rows above the first key that head the columns of cases: "Параметр | Обозначение | 1 | 2"."""
    lines, captions = table.view.lines, []
    for number, row in table.view.grid.rows.items() if table.view.in_columns else ():
        cells = (lines[line].get(number) for line in (*table.before, *table.headers, *table.beside))
        labels = {str(cell) for cell in cells if cell is not None and not is_dash(cell)}
        slots = set(filter(None, map(earlier_slot, labels)))
        if not slots and row.keys().isdisjoint(table.cases):
            continue
        # "Наименование" alone is the title's key; beside "Обозначение" it heads the labels.
        headings = [label for label in labels if _HEADING.match(fold(label))]
        if labels and not (headings and (len(slots) != 1 or not all(map(earlier_slot, headings)))):
            break
        if any(map(_is_input, labels)):
            break
        captions.append(number)
    return captions


def read_titles(table: CaseTable) -> list[str]:
    """Return the titles' texts. Raise if one sets a value, such as "Σ = 60°": its author expects it to count."""
    titles = []
    for number in _title_rows(table):
        row = table.view.grid.rows[number]
        if is_note(row[min(row)]):
            continue
        for column, value in row.items():
            text = str(value)[:1000]
            labels = [label for setting in _SETTING.findall(text) for label in (setting, *setting.split()[-1:])]
            if column + 1 in row and not table.view.in_columns and not any_slot(str(row[column + 1])):
                labels.append(text.rstrip(" :="))
            if any(map(_is_input, labels)):
                raise Unreadable(placed(cell_at(number, column), _OUTSIDE.fill(text=shown(value))))
            titles.append(text)
    return titles


def _title_rows(table: CaseTable) -> Iterator[int]:
    rows = table.view.grid.rows
    if table.view.in_columns:
        yield from caption_rows(table)
    for number in rows if table.view.in_columns else table.beside:
        text, *others = map(str, rows[number].values())
        if not (others or any_slot(text) or find_unit(text.strip("()[]"))):
            yield number
    if not table.view.in_columns:
        yield from table.before


def _is_input(label: str) -> bool:
    slot = earlier_slot(label)
    return bool(slot and (slot.table == "gear" or slot.field.key == "arithmetic"))
