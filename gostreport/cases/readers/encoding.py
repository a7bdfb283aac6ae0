"""Bytes → text, in the encodings that Notepad and Russian Excel save."""

from __future__ import annotations

import codecs
import contextlib
import re

from gostreport.base.text import Text
from gostreport.cases.unreadable import Unreadable, line_at, placed, shown

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u3000]")
#: Two Russian letters in a row in UTF-8, which no text in Windows-1251 has.
_UTF8_RUSSIAN = re.compile(rb"(?:\xd0[\x90-\xbf]|\xd1[\x80-\x8f]){2}")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
#: In the console's code pages, the UTF-8 of a letter begins with a piece of a frame, and that of a dash or a prime so.
_GARBLED = re.compile("[─-╬]|т[АДИ]|Γ[Çäê]")

_LETTER = "а-яёіїєґўА-ЯЁІЇЄҐЎ"
_WORD = re.compile(r"(?:[A-Za-z]|[^\x00-\x7f\s°·«»„“”‘’–—…№±µ•©®™§])+")
#: How a Russian word looks: lower case, capitals, or each of its parts with a capital; a unit such as кН too.
_RUSSIAN = re.compile(r"[а-яёіїєґў]+|[А-ЯЁІЇЄҐЎ]+[а-яё]?|(?:[А-ЯЁІЇЄҐЎ][а-яёіїєґў]{2,})+|к[НВ][мт]?")
_NEVER_RUSSIAN = re.compile("[ЂЃѓЉЊЌЋЏђљњќћџЈјЅѕ¤¦¬¶†‡\ufffd]")
_AS_CYRILLIC = str.maketrans("aceopxyABCEHKMOPTX", "асеорхуАВСЕНКМОРТХ")
_LATIN_WITH_TWINS = re.compile("[A-Za-zасеорхукмтАВСЕНКМОРТХ]+")

_RESAVE = Text("сохраните файл в UTF-8", "save the file as UTF-8")
_BROKEN = Text("текст в {encoding} повреждён; {how}", "the {encoding} text is damaged; {how}", how=_RESAVE)
_FOREIGN = Text(
    "кодировка не UTF-8, а в Windows-1251 получается {word}; {how}",
    "the encoding is not UTF-8, and as Windows-1251 it reads {word}; {how}",
    how=_RESAVE,
)
_BINARY = Text(
    "это не текст, или в нём есть знак NUL; проверьте файл и его расширение",
    "this is not text, or it holds a NUL; check the file and its extension",
)


def decode(data: bytes) -> str:
    """Return a file's text, with plain spaces and with "\\n" at the end of each line."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding or _UTF8_RUSSIAN.search(data):
            line = data[: error.start].decode(encoding or "utf-8", "replace").count("\n") + 1
            raise Unreadable(placed(line_at(line), _BROKEN.fill(encoding=(encoding or "utf-8").upper()))) from None
        text = data.decode("cp1251", "replace")
        if "\0" not in text:
            _require_russian(text)
    if encoding and encoding.startswith("utf-16"):
        text = _NOT_ASCII.sub(lambda run: _ungarbled(run[0]), text)
    text = _SPACES.sub(" ", text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n"))
    if "\0" in text:
        raise Unreadable(placed(line_at(text.count("\n", 0, text.index("\0")) + 1), _BINARY))
    return text


def _ungarbled(run: str) -> str:
    """Windows PowerShell's `>` takes a program's UTF-8 for the console's code page, and saves that as UTF-16."""
    for code_page in ("cp866", "cp437") if _GARBLED.search(run) else ():
        with contextlib.suppress(UnicodeError):
            return run.encode(code_page).decode()
    return run


def _unmarked_utf16(data: bytes) -> str | None:
    """Latin and Cyrillic letters in UTF-16 have 0 or 4 in every other byte."""
    for encoding, high in (("utf-16-le", data[1:200:2]), ("utf-16-be", data[0:200:2])):
        if len(high) > 8 and high.count(0) + high.count(4) > 0.9 * len(high):
            return encoding
    return None


def _require_russian(text: str) -> None:
    """Nothing marks Windows-1251, so it is believed only if most of the words come out as words."""
    words = [word for word in dict.fromkeys(_WORD.findall(text)) if not word.isascii()]
    odd = [word for word in words if not _is_word(word)]
    foreign = [word for word in odd if _NEVER_RUSSIAN.search(word)]
    if foreign or 3 * len(odd) > len(words):
        odd = foreign or odd
        line = text.count("\n", 0, text.index(odd[0])) + 1
        raise Unreadable(placed(line_at(line), _FOREIGN.fill(word=shown(odd[0]))))


def _is_word(word: str) -> bool:
    cyrillic = word.translate(_AS_CYRILLIC)
    short = len(word) <= 3 and re.fullmatch(f"[{_LETTER}]+", word)
    return bool(short or _RUSSIAN.fullmatch(cyrillic) or _LATIN_WITH_TWINS.fullmatch(word))
