"""Measuring a PDF's packed streams before any library unpacks them: a file of 1 MB can hold gigabytes.

The streams are found by their bytes, not through the file's index, which is itself a stream.
"""

from __future__ import annotations

import base64
import contextlib
import io
import re
import zlib
from collections.abc import Callable, Iterator
from functools import lru_cache

from gostreport.base.errors import GostreportError
from gostreport.base.text import Text

#: The most that one stream may unpack to. A sheet's largest is an office's logo; a page has under 1 MB.
STREAM_MEGABYTES = 64
#: All of a file's streams together may be this many times larger.
_TOTAL_FACTOR = 4

_CHUNK, _PIECE = 2**12, 2**20
_START = re.compile(rb"(?<!end)stream[^\r\n]{0,200}(?:\r\n|\r|\n)")
_DEFLATED = re.compile(rb"/Filter\s*/FlateDecode(?:(?!endobj).){0,500}?>>\s*stream\r?\n(?!\s*endstream)", re.DOTALL)
_ESCAPE = re.compile(rb"#([0-9a-fA-F]{2})")
_FILTERS = re.compile(rb"/Filter(?:\s|%[^\r\n]*)*(\[[^\]]*|/\w+)")
_FILTER = re.compile(rb"/(FlateDecode|Fl|ASCII85Decode|A85|ASCIIHexDecode|AHx|LZWDecode|LZW|RunLengthDecode|RL)\b")
#: A filter that is named in another object cannot be seen from here.
_HIDDEN_FILTER = re.compile(rb"/Filter(?:\s|%[^\r\n]*)*(?:\[[^\]]{0,200}?)?[0-9]+\s+[0-9]+\s+R\b")
#: How many times larger, at the most, these filters make a stream. No program writes them now.
_GROWTH = {b"LZWDecode": 2800, b"LZW": 2800, b"RunLengthDecode": 64, b"RL": 64}

DAMAGED = Text(
    "{source}: это не PDF, или он повреждён; возьмите неповреждённую копию",
    "{source}: not a PDF, or a damaged one; get a whole copy",
)
_TOO_LARGE = Text(
    "{source}: сжатые данные в этом PDF превышают предел: {one} МБ на поток или вложение и {every} МБ всего; "
    "у листа таких не бывает; возьмите неповреждённую копию",
    "{source}: this PDF's packed data exceed the limit of {one} MB for a stream or an attachment, and {every} MB "
    "in all, as no sheet's do; get a whole copy",
)


class _TooLarge(Exception):
    pass


def require_measured(data: bytes, source: object, megabytes: int = STREAM_MEGABYTES) -> None:
    """Refuse a PDF with a stream that unpacks to over `megabytes`. No more than that is ever unpacked."""
    if not _is_within(data, megabytes * 2**20):
        raise GostreportError(_TOO_LARGE.fill(source=source, one=megabytes, every=_TOTAL_FACTOR * megabytes))


@lru_cache(maxsize=2)
def _is_within(data: bytes, limit: int) -> bool:
    total = 0
    try:
        for packed, filters in (*_streams(data), *_decrypted(data)):
            total += _unpacked_size(packed, filters, min(limit, _TOTAL_FACTOR * limit - total))
    except _TooLarge:
        return False
    return True


def _streams(data: bytes) -> Iterator[tuple[memoryview, list[bytes]]]:
    """Yield all that follows each start of a stream, since a stated length may be false, and the filters before it."""
    start = 0
    for match in _START.finditer(data):
        head = _unescaped(data[start : match.start()])
        if _HIDDEN_FILTER.search(head):
            raise _TooLarge
        start = match.end()
        yield memoryview(data)[start:], _FILTER.findall(b" ".join(_FILTERS.findall(head)))


def _unescaped(data: bytes) -> bytes:
    """Any letter of a PDF's name may be written by its code, as in /Fi#6cter."""
    return _ESCAPE.sub(lambda it: bytes.fromhex(it[1].decode()), data)


def _decrypted(data: bytes) -> Iterator[tuple[memoryview, list[bytes]]]:
    """Yield the streams of a file that is locked against changes, which any viewer opens with the empty password."""
    if b"/Encrypt" not in _unescaped(data):
        return
    from pyhanko.pdf_utils.generic import Reference, StreamObject
    from pyhanko.pdf_utils.reader import PdfFileReader

    # The index is never encrypted, so it is measured by now. A damaged file can make the parser raise anything.
    with contextlib.suppress(Exception):
        reader = PdfFileReader(io.BytesIO(data), strict=False)
        reader.decrypt("")
        for number, generation in re.findall(rb"(?<![0-9])([0-9]{1,9})\s+([0-9]{1,5})\s+obj\b", data):
            reference = Reference(int(number), int(generation), reader)
            if isinstance(reader.xrefs[reference], int) and isinstance(it := reference.get_object(), StreamObject):
                yield memoryview(it.encoded_data), _FILTER.findall(str(it.get("/Filter")).encode())


def _unpacked_size(packed: memoryview, filters: list[bytes], limit: int) -> int:
    """Return the size of all the stages together. What is deflated is inflated, whether or not a filter says so."""
    total = 0
    for index, name in enumerate(filters):
        if name in _GROWTH:
            size = len(_until(packed, b"endstream")) * _GROWTH[name]
            if size > limit or filters[index + 1 :]:
                raise _TooLarge
            return total + size
        if name in (b"ASCII85Decode", b"A85"):
            packed = _from_text(base64.a85decode, _until(packed, b"~"))
        elif name in (b"ASCIIHexDecode", b"AHx"):
            packed = _from_text(_from_hex, _until(packed, b">"))
        elif inflated := _inflated(packed, limit - total):
            packed, total = inflated, total + len(inflated)
    while packed := _inflated(packed, limit - total):
        total += len(packed)
    return total


def _until(packed: memoryview, end: bytes) -> bytes:
    match = re.search(re.escape(end), packed)
    return bytes(packed[: match.start() if match else None])


def _from_hex(text: bytes) -> bytes:
    digits = re.sub(rb"[^0-9a-fA-F]", b"", text).decode()
    return bytes.fromhex(digits[: len(digits) // 2 * 2])


def _from_text(decode: Callable[[bytes], bytes], text: bytes) -> memoryview:
    try:
        return memoryview(decode(text))
    except ValueError:
        # A viewer may make more of it than this does.
        raise _TooLarge from None


def _inflated(packed: memoryview, limit: int) -> memoryview:
    """Return as much as can be inflated, which is nothing if it is not deflated."""
    stream, result = zlib.decompressobj(), bytearray()
    with contextlib.suppress(zlib.error):
        for start in range(0, len(packed), _CHUNK):
            chunk = bytes(packed[start : start + _CHUNK])
            while chunk and not stream.eof:
                result += stream.decompress(chunk, _PIECE)
                if len(result) > limit:
                    raise _TooLarge
                chunk = stream.unconsumed_tail
            if stream.eof:
                break
    return memoryview(result)


def require_whole(data: bytes, source: object) -> None:
    """Refuse a PDF with a compressed stream that fails its checksum, which a viewer shows as a blank or cut page."""
    require_measured(data, source)
    position = 0
    while match := _DEFLATED.search(data, position):
        stream, position = zlib.decompressobj(), match.end()
        with contextlib.suppress(zlib.error):
            while not stream.eof and (chunk := data[position : position + _CHUNK]):
                stream.decompress(chunk)
                position += len(chunk) - len(stream.unused_data)
        if not stream.eof:
            raise GostreportError(DAMAGED.fill(source=source))
