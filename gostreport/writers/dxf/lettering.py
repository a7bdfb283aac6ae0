"""Text as CAD programs read it: MTEXT, with true subscripts.

It keeps to what LibreCAD reads too, which neither wraps a paragraph nor knows the code for an overline.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ezdxf.entities.mtext import MText
from ezdxf.layouts.blocklayout import BlockLayout
from ezdxf.layouts.layout import Modelspace

from gostreport.base.text import Symbol
from gostreport.calc.drawing import Point, step
from gostreport.writers.figures.labels import DESCENT, LIMITS, Label
from gostreport.writers.fonts import width, wrap
from gostreport.writers.html.symbols import BAR, split, typeset

Space = Modelspace | BlockLayout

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
#: A font that lacks the true minus would turn −0.26 into another number. Every font has the hyphen and the space.
_PLAINER = str.maketrans("−\u00a0\u2009\u202f\n\r", "-     ")
_CODES = {"\\": "\\\\", "{": "\\{", "}": "\\}", "^": "^ ", "%": "%{}"}


def escaped(text: str) -> str:
    """Keep text from being read as formatting, as a special sign (%%c) or as a field (%<…>%)."""
    return re.sub(r"[\\{}^]|%(?=[%<])", lambda match: _CODES[match[0]], text.translate(_PLAINER))


def symbol_text(symbol: str) -> str:
    """Return a symbol with its scripts stacked, and without its bar: `add_symbol` draws that."""
    letters, above, below = split(symbol.replace(BAR, ""))
    return letters + _stacked(above, below)


def _stacked(upper: str, lower: str) -> str:
    return rf"{{\H0.7x;\S{upper}^ {lower};}}" if upper or lower else ""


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
    if BAR not in symbol:
        add_text(space, symbol_text(symbol), centre, layer, "centre")
        return
    letter, scripts, y = symbol[0], symbol_text(symbol)[1:], centre[1]
    left = centre[0] - typeset(symbol)[1] * LETTERS / 2
    right = left + width(letter) * LETTERS
    add_text(space, letter, ((left + right) / 2, y), layer, "centre")
    add_text(space, scripts, (right + 0.2, y), layer, "left")
    y += CAPITALS / 2 + (0.1 if letter in "acemnorsuvwxz" else 0.6)
    space.add_line((left, y), (right, y), {"layer": layer})


def fitting_capitals(text: str, room: float) -> float:
    """Return the height of capitals at which a text keeps to one line of so many mm."""
    return CAPITALS * min(room / (width(text or " ") * LETTERS * _ALLOWANCE), 1)


def capitals_of(size: float) -> float:
    """Return the height of capitals at which CAD's text keeps within a label of this type size."""
    return size * CAPITALS / LETTERS


def label_text(label: Label) -> str:
    """Return a label as MTEXT, with its deviations stacked."""
    return symbol_text(label.symbol) + escaped(label.text) + _stacked(*map(escaped, label.limits))


def add_text(
    space: Space, content: str, at: Point, layer: str, attachment: str, angle: float = 0, capitals: float = CAPITALS
) -> MText | None:
    """Add ready MTEXT content, unless it is empty."""
    if not content:
        return None
    text = space.add_mtext(content, {"layer": layer, "style": STYLE, "char_height": capitals})
    text.set_location(at, 0, _ATTACHMENTS[attachment])
    if angle % 360:
        # LibreDWG refuses a text that has a rotation, and takes a direction.
        text.dxf.text_direction = step((0, 0), angle, 1)
    text.dxf.discard("rotation")
    return text


def add_label(space: Space, label: Label, layer: str, factor: float, capitals: float) -> None:
    """Add a laid-out label. `factor` takes mm of paper to the space's own."""
    if any(label.limits):
        # LibreCAD sets stacked text too small to read in a table, so each deviation is a text of its own.
        left, small = label.at[0] - label.width / 2, LIMITS * label.size
        number = replace(label, limits=("", ""))
        add_label(space, replace(number, at=(left + number.width / 2, label.at[1])), layer, factor, capitals)
        for limit, rise in zip(label.limits, (0.9, 0.3), strict=True):
            at = (left + number.width + 0.2 * small) * factor, (label.at[1] + (rise + 0.1) * label.size) * factor
            add_text(space, escaped(limit), at, layer, "left", 0, LIMITS * capitals * factor)
        return
    is_left = label.align == "left"
    x, y = step(label.at, label.angle, -label.width / 2 if is_left else 0, (DESCENT + 0.33) * label.size)
    attachment = "left" if is_left else "centre"
    add_text(space, label_text(label), (x * factor, y * factor), layer, attachment, label.angle, capitals * factor)
