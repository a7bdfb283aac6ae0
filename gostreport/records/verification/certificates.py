"""Certificates: reading them from files, and what they say of their holders."""

from __future__ import annotations

import base64
import datetime
import hashlib
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from asn1crypto import cms, core, crl, x509

from gostreport.base.errors import GostreportError
from gostreport.base.escaping import one_line
from gostreport.base.files import PathLike, read_bytes
from gostreport.base.text import Text

#: An `asn1crypto.x509.Certificate`; the library has no types.
Certificate = Any
#: An `asn1crypto.crl.CertificateList`.
RevocationList = Any

#: Where the object identifiers of the Russian algorithms begin.
GOST_ARC = "1.2.643."
#: What asn1crypto raises on data that is not what it should be.
MALFORMED = (ValueError, TypeError, KeyError, AttributeError, IndexError, OverflowError, RecursionError)

_MEGABYTES, _LIST_MEGABYTES = 5, 100
#: The extended usages that have nothing to do with signing a document.
_OTHER_PURPOSES = {"server_auth", "client_auth", "code_signing", "time_stamping", "ocsp_signing", "ipsec_ike"}
_OTHER_PURPOSES |= {"ipsec_end_system", "ipsec_tunnel", "ipsec_user"}
_PEM_LIST = re.compile(r"-----BEGIN X509 CRL-----(.*?)-----END X509 CRL-----", re.DOTALL)
_SEQUENCE = b"\x30"
_PEM_BLOCK = re.compile(
    r"-----BEGIN (CERTIFICATE|X509 CERTIFICATE|PKCS7|PKCS #7 SIGNED DATA|CMS)-----(.*?)-----END \1-----", re.DOTALL
)
_NOT_A_CERTIFICATE = Text(
    "{path}: здесь нет сертификата X.509; задайте файл сертификата (.pem, .crt, .cer) или цепочки (.p7b), а не ключ",
    "{path}: no X.509 certificate here; give a certificate (.pem, .crt, .cer) or a chain (.p7b), not a key",
)
_NOT_A_LIST = Text(
    "{path}: здесь нет списка отзыва; задайте через --crl файл .crl, который публикует удостоверяющий центр",
    "{path}: no revocation list here; give --crl the .crl file that the certificate authority publishes",
)
_A_FOLDER = Text(
    '{path}: это папка; задайте файлы сертификатов, например --trust "{pattern}"',
    '{path}: this is a folder; name the certificates\' files, as in --trust "{pattern}"',
)
_A_SIGNATURE = Text(
    "{path}: это подпись, а не сертификат, и подтвердить саму себя она не может; задайте сертификат подписавшего или "
    "его удостоверяющего центра",
    "{path}: this is a signature, not a certificate, and it cannot vouch for itself; "
    "give the certificate of the signer or of the signer's authority",
)


def der_of(data: bytes) -> bytes:
    """Return the binary form of ASN.1 data that may be in base64, with or without PEM's lines."""
    if data.startswith(_SEQUENCE):
        return data
    return base64.b64decode(re.sub(r"-----[^-]*-----|\s", "", _text_of(data)), validate=True)


def _text_of(data: bytes) -> str:
    return data.decode("utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig", errors="replace")


def read_certificates(paths: Iterable[PathLike]) -> list[Certificate]:
    """Return every certificate in these files: single ones and PKCS#7 chains, in DER, PEM or bare base64."""
    certificates = []
    for path in map(Path, paths):
        if os.path.isdir(path):  # noqa: PTH112 - is_dir raises for a long name
            raise GostreportError(_A_FOLDER.fill(path=path, pattern=path / "*.pem"))
        data = read_bytes(path, _MEGABYTES)
        try:
            blocks = [body.encode() for _, body in _PEM_BLOCK.findall(_text_of(data))] or [data]
            inside = [certificate for block in blocks for certificate in _unpack(der_of(block), path)]
        except MALFORMED:
            inside = []
        if not inside:
            raise GostreportError(_NOT_A_CERTIFICATE.fill(path=path))
        certificates += inside
    return certificates


