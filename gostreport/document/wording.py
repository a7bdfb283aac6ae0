"""Every sentence of a document passes through here, so its layout's rules hold for whatever a standard says."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from functools import lru_cache

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Lang, Prose, Symbol, Text
from gostreport.calc.citations import cite
from gostreport.calc.conclusion import uncapitalised
from gostreport.calc.standard import Standard
from gostreport.document.citations import Citations
from gostreport.document.layout import Layout
from gostreport.document.signs import forbidden_signs, spell_signs

#: Stands for a symbol or a user's words while the program's own are rewritten.
_KEPT = "\ue000"
#: A line does not end within a standard's designation, nor before a tooth form's numeral.
_UNBROKEN = re.compile(r"(?:(?<=ГОСТ)|(?<=GOST)) (?=\d)| (?=I{1,3}\b)")
_SIGNS = Text(
    'при layout = "strict" в тексте недопустимы знаки без числа и минус перед числом (ГОСТ Р 2.105, 5.2.4); '
    "напишите словами: {signs}",
    'with layout = "strict" a text may have no sign without a number, and no minus before one (GOST R 2.105, 5.2.4); '
    "write in words: {signs}",
)


#: Sheets of one standard say much the same, and looking for references is slow.
_cited = lru_cache(maxsize=2048)(Citations.rewrite)


@lru_cache(maxsize=1024)
def _clause(citations: Citations, clause: str) -> str:
    return citations.rewrite(cite(clause).say(citations.lang), clause)


class Wording:
    """Says the program's texts in one language and layout. `quoted` are users' words, which are never changed."""

    def __init__(self, standard: Standard, lang: Lang, layout: Layout, quoted: Collection[str] = ()) -> None:
        self.lang, self.strict, self._quoted = lang, layout.strict, quoted
        self._citations = Citations(standard, lang, layout.strict)
        #: Advice names a list, such as the heads in stock, by its key. A page has its name, without the unit.
        lists = (field for field in standard.fields if field.kind == "lengths" and not field.symbol)
        self._names = {it.key: uncapitalised(it.name).say(lang).partition(",")[0] for it in lists}

    def clause(self, clause: str) -> str:
        """Return a row's reference to the standard."""
        return _clause(self._citations, clause)

    def phrase(self, text: Text | None, clause: str = "") -> Prose:
        """Return words for a table's cell, in the row that has this clause."""
        return self._rewrite(text, lambda words: _cited(self._citations, words, clause))

    def sentence(self, text: Text) -> Prose:
        """Return words for a paragraph or a heading."""
        if not self.strict:
            return self.phrase(text)
        return self._rewrite(text, lambda words: spell_signs(_cited(self._citations, words), self.lang))

    def title(self, text: Text) -> str:
        """Return a heading."""
        return str(self.sentence(text))

    def _rewrite(self, text: Text | None, rewrite: Callable[[str], str]) -> Prose:
        runs = text.prose(self.lang) if text else Prose()
        is_kept = [isinstance(run, Symbol) or run in self._quoted or _KEPT in run for run in runs]
        words = "".join(_KEPT if kept else self._names.get(run, run) for run, kept in zip(runs, is_kept, strict=True))
        rewritten = _UNBROKEN.sub("\u00a0", rewrite(words))
        kept = (run for run, kept in zip(runs, is_kept, strict=True) if kept)
        return Prose(next(kept) if run == _KEPT else run for run in re.split(f"({_KEPT})", rewritten) if run)


def require_words_for_signs(source: str, texts: dict[str, str]) -> None:
    """Refuse an engineer's texts, by their fields, that a strict sheet may not print. They are not ours to reword."""
    found = ((field, forbidden_signs(text)) for field, text in texts.items())
    if problems := [Problem(field, _SIGNS.fill(signs=" ".join(signs))) for field, signs in found if signs]:
        raise CaseError(source, problems)
