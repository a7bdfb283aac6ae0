"""Every sentence of a document passes through here, so its layout's rules hold for whatever a standard says.

A standard writes "table 2, item 6", and the page says whose table that is. The strict layout follows GOST R 2.105,
which cites another document only whole, by section or by appendix, and has words for signs outside tables.
"""

from __future__ import annotations

import itertools
import re
from functools import partial

from gostreport.base.text import Lang, Prose, Quoted, Symbol, Text, said, same
from gostreport.calc.citations import Citation, cite
from gostreport.calc.signs import WithSigns
from gostreport.calc.standard import ListKey, Standard
from gostreport.document.layout import Layout

#: The spaces at which no line may end: within a standard's designation, and before a tooth form's numeral.
_UNBROKEN = re.compile(r"(?:(?<=ГОСТ)|(?<=GOST)) (?=\d)| (?=I{1,3}\b)")

_SECTION = Text("раздел\u00a0{number}", "section\u00a0{number}")
_APPENDIX = Text("приложение\u00a0{number}", "appendix\u00a0{number}")
_OF_STANDARD = Text("{place} {standard}", "{place} of {standard}")
_MINUS = Text("минус\u00a0{number}", "minus\u00a0{number}")


class Wording:
    """Says the program's texts in one language and layout. Users' words are never changed."""

    def __init__(self, standard: Standard, lang: Lang, layout: Layout) -> None:
        self.lang, self.strict, self._standard = lang, layout.strict, standard
        self._name_without_year = standard.title.say(lang).partition("-")[0]
        self._clauses: dict[str, str] = {}

    def clause(self, clause: str) -> str:
        """Return a row's reference to the standard."""
        if clause not in self._clauses:
            self._clauses[clause] = str(self.phrase(cite(clause)))
        return self._clauses[clause]

    def phrase(self, text: Text | None) -> Prose:
        """Return words for a table's cell, where signs may stay."""
        return self._prose(text, spell_signs=False)

    def sentence(self, text: Text) -> Prose:
        """Return words for a paragraph or a heading."""
        return self._prose(text, spell_signs=self.strict)

    def title(self, text: Text) -> str:
        """Return a heading."""
        return str(self.sentence(text))

    def _prose(self, text: Text | None, *, spell_signs: bool) -> Prose:
        if text is None:
            return Prose()
        runs: list[str] = []
        worded = text.prose(self.lang, partial(self._for_page, spell_signs=spell_signs))
        for is_kept, group in itertools.groupby(worded, lambda run: isinstance(run, Symbol | Quoted)):
            if is_kept:
                runs += group
            else:
                runs.append(_UNBROKEN.sub("\u00a0", "".join(group)))
        return Prose(runs)

    def _for_page(self, part: object, *, spell_signs: bool) -> object:
        """Return what the page says for a phrase, or for one of its parameters."""
        if isinstance(part, Citation):
            return self._cited(part)
        if isinstance(part, ListKey):
            return part.name
        if spell_signs and isinstance(part, WithSigns):
            return part.in_words
        if spell_signs and not isinstance(part, Text | Quoted) and (number := said(part, self.lang)).startswith("−"):
            return _MINUS.fill(number=number[1:])
        return part

    def _cited(self, citation: Citation) -> Text:
        standard, place = self._name_without_year, citation.say(self.lang)
        if self.strict:
            if citation.appendix:
                place = _APPENDIX.fill(number=citation.appendix).say(self.lang)
            elif citation.has_table:
                place = _SECTION.fill(number=self._standard.tables_section).say(self.lang)
            else:
                return same("{standard}", standard=standard)
        if citation.apart:
            return same("{standard}, {place}", standard=standard, place=place)
        if self.strict:
            return same("{standard} ({place})", standard=standard, place=place)
        return _OF_STANDARD.fill(standard=standard, place=place)
