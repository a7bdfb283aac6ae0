"""No stream is unpacked beyond its stated limit."""

import base64
import tracemalloc
import zlib
from functools import cache

import pytest

from gostreport import GostreportError
from gostreport.records.stored import parse_sheet
from gostreport.records.streams import require_measured
from gostreport.records.verification.job import verify_bytes
from tests.support import FIXTURES
from tests.support.edits import as_built, saved_by_pyhanko
from tests.support.signed import with_attachments

SHEET = as_built((FIXTURES / "release-1.0.0" / "default-span-standard-en.pdf").read_bytes())


@cache
def zeros(megabytes):
    """After a full flush each megabyte is packed the same, so a gigabyte need not be made."""
    packer = zlib.compressobj()
    first, later = (packer.compress(bytes(2**20)) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2))
    return first + later * (megabytes - 1)


def stream(filters, data):
    return b"999 0 obj\n<< /Filter %s >>\nstream\n%s\nendstream\nendobj\n%%%%EOF\n" % (filters, data)


def test_a_gigabyte_is_refused_within_the_limit_s_memory():
    pdf = SHEET + stream(b"/FlateDecode", zeros(1024))
    tracemalloc.start()
    with pytest.raises(GostreportError, match=r"big\.pdf: .* limit of 64 MB"):
        verify_bytes(pdf, "big.pdf", {}, ())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100 * 2**20


@pytest.mark.parametrize(
    "data",
    [
        stream(b"[/FlateDecode /FlateDecode]", zlib.compress(zeros(2))),
        stream(b"/Fl#61teDecode", zeros(2)),
        stream(b"[/ASCIIHexDecode /FlateDecode]", zeros(2).hex().encode() + b">"),
        stream(b"[/A85 /Fl]", base64.a85encode(zeros(2)) + b"~>"),
        stream(b"/RunLengthDecode", b"\x81\x00" * 10_000),
        stream(b"7 0 R", b"unknown"),
        stream(b"/FlateDecode", zlib.compress(bytes(900_000))) * 5,
    ],
    ids=["twice", "escaped", "hex", "base 85", "run length", "named elsewhere", "many"],
)
def test_however_it_is_packed(data):
    with pytest.raises(GostreportError, match="limit of 1 MB"):
        require_measured(data, "file", 1)


def test_what_looks_like_a_filter_within_a_stream_is_none():
    require_measured(
        stream(b"/DCTDecode", b"/RL /LZW ") + stream(b"/FlateDecode", zlib.compress(bytes(900_000))), "", 1
    )


@pytest.mark.slow
def test_an_attachment_has_a_limit_of_its_own_and_a_locked_file_is_measured_too():
    pdf = with_attachments(SHEET, {"record.json": bytes(11 * 2**20)})
    with pytest.raises(GostreportError, match=r"record\.json is over 10 MB"):
        parse_sheet(pdf, "file")
    locked = saved_by_pyhanko(SHEET, locked=True)
    assert verify_bytes(locked, "file", {}, ()).pages.status == "shown"
    with pytest.raises(GostreportError, match="limit"):
        require_measured(locked, "file", 0.02)
