"""A file's sheets → its cases. A bad one comes back as its error, so that it stops no other."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from gostreport.base.errors import CaseError, GostreportError, Problem
from gostreport.base.text import Text, Twofold
from gostreport.calc.standard import Standard
from gostreport.cases import limits
from gostreport.cases.assemble import Given, assemble, standard_named, standards_in
from gostreport.cases.case import Case
from gostreport.cases.defaults import Defaults, no_defaults, with_defaults
from gostreport.cases.doubts import says_no
from gostreport.cases.fields import MODE, NAME, check_name
from gostreport.cases.keys import MODE_SLOT, STANDARD_SLOT, Slot, Vocabulary, is_request, vocabulary
from gostreport.cases.quantities import Summed
from gostreport.cases.restated import meaning_of
from gostreport.cases.spelling import fold
from gostreport.cases.tables.grid import Grid, Line, is_dash
from gostreport.cases.tables.headers import Headers, caption_rows, read_titles
from gostreport.cases.tables.layout import CaseTable, find_tables, is_number
from gostreport.cases.unreadable import Unreadable, doubted, line_at, placed, refusal, shown
from gostreport.cases.values import choice_of, read_value
from gostreport.cases.which_gear import with_gears
from gostreport.standards import STANDARDS

_NO_HEADER = Twofold(
    Text(
        "заголовки не найдены; нужна строка или столбец с ключами standard, z1, z2 и другими, как в книге, которую "
        "создаёт gostreport new STANDARD -o cases.xlsx",
        "no headers were found; a row or a column must hold the keys standard, z1, z2 and so on, "
        "as in the workbook from gostreport new STANDARD -o cases.xlsx",
    ),
    Text(
        "заголовки не найдены; нужна строка или столбец с обозначениями параметров: `z1`, `z2` и других",
        "no headers were found; a row or a column must name the parameters: `z1`, `z2` and so on",
    ),
)
_NO_CASES = Text("есть заголовки, но нет заданий; впишите значения", "there are headers but no cases; fill in values")
_NO_STANDARD = Twofold(
    Text(
        "в таблице нет такого заголовка; добавьте его, назовите стандарт в названии таблицы "
        "или задайте --standard: {known}",
        "the table has no such header; add it, name the standard in the table's title, or give --standard: {known}",
        known=", ".join(f'"{id}"' for id in STANDARDS),
    ),
    Text(
        "стандарт не указан; добавьте столбец «Стандарт» или назовите его в названии таблицы",
        "the standard is not named; add a column “Standard”, or name it in the table's title",
    ),
)
_TOO_MANY = Text("больше {most} заданий; разделите файл", "over {most} cases; split the file", most=limits.CASES)
_STRAY = Text(
    "{text} стоит среди заданий; уберите эту надпись или начните её с #",
    "{text} stands among the cases; remove this text, or begin it with #",
)
_RAGGED = Text(
    "ячеек {count}, а должно быть {expected}, и значения могли сдвинуться; проверьте разделители, "
    "а число с десятичной запятой возьмите в кавычки",
    "the number of cells is {count} and should be {expected}, so values may have shifted; check the separators, "
    "and put a number that has a decimal comma in quotes",
)
_TOTALS = Text(
    "это итоги, а не задание; уберите их или начните эту ячейку с #",
    "these are totals, not a case; remove them, or begin this cell with #",
)
_SUMMED = Text(
    "прочитано одно число {value}: таблица приняла введённое за формулу; если значений два, задайте ячейке "
    "текстовый формат и введите их заново",
    "the one number {value} is read, as the spreadsheet took what was typed for a formula; if two values were meant, "
    "format the cell as text and type them again",
)
_TOTAL_WORDS = {fold(word) for word in ("итого", "итог", "всего", "сумма", "среднее", "total", "sum", "average")}


class BadRow(CaseError):
    """The error of a row whose cells were found. It keeps them, so that the form can offer the row for mending."""

    standard: Standard | None = None
    givens: Sequence[Given] = ()


def table_cases(
    grids: Iterable[Grid], stem: str, default: str | None = None, defaults: Defaults = no_defaults
) -> list[Case | GostreportError]:
    """Read the tables of every sheet. A case with no name takes the file's, with its caption or its number.

    A case's standard is its own, or else the one in its table's title, or else the default.
    """
    tables: list[CaseTable | GostreportError] = []
    for grid in grids:
        try:
            tables += find_tables(grid)
        except Unreadable as error:
            tables.append(refusal(grid.source, error.text))
    total = sum(len(table.cases) if isinstance(table, CaseTable) else 1 for table in tables)
    if total > limits.CASES:
        raise Unreadable(_TOO_MANY)
    if not total:
        raise Unreadable(_NO_CASES if tables else _NO_HEADER)

    results: list[Case | GostreportError] = []
    for table in tables:
        if not isinstance(table, CaseTable):
            results.append(table)
        elif table.cases:
            try:
                results += _Reader(table, default, defaults).cases(stem, None if total == 1 else len(results) + 1)
            except Unreadable as error:
                results.append(refusal(table.view.grid.source, error.text))
            except CaseError as error:
                results.append(error)
    return results


class _Reader:
    """Reads the cases of one table. What is wrong with the table as a whole is raised at once."""

    def __init__(self, table: CaseTable, default: str | None, defaults: Defaults) -> None:
        self._table, self._view, self._defaults = table, table.view, cache(defaults)
        self._headers: dict[tuple[Vocabulary, bool], Headers] = {}
        labelled = {p for number in (*table.before, *table.headers) for p in table.view.lines[number]}
        common = Headers(table, vocabulary(None))
        self._standard_at = [p for p in sorted(labelled) if common.at(p).slot is STANDARD_SLOT]
        self._mode_at = [p for p in labelled if common.at(p).slot is MODE_SLOT]
        titled = {id for title in (*read_titles(table), table.view.grid.sheet) for id in standards_in(title)}
        self._default = titled.pop() if len(titled) == 1 else default
        if not (self._standard_at or self._default):
            raise CaseError(table.view.grid.source, [Problem("standard", _NO_STANDARD)])
        if table.view.in_columns:
            self._refuse_ragged_rows(caption_rows(table))

    def cases(self, stem: str, first: int | None) -> Iterator[Case | GostreportError]:
        """Yield each case or its error. `first` is the first one's number in the file, unless it is alone."""
        captions = self._captions()
        for index, number in enumerate(self._table.cases):
            name = stem if first is None else f"{stem}-{captions[index] if captions else first + index}"
            try:
                yield self._case(number, name)
            except CaseError as error:
                yield error

    def _captions(self) -> list[str]:
        """Return the words over the columns of cases, if they tell them apart and suit a file's name."""
        for position in caption_rows(self._table)[-1:]:
            with contextlib.suppress(Unreadable):
                cells = (self._view.lines[number].get(position, "") for number in self._table.cases)
                names = [read_value(NAME, _as_text(cell)) for cell in cells]
                for name in names:
                    check_name(name)
                if all(names) and len(set(map(str.casefold, names))) == len(names):
                    return names
        return []

    def _refuse_ragged_rows(self, captions: list[int]) -> None:
        """In a CSV of cases in columns, one separator too many or too few shifts every case after it."""
        grid, first = self._view.grid, self._table.cases[0]
        widths = {n: width for n, width in grid.widths.items() if max(grid.rows[n]) >= first and n not in captions}
        expected = widths.get(min(self._standard_at, default=0)) or max(widths.values(), default=0)
        for number, width in widths.items():
            if width != expected:
                raise Unreadable(placed(line_at(number), _RAGGED.fill(count=width, expected=expected)))

    def _refuse_ragged_case(self, number: int) -> None:
        widths, header = self._view.grid.widths, self._table.headers[-1]
        if self._view.in_columns or not widths:
            return
        if not max(self._view.lines[header]) <= widths[number] <= widths[header]:
            text = _RAGGED.fill(count=widths[number], expected=widths[header])
            raise refusal(self._view.source(number), text, line_at(number))

    def _case(self, number: int, name: str) -> Case:
        line = self._view.lines[number]
        standard = standard_named(next((line[p] for p in self._standard_at if p in line), None))
        if len(line) == 1 and not standard and not is_number(text := line[min(line)]):
            raise refusal(self._view.source(number), _STRAY.fill(text=shown(text)), self._view.cell(number, min(line)))
        # Given the table's standard, a row of sums would pass for a gear.
        if not standard and (total := next((p for p, it in line.items() if _is_total(it)), None)):
            raise refusal(self._view.source(number), _TOTALS, self._view.cell(number, total))
        if all(is_dash(line.get(p, "-")) for p in self._standard_at):
            standard = standard_named(self._default)
        self._refuse_ragged_case(number)
        keys = vocabulary(standard.id if standard else None, any(is_request(line.get(p)) for p in self._mode_at))
        givens, problems = self._cells(number, keys)
        source, givens = self._view.source(number), with_gears(givens, keys)
        try:
            return with_defaults(
                givens, self._defaults(keys), lambda its: assemble(standard, keys, its, problems, source, name)
            )
        except CaseError as error:
            bad = BadRow(error.source, error.problems)
            bad.standard, bad.givens = standard, givens
            raise bad from None

    def _cells(self, number: int, keys: Vocabulary) -> tuple[list[Given], list[Problem]]:
        """Return a case's raw values, and the problems of those under a header that means no key."""
        line = self._view.lines[number]
        is_drawn = any(choice_of(MODE, line.get(p)) == "check" for p in self._mode_at)
        if (keys, is_drawn) not in self._headers:
            self._headers[keys, is_drawn] = Headers(self._table, keys, is_drawn=is_drawn)
        headers = self._headers[keys, is_drawn]
        givens, problems = list[Given](), list[Problem]()
        for position, value in (self._spanning(headers) | line).items():
            header = headers.at(position)
            slot, place = header.slot, self._view.cell(number, position)
            # Under a flag, a dash may as well mean "no": it is left for the flag's reader to refuse.
            if is_dash(value) and not (slot and slot.field.kind == "flag" and _was_read(keys, slot)):
                continue
            if slot and slot.table == "accepted" and says_no(value):
                continue
            if slot:
                value = Unreadable(header.problem.text) if header.problem else _typed(slot, value)
                givens.append(Given(slot, value, place, header.context))
            elif (problem := header.problem) and keys.standard_id:
                problems.append(problem if problem.source else replace(problem, text=placed(place, problem.text)))
        return givens, problems

    def _spanning(self, headers: Headers) -> Line:
        """Saved as text, a merged cell is left with the first case alone. A strange rack there must stop the others."""
        first, *others = (self._view.lines[number] for number in self._table.cases[:2])
        return {
            position: value
            for position, value in first.items()
            if (slot := headers.at(position).slot) and slot.restates and not slot.restates.sets
            if meaning_of(slot.restates, value) is None and not any(position in other for other in others)
        }


def _was_read(keys: Vocabulary, slot: Slot) -> bool:
    """Release 1.1.0 passed over dashes under a header that it did not know."""
    return slot.table == "drawing" or keys.earlier.find(slot.field.key) is not None


def _is_total(value: object) -> bool:
    return isinstance(value, str) and fold(value).rstrip(":") in _TOTAL_WORDS


def _typed(slot: Slot, value: object) -> object:
    if isinstance(value, Summed) and slot.field.kind == "lengths":
        return doubted(f"{value:.15g}", _SUMMED.fill(value=value))
    return _as_text(value) if slot.field.kind == "text" else value


def _as_text(value: object) -> object:
    """A spreadsheet keeps a name such as 12 or 1.5 as a number."""
    return f"{value:.15g}" if isinstance(value, float) else value
