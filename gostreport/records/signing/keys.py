"""A signer's key and certificates, from a PKCS#12 file or a PEM pair."""

from __future__ import annotations

import contextlib
import datetime
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from asn1crypto import keys, x509
from asn1crypto import pkcs12 as asn1_pkcs12
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat, PublicFormat, pkcs12
from pyhanko.sign.signers import SimpleSigner
from pyhanko_certvalidator.registry import SimpleCertificateStore

from gostreport.base.errors import GostreportError
from gostreport.base.files import read_bytes
from gostreport.base.text import Text
from gostreport.records.verification.certificates import (
    GOST_ARC,
    MALFORMED,
    Certificate,
    is_gost,
    may_sign,
    read_certificates,
    signing_term,
)
from gostreport.records.verification.findings import iso_time

T = TypeVar("T")

_MEGABYTES = 1
_LEAST_BITS = {"rsa": 2048, "ec": 224, "ed25519": 0}

_NOT_A_KEY = Text(
    "{path}: здесь нет закрытого ключа; задайте файл PKCS#12 (.p12, .pfx) или ключ в PEM",
    "{path}: no private key here; give a PKCS#12 file (.p12, .pfx) or a key in PEM",
)
_NO_PASSWORD = Text(
    "{path}: ключ защищён паролем; введите его в терминале или задайте в GOSTREPORT_KEY_PASSWORD",
    "{path}: the key has a password; type it at a terminal, or set GOSTREPORT_KEY_PASSWORD",
)
_WRONG_PASSWORD = Text(
    "{path}: пароль не подходит; проверьте его и раскладку клавиатуры",
    "{path}: wrong password; check it and the keyboard's layout",
)
_GOST = Text(
    "{path}: это ключ ГОСТ, а подписание такими ключами не поддерживается; создайте в своей программе (КриптоПро, "
    "openssl cms) откреплённую подпись и положите её рядом с PDF под именем вида лист.pdf.developer.sig",
    "{path}: this is a GOST key, which this program does not sign with; make a detached signature in your own software "
    "(CryptoPro, openssl cms), and keep it beside the PDF under a name like sheet.pdf.developer.sig",
)
_UNREADABLE = Text(
    "{path}: пароль верен, но остальное содержимое файла не читается; выгрузите ключ заново или задайте его в PEM",
    "{path}: the password is right, but the rest of the file cannot be read; export the key again, or give it in PEM",
)
_NO_CERTIFICATE = Text(
    "{path}: к ключу не приложен сертификат; задайте его через --cert",
    "{path}: the key comes with no certificate; give one with --cert",
)
_MISMATCH = Text(
    "{path}: сертификат выдан не для этого ключа; задайте через --cert сертификат ключа",
    "{path}: the certificate is not this key's; give the key's own with --cert",
)
_EXPIRED = Text(
    "{path}: срок действия сертификата истёк {end}; получите новый",
    "{path}: the certificate expired on {end}; get a new one",
)
_EARLY = Text(
    "{path}: сертификат действует только с {start}; проверьте часы компьютера",
    "{path}: the certificate is not valid until {start}; check the computer's clock",
)
_WRONG_USE = Text(
    "{path}: сертификат выдан не для подписи документов; возьмите сертификат с digitalSignature или nonRepudiation",
    "{path}: the certificate is not for signing documents; take one with digitalSignature or nonRepudiation",
)
_UNFIT = Text(
    "{path}: ключ слишком короткий или его вид не поддерживается; возьмите ключ RSA от 2048 бит",
    "{path}: the key is too short, or of a kind that is not supported; take an RSA key of 2048 bits or more",
)


def load_signer(path: Path, certificate_path: Path | None, password: Callable[[], str | None]) -> SimpleSigner:
    """Return a signer that is fit to sign now. `password` is asked only if the key has one."""
    data = read_bytes(path, _MEGABYTES)
    given = read_certificates([certificate_path]) if certificate_path else []
    if b"PRIVATE KEY-----" in data:
        own = read_certificates([path]) if b"BEGIN CERTIFICATE" in data else []
        if any(map(is_gost, (given + own)[:1])):
            raise GostreportError(_GOST.fill(path=path))
        key = _unlock(path, lambda word: serialization.load_pem_private_key(data, word), b"ENCRYPTED" in data, password)
    else:
        key, own = _load_pkcs12(path, data, password)
    if not (certificates := given + own):
        raise GostreportError(_NO_CERTIFICATE.fill(path=path))
    public = keys.PublicKeyInfo.load(key.public_key().public_bytes(Encoding.DER, PublicFormat.SubjectPublicKeyInfo))
    matching = (it for it in certificates if not is_gost(it) and it.public_key.sha256 == public.sha256)
    if (certificate := next(matching, None)) is None:
        raise GostreportError(_MISMATCH.fill(path=certificate_path or path))
    _require_fit(certificate, certificate_path or path)
    private = keys.PrivateKeyInfo.load(key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption()))
    chain = SimpleCertificateStore.from_certs(certificates)  # type: ignore[no-untyped-call]
    return SimpleSigner(certificate, private, chain)


