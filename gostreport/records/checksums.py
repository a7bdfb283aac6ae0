"""The checksums that a certifying sheet may carry."""

from __future__ import annotations

import hashlib
import zlib
from collections.abc import Callable
from typing import NamedTuple

from gostreport.base.text import Text, same
from gostreport.records.gost.streebog import streebog_256


class Algorithm(NamedTuple):
    """A checksum: its printed name, its function, and what a reviewer must know to get the same digits."""

    name: Text
    digest: Callable[[bytes], bytes]
    remark: Text | None = None


ALGORITHMS = {
    "gost": Algorithm(
        Text("ГОСТ Р 34.11-2012, 256\u00a0бит", "GOST R 34.11-2012, 256\u00a0bits"),
        streebog_256,
        Text(
            "Контрольная сумма записана начиная с младшего байта, как её выводит OpenSSL; "
            "некоторые программы выводят те же байты в обратном порядке.",
            "The checksum is written from its low byte on, as OpenSSL prints it; "
            "some programs print the same bytes in reverse order.",
        ),
    ),
    "sha256": Algorithm(same("SHA-256"), lambda data: hashlib.sha256(data).digest()),
    "md5": Algorithm(same("MD5"), lambda data: hashlib.md5(data, usedforsecurity=False).digest()),
    "crc32": Algorithm(same("CRC32"), lambda data: zlib.crc32(data).to_bytes(4, "big")),
}
CHECKSUMS = tuple(ALGORITHMS)
