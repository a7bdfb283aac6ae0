"""Workbooks: each cell's value, or the reason why that cannot be known."""

from __future__ import annotations

import contextlib
import io
import re
import warnings
import zipfile
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

from gostreport.base.escaping import one_line
from gostreport.base.text import Text
from gostreport.cases import limits
from gostreport.cases.quantities import PerCent, Summed
from gostreport.cases.tables.grid import TOO_LARGE, Grid, text_cell
from gostreport.cases.unreadable import Unreadable, shown

_DAMAGED = Text(
    "это не книга XLSX, либо она повреждена или защищена паролем; сохраните её в Excel как .xlsx без пароля",
    "not an XLSX workbook, or a damaged one, or it has a password; save it from Excel as .xlsx with no password",
)
_UNSAVED = Text(
    "у формулы нет сохранённого значения; откройте книгу в Excel и сохраните её, либо введите число",
    "the formula has no saved value; open the workbook in Excel and save it, or type the number",
)
_DISGUISED = Text(
    "формат ячейки {format} показывает не то число, которое в ней хранится; задайте общий или текстовый формат",
    "the cell's format {format} shows another number than the cell holds; set the format to General or Text",
)
_LONGEST_FORMAT = 255
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
#: The parts of a number format that show nothing: colours, conditions, padding.
_UNSEEN = re.compile(r"(\"[^\"]*\"|\\.)|\[[^\]]*\]|[_*].")
_FORMAT = re.compile(r"([^\0]*)\0+([^\0]*)")
_TWO_LIMITS = re.compile(r"[-+] ?[0-9.]+ ?/? ?[-+] ?[0-9.]+")
_DIGITS = re.compile(r"(\"[^\"]*\"|\\[^ ])|(General|[0#?][0#?.,\\ /]*(?:E[+-]0+)?%?|@)", re.IGNORECASE)


def read_workbook(data: bytes, path: str) -> list[Grid]:
    """Return the sheets, but not those whose name begins with "#"."""
    try:
        scan = scan_workbook(zipfile.ZipFile(io.BytesIO(data)))
        import openpyxl

        with warnings.catch_warnings():
            # openpyxl warns of each feature that it would lose on saving; nothing is saved.
            warnings.simplefilter("ignore")
            book: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            with contextlib.closing(book):
                sheets = [sheet for sheet in book.worksheets if not sheet.title.startswith("#")]
                parts = [scan.parts[sheet._worksheet_path] for sheet in sheets]
                if sum(part.rows * part.columns for part in parts) > limits.CELLS or any(
                    part.rows > limits.ROWS or part.columns > limits.COLUMNS for part in parts
                ):
                    raise Unreadable(TOO_LARGE)
                return [_grid(path, *pair, scan.uncalculated) for pair in zip(sheets, parts, strict=True)]
    except Unreadable:
        raise
    except Exception as error:
        # A damaged file fails in zipfile, zlib, the XML parser or openpyxl, with almost any exception.
        raise Unreadable(_DAMAGED) from error


def _grid(path: str, sheet: Any, part: ScannedSheet, uncalculated: bool) -> Grid:
    grid = Grid(path, one_line(sheet.title, 80))
    # The size that a sheet states for itself is often wrong.
    rows = sheet.iter_rows(1, part.rows, 1, part.columns) if part.rows else ()
    for number, cells in enumerate(rows, 1):
        for column, cell in enumerate(cells, 1):
            textual = part.formulas.get((number, column))
            if textual is False and (cell.value is None or (uncalculated and cell.value == 0)):
                value: object = Unreadable(_UNSAVED)
            else:
                value = None if cell.value is None else _value(cell)
            if isinstance(value, float) and _TWO_LIMITS.fullmatch(part.texts.get((number, column), "")):
                value = Summed(value)
            if value is not None:
                grid.rows.setdefault(number, {})[column] = value
    _spread_merged(grid, part)
    return grid


def _value(cell: Any) -> object:
    value = cell.value
    if isinstance(value, str):
        if len(value) > limits.CHARACTERS:
            return text_cell(value[: limits.CHARACTERS + 1])
        return text_cell(_ESCAPE.sub(lambda match: chr(int(match[1], 16)), value))
    if isinstance(value, bool) or not isinstance(value, int | float) or cell.number_format in ("General", "@"):
        return value
    return _as_shown(value, cell.number_format[:_LONGEST_FORMAT])


def _as_shown(value: float, format: str) -> object:
    """A format may add a unit (0.0" см"), a prefix or zeros: then the cell is read as that text."""
    section = _UNSEEN.sub(lambda match: match[1] or "", format).split(";")[0]
    words = _DIGITS.sub(lambda match: match[1] or "\0", section).replace('"', "").replace("\\", "")
    digits = "".join(match[2] or "" for match in _DIGITS.finditer(section)).rstrip("\\ ")
    around = _FORMAT.fullmatch(words)
    if not around or digits.endswith(","):
        return Unreadable(_DISGUISED.fill(format=shown(format)))
    padded = len(digits) > 1 and set(digits) == {"0"} and value == int(value)
    if not (padded or around[1].strip() or around[2].strip()):
        return PerCent(value) if digits.endswith("%") else value
    return text_cell(around[1] + f"{value:.15g}".zfill(len(digits) if padded else 0) + around[2])


