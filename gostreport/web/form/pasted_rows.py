"""Text that was copied from a drawing's table → rows of cells.

A spreadsheet and a word processor part cells by tabs. A PDF and a CAD program leave only spaces, break a long name over
lines, or give each cell a line of its own.
"""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Sequence

from gostreport.calc.standard import Standard
from gostreport.cases.keys import Slot
from gostreport.cases.quantities import find_unit
from gostreport.cases.spelling import tidy
from gostreport.cases.tables.grid import is_dash
from gostreport.cases.tables.layout import is_number
from gostreport.cases.values import choice_of
from gostreport.web.form.value_rows import slot_named

_STANDARD = r"(?:ГОСТ|GOST)(?: Р| R)? ?[0-9][-–—.0-9]*"
_GRADE = r"[Сс]т\. ?[0-9]\S*"
#: As in "Степень точности по ГОСТ 1758-81".
_BY_STANDARD = re.compile(rf" (?:по|to|per) {_STANDARD}")
#: These hold spaces and are still one value.
_VALUES = (
    _STANDARD,
    r"[-+−±]?[0-9]+ ?°(?: ?[0-9.,]+ ?['′’](?: ?[0-9.,]+ ?[\"″])?)?\S*",  # 68° 12′
    r"(?:[Øø⌀∅] ?)?[0-9][0-9.,]* (?:[hHfgk]|js|JS)[0-9]{1,2}\b(?! [0-9])",  # 80,07 h11
    r"[Øø⌀∅±] ?\S+",
    _GRADE,
    r"\([-+−–±0-9][^)]*\)",  # (−0,07 −0,18)
)
_WORD = re.compile("|".join((*_VALUES, r"[^\s=]+")))
_DEVIATION = re.compile(r"[-+−–±(][-+−–± ]?[0-9]")
_ITEM_NUMBER = re.compile(r"^[0-9]{1,2}[.)]? (?=[^\W\d])")
_SYMBOL = re.compile(r"(?![0-9])[^\sА-яЁё]{1,7}")
_QUOTED_CELL = re.compile(r'(^|\t)"[^"\t]*\n[^"\t]*"(\t|\r?$)', re.MULTILINE)
_RULED = re.compile(r" *[|│] *")


def rows_of(text: str, standard: Standard) -> list[list[str]]:
    """Return the rows that are not blank. Every word of the text is in one of them."""
    text = _RULED.sub("\t", _BY_STANDARD.sub("", text.replace("\u00a0", " ").replace("\u00ad", "")))
    if "\t" not in text and all(";" in line for line in text.splitlines() if line.strip()):
        text = text.replace(";", "\t")
    if "\t" not in text:
        lines = re.sub(r"; *(?=[^\W\d])", "\n", text).splitlines()
        return _spaced_rows([tidy(line) for line in lines if line.strip()], standard)
    # A spreadsheet quotes a cell that has several lines. Any other quotation mark is that of seconds or inches.
    quote = '"' if _QUOTED_CELL.search(text) else None
    rows = []
    for line in csv.reader(io.StringIO(text, newline=None), delimiter="\t", quotechar=quote):
        cells = [tidy(cell) for cell in line]
        if any(cells):
            rows += [cells] if len(cells) > 1 else _spaced_rows(cells, standard)
    return rows


def _spaced_rows(lines: Sequence[str], standard: Standard) -> list[list[str]]:
    return [_cells(label, values, standard) for label, values in _joined_lines(lines, standard)]


