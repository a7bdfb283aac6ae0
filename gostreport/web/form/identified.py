"""The designs that fit a worn pair's measurements, as a table to pick from; and what to measure next, or again."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gostreport.base.text import Lang, Prose, Symbol, Text, same
from gostreport.calc.formats import MINUTES, Format
from gostreport.calc.standard import Field, Miss, Recovered
from gostreport.cases.case import Case
from gostreport.identification import case_of, recover, usual_errors
from gostreport.standards.fitting.identify import WEAR
from gostreport.web.form.chosen import Chosen
from gostreport.web.form.entries import Entries, changed_entries, entries_of, read_entries
from gostreport.web.form.messages import form_problem, in_form
from gostreport.web.form.suggestions import SuggestedPair, SuggestionTable
from gostreport.web.form.value_rows import measured_table, name_in_row, value_field
from gostreport.writers.html.symbols import prose_html

#: The first three replace the words of a table of suggested pairs.
IDENTIFIED_WORDS = {
    "suggested": Text("Передачи с такими размерами, вероятные сверху", "Designs with these sizes, the likeliest first"),
    "nothing_fits": Text("Передачи с такими размерами нет", "No design has these sizes"),
    "plot_skipped": Text("условия не проверялись", "its checks are not made yet"),
    "remarks": Text("Что следует из измерений", "What the measurements tell"),
    "misses": Text("Измерено минус расчёт", "Measured less design"),
    "measured": Text("измерено", "measured"),
    "number": Text("№", "no."),
    "step_next": Text("Измерьте теперь это", "Measure this next"),
    "step_again": Text("Измерьте это ещё раз", "Measure this again"),
    "to_field": Text("К полю", "Go to the field"),
}
_USUAL_WEAR = Text("{share} модуля", "{share} module", share=WEAR)


class Measurement(NamedTuple):
    """What a line calls a measurement, and the name of its field."""

    field: str
    name: Prose
    symbol: Symbol


class MissLine(NamedTuple):
    """A measurement with its error, and how far it is from each design."""

    of: Measurement
    measured: str
    differences: Sequence[str]


class IdentifiedTable(NamedTuple):
    """`steps` are what to measure "again" and "next". `warnings` are the doubts about the fields, by their names."""

    designs: SuggestionTable
    steps: Sequence[tuple[str, Measurement]]
    remarks: Sequence[Prose]
    misses: Sequence[MissLine]
    warnings: Sequence[tuple[str, str]]


def form_identification(entries: Entries, lang: Lang) -> IdentifiedTable:
    """Find the designs that have the form's measurements, or raise `CaseError`."""
    case = read_entries(entries)
    found = recover(case)
    titles = [column.title for design in found.designs[:1] for column in design.columns]
    heads = [title.prose(lang) for title in (IDENTIFIED_WORDS["number"], *titles)]
    pairs = [_pair(number, design, case, lang) for number, design in enumerate(found.designs, 1)]
    steps = [("again", id) for id in found.repeat]
    if found.measure_next and found.measure_next not in found.repeat:
        steps.append(("next", found.measure_next))
    by_measurement = zip(*(design.misses for design in found.designs), strict=True)
    return IdentifiedTable(
        SuggestionTable(heads, pairs, [], [], _usual(case, entries, lang)),
        [(step, _measurement(case, id, lang)) for step, id in steps],
        [in_form(note, case.standard, lang) for note in found.notes],
        [_miss_line(case, misses, lang) for misses in by_measurement],
        [form_problem(warning, case.standard, lang) for warning in case.warnings],
    )


def _pair(number: int, design: Recovered, case: Case, lang: Lang) -> SuggestedPair:
    # That a design has the measurements says nothing of its checks, so it gets no verdict before it is opened.
    cells = [same("{number}", number=number), *(column.text for column in design.columns)]
    typeset = [prose_html(cell.prose(lang)) for cell in cells]
    return SuggestedPair(typeset, "skipped", [], entries_of(case_of(design, case), lang))


def _field(case: Case, id: str) -> Field:
    return value_field(case.standard, "measured", id)


def _measurement(case: Case, id: str, lang: Lang) -> Measurement:
    return Measurement(f"measured.{id}", name_in_row(case.standard, id).prose(lang), Symbol(_field(case, id).symbol))


def _miss_line(case: Case, misses: Sequence[Miss], lang: Lang) -> MissLine:
    first = misses[0]
    fmt = MINUTES if _field(case, first.id).kind == "angle" else Format("", 0)
    measured = " ±".join(fmt.fitting(it).print(it, lang, trim=True) for it in (first.measured, first.error))
    return MissLine(_measurement(case, first.id, lang), measured, [it.text.say(lang) for it in misses])


def _usual(case: Case, entries: Entries, lang: Lang) -> Mapping[str, Chosen]:
    """Return the errors and the wear that stand in the empty fields."""
    errors = usual_errors(case)
    kinds = {f"tolerance.{kind}": kind for kind in ("length", "angle")}
    kinds |= {name: field.kind for name, field in measured_table(case.standard, entries, lang).fields.items()}
    usual = {name: errors[kind] for name, kind in kinds.items() if name.startswith("tolerance.") and kind in errors}
    texts = changed_entries(case, usual, lang) | {"measured.wear": _USUAL_WEAR.say(lang)}
    return {name: Chosen(text) for name, text in texts.items()}
