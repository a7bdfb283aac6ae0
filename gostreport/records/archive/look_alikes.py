"""Designations and revisions that differ to the computer but not to a reader.

The folder `look-alikes` has an empty file for the look of each designation. A new designation whose file is absent is
therefore like no other, and the register need not be read. A file too many costs only that reading.
"""

from __future__ import annotations

import itertools
import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.text import Text
from gostreport.records.archive import layout
from gostreport.records.archive.entry import Head
from gostreport.records.archive.register import read_register
from gostreport.records.archive.revisions import read_designation, title_of

#: Cyrillic and Greek capitals, and signs, with their twins. The files' names come from this table, so it is a part of
#: the format, and apart from the one that reads cases.
_TWINS = str.maketrans(
    "АВЕЁЗІЈКМНОРЅСТУХ" + "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ" + "O,_−",
    "ABEE3IJKMH0PSCTYX" + "ABEZHIKMN0PTYX" + "0.--",
)
_DIGITS = 16
_SCRIPTS = {
    "CYRILLIC": Text("русская буква «{it}»", "the Cyrillic letter “{it}”"),
    "LATIN": Text("латинская буква «{it}»", "the Latin letter “{it}”"),
    "GREEK": Text("греческая буква «{it}»", "the Greek letter “{it}”"),
    "DIGIT": Text("цифра {it}", "the digit {it}"),
    "SPACE": Text("пробел", "a space"),
}
_SIGN = Text("знак «{it}» (U+{code})", "the sign “{it}” (U+{code})")
_END = Text("ничего нет", "nothing")
_DIFFERENCE = Text(
    "на {place}-м месте здесь {given}, а в архиве {known}", "character {place} is {given} here, and {known} there"
)
_ALIKE = Text(
    "{path}: в архиве уже есть {known}, а {given} с ним легко спутать: {difference}; напишите document.{key} так же, "
    "как в архиве, или так, чтобы различие было очевидно, и создайте лист заново",
    "{path}: {given} is a look-alike of {known}, which the archive already has: {difference}; "
    "spell document.{key} as the archive does, or make it clearly different, and build again",
)


def look_of(text: str) -> str:
    """Return text without what a reader overlooks: letter case, alphabet, spaces, the kind of dash, unseen signs."""
    kinds = ((char, unicodedata.category(char)) for char in unicodedata.normalize("NFKC", text).upper())
    seen = ("-" if kind == "Pd" else char for char, kind in kinds if kind != "Cf" and not char.isspace())
    return "".join(seen).translate(_TWINS)


def marker_of(designation: str) -> str:
    """Return the empty file that stands for a designation's look, relative to the archive."""
    return f"{layout.LOOK_ALIKES}/{layout.sha256(look_of(designation).encode(errors='replace'))[:_DIGITS]}"


def is_marker(path: str) -> bool:
    """Whether `marker_of` could have given this."""
    return bool(re.fullmatch(f"{layout.LOOK_ALIKES}/[0-9a-f]{{{_DIGITS}}}", path))


def twin_among(designation: str, known: Iterable[str]) -> str | None:
    """Return the first of the known designations that looks like this one."""
    look = look_of(designation)
    return next((it for it in known if look_of(it) == look), None)


def require_distinct(root: Path, head: Head, designation: str, revision: str, source: Path) -> None:
    """Refuse a new revision that could be taken for one in the archive. The caller is `appending`."""
    alike = _ALIKE.fill(path=source)
    if revisions := [filings[0].revision for filings in read_designation(root, designation)]:
        for known in revisions:
            if look_of(known) == look_of(revision) or look_of(_unpadded(known)) == look_of(_unpadded(revision)):
                names = {"given": title_of(designation, revision), "known": title_of(designation, known)}
                raise GostreportError(alike.fill(key="revision", difference=difference(revision, known), **names))
        return
    marked = head.format > 1 and (root / layout.LOOK_ALIKES).is_dir()
    if marked and not (root / marker_of(designation)).exists():
        return
    if twin := twin_among(designation, (it.entry.designation for it in read_register(root).entries)):
        names = {"given": title_of(designation, ""), "known": title_of(twin, "")}
        raise GostreportError(alike.fill(key="designation", difference=difference(designation, twin), **names))


def _unpadded(revision: str) -> str:
    return re.sub("(?<![0-9])0+(?=[0-9])", "", revision)


def difference(given: str, known: str) -> Text:
    """Say where two different spellings first part, which the eye cannot see."""
    pairs = enumerate(itertools.zip_longest(given, known, fillvalue=""), 1)
    place, (ours, theirs) = next((place, pair) for place, pair in pairs if pair[0] != pair[1])
    return _DIFFERENCE.fill(place=place, given=_character(ours), known=_character(theirs))


def _character(char: str) -> Text:
    if not char:
        return _END
    script = unicodedata.name(char, "").partition(" ")[0]
    return _SCRIPTS.get(script, _SIGN).fill(it=one_line(char), code=f"{ord(char):04X}")