def _joined_lines(lines: Sequence[str], standard: Standard) -> Iterator[tuple[list[str], list[str]]]:
    """Yield each row's label and values, as words. A line with no value may begin the next one's label."""
    parted: list[tuple[list[str], list[str]]] = []
    is_cell_a_line = False
    for line in lines:
        label, values = _parted(_WORD.findall(_ITEM_NUMBER.sub("", line)), standard)
        # Under a whole row only a deviation belongs to it. Any other number is a stray one, from the view.
        if parted and not label and (is_cell_a_line or all(map(_DEVIATION.match, values))):
            parted[-1][1].extend(values)
        else:
            parted.append((label, values))
            is_cell_a_line = not values
    waiting: list[list[str]] = []
    for label, values in parted:
        waiting.append(label)
        if values:
            labels = [[word for line in waiting[start:] for word in line] for start in range(len(waiting))]
            start = next((at for at, words in enumerate(labels) if _named(words, standard)), len(waiting) - 1)
            yield from ((line, []) for line in waiting[:start])
            yield labels[start], values
            waiting = []
    yield from ((line, []) for line in waiting)


def _parted(words: list[str], standard: Standard) -> tuple[list[str], list[str]]:
    """Part a line where nothing but values and their units is left."""

    def is_value(word: str) -> bool:
        is_choice = any(choice_of(field, word) for field in standard.fields if field.choices)
        return bool(
            is_number(word)
            or is_dash(word)
            or is_choice
            or _DEVIATION.match(word)
            or re.match(f"{_STANDARD}|{_GRADE}", word)
        )

    end = len(words)
    while end and (is_value(words[end - 1]) or _is_unit(words[end - 1])):
        end -= 1
    while end < len(words) and _is_unit(words[end]):
        end += 1
    return words[:end], words[end:]


def _is_unit(word: str) -> bool:
    """On a drawing, "m" is a module and never the metre."""
    return word != "m" and find_unit(word) is not None


def _named(label: Sequence[str], standard: Standard) -> tuple[Slot, str, str] | None:
    """Return a label's value, its name and its symbol. A PDF may part the symbol from its index."""
    unit = f", {label[-1]}" if len(label) > 1 and _is_unit(label[-1]) else ""
    label = label[:-1] if unit else label
    for end in range(len(label), max(len(label) - 3, 0), -1):
        name, symbol = " ".join(label[:end]).rstrip(",:") + unit, "".join(label[end:]).rstrip(",:")
        if (not symbol or _SYMBOL.fullmatch(symbol)) and (slot := slot_named(standard, name)):
            return slot, name, symbol
    return None


def _continues(value: str, word: str, kind: str) -> bool:
    """Whether a word is the rest of the value before it, and not the other gear's."""
    if is_dash(value):
        return False
    if _DEVIATION.match(word):
        # A coefficient may be negative, but what has a sign after a size is its deviation.
        return word[0] == "±" or kind != "number"
    is_grouped = kind == "length" and re.fullmatch("[Øø⌀∅]? ?[1-9]", value) and re.match("[0-9]{3}(?![0-9])", word)
    is_cited = re.match(_STANDARD, word) and word != value
    return bool(_is_unit(word) or is_grouped or is_cited)


def _cells(label: Sequence[str], words: Sequence[str], standard: Standard) -> list[str]:
    """Return a row as a name, a symbol and its values, with the two gears' always in the same columns."""
    named = _named(label, standard)
    slot = named[0] if named else slot_named(standard, "".join(label[-1:]))
    # Degrees, minutes and seconds may have no signs.
    if slot and slot.field.kind == "angle" and len(words) == 3 and all(map(str.isdecimal, words)):
        words = [" ".join(words)]
    values: list[str] = []
    for word in words:
        if values and _continues(values[-1], word, slot.field.kind if slot else ""):
            values[-1] += f" {word}"
        else:
            values.append(word)
    name, symbol = named[1:] if named else (" ".join(label), "")
    # A dash also stands for the symbol of a row that has none.
    if values and is_dash(values[0]) and (len(values) == 3 or (slot and not slot.field.symbol)):
        del values[0]
    # An empty cell leaves no trace, so a lone value is in neither gear's column.
    return [name, symbol, "", "", *values] if len(values) == 1 else [name, symbol, *values]
