"""The checksums agree with the algorithms' published values, and with OpenSSL."""

import gzip
import random

import pytest

from gostreport.records.checksums import ALGORITHMS
from tests.support.keys import need, openssl


def as_the_standard_prints(number):
    """GOST R 34.11-2012 and RFC 6986 write a hash as a number, with its high byte first."""
    return bytes.fromhex(number)[::-1].hex()


@pytest.mark.parametrize(
    ("name", "message", "published"),
    [
        (
            "gost",
            (b"0123456789" * 7)[:63],
            as_the_standard_prints("00557be5e584fd52a449b16b0251d05d27f94ab76cbaa6da890b59d8ef1e159d"),
        ),
        (
            "gost",
            "Се ветри, Стрибожи внуци, веютъ с моря стрелами на храбрыя плъкы Игоревы".encode("cp1251"),
            as_the_standard_prints("508f7e553c06501d749a66fc28c6cac0b005746d97537fa85d9e40904efed29d"),
        ),
        # FIPS 180, RFC 1321, and the check value of CRC-32/ISO-HDLC.
        ("sha256", b"abc", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"),
        ("md5", b"abc", "900150983cd24fb0d6963f7d28e17f72"),
        ("crc32", b"123456789", "cbf43926"),
        ("crc32", b"", "00000000"),
    ],
)
def test_published_values(name, message, published):
    assert ALGORITHMS[name].digest(message).hex() == published


#: Every length around one and two blocks, sums that carry through all 512 bits, and a length of three bytes of bits.
MESSAGES = [
    *(random.Random(size).randbytes(size) for size in (*range(131), 9000)),
    *(bytes([byte]) * size for byte in (0, 255) for size in (64, 96, 128, 192)),
]


@pytest.mark.parametrize(("name", "option"), [("gost", "-md_gost12_256"), ("sha256", "-sha256"), ("md5", "-md5")])
def test_openssl_prints_the_same_digits(tmp_path, name, option):
    need("openssl", "engine", "gost")
    for number, message in enumerate(MESSAGES):
        (tmp_path / str(number)).write_bytes(message)
    openssl(tmp_path, "dgst", "-engine", "gost", option, "-r", "-out", "sums", *map(str, range(len(MESSAGES))))
    theirs = (tmp_path / "sums").read_text().split()[::2]
    assert [ALGORITHMS[name].digest(message).hex() for message in MESSAGES] == theirs


def test_crc32_is_the_one_in_a_gzip_file():
    for message in MESSAGES:
        assert ALGORITHMS["crc32"].digest(message) == gzip.compress(message)[-8:-4][::-1]