def _load_pkcs12(path: Path, data: bytes, password: Callable[[], str | None]) -> tuple[Any, list[Certificate]]:
    try:
        container = asn1_pkcs12.Pfx.load(data)
        container["auth_safe"]["content_type"].native  # noqa: B018
        seal = container["mac_data"]
        russian = bool(seal) and seal["mac"]["digest_algorithm"]["algorithm"].dotted.startswith(GOST_ARC)
    except MALFORMED:
        raise GostreportError(_NOT_A_KEY.fill(path=path)) from None
    if russian:
        raise GostreportError(_GOST.fill(path=path))

    def load(word: bytes | None) -> Any:
        try:
            return pkcs12.load_key_and_certificates(data, word)
        except ValueError:
            # The library says "invalid password" of whatever it cannot read. Given the key alone, it says why.
            for key in _keys_in(container):
                if isinstance(key, keys.PrivateKeyInfo):
                    serialization.load_der_private_key(key.dump(), None)
                    continue
                # The library takes no empty password, and to PBKDF2 a zero byte is the same.
                serialization.load_der_private_key(key.dump(), word or b"\0")
                raise GostreportError(_UNREADABLE.fill(path=path)) from None
            raise

    key, first, rest = _unlock(path, load, True, password)
    if key is None:
        raise GostreportError(_NOT_A_KEY.fill(path=path))
    return key, [x509.Certificate.load(it.public_bytes(Encoding.DER)) for it in (first, *rest) if it]


def _keys_in(container: Any) -> list[Any]:
    """Return a PKCS#12 file's private keys as they lie in it, encrypted or not."""
    with contextlib.suppress(*MALFORMED):
        parts = [it["content"].native for it in container.authenticated_safe if it["content_type"].native == "data"]
        bags = [bag for part in parts for bag in asn1_pkcs12.SafeContents.load(part)]
        return [bag["bag_value"].untag() for bag in bags if bag["bag_id"].native.endswith("key_bag")]
    return []


def _unlock(
    path: Path, load: Callable[[bytes | None], T], may_be_locked: bool, password: Callable[[], str | None]
) -> T:
    def attempt(word: bytes | None) -> T | None:
        try:
            # The library warns of the BER that Windows writes, and reads it all the same.
            with warnings.catch_warnings(action="ignore"):
                return load(word)
        except (UnsupportedAlgorithm, ValueError, TypeError) as error:
            # The message names the identifier of a key's or a cipher's algorithm that the library does not know.
            if GOST_ARC in str(error):
                raise GostreportError(_GOST.fill(path=path)) from None
            if isinstance(error, UnsupportedAlgorithm):
                raise GostreportError(_UNFIT.fill(path=path)) from None
            return None

    if loaded := attempt(None):
        return loaded
    if not may_be_locked:
        raise GostreportError(_NOT_A_KEY.fill(path=path))
    if not (word := password()):
        raise GostreportError(_NO_PASSWORD.fill(path=path))
    if loaded := attempt(word.encode(errors="replace")):
        return loaded
    raise GostreportError(_WRONG_PASSWORD.fill(path=path))


def _require_fit(certificate: Certificate, path: Path) -> None:
    now, (start, end) = datetime.datetime.now(datetime.UTC), signing_term(certificate)
    if now > end:
        raise GostreportError(_EXPIRED.fill(path=path, end=iso_time(end)))
    if now < start:
        raise GostreportError(_EARLY.fill(path=path, start=iso_time(start)))
    if not may_sign(certificate):
        raise GostreportError(_WRONG_USE.fill(path=path))
    least = _LEAST_BITS.get(certificate.public_key.algorithm)
    if least is None or (least and certificate.public_key.bit_size < least):
        raise GostreportError(_UNFIT.fill(path=path))
