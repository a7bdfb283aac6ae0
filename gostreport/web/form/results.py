"""What stands beside the fields: the verdict, the main dimensions, the sketch and the checks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from gostreport.base.text import Lang, Prose, Symbol
from gostreport.calc.checks import Verdict
from gostreport.calc.conclusion import VERDICTS
from gostreport.calc.drawing import Drawings
from gostreport.calc.rows import Value
from gostreport.cases.case import Computed
from gostreport.document.rows import unit_name
from gostreport.web.form.checks import CheckCard, check_cards
from gostreport.web.form.chosen import Chosen, chosen_values, steady_choices
from gostreport.web.form.drawn import DrawnReport, drawn_values
from gostreport.web.form.entries import Entries, read_entries
from gostreport.web.form.messages import form_problem, in_form, printable
from gostreport.web.form.pins import Pins, overridden_fields, pins_of
from gostreport.web.form.plot import has_plot


class DimensionLine(NamedTuple):
    """A main dimension, with its one or two values: the id of each, and how it is printed."""

    name: Prose
    unit: str
    symbol: Symbol
    values: list[tuple[str, str]]


class FormResults(NamedTuple):
    """`counts` are the checks by status, and `warnings` what is doubtful in a field, with that field's name."""

    verdict: Verdict
    sentence: str
    counts: Mapping[str, int]
    notices: Sequence[Prose]
    warnings: Sequence[tuple[str, str]]
    dimensions: Sequence[DimensionLine]
    sketch: Sketch | None
    checks: Sequence[CheckCard]
    chosen: Mapping[str, Chosen]
    pins: Pins
    has_plot: bool
    drawn: DrawnReport | None


def form_results(entries: Entries, lang: Lang) -> FormResults:
    """Calculate the form's case, or raise `CaseError`. What would stop its sheet is refused here already."""
    case = printable(read_entries(entries))
    computed = case.compute()
    sheet, standard = computed.sheet, case.standard
    steady = steady_choices(computed, standard.choices)
    drawings = standard.drawings(sheet)
    return FormResults(
        verdict=sheet.verdict,
        sentence=VERDICTS[sheet.verdict].say(lang),
        counts=Counter(check.counts_as for check in sheet.checks.values()),
        notices=[in_form(text, standard, lang) for text in sheet.notices],
        warnings=[form_problem(it, standard, lang) for it in (*case.warnings, *overridden_fields(computed))],
        dimensions=[*_main_dimensions(computed, lang), *_measured_sizes(drawings, lang)],
        sketch=_sketch(drawings, lang),
        checks=check_cards(computed, lang),
        chosen=chosen_values(computed, steady, lang),
        pins=pins_of(computed, steady, lang),
        has_plot=has_plot(case),
        drawn=drawn_values(computed, lang),
    )


def _main_dimensions(computed: Computed, lang: Lang) -> Iterator[DimensionLine]:
    for row in computed.case.standard.main_rows(computed.sheet):
        unit = unit_name(row.cells[0].fmt if isinstance(row.cells[0], Value) else None, lang)
        values = [(cell.id, cell.print(lang)) for cell in row.cells]
        yield DimensionLine(row.name.prose(lang), unit, Symbol(row.symbol), values)


def _measured_sizes(drawings: Drawings, lang: Lang) -> Iterator[DimensionLine]:
    """Yield the chords and spans of the gears' drawings. A size that one gear cannot be measured by is a dash."""
    lines: dict[str, DimensionLine] = {}
    for place, table in enumerate(drawings.tables):
        for entry in table.parts[1]:
            if isinstance(entry.value, Value) and not entry.is_tolerance:
                unit, dashes = unit_name(entry.value.fmt, lang), [("", "—"), ("", "—")]
                line = lines.setdefault(
                    entry.symbol, DimensionLine(entry.name.prose(lang), unit, Symbol(entry.symbol), dashes)
                )
                line.values[place] = entry.value.id, entry.value.print(lang)
    yield from lines.values()


# The sheet's first figure, for the screen.

#: In mm of paper. The page stretches the figure, so these only set how large its letters are beside it.
_WIDTH, _HEIGHT = 122, 74


class Sketch(NamedTuple):
    """A figure as SVG, with its caption."""

    svg: str
    caption: Prose


def _sketch(drawings: Drawings, lang: Lang) -> Sketch | None:
    """Draw the main view, unless undefined values leave nothing to draw."""
    from gostreport.writers.figures.layout import stretch
    from gostreport.writers.html.page import figure_svg

    figures = drawings.figures
    if not figures:
        return None
    return Sketch(figure_svg(stretch(figures[0], lang, _WIDTH, _HEIGHT)), figures[0].caption.prose(lang))
