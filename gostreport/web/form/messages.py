"""Messages as the form words them: in its own labels, with no key, table, option or command."""

from __future__ import annotations

from gostreport.base.errors import CaseError, GostreportError, Problem
from gostreport.base.text import Lang, Prose, Text
from gostreport.calc.standard import Standard
from gostreport.web.form.entries import name_of


def in_form(text: Text, standard: Standard | None, lang: Lang) -> Prose:
    """Return a notice, a note or a piece of advice in the form's terms."""
    return text.prose(lang)


def form_problem(problem: Problem, standard: Standard | None, lang: Lang) -> tuple[str, str]:
    """Return the name of the field that a problem or a warning stands at, and its words. The name may be empty."""
    return name_of(problem.field), str(in_form(problem.text, standard, lang))


def form_problems(error: GostreportError, standard: Standard | None, lang: Lang) -> list[tuple[str, str]]:
    """Return each problem with the name of its field, which is empty for the case as a whole."""
    if not isinstance(error, CaseError):
        return [("", error.say(lang))]
    return [form_problem(problem, standard, lang) for problem in error.problems]
