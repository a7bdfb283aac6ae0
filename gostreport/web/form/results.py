"""What stands beside the fields: the verdict, the main dimensions, the sketch and the checks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gostreport.base.text import Lang, Prose, Symbol
from gostreport.calc.checks import Verdict
from gostreport.calc.conclusion import VERDICTS
from gostreport.calc.rows import Row, Value
from gostreport.cases.case import Computed
from gostreport.document.rows import unit_name
from gostreport.web.form.checks import CheckCard, check_cards
from gostreport.web.form.chosen import Chosen, chosen_values, steady_choices
from gostreport.web.form.drawn import drawn_values
from gostreport.web.form.entries import Entries, changed_entries, read_entries
from gostreport.web.form.plot import has_plot


class DimensionLine(NamedTuple):
    """A main dimension, with its one or two printed values by their ids."""

    name: Prose
    unit: str
    symbol: Symbol
    values: Mapping[str, str]


class FormResults(NamedTuple):
    """`counts` are the checks by status. `choices` pins all that a later release might choose otherwise."""

    verdict: Verdict
    sentence: str
    counts: Mapping[str, int]
    notices: Sequence[Prose]
    dimensions: Sequence[DimensionLine]
    sketch: Sketch | None
    checks: Sequence[CheckCard]
    chosen: Mapping[str, Chosen]
    choices: Entries
    has_plot: bool
    drawn: object | None


def form_results(entries: Entries, lang: Lang) -> FormResults:
    """Calculate the form's case, or raise `CaseError`."""
    computed = read_entries(entries).compute()
    sheet, standard = computed.sheet, computed.case.standard
    steady = steady_choices(computed, standard.choices)
    return FormResults(
        sheet.verdict,
        VERDICTS[sheet.verdict].say(lang),
        Counter(check.counts_as for check in sheet.checks.values()),
        [text.prose(lang) for text in (*(it.text for it in computed.case.warnings), *sheet.notices)],
        _dimensions(computed, lang),
        sketch_of(computed, lang),
        check_cards(computed, lang),
        chosen_values(computed, steady, lang),
        changed_entries(computed.case, steady, lang),
        has_plot(computed.case),
        drawn_values(computed, lang),
    )


def _dimensions(computed: Computed, lang: Lang) -> list[DimensionLine]:
    sheet = computed.sheet
    ids = (id if id in sheet else f"{id}1" for id in computed.case.standard.summary)
    return [_dimension(sheet.row_of(id), lang) for id in ids if id in sheet]


def _dimension(row: Row, lang: Lang) -> DimensionLine:
    unit = unit_name(row.cells[0].fmt if isinstance(row.cells[0], Value) else None, lang)
    return DimensionLine(row.name.prose(lang), unit, Symbol(row.symbol), {it.id: it.print(lang) for it in row.cells})


# The sheet's first figure, for the screen.

#: In mm of paper. The page stretches the figure, so these only set how large its letters are beside it.
_WIDTH, _HEIGHT = 122, 74


class Sketch(NamedTuple):
    """A figure as SVG, with its caption."""

    svg: str
    caption: Prose


def sketch_of(computed: Computed, lang: Lang) -> Sketch | None:
    """Draw the main view, unless undefined values leave nothing to draw."""
    from gostreport.writers.figures.layout import stretch
    from gostreport.writers.html.page import figure_svg

    figures = computed.case.standard.drawings(computed.sheet).figures
    if not figures:
        return None
    return Sketch(figure_svg(stretch(figures[0], lang, _WIDTH, _HEIGHT)), figures[0].caption.prose(lang))
