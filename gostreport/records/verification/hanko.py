"""Running pyHanko, and the checks that it makes for the international algorithms."""

from __future__ import annotations

import asyncio
import datetime
import hashlib
import logging
from collections.abc import Coroutine, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from pyhanko.sign.validation.generic_cms import validate_sig_integrity
from pyhanko_certvalidator import CertificateValidator, ValidationContext
from pyhanko_certvalidator.errors import PathBuildingError, ValidationError
from pyhanko_certvalidator.policy_decl import DisallowWeakAlgorithmsPolicy
from pyhanko_certvalidator.sig_validate import DefaultSignatureValidator

from gostreport.base.escaping import one_line
from gostreport.base.text import Text
from gostreport.records.verification.certificates import Certificate, holder, is_gost

T = TypeVar("T")

# With no handler of their own, these libraries print a traceback for each finding.
for _library in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_library).addHandler(logging.NullHandler())

NO_CHAIN = Text(
    "ни сертификат, ни его издатель не входят в число доверенных",
    "the certificate is not among the trusted ones, nor issued by one of them",
)
BAD_CHAIN = Text("цепочка сертификатов не прошла проверку: {reason}", "the chain of certificates will not do: {reason}")
NOT_AN_AUTHORITY = Text(
    "сертификат выдан владельцем сертификата «{name}», который не вправе выдавать сертификаты",
    "the certificate was issued by “{name}”, who may not issue certificates",
)
UNKNOWN = Text("алгоритм {name} программе неизвестен", "the algorithm {name} is not known to this program")


class CannotCheck(Exception):
    """The means to check a signature are missing."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text


def run(coroutine: Coroutine[Any, Any, T]) -> T:
    """Wait for a coroutine, even where the caller has an event loop running, as a notebook has."""
    try:
        asyncio.get_running_loop()
    except RuntimeError:
        pass
    else:
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(asyncio.run, coroutine).result()
    return asyncio.run(coroutine)


def is_intact(signed_data: Any, info: Any, certificate: Certificate, content: bytes) -> bool:
    """Whether this signer's key signed exactly this content."""
    digest = info["digest_algorithm"]["algorithm"].native
    if digest not in hashlib.algorithms_guaranteed:
        raise CannotCheck(UNKNOWN.fill(name=digest))
    hashed: Any = hashlib.new(digest, content)
    content_type = signed_data["encap_content_info"]["content_type"].native
    try:
        return all(validate_sig_integrity(info, certificate, content_type, hashed.digest()))
    except (NotImplementedError, UnsupportedAlgorithm):
        raise CannotCheck(UNKNOWN.fill(name=info["signature_algorithm"]["algorithm"].native)) from None


def has_signed(certificate: Certificate, data: bytes, algorithm: Any, signature: bytes) -> bool:
    """Whether a certificate's key made this signature of another certificate or of a revocation list."""
    try:
        DefaultSignatureValidator().validate_signature(signature, data, certificate.public_key, algorithm)
    except InvalidSignature:
        return False
    except (NotImplementedError, UnsupportedAlgorithm):
        raise CannotCheck(UNKNOWN.fill(name=algorithm["algorithm"].native)) from None
    return True


def is_strong(info: Any, certificate: Certificate) -> bool:
    """Whether the digest and the key are beyond today's forgers."""
    policy = DisallowWeakAlgorithmsPolicy()  # type: ignore[no-untyped-call]
    return bool(
        policy.digest_algorithm_allowed(info["digest_algorithm"], None)
        and policy.signature_algorithm_allowed(info["signature_algorithm"], None, certificate.public_key)
    )


def chain_fault(
    certificate: Certificate, others: Sequence[Certificate], trusted: Sequence[Certificate], moment: datetime.datetime
) -> Text | None:
    """Say why a certificate does not lead to a trusted one. The system's own store and the network play no part."""
    roots = [root for root in trusted if not is_gost(root)]
    try:
        context = ValidationContext(trust_roots=roots, moment=moment, allow_fetching=False)
        validator = CertificateValidator(certificate, [other for other in others if not is_gost(other)], context)
        path = run(validator.async_validate_path())
    except PathBuildingError:
        return NO_CHAIN
    except ValidationError as error:
        return NO_CHAIN if certificate.self_issued else BAD_CHAIN.fill(reason=one_line(error))
    except Exception as error:
        # A damaged certificate can make the library raise anything.
        return BAD_CHAIN.fill(reason=one_line(error))
    # The library lets any trusted certificate issue others, so one trusted signer could pose as all the rest.
    root = next(path.iter_certs(include_root=True))
    if path.pkix_len and not root.ca and root["tbs_certificate"]["version"].native != "v1":
        return NOT_AN_AUTHORITY.fill(name=holder(root))
    return None
