"""Two small fonts with which a PDF's symbols need no elements of their own: italic letters, and indices.

WeasyPrint's time follows the number of elements, and two in five of a sheet's would be `i` and `sub`. So a letter is
written as a private character, which the main typeface lacks and one of these fonts draws. In the finished PDF each
glyph is given its own letter back, and the text is found and copied as any other.
"""

from __future__ import annotations

import re
import string
from pathlib import Path
from typing import NamedTuple

from gostreport.writers.assets import TEMPLATES
from gostreport.writers.fonts import FAMILY

#: What both fonts have. A symbol with anything else is written with elements.
_ALPHABET = string.ascii_letters + string.digits + "ΔΣαβγδεζηθλμνξρστφχψω′″/"
#: The size of a subscript or an exponent; and how far a subscript is lowered, in its own ems.
SCRIPT, LOWERED = 0.72, 0.25
#: In ems: the width of a parenthesis around a fraction. Those of `LETTERS` are such.
TALL_PARENTHESIS = 0.45

_PLANE = 0x10000
#: A line of a font's map from glyphs to text, with a character of the last two planes in UTF-16.
_PRIVATE_ENTRY = re.compile(rb"(<[0-9a-f]{4}> )<(db[89a-f][0-9a-f]{5})>")


class SymbolFont(NamedTuple):
    """A font that has each letter at its code point plus `offset`, in a plane for private use."""

    family: str
    offset: int
    alphabet: str

    @property
    def name(self) -> str:
        """What its file is called, and what a PDF calls it."""
        return self.family.replace(" ", "-")

    @property
    def path(self) -> Path:
        """Its file."""
        return TEMPLATES / "fonts" / f"{self.name}.ttf"

    def spell(self, text: str) -> str | None:
        """Return the text in this font's characters, or None if it lacks one."""
        return "".join(chr(self.offset + ord(char)) for char in text) if set(text) <= set(self.alphabet) else None


LETTERS, INDICES = SYMBOL_FONTS = (
    SymbolFont(f"{FAMILY} Letters", 15 * _PLANE, _ALPHABET + "()"),
    SymbolFont(f"{FAMILY} Indices", 16 * _PLANE, _ALPHABET),
)
CHARACTERS = frozenset(chr(font.offset + ord(char)) for font in SYMBOL_FONTS for char in font.alphabet)


def styles(scheme: str) -> str:
    """Return the rules that put the fonts behind the main typeface in tables. A font's address is `scheme` + name."""
    faces = "".join(f'@font-face{{font-family:"{it.family}";src:url({scheme}{it.name})}}\n' for it in SYMBOL_FONTS)
    return f'{faces}table{{font-family:"{FAMILY}","{LETTERS.family}","{INDICES.family}"}}\n'


def with_real_letter(line: bytes) -> bytes:
    """Return a line of a PDF's ToUnicode map, with the letter in place of its private character."""
    if not (entry := _PRIVATE_ENTRY.fullmatch(line)):
        return line
    return b"%s<%04x>" % (entry[1], ord(bytes.fromhex(entry[2].decode()).decode("utf-16-be")) % _PLANE)
