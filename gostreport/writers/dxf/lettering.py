"""Text as CAD programs read it: MTEXT, with true subscripts.

It keeps to what LibreCAD reads too, which neither wraps a paragraph nor knows the code for an overline.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from ezdxf.layouts.layout import Modelspace

from gostreport.base.text import Symbol
from gostreport.calc.drawing import Point
from gostreport.writers.fonts import width, wrap
from gostreport.writers.html.symbols import split, typeset

#: LibreCAD ignores a style's font file, and takes the font of its own that has the style's name. This one, GOST 2.304
#: type B, has Cyrillic, Greek and the signs; `unicode` has no Greek. Other programs take the TrueType file.
STYLE, FONT = "lc_opengost-br", "times.ttf"
#: In mm: the type size, and the height of a capital, by which CAD measures text.
LETTERS, CAPITALS = 3.8, 2.5
#: In mm: from one line to the next.
LINE = 4.2
#: A CAD program may put a wider typeface in place of the one that the file names.
_ALLOWANCE = 1.12

_ATTACHMENTS = {"top left": 1, "left": 4, "centre": 5, "bottom left": 7}
_BAR = "\u0304"
#: A font that lacks the true minus would turn −0.26 into another number. Every font has the hyphen and the space.
_PLAINER = str.maketrans("−\u00a0\u2009\u202f\n\r", "-     ")
_CODES = {"\\": "\\\\", "{": "\\{", "}": "\\}", "^": "^ ", "%": "%{}"}


def escaped(text: str) -> str:
    """Keep text from being read as formatting, as a special sign (%%c) or as a field (%<…>%)."""
    return re.sub(r"[\\{}^]|%(?=[%<])", lambda match: _CODES[match[0]], text.translate(_PLAINER))


def symbol_text(symbol: str) -> str:
    """Return a symbol with its scripts stacked, and without its bar: `add_symbol` draws that."""
    letters, above, below = split(symbol.replace(_BAR, ""))
    return letters + (rf"{{\H0.7x;\S{above}^ {below};}}" if above or below else "")


def text_lines(text: str, room: float) -> list[str]:
    """Return plain text as lines of MTEXT that fit in so many mm."""
    return prose_lines((text,), room)


def prose_lines(runs: Sequence[str], room: float) -> list[str]:
    """Return a sentence, with its symbols set, as lines of MTEXT that fit in so many mm."""
    # While the lines are broken, each symbol is a control character, which is measured as a wide letter.
    symbols = (symbol_text(run) for run in runs if isinstance(run, Symbol))
    text = "".join("\0" if isinstance(run, Symbol) else run.replace("\0", "") for run in runs)
    return [re.sub("\0", lambda _: next(symbols), escaped(line)) for line in wrap(text, room / LETTERS / _ALLOWANCE)]


def add_symbol(space: Modelspace, symbol: str, centre: Point, layer: str) -> None:
    """Add a symbol that stands by itself. A bar is a line, so its letter is set apart: scripts would shift it."""
    if _BAR not in symbol:
        add_text(space, symbol_text(symbol), centre, layer, "centre")
        return
    letter, scripts, y = symbol[0], symbol_text(symbol)[1:], centre[1]
    left = centre[0] - typeset(symbol)[1] * LETTERS / 2
    right = left + width(letter) * LETTERS
    add_text(space, letter, ((left + right) / 2, y), layer, "centre")
    add_text(space, scripts, (right + 0.2, y), layer, "left")
    y += CAPITALS / 2 + (0.1 if letter in "acemnorsuvwxz" else 0.6)
    space.add_line((left, y), (right, y), {"layer": layer})


def add_text(space: Modelspace, content: str, at: Point, layer: str, attachment: str, angle: float = 0) -> None:
    """Add ready MTEXT content."""
    if content:
        attributes = {"layer": layer, "style": STYLE, "char_height": CAPITALS}
        space.add_mtext(content, attributes).set_location(at, angle, _ATTACHMENTS[attachment])
