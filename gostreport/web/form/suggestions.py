"""A request's pairs as a table to pick from, or the limits to relax."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Lang, Prose, Text, joined
from gostreport.cases.fields import SUGGEST
from gostreport.suggestions import TriedPair, answer
from gostreport.web.form.checks import Advice, advice_of
from gostreport.web.form.chosen import Chosen
from gostreport.web.form.entries import Entries, entries_of, example_text, read_entries
from gostreport.web.form.messages import in_form

_NO_REQUEST = Text("это не запрос на подбор", "this is no request for suggestions")


class SuggestedPair(NamedTuple):
    """A row of the table. `remarks` name its warnings and notices, and `entries` are its case."""

    cells: Sequence[str]
    verdict: str
    remarks: Sequence[Prose]
    entries: Entries


class SuggestionTable(NamedTuple):
    """The pairs, best first, and how they were picked. If there are none, `advice` has changes that find one."""

    heads: Sequence[Prose]
    pairs: Sequence[SuggestedPair]
    notes: Sequence[Prose]
    advice: Sequence[Advice]
    chosen: Mapping[str, Chosen]


def form_suggestions(entries: Entries, lang: Lang) -> SuggestionTable:
    """Answer the form's request, or raise `CaseError`."""
    request = read_entries(entries)
    standard, suggester = request.standard, request.standard.suggester
    if request.mode != SUGGEST or not suggester:
        raise CaseError(request.source, [Problem("mode", _NO_REQUEST)])
    found = answer(request)
    usual = {it.key: example_text(it, lang) for it in suggester.fields if it.key in standard.form_layout.usual.split()}
    return SuggestionTable(
        [column.title.prose(lang) for trial in found.pairs[:1] for column in trial.columns],
        [_pair(trial, lang) for trial in found.pairs],
        [in_form(note, standard, lang) for note in found.notes],
        [advice_of(request, text, changes, lang) for changes, text in found.relaxations],
        {key: Chosen(text, text) for key, text in usual.items()},
    )


def _pair(trial: TriedPair, lang: Lang) -> SuggestedPair:
    assert trial.case
    remarks = list(trial.notices)
    if trial.warnings:
        remarks.insert(0, joined(name for _, name in trial.warnings))
    return SuggestedPair(
        [column.text.say(lang) for column in trial.columns],
        "warn" if trial.warnings else "pass",
        [in_form(remark, trial.case.standard, lang) for remark in remarks],
        entries_of(trial.case, lang),
    )
