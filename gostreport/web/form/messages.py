"""Messages as the form words them: in its own labels, with no key, table, option or command."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import partial

from gostreport.base.errors import CaseError, GostreportError, Problem, text_of
from gostreport.base.text import ChoiceValue, Example, Key, Lang, Prose, Symbol, Text, Twofold, in_quotes
from gostreport.calc.standard import Field, Standard
from gostreport.cases.case import Case
from gostreport.cases.fields import SUGGEST
from gostreport.cases.open_tables import OPEN_TABLES
from gostreport.cases.parts import BODIES
from gostreport.cases.unreadable import Shown
from gostreport.document.selection import shown_sections
from gostreport.standards import STANDARDS
from gostreport.web.form.choices import choice_word
from gostreport.web.form.entries import example_text, name_of, slot_of
from gostreport.writers.printable import unprintable

_SUCH_AS = Text(", например {example}", ", such as {example}")
_UNIT = re.compile(", (мм|mm|мкм|µm)$")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def in_form(text: Text, standard: Standard | None, lang: Lang, name: str = "") -> Prose:
    """Return a notice, a note or a piece of advice in the form's terms. `name` is the field that it stands at."""
    return text.prose(lang, partial(_for_form, standard=standard, lang=lang, name=name))


def form_problem(problem: Problem, standard: Standard | None, lang: Lang) -> tuple[str, str]:
    """Return the name of the field that a problem or a warning stands at, and its words. The name may be empty."""
    name = _name_for(problem)
    return name, "".join(map(_as_plain, in_form(problem.text, standard, lang, name)))


def form_problems(error: GostreportError, standard: Standard | None, lang: Lang) -> list[tuple[str, str]]:
    """Return each problem with the name of its field, which is empty for the case as a whole."""
    return list(dict.fromkeys(form_problem(problem, standard, lang) for problem in problems_of(error)))


def problems_of(error: GostreportError) -> Sequence[Problem]:
    """Return a case's problems, or any other error as one problem with no field."""
    return error.problems if isinstance(error, CaseError) else [Problem("", text_of(error))]


def sheet_problems(case: Case) -> list[Problem]:
    """Return what stops the sheet of a case that can be calculated, without writing it."""
    problems = unprintable(case.normalised())
    try:
        shown_sections(case)
    except CaseError as error:
        problems += error.problems
    return problems


def printable(case: Case) -> Case:
    """Return the case, or raise `CaseError` for what would stop its sheet."""
    if problems := sheet_problems(case):
        raise CaseError(case.source, problems)
    return case


def _name_for(problem: Problem) -> str:
    """A problem of a whole table stands at the first of its fields that the message asks for."""
    if problem.field in OPEN_TABLES:
        key = next((run for run in problem.text.prose("en") if isinstance(run, Key)), None)
        return f"{problem.field}.{key}" if key else ""
    return "" if problem.field in BODIES else name_of(problem.field)


def _as_plain(run: str) -> str:
    """Plain text can lower an index only if that is a number."""
    letter, _, index = run.partition("_")
    return letter + index.translate(_SUBSCRIPTS) if isinstance(run, Symbol) and index.isdecimal() else run


def _for_form(part: object, *, standard: Standard | None, lang: Lang, name: str) -> object:
    """Return what the form says for a phrase, or for one of its parameters."""
    if isinstance(part, Shown):
        part = in_quotes(part.words)
    elif isinstance(part, ChoiceValue):
        part = in_quotes(choice_word(part.strip('"'), lang))
    elif isinstance(part, Key):
        part = _label(str(part), standard, lang)
    elif isinstance(part, Example):
        field = _field_named(name, standard)
        part = _SUCH_AS.fill(example=example_text(field, lang)) if field and field.example else ""
    while isinstance(part, Twofold):
        part = part.in_form
    return part


def _label(key: str, standard: Standard | None, lang: Lang) -> Symbol | Text:
    """The symbol beside a list is that of one of its items, so a list goes by its name too."""
    fields = (_field_named(table + key, standard) for table in ("", f"{BODIES[0]}.", "measured.", "accepted."))
    field = next((it for it in fields if it and it.key == key), None)
    if field and field.symbol and field.kind != "lengths":
        return Symbol(field.symbol)
    return in_quotes(_UNIT.sub("", field.name.say(lang)) if field else key)


def _field_named(name: str, standard: Standard | None) -> Field | None:
    """Return the field of just this name, in a case or else in a request."""
    standards = [standard] if standard else STANDARDS.values()
    slots = (slot_of(it, mode, name) for it in standards for mode in ("", SUGGEST))
    return next((slot.field for slot in slots if slot and name_of(slot.path) == name), None)