def read_revocation_lists(paths: Iterable[PathLike]) -> list[RevocationList]:
    """Return every revocation list in these files, in DER, PEM or bare base64."""
    lists = []
    for path in map(Path, paths):
        data = read_bytes(path, _LIST_MEGABYTES)
        try:
            for block in [body.encode() for body in _PEM_LIST.findall(_text_of(data))] or [data]:
                found = crl.CertificateList.load(der_of(block))
                # The library parses lazily, and a certificate begins much as a list does.
                found.issuer.hashable, found["tbs_cert_list"]["this_update"].native, found.critical_extensions
                lists.append(found)
        except MALFORMED:
            raise GostreportError(_NOT_A_LIST.fill(path=path)) from None
    return lists


def _unpack(der: bytes, path: Path) -> list[Certificate]:
    """A certificate begins with a sequence, and a chain with the identifier of its type."""
    if not isinstance(core.load(core.Sequence.load(der).contents), core.ObjectIdentifier):
        return [load_certificate(der)]
    body = cms.ContentInfo.load(der)["content"]
    if len(body["signer_infos"]):
        raise GostreportError(_A_SIGNATURE.fill(path=path))
    return [load_certificate(it.chosen.dump()) for it in body["certificates"] or () if it.name == "certificate"]


def load_certificate(der: bytes) -> Certificate:
    """Parse a certificate, or raise one of `MALFORMED`."""
    certificate = x509.Certificate.load(der)
    # The library parses lazily: ask now for what is used later.
    holder(certificate), signing_term(certificate), is_gost(certificate), may_sign(certificate)
    return certificate


def holder(certificate: Certificate) -> str:
    """Return the holder's name. An organisation's certificate names its person apart from the common name."""
    subject = {key: " ".join(it) if isinstance(it, list) else it for key, it in certificate.subject.native.items()}
    name = subject.get("common_name", "")
    if "given_name" in subject and subject.get("surname", "") not in name:
        name = f"{subject['surname']} {subject['given_name']}"
    return one_line(name or certificate.subject.human_friendly)


def validity(certificate: Certificate) -> tuple[datetime.datetime, datetime.datetime]:
    """Return the first and the last moment of a certificate's term."""
    return certificate.not_valid_before, certificate.not_valid_after


def signing_term(certificate: Certificate) -> tuple[datetime.datetime, datetime.datetime]:
    """Return when its key may sign. A Russian certificate often runs for years after its private key's period."""
    start, end = validity(certificate)
    if (period := certificate.private_key_usage_period_value) is None:
        return start, end
    return max(start, period["not_before"].native or start), min(end, period["not_after"].native or end)


def key_parts(certificate: Certificate) -> tuple[Any, Any]:
    """Return its key's algorithm and bits, as bare ASN.1: asn1crypto raises on an algorithm that it does not know."""
    contents = certificate.public_key.contents
    algorithm = core.load(contents)
    return algorithm, core.load(contents[len(algorithm.dump()) :])


def has_gost_key(certificate: Certificate) -> bool:
    """Whether its own key is of a Russian algorithm, whatever its issuer's is."""
    algorithm, _ = key_parts(certificate)
    return bool(algorithm[0].dotted.startswith(GOST_ARC))


def is_gost(certificate: Certificate) -> bool:
    """Whether its key, or its issuer's, is of a Russian algorithm."""
    return has_gost_key(certificate) or certificate["signature_algorithm"]["algorithm"].dotted.startswith(GOST_ARC)


def key_digest(certificate: Certificate) -> str:
    """Return the SHA-256 of its public key, of whatever algorithm."""
    return hashlib.sha256(certificate.public_key.contents).hexdigest()


def may_sign(certificate: Certificate) -> bool:
    """Whether its issuer allows the key to sign documents."""
    usage = certificate.key_usage_value
    if usage is not None and not usage.native & {"digital_signature", "non_repudiation"}:
        return False
    if (extended := certificate.extended_key_usage_value) is None:
        return True
    # Authorities mark a person's certificate for logging in as a matter of course, and mean no restriction by it.
    if extended.native == ["client_auth"] and "extended_key_usage" not in certificate.critical_extensions:
        return True
    return not set(extended.native) <= _OTHER_PURPOSES


def may_stamp(certificate: Certificate) -> bool:
    """Whether its issuer allows the key to stamp the time."""
    usage = certificate.extended_key_usage_value
    return usage is not None and "time_stamping" in usage.native
