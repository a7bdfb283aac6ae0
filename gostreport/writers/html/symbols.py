"""Symbols such as h′_fe in HTML, alone or within the program's own sentences."""

from __future__ import annotations

from functools import lru_cache

from markupsafe import Markup

from gostreport.base.text import Prose, Symbol
from gostreport.writers.fonts import width
from gostreport.writers.html.symbol_fonts import INDICES, LETTERS, SCRIPT

#: The bar over the letter of a chord.
BAR = "\u0304"
_ITALIC_OVERHANG = 0.06


def split(symbol: str) -> tuple[str, str, str]:
    """Return a symbol's letters with their primes, its superscript and its subscript."""
    head, _, subscript = symbol.partition("_")
    return head.removesuffix("*"), "*" if head.endswith("*") else "", subscript


@lru_cache(maxsize=2048)
def typeset(symbol: str, exponent: int | None = None, flat: bool = False) -> tuple[str, float]:
    """Return a symbol's HTML and its width in ems. A superscript stands over the subscript.

    A `flat` one is in the fonts of symbols as far as they go. It is for a PDF's table, in plain type.
    """
    letters, above, below = split(symbol)
    above += "" if exponent is None else str(exponent)
    under, over = width(below), width(above) + _ITALIC_OVERHANG if above else 0
    html = (flat and LETTERS.spell(letters)) or f"<i>{letters}</i>"
    if below:
        # An upright l would read as the pinion's index.
        html += (flat and INDICES.spell(below)) or f"<sub>{below.replace('l', '<i>l</i>')}</sub>"
    if above:
        margins = f"0 {max(under - over, 0):.2f}em 0 {_ITALIC_OVERHANG - under:.2f}em"
        html += f'<sup style="margin:{margins}">{above}</sup>'
    return html, width(letters, "Italic") + SCRIPT * max(under, over)


def symbol_html(symbol: str, *, flat: bool = False) -> Markup:
    """Return a symbol as markup."""
    return Markup(typeset(symbol, None, flat)[0] if symbol else "")


def prose_html(runs: Prose) -> Markup:
    """Return a sentence with its words escaped and its symbols typeset."""
    return Markup("").join(symbol_html(run) if isinstance(run, Symbol) else run for run in runs)


def paragraph_html(runs: Prose) -> Markup:
    """Return a sentence that may take several lines. The space before a symbol has a box of its own.

    Where words fill a line and only the space after them does not fit, WeasyPrint breaks after the first word.
    """
    return Markup(str(prose_html(runs)).replace(" <i>", "<span> </span><i>"))
