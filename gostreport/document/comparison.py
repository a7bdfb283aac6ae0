"""Several cases side by side. Those that do not fit beside each other go on in further parts."""

from __future__ import annotations

import itertools
import math
import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from gostreport.base.text import Lang, Prose, Text, joined
from gostreport.calc import conclusion
from gostreport.calc.checks import Check
from gostreport.calc.notation import PlainNotation
from gostreport.calc.rows import Group, Row, Value
from gostreport.cases.case import Computed
from gostreport.document.author import Author
from gostreport.document.labels import LABELS
from gostreport.document.layout import layout_of
from gostreport.document.model import (
    Block,
    CaseRow,
    ComparedCheck,
    ComparedRow,
    Document,
    Formula,
    Heading,
    ParameterRow,
    Part,
    RowGroup,
    Table,
    ValueCell,
)
from gostreport.document.rows import check_row, parameter_row
from gostreport.document.strict_parts import with_strict_parts

T = TypeVar("T")

_ARITHMETIC = {"standard": Text("стандартная", "standard"), "exact": Text("точная", "exact")}
_DIFFERENCE = Text("{name}: разность с расчётом", "{name}: its difference from the computed value")


def comparison_document(
    cases: Sequence[Computed], fields: Mapping[str, Any], lang: Lang, measure: Callable[[str], float]
) -> Document:
    """Describe cases of one standard. `fields` is the comparison's `[document]`; `measure` gives a text's ems."""
    layout = layout_of(fields)
    least = layout.compared
    width = max(least.value, math.ceil(layout.millimetres(max(map(measure, _numbers_printed(cases, lang))))))
    count = math.ceil(len(cases) / max((layout.text_width - least.symbol - least.formula + 5) // width, 1))
    ends = [math.ceil(len(cases) * index / count) for index in range(count + 1)]
    author = _ComparisonAuthor(cases, fields, lang, width)
    parts = [author.cases(cases)]
    for start, end in itertools.pairwise(ends):
        parts.append(author.side_by_side(len(parts) + 1, dict(enumerate(cases[start:end], start + 1)), count > 1))
    title, standard = fields.get("title") or LABELS["comparison"].say(lang), cases[0].case.standard.title.say(lang)
    return with_strict_parts(Document("comparison", lang, layout, title, standard, fields, cases, parts), author)


def _numbers_printed(cases: Sequence[Computed], lang: Lang) -> Iterator[str]:
    for computed in cases:
        yield from (cell.print(lang) + "*" for cell in computed.sheet.cells.values() if isinstance(cell, Value))
        yield from (check.print_value(lang) for check in computed.sheet.checks.values())


def _first(items: Sequence[T | None]) -> T:
    return next(item for item in items if item is not None)


def _first_clause(groups: Sequence[Group]) -> str:
    return next((row.clause for group in groups for row in group.rows), "")


def _row_key(row: Row) -> tuple[str, str]:
    """A value that a later row refines still shares its row with the same value of a case that keeps it."""
    return row.key.removesuffix("_initial").removesuffix("_interim"), row.clause if row.symbol else ""


class _ComparisonAuthor(Author):
    """Writes the parts. `width` is that of a case's column."""

    def __init__(self, cases: Sequence[Computed], fields: Mapping[str, Any], lang: Lang, width: float) -> None:
        super().__init__(cases[0].case.standard, fields, lang)
        self.width, self.words = width, {key: label.say(lang) for key, label in LABELS.items()}

    def cases(self, cases: Sequence[Computed]) -> Part:
        words, strict = self.words, self.layout.strict
        # The strict layout has no column for serial numbers, and has the legend among its symbols.
        keys = ("case", "arithmetic", "verdict") if strict else ("case", "name", "arithmetic", "verdict")
        heads = [words[key] for key in keys]
        rows = RowGroup(Prose(), list(map(self._case, cases)))
        table = Table("cases", next(self.tables), words["cases"], heads, self.layout.columns["cases"], [rows])
        notes = ("dash", "chosen") if strict else ("legend", "dash", "chosen")
        legend = joined((LABELS[key] for key in notes), " ")
        blocks = [*self.own_words("purpose"), *self.introduced(table), *self.notes(legend)]
        return Part("cases", 1, words["cases"], blocks)

    def side_by_side(self, number: int, cases: Mapping[int, Computed], several: bool) -> Part:
        words, lang, sheets = self.words, self.lang, [computed.sheet for computed in cases.values()]
        least = self.layout.compared
        rest = self.layout.text_width - least.symbol - self.width * len(cases)
        own = [f"{words['case']} {case}" for case in cases]
        tables, count = list[Table](), itertools.count(1)
        for same in aligned([it.sections for it in sheets], lambda it: it.key, lambda it: _first_clause(it.groups)):
            columns = [section.groups if section else [] for section in same]
            groups = [
                RowGroup(self.say.phrase(_first(group).title), rows)
                for group in aligned(
                    columns, lambda it: it.title and it.title.say(lang), lambda it: _first_clause([it])
                )
                if (rows := list(self._rows(list(cases), group, count)))
            ]
            if groups:
                # The first table holds the input data, which has no formulas.
                split = tables and rest - least.name >= least.formula
                heads = [words["parameter"], words["symbol_short"], *own]
                if split:
                    heads.insert(1, words["formula_only"])
                widths = (least.name, rest - least.name, least.symbol) if split else (rest, least.symbol)
                title, key = self.say.title(_first(same).title), "" if tables else "inputs"
                tables.append(Table("compared", next(self.tables), title, heads, widths, groups, key=key))
        made = [list(sheet.checks.values()) for sheet in sheets]
        checks = RowGroup(
            Prose(), list(map(self._check, aligned(made, lambda it: (it.id, it.clause), lambda it: it.clause)))
        )
        heads = [words["check"], *own]
        tables.append(
            Table("compared_checks", next(self.tables), words["checks"], heads, (rest + least.symbol,), [checks])
        )

        blocks: list[Block] = []
        for index, table in enumerate(tables, 1):
            blocks += [Heading(f"{number}.{index}", table.title), *self.introduced(table)]
        which = f": {words['cases'].lower()} {', '.join(map(str, cases))}" if several else ""
        return Part("compared", number, words["calculation"] + which, blocks)

    def _case(self, computed: Computed) -> CaseRow:
        case, verdict = computed.case, computed.sheet.verdict
        name = ", ".join(filter(None, (case.document.get("designation"), case.document.get("title")))) or case.name
        sentence = conclusion.VERDICTS[verdict].say(self.lang)
        return CaseRow(name, _ARITHMETIC[case.arithmetic].say(self.lang), verdict, sentence)

    def _rows(
        self, cases: Sequence[int], groups: Sequence[Group | None], count: Iterator[int]
    ) -> Iterator[ComparedRow]:
        for same in aligned([group.rows if group else [] for group in groups], _row_key, lambda row: row.clause):
            if self.brief and _first(same).role == "auxiliary":
                continue
            rows = [parameter_row(row, 0, self.say, numbers=False) if row else None for row in same]
            first = _first(rows)
            yield ComparedRow(
                number=next(count),
                name=first.name,
                unit=first.unit,
                clause="; ".join(dict.fromkeys(row.clause for row in rows if row)),
                bold=any(row and row.bold for row in rows),
                variants=self._variants({case: row for case, row in zip(cases, rows, strict=True) if row}),
                symbols=[cell.symbol for cell in first.cells],
                columns=[
                    self._cells(row, shown) if row and shown else [] for row, shown in zip(same, rows, strict=True)
                ],
            )

    def _variants(self, rows: Mapping[int, ParameterRow]) -> list[tuple[str, Sequence[Formula]]]:
        """Return each different formula once. Unless all the cases with a value share it, it says whose it is."""
        users: dict[tuple[str, ...], list[int]] = {}
        for case, row in rows.items():
            users.setdefault(tuple(it.write(PlainNotation(self.lang, it.gear)) for it in row.formulas), []).append(case)

        def label(cases: list[int]) -> str:
            word = self.words["case_short" if len(cases) == 1 else "cases_short"]
            return f"{word} {', '.join(map(str, cases))}:" if len(users) > 1 else ""

        return [(label(cases), rows[cases[0]].formulas) for formulas, cases in users.items() if formulas]

    def _cells(self, row: Row, shown: ParameterRow) -> list[ValueCell]:
        mark = "*" if row.origin == "program" else ""
        return [replace(it, text=(self.words["undefined"] if it.gap else it.text) + mark) for it in shown.cells]

    def _check(self, checks: Sequence[Check | None]) -> ComparedCheck:
        rows = [check_row(check, self.say) if check else None for check in checks]
        columns = [replace(row, value="", limit="") if row and row.value == "—" else row for row in rows]
        first = _first(rows)
        if _first(checks).kind == "drawing":
            # Its number is a difference, and would otherwise read as the dimension itself.
            first = replace(first, name=self.say.phrase(_DIFFERENCE.fill(name=_first(checks).name)), clause="")
        return ComparedCheck(first.id, first.name, first.unit, first.clause, columns)


# Lines up the rows of several sheets.


def aligned(
    columns: Sequence[Sequence[T]], key: Callable[[T], Hashable], clause: Callable[[T], str]
) -> Iterator[list[T | None]]:
    """Yield each item with its like in every other column, or None. Each column keeps its order.

    Where the columns leave the order open, the standard's own numbering decides.
    """
    waiting = [_by_key(column, key) for column in columns]
    while heads := {next(iter(items)): next(iter(items.values())) for items in waiting if items}:
        ready = [head for head in heads if all(next(iter(items)) == head for items in waiting if head in items)]
        chosen = min(ready or heads, key=lambda head: _numbers(clause(heads[head])))
        yield [items.pop(chosen, None) for items in waiting]


def _by_key(column: Sequence[T], key: Callable[[T], Hashable]) -> dict[tuple[Hashable, int], T]:
    """A key that comes again is matched with its own repeat in the other columns."""
    seen: Counter[Hashable] = Counter()
    items = {}
    for item in column:
        seen[name := key(item)] += 1
        items[name, seen[name]] = item
    return items


def _numbers(clause: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", clause)]
