"""GOST R 34.10-2012 in CMS and in certificates, as RFC 9215 and R 1323565.1.025 pack it."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from asn1crypto import core

from gostreport.records.gost.signature import CURVES, holds
from gostreport.records.gost.streebog import streebog_256, streebog_512
from gostreport.records.verification.certificates import Certificate, key_parts
from gostreport.records.verification.hanko import UNKNOWN, CannotCheck

_SHORT_HASH, _LONG_HASH = "1.2.643.7.1.1.2.2", "1.2.643.7.1.1.2.3"
DIGESTS = {_SHORT_HASH: streebog_256, _LONG_HASH: streebog_512}
#: The hash that goes with each algorithm of a key.
_KEY_DIGESTS = {"1.2.643.7.1.1.1.1": _SHORT_HASH, "1.2.643.7.1.1.1.2": _LONG_HASH}
_SET_TAG = b"\x31"


@lru_cache(maxsize=8)
def digest(identifier: str, content: bytes) -> bytes:
    """Return a digest by one of `DIGESTS`. It is slow, and all the detached signatures of a sheet ask for the same."""
    return DIGESTS[identifier](content)


def is_intact(signed_data: Any, info: Any, certificate: Certificate, content: bytes) -> bool:
    """Whether this signer's key signed exactly this content."""
    if (algorithm := info["digest_algorithm"]["algorithm"].dotted) not in DIGESTS:
        raise CannotCheck(UNKNOWN.fill(name=algorithm))
    if attributes := info["signed_attrs"]:
        expected = {
            "message_digest": digest(algorithm, content),
            "content_type": signed_data["encap_content_info"]["content_type"].native,
        }
        for name, value in expected.items():
            if [it["values"].native for it in attributes if it["type"].native == name] != [[value]]:
                return False
        # The attributes are signed as a set, though the file has them under a tag of their own.
        content = _SET_TAG + attributes.dump()[1:]
    return has_signed(certificate, content, info["signature"].native)


def has_signed(certificate: Certificate, data: bytes, signature: bytes) -> bool:
    """Whether a certificate's key made this signature of these bytes."""
    algorithm, bits = key_parts(certificate)
    if algorithm[0].dotted not in _KEY_DIGESTS:
        raise CannotCheck(UNKNOWN.fill(name=algorithm[0].dotted))
    if (parameters := algorithm[1][0].dotted) not in CURVES:
        raise CannotCheck(UNKNOWN.fill(name=parameters))
    curve, hashed = CURVES[parameters], digest(_KEY_DIGESTS[algorithm[0].dotted], data)
    # A bit string's first byte counts its unused bits.
    point, size = core.OctetString.load(bits.contents[1:]).native, curve.size
    if not len(point) == len(signature) == 2 * len(hashed) == 2 * size:
        return False
    # The key and the hash have the low byte first; the signature has the high byte first, and s before r.
    key = int.from_bytes(point[:size], "little"), int.from_bytes(point[size:], "little")
    s, r = int.from_bytes(signature[:size]), int.from_bytes(signature[size:])
    return holds(curve, key, int.from_bytes(hashed, "little"), r, s)