def _spread_merged(grid: Grid, part: ScannedSheet) -> None:
    """Give a merged value to each case that it spans. A title, which is alone in its row, stays one cell."""
    columns, budget = {column for row in grid.rows.values() for column in row}, limits.CELLS
    alone = {number for number, row in grid.rows.items() if len(row) == 1}
    for (top, left), (bottom, right) in part.merged:
        value = grid.rows.get(top, {}).get(left)
        if value is None or (top in alone and right > left):
            continue
        down, across = range(top, min(bottom, part.rows) + 1), range(left, min(right, part.columns) + 1)
        if (budget := budget - len(down) * len(across)) < 0:
            raise Unreadable(TOO_LARGE)
        for number in filter(grid.rows.__contains__, down):
            grid.rows[number].update((column, value) for column in across if column in columns)
    if part.merged:
        grid.rows = {number: dict(sorted(row.items())) for number, row in grid.rows.items()}


# A first pass over a workbook's XML: it holds the file to the limits, and notes what openpyxl's fast mode drops.

_TOO_LARGE = Text(
    "книга слишком велика: в распакованном виде больше {megabytes} МБ, {parts} частей, {elements} элементов или "
    "{depth} уровней XML; скопируйте задания в новую книгу",
    "the workbook is too large: unpacked, it is over {megabytes} MB, {parts} parts, {elements} elements or "
    "{depth} levels of XML; copy the cases into a new workbook",
    megabytes=limits.UNPACKED_MEGABYTES,
    parts=limits.WORKBOOK_PARTS,
    elements=limits.XML_ELEMENTS,
    depth=limits.XML_DEPTH,
)
_DOCTYPE = Text(
    "в книге есть объявление DOCTYPE, которого Excel не пишет; сохраните её заново в Excel",
    "the workbook has a DOCTYPE declaration, which Excel never writes; save it again from Excel",
)
_XML = re.compile(rb"[\xef\xbb\xbf\xff\xfe\0\s]*<")
_ADDRESS = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]+)")

#: A row and a column, from 1.
Address = tuple[int, int]


@dataclass
class ScannedSheet:
    """What the pass found in one sheet."""

    #: The last row and the last column that hold a value or a formula.
    rows: int = 0
    columns: int = 0
    merged: list[tuple[Address, Address]] = field(default_factory=list)
    #: Each formula's cell, and whether its result is text, which may be empty.
    formulas: dict[Address, bool] = field(default_factory=dict)
    #: The formulas that begin with a sign, as they are written.
    texts: dict[Address, str] = field(default_factory=dict)


@dataclass
class ScannedBook:
    """What the pass found in a workbook."""

    parts: dict[str, ScannedSheet] = field(default_factory=dict)
    #: A program that calculates nothing sets this, and saves 0 for each formula.
    uncalculated: bool = False


def scan_workbook(archive: zipfile.ZipFile) -> ScannedBook:
    """Read every XML part once, keeping little. `zipfile` gives no more of a part than its stated size."""
    members, scan = archive.infolist(), ScannedBook()
    if len(members) > limits.WORKBOOK_PARTS or sum(m.file_size for m in members) > limits.UNPACKED_MEGABYTES * 2**20:
        raise Unreadable(_TOO_LARGE)
    contents = {member.filename: archive.read(member) for member in members}
    xml = {name: data for name, data in contents.items() if _XML.match(data)}
    # Counting tags is a hundred times faster than parsing them.
    if sum(data.count(b"<") - data.count(b"</") for data in xml.values()) > limits.XML_ELEMENTS:
        raise Unreadable(_TOO_LARGE)
    for name, data in xml.items():
        try:
            scan.parts[name] = _Scanner(scan).read(data)
        except expat.ExpatError:
            # Excel's own comment drawings are not always well formed, and nothing reads them.
            if name.endswith((".xml", ".rels")):
                raise
    return scan


def _address(text: str) -> Address:
    if not (match := _ADDRESS.fullmatch(text)):
        raise ValueError(text)
    column = 0
    for letter in match[1].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(match[2]), column


class _Scanner:
    def __init__(self, scan: ScannedBook) -> None:
        self._scan, self._part = scan, ScannedSheet()
        self._depth = self._row = self._column = 0
        self._in_cell = self._in_formula = self._textual = False

    def read(self, data: bytes) -> ScannedSheet:
        parser = expat.ParserCreate()
        parser.StartDoctypeDeclHandler = self._doctype
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.Parse(data, True)
        return self._part

    def _doctype(self, *_: object) -> None:
        raise Unreadable(_DOCTYPE)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > limits.XML_DEPTH:
            raise Unreadable(_TOO_LARGE)
        tag, part = name.rpartition(":")[2], self._part
        self._in_formula = tag == "f" and self._in_cell
        # In a sheet, the depths are: worksheet, sheetData, row, c, and the cell's value or formula.
        if self._depth == 5 and self._in_cell:
            part.rows, part.columns = max(part.rows, self._row), max(part.columns, self._column)
            if tag == "f":
                part.formulas[self._row, self._column] = False
            elif tag == "v" and self._textual and (self._row, self._column) in part.formulas:
                part.formulas[self._row, self._column] = True
        elif self._depth == 4:
            self._in_cell, self._textual = tag == "c" and self._row > 0, attributes.get("t") == "str"
            if self._in_cell:
                self._column = _address(attributes["r"])[1] if "r" in attributes else self._column + 1
        elif self._depth == 3 and tag == "row":
            # openpyxl drops a row that is out of order without a word.
            if (row := int(attributes.get("r", self._row + 1))) <= self._row:
                raise ValueError(row)
            self._row, self._column = row, 0
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            part.merged.append((_address(first), _address(last or first)))
        elif tag == "calcPr":
            self._scan.uncalculated = attributes.get("fullCalcOnLoad") in ("1", "true")

    def _text(self, text: str) -> None:
        if self._in_formula and text.startswith(("+", "-")):
            self._part.texts[self._row, self._column] = text[: limits.CHARACTERS]

    def _end(self, name: str) -> None:
        self._in_formula = False
        self._depth -= 1
